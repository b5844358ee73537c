//! What a `let` or `case` is apart from its subterms: its patterns and the names that they bind.

use super::{Annotation, ConstantId, LiteralId, Note, TermId, Terms};
use crate::symbol::Symbol;
use std::sync::Arc;

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct ShapeId(pub(crate) u32);

#[derive(Clone, Copy)]
pub(super) struct ShapeFacts {
    /// The shape without names and types.
    twin: ShapeId,
    is_annotated: bool,
}

#[derive(Clone, PartialEq, Eq, Hash, Debug)]
pub struct Shape {
    pub layout: Layout,
    /// A hint for each binder, in written order, one alternative after another.
    pub names: Vec<Symbol>,
}

#[derive(Clone, PartialEq, Eq, Hash, Debug)]
pub enum Layout {
    /// The parts are the right sides and then the body, all under every binder.
    Let { patterns: Vec<DataPattern>, binders: u32 },
    /// The parts are the scrutinee and then a body for each alternative.
    Case(Vec<Alternative>),
}

#[derive(Clone, PartialEq, Eq, Hash, Debug)]
pub struct Alternative {
    pub pattern: DataPattern,
    /// Whether the last binder stands for the later alternatives, for guards that may all fail. As
    /// a variable, it keeps its meaning under any rewriting.
    pub falls_through: bool,
    pub binders: u32,
}

/// A pattern in prefix order. A wildcard is a variable that nothing uses.
#[derive(Clone, PartialEq, Eq, Hash, Debug, Default)]
pub struct DataPattern(pub Vec<PatternItem>);

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub enum PatternItem {
    Variable,
    /// Followed by a pattern for each field.
    Constructor(ConstantId),
    Literal {
        id: LiteralId,
        negated: bool,
        annotation: Annotation,
    },
    /// These three are followed by one pattern.
    As,
    Lazy,
    Bang,
}

impl DataPattern {
    pub fn binders(&self) -> u32 {
        self.0.iter().filter(|item| matches!(item, PatternItem::Variable | PatternItem::As)).count() as u32
    }
}

impl Alternative {
    pub fn new(pattern: DataPattern, falls_through: bool) -> Self {
        Self { binders: pattern.binders() + falls_through as u32, pattern, falls_through }
    }
}

impl Shape {
    /// How many binders stand over a part.
    pub fn binders(&self, part: usize) -> u32 {
        match &self.layout {
            Layout::Let { binders, .. } => *binders,
            Layout::Case(alternatives) => part.checked_sub(1).map_or(0, |n| alternatives[n].binders),
        }
    }

    /// Where the names of a part's binders are in [`Shape::names`].
    pub fn names_over(&self, part: usize) -> std::ops::Range<usize> {
        let start = match &self.layout {
            Layout::Let { .. } => 0,
            Layout::Case(_) => (0..part).map(|earlier| self.binders(earlier) as usize).sum(),
        };
        start..start + self.binders(part) as usize
    }

    pub fn items(&self) -> impl Iterator<Item = &PatternItem> {
        let (patterns, alternatives): (&[DataPattern], &[Alternative]) = match &self.layout {
            Layout::Let { patterns, .. } => (patterns, &[]),
            Layout::Case(alternatives) => (&[], alternatives),
        };
        let patterns = patterns.iter().chain(alternatives.iter().map(|alternative| &alternative.pattern));
        patterns.flat_map(|pattern| &pattern.0)
    }

    fn annotations(&self) -> impl Iterator<Item = Annotation> {
        self.items().filter_map(|item| match item {
            PatternItem::Literal { annotation, .. } => Some(*annotation),
            _ => None,
        })
    }

    pub(super) fn map_annotations(&mut self, change: &mut impl FnMut(Annotation) -> Annotation) {
        for item in self.items_mut() {
            if let PatternItem::Literal { annotation, .. } = item {
                *annotation = change(*annotation);
            }
        }
    }

    pub fn items_mut(&mut self) -> impl Iterator<Item = &mut PatternItem> {
        let patterns: Vec<&mut DataPattern> = match &mut self.layout {
            Layout::Let { patterns, .. } => patterns.iter_mut().collect(),
            Layout::Case(alternatives) => alternatives.iter_mut().map(|each| &mut each.pattern).collect(),
        };
        patterns.into_iter().flat_map(|pattern| &mut pattern.0)
    }
}

impl Terms {
    pub fn intern_shape(&mut self, shape: Shape) -> ShapeId {
        let id = ShapeId(self.shapes.intern(Arc::new(shape)));
        if id.0 as usize == self.shape_facts.len() {
            let is_annotated = self.shape_ref(id).annotations().any(|each| each != Annotation::NONE);
            self.shape_facts.push(ShapeFacts { twin: id, is_annotated });
            let mut twin = (*self.shape(id)).clone();
            twin.names.fill(self.anonymous);
            twin.map_annotations(&mut |_| Annotation::NONE);
            for item in twin.items_mut() {
                if let PatternItem::Literal { id, .. } = item {
                    *id = self.canonical_literal(*id);
                }
            }
            self.shape_facts[id.0 as usize].twin = self.intern_shape(twin);
        }
        id
    }

    /// A form with no note, of a shape that need not be interned yet.
    pub fn form_of(&mut self, layout: Layout, names: Vec<Symbol>, parts: &[TermId]) -> TermId {
        let shape = self.intern_shape(Shape { layout, names });
        self.form(shape, parts, Note::None)
    }

    pub fn shape(&self, id: ShapeId) -> Arc<Shape> {
        self.shapes.get(id.0).clone()
    }

    pub(crate) fn shape_ref(&self, id: ShapeId) -> &Shape {
        self.shapes.get(id.0)
    }

    /// The shape without names and types.
    pub(crate) fn canonical_shape(&self, id: ShapeId) -> ShapeId {
        self.shape_facts[id.0 as usize].twin
    }

    pub(super) fn is_annotated(&self, id: ShapeId) -> bool {
        self.shape_facts[id.0 as usize].is_annotated
    }

    pub(crate) fn shapes_agree(&self, left: ShapeId, right: ShapeId) -> bool {
        left == right
            || self.canonical_shape(left) == self.canonical_shape(right)
                && (!self.is_annotated(left)
                    || std::iter::zip(
                        self.shape_ref(left).annotations(),
                        self.shape_ref(right).annotations(),
                    )
                    .all(|(left, right)| self.annotations_agree(left, right)))
    }

    /// The length of the pattern that starts the items.
    pub fn pattern_length(&self, items: &[PatternItem]) -> usize {
        let (mut length, mut missing) = (0, 1);
        while missing > 0 {
            missing += match items[length] {
                PatternItem::Constructor(id) => self.constant_info(id).arity,
                PatternItem::As | PatternItem::Lazy | PatternItem::Bang => 1,
                PatternItem::Variable | PatternItem::Literal { .. } => 0,
            };
            missing -= 1;
            length += 1;
        }
        length
    }
}
