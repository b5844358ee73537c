//! Each standard calculation, on random programs: its result equals its input when run, is no stricter,
//! and repeats no work.

use squiggol::{Engine, Limits};
use squiggol_generators::Choices;
use squiggol_generators::programs::Program;
use squiggol_generators::subjects::{Subject, over_replacement, pipeline, recursion, side_by_side};

/// Some random programs take exponential time. Their larger inputs are left out.
pub const FUEL: u64 = 100_000;

/// The value's first characters, and the steps that they take once all is compiled; `None` past the fuel.
pub fn measure(engine: &Engine, call: &str, fuel: u64) -> Option<(String, u64)> {
    let mut limits = Limits::default();
    limits.fuel = Some(fuel);
    engine.set_limits(limits);
    let once = || {
        let before = engine.statistics().steps;
        let value = engine.eval_text(&format!("take 3000 (show ({call}))")).unwrap().next().unwrap();
        Some((value.ok()?, engine.statistics().steps - before))
    };
    let measured = once().and(once());
    engine.set_limits(Limits::default());
    measured
}

fn check(calculation: &str, subject: Subject, least_percent_changed: usize) {
    let (seeds, mut changed) = (crate::seeds(40), 0);
    for seed in seeds.clone() {
        let mut program = Program::new(Choices::seeded(seed));
        let (name, argument) = subject(&mut program);
        let (engine, source) = (Engine::new(), format!("{}{name} ==> try {calculation}\n", program.text));
        let context = format!("seed {seed}:\n{source}");
        let module = engine.load("random.ccp", &source).unwrap_or_else(|error| panic!("{context}\n{error}"));
        let calls: Vec<_> =
            (0..8).map(|n| format!("{name} {}", program.value(argument, n / 2 + 1))).collect();
        let wanted: Vec<_> =
            calls.iter().filter_map(|call| Some((call, measure(&engine, call, FUEL)?))).collect();
        let derived = engine.derive(module).unwrap_or_else(|error| panic!("{context}\n{error}"));
        // The comparison warns of a result that is stricter.
        let warnings: Vec<_> = engine.take_warnings().iter().map(ToString::to_string).collect();
        assert!(
            warnings.iter().all(|warning| warning.contains("is unchecked")),
            "{context}\n{derived}\n{}",
            warnings.concat()
        );
        let plain = Engine::new();
        plain.load("derived.hs", &derived).unwrap();
        for (call, (value, steps)) in wanted {
            let (found, taken) = measure(&plain, call, 4 * FUEL).unwrap_or_default();
            assert_eq!(found, value, "{call}\n{context}\n{derived}");
            assert!(taken <= 2 * steps, "{call} takes {taken} steps, and took {steps}\n{context}\n{derived}");
        }
        let unchanged = Engine::new();
        let module = unchanged.load("same.ccp", &format!("{}{name} ==> id\n", program.text)).unwrap();
        changed += usize::from(unchanged.derive(module).unwrap() != derived);
    }
    let percent = 100 * changed / seeds.count();
    assert!(percent >= least_percent_changed, "{calculation} changes only {percent}% of the programs");
}

#[test]
fn normalize_keeps_meaning() {
    check("normalize", pipeline, 50);
}

#[test]
fn fusion_keeps_meaning() {
    check("fusion", pipeline, 50);
}

#[test]
fn tupling_keeps_the_meaning_of_traversals_side_by_side() {
    check("tupling", side_by_side, 60);
}

#[test]
fn tupling_keeps_the_meaning_of_a_recursion_with_helpers() {
    check("tupling", recursion, 10);
}

#[test]
fn accumulate_keeps_meaning() {
    check("accumulate", recursion, 20);
}

#[test]
fn to_fold_keeps_meaning() {
    check("toFold", recursion, 50);
}

#[test]
fn distribute_keeps_meaning() {
    check("distribute", over_replacement, 15);
}

#[test]
fn calculations_compose() {
    check("(try accumulate . normalize . try toFold . try tupling)", side_by_side, 80);
}
