//! The types of expressions. The expected type goes down, so that an error is found where it is.

use super::{Hinted, Inference, Node, SIGNATURE_NODES, Scheme, Type};
use crate::deeper;
use crate::diagnostic::{Diagnostic, Span};
use crate::environment::{BOOL, CODE, LIST};
use crate::error::{Result, counted};
use crate::tree::{Equation, ExprId, ExprKind, Literal, LocalId, Role};
use hashbrown::HashMap;
use smallvec::SmallVec;
use squiggol_vm::term::{ConstantId, TypeName};

impl Inference<'_> {
    pub fn infer(&mut self, expr: ExprId) -> Result<Type> {
        match self.tree[expr].kind {
            ExprKind::Local(local) => self.local(expr, local),
            ExprKind::Global(global) => self.global(expr, global),
            _ => {
                let ty = self.fresh();
                self.check(expr, ty).map(|()| ty)
            }
        }
    }

    pub fn check(&mut self, expr: ExprId, expected: Type) -> Result<()> {
        deeper(|| self.check_node(expr, expected))
    }

    fn check_node(&mut self, expr: ExprId, expected: Type) -> Result<()> {
        let (tree, span) = (self.tree, self.tree[expr].span);
        let found = match tree[expr].kind {
            ExprKind::Local(_) | ExprKind::Global(_) => self.infer(expr)?,
            ExprKind::Literal(ref literal) => {
                self.typing.uses.insert(expr, SmallVec::from_slice(&[expected]));
                return self.literal(literal, Hinted::Expr(expr), expected, span);
            }
            ExprKind::Apply(function, ref arguments) => {
                return self.application(function, arguments, expected, span);
            }
            ExprKind::Section(operator, operand) => {
                let [left, right, result] = [(); 3].map(|()| self.fresh());
                let binary = self.typing.store.functions(&[left, right], result);
                self.check(operator, binary)?;
                self.check(operand, right)?;
                self.typing.store.functions(&[left], result)
            }
            ExprKind::List(ref items) => {
                let item = self.inside(LIST, expected);
                items.iter().try_for_each(|&each| self.check(each, item))?;
                self.typing.store.named(LIST, &[item])
            }
            ExprKind::Lambda(ref clause) => {
                return self.function(std::slice::from_ref(clause), expected, span);
            }
            ExprKind::Let(block, body) => return self.block(block).and_then(|()| self.check(body, expected)),
            ExprKind::If([condition, yes, no]) => {
                self.condition(condition)?;
                return self.check(yes, expected).and_then(|()| self.check(no, expected));
            }
            ExprKind::Case(scrutinee, ref clauses) => {
                let ty = self.infer(scrutinee)?;
                return clauses.iter().try_for_each(|clause| self.clause(clause, &[ty], expected));
            }
            ExprKind::Annotated(inner, ref scheme) => {
                self.against(scheme, |this| this.check(inner, scheme.body))?;
                self.instantiate(expr, scheme)?
            }
            ExprKind::Quote(inner) => {
                let ty = self.inside(CODE, expected);
                self.quoted(true, inner, ty)?;
                self.code(ty)
            }
            ExprKind::Splice(inner) => {
                let code = self.code(expected);
                return self.quoted(false, inner, code);
            }
            ExprKind::Lift(inner) => {
                let in_quote = std::mem::replace(&mut self.in_quote, false);
                let ty = self.infer(inner)?;
                self.in_quote = in_quote;
                self.typing.uses.insert(expr, SmallVec::from_slice(&[ty]));
                self.lifts.push((ty, inner));
                ty
            }
            ExprKind::Wildcard => expected,
            ExprKind::LetMatch(ref equations, body) => {
                equations.iter().try_for_each(|equation| self.equation(equation))?;
                return self.check(body, expected);
            }
        };
        self.expect(found, expected, span)
    }

    pub fn code(&mut self, ty: Type) -> Type {
        self.typing.store.named(CODE, &[ty])
    }

    /// The argument of the type, if it applies this constructor; or else a new variable.
    pub(super) fn inside(&mut self, name: TypeName, ty: Type) -> Type {
        match self.typing.store.node(ty) {
            Node::Apply(head, argument) if self.typing.store.node(head) == Node::Named(name) => argument,
            _ => self.fresh(),
        }
    }

    pub fn quoted(&mut self, in_quote: bool, expr: ExprId, expected: Type) -> Result<()> {
        let outer = std::mem::replace(&mut self.in_quote, in_quote);
        self.check(expr, expected)?;
        self.in_quote = outer;
        Ok(())
    }

    pub(super) fn condition(&mut self, expr: ExprId) -> Result<()> {
        let boolean = self.typing.store.named(BOOL, &[]);
        self.check(expr, boolean)
    }

    pub(super) fn literal(
        &mut self,
        literal: &Literal,
        node: Hinted,
        expected: Type,
        span: Span,
    ) -> Result<()> {
        let store = &mut self.typing.store;
        let found = match literal {
            Literal::Char(_) => store.named(TypeName::CHAR, &[]),
            Literal::String(_) => {
                let character = store.named(TypeName::CHAR, &[]);
                store.named(LIST, &[character])
            }
            Literal::Integer(_) | Literal::Fraction(_) => {
                match (literal, store.head_name(expected)) {
                    (_, Some(TypeName::DOUBLE))
                    | (Literal::Integer(_), Some(TypeName::INT | TypeName::INTEGER)) => {}
                    (Literal::Integer(_), _) => self.want_named("Num", expected, span)?,
                    _ => self.want_named("Fractional", expected, span)?,
                }
                return self.follow_hint(node, &[expected], span);
            }
        };
        self.expect(found, expected, span)
    }

    fn follow_hint(&mut self, node: Hinted, types: &[Type], span: Span) -> Result<()> {
        let Some(&hint) = self.typing.hints.get(&node) else { return Ok(()) };
        for (&ty, known) in std::iter::zip(types, self.terms.annotation_types(hint).to_vec()) {
            if let Some(known) = self.typing.store.of_ground(self.terms, known, &mut HashMap::new()) {
                self.expect(known, ty, span)?;
            }
        }
        Ok(())
    }

    fn local(&mut self, expr: ExprId, local: LocalId) -> Result<Type> {
        let Some(scheme) = self.typing.locals.get(&local).cloned() else { return Ok(self.fresh()) };
        let ty = self.instantiate(expr, &scheme)?;
        Ok(if self.tree[local].role == Role::Code && !self.in_quote { self.code(ty) } else { ty })
    }

    fn global(&mut self, expr: ExprId, global: ConstantId) -> Result<Type> {
        let Some(scheme) = self.typing.globals.get(&global).cloned() else {
            let cause = self.env.why_unread(global).or(self.refused.get(&global)).cloned();
            return cause.map_or_else(|| Ok(self.fresh()), Diagnostic::fail);
        };
        self.used.push(global);
        let ty = self.instantiate(expr, &scheme)?;
        if self.env.is_run(self.terms, global) {
            let result = self.typing.store.as_function(ty).map_or(ty, |(_, result)| result);
            self.typing.uses.insert(expr, SmallVec::from_slice(&[result]));
            self.runs.push((result, self.tree[expr].span));
        }
        Ok(ty)
    }

    fn instantiate(&mut self, expr: ExprId, scheme: &Scheme) -> Result<Type> {
        let span = self.tree[expr].span;
        let (ty, parameters) = self.instance_of(scheme, span);
        if !parameters.is_empty() {
            self.follow_hint(Hinted::Expr(expr), &parameters, span)?;
            self.typing.uses.insert(expr, parameters);
        } else {
            // A tree that was read back is inferred more than once.
            self.typing.uses.remove(&expr);
        }
        self.charge(span).map(|()| ty)
    }

    /// The scheme's body with new variables, and those that stand for its parameters.
    pub fn instance_of(&mut self, scheme: &Scheme, span: Span) -> (Type, SmallVec<[Type; 2]>) {
        if scheme.variables.is_empty() {
            return (scheme.body, SmallVec::new());
        }
        let mut map = HashMap::with_capacity(SIGNATURE_NODES);
        map.extend(scheme.variables.iter().map(|&variable| (variable, self.fresh())));
        for predicate in &scheme.context {
            let ty = self.typing.store.substitute(predicate.ty, &mut map);
            self.want(predicate.class, ty, span);
        }
        let parameters = scheme.parameters.iter().map(|parameter| map[parameter]).collect();
        (self.typing.store.substitute(scheme.body, &mut map), parameters)
    }

    /// The parameter and result of a type, if it is or can become a function's.
    pub(super) fn split_function(&mut self, ty: Type) -> Option<(Type, Type)> {
        self.typing.store.as_function(ty).or_else(|| {
            let (parameter, result) = (self.fresh(), self.fresh());
            let function = self.typing.store.functions(&[parameter], result);
            self.typing.store.unify(ty, function).ok().map(|()| (parameter, result))
        })
    }

    fn application(
        &mut self,
        function: ExprId,
        arguments: &[ExprId],
        expected: Type,
        span: Span,
    ) -> Result<()> {
        let whole = self.infer(function)?;
        let mut ty = whole;
        for (n, &argument) in arguments.iter().enumerate() {
            let Some((parameter, result)) = self.split_function(ty) else {
                let takes = if n == 0 {
                    "is no function".into()
                } else {
                    format!("takes only {}", counted(n, "argument"))
                };
                return Diagnostic::new("too many arguments", self.tree[argument].span)
                    .label("this argument is one too many")
                    .related(
                        self.tree[function].span,
                        format!("this has the type `{}`, and so {takes}", self.names().show(whole)),
                    )
                    .hint("look for a missing operator, comma or pair of parentheses")
                    .fail();
            };
            // A result that is a bare variable can only learn from the context, and never clash with it.
            if n + 1 == arguments.len() && matches!(self.typing.store.node(result), Node::Variable { .. }) {
                self.expect(result, expected, span)?;
            }
            self.check(argument, parameter)?;
            ty = result;
        }
        self.expect(ty, expected, span)
    }

    pub fn declare_unknowns(&mut self, locals: &[LocalId]) {
        for &local in locals {
            let ty = self.fresh();
            self.typing.locals.insert(local, Scheme::plain(ty));
        }
    }

    fn equation(&mut self, equation: &Equation) -> Result<()> {
        self.declare_unknowns(&equation.unknowns);
        self.declare_unknowns(&equation.universals);
        let ty = self.fresh();
        self.quoted(true, equation.subject, ty)?;
        self.code_pattern(equation.pattern, ty)?;
        for &(local, code) in &equation.presets {
            let expected = self.code(self.typing.locals[&local].body);
            self.check(code, expected)?;
        }
        equation.conditions.iter().try_for_each(|&condition| self.condition(condition))
    }
}
