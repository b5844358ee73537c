//! Runs `main`, and evaluates expressions and rules.

use super::services::Output;
use super::{Compiler, Session};
use crate::dependencies;
use crate::diagnostic::{Diagnostic, Span};
use crate::environment::{ModuleId, Source};
use crate::error::{Error, Result};
use crate::explain::Outline;
use crate::ground::Assignment;
use crate::host::Value;
use crate::lower::{Job, World};
use crate::names::Resolver;
use crate::syntax::{Dialect, parse_expression};
use crate::tree::{ExprId, ExprKind};
use crate::types::Inference;
use crate::walk::Node;
use squiggol_vm::bytecode::FunctionId;
use squiggol_vm::machine::{Handle, Machine};
use squiggol_vm::term::{Code, ConstantId, TermId, TypeId};

/// What an expression is evaluated for. An action is performed, unless it should be a rule.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Goal {
    /// What `show` gives.
    Text,
    Value,
    /// It is a function from code to code, to be applied to a term.
    Rule,
}

#[derive(Clone, Copy)]
pub(super) struct Compiled {
    function: FunctionId,
    module: ModuleId,
    /// The type of a solution; `None` for an action.
    ty: Option<TypeId>,
    span: Span,
}

/// The solutions of an expression, which come one at a time.
pub struct Evaluation {
    machine: Machine,
    compiled: Compiled,
    goal: Goal,
    subject: Option<TermId>,
    value: Handle,
    has_started: bool,
}

pub enum Solution {
    Performed,
    Text(String),
    Value(Value<TermId>),
}

impl Evaluation {
    /// Whether it has given a solution, and it is known that there is no other.
    pub fn is_finished(&self) -> bool {
        self.has_started && !self.machine.has_choices()
    }
}

impl Session {
    pub fn run_main(&mut self, module: ModuleId, output: &mut Output) -> Result<()> {
        let main = self.terms.symbols.intern("main");
        let main = self.compiler.env[module].scope.values.get(None, main).map(|entry| entry.item);
        self.require_runnable(module, main.as_slice())?;
        let Compiler { env, tree, typing, units, .. } = &mut self.compiler;
        let (Some(main), Some(span)) = (main, main.and_then(|main| env[main].span)) else {
            return Diagnostic::unplaced(format!("{} has no `main`", env[env[module].file].name))
                .hint("define one, as in `main = print (1 + 2)`; or evaluate an expression instead")
                .fail();
        };
        let expr = tree.expr(ExprKind::Global(main), span);
        let mut inference = Inference::new(env, tree, typing, &mut self.terms);
        let result = inference.fresh();
        let action = inference.typing.store.named(env.prelude_type(inference.terms, "IO", span)?, &[result]);
        inference.check(expr, action).and_then(|()| inference.finish())?;
        let function = units.declare(&mut self.program, 0, Job::Action { expr, world: self.world });
        let mut evaluation = self.start(Compiled { function, module, ty: None, span }, Goal::Text, None);
        match self.next_solution(&mut evaluation, output)? {
            Some(_) => Ok(()),
            None => self.no_solution(&evaluation).fail(),
        }
    }

    /// An error if running the globals would need what is unread. That an instance is unread shows only when it is used.
    fn require_runnable(&self, module: ModuleId, globals: &[ConstantId]) -> Result<()> {
        let env = &self.compiler.env;
        let overlap = || env.unread_near(module).find_map(|unread| unread.overlap.as_ref());
        let cause = match (env.first_unread(globals), env[module].unread.veto.as_ref().or_else(overlap)) {
            (Some((needed, cause)), _) => {
                cause.clone().note(format!("so `{}` cannot run", self.name_of(needed)))
            }
            (None, Some(cause)) => cause.clone(),
            (None, None) => return Ok(()),
        };
        cause.fail()
    }

    /// A rule takes the subject. An expression is compiled once, however often it is evaluated.
    pub fn evaluate(&mut self, text: &str, goal: Goal, subject: Option<TermId>) -> Result<Evaluation> {
        let key = (goal, self.world.explaining(self.explains));
        let compiled = match self.scopes.compiled.get(&key).and_then(|known| known.get(text)) {
            Some(&compiled) => compiled,
            None => {
                let compiled = self.compile_expression(text, goal, key.1)?;
                *self.scopes.compiled.entry(key).or_default().entry(text.into()).or_insert(compiled)
            }
        };
        Ok(self.start(compiled, goal, subject))
    }

    fn start(&self, compiled: Compiled, goal: Goal, subject: Option<TermId>) -> Evaluation {
        let mut machine = Machine::default();
        let mut value = machine.function(&self.program, compiled.function);
        if let Some(subject) = subject {
            let subject = machine.code_of(Code::closed(subject));
            value = machine.application(value, subject);
        } else if compiled.ty.is_some() {
            value = machine.deep(value);
        }
        Evaluation { machine, compiled, goal, subject, value, has_started: false }
    }

