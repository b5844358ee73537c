//! Definitions that come one at a time, as at a REPL.

use crate::{Engine, Entry, Result};
use squiggol_compiler::session;

/// Adds what a person types to an engine's scope.
///
/// A definition sees every name that expressions see. It hides an older one of its name from then on; what was defined
/// with the older one keeps it. A signature may come before its definition, and the equations of a function one after
/// another. `f ==> g` works on the functions of loaded modules too.
///
/// ```
/// use squiggol::{Engine, Entry, Prompt};
///
/// let engine = Engine::new();
/// let mut prompt = Prompt::new(&engine);
/// prompt.enter("factorial 0 = 1")?;
/// prompt.enter("factorial n = n * factorial (n - 1)")?;
/// assert_eq!(prompt.enter("factorial 5")?, Entry::Expression);
/// assert_eq!(engine.eval_text("factorial 5")?.next().unwrap()?, "120");
/// # Ok::<(), squiggol::Error>(())
/// ```
#[derive(Debug)]
pub struct Prompt {
    engine: Engine,
    earlier: session::Prompt,
}

impl Prompt {
    /// A prompt at which nothing has been typed. It keeps the engine alive.
    pub fn new(engine: &Engine) -> Self {
        Self { engine: Engine(engine.0.clone()), earlier: session::Prompt::default() }
    }

    /// Takes one input, of any number of lines, and says what it was. If it is refused, all stays as it was.
    pub fn enter(&mut self, text: &str) -> Result<Entry> {
        self.engine.call(|work| Ok(work.session.enter(&mut self.earlier, text)?))
    }
}
