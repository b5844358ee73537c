//! A numbered set, for the small things that nodes refer to.

use hashbrown::{DefaultHashBuilder, HashTable};
use std::hash::{BuildHasher, Hash};

pub(super) struct Table<T> {
    items: Vec<T>,
    numbers: HashTable<u32>,
    hasher: DefaultHashBuilder,
}

impl<T: Hash + Eq> Table<T> {
    /// A table whose first entries are `fixed`, in order.
    pub fn new(fixed: impl IntoIterator<Item = T>) -> Self {
        let mut table =
            Self { items: Vec::new(), numbers: HashTable::new(), hasher: DefaultHashBuilder::default() };
        for item in fixed {
            table.intern(item);
        }
        table
    }

    pub fn intern(&mut self, item: T) -> u32 {
        let Self { items, numbers, hasher } = self;
        let hash = hasher.hash_one(&item);
        if let Some(&number) = numbers.find(hash, |&number| items[number as usize] == item) {
            return number;
        }
        let number = items.len() as u32;
        items.push(item);
        numbers.insert_unique(hash, number, |&number| hasher.hash_one(&items[number as usize]));
        number
    }

    pub fn get(&self, number: u32) -> &T {
        &self.items[number as usize]
    }

    pub fn count(&self) -> usize {
        self.items.len()
    }

    pub fn bytes(&self) -> usize {
        self.items.len() * (size_of::<T>() + 8)
    }
}
