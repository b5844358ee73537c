//! Open code. A strategy goes under a binder by extending a scope, which costs nothing in the size
//! of the body: the body's loose indices count back through that scope.

use super::{Arguments, Facts, Index, Kind, Layout, ShapeId, Substitution, TermId, Terms};
use crate::budget::Metered;
use crate::symbol::Symbol;
use std::ops::Range;

/// A variable with an identity. Later ones have larger ids.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Debug)]
pub struct VariableId(pub(crate) u32);

/// A chain of binders, named by the innermost one.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct Scope(pub(crate) u32);

impl Scope {
    pub const EMPTY: Scope = Scope(0);
}

/// A term in a scope. It mentions the binders of that scope by index only, never as free variables.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct Code {
    pub term: TermId,
    pub scope: Scope,
}

impl Code {
    pub fn closed(term: TermId) -> Self {
        Self { term, scope: Scope::EMPTY }
    }
}

/// A child of a node, as a strategy meets it.
#[derive(Clone, Copy)]
pub(crate) struct Child {
    pub code: Code,
    pub position: u32,
    /// How many of the node's names it and the earlier children have taken.
    pub names: u32,
}

#[derive(Clone, Copy)]
pub(super) struct Variable {
    name: Symbol,
    outer: Scope,
    /// The length of its scope; 0 if it is in none.
    depth: u32,
}

impl Variable {
    pub fn root(name: Symbol) -> Self {
        Self { name, outer: Scope::EMPTY, depth: 0 }
    }

    pub fn is_binder(&self) -> bool {
        self.depth > 0
    }
}

impl Terms {
    pub fn fresh_variable(&mut self, name: Symbol) -> VariableId {
        self.variables.push(Variable::root(name));
        VariableId(self.variables.len() as u32 - 1)
    }

    pub fn variable_name(&self, variable: VariableId) -> Symbol {
        self.variables[variable.0 as usize].name
    }

    fn extend(&mut self, outer: Scope, name: Symbol) -> Scope {
        self.variables.push(Variable { name, outer, depth: self.depth(outer) + 1 });
        Scope(self.variables.len() as u32 - 1)
    }

    pub(crate) fn depth(&self, scope: Scope) -> u32 {
        self.variables[scope.0 as usize].depth
    }

    fn outer(&self, scope: Scope) -> Scope {
        self.variables[scope.0 as usize].outer
    }

    /// The first child, in a scope with the binders over it.
    #[inline(always)]
    pub(crate) fn first_child(&mut self, code: Code) -> Option<Child> {
        let (term, scope, names) = match self.kind(code.term) {
            Kind::Apply(function, _) => (function, code.scope, 0),
            Kind::Lambda(name, body) => (body, self.extend(code.scope, name), 1),
            Kind::Form(shape, parts) => {
                let names = self.shape_ref(shape).binders(0);
                (self.parts_of(parts)[0], self.extend_over(code.scope, shape, 0..names), names)
            }
            _ => return None,
        };
        Some(Child { code: Code { term, scope }, position: 0, names })
    }

    #[inline(always)]
    pub(crate) fn next_child(&mut self, code: Code, last: Child) -> Option<Child> {
        let position = last.position + 1;
        let (term, scope, names) = match self.kind(code.term) {
            Kind::Apply(_, argument) if position == 1 => (argument, code.scope, 0),
            Kind::Form(shape, parts) => {
                let term = *self.parts_of(parts).get(position as usize)?;
                match &self.shape_ref(shape).layout {
                    Layout::Let { .. } => (term, last.code.scope, last.names),
                    Layout::Case(alternatives) => {
                        let names = last.names + alternatives[last.position as usize].binders;
                        (term, self.extend_over(code.scope, shape, last.names..names), names)
                    }
                }
            }
            _ => return None,
        };
        Some(Child { code: Code { term, scope }, position, names })
    }

    fn extend_over(&mut self, outer: Scope, shape: ShapeId, names: Range<u32>) -> Scope {
        names.fold(outer, |scope, n| self.extend(scope, self.shape_ref(shape).names[n as usize]))
    }

