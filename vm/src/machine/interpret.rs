//! The inner loop, which runs quick instructions.
//!
//! Its speed rests on how little it keeps in the processor's registers: the next instruction, the frame's near
//! registers, and the heap. The stack is lent as cells, so that the frame can be a view of it.

use super::arithmetic::{on_doubles, on_small};
use super::call::{NEAR, margin};
use super::heap::Header;
use super::quick::{FEW, NOWHERE, Near, Quick};
use super::value::Object;
use super::{Frame, Machine, Value};
use crate::bytecode::{Address, FunctionId, Operator, Program, Register, stubs};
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
    rest: std::slice::Iter<'a, Quick>,
    near: &'a [Cell<Value>; NEAR],
    words: &'a mut [Value],
    top: u32,
    base: u32,
    program: &'a Program,
    quick: &'a [Quick],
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
            rest: program.quick[self.address as usize..].iter(),
            near,
            words: &mut self.heap.words,
            top: self.heap.top as u32,
            base: self.base as u32,
            program,
            quick: &program.quick,
            stack,
            safe_stack: &stack[..stack.len() - margin(program) + NEAR],
            frames: &mut self.frames,
            globals: &self.globals,
            young: self.heap.young,
            remembered: &mut self.heap.remembered,
            stamp,
            fresh_stamp: self.level.fresh_stamp,
        };
        let (exit, address) = loop {
            let Some(instruction) = m.rest.next() else {
                unreachable!("a function does not run off its end")
            };
            let function = match m.execute(instruction) {
                Ok(()) => continue,
                Err(Then::Start(function)) => FunctionId(function as u32),
                Err(Then::Force(thunk)) if let Some(function) = m.force(thunk) => function,
                Err(Then::Force(_) | Then::Step) => break (Exit::Step, m.address()),
                Err(Then::Give(value)) => {
                    let address = m.give(value);
                    if m.resume(address) { continue } else { break (Exit::Pause, address) }
                }
            };
            let entry = program.functions[function.0 as usize].entry;
            *slice -= 1;
            if *slice <= 0 || !m.resume(entry) {
                break (Exit::Pause, entry);
            }
        };
        (self.address, self.base, self.heap.top) = (address, m.base as usize, m.top as usize);
        exit
    }
}

