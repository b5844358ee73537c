//! Rewrites patterns so that calculations meet only flat ones.
//!
//! A flat `case` evaluates its scrutinee and looks at one constructor or literal, and no alternative
//! falls through. A flat `let` is lazy, and has only constructors, literals and variables on its left.
//! The result is at least as defined as the term: a test whose outcome is known is not made.

use super::forms::Arm;
use super::{
    Alternative, Arguments, ConstantId, DataPattern, Kind, Layout, PatternItem, Shape, Sharing, TermId, Terms,
};
use crate::budget::{Metered, Walk};
use crate::symbol::Symbol;
use hashbrown::HashMap;

/// A decision tree can be exponentially larger than its equations, so the work is bounded.
const MOST_WORK: usize = 50_000;
/// A large table is looked at again for each function that calls it.
const MEMORABLE_WORK: usize = 1000;

/// The Prelude's names that flat forms need.
#[derive(Clone, Copy)]
pub struct Standard {
    pub seq: TermId,
    pub undefined: TermId,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Extent {
    Root,
    Whole,
}

impl Terms {
    /// The term with its root flat; `None` if that would take too long.
    pub fn flatten_root(&mut self, term: TermId, standard: Standard) -> Metered<Option<TermId>> {
        if self.is_flat(term) { Ok(Some(term)) } else { self.flatten_to(Extent::Root, term, standard) }
    }

    pub fn flatten(&mut self, term: TermId, standard: Standard) -> Metered<Option<TermId>> {
        self.flatten_to(Extent::Whole, term, standard)
    }

    fn flatten_to(&mut self, extent: Extent, term: TermId, standard: Standard) -> Metered<Option<TermId>> {
        if let Some(&known) = self.flattened.get(&(term, extent)) {
            return Ok(known);
        }
        let mut flattener = Flattener { terms: self, standard, work: 0, done: HashMap::new() };
        let mut flat = if extent == Extent::Whole { flattener.everywhere(term)? } else { term };
        while extent == Extent::Root && !flattener.terms.is_flat(flat) && flattener.work <= MOST_WORK {
            flat = flattener.form(flat)?;
        }
        let outcome = (flattener.work <= MOST_WORK).then_some(flat);
        if flattener.work > MEMORABLE_WORK {
            self.flattened.insert((term, extent), outcome);
        }
        Ok(outcome)
    }

    pub(crate) fn is_flat(&self, term: TermId) -> bool {
        let Kind::Form(shape, _) = self.kind(term) else { return true };
        let alternatives = match &self.shape_ref(shape).layout {
            Layout::Case(alternatives) => alternatives,
            Layout::Let { patterns, .. } => {
                let is_wrapper =
                    |item: &_| matches!(item, PatternItem::As | PatternItem::Lazy | PatternItem::Bang);
                return !patterns.iter().flat_map(|pattern| &pattern.0).any(is_wrapper);
            }
        };
        let is_flat = |(n, alternative): (usize, &Alternative)| match alternative.pattern.0[..] {
            _ if alternative.falls_through => false,
            [PatternItem::Variable] => n > 0 && n + 1 == alternatives.len(),
            [PatternItem::Literal { .. }] => true,
            [PatternItem::Constructor(id), ref fields @ ..] => {
                !self.is_newtype(id) && fields.iter().all(|&field| field == PatternItem::Variable)
            }
            _ => false,
        };
        alternatives.iter().enumerate().all(is_flat)
    }

    fn is_newtype(&self, id: ConstantId) -> bool {
        self.constant_info(id).constructor.is_some_and(|family| family.is_newtype)
    }
}

struct Flattener<'a> {
    terms: &'a mut Terms,
    standard: Standard,
    work: usize,
    done: HashMap<TermId, TermId>,
}

/// A pattern, with the names of its binders.
#[derive(Clone, Copy)]
struct Written<'s> {
    items: &'s [PatternItem],
    names: &'s [Symbol],
}

/// What is left to match of one alternative.
#[derive(Clone)]
struct Row<'s> {
    /// The next is last.
    tests: Vec<(TermId, Written<'s>)>,
    values: Vec<TermId>,
    lazy: Vec<Arm>,
    falls_through: bool,
    body: TermId,
}

