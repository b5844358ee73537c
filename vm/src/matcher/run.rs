//! Runs match instructions, with backtracking.

use super::candidates::candidates;
use super::instances::{Instances, arguments_for};
use super::instruction::{Argument, Flexible, Instruction, Pattern, Register};
use super::occurrences::{Subsets, abstract_everywhere, mentions_any};
use super::verbatim;
use crate::budget::Metered;
use crate::symbol::Symbol;
use crate::term::{Index, Kind, Note, Sharing, TermId, Terms};

/// In a register: this part of the pattern is an argument that its function ignores.
const IGNORED: TermId = TermId(u32::MAX);
/// In a register: the variable's value has already decided the arguments that are left.
const GUIDED: TermId = TermId(u32::MAX - 1);

/// A lazy stream of the solutions of one matching problem.
#[derive(Default)]
pub struct Matcher {
    registers: Vec<TermId>,
    values: Vec<Option<TermId>>,
    /// The variables that were bound after a choice, in order.
    trail: Vec<u32>,
    choices: Vec<ChoicePoint>,
    started: bool,
}

struct ChoicePoint {
    /// The instruction after the one that chose.
    resume: usize,
    trail_length: usize,
    to: Register,
    /// Never empty.
    rest: Alternatives,
}

enum Alternatives {
    /// From the back.
    Subterms(Vec<TermId>),
    Subsets(Subsets),
    Instances(Instances),
}

impl Alternatives {
    /// With whether another follows.
    fn next(&mut self, terms: &mut Terms) -> Metered<(TermId, bool)> {
        Ok(match self {
            Alternatives::Subterms(subterms) => (subterms.pop().unwrap_or(IGNORED), !subterms.is_empty()),
            Alternatives::Subsets(subsets) => (subsets.current(terms)?, subsets.advance()),
            Alternatives::Instances(instances) => (instances.current(terms)?, instances.advance()),
        })
    }
}

impl Matcher {
    pub fn new(pattern: &Pattern, subjects: &[TermId]) -> Self {
        let mut matcher = Self::default();
        matcher.restart(pattern, subjects);
        matcher
    }

    /// Takes on another problem, and keeps its allocations.
    #[inline]
    pub fn restart(&mut self, pattern: &Pattern, subjects: &[TermId]) {
        // A first-order pattern reads no register that it has not written.
        if !pattern.is_first_order || self.registers.len() < pattern.registers as usize {
            self.registers.clear();
            self.registers.resize(pattern.registers as usize, IGNORED);
        }
        std::iter::zip(&mut self.registers, subjects).for_each(|(register, &subject)| *register = subject);
        self.values.clear();
        self.values.resize(pattern.required.len(), None);
        self.trail.clear();
        self.choices.clear();
        self.started = false;
    }

    /// The value of each variable in the last solution; `None` where any value will do.
    pub fn values(&self) -> &[Option<TermId>] {
        &self.values
    }

    /// Whether a choice point is left, so that there may be another solution.
    pub fn may_have_more(&self) -> bool {
        !self.started || !self.choices.is_empty()
    }

    /// Finds the next solution, if there is one. The pattern is the one that it was started with.
    #[inline]
    pub fn advance(&mut self, terms: &mut Terms, pattern: &Pattern) -> Metered<bool> {
        if pattern.is_first_order && !self.started {
            if verbatim::matches(terms, pattern, &mut self.registers, &mut self.values) {
                self.started = true;
                return terms.charge(1 + pattern.instructions.len() as u64 / 4).map(|()| true);
            }
            self.values.fill(None);
        }
        self.search(terms, pattern)
    }

    fn search(&mut self, terms: &mut Terms, pattern: &Pattern) -> Metered<bool> {
        let mut start =
            if std::mem::replace(&mut self.started, true) { self.backtrack(terms)? } else { Some(0) };
        while let Some(first) = start {
            if self.run(terms, pattern, first)? {
                return Ok(true);
            }
            start = self.backtrack(terms)?;
        }
        Ok(false)
    }

