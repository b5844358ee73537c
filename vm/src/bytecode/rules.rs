//! What a tour may know of a rule without calling it.

use crate::budget::Metered;
use crate::matcher::{ClauseIndex, Pattern};
use crate::term::{TermId, Terms};
use std::sync::Arc;

/// A function that starts by matching its last argument against these clauses in turn, and fails if none matches.
pub struct RuleSet {
    /// One clause needs none.
    pub index: Option<Arc<ClauseIndex>>,
    pub clauses: Vec<Clause>,
}

pub struct Clause {
    pub pattern: Arc<Pattern>,
    pub plain: Option<Plain>,
}

/// The result of a clause that has no guard, and only puts its pattern's variables together.
pub enum Plain {
    Variable(usize),
    Constant(TermId),
    Template(u32, Vec<usize>),
}

impl RuleSet {
    /// The first clause from `from` on that may match the term.
    #[inline(always)]
    pub(crate) fn next_clause(&self, terms: &mut Terms, term: TermId, from: u32) -> Metered<Option<u32>> {
        match &self.index {
            Some(index) => index.next_clause(terms, term, from),
            None => Ok((from == 0).then_some(0)),
        }
    }
}
