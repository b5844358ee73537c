//! A target for a user's own rule: wherever it applies in a random function, that keeps its values.

use crate::Check;
use crate::checks::{limited, required};
use squiggol::{Engine, Folders, Result, Term};
use squiggol_generators::{Choices, expressions};

const FUEL: u64 = 1_000_000;
const MOST_REWRITES: usize = 8;

/// `rule` is an expression in the scope of the module. It is an error if either is refused.
pub fn start(name: &str, module: &str, rule: &str) -> Result<Check> {
    let (engine, rule) = (limited(Engine::new(), FUEL), format!("somewhere ({rule})"));
    engine.set_resolver(Folders::default());
    engine.load(name, module)?;
    engine.apply(&rule, &engine.term("()")?)?;
    Ok(Box::new(move |bytes, tally| {
        let mut choices = Choices::of(bytes);
        let depth = choices.within(1..4) as u32;
        let text = format!("({}) :: Int -> Int", expressions::function(&mut choices, depth));
        tally.note("rewritten", check(&engine, &rule, &text).is_some_and(|rewrites| rewrites > 0));
    }))
}

/// How many rewrites were compared.
fn check(engine: &Engine, rule: &str, text: &str) -> Option<usize> {
    let before = required(engine.term(text), text)?;
    let results = required(engine.apply(rule, &before), text)?.take(MOST_REWRITES);
    let results: Vec<_> = results.map_while(|result| required(result, text)).collect();
    for after in &results {
        let (wanted, found) = (values(engine, &before).ok()?, values(engine, after));
        let found = found.unwrap_or_else(|error| format!("the error: {}", error.report().title()));
        assert!(
            found == wanted,
            "the rule is wrong. On [-2 .. 4],\n  {before}\ngives {wanted}, but\n  {after}\ngives {found}"
        );
    }
    Some(results.len())
}

fn values(engine: &Engine, function: &Term) -> Result<String> {
    engine.eval_text(&format!("map (({}) :: Int -> Int) [-2 .. 4]", function.to_text()?))?.collect()
}