    fn run(&mut self, terms: &mut Terms, pattern: &Pattern, first: usize) -> Metered<bool> {
        for (&instruction, next) in std::iter::zip(&pattern.instructions[first..], first + 1..) {
            terms.charge(1)?;
            // The instructions of first-order patterns are kept apart from the larger ones.
            let goes_on = match instruction {
                Instruction::Head { from, head, arguments, to } if self.get(from) < GUIDED => {
                    self.test_head(terms, self.get(from), head, arguments, to)?
                }
                Instruction::Bind { from, variable, depth, parameters } => {
                    self.get(from) >= GUIDED
                        || self.bind(terms, pattern, variable, self.get(from), depth, parameters)?
                }
                _ => self.execute(terms, pattern, instruction, next)?,
            };
            if !goes_on {
                return Ok(false);
            }
        }
        Ok(std::iter::zip(&pattern.required, &self.values)
            .all(|(&required, value)| !required || value.is_some()))
    }

    fn backtrack(&mut self, terms: &mut Terms) -> Metered<Option<usize>> {
        let Some(choice) = self.choices.last_mut() else { return Ok(None) };
        for variable in self.trail.drain(choice.trail_length..) {
            self.values[variable as usize] = None;
        }
        let ((term, more), resume) = (choice.rest.next(terms)?, choice.resume);
        self.registers[choice.to.0 as usize] = term;
        if !more {
            self.choices.pop();
        }
        Ok(Some(resume))
    }

    /// Takes the first alternative, and leaves a choice point only if there is a second.
    fn take_next(
        &mut self,
        terms: &mut Terms,
        mut rest: Alternatives,
        to: Register,
        resume: usize,
    ) -> Metered<()> {
        let (term, more) = rest.next(terms)?;
        self.set(to, term);
        if more {
            self.choices.push(ChoicePoint { resume, trail_length: self.trail.len(), to, rest });
        }
        Ok(())
    }

    fn get(&self, register: Register) -> TermId {
        self.registers[register.0 as usize]
    }

    fn set(&mut self, register: Register, term: TermId) {
        self.registers[register.0 as usize] = term;
    }

    #[inline(always)]
    fn test_head(
        &mut self,
        terms: &mut Terms,
        term: TermId,
        head: TermId,
        count: u32,
        to: Register,
    ) -> Metered<bool> {
        let term = terms.eta_head(term)?;
        let facts = terms.facts(term);
        if facts.arguments != count || facts.head != head && !same_leaf(terms, head, facts.head) {
            return Ok(false);
        }
        self.load_arguments(terms, term, count, to).map(|_| true)
    }

