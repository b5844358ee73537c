//! Numbers and characters in terms.

use super::{Annotation, ConstantId, GroundType, Kind, TermId, Terms, TypeId, TypeName};
use num_bigint::{BigInt, BigUint, Sign};
use num_traits::{FromPrimitive, ToPrimitive};
use std::borrow::Cow;

/// A small natural number is its own id, and needs no table.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct LiteralId(pub(crate) u32);

const FIRST_IN_TABLE: u32 = 3 << 30;

impl LiteralId {
    fn of_small(n: u64) -> Option<Self> {
        (n < FIRST_IN_TABLE.into()).then_some(Self(n as u32))
    }
}

/// Never negative: `-1` is `negate` applied to `1`.
#[derive(Clone, PartialEq, Eq, Hash, Debug)]
pub enum Literal {
    Natural(BigUint),
    /// The bits of a `Double`.
    Fraction(u64),
    Char(u32),
}

/// The value of a literal or its negation.
#[derive(Clone, PartialEq, Debug)]
pub enum Number {
    Integer(BigInt),
    Fraction(f64),
    Char(u32),
}

impl Literal {
    pub fn number(&self, negated: bool) -> Number {
        match *self {
            Literal::Natural(ref n) => Number::Integer(BigInt::from_biguint(
                if negated { Sign::Minus } else { Sign::Plus },
                n.clone(),
            )),
            Literal::Fraction(bits) if negated => Number::Fraction(-f64::from_bits(bits)),
            Literal::Fraction(bits) => Number::Fraction(f64::from_bits(bits)),
            Literal::Char(code) => Number::Char(code),
        }
    }
}

impl Number {
    /// The literal, and whether it is negated.
    pub fn literal(&self) -> (Literal, bool) {
        match *self {
            Number::Integer(ref n) => (Literal::Natural(n.magnitude().clone()), n.sign() == Sign::Minus),
            Number::Fraction(x) => {
                (Literal::Fraction(x.abs().to_bits()), x.is_sign_negative() && !x.is_nan())
            }
            Number::Char(code) => (Literal::Char(code), false),
        }
    }

    pub fn to_double(&self) -> f64 {
        match *self {
            Number::Integer(ref n) => n.to_f64().unwrap_or(f64::NAN),
            Number::Fraction(x) => x,
            Number::Char(code) => code.into(),
        }
    }
}

impl Terms {
    pub fn intern_literal(&mut self, literal: Literal) -> LiteralId {
        let small =
            if let Literal::Natural(n) = &literal { n.to_u64().and_then(LiteralId::of_small) } else { None };
        small.unwrap_or_else(|| LiteralId(FIRST_IN_TABLE + self.literals.intern(literal)))
    }

    pub fn literal(&self, id: LiteralId) -> Cow<'_, Literal> {
        match id.0.checked_sub(FIRST_IN_TABLE) {
            Some(number) => Cow::Borrowed(self.literals.get(number)),
            None => Cow::Owned(Literal::Natural(id.0.into())),
        }
    }

    pub fn integer(&mut self, n: i64, annotation: Annotation) -> TermId {
        match u64::try_from(n).ok().and_then(LiteralId::of_small) {
            Some(id) => self.node(Kind::Literal(id, annotation)),
            None => self.number(&Number::Integer(n.into()), annotation),
        }
    }

    pub fn number(&mut self, number: &Number, annotation: Annotation) -> TermId {
        let (literal, negated) = number.literal();
        let literal = self.intern_literal(literal);
        let magnitude = self.node(Kind::Literal(literal, annotation));
        if !negated {
            return magnitude;
        }
        let negate = self.node(Kind::Constant(ConstantId::NEGATE, annotation));
        self.node(Kind::Apply(negate, magnitude))
    }

    /// The literal under at most one `negate`, whether it is negated, and its type.
    pub fn signed_literal(&self, term: TermId) -> Option<(LiteralId, bool, Annotation)> {
        match self.kind(term) {
            Kind::Literal(id, annotation) => Some((id, false, annotation)),
            Kind::Apply(function, argument) => match (self.kind(function), self.kind(argument)) {
                (Kind::Constant(ConstantId::NEGATE, _), Kind::Literal(id, annotation)) => {
                    Some((id, true, annotation))
                }
                _ => None,
            },
            _ => None,
        }
    }

    /// The value of a small integer that is known to have the type, so that `run` need compile nothing.
    pub(crate) fn small_integer(&self, term: TermId, ty: TypeId) -> Option<i64> {
        let (LiteralId(n), negated, annotation) = self.signed_literal(term)?;
        let is_integral =
            matches!(self.ground_type(ty), GroundType::Named(TypeName::INT | TypeName::INTEGER, _));
        let has_type = |annotation| self.annotation_types(annotation) == [ty];
        let sign_has_type = !matches!(self.head(term), Kind::Constant(_, its) if !has_type(its));
        (n < FIRST_IN_TABLE && is_integral && has_type(annotation) && sign_has_type)
            .then(|| if negated { -i64::from(n) } else { n.into() })
    }

    /// `2.0` and `2` are one literal.
    #[inline]
    pub(crate) fn canonical_literal(&mut self, id: LiteralId) -> LiteralId {
        match id.0.checked_sub(FIRST_IN_TABLE).map(|number| self.literals.get(number)) {
            Some(&Literal::Fraction(bits)) => self.whole_literal(f64::from_bits(bits)).unwrap_or(id),
            _ => id,
        }
    }

    #[cold]
    fn whole_literal(&mut self, x: f64) -> Option<LiteralId> {
        BigUint::from_f64(x).filter(|_| x.fract() == 0.0).map(|n| self.intern_literal(Literal::Natural(n)))
    }
}