impl Walk for Flattener<'_> {
    fn terms(&mut self) -> &mut Terms {
        self.terms
    }
}

impl<'s> Written<'s> {
    fn take(&mut self, length: usize) -> Written<'s> {
        let binders = DataPattern(self.items[..length].to_vec()).binders() as usize;
        let (items, names) = (self.items.split_at(length), self.names.split_at(binders));
        *self = Written { items: items.1, names: names.1 };
        Written { items: items.0, names: names.0 }
    }

    /// The `p` of `x@p`.
    fn under_names(mut self) -> Self {
        while self.items[0] == PatternItem::As {
            self.take(1);
        }
        self
    }

    /// The patterns right under the root.
    fn parts(mut self, terms: &Terms) -> Vec<Written<'s>> {
        self.take(1);
        std::iter::from_fn(|| (!self.items.is_empty()).then(|| self.take(terms.pattern_length(self.items))))
            .collect()
    }
}

impl Flattener<'_> {
    fn everywhere(&mut self, term: TermId) -> Metered<TermId> {
        if let Some(&flat) = self.done.get(&term) {
            return Ok(flat);
        }
        let mut children = Arguments::new();
        for (child, _) in self.terms.children(term) {
            children.push(self.descend(|this| this.everywhere(child))?);
        }
        let flat = match self.terms.kind(term) {
            Kind::Apply(..) => self.terms.reapply(term, children[0], children[1])?,
            _ => self.terms.with_children(term, &children),
        };
        let flat = if self.terms.is_flat(flat) { flat } else { self.form(flat)? };
        Ok(*self.done.entry(term).or_insert(flat))
    }

    fn form(&mut self, term: TermId) -> Metered<TermId> {
        let Kind::Form(shape, parts) = self.terms.kind(term) else { return Ok(term) };
        let (shape, parts) = (self.terms.shape(shape), self.terms.parts(parts));
        self.work += 1;
        let flat = match &shape.layout {
            Layout::Let { patterns, .. } => self.bindings(&shape, patterns, &parts)?,
            Layout::Case(alternatives) => {
                let row = |(n, alternative): (usize, _)| {
                    let &Alternative { ref pattern, falls_through, .. } = alternative;
                    let written = Written { items: &pattern.0, names: &shape.names[shape.names_over(n + 1)] };
                    let (tests, body) = (vec![(parts[0], written)], parts[n + 1]);
                    Row { tests, values: Vec::new(), lazy: Vec::new(), falls_through, body }
                };
                self.rows(alternatives.iter().enumerate().map(row).collect())?
            }
        };
        self.terms.share_like(term, flat.unwrap_or(self.standard.undefined))
    }

    fn bindings(
        &mut self,
        shape: &Shape,
        patterns: &[DataPattern],
        parts: &[TermId],
    ) -> Metered<Option<TermId>> {
        let (mut variables, mut bindings, mut wholes, mut names) =
            (Vec::new(), Vec::new(), Vec::new(), &shape.names[..]);
        for pattern in patterns {
            let (own, later) = names.split_at(pattern.binders() as usize);
            wholes.push(self.lazily(
                Written { items: &pattern.0, names: own },
                &mut variables,
                &mut bindings,
            )?);
            names = later;
        }
        let mut body = self.terms.instantiate(parts[patterns.len()], &variables, false)?;
        for ((pattern, &whole), &value) in std::iter::zip(patterns, &wholes).zip(parts).rev() {
            bindings.insert(0, (whole, self.terms.instantiate(value, &variables, false)?));
            if pattern.0[0] == PatternItem::Bang {
                body = self.terms.spine(self.standard.seq, &[whole, body]);
            }
        }
        self.terms.close_let(&bindings, body)
    }

    /// A lazy pattern as a term. What is under an `@`, `~` or `!` gets a binding of its own.
    fn lazily(
        &mut self,
        pattern: Written,
        variables: &mut Vec<TermId>,
        more: &mut Vec<Arm>,
    ) -> Metered<TermId> {
        self.terms.charge(pattern.items.len() as u64)?;
        let (root, mut parts) = (pattern.items[0], Vec::new());
        let is_named = matches!(root, PatternItem::Variable | PatternItem::As);
        let own = self.terms.new_variable(if is_named { pattern.names[0] } else { self.terms.anonymous });
        variables.extend(is_named.then_some(own));
        for part in pattern.parts(self.terms) {
            parts.push(self.descend(|this| this.lazily(part, variables, more))?);
        }
        Ok(match (root, &parts[..]) {
            (PatternItem::Constructor(id), _) => self.terms.call(id, &parts),
            (PatternItem::Lazy | PatternItem::Bang, &[only]) if self.terms.as_variable(only).is_some() => {
                only
            }
            (_, &[only]) => {
                more.push((only, own));
                own
            }
            _ => self.terms.literal_pattern(root).unwrap_or(own),
        })
    }

    /// `None` if no row is left to match.
    fn rows(&mut self, rows: Vec<Row>) -> Metered<Option<TermId>> {
        self.descend(|this| this.first_row(rows))
    }

    fn first_row(&mut self, mut rows: Vec<Row>) -> Metered<Option<TermId>> {
        while !rows.is_empty() && self.work <= MOST_WORK {
            let Some((value, pattern)) = rows[0].tests.pop() else { return self.matched(rows).map(Some) };
            self.work += pattern.items.len() + rows.len() / 8;
            let parts = pattern.parts(self.terms);
            match (pattern.items[0], self.terms.constructor_of(value)) {
                (PatternItem::Variable, _) => rows[0].values.push(value),
                (PatternItem::Constructor(wanted), Some(found)) if wanted != found => _ = rows.remove(0),
                (PatternItem::Constructor(_), Some(_)) => {
                    rows[0].tests.extend(std::iter::zip(self.terms.arguments(value), parts).rev());
                }
                (PatternItem::Constructor(wanted), None) if !self.terms.is_newtype(wanted) => {
                    rows[0].tests.push((value, pattern));
                    rows.retain_mut(|row| self.take_known_apart(row));
                    return self.by_constructor(value, &rows);
                }
                (PatternItem::Constructor(_) | PatternItem::Lazy, _) => {
                    let Row { values, lazy, .. } = &mut rows[0];
                    let whole = if pattern.items[0] == PatternItem::Lazy { parts[0] } else { pattern };
                    let whole = self.lazily(whole, values, lazy)?;
                    lazy.push((whole, value));
                    self.work += self.forces_inside(pattern) as usize * MOST_WORK;
                }
                (PatternItem::As, _) => {
                    let value = self.shared(value, &mut rows)?;
                    rows[0].values.push(value);
                    rows[0].tests.push((value, parts[0]));
                }
                (PatternItem::Bang, _) => {
                    let value = self.shared(value, &mut rows)?;
                    rows[0].tests.push((value, parts[0]));
                    rows.retain_mut(|row| self.take_known_apart(row));
                    for test in rows.iter_mut().flat_map(|row| &mut row.tests) {
                        if test.0 == value && test.1.items[0] == PatternItem::Bang {
                            test.1.take(1);
                        }
                    }
                    return Ok(self
                        .rows(rows)?
                        .map(|body| self.terms.spine(self.standard.seq, &[value, body])));
                }
                (PatternItem::Literal { .. }, _) => return self.by_literal(value, pattern.items[0], rows),
            }
        }
        Ok(None)
    }

    /// A `newtype` is matched lazily only if nothing under it can fail. Other ones have no flat form.
    fn forces_inside(&self, pattern: Written) -> bool {
        let forces = |item: &PatternItem| match *item {
            PatternItem::Constructor(id) => !self.terms.is_newtype(id),
            _ => matches!(item, PatternItem::Bang | PatternItem::Literal { .. }),
        };
        pattern.items[0] != PatternItem::Lazy && pattern.items.iter().any(forces)
    }

    fn matched(&mut self, mut rows: Vec<Row>) -> Metered<TermId> {
        for value in if rows[0].falls_through { rows[0].values.clone() } else { Vec::new() } {
            self.shared(value, &mut rows)?;
        }
        let Row { mut values, lazy, falls_through, body, .. } = rows.remove(0);
        if falls_through {
            values.push(self.rows(rows)?.unwrap_or(self.standard.undefined));
        }
        let body = self.terms.instantiate(body, &values, true)?;
        Ok(self.terms.close_let(&lazy, body)?.unwrap_or(body))
    }

    /// Marks a value that is about to stand in more than one place.
    fn shared(&mut self, value: TermId, rows: &mut [Row]) -> Metered<TermId> {
        let marked = self.terms.share(value, Sharing::COPIED)?;
        self.assume(value, marked, rows).map(|()| marked)
    }

    fn assume(&mut self, old: TermId, new: TermId, rows: &mut [Row]) -> Metered<()> {
        for Row { tests, values, lazy, .. } in rows.iter_mut().filter(|_| old != new) {
            let tested = tests.iter_mut().map(|test| &mut test.0);
            for value in tested.chain(values).chain(lazy.iter_mut().map(|binding| &mut binding.1)) {
                self.work += 1;
                *value = self.terms.replace_subterms(*value, &[(old, new)])?;
            }
        }
        Ok(())
    }

    /// Makes the tests on known constructors, which brings later ones into view. False if one fails.
    fn take_known_apart(&mut self, row: &mut Row) -> bool {
        let mut pending = std::mem::take(&mut row.tests);
        while let Some((value, pattern)) = pending.pop() {
            self.work += 1;
            match (pattern.items[0], self.terms.constructor_of(value)) {
                (PatternItem::Constructor(wanted), Some(found)) if wanted != found => return false,
                (PatternItem::Constructor(_), Some(_)) => {
                    pending
                        .extend(std::iter::zip(self.terms.arguments(value), pattern.parts(self.terms)).rev());
                }
                _ => row.tests.push((value, pattern)),
            }
        }
        row.tests.reverse();
        true
    }

    fn by_constructor(&mut self, value: TermId, rows: &[Row]) -> Metered<Option<TermId>> {
        let test_of = |row: &Row<'_>| {
            let on_value = |test: &(TermId, Written)| {
                test.0 == value && matches!(test.1.under_names().items[0], PatternItem::Constructor(_))
            };
            row.tests.iter().position(on_value)
        };
        let (mut arms, mut seen, mut siblings) = (Vec::new(), Vec::new(), 0);
        for pattern in rows.iter().filter_map(|row| Some(row.tests[test_of(row)?].1.under_names())) {
            let PatternItem::Constructor(id) = pattern.items[0] else { continue };
            if self.work > MOST_WORK {
                return Ok(None);
            }
            if seen.contains(&id) {
                continue;
            }
            seen.push(id);
            siblings = self.terms.constant_info(id).constructor.map_or(1, |family| family.siblings as usize);
            let anonymous = self.terms.anonymous;
            let name = |part: &Written| match part.items[0] {
                PatternItem::Variable | PatternItem::As => part.names[0],
                _ => anonymous,
            };
            let fields: Vec<_> =
                pattern.parts(self.terms).iter().map(|part| self.terms.new_variable(name(part))).collect();
            let (known, mut rest) = (self.terms.call(id, &fields), rows.to_vec());
            self.assume(value, known, &mut rest)?;
            arms.push((known, self.rows(rest)?.unwrap_or(self.standard.undefined)));
        }
        if seen.len() < siblings {
            let other = self.terms.new_variable(self.terms.anonymous);
            let mut rest: Vec<_> = rows.iter().filter(|row| test_of(row).is_none()).cloned().collect();
            if self.terms.facts(value).size > 1 {
                self.assume(value, other, &mut rest)?;
            }
            arms.extend(self.rows(rest)?.map(|body| (other, body)));
        }
        self.terms.close_case(value, &arms)
    }

    /// Two literals may be equal at a type of the user's, so no other row is ruled out.
    fn by_literal(
        &mut self,
        value: TermId,
        literal: PatternItem,
        mut rows: Vec<Row>,
    ) -> Metered<Option<TermId>> {
        let value = self.shared(value, &mut rows)?;
        let (otherwise, other) =
            (self.rows(rows[1..].to_vec())?, self.terms.new_variable(self.terms.anonymous));
        let equal = self.rows(rows)?.unwrap_or(self.standard.undefined);
        let mut arms = Vec::from_iter(self.terms.literal_pattern(literal).map(|pattern| (pattern, equal)));
        arms.extend(otherwise.map(|body| (other, body)));
        self.terms.close_case(value, &arms)
    }
}
