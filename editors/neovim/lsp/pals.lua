---@type vim.lsp.Config
return {
  cmd = { 'pals', 'serve' },
  filetypes = { 'gcl', 'microc', 'datalog-pals', 'fun', 'dot' },
  root_markers = { 'pals.toml', '.git' },
}
