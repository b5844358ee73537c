//! The subterms that an argument of a pattern variable may stand for.

use super::occurrences::mentions_any;
use crate::budget::{Metered, Walk};
use crate::term::{Kind, TermId, Terms};
use hashbrown::HashMap;
use smallvec::SmallVec;

/// The distinct subterms that mention no binder of the term and each of `needed`, and have the
/// pattern's head if that is rigid. Those that occur most come first, then the leftmost.
pub(super) fn candidates(
    terms: &mut Terms,
    term: TermId,
    pattern: TermId,
    needed: &[TermId],
) -> Metered<Vec<TermId>> {
    let term = terms.eta_head(term)?;
    let mut census = Census { terms, places: Vec::new(), numbers: HashMap::new(), finished: Vec::new() };
    census.visit(term, 0)?;
    let Census { mut places, finished, .. } = census;
    places[0].occurrences = 1;
    for &place in finished.iter().rev() {
        for child in std::mem::take(&mut places[place].children) {
            places[child].occurrences = places[child].occurrences.saturating_add(places[place].occurrences);
        }
    }
    let mut found: Vec<(TermId, u64)> = Vec::new();
    let mut positions: HashMap<TermId, SmallVec<[usize; 1]>> = HashMap::new();
    // With nothing to go by, the plain reading of an application is the likeliest to be meant.
    let plain = match (terms.head(pattern), terms.kind(term)) {
        (Kind::Unknown(_), Kind::Apply(_, argument)) => Some((argument, 0, 0)),
        _ => None,
    };
    'places: for (subterm, depth, count) in
        plain.into_iter().chain(places.iter().map(|place| (place.term, place.depth, place.occurrences)))
    {
        terms.charge(1)?;
        if !may_match(terms, pattern, subterm) || terms.mentions(subterm, 0..depth)? {
            continue;
        }
        let subterm = terms.shift_down(subterm, depth)?;
        for &variable in needed {
            if !mentions_any(terms, subterm, &[variable])? {
                continue 'places;
            }
        }
        let equals = positions.entry(terms.canonical(subterm)?).or_default();
        for &position in equals.iter() {
            if terms.same(found[position].0, subterm)? {
                found[position].1 = found[position].1.saturating_add(count);
                continue 'places;
            }
        }
        equals.push(found.len());
        found.push((subterm, count));
    }
    found.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    Ok(found.into_iter().map(|(subterm, _)| subterm).collect())
}

fn may_match(terms: &Terms, pattern: TermId, term: TermId) -> bool {
    let same_length = terms.facts(pattern).arguments == terms.facts(term).arguments;
    match (terms.head(pattern), terms.head(term)) {
        (Kind::Unknown(_) | Kind::Lambda(..), _) | (_, Kind::Lambda(..)) => true,
        (Kind::Constant(one, _), Kind::Constant(other, _)) => same_length && one == other,
        (Kind::Form(one, _), Kind::Form(other, _)) => same_length && terms.shapes_agree(one, other),
        (one, other) => same_length && std::mem::discriminant(&one) == std::mem::discriminant(&other),
    }
}

/// A subterm under a number of binders.
struct Place {
    term: TermId,
    depth: u32,
    occurrences: u64,
    children: SmallVec<[usize; 2]>,
}

struct Census<'a> {
    terms: &'a mut Terms,
    /// In prefix order.
    places: Vec<Place>,
    numbers: HashMap<(TermId, u32), usize>,
    /// Children before parents.
    finished: Vec<usize>,
}

impl Walk for Census<'_> {
    fn terms(&mut self) -> &mut Terms {
        self.terms
    }
}

impl Census<'_> {
    fn visit(&mut self, term: TermId, depth: u32) -> Metered<usize> {
        let depth = depth.min(self.terms.facts(term).loose_range);
        if let Some(&number) = self.numbers.get(&(term, depth)) {
            return Ok(number);
        }
        let number = self.places.len();
        self.numbers.insert((term, depth), number);
        self.places.push(Place { term, depth, occurrences: 0, children: SmallVec::new() });
        for (child, binders) in self.terms.children(term) {
            let child = self.descend(|this| this.visit(child, depth + binders))?;
            self.places[number].children.push(child);
        }
        self.finished.push(number);
        Ok(number)
    }
}
