//! The classes of characters that names are made of.

/// Starts a constructor. Title-case letters count, as in the Haskell report.
pub fn is_upper(character: char) -> bool {
    character.is_uppercase()
        || (!character.is_ascii() && character.is_alphabetic() && character.to_lowercase().ne([character]))
}

/// Starts a variable or a constructor. Letters without case start variables.
pub fn starts_word(character: char) -> bool {
    character.is_alphabetic() || character == '_'
}

#[inline]
pub fn continues_word(character: char) -> bool {
    if character.is_ascii() {
        return character.is_ascii_alphanumeric() || matches!(character, '_' | '\'');
    }
    character.is_alphanumeric() || is_combining(character)
}

/// Is part of an operator.
pub fn is_symbol(character: char) -> bool {
    if character.is_ascii() {
        return matches!(character, '!' | '#'..='&' | '*' | '+' | '-'..='/' | ':' | '<'..='@' | '\\' | '^' | '|' | '~');
    }
    !(continues_word(character)
        || character.is_whitespace()
        || is_invisible(character)
        || is_bracket(character)
        || is_typographic_quote(character))
}

pub fn is_newline(character: char) -> bool {
    matches!(character, '\n' | '\r')
}

pub fn is_invisible(character: char) -> bool {
    character.is_control()
        || matches!(
            character,
            '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{206f}' | '\u{feff}'
        )
}

pub fn is_typographic_quote(character: char) -> bool {
    matches!(character, '«' | '»' | '‘'..='‟' | '‹' | '›')
}

fn is_combining(character: char) -> bool {
    matches!(
        character,
        '\u{300}'..='\u{36f}' | '\u{1dc0}'..='\u{1dff}' | '\u{20d0}'..='\u{20ff}' | '\u{fe00}'..='\u{fe0f}'
    )
}

/// Opening and closing punctuation, which GHC keeps out of operators.
fn is_bracket(character: char) -> bool {
    matches!(
        character,
        '⌈'..='⌋' | '\u{2329}' | '\u{232a}' | '❨'..='❵' | '⟦'..='⟯' | '⦃'..='⦘' | '\u{3008}'..='】' | '（' | '）'
    )
}
