//! The matcher, the printer, the calculations and the limits, through the public API.

mod calculations;
mod cost;
mod effects;
mod engine;
mod finds;
mod functions;
mod limits;
mod matching;
mod memory;
mod optimize;
mod printing;
mod prompt;
mod trees;

/// `SQUIGGOL_CASES` raises the number of cases of each property test, for a longer hunt.
fn seeds(quick: u64) -> std::ops::Range<u64> {
    0..std::env::var("SQUIGGOL_CASES").map_or(quick, |cases| cases.parse().unwrap())
}

fn eval(engine: &squiggol::Engine, source: &str, expression: &str) -> squiggol::Result<String> {
    engine.load("test.ccp", source)?;
    Ok(engine.eval_text(expression)?.collect::<Result<Vec<_>, _>>()?.join(" ; "))
}
