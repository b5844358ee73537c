//! Interned names.

use lasso::{Rodeo, Spur};

/// An interned name: equal names have equal symbols.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct Symbol(Spur);

/// The table of interned names.
pub struct Symbols(Rodeo<Spur, hashbrown::DefaultHashBuilder>);

impl Default for Symbols {
    fn default() -> Self {
        Self(Rodeo::with_hasher(hashbrown::DefaultHashBuilder::default()))
    }
}

impl Symbols {
    pub fn intern(&mut self, text: &str) -> Symbol {
        Symbol(self.0.get_or_intern(text))
    }

    pub fn bytes(&self) -> usize {
        self.0.current_memory_usage() + self.0.len() * 2 * size_of::<&str>()
    }

    pub fn find(&self, text: &str) -> Option<Symbol> {
        self.0.get(text).map(Symbol)
    }

    pub fn text(&self, symbol: Symbol) -> &str {
        self.0.resolve(&symbol.0)
    }
}
