//! Calls, returns and fresh thunks in the inner loop.

use super::{Loop, copy_words};
use crate::bytecode::{Address, FunctionId, Register, stubs};
use crate::machine::heap::Header;
use crate::machine::quick::{FEW, NOWHERE, Near};
use crate::machine::value::Object;
use crate::machine::{Frame, Value};
use std::cell::Cell;

impl Loop<'_> {
    #[inline(always)]
    pub(super) fn gather(&self, registers: &[Near; FEW]) -> [Value; FEW] {
        [self.get(registers[0]), self.get(registers[1]), self.get(registers[2]), self.get(registers[3])]
    }

    /// Registers are a stack, so those past a window's arguments are dead.
    #[inline(always)]
    pub(super) fn scatter(&self, window: Near, values: [Value; FEW]) {
        let (registers, [a, b, c, d]) = (&self.near[usize::from(window)..][..FEW], values);
        registers[0].set(a);
        registers[1].set(b);
        registers[2].set(c);
        registers[3].set(d);
    }

    /// Makes the window the current frame, to come back to `address`.
    #[inline(always)]
    pub(super) fn push(&mut self, address: Address, window: Near) {
        self.frames.push(Frame { address, base: self.base });
        self.base += Register::from(window);
    }

    /// Returns the value, on through the update of a thunk that needs no trailing, and gives the address.
    #[inline(always)]
    pub(super) fn give(&mut self, value: Value) -> Address {
        self.set(0, value);
        let Some(mut frame) = self.frames.pop() else { unreachable!("the outermost frame does not return") };
        if frame.address == stubs::UPDATE
            && let slot = &self.stack[frame.base as usize]
            && self.start_of(slot.get()).1.0 >= self.fresh_stamp
            && let Some(caller) = self.frames.pop()
        {
            self.overwrite(slot.replace(value), value);
            frame = caller;
        }
        self.base = frame.base;
        frame.address
    }

    /// For a thunk that has been made a black hole.
    #[inline(always)]
    fn overwrite(&mut self, thunk: Value, value: Value) {
        let words = &mut self.words[thunk.address()..thunk.address() + 2];
        (words[0].0, words[1]) = (words[0].0 & !Header::STATE | Header::EVALUATED, value);
        if thunk.address() < self.young {
            self.remembered.push(thunk.address());
        }
    }

    /// Makes a fresh thunk a black hole, which keeps nothing alive, and loads its captures at the base.
    #[inline(always)]
    fn claim(&mut self, thunk: Value, base: u32) -> Option<FunctionId> {
        let (address, base) = (thunk.address(), base as usize);
        // Most have no more than two, and the registers after them are dead.
        let [header, stamp, first, second] = self.words.get_mut(address..address + 4)? else { return None };
        let (old, registers) = (Header(header.0), &self.stack[base..base + 2]);
        if stamp.0 < self.fresh_stamp || old.has(Header::ENTERED) {
            return None;
        }
        header.0 = Header::BLACK_HOLE.0;
        registers[0].set(*first);
        registers[1].set(*second);
        if old.fields() > 3 {
            copy_words(&self.words[address + 4..=address + old.fields()], &self.stack[base + 2..]);
        }
        Some(FunctionId(old.high()))
    }

    /// Starts on a thunk under an update frame. The running instruction will then run again.
    #[inline(always)]
    pub(super) fn force(&mut self, thunk: Value) -> Option<FunctionId> {
        let address = self.address;
        let above = self.base + self.program.frame_sizes[address as usize];
        let function = self.claim(thunk, above + 1)?;
        self.stack[above as usize].set(thunk);
        self.frames.extend_from_slice(&[
            Frame { address, base: self.base },
            Frame { address: stubs::UPDATE, base: above },
        ]);
        self.base = above + 1;
        Some(function)
    }

    /// Returns the value of a thunk. See `Machine::go_into`.
    #[inline(always)]
    pub(super) fn go_into(&mut self, thunk: Value) -> Option<FunctionId> {
        match self.frames.last() {
            Some(&Frame { address: stubs::UPDATE, base }) => {
                let function = self.claim(thunk, self.base)?;
                self.overwrite(thunk, self.stack[base as usize].get());
                Some(function)
            }
            _ => {
                let function = self.claim(thunk, self.base + 1)?;
                self.set(0, thunk);
                self.push(stubs::UPDATE, 1);
                Some(function)
            }
        }
    }

    /// Calls a closure or a partial application, if it lacks just these arguments.
    #[inline(always)]
    pub(super) fn apply(
        &mut self,
        function: Value,
        window: Near,
        count: u8,
        next: Address,
    ) -> Option<FunctionId> {
        let (closure, held) = match function.is_object(Object::Partial) {
            true => (self.start_of(function).1, self.start_of(function).0.fields() - 1),
            false => (function, 0),
        };
        let (count, arity) = (usize::from(count), held + usize::from(count));
        let callee = closure.as_function().filter(|&callee| self.program.arity(callee) as usize == arity)?;
        let arguments = &self.near[usize::from(window)..];
        if next != NOWHERE {
            self.push(next, window);
        }
        let frame = &self.stack[self.base as usize..];
        match count {
            1 => frame[held].set(arguments[0].get()),
            2 => {
                let (first, second) = (arguments[0].get(), arguments[1].get());
                frame[held + 1].set(second);
                frame[held].set(first);
            }
            _ => move_words(&arguments[..count], &frame[held..]),
        }
        self.load(function.address() + 2, held, frame);
        self.load(closure.address() + 1, Header(self.words[closure.address()].0).fields(), &frame[arity..]);
        Some(callee)
    }
}

/// They may overlap.
#[inline(never)]
fn move_words(from: &[Cell<Value>], to: &[Cell<Value>]) {
    let (pairs, copy) = (std::iter::zip(from, to), |(from, to): (&Cell<_>, &Cell<_>)| to.set(from.get()));
    if to.as_ptr() > from.as_ptr() { pairs.rev().for_each(copy) } else { pairs.for_each(copy) }
}
