//! A quote as the machine holds it: a term with holes.

use super::recipe::Recipe;
use super::{Arguments, Index, Kind, ShapeId, Sharing, Substitution, TermId, Terms, VariableId};
use crate::budget::Metered;
use crate::symbol::Symbol;
use smallvec::SmallVec;

#[derive(Clone, Debug)]
pub struct Template {
    term: TermId,
    /// The mark that each hole's value needs.
    marks: Vec<Option<Sharing>>,
    renames: Vec<Rename>,
    /// If the template is first-order, so that filling it can make no redex and needs no walk.
    recipe: Option<Recipe>,
}

/// A binder of the template that stands for one of the matched term, and takes its name: the name
/// of a parameter of the function in a hole.
#[derive(Clone, Copy, Debug)]
pub struct Rename {
    pub binder: Symbol,
    pub hole: u32,
    pub parameter: usize,
}

impl Template {
    /// `spliced` says for each hole whether a splice fills it.
    pub fn new(terms: &mut Terms, term: TermId, spliced: &[bool], renames: Vec<Rename>) -> Metered<Self> {
        let mut marks = Vec::new();
        for (hole, &spliced) in spliced.iter().enumerate() {
            let sharing = terms.usage(term, Kind::Hole(hole as u32))?;
            marks.push(sharing.map(|sharing| Sharing { spliced, ..sharing }));
        }
        Ok(Self { term, marks, renames, recipe: Recipe::of(terms, term, spliced.len()) })
    }

    pub fn term(&self) -> TermId {
        self.term
    }

    pub fn holes(&self) -> usize {
        self.marks.len()
    }

    /// The normal term with the values in its holes. No binder of the template captures anything.
    pub fn fill(&self, terms: &mut Terms, values: &[TermId]) -> Metered<TermId> {
        if !terms.has_effects {
            return self.fill_as_given(terms, values);
        }
        let is_copied =
            |(&value, mark): (&TermId, &Option<_>)| mark.is_some() && terms.facts(value).is_work();
        let copied: Vec<_> = std::iter::zip(values, &self.marks).map(is_copied).collect();
        terms.binds_copies = true;
        let filled =
            terms.with_bound_values(values, &copied, |terms, values, _| self.fill_as_given(terms, values));
        terms.binds_copies = false;
        filled
    }

    fn fill_as_given(&self, terms: &mut Terms, values: &[TermId]) -> Metered<TermId> {
        let mut fill = Fill { values: Arguments::from_slice(values), names: SmallVec::new() };
        for (value, mark) in std::iter::zip(&mut fill.values, &self.marks) {
            if let Some(sharing) = *mark {
                *value = terms.share(*value, sharing)?;
            }
        }
        if let Some(recipe) = &self.recipe {
            return recipe.follow(terms, &fill.values);
        }
        for rename in &self.renames {
            let (count, rest) = terms.under_lambdas(values[rename.hole as usize], rename.parameter);
            if let Kind::Lambda(name, _) = terms.kind(rest)
                && count == rename.parameter
                && name != terms.anonymous
            {
                fill.names.push((rename.binder, name));
            }
        }
        terms.substitute(self.term, &mut fill)
    }
}

struct Fill {
    values: Arguments,
    names: SmallVec<[(Symbol, Symbol); 2]>,
}

impl Substitution for Fill {
    fn touches(&self, terms: &Terms, term: TermId, _: u32) -> bool {
        terms.facts(term).has_hole()
    }

    fn replace(&mut self, terms: &mut Terms, term: TermId, depth: u32) -> Metered<Option<TermId>> {
        let Kind::Hole(hole) = terms.head(term) else { return Ok(None) };
        let (value, count) = (self.values[hole as usize], terms.facts(term).arguments);
        if count == 0 {
            return terms.shift_up(value, depth).map(Some);
        }
        // A function applied to just the binders over it is its own body, whatever its size.
        let (lambdas, body) = terms.under_lambdas(value, count as usize);
        let is_own_index =
            |(n, &argument): (usize, &TermId)| terms.kind(argument) == Kind::Bound(Index(n as u32));
        let passes_binders =
            count == depth && terms.arguments(term).iter().rev().enumerate().all(is_own_index);
        if passes_binders && lambdas == count as usize {
            terms.share_like(term, body).map(Some)
        } else {
            Ok(None)
        }
    }

    fn name(&mut self, name: Symbol) -> Symbol {
        self.names.iter().find(|(old, _)| *old == name).map_or(name, |&(_, new)| new)
    }

    fn shape(&mut self, terms: &mut Terms, shape: ShapeId) -> ShapeId {
        if self.names.is_empty() {
            return shape;
        }
        let mut renamed = terms.shape_ref(shape).clone();
        for name in &mut renamed.names {
            *name = self.name(*name);
        }
        terms.intern_shape(renamed)
    }
}

/// Turns free variables into the parameters of a function.
struct Bind<'a>(&'a [VariableId]);

impl Substitution for Bind<'_> {
    fn touches(&self, terms: &Terms, term: TermId, depth: u32) -> bool {
        let facts = terms.facts(term);
        facts.loose_range > depth || self.0.iter().any(|variable| variable.0 <= facts.newest_free)
    }

    fn replace(&mut self, terms: &mut Terms, term: TermId, depth: u32) -> Metered<Option<TermId>> {
        let index = match terms.kind(term) {
            Kind::Bound(Index(index)) => Some(index + self.0.len() as u32),
            Kind::Free(free) => self.0.iter().rev().position(|&each| each == free).map(|n| depth + n as u32),
            _ => None,
        };
        Ok(index.map(|index| terms.bound(index)))
    }
}

impl Terms {
    /// The term as a function of some of its free variables.
    pub fn abstract_free(&mut self, term: TermId, variables: &[VariableId]) -> Metered<TermId> {
        let body = self.substitute(term, &mut Bind(variables))?;
        Ok(variables
            .iter()
            .rev()
            .fold(body, |body, &each| self.node(Kind::Lambda(self.variable_name(each), body))))
    }
}