impl Loop<'_> {
    #[inline(always)]
    fn execute(&mut self, instruction: &Quick) -> Result<(), Then> {
        match *instruction {
            Quick::Plain => return Err(Then::Step),
            Quick::Move { to, from } => self.set(to, self.get(from)),
            Quick::Load { to, value } => self.set(to, value),
            Quick::LoadDouble { to, bits } => {
                let value = self.allocate_double(f64::from_bits(bits))?;
                self.set(to, value);
            }
            Quick::Global { to, function } => self.set(to, *self.globals.get(&function).ok_or(Then::Step)?),
            Quick::Allocate { to, tag, count, ref fields } => {
                let value = self.allocate(tag, count, fields)?;
                self.set(to, value);
            }
            Quick::AllocateMany { to, tag, fields } => {
                let fields = self.program.list(fields);
                let address = self.allocate_many(&[Value(Header::new(fields.len(), 0).0)], fields)?;
                self.set(to, Value(tag.into()).moved_to(address));
            }
            Quick::Thunk { to, header, count, ref captures } => self.suspend(to, header, count, captures)?,
            Quick::ThunkInResult { to, header, count, ref captures } => {
                self.suspend(to, header, count, captures)?;
                if let Some(&Quick::ReturnAllocated { tag, count, ref fields }) = self.rest.as_slice().first()
                {
                    self.rest.next();
                    return Err(Then::Give(self.allocate(tag, count, fields)?));
                }
            }
            Quick::ThunkOfMany { to, function, captures } => {
                let captures = self.program.list(captures);
                let header = Value(Header::new(captures.len() + 1, function.0).0);
                let address = self.allocate_many(&[header, self.stamp], captures)?;
                self.set(to, Value::thunk(address));
            }
            Quick::Unpack { to, from, count } => self.unpack(self.get(from), count, to),
            Quick::Evaluate { value } => _ = self.evaluated(value)?,
            Quick::Jump { next } => self.jump(next),
            Quick::Branch { value, tag, to, count, next, otherwise } => {
                let data = self.evaluated(value)?;
                if data.0 as u32 == tag {
                    self.unpack(data, count, to);
                    self.jump(next);
                } else {
                    self.jump(otherwise);
                }
            }
            Quick::Switch { value, first, targets } => {
                let position =
                    self.evaluated(value)?.as_constructor().ok_or(Then::Step)?.0.wrapping_sub(first.0);
                self.jump(*self.program.list(targets).get(position as usize).ok_or(Then::Step)?);
            }
            Quick::Speculate { value, otherwise } => {
                if !self.evaluated(value).is_ok_and(Value::is_small) {
                    self.jump(otherwise);
                }
            }
            Quick::Compare { relation, left, right, otherwise } => {
                let (left, right) = (self.evaluated(left)?, self.evaluated(right)?);
                let order = match left.is_small() && right.is_small() || left.as_char().is_some() {
                    true => Some((left.0 as i64).cmp(&(right.0 as i64))),
                    false => self.double(left)?.partial_cmp(&self.double(right)?),
                };
                if !relation.holds(order) {
                    self.jump(otherwise);
                }
            }
            Quick::CompareSmall { relation, left, right, otherwise } => {
                let left = Some(self.evaluated(left)?).filter(|left| left.is_small()).ok_or(Then::Step)?;
                if !relation.holds(Some((left.0 as i64).cmp(&(right.0 as i64)))) {
                    self.jump(otherwise);
                }
            }
            Quick::Arithmetic { operator, to, left, right, next, otherwise } => {
                let result = match on_small(operator, self.get(left), self.get(right)) {
                    Some(result) => result,
                    None => match self.evaluated(left).and_then(|left| Ok((left, self.evaluated(right)?))) {
                        Ok((left, right)) => self.calculate(operator, left, right)?,
                        Err(force) => return self.give_up(force, otherwise),
                    },
                };
                self.set(to, result);
                self.jump(next);
            }
            Quick::Divide { to, left, right } => {
                let (left, right) = (self.evaluated(left)?, self.evaluated(right)?);
                let quotient = self.allocate_double(self.double(left)? / self.double(right)?)?;
                self.set(to, quotient);
            }
            Quick::AddSmall { to, left, twice, next, otherwise } => {
                let left = match self.evaluated(left) {
                    Ok(left) => left,
                    Err(force) => return self.give_up(force, otherwise),
                };
                let sum = (left.0 as i64).checked_add(twice.into()).filter(|_| left.is_small());
                self.set(to, Value(sum.ok_or(Then::Step)? as u64));
                self.jump(next);
            }
            Quick::Call { function, window, next } => {
                self.push(next, window);
                return Err(Then::start(function));
            }
            Quick::CallWith { function, window, ref arguments, next } => {
                self.scatter(window, self.gather(arguments));
                self.push(next, window);
                return Err(Then::start(function));
            }
            Quick::TailCallWith { function, ref arguments } => {
                self.scatter(0, self.gather(arguments));
                return Err(Then::start(function));
            }
            Quick::TailCall { function, window, count } => {
                (0..count).for_each(|n| self.set(n, self.get(window.wrapping_add(n))));
                return Err(Then::start(function));
            }
            Quick::Apply { function, window, count, next } => {
                let function = self.evaluated(function)?;
                return Err(self.apply(function, window, count, next).map_or(Then::Step, Then::start));
            }
            Quick::Return { value } => {
                return Err(match self.evaluated(value) {
                    Ok(value) => Then::Give(value),
                    Err(_) => self.go_into(self.get(value)).map_or(Then::Step, Then::start),
                });
            }
            Quick::ReturnValue { value } => return Err(Then::Give(value)),
            Quick::ReturnAllocated { tag, count, ref fields } => {
                return Err(Then::Give(self.allocate(tag, count, fields)?));
            }
            Quick::Deepen { value } => {
                if self.evaluated(value)?.points_from(1)
                    || self.near[usize::from(value) + 1].get() != Value::NIL
                {
                    return Err(Then::Step);
                }
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn get(&self, register: Near) -> Value {
        self.near[usize::from(register)].get()
    }

    #[inline(always)]
    fn set(&self, register: Near, value: Value) {
        self.near[usize::from(register)].set(value);
    }

    #[inline(always)]
    fn gather(&self, registers: &[Near; FEW]) -> [Value; FEW] {
        [self.get(registers[0]), self.get(registers[1]), self.get(registers[2]), self.get(registers[3])]
    }

    /// Registers are a stack, so those past a window's arguments are dead.
    #[inline(always)]
    fn scatter(&self, window: Near, values: [Value; FEW]) {
        let (registers, [a, b, c, d]) = (&self.near[usize::from(window)..][..FEW], values);
        registers[0].set(a);
        registers[1].set(b);
        registers[2].set(c);
        registers[3].set(d);
    }

    /// That of the instruction that is running.
    #[inline(always)]
    fn address(&self) -> Address {
        (self.quick.len() - self.rest.len() - 1) as Address
    }

    #[inline(always)]
    fn jump(&mut self, address: Address) {
        self.rest = self.quick[address as usize..].iter();
    }

    /// Goes on in the frame at the base, if the stack has room for it.
    #[inline(always)]
    fn resume(&mut self, address: Address) -> bool {
        let near = self.safe_stack.get(self.base as usize..self.base as usize + NEAR);
        let Some(near) = near.and_then(<[_]>::first_chunk) else { return false };
        self.near = near;
        self.jump(address);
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

    /// Arithmetic that is only speculated forces nothing.
    #[inline(always)]
    fn give_up(&mut self, force: Then, otherwise: Address) -> Result<(), Then> {
        if otherwise == NOWHERE {
            return Err(force);
        }
        self.jump(otherwise);
        Ok(())
    }

    #[inline(always)]
    fn double(&self, value: Value) -> Result<f64, Then> {
        value.is_object(Object::Double).then(|| f64::from_bits(self.start_of(value).1.0)).ok_or(Then::Step)
    }

    #[inline(always)]
    fn calculate(&mut self, operator: Operator, left: Value, right: Value) -> Result<Value, Then> {
        if let Some(result) = on_small(operator, left, right) {
            return Ok(result);
        }
        self.allocate_double(on_doubles(operator, self.double(left)?, self.double(right)?).ok_or(Then::Step)?)
    }

    #[inline(always)]
    fn allocate_double(&mut self, x: f64) -> Result<Value, Then> {
        Ok(Value::object(
            Object::Double,
            self.allocate_first(2, [Value(Header::NUMBER.0), Value(x.to_bits())])?,
        ))
    }

    /// Allocates the first words. To write them all needs no branch.
    #[inline(always)]
    fn allocate_first<const N: usize>(&mut self, count: u32, words: [Value; N]) -> Result<usize, Then> {
        let address = self.top as usize;
        self.words.get_mut(address..address + N).ok_or(Then::Step)?.copy_from_slice(&words);
        self.top += count;
        Ok(address)
    }

    #[inline(always)]
    fn allocate(&mut self, tag: u32, count: u8, fields: &[Near; FEW]) -> Result<Value, Then> {
        let ([a, b, c, d], header) = (self.gather(fields), Value(Header::new(count.into(), 0).0));
        Ok(Value(tag.into()).moved_to(self.allocate_first(u32::from(count) + 1, [header, a, b, c, d])?))
    }

    #[inline(always)]
    fn suspend(&mut self, to: Near, header: u64, count: u8, captures: &[Near; FEW]) -> Result<(), Then> {
        let [a, b, c, d] = self.gather(captures);
        let address = self.allocate_first(u32::from(count) + 2, [Value(header), self.stamp, a, b, c, d])?;
        self.set(to, Value::thunk(address));
        Ok(())
    }

    #[inline(always)]
    fn allocate_many(&mut self, first: &[Value], registers: &[Register]) -> Result<usize, Then> {
        let (address, size) = (self.top as usize, first.len() + registers.len());
        let (head, rest) =
            self.words.get_mut(address..address + size).ok_or(Then::Step)?.split_at_mut(first.len());
        head.copy_from_slice(first);
        let frame = &self.stack[self.base as usize..];
        std::iter::zip(rest, registers).for_each(|(word, &register)| *word = frame[register as usize].get());
        self.top += size as u32;
        Ok(address)
    }

    #[inline(always)]
    fn unpack(&self, data: Value, count: u8, to: Near) {
        self.load(data.address() + 1, count.into(), &self.near[usize::from(to)..]);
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

    /// Makes the window the current frame, to come back to `address`.
    #[inline(always)]
    fn push(&mut self, address: Address, window: Near) {
        self.frames.push(Frame { address, base: self.base });
        self.base += Register::from(window);
    }

    /// Returns the value, on through the update of a thunk that needs no trailing, and gives the address.
    #[inline(always)]
    fn give(&mut self, value: Value) -> Address {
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

    /// Makes a fresh thunk a black hole, which keeps nothing alive, and gives its header as it was.
    #[inline(always)]
    fn claim(&mut self, thunk: Value) -> Option<Header> {
        let (header, stamp) = self.start_of(thunk);
        if stamp.0 < self.fresh_stamp || header.has(Header::ENTERED) {
            return None;
        }
        self.words[thunk.address()] = Value(Header::BLACK_HOLE.0);
        Some(header)
    }

    /// Starts on a thunk under an update frame. The running instruction will then run again.
    #[inline(always)]
    fn force(&mut self, thunk: Value) -> Option<FunctionId> {
        let (header, address) = (self.claim(thunk)?, self.address());
        let above = self.base + self.program.frame_sizes[address as usize];
        self.frames.push(Frame { address, base: self.base });
        self.frames.push(Frame { address: stubs::UPDATE, base: above });
        self.base = above + 1;
        let [slot, registers @ ..] = &self.stack[above as usize..] else {
            unreachable!("the margin has room")
        };
        slot.set(thunk);
        self.load(thunk.address() + 2, header.fields() - 1, registers);
        Some(FunctionId(header.high()))
    }

    /// Returns the value of a thunk. See `Machine::go_into`.
    #[inline(always)]
    fn go_into(&mut self, thunk: Value) -> Option<FunctionId> {
        let header = self.claim(thunk)?;
        match self.frames.last() {
            Some(frame) if frame.address == stubs::UPDATE => {
                self.overwrite(thunk, self.stack[frame.base as usize].get());
            }
            _ => {
                self.set(0, thunk);
                self.push(stubs::UPDATE, 1);
            }
        }
        self.load(thunk.address() + 2, header.fields() - 1, &self.stack[self.base as usize..]);
        Some(FunctionId(header.high()))
    }

    /// Calls a closure or a partial application, if it lacks just these arguments.
    #[inline(always)]
    fn apply(&mut self, function: Value, window: Near, count: u8, next: Address) -> Option<FunctionId> {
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

/// These two stay out of the loop, where they would take registers from it.
#[inline(never)]
fn copy_words(words: &[Value], registers: &[Cell<Value>]) {
    std::iter::zip(&registers[..words.len()], words).for_each(|(register, &word)| register.set(word));
}

/// They may overlap.
#[inline(never)]
fn move_words(from: &[Cell<Value>], to: &[Cell<Value>]) {
    let (pairs, copy) = (std::iter::zip(from, to), |(from, to): (&Cell<_>, &Cell<_>)| to.set(from.get()));
    if to.as_ptr() > from.as_ptr() { pairs.rev().for_each(copy) } else { pairs.for_each(copy) }
}
