--- The layout of Turing, whose statements have no end mark: a line continues one if an operator joins the two.
local set = require('unquote.indent.set')

local NAMED = set('procedure proc function fcn process body module monitor class')
local BLOCKS = set('if loop for case begin record union handler')
local ANY_BLOCK = set('if loop for case begin record union handler named')
local JOINED_ENDS = set('endif endloop endfor')
local PARTS = set('else elsif elseif')
--- After these, `procedure` or `class` opens nothing.
local ONLY_DECLARES = set('forward deferred external body monitor : ( , of')
local JOINS_BELOW = set([[, + - * / = < > & | : . and or not div mod rem xor shl shr in of to when
  import export external]])
local JOINS_ABOVE = set(', + - * / = < > & | : and or div mod rem xor shl shr then of')
local LABELLED, IF, PARENTHESIS = set('case union'), set('if'), set('(')

---@param code unquote.Code
---@param kinds table<string, true>
---@return string? kind
local function close(code, kinds)
  if code:unwind(kinds) then
    code:put_level()
    return code:pop().kind
  end
end

--- The rest of a block's head stands further in than its body.
---@param frame unquote.Frame
---@return integer
local function levels_of_rest(frame)
  return frame.kind ~= 'root' and not frame.start and 2 or 1
end

---@param code unquote.Code
---@param token string
---@param class unquote.Class
local function go_on(code, token, class)
  local frame = code.top
  local previous = frame.stands_for or code.previous
  if frame.kind == '(' then
    code:put_listed()
  elseif JOINS_ABOVE[token] or JOINS_BELOW[previous] then
    code:put_rest(frame.start or frame.row, levels_of_rest(frame))
  elseif code.is_first then
    code:put_item()
    frame.start = code.row
  end
  frame.stands_for = nil
  if class == 'literal' and previous == 'external' then
    frame.stands_for = previous
  elseif token == frame.head_end or ((token == '*' or token == 'mod') and JOINS_BELOW[previous]) then
    -- `case n of`, `label 1 :`, `get line : *` and `open : f, name, mod` need nothing more.
    frame.stands_for, frame.head_end = ';', nil
  end
  if token == '(' then
    code:push(token).levels = frame.kind ~= '(' and levels_of_rest(frame) or 1
  elseif BLOCKS[token] then
    code:push(token).head_end = LABELLED[token] and 'of' or nil
  elseif NAMED[token] and not ONLY_DECLARES[previous] then
    code:push('named')
  end
end

---@type unquote.Layout
return function(code, token, class)
  if code.previous == 'end' and not code.is_first and code.top.closed ~= 'begin' then
    -- Another word than was due shows that an `end` is missing further in.
    local kind = BLOCKS[token] and token or 'named'
    if kind ~= code.top.closed then
      close(code, { [kind] = true })
    end
  elseif token == 'end' or JOINED_ENDS[token] then
    local kind = close(code, JOINED_ENDS[token] and { [token:sub(#'end' + 1)] = true } or ANY_BLOCK)
    code.top.closed = kind
  elseif PARTS[token] and code:unwind(IF) then
    code:put_level()
    code:pop()
    code:push('if')
  elseif token == 'label' and code:unwind(LABELLED) then
    code:put_label()
    code.top.start, code.top.head_end = code.anchor, ':'
  elseif token == ')' and code:unwind(PARENTHESIS, ANY_BLOCK) then
    close(code, PARENTHESIS)
  else
    while BLOCKS[token] and code.top.kind == '(' do
      code:pop()
    end
    go_on(code, token, class)
  end
end
