//! The arena and intern table, and the facts that each node caches.

use super::flatten::Extent;
use super::scope::Variable;
use super::table::Table;
use super::{
    Annotation, Arguments, Constant, ConstantId, GroundType, Index, Kind, Literal, Note, PartsId, Reach,
    Shape, ShapeId, Sharing, TermId, TypeId,
};
use crate::budget::{Budget, Metered, Walk};
use crate::symbol::{Symbol, Symbols};
use bumpalo::Bump;
use hashbrown::{DefaultHashBuilder, HashMap, HashTable};
use std::hash::BuildHasher;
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
    arena: Arena,
    /// Entries carry their hash, so that growing and most misses never touch a node.
    interned: HashTable<(u32, TermId)>,
    hasher: DefaultHashBuilder,
    pub(super) twins: Vec<TermId>,
    pub(super) constants: Vec<Constant>,
    pub(super) literals: Table<Literal>,
    pub(super) types: Table<GroundType>,
    pub(super) annotations: Table<Vec<TypeId>>,
    pub(super) shapes: Table<Arc<Shape>>,
    pub(super) shape_twins: Vec<ShapeId>,
    pub(super) variables: Vec<Variable>,
    /// The terms that took long to flatten, wholly or at the root, and what came of it.
    pub(super) flattened: HashMap<(TermId, Extent), Option<TermId>>,
    /// The name `_`.
    pub anonymous: Symbol,
}

self_cell::self_cell!(
    struct Arena {
        owner: Bump,
        #[covariant]
        dependent: Allocated,
    }
);

#[derive(Default)]
struct Allocated<'arena> {
    nodes: Vec<&'arena Node>,
    parts: Vec<&'arena [TermId]>,
    part_ids: HashMap<&'arena [TermId], PartsId>,
}

struct Node {
    kind: Kind,
    facts: Facts,
}

pub(super) const NO_TWIN: TermId = TermId(u32::MAX);

/// What traversals ask of a term, so that they can pass it by.
#[derive(Clone, Copy)]
pub struct Facts {
    /// One more than the largest loose index; 0 for a closed term.
    pub loose_range: u32,
    /// A clear bit says that the index is not loose. Bits past the 32nd count as set.
    pub(crate) loose_mask: u32,
    /// The largest free variable, or 0.
    pub(crate) newest_free: u32,
    /// The number of nodes as a tree, up to `u32::MAX`.
    pub size: u32,
    /// What is left when all arguments are taken off.
    pub head: TermId,
    pub arguments: u32,
    pub note: Note,
    flags: u16,
}

const UNKNOWN: u16 = 1;
const HOLE: u16 = 2;
const ANNOTATION: u16 = 4;
const REDEX: u16 = 8;
const ESCAPED: u16 = 16;
const INEXACT_MASK: u16 = 32;
const COSTS_TO_COPY: u16 = 64;
const COSTS_TO_MOVE: u16 = 128;
const OPERAND: u16 = 256;
const MARK: u16 = 512;
const COSTS: u16 = COSTS_TO_COPY | COSTS_TO_MOVE;

impl Facts {
    pub fn has_unknown(&self) -> bool {
        self.flags & UNKNOWN != 0
    }

    pub fn has_hole(&self) -> bool {
        self.flags & HOLE != 0
    }

    pub fn has_free(&self) -> bool {
        self.newest_free != 0
    }

    /// Whether evaluating it does more than build a value.
    pub fn is_work(&self) -> bool {
        self.needs_mark(true) || self.has_mark()
    }

    /// Whether some work in the term is marked as shared.
    pub fn has_mark(&self) -> bool {
        self.flags & MARK != 0
    }

    pub fn has_annotation(&self) -> bool {
        self.flags & ANNOTATION != 0
    }

    pub(crate) fn has_redex(&self) -> bool {
        self.flags & REDEX != 0
    }

    /// Whether the binder of some scope occurs as a free variable.
    pub(crate) fn has_escaped(&self) -> bool {
        self.flags & ESCAPED != 0
    }

    pub(super) fn has_operand_mark(&self) -> bool {
        self.flags & OPERAND != 0
    }

    pub(crate) fn mask_is_exact(&self) -> bool {
        self.flags & INEXACT_MASK == 0
    }

