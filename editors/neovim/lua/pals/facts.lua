---:PalsFacts shows an analysis' table, as `pals analyze` prints it.
local M = {}

local Split = require('pals.split')
local server = require('pals.server')

---@param registry {analyses: {name: string}[]}
---@return string[]
local function names(registry)
  return vim.tbl_map(function(analysis)
    return analysis.name
  end, registry.analyses)
end

---@param analysis? string When absent, the user chooses one
---@param modifiers table
function M.open(analysis, modifiers)
  if not analysis then
    server.request(Split.current_source(), 'pals/analyses', {}, function(registry)
      vim.ui.select(names(registry), { prompt = 'Analysis' }, function(choice)
        if choice then
          M.open(choice, modifiers)
        end
      end)
    end)
    return
  end
  Split.open('facts', modifiers, function(split)
    split:request('pals/export', { subject = 'facts', format = 'table', analysis = analysis }, function(result)
      split:show(vim.split(result.text, '\n', { trimempty = true }))
    end)
  end)
end

---@param prefix string
---@return string[]
function M.complete(prefix)
  local client = server.client(Split.current_source())
  ---@diagnostic disable-next-line: param-type-mismatch -- Its type lists the standard methods only.
  local answer = client and client:request_sync('pals/analyses', vim.empty_dict(), 5000)
  return vim.tbl_filter(function(name)
    return vim.startswith(name, prefix)
  end, answer and answer.result and names(answer.result) or {})
end

return M
