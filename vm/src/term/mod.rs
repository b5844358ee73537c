//! Hash-consed terms with nameless bound variables.
//!
//! Code is kept β-normal and as it was written: binder names, ground types, η-redexes and sharing
//! marks are part of a node, and [`Terms::canonical`] is its twin without them.

mod annotation;
mod arena;
mod beta;
mod binding;
mod constant;
mod equality;
mod facts;
mod flatten;
mod forms;
mod inspect;
mod intern;
mod literal;
mod node;
mod normalise;
mod recipe;
mod scope;
mod shape;
mod store;
mod substitute;
mod subterms;
mod table;
mod template;

pub use annotation::{Annotation, GroundType, TypeId, TypeName};
pub use constant::{Constant, ConstantId, Constructor, MAX_TUPLE};
pub use facts::Facts;
pub use flatten::Standard;
pub use forms::Arm;
pub(crate) use inspect::WORTH_REMEMBERING;
pub use inspect::{Children, Visit};
pub use literal::{Literal, LiteralId, Number};
pub(crate) use scope::Child;
pub use scope::{Code, Scope, VariableId};
pub use shape::{Alternative, DataPattern, Layout, PatternItem, Shape, ShapeId};
pub use store::Terms;
pub(crate) use substitute::Substitution;
pub use template::{Rename, Template};

use crate::symbol::Symbol;

/// A term. Two ids are equal when the terms are written alike.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Debug)]
pub struct TermId(pub(crate) u32);

/// The parts of a `let` or `case`.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct PartsId(u32);

/// A bound variable, as the number of binders between it and its own.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct Index(pub u32);

pub type Arguments = smallvec::SmallVec<[TermId; 4]>;

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub enum Kind {
    Bound(Index),
    /// A universal of a `letm`, or a binder of a quote while its splices run.
    Free(VariableId),
    /// A pattern variable.
    Unknown(u32),
    /// A place in a template, filled when the quote is evaluated.
    Hole(u32),
    Constant(ConstantId, Annotation),
    Literal(LiteralId, Annotation),
    Apply(TermId, TermId),
    Lambda(Symbol, TermId),
    /// A `let` or a `case`.
    Form(ShapeId, PartsId),
}

/// What a node remembers for `run` and the printer. Equality and matching do not see it.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug, Default)]
pub enum Note {
    #[default]
    None,
    /// Work that was shared before a substitution, and must be bound by a `let` again.
    Shared(Sharing),
    /// A lambda that was written with `(.)`.
    Composition,
    /// A lambda that was written as a right section.
    Section,
    /// An `if` that was written as a guard.
    Guard,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct Sharing {
    pub reach: Reach,
    /// A splice or a notation put it there, so shown code leaves it where its author did.
    pub spliced: bool,
}

/// How far from the marked work its `let` belongs.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub enum Reach {
    /// Over all its copies.
    Copied,
    /// Outside the lambda that its section or composition stands for. While that is still written
    /// as one, it needs no `let`.
    Operand,
    /// Outside every lambda whose parameter it does not mention.
    Moved,
}

impl Sharing {
    pub const COPIED: Sharing = Sharing { reach: Reach::Copied, spliced: false };
    pub const OPERAND: Sharing = Sharing { reach: Reach::Operand, spliced: true };
    pub const MOVED: Sharing = Sharing { reach: Reach::Moved, spliced: false };

    pub fn and(self, other: Sharing) -> Sharing {
        Sharing { reach: self.reach.max(other.reach), spliced: self.spliced && other.spliced }
    }
}
