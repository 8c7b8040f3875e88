--- The layout of Pascal.
local set = require('unquote.indent.set')

local UNITS = set('root routine')
local SECTIONS = set('const type var label')
local ROUTINES = set('procedure function')
local DIRECTIVES = set('forward external extern')
local CLOSERS = { [')'] = set('('), [']'] = set('['), ['end'] = set('begin case record'), ['until'] = set('repeat') }
local BRACKETS = set('( [')
local LISTS = set('root routine section begin repeat case record variants default')
local BLOCKS = set('root routine begin repeat case record')
local STATEMENTS_ONLY = set('begin repeat if while for with then do else')
local JOINS_BELOW = set(', + - * / = < > : . ^ .. and or not div mod in of to downto if while for with until case')
local JOINS_ABOVE = set(', + - * / = < > : ( and or div mod in of to downto then do')
local THEN, CASE = set('then'), set('case')

--- Pascal has many schools of layout, so each shape of block follows the last one like it.
---@param frame unquote.Frame
---@return string
local function shape(frame)
  return frame.starts_line and frame.kind or 'trailing ' .. frame.kind
end

---@param code unquote.Code
---@param token string
local function close(code, token)
  if not code:unwind(CLOSERS[token], #token == 1 and BLOCKS or nil) then
    return code:put(code.top.row, 0)
  end
  code:put_level(token == 'end' and 'end of ' .. shape(code.top) or nil)
  code:pop()
  if code.top.has_body then
    code:pop()
  elseif token == 'until' then
    code:push('statement')
  end
end

--- `var`, `procedure` or the `begin` of a routine.
---@param code unquote.Code
---@param token string
local function declare(code, token)
  local unit = assert(code:unwind(UNITS))
  local part = SECTIONS[token] and 'section' or ROUTINES[token] and 'routine' or token
  if unit.has_body and part == 'routine' then
    -- The routine above lacks an `end`.
    code:pop()
    unit = code.top
  end
  if unit[part] then
    code:put(unit[part], 0)
  else
    code:put(unit.row, unit.kind == 'routine' and part == 'routine' and 1 or 0, part .. ' of ' .. unit.kind)
  end
  unit[part] = code.is_first and code.row or unit[part]
  unit.has_body = part == 'begin'
  code:push(part).starts_line = code.is_first
  if part == 'routine' then
    code:push('statement')
  end
end

---@param code unquote.Code
---@param token string
local function begin_statement(code, token)
  local frame, item = code.top, code.top.item
  if frame.kind == 'routine' and DIRECTIVES[token] then
    -- It stands for the body, so its `;` ends the routine.
    frame.kind = 'statement'
  end
  if LISTS[frame.kind] then
    code:put_item(true, 'first in ' .. shape(frame))
  elseif token == 'begin' then
    code:put_level('begin after ' .. frame.kind)
  elseif token == 'if' and code.previous == 'else' and not code.is_first then
    code:pop()
  else
    code:put(frame.row, 1)
  end
  local statement = code:push('statement')
  statement.is_number, statement.is_case = token:find('^%d') ~= nil, token == 'case'
  statement.item_before = item
end

---@param code unquote.Code
---@param token string
local function go_on(code, token)
  local frame, parent = code.top, code.frames[#code.frames - 1]
  if token == 'then' or token == 'do' then
    code:put(frame.row, 1, token)
    frame.kind, code.anchor = token, frame.row
  elseif token == ':' and parent.kind == 'case' then
    frame.kind = 'arm'
  elseif token == ':' and frame.is_number and parent.kind ~= 'variants' then
    -- The label of a `goto` often stands out, so nothing lines up with it.
    parent.item = code:pop().item_before
  elseif token == 'of' and frame.is_case then
    frame.kind, frame.rest = parent.kind == 'record' and 'variants' or 'case', nil
  elseif token == 'record' then
    code:put(frame.row, 1, 'record')
  elseif JOINS_ABOVE[token] or JOINS_BELOW[code.previous] then
    code:put_rest(frame.row, 1)
  else
    code:put(frame.row, 0)
  end
end

---@type unquote.Layout
return function(code, token)
  while STATEMENTS_ONLY[token] and BRACKETS[code.top.kind] do
    code:pop()
  end
  local frame = code.top
  local is_routine_body = token == 'begin' and (UNITS[frame.kind] or frame.kind == 'section')
  if CLOSERS[token] then
    return close(code, token)
  elseif BRACKETS[frame.kind] then
    code:put_listed()
  elseif SECTIONS[token] or ROUTINES[token] or is_routine_body then
    return declare(code, token)
  elseif token == ';' then
    code:put(frame.row, 0)
    code:unwind(LISTS)
  elseif token == 'else' and code:unwind(THEN, LISTS) then
    code:put_level('else')
    code.top.kind, code.top.row = 'else', code.anchor
  elseif (token == 'else' or token == 'otherwise') and code:unwind(CASE, BLOCKS) then
    code:put_item()
    code:push('default')
  elseif frame.kind == 'statement' then
    go_on(code, token)
  else
    begin_statement(code, token)
  end
  if BRACKETS[token] or token == 'begin' or token == 'repeat' or token == 'record' then
    code:push(token).starts_line = code.is_first
  end
end
