---Requests to the pals server. docs/protocol.md describes them.
local M = {}

---@param message string
function M.complain(message)
  vim.notify('pals: ' .. message, vim.log.levels.ERROR)
end

---@param buffer integer
---@return vim.lsp.Client?
function M.client(buffer)
  return vim.lsp.get_clients({ bufnr = buffer, name = 'pals' })[1]
end

---Sends a request about a buffer. One that an edit overtakes gets no answer, as new diagnostics will follow.
---@param buffer integer
---@param method string
---@param params table<string, unknown>
---@param on_result fun(result: table, client: vim.lsp.Client)
---@param on_error? fun(message: string) By default, a notification
function M.request(buffer, method, params, on_result, on_error)
  on_error = on_error or M.complain
  local client = M.client(buffer)
  if not client then
    on_error('no pals server is attached to this buffer; see :checkhealth vim.lsp')
    return
  end
  params.textDocument = vim.lsp.util.make_text_document_params(buffer)
  ---@diagnostic disable-next-line: param-type-mismatch -- Its type lists the standard methods only.
  client:request(method, params, function(err, result)
    if not err then
      on_result(result, client)
    elseif err.code ~= vim.lsp.protocol.ErrorCodes.ContentModified then
      on_error(err.message)
    end
  end, buffer)
end

return M
