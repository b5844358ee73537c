//! Entering functions and thunks, and returning from them.

use super::heap::{Header, Heap};
use super::value::Object;
use super::{Frame, Value};
use crate::bytecode::{Address, MOST_ARGUMENTS, Program, stubs};

/// The room above a frame's base that one instruction may need.
pub(super) fn margin(program: &Program) -> usize {
    3 * (program.largest_frame + MOST_ARGUMENTS + 2) as usize
}

/// The part of the machine that calls change, borrowed apart so that it can stay in registers.
pub(super) struct Calls<'a> {
    pub program: &'a Program,
    pub heap: &'a mut Heap,
    pub stack: &'a mut [Value],
    pub frames: &'a mut Vec<Frame>,
    pub address: usize,
    pub base: usize,
}

impl Calls<'_> {
    /// Makes the window the current frame, to come back to `address`.
    #[inline(always)]
    pub fn push(&mut self, address: usize, window: usize) {
        self.frames.push(Frame { address: address as Address, base: self.base as u32 });
        self.base += window;
    }

    #[inline(always)]
    pub fn give_back(&mut self, value: Value) {
        self.stack[self.base] = value;
        if let Some(frame) = self.frames.pop() {
            (self.address, self.base) = (frame.address as usize, frame.base as usize);
        }
    }

    /// Moves a tail call's arguments to the start of the frame.
    #[inline(always)]
    pub fn slide(&mut self, window: usize, count: usize) {
        let slots = &mut self.stack[self.base..self.base + window + count];
        for n in 0..count {
            slots[n] = slots[window + n];
        }
    }

    /// Makes the current frame one that overwrites the thunk with its result.
    #[inline(always)]
    pub fn push_update(&mut self, thunk: Value) {
        self.stack[self.base] = thunk;
        self.push(stubs::UPDATE as usize, 1);
    }

    /// Starts the thunk's code in the current frame.
    #[inline(always)]
    pub fn enter(&mut self, thunk: Value) {
        let header = self.heap.header(thunk);
        self.load(&self.heap.fields_range(thunk, 1), 0);
        self.address = self.program.functions[header.high() as usize].entry as usize;
    }

    /// Marks an entered thunk, which from now on keeps nothing alive.
    #[inline(always)]
    pub fn blackhole(&mut self, thunk: Value) {
        self.heap.words[thunk.address()] = Value(Header::new(1, 0).0 | Header::ENTERED);
    }

    #[inline(always)]
    fn load(&mut self, words: &std::ops::Range<usize>, register: usize) {
        let slots = &mut self.stack[self.base + register..][..words.len()];
        for (slot, &word) in std::iter::zip(slots, &self.heap.words[words.clone()]) {
            *slot = word;
        }
    }

    /// Applies a closure or a partial application to the arguments that start the current frame.
    #[inline(always)]
    pub fn apply(&mut self, mut function: Value, mut count: usize) {
        if function.is_object(Object::Partial) {
            let held = self.heap.fields_range(function, 1);
            self.stack.copy_within(self.base..self.base + count, self.base + held.len());
            self.load(&held, 0);
            (function, count) = (self.heap.field(function, 0), count + held.len());
        }
        let callee = self.program.functions[function.as_function().map_or(0, |id| id.0 as usize)];
        let arity = callee.arity as usize;
        if count < arity {
            let address = self.heap.begin(Header::new(count + 1, 0));
            self.heap.words.push(function);
            self.heap.words.extend_from_slice(&self.stack[self.base..self.base + count]);
            return self.give_back(Value::object(Object::Partial, address));
        }
        if count > arity {
            self.stack[self.base..self.base + count].rotate_left(arity);
            self.push(stubs::apply_rest((count - arity) as u32) as usize, count - arity);
        }
        self.load(&self.heap.fields_range(function, 0), arity);
        self.address = callee.entry as usize;
    }
}
