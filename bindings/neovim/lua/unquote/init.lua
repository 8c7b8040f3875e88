--- Starts highlighting, indentation, folds and the language server in the dialects' buffers.
local settings = require('unquote.settings')

local M = {}

---@class unquote.Dialect
---@field name string
---@field extensions string[]
---@field shared_extensions string[]
---@field signs string[] Vim regexes for a line that only this dialect would have
---@field foreign_signs string[] Vim regexes for a line that only another language would have
---@field line_comment string

---@param buffer integer
local function start_server(buffer)
  if vim.g.unquote_lsp == false or vim.bo[buffer].buftype ~= '' then
    return
  end
  -- The binary may have moved since it wrote these files.
  local command = vim.fn.executable(settings.command) == 1 and settings.command or 'unquote'
  vim.lsp.start({ name = 'unquote', cmd = { command, 'lsp' } }, { bufnr = buffer })
  if vim.g.unquote_inlay_hints ~= false then
    vim.lsp.inlay_hint.enable(true, { bufnr = buffer })
  end
end

---@param dialect unquote.Dialect
---@param buffer integer
local function attach(dialect, buffer)
  vim.treesitter.start(buffer, dialect.name)
  vim.bo[buffer].commentstring = dialect.line_comment .. ' %s'
  vim.bo[buffer].indentexpr = "v:lua.require'unquote.indent'.at(v:lnum)"
  vim.cmd('setlocal indentkeys+=0=end,0=els,0=until,0=label')
  if vim.wo.foldmethod == 'manual' then
    vim.wo[0][0].foldexpr = 'v:lua.vim.treesitter.foldexpr()'
    vim.wo[0][0].foldmethod = 'expr'
    vim.wo[0][0].foldlevel = 99
  end
  start_server(buffer)
end

function M.setup()
  -- A pattern that finds nothing leaves the file to Neovim's own rules.
  vim.filetype.add({ pattern = { ['.*%.%a+'] = { require('unquote.filetype').detect, { priority = 1 } } } })
  local group = vim.api.nvim_create_augroup('unquote', {})
  for _, dialect in ipairs(settings.dialects) do
    vim.api.nvim_create_autocmd('FileType', {
      group = group,
      pattern = dialect.name,
      callback = function(event)
        attach(dialect, event.buf)
      end,
    })
  end
end

return M
