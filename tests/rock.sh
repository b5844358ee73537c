#!/bin/sh
# Installs the rock for stock Lua 5.4 and for LuaJIT, and runs the module's tests on each from outside the checkout.
set -eu
cd "$(dirname "$0")/.."
checkout=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

check() {
    interpreter=$1 version=$2
    # LuaRocks takes LuaJIT for a Lua 5.1, and so needs to be told which program that is.
    printf 'lua_interpreter = "%s"\nvariables = { LUA = "%s", LUA_INCDIR = "%s" }\n' "$interpreter" \
        "$(command -v "$interpreter")" "$(pkg-config --cflags-only-I "$interpreter" | sed 's/^-I//; s/ .*//')" > "$scratch/config.lua"
    LUAROCKS_CONFIG="$scratch/config.lua" luarocks --lua-version "$version" --tree "$scratch/$interpreter" make
    (cd "$scratch" && LUA_CPATH="$scratch/$interpreter/lib/lua/$version/?.so" "$interpreter" "$checkout/bindings/lua/tests/module.lua" 40000)
}

check lua5.4 5.4
check luajit 5.1
