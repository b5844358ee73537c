//! Class methods on literals of a known type.

use super::{Demand, Evaluator};
use crate::budget::Metered;
use crate::term::{Annotation, ConstantId, GroundType, Kind, Number, TermId, TypeName};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};
use std::cmp::Ordering;

/// A longer range stays a range.
const LONGEST_RANGE: i64 = 1000;
/// A larger power stays a power.
const MOST_BITS: u64 = 4096;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Operation {
    Add,
    Subtract,
    Multiply,
    Divide,
    Quot,
    Rem,
    Div,
    Mod,
    Power,
    Negate,
    Abs,
    Signum,
    Successor,
    Predecessor,
    FromInteger,
    ToInteger,
    /// Holds for less, equal and greater as given.
    Test([bool; 3]),
    Compare,
    Min,
    Max,
    Range,
    Seq,
}

impl Operation {
    /// The operation that the Prelude exports under this name.
    pub fn named(name: &str) -> Option<Self> {
        use Operation::*;
        Some(match name {
            "+" => Add,
            "-" => Subtract,
            "*" => Multiply,
            "/" => Divide,
            "quot" => Quot,
            "rem" => Rem,
            "div" => Div,
            "mod" => Mod,
            "^" => Power,
            "negate" => Negate,
            "abs" => Abs,
            "signum" => Signum,
            "succ" => Successor,
            "pred" => Predecessor,
            "fromInteger" => FromInteger,
            "toInteger" => ToInteger,
            "==" => Test([false, true, false]),
            "/=" => Test([true, false, true]),
            "<" => Test([true, false, false]),
            "<=" => Test([true, true, false]),
            ">" => Test([false, false, true]),
            ">=" => Test([false, true, true]),
            "compare" => Compare,
            "min" => Min,
            "max" => Max,
            "enumFromTo" => Range,
            "seq" => Seq,
            _ => return None,
        })
    }

    pub(super) fn arity(self) -> usize {
        use Operation::*;
        if matches!(self, Negate | Abs | Signum | Successor | Predecessor | FromInteger | ToInteger) {
            1
        } else {
            2
        }
    }
}

impl Evaluator<'_> {
    fn literal_value(&mut self, term: TermId) -> Metered<Option<(Number, Annotation)>> {
        let value = self.head(term, Demand::Unneeded)?;
        Ok(self
            .terms
            .signed_literal(value)
            .map(|(id, negated, ty)| (self.terms.literal(id).number(negated), ty)))
    }

    /// The best known of the first types of the annotations.
    fn best_type(&mut self, annotations: impl IntoIterator<Item = Annotation>) -> Annotation {
        let types =
            annotations.into_iter().filter_map(|each| self.terms.annotation_types(each).first().copied());
        let best = types.min_by_key(|&ty| match self.terms.ground_type(ty) {
            GroundType::Named(..) => 0,
            GroundType::Defaulted(_) => 1,
            GroundType::Unknown | GroundType::Parameter(_) => 2,
        });
        self.terms.annotate(best.into_iter().collect())
    }

    /// Whether the term is the number of a literal pattern, if that can be told.
    pub(super) fn is_number(
        &mut self,
        term: TermId,
        wanted: &Number,
        annotation: Annotation,
    ) -> Metered<Option<bool>> {
        let Some((found, its_type)) = self.literal_value(term)? else { return Ok(None) };
        let ty = self.best_type([annotation, its_type]);
        let unknown = match (wanted, &found) {
            (Number::Char(_), _) => TypeName::CHAR,
            (Number::Integer(_), Number::Integer(_)) => TypeName::INTEGER,
            _ => TypeName::DOUBLE,
        };
        let ty = self.terms.annotation_name(ty).unwrap_or(unknown);
        Ok(at_type(wanted.clone(), ty).zip(at_type(found, ty)).map(|(wanted, found)| wanted == found))
    }

    pub(super) fn perform(
        &mut self,
        operation: Operation,
        at: Annotation,
        operands: &[TermId],
    ) -> Metered<Option<TermId>> {
        if operation == Operation::Seq {
            return Ok(self.is_evaluated(operands[0])?.then_some(operands[1]));
        }
        if operation == Operation::Negate && matches!(self.terms.kind(operands[0]), Kind::Literal(..)) {
            return Ok(None);
        }
        let (mut numbers, mut types) = (Vec::new(), vec![at]);
        for &operand in operands {
            let Some((number, ty)) = self.literal_value(operand)? else { return Ok(None) };
            if operation != Operation::FromInteger && (operation != Operation::Power || numbers.is_empty()) {
                types.push(ty);
            }
            numbers.push(number);
        }
        let mut annotation = self.best_type(types);
        let is_char = matches!(numbers[0], Number::Char(_)).then_some(TypeName::CHAR);
        let Some(ty) = self.terms.annotation_name(annotation).or(is_char) else { return Ok(None) };
        let last = numbers[numbers.len() - 1].clone();
        let last = if operation == Operation::Power { Some(last) } else { at_type(last, ty) };
        let (Some(left), Some(right)) = (at_type(numbers.swap_remove(0), ty), last) else { return Ok(None) };
        let result = match (operation, compare(&left, &right)) {
            (Operation::Test(holds), Some(order)) => {
                return Ok(Some(self.terms.constant(ConstantId::boolean(holds[(order as i8 + 1) as usize]))));
            }
            (Operation::Compare, Some(order)) => {
                return Ok(Some(
                    self.terms.constant(ConstantId(ConstantId::EQUAL.0.wrapping_add_signed(order as i32))),
                ));
            }
            (Operation::Min, Some(order)) => Some(if order.is_le() { left } else { right }),
            (Operation::Max, Some(order)) => Some(if order.is_le() { right } else { left }),
            (Operation::FromInteger, _) => Some(left),
            (Operation::ToInteger, _) => {
                let integer = self.terms.intern_type(GroundType::Named(TypeName::INTEGER, Vec::new()));
                annotation = self.terms.annotate(vec![integer]);
                Some(left)
            }
            (Operation::Range, _) => return Ok(self.range(&left, &right, annotation)),
            _ => match (&left, &right) {
                (Number::Integer(left), Number::Integer(right)) => on_integers(operation, left, right, ty),
                (&Number::Fraction(left), &Number::Fraction(right)) => on_doubles(operation, left, right),
                _ => None,
            },
        };
        Ok(result.map(|number| self.terms.number(&number, annotation)))
    }

    fn range(&mut self, from: &Number, to: &Number, annotation: Annotation) -> Option<TermId> {
        let numbers: Vec<_> = match (from, to) {
            (Number::Integer(from), Number::Integer(to)) => {
                let last = (to - from).to_i64().filter(|&last| last < LONGEST_RANGE)?;
                (0..=last).map(|n| Number::Integer(from + n)).collect()
            }
            (&Number::Char(from), &Number::Char(to)) if i64::from(to) - i64::from(from) < LONGEST_RANGE => {
                let items: Vec<_> = (from..=to)
                    .map(|code| self.terms.number(&Number::Char(code), Annotation::NONE))
                    .collect();
                return Some(self.terms.list(&items));
            }
            _ => return None,
        };
        let items: Vec<_> = numbers.iter().map(|number| self.terms.number(number, annotation)).collect();
        Some(self.terms.list(&items))
    }
}

