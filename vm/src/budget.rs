//! Limits on fuel, memory and time, and the meter that every variable cost is charged to.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

/// The limit that stopped a computation.
#[derive(Clone, Copy, PartialEq, Eq, Debug, thiserror::Error)]
pub enum Limit {
    #[error("out of fuel")]
    Fuel,
    #[error("out of memory")]
    Memory,
    #[error("out of time")]
    Time,
    #[error("interrupted")]
    Interrupt,
}

/// What a piece of work may use; `None` is no limit.
#[derive(Clone, Default)]
pub struct Allowance {
    pub fuel: Option<u64>,
    pub memory: Option<usize>,
    pub time: Option<Duration>,
    pub watch: Option<Watch>,
}

/// A count of interrupts, and its value when the work began. Unlike a flag, it loses none that comes
/// between two parts of the work, and keeps none for later work.
#[derive(Clone)]
pub struct Watch(Arc<AtomicU64>, u64);

impl Watch {
    pub fn new(interrupts: &Arc<AtomicU64>) -> Self {
        Self(interrupts.clone(), interrupts.load(Ordering::Relaxed))
    }

    pub fn is_interrupted(&self) -> bool {
        self.0.load(Ordering::Relaxed) != self.1
    }
}

pub type Metered<T> = Result<T, Limit>;

/// What takes several times as long as a call costs as many steps, so that fuel stands for time.
pub mod cost {
    /// Entering a term in a table of so many. In a large one that misses every cache.
    pub fn table_entry(entries: usize) -> u64 {
        if entries < 1 << 20 { 4 } else { 24 }
    }

    /// Interning a term for the first time.
    pub const NEW_TERM: u64 = 8;
    /// An instruction that matches, builds code or searches.
    pub const META_INSTRUCTION: u64 = 3;
    /// Going through a node on a tour.
    pub const TOURED_NODE: u64 = 2;
    /// Looking at one node for the occurrences of a subterm.
    pub const SURVEY: u64 = 4;
    /// Making or visiting a node of a type.
    pub const TYPE_NODE: u64 = 4;
    /// Printing a byte of code.
    pub const PRINTED_BYTE: u64 = 3;
    /// Compiling a node of a function that is being specialised without end.
    pub const RESPECIALISED_NODE: u64 = 200;
}

/// The clock and the memory are looked at once in this many steps.
const CHECK_INTERVAL: u64 = 4096;
const STACK_RED_ZONE: usize = 128 * 1024;
const STACK_SEGMENT: usize = 4 * 1024 * 1024;

/// Counts steps, and holds the limits of the work in progress.
#[derive(Clone)]
pub struct Budget {
    steps: u64,
    next_check: u64,
    last_step: u64,
    memory: usize,
    deadline: Option<Instant>,
    watch: Option<Watch>,
    /// Bytes of the terms that earlier work has left, which are not this work's to answer for.
    inherited_bytes: usize,
    /// Bytes held by the running machine.
    pub(crate) machine_bytes: usize,
    /// Bytes held by the term algorithms in progress.
    pub(crate) scratch_bytes: usize,
    /// Bytes of what the work builds outside the terms and the machine.
    outside_bytes: usize,
    peak_bytes: usize,
}

impl Default for Budget {
    fn default() -> Self {
        Self {
            steps: 0,
            next_check: 0,
            last_step: u64::MAX,
            memory: usize::MAX,
            deadline: None,
            watch: None,
            outside_bytes: 0,
            inherited_bytes: 0,
            machine_bytes: 0,
            scratch_bytes: 0,
            peak_bytes: 0,
        }
    }
}

impl Budget {
    /// Starts a new piece of work.
    pub fn restart(&mut self, Allowance { fuel, memory, time, watch }: Allowance, term_bytes: usize) {
        (self.watch, self.outside_bytes) = (watch, 0);
        self.inherited_bytes = term_bytes;
        self.set_fuel(fuel.unwrap_or(u64::MAX));
        self.memory = memory.unwrap_or(usize::MAX);
        self.deadline = time.and_then(|time| Instant::now().checked_add(time));
        self.machine_bytes = 0;
        self.scratch_bytes = 0;
    }

