//! Equations, guards and `where` as terms: lambdas over `case`, `if` and `let`.

use super::Quoter;
use crate::deeper;
use crate::tree::{BlockId, Clause, ExprId, Guard, LocalId, PatternId, PatternKind, Target};
use squiggol_vm::budget::Metered;
use squiggol_vm::symbol::Symbol;
use squiggol_vm::term::{
    Alternative, Annotation, Arguments, ConstantId, DataPattern, Kind, Layout, MAX_TUPLE, Note, PatternItem,
    TermId,
};

/// What happens when every guard fails, and the depth that it was built at.
#[derive(Clone, Copy)]
struct Otherwise(TermId, u32);

impl Quoter<'_> {
    pub fn function(&mut self, clauses: &[Clause]) -> Metered<TermId> {
        let (tree, outer) = (self.tree, self.depth);
        let (mut names, mut refutable) = (Vec::new(), Vec::new());
        for column in 0..clauses[0].patterns.len() {
            let kinds = || clauses.iter().map(|clause| &tree[clause.patterns[column]].kind);
            let locals = || {
                kinds().filter_map(
                    |kind| if let PatternKind::Variable(local) = *kind { Some(local) } else { None },
                )
            };
            names.push(locals().next().map_or(self.terms.anonymous, |local| tree[local].name));
            if kinds().all(|kind| matches!(kind, PatternKind::Variable(_) | PatternKind::Wildcard)) {
                self.levels.extend(locals().map(|local| (local, self.depth)));
            } else {
                refutable.push(column);
            }
            self.depth += 1;
        }
        let body = match clauses {
            [only] if refutable.iter().all(|&column| self.is_tuple(only.patterns[column])) => {
                self.take_tuples_apart(only, &refutable, outer)?
            }
            _ if refutable.is_empty() => {
                let end = self.no_equation();
                clauses
                    .iter()
                    .rev()
                    .try_fold(end, |next, clause| Ok(Otherwise(self.right_side(clause, next)?, next.1)))?
                    .0
            }
            _ => {
                let parameters: Vec<_> = refutable
                    .iter()
                    .map(|&column| self.terms.bound((names.len() - 1 - column) as u32))
                    .collect();
                let scrutinee = self.tuple(&parameters);
                self.case(scrutinee, clauses, &refutable)?
            }
        };
        self.depth = outer;
        Ok(names.into_iter().rev().fold(body, |body, name| self.terms.node(Kind::Lambda(name, body))))
    }

    /// Past the largest tuple, the last component holds the rest.
    fn tuple(&mut self, components: &[TermId]) -> TermId {
        let (mut components, rest) =
            (components[..components.len().min(MAX_TUPLE)].to_vec(), components.get(MAX_TUPLE - 1..));
        if let Some(rest) = rest {
            components[MAX_TUPLE - 1] = self.tuple(rest);
        }
        match components[..] {
            [only] => only,
            _ => self.terms.call(ConstantId::tuple(components.len()), &components),
        }
    }

    fn is_tuple(&self, pattern: PatternId) -> bool {
        self.tree.subpatterns(pattern).all(|each| match self.tree[each].kind {
            PatternKind::Constructor(constructor, _) => constructor.tuple_size().is_some(),
            ref kind => {
                matches!(kind, PatternKind::Variable(_) | PatternKind::Wildcard | PatternKind::Lazy(_))
            }
        })
    }

    /// Each parameter has a `case` of its own, so that a β-step can take that tuple apart.
    fn take_tuples_apart(&mut self, clause: &Clause, columns: &[usize], first_level: u32) -> Metered<TermId> {
        let Some((&column, rest)) = columns.split_first() else {
            let end = self.no_equation();
            return self.right_side(clause, end);
        };
        let scrutinee = self.terms.bound(self.depth - 1 - first_level - column as u32);
        self.one_alternative(scrutinee, clause.patterns[column], None, |this| {
            this.take_tuples_apart(clause, rest, first_level)
        })
    }

    fn one_alternative(
        &mut self,
        scrutinee: TermId,
        pattern: PatternId,
        otherwise: Option<Otherwise>,
        body: impl FnOnce(&mut Self) -> Metered<TermId>,
    ) -> Metered<TermId> {
        let (outer, mut names, mut items) = (self.depth, Vec::new(), DataPattern::default());
        self.pattern(pattern, &mut items, &mut names);
        let (mut alternatives, mut parts) =
            (vec![Alternative::new(items, false)], vec![scrutinee, deeper(|| body(self))?]);
        self.depth = outer;
        if let Some(Otherwise(term, depth)) = otherwise {
            names.push(self.terms.anonymous);
            alternatives.push(Alternative::new(DataPattern(vec![PatternItem::Variable]), false));
            parts.push(self.terms.shift_up(term, outer + 1 - depth)?);
        }
        Ok(self.terms.form_of(Layout::Case(alternatives), names, &parts))
    }

    /// The scrutinee is the tuple of the columns.
    pub(super) fn case(
        &mut self,
        scrutinee: TermId,
        clauses: &[Clause],
        columns: &[usize],
    ) -> Metered<TermId> {
        let (outer, mut names, mut alternatives, mut parts) =
            (self.depth, Vec::new(), Vec::new(), vec![scrutinee]);
        for (n, clause) in clauses.iter().enumerate() {
            let mut items = DataPattern::default();
            for (position, &column) in columns.iter().enumerate() {
                let left = columns.len() - position;
                if position % (MAX_TUPLE - 1) == 0 && left > 1 {
                    items.0.push(PatternItem::Constructor(ConstantId::tuple(left.min(MAX_TUPLE))));
                }
                self.pattern(clause.patterns[column], &mut items, &mut names);
            }
            let can_fail = !clause
                .bodies
                .iter()
                .any(|guarded| guarded.guards.iter().all(|&guard| self.always_holds(guard)));
            let falls_through = can_fail && n + 1 < clauses.len();
            let mut otherwise = self.no_equation();
            if falls_through {
                self.bind(None, &mut names);
                otherwise = Otherwise(self.terms.bound(0), self.depth);
            }
            parts.push(self.right_side(clause, otherwise)?);
            alternatives.push(Alternative::new(items, falls_through));
            self.depth = outer;
        }
        Ok(self.terms.form_of(Layout::Case(alternatives), names, &parts))
    }

    fn no_equation(&mut self) -> Otherwise {
        let undefined = self.env.find_prelude(self.terms, "undefined").unwrap_or(ConstantId::UNIT);
        Otherwise(self.terms.noted(Kind::Constant(undefined, Annotation::NONE), Note::Guard), self.depth)
    }

    fn always_holds(&self, guard: Guard) -> bool {
        match guard {
            Guard::Test(test) => {
                self.prelude_name(test) == Some("otherwise")
                    || self.tree.as_global(test) == Some(ConstantId::TRUE)
            }
            Guard::Let(_) => true,
            Guard::Bind(..) => false,
        }
    }

    fn right_side(&mut self, clause: &Clause, otherwise: Otherwise) -> Metered<TermId> {
        let bodies = |this: &mut Self| {
            let mut next = otherwise;
            for guarded in clause.bodies.iter().rev() {
                next = Otherwise(this.guards(&guarded.guards, guarded.body, next)?, this.depth);
            }
            Ok(next.0)
        };
        match clause.locals {
            Some(block) => self.block(block, bodies),
            None => bodies(self),
        }
    }

    fn guards(&mut self, guards: &[Guard], body: ExprId, otherwise: Otherwise) -> Metered<TermId> {
        let Some((&guard, later)) = guards.split_first() else { return self.expr(body) };
        let rest = |this: &mut Self| deeper(|| this.guards(later, body, otherwise));
        match guard {
            Guard::Let(block) => self.block(block, rest),
            _ if self.always_holds(guard) => rest(self),
            Guard::Bind(pattern, value) => {
                let scrutinee = self.expr(value)?;
                self.one_alternative(scrutinee, pattern, Some(otherwise), rest)
            }
            Guard::Test(test) => {
                let (mut condition, mut later) = (self.expr(test)?, later);
                while let (Some(and), [Guard::Test(test), after @ ..]) =
                    (self.env.find_prelude(self.terms, "&&"), later)
                {
                    let operands = [condition, self.expr(*test)?];
                    (condition, later) = (self.terms.call(and, &operands), after);
                }
                let parts = [
                    condition,
                    deeper(|| self.guards(later, body, otherwise))?,
                    self.terms.shift_up(otherwise.0, self.depth - otherwise.1)?,
                ];
                let head = self.terms.noted(Kind::Constant(ConstantId::IF, Annotation::NONE), Note::Guard);
                Ok(self.terms.spine(head, &parts))
            }
        }
    }

    pub(super) fn block(
        &mut self,
        block: BlockId,
        body: impl FnOnce(&mut Self) -> Metered<TermId>,
    ) -> Metered<TermId> {
        let (tree, outer, mut names, mut patterns) = (self.tree, self.depth, Vec::new(), Vec::new());
        for &binding in &tree[block].bindings {
            let mut items = DataPattern::default();
            match tree[binding].target {
                Target::Pattern(pattern) => self.pattern(pattern, &mut items, &mut names),
                _ => {
                    self.bind(tree.bound_by(binding).pop(), &mut names);
                    items.0.push(PatternItem::Variable);
                }
            }
            patterns.push(items);
        }
        if patterns.is_empty() {
            return body(self);
        }
        let parts =
            tree[block].bindings.iter().map(|&binding| deeper(|| self.function(&tree[binding].clauses)));
        let mut parts = parts.collect::<Metered<Arguments>>()?;
        parts.push(body(self)?);
        self.depth = outer;
        Ok(self.terms.form_of(Layout::Let { patterns, binders: names.len() as u32 }, names, &parts))
    }

    fn bind(&mut self, local: Option<LocalId>, names: &mut Vec<Symbol>) {
        names.push(local.map_or(self.terms.anonymous, |local| self.tree[local].name));
        self.levels.extend(local.map(|local| (local, self.depth)));
        self.depth += 1;
    }

    /// Adds the pattern's items, and goes under its binders.
    fn pattern(&mut self, pattern: PatternId, items: &mut DataPattern, names: &mut Vec<Symbol>) {
        let (tree, typing) = (self.tree, self.typing);
        for each in tree.subpatterns(pattern) {
            let (item, binder) = match tree[each].kind {
                PatternKind::Variable(local) => (PatternItem::Variable, Some(Some(local))),
                PatternKind::Wildcard | PatternKind::Code(_) => (PatternItem::Variable, Some(None)),
                PatternKind::As(local, _) => (PatternItem::As, Some(Some(local))),
                PatternKind::Constructor(constructor, _) => (PatternItem::Constructor(constructor), None),
                PatternKind::Lazy(_) => (PatternItem::Lazy, None),
                PatternKind::Bang(_) => (PatternItem::Bang, None),
                PatternKind::Literal(ref literal) => {
                    let (number, annotation) =
                        self.literal(literal, typing.literal_patterns.get(&each).copied().as_slice());
                    let (literal, negated) = number.literal();
                    (
                        PatternItem::Literal { id: self.terms.intern_literal(literal), negated, annotation },
                        None,
                    )
                }
            };
            items.0.push(item);
            binder.into_iter().for_each(|local| self.bind(local, names));
        }
    }
}
