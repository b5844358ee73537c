//! A program gives the same values after `optimize`, or another calculation, as before.
//!
//! The judge is not the comparison that Squiggol makes itself: the printed result is loaded as plain Haskell into
//! another engine, and runs on inputs of its own. A result that Squiggol's comparison stops is a find too.

use crate::checks::{is_limit, limit, required};
use crate::{Check, Tally};
use squiggol::{Effect, Engine, Module, Outcome, Value};
use squiggol_generators::programs::Program;
use squiggol_generators::{Choices, subjects};
use std::sync::{Arc, Mutex};

const CALCULATION_FUEL: u64 = 20_000_000;
/// Some random programs take exponential time. Their larger inputs are left out.
const CALL_FUEL: u64 = 30_000;
/// A result may take so many times the original's steps, beyond that.
const SLOWDOWN: u64 = 4;
const CALCULATIONS: [&str; 6] = ["normalize", "fusion", "tupling", "accumulate", "toFold", "distribute"];
const PRIMITIVES: &[&str] = &["emit", "check"];

/// An engine, and the calls of its marked primitives.
struct Host {
    engine: Engine,
    module: Option<Module>,
    calls: Arc<Mutex<Vec<String>>>,
}

/// What a call shows before it ends or fails, and does on the way.
#[derive(Debug)]
struct Behaviour {
    shown: String,
    has_failed: bool,
    effects: Vec<String>,
    steps: u64,
}

pub fn start() -> Check {
    let mut hosts = [false, true].map(|is_marked| (Host::new(is_marked), Host::new(is_marked)));
    Box::new(move |bytes, tally| {
        let mut choices = Choices::of(bytes);
        let is_marked = choices.one_in(3);
        let (calculator, judge) = &mut hosts[usize::from(is_marked)];
        check(&calculator.engine, judge, choices, is_marked, tally);
    })
}

fn check(
    engine: &Engine,
    judge: &mut Host,
    mut choices: Choices,
    is_marked: bool,
    tally: &mut Tally,
) -> Option<()> {
    let calculation = choices.one_in(3).then(|| choices.pick(&CALCULATIONS));
    let (subject, mut program) = (choices.pick(&subjects::ALL), Program::new(choices));
    program.primitives = if is_marked { PRIMITIVES } else { &[] };
    let (name, argument) = subject(&mut program);
    // Short inputs have run out by now, and would leave only the least values.
    program.choices = Choices::seeded(program.text.bytes().map(u64::from).sum());
    let mut calls = Vec::new();
    for depth in [1, 1, 2, 2, 3, 3, 4] {
        let value = program.value(argument, depth);
        calls.extend([format!("{name} {}", program.punctured(&value)), format!("{name} {value}")]);
    }
    let source =
        program.text.clone() + &calculation.map_or(String::new(), |each| format!("{name} ==> try {each}\n"));

    tally.begin(&source);
    limit(engine, CALCULATION_FUEL);
    let module = required(engine.load("random.ccp", &source), &source)?;
    engine.take_warnings();
    if calculation.is_none() {
        let done = required(engine.optimize(module), &source)?;
        tally.note("optimized", done.iter().any(|each| each.outcome == Outcome::Changed));
        tally.note("ran out", done.iter().any(|each| matches!(each.outcome, Outcome::RanOut(_))));
    }
    let derived = required(engine.derive(module), &source)?;
    let case = format!("{source}\ngives\n\n{derived}");
    if let Some(warning) = engine.take_warnings().iter().find(|each| !each.title().contains("is unchecked")) {
        panic!("withheld: {warning}\n\nin this case:\n{case}");
    }

    judge.load("program.ccp", &program.text, &case)?;
    let wanted: Vec<_> =
        calls.iter().filter_map(|call| Some((call, judge.behaviour(call, CALL_FUEL)?))).collect();
    judge.load("program.hs", &derived, &case)?;
    for (call, before) in wanted {
        let after = judge.behaviour(call, SLOWDOWN * before.steps + CALL_FUEL);
        let agrees = match &after {
            // A result may be less strict, and so go on where the original fails.
            Some(after) if before.has_failed => {
                after.shown.starts_with(&before.shown)
                    && (call.contains("undefined") || after.effects == before.effects)
            }
            Some(after) => {
                (&after.shown, after.has_failed, &after.effects) == (&before.shown, false, &before.effects)
            }
            None => before.has_failed,
        };
        assert!(agrees, "differs: {call}\nbefore: {before:?}\n after: {after:?}\n\nin this case:\n{case}");
        tally.note("compared", true);
        tally.note("effects", !before.effects.is_empty());
    }
    Some(())
}

impl Host {
    fn new(is_marked: bool) -> Self {
        let host = Self { engine: Engine::new(), module: None, calls: Arc::default() };
        for (&name, effect) in PRIMITIVES.iter().zip([Effect::Impure, Effect::Partial]).filter(|_| is_marked)
        {
            let calls = host.calls.clone();
            host.engine.primitive(name, "Int -> Int", effect).expect("the type is well formed");
            host.engine.implement(name, move |_, arguments| match (effect, &arguments[0]) {
                (Effect::Partial, Value::Integer(7)) => Err("7 is refused".into()),
                (_, argument) => {
                    calls.lock().unwrap().push(format!("{name} {argument:?}"));
                    Ok(vec![argument.clone()])
                }
            });
        }
        host
    }

    /// The module replaces the last, so that none of the original is left when the result runs.
    fn load(&mut self, name: &str, text: &str, case: &str) -> Option<()> {
        limit(&self.engine, CALCULATION_FUEL);
        if let Some(module) = self.module {
            self.engine.unload(module).expect("it is loaded");
        }
        self.module = required(self.engine.load(name, text), case);
        self.module.map(drop)
    }

    /// `None` past the fuel.
    fn behaviour(&self, call: &str, fuel: u64) -> Option<Behaviour> {
        limit(&self.engine, fuel);
        self.calls.lock().unwrap().clear();
        let (mut output, start) = (Vec::new(), self.engine.statistics().steps);
        let mut action =
            required(self.engine.eval_text(&format!("putStr (take 300 (show ({call})))")), call)?;
        let error = action.write_next(&mut output).err();
        (!error.as_ref().is_some_and(is_limit)).then(|| Behaviour {
            shown: String::from_utf8_lossy(&output).trim_end().into(),
            has_failed: error.is_some(),
            effects: self.calls.lock().unwrap().clone(),
            steps: self.engine.statistics().steps - start,
        })
    }
}
