//! Atoms: names, literals, and the expressions that brackets enclose.

use super::Parser;
use super::errors::unsupported;
use crate::diagnostic::{Diagnostic, Result};
use crate::syntax::ast::{Expr, ExprKind, Link};
use crate::syntax::token::{Bracket, Kind};
use std::mem::replace;

impl Parser<'_> {
    pub(super) fn at_atom(&self) -> bool {
        self.peek().starts_atom() || self.at_splice() || self.at_forced_variable()
    }

    pub(super) fn atom(&mut self) -> Result<Expr> {
        let mut atom = self.plain_atom()?;
        while self.at_record() {
            atom = self.record(atom)?;
        }
        Ok(atom)
    }

    fn plain_atom(&mut self) -> Result<Expr> {
        let first = self.current();
        if let Some(name) = self.built_in_constructor() {
            return Ok(self.node(first.span, ExprKind::Constructor(name)));
        }
        let kind = match self.peek() {
            Kind::Variable => ExprKind::Variable(self.name()),
            Kind::Constructor => ExprKind::Constructor(self.name()),
            Kind::Literal(index) => ExprKind::Literal(self.literal(index)),
            Kind::Underscore => self.wildcard()?,
            Kind::Open(bracket @ (Bracket::Round | Bracket::Square)) => {
                self.advance();
                let kind = if bracket == Bracket::Round { self.in_parentheses() } else { self.in_list() }?;
                self.close(bracket, first)?;
                kind
            }
            Kind::Open(bracket @ (Bracket::Quote | Bracket::Angle)) => ExprKind::Quote(self.quoted(bracket)?),
            _ if self.at_splice() => self.splice()?,
            _ if self.at_forced_variable() => ExprKind::Forced(self.forced_variable()),
            _ => return Err(self.missing_expression()),
        };
        Ok(self.node(first.span, kind))
    }

    fn missing_expression(&self) -> Diagnostic {
        let hint = match self.peek() {
            kind if kind.starts_operator() => {
                "an operator needs an operand on each side, or parentheses around it"
            }
            kind if kind.starts_top_declaration() || kind.starts_fixity() => {
                "a keyword cannot be used as a name"
            }
            _ => "add the missing expression",
        };
        self.unexpected("an expression", hint)
    }

    fn in_parentheses(&mut self) -> Result<ExprKind> {
        let is_lone_operator = matches!(self.peek(), Kind::Operator | Kind::ConstructorOperator)
            && self.ahead(1).kind == Kind::Close(Bracket::Round);
        if is_lone_operator {
            return self.operator().map(into_kind);
        }
        if self.peek().starts_operator() && !self.at_name("-") && !self.at_atom() {
            let operator = self.operator()?;
            return Ok(ExprKind::RightSection(Box::new(operator), self.chain(false)?));
        }
        self.refuse_tuple_section()?;
        let start = self.current().span;
        let mut links = self.chain(true)?;
        if let Some(Link::Operator(operator)) = links.pop_if(|last| matches!(last, Link::Operator(_))) {
            return Ok(ExprKind::LeftSection(links, Box::new(operator)));
        }
        let first = self.expression_from(start, links)?;
        if !self.at(Kind::Comma) {
            return Ok(into_kind(first));
        }
        let mut components = vec![first];
        while self.eat(Kind::Comma) {
            self.refuse_tuple_section()?;
            components.push(self.expression()?);
        }
        Ok(ExprKind::Tuple(components))
    }

    fn refuse_tuple_section(&self) -> Result<()> {
        if !matches!(self.peek(), Kind::Comma | Kind::Close(Bracket::Round)) {
            return Ok(());
        }
        let hint = "add the missing component, or write a lambda such as `\\y -> (x, y)`";
        Err(unsupported("tuple sections", self.current().span, hint))
    }

    fn in_list(&mut self) -> Result<ExprKind> {
        let first = self.expression()?;
        if self.eat(Kind::Bar) {
            let qualifiers = self.separated(Kind::Comma, Self::statement)?;
            if self.at(Kind::Bar) {
                return Err(unsupported("parallel comprehensions", self.current().span, "draw from a `zip`"));
            }
            return Ok(ExprKind::Comprehension(Box::new(first), qualifiers));
        }
        let second = self.eat(Kind::Comma).then(|| self.expression()).transpose()?;
        if self.eat(Kind::DotDot) {
            let is_bounded = !self.at(Kind::Close(Bracket::Square));
            let to = is_bounded.then(|| self.expression()).transpose()?;
            return Ok(ExprKind::Range {
                from: Box::new(first),
                then: second.map(Box::new),
                to: to.map(Box::new),
            });
        }
        let mut items = vec![first];
        items.extend(second);
        while self.eat(Kind::Comma) {
            items.push(self.expression()?);
        }
        Ok(ExprKind::List(items))
    }
}

fn into_kind(mut expression: Expr) -> ExprKind {
    replace(&mut expression.kind, ExprKind::Wildcard)
}
