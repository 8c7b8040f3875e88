--- Keeps Vim from changing the white space of a line that must stay as it is.
---
--- An 'indentexpr' of -1 is not enough. Vim then writes the same width anew, in tabs or spaces as the options say,
--- unless 'preserveindent' is on. And `=` empties a line of blanks without asking, so that has to be put back.
local above = require('unquote.indent.above')

local M = {}

--- A buffer as it was when `=` was pressed.
---@class unquote.Before
---@field buffer integer
---@field tick integer
---@field lines string[]
---@field is_due? boolean the next change is that of `=`, as no motion is awaited
---@field changed? [integer, integer] the first and last row that `=` changed

local guarded = {} ---@type table<integer, unquote.Syntax|false> false once a buffer has another file type
local before ---@type unquote.Before?
local lent ---@type integer? the buffer that has 'preserveindent' from here
local latest_key = ''

--- The line in hand may be indented as the options say.
function M.release()
  if lent and vim.api.nvim_buf_is_valid(lent) then
    vim.bo[lent].preserveindent = false
  end
  lent = nil
end

---@param old unquote.Before
local function put_back(old)
  for row = old.changed[1], old.changed[2] do
    local line = vim.api.nvim_buf_get_lines(0, row - 1, row, true)[1]
    local span = line ~= old.lines[row] and above.reader(guarded[old.buffer], row).span
    if span and span.rule.class == 'literal' then
      vim.api.nvim_buf_set_text(0, row - 1, 0, row - 1, #line:match('^[ \t]*'), { old.lines[row]:match('^[ \t]*') })
    end
  end
end

local function settle()
  M.release()
  local old = before
  if old and old.changed then
    before = nil
    if guarded[old.buffer] and vim.api.nvim_buf_get_changedtick(old.buffer) == old.tick then
      vim.api.nvim_buf_call(old.buffer, function()
        put_back(old)
      end)
    end
  elseif old then
    old.is_due = false
  end
end

--- The line in hand stays.
---@return integer indent for 'indentexpr' to return
function M.hold()
  if not vim.bo.preserveindent then
    vim.bo.preserveindent, lent = true, vim.api.nvim_get_current_buf()
    vim.schedule(M.release)
  end
  return -1
end

--- Whether the line in hand was opened just now, so that its indent is none of the user's.
---@return boolean
function M.is_new_line()
  local mode = vim.api.nvim_get_mode().mode
  return (mode == 'i' and (latest_key == '\r' or latest_key == '\n')) or (mode == 'n' and latest_key:lower() == 'o')
end

--- Unlike an autocommand, this is called for every `=`: under `:normal!`, `:noautocmd` and `.` too.
---@param key string
local function on_key(key)
  settle()
  latest_key = key
  local buffer = key == '=' and vim.api.nvim_get_current_buf()
  local mode = buffer and guarded[buffer] and vim.api.nvim_get_mode().mode
  if buffer and mode and (mode == 'n' or mode:find('^ni') or mode:find('^[vV\22]')) then
    local tick = vim.api.nvim_buf_get_changedtick(buffer)
    if not before or before.buffer ~= buffer or before.tick ~= tick then
      before = { buffer = buffer, tick = tick, lines = vim.api.nvim_buf_get_lines(buffer, 0, -1, false) }
    end
    before.is_due = not mode:find('^n')
  end
end

---@param buffer integer
---@param tick integer
---@param first integer from 0
---@param after integer
local function on_lines(_, buffer, tick, first, after)
  if not before or before.buffer ~= buffer then
    return
  end
  local is_operator = vim.v.operator == '=' and (before.is_due or vim.api.nvim_get_mode().mode:find('^no'))
  if is_operator and not before.changed then
    before.changed, before.tick = { first + 1, after }, tick
    vim.schedule(settle)
  else
    before = nil
  end
end

--- Guards the current buffer's literals, or with `false` stops.
---@param syntax unquote.Syntax|false
function M.guard(syntax)
  local buffer = vim.api.nvim_get_current_buf()
  if guarded[buffer] == nil then
    vim.api.nvim_buf_attach(buffer, false, {
      on_lines = on_lines,
      on_reload = function() end,
      on_detach = function()
        guarded[buffer] = nil
      end,
    })
  end
  guarded[buffer] = syntax
end

local NAME = 'unquote.keep'
vim.on_key(on_key, vim.api.nvim_create_namespace(NAME))
vim.api.nvim_create_autocmd('ModeChanged', { group = vim.api.nvim_create_augroup(NAME, {}), callback = settle })

return M
