//! Unification, with levels for generalisation.

use super::{Node, Type, Types};
use crate::deeper;

/// Why two types differ.
#[derive(Clone, Copy)]
pub enum Clash {
    /// The innermost parts that do.
    Different(Type, Type),
    Infinite,
    /// A signature's variable would be known outside its binding.
    Escapes(Type),
}

impl Types {
    pub fn unify(&mut self, left: Type, right: Type) -> Result<(), Clash> {
        let (left, right) = (self.find(left), self.find(right));
        self.work += 1;
        match (self.node(left), self.node(right)) {
            _ if left == right => Ok(()),
            // The older variable stays, so that a long run of uses makes no long chain of links.
            (Node::Variable { .. }, Node::Variable { level }) if left < right => {
                self.bind(right, level, left)
            }
            (Node::Variable { level }, _) => self.bind(left, level, right),
            (_, Node::Variable { level }) => self.bind(right, level, left),
            (Node::Named(one) | Node::Defaulted(one), Node::Named(other) | Node::Defaulted(other))
                if one == other =>
            {
                Ok(())
            }
            (Node::Apply(f, a), Node::Apply(g, b)) => {
                deeper(|| self.unify(f, g).and_then(|()| self.unify(a, b)))?;
                // Linked, a shared part is unified once.
                let (left, right) = (self.find(left), self.find(right));
                if left != right {
                    self.set(left, Node::Link(right));
                }
                Ok(())
            }
            _ => Err(Clash::Different(left, right)),
        }
    }

    fn bind(&mut self, variable: Type, level: u32, ty: Type) -> Result<(), Clash> {
        let is_leaf = !matches!(self.node(ty), Node::Apply(..));
        let leaves = if is_leaf { Vec::new() } else { self.leaves(&[ty]) };
        for leaf in leaves.into_iter().chain(is_leaf.then_some(ty)) {
            match self.node(leaf) {
                _ if leaf == variable => return Err(Clash::Infinite),
                Node::Rigid { level: own, .. } if own > level => return Err(Clash::Escapes(leaf)),
                Node::Variable { level: own } if own > level => self.set(leaf, Node::Variable { level }),
                _ => {}
            }
        }
        self.set(variable, Node::Link(ty));
        Ok(())
    }

    /// Keeps the type's variables from being generalised below this level.
    pub fn restrict(&mut self, ty: Type, level: u32) {
        for variable in self.variables_below(&[ty], level) {
            self.set(variable, Node::Variable { level });
        }
    }

    /// The unbound variables that belong to bindings deeper than the level.
    pub fn variables_below(&mut self, types: &[Type], level: u32) -> Vec<Type> {
        let mut leaves = self.leaves(types);
        leaves.retain(|&leaf| matches!(self.node(leaf), Node::Variable { level: own } if own > level));
        leaves
    }

    /// Equality as the types stand.
    pub fn same(&self, left: Type, right: Type) -> bool {
        match (self.node(left), self.node(right)) {
            _ if self.root(left) == self.root(right) => true,
            (Node::Named(one), Node::Named(other)) => one == other,
            (Node::Apply(f, a), Node::Apply(g, b)) => deeper(|| self.same(f, g) && self.same(a, b)),
            _ => false,
        }
    }
}
