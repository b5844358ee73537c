//! `optimize`: has `Calc` improve one function, and puts the result in force if it passes every check.

use super::Replaced;
use super::compare::Verdict;
use crate::dependencies;
use crate::diagnostic::{Diagnostic, Span};
use crate::environment::{GlobalKind, ModuleId, Origin};
use crate::error::{Error, Result};
use crate::explain::Outline;
use crate::lower::World;
use crate::meta::{Item, Stages};
use crate::print::{Shown, prefix};
use crate::session::Session;
use crate::tree::Target;
use crate::walk::Node;
use squiggol_vm::machine::{Inspected, Machine};
use squiggol_vm::term::{Annotation, Code, ConstantId, Scope, TermId};

/// The work on each member of a mutual recursion grows with their number.
const LARGEST_FAMILY: usize = 100;

/// What was done to a function, or why nothing was.
pub enum Outcome {
    Changed(String),
    Kept(String),
}

impl Session {
    /// The functions and values that the module's text defines, in its order.
    pub fn functions(&self, module: ModuleId) -> Vec<String> {
        let env = &self.compiler.env;
        let is_written = |&global: &ConstantId| {
            env[global].module == Some(module)
                && matches!(env[global].kind, GlobalKind::Function { .. } | GlobalKind::Unread(_))
                && env[module].scope.values.means(None, env[global].name, global)
                && !env.labels.contains_key(&global)
                && !env.algebras.items.contains(&Item::Value(global))
        };
        let mut all: Vec<_> = env[module].values.clone().map(ConstantId).filter(is_written).collect();
        all.sort_by_key(|&global| self.span_of(global).start);
        all.into_iter().map(|global| self.name_of(global)).collect()
    }

    fn function_named(&mut self, module: ModuleId, name: &str) -> Result<ConstantId> {
        let bare = name.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(name);
        let (symbol, env) = (self.terms.symbols.intern(bare), &self.compiler.env);
        let found = env[module].scope.values.get(None, symbol).map(|entry| entry.item);
        let is_own = |&global: &ConstantId| {
            env[global].module == Some(module)
                && (env.binding(global).is_some() || env.why_unread(global).is_some())
        };
        found.filter(is_own).ok_or_else(|| {
            let missing =
                Diagnostic::unplaced(format!("{} has no function `{name}`", env[env[module].file].name));
            let all = self.functions(module);
            match crate::names::nearest(bare, all.iter().map(String::as_str), 2) {
                Some(near) => missing.hint(format!("did you mean `{near}`?")).into(),
                None => missing.hint("name a function that the file defines at its top level").into(),
            }
        })
    }

    /// The module's `==>`s must have run.
    pub fn optimize(&mut self, module: ModuleId, name: &str) -> Result<Outcome> {
        if let Some(veto) = &self.compiler.env[module].unread.veto {
            return Ok(Outcome::Kept(self.compiler.env.summary(veto)));
        }
        let target = self.function_named(module, name)?;
        if let Some(cause) = self.compiler.env.why_unread(target) {
            return Ok(Outcome::Kept(self.compiler.env.summary(cause)));
        }
        if let Some(reason) = self.why_not_tried(module, target) {
            return Ok(Outcome::Kept(reason.into()));
        }
        self.compiler.optimizing = Some(module);
        let outcome = self.improve(module, target);
        self.compiler.optimizing = None;
        self.terms.budget.release_machine();
        match outcome {
            Err(Error::Raised(message, _)) => {
                Ok(self.withhold(target, "its calculation failed", &message, None))
            }
            outcome => outcome.map_err(|error| error.or_at(self.span_of(target))),
        }
    }

    fn span_of(&self, global: ConstantId) -> Span {
        self.compiler.env[global].span.unwrap_or_default()
    }

