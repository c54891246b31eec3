if vim.fn.has('nvim-0.11') == 0 then
  vim.notify('pals needs Neovim 0.11 or later', vim.log.levels.WARN)
  return
end

vim.api.nvim_create_autocmd('FileType', {
  group = vim.api.nvim_create_augroup('pals', {}),
  pattern = { 'gcl', 'microc', 'datalog-pals', 'fun' },
  callback = function(event)
    require('pals.buffer').prepare(event.buf)
  end,
})

vim.lsp.enable('pals')

vim.api.nvim_create_user_command('PalsFacts', function(command)
  require('pals.facts').open(command.fargs[1], command.smods)
end, {
  desc = "Show an analysis' table in a split that follows the buffer",
  nargs = '?',
  complete = function(prefix)
    return require('pals.facts').complete(prefix)
  end,
})

vim.api.nvim_create_user_command('PalsGraph', function(command)
  if command.bang then
    require('pals.graph').open_picture()
  else
    require('pals.graph').open(command.smods)
  end
end, { desc = 'List the program graph in a split that follows the buffer, or with ! draw it', bang = true })
