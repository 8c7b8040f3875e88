--- What is open at a point in the code, and the ways in which a line is placed against an earlier one.
--- It holds rows and no widths, so it stays true while the lines are moved.

--- Deeper code forgets its outer frames, which bounds the work for each token.
local MAX_FRAMES = 100

---@class unquote.Place
---@field row integer the line to go by, or 0 for the margin
---@field offset? integer the byte after that line's indent to line up with
---@field levels? integer to add
---@field like? { outer: integer, inner: integer } two rows whose step, if any, replaces `levels`

--- A layout may add fields of its own.
---@class unquote.Frame
---@field kind string
---@field row integer the line that its content is indented from
---@field levels? integer by how much, if not 1
---@field item? unquote.Place for its next item, once it has one
---@field label? unquote.Place for its next label
---@field rest? unquote.Place for the next line of the item in hand
---@field [string] any

---@class unquote.Code
---@field frames unquote.Frame[]
---@field top unquote.Frame
---@field styles table<string, { outer: integer, inner: integer }> where each matter of taste was last seen
---@field anchor integer the line that a frame opened now is indented from
---@field previous string the token before this one
---@field row integer of this token
---@field offset integer
---@field is_first boolean whether this token begins its line
---@field place? unquote.Place of the latest line
local Code = {}
Code.__index = Code

---@param row integer
---@return unquote.Code
function Code.new(row)
  local root = { kind = 'root', row = row, item = row == 0 and { row = 0 } or nil }
  local code = { frames = { root }, top = root, styles = {}, anchor = row, previous = ';' }
  return setmetatable(code, Code)
end

---@generic T: table
---@param original T
---@return T
function Code.shallow(original)
  local copy = {}
  for key, value in pairs(original) do
    copy[key] = value
  end
  return setmetatable(copy, getmetatable(original))
end

---@return unquote.Code
function Code:copy()
  local copy = Code.shallow(self)
  copy.frames, copy.styles = {}, Code.shallow(self.styles)
  for depth, frame in ipairs(self.frames) do
    copy.frames[depth] = Code.shallow(frame)
  end
  copy.top = copy.frames[#copy.frames]
  return copy
end

---@param kind string
---@return unquote.Frame
function Code:push(kind)
  if #self.frames == MAX_FRAMES then
    table.remove(self.frames, 2)
  end
  self.top = { kind = kind, row = self.anchor }
  self.frames[#self.frames + 1] = self.top
  return self.top
end

---@return unquote.Frame popped
function Code:pop()
  local frame = self.top
  if #self.frames > 1 then
    self.frames[#self.frames] = nil
    self.top = self.frames[#self.frames]
  end
  return frame
end

--- Pops what is open inside the nearest frame of one of `kinds`, unless one of `walls` is nearer.
---@param kinds table<string, true>
---@param walls? table<string, true>
---@return unquote.Frame? found
function Code:unwind(kinds, walls)
  for depth = #self.frames, 1, -1 do
    local frame = self.frames[depth]
    if kinds[frame.kind] then
      while self.top ~= frame do
        self:pop()
      end
      return frame
    elseif walls and walls[frame.kind] then
      return nil
    end
  end
end

--- Places this token's line, if the token begins it.
---@param row integer
---@param levels integer
---@param style? string names a matter of taste, in which the latest case of it is followed
function Code:put(row, levels, style)
  if self.is_first then
    self.place = { row = row, levels = levels, like = self.styles[style] }
    if style then
      self.styles[style] = { outer = row, inner = self.row }
    end
  end
end

--- This token closes the top frame, or starts a new part of it.
---@param style? string
function Code:put_level(style)
  self:put(self.top.row, 0, style)
  self.anchor = self.is_first and self.row or self.top.row
end

--- This token starts an item of the top frame. It lines up with the item before it.
---@param aligns? boolean also where that is the first one, and stands after the opener
---@param style? string
function Code:put_item(aligns, style)
  local frame = self.top
  if not frame.item then
    self:put(frame.row, frame.levels or 1, style)
  elseif self.is_first then
    self.place = frame.item
  end
  if self.is_first or (aligns and not frame.item) then
    frame.item = { row = self.row, offset = self.offset }
  end
  frame.rest = nil
end

--- This token starts a label, which lines up with the label before it. What follows is indented from the label.
function Code:put_label()
  local frame = self.top
  frame.item = frame.label
  self:put_item(false, 'label')
  frame.label, frame.item = frame.item, { row = self.anchor, levels = 1 }
end

--- This token continues something that began on `row`. It lines up with the last line that did so.
---@param row integer
---@param levels integer
---@param offset? integer
function Code:put_rest(row, levels, offset)
  if self.is_first then
    self.place = self.top.rest or { row = row, levels = levels, offset = offset }
    self.top.rest = { row = self.row }
  end
end

--- This token stands directly between brackets.
---@param aligns? boolean
function Code:put_listed(aligns)
  local item = self.top.item
  if not item or self.previous == ',' or self.previous == ';' then
    self:put_item(aligns)
  else
    self:put_rest(item.row, self.previous == ':' and 1 or 0, item.offset)
  end
end

return Code
