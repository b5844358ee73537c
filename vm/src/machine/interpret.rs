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
    /// `code` is the program's instructions, plain or fused.
    #[inline(never)]
    pub(super) fn interpret(&mut self, program: &Program, code: &[Instruction], slice: &mut i64) -> Exit {
        let (stamp, fresh) = (self.stamp(), self.level.fresh_stamp);
        let highest_base = self.stack.len() - margin(program);
        let mut fuel = *slice;
        let mut m = Calls {
            program,
            heap: &mut self.heap,
            stack: &mut self.stack,
            frames: &mut self.frames,
            address: self.address,
            base: self.base as u32,
        };
        let mut instruction = &code[m.address as usize];

        let exit = 'next: loop {
            macro_rules! slot {
                ($register:expr) => {
                    *m.slot($register.into())
                };
            }
            macro_rules! go_on {
                () => {{
                    instruction = &code[m.address as usize];
                    continue 'next;
                }};
                ($target:expr) => {{
                    m.address = $target;
                    go_on!()
                }};
            }
            macro_rules! plainly {
                () => {{
                    instruction = &program.code[m.address as usize];
                    continue 'next;
                }};
            }
            // Every loop goes through a call, so only calls need to count.
            macro_rules! called {
                () => {{
                    fuel -= 1;
                    if fuel <= 0 || m.base as usize >= highest_base {
                        break 'next Exit::Pause;
                    }
                    go_on!()
                }};
            }
            macro_rules! must_be_fresh {
                ($thunk:expr) => {
                    if m.heap.field($thunk, 0).0 < fresh || m.heap.header($thunk).has(Header::ENTERED) {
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
                            m.force(value);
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
                        go_on!($target);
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
                ($registers:expr) => {
                    for &register in $registers {
                        let value = slot!(register);
                        m.heap.words.push(value);
                    }
                };
            }
            macro_rules! constructed {
                ($constructor:expr, $count:expr, $fields:expr) => {{
                    let ([a, b, c, d], count) = (m.gather($fields), usize::from($count));
                    let words = [Value(Header::new(count, 0).0), a, b, c, d];
                    Value::data($constructor, m.heap.allocate_first(count + 1, words))
                }};
            }
            macro_rules! small_sum {
                ($to:expr, $left:expr, $operation:ident, $right:expr, $next:expr) => {{
                    let (left, right) = (m.near()[usize::from($left)].0 as i64, $right as i64);
                    match left.$operation(right & !1) {
                        Some(result) if left & right & 1 == 1 => m.near()[usize::from($to)].0 = result as u64,
                        _ => plainly!(),
                    }
                    go_on!($next)
                }};
            }

            match *instruction {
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
                    let (object, value) = (slot!(object), slot!(from));
                    m.heap.words[object.address() + 1 + (object.is_thunk() as usize) + capture as usize] =
                        value;
                }
                Instruction::Unpack { to, from, count } => {
                    let data = slot!(from);
                    m.unpack(data, count, to);
                }
                Instruction::Evaluate { value } => _ = evaluated!(value),
                Instruction::Jump { target } => go_on!(target),
                Instruction::Test { value, constructor, otherwise } => {
                    jump_unless!(evaluated!(value).is_constructor(constructor), otherwise);
                }
                Instruction::Switch { value, first, targets } => {
                    let position = or_step!(evaluated!(value).as_constructor()).0.wrapping_sub(first.0);
                    go_on!(*or_step!(program.list(targets).get(position as usize)));
                }
                Instruction::Speculate { value, otherwise } => {
                    let known = slot!(value);
                    let known = m.heap.follow(known);
                    slot!(value) = known;
                    jump_unless!(known.is_small(), otherwise);
                }
                Instruction::Compare { relation, left, right, otherwise } => {
                    let (left, right) = (evaluated!(left), evaluated!(right));
                    let order = match left.is_small() && right.is_small() || left.as_char().is_some() {
                        true => Some((left.0 as i64).cmp(&(right.0 as i64))),
                        false => {
                            or_step!(m.heap.as_double(left)).partial_cmp(&or_step!(m.heap.as_double(right)))
                        }
                    };
                    jump_unless!(relation.holds(order), otherwise);
                }
                Instruction::CompareSmall { relation, left, right, otherwise } => {
                    let left = or_step!(evaluated!(left).as_small());
                    jump_unless!(relation.holds(Some(left.cmp(&right.into()))), otherwise);
                }
                Instruction::Arithmetic { operator, to, left, right, .. } => {
                    let (left, right) = (evaluated!(left), evaluated!(right));
                    let result = on_small(operator, left, right);
                    slot!(to) = or_step!(result.or_else(|| m.heap.on_doubles(operator, left, right)));
                }
                Instruction::AddSmall { to, left, right, .. } => {
                    let left = evaluated!(left);
                    let sum = (left.0 as i64).checked_add(2 * i64::from(right)).filter(|_| left.is_small());
                    slot!(to) = Value(or_step!(sum) as u64);
                }
                Instruction::Call { function, window } => {
                    m.push(m.address + 1, window);
                    m.start(function);
                    called!();
                }
                Instruction::TailCall { function, window } => {
                    m.slide(window, program.arity(function));
                    m.start(function);
                    called!();
                }
                Instruction::Apply { function, window, count }
                | Instruction::TailApply { function, window, count } => {
                    let function = evaluated!(function);
                    if function.as_function().is_none() && !function.is_object(Object::Partial) {
                        break Exit::Step;
                    }
                    match instruction {
                        Instruction::Apply { .. } => m.push(m.address + 1, window),
                        _ => m.slide(window, count),
                    }
                    m.apply(function, count);
                    called!();
                }
                Instruction::Return { value } => {
                    let value = slot!(value);
                    let value = m.heap.follow(value);
                    if !value.is_thunk() {
                        m.finish(value, fresh);
                        go_on!();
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
                    let (thunk, value) = (*m.slot(0), *m.slot(1));
                    if !m.heap.update_if_fresh(thunk, value, fresh) {
                        break Exit::Step;
                    }
                    m.give_back(value);
                    go_on!();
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
                Instruction::Run | Instruction::Resume => {
                    for operand in 0..=u32::from(matches!(instruction, Instruction::Run)) {
                        evaluated!(operand);
                    }
                    break Exit::Step;
                }
                Instruction::Deepen { value } => {
                    if evaluated!(value).points_from(1) || slot!(value + 1) != Value::NIL {
                        break Exit::Step;
                    }
                }

                Instruction::MoveTwo { to, from } => {
                    let near = m.near();
                    near[usize::from(to[0])] = near[usize::from(from[0])];
                    near[usize::from(to[1])] = near[usize::from(from[1])];
                    go_on!(m.address + 2);
                }
                Instruction::ConstructNear { to, constructor, count, fields } => {
                    let data = constructed!(constructor, count, fields);
                    m.near()[usize::from(to)] = data;
                }
                Instruction::ThunkNear { to, function, count, captures } => {
                    let ([a, b, c, d], count) = (m.gather(captures), usize::from(count));
                    let words = [Value(Header::new(count + 1, function.0).0), stamp, a, b, c, d];
                    let address = m.heap.allocate_first(count + 2, words);
                    m.near()[usize::from(to)] = Value::thunk(address);
                }
                Instruction::Expect { value, constructor, to, count, next } => {
                    let data = evaluated!(value);
                    if !data.is_constructor(constructor) {
                        plainly!();
                    }
                    m.unpack(data, count.into(), to.into());
                    go_on!(next);
                }
                Instruction::Increase { to, left, right, next } => {
                    small_sum!(to, left, checked_add, 2 * i64::from(right) + 1, next)
                }
                Instruction::Add { to, left, right, next } => {
                    small_sum!(to, left, checked_add, m.near()[usize::from(right)].0, next)
                }
                Instruction::Subtract { to, left, right, next } => {
                    small_sum!(to, left, checked_sub, m.near()[usize::from(right)].0, next)
                }
                Instruction::CallWith { function, window, arguments, next } => {
                    let arguments = m.gather(arguments);
                    m.near()[usize::from(window)..][..4].copy_from_slice(&arguments);
                    m.push(next, window.into());
                    m.start(function);
                    called!();
                }
                Instruction::TailCallWith { function, arguments } => {
                    let arguments = m.gather(arguments);
                    m.near()[..4].copy_from_slice(&arguments);
                    m.start(function);
                    called!();
                }
                Instruction::ReturnValue { value } => {
                    m.finish(value, fresh);
                    go_on!();
                }
                Instruction::ReturnConstructed { constructor, count, fields } => {
                    let data = constructed!(constructor, count, fields);
                    m.finish(data, fresh);
                    go_on!();
                }
                _ => break Exit::Step,
            }
            go_on!(m.address + 1);
        };
        (self.address, self.base, *slice) = (m.address, m.base as usize, fuel);
        exit
    }

    #[inline(always)]
    pub(super) fn calls<T>(&mut self, program: &Program, change: impl FnOnce(&mut Calls) -> T) -> T {
        let mut calls = Calls {
            program,
            heap: &mut self.heap,
            stack: &mut self.stack,
            frames: &mut self.frames,
            address: self.address,
            base: self.base as u32,
        };
        let result = change(&mut calls);
        (self.address, self.base) = (calls.address, calls.base as usize);
        result
    }
}
