//! Variables across stages: quotes, code patterns and `letm`.

use super::{Resolver, Stage, suggest};
use crate::diagnostic::{Diagnostic, Span};
use crate::error::Result;
use crate::syntax::ast::{self, MatchEquation, Name};
use crate::tree::{Clause, Equation, ExprId, ExprKind, LocalId, PatternId, PatternKind, Role};
use crate::walk::Node;
use hashbrown::HashMap;
use squiggol_vm::symbol::Symbol;

/// A shorter name is too often one edit away from another by chance.
const SHORTEST_NEAR_MISS: usize = 4;

/// The variables that names which are not in scope have become.
#[derive(Default)]
pub(super) struct Collector {
    /// They are universals, and may first be mentioned in a quote inside a splice.
    takes_universals: bool,
    variables: Vec<LocalId>,
    by_name: HashMap<Symbol, LocalId>,
}

impl<'a> Resolver<'a> {
    pub(super) fn at_stage(&mut self, stage: Stage, expr: &ast::Expr) -> Result<ExprId> {
        let outer = std::mem::replace(&mut self.stage, stage);
        let resolved = self.expr(expr);
        self.stage = outer;
        resolved
    }

    pub(super) fn nested_code(&self, what: &str, span: Span) -> Diagnostic {
        Diagnostic::new(format!("{what} cannot stand inside code"), span)
            .note("code is plain Haskell")
            .hint("to compute a piece of the code, put it in a splice: `$( ... )`")
    }

    pub(super) fn quote(&mut self, inner: &ast::Expr, span: Span) -> Result<ExprId> {
        if self.stage != Stage::Outside {
            return self.nested_code("a quote", span).fail();
        }
        self.at_stage(Stage::Quote, inner)
    }

    /// A term whose unknown names are constants, and its pattern variables if it may have any.
    pub fn untyped(
        &mut self,
        term: &ast::Expr,
        is_pattern: bool,
        opaque: &'a mut super::Opaque,
    ) -> Result<(ExprId, Vec<LocalId>)> {
        self.opaque = Some(opaque);
        self.collect(false, |this| {
            this.at_stage(if is_pattern { Stage::Pattern } else { Stage::Quote }, term)
        })
    }

    /// Code whose unknown names are universals, and those.
    pub fn for_all(&mut self, code: &ast::Expr) -> Result<(ExprId, Vec<LocalId>)> {
        self.collect(true, |this| this.at_stage(Stage::Quote, code))
    }

