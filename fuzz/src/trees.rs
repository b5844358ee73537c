//! JSON and Lua read a document as the same term, or both refuse it; and what they write, they read back.

use crate::checks::{allowed, limited, required, tree_reads_back};
use crate::{Check, Tally};
use mlua::{Function, Lua, Value};
use squiggol::{Engine, Node, Term};
use squiggol_cli::json;
use squiggol_generators::Choices;
use squiggol_generators::documents::{BINDERS, Document};
use std::sync::Arc;

const FUEL: u64 = 100_000;
const MEMORY: u64 = 64 << 20;

/// Gives the term of a table, and then that of the term's own table.
const THROUGH_LUA: &str = "
local engine = ...
return function(document)
  local term = engine:term(document)
  return term, select(2, pcall(function() return engine:term(term:totable()) end))
end";

struct Host {
    engine: Arc<Engine>,
    lua: Lua,
    through_lua: Function,
}

pub fn start() -> Check {
    let hosts = [Engine::new(), Engine::strict()].map(|engine| {
        let (engine, lua) = (Arc::new(limited(engine, FUEL)), Lua::new());
        let wrapped = squiggol_lua::wrap(&lua, engine.clone());
        let through_lua =
            wrapped.and_then(|engine| lua.load(THROUGH_LUA).call(engine)).expect("the script is right");
        Host { engine, lua, through_lua }
    });
    Box::new(move |bytes, tally| {
        let host = &hosts[usize::from(bytes.len() % 4 == 0)];
        match str::from_utf8(bytes) {
            Ok(text) if text.starts_with('{') => {
                tally.note("raw JSON", true);
                through_json(&host.engine, text);
            }
            _ => _ = both(host, &Document::new(&mut Choices::of(bytes)), tally),
        }
    })
}

fn both(Host { engine, lua, through_lua }: &Host, document: &Document, tally: &mut Tally) -> Option<()> {
    let case = document.json();
    tally.begin(&case);
    let table: Value = lua.load(document.lua()).eval().expect("a document is an expression");
    let (from_json, from_lua) = (through_json(engine, &case), through_lua.call::<(Value, Value)>(table));
    tally.note("built", from_json.is_some());
    if let Some(term) = &from_json {
        text_reads_back(engine, term, &case);
    }
    let kind = |error: &mlua::Error| squiggol_lua::kind_of(&error.to_string()).map(String::from);
    match (from_json, from_lua) {
        (_, Err(error)) if matches!(kind(&error).as_deref(), Some("fuel" | "memory")) => {}
        (None, Err(error)) => assert_eq!(kind(&error).as_deref(), Some("input"), "{case}\n{error}"),
        (Some(term), Ok((first, second))) => {
            let rebuilt = required(engine.build(&term.to_tree().ok()?), &case)?;
            for (wanted, found) in [(term, first), (rebuilt, second)] {
                let term = squiggol_lua::term_from_lua(&found);
                assert!(
                    term.as_ref() == Some(&wanted),
                    "{case}\nis {wanted}\nand from Lua {term:?}, {found:?}"
                );
            }
        }
        (from_json, from_lua) => panic!("{case}\nfrom JSON: {from_json:?}\nfrom Lua: {from_lua:?}"),
    }
    Some(())
}

/// Binders may have any names, and must print as Haskell's. An unknown constant prints as it is, so all are bound.
fn text_reads_back(engine: &Engine, term: &Term, case: &str) -> Option<()> {
    let closed = Node::Lambda(BINDERS.iter().map(|&name| name.into()).collect(), term.to_tree().ok()?);
    let printed = required(allowed(engine.build(&closed.into()), case)?.to_text(), case)?;
    required(engine.reduce(&printed), &format!("{case}\nprints as\n{printed}")).map(drop)
}

/// `serde_json` is the judge of what is JSON.
fn through_json(engine: &Engine, text: &str) -> Option<Term> {
    let tree = json::read(text, MEMORY).map_err(|failure| {
        let answer = json::error(&failure, 1);
        assert!(parsed(&answer).is_some(), "{text}\nis answered with\n{answer}");
        assert!(!answer.contains("the line is not JSON") || parsed(text).is_none(), "{text}\n{answer}");
    });
    let tree = tree.ok()?;
    assert!(
        serde_json::from_str::<serde_json::Value>(text).err().is_none_or(|error| is_beyond_serde(&error)),
        "{text}"
    );
    let term = allowed(engine.build(&tree), text)?;
    required(term.to_text(), text);
    if let Some(tree) = tree_reads_back(engine, &term, text) {
        let answer =
            json::answer(&tree, true, MEMORY).unwrap_or_else(|_| panic!("{text}\ncannot be written"));
        let written = answer.split_once("\"term\":").and_then(|(_, rest)| rest.strip_suffix('}'));
        let again = written
            .and_then(|written| json::read(written, MEMORY).ok())
            .unwrap_or_else(|| panic!("{text}\n{answer}"));
        let [before, after] = [tree, again].map(|tree| required(engine.build(&tree), text));
        assert!(
            before.zip(after).is_none_or(|(before, after)| before == after),
            "{text}\nis written as\n{answer}"
        );
    }
    Some(term)
}

fn parsed(text: &str) -> Option<serde_json::Value> {
    serde_json::from_str(text).ok()
}

fn is_beyond_serde(error: &serde_json::Error) -> bool {
    ["number out of range", "recursion limit"].iter().any(|limit| error.to_string().starts_with(limit))
}
