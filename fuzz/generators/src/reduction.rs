//! Substitution and reduction, by which a match is defined.

use crate::lambda::{Lambda, Lambda::*, Nest, Shape, Substitution, apply, function_of};
use crate::reference::{is_two_step, spread};

/// An untyped term may have no normal form.
const MOST_NODES_REDUCED: usize = 20_000;
const DEEPEST_REDUCTION: usize = 200;

impl Lambda {
    /// The values must be closed.
    pub fn substituted(&self, values: &Substitution) -> Lambda {
        match self {
            Variable(name) => values.get(name).unwrap_or(self).clone(),
            _ => self.map(|part, _| part.substituted(values)),
        }
    }

    /// The body of so many binders, with these in their places, outermost first.
    pub fn at(&self, arguments: &[&Lambda]) -> Lambda {
        self.with_loose(0, &|index, depth| match arguments.iter().rev().nth(index) {
            Some(argument) => argument.shift(depth as isize),
            None => Bound(index + depth - arguments.len()),
        })
    }

    pub fn eta_normal(&self) -> Lambda {
        match self {
            Abstract(body) => function_of(body.eta_normal()),
            _ => self.map(|part, _| part.eta_normal()),
        }
    }

    pub fn is_beta_normal(&self) -> bool {
        !self.has(&|term, _| matches!(term, Apply(function, _) if matches!(**function, Abstract(_))))
    }

    /// The βη-normal form, if it comes soon. With `unpacks`, a `case` on a written pair is a redex too.
    pub fn normal(&self, unpacks: bool) -> Option<Lambda> {
        let mut normaliser = Normaliser { unpacks, nodes: MOST_NODES_REDUCED };
        Some(normaliser.normal(self, DEEPEST_REDUCTION)?.eta_normal())
    }

    /// The specification's `step (φ P)`, with the second step for the arguments that have one.
    pub fn stepped(&self, values: &Substitution) -> Lambda {
        let Apply(function, argument) = self else {
            return match self {
                Variable(_) => self.substituted(values),
                _ => self.map(|part, _| part.stepped(values)),
            };
        };
        match function.stepped(values) {
            Abstract(body) if function.is_flexible() && is_two_step(argument) => {
                body.calling(0, &argument.shift(1)).at(&[argument])
            }
            Abstract(body) => body.at(&[&argument.stepped(values)]),
            other => apply(other, argument.stepped(values)),
        }
    }

    /// Reduces each call of the variable, as if it were the lambda.
    fn calling(&self, variable: usize, lambda: &Lambda) -> Lambda {
        let inner =
            self.map(|part, binders| part.calling(variable + binders, &lambda.shift(binders as isize)));
        match inner {
            Bound(index) if index == variable => lambda.clone(),
            Apply(function, argument) if *self.spine().0 == Bound(variable) => match *function {
                Abstract(body) if self.spine().1.len() <= lambda.under_lambdas().0 => body.at(&[&argument]),
                function => apply(function, *argument),
            },
            other => other,
        }
    }

    /// Whether a variable is applied to a pair that it sees the components of.
    pub fn spreads_a_pair(&self) -> bool {
        self.has(&|term, _| {
            matches!(term, Apply(function, argument) if function.is_flexible() && spread(argument).0 != Nest::Leaf)
        })
    }

    pub fn has_a_second_step(&self) -> bool {
        self.has(&|term, _| {
            matches!(term, Apply(function, argument)
                if function.is_flexible() && spread(argument).1.into_iter().any(is_two_step))
        })
    }
}

struct Normaliser {
    unpacks: bool,
    nodes: usize,
}

impl Normaliser {
    fn normal(&mut self, term: &Lambda, room: usize) -> Option<Lambda> {
        let term = self.head_normal(term, room)?;
        let parts = term.parts().into_iter().map(|(part, _)| self.normal(part, room.checked_sub(1)?));
        Some(term.with_parts(parts.collect::<Option<_>>()?))
    }

    fn head_normal(&mut self, term: &Lambda, room: usize) -> Option<Lambda> {
        let room = room.checked_sub(1)?;
        let reduct = match term {
            Apply(function, argument) => match self.head_normal(function, room)? {
                Abstract(body) => body.at(&[argument]),
                function => return Some(apply(function, (**argument).clone())),
            },
            Form(Shape::Unpack(nest), parts) if self.unpacks => {
                match self.unpacked(nest, &parts[0], room)? {
                    Some(leaves) => parts[1].at(&Vec::from_iter(&leaves)),
                    None => return Some(term.clone()),
                }
            }
            _ => return Some(term.clone()),
        };
        self.nodes = self.nodes.checked_sub(reduct.size())?;
        self.head_normal(&reduct, room)
    }

    /// The components that the pattern takes, if the term has them. One that is not needed may have no normal form.
    fn unpacked(&mut self, nest: &Nest, term: &Lambda, room: usize) -> Option<Option<Vec<Lambda>>> {
        let Nest::Pair(left, right) = nest else { return Some(Some(vec![term.clone()])) };
        let term = match self.head_normal(term, room)? {
            lambda @ Abstract(_) => self.normal(&lambda, room)?.eta_normal(),
            term => term,
        };
        let Some([first, second]) = term.components() else { return Some(None) };
        let (first, second) = (self.unpacked(left, first, room)?, self.unpacked(right, second, room)?);
        Some(first.zip(second).map(|(first, second)| [first, second].concat()))
    }
}
