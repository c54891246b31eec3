---A read-only split that follows the buffer of a program.
---@class pals.Split
---@field source integer The program's buffer
---@field buffer integer
---@field group integer Holds the autocommands that end with the split
---@field private requests integer Counts requests, so that only the newest is answered
local Split = {}
Split.__index = Split

local server = require('pals.server')

---Returns the buffer of the program that the user is in, or whose split the user is in.
---@return integer
function Split.current_source()
  return vim.b.pals_source or vim.api.nvim_get_current_buf()
end

---Opens the current program's split of this kind, or takes over the open one, and keeps the focus where it is.
---@param kind string
---@param modifiers table Such as :vertical
---@param update fun(split: pals.Split) Called now, and whenever the server has new results
---@return pals.Split
function Split.open(kind, modifiers, update)
  local source = Split.current_source()
  local name = ('pals://%s/%d'):format(kind, source)
  local buffer = vim.fn.bufadd(name)
  vim.bo[buffer].buftype = 'nofile'
  vim.bo[buffer].bufhidden = 'wipe'
  vim.bo[buffer].swapfile = false
  vim.b[buffer].pals_source = source
  if vim.fn.bufwinid(buffer) == -1 then
    local window =
      vim.api.nvim_open_win(buffer, false, { split = modifiers.vertical and 'right' or 'below', style = 'minimal' })
    vim.wo[window][0].wrap = false
    vim.keymap.set('n', 'q', '<Cmd>close<CR>', { buffer = buffer, desc = 'Close the split' })
  end

  local group = vim.api.nvim_create_augroup(('pals.%s.%d'):format(kind, source), {})
  local split = setmetatable({ source = source, buffer = buffer, group = group, requests = 0 }, Split)
  vim.api.nvim_create_autocmd('DiagnosticChanged', {
    group = group,
    buffer = source,
    callback = function()
      update(split)
    end,
  })
  vim.api.nvim_create_autocmd('BufWipeout', {
    group = group,
    buffer = buffer,
    callback = function()
      vim.api.nvim_del_augroup_by_id(group)
    end,
  })
  update(split)
  return split
end

---Asks the server about the program. A failure is shown in the split.
---@param method string
---@param params table<string, unknown>
---@param on_result fun(result: table, client: vim.lsp.Client)
function Split:request(method, params, on_result)
  self.requests = self.requests + 1
  local request = self.requests
  ---@return boolean
  local function wanted()
    return request == self.requests and vim.api.nvim_buf_is_valid(self.buffer)
  end
  server.request(self.source, method, params, function(result, client)
    if wanted() then
      on_result(result, client)
    end
  end, function(message)
    if wanted() then
      self:show(vim.split(message, '\n'))
    end
  end)
end

---@param lines string[]
function Split:show(lines)
  vim.bo[self.buffer].modifiable = true
  vim.api.nvim_buf_set_lines(self.buffer, 0, -1, false, lines)
  vim.bo[self.buffer].modifiable = false
end

return Split
