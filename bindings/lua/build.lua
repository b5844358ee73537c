-- Builds target/lua/squiggol.so for the Lua that runs this, from the root of a checkout.

---@param command string
local function run(command)
  local status = os.execute(command)
  if status ~= true and status ~= 0 then
    io.stderr:write("error: this failed: ", command, "\n")
    os.exit(1)
  end
end

local lua = rawget(_G, "jit") and "luajit" or _VERSION:lower():gsub("%W", "")
local is_mac = assert(io.popen "uname"):read "*l" == "Darwin"

-- A module takes Lua's functions from the process that loads it, and so has a target folder of its own.
run("cargo rustc --release --locked --lib --crate-type cdylib --package squiggol-lua --target-dir target/lua"
  .. " --no-default-features --features module," .. lua
  .. (is_mac and " -- -C link-arg=-undefined -C link-arg=dynamic_lookup" or ""))
run("cp target/lua/release/libsquiggol_lua." .. (is_mac and "dylib" or "so") .. " target/lua/squiggol.so")
