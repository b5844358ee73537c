//! `f ==> g`: runs the calculation, and takes the first result that passes every check.

mod compare;
mod generality;
mod generate;
mod observe;
mod optimize;
mod overlap;
mod sample;
mod unsolved;

pub use optimize::Outcome;

use crate::dependencies;
use crate::diagnostic::{Diagnostic, Span};
use crate::environment::{ModuleId, Replacement};
use crate::error::{Error, Result, counted};
use crate::explain::Outline;
use crate::lower::{Job, World};
use crate::meta::{Item, Stages};
use crate::print::Shown;
use crate::readback::{Reader, Style};
use crate::session::{Compiler, Session};
use crate::tree::{Binding, BindingId, Target};
use crate::types::{Hinted, Inference, TypeNames};
use crate::walk::Node;
use compare::Verdict;
use hashbrown::HashSet;
use squiggol_vm::budget::Metered;
use squiggol_vm::machine::{Inspected, Machine};
use squiggol_vm::term::{Annotation, Code, ConstantId, Kind, Scope, TermId, Terms};

const REFUSAL_STEPS: u64 = 50_000;

/// An accepted result.
#[derive(Clone, Copy)]
pub struct Replaced {
    pub term: TermId,
    pub span: Span,
}

/// The name of a variable that the code mentions and does not bind.
pub fn open_variable(terms: &mut Terms, code: TermId) -> Metered<Option<String>> {
    let facts = terms.facts(code);
    if !facts.has_free() {
        return Ok((facts.has_unknown() || facts.loose_range > 0).then(|| "_".into()));
    }
    let leaves = terms.leaves(code, |kind| matches!(kind, Kind::Free(_)))?;
    let name = |&leaf: &TermId| {
        if let Kind::Free(variable) = terms.kind(leaf) { Some(terms.variable_name(variable)) } else { None }
    };
    Ok(leaves.first().and_then(name).map(|name| terms.symbols.text(name).into()))
}

impl Compiler {
    /// The term as equations for the function, and the ground types that it had.
    pub fn read_definition(
        &mut self,
        terms: &mut Terms,
        target: ConstantId,
        term: TermId,
        span: Span,
    ) -> Result<(BindingId, Vec<(Hinted, Annotation)>)> {
        let mut reader = Reader::new(&self.env, &mut self.tree, terms, Style::Program, span);
        let (clauses, hints) = (reader.definition(term)?, reader.hints);
        let binding = self.tree.add_binding(Binding { target: Target::Global(target), clauses, span });
        dependencies::analyse(&mut self.tree, Node::Binding(binding));
        Ok((binding, hints))
    }
}

impl Session {
    /// Runs the `==>`s of the module and of its imports, and puts their results in force.
    pub fn calculate(&mut self, module: ModuleId) -> Result<()> {
        if self.calculated.contains(&module) {
            return Ok(());
        }
        self.compiler.env[module]
            .imports
            .clone()
            .into_iter()
            .try_for_each(|import| crate::deeper(|| self.calculate(import)))?;
        let (world, replaced) = (self.world, self.replaced.clone());
        for replacement in self.compiler.env[module].replacements.clone() {
            if let Err(error) = self.replace(module, replacement) {
                (self.world, self.replaced) = (world, replaced);
                return Err(error.or_at(replacement.span));
            }
        }
        self.calculated.insert(module);
        Ok(())
    }

    pub(crate) fn name_of(&self, global: ConstantId) -> String {
        self.terms.symbols.text(self.compiler.env[global].name).into()
    }

