//! β-steps on normal terms, and the marks that keep them from repeating work.

use super::{
    Arguments, ConstantId, Index, Kind, Layout, Note, PatternItem, Reach, ShapeId, Sharing, Substitution,
    TermId, Terms, WORTH_REMEMBERING,
};
use crate::budget::{Metered, Walk};
use hashbrown::HashMap;

impl Terms {
    /// The normal form of a normal function applied to normal arguments.
    pub fn apply(&mut self, mut function: TermId, mut arguments: &[TermId]) -> Metered<TermId> {
        loop {
            let (count, body) = self.under_lambdas(function, arguments.len());
            if count == 0 {
                return Ok(self.spine(function, arguments));
            }
            function = self.descend(|terms| match terms.binds_copies {
                true => terms.instantiate_binding_copies(function, &arguments[..count]),
                false => terms.instantiate(body, &arguments[..count], true),
            })?;
            arguments = &arguments[count..];
        }
    }

    /// The same for one argument, and sooner if there is no redex.
    #[inline(always)]
    pub(super) fn apply_to_one(&mut self, function: TermId, argument: TermId) -> Metered<TermId> {
        match self.kind(function) {
            Kind::Lambda(..) => self.apply(function, &[argument]),
            _ => Ok(self.node(Kind::Apply(function, argument))),
        }
    }

    /// The application that takes the place of `old`, reduced, and as shared as `old` was.
    #[inline(always)]
    pub(crate) fn reapply(&mut self, old: TermId, function: TermId, argument: TermId) -> Metered<TermId> {
        let result = self.apply_to_one(function, argument)?;
        self.share_like(old, result)
    }

    /// The body with values for its innermost binders, outermost first.
    pub fn instantiate(
        &mut self,
        body: TermId,
        values: &[TermId],
        take_tuples_apart: bool,
    ) -> Metered<TermId> {
        let mut by_index: Arguments = values.iter().rev().copied().collect();
        let is_own_index =
            |(index, &value): (usize, &TermId)| self.kind(value) == Kind::Bound(Index(index as u32));
        if self.facts(body).loose_range as usize <= values.len()
            && by_index.iter().enumerate().all(is_own_index)
        {
            return Ok(body);
        }
        for (index, value) in by_index.iter_mut().enumerate() {
            if self.facts(*value).needs_mark(true)
                && let Some(sharing) = self.usage(body, Kind::Bound(Index(index as u32)))?
            {
                *value = self.share(*value, sharing)?;
            }
        }
        self.substitute(body, &mut Instantiate { by_index: &by_index, take_tuples_apart })
    }

    /// Reduces a `case` of one alternative that only takes tuples apart, if the tuples are there.
    pub(super) fn take_tuple_apart(&mut self, shape: ShapeId, parts: &[TermId]) -> Metered<Option<TermId>> {
        let Layout::Case(alternatives) = &self.shape_ref(shape).layout else { return Ok(None) };
        let [only] = &alternatives[..] else { return Ok(None) };
        if only.falls_through || only.pattern.0.len() == 1 {
            return Ok(None);
        }
        let (mut pending, mut values) = (vec![parts[0]], Arguments::new());
        for &item in &only.pattern.0 {
            match (item, pending.pop()) {
                (PatternItem::Variable, Some(term)) => values.push(term),
                (PatternItem::Lazy, Some(term)) => pending.push(term),
                (PatternItem::Constructor(id), Some(term))
                    if id.tuple_size().is_some() && self.is_call_of(term, id) =>
                {
                    pending.extend(self.arguments(term).into_iter().rev());
                }
                _ => return Ok(None),
            }
        }
        self.instantiate(parts[1], &values, true).map(Some)
    }

    /// Marks the work in a term. Values stay unmarked: the mark goes to their arguments.
    pub fn share(&mut self, term: TermId, sharing: Sharing) -> Metered<TermId> {
        self.substitute(term, &mut Mark(sharing))
    }

    /// Gives a term the mark of another that it came out of, or takes the place of.
    #[inline(always)]
    pub fn share_like(&mut self, marked: TermId, term: TermId) -> Metered<TermId> {
        match self.facts(marked).note {
            Note::Shared(sharing) => self.share(term, sharing),
            _ => Ok(term),
        }
    }

    /// The mark that work needs when it takes the place of a loose variable or a hole.
    pub(crate) fn usage(&mut self, term: TermId, variable: Kind) -> Metered<Option<Sharing>> {
        Ok(match (UsageCount { terms: self, variable, done: HashMap::new() }).visit(term, 0)? {
            Usage::Never | Usage::Once => None,
            Usage::Often => Some(Sharing::COPIED),
            Usage::UnderLambda => Some(Sharing::MOVED),
        })
    }
}

struct Instantiate<'a> {
    by_index: &'a [TermId],
    take_tuples_apart: bool,
}

