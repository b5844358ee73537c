//! Finds the subterm that a step rewrote. Its free variables may be bound in the whole term.

use squiggol_vm::budget::{Metered, Walk};
use squiggol_vm::symbol::Symbol;
use squiggol_vm::term::{Index, Kind, TermId, Terms, VariableId};

/// A hole in a term.
#[derive(Default)]
pub(super) struct Place {
    /// From the root, each node and which of its children leads on.
    path: Vec<(TermId, usize)>,
    /// The binder, as seen from the hole, that each variable stands for.
    binders: Vec<(VariableId, u32)>,
}

struct Search<'a> {
    terms: &'a mut Terms,
    part: TermId,
    place: Place,
    names: Vec<Symbol>,
}

/// The first occurrence, leaving out what is the same in the goal.
pub(super) fn locate(
    terms: &mut Terms,
    part: TermId,
    whole: TermId,
    goal: Option<TermId>,
) -> Metered<Option<Place>> {
    let mut search = Search { terms, part, place: Place::default(), names: Vec::new() };
    Ok(search.visit(whole, goal)?.then_some(search.place))
}

impl Place {
    pub fn fill(&self, terms: &mut Terms, mut term: TermId) -> Metered<TermId> {
        for &(variable, index) in &self.binders {
            let binder = terms.bound(index);
            term = terms.replace_free(term, variable, binder)?;
        }
        for &(node, position) in self.path.iter().rev() {
            terms.charge(1)?;
            let mut children: Vec<_> = terms.children(node).iter().map(|child| child.0).collect();
            children[position] = terms.share_like(children[position], term)?;
            term = match terms.kind(children[0]) {
                Kind::Lambda(..) if matches!(terms.kind(node), Kind::Apply(..)) => {
                    terms.apply(children[0], &children[1..])?
                }
                _ => terms.with_children(node, &children),
            };
        }
        Ok(term)
    }
}

impl Walk for Search<'_> {
    fn terms(&mut self) -> &mut Terms {
        self.terms
    }
}

impl Search<'_> {
    fn visit(&mut self, term: TermId, goal: Option<TermId>) -> Metered<bool> {
        let (size, wanted) = (self.terms.facts(term).size, self.terms.facts(self.part).size);
        if size < wanted || goal.map_or(Ok(false), |goal| self.terms.equal(term, goal))? {
            return Ok(false);
        }
        self.place.binders.clear();
        if size == wanted && self.fits(self.part, term, 0)? {
            return Ok(true);
        }
        let (children, goals) = (self.terms.children(term), goal.map(|goal| self.terms.children(goal)));
        let (goals, outer) = (goals.filter(|goals| goals.len() == children.len()), self.names.len());
        for (position, &(child, _)) in children.iter().enumerate() {
            match self.terms.kind(term) {
                Kind::Lambda(name, _) => self.names.push(name),
                Kind::Form(shape, _) => {
                    let shape = self.terms.shape(shape);
                    self.names.extend(&shape.names[shape.names_over(position)]);
                }
                _ => {}
            }
            self.place.path.push((term, position));
            if self.descend(|this| this.visit(child, goals.as_ref().map(|goals| goals[position].0)))? {
                return Ok(true);
            }
            self.place.path.pop();
            self.names.truncate(outer);
        }
        Ok(false)
    }

    fn fits(&mut self, part: TermId, term: TermId, depth: u32) -> Metered<bool> {
        if self.terms.equal(part, term)? {
            return Ok(true);
        }
        if let (Kind::Free(variable), Kind::Bound(Index(index))) =
            (self.terms.kind(part), self.terms.kind(term))
        {
            let Some(index) = index.checked_sub(depth) else { return Ok(false) };
            let is_consistent =
                self.place.binders.iter().all(|&known| (known.0 == variable) == (known.1 == index));
            self.place.binders.push((variable, index));
            return Ok(is_consistent
                && self.names.iter().rev().nth(index as usize) == Some(&self.terms.variable_name(variable)));
        }
        let (parts, children) = (self.terms.children(part), self.terms.children(term));
        if parts.is_empty() || parts.len() != children.len() || !self.terms.facts(part).has_free() {
            return Ok(false);
        }
        for (&(part, binders), &(child, own)) in std::iter::zip(&parts, &children) {
            if binders != own || !self.descend(|this| this.fits(part, child, depth + binders))? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
