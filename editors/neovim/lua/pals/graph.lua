---:PalsGraph lists the edges of the program graph, and :PalsGraph! draws them.
local M = {}

local Split = require('pals.split')
local server = require('pals.server')

---@class pals.Edge
---@field from string
---@field to string
---@field action string
---@field range lsp.Range
---@field unreachable boolean
---@field failing boolean

local max_edges = 2000
local marks = vim.api.nvim_create_namespace('pals.graph')

---@param edges pals.Edge[]
---@return string[]
local function edge_lines(edges)
  local width = 0
  for _, edge in ipairs(edges) do
    width = math.max(width, vim.fn.strdisplaywidth(edge.from), vim.fn.strdisplaywidth(edge.to))
  end
  ---@param node string
  ---@return string
  local function padded(node)
    return node .. (' '):rep(width - vim.fn.strdisplaywidth(node))
  end
  return vim.tbl_map(function(edge)
    local remark = edge.unreachable and '  (unreachable)' or edge.failing and '  (can fail)' or ''
    local line = ('%s → %s  %s%s'):format(padded(edge.from), padded(edge.to), edge.action, remark)
    return (line:gsub('\n', ' '))
  end, edges)
end

---@param result {broken?: {message: string, range: lsp.Range}}
---@return string?
local function broken_note(result)
  local broken = result.broken
  return broken and ('The graph is incomplete. Line %d: %s'):format(broken.range.start.line + 1, broken.message)
end

---Fades the unreachable edges, colours the failing ones, and highlights those on the cursor's line.
---@param split pals.Split
---@param edges pals.Edge[]
local function highlight(split, edges)
  local cursor = vim.fn.line('.', vim.fn.bufwinid(split.source)) - 1
  vim.api.nvim_buf_clear_namespace(split.buffer, marks, 0, -1)
  for index, edge in ipairs(edges) do
    local at_cursor = edge.range.start.line <= cursor and cursor <= edge.range['end'].line
    vim.api.nvim_buf_set_extmark(split.buffer, marks, index - 1, 0, {
      end_row = index,
      strict = false,
      hl_group = edge.unreachable and 'Comment' or edge.failing and 'DiagnosticError' or nil,
      line_hl_group = at_cursor and 'CursorLine' or nil,
    })
  end
end

---@param modifiers table
function M.open(modifiers)
  local edges = {} ---@type pals.Edge[]
  local encoding = 'utf-16'

  local split = Split.open('graph', modifiers, function(split)
    local line = math.max(vim.fn.line('.', vim.fn.bufwinid(split.source)) - 1, 0)
    split:request(
      'pals/graph',
      { position = { line = line, character = 0 }, maxEdges = max_edges },
      function(graph, client)
        edges, encoding = graph.edges, client.offset_encoding
        local lines = edge_lines(edges)
        if graph.totalEdges > #edges then
          table.insert(lines, ('These are the %d edges around the cursor, of %d.'):format(#edges, graph.totalEdges))
        end
        lines[#lines + 1] = broken_note(graph)
        split:show(lines)
        highlight(split, edges)
      end
    )
  end)

  vim.api.nvim_create_autocmd('CursorMoved', {
    group = split.group,
    buffer = split.source,
    callback = function()
      highlight(split, edges)
    end,
  })
  vim.keymap.set('n', '<CR>', function()
    local edge = edges[vim.fn.line('.')]
    if edge then
      local location = { uri = vim.uri_from_bufnr(split.source), range = edge.range }
      vim.lsp.util.show_document(location, encoding, { reuse_win = true })
    end
  end, { buffer = split.buffer, desc = "Go to the edge's source" })
end

---Draws the graph with `pals graph`, and opens the picture in the system's viewer.
function M.open_picture()
  server.request(Split.current_source(), 'pals/export', { subject = 'graph', format = 'dot' }, function(result, client)
    if result.broken then
      server.complain(broken_note(result) --[[@as string]])
    end
    local path = vim.fn.tempname()
    vim.fn.writefile(vim.split(result.text, '\n'), path .. '.dot')
    local command = { client.config.cmd[1], 'graph', '--format', 'svg', path .. '.dot' }
    vim.system(
      command,
      {},
      vim.schedule_wrap(function(process)
        if process.code ~= 0 then
          server.complain(process.stderr)
          return
        end
        vim.fn.writefile(vim.split(process.stdout, '\n'), path .. '.svg')
        local _, failure = vim.ui.open(path .. '.svg')
        if failure then
          server.complain(('%s; the picture is %s.svg'):format(failure, path))
        end
      end)
    )
  end)
end

return M
