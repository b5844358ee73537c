//! Where nodes live: in pages of an arena, which never move.

use super::TermId;
use super::node::Node;
use bumpalo::Bump;

const PAGE: usize = 512;

self_cell::self_cell!(
    struct Pages {
        owner: Bump,
        #[covariant]
        dependent: Directory,
    }
);

type Directory<'arena> = Vec<&'arena mut [Node; PAGE]>;

pub(super) struct Arena {
    pages: Pages,
    count: usize,
}

impl Default for Arena {
    fn default() -> Self {
        Self { pages: Pages::new(Bump::new(), |_| Vec::new()), count: 0 }
    }
}

impl Arena {
    #[inline(always)]
    pub fn count(&self) -> usize {
        self.count
    }

    #[inline(always)]
    pub fn get(&self, TermId(id): TermId) -> &Node {
        &self.pages.borrow_dependent()[id as usize / PAGE][id as usize % PAGE]
    }

    #[inline(always)]
    pub fn change(&mut self, TermId(id): TermId, change: impl FnOnce(&mut Node)) {
        self.pages.with_dependent_mut(|_, pages| change(&mut pages[id as usize / PAGE][id as usize % PAGE]));
    }

    #[inline(always)]
    pub fn push(&mut self, node: Node) -> TermId {
        if self.count.is_multiple_of(PAGE) {
            self.add_page();
        }
        let id = TermId(self.count as u32);
        self.count += 1;
        self.change(id, |vacant| *vacant = node);
        id
    }

    #[cold]
    fn add_page(&mut self) {
        self.pages.with_dependent_mut(|bump, pages| {
            pages.extend(bump.alloc_slice_fill_default(PAGE).first_chunk_mut())
        });
    }
}
