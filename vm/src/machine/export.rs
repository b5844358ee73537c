//! Copies a result out of its search, so that backtracking there leaves it as it is.

use super::heap::Header;
use super::search::{depth_of, stamp};
use super::value::Object;
use super::{Machine, Value};
use crate::budget::Metered;
use crate::term::Terms;
use hashbrown::HashMap;

impl Machine {
    /// Data is evaluated by now. The thunks that a function captures become the caller's.
    pub(super) fn export(&mut self, terms: &mut Terms, value: Value) -> Metered<Value> {
        let value = self.heap.follow(value);
        if !value.points_from(1) {
            return Ok(value);
        }
        let (mut copies, mut at) = (HashMap::new(), self.heap.top);
        let result = self.shallow_copy(value, &mut copies);
        while let Some(&Value(header)) = self.heap.words[..self.heap.top].get(at) {
            terms.charge(1)?;
            let fields = at + 1..at + 1 + Header(header).fields();
            at = fields.end;
            for field in fields {
                self.heap.words[field] = self.shallow_copy(self.heap.words[field], &mut copies);
            }
        }
        Ok(result)
    }

    #[inline]
    fn shallow_copy(&mut self, value: Value, copies: &mut HashMap<Value, Value>) -> Value {
        let value = self.heap.follow(value);
        if !value.points_from(1) || value.is_object(Object::Record) {
            return value;
        }
        let header = self.heap.header(value);
        let is_callers = value.is_thunk() && depth_of(self.heap.field(value, 0)) < self.level.depth;
        if is_callers || header.has(Header::RAW | Header::ENTERED) {
            return value;
        }
        *copies.entry(value).or_insert_with(|| {
            let (address, _) = self.heap.begin(Header(header.0 & !Header::STATE));
            let fields = self.heap.fields_range(value, 0);
            self.heap.words.copy_within(fields, address + 1);
            if value.is_thunk() {
                let depth = self.outer_levels.last().map_or(0, |outer| outer.depth);
                self.heap.words[address + 1] = stamp(depth, self.epoch);
            }
            value.moved_to(address)
        })
    }
}
