--- Makes a rename's edits only if each fits the text that Neovim has. Neovim itself would make them wherever they
--- point.
local M = {}

---@param edit lsp.WorkspaceEdit
---@return table<string, lsp.TextEdit[]> by the URI of each file
local function edits_of(edit)
  local edits = vim.deepcopy(edit.changes or {})
  for _, change in ipairs(edit.documentChanges or {}) do
    edits[change.textDocument.uri] = change.edits
  end
  return edits
end

--- The word that a range holds, in lower case. There is none if the range cuts through a word.
---@param buffer integer
---@param range lsp.Range
---@param client vim.lsp.Client
---@return string?
local function word_in(buffer, range, client)
  local line = vim.api.nvim_buf_get_lines(buffer, range.start.line, range.start.line + 1, false)[1] or ''
  local first = vim.str_byteindex(line, client.offset_encoding, range.start.character, false)
  local last = vim.str_byteindex(line, client.offset_encoding, range['end'].character, false)
  local around = line:sub(first, first) .. line:sub(last + 1, last + 1)
  return first < last and not around:find('[%w_]') and line:sub(first + 1, last):lower() or nil
end

--- Why the edits cannot be made, if they cannot.
---@param edit lsp.WorkspaceEdit
---@param client vim.lsp.Client
---@return string?
local function fault_of(edit, client)
  local name
  for uri, edits in pairs(edits_of(edit)) do
    local buffer = vim.uri_to_bufnr(uri)
    local shown = vim.fn.fnamemodify(vim.api.nvim_buf_get_name(buffer), ':.')
    vim.fn.bufload(buffer)
    if vim.bo[buffer].modified and not client.attached_buffers[buffer] then
      return shown .. ' has changes that the server cannot see; save it first'
    elseif not vim.bo[buffer].modifiable then
      return shown .. ' cannot be modified'
    end
    for _, one in ipairs(edits) do
      local word = word_in(buffer, one.range, client)
      name = name or word
      if not word or word ~= name then
        return shown .. ' is not as the server has read it; try again'
      end
    end
  end
  return nil
end

---@type lsp.Handler
function M.handle(error, edit, context, config)
  local client = vim.lsp.get_client_by_id(context.client_id)
  local fault = edit and client and fault_of(edit, client)
  if fault then
    vim.notify('cannot rename: ' .. fault, vim.log.levels.ERROR)
  else
    vim.lsp.handlers['textDocument/rename'](error, edit, context, config)
  end
end

return M
