//! The host's data types and primitives, and the functions that evaluate those.

use crate::state::Shared;
use crate::work::{Failure, Worked};
use crate::{Effect, Engine, Error, Result, Value};
use squiggol_compiler::error::{Error as Cause, Result as Caused};
use squiggol_compiler::host::{self, DEEPEST_VALUE, Functions};
use squiggol_compiler::session::Session;
use squiggol_vm::term::TermId;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Weak};

/// What a function of the host gives: no result, one or many, each of which is a solution; or any error.
pub type HostResult = std::result::Result<Vec<Value>, Box<dyn std::error::Error + Send + Sync>>;

pub(crate) type Function = Arc<dyn Fn(&Engine, &[Value]) -> HostResult + Send + Sync>;

impl Engine {
    /// Declares what the host's language has: data types, primitives, or anything else that a module can. Later
    /// terms and modules see it with no import, and it hides what the Prelude or an earlier declaration has.
    ///
    /// ```
    /// let engine = squiggol::Engine::new();
    /// engine.declare("data Shape = Dot | Square Int")?;
    /// engine.load("area.hs", "area Dot = 0\narea (Square n) = n * n")?;
    /// assert_eq!(engine.eval_text("area (Square 3)")?.next().unwrap()?, "9");
    /// # Ok::<(), squiggol::Error>(())
    /// ```
    pub fn declare(&self, declarations: &str) -> Result<()> {
        self.call(|work| Ok(work.session.declare(declarations)?))
    }

    /// Declares a primitive: a name with a type and no definition. The standard calculations never copy, drop or
    /// reorder a call of one that is [`Effect::Partial`] or [`Effect::Impure`], which must be a function.
    ///
    /// ```
    /// let engine = squiggol::Engine::strict();
    /// engine.primitive("next", "() -> Int", squiggol::Effect::Impure)?;
    /// assert_eq!(engine.rewrite("sum2Double", &engine.term("next () + next ()")?)?, None);
    /// # Ok::<(), squiggol::Error>(())
    /// ```
    pub fn primitive(&self, name: &str, ty: &str, effect: Effect) -> Result<()> {
        self.call(|work| Ok(work.session.declare_primitive(name, ty, effect)?))
    }

    /// Gives the primitives of this name the function that evaluates them, whenever a program or a calculation calls
    /// one with all its arguments. Those are fully evaluated, and the results are checked against the type.
    ///
    /// The function may use the engine that it is given, and should not hold one of its own, which could then never
    /// be freed. An error or a panic in it ends the call that reached it with [`ErrorKind::Host`](crate::ErrorKind::Host).
    /// A function whose result is `()` may give no value for it. It must not wait for another thread that uses the engine
    /// or its terms, since that thread waits for it.
    pub fn implement(
        &self,
        name: &str,
        function: impl Fn(&Engine, &[Value]) -> HostResult + Send + Sync + 'static,
    ) {
        let earlier = self.state(|state| state.functions.insert(name.into(), Arc::new(function)));
        drop(earlier);
    }

    /// Declares a pure [`primitive`](Self::primitive), and [`implement`](Self::implement)s it. One of the type
    /// `Code a -> Code a` is a rule.
    ///
    /// ```
    /// let engine = squiggol::Engine::new();
    /// engine.define("isSmall", "Int -> Bool", |_, arguments| Ok(vec![(arguments[0].as_integer() < Some(10)).into()]))?;
    /// assert_eq!(engine.eval_text("filter isSmall [1, 20, 3]")?.next().unwrap()?, "[1,3]");
    /// # Ok::<(), squiggol::Error>(())
    /// ```
    pub fn define(
        &self,
        name: &str,
        ty: &str,
        function: impl Fn(&Engine, &[Value]) -> HostResult + Send + Sync + 'static,
    ) -> Result<()> {
        self.primitive(name, ty, Effect::Pure).map(|()| self.implement(name, function))
    }
}

/// How a session reaches its engine's functions.
pub(crate) struct Evaluators(pub Weak<Shared>);

impl Evaluators {
    fn find(&self, name: &str) -> Option<(Engine, Function)> {
        let engine = Engine(self.0.upgrade()?);
        engine.state(|state| state.functions.get(name).cloned()).map(|function| (engine, function))
    }
}

impl Functions for Evaluators {
    fn has(&self, name: &str) -> bool {
        self.find(name).is_some()
    }

    fn call(
        &self,
        session: &mut Session,
        name: &str,
        arguments: Vec<host::Value<TermId>>,
    ) -> Caused<Vec<host::Value<TermId>>> {
        let Some((engine, function)) = self.find(name) else { return Ok(Vec::new()) };
        let results = engine.inside(session, |work| {
            let arguments = arguments
                .into_iter()
                .map(|each| each.try_map(&mut |id| work.term(id)))
                .collect::<Worked<Vec<_>>>()?;
            let results = engine
                .lend(work.session, || catch_unwind(AssertUnwindSafe(|| function(&engine, &arguments))))?;
            let results = results.unwrap_or_else(|panic| {
                let message = panic
                    .downcast_ref::<&str>()
                    .copied()
                    .or(panic.downcast_ref::<String>().map(String::as_str));
                Err(format!("it panicked: {}", message.unwrap_or("with no message")).into())
            });
            results
                .and_then(shallow)
                .map_err(|cause| failed(name, cause))?
                .into_iter()
                .map(|each| each.try_map(&mut |term| work.id(&term)))
                .collect()
        });
        results.map_err(|failure| match failure {
            Failure::Ready(error) => failed(name, error.into()),
            Failure::Cause(cause) => cause,
        })
    }
}

/// Values that are too deep are taken apart, since to drop one would overflow the stack.
fn shallow(values: Vec<Value>) -> HostResult {
    let mut pending: Vec<_> = values.iter().map(|value| (value, 0)).collect();
    while let Some((value, depth)) = pending.pop_if(|(_, depth)| *depth <= DEEPEST_VALUE) {
        if let Value::List(parts) | Value::Tuple(parts) | Value::Data(_, parts) = value {
            pending.extend(parts.iter().map(|part| (part, depth + 1)));
        }
    }
    if pending.is_empty() {
        return Ok(values);
    }
    let mut pending = values;
    while let Some(value) = pending.pop() {
        if let Value::List(parts) | Value::Tuple(parts) | Value::Data(_, parts) = value {
            pending.extend(parts);
        }
    }
    Err(format!("it gave a value that is nested more than {DEEPEST_VALUE} deep").into())
}

fn failed(name: &str, cause: Box<dyn std::error::Error + Send + Sync>) -> Cause {
    let message = cause
        .downcast_ref::<Error>()
        .map_or_else(|| cause.to_string(), |error| error.report().title().into());
    // A failure deep inside calls of calls names only the innermost function.
    let is_passed_on =
        cause.downcast_ref::<Error>().is_some_and(|error| error.kind() == crate::ErrorKind::Host);
    Cause::Host(
        if is_passed_on { message } else { format!("the host's `{name}` failed: {message}") },
        None,
        Some(cause.into()),
    )
}
