//! Says what was in the way of a calculation: its own reason, or the last `letm` equation that had no solution.

use crate::diagnostic::Diagnostic;
use crate::environment::ModuleId;
use crate::print::Shown;
use crate::session::Session;
use squiggol_vm::budget::Metered;
use squiggol_vm::machine::{Machine, Refusal, Unsolved};
use squiggol_vm::matcher::{Matcher, Pattern, Problem};
use squiggol_vm::symbol::Symbol;
use squiggol_vm::term::{Code, Kind, Scope, VariableId};

/// So many matches that ignore the universals are looked through for the nearest.
const MOST_NEAR_MISSES: usize = 16;

impl Session {
    pub(crate) fn explain_failure(
        &mut self,
        failure: Diagnostic,
        machine: &Machine,
        module: ModuleId,
    ) -> Diagnostic {
        let explained = machine
            .unsolved()
            .and_then(|unsolved| self.explain_equation(failure.clone(), unsolved, module).ok());
        let explained =
            explained.or_else(|| Some(failure.clone().label(self.reason(machine.refusal()?, module).ok()?)));
        explained.unwrap_or_else(|| {
            failure
                .label("this fails")
                .note("a rule fails where none of its patterns matches, and patterns unfold nothing")
                .hint("apply a rule inside code with `somewhere` or `innermost`, and make it optional with `try`")
        })
    }

    fn show_code(&mut self, code: Code, unknowns: &[Symbol], module: ModuleId) -> Metered<String> {
        let term = self.terms.rescope(code, Scope::EMPTY)?;
        Shown { unknowns, ..Shown::new(&self.compiler.env, module) }.briefly(&mut self.terms, term)
    }

    /// The text, with the code put in for each `%`.
    fn reason(&mut self, refusal: &Refusal, module: ModuleId) -> Metered<String> {
        let (mut pieces, mut reason) = (refusal.text.splitn(refusal.code.len() + 1, '%'), String::new());
        for &term in &refusal.code {
            reason += &format!(
                "{}`{}`",
                pieces.next().unwrap_or_default(),
                self.show_code(Code::closed(term), &[], module)?
            );
        }
        Ok(reason + pieces.next().unwrap_or_default())
    }

    fn explain_equation(
        &mut self,
        failure: Diagnostic,
        unsolved: &Unsolved,
        module: ModuleId,
    ) -> Metered<Diagnostic> {
        let (span, names) = self.compiler.units.sites[&unsolved.site].clone();
        let failure = failure
            .related(span, "this equation cannot be solved")
            .note(format!(
                "its left side evaluates to `{}`",
                self.show_code(unsolved.pattern, &names, module)?
            ))
            .note(format!(
                "its right side evaluates to `{}`",
                self.show_code(unsolved.subject, &names, module)?
            ));
        if unsolved.was_refused {
            return Ok(failure
                .note("the sides match, but the condition holds for no match")
                .hint("weaken the condition"));
        }
        let Some((variable, value, universal)) = self.nearest_miss(unsolved)? else {
            return Ok(failure
                .note("no values of the pattern variables make the two sides the same")
                .hint("matching knows no laws: rewrite the right side first, in a splice"));
        };
        let name = self.terms.symbols.text(names[variable]).to_string();
        let obstacle = self.obstacle(value, universal)?;
        let (obstacle, value) = (self.show_code(obstacle, &[], module)?, self.show_code(value, &[], module)?);
        let universal = self.terms.symbols.text(self.terms.variable_name(universal));
        let cause = if obstacle == universal { "that".into() } else { format!("`{obstacle}`") };
        Ok(failure
            .note(format!("the nearest is `{name} = {value}`, but {cause} still mentions `{universal}`"))
            .hint(format!("the equation must hold for every `{universal}`: give `{obstacle}` to `{name}` as an argument, or rewrite it away")))
    }

    /// Of the matches that mention a universal, the one whose offending value is smallest.
    fn nearest_miss(&mut self, unsolved: &Unsolved) -> Metered<Option<(usize, Code, VariableId)>> {
        let required = &self.program.sites[unsolved.site as usize].required;
        let problem = Problem {
            patterns: &[unsolved.pattern.term],
            required: &vec![false; required.len()],
            universals: &[],
        };
        let compiled = Pattern::compile(&mut self.terms, problem)?;
        let mut matcher = Matcher::new(&compiled, &[unsolved.subject.term]);
        let mut misses = Vec::new();
        for _ in 0..MOST_NEAR_MISSES {
            if !matcher.advance(&mut self.terms, &compiled)? {
                break;
            }
            for (variable, &value) in
                matcher.values().iter().enumerate().filter(|&(variable, _)| required[variable])
            {
                let Some(term) = value else { continue };
                let leaves = self.terms.leaves(
                    term,
                    |kind| matches!(kind, Kind::Free(free) if unsolved.universals.contains(&free)),
                )?;
                if let Some(Kind::Free(universal)) = leaves.first().map(|&leaf| self.terms.kind(leaf)) {
                    misses.push((
                        (leaves.len(), self.terms.facts(term).size),
                        (variable, Code { term, ..unsolved.subject }, universal),
                    ));
                }
            }
        }
        Ok(misses.into_iter().min_by_key(|miss| miss.0).map(|miss| miss.1))
    }

    /// The leftmost call that takes the universal as an argument.
    fn obstacle(&mut self, mut code: Code, universal: VariableId) -> Metered<Code> {
        let variable = self.terms.node(Kind::Free(universal));
        'descend: while !self.terms.arguments(code.term).contains(&variable) {
            for child in self.terms.open(code) {
                if self.terms.mentions_free(child.term, universal)? {
                    code = child;
                    continue 'descend;
                }
            }
            break;
        }
        Ok(code)
    }
}
