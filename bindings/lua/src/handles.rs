//! The userdata that stand for engines, terms, modules and streams.

use crate::failure::{Outcome, refused};
use mlua::{Table, UserData, UserDataFields, UserDataMethods, Value};
use parking_lot::Mutex;
use squiggol::{Engine, ErrorKind, Match, Module, Solutions, Term};
use std::sync::Arc;

/// An engine, until it is closed. Its terms share this, so that they keep it alive, and all lose it at once.
#[derive(Clone)]
pub struct Binding(Arc<Mutex<Option<Arc<Engine>>>>);

impl UserData for Binding {}

impl Binding {
    pub fn new(engine: Arc<Engine>) -> Self {
        Self(Arc::new(Mutex::new(Some(engine))))
    }

    pub fn engine(&self) -> Outcome<Arc<Engine>> {
        self.0.lock().clone().map_or_else(|| refused(ErrorKind::Handle, "this engine has been closed"), Ok)
    }

    pub fn close(&self) {
        let engine = self.0.lock().take();
        drop(engine);
    }

    pub fn term(&self, term: Term) -> LuaTerm {
        LuaTerm::new(term, Some(self.clone()))
    }
}

/// `None` once it is released.
pub struct LuaTerm(Option<(Term, Option<Binding>)>);

impl UserData for LuaTerm {
    fn add_fields<F: UserDataFields<Self>>(fields: &mut F) {
        fields.add_meta_field("__name", "squiggol.Term");
        for name in ["__index", "__tostring", "__eq", "__concat", "__close"] {
            fields.add_meta_field_with(name, move |lua| {
                crate::parts(lua)?.get::<Table>("term")?.get::<Value>(name)
            });
        }
    }
}

impl LuaTerm {
    pub fn new(term: Term, binding: Option<Binding>) -> Self {
        Self(Some((term, binding)))
    }

    pub fn is(value: &Value) -> bool {
        value.as_userdata().is_some_and(|data| data.is::<Self>())
    }

    pub fn of(value: &Value) -> Outcome<Term> {
        match value.as_userdata().and_then(|data| data.borrow::<Self>().ok()).as_deref() {
            Some(Self(Some((term, _)))) => Ok(term.clone()),
            Some(Self(None)) => refused(ErrorKind::Handle, "this term has been released"),
            None => {
                refused(ErrorKind::Input, format!("a term is needed, and this is a {}", value.type_name()))
            }
        }
    }

    pub fn release(&mut self) {
        self.0 = None;
    }
}

pub struct LuaModule(pub Module);

impl UserData for LuaModule {
    fn add_fields<F: UserDataFields<Self>>(fields: &mut F) {
        fields.add_meta_field("__name", "squiggol.Module");
    }
}

pub enum Stream {
    Terms(Solutions<Term>),
    Matches(Solutions<Match>),
    Values(Solutions<squiggol::Value>),
    Texts(Solutions<String>),
    Closed,
}

impl UserData for Stream {
    /// From Lua 5.4 on, leaving a `for` loop frees the search at once.
    fn add_methods<M: UserDataMethods<Self>>(methods: &mut M) {
        methods.add_meta_method_mut("__close", |_, stream, ()| {
            *stream = Stream::Closed;
            Ok(())
        });
    }
}
