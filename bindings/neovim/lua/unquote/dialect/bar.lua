local common = require('unquote.dialect.common')

--- A splice also takes the empty lines after it.
---@param line string
---@param is_spliced boolean
---@return boolean
local function goes_on(line, is_spliced)
  return is_spliced or not line:find('%S')
end

---@type unquote.Syntax
return {
  rules = {
    ['/'] = common.SLASH,
    ['"'] = { common.quoted('"', '\\', goes_on) },
    ["'"] = { common.quoted("'", '\\', goes_on) },
    ['<'] = { common.block('literal', '<![CDATA[', ']]>') },
  },
  layout = require('unquote.indent.braces'),
  moving_words = common.C_WORDS,
  moving_signs = common.C_SIGNS .. ' #',
  has_labels = true,
  directive = common.c_directive,
  comments = common.C_COMMENTS,
  match_words = common.C_CONDITIONALS,
}
