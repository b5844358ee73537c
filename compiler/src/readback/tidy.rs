//! Turns lambdas over `case`, `if` and `let` into equations, guards and `where`.
//!
//! Every binder is a local of its own until it is printed, so bindings can move and blocks can
//! merge without capturing anything.

use super::split::MOST_SPLITS;
use super::{Reader, Style};
use crate::deeper;
use crate::tree::{
    Binding, BindingId, Block, BlockId, Clause, ExprId, ExprKind, Guard, Guarded, LocalId, PatternId,
    PatternKind, Role, Target,
};
use crate::walk::Node;
use hashbrown::HashSet;
use squiggol_vm::term::ConstantId;

/// A chain of guards, as `if`s with `let`s between them.
struct Chain {
    bindings: Vec<BindingId>,
    guarded: Vec<Guarded>,
    last: ExprId,
}

/// What comes after a clause.
#[derive(Clone, Copy, PartialEq)]
enum Sequel {
    Nothing,
    /// Other clauses, which it never goes on to.
    Others,
    /// Other clauses, which it goes on to when its guards all fail.
    Fallback,
}

impl Reader<'_> {
    pub(super) fn tidy(&mut self, expr: ExprId) {
        deeper(|| self.tidy_node(expr));
    }

    fn tidy_node(&mut self, expr: ExprId) {
        match self.tree[expr].kind.clone() {
            ExprKind::Lambda(_) => {
                let (mut patterns, mut body) = self.parameters(expr);
                while let Some((columns, clauses)) = self.as_equations(&patterns, body)
                    && let [only] = &clauses[..]
                    && !self.falls_through(only)
                {
                    (patterns, body) =
                        (self.merge_patterns(&patterns, &columns, only.patterns[0]), only.bodies[0].body);
                }
                self.tidy(body);
                self.tree[expr].kind = ExprKind::Lambda(Box::new(Clause::plain(patterns, body, self.span)));
            }
            ExprKind::Let(mut block, mut body) => {
                if self.style == Style::Program
                    && let (bindings, inner) = self.under_lets(expr, |_| true)
                    && inner != expr
                {
                    (block, body) = (self.block(bindings), inner);
                    self.tree[expr].kind = ExprKind::Let(block, body);
                }
                self.tidy_bindings(&self.tree[block].bindings.clone());
                self.tidy(body);
            }
            ExprKind::Case(scrutinee, clauses) => self.tree[expr].kind = self.case(scrutinee, clauses),
            _ => {
                let mut children = Vec::new();
                self.tree.children(Node::Expr(expr), &mut children);
                for child in children {
                    if let Node::Expr(child) = child {
                        self.tidy(child);
                    }
                }
            }
        }
    }

    fn tidy_bindings(&mut self, bindings: &[BindingId]) {
        for &binding in bindings {
            let value = self.tree[binding].clauses[0].bodies[0].body;
            self.tree[binding].clauses = match self.tree[binding].target {
                Target::Pattern(_) => {
                    vec![self.clause(Vec::new(), Vec::new(), value, Sequel::Nothing, false)]
                }
                _ => deeper(|| self.local_equations(value)),
            };
        }
    }

    /// The parameters of the lambdas at the root, and the body under them.
    fn parameters(&self, mut expr: ExprId) -> (Vec<PatternId>, ExprId) {
        let mut patterns = Vec::new();
        while let ExprKind::Lambda(clause) = &self.tree[expr].kind {
            patterns.extend(&clause.patterns);
            expr = clause.bodies[0].body;
        }
        (patterns, expr)
    }

    /// The bindings of the `let`s at the root that pass the test, and the body under them.
    fn under_lets(&self, mut expr: ExprId, can_move: impl Fn(BindingId) -> bool) -> (Vec<BindingId>, ExprId) {
        let mut bindings = Vec::new();
        // In a strict language a binding is evaluated where it stands.
        let is_lazy =
            |binding| !self.is_strict(binding) && (!self.terms.is_strict || self.is_function(binding));
        while let ExprKind::Let(block, body) = self.tree[expr].kind
            && self.tree[block].bindings.iter().all(|&binding| is_lazy(binding) && can_move(binding))
        {
            bindings.extend(&self.tree[block].bindings);
            expr = body;
        }
        (bindings, expr)
    }

    fn is_function(&self, binding: BindingId) -> bool {
        matches!(self.tree[self.tree[binding].clauses[0].bodies[0].body].kind, ExprKind::Lambda(_))
    }

    fn is_strict(&self, binding: BindingId) -> bool {
        matches!(self.tree[binding].target, Target::Pattern(pattern) if matches!(self.tree[pattern].kind, PatternKind::Bang(_)))
    }

    /// A top-level definition, whose `let`s become its `where`. Functions may go under its
    /// parameters, since they hold no work to repeat.
    pub(super) fn equations(&mut self, value: ExprId) -> Vec<Clause> {
        let (functions, inner) = self.under_lets(value, |binding| self.is_function(binding));
        self.equations_with(functions, inner, true)
    }

    fn local_equations(&mut self, value: ExprId) -> Vec<Clause> {
        self.equations_with(Vec::new(), value, false)
    }

    fn equations_with(&mut self, outer: Vec<BindingId>, value: ExprId, prefers_where: bool) -> Vec<Clause> {
        let (mut patterns, mut body) = self.parameters(value);
        while let Some((columns, clauses)) = self.as_equations(&patterns, body) {
            if let [only] = &clauses[..]
                && !self.falls_through(only)
            {
                (patterns, body) =
                    (self.merge_patterns(&patterns, &columns, only.patterns[0]), only.bodies[0].body);
                continue;
            }
            if !outer.is_empty() || !clauses.iter().all(|clause| self.fits_guards(clause)) {
                break;
            }
            let (depth, mut equations) =
                (if self.are_disjoint(&clauses) { MOST_SPLITS } else { 0 }, Vec::new());
            for (n, alternative) in clauses.iter().enumerate() {
                let own = self.merge_patterns(&patterns, &columns, alternative.patterns[0]);
                let parts = self.split((own, alternative.bodies[0].body), depth);
                let last = parts.len() - 1;
                for (part, (own, body)) in parts.into_iter().enumerate() {
                    let sequel = if part == last { self.sequel(&clauses, n) } else { Sequel::Others };
                    let mut clause = self.clause(own, Vec::new(), body, sequel, prefers_where);
                    self.hide_unused_parameters(&mut clause, &patterns);
                    equations.push(clause);
                }
            }
            return equations;
        }
        vec![self.clause(patterns, outer, body, Sequel::Nothing, prefers_where)]
    }

    /// If the body is a `case` on parameters that nothing else uses: their positions, and the alternatives.
    fn as_equations(&self, parameters: &[PatternId], body: ExprId) -> Option<(Vec<usize>, Vec<Clause>)> {
        let tree = &*self.tree;
        let ExprKind::Case(scrutinee, clauses) = &tree[body].kind else { return None };
        let position = |expr: ExprId| {
            let ExprKind::Local(local) = tree[expr].kind else { return None };
            parameters.iter().position(|&each| matches!(tree[each].kind, PatternKind::Variable(own) if own == local && tree[own].uses == 1))
        };
        let (head, components) = tree.spine(*scrutinee);
        let columns: Vec<_> = match tree.as_global(head).and_then(ConstantId::tuple_size) {
            Some(size) if size == components.len() => {
                components.into_iter().map(position).collect::<Option<_>>()?
            }
            _ => vec![position(*scrutinee)?],
        };
        let splits = |clause: &Clause| {
            columns.len() == 1 || matches!(tree[clause.patterns[0]].kind, PatternKind::Constructor(..))
        };
        // Patterns are matched from the left, so none that can fail may stand after these.
        let is_variable = |pattern: PatternId| matches!(tree[pattern].kind, PatternKind::Variable(_));
        let is_in_order = parameters[columns[0]..].iter().all(|&each| match tree[each].kind {
            PatternKind::Bang(inner) => is_variable(inner),
            _ => is_variable(each),
        });
        (columns.is_sorted() && is_in_order && !clauses.is_empty() && clauses.iter().all(splits))
            .then(|| (columns, clauses.clone()))
    }

    fn merge_patterns(
        &self,
        parameters: &[PatternId],
        columns: &[usize],
        pattern: PatternId,
    ) -> Vec<PatternId> {
        let mut merged = parameters.to_vec();
        match &self.tree[pattern].kind {
            PatternKind::Constructor(_, fields) if columns.len() > 1 => {
                std::iter::zip(columns, fields).for_each(|(&column, &field)| merged[column] = field)
            }
            _ => merged[columns[0]] = pattern,
        }
        merged
    }

    fn hide_unused_parameters(&mut self, clause: &mut Clause, parameters: &[PatternId]) {
        let mut roots = Vec::new();
        crate::walk::clause_children(clause, &mut roots);
        let mentions = roots.into_iter().flat_map(|root| self.tree.expressions(root));
        let used: HashSet<_> = mentions
            .filter_map(|(_, kind)| if let ExprKind::Local(local) = *kind { Some(local) } else { None })
            .collect();
        for (pattern, parameter) in std::iter::zip(&mut clause.patterns, parameters) {
            if pattern == parameter
                && matches!(self.tree[*pattern].kind, PatternKind::Variable(local) if !used.contains(&local))
            {
                *pattern = self.tree.pattern(PatternKind::Wildcard, self.span);
            }
        }
    }

    pub(super) fn falls_through(&self, clause: &Clause) -> bool {
        self.later.get(&clause.patterns[0]).is_some_and(|&later| self.tree[later].uses > 0)
    }

    fn sequel(&self, clauses: &[Clause], n: usize) -> Sequel {
        match self.falls_through(&clauses[n]) {
            true => Sequel::Fallback,
            false if n + 1 < clauses.len() => Sequel::Others,
            false => Sequel::Nothing,
        }
    }

    /// With `is_forced`, any `if` counts as a guard.
    fn chain(&self, body: ExprId, is_forced: bool) -> Chain {
        let mut chain = Chain { bindings: Vec::new(), guarded: Vec::new(), last: body };
        loop {
            let (bindings, inner) = self.under_lets(chain.last, |_| true);
            match self.tree[inner].kind {
                ExprKind::If([condition, body, last]) if is_forced || self.guards.contains(&condition) => {
                    chain.bindings.extend(bindings);
                    chain.guarded.push(Guarded { guards: vec![Guard::Test(condition)], body });
                    chain.last = last;
                }
                _ => return chain,
            }
        }
    }

    /// Whether the alternative goes on to the later ones only where its guards all fail.
    fn fits_guards(&self, clause: &Clause) -> bool {
        let Some(&later) = self.later.get(&clause.patterns[0]).filter(|_| self.falls_through(clause)) else {
            return true;
        };
        let chain = self.chain(clause.bodies[0].body, true);
        self.tree[later].uses == 1
            && !chain.guarded.is_empty()
            && matches!(self.tree[chain.last].kind, ExprKind::Local(last) if last == later)
    }

    fn clause(
        &mut self,
        patterns: Vec<PatternId>,
        mut bindings: Vec<BindingId>,
        body: ExprId,
        sequel: Sequel,
        prefers_where: bool,
    ) -> Clause {
        let falls_through = sequel == Sequel::Fallback;
        let mut chain = self.chain(body, falls_through);
        let (own, last) = self.under_lets(chain.last, |_| true);
        let has_helper = self.style == Style::Program && own.iter().any(|&each| self.is_function(each));
        if prefers_where && chain.guarded.is_empty() || has_helper && !falls_through {
            chain.bindings.extend(own);
            chain.last = last;
        }
        // Failing guards go on to the next clause, so `undefined` is left out only where there is none.
        let is_the_end = sequel == Sequel::Nothing && self.guards.contains(&chain.last);
        if chain.guarded.is_empty() || !falls_through && !is_the_end {
            let otherwise = (!chain.guarded.is_empty())
                .then(|| Guard::Test(self.tree.expr(ExprKind::Global(ConstantId::TRUE), self.span)));
            chain.guarded.push(Guarded { guards: otherwise.into_iter().collect(), body: chain.last });
        }
        bindings.extend(chain.bindings);
        self.tidy_bindings(&bindings);
        for guarded in &chain.guarded {
            guarded.guards.iter().for_each(|guard| {
                if let Guard::Test(test) = *guard {
                    self.tidy(test)
                }
            });
            self.tidy(guarded.body);
        }
        let locals = (!bindings.is_empty()).then(|| self.block(bindings));
        Clause { patterns, unknowns: Vec::new(), locals, bodies: chain.guarded, span: self.span }
    }

    fn block(&mut self, bindings: Vec<BindingId>) -> BlockId {
        self.tree.add_block(Block { bindings, ..Block::default() })
    }

    fn case(&mut self, scrutinee: ExprId, mut clauses: Vec<Clause>) -> ExprKind {
        if let Some(at) = clauses.iter().position(|clause| !self.fits_guards(clause)) {
            let rest = clauses.split_off(at + 1);
            let split = self.name_later_alternatives(scrutinee, clauses, rest);
            self.tidy(split);
            return self.tree[split].kind.clone();
        }
        self.tidy(scrutinee);
        let alternative = |n: usize| {
            self.clause(
                clauses[n].patterns.clone(),
                Vec::new(),
                clauses[n].bodies[0].body,
                self.sequel(&clauses, n),
                false,
            )
        };
        ExprKind::Case(scrutinee, (0..clauses.len()).map(alternative).collect())
    }

    /// `let { s = scrutinee; later = case s of rest } in case s of { first; _ -> later }`.
    fn name_later_alternatives(
        &mut self,
        scrutinee: ExprId,
        mut first: Vec<Clause>,
        rest: Vec<Clause>,
    ) -> ExprId {
        let (span, value) =
            (self.span, self.tree.local(self.terms.symbols.intern("s"), Role::Value, self.span));
        let later = self.later.remove(&first[first.len() - 1].patterns[0]).unwrap_or(value);
        let [one, other, fallback] = [value, value, later].map(|local| {
            let mention = self.mention(local);
            self.tree.expr(mention, span)
        });
        first.push(Clause::plain(vec![self.tree.pattern(PatternKind::Wildcard, span)], fallback, span));
        let [first, rest] = [(one, first), (other, rest)]
            .map(|(scrutinee, clauses)| self.tree.expr(ExprKind::Case(scrutinee, clauses), span));
        let rest = if self.terms.is_strict { self.delayed(later, rest, first) } else { rest };
        let bindings = [(value, scrutinee), (later, rest)].map(|(local, value)| {
            self.tree.add_binding(Binding {
                target: Target::Local(local),
                clauses: vec![Clause::plain(Vec::new(), value, span)],
                span,
            })
        });
        let block = self.block(bindings.to_vec());
        self.tree.expr(ExprKind::Let(block, first), span)
    }

    /// A strict language would evaluate the binding at once. So it becomes a function of `()`, and each use a call.
    fn delayed(&mut self, local: LocalId, value: ExprId, scope: ExprId) -> ExprId {
        let is_use = |kind: &ExprKind| matches!(*kind, ExprKind::Local(each) if each == local);
        let uses = self.tree.expressions(Node::Expr(scope)).filter(|(_, kind)| is_use(kind));
        for (mention, kind) in Vec::from_iter(uses.map(|(mention, kind)| (mention, kind.clone()))) {
            let [function, unit] =
                [kind, ExprKind::Global(ConstantId::UNIT)].map(|kind| self.tree.expr(kind, self.span));
            self.tree[mention].kind = ExprKind::Apply(function, vec![unit]);
        }
        let ignored = self.tree.pattern(PatternKind::Wildcard, self.span);
        self.tree.expr(ExprKind::Lambda(Box::new(Clause::plain(vec![ignored], value, self.span))), self.span)
    }
}
