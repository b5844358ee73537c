//! Expressions: operators, applications, and the forms that start with a keyword.

use super::Parser;
use super::errors::unsupported;
use crate::deeper;
use crate::diagnostic::{Result, Span};
use crate::syntax::Dialect;
use crate::syntax::ast::{Alternative, Declaration, Expr, ExprKind, Link};
use crate::syntax::token::{Bracket, Kind, Token};

impl Parser<'_> {
    /// An expression that makes up the whole text.
    pub fn lone_expression(&mut self) -> Result<Expr> {
        self.holes_everywhere = self.dialect == Dialect::Meta;
        let expression = self.expression()?;
        if self.at(Kind::End) { Ok(expression) } else { Err(self.leftover("the end of the expression")) }
    }

    pub(super) fn expression(&mut self) -> Result<Expr> {
        let start = self.current().span;
        let links = self.chain(false)?;
        self.expression_from(start, links)
    }

    /// Operands with operators between them. A section may end in an operator, before its `)`.
    pub(super) fn chain(&mut self, may_be_section: bool) -> Result<Vec<Link>> {
        let mut links = Vec::with_capacity(1);
        loop {
            if self.at_name("-") {
                links.push(Link::Minus(self.advance().span));
            }
            links.push(Link::Operand(deeper(|| self.operand())?));
            if !self.peek().starts_operator() {
                return Ok(links);
            }
            links.push(Link::Operator(self.operator()?));
            if may_be_section && self.at(Kind::Close(Bracket::Round)) {
                return Ok(links);
            }
        }
    }

    /// Completes an expression whose chain has been read, with its annotation if it has one.
    pub(super) fn expression_from(&mut self, start: Span, links: Vec<Link>) -> Result<Expr> {
        let expression = match <[Link; 1]>::try_from(links) {
            Ok([Link::Operand(only)]) => only,
            Ok(links) => self.node(start, ExprKind::Chain(links.into())),
            Err(links) => self.node(start, ExprKind::Chain(links)),
        };
        if !self.eat(Kind::DoubleColon) {
            return Ok(expression);
        }
        let ty = self.qualified_type()?;
        Ok(self.node(start, ExprKind::Annotated(Box::new(expression), Box::new(ty))))
    }

    /// An operator in infix position, with or without backticks.
    pub(super) fn operator(&mut self) -> Result<Expr> {
        let start = self.current().span;
        let kind = if let Some(name) = self.forced_operator()? {
            ExprKind::Forced(name)
        } else if self.at_constructor_operator() {
            ExprKind::Constructor(self.infix_name()?)
        } else {
            ExprKind::Variable(self.infix_name()?)
        };
        Ok(self.node(start, kind))
    }

    /// The rest of a `let` expression, from its `in`.
    pub(super) fn let_from(&mut self, keyword: Token, declarations: Vec<Declaration>) -> Result<Expr> {
        let body = self.let_body(keyword)?;
        Ok(self.node(keyword.span, ExprKind::Let(declarations, body)))
    }

    pub(super) fn let_body(&mut self, keyword: Token) -> Result<Box<Expr>> {
        self.continuation(
            keyword,
            Kind::In,
            "`in`",
            "the definitions are followed by `in` and an expression",
        )?;
        self.expression().map(Box::new)
    }

    /// An expression that runs from `start` to the last token read.
    pub(super) fn node(&self, start: Span, kind: ExprKind) -> Expr {
        Expr { kind, span: self.since(start) }
    }

    fn operand(&mut self) -> Result<Expr> {
        let first = self.current();
        let kind = match self.peek() {
            Kind::Backslash => self.lambda(),
            Kind::If => self.conditional(),
            Kind::Case | Kind::Casem => self.case(),
            Kind::Do => self.do_block(),
            Kind::Letm => self.let_match(),
            Kind::Let => {
                self.advance();
                let declarations = self.block(Self::declaration)?;
                return self.let_from(first, declarations);
            }
            _ => return self.application(),
        }?;
        Ok(self.node(first.span, kind))
    }

    fn application(&mut self) -> Result<Expr> {
        let function = self.atom()?;
        let mut arguments = Vec::new();
        while self.at_atom() {
            arguments.push(self.atom()?);
        }
        match self.peek() {
            Kind::At if self.previous().is_some_and(|last| last.span.end < self.current().span.start) => {
                Err(unsupported("type applications", self.current().span, "annotate with `::`"))
            }
            kind if kind.starts_compound() => Err(self.unexpected(
                "an argument or an operator",
                "to pass this as an argument, parenthesise it or put `$` before it",
            )),
            _ if arguments.is_empty() => Ok(function),
            _ => Ok(self.node(function.span, ExprKind::Apply(Box::new(function), arguments))),
        }
    }

    fn lambda(&mut self) -> Result<ExprKind> {
        const HINT: &str = "a lambda looks like `\\x y -> expression`";
        let start = self.advance().span;
        if self.eat(Kind::Case) {
            return Err(unsupported("`\\case` lambdas", self.since(start), "write `\\x -> case x of`"));
        }
        let patterns = self.atomic_patterns()?;
        if patterns.is_empty() {
            return Err(self.unexpected("a pattern", HINT));
        }
        self.expect(Kind::RightArrow, "`->`", HINT)?;
        Ok(ExprKind::Lambda(patterns, Box::new(self.expression()?)))
    }

    fn conditional(&mut self) -> Result<ExprKind> {
        const HINT: &str = "an `if` needs both `then` and `else`";
        let keyword = self.advance();
        if self.eat(Kind::Bar) {
            return Err(unsupported("multi-way `if`s", self.since(keyword.span), "use guards, or `else if`"));
        }
        let condition = self.expression()?;
        self.skip_semicolon_before(Kind::Then);
        self.continuation(keyword, Kind::Then, "`then`", HINT)?;
        let consequent = self.expression()?;
        self.skip_semicolon_before(Kind::Else);
        self.continuation(keyword, Kind::Else, "`else`", HINT)?;
        Ok(ExprKind::If(Box::new([condition, consequent, self.expression()?])))
    }

    fn case(&mut self) -> Result<ExprKind> {
        const HINT: &str = "`of` and alternatives like `pattern -> expression` follow the value";
        let keyword = self.advance();
        let scrutinee = self.expression()?;
        self.continuation(keyword, Kind::Of, "`of`", HINT)?;
        let alternatives = self.block(|parser| {
            Ok(Alternative { pattern: parser.pattern()?, rhs: parser.rhs(Kind::RightArrow)? })
        })?;
        if alternatives.is_empty() {
            let is_braced = self.previous().is_some_and(|last| last.kind == Kind::Close(Bracket::Curly));
            return Err(self.empty_block(keyword, "alternatives").beyond_subset_if(is_braced));
        }
        Ok(ExprKind::Case(Box::new(scrutinee), alternatives))
    }

    /// Reads a keyword that the earlier `keyword` calls for.
    fn continuation(&mut self, keyword: Token, kind: Kind, expected: &str, hint: &str) -> Result<Token> {
        self.expect(kind, expected, hint)
            .map_err(|error| error.related(keyword.span, format!("for this `{}`", self.spelling(keyword))))
    }
}
