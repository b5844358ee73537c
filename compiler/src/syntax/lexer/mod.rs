//! From text to tokens, which carry the columns that layout needs.

mod numbers;
mod outline;
mod strings;

use super::ast::Literal;
use super::characters::{
    continues_word, is_invisible, is_newline, is_symbol, is_typographic_quote, is_upper, starts_word,
};
use super::extensions::Extensions;
use super::token::{Bracket, Kind, Token, Tokens};
use super::{Dialect, NEEDS_META_DIALECT};
use crate::diagnostic::{Diagnostic, FileId, Result, Span};
use outline::Outline;

const TAB_STOP: u32 = 8;
/// The most that room is made for at the start.
const FIRST_TOKENS: usize = 1024;
/// A file that is no text has millions. The later ones stand for the last that is kept.
const MOST_FAULTS: usize = 10_000;

/// What is no token becomes a [`Kind::Fault`], so that the parser can go on after it.
pub fn lex(text: &str, file: FileId, dialect: Dialect) -> Result<Tokens> {
    lex_up_to(text, file, dialect, usize::MAX)
}

/// The text is taken to end after the first token that is one too many.
pub fn lex_up_to(text: &str, file: FileId, dialect: Dialect, most: usize) -> Result<Tokens> {
    if u32::try_from(text.len()).is_err() {
        return Err(Diagnostic::unplaced("the source text is over 4 GiB").hint("split it into modules"));
    }
    let mut lexer = Lexer::new(text, file, dialect);
    lexer.eat("\u{feff}");
    while lexer.eat("#!") {
        lexer.eat_while(|character| character != '\n');
        lexer.eat("\n");
    }
    let (opening, mut pragmas) = (lexer.offset, Vec::new());
    _ = lexer
        .skip_blanks(|start, comment| pragmas.extend(comment.starts_with("{-#").then_some((start, comment))));
    let extensions = Extensions::of(pragmas.into_iter(), file);
    (lexer.offset, lexer.has_unicode_syntax) = (opening, extensions.has("UnicodeSyntax"));
    Ok(lexer.tokens(extensions, most, None))
}

/// Each body becomes one [`Kind::Body`].
pub fn lex_outline(text: &str, file: FileId, dialect: Dialect) -> Tokens {
    Lexer::new(text, file, dialect).tokens(Extensions::default(), usize::MAX, Some(Outline::new(Kind::End)))
}

/// The span starts a line.
pub fn lex_span(text: &str, span: Span, dialect: Dialect) -> Tokens {
    let whole = Lexer::new(&text[..span.end as usize], span.file, dialect);
    Lexer { offset: span.start as usize, ..whole }.tokens(Extensions::default(), usize::MAX, None)
}

fn may_start_blank(byte: u8) -> bool {
    !byte.is_ascii_graphic() || byte == b'-' || byte == b'{'
}

fn column_after(column: u32, text: &str) -> u32 {
    text.bytes().fold(column, |column, byte| match byte {
        b'\n' | b'\r' | b'\x0c' => 1,
        b'\t' => column.saturating_add(TAB_STOP - (column - 1) % TAB_STOP),
        // These continue a character.
        0x80..0xc0 => column,
        _ => column.saturating_add(1),
    })
}

/// Lets the parser look past a bracketed group in one step. It is the parser that reports strays.
fn pair_brackets(tokens: &mut [Token]) {
    let mut unclosed = Vec::new();
    for position in 0..tokens.len() {
        match tokens[position].kind {
            Kind::Open(bracket) => unclosed.push((bracket, position)),
            Kind::Close(bracket) => {
                if let Some((_, opening)) = unclosed.pop_if(|(open, _)| *open == bracket) {
                    tokens[opening].partner = Some(position as u32);
                }
            }
            _ => {}
        }
    }
}

struct Lexer<'a> {
    text: &'a str,
    file: FileId,
    dialect: Dialect,
    offset: usize,
    literals: Vec<Literal>,
    has_unicode_syntax: bool,
}

impl<'a> Lexer<'a> {
    fn new(text: &'a str, file: FileId, dialect: Dialect) -> Self {
        Self { text, file, dialect, offset: 0, literals: Vec::new(), has_unicode_syntax: false }
    }

