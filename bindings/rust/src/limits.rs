//! The limits that every call runs under.

use std::time::Duration;

/// What one call may use. `None` is no limit.
///
/// A call that returns an iterator lasts until that iterator is dropped.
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
