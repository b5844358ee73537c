//! A copying collector with two generations. It runs only between instructions.

use super::heap::{Header, Heap};
use super::{Frame, Machine, Value};
use crate::bytecode::Program;

/// In words. It fits a processor's second cache.
const NURSERY: usize = 128 * 1024;

/// For tests: has the machine pause and collect far more often than it needs to. That must change no result.
#[derive(Clone, Copy, Debug)]
pub struct Pace {
    /// The calls between two pauses. There is a collection at each.
    pub slice: u64,
    /// One collection in so many takes in the old generation.
    pub full_collection: u64,
    /// Whether to do without quick instructions, and without the shortcuts of tours.
    pub is_plain: bool,
}

impl Machine {
    /// Collects, and gives the length of the next slice.
    #[cold]
    pub(super) fn keep_pace(&mut self, program: &mut Program, pace: Pace) -> u64 {
        self.slices += 1;
        self.collect(program, self.slices.is_multiple_of(pace.full_collection));
        pace.slice.max(1)
    }

    pub(super) fn collect_if_due(&mut self, program: &mut Program, memory_limit: usize) {
        let heap = &self.heap;
        let young = heap.top - heap.young + heap.foreigners.young_bytes / size_of::<Value>();
        let stack = self.base + self.frames.len() + self.handles.len() + self.globals.len();
        // Every collection scans the roots, so it waits for at least as much allocation.
        let nursery = NURSERY.min(memory_limit / 64).max(stack);
        let is_tight = self.bytes() > memory_limit;
        if young < nursery && !is_tight {
            return;
        }
        // A dead old thunk of a stream keeps all its later cells alive through a minor collection.
        // While little is old, collecting everything is as cheap and has no such effect.
        let old = heap.bytes().saturating_sub(young * size_of::<Value>());
        self.collect(program, is_tight || old < NURSERY || old > 2 * self.live_bytes);
    }

    fn collect(&mut self, program: &mut Program, everything: bool) {
        if everything {
            self.heap.young = 1;
            self.heap.remembered.clear();
            self.heap.foreigners.rejuvenate();
        }
        let copied = Vec::with_capacity(if everything { self.heap.top } else { 0 });
        let mut copier = Copier { heap: &mut self.heap, copied, pending: Vec::new() };
        let current = Frame { address: self.address, base: self.base as u32 };
        let mut end = usize::MAX;
        for frame in std::iter::once(&current).chain(self.frames.iter().rev()) {
            let slots = program.live(frame.address).iter().map(|&each| (frame.base + each) as usize);
            for slot in slots.take_while(|&slot| slot < end) {
                self.stack[slot] = copier.forward(self.stack[slot]);
            }
            end = frame.base as usize;
        }
        let levels = self.outer_levels.iter_mut().chain([&mut self.level]);
        let searches = levels.flat_map(|level| [&mut level.choice, &mut level.trail]);
        for root in self.handles.iter_mut().chain(self.globals.values_mut()).chain(searches) {
            *root = copier.forward(*root);
        }
        for address in std::mem::take(&mut copier.heap.remembered) {
            let value = copier.heap.words[address + 1];
            // A thunk may be listed twice, and its value must move only once.
            copier.heap.words[address + 1] = Value::UNIT;
            if value != Value::UNIT {
                let moved = copier.forward(value);
                self.scratch.extend([Value::thunk(address), moved]);
            }
        }
        copier.scan();
        let copied = copier.copied;
        for pair in self.scratch.chunks_exact(2) {
            self.heap.words[pair[0].address() + 1] = pair[1];
        }
        self.scratch.clear();
        self.heap.top = self.heap.young + copied.len();
        self.heap.words[self.heap.young..self.heap.top].copy_from_slice(&copied);
        self.heap.young = self.heap.top;
        self.heap.foreigners.sweep();
        if everything {
            self.live_bytes = self.heap.bytes();
        }
    }
}

/// Copies depth first.
struct Copier<'a> {
    heap: &'a mut Heap,
    /// The survivors, with the addresses that they will have when they replace the young objects.
    copied: Vec<Value>,
    /// The fields of those that still point to old places. Taking the newest first lays each list out in one piece.
    pending: Vec<u32>,
}

impl Copier<'_> {
    #[inline(always)]
    fn forward(&mut self, mut value: Value) -> Value {
        loop {
            if !value.points_from(self.heap.young) {
                if value.is_foreign() {
                    self.heap.foreigners.mark(value);
                }
                return value;
            }
            let (address, header) = (value.address(), self.heap.header(value));
            if header.has(Header::FORWARDED) {
                return value.moved_to(header.high() as usize);
            }
            if header.0 & (Header::EVALUATED | Header::TRAILED) == Header::EVALUATED {
                value = self.heap.field(value, 0);
                continue;
            }
            let (start, young) = (self.copied.len(), self.heap.young);
            let (new, words) = (young + start, &self.heap.words[address..=address + header.fields()]);
            match *words {
                [a, b] => self.copied.extend_from_slice(&[a, b]),
                [a, b, c] => self.copied.extend_from_slice(&[a, b, c]),
                [a, b, c, d] => self.copied.extend_from_slice(&[a, b, c, d]),
                _ => self.copied.extend_from_slice(words),
            }
            if !header.has(Header::RAW) {
                for n in (1..words.len()).rev() {
                    if words[n].points_from(young) || words[n].is_foreign() {
                        self.pending.push((start + n) as u32);
                    }
                }
            }
            self.heap.words[address] = Value(Header::new(0, new as u32).0 | Header::FORWARDED);
            return value.moved_to(new);
        }
    }

    fn scan(&mut self) {
        while let Some(field) = self.pending.pop() {
            self.copied[field as usize] = self.forward(self.copied[field as usize]);
        }
    }
}

#[test]
fn lists_that_grew_side_by_side_are_laid_out_one_after_the_other() {
    use crate::term::ConstantId;
    let mut heap = Heap::default();
    let lists = (0..100).fold([Value::NIL; 2], |lists, _| {
        lists.map(|rest| heap.data(ConstantId::CONS, &[Value::UNIT, rest]))
    });
    let pair = heap.record(&lists);
    let mut copier = Copier { heap: &mut heap, copied: Vec::new(), pending: Vec::new() };
    copier.forward(pair);
    copier.scan();
    let cells = copier.copied[3..].chunks(3).zip((4..).step_by(3));
    assert_eq!(cells.filter(|(cell, address)| cell[2].address() == address + 3).count(), 2 * 99);
}
