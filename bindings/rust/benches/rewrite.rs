//! What a small pass costs through a warm engine, collections included: `cargo bench -p squiggol`.

use squiggol::{Engine, Result, Tree, Value};
use std::hint::black_box;
use std::time::Instant;

const RULES: &str = "unit [| 1 * x |] = [| x |]";

/// `1 * (v - n)`, which is a new term each time.
fn product(n: i64) -> Tree {
    Tree::call("*", [Tree::integer(1), Tree::call("-", [Tree::variable(format!("v{n}")), Tree::integer(n)])])
}

/// The process's peak resident memory so far, where the system tells it.
fn peak_memory() -> String {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap_or("unknown").trim().into()
}

fn measure(name: &str, passes: i64, pass: impl Fn(i64) -> Result<()>) -> Result<()> {
    pass(0)?;
    let start = Instant::now();
    (0..passes / 10).try_for_each(&pass)?;
    let early = peak_memory();
    (passes / 10..passes).try_for_each(&pass)?;
    let each = start.elapsed().as_secs_f64() * 1e6 / passes as f64;
    println!(
        "{name:<44}{each:>8.1} µs   {passes:>7} passes; peak memory {early} after a tenth, {} after all",
        peak_memory()
    );
    Ok(())
}

fn main() -> Result<()> {
    let engine = Engine::new();
    engine.define("isSmall", "Int -> Bool", |_, n| Ok(vec![Value::Bool(n[0].as_integer() < Some(10))]))?;
    engine.load("rules.ccp", RULES)?;
    let term = engine.build(&product(0))?;
    measure("rewrite a term that the engine has", 1_000_000, |_| {
        engine.rewrite("innermost unit", &term).map(|each| drop(black_box(each)))
    })?;
    measure("build a new tree, rewrite, read back", 1_000_000, |n| {
        let result = engine.rewrite("innermost unit", &engine.build(&product(n))?)?;
        result.map(|term| term.to_tree()).transpose().map(|tree| drop(black_box(tree)))
    })?;
    measure("the same from text to text", 1_000_000, |n| {
        let result = engine.rewrite("innermost unit", &engine.term(&format!("1 * (v{n} - {n})"))?)?;
        result.map(|term| term.to_text()).transpose().map(|text| drop(black_box(text)))
    })?;
    measure("evaluate a call of a host function", 1_000_000, |_| {
        engine.eval("isSmall 3")?.try_for_each(|each| each.map(drop))
    })?;
    let strict = Engine::strict();
    measure("optimize three stages, for a strict host", 2000, |n| {
        let term = strict.term(&format!("sum (map (* {n}) (filter even (xs :: [Int])))"))?;
        strict.rewrite("optimize", &term).map(|each| drop(black_box(each)))
    })
}
