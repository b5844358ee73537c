-- What a small pass costs from Lua: squiggol lua bench/rewrite.lua
local engine = require("squiggol").new()
engine:load "unit [| 1 * x |] = [| x |]"

local passes, start = 300000, os.clock()
for n = 1, passes do
  local difference = { kind = "apply", head = "-", arguments = { "v" .. n, n } }
  assert(engine:rewrite("innermost unit", { kind = "apply", head = "*", arguments = { 1, difference } })):totable()
end
print(("build a new table, rewrite, read back: %.1f µs"):format((os.clock() - start) * 1e6 / passes))
