//! Random matching problems, most with a match planted in them.

use crate::Choices;
use crate::lambda::{Lambda, Lambda::*, Nest, PAIR, Shape, Substitution, apply, function_of, pair};
use crate::reference::{repacked, spread, subterms};
use std::collections::BTreeMap;

pub const VARIABLES: [char; 3] = ['p', 'q', 'r'];
pub const CONSTANTS: [char; 3] = ['a', 'b', 'c'];
const LARGEST_TERM: usize = 120;

/// Both sides are βη-normal.
pub struct Problem {
    pub pattern: Lambda,
    pub term: Lambda,
    /// A match, if the term was made from one.
    pub planted: Option<Substitution>,
}

impl Problem {
    /// `largest` bounds the leaves of the pattern, and of each planted value.
    pub fn new(choices: &mut Choices, largest: usize) -> Self {
        let (under, size) = (choices.below(3), choices.within(1..largest));
        let pattern = Terms { choices, variables: 5 }.function(under, size);
        let mut terms = Terms { choices, variables: 0 };
        let kind = terms.choices.below(8);
        match terms.instance_of(&pattern, largest) {
            Some((term, values)) if kind < 6 => Self { pattern, term, planted: Some(values) },
            // A near miss tries the checks that a planted match never fails.
            Some((term, _)) if kind == 6 => {
                let term = terms.altered(&term, 0).eta_normal();
                Self { pattern, term, planted: None }
            }
            _ => {
                let size = terms.choices.within(1..largest + 2);
                Self { term: terms.function(under, size), pattern, planted: None }
            }
        }
    }
}

/// The term with some η-redexes, which must make no difference to a match.
pub fn with_eta_redexes(choices: &mut Choices, term: &Lambda) -> Lambda {
    let inner = match term {
        Apply(..) => {
            let (head, arguments) = term.spine();
            let head = head.map(|part, _| with_eta_redexes(choices, part));
            arguments.into_iter().map(|each| with_eta_redexes(choices, each)).fold(head, apply)
        }
        _ => term.map(|part, _| with_eta_redexes(choices, part)),
    };
    if !matches!(inner, Abstract(_)) && choices.one_in(5) { inner.expanded() } else { inner }
}

/// A β-redex that copies some closed work into the term. Squiggol marks the copies, and must see through the marks.
pub fn with_shared_work(choices: &mut Choices, term: &Lambda) -> Lambda {
    fn abstracted(term: &Lambda, work: &Lambda, depth: usize) -> Lambda {
        if term == work {
            Bound(depth)
        } else {
            term.map(|part, binders| abstracted(part, work, depth + binders))
        }
    }
    // A β-step that puts a pair into a `case` also takes it apart, which would give another term.
    let others = subterms(term).into_iter().filter(|each| *each.spine().0 != Constant(PAIR));
    let work = choices.pick(&Vec::from_iter(others.chain([Constant(CONSTANTS[0])])));
    apply(Abstract(abstracted(term, &work, 0).into()), work)
}

struct Terms<'a, 'b> {
    choices: &'a mut Choices<'b>,
    /// The chance, in tenths, that a head is a pattern variable.
    variables: usize,
}

impl Terms<'_, '_> {
    fn function(&mut self, parameters: usize, size: usize) -> Lambda {
        (0..parameters).fold(self.normal(size, parameters), |body, _| function_of(body))
    }

    fn normal(&mut self, size: usize, binders: usize) -> Lambda {
        match self.choices.below(if size > 1 { 12 } else { 1 }) {
            7 | 8 => function_of(self.normal(size - 1, binders + 1)),
            9 => self.pair(size, binders),
            10 | 11 => {
                let two = Nest::pair(Nest::Leaf, Nest::Leaf);
                let shape = self.choices.pick(&[Shape::Let, Shape::Maybe, Shape::Unpack(two)]);
                let share = size.div_ceil(shape.binders().len());
                let parts = shape.binders().iter().map(|own| self.normal(share, binders + own)).collect();
                let arguments = usize::from(self.choices.one_in(6));
                self.applied(Form(shape, parts), arguments, binders)
            }
            _ => {
                let head = match self.choices.below(10) {
                    roll if roll < self.variables => Variable(self.choices.pick(&VARIABLES)),
                    _ => self.rigid(binders),
                };
                self.applied(head, size - 1, binders)
            }
        }
    }

