//! The functions that `squiggol.lua` is written in. Each gives `true` and its results, or `false`, a kind and a message.

use crate::callbacks::StateId;
use crate::failure::{Outcome, refused};
use crate::handles::{Binding, LuaModule, LuaTerm, Stream};
use crate::{tables, values};
use mlua::{AnyUserData, FromLuaMulti, IntoLuaMulti, Lua, MultiValue, Table, Value};
use squiggol::{Effect, Engine, ErrorKind, Folders, Limits, Module, Term};
use std::sync::Arc;
use std::time::Duration;

struct Natives<'a> {
    lua: &'a Lua,
    state: StateId,
    table: Table,
}

/// What a method of an engine works with.
struct This<'a> {
    lua: &'a Lua,
    state: StateId,
    binding: Binding,
    engine: Arc<Engine>,
}

impl Natives<'_> {
    fn add<A: FromLuaMulti, R: IntoLuaMulti>(
        &self,
        name: &str,
        function: impl Fn(&Lua, A) -> Outcome<R> + Send + 'static,
    ) -> mlua::Result<()> {
        let state = self.state;
        let native = self.lua.create_function(move |lua, arguments: MultiValue| {
            state.enter(lua);
            match A::from_lua_multi(arguments, lua)
                .map_err(Into::into)
                .and_then(|arguments| function(lua, arguments))
            {
                Ok(results) => (true, results).into_lua_multi(lua),
                Err(failure) => (false, failure.kind.name(), failure.message).into_lua_multi(lua),
            }
        })?;
        self.table.raw_set(name, native)
    }

    fn method<A: FromLuaMulti + 'static, R: IntoLuaMulti + 'static>(
        &self,
        name: &str,
        method: fn(&This, A) -> Outcome<R>,
    ) -> mlua::Result<()> {
        let state = self.state;
        self.add(name, move |lua, (binding, arguments): (AnyUserData, A)| {
            let binding = binding.borrow::<Binding>()?.clone();
            method(&This { lua, state, engine: binding.engine()?, binding }, arguments)
        })
    }
}

pub fn functions(lua: &Lua) -> mlua::Result<Table> {
    let natives = Natives { lua, state: StateId::new(), table: lua.create_table()? };
    let traceback = lua.create_function(|lua, level| lua.traceback(None, level))?;
    natives.table.raw_set("traceback", traceback)?;
    for_engines(&natives)?;
    for_modules(&natives)?;
    for_terms(&natives)?;
    for_streams(&natives)?;
    Ok(natives.table)
}

fn for_engines(natives: &Natives) -> mlua::Result<()> {
    natives.add("new", |lua, (is_strict, folders): (bool, Option<Vec<String>>)| {
        let engine = if is_strict { Engine::strict() } else { Engine::new() };
        engine.set_limits(lua.app_data_ref::<Limits>().map_or_else(Limits::default, |limits| *limits));
        folders.into_iter().for_each(|folders| engine.set_resolver(Folders::new(folders)));
        Ok(Binding::new(engine.into()))
    })?;
    natives.add("close", |_, binding: AnyUserData| {
        Ok(binding.borrow::<Binding>().map(|binding| binding.close())?)
    })?;
    natives.method("limit", |this, (name, amount): (String, Option<f64>)| {
        let mut limits = this.engine.limits();
        match &name[..] {
            "fuel" => limits.fuel = amount.map(|steps| steps as u64),
            "memory" => limits.memory = amount.map(|bytes| bytes as usize),
            _ => limits.time = amount.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok()),
        }
        this.engine.set_limits(limits);
        Ok(())
    })?;
    natives.method("declare", |this, text: String| Ok(this.engine.declare(&text)?))?;
    natives.method("primitive", |this, (name, ty, effect): (String, String, String)| {
        let effect = match &effect[..] {
            "pure" => Effect::Pure,
            "partial" => Effect::Partial,
            "impure" => Effect::Impure,
            _ => {
                return refused(
                    ErrorKind::Input,
                    format!("an effect is \"pure\", \"partial\" or \"impure\", and not {effect:?}"),
                );
            }
        };
        Ok(this.engine.primitive(&name, &ty, effect)?)
    })?;
    natives.method("implement", |this, (object, name): (usize, String)| {
        this.engine.implement(&name, this.state.function(object, name.clone()));
        Ok(())
    })?;
    natives.method("explain", |this, explains| {
        this.engine.set_explaining(explains);
        Ok(())
    })?;
    natives.method("explanations", |this, ()| {
        Ok(values::list_of(this.lua, &this.engine.take_explanations(), |each| {
            values::explanation(this.lua, &this.binding, each)
        })?)
    })?;
    natives.method("warnings", |this, ()| {
        Ok(this.engine.take_warnings().iter().map(ToString::to_string).collect::<Vec<_>>())
    })?;
    natives.method("collect", |this, ()| {
        this.engine.collect();
        Ok(())
    })?;
    natives.method("statistics", |this, ()| {
        let used = this.engine.statistics();
        let fields = [
            ("steps", used.steps),
            ("peak_memory", used.peak_memory as u64),
            ("memory", used.memory as u64),
            ("terms", used.terms as u64),
        ];
        Ok(this.lua.create_table_from(fields)?)
    })
}

