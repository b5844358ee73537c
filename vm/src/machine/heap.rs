//! The heap: one vector of words, old objects first, each object a header and its fields.

use super::foreign::Foreigners;
use super::value::{Object, Value};
use crate::bytecode::FunctionId;
use crate::term::ConstantId;

pub(super) struct Heap {
    pub words: Vec<Value>,
    /// Where the young objects start.
    pub young: usize,
    /// The old thunks that have changed since the last collection.
    pub remembered: Vec<usize>,
    pub foreigners: Foreigners,
}

/// Flags in the low 5 bits, then the number of fields, and a thunk's function in the high half.
#[derive(Clone, Copy)]
pub(super) struct Header(pub u64);

/// A thunk's first field holds its stamp until it holds its value. Its captures follow.
impl Header {
    /// The object has been copied, to the address in the high half.
    pub const FORWARDED: u64 = 1;
    /// The field is a number's bits.
    pub const RAW: u64 = 2;
    pub const ENTERED: u64 = 4;
    pub const EVALUATED: u64 = 8;
    /// Backtracking may undo the thunk's evaluation, so it keeps its identity and its captures.
    pub const TRAILED: u64 = 16;
    pub const STATE: u64 = Self::ENTERED | Self::EVALUATED | Self::TRAILED;

    #[inline(always)]
    pub fn new(fields: usize, high: u32) -> Header {
        Header(u64::from(high) << 32 | (fields as u64) << 5)
    }

    #[inline(always)]
    pub fn has(self, flags: u64) -> bool {
        self.0 & flags != 0
    }

    #[inline(always)]
    pub fn fields(self) -> usize {
        (self.0 as u32 >> 5) as usize
    }

    #[inline(always)]
    pub fn high(self) -> u32 {
        (self.0 >> 32) as u32
    }
}

impl Default for Heap {
    fn default() -> Self {
        // The address 0 is an object with no fields, which all such values share.
        Self { words: vec![Value(0)], young: 1, remembered: Vec::new(), foreigners: Foreigners::default() }
    }
}

impl Heap {
    #[inline(always)]
    pub fn header(&self, value: Value) -> Header {
        Header(self.words[value.address()].0)
    }

    #[inline(always)]
    pub fn field(&self, value: Value, index: usize) -> Value {
        self.words[value.address() + 1 + index]
    }

    #[inline(always)]
    pub fn fields(&self, value: Value) -> &[Value] {
        &self.words[value.address() + 1..][..self.header(value).fields()]
    }

    /// Where the fields after the first few are.
    #[inline(always)]
    pub fn fields_range(&self, value: Value, skipped: usize) -> std::ops::Range<usize> {
        value.address() + 1 + skipped..value.address() + 1 + self.header(value).fields()
    }

    /// Starts an object, whose fields the caller pushes.
    #[inline(always)]
    pub fn begin(&mut self, header: Header) -> usize {
        self.words.push(Value(header.0));
        self.words.len() - 1
    }

    #[inline(always)]
    pub fn allocate(&mut self, fields: &[Value]) -> usize {
        let address = self.begin(Header::new(fields.len(), 0));
        self.words.extend_from_slice(fields);
        address
    }

    /// Allocates the first words. To write them all, and take back the rest, needs no branch.
    #[inline(always)]
    pub fn allocate_first<const N: usize>(&mut self, count: usize, words: [Value; N]) -> usize {
        let address = self.words.len();
        self.words.extend(words);
        self.words.truncate(address + count);
        address
    }

    pub fn partial(&mut self, function: Value, arguments: &[Value]) -> Value {
        let address = self.begin(Header::new(arguments.len() + 1, 0));
        self.words.push(function);
        self.words.extend_from_slice(arguments);
        Value::object(Object::Partial, address)
    }

    #[inline(always)]
    pub fn data(&mut self, constructor: ConstantId, fields: &[Value]) -> Value {
        Value::data(constructor, if fields.is_empty() { 0 } else { self.allocate(fields) })
    }

    #[inline(always)]
    pub fn record(&mut self, fields: &[Value]) -> Value {
        Value::object(Object::Record, self.allocate(fields))
    }

    pub fn raw(&mut self, object: Object, bits: u64) -> Value {
        let address = self.begin(Header(Header::new(1, 0).0 | Header::RAW));
        self.words.push(Value(bits));
        Value::object(object, address)
    }

    pub fn thunk(&mut self, function: FunctionId, stamp: Value, captures: &[Value]) -> Value {
        let address = self.begin(Header::new(captures.len() + 1, function.0));
        self.words.push(stamp);
        self.words.extend_from_slice(captures);
        Value::thunk(address)
    }

    pub fn list(&mut self, items: impl DoubleEndedIterator<Item = Value>) -> Value {
        items.rev().fold(Value::NIL, |rest, item| self.data(ConstantId::CONS, &[item, rest]))
    }

    pub fn string(&mut self, text: &str) -> Value {
        self.list(text.chars().map(|each| Value::char(each.into())))
    }

    /// The items of a list, as far as it is evaluated. It must not be cyclic.
    pub fn items(&self, list: Value) -> impl Iterator<Item = Value> {
        let cell = |list: Value| Some(self.follow(list)).filter(|cell| cell.is_constructor(ConstantId::CONS));
        std::iter::successors(cell(list), move |&last| cell(self.field(last, 1)))
            .map(|cell| self.follow(self.field(cell, 0)))
    }

    /// The value of an evaluated thunk; anything else as it is.
    #[inline(always)]
    pub fn follow(&self, mut value: Value) -> Value {
        while value.is_thunk() && self.header(value).has(Header::EVALUATED) {
            value = self.field(value, 0);
        }
        value
    }

    /// Changes a thunk's state and its first field.
    #[inline(always)]
    pub fn overwrite(&mut self, thunk: Value, state: u64, first: Value) {
        let address = thunk.address();
        let words = &mut self.words[address..address + 2];
        words[0].0 = words[0].0 & !Header::STATE | state;
        words[1] = first;
        if address < self.young {
            self.remembered.push(address);
        }
    }

    /// Gives a thunk its value, unless the change must be trailed.
    #[inline(always)]
    pub fn update_if_fresh(&mut self, thunk: Value, value: Value, fresh: u64) -> bool {
        let is_fresh = self.field(thunk, 0).0 >= fresh;
        if is_fresh {
            self.overwrite(thunk, Header::EVALUATED, value);
        }
        is_fresh
    }

    pub fn bytes(&self) -> usize {
        (self.words.len() + self.remembered.len()) * size_of::<Value>() + self.foreigners.bytes()
    }
}
