//! Expressions.

use super::operators::{DEFAULT_FIXITY, Grouping, Operator};
use super::{Resolver, Stage};
use crate::deeper;
use crate::diagnostic::{Diagnostic, Span};
use crate::error::Result;
use crate::syntax::ast::{self, Link};
use crate::tree::{ExprId, ExprKind, Tree};
use squiggol_vm::term::ConstantId;

impl Resolver<'_> {
    pub fn expr(&mut self, expr: &ast::Expr) -> Result<ExprId> {
        self.terms.charge(1)?;
        deeper(|| self.expr_node(expr))
    }

    pub(super) fn exprs<'e>(
        &mut self,
        exprs: impl IntoIterator<Item = &'e ast::Expr>,
    ) -> Result<Vec<ExprId>> {
        exprs.into_iter().map(|each| self.expr(each)).collect()
    }

    fn expr_node(&mut self, expr: &ast::Expr) -> Result<ExprId> {
        use ast::ExprKind as Syntax;
        let span = expr.span;
        let kind = match &expr.kind {
            Syntax::Variable(name) => return self.variable(*name),
            Syntax::Constructor(name) => ExprKind::Global(self.global(*name)?),
            Syntax::Forced(name) => return self.forced(*name),
            Syntax::Wildcard if self.stage == Stage::Pattern => ExprKind::Wildcard,
            Syntax::Wildcard => {
                return Diagnostic::new("`_` stands only in a pattern", span)
                    .hint("write an expression here")
                    .fail();
            }
            Syntax::Literal(literal) => ExprKind::Literal(literal.clone()),
            Syntax::Apply(function, arguments) => {
                ExprKind::Apply(self.expr(function)?, self.exprs(arguments)?)
            }
            Syntax::Chain(links) => {
                let whole = self.chain(links, None, None)?;
                self.tree[whole].span = span;
                return Ok(whole);
            }
            Syntax::LeftSection(links, operator) => {
                let (operator, operand) = self.section(links, operator, true, span)?;
                ExprKind::Apply(operator, vec![operand])
            }
            Syntax::RightSection(operator, links) => {
                let (operator, operand) = self.section(links, operator, false, span)?;
                ExprKind::Section(operator, operand)
            }
            Syntax::Lambda(patterns, body) => {
                ExprKind::Lambda(Box::new(
                    self.clause_with(patterns, span, |this, clause| this.plain_body(clause, body))?,
                ))
            }
            Syntax::Let(declarations, body) => {
                self.scoped(|this| Ok(ExprKind::Let(this.block(declarations)?, this.expr(body)?)))?
            }
            Syntax::If(parts) => {
                ExprKind::If([self.expr(&parts[0])?, self.expr(&parts[1])?, self.expr(&parts[2])?])
            }
            Syntax::Case(scrutinee, alternatives) => {
                let scrutinee = self.expr(scrutinee)?;
                let clauses = alternatives.iter().map(|each| {
                    self.clause(std::slice::from_ref(&each.pattern), &each.rhs, each.pattern.span)
                });
                let clauses = clauses.collect::<Result<Vec<_>>>()?;
                self.warn_of_unreachable(&clauses);
                ExprKind::Case(scrutinee, clauses)
            }
            Syntax::Do(statements) => return self.scoped(|this| this.do_block(statements, span)),
            Syntax::Tuple(components) => {
                let (constructor, components) =
                    (self.tuple(components.len(), span)?, self.exprs(components)?);
                return Ok(self.tree.call(constructor, components, span));
            }
            Syntax::List(items) => ExprKind::List(self.exprs(items)?),
            Syntax::Range { from, then, to } => {
                let name = format!(
                    "enumFrom{}{}",
                    then.as_ref().map_or("", |_| "Then"),
                    to.as_ref().map_or("", |_| "To")
                );
                let bounds = self.exprs(
                    [Some(from), then.as_ref(), to.as_ref()].into_iter().flatten().map(|each| &**each),
                )?;
                return self.prelude_call(&name, bounds, span);
            }
            Syntax::Comprehension(item, qualifiers) => {
                return self.scoped(|this| this.comprehension(item, qualifiers, span));
            }
            Syntax::Construction(name, fields) => return self.construction(*name, fields, span),
            Syntax::Update(record, fields) => return self.update(record, fields, span),
            Syntax::Annotated(inner, ty) => ExprKind::Annotated(self.expr(inner)?, self.signature(ty)?),
            Syntax::Quote(inner) => ExprKind::Quote(self.quote(inner, span)?),
            Syntax::Splice(inner) => ExprKind::Splice(self.at_stage(Stage::Outside, inner)?),
            Syntax::LetMatch(equations, body) => self.scoped(|this| this.let_match(equations, body, span))?,
        };
        Ok(self.tree.expr(kind, span))
    }

    fn operator(&self, function: ExprId) -> Operator<ExprId> {
        let fixity = match self.tree[function].kind {
            ExprKind::Local(local) => self.tree[local].fixity,
            ExprKind::Global(global) => self.env[global].fixity,
            _ => None,
        };
        Operator {
            function: Some(function),
            fixity: fixity.unwrap_or(DEFAULT_FIXITY),
            span: self.tree[function].span,
        }
    }

    /// `before` and `after` are an operand and an operator to put on that side.
    fn chain(
        &mut self,
        links: &[Link],
        before: Option<[ExprId; 2]>,
        after: Option<[ExprId; 2]>,
    ) -> Result<ExprId> {
        let mut grouping = Grouping::new();
        if let Some([operand, function]) = before {
            grouping.operand(operand);
            grouping.operator(self.operator(function), &mut combine(self.tree))?;
        }
        for link in links {
            let operator = match link {
                Link::Operand(operand) => {
                    grouping.operand(self.expr(operand)?);
                    continue;
                }
                Link::Operator(function) => self.expr(function).map(|function| self.operator(function))?,
                Link::Minus(span) => Operator::minus(*span),
            };
            grouping.operator(operator, &mut combine(self.tree))?;
        }
        if let Some([operand, function]) = after {
            grouping.operator(self.operator(function), &mut combine(self.tree))?;
            grouping.operand(operand);
        }
        Ok(grouping.finish(&mut combine(self.tree)))
    }

    /// A section is right if its operator would be the root, were the missing operand there.
    fn section(
        &mut self,
        links: &[Link],
        operator: &ast::Expr,
        is_left: bool,
        span: Span,
    ) -> Result<(ExprId, ExprId)> {
        let side = [self.tree.expr(ExprKind::Wildcard, span), self.expr(operator)?];
        let whole = self.chain(links, (!is_left).then_some(side), is_left.then_some(side))?;
        match &self.tree[whole].kind {
            ExprKind::Apply(root, operands) if *root == side[1] => Ok((side[1], operands[!is_left as usize])),
            _ => Diagnostic::new(
                "the operator of a section must bind less tightly than its operand",
                operator.span,
            )
            .hint("put the operand in parentheses")
            .fail(),
        }
    }
}

fn combine(tree: &mut Tree) -> impl FnMut(Operator<ExprId>, Vec<ExprId>) -> ExprId {
    |operator, operands| {
        let last = tree[operands[operands.len() - 1]].span;
        let (function, first) = match operator.function {
            Some(function) => (function, tree[operands[0]].span),
            None => (tree.expr(ExprKind::Global(ConstantId::NEGATE), operator.span), operator.span),
        };
        tree.expr(ExprKind::Apply(function, operands), first.to(last))
    }
}
