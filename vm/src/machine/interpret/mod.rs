//! The inner loop, which runs quick instructions.
//!
//! Its speed rests on how little it keeps in the processor's registers: the next instruction, the frame's near
//! registers, and the heap. The stack is lent as cells, so that the frame can be a view of it.

mod allocate;
mod calls;
mod execute;

use super::call::{NEAR, margin};
use super::heap::Header;
use super::quick::{Near, Quick};
use super::{Frame, Machine, Value};
use crate::bytecode::{Address, FunctionId, Program};
use hashbrown::HashMap;
use std::cell::Cell;

pub(super) enum Exit {
    /// A call has used up the slice or the stack.
    Pause,
    /// The plain instruction must run.
    Step,
}

/// What an instruction leaves to the part of the loop that all share.
enum Then {
    Force(Value),
    Give(Value),
    /// The frame is ready for this function. As wide as the others, it lets all travel in registers.
    Start(u64),
    Step,
}

impl Then {
    #[inline(always)]
    fn start(function: FunctionId) -> Self {
        Then::Start(function.0.into())
    }
}

struct Loop<'a> {
    address: Address,
    quick: &'a [Quick],
    near: &'a [Cell<Value>; NEAR],
    words: &'a mut [Value],
    top: u32,
    base: u32,
    program: &'a Program,
    stack: &'a [Cell<Value>],
    /// The stack without its margin: a frame whose near registers are in it has room.
    safe_stack: &'a [Cell<Value>],
    frames: &'a mut Vec<Frame>,
    globals: &'a HashMap<FunctionId, Value>,
    young: usize,
    remembered: &'a mut Vec<usize>,
    /// That of a new thunk, and the least that needs no trailing.
    stamp: Value,
    fresh_stamp: u64,
}

impl Machine {
    /// Every loop goes through a call, so only calls count against the slice.
    #[inline(never)]
    pub(super) fn interpret(&mut self, program: &Program, slice: &mut i64) -> Exit {
        let (stamp, stack) = (self.stamp(), Cell::from_mut(&mut self.stack[..]).as_slice_of_cells());
        let Some(near) = stack[self.base..].first_chunk() else { return Exit::Step };
        let mut m = Loop {
            address: self.address,
            quick: &program.quick,
            near,
            words: &mut self.heap.words,
            top: self.heap.top as u32,
            base: self.base as u32,
            program,
            stack,
            safe_stack: &stack[..stack.len() - margin(program) + NEAR],
            frames: &mut self.frames,
            globals: &self.globals,
            young: self.heap.young,
            remembered: &mut self.heap.remembered,
            stamp,
            fresh_stamp: self.level.fresh_stamp,
        };
        let mut calls = *slice;
        let (exit, address) = loop {
            let function = match m.execute(&m.quick[m.address as usize]) {
                Ok(next) => {
                    m.address = next;
                    continue;
                }
                Err(Then::Start(function)) => FunctionId(function as u32),
                Err(Then::Force(thunk)) if let Some(function) = m.force(thunk) => function,
                Err(Then::Force(_) | Then::Step) => break (Exit::Step, m.address),
                Err(Then::Give(value)) => {
                    let address = m.give(value);
                    if m.resume(address) { continue } else { break (Exit::Pause, address) }
                }
            };
            let entry = program.functions[function.0 as usize].entry;
            calls -= 1;
            if calls <= 0 || !m.resume(entry) {
                break (Exit::Pause, entry);
            }
        };
        (self.address, self.base, self.heap.top) = (address, m.base as usize, m.top as usize);
        *slice = calls;
        exit
    }
}

impl Loop<'_> {
    #[inline(always)]
    fn get(&self, register: Near) -> Value {
        self.near[usize::from(register)].get()
    }

    #[inline(always)]
    fn set(&self, register: Near, value: Value) {
        self.near[usize::from(register)].set(value);
    }

    /// Goes on in the frame at the base, if the stack has room for it.
    #[inline(always)]
    fn resume(&mut self, address: Address) -> bool {
        let near = self.safe_stack.get(self.base as usize..self.base as usize + NEAR);
        let Some(near) = near.and_then(<[_]>::first_chunk) else { return false };
        self.near = near;
        self.address = address;
        true
    }

    /// An object's header, and its first field.
    #[inline(always)]
    fn start_of(&self, object: Value) -> (Header, Value) {
        let words = &self.words[object.address()..object.address() + 2];
        (Header(words[0].0), words[1])
    }

    #[inline(always)]
    fn evaluated(&self, register: Near) -> Result<Value, Then> {
        let mut value = self.get(register);
        while value.is_thunk() {
            let (header, first) = self.start_of(value);
            if !header.has(Header::EVALUATED) {
                return Err(Then::Force(value));
            }
            value = first;
            self.set(register, value);
        }
        Ok(value)
    }

    /// Most objects are so short that a loop would cost more than the copy.
    #[inline(always)]
    fn load(&self, first: usize, count: usize, registers: &[Cell<Value>]) {
        match count {
            0 => {}
            1 => registers[0].set(self.words[first]),
            2 => {
                let words = &self.words[first..first + 2];
                registers[1].set(words[1]);
                registers[0].set(words[0]);
            }
            _ => copy_words(&self.words[first..first + count], registers),
        }
    }
}

/// It stays out of the loop, where it would take registers from it.
#[inline(never)]
fn copy_words(words: &[Value], registers: &[Cell<Value>]) {
    std::iter::zip(&registers[..words.len()], words).for_each(|(register, &word)| register.set(word));
}
