//! What the machine asks of the compiler: bytecode, definitions as code, `run`, and text for code.

use super::{Compiler, Session};
use crate::deferred::Body;
use crate::dependencies;
use crate::diagnostic::Diagnostic;
use crate::environment::{GlobalKind, ModuleId, Origin};
use crate::error::{Error, Result};
use crate::ground::{self, Assignment};
use crate::lower::{Job, Lowering};
use crate::pause::Pause;
use crate::print::Shown;
use crate::quote::{Purpose, Quoter};
use crate::readback::{Reader, Style};
use crate::types::Inference;
use crate::walk::Node;
use squiggol_vm::budget::Metered;
use squiggol_vm::bytecode::{FunctionId, Program};
use squiggol_vm::machine::{Context, Fault, Host, Machine, Outcome};
use squiggol_vm::symbolic::{Definitions, Meaning, Operation};
use squiggol_vm::term::{Annotation, ConstantId, GroundType, Kind, Note, Standard, TermId, Terms, TypeId};

/// Takes a character of the program's output, and says whether it could.
pub type Output<'a> = dyn FnMut(char) -> bool + 'a;

struct Services<'a> {
    compiler: &'a mut Compiler,
    /// Code is shown with the names that this module has in scope.
    module: ModuleId,
    output: &'a mut Output<'a>,
    refusal: Option<Error>,
}

impl Session {
    /// Runs the machine, answers its calls of the host, and turns its faults into errors with their places.
    pub(crate) fn drive(
        &mut self,
        machine: &mut Machine,
        module: ModuleId,
        output: &mut Output,
        work: impl FnOnce(&mut Machine, &mut Context) -> Outcome<bool>,
    ) -> Result<bool> {
        let mut stopped = self.serve(machine, module, output, work);
        while let Ok(None) = stopped {
            let mark = machine.mark();
            stopped = self.call_host(machine).and_then(|results| {
                self.serve(machine, module, output, |machine, context| machine.reply(context, results, mark))
            });
        }
        stopped.map(|found| found == Some(true)).map_err(|error| {
            let Compiler { env, units, .. } = &self.compiler;
            let mut spans = machine.trace().filter_map(|address| units.span(address));
            spans.find(|span| env.is_users(span.file)).into_iter().fold(error, Error::or_at)
        })
    }

    /// `None` if the machine waits for the host.
    fn serve(
        &mut self,
        machine: &mut Machine,
        module: ModuleId,
        output: &mut Output,
        work: impl FnOnce(&mut Machine, &mut Context) -> Outcome<bool>,
    ) -> Result<Option<bool>> {
        let mut services = Services {
            compiler: &mut self.compiler,
            module,
            output: &mut |character| output(character),
            refusal: None,
        };
        match work(
            machine,
            &mut Context {
                terms: &mut self.terms,
                program: &mut self.program,
                host: &mut services,
                pace: self.pace,
            },
        ) {
            Ok(found) => Ok(Some(found)),
            Err(Fault::Call) => Ok(None),
            Err(Fault::Limit(limit)) => Err(limit.into()),
            Err(Fault::Error(message)) => Err(Error::Raised(message, None)),
            Err(Fault::Host) => Err(services.refusal.unwrap_or(Error::OutputClosed)),
        }
    }
}

impl Compiler {
    /// The original definition of a function as code. Its constrained type variables are parameters.
    pub fn definition(&mut self, terms: &mut Terms, global: ConstantId) -> Metered<Option<TermId>> {
        self.read(terms, Body::Function(global));
        let binding = self.env.binding(global).filter(|_| !self.env[global].mentions.has_meta_forms);
        let (Some(binding), Some(scheme)) = (binding, self.typing.globals.get(&global)) else {
            return Ok(None);
        };
        let parameters: Vec<_> = (0..scheme.parameters.len() as u32)
            .map(|n| terms.intern_type(GroundType::Parameter(n)))
            .collect();
        let binds_work = terms.has_effects && self.env.origin(self.env[global].module) == Origin::User;
        let mut quoter = Quoter::new(&self.env, &self.tree, &self.typing, terms, Purpose::Definition);
        quoter.types = Assignment::of(&self.typing.store, &scheme.parameters, &parameters);
        quoter.binds_work = binds_work;
        quoter.settle_local_types(binding);
        quoter.function(&self.tree[binding].clauses).map(Some)
    }

