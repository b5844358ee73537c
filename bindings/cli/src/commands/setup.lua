-- Gives a script what the stand-alone interpreter would: `arg`, its own folder to require from, and
-- `debug.traceback`.

---@type fun(message?: any, level?: integer): any, string
local traceback, script = ...

arg = { [0] = script, select(3, ...) }
debug = { traceback = traceback }
package.loaded.debug = debug
package.path = (script:match "^.*[/\\]" or "") .. "?.lua;" .. package.path

local stdout, exit, tostring, concat, pack = io.stdout, os.exit, tostring, table.concat, table.pack

--- As Lua's own, but a closed pipe ends the script.
---@param ... any
function print(...)
  local values = pack(...)
  for n = 1, values.n do
    values[n] = tostring(values[n])
  end
  if not (stdout:write(concat(values, "\t"), "\n") and stdout:flush()) then
    exit(0)
  end
end
