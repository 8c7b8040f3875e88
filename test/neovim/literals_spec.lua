-- No re-indent may change a literal.
local t = require('support')
local test, same, scratch, text, press = t.test, t.same, t.scratch, t.text, t.press

local BLOCK = '  \n        spaces\n\ttab\n \t\n  \t  end }\n    #x\n\t'
local SPLICED = '\\\n        spaces\\\n\ttab\\\n  \t  else }\\\n  #x'
local SPLICED_NAME = 'lon\\\nger'

-- The dialect, what stands before the literal, the literal, and what stands after it.
local CASES = {
  { 'lpc', 'void f() {\nx = ', '"a' .. SPLICED .. '"', ';\n}' },
  { 'lpc', "void f() {\ng('\"', #'[, 'name, '\\'', /* \" */ ", 'b"a\\"' .. SPLICED .. '"', ');\n}' },
  { 'lpc', '#define A(x) \\\nf(', '"a\\\\\n"' .. SPLICED .. '"', ')' },
  { 'lpc', 'void f() {\n#define A ', SPLICED_NAME, '\n}' },
  { 'lpc', 'void f() {\nx = ', "'\n'", ';\n}' },
  { 'lpc', 'void f( {{ if (\n)) x = ', '"a' .. SPLICED .. '"', '\n else' },
  { 'lpc', '#if 0 /* a\n*/ /* prose\n#else\nx = ', '"a\\\r\n        b\\\r\n\tc"', ';\n#endif' },
  { 'yoix', 'f() {\nx = ', '@<\n' .. BLOCK .. '>@', ';\n}' },
  { 'yoix', "f() {\nx = #\"# + '@' + ", '@<<a>@\n' .. BLOCK .. '>>@', ';\n}' },
  { 'yoix', 'f() { // a\rx = ', '#a' .. SPLICED .. '#', ';\n}' },
  { 'yoix', 'f( { ) x = = ', '@<\n' .. BLOCK, '' },
  { 'bar', 'char *f() {\nreturn ', '<![CDATA[a]]\n' .. BLOCK .. ']]>', ';\n};' },
}

local SETTINGS = {
  'expandtab',
  'noexpandtab',
  'noexpandtab copyindent tabstop=3',
  'expandtab preserveindent',
  'noexpandtab vartabstop=2,5 noautoindent',
  'indentexpr= cindent',
  'lisp',
}

local function each_case(body)
  for _, case in ipairs(CASES) do
    for _, settings in ipairs(SETTINGS) do
      local dialect, before, literal, after = unpack(case)
      -- Other indenters are kept from literals, but know nothing of spliced names.
      if literal ~= SPLICED_NAME or not (settings:find('cindent') or settings == 'lisp') then
        scratch(dialect, before .. literal .. after)
        vim.cmd('setlocal ' .. settings)
        local preserves = vim.bo.preserveindent
        body()
        assert(text():find(literal, 1, true), vim.inspect({ settings, literal, text() }))
        same(vim.bo.preserveindent, preserves)
      end
    end
  end
end

local function commands(command)
  return function()
    vim.cmd('silent ' .. command)
  end
end

for name, reindent in vim.spairs({
  ['gg=G'] = commands('normal! gg=G'),
  ['G=gg'] = commands('normal! G=gg'),
  ['a visual ='] = commands('normal! ggVG='),
  ['== on each line'] = commands('global/^/normal! =='),
  ['a repeated ='] = commands('normal! ggVj=j.j.j.j.'),
  ['= with a mapped motion'] = function()
    vim.cmd('onoremap <silent> <buffer> ae :<C-U>normal! ggVG<CR>')
    vim.cmd('silent normal =ae')
  end,
  ['= without autocommands'] = function()
    vim.cmd('silent noautocmd normal! gg=G')
    press('\27')
  end,
}) do
  test(name .. ' changes no literal', function()
    each_case(reindent)
  end)
end

test('typing a word that moves a line leaves a literal its white space', function()
  for _, indent in ipairs({ '        ', '\t', ' \t ' }) do
    for _, settings in ipairs({ 'expandtab', 'noexpandtab' }) do
      scratch('yoix', 'f() {\n    x = @<\n' .. indent .. '\n>@;')
      vim.cmd('setlocal ' .. settings)
      press('3GAelse\6\27')
      same(vim.fn.getline(3), indent .. 'else')
      same(vim.bo.preserveindent, false)
    end
  end
end)

test("Enter does not carry the code's indent into a literal", function()
  scratch('yoix', 'f() {')
  press('ox = @<a\rb>@;\ry;\27')
  same(text(), 'f() {\n    x = @<a\nb>@;\n    y;')
end)

test('white space that the user changes in a literal stays changed', function()
  for _, keys in ipairs({ '==', 'V=', '=\27' }) do
    scratch('yoix', 'x = @<\n  \n  a>@;')
    vim.cmd('normal! gg' .. keys)
    vim.cmd('silent 2,3left')
    press('\27')
    same(text(), 'x = @<\n\na>@;')
  end
end)

test('one undo takes a re-indent back', function()
  local source = 'f() {\nx = @<\n  \n>@;\n}'
  scratch('yoix', source)
  vim.o.undolevels = vim.o.undolevels
  press('gg=G')
  vim.cmd('silent undo')
  same(text(), source)
end)
