//! The inner loop: the instructions that deterministic code runs most, in their common cases.
//! Everything else leaves the loop for [`Machine::step`].

use super::arithmetic::on_small;
use super::call::{Calls, margin};
use super::heap::Header;
use super::value::Object;
use super::{Machine, Value};
use crate::bytecode::{Instruction, Program, stubs};

pub(super) enum Exit {
    /// The slice or the stack is used up.
    Pause,
    /// The instruction needs a thunk that is under evaluation, or that a search must trail or ask for.
    Force(Value),
    Step,
}

impl Machine {
    pub(super) fn interpret(&mut self, program: &Program, slice: &mut i64) -> Exit {
        let (stamp, fresh) = (self.stamp(), self.level.fresh_stamp);
        let highest_base = self.stack.len() - margin(program);
        let mut fuel = *slice;
        let mut m = Calls {
            program,
            heap: &mut self.heap,
            stack: &mut self.stack,
            frames: &mut self.frames,
            address: self.address as usize,
            base: self.base,
        };
        let code = &program.code[..];

        let exit = 'next: loop {
            macro_rules! slot {
                ($register:expr) => {
                    m.stack[m.base + $register as usize]
                };
            }
            // Every loop goes through a call, so only calls need to count.
            macro_rules! called {
                () => {{
                    fuel -= 1;
                    if fuel <= 0 || m.base >= highest_base {
                        break 'next Exit::Pause;
                    }
                    continue 'next;
                }};
            }
            macro_rules! must_be_fresh {
                ($thunk:expr) => {
                    if m.heap.header($thunk).has(Header::ENTERED) || m.heap.field($thunk, 0).0 < fresh {
                        break 'next Exit::Force($thunk);
                    }
                };
            }
            macro_rules! evaluated {
                ($register:expr) => {{
                    let mut value = slot!($register);
                    if value.is_thunk() {
                        value = m.heap.follow(value);
                        slot!($register) = value;
                        if value.is_thunk() {
                            must_be_fresh!(value);
                            m.push(m.address, program.frame_sizes[m.address] as usize);
                            m.push_update(value);
                            m.enter(value);
                            m.blackhole(value);
                            called!();
                        }
                    }
                    value
                }};
            }
            macro_rules! jump_unless {
                ($holds:expr, $target:expr) => {
                    if !$holds {
                        m.address = $target as usize;
                        continue 'next;
                    }
                };
            }
            macro_rules! or_step {
                ($result:expr) => {
                    match $result {
                        Some(result) => result,
                        None => break 'next Exit::Step,
                    }
                };
            }
            macro_rules! push_all {
                ($registers:expr) => {{
                    let frame = &m.stack[m.base..];
                    m.heap.words.extend($registers.iter().map(|&each| frame[each as usize]));
                }};
            }

            match code[m.address] {
                Instruction::Move { to, from } => slot!(to) = slot!(from),
                Instruction::Load { to, value } => slot!(to) = value,
                Instruction::Global { to, function } => slot!(to) = *or_step!(self.globals.get(&function)),
                Instruction::Construct { to, constructor, fields } => {
                    let fields = program.list(fields);
                    let address = m.heap.begin(Header::new(fields.len(), 0));
                    push_all!(fields);
                    slot!(to) = Value::data(constructor, address);
                }
                Instruction::Thunk { to, function, captures } => {
                    let captures = program.list(captures);
                    let address = m.heap.begin(Header::new(captures.len() + 1, function.0));
                    m.heap.words.push(stamp);
                    push_all!(captures);
                    slot!(to) = Value::thunk(address);
                }
                Instruction::Closure { to, function, captures } => {
                    let captures = program.list(captures);
                    let address = m.heap.begin(Header::new(captures.len(), 0));
                    push_all!(captures);
                    slot!(to) = Value::closure(function, address);
                }
                Instruction::Patch { object, capture, from } => {
                    let object = slot!(object);
                    m.heap.words[object.address() + 1 + (object.is_thunk() as usize) + capture as usize] =
                        slot!(from);
                }
                Instruction::Unpack { to, from, count } => {
                    let first = slot!(from).address() + 1;
                    for n in 0..count {
                        slot!(to + n) = m.heap.words[first + n as usize];
                    }
                }
                Instruction::Evaluate { value } => _ = evaluated!(value),
                Instruction::Jump { target } => jump_unless!(false, target),
                Instruction::Test { value, constructor, otherwise } => {
                    jump_unless!(evaluated!(value).is_constructor(constructor), otherwise);
                }
                Instruction::Switch { value, first, targets } => {
                    let position = or_step!(evaluated!(value).as_constructor()).0.wrapping_sub(first.0);
                    jump_unless!(false, *or_step!(program.list(targets).get(position as usize)));
                }
                Instruction::Speculate { value, otherwise } => {
                    let known = m.heap.follow(slot!(value));
                    slot!(value) = known;
                    jump_unless!(known.is_small(), otherwise);
                }
                Instruction::Compare { relation, left, right, otherwise } => {
                    let (left, right) = (evaluated!(left), evaluated!(right));
                    or_step!((left.is_small() && right.is_small() || left.as_char().is_some()).then_some(()));
                    jump_unless!(relation.holds(Some((left.0 as i64).cmp(&(right.0 as i64)))), otherwise);
                }
                Instruction::CompareSmall { relation, left, right, otherwise } => {
                    let left = or_step!(evaluated!(left).as_small());
                    jump_unless!(relation.holds(Some(left.cmp(&right.into()))), otherwise);
                }
                Instruction::Arithmetic { operator, to, left, right, .. } => {
                    let (left, right) = (evaluated!(left), evaluated!(right));
                    slot!(to) = or_step!(on_small(operator, left, right));
                }
                Instruction::AddSmall { to, left, right, .. } => {
                    let left = evaluated!(left);
                    let sum = (left.0 as i64).checked_add(2 * i64::from(right)).filter(|_| left.is_small());
                    slot!(to) = Value(or_step!(sum) as u64);
                }
                Instruction::Call { function, window } => {
                    m.push(m.address + 1, window as usize);
                    m.address = program.functions[function.0 as usize].entry as usize;
                    called!();
                }
                Instruction::TailCall { function, window } => {
                    let callee = program.functions[function.0 as usize];
                    m.slide(window as usize, callee.arity as usize);
                    m.address = callee.entry as usize;
                    called!();
                }
                instruction @ (Instruction::Apply { function, window, count }
                | Instruction::TailApply { function, window, count }) => {
                    let function = evaluated!(function);
                    or_step!(
                        (function.as_function().is_some() || function.is_object(Object::Partial))
                            .then_some(())
                    );
                    match instruction {
                        Instruction::Apply { .. } => m.push(m.address + 1, window as usize),
                        _ => m.slide(window as usize, count as usize),
                    }
                    m.apply(function, count as usize);
                    called!();
                }
                Instruction::Return { value } => {
                    let value = m.heap.follow(slot!(value));
                    if !value.is_thunk() {
                        m.give_back(value);
                        continue;
                    }
                    must_be_fresh!(value);
                    // A thunk that only gives the value of the one being updated becomes a pointer
                    // to it, so that a loop through thunks runs in constant space.
                    let updated = m.frames.last().filter(|frame| frame.address == stubs::UPDATE);
                    let updated = updated.map(|frame| m.stack[frame.base as usize]);
                    if updated.is_none() {
                        m.push_update(value);
                    }
                    m.enter(value);
                    m.blackhole(value);
                    if let Some(updated) = updated {
                        m.heap.overwrite(value, Header::EVALUATED, updated);
                    }
                    called!();
                }
                Instruction::Update => {
                    let (thunk, value) = (slot!(0), slot!(1));
                    or_step!((m.heap.field(thunk, 0).0 >= fresh).then_some(()));
                    m.heap.overwrite(thunk, Header::EVALUATED, value);
                    m.give_back(value);
                    continue;
                }
                Instruction::Primitive { operands, .. } | Instruction::Quote { holes: operands, .. } => {
                    for &operand in program.list(operands) {
                        evaluated!(operand);
                    }
                    break Exit::Step;
                }
                Instruction::Match { site, .. } => {
                    for &operand in &program.sites[site as usize].operands {
                        evaluated!(operand);
                    }
                    break Exit::Step;
                }
                Instruction::Select { code: value, .. } => {
                    evaluated!(value);
                    break Exit::Step;
                }
                Instruction::Run => {
                    evaluated!(0);
                    evaluated!(1);
                    break Exit::Step;
                }
                Instruction::Resume => {
                    evaluated!(0);
                    break Exit::Step;
                }
                Instruction::Deepen { value } => {
                    if evaluated!(value).points_from(1) || slot!(value + 1) != Value::NIL {
                        break Exit::Step;
                    }
                }
                _ => break Exit::Step,
            }
            m.address += 1;
        };
        (self.address, self.base, *slice) = (m.address as u32, m.base, fuel);
        exit
    }

    pub(super) fn calls<T>(&mut self, program: &Program, change: impl FnOnce(&mut Calls) -> T) -> T {
        let mut calls = Calls {
            program,
            heap: &mut self.heap,
            stack: &mut self.stack,
            frames: &mut self.frames,
            address: self.address as usize,
            base: self.base,
        };
        let result = change(&mut calls);
        (self.address, self.base) = (calls.address as u32, calls.base);
        result
    }
}