fn module(value: &Value) -> Outcome<Module> {
    let module = value.as_userdata().and_then(|data| data.borrow::<LuaModule>().ok());
    module.map_or_else(
        || refused(ErrorKind::Input, format!("a module is needed, and this is a {}", value.type_name())),
        |module| Ok(module.0),
    )
}

fn for_modules(natives: &Natives) -> mlua::Result<()> {
    natives.method("load", |this, (text, name): (mlua::LuaString, String)| {
        Ok(LuaModule(this.engine.load(&name, &squiggol::decode(&name, text.as_bytes().to_vec())?)?))
    })?;
    natives.method("unload", |this, value| Ok(this.engine.unload(module(&value)?)?))?;
    natives.method("derive", |this, value| Ok(this.engine.derive(module(&value)?)?))?;
    natives.method("law", |this, text: String| Ok(this.engine.law(&text)?))?;
    natives.method("optimize", |this, value| {
        Ok(values::list_of(this.lua, &this.engine.optimize(module(&value)?)?, |each| {
            let outcome = match each.outcome {
                squiggol::Outcome::Changed => "changed",
                squiggol::Outcome::RanOut(limit) => ErrorKind::Limit(limit).name(),
                _ => "kept",
            };
            this.lua.create_table_from([
                ("name", &each.function[..]),
                ("outcome", outcome),
                ("summary", &each.summary),
            ])
        })?)
    })
}

impl This<'_> {
    /// A string is a term's text, and anything but a term is a tree.
    fn term(&self, value: Value) -> Outcome<Term> {
        match value {
            Value::String(text) => Ok(self.engine.term(&values::text(&text)?)?),
            _ if LuaTerm::is(&value) => LuaTerm::of(&value),
            _ => Ok(self.engine.build(&tables::tree(self.lua, value)?)?),
        }
    }
}

fn for_terms(natives: &Natives) -> mlua::Result<()> {
    natives.method("term", |this, value: Value| {
        let is_term = LuaTerm::is(&value);
        let term = this.term(value)?;
        // To build a term again checks whose it is.
        Ok(this.binding.term(if is_term { this.engine.build(&term.into())? } else { term }))
    })?;
    natives.add("text", |_, term| Ok(LuaTerm::of(&term)?.to_text()?))?;
    natives.add("table", |lua, term| Ok(tables::table(lua, &LuaTerm::of(&term)?.to_tree()?)?))?;
    natives.add("equal", |_, (one, other)| {
        Ok(LuaTerm::is(&one) && LuaTerm::is(&other) && LuaTerm::of(&one)?.equals(&LuaTerm::of(&other)?)?)
    })?;
    natives.add("release", |_, term: AnyUserData| {
        Ok(term.borrow_mut::<LuaTerm>().map(|mut term| term.release())?)
    })
}

fn for_streams(natives: &Natives) -> mlua::Result<()> {
    natives.method("apply", |this, (rule, term): (String, Value)| {
        Ok(Stream::Terms(this.engine.apply(&rule, &this.term(term)?)?))
    })?;
    natives.method("match", |this, (pattern, term): (String, Value)| {
        Ok(Stream::Matches(this.engine.matches(&pattern, &this.term(term)?)?))
    })?;
    natives.method("eval", |this, text: String| Ok(Stream::Values(this.engine.eval(&text)?)))?;
    natives.method("show", |this, text: String| Ok(Stream::Texts(this.engine.eval_text(&text)?)))?;
    natives.method("rewrite", |this, (rule, term): (String, Value)| {
        let mut results = this.engine.apply(&rule, &this.term(term)?)?;
        let first = results.next().transpose()?.map(|term| this.binding.term(term));
        Ok(match first {
            Some(term) => term.into_lua_multi(this.lua)?,
            None => (Value::Nil, results.why_none().to_string()).into_lua_multi(this.lua)?,
        })
    })?;
    natives.method("next", |this, stream: AnyUserData| {
        let This { lua, binding, .. } = this;
        let Ok(mut stream) = stream.borrow_mut::<Stream>() else {
            return refused(
                ErrorKind::Input,
                "a stream cannot be asked for a solution by a function that it has called",
            );
        };
        let next = match &mut *stream {
            Stream::Terms(terms) => terms.next().transpose()?.map(|term| lua.pack(binding.term(term))),
            Stream::Values(all) => all.next().transpose()?.map(|value| values::to_lua(lua, binding, &value)),
            Stream::Texts(texts) => texts.next().transpose()?.map(|text| lua.pack(text)),
            Stream::Matches(matches) => matches.next().transpose()?.map(|found| {
                lua.create_table_from(found.iter().map(|(name, term)| (name, binding.term(term.clone()))))
                    .map(Value::Table)
            }),
            Stream::Closed => None,
        };
        if next.is_none() {
            *stream = Stream::Closed;
        }
        Ok(next.transpose()?)
    })
}
