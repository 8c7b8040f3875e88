local t = require('support')
local test, same, scratch, text, press = t.test, t.same, t.scratch, t.text, t.press

local LAYOUTS = { bar = 'bar', irie_pascal = 'pas', lpc = 'lpc', turing = 'tu', yoix = 'yx' }

local function flush_left(source)
  return (source:gsub('\n +', '\n'))
end

local function same_lines(found, expected)
  local difference = vim.diff(expected .. '\n', found .. '\n')
  assert(difference == '', difference)
end

local function typed(filetype, keys)
  scratch(filetype, '')
  press('i' .. keys .. '\27')
  return text()
end

for dialect, extension in vim.spairs(LAYOUTS) do
  local layout = table.concat(vim.fn.readfile('layouts/layout.' .. extension), '\n')

  test(dialect .. ': = lays finished code out', function()
    scratch(dialect, flush_left(layout))
    press('gg=G')
    same_lines(text(), layout)
  end)

  test(dialect .. ': each line lands in its place as it is typed', function()
    scratch(dialect, '')
    vim.bo.formatoptions = ''
    press('i' .. flush_left(layout) .. '\27')
    same_lines(text(), layout)
  end)

  test(dialect .. ': any jumble of its words can be indented, and stays so', function()
    local words, lines = vim.split(layout:gsub('[(){};]', ' %0 '), '%s+'), {}
    math.randomseed(1)
    for row = 1, 2000 do
      lines[row] = ''
      for _ = 1, math.random(0, 4) do
        lines[row] = lines[row] .. words[math.random(#words)] .. ' '
      end
    end
    scratch(dialect, table.concat(lines, '\n'))
    for row = 1, #lines do
      assert(require('unquote.indent').at(row) >= -1)
    end
    press('gg=G')
    local once = text()
    press('gg=G')
    same_lines(text(), once)
  end)
end

test('indenting gives the examples back', function()
  local widths = { ['chunk.bar'] = 4, ['tavern.c'] = 4, ['guess.t'] = 4, ['report.yx'] = 4, ['greet.pas'] = 2 }
  for name, width in pairs(widths) do
    t.open(name)
    vim.bo.shiftwidth, vim.bo.expandtab = width, true
    local before = text()
    vim.cmd('silent %left | silent normal! gg=G')
    same_lines(text(), before)
  end
end)

test('the cursor waits one step in after every opener', function()
  for dialect, openers in pairs({
    lpc = { 'void f() {', 'x = ({', 'f(', 'if (a)', 'x = ([', '#define A \\' },
    yoix = { 'while (a)', 'do', 'Array a = {' },
    bar = { 'struct A {', 'if (a)' },
    turing = { 'proc p', 'fcn f : int', 'class C', 'loop', 'for i : 1 .. 2', 'case n of', 'type t :', 'handler (e)' },
    irie_pascal = { 'BEGIN', 'Var', 'repeat', 'if a Then', 'with r do', 'case n of', 'type t = record' },
  }) do
    for _, opener in ipairs(openers) do
      same(typed(dialect, opener .. '\rx'), opener .. '\n    x')
    end
  end
end)

test('the layout of the code above is followed', function()
  for _, case in ipairs({
    { 'lpc', 'switch (a) {\ncase 1:\n    b;\n}', 'switch (c) {\ncase 2:\n    d;\n}' },
    { 'lpc', 'if (a)\n    {\n        b;\n    }', 'if (c)\n    {\n        d;\n    }' },
    { 'irie_pascal', 'begin\n    if a then\n        begin\n        end;', '    if b then\n        begin\n        end' },
  }) do
    scratch(case[1], case[2])
    press('Go' .. vim.trim(flush_left(case[3])) .. '\27')
    same_lines(text(), case[2] .. '\n' .. case[3])
  end
end)

test('a slip above does not spread', function()
  for _, case in ipairs({
    { 'lpc', 'void f() {\n    g(a;\n    i());\n}\nint x;' },
    { 'turing', 'proc p\n    loop\n        put f (1\n    end loop\nend p\nput 1' },
    { 'irie_pascal', 'procedure p;\nbegin\n    begin\n        f(1\n    end;\nprocedure q;\nbegin\nend;' },
  }) do
    scratch(case[1], flush_left(case[2]))
    press('gg=G')
    same_lines(text(), case[2])
  end
end)

test('a comment moves as a whole, and what #if 0 hides stays', function()
  scratch('lpc', "void f() {\n/* one\n     two\n\n   three */\n#if 0\n  it's {\n#endif\nx;\n}")
  press('gg=G')
  same_lines(text(), "void f() {\n    /* one\n         two\n\n       three */\n#if 0\n  it's {\n#endif\n    x;\n}")
end)

test('an edit above changes the lines far below', function()
  scratch('lpc', ('\n'):rep(200) .. 'x;')
  press('G==ggi{\27G==')
  same(vim.fn.indent('$'), 4)
  press('ggxG==')
  same(vim.fn.indent('$'), 0)
end)

test('= reads each line a bounded number of times', function()
  local lexer, count = require('unquote.indent.lexer'), 0
  local scan = lexer.scan
  scratch('lpc', ('void f() {\nif (a)\nb();\n}\n'):rep(300))
  lexer.scan = function(...)
    count = count + 1
    return scan(...)
  end
  press('gg=G')
  lexer.scan = scan
  assert(count > 1200 and count < 6 * 1200, count)
end)

test('Enter continues a comment', function()
  same(typed('lpc', '// a\rb'), '// a\n// b')
  same(typed('yoix', '{\r/* a\rb\r/'), '{\n    /* a\n     * b\n     */')
  same(typed('turing', 'loop\r% a\rb'), 'loop\n    % a\n    % b')
  same(typed('irie_pascal', '(* a\rb'), '(* a\n * b')
end)
