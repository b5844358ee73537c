//! The limits that every call runs under.

use squiggol_vm::budget::{Allowance, Watch};
use std::time::{Duration, Instant};

/// What one call may use. `None` is no limit.
///
/// A call that returns [`Solutions`](crate::Solutions) has one allowance for them all; the time between two is
/// not counted. What a function of the host does with the engine also counts for the call that reached it.
///
/// ```
/// use squiggol::{Engine, ErrorKind, Limit, Limits};
///
/// let engine = Engine::new();
/// engine.set_limits(Limits::default().with_fuel(10_000));
/// let error = engine.eval("length [1 ..]")?.next().unwrap().unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Limit(Limit::Fuel));
/// # Ok::<(), squiggol::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Limits {
    /// Steps: calls of functions, and nodes that matching, normalising and type inference visit.
    pub fuel: Option<u64>,
    /// Bytes of heap, stack and new terms.
    pub memory: Option<usize>,
    /// Time on the clock.
    pub time: Option<Duration>,
}

impl Default for Limits {
    /// 200 million steps, which take a few seconds, and one gibibyte.
    fn default() -> Self {
        Self { fuel: Some(200_000_000), memory: Some(1 << 30), time: None }
    }
}

impl Limits {
    /// The same limits, but for the fuel.
    pub fn with_fuel(self, steps: u64) -> Self {
        Self { fuel: Some(steps), ..self }
    }

    /// The same limits, but for the memory.
    pub fn with_memory(self, bytes: usize) -> Self {
        Self { memory: Some(bytes), ..self }
    }

    /// The same limits, but for the time.
    pub fn with_time(self, time: Duration) -> Self {
        Self { time: Some(time), ..self }
    }
}

/// One of the [`Limits`].
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum Limit {
    /// [`Limits::fuel`].
    Fuel,
    /// [`Limits::memory`].
    Memory,
    /// [`Limits::time`].
    Time,
}

/// What a call has left, over all the pieces that it runs in.
pub(crate) struct Account {
    left: Allowance,
    /// For a call that waits, since when, if its time is limited.
    since: Option<Instant>,
    /// All that have been charged.
    pub steps: u64,
}

impl Account {
    pub fn new(Limits { fuel, memory, time }: Limits, watch: Watch) -> Self {
        Self { left: Allowance { fuel, memory, time, watch: Some(watch) }, since: None, steps: 0 }
    }

    /// The account of a call that is running.
    pub fn of(left: Allowance) -> Self {
        Self { since: left.time.map(|_| Instant::now()), left, steps: 0 }
    }

    fn time(&self) -> Option<Duration> {
        Some(self.left.time?.saturating_sub(self.since.map_or(Duration::ZERO, |since| since.elapsed())))
    }

    /// What the next piece may use, inside the call that waits for it.
    pub fn start(&self, outer: Option<&Account>) -> Allowance {
        fn least<T: Ord>(one: Option<T>, other: Option<T>) -> Option<T> {
            one.into_iter().chain(other).min()
        }
        let Some(outer) = outer else { return self.left.clone() };
        Allowance {
            fuel: least(self.left.fuel, outer.left.fuel),
            memory: least(self.left.memory, outer.left.memory),
            time: least(self.left.time, outer.time()),
            watch: outer.left.watch.clone(),
        }
    }

    pub fn stop(&mut self, steps: u64, term_bytes: usize, time_left: Option<Duration>) {
        self.charge(steps);
        self.left.memory = self.left.memory.map(|memory| memory.saturating_sub(term_bytes));
        self.left.time = self.left.time.and(time_left);
    }

    pub fn charge(&mut self, steps: u64) {
        self.steps += steps;
        self.left.fuel = self.left.fuel.map(|fuel| fuel.saturating_sub(steps));
    }
}
