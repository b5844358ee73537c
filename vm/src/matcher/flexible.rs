//! Compiles a pattern variable applied to arguments.

use super::compile::{Compiler, Goal};
use super::instruction::{Argument, BinderPlace, Flexible, Instruction, Register};
use super::occurrences::{mentions_any, occurs};
use crate::budget::{Metered, Walk};
use crate::symbol::Symbol;
use crate::term::{Alternative, ConstantId, DataPattern, Index, Kind, Layout, PatternItem, TermId, Visit};

/// The application with its tuples spread out.
struct Spread {
    variable: u32,
    written: Vec<TermId>,
    arguments: Vec<TermId>,
}

impl Compiler<'_> {
    /// Compiles the goal if its arguments are distinct rigid terms that must be abstracted wherever
    /// they occur, none inside another. It then has at most one solution.
    pub fn deterministic_goal(&mut self, goal: Goal) -> Metered<bool> {
        let spread = self.spread(goal)?;
        let forbidden = self.forbidden(goal, spread.variable);
        for (n, &argument) in spread.arguments.iter().enumerate() {
            if !self.is_rigid_and_ground(argument) || !mentions_any(self.terms, argument, &forbidden)? {
                return Ok(false);
            }
            for (other, &outer) in spread.arguments.iter().enumerate() {
                if other != n && occurs(self.terms, argument, outer)? {
                    return Ok(false);
                }
            }
        }
        let is_own_index =
            |(n, &each): (usize, &TermId)| self.terms.kind(each) == Kind::Bound(Index(n as u32));
        let takes_all_binders = spread.arguments.len() as u32 == goal.depth
            && spread.arguments.iter().rev().enumerate().all(is_own_index);
        let flexible = self.describe(goal, spread.variable, &spread.arguments, false)?;
        let (from, to) = (goal.from, self.registers(1));
        if takes_all_binders {
            self.emit(Instruction::Wrap { from, flexible, to });
        } else {
            self.emit(Instruction::Abstract { from, flexible, to });
        }
        let order: Vec<_> = (0..spread.arguments.len()).collect();
        self.finish(goal, &spread, &order, to, if takes_all_binders { 0 } else { goal.depth })?;
        Ok(true)
    }

    /// Compiles the specification's rule for `F E`, once for each argument from the last.
    pub fn searching_goal(&mut self, goal: Goal) -> Metered<()> {
        let spread = self.spread(goal)?;
        let mut order: Vec<_> = (0..spread.arguments.len()).collect();
        // Rigid arguments give the same solutions in any order. Taking `f x` before `x` finds those
        // that abstract more first, and leaves no occurrence of `x` that nothing can take.
        if !self.seen[spread.variable as usize]
            && spread.arguments.iter().all(|&each| self.is_rigid_and_ground(each))
        {
            order.sort_by_key(|&n| self.terms.facts(spread.arguments[n]).size);
        }
        let arguments: Vec<_> = order.iter().map(|&n| spread.arguments[n]).collect();
        let two_step = arguments.iter().map(|&each| self.is_two_step(each)).collect::<Metered<Vec<_>>>()?;
        let guided = arguments == spread.written && !two_step.contains(&true);
        let flexible = self.describe(goal, spread.variable, &arguments, guided)?;
        let mut from = goal.from;
        for (n, &pattern) in arguments.iter().enumerate().rev() {
            let (argument, to) = (n as u32, self.registers(1));
            if two_step[n] {
                self.emit(Instruction::Instances { from, flexible, argument, to });
            } else {
                self.emit(Instruction::Choose { from, flexible, argument });
                let subterm = self.pattern.flexibles[flexible as usize].arguments[n].subterm;
                self.whole_goal(Goal { pattern, from: subterm, ..goal })?;
                self.emit(Instruction::Subset { from, flexible, argument, to });
            }
            from = to;
        }
        self.finish(goal, &spread, &order, from, goal.depth)
    }

    fn is_rigid_and_ground(&self, argument: TermId) -> bool {
        !self.terms.facts(argument).has_unknown() && !matches!(self.terms.kind(argument), Kind::Lambda(..))
    }

    /// A lambda with no pattern variable that uses all its parameters, and something else too.
    fn is_two_step(&mut self, argument: TermId) -> Metered<bool> {
        let (parameters, body) = self.terms.under_lambdas(argument, usize::MAX);
        if parameters == 0 || self.terms.facts(body).has_unknown() {
            return Ok(false);
        }
        for index in 0..parameters as u32 {
            if !self.terms.mentions(body, index..index + 1)? {
                return Ok(false);
            }
        }
        self.terms.search(argument, |terms, term, depth| match terms.kind(term) {
            Kind::Constant(..) | Kind::Literal(..) | Kind::Free(_) => Visit::Found,
            Kind::Bound(Index(index)) if index >= depth => Visit::Found,
            _ => Visit::Descend,
        })
    }

    /// What the variable's value may not mention.
    fn forbidden(&mut self, goal: Goal, variable: u32) -> Vec<TermId> {
        let mut leaves: Vec<_> = (0..goal.depth).map(|index| self.terms.bound(index)).collect();
        if self.pattern.required[variable as usize] {
            leaves.extend(self.pattern.universals.iter().map(|&each| self.terms.node(Kind::Free(each))));
        }
        leaves
    }

    fn describe(&mut self, goal: Goal, variable: u32, patterns: &[TermId], guided: bool) -> Metered<u32> {
        let mut must_vanish = self.forbidden(goal, variable);
        let mut arguments = Vec::new();
        for &pattern in patterns {
            let (name, binder) = self.parameter_name(goal, pattern);
            let (subterm, guided) = (self.registers(1), self.registers(1));
            arguments.push(Argument {
                pattern,
                subterm,
                guided,
                must_vanish: must_vanish.clone(),
                name,
                binder,
            });
            let unknowns = self.terms.leaves(pattern, |kind| matches!(kind, Kind::Unknown(_)))?;
            let takes_universals = unknowns
                .iter()
                .any(|&each| matches!(self.terms.kind(each), Kind::Unknown(n) if !self.pattern.required[n as usize]));
            for leaf in std::mem::take(&mut must_vanish) {
                let is_universal = matches!(self.terms.kind(leaf), Kind::Free(_));
                if !(is_universal && takes_universals || mentions_any(self.terms, pattern, &[leaf])?) {
                    must_vanish.push(leaf);
                }
            }
        }
        self.pattern.flexibles.push(Flexible { variable, depth: goal.depth, arguments, guided });
        Ok(self.pattern.flexibles.len() as u32 - 1)
    }

    fn parameter_name(&mut self, goal: Goal, argument: TermId) -> (Symbol, Option<BinderPlace>) {
        let facts = self.terms.facts(argument);
        let name = match self.terms.kind(argument) {
            Kind::Bound(Index(index)) => {
                let mut binders = std::iter::successors(goal.binders, |&binder| self.binders[binder].outer);
                if let Some(binder) = binders.nth(index as usize) {
                    return (self.binders[binder].name, Some(self.binders[binder].place));
                }
                "x"
            }
            Kind::Free(variable) => return (self.terms.variable_name(variable), None),
            Kind::Lambda(..) => "f",
            // Typically the result of a recursive call.
            _ if facts.has_free() || facts.loose_range > 0 => "r",
            _ => "x",
        };
        (self.terms.symbols.intern(name), None)
    }

    fn spread(&mut self, goal: Goal) -> Metered<Spread> {
        let Kind::Unknown(variable) = self.terms.head(goal.pattern) else { unreachable!("a flexible goal") };
        let (mut written, mut arguments) = (Vec::new(), Vec::new());
        for argument in self.terms.arguments(goal.pattern) {
            written.push(self.terms.eta_head(argument)?);
            self.spread_argument(argument, &mut arguments, &mut Vec::new())?;
        }
        Ok(Spread { variable, written, arguments })
    }

    /// A tuple of bare variables is not spread: it can only be meant to find a tuple in the term.
    fn spread_argument(
        &mut self,
        term: TermId,
        into: &mut Vec<TermId>,
        items: &mut Vec<PatternItem>,
    ) -> Metered<()> {
        let term = self.terms.eta_head(term)?;
        let components = self.terms.tuple_components(term).map(|components| {
            components.iter().map(|&each| self.terms.eta_head(each)).collect::<Metered<Vec<_>>>()
        });
        match components.transpose()? {
            Some(components)
                if !components.iter().all(|&each| matches!(self.terms.kind(each), Kind::Unknown(_))) =>
            {
                items.push(PatternItem::Constructor(ConstantId::tuple(components.len())));
                components
                    .iter()
                    .try_for_each(|&each| self.descend(|this| this.spread_argument(each, into, items)))
            }
            _ => {
                items.push(PatternItem::Variable);
                into.push(term);
                Ok(())
            }
        }
    }

    /// Binds the variable to the function in `from`, which takes the spread arguments in `order`.
    fn finish(
        &mut self,
        goal: Goal,
        spread: &Spread,
        order: &[usize],
        mut from: Register,
        depth: u32,
    ) -> Metered<()> {
        if spread.arguments != spread.written || !order.is_sorted() {
            let (adapter, to) = (self.adapter(goal, spread, order)?, self.registers(1));
            self.emit(Instruction::Repack { from, adapter, to });
            from = to;
        }
        self.bind(from, spread.variable, depth, spread.written.len() as u32);
        Ok(())
    }

    /// For `op a (f x, g x)`, the term `\h a (u, v) -> h a u v`.
    fn adapter(&mut self, goal: Goal, spread: &Spread, order: &[usize]) -> Metered<TermId> {
        let (mut levels, mut parameters, mut depth) = (Vec::new(), Vec::new(), 1);
        for &written in &spread.written {
            let (mut components, mut items) = (Vec::new(), Vec::new());
            self.spread_argument(written, &mut components, &mut items)?;
            depth += (items.len() > 1) as u32;
            levels.extend(depth..depth + components.len() as u32);
            depth += components.len() as u32;
            let names: Vec<_> = components.iter().map(|&each| self.parameter_name(goal, each).0).collect();
            parameters.push((names, items));
        }
        let arguments: Vec<_> = order.iter().map(|&n| self.terms.bound(depth - 1 - levels[n])).collect();
        let function = self.terms.bound(depth - 1);
        let mut body = self.terms.spine(function, &arguments);
        for (names, items) in parameters.into_iter().rev() {
            let mut name = names[0];
            if items.len() > 1 {
                let layout = Layout::Case(vec![Alternative::new(DataPattern(items), false)]);
                let tuple = self.terms.bound(0);
                (body, name) = (self.terms.form_of(layout, names, &[tuple, body]), self.terms.anonymous);
            }
            body = self.terms.node(Kind::Lambda(name, body));
        }
        Ok(self.terms.node(Kind::Lambda(self.terms.anonymous, body)))
    }
}
