//! The meta forms: quotes, splices, forced pattern variables, `letm` and `==>`.

use super::Parser;
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::syntax::ast::{DeclarationKind, Expr, ExprKind, MatchEquation, Name};
use crate::syntax::is_reserved;
use crate::syntax::token::{Bracket, Kind};
use std::mem::replace;

impl Parser<'_> {
    /// The inside of a quote or a code pattern, read with its brackets.
    pub(super) fn quoted(&mut self, bracket: Bracket) -> Result<Box<Expr>> {
        let opening = self.advance();
        let code = self.with_code(true, Self::expression)?;
        self.close(bracket, opening)?;
        Ok(Box::new(code))
    }

    pub(super) fn at_splice(&self) -> bool {
        self.in_code
            && self.at_prefix("$")
            && matches!(self.ahead(1).kind, Kind::Variable | Kind::Open(Bracket::Round))
    }

    pub(super) fn splice(&mut self) -> Result<ExprKind> {
        self.advance();
        Ok(ExprKind::Splice(Box::new(self.with_code(false, Self::atom)?)))
    }

    pub(super) fn at_forced_variable(&self) -> bool {
        let name = self.ahead(1);
        self.allows_holes()
            && self.at_prefix("?")
            && name.kind == Kind::Variable
            && name.qualifier_length == 0
    }

    pub(super) fn forced_variable(&mut self) -> Name {
        self.advance();
        self.name()
    }

    /// Reads `?⊕`, or `?name` in backticks, if one of them comes next.
    pub(super) fn forced_operator(&mut self) -> Result<Option<Name>> {
        if !self.allows_holes() {
            return Ok(None);
        }
        if self.at(Kind::Backtick) && self.spelling(self.ahead(1)) == "?" {
            self.advance();
            if !self.at_forced_variable() {
                return Err(self.unexpected("a name", "a variable must follow `?` directly"));
            }
            let name = self.forced_variable();
            self.closing_backtick()?;
            return Ok(Some(name));
        }
        // Where what follows `?` is no variable operator, as in `?:` and `??`, the whole is an ordinary name.
        let is_variable =
            |name: &&str| !name.is_empty() && !name.starts_with([':', '?']) && !is_reserved(name);
        let Some(name) = self.spelling(self.current()).strip_prefix('?').filter(is_variable) else {
            return Ok(None);
        };
        let span = self.advance().span;
        Ok(Some(self.unqualified_name(name, Span { start: span.start + 1, ..span })))
    }

    pub(super) fn wildcard(&mut self) -> Result<ExprKind> {
        let span = self.advance().span;
        if self.allows_holes() {
            return Ok(ExprKind::Wildcard);
        }
        Err(Diagnostic::new("expected an expression", span)
            .label("found `_`, which is a pattern")
            .hint("give the value a name, or check that this line is indented as you meant"))
    }

    pub(super) fn let_match(&mut self) -> Result<ExprKind> {
        let keyword = self.advance();
        // The block must know that an equation can start with a splice or a forced variable.
        let outer = replace(&mut self.in_code, true);
        let equations = self.block(Self::match_equation)?;
        self.in_code = outer;
        if equations.is_empty() {
            return Err(self.empty_block(keyword, "equations"));
        }
        Ok(ExprKind::LetMatch(equations, self.let_body(keyword)?))
    }

    pub(super) fn replacement(&mut self) -> Result<DeclarationKind> {
        let name = self.variable()?;
        self.advance();
        Ok(DeclarationKind::Replacement(name, self.expression()?))
    }

    fn match_equation(&mut self) -> Result<MatchEquation> {
        let pattern = self.expression()?;
        self.expect(Kind::Equals, "`=`", "an equation of `letm` looks like `pattern = code <== condition`")?;
        let subject = self.expression()?;
        let condition =
            self.eat(Kind::Provided).then(|| self.with_code(false, Self::expression)).transpose()?;
        Ok(MatchEquation { span: self.since(pattern.span), pattern, subject, condition })
    }

    fn allows_holes(&self) -> bool {
        self.in_code || self.holes_everywhere
    }

    fn with_code(&mut self, in_code: bool, rule: fn(&mut Self) -> Result<Expr>) -> Result<Expr> {
        let outer = replace(&mut self.in_code, in_code);
        let expression = rule(self);
        self.in_code = outer;
        expression
    }
}
