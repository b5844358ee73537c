//! The table of one-step matching in `docs/language.md`, transcribed with no thought for speed.

use Lambda::*;
use std::collections::BTreeMap;
use std::fmt;

/// Bound variables are indices.
#[derive(Clone, PartialEq, Debug)]
pub enum Lambda {
    Constant(char),
    Bound(usize),
    Variable(char),
    Abstract(Box<Lambda>),
    Apply(Box<Lambda>, Box<Lambda>),
}

pub type Substitution = BTreeMap<char, Lambda>;

pub fn apply(function: Lambda, argument: Lambda) -> Lambda {
    Apply(function.into(), argument.into())
}

/// `binders` counts those of the pattern that the match is under.
pub fn matches(pattern: &Lambda, term: &Lambda, binders: usize, known: &Substitution) -> Vec<Substitution> {
    let only_if = |holds: bool, found: Substitution| if holds { vec![found] } else { Vec::new() };
    match (pattern, term) {
        (Constant(_) | Bound(_), _) => only_if(pattern == term, known.clone()),
        (Variable(name), _) => {
            let mut found = known.clone();
            only_if(!term.mentions(0..binders) && found.entry(*name).or_insert(term.clone()) == term, found)
        }
        (Abstract(pattern), Abstract(body)) => matches(pattern, body, binders + 1, known),
        (Abstract(pattern), _) => matches(pattern, &apply(term.shift(1), Bound(0)), binders + 1, known),
        (Apply(function, argument), _) => {
            let mut splits = Vec::new();
            if let Apply(left, right) = term {
                splits.push((*left.clone(), Some(*right.clone())));
            }
            if function.is_flexible() {
                for subterm in term.subterms() {
                    let bodies = term.shift(1).replacing_some(&subterm.shift(1), 0).into_iter();
                    let bodies = bodies.filter(|body| body.mentions(0..1) && body.contracted().is_none());
                    splits.extend(bodies.map(|body| (Abstract(body.into()), Some(subterm.clone()))));
                }
                splits.push((Abstract(term.shift(1).into()), None));
            }
            let solve = |(left, right): (Lambda, Option<Lambda>)| {
                let so_far =
                    right.map_or(vec![known.clone()], |right| matches(argument, &right, binders, known));
                so_far.iter().flat_map(|known| matches(function, &left, binders, known)).collect::<Vec<_>>()
            };
            splits.into_iter().flat_map(solve).collect()
        }
    }
}

impl Lambda {
    fn is_flexible(&self) -> bool {
        match self {
            Apply(function, _) => function.is_flexible(),
            other => matches!(other, Variable(_)),
        }
    }

    /// Whether two-step matching may add to the table's matches.
    pub fn passes_a_lambda_to_a_variable(&self) -> bool {
        match self {
            Apply(function, argument) if function.is_flexible() && matches!(**argument, Abstract(_)) => true,
            Apply(function, argument) => {
                function.passes_a_lambda_to_a_variable() || argument.passes_a_lambda_to_a_variable()
            }
            Abstract(body) => body.passes_a_lambda_to_a_variable(),
            _ => false,
        }
    }

    fn mentions(&self, indices: std::ops::Range<usize>) -> bool {
        match self {
            Bound(index) => indices.contains(index),
            Abstract(body) => body.mentions(indices.start + 1..indices.end + 1),
            Apply(function, argument) => function.mentions(indices.clone()) || argument.mentions(indices),
            Constant(_) | Variable(_) => false,
        }
    }

    fn shift(&self, by: isize) -> Lambda {
        self.shift_from(0, by)
    }

    fn shift_from(&self, first: usize, by: isize) -> Lambda {
        match self {
            Bound(index) if *index >= first => Bound(index.wrapping_add_signed(by)),
            Abstract(body) => Abstract(body.shift_from(first + 1, by).into()),
            Apply(function, argument) => {
                apply(function.shift_from(first, by), argument.shift_from(first, by))
            }
            _ => self.clone(),
        }
    }

    /// `f`, if this is the body of the η-redex `\x -> f x`.
    pub fn contracted(&self) -> Option<Lambda> {
        match self {
            Apply(function, argument) if **argument == Bound(0) && !function.mentions(0..1) => {
                Some(function.shift(-1))
            }
            _ => None,
        }
    }

    /// The distinct subterms that mention none of the term's own binders.
    fn subterms(&self) -> Vec<Lambda> {
        let inner = match self {
            Apply(function, argument) => [function.subterms(), argument.subterms()].concat(),
            Abstract(body) => body
                .subterms()
                .iter()
                .filter(|each| !each.mentions(0..1))
                .map(|each| each.shift(-1))
                .collect(),
            _ => Vec::new(),
        };
        inner.into_iter().fold(vec![self.clone()], |mut all, each| {
            all.extend((!all.contains(&each)).then_some(each));
            all
        })
    }

    /// The term with each subset of the subterm's occurrences replaced by a variable.
    fn replacing_some(&self, subterm: &Lambda, variable: usize) -> Vec<Lambda> {
        match self {
            _ if self == subterm => vec![self.clone(), Bound(variable)],
            Abstract(body) => body
                .replacing_some(&subterm.shift(1), variable + 1)
                .into_iter()
                .map(|each| Abstract(each.into()))
                .collect(),
            Apply(function, argument) => {
                let (lefts, rights) =
                    (function.replacing_some(subterm, variable), argument.replacing_some(subterm, variable));
                lefts
                    .iter()
                    .flat_map(|left| rights.iter().map(|right| apply(left.clone(), right.clone())))
                    .collect()
            }
            _ => vec![self.clone()],
        }
    }

    fn write(&self, depth: usize, text: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Constant(name) => write!(text, "{name}"),
            Variable(name) => write!(text, "?{name}"),
            Bound(index) => write!(text, "x{}", depth - 1 - index),
            Abstract(body) => {
                write!(text, "(\\x{depth} -> ").and(body.write(depth + 1, text)).and(write!(text, ")"))
            }
            Apply(function, argument) => {
                write!(text, "(").and(function.write(depth, text)).and(write!(text, " "))?;
                argument.write(depth, text).and(write!(text, ")"))
            }
        }
    }
}

impl fmt::Display for Lambda {
    fn fmt(&self, text: &mut fmt::Formatter) -> fmt::Result {
        self.write(0, text)
    }
}
