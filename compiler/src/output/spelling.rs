//! How the output refers to each name: bare, qualified, or through a copy of its definition.

use crate::environment::{Environment, ModuleId};
use crate::meta::Item;
use crate::session::Compiler;
use crate::syntax::{ast, capitalised_names, is_operator};
use crate::tree::ExprKind;
use crate::walk::Node;
use hashbrown::{HashMap, HashSet};
use squiggol_vm::symbol::Symbol;
use squiggol_vm::term::{ConstantId, Terms};
use std::cell::RefCell;
use std::collections::BTreeSet;

pub struct Spelling {
    pub module: ModuleId,
    /// The modules that the output still imports, and the qualifiers that they have.
    pub imports: Vec<(ModuleId, Symbol)>,
    /// The names of the definitions that are copied in.
    pub copies: HashMap<Item, String>,
    /// The qualified imports that the printed names need: each module, with its qualifier.
    pub needed: RefCell<BTreeSet<(String, String)>>,
    /// The names that the module uses bare. GHC accepts it, so no unknown import gives them a second meaning.
    proven: HashSet<String>,
}

impl Environment {
    pub fn item_name(&self, item: Item) -> Symbol {
        match item {
            Item::Value(global) => self[global].name,
            Item::Type(name) => self[name].name,
        }
    }

    pub fn item_module(&self, item: Item) -> Option<ModuleId> {
        match item {
            Item::Value(global) => self[global].module,
            Item::Type(name) => self[name].module,
        }
    }

    pub fn exports(&self, module: ModuleId, item: Item) -> bool {
        match item {
            Item::Value(global) => self[module].exports.values.contains(&global),
            Item::Type(name) => self[module].exports.types.contains(&name),
        }
    }

    pub fn means(&self, module: ModuleId, qualifier: Option<Symbol>, item: Item) -> bool {
        match item {
            Item::Value(global) => self[module].scope.values.means(qualifier, self[global].name, global),
            Item::Type(name) => self[module].scope.types.means(qualifier, self[name].name, name),
        }
    }
}

impl Spelling {
    pub fn new(
        Compiler { env, tree, .. }: &Compiler,
        module: ModuleId,
        code: &str,
        syntax: &ast::Module,
    ) -> Self {
        let mut proven = HashSet::new();
        if env[module].unread.is_beyond_subset {
            let bindings = env[module].values.clone().filter_map(|each| env.binding(ConstantId(each)));
            let uses = bindings.flat_map(|binding| tree.expressions(Node::Binding(binding)));
            let globals = uses.filter(|each| matches!(each.1, ExprKind::Global(_)));
            proven.extend(
                globals.map(|each| env.text(tree[each.0].span).trim_matches(['(', '`', ')']).to_string()),
            );
            let read = syntax
                .declarations
                .iter()
                .filter(|each| !matches!(each.kind, ast::DeclarationKind::Unread(_)));
            proven
                .extend(read.flat_map(|each| capitalised_names(&code[each.span.range()])).map(String::from));
        }
        Self { module, imports: Vec::new(), copies: HashMap::new(), needed: Default::default(), proven }
    }

    /// Whether the name alone means the item, here and to GHC.
    pub fn is_bare(&self, env: &Environment, terms: &Terms, item: Item) -> bool {
        let name = terms.symbols.text(env.item_name(item));
        env.means(self.module, None, item)
            && (self.proven.contains(name)
                || !env[self.module].unread.may_define(
                    env.item_name(item),
                    name,
                    matches!(item, Item::Type(_)),
                ))
    }

    /// A module that the output can import the item from.
    fn source(&self, env: &Environment, item: Item) -> Option<ModuleId> {
        let others = (0..env.modules.len() as u32).map(ModuleId).filter(|&module| env.is_importable(module));
        self.imports
            .iter()
            .map(|import| import.0)
            .chain(others)
            .find(|&module| module != self.module && env.exports(module, item))
    }

    pub fn can_reach(&self, env: &Environment, item: Item) -> bool {
        env.item_module(item)
            .is_none_or(|module| module == self.module && !env.algebras.items.contains(&item))
            || env.is_hosts(env.item_module(item)) && !env.algebras.items.contains(&item)
            || self.copies.contains_key(&item)
            || self.source(env, item).is_some()
    }

    /// Gives a copy its own name if that is free, and else that name with a number.
    pub fn add_copy(&mut self, env: &Environment, terms: &Terms, item: Item) {
        let (scope, own) = (&env[self.module].scope, terms.symbols.text(env.item_name(item)));
        let is_type = matches!(item, Item::Type(_));
        let taken: HashSet<_> = self
            .copies
            .iter()
            .filter(|(other, _)| matches!(other, Item::Type(_)) == is_type)
            .map(|(_, name)| name.clone())
            .collect();
        let is_free = |name: &String| {
            let in_scope = |symbol| {
                if is_type {
                    scope.types.get(None, symbol).is_some()
                } else {
                    scope.values.get(None, symbol).is_some()
                }
            };
            !taken.contains(name)
                && (name == own && env.means(self.module, None, item)
                    || !terms.symbols.find(name).is_some_and(in_scope))
        };
        let own = if own == "_" { "whole" } else { own };
        let numbered = (1..)
            .map(|n| if is_operator(own) { format!("{own}{}", "#".repeat(n)) } else { format!("{own}{n}") });
        let name = std::iter::once(own.into()).chain(numbered).find(is_free).unwrap_or_default();
        self.copies.insert(item, name);
    }

    pub fn spell(&self, env: &Environment, terms: &Terms, item: Item) -> String {
        if let Some(name) = self.copies.get(&item) {
            return name.clone();
        }
        let name = terms.symbols.text(env.item_name(item));
        let is_imported = self.imports.iter().any(|import| env.exports(import.0, item));
        let is_bare =
            env.item_module(item) == Some(self.module) || is_imported && self.is_bare(env, terms, item);
        let Some(source) = self.source(env, item).filter(|_| !is_bare) else { return name.into() };
        let is_shared = |alias| env[self.module].unread.source_of(Some(alias), env.item_name(item)).is_some();
        let import = self.imports.iter().find(|import| import.0 == source && !is_shared(import.1));
        let qualifier = import.map_or(env[source].name, |import| import.1);
        let (module, qualifier_text) = (terms.symbols.text(env[source].name), terms.symbols.text(qualifier));
        // A `hiding` takes the qualified name away too.
        if !env.means(self.module, Some(qualifier), item) || !env.means(self.module, None, item) {
            self.needed.borrow_mut().insert((module.into(), qualifier_text.into()));
        }
        format!("{qualifier_text}.{name}")
    }
}
