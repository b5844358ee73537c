//! The store of terms, and its account of memory.

use super::arena::Arena;
use super::facts::Spine;
use super::flatten::Extent;
use super::intern::LISTED_INDICES;
use super::node::Node;
use super::scope::Variable;
use super::shape::ShapeFacts;
use super::table::Table;
use super::{Arguments, Constant, GroundType, Kind, Literal, PartsId, Shape, TermId, TypeId};
use crate::budget::{Budget, Metered, Walk};
use crate::symbol::{Symbol, Symbols};
use hashbrown::{DefaultHashBuilder, HashMap, HashTable};
use std::sync::Arc;

/// Owns every term, with the names, constants and types in them, and the budget of work on them.
pub struct Terms {
    pub symbols: Symbols,
    pub budget: Budget,
    /// Whether the code is of a language that evaluates arguments and bindings before their use.
    pub is_strict: bool,
    /// Whether it is strict, or has a primitive that is marked.
    pub has_effects: bool,
    /// Whether a template of such code is being filled.
    pub(super) binds_copies: bool,
    pub(super) arena: Arena,
    pub(super) spines: Vec<Spine>,
    /// The parts of each form, after their number.
    pub(super) parts: Vec<TermId>,
    pub(super) indices: [Option<TermId>; LISTED_INDICES],
    /// For each node, the second that was made with it as its newest child, or 0; as far as there is one.
    pub(super) second_parents: Vec<u32>,
    /// Entries carry their hash, so that growing and most misses never touch a node.
    pub(super) interned: HashTable<(u32, TermId)>,
    pub(super) hasher: DefaultHashBuilder,
    /// As far as the newest term whose twin is known.
    pub(super) twins: Vec<TermId>,
    pub(super) constants: Vec<Constant>,
    pub(super) literals: Table<Literal>,
    pub(super) types: Table<GroundType>,
    pub(super) annotations: Table<Vec<TypeId>>,
    pub(super) shapes: Table<Arc<Shape>>,
    pub(super) shape_facts: Vec<ShapeFacts>,
    pub(super) variables: Vec<Variable>,
    /// The terms that took long to flatten, wholly or at the root, and what came of it.
    pub(super) flattened: HashMap<(TermId, Extent), Option<TermId>>,
    /// The name `_`.
    pub anonymous: Symbol,
}

impl Default for Terms {
    fn default() -> Self {
        let mut symbols = Symbols::default();
        let anonymous = symbols.intern("_");
        let mut terms = Self {
            symbols,
            budget: Budget::default(),
            is_strict: false,
            has_effects: false,
            binds_copies: false,
            arena: Arena::default(),
            spines: vec![Spine::UNUSED],
            parts: Vec::new(),
            second_parents: Vec::new(),
            indices: [None; _],
            interned: HashTable::new(),
            hasher: DefaultHashBuilder::default(),
            twins: Vec::new(),
            constants: Vec::new(),
            literals: Table::new([]),
            types: Table::new([GroundType::Unknown]),
            annotations: Table::new([Vec::new()]),
            shapes: Table::new([]),
            shape_facts: Vec::new(),
            variables: vec![Variable::root(anonymous)],
            flattened: HashMap::new(),
            anonymous,
        };
        terms.declare_built_in_constants();
        terms
    }
}

impl Walk for Terms {
    fn terms(&mut self) -> &mut Terms {
        self
    }
}

impl Terms {
    #[inline(always)]
    pub fn kind(&self, term: TermId) -> Kind {
        self.arena.get(term).kind()
    }

    #[inline]
    pub fn parts_of(&self, PartsId(at): PartsId) -> &[TermId] {
        &self.parts[at as usize + 1..][..self.parts[at as usize].0 as usize]
    }

    pub fn parts(&self, parts: PartsId) -> Arguments {
        match *self.parts_of(parts) {
            // The commonest case is worth no call of `memcpy`.
            [first, last] => Arguments::from_buf_and_len([first, last, last, last], 2),
            ref parts => Arguments::from_slice(parts),
        }
    }

    /// How many distinct terms there are.
    #[inline]
    pub fn count(&self) -> usize {
        self.arena.count()
    }

    #[inline]
    pub fn charge(&mut self, steps: u64) -> Metered<()> {
        if self.budget.spend(steps) { self.check_limits() } else { Ok(()) }
    }

    #[cold]
    pub fn check_limits(&mut self) -> Metered<()> {
        // Ids must fit in a machine value, whatever memory is allowed.
        if self.count().max(self.parts.len()) > 1 << 31
            || self.literals.count() > 1 << 29
            || self.variables.len() > (1 << 28) - (1 << 20)
        {
            return Err(crate::budget::Limit::Memory);
        }
        let bytes = self.bytes();
        self.budget.check(bytes)
    }

    /// Tables count at their average size for an entry, so that the work which doubles one does not pay for all.
    pub fn bytes(&self) -> usize {
        self.count() * (size_of::<Node>() + 2 * size_of::<TermId>())
            + size_of_val(&self.parts[..])
            + size_of_val(&self.spines[..])
            + self.interned.len() * 16
            + (self.literals.bytes() + self.annotations.bytes() + self.types.bytes()) * 2
            + self.shapes.bytes() * 12
            + self.symbols.bytes()
            + self.variables.len() * size_of::<Variable>()
    }
}
