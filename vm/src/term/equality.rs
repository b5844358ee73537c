//! Equality of β-normal terms modulo α and η.

use super::{Annotation, Arguments, Index, Kind, Note, Substitution, TermId, Terms};
use crate::budget::{Metered, Walk};
use crate::symbol::Symbol;
use hashbrown::HashSet;

const NO_TWIN: TermId = TermId(u32::MAX);

impl Terms {
    /// The η-short twin with no names, types or notes: equal terms have the same one.
    #[inline]
    pub fn canonical(&mut self, term: TermId) -> Metered<TermId> {
        match self.twins.get(term.0 as usize) {
            None | Some(&NO_TWIN) => self.descend(|terms| terms.make_twin(term)),
            Some(&twin) => Ok(twin),
        }
    }

    fn make_twin(&mut self, term: TermId) -> Metered<TermId> {
        let twin = match self.kind(term) {
            Kind::Constant(id, _) => self.constant(id),
            Kind::Literal(id, _) => {
                let id = self.canonical_literal(id);
                self.node(Kind::Literal(id, Annotation::NONE))
            }
            Kind::Apply(function, argument) => {
                let kind = Kind::Apply(self.canonical(function)?, self.canonical(argument)?);
                self.node(kind)
            }
            Kind::Lambda(_, body) => {
                let body = self.canonical(body)?;
                match self.contract(body)? {
                    Some(function) => function,
                    None => self.node(Kind::Lambda(self.anonymous, body)),
                }
            }
            Kind::Form(shape, parts) => {
                let parts = self
                    .parts(parts)
                    .iter()
                    .map(|&part| self.canonical(part))
                    .collect::<Metered<Arguments>>()?;
                self.form(self.canonical_shape(shape), &parts, Note::None)
            }
            Kind::Bound(_) | Kind::Free(_) | Kind::Unknown(_) | Kind::Hole(_) => term,
        };
        self.twins.resize(self.twins.len().max(term.max(twin).0 as usize + 1), NO_TWIN);
        self.twins[term.0 as usize] = twin;
        self.twins[twin.0 as usize] = twin;
        Ok(twin)
    }

    /// `f`, if this is the body of `\x -> f x` and `f` does not mention `x`.
    pub(super) fn contract(&mut self, body: TermId) -> Metered<Option<TermId>> {
        let Kind::Apply(function, argument) = self.kind(body) else { return Ok(None) };
        if self.facts(argument).loose_range != 1 {
            return Ok(None);
        }
        // Only a lambda can have a variable for its twin, and the twin of a large term is dear.
        let argument =
            if let Kind::Lambda(..) = self.kind(argument) { self.canonical(argument)? } else { argument };
        if self.kind(argument) != Kind::Bound(Index(0)) || self.mentions(function, 0..1)? {
            return Ok(None);
        }
        self.shift_down(function, 1).map(Some)
    }

    /// The term with every η-redex contracted, and its names kept.
    pub fn eta_reduce(&mut self, term: TermId) -> Metered<TermId> {
        self.substitute(term, &mut EtaReduce)
    }

    /// The term with the η-redexes at its root contracted, and the rest as written.
    #[inline(always)]
    pub fn eta_head(&mut self, term: TermId) -> Metered<TermId> {
        match self.kind(term) {
            Kind::Lambda(name, body) => self.shortest_lambda(term, name, body),
            _ => Ok(term),
        }
    }

    fn shortest_lambda(&mut self, term: TermId, name: Symbol, body: TermId) -> Metered<TermId> {
        let short = self.descend(|terms| terms.eta_head(body))?;
        Ok(match self.contract(short)? {
            Some(function) => function,
            None if short == body => term,
            None => self.node(Kind::Lambda(name, short)),
        })
    }

    /// The body of a lambda, or any other term applied to a new innermost variable.
    pub(crate) fn eta_body(&mut self, term: TermId) -> Metered<TermId> {
        if let Kind::Lambda(_, body) = self.kind(term) {
            return Ok(body);
        }
        let kind = Kind::Apply(self.shift_up(term, 1)?, self.bound(0));
        Ok(self.node(kind))
    }

    /// Equality as `==` has it, which ignores types.
    pub fn equal(&mut self, left: TermId, right: TermId) -> Metered<bool> {
        Ok(left == right || self.canonical(left)? == self.canonical(right)?)
    }

    /// Equality as matching has it, which rejects two different known types.
    #[inline]
    pub fn same(&mut self, left: TermId, right: TermId) -> Metered<bool> {
        Ok(left == right || self.equal(left, right)? && self.types_agree(left, right)?)
    }

    fn types_agree(&mut self, left: TermId, right: TermId) -> Metered<bool> {
        let mut pending: smallvec::SmallVec<[_; 8]> = smallvec::smallvec![(left, right)];
        let mut seen = HashSet::new();
        while let Some((left, right)) = pending.pop() {
            self.charge(1)?;
            if left == right || !self.facts(left).has_annotation() || !self.facts(right).has_annotation() {
                continue;
            }
            let (left, right) = (self.eta_head(left)?, self.eta_head(right)?);
            match (self.kind(left), self.kind(right)) {
                (Kind::Constant(_, one), Kind::Constant(_, other))
                | (Kind::Literal(_, one), Kind::Literal(_, other))
                    if !self.annotations_agree(one, other) =>
                {
                    return Ok(false);
                }
                (Kind::Form(one, _), Kind::Form(other, _)) if !self.shapes_agree(one, other) => {
                    return Ok(false);
                }
                _ if seen.insert((left, right)) => {
                    let pairs = std::iter::zip(self.children(left), self.children(right));
                    pending.extend(pairs.map(|((left, _), (right, _))| (left, right)));
                }
                _ => {}
            }
        }
        Ok(true)
    }
}

struct EtaReduce;

impl Substitution for EtaReduce {
    fn touches(&self, terms: &Terms, term: TermId, _: u32) -> bool {
        terms.facts(term).size > 2
    }

    fn replace(&mut self, _: &mut Terms, _: TermId, _: u32) -> Metered<Option<TermId>> {
        Ok(None)
    }

    fn contracts(&self) -> bool {
        true
    }
}
