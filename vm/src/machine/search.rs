//! Choice points, the trail, and searches within searches.
//!
//! A thunk carries a stamp: the depth of the search that made it, and how many choice points there
//! had been. One comparison so tells that a thunk is the running search's own and younger than
//! every choice point, which is all that deterministic code pays. An older thunk is trailed when it
//! changes, which gives call-time choice. One of an outer search suspends the inner one, so that
//! its choices are made by its owner.

use super::heap::Header;
use super::value::Object;
use super::{Context, Fault, Flow, Machine, Outcome, Value, ill_typed};
use crate::budget::Limit;
use crate::bytecode::{Address, Program, Register, stubs};
use crate::term::ConstantId;

const EPOCH_BITS: u32 = 39;
const MOST_DEPTH: u64 = (1 << 23) - 1;
pub(super) const ROOT_STAMP: Value = Value::index(0);

/// A running search.
#[derive(Clone, Copy)]
pub(super) struct Level {
    /// How many frames belong to the searches around it, and where its own stack starts.
    pub frames: usize,
    pub base: usize,
    pub depth: u64,
    /// A record of saved frame, trail, epoch, the choice point before, and journal entry; or nil.
    pub choice: Value,
    /// A record of thunk, state, first field, the entry before, and the thunk's age; or nil.
    pub trail: Value,
    /// The epoch of its newest choice point, and the newest of any search around it.
    choice_epoch: u64,
    outer_epoch: u64,
    /// Thunks with at least this stamp need no trailing.
    pub fresh_stamp: u64,
    pub generation: u64,
    pub newest_entry: u32,
}

impl Default for Level {
    fn default() -> Self {
        Self {
            frames: 0,
            base: 0,
            depth: 0,
            choice: Value::NIL,
            trail: Value::NIL,
            choice_epoch: 0,
            outer_epoch: 0,
            fresh_stamp: 0,
            generation: 0,
            newest_entry: 0,
        }
    }
}

pub(super) fn stamp(depth: u64, epoch: u64) -> Value {
    Value((depth << EPOCH_BITS | epoch) << 1 | 1)
}

pub(super) fn depth_of(stamp: Value) -> u64 {
    stamp.0 >> (EPOCH_BITS + 1)
}

fn epoch_of(stamp: Value) -> u64 {
    stamp.0 >> 1 & ((1 << EPOCH_BITS) - 1)
}

impl Machine {
    /// The stamp of a thunk that is made now.
    pub(super) fn stamp(&self) -> Value {
        stamp(self.level.depth, self.epoch)
    }

    fn set_choice(&mut self, choice: Value) {
        let level = &mut self.level;
        level.choice = choice;
        level.choice_epoch = if choice == Value::NIL { 0 } else { epoch_of(self.heap.field(choice, 2)) };
        level.fresh_stamp = stamp(level.depth, level.choice_epoch.max(level.outer_epoch)).0;
        self.generations += 1;
        level.generation = self.generations;
    }

    pub(super) fn fork(&mut self, program: &mut Program, alternative: Address) -> Outcome<Flow> {
        self.epoch += 1;
        if self.epoch >> EPOCH_BITS != 0 {
            return Err(Limit::Fuel.into());
        }
        let callers = self.move_callers_to_heap(program);
        let frame = self.save_current_frame(program, alternative, callers);
        let entry = Value::index(self.level.newest_entry);
        let choice =
            self.heap.record(&[frame, self.level.trail, stamp(0, self.epoch), self.level.choice, entry]);
        self.set_choice(choice);
        Ok(self.go_on_if(true, alternative))
    }

    /// Backtracks; or, with no choice point left, ends the search.
    pub(super) fn fail(&mut self, program: &mut Program) -> Flow {
        let choice = self.level.choice;
        if choice == Value::NIL {
            return self.close_search(Value::atom(ConstantId::EXHAUSTED));
        }
        while self.level.trail != self.heap.field(choice, 1) {
            let [thunk, state, first, rest, age] =
                [0, 1, 2, 3, 4].map(|n| self.heap.field(self.level.trail, n));
            self.level.trail = rest;
            let is_trailed = self.trail_outside(thunk, epoch_of(age));
            self.heap.overwrite(thunk, state.integer() as u64 | is_trailed, first);
        }
        self.set_choice(self.heap.field(choice, 3));
        self.level.newest_entry = self.heap.field(choice, 4).integer() as u32;
        self.restore_frame(program, self.heap.field(choice, 0));
        Flow::Continue
    }

    /// Changes a thunk that is not evaluated, so that backtracking can change it back.
    pub(super) fn change_thunk(&mut self, thunk: Value, state: u64, first: Value) {
        let epoch = epoch_of(self.heap.field(thunk, 0));
        if epoch < self.level.choice_epoch {
            self.level.trail = trail_entry(&mut self.heap, thunk, epoch, self.level.trail);
        }
        self.trail_outside(thunk, epoch);
        self.heap.overwrite(thunk, state | Header::TRAILED, first);
    }

