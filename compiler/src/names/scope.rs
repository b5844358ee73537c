//! What names mean in a module: its imports, its own definitions, and its exports.

use crate::environment::{Environment, ModuleId};
use crate::syntax::ast::{Import, Item, ItemKind, Name};
use hashbrown::HashMap;
use squiggol_vm::symbol::Symbol;
use squiggol_vm::term::{ConstantId, TypeName};
use std::sync::Arc;

#[derive(Default, Clone)]
pub struct Scope {
    pub values: Namespace<ConstantId>,
    /// Classes too.
    pub types: Namespace<TypeName>,
}

#[derive(Default, Clone)]
pub struct Exports {
    pub values: Vec<ConstantId>,
    pub types: Vec<TypeName>,
}

/// What a module of the library exports, by name. The library's other modules look there, and copy nothing.
pub struct SharedExports {
    values: Arc<HashMap<Symbol, ConstantId>>,
    types: Arc<HashMap<Symbol, TypeName>>,
}

/// Of two meanings of a name the higher wins, and two of one rank are ambiguous.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rank {
    /// The implicit import of `Calc`.
    Fallback,
    Ordinary,
    /// Declared by the host. Of two such the later wins.
    Host,
    /// A top-level name of a `.hs` file, which is ambiguous with an import.
    Own,
    /// A top-level name of a `.ccp` file.
    Hiding,
}

#[derive(Clone, Copy)]
pub struct Entry<T> {
    pub item: T,
    pub rival: Option<T>,
    rank: Rank,
}

#[derive(Clone)]
pub struct Namespace<T> {
    entries: HashMap<(Option<Symbol>, Symbol), Entry<T>>,
    /// Ordinary imports of whole modules, each with its qualifier.
    shared: Vec<(Symbol, Arc<HashMap<Symbol, T>>)>,
}

impl<T> Default for Namespace<T> {
    fn default() -> Self {
        Self { entries: HashMap::new(), shared: Vec::new() }
    }
}

impl<T: Copy + Ord> Entry<T> {
    fn and(self, later: Self) -> Self {
        match (self.rank, later.rank) {
            (Rank::Host, Rank::Host) => later,
            (old, new) if old == new || (old, new) == (Rank::Ordinary, Rank::Own) => {
                let other = (later.item != self.item).then_some(later.item);
                Self { rival: self.rival.or(other).or(later.rival), ..self }
            }
            (old, new) if new > old => later,
            _ => self,
        }
    }
}

impl<T: Copy + Ord> Namespace<T> {
    pub fn add(&mut self, qualifier: Option<Symbol>, name: Symbol, item: T, rank: Rank) {
        let new = Entry { item, rival: None, rank };
        self.entries.entry((qualifier, name)).and_modify(|entry| *entry = entry.and(new)).or_insert(new);
    }

    /// Takes the other's meanings over its own, but for those that only an import gives there, and a
    /// definition here. The other is a user's, and so shares nothing.
    fn overlay(&mut self, other: &Self) {
        for (&key, &new) in &other.entries {
            let entry = self.entries.entry(key).or_insert(new);
            if new.rank >= entry.rank.min(Rank::Own) {
                *entry = new;
            }
        }
    }

    fn bytes(&self) -> usize {
        self.entries.allocation_size()
    }

    pub fn get(&self, qualifier: Option<Symbol>, name: Symbol) -> Option<Entry<T>> {
        let own = self.entries.get(&(qualifier, name)).copied();
        if own.is_some_and(|own| own.rank == Rank::Hiding) {
            return own;
        }
        let imported = self.shared_under(qualifier).filter_map(|table| table.get(&name));
        let imported = imported.map(|&item| Entry { item, rival: None, rank: Rank::Ordinary });
        imported.chain(own).reduce(Entry::and)
    }

    fn shared_under(&self, qualifier: Option<Symbol>) -> impl Iterator<Item = &HashMap<Symbol, T>> {
        self.shared.iter().filter(move |each| qualifier.is_none_or(|own| own == each.0)).map(|each| &*each.1)
    }

    /// Whether the name means this and nothing else.
    pub fn means(&self, qualifier: Option<Symbol>, name: Symbol, item: T) -> bool {
        self.get(qualifier, name).is_some_and(|entry| entry.item == item && entry.rival.is_none())
    }

    /// In a module of the library, a name may come more than once.
    pub fn names(&self, qualifier: Option<Symbol>) -> impl Iterator<Item = Symbol> {
        let own = self.entries.keys().filter(move |key| key.0 == qualifier).map(|key| key.1);
        own.chain(self.shared_under(qualifier).flat_map(|table| table.keys().copied()))
    }

    /// What is in scope both bare and under the qualifier.
    fn under(&self, qualifier: Symbol) -> impl Iterator<Item = T> {
        self.names(Some(qualifier)).filter_map(move |name| {
            self.get(Some(qualifier), name)
                .map(|entry| entry.item)
                .filter(|&item| self.means(None, name, item))
        })
    }
}

impl Scope {
    /// Adds the scope of a later module, without the names that it has from `Calc`.
    pub fn overlay(&mut self, other: &Scope) {
        self.values.overlay(&other.values);
        self.types.overlay(&other.types);
        self.values.entries.retain(|_, entry| entry.rank != Rank::Fallback);
    }

