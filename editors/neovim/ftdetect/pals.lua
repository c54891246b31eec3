---@type table<string, string>
local filetypes = {
  gcl = 'gcl',
  gc = 'gcl',
  mc = 'microc',
  microc = 'microc',
  uc = 'microc',
  dl = 'datalog-pals',
  fun = 'fun',
}

---Extensions count in any letter case.
---@param path string
---@return string?
local function detect(path)
  return filetypes[vim.fn.fnamemodify(path, ':e'):lower()]
end

vim.filetype.add({ extension = filetypes, pattern = { ['.*%.%a*%u%a*'] = detect } })
