//! From text to tokens, which carry the columns that layout needs.

mod numbers;
mod strings;

use super::ast::Literal;
use super::characters::{
    continues_word, is_invisible, is_newline, is_symbol, is_typographic_quote, is_upper, starts_word,
};
use super::extensions::Extensions;
use super::token::{Bracket, Kind, Token, Tokens};
use super::{Dialect, NEEDS_META_DIALECT};
use crate::diagnostic::{Diagnostic, FileId, Result, Span};

const TAB_STOP: u32 = 8;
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
    let mut lexer = Lexer { text, file, dialect, offset: 0, literals: Vec::new(), has_unicode_syntax: false };
    lexer.eat("\u{feff}");
    while lexer.eat("#!") {
        lexer.eat_while(|character| character != '\n');
        lexer.eat("\n");
    }
    let (opening, mut pragmas) = (lexer.offset, Vec::new());
    _ = lexer
        .skip_blanks(|start, comment| pragmas.extend(comment.starts_with("{-#").then_some((start, comment))));
    let extensions = Extensions::of(pragmas.into_iter(), file);
    let has_quasi_quotes = extensions.has("QuasiQuotes");
    (lexer.offset, lexer.has_unicode_syntax) = (opening, extensions.has("UnicodeSyntax"));
    let (mut tokens, mut faults, mut column) = (Vec::new(), Vec::new(), 1);
    loop {
        if tokens.len() > most {
            lexer.offset = text.len();
        }
        let blank_start = lexer.offset;
        let skipped = lexer.skip_blanks(|_, _| {});
        let start = lexer.offset;
        let blank = &text[blank_start..start];
        column = column_after(column, blank);
        let token = skipped.and_then(|()| if has_quasi_quotes { lexer.refuse_quasi_quote() } else { Ok(()) });
        let (kind, qualifier_length) = token.and_then(|()| lexer.token()).unwrap_or_else(|fault| {
            faults.extend((faults.len() < MOST_FAULTS).then_some(fault));
            (Kind::Fault(faults.len() as u32 - 1), 0)
        });
        let is_first = tokens.is_empty() || blank.contains(is_newline);
        let (span, starts_line) = (lexer.since(start), is_first && start < text.len());
        tokens.push(Token { kind, span, qualifier_length, column, starts_line, partner: None });
        if kind == Kind::End {
            pair_brackets(&mut tokens);
            return Ok(Tokens { tokens, literals: lexer.literals, faults, extensions });
        }
        column = column_after(column, &text[span.range()]);
    }
}

fn column_after(column: u32, text: &str) -> u32 {
    text.chars().fold(column, |column, character| match character {
        '\n' | '\r' | '\x0c' => 1,
        '\t' => column.saturating_add(TAB_STOP - (column - 1) % TAB_STOP),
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
        let brackets: &[Bracket] = match self.dialect {
            Dialect::Haskell => &[Round, Square, Curly],
            Dialect::Meta => &[Quote, Angle, Round, Square, Curly],
        };
        for &bracket in brackets {
            if self.eat(bracket.opening()) {
                return Some(Kind::Open(bracket));
            }
            if self.eat(bracket.closing()) {
                return Some(Kind::Close(bracket));
            }
        }
        let separators = [(",", Kind::Comma), (";", Kind::Semicolon), ("`", Kind::Backtick)];
        separators.into_iter().find(|(text, _)| self.eat(text)).map(|(_, kind)| kind)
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
        let text = self.eat_while(if is_word { continues_word } else { is_symbol });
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

    fn eat_while(&mut self, accepts: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|character| !accepts(character)).unwrap_or(rest.len());
        self.offset += length;
        &rest[..length]
    }

    fn since(&self, start: usize) -> Span {
        Span { file: self.file, start: start as u32, end: self.offset as u32 }
    }
}
