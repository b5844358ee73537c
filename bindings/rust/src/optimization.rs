//! `optimize`: what it does to each function, and the calls that run it.

use crate::{Engine, Error, ErrorKind, Limit, Module, Result};
use squiggol_compiler::session;
use squiggol_compiler::syntax::Dialect;

/// What [`Engine::optimize`] did to one function.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Optimization {
    /// The function's name.
    pub function: String,
    /// Whether it has changed.
    pub outcome: Outcome,
    /// What was done, or why nothing was. The text is for people, and may change in any release.
    pub summary: String,
}

/// Whether a function has changed.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum Outcome {
    /// A traversal, a repeated computation or an intermediate structure has gone.
    Changed,
    /// Nothing was to be gained.
    Kept,
    /// It is unchanged, because the work on it reached this limit.
    RanOut(Limit),
}

impl Engine {
    /// Runs the module's `==>`s, and then optimises each of its other functions. From then on the results
    /// are in force, and [`derive`](Self::derive) prints them. The limits hold for each function anew.
    ///
    /// ```
    /// let engine = squiggol::Engine::new();
    /// let module = engine.load("count.hs", "count :: [a] -> Int\ncount x = length (reverse x)")?;
    /// assert_eq!(engine.optimize(module)?[0].summary, "fused `length` and `reverse`");
    /// assert!(!engine.derive(module)?.contains("reverse"));
    /// # Ok::<(), squiggol::Error>(())
    /// ```
    pub fn optimize(&self, module: Module) -> Result<Vec<Optimization>> {
        let watch = self.watch();
        let next = |function: &String| match watch.is_interrupted() {
            true => Err(Error::plain(ErrorKind::Interrupted, "interrupted")),
            false => self.optimize_function(module, function),
        };
        self.functions(module)?.iter().map(next).collect()
    }

    /// Acts as a preprocessor of GHC, for the file of this name. It runs the module's `==>`s if it has any, and
    /// [optimises](Self::optimize) it otherwise. `LINE` pragmas keep GHC's messages on the file's own lines, and
    /// mistakes outside the calculations are left for GHC to report.
    ///
    /// ```
    /// let output = squiggol::Engine::new().preprocess("Count.hs", "count :: [a] -> Int\ncount x = length (reverse x)")?;
    /// assert!(output.starts_with("{-# LINE 1 \"Count.hs\" #-}") && !output.contains("reverse"));
    /// # Ok::<(), squiggol::Error>(())
    /// ```
    pub fn preprocess(&self, name: &str, text: &str) -> Result<String> {
        let source = squiggol_compiler::Source::from_ghc(name, text);
        let unchanged = (source.dialect == Dialect::Haskell).then(|| source.marked());
        let output = self.load_source(source).and_then(|module| {
            let optimized = unchanged.as_ref().map_or(Ok(()), |_| self.optimize(module).map(drop));
            let output = optimized.and_then(|()| self.derive(module));
            self.unload(module).and(output)
        });
        match (output, unchanged) {
            (Err(error), Some(unchanged)) if error.kind() != ErrorKind::Interrupted => Ok(unchanged),
            (output, _) => output,
        }
    }

    /// The names of the functions and values that the module defines at its top level, in its order.
    pub fn functions(&self, module: Module) -> Result<Vec<String>> {
        self.with_module(module, |session, module| Ok(session.functions(module)))
    }

    /// The same as [`optimize`](Self::optimize), for one function.
    pub fn optimize_function(&self, module: Module, function: &str) -> Result<Optimization> {
        self.calculate(module)?;
        let (outcome, summary) =
            match self.with_module(module, |session, module| session.optimize(module, function)) {
                Ok(session::Outcome::Changed(summary)) => (Outcome::Changed, summary),
                Ok(session::Outcome::Kept(summary)) => (Outcome::Kept, summary),
                Err(error) => match error.kind() {
                    ErrorKind::Limit(limit) => (Outcome::RanOut(limit), error.report().title().into()),
                    _ => return Err(error),
                },
            };
        Ok(Optimization { function: function.into(), outcome, summary })
    }
}
