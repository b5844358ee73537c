//! One-step and two-step higher-order matching.
//!
//! A pattern compiles to [`Instruction`]s over registers that hold terms. A [`Matcher`] runs them
//! with a stack of choice points, stops at a solution, and goes on when asked for the next.

mod candidates;
mod compile;
mod flexible;
mod index;
mod instances;
mod instruction;
mod occurrences;
mod run;
mod verbatim;

pub use index::ClauseIndex;
pub use instruction::{Instruction, Pattern};
pub use occurrences::abstract_everywhere;
pub use run::Matcher;

use crate::term::{TermId, VariableId};

/// What to match.
#[derive(Clone, Copy)]
pub struct Problem<'a> {
    /// β-normal, with their variables as `Unknown`s. Each is matched against a term of its own.
    pub patterns: &'a [TermId],
    /// For each variable, whether a solution must give it a value that mentions no universal.
    pub required: &'a [bool],
    pub universals: &'a [VariableId],
}