    fn compile_expression(&mut self, text: &str, goal: Goal, world: World) -> Result<Compiled> {
        let name = if goal == Goal::Rule { "<rule>" } else { "<expression>" };
        let file = self.add_text(Source::new(name, text.to_string(), Dialect::Meta))?;
        let module = self.scope_for(file)?;
        let Compiler { env, tree, typing, .. } = &mut self.compiler;
        let syntax = parse_expression(text, file, Dialect::Meta, &mut self.terms.symbols)?;
        let expr = Resolver::new(env, tree, typing, &mut self.terms, module).expr(&syntax)?;
        let mentions = dependencies::analyse(tree, Node::Expr(expr));
        if !mentions.has_meta_forms && goal != Goal::Rule {
            self.require_runnable(module, &mentions.globals)?;
        }
        let hidden = self.compiler.env.hide_instances(&self.active);
        let checked = self.check_evaluated(expr, goal);
        self.compiler.env.restore_instances(hidden);
        let (expr, ty) = checked?;
        let job = if ty.is_some() { Job::Expression { expr, world } } else { Job::Action { expr, world } };
        Ok(Compiled {
            function: self.compiler.units.declare(&mut self.program, 0, job),
            module,
            ty,
            span: syntax.span,
        })
    }

    /// What to run, and the type of a solution unless it is an action.
    fn check_evaluated(&mut self, expr: ExprId, goal: Goal) -> Result<(ExprId, Option<TypeId>)> {
        let Compiler { env, tree, typing, .. } = &mut self.compiler;
        let span = tree[expr].span;
        let (show, action) =
            (env.prelude(&self.terms, "show", span)?, env.prelude_type(&self.terms, "IO", span)?);
        let show = tree.expr(ExprKind::Global(show), span);
        let shown = tree.expr(ExprKind::Apply(show, vec![expr]), span);

        let mut inference = Inference::new(env, tree, typing, &mut self.terms);
        inference.is_lenient = true;
        let mut ty = inference.infer(expr)?;
        let is_action = inference.typing.store.head_name(ty) == Some(action);
        if goal == Goal::Rule {
            let [from, to] = [inference.fresh(), inference.fresh()].map(|each| inference.code(each));
            let rule = inference.typing.store.functions(&[from], to);
            inference.expect(ty, rule, span).map_err(|error| match error {
                Error::Input(cause) => cause.hint("a rule is a function from code to code").into(),
                other => other,
            })?;
            ty = to;
        } else if goal == Goal::Text && !is_action {
            let text = inference.fresh();
            let function = inference.typing.store.functions(&[ty], text);
            inference.check(show, function)?;
        }
        inference.finish()?;
        let ty = (!is_action).then(|| Assignment::default().complete(&typing.store, &mut self.terms, ty));
        Ok((if goal == Goal::Text && !is_action { shown } else { expr }, ty))
    }

    pub fn next_solution(
        &mut self,
        evaluation: &mut Evaluation,
        output: &mut Output,
    ) -> Result<Option<Solution>> {
        let (value, has_started) = (evaluation.value, std::mem::replace(&mut evaluation.has_started, true));
        let found =
            self.drive(&mut evaluation.machine, evaluation.compiled.module, output, |machine, context| {
                if has_started { machine.next_solution(context) } else { machine.evaluate(context, value) }
            });
        let solution = found.and_then(|found| found.then(|| self.solution(evaluation)).transpose());
        solution.map_err(|error| error.or_at(evaluation.compiled.span))
    }

    fn solution(&mut self, evaluation: &mut Evaluation) -> Result<Solution> {
        let Evaluation {
            ref mut machine,
            compiled: Compiled { module, ty, span, .. },
            goal,
            subject,
            value,
            ..
        } = *evaluation;
        let solution = match ty {
            None => return Ok(Solution::Performed),
            Some(_) if goal == Goal::Text => Solution::Text(machine.text(value)),
            Some(ty) => Solution::Value(self.solution_for_host(machine, value, ty)?),
        };
        if self.explains {
            let title = self.compiler.env.text(span).to_string();
            let outline = match (subject, &solution) {
                (Some(before), &Solution::Value(Value::Term(after))) => {
                    Some(Outline { rule: title.clone(), before, after })
                }
                _ => None,
            };
            self.explain(title, outline, &machine.events(), module);
        }
        Ok(solution)
    }

    /// Why an evaluation gave nothing.
    pub fn no_solution(&mut self, evaluation: &Evaluation) -> Diagnostic {
        let diagnostic = Diagnostic::new("there is no solution", evaluation.compiled.span);
        self.explain_failure(diagnostic, &evaluation.machine, evaluation.compiled.module)
    }
}
