--- Splits lines into tokens, as far as indentation needs them: words, literals and single signs.
local M = {}

---@alias unquote.Class 'word'|'literal'|'sign'|'comment'

--- What a dialect reads in a way of its own. With `closers` the pattern is only the opener.
---@class unquote.Rule
---@field pattern string a Lua pattern that starts with `^`
---@field class unquote.Class
---@field closers? table<string, string> by their first character
---@field escapes? table<string, true>
---@field goes_on? fun(line: string, is_spliced: boolean): boolean whether it outlasts a line that does not close it

--- A comment or literal that a line left open.
---@class unquote.Span
---@field rule unquote.Rule
---@field row integer
---@field offset integer of its opener from the line's indent
---@field skip integer 1 if an escape reaches into the next line

local BACKSLASH, CR, SPACE = ('\\\r '):byte(1, 3)
local CHARACTERS, IS_WORD = {}, {} ---@type table<integer, string>, table<integer, boolean>
for byte = 0, 255 do
  CHARACTERS[byte] = string.char(byte)
  IS_WORD[byte] = byte >= 128 or CHARACTERS[byte]:match('[%w_$]') ~= nil
end

---@param line string
---@return integer length without the backslash that splices it to the next line, or the CR of a mixed file
---@return boolean is_spliced
function M.length(line)
  local length = line:byte(#line) == CR and #line - 1 or #line
  local is_spliced = length > 0 and line:byte(length) == BACKSLASH
  return is_spliced and length - 1 or length, is_spliced
end

---@param rule unquote.Rule
---@param line string
---@param at integer
---@param length integer
---@return integer after
---@return boolean is_closed
local function close(rule, line, at, length)
  while at <= length do
    local character = CHARACTERS[line:byte(at)]
    local closer = rule.closers[character]
    if closer and line:sub(at, at + #closer - 1) == closer then
      return at + #closer, true
    end
    at = at + (rule.escapes and rule.escapes[character] and 2 or 1)
  end
  return at, false
end

---@param rules table<string, unquote.Rule[]>
---@param line string
---@param at integer
---@return integer after
---@return unquote.Class
---@return unquote.Rule?
local function token_at(rules, line, at)
  local byte = line:byte(at)
  local own = rules[CHARACTERS[byte]]
  for index = 1, own and #own or 0 do
    local _, last = line:find(own[index].pattern, at)
    if last then
      return last + 1, own[index].class, own[index]
    end
  end
  if not IS_WORD[byte] then
    return at + 1, 'sign'
  end
  repeat
    at = at + 1
  until at > #line or not IS_WORD[line:byte(at)]
  return at, 'word'
end

--- Calls `emit` with each token that starts in the line, comments apart.
---@generic T
---@param rules table<string, unquote.Rule[]> by their first character
---@param line string
---@param row integer
---@param span unquote.Span? what the line above left open
---@param emit fun(receiver: T, token: string, class: unquote.Class, offset: integer)
---@param receiver T
---@return unquote.Span? span what this line leaves open
function M.scan(rules, line, row, span, emit, receiver)
  local length, is_spliced = M.length(line)
  local at, indent = span and 1 + span.skip or 1, line:find('[^ \t]') or 1
  local rule, opened_row, offset = span and span.rule, span and span.row, span and span.offset
  while true do
    if rule and rule.closers then
      local is_closed
      at, is_closed = close(rule, line, at, length)
      if not is_closed then
        local goes_on = rule.goes_on and rule.goes_on(line, is_spliced)
        local skip = math.max(at - length - 1, 0)
        return goes_on and { rule = rule, row = opened_row, offset = offset, skip = skip } or nil
      end
    end
    while at <= length and line:byte(at) <= SPACE do
      at = at + 1
    end
    if at > length then
      return nil
    end
    local after, class, own_rule = token_at(rules, line, at)
    if class ~= 'comment' then
      emit(receiver, line:sub(at, after - 1), class, at - indent)
    end
    at, rule, opened_row, offset = after, own_rule, row, at - indent
  end
end

return M
