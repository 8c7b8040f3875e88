--- Indents by indents.scm, which Neovim itself does not read.
local M = {}

local KEEP = -1

--- Last words of a line that open a block, for code that is too incomplete to have a tree.
local OPENERS = { '{', '(', '[', 'begin', 'do', 'else', 'loop', 'of', 'record', 'repeat', 'then' }

---@param query vim.treesitter.Query
---@param root TSNode
---@param row integer
---@return fun(node: TSNode, capture: string): boolean
local function captures_around(query, root, row)
  local found = {} ---@type table<string, boolean>
  for id, node in query:iter_captures(root, 0, 0, row + 1) do
    found[node:id() .. query.captures[id]] = true
  end
  return function(node, capture)
    return found[node:id() .. capture] == true
  end
end

---@param line integer
---@return integer
local function guess(line)
  local previous = vim.fn.prevnonblank(line - 1)
  local text = vim.trim(vim.fn.getline(previous)):lower()
  local opens = vim.list_contains(OPENERS, text:match('%a+$') or text:sub(-1)) and not text:match('^end')
  return vim.fn.indent(previous) + (opens and vim.fn.shiftwidth() or 0)
end

---@param line integer from 1
---@return integer
function M.at(line)
  local parser = vim.treesitter.get_parser(0)
  local root, row = parser:parse()[1]:root(), line - 1
  local column = #vim.fn.getline(line):match('^%s*')
  local is = captures_around(vim.treesitter.query.get(parser:lang(), 'indents'), root, row)
  local node, is_branch = root:descendant_for_range(row, column, row, column + 1), false
  while node do
    local first_row = node:start()
    if node:type() == 'ERROR' or (not node:parent() and node:has_error()) then
      return guess(line)
    elseif first_row == row then
      is_branch = is_branch or is(node, 'indent.branch')
    elseif is(node, 'indent.auto') or #node:field('open') > 0 then
      -- Inside a comment or a literal, blanks are content.
      return KEEP
    elseif is_branch or is(node, 'indent.begin') then
      return vim.fn.indent(first_row + 1) + (is_branch and 0 or vim.fn.shiftwidth())
    end
    node = node:parent()
  end
  return 0
end

return M
