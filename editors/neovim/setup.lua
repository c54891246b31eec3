-- Loads the plugin from one line of init.lua: dofile('/path/to/pals/editors/neovim/setup.lua').
-- A plugin manager such as lazy.nvim resets 'runtimepath' and loads only its own plugins, so
-- this loads the files itself, and puts the folder back before the first buffer needs it.
local folder = vim.fs.dirname(vim.fs.abspath(debug.getinfo(1, 'S').source:sub(2)))

local function add_folder()
  if not vim.list_contains(vim.opt.runtimepath:get(), folder) then
    vim.opt.runtimepath:prepend(folder)
  end
end

add_folder()
vim.api.nvim_create_autocmd({ 'BufReadPre', 'BufNewFile', 'VimEnter' }, { once = true, callback = add_folder })
dofile(folder .. '/ftdetect/pals.lua')
dofile(folder .. '/plugin/pals.lua')