    fn replace(&mut self, module: ModuleId, replacement: Replacement) -> Result<()> {
        let Replacement { target, calculation, span, .. } = replacement;
        let job = Job::Expression { expr: calculation, world: World::ORIGINAL.explaining(self.explains) };
        let (function, mut machine) =
            (self.compiler.units.declare(&mut self.program, 0, job), Machine::default());
        let mut result = machine.function(&self.program, function);
        if replacement.takes_definition {
            let definition = machine.code_of(Code::closed(self.definition_to_calculate(replacement)?));
            result = machine.application(result, definition);
        }
        let (mut tried, mut first_refusal) = (HashSet::new(), None);
        while self.drive(&mut machine, module, &mut |_| true, |machine, context| {
            if tried.is_empty() { machine.evaluate(context, result) } else { machine.next_solution(context) }
        })? {
            let Inspected::Code(code) = machine.inspect(result) else { break };
            let term = self.terms.rescope(code, Scope::EMPTY)?;
            if !tried.insert(term) {
                continue;
            }
            match self.check_result(module, replacement, term) {
                Ok(world) => {
                    (self.world, self.stages) = (world, None);
                    self.replaced.insert(target, Replaced { term, span });
                    self.compiler.calculated.insert(target);
                    self.explain_replacement(module, replacement, term, &machine)?;
                    return Ok(());
                }
                Err(Error::Input(refusal)) => {
                    // Compiling costs few steps, but a calculation may have any number of wrong results.
                    self.terms.charge(REFUSAL_STEPS)?;
                    first_refusal.get_or_insert((refusal, term));
                }
                Err(other) => return Err(other),
            }
        }
        let Some((refusal, term)) = first_refusal else {
            let diagnostic = Diagnostic::new(
                format!("the calculation for `{}` has no solution", self.name_of(target)),
                span,
            );
            let diagnostic = self.explain_failure(diagnostic, &machine, module);
            return self.unread_need(target).into_iter().fold(diagnostic, Diagnostic::note).fail();
        };
        let refusal = refusal.note(format!(
            "the result is `{}`",
            Shown::new(&self.compiler.env, module).briefly(&mut self.terms, term)?
        ));
        match tried.len() - 1 {
            0 => refusal.fail(),
            others => refusal
                .note(format!("the calculation's {} failed too", counted(others, "other result")))
                .fail(),
        }
    }

    fn unread_need(&self, target: ConstantId) -> Option<String> {
        let (needed, cause) = self.compiler.env.first_unread(&[target])?;
        Some(format!(
            "`{}` can be neither unfolded nor run: {}",
            self.name_of(needed),
            self.compiler.env.summary(cause)
        ))
    }

    fn explain_replacement(
        &mut self,
        module: ModuleId,
        replacement: Replacement,
        after: TermId,
        machine: &Machine,
    ) -> Result<()> {
        if !self.explains || !self.compiler.env.is_users(replacement.span.file) {
            return Ok(());
        }
        let before = match replacement.takes_definition {
            true => self.definition_to_calculate(replacement)?,
            false => self.terms.constant(replacement.target),
        };
        let text = self.compiler.env.text(self.compiler.tree[replacement.calculation].span);
        let rule = crate::print::cut_short(text.split_whitespace().collect::<Vec<_>>().join(" "));
        let title = format!("{} ==> {rule}", crate::print::prefix(&self.name_of(replacement.target)));
        self.explain(title, Some(Outline { rule, before, after }), &machine.events(), module);
        Ok(())
    }

    fn definition_to_calculate(&mut self, Replacement { target, span, .. }: Replacement) -> Result<TermId> {
        let Some(definition) = self.compiler.definition(&mut self.terms, target)? else {
            return Diagnostic::new(
                format!("the definition of `{}` has no code", self.name_of(target)),
                span,
            )
            .note("it holds a quote, a code pattern or a `letm`, and code is plain Haskell")
            .hint("give `==>` the new code itself, and not a function to apply to the old")
            .fail();
        };
        Ok(self.terms.at_types(definition, Annotation::NONE)?)
    }

    /// Gives the world in which the result is in force, if it is closed, plain and well typed. A refusal
    /// is an error of the input.
    fn admit(&mut self, target: ConstantId, term: TermId, span: Span) -> Result<World> {
        let name = self.name_of(target);
        if let Some(variable) = open_variable(&mut self.terms, term)? {
            return Diagnostic::new(format!("the result for `{name}` is not closed"), span)
                .label(format!("it mentions `{variable}`, which nothing in it binds"))
                .hint("code from under a binder must go back under that binder")
                .fail();
        }
        let (binding, hints) = self.compiler.read_definition(&mut self.terms, target, term, span)?;
        let world = self.compiler.units.replace(self.world, target, binding);
        self.require_plain(target, span, binding, world)?;
        self.require_type(target, span, binding, hints).map(|()| world)
    }

