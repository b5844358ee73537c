//! The engine's values and explanations as Lua values, and Lua values as the engine's.

use crate::failure::{Outcome, refused};
use crate::handles::{Binding, LuaTerm};
use mlua::{Lua, Table, Value};
use squiggol::{Calculation, ErrorKind, Explanation, Stage, Value as Datum};

/// The engine has the same limit for the values that it gives.
const DEEPEST_VALUE: usize = 1000;
/// A value is a tree, so a table that shares its parts can stand for one of any size.
const MOST_ITEMS: usize = 10_000_000;
const LARGEST_EXACT_DOUBLE: u64 = 1 << 53;

fn deeper<T>(step: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(128 << 10, 2 << 20, step)
}

/// Lua's integers have 32 bits on some machines.
pub fn wide(n: impl Into<i64>) -> i64 {
    n.into()
}

pub fn text(string: &mlua::LuaString) -> Outcome<String> {
    string
        .to_str()
        .map_or_else(|_| refused(ErrorKind::Input, "a string is not UTF-8"), |text| Ok(text.to_string()))
}

/// A number that Lua cannot hold exactly becomes the string of its digits.
pub fn to_lua(lua: &Lua, binding: &Binding, value: &Datum) -> mlua::Result<Value> {
    let list = |items: &[Datum]| {
        let list = lua.create_table_with_capacity(items.len(), 0)?;
        items.iter().try_for_each(|item| list.raw_push(deeper(|| to_lua(lua, binding, item))?)).map(|()| list)
    };
    match value {
        Datum::Integer(n)
            if n.unsigned_abs() > LARGEST_EXACT_DOUBLE
                && lua.load("return 2^53 == 9007199254740993").eval()? =>
        {
            lua.pack(n.to_string())
        }
        Datum::Integer(n) => lua.pack(*n),
        Datum::Double(x) => Ok(Value::Number(*x)),
        Datum::Char(character) => lua.pack(character.to_string()),
        Datum::Bool(truth) => Ok(Value::Boolean(*truth)),
        Datum::BigInteger(text) | Datum::String(text) => lua.pack(&text[..]),
        Datum::List(items) | Datum::Tuple(items) => list(items).map(Value::Table),
        Datum::Data(name, fields) => {
            let table = list(fields)?;
            table.raw_set("constructor", &name[..]).map(|()| Value::Table(table))
        }
        Datum::Term(term) => lua.pack(binding.term(term.clone())),
        _ => Err(mlua::Error::runtime("this value has no form in Lua")),
    }
}

pub struct Reader<'a> {
    lua: &'a Lua,
    engine: &'a squiggol::Engine,
    /// The tables that the value being read is in.
    around: Vec<usize>,
    items: usize,
}

impl<'a> Reader<'a> {
    pub fn new(lua: &'a Lua, engine: &'a squiggol::Engine) -> Self {
        Self { lua, engine, around: Vec::new(), items: 0 }
    }

    pub fn value(&mut self, value: Value) -> Outcome<Datum> {
        self.items += 1;
        Ok(match value {
            _ if self.items > MOST_ITEMS => {
                return refused(ErrorKind::Host, format!("a value has more than {MOST_ITEMS} parts"));
            }
            Value::Boolean(truth) => truth.into(),
            Value::Integer(n) => wide(n).into(),
            Value::Number(x) => x.into(),
            Value::String(string) => text(&string)?.into(),
            Value::Table(ref table) if !table.raw_get::<Value>("kind")?.is_nil() => {
                self.engine.build(&crate::tables::tree(self.lua, value)?)?.into()
            }
            Value::Table(table) => deeper(|| self.table(&table))?,
            _ if LuaTerm::is(&value) => LuaTerm::of(&value)?.into(),
            other => {
                return refused(
                    ErrorKind::Host,
                    format!("a {} is no value of the engine's", other.type_name()),
                );
            }
        })
    }

    fn table(&mut self, table: &Table) -> Outcome<Datum> {
        let identity = table.to_pointer().addr();
        if self.around.contains(&identity) {
            return refused(ErrorKind::Host, "a table contains itself");
        }
        if self.around.len() > DEEPEST_VALUE {
            return refused(ErrorKind::Host, format!("a value is nested more than {DEEPEST_VALUE} deep"));
        }
        self.around.push(identity);
        let items = table.sequence_values().map(|item| self.value(item?)).collect::<Outcome<Vec<_>>>()?;
        self.around.pop();
        let constructor: Option<String> = table.raw_get("constructor")?;
        if table.pairs::<Value, Value>().count() > items.len() + usize::from(constructor.is_some()) {
            return refused(
                ErrorKind::Host,
                "a table is a list with no holes, and has no other key than `constructor`",
            );
        }
        Ok(match constructor {
            Some(name) => Datum::Data(name, items),
            None => Datum::List(items),
        })
    }
}

/// Holds one Lua value at a time.
pub fn list_of<T>(lua: &Lua, items: &[T], each: impl Fn(&T) -> mlua::Result<Table>) -> mlua::Result<Table> {
    let list = lua.create_table()?;
    items.iter().try_for_each(|item| list.raw_push(each(item)?)).map(|()| list)
}

pub fn explanation(lua: &Lua, binding: &Binding, explanation: &Explanation) -> mlua::Result<Table> {
    let table =
        lua.create_table_from([("title", explanation.title.clone()), ("text", explanation.to_string())])?;
    table.raw_set("calculations", calculations(lua, binding, &explanation.calculations)?).map(|()| table)
}

fn calculations(lua: &Lua, binding: &Binding, all: &[Calculation]) -> mlua::Result<Table> {
    let term = |stage: &Stage| binding.term(stage.term.clone());
    list_of(lua, all, |calculation| {
        let steps = list_of(lua, &calculation.steps, |step| {
            let table = lua.create_table_from([("result", term(&step.result))])?;
            table.raw_set("rule", &step.rule[..])?;
            table.raw_set(
                "bindings",
                lua.create_table_from(step.bindings.iter().map(|(name, value)| (&name[..], term(value))))?,
            )?;
            table.raw_set("asides", deeper(|| calculations(lua, binding, &step.asides))?).map(|()| table)
        })?;
        let table = lua.create_table_from([("start", term(&calculation.start))])?;
        table.raw_set("steps", steps).map(|()| table)
    })
}
