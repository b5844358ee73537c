//! Types, as a graph of nodes that unification links.

use crate::deeper;
use crate::environment::FUNCTION;
use hashbrown::HashMap;
use squiggol_vm::symbol::Symbol;
use squiggol_vm::term::{GroundType, Terms, TypeId, TypeName};
use std::sync::Arc;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub struct Type(u32);

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Node {
    Variable {
        level: u32,
    },
    Link(Type),
    /// A variable of a signature, or one that was generalised.
    Rigid {
        name: Option<Symbol>,
        level: u32,
    },
    Named(TypeName),
    /// Was a variable, until defaulting chose this.
    Defaulted(TypeName),
    Apply(Type, Type),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct Predicate {
    pub class: TypeName,
    pub ty: Type,
}

#[derive(Clone, Debug)]
pub struct Scheme {
    pub variables: Vec<Type>,
    pub context: Vec<Predicate>,
    pub body: Type,
    /// The variables that the context mentions: what the meaning depends on.
    pub parameters: Vec<Type>,
}

/// Room for the nodes of a common signature, so that the map of a copy seldom grows.
pub const SIGNATURE_NODES: usize = 28;

#[derive(Default)]
pub struct Types {
    nodes: Vec<Node>,
    /// The walk that last saw each node, so that a shared one is visited once.
    seen: Vec<u32>,
    walks: u32,
    /// Nodes made and visited since this was last charged to the budget.
    pub work: u64,
}

impl Types {
    fn add(&mut self, node: Node) -> Type {
        self.nodes.push(node);
        self.seen.push(0);
        self.work += 1;
        Type(self.nodes.len() as u32 - 1)
    }

    pub fn count(&self) -> usize {
        self.nodes.len()
    }

    pub fn variable(&mut self, level: u32) -> Type {
        self.add(Node::Variable { level })
    }

    pub fn rigid(&mut self, name: Option<Symbol>) -> Type {
        self.add(Node::Rigid { name, level: 0 })
    }

    pub fn apply(&mut self, head: Type, arguments: &[Type]) -> Type {
        arguments.iter().fold(head, |function, &argument| self.add(Node::Apply(function, argument)))
    }

    pub fn named(&mut self, name: TypeName, arguments: &[Type]) -> Type {
        let head = self.add(Node::Named(name));
        self.apply(head, arguments)
    }

    pub fn functions(&mut self, parameters: &[Type], result: Type) -> Type {
        parameters.iter().rev().fold(result, |result, &parameter| self.named(FUNCTION, &[parameter, result]))
    }

    pub fn scheme(&mut self, variables: Vec<Type>, context: Vec<Predicate>, body: Type) -> Arc<Scheme> {
        let constrained = self.leaves(&context.iter().map(|predicate| predicate.ty).collect::<Vec<_>>());
        let parameters = variables.iter().copied().filter(|each| constrained.contains(each)).collect();
        Arc::new(Scheme { variables, context, body, parameters })
    }

    pub fn set(&mut self, ty: Type, node: Node) {
        self.nodes[ty.0 as usize] = node;
    }

    /// The end of the type's links.
    pub fn root(&self, mut ty: Type) -> Type {
        while let Node::Link(next) = self.nodes[ty.0 as usize] {
            ty = next;
        }
        ty
    }

    /// The same, and it shortens the way for next time.
    pub fn find(&mut self, mut ty: Type) -> Type {
        let root = self.root(ty);
        while let Node::Link(next) = self.nodes[ty.0 as usize] {
            self.set(ty, Node::Link(root));
            ty = next;
        }
        root
    }

    pub fn node(&self, ty: Type) -> Node {
        self.nodes[self.root(ty).0 as usize]
    }

    /// The head of the type, and its arguments.
    pub fn spine(&self, mut ty: Type) -> (Type, Vec<Type>) {
        let mut arguments = Vec::new();
        while let Node::Apply(function, argument) = self.node(ty) {
            arguments.push(argument);
            ty = function;
        }
        arguments.reverse();
        (self.root(ty), arguments)
    }

    pub fn head_name(&self, mut ty: Type) -> Option<TypeName> {
        loop {
            match self.node(ty) {
                Node::Apply(function, _) => ty = function,
                Node::Named(name) | Node::Defaulted(name) => return Some(name),
                _ => return None,
            }
        }
    }

    /// The type, and then what is left of it after each argument.
    pub fn results(&self, ty: Type) -> impl Iterator<Item = Type> {
        std::iter::successors(Some(ty), |&ty| Some(self.as_function(ty)?.1))
    }

    pub fn as_function(&self, ty: Type) -> Option<(Type, Type)> {
        let Node::Apply(start, result) = self.node(ty) else { return None };
        let Node::Apply(head, parameter) = self.node(start) else { return None };
        (self.node(head) == Node::Named(FUNCTION)).then_some((parameter, result))
    }

    /// The distinct nodes that are no applications, from the left.
    pub fn leaves(&mut self, types: &[Type]) -> Vec<Type> {
        self.walks += 1;
        let (mut pending, mut leaves): (Vec<_>, _) = (types.iter().rev().copied().collect(), Vec::new());
        while let Some(ty) = pending.pop() {
            let ty = self.find(ty);
            self.work += 1;
            if std::mem::replace(&mut self.seen[ty.0 as usize], self.walks) != self.walks {
                match self.node(ty) {
                    Node::Apply(function, argument) => pending.extend([argument, function]),
                    _ => leaves.push(ty),
                }
            }
        }
        leaves
    }

    pub fn mentions(&mut self, ty: Type, name: TypeName) -> bool {
        self.leaves(&[ty]).into_iter().any(|leaf| self.node(leaf) == Node::Named(name))
    }

    /// The type with others for some of its variables. The map also remembers shared parts.
    pub fn substitute(&mut self, ty: Type, map: &mut HashMap<Type, Type>) -> Type {
        let ty = self.find(ty);
        self.work += 1;
        if let Some(&known) = map.get(&ty) {
            return known;
        }
        let Node::Apply(function, argument) = self.node(ty) else { return ty };
        let parts = deeper(|| (self.substitute(function, map), self.substitute(argument, map)));
        let is_same = parts == (self.root(function), self.root(argument));
        let result = if is_same { ty } else { self.add(Node::Apply(parts.0, parts.1)) };
        map.insert(ty, result);
        result
    }

    pub fn substitute_all(&mut self, ty: Type, variables: &[Type], values: &[Type]) -> Type {
        self.substitute(ty, &mut std::iter::zip(variables, values).map(|(&from, &to)| (from, to)).collect())
    }

    /// A type of another store's, with a new variable for each of its own.
    pub fn copy_from(
        &mut self,
        other: &Types,
        ty: Type,
        level: u32,
        copies: &mut HashMap<Type, Type>,
    ) -> Type {
        let ty = other.root(ty);
        if let Some(&known) = copies.get(&ty) {
            return known;
        }
        let node = match other.node(ty) {
            Node::Named(name) | Node::Defaulted(name) => return self.add(Node::Named(name)),
            Node::Apply(function, argument) => {
                let [function, argument] =
                    [function, argument].map(|part| deeper(|| self.copy_from(other, part, level, copies)));
                Node::Apply(function, argument)
            }
            _ => Node::Variable { level },
        };
        let copy = self.add(node);
        *copies.entry(ty).or_insert(copy)
    }

    /// The type as terms hold it. `leaf` says what a variable or a defaulted type becomes.
    pub fn ground(
        &self,
        terms: &mut Terms,
        ty: Type,
        leaf: &mut dyn FnMut(&mut Terms, Type) -> TypeId,
    ) -> TypeId {
        self.ground_shared(terms, ty, leaf, &mut HashMap::new())
    }

    fn ground_shared(
        &self,
        terms: &mut Terms,
        ty: Type,
        leaf: &mut dyn FnMut(&mut Terms, Type) -> TypeId,
        done: &mut HashMap<Type, TypeId>,
    ) -> TypeId {
        let ty = self.root(ty);
        let (function, argument) = match self.node(ty) {
            Node::Named(name) => return terms.intern_type(GroundType::Named(name, Vec::new())),
            Node::Apply(function, argument) => (function, argument),
            _ => return leaf(terms, ty),
        };
        if let Some(&known) = done.get(&ty) {
            return known;
        }
        let [function, argument] =
            [function, argument].map(|part| deeper(|| self.ground_shared(terms, part, leaf, done)));
        let result = match (terms.ground_type(function).clone(), terms.ground_type(argument)) {
            (_, GroundType::Defaulted(_)) => TypeId::UNKNOWN,
            (GroundType::Named(name, arguments), _) => {
                terms.intern_type(GroundType::Named(name, [&arguments[..], &[argument]].concat()))
            }
            _ => TypeId::UNKNOWN,
        };
        done.insert(ty, result);
        result
    }

    /// The type, if all of it is known.
    pub fn of_ground(&mut self, terms: &Terms, ty: TypeId, done: &mut HashMap<TypeId, Type>) -> Option<Type> {
        if let Some(&known) = done.get(&ty) {
            return Some(known);
        }
        let GroundType::Named(name, arguments) = terms.ground_type(ty) else { return None };
        let arguments = arguments.iter().map(|&argument| deeper(|| self.of_ground(terms, argument, done)));
        let arguments = arguments.collect::<Option<Vec<_>>>()?;
        let result = self.named(*name, &arguments);
        done.insert(ty, result);
        Some(result)
    }
}

impl Scheme {
    pub fn plain(body: Type) -> Arc<Scheme> {
        Arc::new(Scheme { variables: Vec::new(), context: Vec::new(), body, parameters: Vec::new() })
    }
}