/// The value that a literal has at a built-in type.
fn at_type(number: Number, ty: TypeName) -> Option<Number> {
    match (ty, number) {
        (TypeName::INT, Number::Integer(n)) => Some(Number::Integer(crate::number::wrap(&n).into())),
        (TypeName::INTEGER, number @ Number::Integer(_)) | (TypeName::CHAR, number @ Number::Char(_)) => {
            Some(number)
        }
        (TypeName::DOUBLE, number) => Some(Number::Fraction(number.to_double())),
        _ => None,
    }
}

fn compare(left: &Number, right: &Number) -> Option<Ordering> {
    match (left, right) {
        (Number::Integer(left), Number::Integer(right)) => Some(left.cmp(right)),
        _ => left.to_double().partial_cmp(&right.to_double()),
    }
}

/// `None` where the operation would be an error when run.
fn on_integers(operation: Operation, left: &BigInt, right: &BigInt, ty: TypeName) -> Option<Number> {
    use Operation::*;
    let exact = match operation {
        Quot | Rem | Div | Mod if right.is_zero() => return None,
        Add => left + right,
        Subtract => left - right,
        Multiply if left.bits() + right.bits() <= MOST_BITS => left * right,
        Quot => left / right,
        Rem => left % right,
        Div => left.div_floor(right),
        Mod => left.mod_floor(right),
        Power => left.pow(right.to_u32().filter(|&n| left.bits() * u64::from(n) <= MOST_BITS)?),
        Negate => -left,
        Abs => left.abs(),
        Signum => left.signum(),
        Successor => left + 1,
        Predecessor => left - 1,
        _ => return None,
    };
    let overflows = ty == TypeName::INT && exact.to_i64().is_none();
    if overflows && matches!(operation, Quot | Div | Successor | Predecessor) {
        return None;
    }
    at_type(Number::Integer(exact), ty)
}

/// `None` where the result has no literal.
fn on_doubles(operation: Operation, left: f64, right: f64) -> Option<Number> {
    let result = match operation {
        Operation::Add => left + right,
        Operation::Subtract => left - right,
        Operation::Multiply => left * right,
        Operation::Divide => left / right,
        Operation::Negate => -left,
        Operation::Abs => left.abs(),
        _ => return None,
    };
    result.is_finite().then_some(Number::Fraction(result))
}
