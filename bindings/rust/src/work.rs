//! How a call gets at its session, is charged for it, and lends it to a function of the host.

use crate::limits::Account;
use crate::state::{Generation, State};
use crate::{Engine, Error, ErrorKind, Explanation, Report, Result, Term};
use squiggol_compiler::error::Error as Cause;
use squiggol_compiler::host::Mover;
use squiggol_compiler::session::Session;
use squiggol_vm::budget::Watch;
use squiggol_vm::term::TermId;
use std::sync::Arc;

/// A host that never takes the warnings must not run out of memory.
pub(crate) const MOST_WARNINGS: usize = 1000;
/// Each level takes frames of the host's stack, and Lua allows about 200 of its own.
const DEEPEST_CALLS: usize = 40;

/// A call's access to its session.
pub(crate) struct Work<'a> {
    pub engine: &'a Engine,
    pub generation: &'a Arc<Generation>,
    pub session: &'a mut Session,
}

/// An error, or the cause of one that has not yet been given its excerpts.
pub(crate) enum Failure {
    Ready(Error),
    Cause(Cause),
}

pub(crate) type Worked<T> = std::result::Result<T, Failure>;

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Ready(error)
    }
}

impl From<Cause> for Failure {
    fn from(cause: Cause) -> Self {
        Self::Cause(cause)
    }
}

impl From<squiggol_vm::budget::Limit> for Failure {
    fn from(limit: squiggol_vm::budget::Limit) -> Self {
        Self::Cause(limit.into())
    }
}

/// Runs something when it goes out of scope.
struct Finally<F: FnMut()>(F);

impl<F: FnMut()> Drop for Finally<F> {
    fn drop(&mut self) {
        self.0();
    }
}

impl Engine {
    /// No code of the host's may run in `change`, not even a destructor.
    pub(crate) fn state<T>(&self, change: impl FnOnce(&mut State) -> T) -> T {
        change(&mut self.0.state.lock().borrow_mut())
    }

    pub(crate) fn watch(&self) -> Watch {
        Watch::new(&self.0.interrupts)
    }

    pub(crate) fn collect_garbage(&self, is_forced: bool) {
        // The old session owns the host's resolver until the new one takes it, so nothing of the host's is dropped.
        self.state(|state| state.collect(is_forced));
    }

    /// A call that may add to what the engine holds. Garbage is collected first, if that is due.
    pub(crate) fn call<T>(&self, work: impl FnOnce(&mut Work) -> Worked<T>) -> Result<T> {
        self.open(work).map(|(result, _)| result)
    }

    /// The same, with what is left of its limits.
    pub(crate) fn open<T>(&self, work: impl FnOnce(&mut Work) -> Worked<T>) -> Result<(T, Account)> {
        let (watch, _lock) = (self.watch(), self.0.state.lock());
        self.collect_garbage(false);
        self.with_new_account(watch, work)
    }

    /// A call that only looks at a term. It collects nothing, so that a stream's solutions need not be copied.
    pub(crate) fn look<T>(&self, work: impl FnOnce(&mut Work) -> Worked<T>) -> Result<T> {
        let (watch, _lock) = (self.watch(), self.0.state.lock());
        self.with_new_account(watch, work).map(|(result, _)| result)
    }

    /// The caller holds the lock, so that the current generation stays so until the work starts.
    fn with_new_account<T>(
        &self,
        watch: Watch,
        work: impl FnOnce(&mut Work) -> Worked<T>,
    ) -> Result<(T, Account)> {
        let (generation, mut account) =
            self.state(|state| (state.current.clone(), Account::new(state.limits, watch)));
        self.work(&generation, &mut account, work).map(|result| (result, account))
    }

    /// Work that is paid for from the account, and from that of the call which waits for it.
    pub(crate) fn work<T>(
        &self,
        generation: &Arc<Generation>,
        account: &mut Account,
        work: impl FnOnce(&mut Work) -> Worked<T>,
    ) -> Result<T> {
        let _lock = self.0.state.lock();
        let (allowance, explains, pace) = self.state(|state| {
            state.running.push(generation.clone());
            (account.start(state.waiting.last()), state.explains, state.pace)
        });
        let _ended = Finally(|| drop(self.state(|state| state.running.pop())));
        generation.with(|session| {
            let (steps, bytes) = (session.terms.budget.steps(), session.terms.bytes());
            session.terms.budget.restart(allowance, bytes);
            (session.explains, session.pace) = (explains, pace);
            let mut access = Work { engine: self, generation, session };
            let result = work(&mut access).map_err(|failure| match failure {
                Failure::Ready(error) => error,
                Failure::Cause(cause) => Error::new(access.session, cause),
            });
            let steps = access.session.terms.budget.steps() - steps;
            let (budget, bytes) = (&access.session.terms.budget, access.session.terms.bytes());
            account.stop(steps, budget.added(bytes), budget.left(bytes).time);
            access.finish(steps);
            result
        })?
    }