    pub fn standard(&mut self, terms: &mut Terms) -> Standard {
        *self.standard.get_or_insert_with(|| {
            let [seq, undefined] = ["seq", "undefined"]
                .map(|name| self.env.find_prelude(terms, name).unwrap_or(ConstantId::UNIT));
            let undefined = terms.noted(Kind::Constant(undefined, Annotation::NONE), Note::Guard);
            Standard { seq: terms.constant(seq), undefined }
        })
    }

    fn find_meaning(&mut self, terms: &mut Terms, global: ConstantId) -> Metered<Meaning> {
        self.read(terms, Body::Function(global));
        let env = &self.env;
        if let Some(operation) = env.prelude_name(&terms.symbols, global).and_then(Operation::named) {
            return Ok(Meaning::Operation(operation));
        }
        // What unfolds is printed, and GHC's library has no names for the private parts of ours.
        let is_private = |&each: &ConstantId| env[each].module.is_some() && env.public_home(each).is_none();
        let is_standard = env[global].module.is_some_and(|module| env.is_haskell_library(module));
        match env[global].kind {
            GlobalKind::Function { is_recursive, .. }
                if !(is_standard && env[global].mentions.globals.iter().any(is_private)) =>
            {
                Ok(self
                    .definition(terms, global)?
                    .map_or(Meaning::Opaque, |term| Meaning::Function { term, is_recursive }))
            }
            _ => Ok(Meaning::Opaque),
        }
    }

    pub fn compile(&mut self, terms: &mut Terms, program: &mut Program, function: FunctionId) -> Result<()> {
        let Some(job) = self.units.jobs.get(&function).cloned() else {
            return Diagnostic::unplaced("a function has no code").fail();
        };
        if let Job::Binding { binding, .. } = job {
            self.read_callees(terms, binding);
        }
        let mut awaited = self.lower(terms, program, function, &job)?;
        // Only the first attempt is charged. It makes the function's terms, whichever bodies have been read.
        while !awaited.is_empty() {
            awaited.into_iter().for_each(|body| self.read(terms, body));
            let pause = Pause::begin(terms);
            let attempt = self.lower(terms, program, function, &job);
            pause.end(terms);
            awaited = attempt?;
        }
        Ok(())
    }

    /// Gives the deferred bodies that it has met. The function has its instructions if there are none.
    fn lower(
        &mut self,
        terms: &mut Terms,
        program: &mut Program,
        function: FunctionId,
        job: &Job,
    ) -> Result<Vec<Body>> {
        let checked = (&self.env, &self.tree, &self.typing);
        let outcome =
            Lowering::new(checked, terms, program, &mut self.units, job.world()).compile(function, job);
        let awaited = std::mem::take(&mut self.units.awaited);
        outcome.map(|()| awaited)
    }