impl Substitution for Instantiate<'_> {
    fn touches(&self, terms: &Terms, term: TermId, depth: u32) -> bool {
        terms.facts(term).loose_range > depth
    }

    fn replace(&mut self, terms: &mut Terms, term: TermId, depth: u32) -> Metered<Option<TermId>> {
        let Kind::Bound(Index(index)) = terms.kind(term) else { return Ok(None) };
        Ok(Some(match self.by_index.get((index - depth) as usize) {
            Some(&value) => terms.shift_up(value, depth)?,
            None => terms.bound(index - self.by_index.len() as u32),
        }))
    }

    fn takes_tuples_apart(&self) -> bool {
        self.take_tuples_apart
    }
}

struct Mark(Sharing);

impl Substitution for Mark {
    fn touches(&self, terms: &Terms, term: TermId, _: u32) -> bool {
        let is_lambda = matches!(terms.kind(term), Kind::Lambda(..));
        terms
            .facts(term)
            .needs_mark(self.0.reach == Reach::Moved || self.0.reach == Reach::Operand && !is_lambda)
    }

    fn replace(&mut self, terms: &mut Terms, term: TermId, _: u32) -> Metered<Option<TermId>> {
        let facts = terms.facts(term);
        if let Kind::Lambda(..) = terms.kind(term) {
            return terms.substitute(term, &mut MoveOperands(self.0)).map(Some);
        }
        if terms.is_value_spine(terms.head(term), facts.arguments) {
            return Ok(None);
        }
        let sharing = if let Note::Shared(earlier) = facts.note { self.0.and(earlier) } else { self.0 };
        Ok(Some(terms.noted(terms.kind(term), Note::Shared(sharing))))
    }
}

/// A section or composition that moves takes the work in its operands along.
struct MoveOperands(Sharing);

impl Substitution for MoveOperands {
    fn touches(&self, terms: &Terms, term: TermId, _: u32) -> bool {
        terms.facts(term).has_operand_mark()
    }

    fn replace(&mut self, terms: &mut Terms, term: TermId, _: u32) -> Metered<Option<TermId>> {
        Ok(match terms.facts(term).note {
            Note::Shared(sharing) => Some(terms.noted(terms.kind(term), Note::Shared(sharing.and(self.0)))),
            _ => None,
        })
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Usage {
    Never,
    Once,
    Often,
    UnderLambda,
}

impl Usage {
    fn and(self, other: Usage) -> Usage {
        if (self, other) == (Usage::Once, Usage::Once) { Usage::Often } else { self.max(other) }
    }
}

struct UsageCount<'a> {
    terms: &'a mut Terms,
    variable: Kind,
    done: HashMap<(TermId, u32), Usage>,
}

impl Walk for UsageCount<'_> {
    fn terms(&mut self) -> &mut Terms {
        self.terms
    }
}

impl UsageCount<'_> {
    fn visit(&mut self, term: TermId, depth: u32) -> Metered<Usage> {
        let (variable, may_occur) = match self.variable {
            Kind::Bound(Index(index)) => (
                Kind::Bound(Index(index + depth)),
                self.terms.may_mention(term, index + depth..index + depth + 1),
            ),
            hole => (hole, self.terms.facts(term).has_hole()),
        };
        if !may_occur {
            return Ok(Usage::Never);
        }
        if self.terms.kind(term) == variable {
            return Ok(Usage::Once);
        }
        if let Some(&usage) = self.done.get(&(term, depth)) {
            return Ok(usage);
        }
        let usage = self.descend(|this| this.in_children(term, depth))?;
        if self.terms.facts(term).size >= WORTH_REMEMBERING {
            self.done.insert((term, depth), usage);
        }
        Ok(usage)
    }

    fn in_children(&mut self, term: TermId, depth: u32) -> Metered<Usage> {
        let kind = self.terms.kind(term);
        let is_if = self.terms.is_call_of(term, ConstantId::IF);
        let children = match is_if {
            true => self.terms.arguments(term).iter().map(|&argument| (argument, 0)).collect(),
            false => self.terms.children(term),
        };
        // Only one branch runs, unless a guard can fall into the next.
        let branches = is_if
            || matches!(kind, Kind::Form(shape, _) if matches!(&self.terms.shape_ref(shape).layout,
                Layout::Case(alternatives) if alternatives.iter().all(|each| !each.falls_through)));
        let (mut always, mut in_a_branch) = (Usage::Never, Usage::Never);
        for (n, (child, binders)) in children.into_iter().enumerate() {
            let usage = self.visit(child, depth + binders)?;
            if branches && n > 0 {
                in_a_branch = in_a_branch.max(usage);
            } else {
                always = always.and(usage);
            }
        }
        Ok(match always.and(in_a_branch) {
            Usage::Never => Usage::Never,
            _ if matches!(kind, Kind::Lambda(..)) => Usage::UnderLambda,
            usage => usage,
        })
    }
}