    fn collect<T>(
        &mut self,
        takes_universals: bool,
        inside: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<(T, Vec<LocalId>)> {
        self.collectors.push(Collector { takes_universals, ..Collector::default() });
        let result = inside(self);
        let variables = self.collectors.pop().map(|collector| collector.variables).unwrap_or_default();
        Ok((result?, variables))
    }

    fn collected(&mut self, collector: usize, name: Name) -> LocalId {
        let Collector { variables, by_name, .. } = &mut self.collectors[collector];
        *by_name.entry(name.symbol).or_insert_with(|| {
            variables.push(self.tree.local(name.symbol, Role::Code, name.span));
            variables[variables.len() - 1]
        })
    }

    pub(super) fn forced(&mut self, name: Name) -> Result<ExprId> {
        if self.stage != Stage::Pattern {
            return Diagnostic::new("`?` marks a pattern variable, and this is no pattern", name.span)
                .hint(format!("write `{}` without it", self.text(name.symbol)))
                .fail();
        }
        let local = self.collected(self.collectors.len() - 1, name);
        Ok(self.tree.expr(ExprKind::Local(local), name.span))
    }

    pub(super) fn variable(&mut self, name: Name) -> Result<ExprId> {
        let span = name.span;
        let Some(local) = self.find_local(name)? else {
            return self.global(name).map(|global| self.tree.expr(ExprKind::Global(global), span));
        };
        self.tree[local].uses += 1;
        let mention = self.tree.expr(ExprKind::Local(local), span);
        match (self.tree[local].role, self.stage) {
            (Role::Quoted, Stage::Outside) => {
                let text = self.text(name.symbol);
                Diagnostic::new(format!("`{text}` has no value yet"), span)
                    .label("a splice runs while the code is being built")
                    .related(self.tree[local].span, "it is bound inside the code")
                    .hint(format!("write `[| {text} |]` for its code"))
                    .fail()
            }
            (Role::Value, Stage::Quote | Stage::Pattern) => Ok(self.tree.expr(ExprKind::Lift(mention), span)),
            _ => Ok(mention),
        }
    }

    fn find_local(&mut self, name: Name) -> Result<Option<LocalId>> {
        let in_scope = self.innermost(name.symbol).filter(|_| name.qualifier.is_none());
        if name.qualifier.is_some()
            || self.opaque.is_some()
            || in_scope.is_some_and(|local| self.tree[local].role == Role::Quoted)
        {
            return Ok(in_scope);
        }
        let own = self.collectors.last().filter(|_| self.stage == Stage::Pattern);
        let universals = self.collectors.iter().rev().filter(|collector| collector.takes_universals);
        let find = |collector: &Collector| collector.by_name.get(&name.symbol).copied();
        let known = own.and_then(find).or(in_scope).or_else(|| universals.filter_map(find).next());
        let source = self.env[self.module].unread.source_of(None, name.symbol);
        let is_imported = source.is_some_and(|source| source.listed.contains(&name.symbol));
        if known.is_some() || self.stage == Stage::Outside || is_imported || self.find_global(name)?.is_some()
        {
            return Ok(known);
        }
        let collector = match self.stage {
            Stage::Pattern => self.collectors.len().checked_sub(1),
            _ => self.collectors.iter().rposition(|collector| collector.takes_universals),
        };
        Ok(collector.map(|collector| {
            self.warn_of_near_miss(name);
            self.collected(collector, name)
        }))
    }

    fn warn_of_near_miss(&mut self, name: Name) {
        let text = self.text(name.symbol);
        if self.is_library() || text.chars().count() < SHORTEST_NEAR_MISS {
            return;
        }
        // `sum'` and `sum1` are named after `sum` on purpose.
        let stem = |name: &str| {
            name.trim_end_matches(|each: char| each == '\'' || each.is_ascii_digit()).to_string()
        };
        let others = self.visible_names(None).filter(|other| !crate::syntax::is_constructor(other));
        if let Some(meant) = suggest::nearest(text, others, 1).filter(|meant| stem(meant) != stem(text)) {
            let (kind, remedy) = match self.stage {
                Stage::Pattern => ("a pattern variable", format!("write `?{text}`")),
                _ => ("a universal", "give it another name".into()),
            };
            let warning = Diagnostic::new(format!("`{text}` is not in scope, so it is {kind}"), name.span)
                .label("this stands for any code")
                .hint(format!("did you mean `{meant}`? If not, {remedy}"));
            self.env.warnings.push(warning);
        }
    }

    /// Resolves a clause's code patterns, and brings their variables into scope.
    pub(super) fn code_patterns(&mut self, patterns: &[(PatternId, &ast::Expr)]) -> Result<Vec<LocalId>> {
        let ((), unknowns) = self.collect(false, |this| {
            for &(pattern, code) in patterns {
                this.tree[pattern].kind = PatternKind::Code(this.at_stage(Stage::Pattern, code)?);
            }
            Ok(())
        })?;
        self.start_counting_uses(&unknowns);
        unknowns.iter().for_each(|&local| self.bring_into_scope(local));
        Ok(unknowns)
    }

    fn start_counting_uses(&mut self, unknowns: &[LocalId]) {
        unknowns.iter().for_each(|&local| self.tree[local].uses = 0);
    }

    pub(super) fn let_match(
        &mut self,
        equations: &[MatchEquation],
        body: &ast::Expr,
        span: Span,
    ) -> Result<ExprKind> {
        if self.stage != Stage::Outside {
            return self.nested_code("`letm`", span).fail();
        }
        let mut resolved = Vec::new();
        for equation in equations {
            let equation = self.scoped(|this| this.equation(equation))?;
            self.start_counting_uses(&equation.unknowns);
            equation.unknowns.iter().for_each(|&local| self.bring_into_scope(local));
            resolved.push(equation);
        }
        Ok(ExprKind::LetMatch(resolved, self.expr(body)?))
    }

    fn equation(&mut self, equation: &MatchEquation) -> Result<Equation> {
        let (subject, universals) =
            self.collect(true, |this| this.at_stage(Stage::Quote, &equation.subject))?;
        universals.iter().for_each(|&local| self.bring_into_scope(local));
        let (pattern, unknowns) =
            self.collect(false, |this| this.at_stage(Stage::Pattern, &equation.pattern))?;
        unknowns.iter().for_each(|&local| self.bring_into_scope(local));
        let (mut presets, mut conditions) = (Vec::<(LocalId, ExprId)>::new(), Vec::new());
        let mut pending: Vec<_> =
            equation.condition.iter().map(|condition| self.expr(condition)).collect::<Result<_>>()?;
        while let Some(condition) = pending.pop() {
            let (head, operands) = self.tree.spine(condition);
            let operator = self
                .tree
                .as_global(head)
                .and_then(|global| self.env.prelude_name(&self.terms.symbols, global));
            match (operator, &operands[..]) {
                (Some("&&"), &[left, right]) => pending.extend([right, left]),
                (Some("=="), &[left, right]) => {
                    let preset =
                        self.preset(left, right, &unknowns).or_else(|| self.preset(right, left, &unknowns));
                    match preset.filter(|new| presets.iter().all(|old| old.0 != new.0)) {
                        Some(preset) => presets.push(preset),
                        None => conditions.push(condition),
                    }
                }
                _ => conditions.push(condition),
            }
        }
        Ok(Equation { pattern, subject, unknowns, universals, presets, conditions, span: equation.span })
    }

    /// The variable that `[| v |] == code` binds, if the code can be built before the match.
    fn preset(&self, quote: ExprId, code: ExprId, unknowns: &[LocalId]) -> Option<(LocalId, ExprId)> {
        let ExprKind::Quote(inner) = self.tree[quote].kind else { return None };
        let ExprKind::Local(local) = self.tree[inner].kind else { return None };
        let is_unknown = |kind: &ExprKind| matches!(kind, ExprKind::Local(each) if unknowns.contains(each));
        let is_known = !self.tree.expressions(Node::Expr(code)).any(|(_, kind)| is_unknown(kind));
        (is_known && unknowns.contains(&local)).then_some((local, code))
    }

    pub(super) fn warn_of_unreachable(&mut self, clauses: &[Clause]) {
        let Some(at) = clauses.iter().rev().skip(1).rposition(|clause| self.matches_all_code(clause)) else {
            return;
        };
        let at = clauses.len() - 2 - at;
        let warning = Diagnostic::new("this clause is never reached", clauses[at + 1].span)
            .related(
                clauses[at].span,
                "this pattern matches all code, since a pattern variable may ignore its arguments",
            )
            .hint("put this clause first, or guard the other with `uses [| c |]`");
        self.env.warnings.push(warning);
    }

    fn matches_all_code(&self, clause: &Clause) -> bool {
        let tree = &*self.tree;
        let mut heads = Vec::new();
        for &pattern in &clause.patterns {
            match tree[pattern].kind {
                PatternKind::Variable(_) | PatternKind::Wildcard => {}
                PatternKind::Code(code) => match tree[tree.spine(code).0].kind {
                    ExprKind::Local(head) if clause.unknowns.contains(&head) && !heads.contains(&head) => {
                        heads.push(head)
                    }
                    _ => return false,
                },
                _ => return false,
            }
        }
        let is_settled = |local: &LocalId| heads.contains(local) || tree[*local].uses == 0;
        !heads.is_empty() && clause.bodies[0].guards.is_empty() && clause.unknowns.iter().all(is_settled)
    }
}