    /// Whether copying the term, or moving it under a lambda, would repeat work that has no mark.
    pub(crate) fn needs_mark(&self, moved: bool) -> bool {
        self.flags & if moved { COSTS_TO_MOVE } else { COSTS_TO_COPY } != 0
    }

    fn include(&mut self, part: &Facts, binders: u32) {
        self.loose_range = self.loose_range.max(part.loose_range.saturating_sub(binders));
        self.loose_mask |= part.loose_mask.checked_shr(binders).unwrap_or(0);
        if part.loose_range > u32::BITS && binders > 0 {
            self.loose_mask |= !u32::MAX.checked_shr(binders).unwrap_or(0);
            self.flags |= INEXACT_MASK;
        }
        self.newest_free = self.newest_free.max(part.newest_free);
        self.size = self.size.saturating_add(part.size);
        self.flags |= part.flags & !COSTS;
    }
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
            arena: Arena::new(Bump::new(), |_| Allocated::default()),
            interned: HashTable::new(),
            hasher: DefaultHashBuilder::default(),
            twins: Vec::new(),
            constants: Vec::new(),
            literals: Table::new([]),
            types: Table::new([GroundType::Unknown]),
            annotations: Table::new([Vec::new()]),
            shapes: Table::new([]),
            shape_twins: Vec::new(),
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
    #[inline]
    pub fn kind(&self, term: TermId) -> Kind {
        self.arena.borrow_dependent().nodes[term.0 as usize].kind
    }

    #[inline]
    pub fn facts(&self, term: TermId) -> &Facts {
        &self.arena.borrow_dependent().nodes[term.0 as usize].facts
    }

    pub fn parts(&self, parts: PartsId) -> Arguments {
        Arguments::from_slice(self.arena.borrow_dependent().parts[parts.0 as usize])
    }

    /// How many distinct terms there are.
    pub fn count(&self) -> usize {
        self.twins.len()
    }

    #[inline]
    pub fn charge(&mut self, steps: u64) -> Metered<()> {
        if self.budget.spend(steps) { self.check_limits() } else { Ok(()) }
    }

    #[cold]
    pub fn check_limits(&mut self) -> Metered<()> {
        // Ids must fit in a machine value, whatever memory is allowed.
        if self.count() > 1 << 31 || self.variables.len() > (1 << 28) - (1 << 20) {
            return Err(crate::budget::Limit::Memory);
        }
        let bytes = self.bytes();
        self.budget.check(bytes)
    }

    /// Tables count at their average size for an entry, so that the work which doubles one does not pay for all.
    pub fn bytes(&self) -> usize {
        let allocated = self.arena.borrow_dependent();
        self.count() * (size_of::<Node>() + size_of::<&Node>() + size_of::<TermId>())
            + allocated.parts.len() * 72
            + self.interned.len() * 16
            + (self.literals.bytes() + self.annotations.bytes() + self.types.bytes()) * 2
            + self.shapes.bytes() * 12
            + self.symbols.bytes()
            + self.variables.len() * size_of::<Variable>()
    }

    /// The node as it is given, even if it is a redex.
    #[inline]
    pub fn node(&mut self, kind: Kind) -> TermId {
        self.noted(kind, Note::None)
    }

    pub fn bound(&mut self, index: u32) -> TermId {
        self.node(Kind::Bound(Index(index)))
    }

    pub fn spine(&mut self, head: TermId, arguments: &[TermId]) -> TermId {
        arguments.iter().fold(head, |function, &argument| self.node(Kind::Apply(function, argument)))
    }

    pub fn form(&mut self, shape: ShapeId, parts: &[TermId], note: Note) -> TermId {
        let parts = self.arena.with_dependent_mut(|bump, allocated| {
            if let Some(&id) = allocated.part_ids.get(parts) {
                return id;
            }
            let (id, parts) = (PartsId(allocated.parts.len() as u32), &*bump.alloc_slice_copy(parts));
            allocated.parts.push(parts);
            allocated.part_ids.insert(parts, id);
            id
        });
        self.noted(Kind::Form(shape, parts), note)
    }

