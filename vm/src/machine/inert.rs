//! Remembered normal forms. A term is inert for a rule set if no pattern matches any of its subterms. That
//! depends on no guard, choice or scope, so it holds from one strategy's call to the next.

use crate::term::{Kind, TermId, Terms};

const PAGE_WORDS: usize = 64;
const PAGE_BITS: usize = PAGE_WORDS * u64::BITS as usize;

/// A bit for each term, in pages so that work on a few terms of a large store stays cheap.
#[derive(Default)]
pub(super) struct Inert {
    pages: Vec<Option<Box<[u64; PAGE_WORDS]>>>,
    pub bytes: usize,
}

impl Inert {
    #[inline(always)]
    pub fn has(&self, TermId(id): TermId) -> bool {
        let page = self.pages.get(id as usize / PAGE_BITS).and_then(Option::as_deref);
        page.is_some_and(|page| page[id as usize / 64 % PAGE_WORDS] >> (id % 64) & 1 != 0)
    }

    /// Adds a term whose root matches no pattern, if its children are inert.
    #[inline(always)]
    pub fn add(&mut self, terms: &mut Terms, term: TermId) -> bool {
        let is_inert = match terms.kind(term) {
            Kind::Apply(function, argument) => self.has(function) && self.has(argument),
            Kind::Lambda(_, body) => self.has(body),
            Kind::Form(_, parts) => terms.parts_of(parts).iter().all(|&part| self.has(part)),
            _ => true,
        };
        if is_inert {
            let id = term.0 as usize;
            let page = match self.pages.get_mut(id / PAGE_BITS) {
                Some(Some(page)) => &mut **page,
                _ => self.add_page(terms, id / PAGE_BITS),
            };
            page[id / 64 % PAGE_WORDS] |= 1 << (id % 64);
        }
        is_inert
    }

    #[cold]
    fn add_page(&mut self, terms: &mut Terms, number: usize) -> &mut [u64; PAGE_WORDS] {
        let known = self.pages.len();
        self.pages.resize(known.max(number + 1), None);
        let bytes = PAGE_BITS / 8 + size_of_val(&self.pages[known..]);
        self.bytes += bytes;
        terms.budget.machine_bytes += bytes;
        self.pages[number].insert(Box::new([0; PAGE_WORDS]))
    }
}
