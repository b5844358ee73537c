//! Making each node once.
//!
//! Most nodes are the first or second parent of their newest child. The child names those, so such a node is
//! found, or known to be new, without hashing and near the last. Only leaves and later parents are in the table.

use super::node::{Identity, Node};
use super::{Index, Kind, Note, PartsId, ShapeId, TermId, Terms};
use crate::budget::cost;
use std::hash::BuildHasher;

/// The bound variables with smaller indices are listed.
pub(super) const LISTED_INDICES: usize = 64;

impl Terms {
    /// The node as it is given, even if it is a redex.
    #[inline(always)]
    pub fn node(&mut self, kind: Kind) -> TermId {
        self.noted(kind, Note::None)
    }

    #[inline(always)]
    pub fn noted(&mut self, kind: Kind, note: Note) -> TermId {
        match (kind, note) {
            (Kind::Apply(function, argument), Note::None) => self.application(function, argument),
            _ => self.any_node(kind, note),
        }
    }

    fn application(&mut self, function: TermId, argument: TermId) -> TermId {
        self.intern(Kind::Apply(function, argument), Note::None, Some(function.max(argument)))
    }

    fn any_node(&mut self, kind: Kind, note: Note) -> TermId {
        let newest_child = match kind {
            Kind::Apply(function, argument) => Some(function.max(argument)),
            Kind::Lambda(_, body) => Some(body),
            Kind::Form(shape, parts) => return self.form(shape, &self.parts(parts), note),
            _ => None,
        };
        self.intern(kind, note, newest_child)
    }

    #[inline]
    pub fn bound(&mut self, index: u32) -> TermId {
        if let Some(&Some(listed)) = self.indices.get(index as usize) {
            return listed;
        }
        let term = self.node(Kind::Bound(Index(index)));
        self.indices.get_mut(index as usize).into_iter().for_each(|place| *place = Some(term));
        term
    }

    pub fn spine(&mut self, head: TermId, arguments: &[TermId]) -> TermId {
        arguments.iter().fold(head, |function, &argument| self.application(function, argument))
    }

    pub fn form(&mut self, shape: ShapeId, parts: &[TermId], note: Note) -> TermId {
        // This also pays for the walk that has gone through the parts.
        self.budget.spend(parts.len() as u64 / 4);
        let is_it = |terms: &Terms, node: &Node| {
            matches!(node.kind(), Kind::Form(its, own) if its == shape && terms.parts_of(own) == parts)
                && node.note() == note
        };
        let hash = |terms: &Terms| terms.hasher.hash_one((shape, parts, note));
        self.find_or_make(parts.iter().copied().max(), is_it, hash, |terms| {
            let kind = Kind::Form(shape, PartsId(terms.parts.len() as u32));
            terms.parts.push(TermId(parts.len() as u32));
            parts.iter().for_each(|&part| terms.parts.push(part));
            terms.make(kind, note)
        })
    }

    #[inline(always)]
    fn intern(&mut self, kind: Kind, note: Note, newest_child: Option<TermId>) -> TermId {
        let identity = Identity::new(kind, note);
        self.find_or_make(
            newest_child,
            |_, node| node.identity() == identity,
            |terms| terms.hasher.hash_one(identity),
            #[inline(always)]
            |terms| terms.make(kind, note),
        )
    }

    /// The walk that makes a node checks the limits at its next step.
    #[inline(always)]
    fn find_or_make(
        &mut self,
        newest_child: Option<TermId>,
        is_it: impl Fn(&Terms, &Node) -> bool,
        hash: impl FnOnce(&Terms) -> u64,
        make: impl FnOnce(&mut Terms) -> TermId,
    ) -> TermId {
        let new = self.count() as u32;
        'new: {
            // No parent has the number 0, since its child is older.
            if let Some(child) = newest_child {
                match self.arena.get(child).first_parent {
                    0 => break 'new self.arena.change(child, |node| node.first_parent = new),
                    parent if is_it(self, self.arena.get(TermId(parent))) => return TermId(parent),
                    _ => {}
                }
                match self.second_parents.get(child.0 as usize).copied() {
                    None | Some(0) => break 'new self.name_second_parent(child, new),
                    Some(parent) if is_it(self, self.arena.get(TermId(parent))) => return TermId(parent),
                    _ => {}
                }
            }
            let hash = hash(self) as u32;
            let is_entry = |&(its, id): &(u32, TermId)| its == hash && is_it(self, self.arena.get(id));
            match self.interned.find(spread(hash), is_entry) {
                Some(&(_, id)) => return id,
                None => self.enter_in_table(hash, TermId(new)),
            }
        }
        self.budget.spend(cost::NEW_TERM);
        make(self)
    }

    fn name_second_parent(&mut self, TermId(child): TermId, parent: u32) {
        if self.second_parents.len() <= child as usize {
            self.second_parents.resize((child as usize + 1).next_multiple_of(1024), 0);
        }
        self.second_parents[child as usize] = parent;
    }

    #[inline(never)]
    fn enter_in_table(&mut self, hash: u32, term: TermId) {
        self.budget.spend(cost::table_entry(self.interned.len()));
        self.interned.insert_unique(spread(hash), (hash, term), |&(hash, _)| spread(hash));
    }

    #[inline(always)]
    fn make(&mut self, kind: Kind, note: Note) -> TermId {
        let mut node = Node::new(Identity::new(kind, note));
        self.learn(&mut node, kind, note);
        self.arena.push(node)
    }
}

/// The table reads both ends of a 64-bit hash.
fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

#[test]
fn early_parents_stay_out_of_the_table_and_all_nodes_are_found_again() {
    let mut terms = Terms::default();
    let build = |terms: &mut Terms| {
        let heads = [0, 1, 2, 3].map(|index| terms.bound(index));
        let chain = (0..1000).fold(heads[3], |rest, _| terms.spine(heads[0], &[rest]));
        heads.map(|head| terms.spine(head, &[chain]))
    };
    let (built, count) = (build(&mut terms), terms.count());
    assert_eq!((count, terms.interned.len()), (4 + 1000 + 4, 4 + 2), "the leaves, and two later parents");
    assert_eq!((build(&mut terms), terms.count()), (built, count));
}
