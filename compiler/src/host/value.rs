//! Evaluated data, as a host gives and takes it.

use num_bigint::BigInt;
use squiggol_vm::budget::Metered;
use squiggol_vm::term::Terms;

/// A fully evaluated value.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value<Term> {
    /// An `Int`, or an `Integer` that fits.
    Integer(i64),
    /// An `Integer` that does not, in decimal.
    BigInteger(String),
    /// A `Double`.
    Double(f64),
    /// A `Char`.
    Char(char),
    /// A `Bool`.
    Bool(bool),
    /// A list of characters.
    String(String),
    /// Any other list.
    List(Vec<Value<Term>>),
    /// A tuple; with no components, `()`.
    Tuple(Vec<Value<Term>>),
    /// Any other constructor, with its fields.
    Data(String, Vec<Value<Term>>),
    /// Code.
    Term(Term),
}

impl<Term> Value<Term> {
    /// The number, if this is a [`Value::Integer`].
    pub fn as_integer(&self) -> Option<i64> {
        if let Self::Integer(n) = *self { Some(n) } else { None }
    }

    /// The number, if this is a [`Value::Double`].
    pub fn as_double(&self) -> Option<f64> {
        if let Self::Double(x) = *self { Some(x) } else { None }
    }

    /// The truth, if this is a [`Value::Bool`].
    pub fn as_bool(&self) -> Option<bool> {
        if let Self::Bool(truth) = *self { Some(truth) } else { None }
    }

    /// The items, if this is a [`Value::List`] or a [`Value::Tuple`].
    pub fn as_items(&self) -> Option<&[Self]> {
        if let Self::List(items) | Self::Tuple(items) = self { Some(items) } else { None }
    }

    /// The text, if this is a [`Value::String`].
    pub fn as_str(&self) -> Option<&str> {
        if let Self::String(text) = self { Some(text) } else { None }
    }

    /// The code, if this is a [`Value::Term`].
    pub fn as_term(&self) -> Option<&Term> {
        if let Self::Term(term) = self { Some(term) } else { None }
    }

    /// The same value, with something else for each piece of code.
    #[doc(hidden)]
    pub fn try_map<Other, E>(
        self,
        change: &mut impl FnMut(Term) -> Result<Other, E>,
    ) -> Result<Value<Other>, E> {
        let mut all = |items: Vec<Self>| {
            crate::deeper(|| items.into_iter().map(|item| item.try_map(change)).collect::<Result<_, E>>())
        };
        Ok(match self {
            Self::Integer(n) => Value::Integer(n),
            Self::BigInteger(digits) => Value::BigInteger(digits),
            Self::Double(x) => Value::Double(x),
            Self::Char(character) => Value::Char(character),
            Self::Bool(truth) => Value::Bool(truth),
            Self::String(text) => Value::String(text),
            Self::List(items) => Value::List(all(items)?),
            Self::Tuple(items) => Value::Tuple(all(items)?),
            Self::Data(name, fields) => Value::Data(name, all(fields)?),
            Self::Term(term) => Value::Term(change(term)?),
        })
    }
}

macro_rules! conversions {
    ($($ty:ty => $variant:ident,)*) => {$(
        impl<Term> From<$ty> for Value<Term> {
            fn from(value: $ty) -> Self {
                Self::$variant(value.into())
            }
        }
    )*};
}

conversions! {
    i64 => Integer,
    f64 => Double,
    char => Char,
    bool => Bool,
    String => String,
    &str => String,
}

/// Reading takes quadratic time, which is charged first.
pub(super) fn big_integer(terms: &mut Terms, text: &str) -> Metered<Option<BigInt>> {
    terms.charge((text.len() as u64 / 64).pow(2))?;
    let is_decimal = text.strip_prefix('-').unwrap_or(text).bytes().all(|byte| byte.is_ascii_digit());
    Ok(text.parse().ok().filter(|_| is_decimal))
}
