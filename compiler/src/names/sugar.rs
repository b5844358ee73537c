//! `do` blocks and comprehensions, as the calls that they stand for.

use super::Resolver;
use crate::diagnostic::Span;
use crate::error::Result;
use crate::syntax::ast::{self, Statement};
use crate::tree::{BlockId, Clause, ExprId, ExprKind, PatternId, PatternKind};
use squiggol_vm::term::ConstantId;

enum Step {
    /// The clause lacks its body, which is the rest.
    Bind(ExprId, Clause),
    Let(BlockId),
    Expr(ExprId),
}

impl Resolver<'_> {
    /// Leaves what the statements bind in scope.
    fn steps(&mut self, statements: &[Statement]) -> Result<Vec<Step>> {
        let step = |statement: &Statement| match statement {
            Statement::Bind(pattern, source) => Ok(Step::Bind(
                self.expr(source)?,
                self.clause_head(std::slice::from_ref(pattern), pattern.span)?,
            )),
            Statement::Let(declarations) => self.block(declarations).map(Step::Let),
            Statement::Expr(expr) => self.expr(expr).map(Step::Expr),
        };
        statements.iter().map(step).collect()
    }

    pub(super) fn do_block(&mut self, statements: &[Statement], whole: Span) -> Result<ExprId> {
        let mut steps = self.steps(statements)?;
        let Some(Step::Expr(mut rest)) = steps.pop() else {
            return self.prelude_call("undefined", Vec::new(), whole);
        };
        for step in steps.into_iter().rev() {
            rest = match step {
                Step::Let(block) => self.tree.expr(ExprKind::Let(block, rest), whole),
                Step::Expr(action) => self.prelude_call(">>", vec![action, rest], self.tree[action].span)?,
                Step::Bind(action, clause) => {
                    let span = clause.span;
                    let function = self.continuation(clause, rest, |this| {
                        let message = this.tree.string("Pattern match failure in do expression", span);
                        this.prelude_call("fail", vec![message], span)
                    })?;
                    self.prelude_call(">>=", vec![action, function], self.tree[action].span)?
                }
            };
        }
        Ok(rest)
    }

    pub(super) fn comprehension(
        &mut self,
        item: &ast::Expr,
        qualifiers: &[Statement],
        span: Span,
    ) -> Result<ExprId> {
        let (steps, item) = (self.steps(qualifiers)?, self.expr(item)?);
        let nil = |this: &mut Self| Ok(this.tree.expr(ExprKind::Global(ConstantId::NIL), span));
        let mut rest = self.tree.expr(ExprKind::List(vec![item]), span);
        for step in steps.into_iter().rev() {
            rest = match step {
                Step::Let(block) => self.tree.expr(ExprKind::Let(block, rest), span),
                Step::Expr(test) => {
                    nil(self).map(|nil| self.tree.expr(ExprKind::If([test, rest, nil]), span))?
                }
                Step::Bind(source, clause) => {
                    let function = self.continuation(clause, rest, nil)?;
                    self.prelude_call("concatMap", vec![function, source], span)?
                }
            };
        }
        Ok(rest)
    }

    /// The function from the clause's pattern to the rest, or to `otherwise` where it does not match.
    fn continuation(
        &mut self,
        head: Clause,
        rest: ExprId,
        otherwise: impl FnOnce(&mut Self) -> Result<ExprId>,
    ) -> Result<ExprId> {
        let span = head.span;
        let mut clause = Clause { unknowns: head.unknowns, ..Clause::plain(head.patterns, rest, span) };
        if self.can_fail(clause.patterns[0]) {
            let name = self.terms.symbols.intern("item");
            let (local, anything) =
                (self.new_local(name, span), self.tree.pattern(PatternKind::Wildcard, span));
            let alternatives = vec![clause, Clause::plain(vec![anything], otherwise(self)?, span)];
            let scrutinee = self.tree.expr(ExprKind::Local(local), span);
            let body = self.tree.expr(ExprKind::Case(scrutinee, alternatives), span);
            clause = Clause::plain(vec![self.tree.pattern(PatternKind::Variable(local), span)], body, span);
        }
        Ok(self.tree.expr(ExprKind::Lambda(Box::new(clause)), span))
    }

    fn can_fail(&self, pattern: PatternId) -> bool {
        match self.tree[pattern].kind {
            PatternKind::Variable(_) | PatternKind::Wildcard | PatternKind::Lazy(_) => false,
            PatternKind::Literal(_) | PatternKind::Code(_) => true,
            PatternKind::As(_, inner) | PatternKind::Bang(inner) => crate::deeper(|| self.can_fail(inner)),
            PatternKind::Constructor(constructor, ref fields) => {
                self.terms.constant_info(constructor).constructor.is_none_or(|family| family.siblings > 1)
                    || fields.iter().any(|&field| crate::deeper(|| self.can_fail(field)))
            }
        }
    }
}