    #[inline(never)]
    fn execute(
        &mut self,
        terms: &mut Terms,
        pattern: &Pattern,
        instruction: Instruction,
        next: usize,
    ) -> Metered<bool> {
        use Instruction::*;
        let (from, to, outputs) = match instruction {
            Head { from, arguments, to, .. } => (from, to, arguments),
            Spine { from, arguments, to } => (from, to, arguments + 1),
            Form { from, parts, to, .. } => (from, to, parts),
            Compare { from, .. } | Bind { from, .. } => (from, from, 0),
            Choose { from, flexible, argument } => {
                let subterm = pattern.flexibles[flexible as usize].arguments[argument as usize].subterm;
                (from, subterm, (self.get(from) == IGNORED) as u32)
            }
            Enter { from, to }
            | Wrap { from, to, .. }
            | Abstract { from, to, .. }
            | Subset { from, to, .. }
            | Instances { from, to, .. }
            | Repack { from, to, .. } => (from, to, 1),
        };
        let term = self.get(from);
        if term >= GUIDED {
            self.registers[to.0 as usize..][..outputs as usize].fill(term);
            return Ok(true);
        }
        let site = |flexible: u32| &pattern.flexibles[flexible as usize];
        let result = match instruction {
            Head { .. } | Bind { .. } => unreachable!("`run` does these"),
            Spine { arguments, .. } => {
                let term = terms.eta_head(term)?;
                if terms.facts(term).arguments != arguments {
                    return Ok(false);
                }
                self.load_arguments(terms, term, arguments, Register(to.0 + 1))?
            }
            Form { shape, .. } => {
                let term = terms.eta_head(term)?;
                let Kind::Form(found, parts) = terms.kind(term) else { return Ok(false) };
                if !terms.shapes_agree(shape, found) {
                    return Ok(false);
                }
                for (n, part) in terms.parts(parts).into_iter().enumerate() {
                    self.registers[to.0 as usize + n] = terms.share_like(term, part)?;
                }
                return Ok(true);
            }
            Enter { .. } => terms.eta_body(term)?,
            Compare { term: expected, .. } => return terms.same(expected, term),
            Wrap { flexible, .. } => site(flexible).arguments.iter().rev().fold(term, |body, argument| {
                let name = self.name(terms, argument);
                terms.node(Kind::Lambda(name, body))
            }),
            Abstract { flexible, .. } => {
                let arguments = site(flexible).arguments.iter();
                let parameters: Vec<_> =
                    arguments.map(|each| (each.pattern, self.name(terms, each))).collect();
                abstract_everywhere(terms, term, &parameters)?
            }
            Choose { flexible, argument, .. } => {
                return self.choose(terms, site(flexible), argument as usize, from, next);
            }
            Subset { flexible, argument, .. } => {
                let site = site(flexible);
                if self.get(site.arguments[argument as usize].guided) != GUIDED {
                    return self.subset(terms, &site.arguments[argument as usize], term, to, next);
                }
                GUIDED
            }
            Instances { flexible, argument, .. } => {
                let argument = &site(flexible).arguments[argument as usize];
                let instances = self::Instances::new(terms, term, argument)?;
                self.take_next(terms, Alternatives::Instances(instances), to, next)?;
                return Ok(!mentions_any(terms, self.get(to), &argument.must_vanish)?);
            }
            Repack { adapter, .. } => terms.apply(adapter, &[term])?,
        };
        self.set(to, result);
        Ok(true)
    }

    /// Loads the arguments and gives the head. What comes out of shared work is shared.
    #[inline(always)]
    fn load_arguments(
        &mut self,
        terms: &mut Terms,
        mut term: TermId,
        count: u32,
        to: Register,
    ) -> Metered<TermId> {
        let mut mark: Option<Sharing> = None;
        for n in (0..count).rev() {
            let Kind::Apply(function, argument) = terms.kind(term) else { break };
            if let Note::Shared(sharing) = terms.facts(term).note {
                mark = Some(mark.map_or(sharing, |outer| outer.and(sharing)));
            }
            self.registers[(to.0 + n) as usize] = match mark {
                Some(sharing) => terms.share(argument, sharing)?,
                None => argument,
            };
            term = function;
        }
        Ok(term)
    }

    #[inline(always)]
    fn bind(
        &mut self,
        terms: &mut Terms,
        pattern: &Pattern,
        variable: u32,
        term: TermId,
        depth: u32,
        parameters: u32,
    ) -> Metered<bool> {
        if depth > 0 && terms.mentions(term, 0..depth)? {
            return Ok(false);
        }
        let value = terms.shift_down(term, depth)?;
        if let Some(earlier) = self.values[variable as usize] {
            return terms.same(earlier, value);
        }
        if pattern.required[variable as usize] {
            for &universal in &pattern.universals {
                if terms.mentions_free(value, universal)? {
                    return Ok(false);
                }
            }
        }
        let value = if parameters == 0 { value } else { without_parameters(terms, value, parameters)? };
        self.values[variable as usize] = Some(value);
        if !self.choices.is_empty() {
            self.trail.push(variable);
        }
        Ok(true)
    }