    fn tokens(mut self, extensions: Extensions, most: usize, mut outline: Option<Outline>) -> Tokens {
        let (text, has_quasi_quotes) = (self.text, extensions.has("QuasiQuotes"));
        let room = (self.rest().len() / 4).min(FIRST_TOKENS);
        let (mut tokens, mut faults, mut column) = (Vec::with_capacity(room), Vec::new(), 1u32);
        let is_ascii = self.rest().is_ascii();
        loop {
            if tokens.len() > most {
                self.offset = text.len();
            }
            let (blank_start, mut skipped, mut is_first) = (self.offset, Ok(()), tokens.is_empty());
            // Most tokens follow the last at once, or after a space.
            self.offset += (text.as_bytes().get(self.offset) == Some(&b' ')) as usize;
            if text.as_bytes().get(self.offset).is_some_and(|&byte| may_start_blank(byte)) {
                skipped = self.skip_blanks(|_, _| {});
                let blank = &text[blank_start..self.offset];
                column = column_after(column, blank);
                is_first |= blank.bytes().any(|byte| is_newline(byte.into()));
            } else {
                column = column.saturating_add((self.offset - blank_start) as u32);
            }
            let start = self.offset;
            let token =
                skipped.and_then(|()| if has_quasi_quotes { self.refuse_quasi_quote() } else { Ok(()) });
            let (mut kind, qualifier_length) = token.and_then(|()| self.token()).unwrap_or_else(|fault| {
                faults.extend((faults.len() < MOST_FAULTS).then_some(fault));
                (Kind::Fault(faults.len() as u32 - 1), 0)
            });
            let (end, starts_line) = (self.offset, is_first && start < text.len());
            if let Some(outline) = &mut outline
                && outline.starts_body(kind, column)
            {
                (kind, self.offset) = (Kind::Body, end + outline.body_length(self.rest()));
            }
            tokens.push(Token {
                kind,
                span: self.since(start),
                qualifier_length,
                column,
                starts_line,
                partner: None,
            });
            if kind == Kind::End {
                pair_brackets(&mut tokens);
                return Tokens { tokens, literals: self.literals, faults, extensions };
            }
            // A body ends its line, so no column depends on its width.
            column = match is_ascii && !matches!(kind, Kind::Literal(_) | Kind::Fault(_)) {
                true => column.saturating_add((end - start) as u32),
                false => column_after(column, &text[start..end]),
            };
        }
    }

