//! Open code. A strategy goes under a binder by extending a scope, which costs nothing in the size
//! of the body: the body's loose indices count back through that scope.

use super::{Arguments, Index, Kind, Substitution, TermId, Terms};
use crate::budget::Metered;
use crate::symbol::Symbol;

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

    /// The children of a lambda, `let` or `case`, each in a scope with its new binders.
    pub fn open(&mut self, code: Code) -> Vec<Code> {
        let children = self.children(code.term);
        let names = match self.kind(code.term) {
            Kind::Lambda(name, _) => {
                return vec![Code { term: children[0].0, scope: self.extend(code.scope, name) }];
            }
            Kind::Form(shape, _) => self.shape(shape),
            _ => return children.iter().map(|&(term, _)| Code { term, ..code }).collect(),
        };
        let is_let = matches!(names.layout, super::Layout::Let { .. });
        let (mut names, mut opened) = (names.names.iter(), Vec::<Code>::new());
        for (term, binders) in children {
            let scope = match opened.first() {
                Some(first) if is_let => first.scope,
                _ => names
                    .by_ref()
                    .take(binders as usize)
                    .fold(code.scope, |scope, &name| self.extend(scope, name)),
            };
            opened.push(Code { term, scope });
        }
        opened
    }

    /// The node with new children in the place of those that [`Terms::open`] gave.
    pub fn close(&mut self, code: Code, opened: &[Code], children: &[Code]) -> Metered<Code> {
        let mut parts = Arguments::new();
        for (old, &new) in std::iter::zip(opened, children) {
            let term = self.rescope(new, old.scope)?;
            parts.push(self.share_like(old.term, term)?);
        }
        let term = match self.kind(code.term) {
            _ if std::iter::zip(opened, &parts).all(|(old, &new)| old.term == new) => code.term,
            // A rule may turn a head into a lambda, and must not so drop the work of its arguments.
            Kind::Apply(..) if self.has_effects => {
                let applied = self.apply_strictly(parts[0], &parts[1..])?;
                self.share_like(code.term, applied)?
            }
            Kind::Apply(..) => self.reapply(code.term, parts[0], parts[1])?,
            _ => self.with_children(code.term, &parts),
        };
        Ok(Code { term, ..code })
    }

    /// Brings pieces of code into one scope, so that they can be compared or combined.
    pub fn align(&mut self, pieces: &[Code]) -> Metered<(Arguments, Scope)> {
        let open = pieces.iter().filter(|piece| self.facts(piece.term).loose_range > 0);
        let scope =
            open.map(|piece| piece.scope).max_by_key(|&scope| self.depth(scope)).unwrap_or(Scope::EMPTY);
        Ok((pieces.iter().map(|&piece| self.rescope(piece, scope)).collect::<Metered<_>>()?, scope))
    }

    /// The code's term as seen from another scope. Binders that are not in it become free variables.
    #[inline]
    pub fn rescope(&mut self, code: Code, scope: Scope) -> Metered<TermId> {
        let facts = self.facts(code.term);
        if code.scope == scope || facts.loose_range == 0 && !facts.has_escaped() {
            return Ok(code.term);
        }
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
