--- What runs as Neovim starts. ftplugin/, indent/ and lsp/ hold the rest.
local M = {}

---@class unquote.Dialect
---@field name string
---@field extensions string[]
---@field shared_extensions string[]
---@field signs string[] Vim regexes for a line that only this dialect would have
---@field foreign_signs string[] Vim regexes for a line that only another language would have
---@field line_comment string

--- The binary may have moved since it wrote these files.
---@return string
function M.command()
  local command = require('unquote.settings').command
  return vim.fn.executable(command) == 1 and command or 'unquote'
end

function M.setup()
  -- A pattern that finds nothing leaves the file to Neovim's own rules.
  vim.filetype.add({ pattern = { ['.*%.%a+'] = { require('unquote.filetype').detect, { priority = 1 } } } })
  require('unquote.encoding').enable()
  require('unquote.server').enable()
end

return M
