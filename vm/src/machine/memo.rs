//! The tables with which strategies visit a shared subterm once.

use super::foreign::Foreign;
use super::{Machine, Outcome, Value, ill_typed};
use crate::term::{Code, ConstantId, Scope, TermId, Terms};
use hashbrown::HashMap;

/// A smaller term is visited again sooner than it is looked up.
const SMALLEST_REMEMBERED: u32 = 8;
/// Terms that are made together are visited together, so neighbouring ids share a page.
const PAGE: usize = 32;
const VACANT: TermId = TermId(u32::MAX);

#[derive(Default)]
pub(super) struct Memo {
    /// By the number of a page of ids, and a depth.
    directory: HashMap<u64, u32>,
    pages: Vec<[TermId; PAGE]>,
    /// Entries hold for one generation: after a choice, the rule may do something else.
    generation: u64,
    /// In open code the rule may know outer variables, whose indices depend on the depth.
    is_open: bool,
}

impl Memo {
    pub fn is_worth_it(terms: &Terms, term: TermId) -> bool {
        terms.facts(term).size >= SMALLEST_REMEMBERED
    }

    #[inline(always)]
    fn key(&self, terms: &Terms, code: Code) -> u64 {
        let depth = if self.is_open { terms.depth(code.scope) } else { 0 };
        u64::from(depth) << 32 | u64::from(code.term.0) / PAGE as u64
    }

    #[inline(always)]
    pub fn get(&self, terms: &Terms, code: Code) -> Option<TermId> {
        let page =
            Self::is_worth_it(terms, code.term).then(|| self.directory.get(&self.key(terms, code)))??;
        Some(self.pages[*page as usize][code.term.0 as usize % PAGE]).filter(|&result| result != VACANT)
    }

    /// The result is in the scope of the code.
    #[inline(always)]
    pub fn set(&mut self, terms: &mut Terms, code: Code, result: TermId) {
        if Self::is_worth_it(terms, code.term) {
            let key = self.key(terms, code);
            let page = self.directory.get(&key).copied().unwrap_or_else(|| self.add_page(terms, key));
            self.pages[page as usize][code.term.0 as usize % PAGE] = result;
        }
    }

    #[inline(never)]
    fn add_page(&mut self, terms: &mut Terms, key: u64) -> u32 {
        terms.budget.machine_bytes += Self::PAGE_BYTES;
        self.directory.insert(key, self.pages.len() as u32);
        self.pages.push([VACANT; PAGE]);
        self.pages.len() as u32 - 1
    }

    const PAGE_BYTES: usize = PAGE * size_of::<TermId>() + 32;
}

impl Machine {
    pub(super) fn new_memo(&mut self, root: Code) -> Value {
        let memo = Memo { is_open: root.scope != Scope::EMPTY, ..Memo::default() };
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
        let capacity = table.pages.capacity();
        if table.generation != self.level.generation {
            (table.generation, table.directory) = (self.level.generation, HashMap::new());
            table.pages.clear();
        }
        let result = work(self, &mut table);
        self.heap.foreigners.grow(memo, (table.pages.capacity() - capacity) * Memo::PAGE_BYTES);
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
        if !Memo::is_worth_it(terms, code.term) || since != self.generation() {
            return Ok(());
        }
        let result = terms.rescope(result, code.scope)?;
        self.with_memo(memo, |_, table| {
            table.set(terms, code, result);
            Ok(())
        })
    }
}
