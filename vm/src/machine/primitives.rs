//! The primitives on numbers, characters and data.

use super::heap::Heap;
use super::{Context, Fault, Machine, Outcome, Value, ill_typed};
use crate::bytecode::Primitive;
use crate::number::{
    decode_double, escape_char, ratio_to_double, ratio_to_float, show_double, show_float, truncate_to_double,
    wrap,
};
use crate::term::{ConstantId, Number};
use crate::unicode;
use num_bigint::BigInt;
use std::ops::{BitAnd, BitOr, BitXor};

/// A digest looks at this many nodes of a value.
const DIGESTED_NODES: usize = 64;

impl Machine {
    pub(super) fn primitive(
        &mut self,
        context: &mut Context,
        primitive: Primitive,
        operands: &[Value],
    ) -> Outcome<Value> {
        use Primitive::*;
        let (heap, first) = (&mut self.heap, operands[0]);
        let double = |heap: &Heap, n: usize| heap.as_double(operands[n]).ok_or_else(ill_typed);
        let integer = |heap: &Heap, n: usize| {
            heap.as_integer(operands[n]).map(|n| n.into_owned()).ok_or_else(ill_typed)
        };
        let code_point = || first.as_char().ok_or_else(ill_typed);
        let family = || {
            let constructor = first.as_constructor().ok_or_else(ill_typed)?;
            let family = context.terms.constant_info(constructor).constructor.ok_or_else(ill_typed)?;
            Outcome::Ok((constructor, family))
        };
        if let Some(function) = on_double(primitive) {
            return Ok(heap.double(function(double(heap, 0)?)));
        }
        if let Some(function) = on_float(primitive) {
            return Ok(heap.double(function(double(heap, 0)? as f32).into()));
        }
        Ok(match primitive {
            Error => return Err(Fault::Error(heap.text(first))),
            CallHost => return Err(Fault::Call),
            PutChar => {
                context.host.write(char::from_u32(code_point()?).unwrap_or(char::REPLACEMENT_CHARACTER))?;
                Value::UNIT
            }
            Tag => family().map(|(constructor, family)| Value::index(constructor.0 - family.first.0))?,
            FromTag => {
                let (family, position) = (family()?.1, operands[1].as_small().ok_or_else(ill_typed)?);
                let position = u32::try_from(position).ok().filter(|&position| position < family.siblings);
                Value::atom(ConstantId(family.first.0 + position.ok_or_else(ill_typed)?))
            }
            IntToInteger => first,
            IntegerToInt if heap.as_int(first).is_some() => first,
            IntegerToInt => heap.int(wrap(&integer(heap, 0)?)),
            IntegerToDouble => match heap.as_int(first) {
                Some(n) => heap.double(n as f64),
                None => heap.double(truncate_to_double(&integer(heap, 0)?)),
            },
            Truncate => {
                let (mantissa, exponent) = decode_double(double(heap, 0)?);
                let magnitude = BigInt::from(mantissa.abs()) << exponent.max(0) >> (-exponent).max(0);
                heap.integer(magnitude * mantissa.signum())
            }
            CharToInt => Value::index(code_point()?),
            IntToChar => Value::char(first.as_small().ok_or_else(ill_typed)?.clamp(0, 0x10ffff) as u32),
            Divide => heap.double(double(heap, 0)? / double(heap, 1)?),
            Power => heap.double(double(heap, 0)?.powf(double(heap, 1)?)),
            Atan2 => heap.double(double(heap, 0)?.atan2(double(heap, 1)?)),
            DecodeDouble => {
                let (mantissa, exponent) = decode_double(double(heap, 0)?);
                let parts = [heap.int(mantissa), heap.int(exponent)];
                heap.data(ConstantId::tuple(2), &parts)
            }
            RatioToDouble => heap.double(ratio_to_double(&integer(heap, 0)?, &integer(heap, 1)?)),
            ShowNumber => match heap.as_number(first).ok_or_else(ill_typed)? {
                Number::Integer(n) => {
                    // Each digit becomes a list cell.
                    context.terms.budget.machine_bytes += n.bits() as usize * 8;
                    context.terms.charge(n.bits() / 3 * (n.bits().isqrt() / 256 + 1))?;
                    heap.string(&n.to_string())
                }
                other => heap.string(&show_double(other.to_double())),
            },
            EscapeChar => heap.string(&escape_char(code_point()?)),
            IsSpace => Value::boolean(char::from_u32(code_point()?).is_some_and(unicode::is_space)),
            ToUpper => Value::char(unicode::to_upper(code_point()?)),
            ToLower => Value::char(unicode::to_lower(code_point()?)),
            ToTitle => Value::char(unicode::to_title(code_point()?)),
            Category => Value::index(unicode::category(code_point()?)),
            RatioToFloat => heap.double(ratio_to_float(&integer(heap, 0)?, &integer(heap, 1)?).into()),
            FloatPower => heap.double((double(heap, 0)? as f32).powf(double(heap, 1)? as f32).into()),
            ShowFloat => heap.string(&show_float(double(heap, 0)? as f32)),
            BitAnd | BitOr | BitXor => match (heap.as_int(first), heap.as_int(operands[1])) {
                (Some(left), Some(right)) => heap.int(bitwise(primitive, left, right)),
                _ => {
                    let (left, right) = (integer(heap, 0)?, integer(heap, 1)?);
                    context.terms.charge(left.bits().max(right.bits()) / 256)?;
                    heap.integer(bitwise(primitive, left, right))
                }
            },
            IsLast => Value::boolean(
                first.is_constructor(ConstantId::CONS) && heap.follow(heap.field(first, 1)) == Value::NIL,
            ),
            Lookup => {
                let table = heap.fields(first);
                table[(heap.digest(operands[1]) % table.len() as u64) as usize]
            }
            _ => return self.reflect(context, primitive, operands),
        })
    }
}

