//! Integer and floating-point literals.

use super::Lexer;
use crate::diagnostic::{Diagnostic, Result};
use crate::syntax::ast::Literal;
use num_bigint::BigInt;

impl<'a> Lexer<'a> {
    pub(super) fn number(&mut self) -> Result<Literal> {
        let start = self.offset;
        if self.digits_after(&["0b", "0B"], 2).is_some() {
            return Err(Diagnostic::new("binary literals are not supported", self.since(start))
                .label("this number is in base 2")
                .hint("write it in decimal, or in hexadecimal after `0x`")
                .beyond_subset());
        }
        let literal = if let Some(digits) = self.digits_after(&["0x", "0X"], 16) {
            integer(digits, 16)
        } else if let Some(digits) = self.digits_after(&["0o", "0O"], 8) {
            integer(digits, 8)
        } else {
            self.decimal()
        };
        if self.digits_after(&["_"], 10).is_some() {
            return Err(Diagnostic::new("underscores in numbers are not supported", self.since(start))
                .label("this number has an underscore")
                .hint("write the digits without a separator")
                .beyond_subset());
        }
        literal.ok_or_else(|| {
            Diagnostic::new("malformed number", self.since(start))
                .label("this cannot be read as a number")
                .hint("numbers look like `42`, `0x2A` and `4.2e1`")
        })
    }

    fn decimal(&mut self) -> Option<Literal> {
        let start = self.offset;
        let whole = self.eat_while(|character| character.is_ascii_digit());
        let fraction = self.digits_after(&["."], 10);
        let exponent = self.digits_after(&["e", "E", "e+", "E+", "e-", "E-"], 10);
        match fraction.or(exponent) {
            None => integer(whole, 10),
            Some(_) => self.text[start..self.offset].parse().ok().map(Literal::Fraction),
        }
    }

    /// Reads one of the prefixes and the digits after it. Without a digit it reads nothing, as in `[1..]`.
    pub(super) fn digits_after(&mut self, prefixes: &[&str], radix: u32) -> Option<&'a str> {
        let is_digit = |character: char| character.is_digit(radix);
        let rest = self.rest();
        let prefix = prefixes
            .iter()
            .find(|prefix| rest.strip_prefix(**prefix).is_some_and(|rest| rest.starts_with(is_digit)))?;
        self.offset += prefix.len();
        Some(self.eat_while(is_digit))
    }
}

fn integer(digits: &str, radix: u32) -> Option<Literal> {
    value(digits, radix).map(Literal::Integer)
}

/// A long numeral is read in halves, since reading it from the left takes quadratic time.
fn value(digits: &str, radix: u32) -> Option<BigInt> {
    if digits.len() <= 4096 || radix.is_power_of_two() {
        return BigInt::parse_bytes(digits.as_bytes(), radix);
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    Some(value(high, radix)? * BigInt::from(radix).pow(low.len() as u32) + value(low, radix)?)
}
