//! The engine: making one, and setting and watching how it works.

use crate::resolver::Adapter;
use crate::state::{Shared, State};
use crate::{Explanation, Limits, Report, Resolver};
use parking_lot::ReentrantMutex;
use std::cell::RefCell;
use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

/// Holds modules and terms, and runs calculations on them.
///
/// It does no IO but through the [`Resolver`], output and functions that it is given. It is `Send` and `Sync`, and
/// runs one call at a time; for work in parallel, give each thread its own. It gives back the memory of the
/// [`Term`](crate::Term)s that have been dropped, and of finished work, by itself.
pub struct Engine(pub(crate) Arc<Shared>);

/// Stops an engine's work from another thread.
///
/// ```
/// let engine = squiggol::Engine::new();
/// let (mut endless, interrupter) = (engine.eval("length [1 ..]")?, engine.interrupter());
/// std::thread::spawn(move || interrupter.interrupt());
/// assert_eq!(endless.next().unwrap().unwrap_err().kind(), squiggol::ErrorKind::Interrupted);
/// # Ok::<(), squiggol::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Interrupter(Arc<AtomicU64>);

impl Interrupter {
    /// Ends the call that is running, and every stream that is open, with
    /// [`ErrorKind::Interrupted`](crate::ErrorKind::Interrupted). Later calls are not affected.
    pub fn interrupt(&self) {
        self.0.fetch_add(1, Ordering::Relaxed);
    }
}

/// What an engine has used.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Statistics {
    /// All the fuel since it was made.
    pub steps: u64,
    /// The most bytes that have counted against the memory limit at once.
    pub peak_memory: usize,
    /// Roughly the bytes that it holds now, for modules, terms and garbage.
    pub memory: usize,
    /// The distinct terms that it holds now.
    pub terms: usize,
}

impl Default for Engine {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Engine {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_tuple("Engine").field(&self.0.identity).finish()
    }
}

impl Engine {
    /// An engine for a lazy language, such as Haskell, with the default [`Limits`] and no [`Resolver`].
    pub fn new() -> Self {
        Self::with_strictness(false)
    }

    /// The same for a strict language: one that evaluates a call's head and then its arguments from the left,
    /// and a `let`'s value before its body. The standard calculations then keep effects and their order, and add
    /// no work that only laziness would save. Meta programs are lazy in either.
    ///
    /// ```
    /// let text = "(\\x -> 0) (launch 1)";
    /// let (lazy, strict) = (squiggol::Engine::new(), squiggol::Engine::strict());
    /// assert_eq!(lazy.term(text)?.to_string(), "0");
    /// assert_eq!(strict.term(text)?.to_string(), "let x = launch 1 in 0");
    /// # Ok::<(), squiggol::Error>(())
    /// ```
    pub fn strict() -> Self {
        Self::with_strictness(true)
    }

    fn with_strictness(is_strict: bool) -> Self {
        static ENGINES: AtomicU64 = AtomicU64::new(0);
        Self(Arc::new_cyclic(|shared| Shared {
            state: ReentrantMutex::new(RefCell::new(State::new(shared, is_strict))),
            interrupts: Arc::default(),
            identity: ENGINES.fetch_add(1, Ordering::Relaxed),
        }))
    }

    /// The limits of each call.
    pub fn limits(&self) -> Limits {
        self.state(|state| state.limits)
    }

    /// Sets the limits of each later call.
    pub fn set_limits(&self, limits: Limits) {
        self.state(|state| state.limits = limits);
    }

    /// A handle with which another thread can stop this engine's work.
    pub fn interrupter(&self) -> Interrupter {
        Interrupter(self.0.interrupts.clone())
    }

    /// Lets modules import others than those that are loaded or in the standard library.
    pub fn set_resolver(&self, resolver: impl Resolver + 'static) {
        _ = self.look(|work| {
            work.session.set_importer(Box::new(Adapter(resolver)));
            Ok(())
        });
    }

    /// The warnings since this was last called; the first thousand, at most.
    pub fn take_warnings(&self) -> Vec<Report> {
        self.state(|state| std::mem::take(&mut state.warnings))
    }

    /// Sets whether the steps of later rules, solutions, `==>`s and laws are recorded. That makes them slower.
    pub fn set_explaining(&self, explains: bool) {
        self.state(|state| state.explains = explains);
    }

    /// The explanations since this was last called. They are kept until it is.
    pub fn take_explanations(&self) -> Vec<Explanation> {
        self.state(|state| std::mem::take(&mut state.explanations))
    }

    /// Gives back the memory of all finished work now. What later calls need of the library is then loaded
    /// again, so this is for when the engine will be idle. Inside a function of the host it does nothing.
    pub fn collect(&self) {
        self.collect_garbage(true);
    }

    /// For Squiggol's own fuzz targets, and no part of the API.
    #[doc(hidden)]
    pub fn set_pace(&self, pace: Option<crate::Pace>) {
        self.state(|state| state.pace = pace);
    }

    /// What the engine has used so far.
    pub fn statistics(&self) -> Statistics {
        self.state(|state| state.statistics)
    }
}
