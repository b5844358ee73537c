//! Quotes, code patterns and `letm`.

use super::core::{Core, CoreId, Match, Variable};
use super::patterns::Commitment;
use super::{Lowering, StepSite};
use crate::error::Result;
use crate::ground;
use crate::quote::{Hole, Purpose, Quoter};
use crate::tree::{Clause, Equation, ExprId, ExprKind, LocalId};
use crate::walk::Node;
use squiggol_vm::bytecode::{Primitive, stubs};
use squiggol_vm::machine::Value;
use squiggol_vm::matcher::{ClauseIndex, Pattern, Problem};
use squiggol_vm::term::{Code, Kind, Template, TermId};
use std::sync::Arc;

/// The variables of some patterns; `None` for a `_`.
type Unknowns = Vec<Option<LocalId>>;

impl Lowering<'_> {
    pub(super) fn quote(&mut self, expr: ExprId) -> Result<CoreId> {
        self.code(expr, &mut Vec::new())
    }

    /// Builds the code of a quote or of a pattern. Code with no holes is a constant.
    fn code(&mut self, expr: ExprId, unknowns: &mut Unknowns) -> Result<CoreId> {
        let mut quoter = Quoter::new(self.env, self.tree, self.typing, self.terms, Purpose::Quote);
        (quoter.types, quoter.unknowns) = (std::mem::take(&mut self.types), std::mem::take(unknowns));
        let term = quoter.expr(expr)?;
        let Quoter { types, holes, unknowns: all, binder_parameters, renames, .. } = quoter;
        (self.types, *unknowns) = (types, all);
        self.binder_parameters.extend(binder_parameters);
        if holes.is_empty() {
            return Ok(self.constant_code(term));
        }
        let values = holes.iter().map(|hole| self.hole(hole)).collect::<Result<Vec<_>>>()?;
        if let (Kind::Hole(0), &[only]) = (self.terms.kind(term), &values[..]) {
            return Ok(only);
        }
        let spliced: Vec<_> = holes.iter().map(|hole| matches!(hole, Hole::Splice(..))).collect();
        let renames = renames
            .into_iter()
            .filter(|&(variable, rename)| self.binder_parameters.contains(&(variable, rename.parameter)));
        let template =
            Template::new(self.terms, term, &spliced, renames.map(|(_, rename)| rename).collect())?;
        self.program.templates.push(template);
        Ok(self.cores.add(Core::Quote(self.program.templates.len() as u32 - 1, values)))
    }

    fn constant_code(&mut self, term: TermId) -> CoreId {
        self.cores.add(Core::Value(Value::code(Code::closed(term))))
    }

    fn hole(&mut self, hole: &Hole) -> Result<CoreId> {
        match *hole {
            Hole::Typed(_) => unreachable!("only a host's term has these"),
            Hole::Code(local) => Ok(self.cores.mention(self.locals[&local])),
            Hole::Splice(expr, ref binders) if binders.is_empty() => self.expr(expr),
            Hole::Splice(expr, ref binders) => {
                let fresh = self.fresh_variables(binders);
                let mut operands = vec![self.expr(expr)?];
                operands.extend(fresh.iter().map(|&(variable, _)| self.cores.mention(variable)));
                let function = self.cores.add(Core::Primitive(Primitive::Abstract, operands));
                Ok(self.all_strictly(fresh, function))
            }
            Hole::Lift(expr) => {
                let ExprKind::Lift(variable) = self.tree[expr].kind else {
                    unreachable!("the hole is a lift's")
                };
                let (value, ty) = (self.expr(variable)?, self.ground(self.typing.types_at(expr, None))[0]);
                let operands = vec![
                    self.cores.call(stubs::DEEPEN, vec![value]),
                    self.cores.add(Core::Value(Value::index(ground::known(self.terms, ty).0))),
                ];
                Ok(self.cores.add(Core::Primitive(Primitive::Lift, operands)))
            }
        }
    }

    /// Makes each local stand for the code of a new variable.
    fn fresh_variables(&mut self, locals: &[LocalId]) -> Vec<(Variable, CoreId)> {
        let variables = self.bind_unknowns(&locals.iter().copied().map(Some).collect());
        std::iter::zip(variables, locals)
            .map(|(variable, &local)| (variable, self.cores.add(Core::Fresh(self.tree[local].name))))
            .collect()
    }

    fn bind_unknowns(&mut self, unknowns: &Unknowns) -> Vec<Variable> {
        let variables = self.cores.variables(unknowns.len());
        self.locals.extend(
            std::iter::zip(unknowns, &variables).filter_map(|(&local, &variable)| Some((local?, variable))),
        );
        variables
    }

    fn names(&self, unknowns: &Unknowns) -> Vec<squiggol_vm::symbol::Symbol> {
        unknowns
            .iter()
            .map(|local| local.map_or(self.terms.anonymous, |local| self.tree[local].name))
            .collect()
    }

    fn required(&self, unknowns: &Unknowns) -> Vec<bool> {
        unknowns.iter().map(|local| local.is_some_and(|local| self.tree[local].uses > 0)).collect()
    }

    /// A guard on a solution. It has a search of its own, so that one which fails does not hold.
    pub(super) fn filter(&mut self, test: ExprId) -> Result<CoreId> {
        let condition = self.expr(test)?;
        if matches!(self.cores[condition], Core::Value(_)) {
            return Ok(condition);
        }
        let parameter = self.cores.variables(1);
        let function = self.cores.closure(parameter, condition);
        self.prelude_call("holds", &[], vec![function])
    }

    /// A clause whose other patterns have matched. Its code patterns are one problem.
    pub(super) fn code_clause(&mut self, clause: &Clause, code: &[(Variable, ExprId)]) -> Result<CoreId> {
        let mut unknowns: Unknowns = clause.unknowns.iter().copied().map(Some).collect();
        let patterns =
            code.iter().map(|&(_, pattern)| self.code(pattern, &mut unknowns)).collect::<Result<Vec<_>>>()?;
        let (required, variables) = (self.required(&unknowns), self.bind_unknowns(&unknowns));
        let constant = |&pattern: &CoreId| {
            if let Core::Value(value) = self.cores[pattern] {
                value.as_code().map(|code| code.term)
            } else {
                None
            }
        };
        let (mut operands, mut built) =
            (code.iter().map(|&(subject, _)| subject).collect::<Vec<_>>(), Vec::new());
        let pattern = match patterns.iter().map(constant).collect::<Option<Vec<_>>>() {
            Some(terms) => {
                let problem = Problem { patterns: &terms, required: &required, universals: &[] };
                Some((Arc::new(Pattern::compile(self.terms, problem)?), terms[0]))
            }
            None => {
                built.extend(std::iter::zip(self.cores.variables(patterns.len()), patterns));
                operands.extend(built.iter().map(|&(variable, _)| variable));
                None
            }
        };
        let step = StepSite::Clause(self.rule, self.names(&unknowns));
        let recording = self.recording(step, &[&[code[code.len() - 1].0], &variables]);
        // The library names its own steps.
        let recording = recording.filter(|_| self.env.is_users(clause.span.file));
        let (body, needed) =
            (self.right_side(clause, Commitment::Commits(recording.as_ref()))?, required.clone());
        let site = Match {
            operands,
            subjects: code.len(),
            pattern,
            is_equation: false,
            needed,
            required,
            variables,
            names: self.names(&unknowns),
            body,
        };
        let site = self.at(clause.span, |this| Ok(this.cores.add(Core::Match(Box::new(site)))))?;
        Ok(self.all_strictly(built, site))
    }

    /// Puts each run of matches of one piece of code under a decision tree.
    pub(super) fn index_matches(&mut self, alternatives: Vec<CoreId>) -> Result<Vec<CoreId>> {
        let key = |this: &Self, core: CoreId| match &this.cores[core] {
            Core::Match(site) => Some((site.operands[0], site.pattern.as_ref()?.1)),
            _ => None,
        };
        let keyed: Vec<_> = alternatives.into_iter().map(|core| (core, key(self, core))).collect();
        let mut indexed = Vec::new();
        for run in
            keyed.chunk_by(|one, other| one.1.zip(other.1).is_some_and(|(one, other)| one.0 == other.0))
        {
            indexed.push(match *run {
                [(_, Some((subject, _))), _, ..] => {
                    let patterns: Vec<_> = run.iter().filter_map(|(_, key)| key.map(|key| key.1)).collect();
                    let index = Arc::new(ClauseIndex::new(self.terms, &patterns)?);
                    self.cores.add(Core::Select(subject, index, run.iter().map(|&(core, _)| core).collect()))
                }
                _ => run[0].0,
            });
        }
        Ok(indexed)
    }

    pub(super) fn let_match(&mut self, equations: &[Equation], body: ExprId) -> Result<CoreId> {
        let Some((equation, later)) = equations.split_first() else { return self.expr(body) };
        let solved =
            self.at(equation.span, |this| this.equation(equation, |this| this.let_match(later, body)))?;
        let parts = vec![solved, self.cores.add(Core::Fail)];
        Ok(self.cores.add(Core::FirstOf(parts)))
    }

    fn equation(
        &mut self,
        equation: &Equation,
        rest: impl FnOnce(&mut Self) -> Result<CoreId>,
    ) -> Result<CoreId> {
        let mut before = self.fresh_variables(&equation.universals);
        let universals: Vec<_> = before.iter().map(|&(variable, _)| variable).collect();
        let mut subjects = vec![self.quote(equation.subject)?];
        for &(local, code) in &equation.presets {
            let (variable, code) = (self.cores.variable(), self.expr(code)?);
            before.push((variable, code));
            self.locals.insert(local, variable);
        }
        let is_preset = |local: &LocalId| equation.presets.iter().any(|preset| preset.0 == *local);
        let mut unknowns: Unknowns =
            equation.unknowns.iter().filter(|local| !is_preset(local)).copied().map(Some).collect();
        let mut patterns = vec![self.code(equation.pattern, &mut unknowns)?];
        // A preset that is used later is matched too, which tests that it mentions no universal.
        for &(local, _) in equation.presets.iter().filter(|preset| self.tree[preset.0].uses > 0) {
            let unknown = self.terms.node(Kind::Unknown(unknowns.len() as u32));
            patterns.push(self.constant_code(unknown));
            subjects.push(self.cores.mention(self.locals[&local]));
            unknowns.push(Some(local));
        }
        let (required, variables) = (self.required(&unknowns), self.bind_unknowns(&unknowns));
        let mut needed = required.clone();
        for (_, kind) in
            equation.conditions.iter().flat_map(|&condition| self.tree.expressions(Node::Expr(condition)))
        {
            if let ExprKind::Local(local) = *kind
                && let Some(position) = unknowns.iter().position(|&each| each == Some(local))
            {
                needed[position] = true;
            }
        }
        let conditions = equation
            .conditions
            .iter()
            .map(|&condition| self.filter(condition))
            .collect::<Result<Vec<_>>>()?;
        let (rest, next) = (rest(self)?, self.cores.add(Core::Next));
        let (count, sides) = (subjects.len(), self.cores.variables(2 * subjects.len()));
        let solved =
            self.recording(StepSite::Solved(self.names(&unknowns)), &[&[sides[0], sides[count]], &variables]);
        let rest = [(); 2].iter().fold(rest, |rest, ()| self.after_ending(rest));
        let rest = self.after_beginning(solved.as_ref(), rest);
        let commit = self.cores.add(Core::Commit(rest));
        let body = conditions
            .into_iter()
            .rev()
            .fold(commit, |body, condition| self.cores.add(Core::If([condition, body, next])));
        before.extend(std::iter::zip(sides.clone(), [subjects, patterns].concat()));
        let site = Match {
            operands: [sides, universals].concat(),
            subjects: count,
            pattern: None,
            is_equation: true,
            needed,
            required,
            variables,
            names: self.names(&unknowns),
            body,
        };
        let site = self.cores.add(Core::Match(Box::new(site)));
        let (whole, start) = (self.all_strictly(before, site), self.recording(StepSite::Equation, &[]));
        Ok(self.after_beginning(start.as_ref(), whole))
    }
}
