//! Finds and replaces whole subterms, modulo α and η.

use super::{ConstantId, Kind, Note, Substitution, TermId, Terms, Visit};
use crate::budget::Metered;
use hashbrown::{HashMap, HashSet};

impl Terms {
    /// The head and its arguments. An `if`, and an application that is shared, count as heads.
    pub fn call_parts(&self, term: TermId) -> Vec<TermId> {
        let (mut head, mut parts) = (term, Vec::new());
        while let Kind::Apply(function, argument) = self.kind(head)
            && !self.is_call_of(head, ConstantId::IF)
            && (head == term || !self.is_shared(head))
        {
            parts.push(argument);
            head = function;
        }
        parts.push(head);
        parts.reverse();
        parts
    }

    pub fn is_shared(&self, term: TermId) -> bool {
        matches!(self.facts(term).note, Note::Shared(_))
    }

    /// The distinct subterms that mention no binder of the term, from the outside and the left. The
    /// parts of a call are its head and its arguments.
    pub fn closed_subterms(&mut self, term: TermId) -> Metered<Vec<TermId>> {
        let (mut pending, mut seen, mut found) = (vec![term], HashSet::new(), Vec::new());
        while let Some(next) = pending.pop() {
            self.charge(1)?;
            if !seen.insert(next) {
                continue;
            }
            found.extend((self.facts(next).loose_range == 0).then_some(next));
            match self.kind(next) {
                _ if self.is_call_of(next, ConstantId::IF) => {
                    pending.extend(self.arguments(next).iter().rev())
                }
                Kind::Apply(..) => pending.extend(self.call_parts(next).iter().rev()),
                _ => pending.extend(self.children(next).iter().rev().map(|child| child.0)),
            }
        }
        Ok(found)
    }

    /// Whether a closed term is a subterm of another.
    pub fn occurs(&mut self, part: TermId, whole: TermId) -> Metered<bool> {
        let (part, whole) = (self.canonical(part)?, self.canonical(whole)?);
        let wanted = self.facts(part);
        self.search(whole, |terms, term, _| match terms.facts(term) {
            _ if term == part => Visit::Found,
            facts if facts.size <= wanted.size || facts.newest_free < wanted.newest_free => Visit::Skip,
            _ => Visit::Descend,
        })
    }

    /// Puts each new term where its old one stands, as shared as that was. It adds no other mark.
    pub fn replace_subterms(&mut self, term: TermId, changes: &[(TermId, TermId)]) -> Metered<TermId> {
        let Some(oldest) = changes.iter().map(|change| self.facts(change.0).newest_free).min() else {
            return Ok(term);
        };
        self.substitute(term, &mut Replace { changes, oldest })
    }
}

impl Terms {
    /// Puts each second term where the first stands, written just so. All are closed.
    pub fn replace_exactly(&mut self, term: TermId, changes: &[(TermId, TermId)]) -> Metered<TermId> {
        self.substitute(term, &mut ReplaceExactly(changes.iter().copied().collect()))
    }
}

struct ReplaceExactly(HashMap<TermId, TermId>);

impl Substitution for ReplaceExactly {
    fn touches(&self, _: &Terms, _: TermId, _: u32) -> bool {
        !self.0.is_empty()
    }

    fn replace(&mut self, _: &mut Terms, term: TermId, _: u32) -> Metered<Option<TermId>> {
        Ok(self.0.get(&term).copied())
    }
}

struct Replace<'a> {
    changes: &'a [(TermId, TermId)],
    /// A term whose variables are all older than this holds none of the old terms.
    oldest: u32,
}

impl Substitution for Replace<'_> {
    fn touches(&self, terms: &Terms, term: TermId, _: u32) -> bool {
        terms.facts(term).newest_free >= self.oldest
    }

    fn replace(&mut self, terms: &mut Terms, term: TermId, depth: u32) -> Metered<Option<TermId>> {
        for &(old, new) in self.changes {
            let old = terms.shift_up(old, depth)?;
            if terms.same(old, term)? {
                let new = terms.shift_up(new, depth)?;
                return terms.share_like(term, new).map(Some);
            }
        }
        Ok(None)
    }
}
