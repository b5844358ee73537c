-- From the root of a checkout, with Rust installed: luarocks make
rockspec_format = "3.0"
package = "squiggol"
version = "dev-1"
source = { url = "." }
description = { summary = "A program calculator: rewrites code by higher-order matching" }
dependencies = { "lua >= 5.1, < 5.5" }
build = {
  type = "command",
  build_command = "$(LUA) bindings/lua/build.lua",
  install = {
    lib = { squiggol = "target/lua/squiggol.so" },
  },
}
