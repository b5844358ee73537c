//! A whole file: its header, its imports and the block of its declarations.

use super::{Parser, unsupported};
use crate::diagnostic::{Diagnostic, Result};
use crate::syntax::ast::{Declaration, DeclarationKind, Header, Import, Item, ItemKind, Module, Name};
use crate::syntax::token::{Bracket, Kind};

impl Parser<'_> {
    pub fn module(&mut self) -> Module {
        let mut module = Module { extensions: self.extensions.clone(), ..Module::default() };
        let outcome = self.whole(&mut module);
        module.veto = self.extensions.veto.clone().or(self.preprocessor_veto()).or(outcome.err());
        if module.veto.is_some() {
            (module.imports, module.declarations) = (Vec::new(), Vec::new());
        }
        module
    }

    fn whole(&mut self, module: &mut Module) -> Result<()> {
        let header = self.at(Kind::Module).then(|| self.header()).transpose();
        module.header = header.map_err(|error| self.explained(0..self.position + 1, error))?;
        module.braced = self.at(Kind::Open(Bracket::Curly));
        if module.braced {
            // Without layout, nothing tells where a declaration that we cannot parse ends.
            let items = self.block(|parser| parser.top_item(module));
            let ended = items.and_then(|_| {
                if self.at(Kind::End) { Ok(()) } else { Err(self.leftover("the end of the file")) }
            });
            return self.doubt(0..self.tokens.len()).map_or(ended, Err);
        }
        (self.layout.column, self.layout.item_start) = (self.current().column, Some(self.position));
        while !self.at(Kind::End) {
            if !self.eat_semicolon() {
                self.item_or_unread(module)?;
            }
        }
        Ok(())
    }

    pub(super) fn top_item(&mut self, module: &mut Module) -> Result<()> {
        let is_read = |each: &Declaration| !matches!(each.kind, DeclarationKind::Unread(_));
        if !self.at(Kind::Import) {
            module.declarations.push(self.top_declaration()?);
        } else if !module.declarations.last().is_some_and(is_read) {
            module.imports.push(self.import()?);
        } else {
            return Err(Diagnostic::new("import after a declaration", self.current().span)
                .label("imports come first in a module")
                .hint("move it above the first declaration"));
        }
        Ok(())
    }

    fn header(&mut self) -> Result<Header> {
        let (first, start) = (self.position, self.advance().span);
        let name = self.module_name()?;
        let (closing, listed) = (self.current().partner, self.item_list(Self::export));
        let (exports, fault) = match (listed, closing) {
            (Ok(exports), _) => (exports, self.doubt(first..self.position)),
            (Err(error), None) => return Err(error),
            (Err(error), Some(closing)) => {
                self.position = closing as usize + 1;
                (None, Some(self.explained(first..self.position, error)))
            }
        };
        self.expect(Kind::Where, "`where`", "a header looks like `module Name (exports) where`")?;
        let exports = if fault.is_some() { Some(Vec::new()) } else { exports };
        Ok(Header { name, exports, fault, span: self.since(start) })
    }

    fn import(&mut self) -> Result<Import> {
        let start = self.advance().span;
        if self.text[start.end as usize..self.current().span.start as usize].contains("SOURCE") {
            return Err(unsupported("`SOURCE` imports", start, "move what both modules need into a third"));
        }
        self.eat_name("safe");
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
