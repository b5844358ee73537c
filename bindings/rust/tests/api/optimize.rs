//! `optimize`, on random programs: a result equals its original, is no stricter and repeats no work; and
//! the comparison never has to stop one.

use crate::calculations::{FUEL, measure};
use squiggol::{Engine, Limit, Limits, Outcome};
use squiggol_generators::Choices;
use squiggol_generators::programs::Program;
use squiggol_generators::subjects::{self, Subject};

/// What the call shows before it fails, if it does.
fn shown_so_far(engine: &Engine, call: &str, fuel: u64) -> String {
    let (mut limits, mut output) = (Limits::default(), Vec::new());
    limits.fuel = Some(fuel);
    engine.set_limits(limits);
    _ = engine.eval_text(&format!("putStr (take 300 (show ({call})))")).unwrap().write_next(&mut output);
    engine.set_limits(Limits::default());
    String::from_utf8(output).unwrap().trim_end().into()
}

fn check(subject: Subject, least_percent_changed: usize) {
    let (seeds, mut changed) = (crate::seeds(30), 0);
    for seed in seeds.clone() {
        let mut program = Program::new(Choices::seeded(seed));
        let (name, argument) = subject(&mut program);
        let (engine, context) = (Engine::new(), format!("seed {seed}:\n{}", program.text));
        let module =
            engine.load("random.ccp", &program.text).unwrap_or_else(|error| panic!("{context}\n{error}"));
        let values: Vec<_> = (0..12).map(|n| program.value(argument, n / 3 + 1)).collect();
        let total: Vec<_> = values
            .iter()
            .map(|value| format!("{name} {value}"))
            .filter_map(|call| Some((measure(&engine, &call, FUEL)?, call)))
            .collect();
        let partial: Vec<_> = values
            .iter()
            .map(|value| format!("{name} {}", program.punctured(value)))
            .map(|call| (shown_so_far(&engine, &call, FUEL), call))
            .collect();
        let done = engine.optimize(module).unwrap_or_else(|error| panic!("{context}\n{error}"));
        let derived = engine.derive(module).unwrap_or_else(|error| panic!("{context}\n{error}"));
        let context = format!("{context}\n{derived}");
        let warnings: Vec<_> = engine.take_warnings().iter().map(ToString::to_string).collect();
        assert!(warnings.is_empty(), "{context}\n{}", warnings.concat());
        assert!(
            done.iter().all(|each| matches!(each.outcome, Outcome::Changed | Outcome::Kept)),
            "{context}"
        );
        let plain = Engine::new();
        plain.load("derived.hs", &derived).unwrap();
        for ((value, steps), call) in total {
            let (found, taken) = measure(&plain, &call, 4 * FUEL).unwrap_or_default();
            assert_eq!(found, value, "{call}\n{context}");
            assert!(taken <= 2 * steps, "{call} takes {taken} steps, and took {steps}\n{context}");
        }
        for (start, call) in partial {
            let found = shown_so_far(&plain, &call, 4 * FUEL);
            assert!(found.starts_with(&start), "{call} shows {found}, and showed {start}\n{context}");
        }
        changed +=
            usize::from(done.iter().any(|each| each.function == name && each.outcome == Outcome::Changed));
    }
    let percent = 100 * changed / seeds.count();
    assert!(percent >= least_percent_changed, "only {percent}% of the programs change");
}

#[test]
fn pipelines_keep_their_meaning() {
    check(subjects::pipeline, 35);
}

#[test]
fn recursions_keep_their_meaning() {
    check(subjects::recursion, 20);
}

#[test]
fn combinations_keep_their_meaning() {
    check(subjects::combination, 50);
}

#[test]
fn idioms_keep_their_meaning() {
    check(subjects::idiom, 70);
}

#[test]
fn overlapping_calls_keep_their_meaning() {
    check(subjects::overlapping, 40);
}

const TWO_FUNCTIONS: &str = "\
slow :: Int -> Int
slow n = if n < 2 then n else slow (n - 1) + slow (n - 2)

quick :: [Int] -> [Int] -> Int
quick x y = length (x ++ y)
";

fn steps_for(function: &str) -> u64 {
    let engine = Engine::new();
    let module = engine.load("two.hs", TWO_FUNCTIONS).unwrap();
    let before = engine.statistics().steps;
    assert_eq!(engine.optimize_function(module, function).unwrap().outcome, Outcome::Changed);
    engine.statistics().steps - before
}

#[test]
fn each_function_has_its_own_budget() {
    let (engine, mut limits) = (Engine::new(), Limits::default());
    let module = engine.load("two.hs", TWO_FUNCTIONS).unwrap();
    limits.fuel = Some((steps_for("slow") + steps_for("quick")) / 2);
    engine.set_limits(limits);
    let outcomes: Vec<_> = engine.optimize(module).unwrap().into_iter().map(|each| each.outcome).collect();
    assert_eq!(outcomes, [Outcome::RanOut(Limit::Fuel), Outcome::Changed]);
    let derived = engine.derive(module).unwrap();
    assert!(derived.contains("slow (n - 1) + slow (n - 2)") && derived.contains("length x + length y"));
}

#[test]
fn ten_times_the_functions_take_ten_times_the_steps() {
    let steps = |functions: usize| {
        let function = |n| format!("f{n} :: [Int] -> Int\nf{n} x = sum (map (+ {n}) x) + f0 (drop 1 x)\n");
        let text = (1..=functions)
            .fold("f0 :: [Int] -> Int\nf0 = length\n".to_string(), |text, n| text + &function(n));
        let engine = Engine::new();
        let module = engine.load("many.hs", &text).unwrap();
        let changed =
            engine.optimize(module).unwrap().iter().filter(|each| each.outcome == Outcome::Changed).count();
        assert_eq!(changed, functions);
        engine.derive(module).unwrap();
        engine.statistics().steps
    };
    let (few, many) = (steps(10), steps(100));
    assert!(many < 14 * few, "{few} steps, and then {many}");
}
