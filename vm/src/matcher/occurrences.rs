//! Finds the occurrences of a subterm, and abstracts all of them or each subset in turn.

use crate::budget::{Metered, Walk};
use crate::symbol::Symbol;
use crate::term::{Arguments, Index, Kind, Substitution, TermId, Terms};
use hashbrown::HashMap;
use smallvec::SmallVec;
use std::ops::Range;

/// Whether one of the loose or free variables occurs in the term.
pub(super) fn mentions_any(terms: &mut Terms, term: TermId, variables: &[TermId]) -> Metered<bool> {
    for &variable in variables {
        let found = match terms.kind(variable) {
            Kind::Bound(Index(index)) => terms.mentions(term, index..index + 1)?,
            Kind::Free(free) => terms.mentions_free(term, free)?,
            _ => false,
        };
        if found {
            return Ok(true);
        }
    }
    Ok(false)
}

pub(super) fn occurs(terms: &mut Terms, subterm: TermId, term: TermId) -> Metered<bool> {
    Ok(Subsets::new(terms, term, subterm, terms.anonymous)?.occurrences() > 0)
}

/// A subterm being looked for.
struct Sought {
    term: TermId,
    /// As it is written under so many binders.
    shifted: HashMap<u32, TermId>,
}

impl Sought {
    fn new(term: TermId) -> Self {
        Self { term, shifted: HashMap::new() }
    }

    fn may_be_in(&self, terms: &Terms, term: TermId, depth: u32) -> bool {
        let (sought, facts) = (terms.facts(self.term), terms.facts(term));
        sought.newest_free <= facts.newest_free
            && (sought.loose_range == 0
                || terms.may_mention(term, sought.loose_range + depth - 1..sought.loose_range + depth))
    }

    fn is(&mut self, terms: &mut Terms, term: TermId, depth: u32) -> Metered<bool> {
        let (sought, facts) = (terms.facts(self.term), terms.facts(term));
        let is_lambda = |term| matches!(terms.kind(term), Kind::Lambda(..));
        if sought.newest_free != facts.newest_free
            || sought.arguments != facts.arguments && !is_lambda(term) && !is_lambda(self.term)
        {
            return Ok(false);
        }
        if sought.loose_range == 0 || depth == 0 {
            return terms.same(self.term, term);
        }
        if sought.loose_range + depth != facts.loose_range {
            return Ok(false);
        }
        let shifted = match self.shifted.get(&depth) {
            Some(&shifted) => shifted,
            None => *self.shifted.entry(depth).or_insert(terms.shift_up(self.term, depth)?),
        };
        terms.same(shifted, term)
    }
}

/// The term as a function of the subterms, none of which it still holds. It takes one pass.
pub fn abstract_everywhere(
    terms: &mut Terms,
    term: TermId,
    parameters: &[(TermId, Symbol)],
) -> Metered<TermId> {
    let mut everywhere =
        Everywhere(parameters.iter().rev().map(|&(subterm, _)| Sought::new(subterm)).collect());
    let body = terms.substitute(term, &mut everywhere)?;
    Ok(parameters.iter().rev().fold(body, |body, &(_, name)| terms.node(Kind::Lambda(name, body))))
}

struct Everywhere(SmallVec<[Sought; 4]>);

impl Substitution for Everywhere {
    fn touches(&self, terms: &Terms, term: TermId, depth: u32) -> bool {
        terms.facts(term).loose_range > depth
            || self.0.iter().any(|sought| sought.may_be_in(terms, term, depth))
    }

    fn replace(&mut self, terms: &mut Terms, term: TermId, depth: u32) -> Metered<Option<TermId>> {
        for (index, sought) in self.0.iter_mut().enumerate() {
            if sought.is(terms, term, depth)? {
                return Ok(Some(terms.bound(depth + index as u32)));
            }
        }
        Ok(match terms.kind(term) {
            Kind::Bound(Index(index)) if index >= depth => Some(terms.bound(index + self.0.len() as u32)),
            _ => None,
        })
    }
}

/// The abstractions of a term over each non-empty subset of a subterm's occurrences, largest first.
/// Each costs only the paths to the occurrences that it treats otherwise than the one before.
pub(super) struct Subsets {
    name: Symbol,
    /// The paths to the occurrences, children before parents.
    sites: Vec<Site>,
    root: usize,
    /// The occurrences that stay in the current abstraction, numbered from the left, ascending.
    kept: Vec<u64>,
    /// The occurrences from this one on are as in the abstraction before.
    unchanged: u64,
}

struct Site {
    untouched: TermId,
    abstracted: TermId,
    occurrences: u64,
    children: SmallVec<[usize; 2]>,
    /// What was last built here, and the number of its first occurrence.
    built: Option<(TermId, u64)>,
}

impl Subsets {
    pub fn new(terms: &mut Terms, term: TermId, subterm: TermId, name: Symbol) -> Metered<Self> {
        let (term, subterm) = (terms.shift_up(term, 1)?, terms.shift_up(subterm, 1)?);
        let mut survey =
            Survey { terms, sought: Sought::new(subterm), sites: Vec::new(), done: HashMap::new() };
        let root = survey.visit(term, 0)?;
        Ok(Self { name, sites: survey.sites, root, kept: Vec::new(), unchanged: u64::MAX })
    }

