//! Patterns, and the clauses that start with them.

use super::operators::{DEFAULT_FIXITY, Grouping, Operator};
use super::{Resolver, Stage};
use crate::deeper;
use crate::diagnostic::{Diagnostic, Span};
use crate::error::{Result, counted};
use crate::syntax::ast::{self, Literal, Name, Statement};
use crate::tree::{Clause, Guard, Guarded, LocalId, PatternId, PatternKind, Tree};
use hashbrown::HashMap;
use squiggol_vm::symbol::Symbol;
use squiggol_vm::term::ConstantId;

/// What some patterns bind, and their code patterns, which are resolved after the others.
#[derive(Default)]
pub(super) struct Bound<'s> {
    pub variables: Vec<LocalId>,
    names: HashMap<Symbol, Span>,
    pub code: Vec<(PatternId, &'s ast::Expr)>,
}

impl Resolver<'_> {
    pub(super) fn clause(&mut self, patterns: &[ast::Pattern], rhs: &ast::Rhs, span: Span) -> Result<Clause> {
        self.clause_with(patterns, span, |this, clause| {
            clause.locals = (!rhs.locals.is_empty()).then(|| this.block(&rhs.locals)).transpose()?;
            for guarded in &rhs.bodies {
                clause.bodies.push(this.scoped(|this| {
                    let guards =
                        guarded.guards.iter().map(|guard| this.guard(guard)).collect::<Result<_>>()?;
                    Ok(Guarded { guards, body: this.expr(&guarded.body)? })
                })?);
            }
            Ok(())
        })
    }

    pub(super) fn plain_body(&mut self, clause: &mut Clause, body: &ast::Expr) -> Result<()> {
        self.expr(body).map(|body| clause.bodies.push(Guarded { guards: Vec::new(), body }))
    }

    pub(super) fn clause_with(
        &mut self,
        patterns: &[ast::Pattern],
        span: Span,
        complete: impl FnOnce(&mut Self, &mut Clause) -> Result<()>,
    ) -> Result<Clause> {
        self.scoped(|this| {
            let mut clause = this.clause_head(patterns, span)?;
            complete(this, &mut clause).map(|()| clause)
        })
    }

    /// A clause with no bodies yet. Its variables stay in scope.
    pub(super) fn clause_head(&mut self, patterns: &[ast::Pattern], span: Span) -> Result<Clause> {
        let mut bound = Bound::default();
        let patterns = patterns.iter().map(|each| self.pattern(each, &mut bound)).collect::<Result<_>>()?;
        bound.variables.iter().for_each(|&local| self.bring_into_scope(local));
        let unknowns = self.code_patterns(&bound.code)?;
        Ok(Clause { patterns, unknowns, locals: None, bodies: Vec::new(), span })
    }

    fn guard(&mut self, guard: &Statement) -> Result<Guard> {
        Ok(match guard {
            Statement::Expr(test) => Guard::Test(self.expr(test)?),
            Statement::Let(declarations) => Guard::Let(self.block(declarations)?),
            Statement::Bind(pattern, value) => {
                let (value, mut bound) = (self.expr(value)?, Bound::default());
                let pattern = self.data_pattern(pattern, &mut bound)?;
                bound.variables.iter().for_each(|&local| self.bring_into_scope(local));
                Guard::Bind(pattern, value)
            }
        })
    }

    /// A pattern in a place where no code pattern can stand.
    pub(super) fn data_pattern<'s>(
        &mut self,
        pattern: &'s ast::Pattern,
        bound: &mut Bound<'s>,
    ) -> Result<PatternId> {
        let before = bound.code.len();
        let resolved = self.pattern(pattern, bound)?;
        match bound.code.get(before) {
            Some(&(code, _)) => Diagnostic::new("a code pattern cannot stand here", self.tree[code].span)
                .note("it may have no solution, or several, so it cannot be matched lazily")
                .hint("match it in an equation, a lambda or `casem`, or solve it with `letm`")
                .fail(),
            None => Ok(resolved),
        }
    }

    pub(super) fn binder(&mut self, name: Name, bound: &mut Bound) -> Result<LocalId> {
        if let Some(first) = bound.names.insert(name.symbol, name.span) {
            return Diagnostic::new(format!("`{}` is bound twice", self.text(name.symbol)), name.span)
                .related(first, "it is also bound here")
                .hint("rename one; a guard can test that two variables are equal, and the equations of a function stand together")
                .fail();
        }
        let local = self.new_local(name.symbol, name.span);
        bound.variables.push(local);
        Ok(local)
    }

    fn pattern<'s>(&mut self, pattern: &'s ast::Pattern, bound: &mut Bound<'s>) -> Result<PatternId> {
        deeper(|| self.pattern_node(pattern, bound))
    }

    fn pattern_node<'s>(&mut self, pattern: &'s ast::Pattern, bound: &mut Bound<'s>) -> Result<PatternId> {
        use ast::PatternKind as Syntax;
        let span = pattern.span;
        let mut all = |this: &mut Self, patterns: &'s [ast::Pattern]| {
            patterns.iter().map(|each| this.pattern(each, bound)).collect::<Result<Vec<_>>>()
        };
        let kind = match &pattern.kind {
            Syntax::Variable(name) => PatternKind::Variable(self.binder(*name, bound)?),
            Syntax::Wildcard => PatternKind::Wildcard,
            Syntax::Literal(Literal::String(codes)) => {
                let items = codes
                    .iter()
                    .map(|&code| self.tree.pattern(PatternKind::Literal(Literal::Char(code)), span));
                let items = items.collect();
                return Ok(list(self.tree, items, span));
            }
            Syntax::Literal(literal) => PatternKind::Literal(literal.clone()),
            Syntax::Constructor(name, fields) => {
                PatternKind::Constructor(self.constructor(*name, fields.len())?, all(self, fields)?)
            }
            Syntax::Record(name, given) => {
                let (constructor, mut fields) = (self.any_constructor(*name)?, Vec::new());
                for field in self.by_position(constructor, given)? {
                    fields.push(match field {
                        Some(field) => self.pattern(field, bound)?,
                        None => self.tree.pattern(PatternKind::Wildcard, span),
                    });
                }
                PatternKind::Constructor(constructor, fields)
            }
            Syntax::Tuple(components) => {
                PatternKind::Constructor(self.tuple(components.len(), span)?, all(self, components)?)
            }
            Syntax::List(items) => return all(self, items).map(|items| list(self.tree, items, span)),
            Syntax::Chain(first, rest) => {
                let mut grouping = Grouping::new();
                grouping.operand(self.pattern(first, bound)?);
                for (name, operand) in rest {
                    let constructor = self.constructor(*name, 2)?;
                    let fixity = self.env[constructor].fixity.unwrap_or(DEFAULT_FIXITY);
                    grouping.operator(
                        Operator { function: Some(constructor), fixity, span: name.span },
                        &mut combine(self.tree),
                    )?;
                    grouping.operand(self.pattern(operand, bound)?);
                }
                return Ok(grouping.finish(&mut combine(self.tree)));
            }
            Syntax::As(name, inner) => {
                PatternKind::As(self.binder(*name, bound)?, self.pattern(inner, bound)?)
            }
            Syntax::Lazy(inner) => PatternKind::Lazy(self.data_pattern(inner, bound)?),
            Syntax::Bang(inner) => PatternKind::Bang(self.pattern(inner, bound)?),
            Syntax::Code(_) if self.stage != Stage::Outside => {
                return self.nested_code("a code pattern", span).fail();
            }
            Syntax::Code(code) => {
                let placeholder = self.tree.pattern(PatternKind::Wildcard, span);
                bound.code.push((placeholder, code));
                return Ok(placeholder);
            }
        };
        Ok(self.tree.pattern(kind, span))
    }

    pub(super) fn any_constructor(&self, name: Name) -> Result<ConstantId> {
        let found = self.find_global(name)?.filter(|&each| self.env.constructor(each).is_some());
        Ok(found.ok_or_else(|| self.unknown(name))?)
    }

    fn constructor(&mut self, name: Name, fields: usize) -> Result<ConstantId> {
        let constructor = self.any_constructor(name)?;
        let arity = self.terms.constant_info(constructor).arity as usize;
        if arity != fields {
            let text = self.text(name.symbol);
            return Diagnostic::new(
                format!("`{text}` has {}, but this pattern gives it {fields}", counted(arity, "field")),
                name.span,
            )
            .hint(format!("write it as `({text}{})`", " _".repeat(arity)))
            .fail();
        }
        Ok(constructor)
    }
}

fn list(tree: &mut Tree, items: Vec<PatternId>, span: Span) -> PatternId {
    let nil = tree.pattern(PatternKind::Constructor(ConstantId::NIL, Vec::new()), span);
    items.into_iter().rev().fold(nil, |rest, item| {
        tree.pattern(PatternKind::Constructor(ConstantId::CONS, vec![item, rest]), span)
    })
}

fn combine(tree: &mut Tree) -> impl FnMut(Operator<ConstantId>, Vec<PatternId>) -> PatternId {
    |operator, fields| {
        let span = tree[fields[0]].span.to(tree[fields[1]].span);
        tree.pattern(PatternKind::Constructor(operator.function.unwrap_or(ConstantId::CONS), fields), span)
    }
}
