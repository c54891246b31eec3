-- The user's configuration, as docs/editors.md gives it.
vim.opt.runtimepath:prepend(vim.fs.abspath('neovim'))
