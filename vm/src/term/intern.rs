//! Making each node once.
//!
//! Most nodes are the first parent of their newest child. The child names that parent, so such a node is
//! found, or known to be new, without hashing. Only leaves and later parents are in the table.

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
        let new = TermId(self.count() as u32);
        match newest_child.map(|child| (child, TermId(self.arena.get(child).first_parent))) {
            // No parent has the number 0, since its child is older.
            Some((child, TermId(0))) => self.arena.change(child, |node| node.first_parent = new.0),
            Some((_, parent)) if is_it(self, self.arena.get(parent)) => return parent,
            _ => {
                let hash = hash(self) as u32;
                let is_entry = |&(its, id): &(u32, TermId)| its == hash && is_it(self, self.arena.get(id));
                if let Some(&(_, id)) = self.interned.find(spread(hash), is_entry) {
                    return id;
                }
                self.enter_in_table(hash, new);
            }
        }
        self.budget.spend(cost::NEW_TERM);
        make(self)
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
fn first_parents_stay_out_of_the_table_and_all_nodes_are_found_again() {
    let mut terms = Terms::default();
    let build = |terms: &mut Terms, head: u32| {
        let (head, last) = (terms.bound(head), terms.bound(0));
        (0..1000).fold(last, |rest, _| terms.spine(head, &[rest]))
    };
    let (first, second) = (build(&mut terms, 1), build(&mut terms, 2));
    let later_parents = [1, 2].map(|head| terms.bound(head)).map(|head| terms.spine(head, &[first]));
    let count = terms.count();
    assert_eq!(terms.interned.len(), 3 + 1, "three leaves, and one second parent");
    assert_eq!((build(&mut terms, 1), build(&mut terms, 2)), (first, second));
    assert_eq!([1, 2].map(|head| terms.bound(head)).map(|head| terms.spine(head, &[first])), later_parents);
    assert_eq!(terms.count(), count);
}
