--- Asks the binary which project a file is in, so that the editor and the commands agree on it.
local M = {}

--- A slow disk must not keep a file from opening.
local PATIENCE_MS = 3000

--- The fields of `unquote project --json` that matter here.
---@class unquote.Project
---@field root? string
---@field is_mudlib? boolean
---@field dialect? string of the file
---@field encoding? string that the settings name
---@field dialects string[] those that the project names

---@param path string which need not exist
---@return unquote.Project
function M.of(path)
  local command = { require('unquote').command(), 'project', '--quick', '--json', vim.fs.abspath(path) }
  local has_started, process = pcall(vim.system, command)
  local outcome = has_started and process:wait(PATIENCE_MS) or {}
  if outcome.code == 0 then
    return vim.json.decode(outcome.stdout, { luanil = { object = true } })
  elseif outcome.stderr and outcome.stderr:find('unquote.toml', 1, true) then
    vim.schedule(function()
      vim.notify_once(vim.trim(outcome.stderr), vim.log.levels.WARN)
    end)
  end
  return { dialects = {} }
end

return M
