//! Names in their spellings: plain, qualified, in parentheses and in backticks.

use super::Parser;
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::syntax::ast::Name;
use crate::syntax::token::{Bracket, Kind, Token};

const BACKTICK_HINT: &str = "backticks go around a single name, as in x `div` y";

impl Parser<'_> {
    /// Reads the next token, which the caller knows to be a name.
    pub(super) fn name(&mut self) -> Name {
        let token = self.advance();
        let (qualifier, name) = self.spelling(token).split_at(token.qualifier_length as usize);
        let qualifier = qualifier.strip_suffix('.').map(|module| self.symbols.intern(module));
        Name { qualifier, symbol: self.symbols.intern(name), span: token.span }
    }

    pub(super) fn expect_name(&mut self, kind: Kind, expected: &str, hint: &str) -> Result<Name> {
        if self.at(kind) { Ok(self.name()) } else { Err(self.unexpected(expected, hint)) }
    }

    pub(super) fn unqualified_name(&mut self, text: &str, span: Span) -> Name {
        Name { qualifier: None, symbol: self.symbols.intern(text), span }
    }

    /// The constructor of tuples with so many components. With none, it is `()`.
    pub(super) fn tuple_name(&mut self, components: usize, span: Span) -> Name {
        self.unqualified_name(&format!("({})", ",".repeat(components.saturating_sub(1))), span)
    }

    /// Reads `()`, `(,)`, `(,,)` and so on, or `[]`.
    pub(super) fn built_in_constructor(&mut self) -> Option<Name> {
        let Kind::Open(bracket @ (Bracket::Round | Bracket::Square)) = self.peek() else { return None };
        let commas = (1..).take_while(|&distance| self.ahead(distance).kind == Kind::Comma).count();
        let last = self.ahead(commas + 1);
        if last.kind != Kind::Close(bracket) || (bracket == Bracket::Square && commas > 0) {
            return None;
        }
        let span = self.current().span.to(last.span);
        self.position += commas + 2;
        let text = [bracket.opening(), &",".repeat(commas), bracket.closing()].concat();
        Some(self.unqualified_name(&text, span))
    }

    /// Tests for a token of this kind alone in parentheses, like `(+)`.
    pub(super) fn at_parenthesised(&self, kind: Kind) -> bool {
        self.at(Kind::Open(Bracket::Round))
            && self.ahead(1).kind == kind
            && self.ahead(2).kind == Kind::Close(Bracket::Round)
    }

    pub(super) fn at_variable(&self) -> bool {
        self.at(Kind::Variable) || self.at_parenthesised(Kind::Operator)
    }

    pub(super) fn at_constructor(&self) -> bool {
        self.at(Kind::Constructor) || self.at_parenthesised(Kind::ConstructorOperator)
    }

    /// Reads `name` or `(⊕)`, which the caller has seen.
    pub(super) fn prefix_name(&mut self) -> Name {
        if !self.eat(Kind::Open(Bracket::Round)) {
            return self.name();
        }
        let name = self.name();
        self.advance();
        name
    }

    /// Reads a variable that is being declared.
    pub(super) fn variable(&mut self) -> Result<Name> {
        if !self.at_variable() {
            let hint = "a variable starts with a lower-case letter, or is an operator in parentheses";
            return Err(self.unexpected("a variable", hint));
        }
        binder(self.prefix_name())
    }

    pub(super) fn at_constructor_operator(&self) -> bool {
        self.at(Kind::ConstructorOperator)
            || (self.at(Kind::Backtick) && self.ahead(1).kind == Kind::Constructor)
    }

    /// Reads `⊕`, or a name in backticks.
    pub(super) fn infix_name(&mut self) -> Result<Name> {
        match self.peek() {
            Kind::Operator | Kind::ConstructorOperator => Ok(self.name()),
            Kind::Backtick => {
                self.advance();
                if !matches!(self.peek(), Kind::Variable | Kind::Constructor) {
                    return Err(self.unexpected("a name", BACKTICK_HINT));
                }
                let name = self.name();
                self.closing_backtick()?;
                Ok(name)
            }
            _ => Err(self.unexpected("an operator", "a name needs backticks to be an operator")),
        }
    }

    pub(super) fn closing_backtick(&mut self) -> Result<Token> {
        self.expect(Kind::Backtick, "a closing backtick", BACKTICK_HINT)
    }

    pub(super) fn module_name(&mut self) -> Result<Name> {
        let token = self.expect(Kind::Constructor, "a module name", "module names look like `Data.List`")?;
        Ok(self.unqualified_name(self.spelling(token), token.span))
    }
}

/// Checks a name that is being declared.
pub fn binder(name: Name) -> Result<Name> {
    match name.qualifier {
        None => Ok(name),
        Some(_) => Err(Diagnostic::new("a qualified name cannot be declared", name.span)
            .label("this has a module name in front")
            .hint("leave out the module name")),
    }
}
