//! Statements of `do`, which are also the qualifiers of comprehensions and guards.

use super::Parser;
use crate::diagnostic::{Diagnostic, Result};
use crate::syntax::ast::{ExprKind, Statement};
use crate::syntax::token::Kind;

impl Parser<'_> {
    pub(super) fn do_block(&mut self) -> Result<ExprKind> {
        let keyword = self.advance();
        let mut last = keyword.span;
        let statements = self.statement_block(|parser| {
            let start = parser.current().span;
            let statement = parser.statement()?;
            last = parser.since(start);
            Ok(statement)
        })?;
        match statements.last() {
            None => Err(self.empty_block(keyword, "statements")),
            Some(Statement::Expr(_)) => Ok(ExprKind::Do(statements)),
            // A stray token that cut the block short is the real fault.
            Some(_) if matches!(self.peek(), Kind::Equals | Kind::LeftArrow) => {
                Err(self.leftover("the end of the statement"))
            }
            Some(_) => Err(Diagnostic::new("a `do` block must end with an expression", last)
                .label("nothing uses what this binds")
                .hint("add a statement such as `return ()`, or line the next one up with this one")),
        }
    }

    pub(super) fn statement(&mut self) -> Result<Statement> {
        if self.at(Kind::Let) {
            let keyword = self.advance();
            let declarations = self.block(Self::declaration)?;
            if !self.at(Kind::In) {
                return Ok(Statement::Let(declarations));
            }
            return self.let_from(keyword, declarations).map(Statement::Expr);
        }
        if !self.at_binding() {
            return self.expression().map(Statement::Expr);
        }
        let pattern = self.pattern()?;
        self.expect(Kind::LeftArrow, "`<-`", "only a pattern can stand before `<-`")?;
        Ok(Statement::Bind(pattern, self.expression()?))
    }

    /// Whether `<-` follows the tokens that could be a pattern.
    ///
    /// This skips bracketed groups, and stops at every token that can lead to another statement, so no
    /// token is looked at for two statements.
    fn at_binding(&self) -> bool {
        let mut position = self.position;
        loop {
            match self.kind_at(position) {
                Kind::LeftArrow => return true,
                Kind::Open(_) => match self.tokens[position].partner {
                    Some(closing) => position = closing as usize,
                    None => return false,
                },
                Kind::At | Kind::Tilde => {}
                kind if kind.starts_atom() || kind.starts_operator() => {}
                _ => return false,
            }
            position += 1;
        }
    }
}