    fn load_code(
        &mut self,
        terms: &mut Terms,
        program: &mut Program,
        code: TermId,
        at: u32,
        module: ModuleId,
    ) -> Result<FunctionId> {
        let site = self.units.runs[at as usize];
        let shown = |this: &Self, terms: &mut Terms| Shown::new(&this.env, module).briefly(terms, code);
        if let Some(variable) = crate::replace::open_variable(terms, code)? {
            return Diagnostic::new("`run` needs closed code", site.span)
                .label(format!("the code mentions `{variable}`, which has no value yet"))
                .note(format!("the code is `{}`", shown(self, terms)?))
                .hint("run the code only after its binder is around it")
                .fail();
        }
        let mut reader = Reader::new(&self.env, &mut self.tree, terms, Style::Program, site.span);
        let expr = reader.expression(code)?;
        self.typing.hints = reader.hints.into_iter().collect();
        dependencies::analyse(&mut self.tree, Node::Expr(expr));
        let expected = ground::rebuild(&mut self.typing.store, terms, site.ty);
        let mut inference = Inference::new(&self.env, &self.tree, &mut self.typing, terms);
        inference.is_lenient = true;
        match inference.check(expr, expected).and_then(|()| inference.finish()) {
            Err(Error::Input(cause)) => {
                Diagnostic::new("the code does not have the type of this `run`", site.span)
                    .label(cause.details().title.clone())
                    .note(format!("the code is `{}`", shown(self, terms)?))
                    .hint("a rule has put code of one type where another is needed")
                    .fail()
            }
            other => {
                other.map(|()| self.units.declare(program, 0, Job::Expression { expr, world: site.world }))
            }
        }
    }
}

impl Services<'_> {
    fn pass_on<T>(&mut self, result: Result<T>) -> Outcome<T> {
        result.map_err(|error| match error {
            Error::Limit(limit, _) => Fault::Limit(limit),
            other => {
                self.refusal = Some(other);
                Fault::Host
            }
        })
    }
}

impl Definitions for Compiler {
    fn meaning(&mut self, terms: &mut Terms, global: ConstantId) -> Metered<Meaning> {
        if !self.meanings.contains_key(&global) {
            let meaning = self.find_meaning(terms, global)?;
            self.meanings.insert(global, meaning);
        }
        Ok(self.meanings[&global])
    }
}

impl Definitions for Services<'_> {
    fn meaning(&mut self, terms: &mut Terms, name: ConstantId) -> Metered<Meaning> {
        self.compiler.meaning(terms, name)
    }
}

impl Host for Services<'_> {
    fn compile(&mut self, terms: &mut Terms, program: &mut Program, function: FunctionId) -> Outcome<()> {
        let result = self.compiler.compile(terms, program, function);
        self.pass_on(result)
    }

    fn type_of_run(&self, at: u32) -> TypeId {
        self.compiler.units.runs[at as usize].ty
    }

    fn load(
        &mut self,
        terms: &mut Terms,
        program: &mut Program,
        code: TermId,
        at: u32,
    ) -> Outcome<FunctionId> {
        if !self.compiler.runs.contains_key(&(code, at)) {
            let result = self.compiler.load_code(terms, program, code, at, self.module);
            let function = self.pass_on(result)?;
            self.compiler.runs.insert((code, at), function);
        }
        Ok(self.compiler.runs[&(code, at)])
    }

    fn show(&mut self, terms: &mut Terms, code: TermId) -> Outcome<String> {
        Ok(format!("[| {} |]", Shown::new(&self.compiler.env, self.module).text(terms, code)?))
    }

    fn field_types(&mut self, terms: &mut Terms, constructor: ConstantId, ty: TypeId) -> Vec<TypeId> {
        let types =
            ground::field_types(&self.compiler.env, &self.compiler.typing.store, terms, constructor, ty);
        types.into_iter().map(|ty| ground::known(terms, ty)).collect()
    }

    fn answer(&mut self, terms: &mut Terms, question: &str, about: TermId) -> Outcome<Vec<TermId>> {
        let result = self.compiler.answer(terms, self.module, question, about);
        self.pass_on(result)
    }

    fn type_of(&mut self, terms: &mut Terms, code: TermId) -> Outcome<Option<String>> {
        let result = self.compiler.type_of(terms, code);
        self.pass_on(result)
    }

    fn standard(&mut self, terms: &mut Terms) -> Standard {
        self.compiler.standard(terms)
    }

    fn write(&mut self, character: char) -> Outcome<()> {
        if (self.output)(character) { Ok(()) } else { Err(Fault::Host) }
    }
}
