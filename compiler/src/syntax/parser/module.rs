//! A whole file: its header, its imports and the block of its declarations.

use super::Parser;
use crate::diagnostic::{Diagnostic, Result};
use crate::syntax::ast::{Header, Import, Item, ItemKind, Module, Name};
use crate::syntax::token::{Bracket, Kind};

impl Parser<'_> {
    pub fn module(&mut self) -> Result<Module> {
        let header = self.at(Kind::Module).then(|| self.header()).transpose()?;
        let braced = self.at(Kind::Open(Bracket::Curly));
        let (mut imports, mut declarations) = (Vec::new(), Vec::new());
        self.block(|parser| {
            if !parser.at(Kind::Import) {
                declarations.push(parser.top_declaration()?);
            } else if declarations.is_empty() {
                imports.push(parser.import()?);
            } else {
                return Err(Diagnostic::new("import after a declaration", parser.current().span)
                    .label("imports come first in a module")
                    .hint("move it above the first declaration"));
            }
            Ok(())
        })?;
        match self.peek() {
            Kind::End => Ok(Module { header, imports, declarations, braced }),
            _ if braced => Err(self.leftover("the end of the file")),
            _ if self.layout.item_start == Some(self.position) => Err(self.leftover("a declaration")),
            _ => Err(self.leftover("the end of the declaration")),
        }
    }

    fn header(&mut self) -> Result<Header> {
        let start = self.advance().span;
        let name = self.module_name()?;
        let exports = self.item_list(Self::export)?;
        self.expect(Kind::Where, "`where`", "a header looks like `module Name (exports) where`")?;
        Ok(Header { name, exports, span: self.since(start) })
    }

    fn import(&mut self) -> Result<Import> {
        let start = self.advance().span;
        let qualified = self.eat_name("qualified");
        let module = self.module_name()?;
        let qualified = qualified || self.eat_name("qualified");
        let alias = self.eat_name("as").then(|| self.module_name()).transpose()?;
        let hiding = self.eat_name("hiding");
        let items = self.item_list(Self::item)?;
        if hiding && items.is_none() {
            return Err(self.unexpected("`(`", "list the hidden names in parentheses"));
        }
        Ok(Import { module, qualified, alias, hiding, items, span: self.since(start) })
    }

    /// An import or export list, if there is one. It may have spare commas.
    fn item_list(&mut self, item: fn(&mut Self) -> Result<Item>) -> Result<Option<Vec<Item>>> {
        if !self.at(Kind::Open(Bracket::Round)) {
            return Ok(None);
        }
        let items = self.bracketed(Bracket::Round, |parser| match parser.peek() {
            Kind::Comma | Kind::Close(Bracket::Round) => Ok(None),
            _ => item(parser).map(Some),
        })?;
        Ok(Some(items.into_iter().flatten().collect()))
    }

    fn export(&mut self) -> Result<Item> {
        let start = self.current().span;
        if !self.eat(Kind::Module) {
            return self.item();
        }
        let name = self.module_name()?;
        Ok(Item { name, kind: ItemKind::Module, span: self.since(start) })
    }

    fn item(&mut self) -> Result<Item> {
        let start = self.current().span;
        let is_value = self.at_variable();
        let name = self.listed_name()?;
        let kind = if is_value {
            ItemKind::Value
        } else if self.at_parenthesised(Kind::DotDot) {
            self.position += 3;
            ItemKind::TypeWithAll
        } else if self.at(Kind::Open(Bracket::Round)) {
            ItemKind::Type(self.bracketed(Bracket::Round, Self::listed_name)?)
        } else {
            ItemKind::Type(Vec::new())
        };
        Ok(Item { name, kind, span: self.since(start) })
    }

    fn listed_name(&mut self) -> Result<Name> {
        if self.at_variable() || self.at_constructor() {
            return Ok(self.prefix_name());
        }
        Err(self.unexpected("a name", "the list holds entries like `map`, `(++)` and `Maybe (..)`"))
    }
}
