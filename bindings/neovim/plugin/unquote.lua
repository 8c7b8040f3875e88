if vim.g.loaded_unquote then
  return
end
vim.g.loaded_unquote = true

if vim.fn.has('nvim-0.11') == 1 then
  require('unquote').setup()
else
  vim.notify('unquote needs Neovim 0.11 or later', vim.log.levels.WARN)
end
