//! Counts how far the inputs get. A target whose inputs are all refused would pass and prove nothing.

use crate::Check;
use std::collections::BTreeMap;
use std::fmt;

pub struct Tally {
    /// Whether cases are printed before they run, which is how to see one that panics inside Squiggol.
    shows_cases: bool,
    inputs: u64,
    /// How many inputs had the event, and the last that did.
    events: BTreeMap<&'static str, (u64, u64)>,
}

impl Default for Tally {
    fn default() -> Self {
        Self { shows_cases: std::env::var_os("FUZZ_SHOW").is_some(), inputs: 0, events: BTreeMap::new() }
    }
}

impl Tally {
    pub fn run(&mut self, check: &mut Check, bytes: &[u8]) {
        self.inputs += 1;
        check(bytes, self);
    }

    pub fn begin(&self, case: &str) {
        if self.shows_cases {
            eprintln!("case: {case}");
        }
    }

    /// An event counts once for each input.
    pub fn note(&mut self, event: &'static str, has_happened: bool) {
        let (count, last) = self.events.entry(event).or_default();
        if has_happened && *last != self.inputs {
            (*count, *last) = (*count + 1, self.inputs);
        }
    }

    pub fn percent(&self, event: &str) -> f64 {
        self.events.get(event).map_or(0.0, |&(count, _)| 100.0 * count as f64 / self.inputs as f64)
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{} inputs", self.inputs)?;
        self.events.keys().try_for_each(|event| write!(formatter, ", {:.1}% {event}", self.percent(event)))
    }
}
