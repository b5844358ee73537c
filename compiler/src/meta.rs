//! Which definitions belong to the meta program, and so cannot be in plain Haskell.

use crate::deferred::Body;
use crate::dependencies::{self, Mentions};
use crate::environment::{CODE, GlobalKind, Instance, TypeKind};
use crate::lower::World;
use crate::session::Compiler;
use crate::tree::BindingId;
use crate::types::{Node, Scheme, Type};
use crate::walk;
use hashbrown::{HashMap, HashSet};
use squiggol_vm::term::{ConstantId, Terms, TypeName};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Item {
    Value(ConstantId),
    /// Or a class.
    Type(TypeName),
}

/// An item is meta if it reaches a meta form, the type `Code` or a primitive of `Calc`.
pub struct Stages {
    world: World,
    known: HashMap<Item, bool>,
}

impl Stages {
    pub fn new(world: World) -> Self {
        Self { world, known: HashMap::new() }
    }

    pub fn is_meta(&mut self, compiler: &mut Compiler, terms: &mut Terms, item: Item) -> bool {
        let (mut pending, mut seen) = (vec![item], HashSet::<Item>::from_iter([item]));
        while let Some(next) = pending.pop() {
            let parts = match self.known.get(&next) {
                Some(false) => continue,
                Some(true) => None,
                None => self.parts(compiler, terms, next),
            };
            let Some(parts) = parts else {
                self.known.insert(item, true);
                return true;
            };
            pending.extend(parts.into_iter().filter(|&part| seen.insert(part)));
        }
        self.known.extend(seen.into_iter().map(|item| (item, false)));
        false
    }

    pub fn is_meta_instance(
        &mut self,
        compiler: &mut Compiler,
        terms: &mut Terms,
        key: (TypeName, TypeName),
    ) -> bool {
        compiler
            .instance_parts(terms, key)
            .is_none_or(|parts| parts.into_iter().any(|part| self.is_meta(compiler, terms, part)))
    }

    /// What the item is defined with; `None` if it is meta by itself.
    pub fn parts(&self, compiler: &mut Compiler, terms: &mut Terms, item: Item) -> Option<Vec<Item>> {
        let env = &compiler.env;
        let module = match item {
            Item::Value(global) => env[global].module,
            Item::Type(CODE) => return None,
            Item::Type(name) => env[name].module,
        };
        if module.is_none_or(|module| env.is_haskell_library(module)) {
            return Some(Vec::new());
        }
        let global = match item {
            Item::Value(global) => global,
            Item::Type(name) => {
                let mut parts: Vec<_> = env[name].members.iter().copied().map(Item::Value).collect();
                match env[name].kind {
                    TypeKind::Synonym(Some(body)) => parts.extend(compiler.type_parts(body)),
                    TypeKind::Class(ref superclasses) => {
                        parts.extend(superclasses.iter().copied().map(Item::Type))
                    }
                    _ => {}
                }
                return Some(parts);
            }
        };
        compiler.read_global(terms, global);
        let env = &compiler.env;
        let binding = match env[global].kind {
            GlobalKind::Primitive => return None,
            GlobalKind::Method { default, .. } => default,
            _ => compiler.units.binding(env, global, self.world),
        };
        let mut parts = binding.map_or(Some(Vec::new()), |binding| compiler.binding_parts(binding))?;
        if let Some(scheme) = compiler.typing.globals.get(&global).cloned() {
            parts.extend(compiler.scheme_parts(&scheme));
        }
        Some(parts)
    }
}

impl Compiler {
    fn type_parts(&mut self, ty: Type) -> Vec<Item> {
        let store = &mut self.typing.store;
        let name = |store: &crate::types::Types, leaf| {
            if let Node::Named(name) = store.node(leaf) { Some(Item::Type(name)) } else { None }
        };
        store.leaves(&[ty]).into_iter().filter_map(|leaf| name(store, leaf)).collect()
    }

    fn scheme_parts(&mut self, scheme: &Scheme) -> Vec<Item> {
        scheme
            .context
            .iter()
            .map(|predicate| Item::Type(predicate.class))
            .chain(self.type_parts(scheme.body))
            .collect()
    }

    fn binding_parts(&mut self, binding: BindingId) -> Option<Vec<Item>> {
        let Mentions { globals, has_meta_forms } =
            dependencies::analyse(&mut self.tree, walk::Node::Binding(binding));
        (!has_meta_forms).then(|| globals.into_iter().map(Item::Value).collect())
    }

    pub fn instance_parts(&mut self, terms: &mut Terms, key: (TypeName, TypeName)) -> Option<Vec<Item>> {
        self.read(terms, Body::Instance(key));
        let Some(Instance { methods, .. }) = self.env.instances.get(&key) else { return Some(Vec::new()) };
        let (mut parts, mut methods) =
            (vec![Item::Type(key.0), Item::Type(key.1)], methods.values().copied().collect::<Vec<_>>());
        methods.sort_unstable();
        for binding in methods {
            parts.extend(self.binding_parts(binding)?);
        }
        Some(parts)
    }
}
