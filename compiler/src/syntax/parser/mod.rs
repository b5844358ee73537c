//! A recursive-descent parser that never backtracks. This file holds its cursor.
//!
//! Where a pattern and an expression start alike, it looks ahead over whole bracketed groups, so that
//! parsing stays linear.

mod atoms;
mod declarations;
mod errors;
mod expressions;
mod layout;
mod meta;
mod module;
mod names;
mod patterns;
mod records;
mod recovery;
mod reinterpreted;
mod slips;
mod statements;
mod type_declarations;
mod types;

use super::ast::Literal;
use super::directives::Directives;
use super::token::{Bracket, Kind, Token, Tokens};
use super::{Dialect, Extensions};
use crate::diagnostic::{Diagnostic, Result, Span};
pub use errors::unsupported;
use layout::Layout;
use squiggol_vm::symbol::Symbols;

pub struct Parser<'a> {
    text: &'a str,
    tokens: Vec<Token>,
    literals: Vec<Literal>,
    faults: Vec<Diagnostic>,
    extensions: Extensions,
    pub directives: Directives<'a>,
    dialect: Dialect,
    symbols: &'a mut Symbols,
    /// The index of the next token. It never passes the last one.
    position: usize,
    layout: Layout,
    /// Whether this is a quote, a code pattern or a side of a `letm` equation, and no splice within it.
    in_code: bool,
    /// Whether `?name` and `_` may also stand outside code.
    holes_everywhere: bool,
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str, tokens: Tokens, dialect: Dialect, symbols: &'a mut Symbols) -> Self {
        let Tokens { tokens, literals, faults, extensions } = tokens;
        let layout = Layout::default();
        Self {
            text,
            tokens,
            literals,
            faults,
            extensions,
            directives: Directives::default(),
            dialect,
            symbols,
            position: 0,
            layout,
            in_code: false,
            holes_everywhere: false,
        }
    }

    /// For a text that is read whole or not at all.
    pub fn refuse_faults(&self) -> Result<()> {
        self.faults.first().cloned().map_or(Ok(()), Err)
    }

    /// What comes next, once layout has had its say.
    fn peek(&self) -> Kind {
        self.kind_at(self.position)
    }

    /// The next written token, whatever layout puts before it.
    fn current(&self) -> Token {
        self.tokens[self.position]
    }

    /// The written token that comes `distance` tokens after the next one.
    fn ahead(&self, distance: usize) -> Token {
        self.tokens[(self.position + distance).min(self.tokens.len() - 1)]
    }

    fn previous(&self) -> Option<Token> {
        self.position.checked_sub(1).map(|position| self.tokens[position])
    }

    fn spelling(&self, token: Token) -> &'a str {
        &self.text[token.span.range()]
    }

    fn advance(&mut self) -> Token {
        let token = self.current();
        if token.kind != Kind::End {
            self.position += 1;
        }
        token
    }

    fn at(&self, kind: Kind) -> bool {
        self.peek() == kind
    }

    /// Tests for a name that is special only in some places, such as `hiding` or `-`.
    fn at_name(&self, text: &str) -> bool {
        matches!(self.peek(), Kind::Variable | Kind::Operator) && self.spelling(self.current()) == text
    }

    /// Tests for a sign that leans on what follows it and not on an operand before it: `f !x` and
    /// `(!x)`, but neither `f ! x` nor `f!x`. This is GHC's rule.
    fn at_prefix(&self, sign: &str) -> bool {
        let (span, next) = (self.current().span, self.ahead(1));
        self.at_name(sign)
            && next.span.start == span.end
            && next.kind.starts_atom()
            && !self.previous().is_some_and(|before| before.span.end == span.start && before.kind.ends_atom())
    }

    fn eat(&mut self, kind: Kind) -> bool {
        let found = self.at(kind);
        if found {
            self.advance();
        }
        found
    }

    fn eat_name(&mut self, text: &str) -> bool {
        self.at_name(text) && self.eat(self.peek())
    }

    fn expect(&mut self, kind: Kind, expected: &str, hint: &str) -> Result<Token> {
        if self.at(kind) { Ok(self.advance()) } else { Err(self.unexpected(expected, hint)) }
    }

    /// Reads the bracket that closes the one at `opening`.
    fn close(&mut self, bracket: Bracket, opening: Token) -> Result<()> {
        if self.eat(Kind::Close(bracket)) { Ok(()) } else { Err(self.unclosed(bracket, opening)) }
    }

    fn literal(&mut self, index: u32) -> Literal {
        self.advance();
        self.literals[index as usize].clone()
    }

    /// The span from `start` to the last token read.
    fn since(&self, start: Span) -> Span {
        self.previous().map_or(start, |last| start.to(last.span))
    }

    /// One or more items with a separator between them.
    fn separated<T>(
        &mut self,
        separator: Kind,
        mut item: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(separator) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// Any number of items with commas between them, from the opening bracket to the closing one.
    fn bracketed<T>(&mut self, bracket: Bracket, item: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let opening = self.advance();
        let items =
            if self.at(Kind::Close(bracket)) { Vec::new() } else { self.separated(Kind::Comma, item)? };
        self.close(bracket, opening)?;
        Ok(items)
    }
}
