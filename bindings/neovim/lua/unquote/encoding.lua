--- Opens a project's source files in the encoding that its unquote.toml names, so that the editor and the server count
--- the same columns.
local settings = require('unquote.settings')

local M = {}

--- By the path of each unquote.toml, its encoding and the time of the file when that was asked for.
---@type table<string, { modified: integer, encoding: string? }>
local known = {}

---@param path string
---@return boolean
local function is_source(path)
  local extension = (path:match('%.(%a+)$') or ''):lower()
  return vim.iter(settings.dialects):any(function(dialect)
    return vim.list_contains(dialect.extensions, extension) or vim.list_contains(dialect.shared_extensions, extension)
  end)
end

---@param path string
---@return string?
local function encoding_of(path)
  local file = vim.fs.find('unquote.toml', { path = vim.fs.dirname(path), upward = true, type = 'file' })[1]
  local time = file and vim.tbl_get(vim.uv.fs_stat(file) or {}, 'mtime')
  if not time then
    return nil
  end
  local modified = time.sec * 1e6 + math.floor(time.nsec / 1e3)
  if not known[file] or known[file].modified ~= modified then
    known[file] = { modified = modified, encoding = require('unquote.project').of(path).encoding }
  end
  return known[file].encoding
end

--- Neovim takes the encoding from a global option, so that is set for just the one file.
---@param event vim.api.keyset.create_autocmd.callback_args
local function before_reading(event)
  local path = vim.fs.abspath(event.match)
  local encoding = is_source(path) and encoding_of(path)
  if not encoding then
    return
  end
  local before, is_restored = vim.o.fileencodings, false
  local function restore()
    if not is_restored then
      vim.o.fileencodings, is_restored = before, true
    end
  end
  vim.o.fileencodings = 'ucs-bom,' .. encoding:lower()
  vim.api.nvim_create_autocmd('BufReadPost', { buffer = event.buf, once = true, callback = restore })
  -- That event does not come if the file cannot be read.
  vim.schedule(restore)
end

function M.enable()
  local group = vim.api.nvim_create_augroup('unquote.encoding', {})
  vim.api.nvim_create_autocmd('BufReadPre', { group = group, callback = before_reading })
end

return M
