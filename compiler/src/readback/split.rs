//! Splits an equation whose body is a `case` of one of its variables into an equation for each alternative.

use super::{Reader, Style};
use crate::tree::{Clause, ExprId, ExprKind, LocalId, PatternId, PatternKind};
use crate::walk::Node;

/// The patterns of an equation, and its body.
pub(super) type Equation = (Vec<PatternId>, ExprId);

/// Patterns that are nested deeper read no better than a `case`.
pub(super) const MOST_SPLITS: usize = 3;

impl Reader<'_> {
    /// What the equation's patterns match must match no later equation.
    pub(super) fn split(&mut self, (patterns, body): Equation, depth: usize) -> Vec<Equation> {
        let Some((variable, alternatives)) = self.last_test(&patterns, body).filter(|_| depth > 0) else {
            return vec![(patterns, body)];
        };
        let mut equations = Vec::new();
        for alternative in alternatives {
            let new =
                patterns.iter().map(|&each| self.put(alternative.patterns[0], variable, each)).collect();
            equations.extend(self.split((new, alternative.bodies[0].body), depth - 1));
        }
        equations
    }

    /// Whether no two of the alternatives match one value, and none goes on to the next.
    pub(super) fn are_disjoint(&self, alternatives: &[Clause]) -> bool {
        let is_variable = |&field: &PatternId| {
            matches!(self.tree[field].kind, PatternKind::Variable(_) | PatternKind::Wildcard)
        };
        let mut seen = hashbrown::HashSet::new();
        alternatives.iter().all(|each| {
            matches!(&self.tree[each.patterns[0]].kind, PatternKind::Constructor(constructor, fields)
                if fields.iter().all(is_variable) && seen.insert(*constructor))
                && !self.falls_through(each)
        })
    }

    /// Patterns are matched from the left, so the variable must come after every one that can fail.
    fn last_test(&self, patterns: &[PatternId], body: ExprId) -> Option<(LocalId, Vec<Clause>)> {
        let (tree, ExprKind::Case(scrutinee, alternatives)) = (&*self.tree, &self.tree[body].kind) else {
            return None;
        };
        let ExprKind::Local(variable) = tree[*scrutinee].kind else { return None };
        let mut pending = patterns.to_vec();
        loop {
            match tree[pending.pop()?].kind {
                PatternKind::Variable(local) if local == variable => break,
                PatternKind::Variable(_) | PatternKind::Wildcard => {}
                PatternKind::Bang(inner) if matches!(tree[inner].kind, PatternKind::Variable(local) if local != variable) =>
                    {}
                // Its fields come after it, and all the rest before it.
                PatternKind::Constructor(_, ref fields) => pending = fields.clone(),
                _ => return None,
            }
        }
        let is_mention =
            |(_, kind): &(_, &ExprKind)| matches!(kind, ExprKind::Local(local) if *local == variable);
        let is_only_tested = tree.expressions(Node::Expr(body)).filter(is_mention).count() == 1;
        (self.style == Style::Program && is_only_tested && self.are_disjoint(alternatives))
            .then(|| (variable, alternatives.clone()))
    }

    /// The whole pattern, with a new part in the place of the variable.
    fn put(&mut self, part: PatternId, variable: LocalId, whole: PatternId) -> PatternId {
        match self.tree[whole].kind.clone() {
            PatternKind::Variable(local) if local == variable => part,
            PatternKind::Constructor(constructor, fields) => {
                let fields = fields.into_iter().map(|field| self.put(part, variable, field)).collect();
                self.tree.pattern(PatternKind::Constructor(constructor, fields), self.span)
            }
            _ => whole,
        }
    }
}
