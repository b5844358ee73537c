//! Objects that live outside the heap's words, and are freed with them. None holds a value.

use super::matching::Stream;
use super::memo::Memo;
use super::value::Value;
use num_bigint::BigInt;

pub(super) enum Foreign {
    Vacant,
    /// Does not fit in 64 bits.
    Integer(BigInt),
    Stream(Box<Stream>),
    /// `None` while it is lent.
    Memo(Option<Box<Memo>>),
}

struct Entry {
    object: Foreign,
    bytes: usize,
    is_marked: bool,
}

#[derive(Default)]
pub(super) struct Foreigners {
    entries: Vec<Entry>,
    vacant: Vec<usize>,
    young: Vec<usize>,
    bytes: usize,
    /// Bytes added since the last collection.
    pub young_bytes: usize,
}

impl Foreigners {
    pub fn add(&mut self, object: Foreign, bytes: usize) -> Value {
        let index = self.vacant.pop().unwrap_or(self.entries.len());
        let entry = Entry { object, bytes: 0, is_marked: false };
        match self.entries.get_mut(index) {
            Some(vacant) => *vacant = entry,
            None => self.entries.push(entry),
        }
        self.young.push(index);
        self.grow(Value::foreign(index), bytes + size_of::<Entry>());
        Value::foreign(index)
    }

    /// Accounts for memory that an object has taken.
    pub fn grow(&mut self, value: Value, bytes: usize) {
        self.entries[value.address()].bytes += bytes;
        self.bytes += bytes;
        self.young_bytes += bytes;
    }

    pub fn get(&self, value: Value) -> Option<&Foreign> {
        value.is_foreign().then(|| &self.entries[value.address()].object)
    }

    pub fn get_mut(&mut self, value: Value) -> Option<&mut Foreign> {
        value.is_foreign().then(|| &mut self.entries[value.address()].object)
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }

    pub fn mark(&mut self, value: Value) {
        self.entries[value.address()].is_marked = true;
    }

    /// Makes every object a candidate of the next sweep.
    pub fn rejuvenate(&mut self) {
        self.young.clear();
        for (index, entry) in self.entries.iter_mut().enumerate() {
            entry.is_marked = false;
            self.young.extend((!matches!(entry.object, Foreign::Vacant)).then_some(index));
        }
    }

    pub fn sweep(&mut self) {
        for index in self.young.drain(..) {
            let entry = &mut self.entries[index];
            if !entry.is_marked {
                entry.object = Foreign::Vacant;
                self.bytes -= entry.bytes;
                self.vacant.push(index);
            }
        }
        self.young_bytes = 0;
    }
}
