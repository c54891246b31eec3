-- The user's configuration: the line of docs/editors.md, and then what lazy.nvim does to the options.
dofile('neovim/setup.lua')
vim.o.runtimepath = vim.env.VIMRUNTIME
vim.o.loadplugins = false