    pub fn noted(&mut self, kind: Kind, note: Note) -> TermId {
        let short_hash = match kind {
            Kind::Apply(function, argument) if note == Note::None => {
                self.hasher.hash_one(u64::from(function.0) << 32 | u64::from(argument.0))
            }
            _ => self.hasher.hash_one((kind, note)),
        } as u32;
        let nodes = &self.arena.borrow_dependent().nodes;
        let is_it = |&(hash, id): &(u32, TermId)| {
            hash == short_hash && nodes[id.0 as usize].kind == kind && nodes[id.0 as usize].facts.note == note
        };
        if let Some(&(_, id)) = self.interned.find(spread(short_hash), is_it) {
            return id;
        }
        let id = TermId(nodes.len() as u32);
        // The walk that makes it checks the limits at its next step.
        self.budget.spend(crate::budget::cost::new_term(id.0 as usize));
        let facts = self.facts_of(id, kind, note);
        self.arena
            .with_dependent_mut(|bump, allocated| allocated.nodes.push(bump.alloc(Node { kind, facts })));
        self.twins.push(NO_TWIN);
        self.interned.insert_unique(spread(short_hash), (short_hash, id), |&(hash, _)| spread(hash));
        id
    }

    fn facts_of(&self, id: TermId, kind: Kind, note: Note) -> Facts {
        let mut facts = Facts {
            loose_range: 0,
            loose_mask: 0,
            newest_free: 0,
            size: 1,
            head: id,
            arguments: 0,
            note,
            flags: 0,
        };
        let work = match note {
            Note::Shared(sharing) if sharing.reach == Reach::Moved => 0,
            Note::Shared(_) => COSTS_TO_MOVE,
            _ => COSTS,
        };
        match kind {
            Kind::Bound(Index(index)) => {
                facts.loose_range = index + 1;
                facts.loose_mask = 1u32.checked_shl(index).unwrap_or(0);
            }
            Kind::Free(variable) => {
                facts.newest_free = variable.0;
                facts.flags = if self.variables[variable.0 as usize].is_binder() { ESCAPED } else { 0 };
            }
            Kind::Unknown(_) => facts.flags = UNKNOWN,
            Kind::Hole(_) => facts.flags = HOLE,
            Kind::Constant(_, annotation) | Kind::Literal(_, annotation) => {
                facts.flags = if annotation == Annotation::NONE { 0 } else { ANNOTATION };
            }
            Kind::Apply(function, argument) => {
                let (left, right) = (self.facts(function), self.facts(argument));
                facts.include(left, 0);
                facts.include(right, 0);
                (facts.head, facts.arguments) = (left.head, left.arguments + 1);
                let head = self.kind(left.head);
                facts.flags |= match head {
                    Kind::Lambda(..) => REDEX | work,
                    Kind::Constant(ConstantId::NEGATE, _)
                        if matches!(self.kind(argument), Kind::Literal(..)) =>
                    {
                        0
                    }
                    _ if self.is_value_spine(head, facts.arguments) => (left.flags | right.flags) & work,
                    _ => work,
                };
            }
            Kind::Lambda(_, body) => {
                facts.include(self.facts(body), 1);
                if matches!(note, Note::Section | Note::Composition) && facts.has_operand_mark() {
                    facts.flags |= COSTS_TO_MOVE;
                }
            }
            Kind::Form(shape, parts) => {
                let shape = self.shape_ref(shape);
                for (n, &part) in self.arena.borrow_dependent().parts[parts.0 as usize].iter().enumerate() {
                    facts.include(self.facts(part), shape.binders(n));
                }
                let typed = shape.annotations().any(|annotation| annotation != Annotation::NONE);
                facts.flags |= work | if typed { ANNOTATION } else { 0 };
            }
        }
        if matches!(note, Note::Shared(Sharing { reach: Reach::Operand, .. })) {
            facts.flags |= OPERAND;
        }
        if matches!(note, Note::Shared(_)) {
            facts.flags |= MARK;
        }
        if facts.loose_range == 0 {
            facts.loose_mask = 0;
            facts.flags &= !INEXACT_MASK;
        }
        facts
    }

    /// Whether the head with that many arguments is a constructor or a partial application.
    pub(crate) fn is_value_spine(&self, head: Kind, arguments: u32) -> bool {
        let Kind::Constant(id, _) = head else { return false };
        let constant = self.constant_info(id);
        constant.constructor.is_some() || arguments < constant.arity
    }
}

/// The table reads both ends of a 64-bit hash.
fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}
