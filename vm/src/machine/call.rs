//! Entering functions and thunks, and returning from them, in every case.

use super::heap::Header;
use super::quick::{FEW, Near};
use super::value::Object;
use super::{Flow, Frame, Machine, Outcome, Value, ill_typed};
use crate::bytecode::{Address, FunctionId, MOST_ARGUMENTS, Program, Register, stubs};
use std::ops::Range;

/// The registers that quick instructions name, and room for a window that starts at the last.
pub(super) const NEAR: usize = Near::MAX as usize + FEW;

/// The room above a frame's base that one instruction may need.
pub(super) fn margin(program: &Program) -> usize {
    NEAR + 3 * (program.largest_frame + MOST_ARGUMENTS + 2) as usize
}

impl Machine {
    /// Makes the window the current frame, to come back to `address`.
    pub(super) fn push(&mut self, address: Address, window: Register) {
        self.frames.push(Frame { address, base: self.base as u32 });
        self.base += window as usize;
    }

    pub(super) fn start(&mut self, program: &Program, function: FunctionId) -> Flow {
        self.address = program.functions[function.0 as usize].entry;
        Flow::Continue
    }

    pub(super) fn give_back(&mut self, value: Value) -> Flow {
        self.set(0, value);
        if let Some(frame) = self.frames.pop() {
            (self.address, self.base) = (frame.address, frame.base as usize);
        }
        Flow::Continue
    }

    /// Moves a tail call's arguments to the start of the frame.
    pub(super) fn slide(&mut self, window: Register, count: u32) {
        let window = self.base + window as usize;
        self.stack.copy_within(window..window + count as usize, self.base);
    }

    pub(super) fn load(&mut self, words: Range<usize>, register: Register) {
        self.stack[self.base + register as usize..][..words.len()].copy_from_slice(&self.heap.words[words]);
    }

    /// Whether the running search may evaluate the thunk without trailing it.
    fn is_fresh(&self, thunk: Value) -> bool {
        self.heap.field(thunk, 0).0 >= self.level.fresh_stamp && !self.heap.header(thunk).has(Header::ENTERED)
    }

    /// Evaluates a thunk. The current instruction will then run again.
    pub(super) fn force(&mut self, program: &mut Program, thunk: Value) -> Outcome<Flow> {
        let is_fresh = self.is_fresh(thunk);
        if !is_fresh && let Some(flow) = self.claim_old(program, thunk)? {
            return Ok(flow);
        }
        self.push(self.address, program.frame_sizes[self.address as usize]);
        self.push_update(thunk);
        Ok(self.enter(program, thunk, is_fresh))
    }

    /// Returns the value of a thunk. One that only gives the value of the thunk being updated becomes a pointer to
    /// that, so that a loop through thunks runs in constant space.
    pub(super) fn go_into(&mut self, program: &mut Program, thunk: Value) -> Outcome<Flow> {
        if !self.is_fresh(thunk) {
            return self.force(program, thunk);
        }
        let updated = self.frames.last().filter(|frame| frame.address == stubs::UPDATE);
        let updated = updated.map(|frame| self.stack[frame.base as usize]);
        if updated.is_none() {
            self.push_update(thunk);
        }
        let flow = self.enter(program, thunk, true);
        if let Some(updated) = updated {
            self.heap.overwrite(thunk, Header::EVALUATED, updated);
        }
        Ok(flow)
    }

    /// Makes the current frame one that overwrites the thunk with its result.
    fn push_update(&mut self, thunk: Value) {
        self.set(0, thunk);
        self.push(stubs::UPDATE, 1);
    }

    /// Starts the thunk's code in the current frame. A fresh one from now on keeps nothing alive.
    fn enter(&mut self, program: &Program, thunk: Value, is_fresh: bool) -> Flow {
        let function = FunctionId(self.heap.header(thunk).high());
        self.load(self.heap.fields_range(thunk, 1), 0);
        if is_fresh {
            self.heap.words[thunk.address()] = Value(Header::BLACK_HOLE.0);
        }
        self.start(program, function)
    }

    pub(super) fn update(&mut self) -> Flow {
        let (thunk, value) = (self.get(0), self.get(1));
        if self.heap.field(thunk, 0).0 >= self.level.fresh_stamp {
            self.heap.overwrite(thunk, Header::EVALUATED, value);
        } else {
            self.change_thunk(thunk, Header::EVALUATED, value);
        }
        self.give_back(value)
    }

    /// Applies a closure or a partial application to the arguments that start the current frame.
    pub(super) fn apply(&mut self, program: &Program, mut function: Value, mut count: u32) -> Outcome<Flow> {
        if function.is_object(Object::Partial) {
            let held = self.heap.fields_range(function, 1);
            self.stack.copy_within(self.base..self.base + count as usize, self.base + held.len());
            (function, count) = (self.heap.field(function, 0), count + held.len() as u32);
            self.load(held, 0);
        }
        let callee = function.as_function().ok_or_else(ill_typed)?;
        let (arity, arguments) = (program.arity(callee), &mut self.stack[self.base..][..count as usize]);
        if count < arity {
            let (address, fields) = self.heap.begin(Header::new(arguments.len() + 1, 0));
            fields[0] = function;
            fields[1..].copy_from_slice(arguments);
            return Ok(self.give_back(Value::object(Object::Partial, address)));
        }
        if count > arity {
            arguments.rotate_left(arity as usize);
            self.push(stubs::apply_rest(count - arity), count - arity);
        }
        self.load(self.heap.fields_range(function, 0), arity);
        Ok(self.start(program, callee))
    }
}
