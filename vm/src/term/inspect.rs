//! Questions about a term: its parts, its spine, and the variables in it.

use super::facts::MASK_BITS;
use super::{Arguments, ConstantId, Index, Kind, Note, TermId, Terms, VariableId};
use crate::budget::Metered;
use hashbrown::HashSet;
use smallvec::{SmallVec, smallvec};
use std::ops::Range;

/// Subterms, each with the number of binders that the node puts over it.
pub type Children = SmallVec<[(TermId, u32); 4]>;

/// Below this size, visiting a shared subterm again is cheaper than remembering it.
pub(crate) const WORTH_REMEMBERING: u32 = 16;

impl Terms {
    pub fn children(&self, term: TermId) -> Children {
        match self.kind(term) {
            Kind::Apply(function, argument) => smallvec![(function, 0), (argument, 0)],
            Kind::Lambda(_, body) => smallvec![(body, 1)],
            Kind::Form(shape, parts) => {
                let shape = self.shape_ref(shape);
                self.parts(parts).iter().enumerate().map(|(n, &part)| (part, shape.binders(n))).collect()
            }
            _ => Children::new(),
        }
    }

    /// The same node over other children. It does not reduce.
    #[inline(always)]
    pub fn with_children(&mut self, term: TermId, children: &[TermId]) -> TermId {
        let note = self.facts(term).note;
        self.node_like(term, children, note)
    }

    #[inline(always)]
    pub(crate) fn node_like(&mut self, term: TermId, children: &[TermId], note: Note) -> TermId {
        match self.kind(term) {
            Kind::Apply(..) => self.noted(Kind::Apply(children[0], children[1]), note),
            Kind::Lambda(name, _) => self.noted(Kind::Lambda(name, children[0]), note),
            Kind::Form(shape, _) => self.form(shape, children, note),
            _ => term,
        }
    }

    #[inline(always)]
    pub fn head(&self, term: TermId) -> Kind {
        self.kind(self.facts(term).head)
    }

    pub fn head_constant(&self, term: TermId) -> Option<ConstantId> {
        match self.head(term) {
            Kind::Constant(id, _) => Some(id),
            _ => None,
        }
    }

    /// The arguments of the head, first to last.
    pub fn arguments(&self, mut term: TermId) -> Arguments {
        let mut arguments = Arguments::new();
        while let Kind::Apply(function, argument) = self.kind(term) {
            arguments.push(argument);
            term = function;
        }
        arguments.reverse();
        arguments
    }

    /// Whether the term is the constant with all its arguments.
    pub fn is_call_of(&self, term: TermId, id: ConstantId) -> bool {
        self.head_constant(term) == Some(id) && self.facts(term).arguments == self.constant_info(id).arity
    }

    pub fn tuple_components(&self, term: TermId) -> Option<Arguments> {
        let size = self.head_constant(term)?.tuple_size()?;
        (self.facts(term).arguments as usize == size).then(|| self.arguments(term))
    }

    /// How many lambdas the term starts with, up to `most`, and the body under them.
    pub fn under_lambdas(&self, mut term: TermId, most: usize) -> (usize, TermId) {
        let mut count = 0;
        while count < most
            && let Kind::Lambda(_, body) = self.kind(term)
        {
            (count, term) = (count + 1, body);
        }
        (count, term)
    }

    /// False when none of the indices is loose in the term. True proves nothing.
    #[inline]
    pub fn may_mention(&self, term: TermId, indices: Range<u32>) -> bool {
        let facts = self.facts(term);
        let end = indices.end.min(facts.loose_range);
        indices.start < end
            && (end > MASK_BITS
                || facts.loose_mask << (MASK_BITS - end) >> (MASK_BITS - end + indices.start) != 0)
    }

    /// Whether one of the indices is loose in the term.
    pub fn mentions(&mut self, term: TermId, indices: Range<u32>) -> Metered<bool> {
        if !self.may_mention(term, indices.clone()) {
            return Ok(false);
        }
        let facts = self.facts(term);
        if facts.loose_range <= indices.end || facts.mask_is_exact() && indices.end <= MASK_BITS {
            return Ok(true);
        }
        let at = |depth: u32| indices.start + depth..indices.end.saturating_add(depth);
        self.search(term, |terms, term, depth| match terms.kind(term) {
            _ if !terms.may_mention(term, at(depth)) => Visit::Skip,
            Kind::Bound(Index(index)) if at(depth).contains(&index) => Visit::Found,
            _ => Visit::Descend,
        })
    }

    /// The smallest loose index, if there is one.
    pub fn innermost_loose(&mut self, term: TermId) -> Metered<Option<u32>> {
        let facts = self.facts(term);
        if facts.mask_is_exact() && facts.loose_mask != 0 {
            return Ok(Some(facts.loose_mask.trailing_zeros()));
        }
        let Some(mut least) = facts.loose_range.checked_sub(1) else { return Ok(None) };
        self.search(term, |terms, term, depth| match terms.kind(term) {
            _ if !terms.may_mention(term, depth..depth + least) => Visit::Skip,
            Kind::Bound(Index(index)) if index >= depth => {
                least = least.min(index - depth);
                Visit::Skip
            }
            _ => Visit::Descend,
        })?;
        Ok(Some(least))
    }

    pub fn mentions_free(&mut self, term: TermId, variable: VariableId) -> Metered<bool> {
        self.search(term, |terms, term, _| match terms.facts(term).newest_free.cmp(&variable.0) {
            std::cmp::Ordering::Less => Visit::Skip,
            std::cmp::Ordering::Equal => Visit::Found,
            std::cmp::Ordering::Greater => Visit::Descend,
        })
    }

    /// Visits subterms from the left and the outside, each with the number of binders over it, until
    /// one is found. A large shared subterm is visited once for each depth that matters to it.
    pub fn search(
        &mut self,
        term: TermId,
        mut visit: impl FnMut(&Terms, TermId, u32) -> Visit,
    ) -> Metered<bool> {
        let mut pending: SmallVec<[(TermId, u32); 16]> = smallvec![(term, 0)];
        let mut seen = HashSet::new();
        while let Some((term, depth)) = pending.pop() {
            self.charge(1)?;
            let facts = self.facts(term);
            match visit(self, term, depth) {
                Visit::Found => return Ok(true),
                Visit::Skip => {}
                Visit::Descend => {
                    if facts.size < WORTH_REMEMBERING || seen.insert((term, depth.min(facts.loose_range))) {
                        let children = self.children(term).into_iter().rev();
                        pending.extend(children.map(|(child, binders)| (child, depth + binders)));
                    }
                }
            }
        }
        Ok(false)
    }

    /// The distinct leaves that satisfy the test, from the left.
    pub fn leaves(&mut self, term: TermId, wanted: impl Fn(Kind) -> bool) -> Metered<Vec<TermId>> {
        let (mut found, mut seen) = (Vec::new(), HashSet::new());
        self.search(term, |terms, term, _| {
            if terms.facts(term).size == 1 && wanted(terms.kind(term)) && seen.insert(term) {
                found.push(term);
            }
            Visit::Descend
        })?;
        Ok(found)
    }
}

/// What [`Terms::search`] does with a subterm.
pub enum Visit {
    Found,
    Skip,
    Descend,
}
