//! Types as text.

use super::{Node, Predicate, Scheme, Type, Types};
use crate::environment::{Environment, FUNCTION, LIST, tuple_size};
use hashbrown::HashMap;
use squiggol_vm::symbol::Symbols;
use squiggol_vm::term::TypeName;

/// Past this many nodes, the rest of a type is left out.
const MOST_NODES: usize = 400;
const MOST_NODES_IN_OUTPUT: usize = 100_000;

/// Shows types, with one name for each variable throughout.
pub struct TypeNames<'a> {
    env: &'a Environment,
    store: &'a Types,
    symbols: &'a Symbols,
    variables: HashMap<Type, String>,
    most_nodes: usize,
    nodes_left: usize,
    /// How a type constructor is written, where that is not its bare name.
    pub spell: Option<&'a dyn Fn(TypeName) -> String>,
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Place {
    Top,
    Parameter,
    Argument,
}

impl<'a> TypeNames<'a> {
    pub fn new(env: &'a Environment, store: &'a Types, symbols: &'a Symbols) -> Self {
        Self {
            env,
            store,
            symbols,
            variables: HashMap::new(),
            most_nodes: MOST_NODES,
            nodes_left: 0,
            spell: None,
        }
    }

    /// Gives the variables of signatures their own names, before others can take them.
    pub fn reserve(mut self, types: &[Type]) -> Self {
        let mut pending = types.to_vec();
        for _ in 0..MOST_NODES {
            let Some(ty) = pending.pop() else { break };
            match self.store.node(ty) {
                Node::Apply(function, argument) => pending.extend([argument, function]),
                Node::Rigid { name: Some(_), .. } => _ = self.variable(self.store.root(ty)),
                _ => {}
            }
        }
        self
    }

    /// For types that are to be compiled, and so may not be cut short.
    pub fn whole(self) -> Self {
        Self { most_nodes: MOST_NODES_IN_OUTPUT, ..self }
    }

    pub fn argument(&mut self, ty: Type) -> String {
        self.nodes_left = self.most_nodes;
        self.at(ty, Place::Argument)
    }

    pub fn show(&mut self, ty: Type) -> String {
        self.nodes_left = self.most_nodes;
        self.at(ty, Place::Top)
    }

    pub fn predicate(&mut self, predicate: Predicate) -> String {
        format!("{} {}", self.constructor(predicate.class), self.argument(predicate.ty))
    }

    pub fn scheme(&mut self, scheme: &Scheme) -> String {
        let body = self.show(scheme.body);
        match &scheme.context.iter().map(|&predicate| self.predicate(predicate)).collect::<Vec<_>>()[..] {
            [] => body,
            [only] => format!("{only} => {body}"),
            all => format!("({}) => {body}", all.join(", ")),
        }
    }

    fn at(&mut self, ty: Type, place: Place) -> String {
        crate::deeper(|| self.node(ty, place))
    }

    fn node(&mut self, ty: Type, place: Place) -> String {
        let Some(left) = self.nodes_left.checked_sub(1) else { return "...".into() };
        self.nodes_left = left;
        let (head, arguments) = self.store.spine(ty);
        let (text, loosest) = match (self.store.head_name(head), &arguments[..]) {
            (Some(FUNCTION), &[from, to]) => {
                (format!("{} -> {}", self.at(from, Place::Parameter), self.at(to, Place::Top)), Place::Top)
            }
            (Some(LIST), &[item]) => return format!("[{}]", self.at(item, Place::Top)),
            (Some(name), all) if tuple_size(name) == Some(all.len()) => {
                let components: Vec<_> = all.iter().map(|&each| self.at(each, Place::Top)).collect();
                return format!("({})", components.join(", "));
            }
            (name, all) => {
                let mut text =
                    if let Some(name) = name { self.constructor(name) } else { self.variable(head) };
                all.iter().for_each(|&each| text += &format!(" {}", self.at(each, Place::Argument)));
                (text, if all.is_empty() { Place::Argument } else { Place::Parameter })
            }
        };
        if place > loosest { format!("({text})") } else { text }
    }

    fn constructor(&self, name: TypeName) -> String {
        match self.spell {
            _ if name == FUNCTION => "(->)".into(),
            Some(spell) => spell(name),
            None => self.symbols.text(self.env[name].name).into(),
        }
    }

    fn variable(&mut self, variable: Type) -> String {
        if let Some(name) = self.variables.get(&variable) {
            return name.clone();
        }
        let is_free = |name: &String| !self.variables.values().any(|taken| taken == name);
        let name = match self.store.node(variable) {
            Node::Rigid { name: Some(name), .. } => {
                let name = self.symbols.text(name);
                std::iter::once(name.into()).chain((1..).map(|n| format!("{name}{n}"))).find(is_free)
            }
            _ => ('a'..='z').map(String::from).chain((1..).map(|n| format!("t{n}"))).find(is_free),
        };
        self.variables.entry(variable).or_insert(name.unwrap_or_default()).clone()
    }
}
