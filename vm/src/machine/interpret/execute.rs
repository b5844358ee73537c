//! What each quick instruction does.

use super::{Loop, Then};
use crate::bytecode::{Address, Operator};
use crate::machine::Value;
use crate::machine::arithmetic::{on_doubles, on_small};
use crate::machine::heap::Header;
use crate::machine::quick::{NOWHERE, Near, Quick};
use crate::machine::value::Object;

impl Loop<'_> {
    /// Gives the address to go on at. An operand that is bound by `ref` is read late, and so takes no register.
    #[inline(always)]
    pub(super) fn execute(&mut self, instruction: &Quick) -> Result<Address, Then> {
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
                if let Quick::ReturnAllocated { tag, count, ref fields } =
                    self.quick[self.address as usize + 1]
                {
                    self.address += 1;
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
            Quick::Jump { next } => return Ok(next),
            Quick::Branch { value, ref tag, ref to, ref count, ref next, ref otherwise } => {
                let data = self.evaluated(value)?;
                if data.0 as u32 != *tag {
                    return Ok(*otherwise);
                }
                self.unpack(data, *count, *to);
                return Ok(*next);
            }
            Quick::Switch { value, first, targets } => {
                let position =
                    self.evaluated(value)?.as_constructor().ok_or(Then::Step)?.0.wrapping_sub(first.0);
                return Ok(*self.program.list(targets).get(position as usize).ok_or(Then::Step)?);
            }
            Quick::Speculate { value, otherwise } => {
                if !self.evaluated(value).is_ok_and(Value::is_small) {
                    return Ok(otherwise);
                }
            }
            Quick::Compare { relation, left, right, otherwise } => {
                let (left, right) = (self.evaluated(left)?, self.evaluated(right)?);
                let order = match left.is_small() && right.is_small() || left.as_char().is_some() {
                    true => Some((left.0 as i64).cmp(&(right.0 as i64))),
                    false => self.double(left)?.partial_cmp(&self.double(right)?),
                };
                if !relation.holds(order) {
                    return Ok(otherwise);
                }
            }
            Quick::Below { value, bound, next, otherwise } => {
                return Ok(if (self.small(value)?.0 as i64) < bound.into() { next } else { otherwise });
            }
            Quick::Equal { value, small, next, otherwise } => {
                return Ok(if self.small(value)?.0 as i64 == i64::from(small) { next } else { otherwise });
            }
            Quick::Arithmetic { operator, ref to, left, right, ref next, ref otherwise } => {
                let result = match on_small(operator, self.get(left), self.get(right)) {
                    Some(result) => result,
                    None => match self.evaluated(left).and_then(|left| Ok((left, self.evaluated(right)?))) {
                        Ok((left, right)) => self.calculate(operator, left, right)?,
                        Err(force) => return self.give_up(force, *otherwise),
                    },
                };
                self.set(*to, result);
                return Ok(*next);
            }
            Quick::Divide { to, left, right } => {
                let (left, right) = (self.evaluated(left)?, self.evaluated(right)?);
                let quotient = self.allocate_double(self.double(left)? / self.double(right)?)?;
                self.set(to, quotient);
            }
            Quick::AddSmall { to, left, twice, next, otherwise } => {
                let sum = match self.small(left) {
                    Ok(left) => (left.0 as i64).checked_add(twice.into()),
                    Err(force @ Then::Force(_)) => return self.give_up(force, otherwise),
                    Err(step) => return Err(step),
                };
                self.set(to, Value(sum.ok_or(Then::Step)? as u64));
                return Ok(next);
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
        Ok(self.address + 1)
    }

    #[inline(always)]
    fn small(&self, register: Near) -> Result<Value, Then> {
        match self.get(register) {
            value if value.is_small() => Ok(value),
            _ => Some(self.evaluated(register)?).filter(|value| value.is_small()).ok_or(Then::Step),
        }
    }

    /// Arithmetic that is only speculated forces nothing.
    #[inline(always)]
    fn give_up(&mut self, force: Then, otherwise: Address) -> Result<Address, Then> {
        if otherwise == NOWHERE {
            return Err(force);
        }
        Ok(otherwise)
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
    fn unpack(&self, data: Value, count: u8, to: Near) {
        self.load(data.address() + 1, count.into(), &self.near[usize::from(to)..]);
    }
}
