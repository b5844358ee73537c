//! Reads `let` and `case`, with their patterns.

use super::place::SiteId;
use super::{Reader, Style, WrittenBlock};
use crate::tree::{Binding, Block, Clause, ExprKind, PatternId, PatternKind, Target};
use crate::types::Hinted;
use squiggol_vm::budget::Metered;
use squiggol_vm::symbol::Symbol;
use squiggol_vm::term::{DataPattern, Kind, Layout, PatternItem, Shape, TermId};

impl Reader<'_> {
    pub(super) fn form(&mut self, shape: &Shape, parts: &[TermId], site: SiteId) -> Metered<ExprKind> {
        let (outer, span, mut names) = (self.scope.len(), self.span, shape.names.iter().copied());
        match &shape.layout {
            Layout::Let { patterns, binders } => {
                let block = self.tree.add_block(Block::default());
                let inside = self.sites.add_block(site, block);
                let patterns: Vec<_> =
                    patterns.iter().map(|pattern| self.pattern(pattern, &mut names, inside)).collect();
                let (right_sides, body) = parts.split_at(patterns.len());
                let mut values = self.children(right_sides, inside)?;
                if self.style == Style::Exported {
                    let is_recursive =
                        right_sides.len() > 1 || self.terms.mentions(right_sides[0], 0..*binders)?;
                    self.blocks.insert(block, WrittenBlock { is_recursive, body: self.sites.next() });
                }
                values.push(self.child(body[0], inside)?);
                for (pattern, &value) in std::iter::zip(patterns, &values) {
                    let target = if let PatternKind::Variable(local) = self.tree[pattern].kind {
                        Target::Local(local)
                    } else {
                        Target::Pattern(pattern)
                    };
                    let binding = self.tree.add_binding(Binding {
                        target,
                        clauses: vec![Clause::plain(Vec::new(), value, span)],
                        span,
                    });
                    self.tree[block].bindings.push(binding);
                }
                self.scope.truncate(outer);
                Ok(ExprKind::Let(block, values[values.len() - 1]))
            }
            Layout::Case(alternatives) => {
                let (scrutinee, mut clauses) = (self.child(parts[0], site)?, Vec::new());
                for (alternative, &body) in std::iter::zip(alternatives, &parts[1..]) {
                    let inside = self.sites.add_alternative(site);
                    let pattern = self.pattern(&alternative.pattern, &mut names, inside);
                    if alternative.falls_through {
                        names.next();
                        let name = self.terms.symbols.intern("rest");
                        let later = self.bind(name, inside);
                        self.later.insert(pattern, later);
                    }
                    let body = self.child(body, inside)?;
                    self.sites.set_body(inside, body);
                    clauses.push(Clause::plain(vec![pattern], body, span));
                    self.scope.truncate(outer);
                }
                Ok(ExprKind::Case(scrutinee, clauses))
            }
        }
    }

    /// A lambda or variable under `let`s and `case`s of one alternative takes its arguments there.
    pub(super) fn apply_inside(&mut self, function: TermId, arguments: &[TermId]) -> Metered<Option<TermId>> {
        let (mut around, mut inner, mut binders) = (Vec::new(), function, 0);
        while let Kind::Form(shape, parts) = self.terms.kind(inner)
            && self.reach(inner).is_none()
        {
            let (shape, parts) = (self.terms.shape(shape), self.terms.parts(parts));
            if matches!(&shape.layout, Layout::Case(all) if all.len() != 1 || all[0].falls_through) {
                break;
            }
            self.terms.charge(1)?;
            binders += shape.binders(parts.len() - 1);
            let body = parts[parts.len() - 1];
            around.push((std::mem::replace(&mut inner, body), parts));
        }
        if around.is_empty() || !matches!(self.terms.kind(inner), Kind::Lambda(..) | Kind::Bound(_)) {
            return Ok(None);
        }
        let shifted = arguments.iter().map(|&argument| self.terms.shift_up(argument, binders));
        let shifted = shifted.collect::<Metered<Vec<_>>>()?;
        let mut result = self.terms.apply(inner, &shifted)?;
        for (form, mut parts) in around.into_iter().rev() {
            parts.pop();
            parts.push(result);
            result = self.terms.with_children(form, &parts);
        }
        Ok(Some(result))
    }

    /// Goes under the pattern's binders.
    fn pattern(
        &mut self,
        pattern: &DataPattern,
        names: &mut impl Iterator<Item = Symbol>,
        site: SiteId,
    ) -> PatternId {
        let mut binders: Vec<_> =
            names.take(pattern.binders() as usize).map(|name| self.bind(name, site)).collect();
        // From the last item back, so that what follows an item is built before it.
        let mut built: Vec<PatternId> = Vec::new();
        for &item in pattern.0.iter().rev() {
            let kind = match item {
                PatternItem::Variable => binders.pop().map(PatternKind::Variable),
                PatternItem::As => {
                    binders.pop().zip(built.pop()).map(|(local, inner)| PatternKind::As(local, inner))
                }
                PatternItem::Lazy => built.pop().map(PatternKind::Lazy),
                PatternItem::Bang => built.pop().map(PatternKind::Bang),
                PatternItem::Literal { id, negated, .. } => {
                    Some(PatternKind::Literal(super::literal(self.terms, id, negated)))
                }
                PatternItem::Constructor(constructor) => {
                    let fields = (0..self.terms.constant_info(constructor).arity).map_while(|_| built.pop());
                    Some(PatternKind::Constructor(constructor, fields.collect()))
                }
            };
            let pattern = self.tree.pattern(kind.unwrap_or(PatternKind::Wildcard), self.span);
            if let PatternItem::Literal { annotation, .. } = item {
                self.hint(Hinted::Pattern(pattern), annotation);
            }
            built.push(pattern);
        }
        built[0]
    }
}
