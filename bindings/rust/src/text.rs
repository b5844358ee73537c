//! From the bytes of a file to its text.

use crate::report::Mark;
use crate::{Error, Report, Result};
use squiggol_compiler::Source;
use squiggol_compiler::syntax::Dialect;

/// The text of a source file: UTF-8, or UTF-16 with a byte-order mark. `name` is for the error.
pub fn decode(name: &str, bytes: Vec<u8>) -> Result<String> {
    let unit: fn([u8; 2]) -> u16 = match bytes[..] {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => return Err(unmarked(name, "UTF-32")),
        [1..=255, 0, 1..=255, 0, ..] | [0, 1..=255, 0, 1..=255, ..] => {
            return Err(unmarked(name, "UTF-16 without a byte-order mark"));
        }
        [0xff, 0xfe, ..] => u16::from_le_bytes,
        [0xfe, 0xff, ..] => u16::from_be_bytes,
        _ => {
            return String::from_utf8(bytes).map_err(|error| {
                undecodable(
                    name,
                    "UTF-8",
                    &String::from_utf8_lossy(error.as_bytes()),
                    error.utf8_error().valid_up_to(),
                )
            });
        }
    };
    let (pairs, odd_byte) = bytes[2..].as_chunks();
    let mut text = String::new();
    for character in char::decode_utf16(pairs.iter().copied().map(unit))
        .map(|each| each.ok())
        .chain(odd_byte.iter().map(|_| None))
    {
        match character {
            Some(character) => text.push(character),
            None => return Err(undecodable(name, "UTF-16", &format!("{text}\u{fffd}"), text.len())),
        }
    }
    Ok(text)
}

fn unmarked(name: &str, encoding: &str) -> Error {
    let mut report =
        Report::unplaced(format!("the text seems to be in {encoding}")).with_hint("save the file as UTF-8");
    report.add_excerpt(
        &Source::new(name, "\u{fffd}", Dialect::Haskell),
        vec![Mark { range: 0..0, label: "its first bytes say so".into(), is_primary: true }],
    );
    Error::input(report)
}

fn undecodable(name: &str, encoding: &str, text: &str, at: usize) -> Error {
    let mut report =
        Report::unplaced(format!("the text is not valid {encoding}")).with_hint("save the file as UTF-8");
    let (range, label) = (
        at..at + char::REPLACEMENT_CHARACTER.len_utf8(),
        "this may be a letter in a legacy code page".into(),
    );
    report.add_excerpt(
        &Source::new(name, text.to_string(), Dialect::Haskell),
        vec![Mark { range, label, is_primary: true }],
    );
    Error::input(report)
}
