//! Squiggol for Lua. `docs/lua.md` describes the module; this crate puts it into a Rust host's own [`mlua`] state.
//!
//! ```
//! let lua = mlua::Lua::new();
//! lua.register_module("squiggol", squiggol_lua::module(&lua, squiggol::Limits::default())?)?;
//! let law: String = lua.load("return require('squiggol').new():law 'reverse (x ++ y)'").eval()?;
//! assert_eq!(law, "reverse y ++ reverse x");
//! # Ok::<(), mlua::Error>(())
//! ```

#![warn(missing_docs)]

mod callbacks;
mod failure;
mod handles;
mod native;
mod tables;
mod values;

pub use failure::kind_of;

use handles::{Binding, LuaTerm};
use mlua::{Function, Lua, Table, Value};
use squiggol::{Engine, Limits, Term};
use std::sync::Arc;

/// Where a state keeps the table that `squiggol.lua` gives.
const PARTS: &str = "squiggol.parts";

fn parts(lua: &Lua) -> mlua::Result<Table> {
    if let Some(parts) = lua.named_registry_value(PARTS)? {
        return Ok(parts);
    }
    let chunk = lua.load(include_str!("../lua/squiggol.lua")).set_name("=squiggol");
    let (_, parts): (Value, Table) = chunk.call(native::functions(lua)?)?;
    lua.set_named_registry_value(PARTS, &parts)?;
    Ok(parts)
}

/// The table that `require "squiggol"` should give. The limits are the defaults of the engines that scripts make.
///
/// The state needs the `string` and `table` libraries. Scripts can let an engine read files only if it has `io`.
pub fn module(lua: &Lua, limits: Limits) -> mlua::Result<Table> {
    lua.set_app_data(limits);
    parts(lua)?.get("module")
}

/// The host's own engine, as an object for scripts. What they declare, define and load is then the host's to use, on a
/// thread where this state has been used, and for as long as the state lives.
///
/// ```
/// use squiggol::Engine;
/// use std::sync::Arc;
///
/// let (lua, engine) = (mlua::Lua::new(), Arc::new(Engine::new()));
/// lua.globals().set("engine", squiggol_lua::wrap(&lua, engine.clone())?)?;
/// lua.load("engine:define('twice', 'Int -> Int', function(n) return 2 * n end)").exec()?;
/// assert_eq!(engine.eval_text("twice 21")?.next().unwrap()?, "42");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn wrap(lua: &Lua, engine: Arc<Engine>) -> mlua::Result<Table> {
    parts(lua)?.get::<Function>("wrap")?.call(Binding::new(engine))
}

/// A term of the host's, as scripts see one. The host must keep its engine alive.
///
/// ```
/// let (lua, engine) = (mlua::Lua::new(), squiggol::Engine::new());
/// let term = squiggol_lua::term_to_lua(&lua, engine.term("f x")?)?;
/// let same: mlua::Value = lua.load("local term = ... ; assert(tostring(term) == 'f x'); return term").call(term)?;
/// assert_eq!(squiggol_lua::term_from_lua(&same), Some(engine.term("f x")?));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn term_to_lua(lua: &Lua, term: Term) -> mlua::Result<Value> {
    lua.pack(LuaTerm::new(term, None))
}

/// The term that a script has given, if the value is one and has not been released.
pub fn term_from_lua(value: &Value) -> Option<Term> {
    LuaTerm::of(value).ok()
}

#[cfg(feature = "module")]
#[mlua::lua_module(name = "squiggol")]
fn open(lua: &Lua) -> mlua::Result<Table> {
    module(lua, Limits::default())
}

/// The manual's Rust runs as a test.
#[cfg(doctest)]
#[doc = include_str!("../../../docs/lua.md")]
struct Manual;
