local t = require('support')
local test, same, open, go_to, scratch = t.test, t.same, t.open, t.go_to, t.scratch

local function buffer_state()
  local options = {}
  for name, option in pairs(vim.api.nvim_get_all_options_info()) do
    options[name] = option.scope ~= 'global' and vim.api.nvim_get_option_value(name, { scope = 'local' }) or nil
  end
  local variables = vim.fn.getbufvar('%', '')
  variables.changedtick = nil
  return {
    options = options,
    variables = variables,
    maps = vim.api.nvim_buf_get_keymap(0, 'n'),
    is_highlighted = vim.treesitter.highlighter.active[vim.api.nvim_get_current_buf()] ~= nil,
    clients = #vim.lsp.get_clients({ bufnr = 0 }),
    has_hints = vim.lsp.inlay_hint.is_enabled({ bufnr = 0 }),
    diagnostics = vim.diagnostic.get(0),
    fold = vim.fn.foldlevel(2),
  }
end

local function same_state(found, expected)
  local difference = vim.diff(vim.inspect(expected), vim.inspect(found))
  assert(difference == '', difference)
end

test('another file type leaves nothing of ours on the buffer', function()
  local lines = { 'void f() {', '  g("\\033");', '}' }
  same(open('plain.c', lines), 'c')
  local expected = buffer_state()
  open('plain.lpc', lines)
  t.wait('a diagnostic', function()
    return #vim.diagnostic.get(0) > 0 and vim.fn.foldlevel(2) == 1
  end)
  vim.cmd('set filetype=c')
  same_state(buffer_state(), expected)

  -- As with a modeline, before the server has attached.
  open('plain.lpc')
  vim.cmd('set filetype=c')
  vim.wait(200)
  same_state(buffer_state(), expected)
end)

test('% goes round the words of a block', function()
  for _, case in ipairs({
    { 'lpc', '#ifdef A\n#if B\n#endif\n#elif C\n#else\n#endif', { 4, 5, 6, 1 } },
    { 'bar', '#ifdef A\n#endif', { 2, 1 } },
    { 'turing', 'if a then\nif b then put "end if" end if\nelsif c then\n% else\nelse\nend if', { 3, 5, 6, 1 } },
    { 'turing', 'loop\n#if A then\nloop\nend loop\n#end if\nend loop', { 6, 1 } },
    { 'turing', '#if A then\nif b then\nelse\nend if\n#else\n#end if', { 5, 6, 1 } },
    { 'turing', 'case a of\nlabel 1 :\nlabel :\nend case', { 2, 3, 4, 1 } },
    { 'turing', 'module M\nproc p\nend p\nend M', { 4, 1 } },
    { 'turing', 'begin\nloop\nend loop\nend', { 4, 1 } },
    { 'irie_pascal', 'BEGIN\n{ end }\ncase a of 1: end;\nEnd', { 4, 1 }, 'procedure p;\n', ';' },
    { 'irie_pascal', 'record\ncase b of\n1: ()\nend', { 4, 1 }, 'type t =\n', ';' },
  }) do
    local dialect, source, expected, before, after = unpack(case)
    scratch(dialect, (before or '') .. source .. (after or ''))
    local above = before and 1 or 0
    vim.fn.cursor(above + 1, 1)
    local rows = vim.tbl_map(function()
      t.press('%')
      return vim.fn.line('.') - above
    end, expected)
    same({ source, rows }, { source, expected })
  end
end)

local function folded_with(row)
  vim.cmd(('normal! zR%dGzc'):format(row))
  return { vim.fn.foldclosed(row), vim.fn.foldclosedend(row) }
end

test('blocks and each branch of a conditional fold', function()
  open('folds.lpc', { 'int a;', '#ifdef A', 'void f() {', '  g();', '}', '#else', 'int b;', '#endif', 'int c;' })
  t.wait('folds', function()
    return vim.fn.foldlevel(4) == 2
  end)
  same({ folded_with(2), folded_with(4), folded_with(7) }, { { 2, 5 }, { 3, 5 }, { 6, 8 } })
  t.press('zRGo#if B\rint d;\r#endif\rint e;\27')
  t.wait('the new fold', function()
    return vim.fn.foldlevel(11) == 1 and vim.fn.foldlevel(13) == 0
  end)
  same(folded_with(11), { 10, 12 })
  vim.cmd('2delete')
  t.wait('a fold to go', function()
    return vim.fn.foldlevel(3) == 1
  end)
end)

test('gcc comments a line out', function()
  open('guess.t')
  go_to('get guess')
  vim.cmd('normal gcc')
  same(vim.fn.getline('.'), '    % get guess')
end)

test(':checkhealth finds all in place, and a binary that has gone', function()
  local function report()
    vim.cmd('silent checkhealth unquote')
    return t.text()
  end
  local healthy = report()
  assert(healthy:find('OK yoix') and not healthy:find('ERROR') and not healthy:find('WARNING'), healthy)
  local settings = require('unquote.settings')
  local command, path = settings.command, vim.env.PATH
  settings.command, vim.env.PATH = '/gone/unquote', '/gone'
  local broken = report()
  settings.command, vim.env.PATH = command, path
  assert(broken:find('ERROR /gone/unquote is gone'), broken)
end)

test(':help has the tags that :helptags gives, and its links lead somewhere', function()
  vim.cmd('help unquote')
  local folder, page = vim.fn.expand('%:p:h'), t.text()
  local tags = vim.fn.readfile(folder .. '/tags')
  vim.cmd.helptags(folder)
  same(tags, vim.fn.readfile(folder .. '/tags'))
  for link in page:gmatch('|(%S+)|') do
    vim.cmd.help(link)
    assert(vim.fn.getline('.'):find('*' .. link .. '*', 1, true), link)
  end
end)
