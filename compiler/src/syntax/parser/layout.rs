//! The layout algorithm of the Haskell report, section 10.3.
//!
//! The parser drives it, because of the parse-error rule: an implicit block also ends at the first token
//! that can neither continue its last item nor start another.

use super::Parser;
use crate::deeper;
use crate::diagnostic::Result;
use crate::syntax::token::{Bracket, Kind};
use std::mem::replace;

#[derive(Default)]
pub struct Layout {
    /// The column of the innermost block. It is 0 within braces, where no line is offside.
    pub column: u32,
    /// The position of the latest token that started an item by its indentation. Layout is done with it.
    pub item_start: Option<usize>,
}

impl Parser<'_> {
    /// The kind of the token at `position`, or of the one that layout puts before it.
    pub(super) fn kind_at(&self, position: usize) -> Kind {
        let token = &self.tokens[position];
        if !token.starts_line || token.column > self.layout.column || self.layout.item_start == Some(position)
        {
            token.kind
        } else if token.column == self.layout.column {
            Kind::NextItem
        } else {
            Kind::BlockEnd
        }
    }

    /// The items of a block, with braces or by indentation.
    pub(super) fn block<T>(&mut self, item: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let first = self.current();
        if first.kind == Kind::Open(Bracket::Curly) {
            self.advance();
            let items = self.items(0, item)?;
            // The closing brace is not subject to the layout around the block.
            if self.current().kind != Kind::Close(Bracket::Curly) {
                return Err(self.unclosed(Bracket::Curly, first));
            }
            self.advance();
            Ok(items)
        } else if first.column > self.layout.column {
            self.layout.item_start = Some(self.position);
            self.items(first.column, item)
        } else {
            Ok(Vec::new())
        }
    }

    /// Unless a file names its standard, GHC lets a `do` block line up with the block around it.
    pub(super) fn statement_block<T>(&mut self, item: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let is_lined_up = self.at(Kind::NextItem) && self.current().kind != Kind::Open(Bracket::Curly);
        if !is_lined_up {
            return self.block(item);
        }
        self.layout.item_start = Some(self.position);
        self.items(self.layout.column, item)
    }

    /// Items with commas between them, in braces, where no line is offside.
    pub(super) fn braced<T>(&mut self, item: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let outer = replace(&mut self.layout.column, 0);
        let items = self.bracketed(Bracket::Curly, item)?;
        self.layout.column = outer;
        Ok(items)
    }

    /// Lets `then` and `else` line up with their `if` in a `do` block.
    pub(super) fn skip_semicolon_before(&mut self, keyword: Kind) {
        let next = if self.at(Kind::Semicolon) { self.ahead(1) } else { self.current() };
        if next.kind == keyword {
            self.eat_semicolon();
        }
    }

    fn items<T>(&mut self, column: u32, mut item: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let outer = replace(&mut self.layout.column, column);
        let mut items = Vec::new();
        loop {
            if self.at_item() {
                items.push(deeper(|| item(self))?);
            }
            if !self.eat_semicolon() {
                break;
            }
        }
        self.layout.column = outer;
        Ok(items)
    }

    pub(super) fn eat_semicolon(&mut self) -> bool {
        if self.at(Kind::NextItem) {
            self.layout.item_start = Some(self.position);
            return true;
        }
        self.eat(Kind::Semicolon)
    }

    /// Whether a declaration, statement, alternative or equation can start here.
    pub(super) fn at_item(&self) -> bool {
        let kind = self.peek();
        self.at_atom()
            || self.at_atomic_pattern()
            || self.at_name("-")
            || kind.starts_compound()
            || kind.starts_fixity()
            || kind.starts_top_declaration()
    }
}
