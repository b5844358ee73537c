//! How an engine reaches a Lua function.
//!
//! The engine holds only numbers: that of a Lua state and that of an engine object in it. The functions stay in that
//! object, where Lua's collector sees them, even if they mention their own engine; and the engine stays `Send`.

use crate::failure::{Outcome, refused};
use crate::handles::Binding;
use crate::values::{Reader, to_lua};
use mlua::{AnyUserData, Function, Lua, Table, Value, WeakLua};
use squiggol::{Engine, ErrorKind, HostResult};
use std::cell::RefCell;
use std::collections::HashMap;
use std::sync::atomic::{AtomicU64, Ordering};

thread_local! {
    /// The states that have been used on this thread.
    static STATES: RefCell<HashMap<StateId, WeakLua>> = RefCell::default();
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct StateId(u64);

impl StateId {
    pub fn new() -> Self {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        _ = STATES.try_with(|states| states.borrow_mut().retain(|_, lua| lua.try_upgrade().is_some()));
        Self(NEXT.fetch_add(1, Ordering::Relaxed))
    }

    /// A state may move between threads, so each call from it says where it is.
    pub fn enter(self, lua: &Lua) {
        _ = STATES.try_with(|states| _ = states.borrow_mut().entry(self).or_insert_with(|| lua.weak()));
    }

    pub fn function(
        self,
        object: usize,
        name: String,
    ) -> impl Fn(&Engine, &[squiggol::Value]) -> HostResult + Send + Sync {
        move |engine, arguments| Ok(self.call(object, &name, engine, arguments)?)
    }

    fn call(
        self,
        object: usize,
        name: &str,
        engine: &Engine,
        arguments: &[squiggol::Value],
    ) -> Outcome<Vec<squiggol::Value>> {
        let gone = || refused(ErrorKind::Host, "its Lua state is closed, or is on another thread");
        let Ok(Some(lua)) = STATES.try_with(|states| states.borrow().get(&self)?.try_upgrade()) else {
            return gone();
        };
        let parts = crate::parts(&lua)?;
        let Some(object) = parts.raw_get::<Table>("engines")?.raw_get::<Option<Table>>(object)? else {
            return gone();
        };
        let binding = object.raw_get::<AnyUserData>("binding")?.borrow::<Binding>()?.clone();
        let arguments = to_lua(&lua, &binding, &squiggol::Value::List(arguments.into()))?;
        let (results, message): (Option<Table>, Option<mlua::LuaString>) =
            parts.raw_get::<Function>("call")?.call((object, name, arguments))?;
        let Some(results) = results else {
            return refused(ErrorKind::Host, message.map(|text| text.to_string_lossy()).unwrap_or_default());
        };
        let mut reader = Reader::new(&lua, engine);
        results.sequence_values::<Value>().map(|result| reader.value(result?)).collect()
    }
}
