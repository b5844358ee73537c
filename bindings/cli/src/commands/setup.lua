-- Gives a script what the stand-alone interpreter would: `arg`, its own folder to require from, and
-- `debug.traceback`.

---@type fun(message?: any, level?: integer): any, string
local traceback, script = ...

arg = { [0] = script, select(3, ...) }
debug = { traceback = traceback }
package.loaded.debug = debug
package.path = (script:match "^.*[/\\]" or "") .. "?.lua;" .. package.path

local stdout, exit, tostring, concat, pack = io.stdout, os.exit, tostring, table.concat, table.pack

local BROKEN_PIPE = 32
local file_methods = getmetatable(stdout).__index
local write, output = file_methods.write, io.output

--- As Lua's own, but a closed standard output or error ends the script.
---@param ... string|number
function file_methods:write(...)
  local file, message, code = write(self, ...)
  if code == BROKEN_PIPE and (self == stdout or self == io.stderr) then
    exit(0)
  elseif file then
    return file
  end
  return file, message, code
end

---@param ... string|number
function io.write(...)
  return output():write(...)
end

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
