//! The tables with which strategies visit a shared subterm once.

use super::foreign::Foreign;
use super::{Machine, Outcome, Value, ill_typed};
use crate::term::{Code, ConstantId, Scope, TermId, Terms};
use hashbrown::HashMap;

/// A smaller term is visited again sooner than it is looked up.
const SMALLEST_REMEMBERED: u32 = 12;
const ENTRY_BYTES: usize = 24;

pub(super) struct Memo {
    results: HashMap<(TermId, u32), TermId>,
    /// Entries hold for one generation: after a choice, the rule may do something else.
    generation: u64,
    /// In open code the rule may know outer variables, whose indices depend on the depth.
    is_open: bool,
}

impl Memo {
    fn key(&mut self, terms: &Terms, code: Code, generation: u64) -> (TermId, u32) {
        if std::mem::replace(&mut self.generation, generation) != generation && !self.results.is_empty() {
            self.results = HashMap::new();
        }
        (code.term, if self.is_open { terms.depth(code.scope) } else { 0 })
    }
}

impl Machine {
    pub(super) fn new_memo(&mut self, root: Code) -> Value {
        let memo = Memo { results: HashMap::new(), generation: 0, is_open: root.scope != Scope::EMPTY };
        self.heap.foreigners.add(Foreign::Memo(Box::new(memo)), size_of::<Memo>())
    }

    pub(super) fn generation(&self) -> Value {
        Value(self.level.generation << 1 | 1)
    }

    pub(super) fn recall(&mut self, terms: &Terms, memo: Value, code: Code) -> Outcome<Value> {
        if terms.facts(code.term).size < SMALLEST_REMEMBERED {
            return Ok(Value::NIL);
        }
        let Some(Foreign::Memo(table)) = self.heap.foreigners.get_mut(memo) else { return Err(ill_typed()) };
        let key = table.key(terms, code, self.level.generation);
        Ok(match table.results.get(&key).copied() {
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
        let Some(Foreign::Memo(table)) = self.heap.foreigners.get_mut(memo) else { return Err(ill_typed()) };
        let (key, capacity) = (table.key(terms, code, self.level.generation), table.results.capacity());
        table.results.insert(key, terms.rescope(result, code.scope)?);
        let grown = table.results.capacity().saturating_sub(capacity);
        self.heap.foreigners.grow(memo, grown * ENTRY_BYTES);
        Ok(())
    }
}