    /// All the children, each in a scope with its new binders.
    pub fn open(&mut self, code: Code) -> Vec<Code> {
        let first = self.first_child(code);
        std::iter::successors(first, |&last| self.next_child(code, last)).map(|child| child.code).collect()
    }

    /// The node with new children in the place of those that [`Terms::open`] gave.
    pub fn close(&mut self, code: Code, opened: &[Code], children: &[Code]) -> Metered<Code> {
        let mut parts = Arguments::new();
        for (&old, &new) in std::iter::zip(opened, children) {
            parts.push(self.in_place_of(old, new)?);
        }
        let is_same = std::iter::zip(opened, &parts).all(|(old, &new)| old.term == new);
        Ok(if is_same { code } else { Code { term: self.rebuilt(code.term, &parts)?, ..code } })
    }

    /// The new code in the scope of the old, and as shared as that.
    #[inline(always)]
    pub(crate) fn in_place_of(&mut self, old: Code, new: Code) -> Metered<TermId> {
        let term = self.rescope(new, old.scope)?;
        self.share_like(old.term, term)
    }

    /// The node over children of which some are new.
    #[inline(always)]
    pub(crate) fn rebuilt(&mut self, term: TermId, children: &[TermId]) -> Metered<TermId> {
        match self.kind(term) {
            // A rule may turn a head into a lambda, and must not so drop the work of its arguments.
            Kind::Apply(..) if self.has_effects => {
                let applied = self.apply_strictly(children[0], &children[1..])?;
                self.share_like(term, applied)
            }
            Kind::Apply(..) => self.reapply(term, children[0], children[1]),
            _ => Ok(self.with_children(term, children)),
        }
    }

    /// A scope in which the code can be compared or combined with that of the other scope.
    #[inline(always)]
    pub fn deeper_scope(&self, other: Scope, code: Code) -> Scope {
        let is_deeper = code.scope != other
            && self.facts(code.term).loose_range > 0
            && self.depth(code.scope) >= self.depth(other);
        if is_deeper { code.scope } else { other }
    }

    /// The code's term as seen from another scope. Binders that are not in it become free variables.
    #[inline(always)]
    pub fn rescope(&mut self, code: Code, scope: Scope) -> Metered<TermId> {
        let is_closed = |facts: Facts| facts.loose_range == 0 && !facts.has_escaped();
        if code.scope == scope || is_closed(self.facts(code.term)) {
            Ok(code.term)
        } else {
            self.moved(code, scope)
        }
    }

    fn moved(&mut self, code: Code, scope: Scope) -> Metered<TermId> {
        let (mut from, mut to) = (code.scope, scope);
        let mut change = Rescope { left: Vec::new(), entered: Vec::new() };
        while from != to {
            self.charge(1)?;
            if self.depth(from) > self.depth(to) {
                change.left.push(VariableId(from.0));
                from = self.outer(from);
            } else {
                change.entered.push(VariableId(to.0));
                to = self.outer(to);
            }
        }
        self.substitute(code.term, &mut change)
    }
}

/// The binders of each scope that the other lacks, innermost and so newest first.
struct Rescope {
    left: Vec<VariableId>,
    entered: Vec<VariableId>,
}

impl Substitution for Rescope {
    fn touches(&self, terms: &Terms, term: TermId, depth: u32) -> bool {
        terms.facts(term).loose_range > depth || terms.facts(term).has_escaped()
    }

    fn replace(&mut self, terms: &mut Terms, term: TermId, depth: u32) -> Metered<Option<TermId>> {
        Ok(match terms.kind(term) {
            Kind::Bound(Index(index)) => Some(match self.left.get((index - depth) as usize) {
                Some(&variable) => terms.node(Kind::Free(variable)),
                None => terms.bound(index - self.left.len() as u32 + self.entered.len() as u32),
            }),
            Kind::Free(variable) => {
                let index = self.entered.binary_search_by(|other| variable.cmp(other)).ok();
                index.map(|index| terms.bound(depth + index as u32))
            }
            _ => None,
        })
    }
}