    /// The function is given each block comment, and where it starts.
    fn skip_blanks(&mut self, mut see: impl FnMut(usize, &'a str)) -> Result<()> {
        loop {
            self.eat_while(char::is_whitespace);
            let rest = self.rest();
            if rest.starts_with("{-") {
                let start = self.offset;
                self.skip_block_comment()?;
                see(start, &self.text[start..self.offset]);
            } else if rest.starts_with("--") && !rest.trim_start_matches('-').starts_with(is_symbol) {
                self.eat_while(|character| !is_newline(character));
            } else {
                return Ok(());
            }
        }
    }

    fn skip_block_comment(&mut self) -> Result<()> {
        let start = self.offset;
        self.eat("{-");
        let opening = self.since(start);
        let mut depth = 1usize;
        while depth > 0 {
            if self.eat("{-") {
                depth += 1;
            } else if self.eat("-}") {
                depth -= 1;
            } else if self.next_character().is_none() {
                return Err(Diagnostic::new("unclosed comment", opening)
                    .label("this comment runs to the end of the input")
                    .hint("close it with `-}`; comments nest, so each `{-` inside needs its own"));
            }
        }
        Ok(())
    }

    /// Skips `[name| ... |]`, whose inside is no Haskell.
    fn refuse_quasi_quote(&mut self) -> Result<()> {
        let (start, Some(rest)) = (self.offset, self.rest().strip_prefix('[')) else { return Ok(()) };
        let inside = rest.trim_start_matches(|each| continues_word(each) || each == '.');
        if !rest.starts_with(starts_word) || !inside.starts_with('|') {
            return Ok(());
        }
        self.offset = self.text.len() - inside.len() + 1;
        let opening = self.since(start);
        self.offset += self.rest().find("|]").map_or(self.rest().len(), |end| end + 2);
        Err(super::unsupported("quasi-quotes", opening, "write the value out"))
    }

    /// The kind of the next token, and the length of its qualifier.
    fn token(&mut self) -> Result<(Kind, u32)> {
        if self.text.as_bytes().get(self.offset).is_some_and(u8::is_ascii_lowercase) {
            let word = self.eat_while(continues_word);
            return Ok((Kind::reserved(word, self.dialect).unwrap_or(Kind::Variable), 0));
        }
        if let Some(kind) = self.punctuation() {
            return Ok((kind, 0));
        }
        let literal = match self.peek() {
            None => return Ok((Kind::End, 0)),
            Some('0'..='9') => self.number()?,
            Some('\'') => {
                // What follows the mark of a promoted or quoted name is ordinary tokens.
                let after = self.offset + 1;
                self.character().inspect_err(|_| self.offset = after)?
            }
            Some('"') => self.string()?,
            Some(first) if starts_word(first) || is_symbol(first) => return Ok(self.qualified_name()),
            Some(other) => return Err(self.stray_character(other)),
        };
        self.literals.push(literal);
        Ok((Kind::Literal(self.literals.len() as u32 - 1), 0))
    }

    fn punctuation(&mut self) -> Option<Kind> {
        use Bracket::*;
        let is_meta = self.dialect == Dialect::Meta;
        let (kind, length) = match self.text.as_bytes()[self.offset..] {
            [b'[', b'|', ..] if is_meta => (Kind::Open(Quote), 2),
            [b'|', b']', ..] if is_meta => (Kind::Close(Quote), 2),
            [b'(', ..] => (Kind::Open(Round), 1),
            [b')', ..] => (Kind::Close(Round), 1),
            [b'[', ..] => (Kind::Open(Square), 1),
            [b']', ..] => (Kind::Close(Square), 1),
            [b'{', ..] => (Kind::Open(Curly), 1),
            [b'}', ..] => (Kind::Close(Curly), 1),
            [b',', ..] => (Kind::Comma, 1),
            [b';', ..] => (Kind::Semicolon, 1),
            [b'`', ..] => (Kind::Backtick, 1),
            [0x80..=0xff, ..] if is_meta && self.eat(Angle.opening()) => return Some(Kind::Open(Angle)),
            [0x80..=0xff, ..] if is_meta && self.eat(Angle.closing()) => return Some(Kind::Close(Angle)),
            _ => return None,
        };
        self.offset += length;
        Some(kind)
    }

    fn qualified_name(&mut self) -> (Kind, u32) {
        let start = self.offset;
        let mut kind = self.name();
        let mut qualifier_length = 0;
        while kind == Kind::Constructor && self.eat(".") {
            let after_dot = self.offset;
            let continues = self.peek().is_some_and(|first| starts_word(first) || is_symbol(first));
            match continues.then(|| self.name()) {
                Some(
                    last @ (Kind::Variable | Kind::Constructor | Kind::Operator | Kind::ConstructorOperator),
                ) => {
                    kind = last;
                    qualifier_length = (after_dot - start) as u32;
                }
                _ => {
                    self.offset = after_dot - 1;
                    break;
                }
            }
        }
        (kind, qualifier_length)
    }

    fn name(&mut self) -> Kind {
        let is_word = self.rest().starts_with(starts_word);
        let text = if is_word { self.eat_while(continues_word) } else { self.eat_while(is_symbol) };
        let text = match text {
            _ if !self.has_unicode_syntax => text,
            "∷" => "::",
            "⇒" => "=>",
            "→" => "->",
            "←" => "<-",
            _ => text,
        };
        Kind::reserved(text, self.dialect).unwrap_or_else(|| match is_word {
            true if text.starts_with(is_upper) => Kind::Constructor,
            true => Kind::Variable,
            false if text.starts_with(':') => Kind::ConstructorOperator,
            false => Kind::Operator,
        })
    }

    fn stray_character(&mut self, character: char) -> Diagnostic {
        let start = self.offset;
        self.next_character();
        let shown = match is_invisible(character) {
            true => format!("the invisible character U+{:04X}", character as u32),
            false => format!("`{character}`"),
        };
        let hint = match character {
            '⟨' | '⟩' => NEEDS_META_DIALECT,
            _ if is_typographic_quote(character) => "use the plain quotes `\"` and `'`",
            '\0' => "this may be UTF-16 without a byte-order mark, or no text at all: save the file as UTF-8",
            _ => "remove it",
        };
        Diagnostic::new("unexpected character", self.since(start))
            .label(format!("{shown} cannot be part of a name or an operator"))
            .hint(hint)
    }

    fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    fn next_character(&mut self) -> Option<char> {
        let character = self.peek()?;
        self.offset += character.len_utf8();
        Some(character)
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        if found {
            self.offset += prefix.len();
        }
        found
    }

    #[inline]
    fn eat_while(&mut self, accepts: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let mut length = rest.bytes().take_while(|&byte| byte.is_ascii() && accepts(byte.into())).count();
        if rest.as_bytes().get(length).is_some_and(|byte| !byte.is_ascii()) {
            length = rest.find(|character| !accepts(character)).unwrap_or(rest.len());
        }
        self.offset += length;
        &rest[..length]
    }

    fn since(&self, start: usize) -> Span {
        Span { file: self.file, start: start as u32, end: self.offset as u32 }
    }
}
