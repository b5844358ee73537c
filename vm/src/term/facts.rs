//! The facts that each node caches, so that traversals can pass it by.

use super::node::Node;
use super::{Annotation, ConstantId, Index, Kind, Note, Reach, Sharing, TermId, Terms};

#[derive(Clone, Copy)]
pub struct Facts {
    /// One more than the largest loose index; 0 for a closed term.
    pub loose_range: u32,
    /// A clear bit says that the index is not loose. Bits past the mask's end count as set.
    pub(crate) loose_mask: u16,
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

pub(super) const MASK_BITS: u32 = u16::BITS;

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
}

/// A head and a number of arguments. All applications that have those share it.
#[derive(Clone, Copy)]
pub(super) struct Spine {
    head: TermId,
    arguments: u32,
    /// The spine with one more argument, or 0.
    longer: u32,
    call: Call,
}

#[derive(Clone, Copy)]
enum Call {
    /// Of a constructor, or with too few arguments.
    Value,
    /// No work if the argument is a literal.
    Negation,
    Redex,
    Work,
}

impl Spine {
    /// It has the number 0, which no application has.
    pub const UNUSED: Spine = Spine { head: TermId(0), arguments: 0, longer: 0, call: Call::Work };
}

impl Node {
    #[inline(always)]
    fn include(&mut self, part: &Node, binders: u32) {
        let (range, mut flags) = (part.loose_range.saturating_sub(binders), part.flags() & !COSTS);
        self.loose_range = self.loose_range.max(range);
        let mut mask = part.loose_mask.checked_shr(binders).unwrap_or(0);
        if binders > 0 && range == 0 {
            (mask, flags) = (0, flags & !INEXACT_MASK);
        } else if binders > 0 && part.loose_range > MASK_BITS {
            mask |= !u16::MAX.checked_shr(binders).unwrap_or(0);
            flags |= INEXACT_MASK;
        }
        self.loose_mask |= mask;
        self.add_free(part.newest_free());
        self.size = self.size.saturating_add(part.size);
        self.add_flags(flags);
    }
}

impl Terms {
    #[inline(always)]
    pub fn facts(&self, term: TermId) -> Facts {
        let node = self.arena.get(term);
        // A lookup that cannot panic costs nothing to a caller that asks for neither.
        let spine = self.spines.get(node.spine as usize).filter(|_| node.is_application());
        Facts {
            loose_range: node.loose_range,
            loose_mask: node.loose_mask,
            newest_free: node.newest_free(),
            size: node.size,
            head: spine.map_or(term, |spine| spine.head),
            arguments: spine.map_or(0, |spine| spine.arguments),
            note: node.note(),
            flags: node.flags(),
        }
    }

    /// Gives a new node its facts.
    #[inline(always)]
    pub(super) fn learn(&mut self, node: &mut Node, kind: Kind, note: Note) {
        let (work, mark) = match note {
            Note::Shared(Sharing { reach: Reach::Moved, .. }) => (0, MARK),
            Note::Shared(Sharing { reach: Reach::Operand, .. }) => (COSTS_TO_MOVE, MARK | OPERAND),
            Note::Shared(_) => (COSTS_TO_MOVE, MARK),
            _ => (COSTS, 0),
        };
        let annotated = |annotation| if annotation == Annotation::NONE { 0 } else { ANNOTATION };
        let flags = match kind {
            Kind::Bound(Index(index)) => {
                (node.loose_range, node.loose_mask) = (index + 1, 1u16.checked_shl(index).unwrap_or(0));
                0
            }
            Kind::Free(variable) => {
                node.add_free(variable.0);
                if self.variables[variable.0 as usize].is_binder() { ESCAPED } else { 0 }
            }
            Kind::Unknown(_) => UNKNOWN,
            Kind::Hole(_) => HOLE,
            Kind::Constant(_, annotation) | Kind::Literal(_, annotation) => annotated(annotation),
            Kind::Apply(function, argument) => {
                node.spine = self.spine_over(function);
                let (left, right) = (self.arena.get(function), self.arena.get(argument));
                node.include(left, 0);
                node.include(right, 0);
                match self.spines[node.spine as usize].call {
                    Call::Value => (left.flags() | right.flags()) & work,
                    Call::Negation if matches!(right.kind(), Kind::Literal(..)) => 0,
                    Call::Redex => REDEX | work,
                    Call::Negation | Call::Work => work,
                }
            }
            Kind::Lambda(_, body) => {
                node.include(self.arena.get(body), 1);
                let is_notation = matches!(note, Note::Section | Note::Composition);
                if is_notation && node.flags() & OPERAND != 0 { COSTS_TO_MOVE } else { 0 }
            }
            Kind::Form(shape, parts) => {
                for (n, &part) in self.parts_of(parts).iter().enumerate() {
                    node.include(self.arena.get(part), self.shape_ref(shape).binders(n));
                }
                work | if self.is_annotated(shape) { ANNOTATION } else { 0 }
            }
        };
        node.add_flags(flags | mark);
    }

    /// The spine of the function with one more argument.
    #[inline(always)]
    fn spine_over(&mut self, function: TermId) -> u32 {
        let node = self.arena.get(function);
        match if node.is_application() { self.spines[node.spine as usize].longer } else { node.spine } {
            0 => self.new_spine(function),
            known => known,
        }
    }

    #[cold]
    fn new_spine(&mut self, function: TermId) -> u32 {
        let (Facts { head, arguments, .. }, number) = (self.facts(function), self.spines.len() as u32);
        let call = match self.kind(head) {
            Kind::Lambda(..) => Call::Redex,
            Kind::Constant(ConstantId::NEGATE, _) => Call::Negation,
            head if self.is_value_spine(head, arguments + 1) => Call::Value,
            _ => Call::Work,
        };
        self.spines.push(Spine { head, arguments: arguments + 1, longer: 0, call });
        match arguments {
            0 => self.arena.change(function, |node| node.spine = number),
            _ => self.spines[self.arena.get(function).spine as usize].longer = number,
        }
        number
    }

    /// Whether the head with that many arguments is a constructor or a partial application.
    pub(crate) fn is_value_spine(&self, head: Kind, arguments: u32) -> bool {
        let Kind::Constant(id, _) = head else { return false };
        let constant = self.constant_info(id);
        constant.constructor.is_some() || arguments < constant.arity
    }
}

#[test]
fn applications_of_one_head_to_as_many_arguments_share_a_spine() {
    let mut terms = Terms::default();
    let ([head, one, other], before) = ([0, 1, 2].map(|index| terms.bound(index)), terms.spines.len());
    for arguments in [[one, other], [other, one], [one, one]] {
        let call = terms.spine(head, &arguments);
        assert_eq!((terms.facts(call).head, terms.facts(call).arguments), (head, 2));
    }
    assert_eq!(terms.spines.len() - before, 2, "one for each number of arguments");
}
