//! Numbers. `Int` and `Integer` share one representation, which is always the smallest that fits.

use super::foreign::Foreign;
use super::heap::Heap;
use super::value::Object;
use super::{Fault, Outcome, Value, ill_typed};
use crate::budget::Limit;
use crate::bytecode::Operator;
use crate::term::{Number, Terms};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};
use std::borrow::Cow;
use std::cmp::Ordering;

/// One operation cannot be interrupted, and on larger integers it would take many seconds.
const MOST_BITS: u64 = 1 << 26;
/// A larger memory limit allows more.
const BYTES_A_BIT: u64 = 32;

/// The result, if the operands and it are small.
#[inline(always)]
pub(super) fn on_small(operator: Operator, left: Value, right: Value) -> Option<Value> {
    if left.0 & right.0 & 1 == 0 {
        return None;
    }
    if operator == Operator::Add {
        return (left.0 as i64).checked_add(right.0 as i64 - 1).map(|sum| Value(sum as u64));
    }
    let (left, right) = (left.integer(), right.integer());
    Value::small(match operator {
        Operator::Add => left + right,
        Operator::Subtract => left - right,
        Operator::Multiply => left.checked_mul(right)?,
        _ if right == 0 => return None,
        Operator::Quot => left / right,
        Operator::Rem => left % right,
        Operator::Div => Integer::div_floor(&left, &right),
        Operator::Mod => left.mod_floor(&right),
    })
}

#[inline(always)]
pub(super) fn on_doubles(operator: Operator, left: f64, right: f64) -> Option<f64> {
    match operator {
        Operator::Add => Some(left + right),
        Operator::Subtract => Some(left - right),
        Operator::Multiply => Some(left * right),
        _ => None,
    }
}

impl Heap {
    pub fn int(&mut self, n: i64) -> Value {
        Value::small(n).unwrap_or_else(|| self.raw(Object::Wide, n as u64))
    }

    pub fn integer(&mut self, n: BigInt) -> Value {
        match n.to_i64() {
            Some(n) => self.int(n),
            None => {
                let bytes = n.bits() as usize / 8;
                self.foreigners.add(Foreign::Integer(n), bytes)
            }
        }
    }

    pub fn double(&mut self, x: f64) -> Value {
        self.raw(Object::Double, x.to_bits())
    }

    pub fn number(&mut self, number: &Number) -> Value {
        match *number {
            Number::Integer(ref n) => self.integer(n.clone()),
            Number::Fraction(x) => self.double(x),
            Number::Char(code) => Value::char(code),
        }
    }

    pub fn as_int(&self, value: Value) -> Option<i64> {
        value.as_small().or_else(|| value.is_object(Object::Wide).then(|| self.field(value, 0).0 as i64))
    }

    pub fn as_integer(&self, value: Value) -> Option<Cow<'_, BigInt>> {
        match self.foreigners.get(value) {
            Some(Foreign::Integer(n)) => Some(Cow::Borrowed(n)),
            _ => self.as_int(value).map(|n| Cow::Owned(n.into())),
        }
    }

    pub fn as_double(&self, value: Value) -> Option<f64> {
        value.is_object(Object::Double).then(|| f64::from_bits(self.field(value, 0).0))
    }

    pub fn as_number(&self, value: Value) -> Option<Number> {
        let integer = || self.as_integer(value).map(|n| Number::Integer(n.into_owned()));
        value.as_char().map(Number::Char).or(self.as_double(value).map(Number::Fraction)).or_else(integer)
    }

    pub fn compare(&self, left: Value, right: Value) -> Outcome<Option<Ordering>> {
        if let (Some(left), Some(right)) = (left.as_char(), right.as_char()) {
            return Ok(Some(left.cmp(&right)));
        }
        if let (Some(left), Some(right)) = (self.as_double(left), self.as_double(right)) {
            return Ok(left.partial_cmp(&right));
        }
        if let (Some(left), Some(right)) = (self.as_int(left), self.as_int(right)) {
            return Ok(Some(left.cmp(&right)));
        }
        let (left, right) = self.as_integer(left).zip(self.as_integer(right)).ok_or_else(ill_typed)?;
        Ok(Some(left.cmp(&right)))
    }

    pub fn calculate(
        &mut self,
        terms: &mut Terms,
        operator: Operator,
        wraps: bool,
        left: Value,
        right: Value,
    ) -> Outcome<Value> {
        if let (Some(left), Some(right)) = (self.as_double(left), self.as_double(right)) {
            return Ok(self.double(on_doubles(operator, left, right).ok_or_else(ill_typed)?));
        }
        if let (Some(left), Some(right)) = (self.as_int(left), self.as_int(right)) {
            let exact = exactly(operator, &i128::from(left), &i128::from(right))?;
            return match i64::try_from(exact) {
                Ok(fitting) => Ok(self.int(fitting)),
                Err(_) if !wraps => Ok(self.integer(exact.into())),
                Err(_) if matches!(operator, Operator::Quot | Operator::Div) => {
                    Err(Fault::Error("arithmetic overflow".into()))
                }
                Err(_) => Ok(self.int(exact as i64)),
            };
        }
        let (left, right) = self.as_integer(left).zip(self.as_integer(right)).ok_or_else(ill_typed)?;
        let most_bits =
            MOST_BITS.max(terms.budget.memory_limit().min(super::MOST_BYTES) as u64 / BYTES_A_BIT);
        if operator == Operator::Multiply && left.bits() + right.bits() > most_bits {
            return Err(Limit::Memory.into());
        }
        let (longer, shorter) = (left.bits().max(right.bits()) / 64, left.bits().min(right.bits()) / 64);
        let is_linear = matches!(operator, Operator::Add | Operator::Subtract);
        terms.charge(longer * if is_linear { 1 } else { shorter.isqrt() + 1 } / 4)?;
        let result = exactly(operator, &*left, &*right)?;
        Ok(self.integer(result))
    }
}

fn exactly<N: Integer + Zero>(operator: Operator, left: &N, right: &N) -> Outcome<N>
where
    for<'a> &'a N: num_traits::NumOps<&'a N, N>,
{
    Ok(match operator {
        Operator::Add => left + right,
        Operator::Subtract => left - right,
        Operator::Multiply => left * right,
        _ if right.is_zero() => return Err(Fault::Error("divide by zero".into())),
        Operator::Quot => left / right,
        Operator::Rem => left % right,
        Operator::Div => left.div_floor(right),
        Operator::Mod => left.mod_floor(right),
    })
}