    /// Lets a function of the host use the session that is waiting for it, within what is left of its limits.
    pub(crate) fn lend<T>(&self, session: &mut Session, function: impl FnOnce() -> T) -> Worked<T> {
        let (budget, explains) = (session.terms.budget.clone(), session.explains);
        let (generation, spare) = self.state(|state| {
            let generation = state.running.last().filter(|_| state.waiting.len() < DEEPEST_CALLS).cloned();
            let generation = generation.ok_or_else(|| {
                Error::plain(
                    ErrorKind::Host,
                    format!("the engine and the host have called each other {DEEPEST_CALLS} times over"),
                )
            })?;
            state.waiting.push(Account::of(budget.left(session.terms.bytes())));
            Result::Ok((generation, state.spares.pop()))
        })?;
        let spare = spare.unwrap_or_else(|| Session::new(&[], false));
        *generation.0.lock() = Some(Box::new(std::mem::replace(session, spare)));
        let result = function();
        let spare = generation.0.lock().take().map(|lent| std::mem::replace(session, *lent));
        let steps = self.state(|state| {
            state.spares.extend(spare);
            state.waiting.pop().map_or(0, |account| account.steps)
        });
        (session.terms.budget, session.explains) = (budget, explains);
        session.terms.charge(steps)?;
        session.terms.check_limits()?;
        Ok(result)
    }

    /// Access to the session of the innermost call, for a function of the host that it has reached.
    pub(crate) fn inside<T>(
        &self,
        session: &mut Session,
        work: impl FnOnce(&mut Work) -> Worked<T>,
    ) -> Worked<T> {
        let generation = self.state(|state| state.running.last().unwrap_or(&state.current).clone());
        work(&mut Work { engine: self, generation: &generation, session })
    }
}

impl Work<'_> {
    /// The current generation, if this call is in an older one.
    fn newer(&self) -> Option<Arc<Generation>> {
        self.engine
            .state(|state| (!Arc::ptr_eq(&state.current, self.generation)).then(|| state.current.clone()))
    }

    /// A handle for the host.
    pub fn term(&mut self, mut id: TermId) -> Worked<Term> {
        if let Some(current) = self.newer() {
            id = current.with(|to| Mover::new(self.session, to).term(id))??;
        }
        Ok(Term::new(self.engine, self.engine.state(|state| state.root(id))))
    }

    pub fn id(&mut self, term: &Term) -> Worked<TermId> {
        let id = term.id_in(self.engine)?;
        match self.newer() {
            Some(current) => Ok(current.with(|from| Mover::new(from, self.session).term(id))??),
            None => Ok(id),
        }
    }

    /// Takes what the session has to tell, since it may be replaced before the host asks.
    fn finish(&mut self, steps: u64) {
        let warnings: Vec<_> =
            self.session.take_warnings().iter().map(|each| Report::new(self.session, each, true)).collect();
        let explanations = std::mem::take(&mut self.session.explanations);
        let explanations: Vec<_> =
            explanations.into_iter().filter_map(|each| Explanation::new(self, each).ok()).collect();
        let (session, generation) = (&*self.session, self.generation);
        self.engine.state(|state| {
            let room = MOST_WARNINGS.saturating_sub(state.warnings.len());
            state.warnings.extend(warnings.into_iter().take(room));
            state.explanations.extend(explanations);
            match state.waiting.last_mut() {
                Some(outer) => outer.charge(steps),
                None => state.statistics.steps += steps,
            }
            state.statistics.peak_memory =
                state.statistics.peak_memory.max(session.terms.budget.peak_bytes());
            if Arc::ptr_eq(&state.current, generation) {
                (state.statistics.memory, state.statistics.terms) = (session.bytes(), session.terms.count());
            }
        });
    }
}
