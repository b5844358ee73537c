//! Interned names.

use lasso::{Key, Rodeo, Spur};

/// An interned name: equal names have equal symbols.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct Symbol(Spur);

impl Symbol {
    #[inline(always)]
    pub(crate) fn number(self) -> u32 {
        self.0.into_usize() as u32
    }

    #[inline(always)]
    pub(crate) fn numbered(number: u32) -> Self {
        Self(Spur::try_from_usize(number as usize).unwrap_or_default())
    }
}

/// The table of interned names.
pub struct Symbols {
    table: Rodeo<Spur, hashbrown::DefaultHashBuilder>,
    bytes: usize,
}

impl Default for Symbols {
    fn default() -> Self {
        Self { table: Rodeo::with_hasher(hashbrown::DefaultHashBuilder::default()), bytes: 0 }
    }
}

impl Symbols {
    pub fn intern(&mut self, text: &str) -> Symbol {
        let (count, symbol) = (self.table.len(), Symbol(self.table.get_or_intern(text)));
        self.bytes += (self.table.len() - count) * (text.len() + 2 * size_of::<&str>());
        symbol
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }

    pub fn find(&self, text: &str) -> Option<Symbol> {
        self.table.get(text).map(Symbol)
    }

    pub fn text(&self, symbol: Symbol) -> &str {
        self.table.resolve(&symbol.0)
    }
}
