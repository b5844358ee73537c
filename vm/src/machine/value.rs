//! A value in one word.
//!
//! An odd word is a 63-bit integer. Any other has a tag in its low 4 bits, 28 bits of information
//! above that, and an address in its high half. A constructor or function is so known without
//! touching the heap, and one with no fields or captures has the address 0.

use crate::bytecode::FunctionId;
use crate::term::{Code, ConstantId, Scope, TermId};

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct Value(pub(super) u64);

const DATA: u64 = 0;
const THUNK: u64 = 2;
const CLOSURE: u64 = 4;
const OBJECT: u64 = 6;
const FOREIGN: u64 = 8;
const CHAR: u64 = 10;
const CODE: u64 = 12;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Object {
    /// A closure and some of its arguments.
    Partial,
    /// An integer that needs all 64 bits.
    Wide,
    Double,
    /// A saved frame, choice point, trail entry or suspended search.
    Record,
}

impl Value {
    pub const FALSE: Value = Value::atom(ConstantId::FALSE);
    pub const TRUE: Value = Value::atom(ConstantId::TRUE);
    pub const NIL: Value = Value::atom(ConstantId::NIL);
    pub const UNIT: Value = Value::atom(ConstantId::UNIT);

    const fn new(tag: u64, information: u32, address: usize) -> Value {
        Value((address as u64) << 32 | (information as u64) << 4 | tag)
    }

    /// `None` if the integer needs all 64 bits.
    #[inline]
    pub fn small(n: i64) -> Option<Value> {
        n.checked_mul(2).map(|twice| Value(twice as u64 | 1))
    }

    #[inline]
    pub const fn index(n: u32) -> Value {
        Value((n as u64) << 1 | 1)
    }

    /// A constructor with no fields.
    pub const fn atom(constructor: ConstantId) -> Value {
        Value::new(DATA, constructor.0, 0)
    }

    pub fn boolean(truth: bool) -> Value {
        Value::atom(ConstantId::boolean(truth))
    }

    pub fn char(code: u32) -> Value {
        Value::new(CHAR, code, 0)
    }

    /// A function that captures nothing.
    pub fn function(function: FunctionId) -> Value {
        Value::closure(function, 0)
    }

    pub fn code(code: Code) -> Value {
        Value::new(CODE, code.scope.0, code.term.0 as usize)
    }

    pub(super) fn data(constructor: ConstantId, address: usize) -> Value {
        Value::new(DATA, constructor.0, address)
    }

    pub(super) fn thunk(address: usize) -> Value {
        Value::new(THUNK, 0, address)
    }

    pub(super) fn closure(function: FunctionId, address: usize) -> Value {
        Value::new(CLOSURE, function.0, address)
    }

    pub(super) fn object(object: Object, address: usize) -> Value {
        Value::new(OBJECT, object as u32, address)
    }

    pub(super) fn foreign(index: usize) -> Value {
        Value::new(FOREIGN, 0, index)
    }

    #[inline]
    pub(super) fn is_small(self) -> bool {
        self.0 & 1 == 1
    }

    #[inline]
    pub(super) fn is_thunk(self) -> bool {
        self.0 as u32 == THUNK as u32
    }

    #[inline]
    pub(super) fn is_constructor(self, constructor: ConstantId) -> bool {
        self.0 as u32 == constructor.0 << 4
    }

    #[inline]
    pub(super) fn is_object(self, object: Object) -> bool {
        self.0 as u32 == Value::object(object, 0).0 as u32
    }

    #[inline]
    pub(super) fn is_foreign(self) -> bool {
        self.0 & 15 == FOREIGN
    }

    /// Whether it refers to the heap, at this address or after.
    #[inline]
    pub(super) fn points_from(self, start: usize) -> bool {
        self.0 & 9 == 0 && self.address() >= start
    }

    #[inline]
    pub(super) fn address(self) -> usize {
        (self.0 >> 32) as usize
    }

    #[inline]
    pub(super) fn moved_to(self, address: usize) -> Value {
        Value((address as u64) << 32 | self.0 & 0xffff_ffff)
    }

    /// The integer, of a value that is known to be small.
    #[inline]
    pub(super) fn integer(self) -> i64 {
        self.0 as i64 >> 1
    }

    #[inline]
    fn information(self, tag: u64) -> Option<u32> {
        (self.0 & 15 == tag).then_some(self.0 as u32 >> 4)
    }

    pub fn as_small(self) -> Option<i64> {
        self.is_small().then(|| self.integer())
    }

    #[inline]
    pub fn as_constructor(self) -> Option<ConstantId> {
        self.information(DATA).map(ConstantId)
    }

    #[inline]
    pub fn as_function(self) -> Option<FunctionId> {
        self.information(CLOSURE).map(FunctionId)
    }

    pub fn as_char(self) -> Option<u32> {
        self.information(CHAR)
    }

    #[inline]
    pub fn as_code(self) -> Option<Code> {
        self.information(CODE).map(|scope| Code { term: TermId(self.address() as u32), scope: Scope(scope) })
    }
}
