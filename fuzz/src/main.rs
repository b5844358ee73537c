//! Runs one target under libFuzzer. `fuzz/run` builds it, and names the target in the environment.

#![no_main]

use squiggol_fuzz::{Check, TARGETS, Tally, rules};
use std::cell::RefCell;
use std::time::{Duration, Instant};
use std::{env, fs, process};

/// libFuzzer exits with no call back, so the tally is told as it goes.
const REPORT_INTERVAL: Duration = Duration::from_secs(5);

thread_local! {
    static RUN: RefCell<(Check, Tally, Instant)> = RefCell::new((chosen(), Tally::default(), Instant::now()));
}

fn chosen() -> Check {
    let [name, file, rule] =
        ["FUZZ_TARGET", "FUZZ_FILE", "FUZZ_RULE"].map(|each| env::var(each).unwrap_or_default());
    let check = match TARGETS.iter().find(|target| target.name == name) {
        Some(target) => Ok((target.start)()),
        None if name == "rules" => fs::read_to_string(&file)
            .map_err(|error| format!("error: {file} cannot be read: {error}"))
            .and_then(|text| rules::start(&file, &text, &rule).map_err(|error| error.to_string())),
        None => {
            Err(format!("error: the targets are {} and rules", TARGETS.map(|target| target.name).join(", ")))
        }
    };
    check.unwrap_or_else(|message| {
        eprintln!("{message}");
        process::exit(2)
    })
}

libfuzzer_sys::fuzz_target!(init: RUN.with(|_| ()), |bytes: &[u8]| RUN.with_borrow_mut(|(check, tally, told)| {
    tally.run(check, bytes);
    if told.elapsed() > REPORT_INTERVAL {
        eprintln!("tally: {tally}");
        *told = Instant::now();
    }
}));