    pub fn occurrences(&self) -> u64 {
        self.sites[self.root].occurrences
    }

    /// Moves to the next subset, if there is one.
    pub fn advance(&mut self) -> bool {
        // Occurrences stay from the right first, so the leftmost ones are abstracted longest.
        let total = self.occurrences();
        let movable = (0..self.kept.len()).find(|&n| self.kept[n] > n as u64);
        let (count, below) = match movable {
            Some(n) => (n + 1, self.kept[n]),
            None if self.kept.len() as u64 + 1 >= total => return false,
            None => {
                self.kept.push(0);
                (self.kept.len(), total)
            }
        };
        self.unchanged = below.saturating_add(1);
        for n in 0..count {
            self.kept[n] = below - (count - n) as u64;
        }
        true
    }

    pub fn current(&mut self, terms: &mut Terms) -> Metered<TermId> {
        let body = self.abstraction(terms, self.root, 0, 0..self.kept.len())?;
        Ok(terms.node(Kind::Lambda(self.name, body)))
    }

    /// `kept` says which of the kept occurrences are in the site.
    #[inline(always)]
    fn abstraction(
        &mut self,
        terms: &mut Terms,
        at: usize,
        first: u64,
        kept: Range<usize>,
    ) -> Metered<TermId> {
        let site = &self.sites[at];
        match site.built {
            _ if kept.is_empty() => Ok(site.abstracted),
            _ if kept.len() as u64 >= site.occurrences => Ok(site.untouched),
            Some((term, its)) if its == first && first >= self.unchanged => Ok(term),
            _ => terms.descend(|terms| self.build(terms, at, first, kept)),
        }
    }

    fn build(&mut self, terms: &mut Terms, at: usize, first: u64, kept: Range<usize>) -> Metered<TermId> {
        let Site { untouched, ref children, .. } = self.sites[at];
        // Nearly every site is an application.
        let term = if let [left, right] = children[..] {
            let (end, middle) = self.end_of(left, first, kept.clone());
            let left = self.abstraction(terms, left, first, kept.start..middle)?;
            let right = self.abstraction(terms, right, end, middle..kept.end)?;
            terms.with_children(untouched, &[left, right])
        } else {
            self.build_any(terms, at, first, kept)?
        };
        self.sites[at].built = Some((term, first));
        Ok(term)
    }

    #[inline(never)]
    fn build_any(
        &mut self,
        terms: &mut Terms,
        at: usize,
        mut first: u64,
        mut kept: Range<usize>,
    ) -> Metered<TermId> {
        let mut children = Arguments::new();
        for n in 0..self.sites[at].children.len() {
            let child = self.sites[at].children[n];
            let (end, middle) = self.end_of(child, first, kept.clone());
            children.push(self.abstraction(terms, child, first, kept.start..middle)?);
            (first, kept.start) = (end, middle);
        }
        Ok(terms.with_children(self.sites[at].untouched, &children))
    }

    /// Where a site ends among all occurrences, and among the kept ones.
    #[inline(always)]
    fn end_of(&self, at: usize, first: u64, kept: Range<usize>) -> (u64, usize) {
        let (end, rest) = (first.saturating_add(self.sites[at].occurrences), &self.kept[kept.clone()]);
        let count = match rest {
            [next, ..] if *next >= end => 0,
            [_, second, ..] if *second >= end => 1,
            [.., last] if *last < end => rest.len(),
            _ => rest.partition_point(|&occurrence| occurrence < end),
        };
        (end, kept.start + count)
    }
}

struct Survey<'a> {
    terms: &'a mut Terms,
    sought: Sought,
    sites: Vec<Site>,
    done: HashMap<(TermId, u32), usize>,
}

impl Walk for Survey<'_> {
    fn terms(&mut self) -> &mut Terms {
        self.terms
    }
}

impl Survey<'_> {
    fn visit(&mut self, term: TermId, depth: u32) -> Metered<usize> {
        if let Some(&site) = self.done.get(&(term, depth)) {
            return Ok(site);
        }
        self.terms.charge(crate::budget::cost::SURVEY)?;
        let mut site = Site {
            untouched: term,
            abstracted: term,
            occurrences: 0,
            children: SmallVec::new(),
            built: None,
        };
        if self.sought.is(self.terms, term, depth)? {
            (site.abstracted, site.occurrences) = (self.terms.bound(depth), 1);
        } else if self.sought.may_be_in(self.terms, term, depth) {
            let mut abstracted = Arguments::new();
            for (child, binders) in self.terms.children(term) {
                let child = self.descend(|this| this.visit(child, depth + binders))?;
                site.occurrences = site.occurrences.saturating_add(self.sites[child].occurrences);
                site.children.push(child);
                abstracted.push(self.sites[child].abstracted);
            }
            if site.occurrences > 0 {
                site.abstracted = self.terms.with_children(term, &abstracted);
            }
        }
        self.sites.push(site);
        self.done.insert((term, depth), self.sites.len() - 1);
        Ok(self.sites.len() - 1)
    }
}
