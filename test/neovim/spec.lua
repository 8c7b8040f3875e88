-- Runs in a Neovim that has only what `unquote install neovim` wrote, in a copy of examples/.
local passed, failed = 0, 0

local function test(name, body)
  local ok, message = xpcall(body, debug.traceback)
  passed, failed = passed + (ok and 1 or 0), failed + (ok and 0 or 1)
  io.write(ok and 'ok    ' or 'FAIL  ', name, ok and '' or '\n' .. message, '\n')
end

local function same(found, expected)
  assert(vim.deep_equal(found, expected), vim.inspect(found) .. ' is not ' .. vim.inspect(expected))
end

local function open(name, lines)
  if lines then
    vim.fn.writefile(lines, name)
  end
  vim.cmd('silent %bwipeout! | edit ' .. name)
  return vim.bo.filetype
end

local function go_to(text)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search('\\V\\C' .. vim.fn.escape(text, '\\'), 'c') > 0, text .. ' is not in the file')
end

-- The capture that decides the colour.
local function capture_of(text)
  go_to(text)
  vim.treesitter.get_parser():parse()
  local captures = vim.treesitter.get_captures_at_cursor()
  return captures[#captures]
end

local function hover()
  local client
  assert(vim.wait(20000, function()
    client = vim.lsp.get_clients({ bufnr = 0, name = 'unquote' })[1]
    return client and client.initialized
  end), 'the server did not start')
  local place = vim.lsp.util.make_position_params(0, client.offset_encoding)
  return client:request_sync('textDocument/hover', place, 20000, vim.api.nvim_get_current_buf()).result.contents.value
end

local function has_diagnostic(code)
  return vim.wait(20000, function()
    return vim.iter(vim.diagnostic.get(0)):any(function(diagnostic)
      return diagnostic.code == code
    end)
  end)
end

local cases = {
  { 'chunk.bar', 'bar', at = 'early', type = '\\x41-', shows = 'A-early', slip = '\\e', code = 'invalid-escape',
    captures = { ['\\x0D'] = 'string.escape', ['A "chunk"'] = 'string', ['struct'] = 'keyword.type' } },
  { 'greet.pas', 'irie_pascal', at = 'good', type = "''", shows = "'good", slip = '\\n', code = 'literal-backslash',
    captures = { ["''"] = 'string.escape', ['#9'] = 'string.escape', ['welcome'] = 'function' } },
  { 'tavern.c', 'lpc', at = 'caf', type = '\\66', shows = 'Bcafé', slip = '\\033', code = 'decimal-escape',
    captures = { ['\\e[1m'] = 'string.escape', ['ROOM_DIR'] = 'constant', ['define'] = 'keyword.directive' } },
  { 'guess.t', 'turing', at = 'please', type = '\\^', shows = '^please', slip = '^2', code = 'caret-control',
    captures = { ['^G'] = 'string.escape', ['Rand'] = 'module', ['elsif'] = 'keyword.conditional' } },
  { 'report.yx', 'yoix', at = 'menu', type = '\\101', shows = 'Amenu', slip = '\\u0041', code = 'no-unicode-escape',
    captures = { ['\\xe9'] = 'string.escape', ['\\d+'] = 'string.regexp', ['printf'] = 'function.call' } },
}

for _, case in ipairs(cases) do
  test(case[2] .. ': file type, captures and queries', function()
    same(open(case[1]), case[2])
    assert(vim.treesitter.highlighter.active[vim.api.nvim_get_current_buf()], 'highlighting is off')
    for text, capture in pairs(case.captures) do
      same({ text, capture_of(text) }, { text, capture })
    end
    local root = vim.treesitter.get_parser():parse()[1]:root()
    for _, name in ipairs({ 'injections', 'locals', 'indents', 'textobjects', 'folds' }) do
      assert(vim.treesitter.query.get(case[2], name):iter_captures(root, 0)(), name .. ' captures nothing')
    end
  end)

  test(case[2] .. ': typing, hover and a diagnostic', function()
    open(case[1])
    go_to(case.at)
    hover()
    vim.cmd('normal! i' .. case.type)
    assert(hover():find(case.shows, 1, true), hover())
    vim.cmd('normal! a' .. case.slip)
    assert(has_diagnostic(case.code), vim.inspect(vim.diagnostic.get(0)))
  end)
end

test('other languages keep their files', function()
  same(open('main.c', { '#include <stdio.h>', 'int main(void) { return 0; }' }), 'c')
  same(open('game.c', { 'typedef struct thing thing;', 'void f(void) { move_object(0); }' }), 'c')
  same(open('basic.t', { '#!/usr/bin/perl', 'use strict;' }), 'perl')
  same(open('plain.pas', { 'program p;', 'begin end.' }), 'pascal')
end)

test('a project that opted in has its shared extensions, and only those', function()
  same(open('mud/plain.c', { 'int a;' }), 'lpc')
  same(open('mud/plain.h', { '#define A' }), 'lpc')
  same(open('mud/plain.pas', { 'program p;' }), 'pascal')
end)

test('an extension may be in capitals', function()
  same(open('OLD.TU', { 'unit' }), 'turing')
end)

test('a regex in a query ignores case where it says so', function()
  open('case.pas', { 'var a: list of INTEGER;' })
  same(capture_of('INTEGER'), 'type.builtin')
end)

test('indenting gives the examples back', function()
  for name, width in pairs({ ['chunk.bar'] = 4, ['tavern.c'] = 4, ['guess.t'] = 4, ['report.yx'] = 4, ['greet.pas'] = 2 }) do
    open(name)
    vim.bo.shiftwidth, vim.bo.expandtab = width, true
    local before = vim.fn.getline(1, '$')
    vim.cmd('silent %left | silent normal! gg=G')
    same(vim.fn.getline(1, '$'), before)
  end
end)

test('comments and folds', function()
  open('guess.t')
  go_to('get guess')
  vim.cmd('normal gcc')
  same(vim.fn.getline('.'), '    % get guess')
  same(vim.fn.foldlevel('.'), 1)
end)

io.write(('%d passed, %d failed\n'):format(passed, failed))
vim.cmd(failed == 0 and 'qall!' or 'cquit!')
