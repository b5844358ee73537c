//! The types of patterns and clauses.

use super::{Hinted, Inference, Scheme, Type};
use crate::deeper;
use crate::diagnostic::{Diagnostic, Span};
use crate::environment::CODE;
use crate::error::{Error, Result, counted};
use crate::tree::{Clause, ExprId, ExprKind, Guard, Literal, PatternId, PatternKind};
use crate::walk::Node;

impl Inference<'_> {
    pub(super) fn function(&mut self, clauses: &[Clause], expected: Type, span: Span) -> Result<()> {
        let (mut parameters, mut result) = (Vec::new(), expected);
        for _ in &clauses[0].patterns {
            let Some((parameter, rest)) = self.split_function(result) else {
                let (ty, given) = (self.names().show(expected), clauses[0].patterns.len());
                let takes =
                    if parameters.is_empty() { "none".into() } else { format!("only {}", parameters.len()) };
                return Diagnostic::new(format!("this function has {}, but the type `{ty}` has {takes}", counted(given, "parameter")), span)
                    .related(self.tree[clauses[0].patterns[parameters.len()]].span, "this one is too many")
                    .hint("a constructor and its fields need parentheses, as in `f (Just x)`; or correct the signature")
                    .fail();
            };
            parameters.push(parameter);
            result = rest;
        }
        clauses.iter().try_for_each(|clause| self.clause(clause, &parameters, result))
    }

    pub(super) fn clause(&mut self, clause: &Clause, parameters: &[Type], result: Type) -> Result<()> {
        self.declare_unknowns(&clause.unknowns);
        // Code patterns come last, since they may mention the variables of the others.
        let mut code_patterns = Vec::new();
        for (&pattern, &ty) in std::iter::zip(&clause.patterns, parameters) {
            self.pattern(pattern, ty, &mut code_patterns)?;
        }
        for (pattern, expected) in code_patterns {
            if let PatternKind::Code(code) = self.tree[pattern].kind {
                let ty = self.inside(CODE, expected);
                self.code_pattern(code, ty)?;
                let found = self.code(ty);
                self.expect(found, expected, self.tree[pattern].span)?;
            }
        }
        clause.locals.map_or(Ok(()), |block| self.block(block))?;
        for guarded in &clause.bodies {
            for &guard in &guarded.guards {
                match guard {
                    Guard::Test(test) => self.condition(test)?,
                    Guard::Bind(pattern, value) => {
                        let ty = self.infer(value)?;
                        self.pattern(pattern, ty, &mut Vec::new())?;
                    }
                    Guard::Let(block) => self.block(block)?,
                }
            }
            self.check(guarded.body, result)?;
        }
        Ok(())
    }

    /// An error at a name that is in scope most often means that a pattern variable was meant.
    pub(super) fn code_pattern(&mut self, code: ExprId, expected: Type) -> Result<()> {
        let error = match self.quoted(true, code, expected) {
            Err(Error::Input(error)) => error,
            other => return other,
        };
        let details = error.details();
        let is_blamed =
            |span| details.span == Some(span) || details.related.iter().any(|each| each.0 == span);
        let names = self.tree.expressions(Node::Expr(code)).filter_map(|(expr, kind)| {
            let span = self.tree[expr].span;
            (matches!(kind, ExprKind::Global(_)) && is_blamed(span)).then(|| self.env.text(span))
        });
        match names.into_iter().find(|name| name.starts_with(char::is_lowercase)) {
            Some(name) => error.hint(format!(
                "`{name}` is in scope, so it stands for itself; for a pattern variable, write `?{name}`"
            )),
            None => error,
        }
        .fail()
    }

    pub(super) fn pattern(
        &mut self,
        pattern: PatternId,
        expected: Type,
        code: &mut Vec<(PatternId, Type)>,
    ) -> Result<()> {
        let (tree, span) = (self.tree, self.tree[pattern].span);
        if let PatternKind::Variable(local) | PatternKind::As(local, _) = tree[pattern].kind {
            let scheme = tree[local].signature.clone().unwrap_or_else(|| Scheme::plain(expected));
            let (declared, _) = self.instance_of(&scheme, span);
            if !scheme.variables.is_empty() {
                return Diagnostic::new("a variable of a pattern cannot have a polymorphic signature", span)
                    .hint("leave the signature out, or bind the variable by itself")
                    .fail();
            }
            self.expect(declared, expected, span)?;
            self.typing.locals.insert(local, scheme);
        }
        match tree[pattern].kind {
            PatternKind::Variable(_) | PatternKind::Wildcard => {}
            PatternKind::Literal(ref literal) => {
                self.typing.literal_patterns.insert(pattern, expected);
                if !matches!(literal, Literal::Char(_)) {
                    self.want_named("Eq", expected, span)?;
                }
                self.literal(literal, Hinted::Pattern(pattern), expected, span)?;
            }
            PatternKind::Constructor(constructor, ref fields) => {
                let scheme = self.typing.globals.get(&constructor).cloned();
                let mut ty =
                    if let Some(scheme) = scheme { self.instance_of(&scheme, span).0 } else { self.fresh() };
                let mut types = Vec::new();
                while types.len() < fields.len()
                    && let Some((field, rest)) = self.split_function(ty)
                {
                    types.push(field);
                    ty = rest;
                }
                self.expect(ty, expected, span)?;
                for (&field, ty) in std::iter::zip(fields, types) {
                    deeper(|| self.pattern(field, ty, code))?;
                }
            }
            PatternKind::As(_, inner) | PatternKind::Lazy(inner) | PatternKind::Bang(inner) => {
                deeper(|| self.pattern(inner, expected, code))?;
            }
            PatternKind::Code(_) => code.push((pattern, expected)),
        }
        Ok(())
    }
}
