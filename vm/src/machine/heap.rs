//! The heap: one vector of words, old objects first, each object a header and its fields.

use super::foreign::Foreigners;
use super::value::{Object, Value};
use crate::bytecode::FunctionId;
use crate::term::ConstantId;

pub(super) struct Heap {
    /// Those from `top` on are free. They are there so that the inner loop can allocate without growing anything.
    pub words: Vec<Value>,
    pub top: usize,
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
    pub const BLACK_HOLE: Header = Header(Header::new(1, 0).0 | Header::ENTERED);
    pub const NUMBER: Header = Header(Header::new(1, 0).0 | Header::RAW);

    #[inline(always)]
    pub const fn new(fields: usize, high: u32) -> Header {
        Header((high as u64) << 32 | (fields as u64) << 5)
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
        Self {
            words: vec![Value(0)],
            top: 1,
            young: 1,
            remembered: Vec::new(),
            foreigners: Foreigners::default(),
        }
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

    #[cold]
    fn grow(&mut self, words: usize) {
        self.words.resize(self.top + words + self.top.clamp(256, 1 << 14), Value(0));
    }

    /// Makes an object, whose fields the caller writes.
    #[inline(always)]
    pub fn begin(&mut self, header: Header) -> (usize, &mut [Value]) {
        if self.words.len() <= self.top + header.fields() {
            self.grow(1 + header.fields());
        }
        let address = self.top;
        self.top += 1 + header.fields();
        self.words[address] = Value(header.0);
        (address, &mut self.words[address + 1..self.top])
    }

    #[inline(always)]
    pub fn allocate(&mut self, fields: &[Value]) -> usize {
        let (address, words) = self.begin(Header::new(fields.len(), 0));
        words.copy_from_slice(fields);
        address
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
        let (address, words) = self.begin(Header::NUMBER);
        words[0] = Value(bits);
        Value::object(object, address)
    }

    pub fn thunk(&mut self, function: FunctionId, stamp: Value, captures: &[Value]) -> Value {
        let (address, words) = self.begin(Header::new(captures.len() + 1, function.0));
        words[0] = stamp;
        words[1..].copy_from_slice(captures);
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

    pub fn bytes(&self) -> usize {
        (self.top + self.remembered.len()) * size_of::<Value>() + self.foreigners.bytes()
    }
}
