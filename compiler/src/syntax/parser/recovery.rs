//! Goes on after a top-level item that cannot be read: finds where it ends, and what it is about.

use super::Parser;
use crate::diagnostic::{Diagnostic, Result};
use crate::syntax::ast::{Declaration, DeclarationKind, Module, Name, Subject, Unread};
use crate::syntax::token::{Bracket, Kind};
use std::ops::Range;

impl Parser<'_> {
    /// An error means that the rest of the module cannot be read without the item.
    pub(super) fn item_or_unread(&mut self, module: &mut Module) -> Result<()> {
        let (start, column) = (self.position, self.layout.column);
        let before = (module.imports.len(), module.declarations.len());
        let outcome =
            if self.at_item() { self.top_item(module) } else { Err(self.leftover("a declaration")) };
        let outcome = outcome.and_then(|()| match self.peek() {
            Kind::NextItem | Kind::Semicolon | Kind::End => Ok(()),
            _ => {
                // A line that is indented too little is reported for what it starts with.
                self.layout.column = 0;
                Err(self.leftover("the end of the declaration"))
            }
        });
        if outcome.is_ok() && self.doubt(start..self.position).is_none() {
            return Ok(());
        }
        (self.layout.column, self.layout.item_start, self.in_code) = (column, Some(start), false);
        module.imports.truncate(before.0);
        module.declarations.truncate(before.1);
        let item = start..self.end_of_item(start);
        let error = outcome.err().map(|error| self.with_slip(item.clone(), error));
        let Some(cause) = self.doubt(item.clone()).or(error) else { return Ok(()) };
        let (first, last) = (self.tokens[start], self.tokens[item.end - 1]);
        // Without its fixity, an operator would group wrongly wherever it is used.
        if first.kind.starts_fixity() || first.kind == Kind::Module {
            return Err(cause);
        }
        let subject = self.subject(item.clone(), module);
        let unread = Unread { cause, subject, left_names: self.left_names(item.clone()) };
        let kind = DeclarationKind::Unread(Box::new(unread));
        module.declarations.push(Declaration { kind, span: first.span.to(last.span) });
        (self.position, self.layout.column, self.layout.item_start) = (item.end, column, Some(item.end));
        // A line that is indented less than the first has ended the module.
        match self.current() {
            next if next.starts_line && next.column < column => self.layout.column = next.column,
            _ => {}
        }
        Ok(())
    }

    /// The error, unless the tokens have a plainer fault.
    pub(super) fn explained(&self, tokens: Range<usize>, error: Diagnostic) -> Diagnostic {
        self.doubt(tokens).unwrap_or(error)
    }

    /// The position of the next line that is not indented, outside braces.
    fn end_of_item(&self, start: usize) -> usize {
        let mut position = start;
        loop {
            let token = self.tokens[position];
            if token.kind == Kind::End
                || position > start && token.starts_line && token.column <= self.layout.column
            {
                return position;
            }
            let closing = token.partner.filter(|_| token.kind == Kind::Open(Bracket::Curly));
            position = closing.map_or(position, |closing| closing as usize) + 1;
        }
    }

    /// The positions of the tokens that no bracket encloses.
    pub(super) fn outermost(&self, tokens: Range<usize>) -> Vec<usize> {
        let next =
            |&at: &usize| Some(self.tokens.get(at)?.partner.map_or(at, |closing| closing as usize) + 1);
        std::iter::successors(Some(tokens.start), next).take_while(|&at| at < tokens.end).collect()
    }

    pub(super) fn find(&self, tokens: Range<usize>, kinds: &[Kind]) -> Option<usize> {
        self.outermost(tokens).into_iter().find(|&at| kinds.contains(&self.tokens[at].kind))
    }

    fn names(&mut self, positions: impl IntoIterator<Item = usize>, kinds: &[Kind]) -> Vec<Name> {
        let name = |at: usize| {
            self.position = at;
            kinds.contains(&self.current().kind).then(|| self.name())
        };
        positions.into_iter().filter_map(name).collect()
    }

    /// Semicolons may join several declarations into the item.
    fn left_names(&mut self, item: Range<usize>) -> Vec<squiggol_vm::symbol::Symbol> {
        let (mut sides, mut start) = (Vec::new(), Some(item.start));
        for at in self.outermost(item.clone()) {
            match self.tokens[at].kind {
                Kind::Semicolon => start = Some(at + 1),
                Kind::Equals | Kind::Bar | Kind::DoubleColon => {
                    sides.extend(start.take().map(|start| start..at))
                }
                _ => {}
            }
        }
        sides.extend(start.filter(|&start| start == item.start).map(|start| start..item.end));
        sides.retain(|side| !self.tokens[side.start].kind.starts_top_declaration());
        let names = self.names(sides.into_iter().flatten(), &[Kind::Variable, Kind::Operator]);
        names.into_iter().map(|name| name.symbol).collect()
    }

    /// The signature of a foreign function joins the module.
    fn subject(&mut self, item: Range<usize>, module: &mut Module) -> Subject {
        use Kind::*;
        let [first, second] = [0, 1].map(|n| self.tokens[item.start + n].kind);
        let end = self.find(item.clone(), &[Equals, Bar, DoubleColon, Where]);
        let left = item.start..end.unwrap_or(item.end);
        let after_context = self.find(left.clone(), &[DoubleArrow]).unwrap_or(left.start)..left.end;
        match first {
            Import => Subject::Import,
            Default => Subject::Default,
            Instance | Deriving => {
                Subject::Instance(self.names(after_context, &[Constructor, ConstructorOperator]))
            }
            Data | Newtype | Type | Class => {
                let is_operator =
                    self.find(after_context.clone(), &[Operator, ConstructorOperator, Backtick]).is_some();
                let name = self.names(self.outermost(after_context), &[Constructor]).first().copied();
                let is_about_another = second == Instance
                    || self.spelling(self.tokens[item.start + 1]) == "role"
                    || first == Type && second == Constructor && self.find(item, &[Equals]).is_none();
                match name.filter(|name| !is_operator && !is_about_another && name.qualifier.is_none()) {
                    Some(name) if matches!(first, Data | Newtype) => Subject::Data(name),
                    Some(name) => Subject::Type(name),
                    None => Subject::Other,
                }
            }
            Foreign if second == Import && end.is_some() => {
                self.position = left.end - 1;
                let signature = self.declaration().ok().filter(|_| self.position == item.end);
                let signature = signature.filter(|each| self.directives.over(each.span).is_none());
                module.declarations.extend(signature);
                self.names([left.end - 1], &[Variable]).pop().map_or(Subject::Other, Subject::Value)
            }
            Foreign => Subject::Other,
            _ if self.is_pattern_synonym(item.start) => Subject::Other,
            _ => match end.map(|end| self.tokens[end].kind) {
                Some(DoubleColon) if self.find(item, &[Equals]).is_none() => {
                    Subject::Signature(self.names(left, &[Variable, Operator]))
                }
                Some(Equals | Bar) => self.defined(left).map_or(Subject::Other, Subject::Value),
                Some(_) => Subject::Other,
                None => Subject::Anything,
            },
        }
    }

    /// The function that a left side is an equation of.
    fn defined(&mut self, mut left: Range<usize>) -> Option<Name> {
        loop {
            for at in self.outermost(left.clone()) {
                self.position = at;
                if self.peek().starts_operator() && !self.at_prefix("!") && !self.at_name("#") {
                    let is_variable = !self.at_constructor_operator();
                    return self.infix_name().ok().filter(|name| is_variable && name.qualifier.is_none());
                }
            }
            self.position = left.start;
            if self.at_variable() {
                let name = self.variable().ok()?;
                return (!self.at(Kind::At) && !self.at_name("#")).then_some(name);
            }
            let closing = self.current().partner.map(|closing| closing as usize);
            left = left.start + 1..closing.filter(|closing| closing + 1 < left.end)?;
        }
    }
}
