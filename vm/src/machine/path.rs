//! The way from the root of some code to a place in it.
//!
//! A tour keeps its newest stages in a vector. When it stops they move to the heap, as an immutable list that
//! backtracking can return to, and from there they come back one at a time.

use super::Value;
use super::heap::Heap;
use super::value::Object;
use crate::term::{Child, Code, TermId, Terms};

#[derive(Clone, Copy)]
pub(super) struct Stage {
    pub node: Code,
    /// The child that the tour is in.
    pub child: Child,
    /// What the child before became. If there were more, each has a stage under this one.
    pub earlier: TermId,
    pub state: State,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum State {
    Untouched,
    /// The rule has applied in one of the children so far, or at the node.
    Touched,
    /// The tour is not in a child, but in what the node was rewritten to. It has the low bits of the clock then.
    Rewritten(u16),
}

pub(super) struct Path<'a> {
    newest: &'a mut Vec<Stage>,
    saved: Value,
}

impl<'a> Path<'a> {
    pub fn new(room: &'a mut Vec<Stage>, saved: Value) -> Self {
        room.clear();
        Self { newest: room, saved }
    }

    /// A rule can deepen the path for ever without making a term, so its growth counts at once.
    #[inline(always)]
    pub fn push(&mut self, terms: &mut Terms, stage: Stage) {
        if self.newest.len() == self.newest.capacity() {
            terms.budget.machine_bytes += size_of_val(&self.newest[..]);
        }
        self.newest.push(stage);
    }

    #[inline(always)]
    pub fn top(&mut self, heap: &Heap) -> Option<&mut Stage> {
        if self.newest.is_empty() && self.saved.is_object(Object::Record) {
            let &[rest, node, child, place, earlier] = heap.fields(self.saved) else { return None };
            let (place, earlier) = (place.integer(), earlier.integer());
            self.newest.push(Stage {
                node: node.as_code()?,
                child: Child { code: child.as_code()?, position: place as u32, names: (place >> 32) as u32 },
                earlier: TermId(earlier as u32),
                state: match earlier >> 32 {
                    0 => State::Untouched,
                    1 => State::Touched,
                    later => State::Rewritten((later - 2) as u16),
                },
            });
            self.saved = rest;
        }
        self.newest.last_mut()
    }

    #[inline(always)]
    pub fn pop(&mut self, heap: &Heap) -> Option<Stage> {
        self.top(heap)?;
        self.newest.pop()
    }

    pub fn save(&mut self, heap: &mut Heap) -> Value {
        let pair = |high: u32, low: u32| Value((u64::from(high) << 32 | u64::from(low)) << 1 | 1);
        self.newest.drain(..).fold(self.saved, |rest, Stage { node, child, earlier, state }| {
            let state = match state {
                State::Untouched => 0,
                State::Touched => 1,
                State::Rewritten(clock) => 2 + u32::from(clock),
            };
            let (place, earlier) = (pair(child.names, child.position), pair(state, earlier.0));
            heap.record(&[rest, Value::code(node), Value::code(child.code), place, earlier])
        })
    }
}
