//! What names mean in a module: its imports, its own definitions, and its exports.

use crate::environment::{Environment, ModuleId};
use crate::syntax::ast::{Import, Item, ItemKind, Name};
use hashbrown::HashMap;
use squiggol_vm::symbol::Symbol;
use squiggol_vm::term::{ConstantId, TypeName};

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
pub struct Namespace<T>(HashMap<(Option<Symbol>, Symbol), Entry<T>>);

impl<T> Default for Namespace<T> {
    fn default() -> Self {
        Self(HashMap::new())
    }
}

impl<T: Copy + Ord> Namespace<T> {
    pub fn add(&mut self, qualifier: Option<Symbol>, name: Symbol, item: T, rank: Rank) {
        let new = Entry { item, rival: None, rank };
        let entry = self.0.entry((qualifier, name)).or_insert(new);
        match (entry.rank, rank) {
            (Rank::Host, Rank::Host) => *entry = new,
            (old, _) if old == rank || (old, rank) == (Rank::Ordinary, Rank::Own) => {
                entry.rival = entry.rival.or((item != entry.item).then_some(item));
            }
            (old, _) if rank > old => *entry = new,
            _ => {}
        }
    }

    /// Takes the other's meanings over its own, but for those that only an import gives there, and a
    /// definition here.
    fn overlay(&mut self, other: &Self) {
        for (&key, &new) in &other.0 {
            let entry = self.0.entry(key).or_insert(new);
            if new.rank >= entry.rank.min(Rank::Own) {
                *entry = new;
            }
        }
    }

    fn bytes(&self) -> usize {
        self.0.allocation_size()
    }

    pub fn get(&self, qualifier: Option<Symbol>, name: Symbol) -> Option<Entry<T>> {
        self.0.get(&(qualifier, name)).copied()
    }

    /// Whether the name means this and nothing else.
    pub fn means(&self, qualifier: Option<Symbol>, name: Symbol, item: T) -> bool {
        self.get(qualifier, name).is_some_and(|entry| entry.item == item && entry.rival.is_none())
    }

    pub fn names(&self, qualifier: Option<Symbol>) -> impl Iterator<Item = Symbol> {
        self.0.keys().filter(move |key| key.0 == qualifier).map(|key| key.1)
    }

    /// What is in scope both bare and under the qualifier.
    fn under(&self, qualifier: Symbol) -> impl Iterator<Item = T> {
        let entries = self.0.iter().filter(move |(key, _)| key.0 == Some(qualifier));
        entries.filter(|(key, entry)| self.means(None, key.1, entry.item)).map(|(_, entry)| entry.item)
    }
}

impl Scope {
    /// Adds the scope of a later module, without the names that it has from `Calc`.
    pub fn overlay(&mut self, other: &Scope) {
        self.values.overlay(&other.values);
        self.types.overlay(&other.types);
        self.values.0.retain(|_, entry| entry.rank != Rank::Fallback);
    }

    pub fn bytes(&self) -> usize {
        self.values.bytes() + self.types.bytes()
    }

    pub fn add_all(&mut self, env: &Environment, exports: &Exports, qualifier: Option<Symbol>, rank: Rank) {
        exports.values.iter().for_each(|&value| self.values.add(qualifier, env[value].name, value, rank));
        exports.types.iter().for_each(|&ty| self.types.add(qualifier, env[ty].name, ty, rank));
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
