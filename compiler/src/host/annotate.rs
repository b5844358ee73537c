//! Gives the literals and overloaded names of a host's term the types that can be inferred for them. Nothing is
//! defaulted: a type that the term does not settle stays unknown.

use super::types::Annotator;
use crate::deeper;
use crate::error::{Error, Result};
use crate::ground::Assignment;
use crate::session::Session;
use crate::types::{Node, Scheme};
use hashbrown::HashMap;
use squiggol_vm::budget::Metered;
use squiggol_vm::term::{Annotation, DataPattern, Kind, Layout, PatternItem, TermId, Terms};
use std::sync::Arc;

impl Session {
    /// A term that has no type stays untyped, unless the host has given types in it.
    pub(crate) fn with_types(&mut self, term: TermId, given: &[Arc<Scheme>]) -> Result<TermId> {
        let taken = self.terms.budget.taken();
        let mut annotator = Annotator::new(&self.compiler, &mut self.terms, given);
        if annotator.can_walk(term)? {
            match annotator.infer(term).and_then(|_| annotator.require_instances()) {
                Err(Error::Input(_)) if given.is_empty() || annotator.effort < 0 => annotator.leaves.clear(),
                other => other?,
            }
        }
        let (Annotator { store, leaves, .. }, plain) = (annotator, Assignment::default());
        let annotations = leaves.iter().map(|types| {
            types.iter().any(|&ty| !matches!(store.node(ty), Node::Variable { .. })).then(|| {
                let types =
                    types.iter().map(|&ty| plain.for_term(&store, &mut self.terms, ty, false)).collect();
                self.terms.annotate(types)
            })
        });
        let annotations = annotations.collect();
        let term = reannotated(&mut self.terms, term, annotations)?;
        self.terms.budget.give_back(taken);
        Ok(term)
    }
}

/// For each literal and name in the order of inference, its new annotation if it has one.
pub(super) fn reannotated(
    terms: &mut Terms,
    term: TermId,
    mut annotations: Vec<Option<Annotation>>,
) -> Metered<TermId> {
    annotations.reverse();
    Rebuilder { terms, annotations }.rebuild(term, &mut HashMap::new())
}

struct Rebuilder<'a> {
    terms: &'a mut Terms,
    /// The last first.
    annotations: Vec<Option<Annotation>>,
}

impl Rebuilder<'_> {
    fn annotation(&mut self, old: Annotation) -> Annotation {
        self.annotations.pop().flatten().unwrap_or(old)
    }

    fn annotate_pattern(&mut self, pattern: &mut DataPattern) {
        for item in &mut pattern.0 {
            if let PatternItem::Literal { annotation, .. } = item {
                *annotation = self.annotation(*annotation);
            }
        }
    }

    /// Puts the types in, in the order of the walk that found them, and takes the identities out.
    fn rebuild(&mut self, term: TermId, untyped: &mut HashMap<TermId, TermId>) -> Metered<TermId> {
        if !self.annotations.is_empty() {
            return deeper(|| self.rebuild_node(term, untyped));
        }
        if self.terms.facts(term).has_hole() && !untyped.contains_key(&term) {
            let plain = deeper(|| self.rebuild_node(term, untyped))?;
            untyped.insert(term, plain);
        }
        Ok(untyped.get(&term).copied().unwrap_or(term))
    }

    fn rebuild_node(&mut self, term: TermId, untyped: &mut HashMap<TermId, TermId>) -> Metered<TermId> {
        self.terms.charge(1)?;
        let kind = match self.terms.kind(term) {
            Kind::Constant(global, old) => Kind::Constant(global, self.annotation(old)),
            Kind::Literal(id, old) => Kind::Literal(id, self.annotation(old)),
            Kind::Apply(function, argument) => {
                let new = match self.terms.kind(function) {
                    Kind::Hole(_) => self.rebuild(argument, untyped)?,
                    _ => {
                        let (function, argument) =
                            (self.rebuild(function, untyped)?, self.rebuild(argument, untyped)?);
                        self.terms.apply_in_language(function, &[argument])?
                    }
                };
                return self.terms.share_like(term, new);
            }
            Kind::Lambda(name, body) => Kind::Lambda(name, self.rebuild(body, untyped)?),
            Kind::Form(shape, parts) => {
                let (mut shape, mut parts) = ((*self.terms.shape(shape)).clone(), self.terms.parts(parts));
                if let Layout::Let { patterns, .. } = &mut shape.layout {
                    patterns.iter_mut().for_each(|pattern| self.annotate_pattern(pattern));
                }
                for (n, part) in parts.iter_mut().enumerate() {
                    if let (Layout::Case(alternatives), 1..) = (&mut shape.layout, n) {
                        self.annotate_pattern(&mut alternatives[n - 1].pattern);
                    }
                    *part = self.rebuild(*part, untyped)?;
                }
                let (shape, note) = (self.terms.intern_shape(shape), self.terms.facts(term).note);
                return Ok(self.terms.form(shape, &parts, note));
            }
            _ => return Ok(term),
        };
        Ok(self.terms.noted(kind, self.terms.facts(term).note))
    }
}
