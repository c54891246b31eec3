-- Uses the plugin as a person would. The examples are in the home folder.

local function eventually(what, want, get)
  local got
  local arrived = vim.wait(120000, function()
    got = get()
    return vim.deep_equal(got, want)
  end, 20)
  assert(arrived, ('%s: got %s, want %s'):format(what, vim.inspect(got), vim.inspect(want)))
  print('ok: ' .. what)
end

local function codes()
  local found = vim.tbl_map(function(diagnostic)
    return diagnostic.code
  end, vim.diagnostic.get(0))
  table.sort(found)
  return found
end

local function lines(buffer)
  return vim.api.nvim_buf_get_lines(buffer, 0, -1, false)
end

-- Waits for a line of a buffer to match a Lua pattern.
local function expect_line(what, buffer, pattern)
  eventually(what, true, function()
    local shown = buffer() and lines(buffer()) or {}
    return vim.iter(shown):any(function(line)
      return line:find(pattern) ~= nil
    end) or shown
  end)
end

local function type_keys(keys)
  vim.api.nvim_feedkeys(vim.keycode(keys), 'tx', false)
end

local function split(kind)
  local buffer = vim.fn.bufnr(('pals://%s/%d'):format(kind, vim.api.nvim_get_current_buf()))
  return function()
    return buffer
  end
end

local function hover()
  return vim.b.lsp_floating_preview and vim.api.nvim_win_get_buf(vim.b.lsp_floating_preview)
end

vim.cmd.cd()

eventually('file types', { 'gcl', 'gcl', 'microc', 'microc', 'datalog-pals', 'fun', 'c' }, function()
  return vim.tbl_map(function(name)
    return vim.filetype.match({ filename = name })
  end, { 'a.gc', 'A.GCL', 'a.mc', 'a.MicroC', 'a.dl', 'a.fun', 'Main.c' })
end)

for _, tour in ipairs({
  { file = 'tour.gcl', keyword = { 6, 1 }, index = '7G18|', comparison = '6G7|' },
  { file = 'tour.mc', keyword = { 6, 1 }, index = '7G10|', comparison = '6G17|' },
}) do
  vim.cmd.edit(tour.file)
  eventually(tour.file .. ' is highlighted', 'palsKeyword', function()
    return vim.fn.synIDattr(vim.fn.synID(tour.keyword[1], tour.keyword[2], 1), 'name')
  end)
  eventually('four warnings', { 'division-by-zero', 'information-flow', 'out-of-bounds', 'unreachable-code' }, codes)
  type_keys(tour.index .. 'K')
  expect_line('a hover', hover, ' %[0, 10%]')
  type_keys(tour.comparison .. 'x')
  eventually('a repair', { 'division-by-zero', 'information-flow', 'unreachable-code' }, codes)
end

vim.fn.writefile({ 'y := 1;', 'do x > 0 ->', '  y := x * y;', '  x := x - 1', 'od' }, 'factorial.gcl')
vim.cmd('edit factorial.gcl | only')
eventually('completion of analyses', { 'live-variables' }, function()
  return vim.fn.getcompletion('PalsFacts li', 'cmdline')
end)

vim.cmd.PalsFacts('no-such-analysis')
expect_line('an unknown analysis is named', split('facts'), 'no%-such%-analysis')
vim.cmd.PalsFacts('live-variables')
expect_line(':PalsFacts', split('facts'), 'q▷.*{x}')
vim.cmd('vertical PalsGraph')
eventually(':PalsGraph', {
  'q1 → q2  x > 0',
  'q1 → q◀  !(x > 0)',
  'q2 → q3  y := x * y',
  'q3 → q1  x := x - 1',
  'q▷ → q1  y := 1',
}, function()
  return vim.fn.sort(lines(split('graph')()))
end)
assert(#vim.api.nvim_list_wins() == 3, 'one window for the program, and one for each split')

type_keys('ggA<Left> / z<Esc>')
expect_line(':PalsFacts follows an edit', split('facts'), 'q▷.*{x, z}')
expect_line(':PalsGraph follows an edit', split('graph'), 'y := 1 / z  %(can fail%)')

vim.fn.win_gotoid(vim.fn.bufwinid(split('graph')()))
type_keys('/x - 1<CR><CR>')
eventually('Enter goes to the source of an edge', { 'factorial.gcl', 4, 3 }, function()
  return { vim.fn.expand('%'), vim.fn.line('.'), vim.fn.col('.') }
end)

local picture
vim.ui.open = function(path)
  picture = vim.fn.bufadd(path)
  vim.fn.bufload(picture)
end
vim.cmd('PalsGraph!')
expect_line(':PalsGraph! draws the edited graph', function()
  return picture
end, 'y := 1 / z</')

type_keys('ggI(<Esc>')
expect_line(':PalsGraph says that the program is broken', split('graph'), 'incomplete%. Line 1')
expect_line('and so does :PalsFacts', split('facts'), 'line 1')
type_keys('0x')

vim.cmd('only')
type_keys('gg$hr2')
eventually('closed splits do no harm', {}, function()
  return vim.tbl_filter(function(code)
    return code == 'division-by-zero'
  end, codes())
end)

vim.fn.writefile({ 'int x;', 'read x;', 'if (x < 1) {', 'write 1 / x;', '}' }, 'program.txt')
vim.cmd('edit program.txt | set filetype=gcl')
eventually('MicroC is no Guarded Command', true, function()
  return vim.list_contains(codes(), 'syntax')
end)
vim.cmd('set filetype=microc')
eventually('another file type drops the old errors', { 'division-by-zero' }, codes)
vim.lsp.buf.format({ timeout_ms = 120000 })
eventually('formatting indents as pals fmt does', '  write 1 / x;', function()
  return lines(0)[4]
end)
vim.cmd('set filetype=text')
eventually('no file type, no errors', {}, codes)

vim.cmd('enew | set filetype=gcl')
type_keys('iout!1 / x<Esc>')
eventually('an unnamed buffer', { 'division-by-zero' }, codes)
vim.cmd('write named.gcl')
type_keys('A + 2 ^ y<Esc>:write<CR>')
eventually('it takes the name that it is written to', { 'out!1 / x + 2 ^ y' }, function()
  return vim.fn.readfile('named.gcl')
end)
eventually('and is still served', { 'division-by-zero', 'negative-exponent' }, codes)

assert(vim.v.errmsg == '', vim.v.errmsg)
