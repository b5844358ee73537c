//! Character and string literals, with their escapes and gaps.

use super::Lexer;
use crate::diagnostic::{Diagnostic, Result};
use crate::syntax::ast::Literal;
use crate::syntax::characters::is_newline;

/// The names of the codes from 0 to 32. `SOH` comes before its prefix `SO`, so the longer one wins.
const CONTROL_NAMES: [&str; 33] = [
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS", "HT", "LF", "VT", "FF", "CR", "SO", "SI",
    "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC", "FS", "GS", "RS",
    "US", "SP",
];

impl Lexer<'_> {
    pub(super) fn character(&mut self) -> Result<Literal> {
        let start = self.offset;
        self.eat("'");
        let code = match self.peek() {
            Some('\\') => Some(self.escape()?),
            Some(character) if character != '\'' && !is_newline(character) => {
                Some(self.unescaped(character)?)
            }
            _ => None,
        };
        match (code, self.eat("'")) {
            (Some(code), true) => Ok(Literal::Char(code)),
            _ => Err(Diagnostic::new("malformed character literal", self.since(start))
                .label("expected exactly one character between single quotes")
                .hint("a character is written `'a'` or `'\\''`, and a string `\"abc\"`")),
        }
    }

    pub(super) fn string(&mut self) -> Result<Literal> {
        let start = self.offset;
        self.eat("\"");
        let mut codes = Vec::new();
        while !self.eat("\"") {
            match self.peek() {
                Some('\\') if self.eat("\\&") => {}
                Some('\\') if self.rest()[1..].starts_with(char::is_whitespace) => self.skip_gap()?,
                Some('\\') => codes.push(self.escape()?),
                Some(character) if !is_newline(character) => codes.push(self.unescaped(character)?),
                _ => {
                    return Err(Diagnostic::new("unclosed string", self.since(start))
                        .label("the line ends inside this string")
                        .hint("close it with `\"`; a line break inside a string is written `\\n`"));
                }
            }
        }
        Ok(Literal::String(codes))
    }

    fn unescaped(&mut self, character: char) -> Result<u32> {
        let start = self.offset;
        self.next_character();
        let code = character as u32;
        if character.is_control() {
            return Err(Diagnostic::new("control character in a literal", self.since(start))
                .label(format!("U+{code:04X} cannot stand for itself"))
                .hint(format!("write it as `\\{code}`")));
        }
        Ok(code)
    }

    fn skip_gap(&mut self) -> Result<()> {
        let start = self.offset;
        self.eat("\\");
        let opening = self.since(start);
        self.eat_while(char::is_whitespace);
        if self.eat("\\") {
            return Ok(());
        }
        Err(Diagnostic::new("unclosed gap in a string", opening)
            .label("a backslash before white space starts a gap")
            .hint("resume the string with another `\\`, or write `\\\\` for a backslash"))
    }

    fn escape(&mut self) -> Result<u32> {
        let start = self.offset;
        self.eat("\\");
        for (prefixes, radix) in [(&[""][..], 10), (&["x", "X"], 16), (&["o", "O"], 8)] {
            if let Some(digits) = self.digits_after(prefixes, radix) {
                let code = u32::from_str_radix(digits, radix).ok().filter(|&code| code <= char::MAX as u32);
                return code.ok_or_else(|| {
                    Diagnostic::new("character code out of range", self.since(start))
                        .label("the largest code is 1114111")
                        .hint("to follow an escape with a digit, put `\\&` between them")
                });
            }
        }
        self.named_escape().ok_or_else(|| {
            Diagnostic::new("unknown escape", self.since(start))
                .label("this stands for no character")
                .hint("escapes look like `\\n`, `\\65`, `\\x41` and `\\ESC`; a backslash is `\\\\`")
        })
    }

    fn named_escape(&mut self) -> Option<u32> {
        if let Some(code) = CONTROL_NAMES.iter().position(|name| self.eat(name)) {
            return Some(code as u32);
        }
        if self.eat("DEL") {
            return Some(127);
        }
        Some(match self.next_character()? {
            'a' => 7,
            'b' => 8,
            't' => 9,
            'n' => 10,
            'v' => 11,
            'f' => 12,
            'r' => 13,
            itself @ ('\\' | '"' | '\'') => itself as u32,
            '^' => self.next_character().filter(|letter| ('@'..='_').contains(letter))? as u32 - '@' as u32,
            _ => return None,
        })
    }
}
