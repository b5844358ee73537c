//! What an engine holds.
//!
//! A session only grows. When it has grown enough, a successor takes its place, and the terms that the host
//! still has are copied there. A stream goes on in the session that it began in.

use crate::limits::Account;
use crate::primitives::{Evaluators, Function};
use crate::term::Root;
use crate::{Error, ErrorKind, Explanation, Limits, Pace, Report, Result, Statistics};
use parking_lot::{Mutex, ReentrantMutex};
use squiggol_compiler::session::Session;
use squiggol_vm::term::TermId;
use std::cell::RefCell;
use std::collections::HashMap;
use std::sync::atomic::AtomicU64;
use std::sync::{Arc, Weak};

/// Garbage is left until there is this much, and so many times what a successor must load and copy. So the
/// cost of a collection is a small part of that of the work before it.
const LEAST_GARBAGE: usize = 2 << 20;
const GARBAGE_FACTOR: usize = 3;

pub(crate) struct Shared {
    /// A function of the host may use the engine while the call that reached it holds the lock.
    pub state: ReentrantMutex<RefCell<State>>,
    pub interrupts: Arc<AtomicU64>,
    pub identity: u64,
}

pub(crate) struct State {
    pub limits: Limits,
    pub explains: bool,
    pub pace: Option<Pace>,
    pub functions: HashMap<String, Function>,
    pub warnings: Vec<Report>,
    pub explanations: Vec<Explanation>,
    pub statistics: Statistics,
    pub current: Arc<Generation>,
    /// The host's terms, and some that it has dropped. All are in the current generation.
    roots: Vec<Weak<Root>>,
    /// What the last collection kept, besides modules.
    kept_bytes: usize,
    /// The calls that wait for a function of the host, outermost first.
    pub waiting: Vec<Account>,
    /// The generation of each call that has begun and not ended.
    pub running: Vec<Arc<Generation>>,
    /// Empty sessions, to leave in the place of one that is lent.
    pub spares: Vec<Session>,
}

/// It is empty while a call has the session.
pub(crate) struct Generation(pub Mutex<Option<Box<Session>>>);

/// Puts the session back, even if the call unwinds.
struct Borrowed<'a>(&'a Generation, Option<Box<Session>>);

impl Generation {
    fn new(session: Session) -> Arc<Self> {
        Arc::new(Self(Mutex::new(Some(Box::new(session)))))
    }

    pub fn with<T>(&self, work: impl FnOnce(&mut Session) -> T) -> Result<T> {
        let mut borrowed = Borrowed(self, self.0.lock().take());
        let busy =
            || Error::plain(ErrorKind::Input, "a resolver or an output cannot use the engine that calls it");
        Ok(work(borrowed.1.as_mut().ok_or_else(busy)?))
    }
}

impl Drop for Borrowed<'_> {
    fn drop(&mut self) {
        if let Some(session) = self.1.take() {
            *self.0.0.lock() = Some(session);
        }
    }
}

impl State {
    pub fn new(shared: &Weak<Shared>, is_strict: bool) -> Self {
        let mut session = Session::new(squiggol_stdlib::MODULES, is_strict);
        session.functions = Some(Arc::new(Evaluators(shared.clone())));
        Self {
            limits: Limits::default(),
            explains: false,
            pace: None,
            functions: HashMap::new(),
            warnings: Vec::new(),
            explanations: Vec::new(),
            statistics: Statistics::default(),
            current: Generation::new(session),
            roots: Vec::new(),
            kept_bytes: 0,
            waiting: Vec::new(),
            running: Vec::new(),
            spares: Vec::new(),
        }
    }

    pub fn root(&mut self, id: TermId) -> Arc<Root> {
        if self.roots.len() == self.roots.capacity() {
            self.roots.retain(|root| root.strong_count() > 0);
            self.roots.reserve(self.roots.len());
        }
        let root = Arc::new(Root::new(id));
        self.roots.push(Arc::downgrade(&root));
        root
    }

    pub fn collect(&mut self, is_forced: bool) {
        let current = self.current.clone();
        _ = current.with(|session| {
            let wanted = session.module_bytes() + self.kept_bytes;
            if !self.running.is_empty()
                || !is_forced && session.bytes() < wanted + LEAST_GARBAGE.max(GARBAGE_FACTOR * wanted)
            {
                return;
            }
            let roots: Vec<_> = self.roots.iter().filter_map(Weak::upgrade).collect();
            let mut ids: Vec<_> = roots.iter().map(|root| *root.lock()).collect();
            // If something cannot be loaded again, all stays as it is, and counts as wanted.
            let successor = session.successor(&mut ids).ok();
            debug_assert!(successor.is_some(), "what was loaded once can be loaded again");
            let next = successor.as_ref().unwrap_or(session);
            self.kept_bytes = next.bytes().saturating_sub(next.module_bytes());
            if let Some(successor) = successor {
                std::iter::zip(&roots, ids).for_each(|(root, id)| *root.lock() = id);
                self.roots = roots.iter().map(Arc::downgrade).collect();
                (self.statistics.memory, self.statistics.terms) =
                    (successor.bytes(), successor.terms.count());
                self.current = Generation::new(successor);
            }
        });
    }
}
