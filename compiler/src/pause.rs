//! Stops the meter while the library is read. That is no work of the user's, and a limit must not leave it half done.

use squiggol_vm::budget::Budget;
use squiggol_vm::term::Terms;
use std::time::Instant;

#[must_use]
pub struct Pause {
    budget: Budget,
    term_bytes: usize,
    started: Instant,
}

impl Pause {
    pub fn begin(terms: &mut Terms) -> Self {
        Self { term_bytes: terms.bytes(), started: Instant::now(), budget: std::mem::take(&mut terms.budget) }
    }

    pub fn end(self, terms: &mut Terms) {
        terms.budget = self.budget;
        let grown = terms.bytes().saturating_sub(self.term_bytes);
        terms.budget.excuse(grown, self.started.elapsed());
    }
}
