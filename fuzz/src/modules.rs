//! No bytes panic as a module of any dialect; and what `derive` and `optimize` print of one is a module too.

use crate::checks::{allowed, limited, required, warnings_blame_the_input};
use crate::{Check, Tally};
use squiggol::{Engine, Outcome};

const FUEL: u64 = 400_000;

pub fn start() -> Check {
    let engine = limited(Engine::new(), FUEL);
    Box::new(move |bytes, tally| {
        let Some(text) = allowed(squiggol::decode("input.hs", bytes.into()), "") else { return };
        check(&engine, "input.ccp", &text, tally);
        // The dialects differ only at the front, so one of the others is enough. Literate text has to be made.
        match bytes.len() % 4 {
            0 if text.contains("\n>") || text.contains("\\begin") => {
                check(&engine, "input.lhs", &text, tally)
            }
            0 => check(
                &engine,
                "input.lhs",
                &String::from_iter(text.lines().map(|line| format!("> {line}\n"))),
                tally,
            ),
            1 => check(&engine, "input.hs", &text, tally),
            _ => reprint(&engine, &text, tally),
        }
    })
}

fn check(engine: &Engine, name: &str, text: &str, tally: &mut Tally) {
    let case = &format!("{name}:\n{text}");
    let derived = allowed(engine.load(name, text), case).and_then(|module| {
        tally.note("loaded", true);
        required(engine.unread(module), case);
        if name.ends_with("hs") {
            let done = allowed(engine.optimize(module), case).unwrap_or_default();
            tally.note("optimized", done.iter().any(|each| each.outcome == Outcome::Changed));
        }
        let derived = allowed(engine.derive(module), case);
        allowed(engine.run(module, &mut std::io::sink()), case);
        required(engine.unload(module), case);
        derived
    });
    warnings_blame_the_input(engine, case);
    if let Some(derived) = derived.filter(|derived| derived != text) {
        tally.note("derived", true);
        let name = if name.ends_with(".lhs") { "output.lhs" } else { "output.hs" };
        let module = required(engine.load(name, &derived), &format!("{case}\ngives\n{derived}"));
        module.map(|module| engine.unload(module));
    }
}

/// Has one definition replaced by itself, which takes it through the printer and compares it with the original.
fn reprint(engine: &Engine, text: &str, tally: &mut Tally) {
    let Ok(module) = engine.load("input.ccp", text) else { return };
    let functions = required(engine.functions(module), text).unwrap_or_default();
    required(engine.unload(module), text);
    let Some(function) = functions.get(text.len() / 4 % functions.len().max(1)) else { return };
    if text.contains("==>") || text.contains('⇒') {
        return;
    }
    let text = format!("{text}\n{function} ==> \\code -> code\n");
    let Some(module) = allowed(engine.load("input.ccp", &text), &text) else { return };
    let derived = engine.derive(module);
    if let Err(error) = &derived {
        assert!(
            !error.report().title().contains("differs from the original"),
            "{error}\n\nin this case:\n{text}"
        );
    }
    tally.note("reprinted", allowed(derived, &text).is_some());
    required(engine.unload(module), &text);
}