    /// Leaves some new terms, and some time, out of the work's account.
    pub fn excuse(&mut self, term_bytes: usize, time: Duration) {
        self.inherited_bytes += term_bytes;
        self.deadline = self.deadline.and_then(|deadline| deadline.checked_add(time));
    }

    /// The bytes of the terms that the work has added.
    pub fn added(&self, term_bytes: usize) -> usize {
        term_bytes.saturating_sub(self.inherited_bytes)
    }

    /// What the work has not used.
    pub fn left(&self, term_bytes: usize) -> Allowance {
        Allowance {
            fuel: (self.last_step != u64::MAX).then(|| self.fuel()),
            memory: (self.memory != usize::MAX).then(|| self.memory.saturating_sub(self.bytes(term_bytes))),
            time: self.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now())),
            watch: self.watch.clone(),
        }
    }

    fn bytes(&self, term_bytes: usize) -> usize {
        let term_bytes = self.added(term_bytes);
        [self.machine_bytes, self.scratch_bytes, self.outside_bytes]
            .into_iter()
            .fold(term_bytes, usize::saturating_add)
    }

    /// Counts bytes as in use, until [`Budget::give_back`] or the end of the work.
    pub fn take(&mut self, bytes: usize) {
        self.outside_bytes += bytes;
    }

    pub fn taken(&self) -> usize {
        self.outside_bytes
    }

    /// Gives back all that was taken since [`Budget::taken`] gave the mark.
    pub fn give_back(&mut self, mark: usize) {
        self.outside_bytes = mark;
    }

    /// Stops counting the memory of a machine that has been reset.
    pub fn release_machine(&mut self) {
        self.machine_bytes = 0;
    }

    pub fn fuel(&self) -> u64 {
        self.last_step.saturating_sub(self.steps)
    }

    pub fn set_fuel(&mut self, fuel: u64) {
        self.last_step = self.steps.saturating_add(fuel);
        self.next_check = self.steps;
    }

    /// All the steps ever charged.
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// The most memory that a check has seen in use.
    pub fn peak_bytes(&self) -> usize {
        self.peak_bytes
    }

    pub fn memory_limit(&self) -> usize {
        self.memory
    }

    /// Records steps, and says whether it is time to check the limits.
    #[inline]
    pub(crate) fn spend(&mut self, steps: u64) -> bool {
        self.steps = self.steps.saturating_add(steps);
        self.steps > self.next_check
    }

    pub(crate) fn check(&mut self, term_bytes: usize) -> Metered<()> {
        let bytes = self.bytes(term_bytes);
        if self.watch.as_ref().is_some_and(Watch::is_interrupted) {
            return Err(Limit::Interrupt);
        }
        if self.steps > self.last_step {
            return Err(Limit::Fuel);
        }
        if bytes > self.memory {
            return Err(Limit::Memory);
        }
        if self.deadline.is_some_and(|deadline| Instant::now() > deadline) {
            return Err(Limit::Time);
        }
        self.peak_bytes = self.peak_bytes.max(bytes);
        self.next_check = self.last_step.min(self.steps.saturating_add(CHECK_INTERVAL));
        Ok(())
    }
}

/// A walk over terms, whose steps and depth are charged to the budget.
pub trait Walk: Sized {
    fn terms(&mut self) -> &mut crate::term::Terms;

    /// Takes one step down. Deep walks go on in stack segments that count as memory, so depth
    /// ends in [`Limit::Memory`] and never in an overflow.
    #[inline]
    fn descend<T>(&mut self, step: impl FnOnce(&mut Self) -> Metered<T>) -> Metered<T> {
        self.terms().charge(1)?;
        if stacker::remaining_stack().is_some_and(|left| left > STACK_RED_ZONE) {
            return step(self);
        }
        self.terms().budget.scratch_bytes += STACK_SEGMENT;
        let result = stacker::grow(STACK_SEGMENT, || step(self));
        self.terms().budget.scratch_bytes -= STACK_SEGMENT;
        result
    }
}