    fn rigid(&mut self, binders: usize) -> Lambda {
        match binders > 0 && self.choices.one_in(2) {
            true => Bound(self.choices.below(binders)),
            false => Constant(self.choices.pick(&CONSTANTS)),
        }
    }

    fn pair(&mut self, size: usize, binders: usize) -> Lambda {
        let left = self.choices.within(1..size);
        pair(self.normal(left, binders), self.normal(size - left, binders))
    }

    fn applied(&mut self, mut term: Lambda, mut size: usize, binders: usize) -> Lambda {
        while size > 0 {
            let share = self.choices.within(1..size + 1);
            let argument = match term.is_flexible() {
                true => self.argument_of_a_variable(share, binders),
                false => self.normal(share, binders),
            };
            (term, size) = (apply(term, argument), size - share);
        }
        term
    }

    /// Mostly of the kinds that the matcher treats apart: binders, rigid terms, and lambdas with a second step.
    fn argument_of_a_variable(&mut self, size: usize, binders: usize) -> Lambda {
        let mut ground = Terms { choices: self.choices, variables: 0 };
        match ground.choices.below(7) {
            1 if binders > 0 => Bound(ground.choices.below(binders)),
            2 => ground.normal(size, binders),
            6 => self.pair(size + 1, binders),
            3 | 4 => {
                let parameters = ground.choices.within(1..3);
                let mut body = ground.rigid(binders).shift(parameters as isize);
                body = ground.applied(body, size.min(3) - 1, binders + parameters);
                let mut missing: Vec<_> = (0..parameters).filter(|&n| !body.mentions(n..n + 1)).collect();
                while let Some(parameter) = missing.pop() {
                    let (head, arguments) = body.spine();
                    let mut pieces: Vec<_> = [head].into_iter().chain(arguments).cloned().collect();
                    pieces.insert(ground.choices.below(pieces.len() + 1), Bound(parameter));
                    body = pieces.into_iter().reduce(apply).expect("there is a head");
                }
                let lambda = (0..parameters).fold(body, |body, _| function_of(body));
                if lambda.is_beta_normal() { lambda } else { Constant(CONSTANTS[0]) }
            }
            _ => self.normal(size, binders),
        }
    }

    /// The pattern at random values, if its step is normal.
    fn instance_of(&mut self, pattern: &Lambda, largest: usize) -> Option<(Lambda, Substitution)> {
        let (mut nests, mut values, mut spread_values) =
            (BTreeMap::new(), Substitution::new(), Substitution::new());
        let spread_out = spread_out(pattern, &mut nests)?;
        for (name, nests) in nests {
            let (parameters, size) = (nests.iter().map(Nest::leaves).sum(), self.choices.within(1..largest));
            let value = self.function(parameters, size);
            values.insert(name, repacked(&value, &nests));
            spread_values.insert(name, value);
        }
        let term = spread_out.stepped(&spread_values);
        (term.is_beta_normal() && term.size() <= LARGEST_TERM).then(|| (term.eta_normal(), values))
    }

    /// The term with another leaf in one place.
    fn altered(&mut self, term: &Lambda, binders: usize) -> Lambda {
        let parts = term.parts();
        if parts.is_empty() {
            return self.rigid(binders);
        }
        let (chosen, mut new) =
            (self.choices.below(parts.len()), Vec::from_iter(parts.iter().map(|each| each.0.clone())));
        new[chosen] = self.altered(parts[chosen].0, binders + parts[chosen].1);
        term.with_parts(new)
    }
}

/// The pattern with its variables applied to the components of their pairs. It records the most arguments that each
/// has, and fails if two uses of a variable differ in their pairs.
fn spread_out(pattern: &Lambda, known: &mut BTreeMap<char, Vec<Nest>>) -> Option<Lambda> {
    let (&Variable(name), arguments) = pattern.spine() else {
        let parts = pattern.parts().into_iter().map(|(part, _)| spread_out(part, known));
        return Some(pattern.with_parts(parts.collect::<Option<_>>()?));
    };
    let (nests, pieces): (Vec<_>, Vec<_>) = arguments.into_iter().map(spread).unzip();
    let earlier = known.entry(name).or_insert(nests.clone());
    if *earlier != nests && earlier.iter().chain(&nests).any(|nest| *nest != Nest::Leaf) {
        return None;
    }
    *earlier = nests.max(earlier.clone());
    pieces
        .concat()
        .into_iter()
        .try_fold(Variable(name), |call, piece| Some(apply(call, spread_out(piece, known)?)))
}
