//! Where a generator gets its decisions: from a seed, or from a fuzzer's bytes.

use arbitrary::Unstructured;
use fastrand::Rng;
use std::ops::Range;

/// Bytes that have run out give the first of each choice, so a generator must end on those.
pub enum Choices<'a> {
    Seeded(Rng),
    Bytes(Unstructured<'a>),
}

impl<'a> Choices<'a> {
    pub fn seeded(seed: u64) -> Self {
        Self::Seeded(Rng::with_seed(seed))
    }

    pub fn of(bytes: &'a [u8]) -> Self {
        Self::Bytes(Unstructured::new(bytes))
    }

    pub fn within(&mut self, range: Range<usize>) -> usize {
        match self {
            Self::Seeded(random) => random.usize(range),
            Self::Bytes(bytes) => bytes.int_in_range(range.start..=range.end - 1).unwrap_or(range.start),
        }
    }

    pub fn below(&mut self, end: usize) -> usize {
        self.within(0..end)
    }

    /// False once the bytes have run out.
    pub fn one_in(&mut self, times: usize) -> bool {
        self.below(times) == times - 1
    }

    pub fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }
}
