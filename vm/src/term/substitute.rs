//! The one traversal behind every substitution. It passes untouched subterms by, visits a shared one
//! once, and reduces the redexes that it makes.

use super::{Index, Kind, ShapeId, TermId, Terms, VariableId, WORTH_REMEMBERING};
use crate::budget::{Metered, Walk};
use crate::symbol::Symbol;
use hashbrown::HashMap;

/// `depth` is always the number of binders passed since the root.
pub(crate) trait Substitution {
    /// False when the term stays as it is.
    fn touches(&self, terms: &Terms, term: TermId, depth: u32) -> bool;

    /// What a touched term becomes, or `None` to go on into its children.
    fn replace(&mut self, terms: &mut Terms, term: TermId, depth: u32) -> Metered<Option<TermId>>;

    fn name(&mut self, name: Symbol) -> Symbol {
        name
    }

    fn shape(&mut self, _: &mut Terms, shape: ShapeId) -> ShapeId {
        shape
    }

    /// Whether a tuple that lands under a tuple pattern is taken apart, as in a β-step.
    fn takes_tuples_apart(&self) -> bool {
        false
    }

    /// Whether lambdas that are η-redexes are contracted on the way up.
    fn contracts(&self) -> bool {
        false
    }
}

struct Traversal<'a, S> {
    terms: &'a mut Terms,
    substitution: &'a mut S,
    done: Option<HashMap<(TermId, u32), TermId>>,
    visits: u32,
}

/// Most substitutions end before they have visited so many nodes, and need no table.
const VISITS_BEFORE_REMEMBERING: u32 = 64;

impl<S> Walk for Traversal<'_, S> {
    fn terms(&mut self) -> &mut Terms {
        self.terms
    }
}

impl<S: Substitution> Traversal<'_, S> {
    #[inline(always)]
    fn visit(&mut self, term: TermId, depth: u32) -> Metered<TermId> {
        if self.substitution.touches(self.terms, term, depth) { self.change(term, depth) } else { Ok(term) }
    }

    fn change(&mut self, term: TermId, depth: u32) -> Metered<TermId> {
        self.visits = self.visits.saturating_add(1);
        let is_long = self.visits > VISITS_BEFORE_REMEMBERING;
        let is_large = is_long && self.terms.facts(term).size >= WORTH_REMEMBERING;
        if is_large && let Some(&result) = self.done.get_or_insert_default().get(&(term, depth)) {
            return Ok(result);
        }
        let result = match self.substitution.replace(self.terms, term, depth)? {
            Some(result) => result,
            None => self.descend(|this| this.rebuild(term, depth))?,
        };
        if is_large {
            self.done.get_or_insert_default().insert((term, depth), result);
        }
        Ok(result)
    }

    fn rebuild(&mut self, term: TermId, depth: u32) -> Metered<TermId> {
        let facts = self.terms.facts(term);
        match self.terms.kind(term) {
            Kind::Apply(function, argument) => {
                // A head that becomes a lambda takes all its arguments at once, so that none of them
                // seems to move under the lambda for the next.
                if facts.arguments > 1 && self.terms.facts(facts.head).size == 1 {
                    let head = self.visit(facts.head, depth)?;
                    if matches!(self.terms.kind(head), Kind::Lambda(..)) {
                        let mut arguments = self.terms.arguments(term);
                        for argument in &mut arguments {
                            *argument = self.visit(*argument, depth)?;
                        }
                        let result = self.terms.apply(head, &arguments)?;
                        return self.terms.share_like(term, result);
                    }
                }
                let (function, argument) = (self.visit(function, depth)?, self.visit(argument, depth)?);
                self.terms.reapply(term, function, argument)
            }
            Kind::Lambda(name, body) => {
                let body = self.visit(body, depth + 1)?;
                if self.substitution.contracts()
                    && let Some(function) = self.terms.contract(body)?
                {
                    return Ok(function);
                }
                Ok(self.terms.noted(Kind::Lambda(self.substitution.name(name), body), facts.note))
            }
            Kind::Form(shape, old) => {
                let mut parts = self.terms.parts(old);
                for (n, part) in parts.iter_mut().enumerate() {
                    *part = self.visit(*part, depth + self.terms.shape_ref(shape).binders(n))?;
                }
                if self.substitution.takes_tuples_apart()
                    && matches!(self.terms.kind(self.terms.parts_of(old)[0]), Kind::Bound(_))
                    && let Some(result) = self.terms.take_tuple_apart(shape, &parts)?
                {
                    return self.terms.share_like(term, result);
                }
                let shape = self.substitution.shape(self.terms, shape);
                Ok(self.terms.form(shape, &parts, facts.note))
            }
            _ => Ok(term),
        }
    }
}

/// Renumbers the loose indices.
struct Renumber<F>(u32, F);

impl<F: Fn(u32) -> u32> Substitution for Renumber<F> {
    fn touches(&self, terms: &Terms, term: TermId, depth: u32) -> bool {
        terms.facts(term).loose_range > depth + self.0
    }

    fn replace(&mut self, terms: &mut Terms, term: TermId, depth: u32) -> Metered<Option<TermId>> {
        let Kind::Bound(Index(index)) = terms.kind(term) else { return Ok(None) };
        Ok(Some(terms.bound(self.1(index - depth) + depth)))
    }
}

struct ReplaceFree(VariableId, TermId);

impl Substitution for ReplaceFree {
    fn touches(&self, terms: &Terms, term: TermId, _: u32) -> bool {
        terms.facts(term).newest_free >= self.0.0
    }

    fn replace(&mut self, terms: &mut Terms, term: TermId, depth: u32) -> Metered<Option<TermId>> {
        if terms.kind(term) == Kind::Free(self.0) {
            terms.shift_up(self.1, depth).map(Some)
        } else {
            Ok(None)
        }
    }
}

impl Terms {
    #[inline]
    pub(crate) fn substitute(
        &mut self,
        term: TermId,
        substitution: &mut impl Substitution,
    ) -> Metered<TermId> {
        if !substitution.touches(self, term, 0) {
            return Ok(term);
        }
        Traversal { terms: self, substitution, done: None, visits: 0 }.change(term, 0)
    }

    /// The term as seen from under `binders` more binders.
    #[inline]
    pub fn shift_up(&mut self, term: TermId, binders: u32) -> Metered<TermId> {
        if binders == 0 { Ok(term) } else { self.renumber(term, 0, |index| index + binders) }
    }

    /// The term as seen from outside its innermost `binders` binders, none of which it mentions.
    #[inline]
    pub fn shift_down(&mut self, term: TermId, binders: u32) -> Metered<TermId> {
        if binders == 0 { Ok(term) } else { self.renumber(term, 0, |index| index - binders) }
    }

    /// Changes each loose index that is at least `from`.
    pub fn renumber(&mut self, term: TermId, from: u32, change: impl Fn(u32) -> u32) -> Metered<TermId> {
        self.substitute(term, &mut Renumber(from, change))
    }

    pub fn replace_free(&mut self, term: TermId, variable: VariableId, value: TermId) -> Metered<TermId> {
        self.substitute(term, &mut ReplaceFree(variable, value))
    }
}
