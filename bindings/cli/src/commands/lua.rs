//! `squiggol lua`: runs a script on the vendored Lua.

use super::Job;
use crate::failure::{Failure, Outcome, hint_for};
use crate::files;
use crate::messages::Message;
use mlua::chunk::ChunkMode;
use mlua::{Function, Lua, Value, Variadic};
use squiggol::{ErrorKind, Limit, Limits};
use std::path::Path;

const LIMITS: [Limit; 3] = [Limit::Fuel, Limit::Memory, Limit::Time];

impl Job {
    /// The limits are the defaults of the script's engines. Those on memory and time also hold for Lua itself.
    pub(super) fn lua(&mut self, script: &Path, arguments: Vec<String>) -> Outcome {
        let (name, text) = files::read(script, self.options.most_input_bytes())?;
        // A script can catch any error, so only another thread can be sure to end it.
        if let Some(timeout) = self.options.timeout {
            std::thread::spawn(move || {
                std::thread::sleep(timeout);
                Message::error("time", "out of time").hint(&hint_for(Limit::Time)).tell();
                std::process::exit(3);
            });
        }
        self.set_limits(Limits::default().fuel);
        let mut limits = self.engine.limits();
        limits.time = None;
        let lua = Lua::new();
        let Err(error) = run(&lua, limits, &name, &text, arguments) else { return Ok(()) };
        let (message, kind) = match error {
            mlua::Error::MemoryError(_) => ("the script is out of memory".into(), Some("memory".into())),
            mlua::Error::RuntimeError(message) | mlua::Error::SyntaxError { message, .. } => {
                let kind = squiggol_lua::kind_of(&message).map(String::from);
                (message, kind)
            }
            other => (other.to_string(), None),
        };
        // An engine's error has its own traceback, and Lua adds the same again.
        let end = message.match_indices("\nstack traceback:").nth(1).map_or(message.len(), |second| second.0);
        drop(lua);
        let error = Message::error(kind.as_deref().unwrap_or("lua"), &message[..end]);
        let limit = LIMITS.into_iter().find(|&limit| kind.as_deref() == Some(ErrorKind::Limit(limit).name()));
        let hint = limit.map(|limit| format!("{}, or in `squiggol.new`", hint_for(limit)));
        hint.as_deref().into_iter().fold(error, Message::hint).tell();
        Err(Failure::Reported(if limit.is_some() { 3 } else { 1 }))
    }
}

fn run(lua: &Lua, limits: Limits, name: &str, text: &str, arguments: Vec<String>) -> mlua::Result<()> {
    lua.register_module("squiggol", squiggol_lua::module(lua, limits)?)?;
    let traceback = lua.create_function(|lua, (message, level): (Value, Option<usize>)| match message {
        Value::String(text) => {
            lua.traceback(Some(&text.to_string_lossy()), level.unwrap_or(1)).map(Value::String)
        }
        Value::Nil => lua.traceback(None, level.unwrap_or(1)).map(Value::String),
        other => Ok(other),
    })?;
    let setup: Function = lua.load(include_str!("setup.lua")).set_name("=setup").into_function()?;
    setup.call::<()>((traceback, name, Variadic::from(arguments.clone())))?;
    lua.set_memory_limit(limits.memory.unwrap_or(0))?;
    // A `#!` line becomes a comment, so that the lines keep their numbers.
    let text = text.trim_start_matches('\u{feff}');
    let text = if text.starts_with('#') { format!("--{text}") } else { text.into() };
    // Lua does not check a binary chunk, and mlua would take one by its first bytes.
    lua.load(text).set_mode(ChunkMode::Text).set_name(format!("@{name}")).call(Variadic::from(arguments))
}
