//! The classes and cases of characters. A Haskell character may be a surrogate, so they go by number.

use unicode_case_mapping::{to_lowercase, to_titlecase, to_uppercase};
use unicode_general_category::{GeneralCategory::*, get_general_category};

/// Haskell leaves out the line and paragraph separators.
pub fn is_space(character: char) -> bool {
    character.is_whitespace() && !matches!(character, '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// The position in Haskell's `GeneralCategory`.
pub fn category(code: u32) -> u32 {
    match char::from_u32(code).map_or(Surrogate, get_general_category) {
        UppercaseLetter => 0,
        LowercaseLetter => 1,
        TitlecaseLetter => 2,
        ModifierLetter => 3,
        OtherLetter => 4,
        NonspacingMark => 5,
        SpacingMark => 6,
        EnclosingMark => 7,
        DecimalNumber => 8,
        LetterNumber => 9,
        OtherNumber => 10,
        ConnectorPunctuation => 11,
        DashPunctuation => 12,
        OpenPunctuation => 13,
        ClosePunctuation => 14,
        InitialPunctuation => 15,
        FinalPunctuation => 16,
        OtherPunctuation => 17,
        MathSymbol => 18,
        CurrencySymbol => 19,
        ModifierSymbol => 20,
        OtherSymbol => 21,
        SpaceSeparator => 22,
        LineSeparator => 23,
        ParagraphSeparator => 24,
        Control => 25,
        Format => 26,
        Surrogate => 27,
        PrivateUse => 28,
        _ => 29,
    }
}

/// Where the upper case is several characters, the title case may still be one.
pub fn to_upper(code: u32) -> u32 {
    match char::from_u32(code).map(to_uppercase) {
        None | Some([0, ..]) => code,
        Some([upper, 0, _]) => upper,
        Some(_) => to_title(code),
    }
}

/// The one lower case of two characters is an `i` and its dot.
pub fn to_lower(code: u32) -> u32 {
    match char::from_u32(code).map(to_lowercase) {
        None | Some([0, _]) => code,
        Some([lower, _]) => lower,
    }
}

pub fn to_title(code: u32) -> u32 {
    match char::from_u32(code).map(to_titlecase) {
        Some([title, 0, _]) if title != 0 => title,
        _ => code,
    }
}
