//! Conversions and text for numbers and characters, as GHC has them.

use num_bigint::{BigInt, Sign};
use num_traits::{Float, Signed, ToPrimitive, Zero};
use std::fmt::LowerExp;

/// The `Int` that an `Integer` wraps to.
pub fn wrap(n: &BigInt) -> i64 {
    let low = n.iter_u64_digits().next().unwrap_or(0) as i64;
    if n.sign() == Sign::Minus { low.wrapping_neg() } else { low }
}

/// GHC's `fromInteger` drops the low bits of an integer that needs more than a word.
pub fn truncate_to_double(n: &BigInt) -> f64 {
    let dropped = n.bits().saturating_sub(f64::MANTISSA_DIGITS.into());
    BigInt::from_biguint(n.sign(), n.magnitude() >> dropped << dropped).to_f64().unwrap_or(f64::NAN)
}

/// The nearest `Double` to a quotient.
pub fn ratio_to_double(numerator: &BigInt, denominator: &BigInt) -> f64 {
    rounded_ratio(numerator, denominator, f64::MANTISSA_DIGITS, f64::MIN_EXP)
}

/// The nearest `Float` to a quotient. To go through the nearest `Double` would round twice.
pub fn ratio_to_float(numerator: &BigInt, denominator: &BigInt) -> f32 {
    rounded_ratio(numerator, denominator, f32::MANTISSA_DIGITS, f32::MIN_EXP) as f32
}

/// Rounds to so many bits, or to fewer below the least normal exponent. A tie goes to the even neighbour.
fn rounded_ratio(numerator: &BigInt, denominator: &BigInt, digits: u32, least_exponent: i32) -> f64 {
    if denominator.is_zero() || numerator.is_zero() {
        return numerator.signum().to_f64().unwrap_or(0.0) / if denominator.is_zero() { 0.0 } else { 1.0 };
    }
    // Enough quotient bits, with a sticky last one for the remainder, round as the exact value does.
    let scale = 66 - (numerator.bits() as i64 - denominator.bits() as i64);
    let (top, bottom) = (numerator.magnitude() << scale.max(0), denominator.magnitude() << (-scale).max(0));
    let quotient = (&top / &bottom).to_u128().unwrap_or(0) | u128::from(!(&top % &bottom).is_zero());
    let length = i64::from(u128::BITS - quotient.leading_zeros());
    let dropped = (length.max(i64::from(least_exponent) + scale) - i64::from(digits)).min(100);
    let mantissa = (quotient + (1 << (dropped - 1)) - 1 + (quotient >> dropped & 1)) >> dropped;
    let exponent = (dropped - scale).clamp(-2000, 2000) as i32;
    let magnitude = mantissa as f64 * 2f64.powi(exponent / 2) * 2f64.powi(exponent - exponent / 2);
    if numerator.sign() == denominator.sign() { magnitude } else { -magnitude }
}

/// `decodeFloat`: a mantissa of 53 bits, and an exponent.
pub fn decode_double(x: f64) -> (i64, i64) {
    if x == 0.0 {
        return (0, 0);
    }
    let (fraction, exponent) = ((x.to_bits() & ((1 << 52) - 1)) as i64, (x.to_bits() >> 52 & 0x7ff) as i64);
    let shift = i64::from(fraction.leading_zeros()) - 11;
    let (mantissa, exponent) = if exponent == 0 {
        (fraction << shift, -1074 - shift)
    } else {
        (fraction | 1 << 52, exponent - 1075)
    };
    (if x.is_sign_negative() { -mantissa } else { mantissa }, exponent)
}

pub fn show_double(x: f64) -> String {
    show_floating(x)
}

pub fn show_float(x: f32) -> String {
    show_floating(x)
}

fn show_floating<F: Float + LowerExp>(x: F) -> String {
    if x.is_nan() {
        return "NaN".into();
    }
    let sign = if x.is_sign_negative() { "-" } else { "" };
    if x.is_infinite() {
        return format!("{sign}Infinity");
    }
    let (digits, exponent) = shortest_digits(x.abs());
    let split = |at: usize| {
        let padded = format!("{digits:0<width$}", width = at + 1);
        format!("{}.{}", &padded[..at], &padded[at..])
    };
    match exponent {
        -1 => format!("{sign}0.{digits}"),
        0..7 => format!("{sign}{}", split(exponent as usize + 1)),
        _ => format!("{sign}{}e{exponent}", split(1)),
    }
}

/// The fewest digits that tell a number from its neighbours, and the power of ten of the first.
fn shortest_digits<F: Float + LowerExp>(x: F) -> (String, i32) {
    let parts = |text: String| {
        let (digits, exponent) = text.split_once('e').unwrap_or((&text, "0"));
        (digits.replace('.', ""), exponent.parse().unwrap_or(0))
    };
    let mut found = parts(format!("{x:e}"));
    // Rust accepts digits that lie halfway to a neighbour, and GHC does not. Only whole numbers have such.
    let (mantissa, power, _) = x.integer_decode();
    if power > 0 {
        let (exact, half) = (BigInt::from(mantissa) << power, BigInt::from(1) << (power - 1));
        let is_halfway = |(digits, exponent): &(String, i32)| {
            let whole = format!("{digits:0<width$}", width = *exponent as usize + 1).parse::<BigInt>();
            whole.is_ok_and(|whole| (whole - &exact).abs() >= half)
        };
        while is_halfway(&found) {
            found = parts(format!("{x:.places$e}", places = found.0.len()));
        }
    }
    found
}

const CONTROL_NAMES: [&str; 32] = [
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "a", "b", "t", "n", "v", "f", "r", "SO", "SI", "DLE",
    "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC", "FS", "GS", "RS", "US",
];

/// A character as it stands in a literal, with quotation marks left bare.
pub fn escape_char(code: u32) -> String {
    match code {
        0..32 => format!("\\{}", CONTROL_NAMES[code as usize]),
        92 => "\\\\".into(),
        32..127 => char::from(code as u8).into(),
        127 => "\\DEL".into(),
        _ => format!("\\{code}"),
    }
}

pub fn show_char(code: u32) -> String {
    if code == u32::from('\'') { "'\\''".into() } else { format!("'{}'", escape_char(code)) }
}

pub fn show_string(codes: &[u32]) -> String {
    let mut text = String::from('"');
    for (n, &code) in codes.iter().enumerate() {
        text += &if code == u32::from('"') { "\\\"".into() } else { escape_char(code) };
        let next = codes.get(n + 1).and_then(|&next| char::from_u32(next));
        if code > 127 && next.is_some_and(|next| next.is_ascii_digit()) || code == 14 && next == Some('H') {
            text += "\\&";
        }
    }
    text + "\""
}
