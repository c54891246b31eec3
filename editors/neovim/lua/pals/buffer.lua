---Prepares a buffer that has just got one of our file types, before the server is attached to it.
local M = {}

local untitled = 'untitled://buffer/'

---The protocol knows a document by its name, so a buffer without one borrows one until it is written.
---@param buffer integer
local function lend_name(buffer)
  vim.bo[buffer].swapfile = false
  vim.api.nvim_buf_set_name(buffer, untitled .. buffer)
  vim.api.nvim_create_autocmd('BufWritePost', {
    buffer = buffer,
    nested = true,
    callback = function(event)
      if vim.startswith(vim.api.nvim_buf_get_name(buffer), untitled) then
        vim.bo[buffer].modified = false
        vim.cmd.file({ vim.fn.fnameescape(event.file), mods = { keepalt = true, silent = true } })
        vim.cmd.write({ bang = true, mods = { silent = true } }) -- Or the next :w would not overwrite it.
      end
      return true
    end,
  })
end

---@param buffer integer
function M.prepare(buffer)
  local options = vim.bo[buffer]
  options.commentstring, options.comments = '// %s', 's1:/*,mb:*,ex:*/,://@,://'
  options.expandtab, options.shiftwidth, options.softtabstop = true, 2, -1 -- as `pals fmt` indents

  -- The server hears of a document's language only when it is opened.
  local client = require('pals.server').client(buffer)
  if client and vim.b[buffer].pals_filetype ~= options.filetype then
    vim.lsp.buf_detach_client(buffer, client.id)
  end
  vim.b[buffer].pals_filetype = options.filetype

  if options.buftype == '' and vim.api.nvim_buf_get_name(buffer) == '' then
    lend_name(buffer)
  end
end

return M
