---@type vim.lsp.Config
return {
  cmd = { 'pals', 'serve' },
  filetypes = { 'gcl', 'microc', 'datalog-pals', 'fun', 'dot', 'toml' },
  -- Of all TOML files, only pals.toml is served.
  root_dir = function(buffer, start)
    if vim.bo[buffer].filetype ~= 'toml' or vim.fs.basename(vim.api.nvim_buf_get_name(buffer)) == 'pals.toml' then
      start(vim.fs.root(buffer, { 'pals.toml', '.git' }))
    end
  end,
  -- Neovim shows the backslashes of Markdown's escapes.
  capabilities = { textDocument = { hover = { contentFormat = { 'plaintext' } } } },
}