    fn why_not_tried(&mut self, module: ModuleId, target: ConstantId) -> Option<&'static str> {
        let (env, typing) = (&self.compiler.env, &self.compiler.typing);
        let result = typing.store.results(typing.globals.get(&target)?.body).last()?;
        let is_library =
            self.terms.symbols.text(env[module].name) != "Main" && env.exports(module, Item::Value(target));
        let has_unknown_callers = is_library || !env[module].unread.parts.is_empty();
        if self.replaced.contains_key(&target) {
            Some("it has been calculated already")
        } else if matches!(self.compiler.tree[env.binding(target)?].target, Target::Pattern(_)) {
            Some("it is bound by a pattern")
        } else if typing.store.head_name(result) == env.find_prelude_type(&self.terms, "IO") {
            Some("it is an action")
        } else if env.labels.contains_key(&target) {
            Some("it is a field of a record")
        } else if env.text(self.compiler.tree[env.binding(target)?].span).contains("{-#") {
            Some("it has a pragma, which a new definition would lose")
        } else if has_unknown_callers && self.compiler.may_be_more_general(&self.terms.symbols, target) {
            Some("GHC may infer a more general type than a result would have: give it a signature")
        } else if self.compiler.may_meet_overlap(&mut self.terms, target) {
            Some("it uses a class whose instances overlap")
        } else if self.compiler.family(&mut self.terms, target).len() > LARGEST_FAMILY {
            Some("too many functions recur through it")
        } else {
            let stages = self.stages.get_or_insert_with(|| Stages::new(self.world));
            let is_meta = stages.is_meta(&mut self.compiler, &mut self.terms, Item::Value(target));
            is_meta.then_some("it belongs to the meta program")
        }
    }

    fn improve(&mut self, module: ModuleId, target: ConstantId) -> Result<Outcome> {
        let (span, name) = (self.span_of(target), prefix(&self.name_of(target)));
        let Some(definition) = self.compiler.definition(&mut self.terms, target)? else {
            return Ok(Outcome::Kept("it has no code".into()));
        };
        let (before, mut machine) = (self.terms.at_types(definition, Annotation::NONE)?, Machine::default());
        let function = self.library_function("Calc.Parts.Optimize", "outcomeOf")?;
        let (function, code) =
            (machine.function(&self.program, function), machine.code_of(Code::closed(before)));
        let outcome = machine.application(function, code);
        let outcome = machine.deep(outcome);
        self.drive(&mut machine, module, &mut |_| true, |machine, context| {
            machine.evaluate(context, outcome)
        })?;
        let fields =
            if let Inspected::Data(_, fields) = machine.inspect(outcome) { fields } else { Vec::new() };
        let text = fields.last().map(|&text| machine.text(text)).unwrap_or_default();
        let Some(Inspected::Code(code)) = fields.first().map(|&first| machine.inspect(first)) else {
            return Ok(Outcome::Kept(text));
        };
        let term = self.terms.rescope(code, Scope::EMPTY)?;
        if let Some(private) = self.private_name_in(module, target, term)? {
            return Ok(Outcome::Kept(format!(
                "its result would need `{private}`, which another module does not export"
            )));
        }
        match self.second_opinion(module, target, term) {
            Ok(world) => self.world = world,
            Err(Error::Input(cause)) => {
                let result = Shown::new(&self.compiler.env, module).briefly(&mut self.terms, term)?;
                return Ok(self.withhold(
                    target,
                    "its result failed a check",
                    &cause.details().title,
                    Some(result),
                ));
            }
            Err(other) => return Err(other),
        }
        self.replaced.insert(target, Replaced { term, span });
        if self.explains {
            let outline = Outline { rule: "optimize".into(), before, after: term };
            self.explain(format!("{name} ==> optimize"), Some(outline), &machine.events(), module);
        }
        Ok(Outcome::Changed(text))
    }

    fn private_name_in(
        &mut self,
        module: ModuleId,
        target: ConstantId,
        term: TermId,
    ) -> Result<Option<String>> {
        let (binding, _) = self.compiler.read_definition(&mut self.terms, target, term, Span::default())?;
        let mentions = dependencies::analyse(&mut self.compiler.tree, Node::Binding(binding));
        let env = &self.compiler.env;
        let is_private = |&global: &ConstantId| {
            env[global].module.is_some_and(|home| {
                home != module && env[home].origin == Origin::User && !env.exports(home, Item::Value(global))
            })
        };
        Ok(mentions.globals.into_iter().find(is_private).map(|global| self.name_of(global)))
    }

    /// Each step is sound by its law, so a refusal here is a fault of the library's.
    fn second_opinion(&mut self, module: ModuleId, target: ConstantId, term: TermId) -> Result<World> {
        let world = self.admit(target, term, self.span_of(target))?;
        match self.compare(module, target, term, world)? {
            Verdict::Differs(example) | Verdict::Stricter(example) => Diagnostic::unplaced(format!(
                "on `{}`, the original {}, and the result {}",
                example.call, example.original, example.result
            ))
            .fail(),
            Verdict::Agrees | Verdict::Unchecked(_) => Ok(world),
        }
    }

    fn withhold(&mut self, target: ConstantId, reason: &str, cause: &str, result: Option<String>) -> Outcome {
        let title = format!("`{}` is left as it is, since {reason}", self.name_of(target));
        let warning = Diagnostic::new(title, self.span_of(target))
            .label(cause)
            .hint("this is a fault in Squiggol, and not in your program");
        let notes = result.into_iter().map(|result| format!("the result is `{result}`"));
        self.compiler.env.warnings.push(notes.fold(warning, Diagnostic::note));
        Outcome::Kept(reason.into())
    }
}