    pub fn bytes(&self) -> usize {
        self.values.bytes() + self.types.bytes()
    }

    pub fn add_all(&mut self, env: &Environment, exports: &Exports, qualifier: Option<Symbol>, rank: Rank) {
        self.values.entries.reserve(exports.values.len());
        exports.values.iter().for_each(|&value| self.values.add(qualifier, env[value].name, value, rank));
        exports.types.iter().for_each(|&ty| self.types.add(qualifier, env[ty].name, ty, rank));
    }

    /// Imports a whole module, both bare and under the qualifier.
    pub fn add_module(&mut self, env: &Environment, module: ModuleId, qualifier: Symbol, rank: Rank) {
        for qualifier in [None, Some(qualifier)] {
            self.add_all(env, &env[module].exports, qualifier, rank);
        }
    }

    /// The same, at the ordinary rank and without a copy of the names.
    pub fn share(&mut self, exports: &SharedExports, qualifier: Symbol) {
        self.values.shared.push((qualifier, exports.values.clone()));
        self.types.shared.push((qualifier, exports.types.clone()));
    }

    /// Gives the items that the module does not export in full, each with the name that is missing.
    pub fn import<'i>(
        &mut self,
        env: &Environment,
        import: &'i Import,
        module: ModuleId,
    ) -> Vec<(&'i Item, Name)> {
        let (all, mut listed) = (&env[module].exports, Exports::default());
        let missing = |item| {
            Some((item, select(env, all, item, import.hiding, &mut listed).filter(|_| !import.hiding)?))
        };
        let missing = import.items.iter().flatten().filter_map(missing).collect();
        if import.hiding {
            listed.values = all.values.iter().copied().filter(|each| !listed.values.contains(each)).collect();
            listed.types = all.types.iter().copied().filter(|each| !listed.types.contains(each)).collect();
        }
        let chosen = if import.items.is_some() { &listed } else { all };
        self.add_all(env, chosen, Some(import.alias.unwrap_or(import.module).symbol), Rank::Ordinary);
        if !import.qualified {
            self.add_all(env, chosen, None, Rank::Ordinary);
        }
        missing
    }

    /// Adds what an item of an export list names. Gives the name that is not in scope, if one is not.
    pub fn export(&self, env: &Environment, item: &Item, exports: &mut Exports) -> Option<Name> {
        let Name { qualifier, symbol, .. } = item.name;
        match (&item.kind, self.values.get(qualifier, symbol), self.types.get(qualifier, symbol)) {
            (ItemKind::Module, ..) => {
                exports.values.extend(self.values.under(symbol));
                exports.types.extend(self.types.under(symbol));
            }
            (ItemKind::Value, Some(value), _) => exports.values.push(value.item),
            (ItemKind::Value, None, _) | (_, _, None) => return Some(item.name),
            (kind, _, Some(ty)) => {
                exports.types.push(ty.item);
                return select_members(env, ty.item, kind, |_| true, exports);
            }
        }
        None
    }
}

impl SharedExports {
    pub fn of(env: &Environment, exports: &Exports) -> Self {
        Self {
            values: Arc::new(exports.values.iter().map(|&each| (env[each].name, each)).collect()),
            types: Arc::new(exports.types.iter().map(|&each| (env[each].name, each)).collect()),
        }
    }
}

impl Exports {
    pub fn tidy(&mut self) {
        self.values.sort_unstable();
        self.values.dedup();
        self.types.sort_unstable();
        self.types.dedup();
    }
}

/// Adds what an item of an import list names. Gives the name that is not there, if one is not.
fn select(
    env: &Environment,
    all: &Exports,
    item: &Item,
    is_hiding: bool,
    chosen: &mut Exports,
) -> Option<Name> {
    let value = all.values.iter().find(|&&each| env[each].name == item.name.symbol);
    if matches!(item.kind, ItemKind::Value) || is_hiding {
        chosen.values.extend(value);
    }
    match all.types.iter().find(|&&each| env[each].name == item.name.symbol) {
        _ if matches!(item.kind, ItemKind::Value) => value.is_none().then_some(item.name),
        Some(&ty) => {
            chosen.types.push(ty);
            select_members(env, ty, &item.kind, |member| all.values.contains(&member), chosen)
        }
        None => Some(item.name),
    }
}

fn select_members(
    env: &Environment,
    ty: TypeName,
    kind: &ItemKind,
    is_offered: impl Fn(ConstantId) -> bool,
    chosen: &mut Exports,
) -> Option<Name> {
    let labels =
        env[ty].members.iter().filter_map(|&each| env.constructor(each)).flat_map(|each| &each.labels);
    let members =
        || env[ty].members.iter().chain(labels.clone()).copied().filter(|&member| is_offered(member));
    let ItemKind::Type(names) = kind else {
        chosen.values.extend(members());
        return None;
    };
    let find = |name: &Name| members().find(|&member| env[member].name == name.symbol);
    chosen.values.extend(names.iter().filter_map(find));
    names.iter().copied().find(|name| find(name).is_none())
}
