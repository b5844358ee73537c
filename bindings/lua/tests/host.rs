//! The module inside a Rust host's own state.

use mlua::{Lua, LuaOptions, StdLib};
use squiggol::{Engine, ErrorKind, Limits};
use std::sync::Arc;

fn with_module(lua: Lua) -> Lua {
    lua.globals()
        .set("squiggol", squiggol_lua::module(&lua, Limits::default().with_fuel(5000)).unwrap())
        .unwrap();
    lua
}

#[test]
fn the_modules_tests_pass() {
    let lua = Lua::new();
    lua.register_module("squiggol", squiggol_lua::module(&lua, Limits::default()).unwrap()).unwrap();
    lua.load(include_str!("module.lua"))
        .set_name("@module.lua")
        .exec()
        .unwrap_or_else(|error| panic!("{error}"));
}

#[test]
fn a_sandbox_gives_no_files_and_the_hosts_limits_are_the_defaults() {
    let lua = with_module(Lua::new_with(StdLib::STRING | StdLib::TABLE, LuaOptions::new()).unwrap());
    let error = |script| lua.load(script).exec().unwrap_err().to_string();
    assert!(error("squiggol.new { paths = { '.' } }").contains("this Lua has no `io`"));
    assert_eq!(squiggol_lua::kind_of(&error("squiggol.new():eval 'length [1 .. 10000]'()")), Some("fuel"));
}

#[test]
fn the_host_runs_a_scripts_rule_for_as_long_as_the_state_lives() {
    let (lua, engine) = (Lua::new(), Arc::new(Engine::new()));
    let script = "local engine = ... ; engine:define('rule', 'Code a -> Code a', function(term) return engine:rewrite('removeZero', term) and 'zero' end)";
    lua.load(script).call::<()>(squiggol_lua::wrap(&lua, engine.clone()).unwrap()).unwrap();
    lua.gc_collect().unwrap();
    let term = engine.term("f (0 + a)").unwrap();
    assert_eq!(engine.rewrite("innermost rule", &term).unwrap().unwrap().to_string(), "f zero");
    drop(lua);
    assert_eq!(engine.rewrite("rule", &term).unwrap_err().kind(), ErrorKind::Host);
}
