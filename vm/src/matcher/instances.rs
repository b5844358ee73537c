//! Instances of a known function's body. They decide the arguments of a variable that already has a
//! value, and they are what two-step matching abstracts.

use super::instruction::Argument;
use super::occurrences::mentions_any;
use crate::budget::{Metered, Walk};
use crate::symbol::Symbol;
use crate::term::{Arguments, Index, Kind, TermId, Terms};
use hashbrown::{HashMap, HashSet};
use smallvec::SmallVec;

/// The arguments, first to last, at which a body is the term; `None` for one that it ignores.
type Found = SmallVec<[Option<TermId>; 4]>;

/// Matches the body of a function against a term, first-order in its `parameters`.
pub(super) fn instance(
    terms: &mut Terms,
    body: TermId,
    parameters: u32,
    term: TermId,
) -> Metered<Option<Found>> {
    let mut found: Found = smallvec::smallvec![None; parameters as usize];
    let mut pending: SmallVec<[_; 8]> = smallvec::smallvec![(body, term, 0)];
    let mut seen = HashSet::new();
    while let Some((body, term, depth)) = pending.pop() {
        terms.charge(1)?;
        let body = terms.eta_head(body)?;
        let agrees = match terms.kind(body) {
            Kind::Bound(Index(index)) if (depth..depth + parameters).contains(&index) => {
                if terms.mentions(term, 0..depth)? {
                    return Ok(None);
                }
                let argument = terms.shift_down(term, depth)?;
                let earlier = *found[(depth + parameters - 1 - index) as usize].get_or_insert(argument);
                terms.same(earlier, argument)?
            }
            Kind::Bound(Index(index)) if index >= depth => {
                let outer = terms.bound(index - parameters);
                terms.same(outer, term)?
            }
            _ if terms.facts(body).loose_range <= depth => terms.same(body, term)?,
            kind => {
                let term = terms.eta_head(term)?;
                let alike = match (kind, terms.kind(term)) {
                    (Kind::Apply(..), Kind::Apply(..)) | (Kind::Lambda(..), Kind::Lambda(..)) => true,
                    (Kind::Form(one, _), Kind::Form(other, _)) => terms.shapes_agree(one, other),
                    _ => false,
                };
                if alike && seen.insert((body, term, depth)) {
                    let pairs = std::iter::zip(terms.children(body), terms.children(term));
                    pending.extend(pairs.map(|((body, binders), (term, _))| (body, term, depth + binders)));
                }
                alike
            }
        };
        if !agrees {
            return Ok(None);
        }
    }
    Ok(Some(found))
}

/// The subterms that `count` arguments must stand for, if the function applied to them is the term.
/// The outer `None` says that only a search can tell: the function hands on an argument, which may
/// then take the others.
pub(super) fn arguments_for(
    terms: &mut Terms,
    function: TermId,
    count: usize,
    mut term: TermId,
) -> Metered<Option<Option<Found>>> {
    let function = terms.eta_head(function)?;
    let (parameters, body) = terms.under_lambdas(function, count);
    if parameters < count
        && matches!(terms.kind(body), Kind::Bound(Index(index)) if (index as usize) < parameters)
    {
        return Ok(None);
    }
    let mut extra = Found::new();
    for _ in parameters..count {
        let short = terms.eta_head(term)?;
        let Kind::Apply(rest, argument) = terms.kind(short) else { return Ok(Some(None)) };
        extra.insert(0, Some(argument));
        term = rest;
    }
    let found = instance(terms, body, parameters as u32, term)?;
    Ok(Some(found.map(|found| found.into_iter().chain(extra).collect())))
}

/// The abstractions of a term over each subset of the instances of a lambda's body: all of them
/// first, and none last.
pub(super) struct Instances {
    term: TermId,
    lambda: TermId,
    /// How many of the last arguments in its body are parameters, which η may have taken from an instance.
    trailing: u32,
    name: Symbol,
    must_vanish: Vec<TermId>,
    /// Whether every instance must go.
    forced: bool,
    /// For each instance met, from the left and the outside, whether it is abstracted.
    decisions: Vec<bool>,
}

impl Instances {
    pub fn new(terms: &mut Terms, term: TermId, argument: &Argument) -> Metered<Self> {
        let (term, lambda) = (terms.shift_up(term, 1)?, terms.shift_up(argument.pattern, 1)?);
        let (parameters, body) = terms.under_lambdas(lambda, usize::MAX);
        let mut trailing = 0;
        for argument in terms.arguments(body).into_iter().rev() {
            let argument = terms.eta_head(argument)?;
            match terms.kind(argument) {
                Kind::Bound(Index(index)) if (index as usize) < parameters => trailing += 1,
                _ => break,
            }
        }
        // Instances that lack arguments can overlap, and then there is a choice of which takes a variable.
        let forced = trailing == 0 && mentions_any(terms, argument.pattern, &argument.must_vanish)?;
        let must_vanish =
            argument.must_vanish.iter().map(|&each| terms.shift_up(each, 1)).collect::<Metered<_>>()?;
        Ok(Self { term, lambda, trailing, name: argument.name, must_vanish, forced, decisions: Vec::new() })
    }