    /// An outer search that backtracks resumes this one from where it was suspended then, so it
    /// undoes this one's changes too. Returns the flag for a thunk that was trailed.
    fn trail_outside(&mut self, thunk: Value, epoch: u64) -> u64 {
        if epoch >= self.level.outer_epoch {
            return 0;
        }
        for level in self.outer_levels.iter_mut().rev() {
            if epoch < level.choice_epoch {
                level.trail = trail_entry(&mut self.heap, thunk, epoch, level.trail);
            }
            if epoch >= level.outer_epoch {
                break;
            }
        }
        Header::TRAILED
    }

    /// Marks a thunk that is not fresh as entered; or, if it is an outer search's, goes there to have it evaluated.
    pub(super) fn claim_old(&mut self, program: &mut Program, thunk: Value) -> Outcome<Option<Flow>> {
        if self.heap.header(thunk).has(Header::ENTERED) {
            return Err(Fault::Error("a value depends on itself (<<loop>>)".into()));
        }
        let stamp = self.heap.field(thunk, 0);
        if depth_of(stamp) < self.level.depth {
            let callers = self.move_callers_to_heap(program);
            let frame = self.save_current_frame(program, self.address, callers);
            let search = self.suspended(frame);
            self.leave_level();
            self.set(0, search);
            self.set(1, thunk);
            return Ok(Some(self.start(program, stubs::UNBLOCK)));
        }
        self.change_thunk(thunk, Header::ENTERED, stamp);
        Ok(None)
    }

    pub(super) fn open_search(&mut self) -> Outcome<Flow> {
        self.enter_level(self.level.depth + 1, Value::NIL, Value::NIL)?;
        Ok(self.go_on_if(true, 0))
    }

    /// The search goes on with the frame; or, if that is nil, by backtracking.
    fn suspended(&mut self, frame: Value) -> Value {
        let Level { choice, trail, depth, newest_entry, .. } = self.level;
        self.heap.record(&[frame, choice, trail, stamp(depth, 0), Value::index(newest_entry)])
    }

    pub(super) fn resume(&mut self, program: &mut Program) -> Outcome<Flow> {
        let search =
            Some(self.get(0)).filter(|search| search.is_object(Object::Record)).ok_or_else(ill_typed)?;
        let [frame, choice, trail, depth, entry] = [0, 1, 2, 3, 4].map(|n| self.heap.field(search, n));
        self.enter_level(depth_of(depth), choice, trail)?;
        self.level.newest_entry = entry.integer() as u32;
        if frame == Value::NIL {
            return Ok(self.fail(program));
        }
        self.restore_frame(program, frame);
        Ok(Flow::Continue)
    }

    pub(super) fn hand_out(&mut self, context: &mut Context, register: Register) -> Outcome<Flow> {
        let result = self.export(context.terms, self.get(register))?;
        let answer = if self.level.choice == Value::NIL {
            self.heap.data(ConstantId::LAST, &[result])
        } else {
            let search = self.suspended(Value::NIL);
            self.heap.data(ConstantId::FOUND, &[result, search])
        };
        // The steps inside a test lead to no code.
        if let Some(outer) = self.outer_levels.last_mut()
            && self.level.newest_entry != 0
            && ![Value::TRUE, Value::FALSE].contains(&result)
        {
            self.journal.include(&mut outer.newest_entry, self.level.newest_entry);
        }
        Ok(self.close_search(answer))
    }

    fn enter_level(&mut self, depth: u64, choice: Value, trail: Value) -> Outcome<()> {
        if depth > MOST_DEPTH {
            return Err(Limit::Memory.into());
        }
        let outer = self.level;
        self.outer_levels.push(outer);
        let outer_epoch = outer.choice_epoch.max(outer.outer_epoch);
        self.level = Level {
            frames: self.frames.len(),
            base: self.base,
            depth,
            trail,
            outer_epoch,
            newest_entry: 0,
            ..outer
        };
        self.set_choice(choice);
        Ok(())
    }

    /// Drops the search's frames. False if it is the outermost, which stays.
    fn leave_level(&mut self) -> bool {
        self.frames.truncate(self.level.frames);
        self.base = self.level.base;
        self.outer_levels.pop().map(|outer| self.level = outer).is_some()
    }

    fn close_search(&mut self, answer: Value) -> Flow {
        if !self.leave_level() {
            return Flow::Exhausted;
        }
        self.give_back(answer)
    }
}

/// The first field may hold a value, so the age is kept apart. No guess will do: a young thunk on an outer trail
/// would be evaluated as a fresh one, and the collector would then put its value in its place in the entry.
fn trail_entry(heap: &mut super::heap::Heap, thunk: Value, epoch: u64, rest: Value) -> Value {
    let state = Value::index((heap.header(thunk).0 & Header::STATE) as u32);
    heap.record(&[thunk, state, heap.field(thunk, 0), rest, stamp(0, epoch)])
}