fn on_double(primitive: Primitive) -> Option<fn(f64) -> f64> {
    use Primitive::*;
    Some(match primitive {
        Negate => |x| -x,
        Abs => f64::abs,
        Sqrt => f64::sqrt,
        Exp => f64::exp,
        Log => f64::ln,
        Sin => f64::sin,
        Cos => f64::cos,
        Tan => f64::tan,
        Asin => f64::asin,
        Acos => f64::acos,
        Atan => f64::atan,
        Sinh => f64::sinh,
        Cosh => f64::cosh,
        Tanh => f64::tanh,
        Asinh => f64::asinh,
        Acosh => f64::acosh,
        Atanh => f64::atanh,
        _ => return None,
    })
}

fn on_float(primitive: Primitive) -> Option<fn(f32) -> f32> {
    use Primitive::*;
    Some(match primitive {
        RoundToFloat => |x| x,
        FloatExp => f32::exp,
        FloatLog => f32::ln,
        FloatSin => f32::sin,
        FloatCos => f32::cos,
        FloatTan => f32::tan,
        FloatAsin => f32::asin,
        FloatAcos => f32::acos,
        FloatAtan => f32::atan,
        FloatSinh => f32::sinh,
        FloatCosh => f32::cosh,
        FloatTanh => f32::tanh,
        _ => return None,
    })
}

fn bitwise<N>(primitive: Primitive, left: N, right: N) -> N
where
    N: BitAnd<Output = N> + BitOr<Output = N> + BitXor<Output = N>,
{
    match primitive {
        Primitive::BitAnd => left & right,
        Primitive::BitOr => left | right,
        _ => left ^ right,
    }
}

impl Heap {
    pub fn text(&self, string: Value) -> String {
        let character = |value: Value| value.as_char().and_then(char::from_u32);
        self.items(string).map(|value| character(value).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
    }

    /// Equal values have equal digests, however they lie in the heap. All functions have one.
    fn digest(&self, value: Value) -> u64 {
        let (mut pending, mut digest) = (vec![value], 0u64);
        for _ in 0..DIGESTED_NODES {
            let Some(value) = pending.pop().map(|value| self.follow(value)) else { break };
            let part = match (value.as_constructor(), self.as_number(value)) {
                (Some(constructor), _) => {
                    pending.extend(self.fields(value).iter().rev());
                    constructor.0.into()
                }
                (_, Some(Number::Integer(n))) => wrap(&n) as u64,
                (_, Some(other)) => other.to_double().to_bits() >> 40,
                _ => 0,
            };
            digest = digest.wrapping_mul(31).wrapping_add(part);
        }
        digest
    }
}
