//! The engine, and the handles to what it holds.

use crate::resolver::Adapter;
use crate::{Error, Explanation, Limits, Matches, Report, Resolver, Result, Solutions, Source};
use squiggol_compiler::ModuleId;
use squiggol_compiler::session::{Output, Session};
use squiggol_vm::term::TermId;
use std::io::Write;
use std::sync::atomic::{AtomicU64, Ordering};

/// Holds modules and terms, and runs calculations on them. It does no IO but what it is given.
pub struct Engine {
    pub(crate) session: Box<Session>,
    limits: Limits,
    identity: u64,
}

/// A module that an engine has loaded. Any other engine refuses it.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct Module(Owned<ModuleId>);

/// An untyped term in normal form, in one engine. Any other engine refuses it.
#[derive(Clone, Copy, Debug)]
pub struct Term(Owned<TermId>);

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
struct Owned<T> {
    engine: u64,
    id: T,
}

/// What an engine has used since it was made.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Statistics {
    /// Fuel.
    pub steps: u64,
    /// The most bytes that have counted against the memory limit at once.
    pub peak_memory: usize,
    /// Distinct terms.
    pub terms: usize,
}

impl Default for Engine {
    fn default() -> Self {
        Self::new()
    }
}

impl Engine {
    /// An engine with the default [`Limits`] and no [`Resolver`].
    pub fn new() -> Self {
        static ENGINES: AtomicU64 = AtomicU64::new(0);
        let session = Box::new(Session::new(squiggol_stdlib::MODULES));
        Self { session, limits: Limits::default(), identity: ENGINES.fetch_add(1, Ordering::Relaxed) }
    }

    /// Sets the limits of each later call.
    pub fn set_limits(&mut self, limits: Limits) {
        self.limits = limits;
    }

    /// Lets modules import others than those of the standard library.
    pub fn set_resolver(&mut self, resolver: impl Resolver + 'static) {
        self.session.set_importer(Box::new(Adapter(resolver)));
    }

    /// Parses a module and checks its types. A name that ends in `.hs` is plain Haskell.
    pub fn load(&mut self, name: &str, text: &str) -> Result<Module> {
        let id = self.call(|session| session.load(Source { name: name.into(), text: text.into() }.into()))?;
        Ok(Module(Owned { engine: self.identity, id }))
    }

    /// Runs the `==>`s of the module and its imports. From then on, their results are in force.
    pub fn calculate(&mut self, module: Module) -> Result<()> {
        let module = self.own_module(module)?;
        self.call(|session| session.calculate(module))
    }

    /// Calculates, and gives the module as plain Haskell, with the results in and the meta parts out.
    pub fn derive(&mut self, module: Module) -> Result<String> {
        let module = self.own_module(module)?;
        self.call(|session| session.derive(module))
    }

    /// Runs the module's `main`. It writes a character at a time, so a file is best buffered.
    pub fn run(&mut self, module: Module, output: &mut dyn Write) -> Result<()> {
        let module = self.own_module(module)?;
        self.restart_limits();
        self.writing(output, |session, output| session.run_main(module, output))
    }

