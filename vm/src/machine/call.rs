//! Entering functions and thunks, and returning from them.

use super::heap::{Header, Heap};
use super::value::Object;
use super::{Frame, Value};
use crate::bytecode::{Address, FunctionId, MOST_ARGUMENTS, Near, Program, Register, stubs};

/// The registers that superinstructions name, and room for a window that starts at the last.
const NEAR: usize = Near::MAX as usize + 4;

/// The room above a frame's base that one instruction may need.
pub(super) fn margin(program: &Program) -> usize {
    NEAR + 3 * (program.largest_frame + MOST_ARGUMENTS + 2) as usize
}

/// The part of the machine that calls change, borrowed apart so that it can stay in registers.
pub(super) struct Calls<'a> {
    pub program: &'a Program,
    pub heap: &'a mut Heap,
    pub stack: &'a mut [Value],
    pub frames: &'a mut Vec<Frame>,
    pub address: Address,
    pub base: u32,
}

/// Most objects are so short that a loop, or a call of `memcpy`, would cost more than the copy.
#[inline(always)]
fn copy_words(to: &mut [Value], from: &[Value]) {
    match (to, from) {
        ([a, b, ..], &[x, y]) => (*a, *b) = (x, y),
        ([a, ..], &[x]) => *a = x,
        ([a, b, c, ..], &[x, y, z]) => (*a, *b, *c) = (x, y, z),
        (_, []) => {}
        (to, _) => to[..from.len()].copy_from_slice(from),
    }
}

impl Calls<'_> {
    #[inline(always)]
    pub fn slot(&mut self, register: Register) -> &mut Value {
        &mut self.stack[self.base as usize + register as usize]
    }

    /// One check of bounds serves for all of these.
    #[inline(always)]
    pub fn near(&mut self) -> &mut [Value] {
        &mut self.stack[self.base as usize..self.base as usize + NEAR]
    }

    #[inline(always)]
    pub fn gather(&mut self, [a, b, c, d]: [Near; 4]) -> [Value; 4] {
        let near = self.near();
        [near[a as usize], near[b as usize], near[c as usize], near[d as usize]]
    }

    /// Makes the window the current frame, to come back to `address`.
    #[inline(always)]
    pub fn push(&mut self, address: Address, window: Register) {
        self.frames.push(Frame { address, base: self.base });
        self.base += window;
    }

    #[inline(always)]
    pub fn start(&mut self, function: FunctionId) {
        self.address = self.program.functions[function.0 as usize].entry;
    }

    #[inline(always)]
    pub fn give_back(&mut self, value: Value) {
        *self.slot(0) = value;
        if let Some(frame) = self.frames.pop() {
            (self.address, self.base) = (frame.address, frame.base);
        }
    }

    /// Gives the value back, and on through the update of a thunk if that has a fresh stamp.
    #[inline(always)]
    pub fn finish(&mut self, value: Value, fresh: u64) {
        self.give_back(value);
        if self.address == stubs::UPDATE {
            let thunk = *self.slot(0);
            if self.heap.update_if_fresh(thunk, value, fresh) {
                self.give_back(value);
            }
        }
    }

    /// Moves a tail call's arguments to the start of the frame.
    #[inline(always)]
    pub fn slide(&mut self, window: Register, count: u32) {
        let (window, slots) = (window as usize, &mut self.stack[self.base as usize..]);
        match count {
            1 => slots[0] = slots[window],
            2 => (slots[0], slots[1]) = (slots[window], slots[window + 1]),
            _ => slots.copy_within(window..window + count as usize, 0),
        }
    }

    /// Makes the current frame one that overwrites the thunk with its result.
    #[inline(always)]
    pub fn push_update(&mut self, thunk: Value) {
        *self.slot(0) = thunk;
        self.push(stubs::UPDATE, 1);
    }

    /// Evaluates the thunk above the current frame, to run the current instruction again.
    #[inline(always)]
    pub fn force(&mut self, thunk: Value) {
        let above = self.base + self.program.frame_sizes[self.address as usize];
        let [caller, update] = [(self.address, self.base), (stubs::UPDATE, above)];
        self.frames.extend([caller, update].map(|(address, base)| Frame { address, base }));
        self.stack[above as usize] = thunk;
        self.base = above + 1;
        self.enter(thunk);
    }

    /// Starts the thunk's code in the current frame.
    #[inline(always)]
    pub fn enter(&mut self, thunk: Value) {
        let header = self.heap.header(thunk);
        self.load(thunk.address() + 2..thunk.address() + 1 + header.fields(), 0);
        self.start(FunctionId(header.high()));
    }

    /// Marks an entered thunk, which from now on keeps nothing alive.
    #[inline(always)]
    pub fn blackhole(&mut self, thunk: Value) {
        self.heap.words[thunk.address()] = Value(Header::new(1, 0).0 | Header::ENTERED);
    }

    #[inline(always)]
    pub fn unpack(&mut self, data: Value, count: u32, to: Register) {
        self.load(data.address() + 1..data.address() + 1 + count as usize, to);
    }

    #[inline(always)]
    fn load(&mut self, words: std::ops::Range<usize>, register: Register) {
        copy_words(&mut self.stack[self.base as usize + register as usize..], &self.heap.words[words]);
    }

    /// Applies a closure or a partial application to the arguments that start the current frame.
    #[inline(always)]
    pub fn apply(&mut self, mut function: Value, mut count: u32) {
        let base = self.base as usize;
        if function.is_object(Object::Partial) {
            let held = self.heap.fields_range(function, 1);
            match count {
                1 => self.stack[base + held.len()] = self.stack[base],
                _ => self.stack.copy_within(base..base + count as usize, base + held.len()),
            }
            (function, count) = (self.heap.field(function, 0), count + held.len() as u32);
            self.load(held, 0);
        }
        let callee = self.program.functions[function.as_function().map_or(0, |id| id.0 as usize)];
        if count < callee.arity {
            let partial = self.heap.partial(function, &self.stack[base..base + count as usize]);
            return self.give_back(partial);
        }
        if count > callee.arity {
            self.stack[base..base + count as usize].rotate_left(callee.arity as usize);
            self.push(stubs::apply_rest(count - callee.arity), count - callee.arity);
        }
        self.load(self.heap.fields_range(function, 0), callee.arity);
        self.address = callee.entry;
    }
}