    fn choose(
        &mut self,
        terms: &mut Terms,
        site: &Flexible,
        n: usize,
        from: Register,
        next: usize,
    ) -> Metered<bool> {
        let (term, argument) = (self.get(from), &site.arguments[n]);
        if site.guided
            && let Some(function) = self.values[site.variable as usize]
        {
            let function = terms.shift_up(function, site.depth)?;
            if let Some(found) = arguments_for(terms, function, n + 1, term)? {
                let Some(found) = found else { return Ok(false) };
                for (argument, subterm) in std::iter::zip(&site.arguments, found) {
                    self.set(argument.subterm, subterm.unwrap_or(IGNORED));
                }
                self.set(argument.guided, GUIDED);
                return Ok(true);
            }
        }
        self.set(argument.guided, IGNORED);
        let mut needed = Vec::new();
        for &variable in &argument.must_vanish {
            if mentions_any(terms, term, &[variable])? {
                needed.push(variable);
            }
        }
        let known = match terms.kind(argument.pattern) {
            Kind::Unknown(variable) => {
                self.values[variable as usize].map(|each| terms.shift_up(each, site.depth))
            }
            _ => (!terms.facts(argument.pattern).has_unknown()).then_some(Ok(argument.pattern)),
        };
        let mut subterms = match known.transpose()? {
            Some(subterm) if super::occurrences::occurs(terms, subterm, term)? => vec![subterm],
            Some(_) => Vec::new(),
            None => candidates(terms, term, argument.pattern, &needed)?,
        };
        if needed.is_empty() {
            subterms.push(IGNORED);
        } else if subterms.is_empty() {
            return Ok(false);
        }
        subterms.reverse();
        self.take_next(terms, Alternatives::Subterms(subterms), argument.subterm, next)?;
        Ok(true)
    }

    fn subset(
        &mut self,
        terms: &mut Terms,
        argument: &Argument,
        term: TermId,
        to: Register,
        next: usize,
    ) -> Metered<bool> {
        let (subterm, name) = (self.get(argument.subterm), self.name(terms, argument));
        if subterm == IGNORED {
            let body = terms.shift_up(term, 1)?;
            self.set(to, terms.node(Kind::Lambda(name, body)));
        } else if mentions_any(terms, subterm, &argument.must_vanish)? {
            self.set(to, abstract_everywhere(terms, term, &[(subterm, name)])?);
        } else {
            if mentions_any(terms, term, &argument.must_vanish)? {
                return Ok(false);
            }
            let subsets = Subsets::new(terms, term, subterm, name)?;
            self.take_next(terms, Alternatives::Subsets(subsets), to, next)?;
            return Ok(true);
        }
        Ok(!mentions_any(terms, self.get(to), &argument.must_vanish)?)
    }

    fn name(&self, terms: &Terms, argument: &Argument) -> Symbol {
        let place = argument.binder.filter(|place| self.get(place.node) < GUIDED);
        let name = match place.map(|place| (terms.kind(self.get(place.node)), place.position)) {
            Some((Kind::Lambda(name, _), _)) => name,
            Some((Kind::Form(shape, _), position)) => terms.shape_ref(shape).names[position],
            _ => argument.name,
        };
        if name == terms.anonymous { argument.name } else { name }
    }
}

#[inline]
fn same_leaf(terms: &mut Terms, expected: TermId, found: TermId) -> bool {
    match (terms.kind(expected), terms.kind(found)) {
        (Kind::Constant(one, its), Kind::Constant(other, theirs)) => {
            one == other && terms.annotations_agree(its, theirs)
        }
        (Kind::Literal(one, its), Kind::Literal(other, theirs)) => {
            terms.canonical_literal(one) == terms.canonical_literal(other)
                && terms.annotations_agree(its, theirs)
        }
        _ => expected == found,
    }
}

/// `f` for an abstraction `\x y -> f x y`. One that contracts only in part reads better whole.
fn without_parameters(terms: &mut Terms, function: TermId, parameters: u32) -> Metered<TermId> {
    let (count, mut body) = terms.under_lambdas(function, parameters as usize);
    for index in 0..count as u32 {
        match terms.kind(body) {
            Kind::Apply(rest, last) if terms.kind(last) == Kind::Bound(Index(index)) => body = rest,
            _ => return Ok(function),
        }
    }
    if terms.mentions(body, 0..count as u32)? { Ok(function) } else { terms.shift_down(body, count as u32) }
}