    /// Puts in force a result that another session has accepted.
    pub(crate) fn reinstate(&mut self, target: ConstantId, replaced: Replaced) -> Result<()> {
        let (binding, hints) =
            self.compiler.read_definition(&mut self.terms, target, replaced.term, replaced.span)?;
        self.require_type(target, replaced.span, binding, hints)?;
        self.world = self.compiler.units.replace(self.world, target, binding);
        self.replaced.insert(target, replaced);
        Ok(())
    }

    fn require_type(
        &mut self,
        target: ConstantId,
        span: Span,
        binding: BindingId,
        hints: Vec<(Hinted, Annotation)>,
    ) -> Result<()> {
        let name = self.name_of(target);
        let Compiler { env, tree, typing, .. } = &mut self.compiler;
        let scheme = typing.globals[&target].clone();
        typing.hints = hints.into_iter().collect();
        let mut inference = Inference::new(env, tree, typing, &mut self.terms);
        if let Err(error) = inference.binding_against(binding, &scheme).and_then(|()| inference.finish()) {
            let Error::Input(cause) = error else { return Err(error) };
            let ty = TypeNames::new(env, &typing.store, &self.terms.symbols).scheme(&scheme);
            return Diagnostic::new(format!("the result for `{name}` does not have its type, `{ty}`"), span)
                .label(cause.details().title.clone())
                .hint("a rule has fired on code of another type, or has made the function less general")
                .fail();
        }
        Ok(())
    }

    /// Admits the result, and compares it with the original.
    fn check_result(&mut self, module: ModuleId, replacement: Replacement, term: TermId) -> Result<World> {
        let (Replacement { target, span, .. }, name) = (replacement, self.name_of(replacement.target));
        let world = self.admit(target, term, span)?;
        let verdict = self.compare(module, target, term, world)?;
        let warning = match verdict {
            Verdict::Agrees | Verdict::Unchecked(_) if let Some(need) = self.unread_need(target) => {
                Diagnostic::new(format!("the result for `{name}` is not checked in full"), span)
                    .note(need)
                    .hint("its type is right, but it was compared only on inputs that do not lead there: test it yourself")
            }
            Verdict::Agrees => return Ok(world),
            Verdict::Differs(example) => {
                return Diagnostic::new(format!("the result for `{name}` differs from the original"), span)
                    .label(format!("counterexample: `{}`", example.call))
                    .note(format!("the original {}", example.original))
                    .note(format!("the result {}", example.result))
                    .hint(example.hint)
                    .fail();
            }
            Verdict::Stricter(example) => {
                Diagnostic::new(format!("the result for `{name}` is stricter than the original"), span)
                    .label(format!("on `{}`", example.call))
                    .note(format!("the original {}", example.original))
                    .note(format!("the result {}", example.result))
                    .hint("this matters only if the function is given infinite or undefined values")
            }
            Verdict::Unchecked(reason) => {
                Diagnostic::new(format!("the result for `{name}` is unchecked"), span).label(reason).hint(
                    "its type is right, but nothing has compared it with the original: test it yourself",
                )
            }
        };
        self.compiler.env.warnings.push(warning);
        Ok(world)
    }

    fn require_plain(
        &mut self,
        target: ConstantId,
        span: Span,
        binding: BindingId,
        world: World,
    ) -> Result<()> {
        let (mentions, mut stages) =
            (dependencies::analyse(&mut self.compiler.tree, Node::Binding(binding)), Stages::new(world));
        if let Some(&unknown) = mentions.globals.iter().find(|&&global| self.compiler.env.is_opaque(global)) {
            return Diagnostic::new(format!("the result for `{}` is not closed", self.name_of(target)), span)
                .label(format!("it mentions `{}`, which nothing defines", self.name_of(unknown)))
                .hint("a function of the host has put in an unknown name: declare it")
                .fail();
        }
        let others = mentions.globals.into_iter().filter(|&global| global != target);
        let Some(meta) = others
            .into_iter()
            .find(|&global| stages.is_meta(&mut self.compiler, &mut self.terms, Item::Value(global)))
        else {
            return Ok(());
        };
        Diagnostic::new(format!("the result for `{}` is not plain Haskell", self.name_of(target)), span)
            .label(format!("it mentions `{}`, which belongs to the meta program", self.name_of(meta)))
            .hint("to use what a meta function gives, splice it: `$( ... )`")
            .fail()
    }
}
