//! Frames in the heap. A choice point needs the frames under it to outlive their return, so it
//! moves them into an immutable list, from which they come back one at a time. Each frame is so
//! copied once for each time that it runs, however deep the stack is.

use super::heap::Header;
use super::value::Object;
use super::{Flow, Frame, Machine, Value};
use crate::bytecode::{Address, Program, stubs};

/// A saved frame holds its caller, its address and its size, and then its live registers.
const SAVED_HEAD: usize = 3;

impl Machine {
    /// Leaves only the current frame on the search's stack, and gives the list of the others.
    pub(super) fn move_callers_to_heap(&mut self, program: &mut Program) -> Value {
        let mut callers = Value::NIL;
        for n in self.level.frames..self.frames.len() {
            let frame = self.frames[n];
            let end = self.frames.get(n + 1).map_or(self.base as u32, |callee| callee.base);
            callers = match frame.address {
                stubs::UNDERFLOW => self.stack[frame.base as usize],
                _ => self.save_frame(program, frame, end - frame.base, callers),
            };
        }
        let (base, size) = (self.base, program.frame_sizes[self.address as usize] as usize);
        self.stack.copy_within(base..base + size, self.level.base + 1);
        self.start_on(callers);
        callers
    }

    pub(super) fn save_current_frame(
        &mut self,
        program: &mut Program,
        address: Address,
        callers: Value,
    ) -> Value {
        let size = program.frame_sizes[address as usize];
        self.save_frame(program, Frame { address, base: self.base as u32 }, size, callers)
    }

    fn save_frame(&mut self, program: &mut Program, frame: Frame, size: u32, callers: Value) -> Value {
        let live = program.live(frame.address);
        let live = &live[..live.partition_point(|&register| register < size)];
        let (address, words) = self.heap.begin(Header::new(SAVED_HEAD + live.len(), 0));
        words[..SAVED_HEAD].copy_from_slice(&[callers, Value::index(frame.address), Value::index(size)]);
        for (word, &register) in std::iter::zip(&mut words[SAVED_HEAD..], live) {
            *word = self.stack[(frame.base + register) as usize];
        }
        Value::object(Object::Record, address)
    }

    /// Empties the search's stack, but for a frame that brings back the callers.
    fn start_on(&mut self, callers: Value) {
        let base = self.level.base;
        self.frames.truncate(self.level.frames);
        self.frames.push(Frame { address: stubs::UNDERFLOW, base: base as u32 });
        self.stack[base] = callers;
        self.base = base + 1;
    }

    pub(super) fn restore_frame(&mut self, program: &mut Program, frame: Value) {
        self.start_on(self.heap.field(frame, 0));
        self.address = self.heap.field(frame, 1).integer() as Address;
        let values = &self.heap.fields(frame)[SAVED_HEAD..];
        for (&register, &value) in std::iter::zip(program.live(self.address), values) {
            self.stack[self.base + register as usize] = value;
        }
    }

    pub(super) fn underflow(&mut self, program: &mut Program) -> Flow {
        let (frame, result) = (self.get(0), self.get(1));
        self.restore_frame(program, frame);
        self.set(self.heap.field(frame, 2).integer() as u32, result);
        Flow::Continue
    }
}
