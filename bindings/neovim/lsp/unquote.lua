local server = require('unquote.server')
local settings = require('unquote.settings')

---@type vim.lsp.Config
return {
  cmd = { require('unquote').command(), 'lsp' },
  filetypes = vim.tbl_map(function(dialect)
    return dialect.name
  end, settings.dialects),
  root_dir = server.find_root,
  before_init = server.offer_watching,
  init_options = { followsEncoding = true },
  handlers = { ['textDocument/rename'] = require('unquote.rename').handle },
}
