//! Decides `case`s and guards, and moves a stuck call into the branches of its argument.

use super::{Demand, Evaluator};
use crate::budget::{Metered, Walk};
use crate::term::{
    Alternative, Arguments, ConstantId, Kind, Layout, Note, PatternItem, Shape, Sharing, TermId,
};

pub(super) enum Selection {
    Taken(TermId),
    /// With the term whose constructor would have let it go on, if there is one.
    Stuck(Option<TermId>),
}

impl Selection {
    pub fn taken(self) -> Option<TermId> {
        match self {
            Selection::Taken(term) => Some(term),
            Selection::Stuck(_) => None,
        }
    }
}

/// A body with the conditions at its start decided, as far as they can be.
pub(super) struct Settled {
    pub term: TermId,
    pub has_decided: bool,
    pub is_open: bool,
}

enum Fit {
    Yes(Arguments),
    No,
    Stuck(Option<TermId>),
}

impl Evaluator<'_> {
    pub(super) fn truth(&mut self, condition: TermId) -> Metered<Option<bool>> {
        Ok(self.constructed(condition)?.map(|(name, _)| name == ConstantId::TRUE))
    }

    /// The constructor and fields that the term evaluates to.
    pub(super) fn constructed(&mut self, term: TermId) -> Metered<Option<(ConstantId, Arguments)>> {
        let value = self.head(term, Demand::Needed)?;
        let Some(name) = self.terms.head_constant(value) else { return Ok(None) };
        let is_complete =
            self.terms.constant_info(name).constructor.is_some() && self.terms.is_call_of(value, name);
        Ok(is_complete.then(|| (name, self.terms.arguments(value))))
    }

    /// Whether evaluating the term is known to succeed.
    pub(super) fn is_evaluated(&mut self, term: TermId) -> Metered<bool> {
        let value = self.head(term, Demand::Needed)?;
        Ok(self.terms.signed_literal(value).is_some() || self.constructed(value)?.is_some())
    }

    fn let_body(&self, term: TermId) -> Option<Arguments> {
        let Kind::Form(shape, parts) = self.terms.kind(term) else { return None };
        matches!(self.terms.shape_ref(shape).layout, Layout::Let { .. }).then(|| self.terms.parts(parts))
    }

    /// The `let` around another body, or just that body if it needs nothing of the `let`.
    fn with_body(&mut self, term: TermId, mut parts: Arguments, body: TermId) -> Metered<TermId> {
        let binders = self.terms.children(term)[0].1;
        if !self.terms.mentions(body, 0..binders)? {
            return self.terms.shift_down(body, binders);
        }
        parts.pop();
        parts.push(body);
        Ok(self.terms.with_children(term, &parts))
    }

    pub(super) fn select_under_lets(&mut self, term: TermId) -> Metered<Selection> {
        let Some(parts) = self.let_body(term) else { return self.select(term) };
        let binders = self.terms.children(term)[0].1;
        Ok(match self.descend(|this| this.select_under_lets(parts[parts.len() - 1]))? {
            Selection::Taken(body) => Selection::Taken(self.with_body(term, parts, body)?),
            Selection::Stuck(Some(needed)) if !self.terms.mentions(needed, 0..binders)? => {
                Selection::Stuck(Some(self.terms.shift_down(needed, binders)?))
            }
            Selection::Stuck(_) => Selection::Stuck(None),
        })
    }

    pub(super) fn select(&mut self, term: TermId) -> Metered<Selection> {
        let Kind::Form(shape, parts) = self.terms.kind(term) else { return Ok(Selection::Stuck(None)) };
        let (shape, parts) = (self.terms.shape(shape), self.terms.parts(parts));
        match &shape.layout {
            Layout::Case(alternatives) => self.first_fit(parts[0], alternatives, &parts[1..]),
            Layout::Let { .. } => Ok(Selection::Stuck(None)),
        }
    }

    fn first_fit(
        &mut self,
        scrutinee: TermId,
        alternatives: &[Alternative],
        bodies: &[TermId],
    ) -> Metered<Selection> {
        for (n, alternative) in alternatives.iter().enumerate() {
            let mut values = match self.fit(&alternative.pattern.0, scrutinee)? {
                Fit::Yes(values) => values,
                Fit::No => continue,
                Fit::Stuck(needed) => return Ok(Selection::Stuck(needed)),
            };
            if !alternative.falls_through {
                return self.terms.instantiate(bodies[n], &values, true).map(Selection::Taken);
            }
            // Both this alternative and the later ones may use the pieces of the scrutinee.
            for value in &mut values {
                *value = self.terms.share(*value, Sharing::COPIED)?;
            }
            let later = self.terms.fresh_variable(self.terms.anonymous);
            values.push(self.terms.node(Kind::Free(later)));
            let body = self.terms.instantiate(bodies[n], &values, true)?;
            let body = self.settle(body)?.term;
            if !self.terms.mentions_free(body, later)? {
                return Ok(Selection::Taken(body));
            }
            return match self
                .descend(|this| this.first_fit(scrutinee, &alternatives[n + 1..], &bodies[n + 1..]))?
            {
                Selection::Taken(rest) => self.terms.replace_free(body, later, rest).map(Selection::Taken),
                stuck => Ok(stuck),
            };
        }
        Ok(Selection::Stuck(None))
    }

    /// Matches from the left and the outside, as Haskell does.
    fn fit(&mut self, pattern: &[PatternItem], scrutinee: TermId) -> Metered<Fit> {
        let (mut pending, mut values) = (vec![scrutinee], Arguments::new());
        let mut lazy_until = 0;
        for (at, &item) in pattern.iter().enumerate() {
            let Some(term) = pending.pop() else { break };
            let fits = match item {
                PatternItem::Variable => {
                    values.push(term);
                    Some(true)
                }
                PatternItem::As => {
                    let term = self.terms.share(term, Sharing::COPIED)?;
                    values.push(term);
                    pending.push(term);
                    Some(true)
                }
                PatternItem::Lazy => {
                    lazy_until = lazy_until.max(at + self.terms.pattern_length(&pattern[at..]));
                    pending.push(term);
                    Some(true)
                }
                PatternItem::Bang => {
                    pending.push(term);
                    self.is_evaluated(term)?.then_some(true)
                }
                PatternItem::Constructor(wanted) => self.constructed(term)?.map(|(name, fields)| {
                    pending.extend(fields.into_iter().rev());
                    name == wanted
                }),
                PatternItem::Literal { id, negated, annotation } => {
                    let wanted = self.terms.literal(id).number(negated);
                    self.is_number(term, &wanted, annotation)?
                }
            };
            match fits {
                Some(true) => {}
                _ if at < lazy_until => return Ok(Fit::Stuck(None)),
                Some(false) => return Ok(Fit::No),
                None => return Ok(Fit::Stuck(Some(self.head(term, Demand::Needed)?))),
            }
        }
        Ok(Fit::Yes(values))
    }

    pub(super) fn settle(&mut self, term: TermId) -> Metered<Settled> {
        self.descend(|this| this.settle_root(term))
    }

    fn settle_root(&mut self, term: TermId) -> Metered<Settled> {
        if let Some(parts) = self.let_body(term) {
            let settled = self.settle(parts[parts.len() - 1])?;
            return Ok(Settled { term: self.with_body(term, parts, settled.term)?, ..settled });
        }
        let is_if = self.terms.is_call_of(term, ConstantId::IF);
        if !is_if && !matches!(self.terms.kind(term), Kind::Form(..)) {
            return Ok(Settled { term, has_decided: false, is_open: false });
        }
        if let Some(branch) = self.step(term, Demand::Unneeded)? {
            return Ok(Settled { has_decided: true, ..self.settle(branch)? });
        }
        let mut term = term;
        // A later guard that holds still cuts off those after it.
        if let (true, Kind::Apply(start, otherwise)) = (is_if, self.terms.kind(term)) {
            let otherwise = self.settle(otherwise)?.term;
            term = self.terms.reapply(term, start, otherwise)?;
        }
        Ok(Settled { term, has_decided: false, is_open: true })
    }

    /// `f (if c then a else b)` becomes `if c then f a else f b`, and so for `case` and `let`.
    pub(super) fn move_into_branches(
        &mut self,
        head: TermId,
        arguments: &[TermId],
        needed: TermId,
    ) -> Metered<Option<TermId>> {
        if !self.has_branches(needed) {
            return Ok(None);
        }
        let needed_twin = self.terms.canonical(needed)?;
        for (n, &argument) in arguments.iter().enumerate() {
            let value = self.head(argument, Demand::Needed)?;
            if self.terms.canonical(value)? == needed_twin {
                return self.around_branches(
                    &Call { head, arguments, needed: n },
                    needed,
                    0,
                    &mut Vec::new(),
                );
            }
        }
        Ok(None)
    }

    fn has_branches(&self, term: TermId) -> bool {
        self.terms.is_call_of(term, ConstantId::IF) || matches!(self.terms.kind(term), Kind::Form(..))
    }

    /// `later` has the depth of each binder that stands for later alternatives. Those have the call
    /// in them already, so such a variable may only be a branch itself.
    fn around_branches(
        &mut self,
        call: &Call,
        term: TermId,
        depth: u32,
        later: &mut Vec<u32>,
    ) -> Metered<Option<TermId>> {
        if matches!(self.terms.kind(term), Kind::Bound(index) if later.iter().any(|&at| index.0 == depth - at))
        {
            return Ok(Some(term));
        }
        let (mut parts, branches, shape): (Arguments, _, Option<std::sync::Arc<Shape>>) =
            match self.terms.kind(term) {
                Kind::Form(shape, parts) => {
                    let (shape, parts) = (self.terms.shape(shape), self.terms.parts(parts));
                    let first = if matches!(shape.layout, Layout::Let { .. }) { parts.len() - 1 } else { 1 };
                    (parts, first, Some(shape))
                }
                _ if self.has_branches(term) => (self.terms.arguments(term), 1, None),
                _ => (smallvec::smallvec![term], 1, None),
            };
        for (n, part) in parts.iter_mut().enumerate() {
            let binders = shape.as_ref().map_or(0, |shape| shape.binders(n));
            // Each copy of the form would have binders of its own, and so could not share the work under them.
            // A host with effects is promised that no copy repeats any.
            if self.terms.is_shared(term)
                && self.terms.facts(*part).is_work()
                && (self.terms.has_effects || self.terms.mentions(*part, 0..binders)?)
            {
                return Ok(None);
            }
            let depth = depth + binders;
            if n < branches {
                for &at in later.iter() {
                    if self.terms.mentions(*part, depth - at..depth - at + 1)? {
                        return Ok(None);
                    }
                }
                *part = self.terms.share_like(term, *part)?;
                continue;
            }
            let outer = later.len();
            if matches!(shape.as_deref(), Some(Shape { layout: Layout::Case(all), .. }) if all[n - 1].falls_through)
            {
                later.push(depth);
            }
            let branch = self.terms.share_like(term, *part)?;
            let Some(branch) = self.descend(|this| this.around_branches(call, branch, depth, later))? else {
                return Ok(None);
            };
            later.truncate(outer);
            *part = branch;
        }
        if shape.is_some() {
            return Ok(Some(self.terms.node_like(term, &parts, Note::None)));
        }
        if parts.len() > 1 {
            return Ok(Some(self.terms.spine(self.terms.facts(term).head, &parts)));
        }
        let mut arguments = Arguments::new();
        for (n, &argument) in call.arguments.iter().enumerate() {
            arguments.push(if n == call.needed { term } else { self.terms.shift_up(argument, depth)? });
        }
        Ok(Some(self.terms.spine(call.head, &arguments)))
    }
}

/// A call that is stuck on one of its arguments.
struct Call<'a> {
    head: TermId,
    arguments: &'a [TermId],
    needed: usize,
}
