//! Runs each target with no fuzzer: on its corpus, which holds what it has found, and on seeded random bytes.

use libtest_mimic::{Arguments, Trial};
use squiggol_fuzz::{TARGETS, Tally, Target, rules};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::{env, fs};

/// For a target, how many random inputs it gets, and the least percentage of them that must have each event.
fn plan(target: &str) -> (u64, &'static [(&'static str, f64)]) {
    match target {
        "soundness" => (500, &[("checked", 60.0), ("several", 20.0)]),
        "completeness" => (
            5000,
            &[
                ("compared", 80.0),
                ("planted", 30.0),
                ("several", 15.0),
                ("fast path", 3.0),
                ("universals", 3.0),
                ("let or case", 10.0),
                ("pairs", 3.0),
                ("two-step", 3.0),
            ],
        ),
        "streams" => (300, &[("compared", 70.0), ("several", 30.0), ("cut short", 5.0)]),
        "expressions" => (100, &[("read back", 90.0), ("evaluated", 80.0)]),
        "calculations" => (30, &[("compared", 80.0), ("optimized", 20.0), ("effects", 3.0)]),
        "trees" => (1000, &[("built", 50.0)]),
        _ => (0, &[]),
    }
}

fn main() -> std::process::ExitCode {
    let mut trials = vec![Trial::test("a_users_wrong_rule_is_caught", users_rules)];
    for target in &TARGETS {
        trials.push(Trial::test(format!("{}::corpus", target.name), || corpus(target)));
        if plan(target.name).0 > 0 {
            trials.push(Trial::test(format!("{}::random", target.name), || random(target)));
        }
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}

type Verdict = Result<(), libtest_mimic::Failed>;

fn bytes(seed: u64) -> Vec<u8> {
    let mut random = fastrand::Rng::with_seed(seed);
    (0..random.usize(400..600)).map(|_| random.u8(..)).collect()
}

fn corpus(target: &Target) -> Verdict {
    let (mut check, mut tally) = ((target.start)(), Tally::default());
    for entry in fs::read_dir(format!("{}/corpus/{}", env!("CARGO_MANIFEST_DIR"), target.name))? {
        let path = entry?.path();
        let bytes = fs::read(&path)?;
        catch_unwind(AssertUnwindSafe(|| tally.run(&mut check, &bytes)))
            .map_err(|_| path.display().to_string())?;
    }
    Ok(())
}

fn random(target: &Target) -> Verdict {
    let ((cases, least), mut check, mut tally) = (plan(target.name), (target.start)(), Tally::default());
    let mut failures = Vec::new();
    for seed in 0..env::var("SQUIGGOL_CASES").map_or(Ok(cases), |cases| cases.parse())? {
        if catch_unwind(AssertUnwindSafe(|| tally.run(&mut check, &bytes(seed)))).is_err() {
            failures.push(seed);
            check = (target.start)();
        }
    }
    println!("{}: {tally}", target.name);
    match least.iter().find(|(event, percent)| tally.percent(event) < *percent) {
        _ if !failures.is_empty() => Err(format!("these seeds fail: {failures:?}").into()),
        Some((event, percent)) => Err(format!("under {percent}% {event}").into()),
        None => Ok(()),
    }
}

fn users_rules() -> Verdict {
    let run = |rule| {
        let check = rules::start("rules.ccp", include_str!("../rules.ccp"), rule);
        let (mut check, mut tally) = (check.expect("the example loads"), Tally::default());
        (0..300).for_each(|seed| tally.run(&mut check, &bytes(seed)));
        tally.percent("rewritten")
    };
    assert!(run("commute") > 5.0);
    let report = catch_unwind(|| run("swap")).expect_err("subtraction does not commute");
    assert!(report.downcast_ref::<String>().is_some_and(|text| text.starts_with("the rule is wrong")));
    Ok(())
}
