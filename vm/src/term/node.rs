//! A node as it is stored: 32 bytes, so that a million of them stay near the processor.

use super::{
    Annotation, ConstantId, Index, Kind, LiteralId, Note, PartsId, Reach, ShapeId, Sharing, TermId,
    VariableId,
};
use crate::symbol::Symbol;

#[derive(Clone, Copy, Default)]
pub(super) struct Node {
    operands: [u32; 2],
    /// The largest free variable, above four bits of tag.
    free_and_tag: u32,
    /// Four bits of note, above the flags.
    note_and_flags: u16,
    pub loose_mask: u16,
    pub loose_range: u32,
    pub size: u32,
    /// An application's spine. For any other node, that of it with one argument, or 0.
    pub spine: u32,
    /// The first node that was made with this one as its newest child, or 0.
    pub first_parent: u32,
}

/// What makes a node differ from every other, but for the parts of a form.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Identity {
    operands: u64,
    tag_and_note: u32,
}

const TAG_BITS: u32 = 4;
const FLAG_BITS: u32 = 12;
const APPLY: u32 = 6;

const fn shared(reach: Reach, spliced: bool) -> Note {
    Note::Shared(Sharing { reach, spliced })
}

fn note_number(note: Note) -> u32 {
    match note {
        Note::None => 0,
        Note::Composition => 1,
        Note::Section => 2,
        Note::Guard => 3,
        Note::Shared(Sharing { reach, spliced }) => 4 + 2 * reach as u32 + u32::from(spliced),
    }
}

impl Identity {
    #[inline(always)]
    pub fn new(kind: Kind, note: Note) -> Self {
        let (tag, first, second) = match kind {
            Kind::Bound(Index(index)) => (0, index, 0),
            Kind::Free(variable) => (1, variable.0, 0),
            Kind::Unknown(number) => (2, number, 0),
            Kind::Hole(number) => (3, number, 0),
            Kind::Constant(id, annotation) => (4, id.0, annotation.0),
            Kind::Literal(id, annotation) => (5, id.0, annotation.0),
            Kind::Apply(function, argument) => (APPLY, function.0, argument.0),
            Kind::Lambda(name, body) => (7, name.number(), body.0),
            Kind::Form(shape, parts) => (8, shape.0, parts.0),
        };
        Self {
            operands: u64::from(first) | u64::from(second) << 32,
            tag_and_note: tag | note_number(note) << TAG_BITS,
        }
    }
}

impl Node {
    /// With the facts of a closed leaf.
    #[inline(always)]
    pub fn new(Identity { operands, tag_and_note }: Identity) -> Self {
        Self {
            operands: [operands as u32, (operands >> 32) as u32],
            free_and_tag: tag_and_note % (1 << TAG_BITS),
            note_and_flags: (tag_and_note >> TAG_BITS << FLAG_BITS) as u16,
            size: 1,
            ..Self::default()
        }
    }

    #[inline(always)]
    pub fn identity(&self) -> Identity {
        Identity {
            operands: u64::from(self.operands[0]) | u64::from(self.operands[1]) << 32,
            tag_and_note: self.tag() | u32::from(self.note_and_flags) >> FLAG_BITS << TAG_BITS,
        }
    }

    #[inline(always)]
    fn tag(&self) -> u32 {
        self.free_and_tag % (1 << TAG_BITS)
    }

    #[inline(always)]
    pub fn is_application(&self) -> bool {
        self.tag() == APPLY
    }

    #[inline(always)]
    pub fn kind(&self) -> Kind {
        let [first, second] = self.operands;
        match self.tag() {
            0 => Kind::Bound(Index(first)),
            1 => Kind::Free(VariableId(first)),
            2 => Kind::Unknown(first),
            3 => Kind::Hole(first),
            4 => Kind::Constant(ConstantId(first), Annotation(second)),
            5 => Kind::Literal(LiteralId(first), Annotation(second)),
            APPLY => Kind::Apply(TermId(first), TermId(second)),
            7 => Kind::Lambda(Symbol::numbered(first), TermId(second)),
            _ => Kind::Form(ShapeId(first), PartsId(second)),
        }
    }

    #[inline(always)]
    pub fn note(&self) -> Note {
        match self.note_and_flags >> FLAG_BITS {
            0 => Note::None,
            1 => Note::Composition,
            2 => Note::Section,
            3 => Note::Guard,
            number @ (4 | 5) => shared(Reach::Copied, number == 5),
            number @ (6 | 7) => shared(Reach::Operand, number == 7),
            number => shared(Reach::Moved, number == 9),
        }
    }

    #[inline(always)]
    pub fn newest_free(&self) -> u32 {
        self.free_and_tag >> TAG_BITS
    }

    #[inline(always)]
    pub fn add_free(&mut self, variable: u32) {
        self.free_and_tag = self.free_and_tag.max(variable << TAG_BITS | self.tag());
    }

    #[inline(always)]
    pub fn flags(&self) -> u16 {
        self.note_and_flags % (1 << FLAG_BITS)
    }

    #[inline(always)]
    pub fn add_flags(&mut self, flags: u16) {
        self.note_and_flags |= flags;
    }
}

#[test]
fn a_node_is_small_and_gives_back_what_it_was_given() {
    assert_eq!(size_of::<Node>(), 32);
    let marks =
        [Reach::Copied, Reach::Operand, Reach::Moved].map(|reach| [false, true].map(|it| shared(reach, it)));
    let (large, small) = (u32::MAX - 1, 7);
    let kinds = [
        Kind::Bound(Index(large)),
        Kind::Free(VariableId(large)),
        Kind::Unknown(large),
        Kind::Hole(large),
        Kind::Constant(ConstantId(large), Annotation(small)),
        Kind::Literal(LiteralId(small), Annotation(large)),
        Kind::Apply(TermId(large), TermId(small)),
        Kind::Lambda(Symbol::numbered(small), TermId(large)),
        Kind::Form(ShapeId(small), PartsId(large)),
    ];
    for &note in
        [Note::None, Note::Composition, Note::Section, Note::Guard].iter().chain(marks.as_flattened())
    {
        for kind in kinds {
            let mut node = Node::new(Identity::new(kind, note));
            node.add_free((1 << 28) - 1);
            node.add_flags((1 << FLAG_BITS) - 1);
            assert_eq!((node.kind(), node.note(), node.newest_free()), (kind, note, (1 << 28) - 1));
            assert!(node.identity() == Identity::new(kind, note));
        }
    }
}
