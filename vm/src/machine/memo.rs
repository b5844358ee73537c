//! The tables with which strategies visit a shared subterm once.

use super::foreign::Foreign;
use super::{Machine, Outcome, Value, ill_typed};
use crate::term::{Code, ConstantId, Scope, TermId, Terms};
use hashbrown::HashMap;

/// A smaller term is visited again sooner than it is looked up.
pub(super) const SMALLEST_REMEMBERED: u32 = 12;
/// With the room that a table leaves free.
const ENTRY_BYTES: usize = 24;

pub(super) struct Memo {
    /// By a term and a depth.
    results: HashMap<(TermId, u32), TermId>,
    /// No entry is for a term of a smaller size.
    smallest: u32,
    /// Entries hold for one generation: after a choice, the rule may do something else.
    generation: u64,
    /// In open code the rule may know outer variables, whose indices depend on the depth.
    is_open: bool,
}

impl Memo {
    #[inline(always)]
    fn key(&self, terms: &Terms, code: Code) -> (TermId, u32) {
        (code.term, if self.is_open { terms.depth(code.scope) } else { 0 })
    }

    #[inline(always)]
    pub fn get(&self, terms: &Terms, code: Code) -> Option<TermId> {
        (terms.facts(code.term).size >= self.smallest)
            .then(|| self.results.get(&self.key(terms, code)).copied())?
    }

    /// The result is in the scope of the code.
    #[inline(never)]
    pub fn set(&mut self, terms: &mut Terms, code: Code, result: TermId) {
        terms.budget.machine_bytes += ENTRY_BYTES;
        self.smallest = self.smallest.min(terms.facts(code.term).size);
        self.results.insert(self.key(terms, code), result);
    }
}

impl Machine {
    pub(super) fn new_memo(&mut self, root: Code) -> Value {
        let memo = Memo {
            results: HashMap::new(),
            smallest: u32::MAX,
            generation: 0,
            is_open: root.scope != Scope::EMPTY,
        };
        self.heap.foreigners.add(Foreign::Memo(Some(Box::new(memo))), size_of::<Memo>())
    }

    pub(super) fn generation(&self) -> Value {
        Value(self.level.generation << 1 | 1)
    }

    /// Lends the table, with the entries that still hold.
    #[inline(always)]
    pub(super) fn with_memo<T>(
        &mut self,
        memo: Value,
        work: impl FnOnce(&mut Self, &mut Memo) -> Outcome<T>,
    ) -> Outcome<T> {
        let Some(Foreign::Memo(place)) = self.heap.foreigners.get_mut(memo) else { return Err(ill_typed()) };
        let mut table = place.take().ok_or_else(ill_typed)?;
        if table.generation != self.level.generation {
            table.generation = self.level.generation;
            // Clearing takes time in the table's room, however few entries it has.
            if !table.results.is_empty() {
                table.results = HashMap::new();
            }
        }
        let (before, result) = (table.results.len(), work(self, &mut table));
        self.heap.foreigners.grow(memo, (table.results.len() - before) * ENTRY_BYTES);
        if let Some(Foreign::Memo(place)) = self.heap.foreigners.get_mut(memo) {
            *place = Some(table);
        }
        result
    }

    pub(super) fn recall(&mut self, terms: &Terms, memo: Value, code: Code) -> Outcome<Value> {
        Ok(match self.with_memo(memo, |_, table| Ok(table.get(terms, code)))? {
            Some(term) => self.heap.data(ConstantId::CONS, &[Value::code(Code { term, ..code }), Value::NIL]),
            None => Value::NIL,
        })
    }

    pub(super) fn remember(
        &mut self,
        terms: &mut Terms,
        memo: Value,
        since: Value,
        code: Code,
        result: Code,
    ) -> Outcome<()> {
        if terms.facts(code.term).size < SMALLEST_REMEMBERED || since != self.generation() {
            return Ok(());
        }
        let result = terms.rescope(result, code.scope)?;
        self.with_memo(memo, |_, table| {
            table.set(terms, code, result);
            Ok(())
        })
    }
}