    /// The solutions of an expression in the module's scope.
    ///
    /// ```
    /// let mut engine = squiggol::Engine::new();
    /// let module = engine.load("empty.ccp", "")?;
    /// let sums = engine.eval(module, "anyOf [1, 2] + 10")?.collect::<Result<Vec<_>, _>>()?;
    /// assert_eq!(sums, ["11", "12"]);
    /// # Ok::<(), squiggol::Error>(())
    /// ```
    pub fn eval(&mut self, module: Module, expression: &str) -> Result<Solutions<'_>> {
        let (module, source) =
            (self.own_module(module)?, Source { name: "<expression>".into(), text: expression.into() });
        let evaluation = self.call(|session| session.evaluate(module, source.into()))?;
        Ok(Solutions::new(self, evaluation))
    }

    /// The right side of the law for `f (x ⊕ y)`, in the module's scope. Unknown names stand for any
    /// value. If there is no law, the error says why.
    ///
    /// ```
    /// let mut engine = squiggol::Engine::new();
    /// let module = engine.load("empty.hs", "")?;
    /// assert_eq!(engine.law(module, "reverse (x ++ y)")?, "reverse y ++ reverse x");
    /// # Ok::<(), squiggol::Error>(())
    /// ```
    pub fn law(&mut self, module: Module, left_side: &str) -> Result<String> {
        let (module, source) =
            (self.own_module(module)?, Source { name: "<expression>".into(), text: left_side.into() });
        self.call(|session| session.law(module, source.into()))
    }

    /// Reads an untyped term, in which an unknown name is a constant, and normalises it.
    pub fn term(&mut self, text: &str) -> Result<Term> {
        self.call(|session| session.untyped_term("<term>", text)).map(|id| self.handle(id))
    }

    /// The term as text, on one line.
    pub fn show(&mut self, term: Term) -> Result<String> {
        let term = self.own(term.0)?;
        self.call(|session| session.show_untyped(term))
    }

    /// Whether two terms are equal modulo α, β and η.
    pub fn equal(&mut self, left: Term, right: Term) -> Result<bool> {
        let (left, right) = (self.own(left.0)?, self.own(right.0)?);
        self.call(|session| Ok(session.terms.equal(left, right)?))
    }

    /// The matches of an untyped pattern, whose variables are written `?x`.
    ///
    /// ```
    /// let mut engine = squiggol::Engine::new();
    /// let term = engine.term("g a a")?;
    /// let first = engine.matches("?f a", term)?.next().unwrap()?;
    /// assert_eq!(engine.show(first.get("f").unwrap())?, "\\x -> g x x");
    /// # Ok::<(), squiggol::Error>(())
    /// ```
    pub fn matches(&mut self, pattern: &str, term: Term) -> Result<Matches<'_>> {
        let term = self.own(term.0)?;
        let matches = self.call(|session| session.matches("<pattern>", pattern, term))?;
        Ok(Matches::new(self, matches))
    }

    /// The bytecode of the module's functions. The text is for people, and may change in any release.
    pub fn disassemble(&mut self, module: Module) -> Result<String> {
        let module = self.own_module(module)?;
        self.call(|session| session.disassemble(module))
    }

    /// The warnings since this was last called.
    pub fn take_warnings(&mut self) -> Vec<Report> {
        self.session.take_warnings().iter().map(|warning| Report::new(&self.session, warning, true)).collect()
    }

    /// Sets whether later `==>`s, solutions and laws are explained. That makes them slower.
    pub fn set_explaining(&mut self, explains: bool) {
        self.session.explains = explains;
    }

    /// The explanations since this was last called.
    pub fn take_explanations(&mut self) -> Vec<Explanation> {
        self.session.explanations.drain(..).map(Explanation).collect()
    }

    /// What the engine has used so far.
    pub fn statistics(&self) -> Statistics {
        let terms = &self.session.terms;
        Statistics {
            steps: terms.budget.steps(),
            peak_memory: terms.budget.peak_bytes(),
            terms: terms.count(),
        }
    }

    pub(crate) fn handle(&self, id: TermId) -> Term {
        Term(Owned { engine: self.identity, id })
    }

    pub(crate) fn own_module(&self, module: Module) -> Result<ModuleId> {
        self.own(module.0)
    }

    pub(crate) fn own_term(&self, term: Term) -> Result<TermId> {
        self.own(term.0)
    }

    fn own<T>(&self, owned: Owned<T>) -> Result<T> {
        if owned.engine != self.identity {
            return Err(Error::input(Report::unplaced(
                "this module or term belongs to another engine".into(),
            )));
        }
        Ok(owned.id)
    }

    fn restart_limits(&mut self) {
        let (Limits { fuel, memory, time }, bytes) = (self.limits, self.session.terms.bytes());
        self.session.terms.budget.restart(fuel, memory, time, bytes);
    }

    pub(crate) fn call<T>(
        &mut self,
        work: impl FnOnce(&mut Session) -> squiggol_compiler::error::Result<T>,
    ) -> Result<T> {
        self.restart_limits();
        self.go_on(work)
    }

    /// More work within the limits of the last call.
    pub(crate) fn go_on<T>(
        &mut self,
        work: impl FnOnce(&mut Session) -> squiggol_compiler::error::Result<T>,
    ) -> Result<T> {
        work(&mut self.session).map_err(|cause| Error::new(&self.session, cause))
    }

    pub(crate) fn writing<T>(
        &mut self,
        output: &mut dyn Write,
        work: impl FnOnce(&mut Session, &mut Output) -> squiggol_compiler::error::Result<T>,
    ) -> Result<T> {
        let mut failure = None;
        let mut write = |character: char| {
            failure = output.write_all(character.encode_utf8(&mut [0; 4]).as_bytes()).err();
            failure.is_none()
        };
        let result = self.go_on(|session| work(session, &mut write));
        failure.map_or(result, |cause| Err(Error::output(&cause)))
    }
}
