//! The match instructions.

use crate::symbol::Symbol;
use crate::term::{ShapeId, TermId, VariableId};

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct Register(pub u32);

/// Each instruction reads the register `from`, and writes `to` and those after it.
#[derive(Clone, Copy, Debug)]
pub enum Instruction {
    /// Tests the head and the number of arguments, and loads the arguments.
    Head { from: Register, head: TermId, arguments: u32, to: Register },
    /// Loads the head, whatever it is, and then exactly this many arguments.
    Spine { from: Register, arguments: u32, to: Register },
    /// Tests the shape of a `let` or `case`, and loads its parts.
    Form { from: Register, shape: ShapeId, parts: u32, to: Register },
    /// Goes under a lambda, by η-expansion if there is none.
    Enter { from: Register, to: Register },
    /// Compares with a piece of the pattern that has no variables.
    Compare { from: Register, term: TermId },
    /// Binds a variable, or compares with its value. The term may not mention the `depth` binders
    /// of the pattern over it. Its first `parameters` lambdas were made by abstraction.
    Bind { from: Register, variable: u32, depth: u32, parameters: u32 },
    /// Wraps the term in lambdas for all the pattern's binders, in constant time.
    Wrap { from: Register, flexible: u32, to: Register },
    /// Abstracts every occurrence of every argument at once, where nothing else could succeed.
    Abstract { from: Register, flexible: u32, to: Register },
    /// Chooses the subterm that one argument stands for and, last, that it stands for none.
    Choose { from: Register, flexible: u32, argument: u32 },
    /// Chooses which occurrences of that subterm to abstract, most first.
    Subset { from: Register, flexible: u32, argument: u32, to: Register },
    /// Two-step matching: chooses which instances of a lambda's body to abstract.
    Instances { from: Register, flexible: u32, argument: u32, to: Register },
    /// Applies an adapter that puts parameters back into their tuples and their written order.
    Repack { from: Register, adapter: TermId, to: Register },
}

/// A compiled pattern.
#[derive(Debug, Default)]
pub struct Pattern {
    pub(super) instructions: Vec<Instruction>,
    pub(super) flexibles: Vec<Flexible>,
    pub(super) registers: u32,
    pub(super) required: Vec<bool>,
    pub(super) universals: Vec<VariableId>,
    /// Whether a verbatim match is worth trying.
    pub(super) is_first_order: bool,
}

impl Pattern {
    pub fn instructions(&self) -> &[Instruction] {
        &self.instructions
    }

    /// Whether it has at most one solution, by its instructions alone.
    pub fn is_deterministic(&self) -> bool {
        !self
            .instructions
            .iter()
            .any(|each| matches!(each, Instruction::Choose { .. } | Instruction::Instances { .. }))
    }
}

/// A pattern variable applied to arguments.
#[derive(Debug)]
pub(super) struct Flexible {
    pub variable: u32,
    /// The number of the pattern's binders over it.
    pub depth: u32,
    pub arguments: Vec<Argument>,
    /// Whether a value that the variable already has may decide the arguments without a search.
    pub guided: bool,
}

#[derive(Debug)]
pub(super) struct Argument {
    pub pattern: TermId,
    /// Holds the chosen subterm.
    pub subterm: Register,
    /// Says whether the variable's value chose it, so that there is nothing to abstract.
    pub guided: Register,
    /// The binders and universals that no earlier argument can abstract. Arguments are taken from
    /// the last, so these must be gone after this one.
    pub must_vanish: Vec<TermId>,
    /// The parameter's name.
    pub name: Symbol,
    /// If the argument is a binder of the pattern, the term's own name for it is better.
    pub binder: Option<BinderPlace>,
}

/// The register with a lambda, `let` or `case`, and a position among its names.
#[derive(Clone, Copy, Debug)]
pub(super) struct BinderPlace {
    pub node: Register,
    pub position: usize,
}
