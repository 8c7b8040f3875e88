--- Starts and stops the language server. Its settings are in lsp/unquote.lua.
local M = {}

local NAME = 'unquote'
local MAX_WATCHED_FILES = 50000

---@param buffer integer
---@return string?
local function root_of(buffer)
  local named = vim.fs.root(buffer, 'unquote.toml') or vim.fs.root(buffer, '.unquote')
  local project = not named and require('unquote.project').of(vim.api.nvim_buf_get_name(buffer)) or {}
  return named or project.is_mudlib and project.root or vim.fs.root(buffer, vim.lsp.config[NAME].root_markers or '.git')
end

---@param buffer integer
---@param start fun(root: string?)
function M.find_root(buffer, start)
  local filetype = vim.bo[buffer].filetype
  -- A modeline may still change the file type.
  vim.schedule(function()
    if vim.g.unquote_lsp ~= false and vim.api.nvim_buf_is_loaded(buffer) and vim.bo[buffer].filetype == filetype then
      start(root_of(buffer))
    end
  end)
end

--- Neovim watches no files on Linux unless it is asked to, as it must walk the whole root, which may be a home folder.
---@param parameters lsp.InitializeParams
---@param config vim.lsp.ClientConfig
function M.offer_watching(parameters, config)
  local watching = vim.tbl_get(parameters, 'capabilities', 'workspace', 'didChangeWatchedFiles')
  local wish = vim.tbl_get(vim.lsp.config[NAME], 'capabilities', 'workspace', 'didChangeWatchedFiles')
  if watching and not wish and not watching.dynamicRegistration and config.root_dir then
    local count = 0
    for _ in vim.fs.dir(config.root_dir, { depth = math.huge }) do
      count = count + 1
      if count > MAX_WATCHED_FILES then
        return
      end
    end
    watching.dynamicRegistration = true
  end
end

--- Neovim takes these back only when a server exits.
---@param buffer integer
local function drop_defaults(buffer)
  for _, option in ipairs({ 'tagfunc', 'omnifunc' }) do
    if vim.bo[buffer][option] == 'v:lua.vim.lsp.' .. option then
      vim.bo[buffer][option] = nil
    end
  end
  for _, map in ipairs(vim.api.nvim_buf_get_keymap(buffer, 'n')) do
    if map.lhs == 'K' and map.desc == 'vim.lsp.buf.hover()' then
      vim.keymap.del('n', 'K', { buffer = buffer })
    end
  end
end

---@param buffer integer
function M.detach(buffer)
  for _, client in ipairs(vim.lsp.get_clients({ bufnr = buffer, name = NAME })) do
    if vim.g.unquote_inlay_hints ~= false then
      vim.lsp.inlay_hint.enable(false, { bufnr = buffer })
    end
    vim.lsp.buf_detach_client(buffer, client.id)
    if #vim.lsp.get_clients({ bufnr = buffer }) == 0 then
      drop_defaults(buffer)
    end
  end
end

---@param event vim.api.keyset.create_autocmd.callback_args
local function on_attach(event)
  local client = vim.lsp.get_client_by_id(event.data.client_id)
  if not client or client.name ~= NAME then
    return
  end
  local filetypes = (client.config --[[@as vim.lsp.Config]]).filetypes
  if filetypes and not vim.list_contains(filetypes, vim.bo[event.buf].filetype) then
    -- The file type changed while the server was starting.
    vim.schedule(function()
      M.detach(event.buf)
    end)
  elseif vim.g.unquote_inlay_hints ~= false then
    vim.lsp.inlay_hint.enable(true, { bufnr = event.buf })
  end
end

function M.enable()
  vim.api.nvim_create_autocmd('LspAttach', { group = vim.api.nvim_create_augroup('unquote', {}), callback = on_attach })
  vim.lsp.enable(NAME)
end

return M
