--- The layout of BAR, LPC and Yoix.
local set = require('unquote.indent.set')

local HEADS = set('if while for foreach do synchronized unless until')
local SEQUELS = { ['if'] = 'else', unless = 'else', ['do'] = 'while' }
local OPENERS = { ['('] = set('('), ['['] = set('['), ['{'] = set('{ block') }
local CLOSERS = { [')'] = OPENERS['('], [']'] = OPENERS['['], ['}'] = OPENERS['{'] }
local BLOCKS = set('block root')
local OUTSIDE_BRACKETS = set('block root statement body label')

---@param word string
---@return boolean
local function is_macro(word)
  return word:find('^_*%u[%u%d_]*$') ~= nil
end

--- A statement has ended, and with it each one whose body it was.
---@param code unquote.Code
local function finish(code)
  while code.top.kind == 'statement' or code.top.kind == 'body' or code.top.kind == 'label' do
    if code.top.sequel and not code.top.has_ended then
      code.top.has_ended = true
      return
    end
    code:pop()
  end
end

---@param code unquote.Code
---@param token string
local function close(code, token)
  if not code:unwind(CLOSERS[token], token ~= '}' and BLOCKS or nil) then
    return code:put(code.top.row, 0)
  end
  code:put_level()
  local kind = code:pop().kind
  if code.top.is_head then
    code.top.is_head = false
  elseif kind == 'block' and not code.top.has_value then
    finish(code)
  end
end

---@param code unquote.Code
---@param token string
local function open(code, token)
  local previous = code.previous
  if token ~= '{' or previous == '(' then
    local aligns = code.top.is_head
    local frame = code:push(token)
    frame.aligns, frame.takes_statements = aligns, previous == 'for' or previous == 'catch' or is_macro(previous)
  else
    local is_list = previous ~= ')' and code.top.kind ~= 'body' and not BLOCKS[code.top.kind]
    code.top.is_head = false
    code:push('block').is_list = is_list
  end
end

---@param code unquote.Code
---@param token string
local function in_brackets(code, token)
  local frame = code.top
  if token == ':' and code.previous == '(' then
    frame.takes_statements = true
    return
  end
  code:put_listed(frame.aligns)
  if token == ';' and frame.kind == '(' and not frame.takes_statements then
    code:unwind(OUTSIDE_BRACKETS)
    finish(code)
  end
end

---@param code unquote.Code
---@param token string
---@param class unquote.Class
local function in_statement(code, token, class)
  local frame, parent = code.top, code.frames[#code.frames - 1]
  if token == '{' then
    code:put(frame.row, 0, 'brace of a definition')
  else
    code:put_rest(frame.row, frame.is_text and 0 or 1)
  end
  if token == ';' or (token == ',' and parent.is_list) or (token == ':' and frame.kind == 'label') then
    finish(code)
  elseif token == ':' and frame.is_one_word and parent.kind == 'block' then
    -- The label of a `goto` stands out, and nothing lines up with it.
    code.place, parent.item = { row = parent.row }, frame.item_before
    finish(code)
  elseif token == '=' or token == 'return' then
    frame.has_value, frame.may_end = true, false
  elseif class ~= 'word' and token ~= '*' and not OPENERS[token] then
    frame.may_end = false
  end
  frame.is_one_word = false
end

---@param code unquote.Code
---@param token string
---@param class unquote.Class
local function begin_statement(code, token, class)
  local frame, item = code.top, code.top.item
  if frame.kind == 'block' and (token == 'case' or token == 'default') then
    code:put_label()
    code:push('label')
    return
  elseif token == '{' and code.previous == ':' and frame.label then
    code:put(frame.label.row, 1, 'brace after a label')
  elseif frame.kind ~= 'body' then
    code:put_item(frame.kind == 'block')
  elseif token == '{' then
    code:put_level('brace')
  elseif token == 'if' and code.previous == 'else' and not code.is_first then
    code:pop()
  else
    code:put(frame.row, 1)
  end
  if HEADS[token] then
    local body = code:push('body')
    body.sequel, body.is_head = SEQUELS[token], token ~= 'do'
  elseif token == ';' or token == ',' then
    finish(code)
  elseif token ~= '{' then
    local statement = code:push('statement')
    statement.is_one_word, statement.item_before = class == 'word', item
    statement.is_text, statement.has_value = class == 'literal', token == 'return'
    -- A macro needs no `;`, and a function's type may stand on a line of its own.
    statement.may_end = class == 'word' and (frame.kind == 'root' and frame.row == 0 or is_macro(token))
  end
end

---@type unquote.Layout
return function(code, token, class)
  while code.top.has_ended and token ~= code.top.sequel do
    code:pop()
    finish(code)
  end
  if code.top.may_end and code.is_first and class == 'word' then
    finish(code)
  end
  local frame = code.top
  if frame.has_ended then
    code:put_level()
    code:pop()
    code:push(token == 'else' and 'body' or 'statement')
  elseif CLOSERS[token] then
    close(code, token)
  elseif OPENERS[frame.kind] then
    in_brackets(code, token)
  elseif frame.kind == 'statement' or frame.kind == 'label' or frame.is_head then
    in_statement(code, token, class)
  elseif token == 'else' then
    -- It has no `if`, as where a macro holds that.
    code:put_item()
    code:push('body')
  else
    begin_statement(code, token, class)
  end
  if OPENERS[token] then
    open(code, token)
  end
end