    pub fn current(&mut self, terms: &mut Terms) -> Metered<TermId> {
        let (term, name) = (self.term, self.name);
        let mut replay = Replay { terms, instances: self, decided: 0, doomed: None, done: HashMap::new() };
        let body = replay.visit(term, 0, false)?;
        if let Some(decided) = replay.doomed {
            self.decisions.truncate(decided);
        }
        Ok(terms.node(Kind::Lambda(name, body)))
    }

    /// Moves past the subset that `current` gave, if there is another.
    pub fn advance(&mut self) -> bool {
        let Some(last) = self.decisions.iter().rposition(|&abstracted| abstracted) else { return false };
        self.decisions.truncate(last);
        self.decisions.push(false);
        true
    }
}

struct Replay<'a> {
    terms: &'a mut Terms,
    instances: &'a mut Instances,
    decided: usize,
    /// The decisions that had been taken when a variable that must vanish was left. No later one can help.
    doomed: Option<usize>,
    /// Results that took no decision.
    done: HashMap<(TermId, u32, bool), TermId>,
}

impl Walk for Replay<'_> {
    fn terms(&mut self) -> &mut Terms {
        self.terms
    }
}

impl Replay<'_> {
    fn visit(&mut self, term: TermId, depth: u32, is_applied: bool) -> Metered<TermId> {
        if let Some(&result) = self.done.get(&(term, depth, is_applied)) {
            return Ok(result);
        }
        let (decided, short) = (self.decided, self.terms.eta_head(term)?);
        let result = self.descend(|this| this.rebuild(short, depth, is_applied))?;
        let result = if result == short { term } else { result };
        if decided == self.decided {
            self.done.insert((term, depth, is_applied), result);
        }
        Ok(result)
    }

    /// The term is no η-redex.
    fn rebuild(&mut self, term: TermId, depth: u32, is_applied: bool) -> Metered<TermId> {
        let kind = self.terms.kind(term);
        if !matches!(kind, Kind::Lambda(..)) {
            for missing in 0..=if is_applied { 0 } else { self.instances.trailing } {
                if let Some(call) = self.call(term, depth, missing)? {
                    return self.terms.share_like(term, call);
                }
            }
        }
        if self.doomed.is_none() && matches!(kind, Kind::Bound(_) | Kind::Free(_)) {
            for &variable in &self.instances.must_vanish {
                if self.terms.shift_up(variable, depth)? == term {
                    self.doomed = Some(self.decided);
                }
            }
        }
        let mut parts = Arguments::new();
        for (child, binders) in self.terms.children(term) {
            let is_applied = parts.is_empty() && matches!(kind, Kind::Apply(..));
            parts.push(self.visit(child, depth + binders, is_applied)?);
        }
        Ok(self.terms.with_children(term, &parts))
    }

    /// The call that stands for the term, if that is an instance but for its last arguments, and is abstracted. For
    /// the lambda `\x y -> g y x`, the term `g a` is `\x -> f x a`.
    fn call(&mut self, mut term: TermId, depth: u32, missing: u32) -> Metered<Option<TermId>> {
        for _ in 0..missing {
            term = self.terms.eta_body(term)?;
        }
        let lambda = self.terms.shift_up(self.instances.lambda, depth + missing)?;
        let (parameters, body) = self.terms.under_lambdas(lambda, usize::MAX);
        let Some(found) = instance(self.terms, body, parameters as u32, term)?.filter(|_| self.decide())
        else {
            return Ok(None);
        };
        let arguments =
            found.into_iter().flatten().map(|argument| self.visit(argument, depth + missing, false));
        let arguments = arguments.collect::<Metered<Arguments>>()?;
        let (function, name) = (self.terms.bound(depth + missing), self.terms.anonymous);
        let call = self.terms.spine(function, &arguments);
        Ok(Some((0..missing).fold(call, |body, _| self.terms.node(Kind::Lambda(name, body)))))
    }

    fn decide(&mut self) -> bool {
        if self.instances.forced {
            return true;
        }
        if self.decided == self.instances.decisions.len() {
            self.instances.decisions.push(true);
        }
        self.decided += 1;
        self.instances.decisions[self.decided - 1]
    }
}
