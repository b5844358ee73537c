//! The tree form as Lua tables.
//!
//! Rust can hold only a few thousand Lua values at once on some Luas. So the parts of a tree wait in a table, and are
//! known here by their positions in it.

use crate::failure::{Outcome, refused};
use crate::handles::LuaTerm;
use mlua::{Lua, Table, Value};
use squiggol::form::{self, Document, Item};
use squiggol::{ErrorKind, Tree};
use std::cell::{Cell, RefCell};

struct Parts {
    table: Table,
    count: Cell<usize>,
    /// The fault of a term in the tree, whose kind the form would lose.
    refusal: RefCell<Option<crate::failure::Failure>>,
}

impl Parts {
    fn new(lua: &Lua) -> mlua::Result<Self> {
        Ok(Self { table: lua.create_table()?, count: Cell::new(0), refusal: RefCell::new(None) })
    }

    fn add(&self, value: Value) -> mlua::Result<usize> {
        self.count.set(self.count.get() + 1);
        self.table.raw_set(self.count.get(), value).map(|()| self.count.get())
    }

    fn part(&self, value: Value) -> mlua::Result<Part<'_>> {
        let identity = value.as_table().map(|table| table.to_pointer().addr());
        self.add(value).map(|position| Part { parts: self, position, identity })
    }
}

struct Part<'a> {
    parts: &'a Parts,
    position: usize,
    identity: Option<usize>,
}

impl Document for Part<'_> {
    fn item(&self) -> Result<Item<Self>, String> {
        self.read().map_err(|failure| failure.message)
    }

    fn identity(&self) -> Option<usize> {
        self.identity
    }
}

impl Part<'_> {
    fn read(&self) -> Outcome<Item<Self>> {
        Ok(match self.parts.table.raw_get(self.position)? {
            Value::Nil => Item::Nothing,
            Value::Boolean(truth) => Item::Bool(truth),
            Value::Integer(n) => Item::Integer(crate::values::wide(n)),
            Value::Number(x) => Item::Double(x),
            Value::String(text) => Item::Text(crate::values::text(&text)?),
            Value::Table(table) => self.table(&table)?,
            term if LuaTerm::is(&term) => match LuaTerm::of(&term) {
                Ok(term) => Item::Term(term),
                Err(failure) => {
                    *self.parts.refusal.borrow_mut() = Some(failure);
                    return refused(ErrorKind::Handle, "");
                }
            },
            other => {
                return refused(ErrorKind::Input, format!("a {} is no part of a tree", other.type_name()));
            }
        })
    }

    fn table(&self, table: &Table) -> Outcome<Item<Self>> {
        let (mut fields, mut others) = (Vec::new(), 0);
        for entry in table.pairs::<Value, Value>() {
            match entry? {
                (_, Value::Table(inner)) if inner == *table => {
                    return refused(ErrorKind::Input, "it contains itself");
                }
                (Value::String(key), value) => fields.push((key.to_string_lossy(), self.parts.part(value)?)),
                _ => others += 1,
            }
        }
        if others == 0 && !fields.is_empty() {
            // The order of a table's keys differs from run to run, and messages should not.
            fields.sort_unstable_by(|one, other| one.0.cmp(&other.0));
            return Ok(Item::Record(fields));
        }
        let items =
            table.sequence_values().map(|item| self.parts.part(item?)).collect::<mlua::Result<Vec<_>>>()?;
        if items.len() < others + fields.len() {
            return refused(
                ErrorKind::Input,
                "a table is either a list with no holes, or has only strings for keys",
            );
        }
        Ok(Item::List(items))
    }
}

pub fn tree(lua: &Lua, value: Value) -> Outcome<Tree> {
    let parts = Parts::new(lua)?;
    let tree = form::read(&parts.part(value)?);
    parts.refusal.take().map_or_else(|| Ok(tree?), Err)
}

pub fn table(lua: &Lua, tree: &Tree) -> mlua::Result<Value> {
    let parts = Parts::new(lua)?;
    let get = |position: usize| parts.table.raw_get::<Value>(position);
    let root = form::write(tree, &mut |item| {
        parts.add(match item {
            Item::Integer(n) => lua.pack(n)?,
            Item::Double(x) => Value::Number(x),
            Item::Text(text) => lua.pack(text)?,
            Item::List(items) => {
                let list = lua.create_table_with_capacity(items.len(), 0)?;
                items.into_iter().try_for_each(|item| list.raw_push(get(item)?))?;
                Value::Table(list)
            }
            Item::Record(fields) => {
                let record = lua.create_table_with_capacity(0, fields.len())?;
                fields.into_iter().try_for_each(|(key, value)| record.raw_set(key, get(value)?))?;
                Value::Table(record)
            }
            _ => Value::Nil,
        })
    })?;
    get(root)
}
