//! Solves a problem with the matcher alone. That is faster than through an engine, and can have universals, which
//! otherwise only a typed `letm` has.

use super::{Demands, FUEL, Found, MOST_SOLUTIONS};
use crate::Tally;
use squiggol_generators::Choices;
use squiggol_generators::lambda::{Lambda, Nest, PAIR, Shape, Substitution, apply};
use squiggol_generators::problems::{CONSTANTS, Problem, VARIABLES, with_eta_redexes};
use squiggol_vm::matcher::{self, Instruction, Matcher, Pattern};
use squiggol_vm::term::{
    Alternative, Constant, ConstantId, DataPattern, Kind, Layout, PatternItem, Sharing, TermId, Terms,
};
use std::iter::zip;

pub fn solve(problem: &Problem, demands: &Demands, choices: &mut Choices, tally: &mut Tally) -> Found {
    let (mut pattern, mut term) = (problem.pattern.clone(), problem.term.clone());
    if choices.one_in(4) {
        (pattern, term) = (with_eta_redexes(choices, &pattern), with_eta_redexes(choices, &term));
    }
    let (mut arena, case) =
        (Arena::new(&demands.universals), format!("{pattern}  against  {term}  with {demands:?}"));
    tally.begin(&case);
    let (patterns, term) =
        (&[arena.write(&pattern, &mut || false)], arena.write(&term, &mut || choices.one_in(6)));
    let universal = |&(_, leaf): &(char, TermId)| {
        if let Kind::Free(each) = arena.terms.kind(leaf) { Some(each) } else { None }
    };
    let universals = &Vec::from_iter(arena.constants.iter().filter_map(universal));
    let required = &VARIABLES.map(|name| demands.required.contains(&name));
    let pattern = Pattern::compile(&mut arena.terms, matcher::Problem { patterns, required, universals });
    let pattern = pattern.expect("there is no limit yet");
    arena.terms.budget.set_fuel(FUEL);

    let (mut matcher, mut solutions) = (Matcher::new(&pattern, &[term]), Vec::new());
    let is_all = loop {
        let may_have_more = matcher.may_have_more();
        match matcher.advance(&mut arena.terms, &pattern) {
            Ok(true) if solutions.len() < MOST_SOLUTIONS => {
                solutions.push(arena.substitution(matcher.values()))
            }
            end => break end == Ok(false),
        }
        assert!(may_have_more, "a solution came after the last: {case}");
    };
    let is_direct =
        |each: &Instruction| matches!(each, Instruction::Wrap { .. } | Instruction::Abstract { .. });
    tally.note("fast path", !solutions.is_empty() && pattern.instructions().iter().any(is_direct));
    tally.note("universals", !solutions.is_empty() && !universals.is_empty() && !demands.required.is_empty());
    Found { solutions, is_all, case }
}

struct Arena {
    terms: Terms,
    constants: Vec<(char, TermId)>,
}

impl Arena {
    fn new(universals: &[char]) -> Self {
        let mut terms = Terms::default();
        let mut constants = vec![(PAIR, terms.constant(ConstantId::tuple(2)))];
        for letter in CONSTANTS {
            let name = terms.symbols.intern(&letter.to_string());
            let leaf = if universals.contains(&letter) {
                let variable = terms.fresh_variable(name);
                terms.node(Kind::Free(variable))
            } else {
                let constant = terms.declare(Constant { name, arity: 0, constructor: None });
                terms.constant(constant)
            };
            constants.push((letter, leaf));
        }
        Self { terms, constants }
    }

    fn write(&mut self, term: &Lambda, is_shared: &mut dyn FnMut() -> bool) -> TermId {
        let parts: Vec<_> = term.parts().iter().map(|(part, _)| self.write(part, is_shared)).collect();
        let terms = &mut self.terms;
        let name = terms.symbols.intern("v");
        let written = match term {
            Lambda::Constant(letter) => {
                self.constants.iter().find(|each| each.0 == *letter).expect("a constant").1
            }
            Lambda::Bound(index) => terms.bound(*index as u32),
            Lambda::Variable(letter) => terms.node(Kind::Unknown(*letter as u32 - VARIABLES[0] as u32)),
            Lambda::Abstract(_) => terms.node(Kind::Lambda(name, parts[0])),
            Lambda::Apply(..) => terms.node(Kind::Apply(parts[0], parts[1])),
            Lambda::Form(shape, _) => {
                let binders = if *shape == Shape::Let { 1 } else { shape.binders().iter().sum() };
                terms.form_of(layout(shape), vec![name; binders], &parts)
            }
        };
        if is_shared() {
            terms.share(written, Sharing::COPIED).expect("there is no limit yet")
        } else {
            written
        }
    }

    fn substitution(&self, values: &[Option<TermId>]) -> Substitution {
        zip(VARIABLES, values)
            .filter_map(|(name, &value)| Some((name, self.read(value?).eta_normal())))
            .collect()
    }

    fn read(&self, term: TermId) -> Lambda {
        match self.terms.kind(term) {
            Kind::Bound(index) => Lambda::Bound(index.0 as usize),
            Kind::Lambda(_, body) => Lambda::Abstract(self.read(body).into()),
            Kind::Apply(function, argument) => apply(self.read(function), self.read(argument)),
            Kind::Form(shape, parts) => {
                let shape = match &self.terms.shape(shape).layout {
                    Layout::Let { .. } => Shape::Let,
                    Layout::Case(alternatives) if alternatives.len() > 1 => Shape::Maybe,
                    Layout::Case(alternatives) => Shape::Unpack(nest(&mut alternatives[0].pattern.0.iter())),
                };
                Lambda::Form(shape, self.terms.parts(parts).iter().map(|&part| self.read(part)).collect())
            }
            leaf => {
                let constant = self.constants.iter().find(|each| self.terms.kind(each.1) == leaf);
                Lambda::Constant(constant.unwrap_or_else(|| panic!("no problem has {leaf:?}")).0)
            }
        }
    }
}

fn layout(shape: &Shape) -> Layout {
    use PatternItem::{Constructor, Variable};
    let alternative = |items| Alternative::new(DataPattern(items), false);
    match shape {
        Shape::Let => Layout::Let { patterns: vec![DataPattern(vec![Variable])], binders: 1 },
        // With no Prelude, two of the machine's own constructors stand for `Nothing` and `Just`.
        Shape::Maybe => Layout::Case(vec![
            alternative(vec![Constructor(ConstantId::EXHAUSTED)]),
            alternative(vec![Constructor(ConstantId::LAST), Variable]),
        ]),
        Shape::Unpack(nest) => Layout::Case(vec![alternative(items(nest))]),
    }
}

fn items(nest: &Nest) -> Vec<PatternItem> {
    let Nest::Pair(left, right) = nest else { return vec![PatternItem::Variable] };
    [vec![PatternItem::Constructor(ConstantId::tuple(2))], items(left), items(right)].concat()
}

fn nest(items: &mut std::slice::Iter<PatternItem>) -> Nest {
    if let Some(PatternItem::Constructor(_)) = items.next() {
        Nest::pair(nest(items), nest(items))
    } else {
        Nest::Leaf
    }
}
