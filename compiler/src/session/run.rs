//! Runs `main`, and evaluates expressions.

use super::services::Output;
use super::{Compiler, Session};
use crate::dependencies;
use crate::diagnostic::{Diagnostic, Span};
use crate::environment::{ModuleId, Source};
use crate::error::Result;
use crate::lower::Job;
use crate::names::Resolver;
use crate::syntax::parse_expression;
use crate::tree::{ExprId, ExprKind};
use crate::types::Inference;
use crate::walk::Node;
use squiggol_vm::machine::{Handle, Machine};

/// The solutions of an expression, which come one at a time.
pub struct Evaluation {
    machine: Machine,
    module: ModuleId,
    value: Handle,
    is_action: bool,
    has_started: bool,
    span: Span,
}

impl Session {
    pub fn run_main(&mut self, module: ModuleId, output: &mut Output) -> Result<()> {
        let Compiler { env, tree, typing, units, .. } = &mut self.compiler;
        let main =
            env[module].scope.values.get(None, self.terms.symbols.intern("main")).map(|entry| entry.item);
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
        let mut machine = Machine::default();
        let value = machine.function(&self.program, function);
        let mut evaluation = Evaluation { machine, module, value, is_action: true, has_started: false, span };
        match self.next_solution(&mut evaluation, output)? {
            Some(_) => Ok(()),
            None => self.no_solution(&evaluation).fail(),
        }
    }

    /// An action is performed, and anything else is shown.
    pub fn evaluate(&mut self, module: ModuleId, source: Source) -> Result<Evaluation> {
        let (dialect, file) = (source.dialect, self.compiler.env.add_source(source));
        self.widen_scope(module, file)?;
        let Compiler { env, tree, typing, .. } = &mut self.compiler;
        let syntax = parse_expression(&env[file].text, file, dialect, &mut self.terms.symbols)?;
        let expr = Resolver::new(env, tree, typing, &mut self.terms, module).expr(&syntax)?;
        dependencies::analyse(tree, Node::Expr(expr));
        let (job, is_action) = self.check_evaluated(expr)?;
        let (function, mut machine) =
            (self.compiler.units.declare(&mut self.program, 0, job), Machine::default());
        let value = machine.function(&self.program, function);
        let value = machine.deep(value);
        Ok(Evaluation { machine, module, value, is_action, has_started: false, span: syntax.span })
    }

    fn check_evaluated(&mut self, expr: ExprId) -> Result<(Job, bool)> {
        let (Compiler { env, tree, typing, .. }, world) =
            (&mut self.compiler, self.world.explaining(self.explains));
        let span = tree[expr].span;
        let (show, action) =
            (env.prelude(&self.terms, "show", span)?, env.prelude_type(&self.terms, "IO", span)?);
        let show = tree.expr(ExprKind::Global(show), span);
        let shown = tree.expr(ExprKind::Apply(show, vec![expr]), span);
        let mut inference = Inference::new(env, tree, typing, &mut self.terms);
        inference.is_lenient = true;
        let ty = inference.infer(expr)?;
        let is_action = inference.typing.store.head_name(ty) == Some(action);
        if !is_action {
            let text = inference.fresh();
            let function = inference.typing.store.functions(&[ty], text);
            inference.check(show, function)?;
        }
        inference.finish()?;
        Ok((
            if is_action { Job::Action { expr, world } } else { Job::Expression { expr: shown, world } },
            is_action,
        ))
    }

    /// The text of the next solution; that of an action is `None`.
    pub fn next_solution(
        &mut self,
        evaluation: &mut Evaluation,
        output: &mut Output,
    ) -> Result<Option<Option<String>>> {
        let (value, has_started) = (evaluation.value, std::mem::replace(&mut evaluation.has_started, true));
        let found = self.drive(&mut evaluation.machine, evaluation.module, output, |machine, context| {
            if has_started { machine.next_solution(context) } else { machine.evaluate(context, value) }
        });
        let found = found.map_err(|error| error.or_at(evaluation.span))?;
        if found && self.explains && !evaluation.is_action {
            let title = self.compiler.env.text(evaluation.span).into();
            self.explain(title, None, &evaluation.machine.events(), evaluation.module);
        }
        Ok(found.then(|| (!evaluation.is_action).then(|| evaluation.machine.text(value))))
    }

    /// Why an evaluation gave nothing.
    pub fn no_solution(&mut self, evaluation: &Evaluation) -> Diagnostic {
        let diagnostic = Diagnostic::new("there is no solution", evaluation.span);
        self.explain_failure(diagnostic, &evaluation.machine, evaluation.module)
    }
}
