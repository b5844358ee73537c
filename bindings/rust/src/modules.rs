//! Loading modules, and what can be done with a whole one.

use crate::solutions::writing;
use crate::work::{MOST_WARNINGS, Work};
use crate::{Engine, Error, ErrorKind, Report, Result, Source};
use squiggol_compiler::session::Session;
use squiggol_compiler::{ModuleId, ModuleKey};
use std::io::Write;

/// A module that an engine has loaded. Any other engine refuses it, and so does this one once it is unloaded.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct Module {
    engine: u64,
    key: ModuleKey,
}

impl Work<'_> {
    pub fn module(&self, module: Module) -> Result<ModuleId> {
        if module.engine != self.engine.0.identity {
            return Err(Error::plain(ErrorKind::Handle, "this module belongs to another engine"));
        }
        self.session
            .module(module.key)
            .ok_or_else(|| Error::plain(ErrorKind::Handle, "this module has been unloaded or replaced"))
    }
}

impl Engine {
    /// Parses a module, checks its types, and brings all its names into the scope of later terms, patterns, rules
    /// and expressions. They hide those of earlier modules, and a later module can import it.
    ///
    /// `name` is shown in messages; one that ends in `.hs` or `.lhs` means plain Haskell. The module replaces any that
    /// was loaded under the same name, unless it is refused. What it has beyond the Haskell that Squiggol runs is
    /// no error until something needs it: see [`unread`](Self::unread).
    ///
    /// ```
    /// let engine = squiggol::Engine::new();
    /// engine.load("twice.hs", "twice x = x + x")?;
    /// assert_eq!(engine.eval("twice 21")?.next().unwrap()?.as_integer(), Some(42));
    /// # Ok::<(), squiggol::Error>(())
    /// ```
    pub fn load(&self, name: &str, text: &str) -> Result<Module> {
        self.load_source(Source { name: name.into(), text: text.into() }.into())
    }

    pub(crate) fn load_source(&self, source: squiggol_compiler::Source) -> Result<Module> {
        let key = self.call(|work| Ok(work.session.load(source)?))?;
        Ok(Module { engine: self.0.identity, key })
    }

    /// A warning for each import and declaration that is outside the Haskell that Squiggol runs. Those are not
    /// checked, pass through [`derive`](Self::derive) as they are, and cannot run. It gives the first thousand, at most.
    ///
    /// ```
    /// let engine = squiggol::Engine::new();
    /// let module = engine.load("count.hs", "one = 1 :: Int\nmany = 1_000 :: Int")?;
    /// assert_eq!(engine.unread(module)?[0].location().unwrap().line, 2);
    /// assert!(engine.eval("one").is_ok() && engine.eval("many").is_err());
    /// # Ok::<(), squiggol::Error>(())
    /// ```
    pub fn unread(&self, module: Module) -> Result<Vec<Report>> {
        self.with_module(module, |session, module| {
            Ok(session
                .unread(module)
                .iter()
                .take(MOST_WARNINGS)
                .map(|cause| Report::new(session, cause, true))
                .collect())
        })
    }

    /// Takes the module's names out of scope, so that its memory can be given back. Terms that mention them stay
    /// good.
    pub fn unload(&self, module: Module) -> Result<()> {
        self.with_module(module, |session, module| {
            session.unload(module);
            Ok(())
        })
    }

    pub(crate) fn with_module<T>(
        &self,
        module: Module,
        change: impl FnOnce(&mut Session, ModuleId) -> squiggol_compiler::error::Result<T>,
    ) -> Result<T> {
        self.call(|work| {
            let module = work.module(module)?;
            Ok(change(work.session, module)?)
        })
    }

    /// Runs the `==>`s of the module and its imports. From then on, their results are in force.
    pub fn calculate(&self, module: Module) -> Result<()> {
        self.with_module(module, Session::calculate)
    }

    /// Calculates, and gives the module as plain Haskell, with the results in and the meta parts out.
    ///
    /// ```
    /// let engine = squiggol::Engine::new();
    /// let module = engine.load("area.ccp", "area :: Int -> Int\narea r = 0 + r * r\narea ==> innermost removeZero")?;
    /// assert_eq!(engine.derive(module)?.trim(), "area :: Int -> Int\narea r = r * r");
    /// # Ok::<(), squiggol::Error>(())
    /// ```
    pub fn derive(&self, module: Module) -> Result<String> {
        self.with_module(module, Session::derive)
    }

    /// Runs the module's `main`. It writes a character at a time, so a file is best buffered.
    ///
    /// ```
    /// let (engine, mut output) = (squiggol::Engine::new(), Vec::new());
    /// engine.run(engine.load("hello.hs", "main = print (6 * 7)")?, &mut output)?;
    /// assert_eq!(output, b"42\n");
    /// # Ok::<(), squiggol::Error>(())
    /// ```
    pub fn run(&self, module: Module, output: &mut dyn Write) -> Result<()> {
        writing(output, |output| self.with_module(module, |session, module| session.run_main(module, output)))
    }

    /// The bytecode of the module's functions. The text is for people, and may change in any release.
    pub fn disassemble(&self, module: Module) -> Result<String> {
        self.with_module(module, Session::disassemble)
    }

    /// The right side of the law for `f (x ⊕ y)`. Unknown names stand for any value. If there is no law, the
    /// error says why.
    ///
    /// ```
    /// assert_eq!(squiggol::Engine::new().law("reverse (x ++ y)")?, "reverse y ++ reverse x");
    /// # Ok::<(), squiggol::Error>(())
    /// ```
    pub fn law(&self, left_side: &str) -> Result<String> {
        let source = Source { name: "<expression>".into(), text: left_side.into() }.into();
        self.call(|work| Ok(work.session.law(source)?))
    }
}
