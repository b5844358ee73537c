//! The global names that terms mention, and the few that the machine itself knows.

use super::{Annotation, Kind, TermId, Terms};
use crate::symbol::Symbol;

pub const MAX_TUPLE: usize = 62;

/// A global function, method or constructor. The constructors of one type have consecutive ids.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Debug)]
pub struct ConstantId(pub u32);

#[derive(Clone, Debug)]
pub struct Constant {
    pub name: Symbol,
    /// With fewer arguments than this, an application does no work.
    pub arity: u32,
    pub constructor: Option<Constructor>,
}

#[derive(Clone, Copy, Debug)]
pub struct Constructor {
    pub first: ConstantId,
    /// How many constructors its type has.
    pub siblings: u32,
    /// Matching it evaluates nothing.
    pub is_newtype: bool,
}

impl ConstantId {
    pub const FALSE: Self = Self(0);
    pub const TRUE: Self = Self(1);
    pub const NIL: Self = Self(2);
    pub const CONS: Self = Self(3);
    pub const LESS: Self = Self(4);
    pub const EQUAL: Self = Self(5);
    pub const GREATER: Self = Self(6);
    pub const EXHAUSTED: Self = Self(7);
    pub const LAST: Self = Self(8);
    pub const FOUND: Self = Self(9);
    pub const LEAF: Self = Self(10);
    pub const APPLICATION: Self = Self(11);
    pub const BINDER: Self = Self(12);
    pub const FINISHED: Self = Self(13);
    pub const STOPPED: Self = Self(14);
    pub const UNIT: Self = Self(15);
    pub const IF: Self = Self(Self::UNIT.0 + MAX_TUPLE as u32);
    /// Terms write a negative number with this, so it has its id before its class is declared.
    pub const NEGATE: Self = Self(Self::IF.0 + 1);

    /// The constructor of tuples with 2 to [`MAX_TUPLE`] components.
    pub fn tuple(size: usize) -> Self {
        debug_assert!((2..=MAX_TUPLE).contains(&size));
        Self(Self::UNIT.0 + size as u32 - 1)
    }

    pub fn tuple_size(self) -> Option<usize> {
        (self > Self::UNIT && self < Self::IF).then(|| (self.0 - Self::UNIT.0) as usize + 1)
    }

    pub fn boolean(truth: bool) -> Self {
        Self(truth as u32)
    }
}

/// The built-in types' constructors with their arities, in the order of their ids.
const FAMILIES: &[&[(&str, u32)]] = &[
    &[("False", 0), ("True", 0)],
    &[("[]", 0), (":", 2)],
    &[("LT", 0), ("EQ", 0), ("GT", 0)],
    &[("Exhausted", 0), ("Last", 1), ("Found", 2)],
    &[("Leaf", 0), ("Application", 2), ("Binder", 1)],
    &[("Finished", 1), ("Stopped", 2)],
    &[("()", 0)],
];

impl Terms {
    pub(super) fn declare_built_in_constants(&mut self) {
        for family in FAMILIES {
            self.declare_family(family);
        }
        for size in 2..=MAX_TUPLE {
            self.declare_family(&[(&format!("({})", ",".repeat(size - 1)), size as u32)]);
        }
        for (name, arity) in [("if", 3), ("negate", 1)] {
            let name = self.symbols.intern(name);
            self.declare(Constant { name, arity, constructor: None });
        }
    }

    fn declare_family(&mut self, family: &[(&str, u32)]) {
        let constructor =
            Constructor { first: self.next_constant(), siblings: family.len() as u32, is_newtype: false };
        for &(name, arity) in family {
            let name = self.symbols.intern(name);
            self.declare(Constant { name, arity, constructor: Some(constructor) });
        }
    }

    pub fn next_constant(&self) -> ConstantId {
        ConstantId(self.constants.len() as u32)
    }

    pub fn declare(&mut self, constant: Constant) -> ConstantId {
        let id = self.next_constant();
        self.constants.push(constant);
        id
    }

    pub fn constant_info(&self, id: ConstantId) -> &Constant {
        &self.constants[id.0 as usize]
    }

    /// The constant as a term, with no type on it.
    pub fn constant(&mut self, id: ConstantId) -> TermId {
        self.node(Kind::Constant(id, Annotation::NONE))
    }

    /// The constant applied to arguments.
    pub fn call(&mut self, id: ConstantId, arguments: &[TermId]) -> TermId {
        let head = self.constant(id);
        self.spine(head, arguments)
    }

    pub fn list(&mut self, items: &[TermId]) -> TermId {
        let nil = self.constant(ConstantId::NIL);
        items.iter().rev().fold(nil, |rest, &item| self.call(ConstantId::CONS, &[item, rest]))
    }
}
