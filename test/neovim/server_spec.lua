local t = require('support')
local test, same, open, go_to = t.test, t.same, t.open, t.go_to

test("the server has the project's root", function()
  t.write('repository/.git/HEAD', {})
  t.write('repository/named/unquote.toml', {})
  t.write('repository/own/marker', {})
  local function root_of(path)
    open('repository/' .. path, { '' })
    return vim.fs.relpath('.', t.client().root_dir)
  end
  same(root_of('deep/a.yx'), 'repository')
  same(root_of('named/deep/a.yx'), 'repository/named')
  vim.lsp.config('unquote', { root_markers = { 'marker' } })
  local root = root_of('own/deep/a.yx')
  vim.lsp.config.unquote = {}
  same(root, 'repository/own')
end)

test('the server and its hints can be switched off', function()
  vim.g.unquote_inlay_hints = false
  open('report.yx')
  t.client()
  local has_hints = vim.lsp.inlay_hint.is_enabled({ bufnr = 0 })
  vim.g.unquote_inlay_hints, vim.g.unquote_lsp = nil, false
  open('report.yx')
  vim.wait(200)
  vim.g.unquote_lsp = nil
  same({ has_hints, vim.lsp.get_clients({ bufnr = 0 }) }, { false, {} })
end)

local function open_room()
  t.write('game/.unquote', { 'lpc' })
  t.write('game/std/base.c', { 'int weigh(int grams) { return grams; }' })
  open('game/room.c', { 'inherit "/std/base";', 'void create() {', '  weigh(1);', '}' })
  t.client()
  go_to('weigh')
end

test('CTRL-] goes to a definition in another file', function()
  open_room()
  t.press('\29')
  same({ vim.fn.expand('%:t'), vim.fn.expand('<cword>') }, { 'base.c', 'weigh' })
end)

test('grr lists the references', function()
  open_room()
  vim.cmd('normal grr')
  t.wait('references', function()
    return #vim.fn.getqflist() == 2
  end)
  vim.cmd('cclose')
end)

test('a rename reaches the other file', function()
  open_room()
  vim.lsp.buf.rename('balance')
  t.wait('the rename', function()
    return t.text():find('balance(1)', 1, true)
  end)
  same(vim.fn.getbufline('base.c', 1), { 'int balance(int grams) { return grams; }' })
end)

test('a rename finds its place in a closed file that has the encoding of the settings', function()
  for encoding, bytes in pairs({ ['windows-1252'] = '\128', cp437 = '\205', gbk = '\214\208' }) do
    local base, before = encoding .. '/base.c', vim.o.fileencodings
    t.write(encoding .. '/unquote.toml', { 'dialects = ["lpc"]', ('encoding = "%s"'):format(encoding) })
    t.write(base, { '/* ' .. bytes .. ' */ int price() { return 1; }' })
    open(encoding .. '/room.c', { 'inherit "/base";', 'int f() { return price(); }' })
    t.client()
    go_to('price')
    vim.lsp.buf.rename('cost')
    t.wait('the rename', function()
      return t.text():find('cost()', 1, true)
    end)
    vim.cmd('silent wall')
    same({ vim.fn.readfile(base), vim.o.fileencodings }, { { '/* ' .. bytes .. ' */ int cost() { return 1; }' },
      before })
  end
end)

test('a rename leaves a file alone whose changes the server cannot see', function()
  t.write('unseen/.unquote', { 'lpc' })
  t.write('unseen/vars.def', { 'int hp, sp;' })
  open('unseen/room.c', { '#include "vars.def"', 'int f() { return sp; }' })
  t.client()
  local vars, notify, message = vim.fn.bufadd('unseen/vars.def'), vim.notify, nil
  vim.fn.bufload(vars)
  vim.fn.setbufline(vars, 1, 'int health, sp;')
  go_to('sp')
  vim.notify = function(text)
    message = text
  end
  vim.lsp.buf.rename('mana')
  t.wait('the refusal', function()
    return message
  end)
  vim.notify = notify
  same({ vim.fn.getbufline(vars, 1)[1], t.text():find('mana') }, { 'int health, sp;' })
  vim.api.nvim_buf_delete(vars, { force = true })
end)

test('a half-typed line gets completion and signature help', function()
  open_room()
  same(vim.bo.omnifunc, 'v:lua.vim.lsp.omnifunc')
  vim.fn.setline(3, '  weigh(wei ')
  t.press('3G$')
  local place = vim.lsp.util.make_position_params(0, t.client().offset_encoding)
  local completions = t.request('textDocument/completion', place)
  assert(vim.iter(completions.items or completions):any(function(item)
    return item.label == 'weigh'
  end))
  same(t.request('textDocument/signatureHelp', place).signatures[1].label, 'int weigh(int grams)')
end)

test('a branch that is off is dimmed, as a header says that is changed outside the editor', function()
  t.write('watched/unquote.toml', { 'dialects = ["lpc"]' })
  t.write('watched/switch.h', { '#define IS_ON 0' })
  open('watched/room.c', { '#include "switch.h"', '#if IS_ON', 'int a;', '#endif' })
  local function is_dimmed()
    return vim.iter(vim.diagnostic.get(0)):any(function(diagnostic)
      return diagnostic._tags and diagnostic._tags.unnecessary
    end)
  end
  t.wait('the branch to be dimmed', is_dimmed)
  t.write('watched/switch.h', { '#define IS_ON 1' })
  t.wait('the branch to be on', function()
    return not is_dimmed()
  end)
end)
