//! Matching as `docs/language.md` specifies it, transcribed with no thought for speed.

use crate::lambda::{Lambda, Lambda::*, Nest, Shape, Substitution, apply, function_of};
use std::iter::zip;

/// The table takes exponential time, so it gives up after so many steps.
const MOST_STEPS: usize = 3000;
/// No generator uses this name.
const SPREAD: char = '*';

/// The matches of a βη-normal pattern to a closed βη-normal term; `None` if they are too much work.
pub fn matches(pattern: &Lambda, term: &Lambda) -> Option<Vec<Substitution>> {
    Table { steps: MOST_STEPS }.matches(pattern, term, &Substitution::new())
}

/// A lambda with no pattern variable that uses all its parameters, and holds a constant or an outer binder.
pub fn is_two_step(argument: &Lambda) -> bool {
    let (parameters, body) = argument.under_lambdas();
    parameters > 0
        && !body.has_variable()
        && (0..parameters).all(|index| body.mentions(index..index + 1))
        && (argument.mentions(0..usize::MAX) || body.has(&|term, _| matches!(term, Constant(_))))
}

/// What a variable sees of its argument: the components of a pair, unless they are bare variables.
pub fn spread(argument: &Lambda) -> (Nest, Vec<&Lambda>) {
    match argument.components() {
        Some([Variable(_), Variable(_)]) | None => (Nest::Leaf, vec![argument]),
        Some(components) => {
            let [left, right] = components.map(spread);
            (Nest::pair(left.0, right.0), [left.1, right.1].concat())
        }
    }
}

/// The function that takes its arguments apart, and gives the pieces to this closed one.
pub fn repacked(function: &Lambda, nests: &[Nest]) -> Lambda {
    fn unpacking(call: Lambda, nests: &[Nest]) -> Lambda {
        let applied = |call: Lambda, index| match call {
            Abstract(body) => body.at(&[&Bound(index)]),
            call => apply(call, Bound(index)),
        };
        match nests {
            [] => call,
            [Nest::Leaf, rest @ ..] => function_of(unpacking(applied(call.shift(1), 0), rest)),
            [nest, rest @ ..] => {
                let call = (0..nest.leaves()).rev().fold(call.shift(1 + nest.leaves() as isize), applied);
                Abstract(Form(Shape::Unpack(nest.clone()), vec![Bound(0), unpacking(call, rest)]).into())
            }
        }
    }
    unpacking(function.clone(), nests).eta_normal()
}

struct Table {
    steps: usize,
}

impl Table {
    fn spend(&mut self, steps: usize) -> Option<()> {
        self.steps = self.steps.checked_sub(steps)?;
        Some(())
    }

    fn matches(
        &mut self,
        pattern: &Lambda,
        term: &Lambda,
        known: &Substitution,
    ) -> Option<Vec<Substitution>> {
        self.spend(1)?;
        match (pattern, term) {
            (Constant(_) | Bound(_), _) => Some(Vec::from_iter((pattern == term).then(|| known.clone()))),
            (Variable(name), _) => Some(Vec::from_iter(bound(*name, term, known.clone()))),
            (Abstract(pattern), Abstract(body)) => self.matches(pattern, body, known),
            (Abstract(_), _) => self.matches(pattern, &term.expanded(), known),
            (Apply(..), _) if pattern.is_flexible() => self.flexible(pattern, term, known),
            _ if are_alike(pattern, term) => {
                let goals = zip(pattern.parts(), term.parts()).map(|(pattern, term)| (pattern.0, term.0));
                self.all(goals, known)
            }
            _ => Some(Vec::new()),
        }
    }

    fn all<'a>(
        &mut self,
        goals: impl IntoIterator<Item = (&'a Lambda, &'a Lambda)>,
        known: &Substitution,
    ) -> Option<Vec<Substitution>> {
        goals.into_iter().try_fold(vec![known.clone()], |so_far, (pattern, term)| {
            let each = so_far.iter().map(|known| self.matches(pattern, term, known));
            Some(each.collect::<Option<Vec<_>>>()?.concat())
        })
    }

    fn flexible(
        &mut self,
        pattern: &Lambda,
        term: &Lambda,
        known: &Substitution,
    ) -> Option<Vec<Substitution>> {
        let ((&Variable(name), arguments), Apply(function, argument)) = (pattern.spine(), pattern) else {
            unreachable!("a variable with arguments")
        };
        let (nests, pieces): (Vec<_>, Vec<_>) = arguments.into_iter().map(spread).unzip();
        if nests.iter().any(|nest| *nest != Nest::Leaf) {
            let pattern = pieces.concat().into_iter().cloned().fold(Variable(SPREAD), apply);
            let repack = |mut found: Substitution| {
                bound(name, &repacked(&found.remove(&SPREAD).expect("a head has a value"), &nests), found)
            };
            return Some(self.matches(&pattern, term, known)?.into_iter().filter_map(repack).collect());
        }
        let mut found = Vec::new();
        // Arguments go first, so that `SPREAD` has a value only while nothing else can need the name.
        for (left, right) in self.splits(argument, term)? {
            let goals = right.iter().map(|right| (&**argument, right)).chain([(&**function, &left)]);
            found.extend(self.all(goals, known)?);
        }
        Some(found)
    }

    /// The ways to read the term as a function at the argument, with what that must then match.
    fn splits(&mut self, argument: &Lambda, term: &Lambda) -> Option<Vec<(Lambda, Option<Lambda>)>> {
        if is_two_step(argument) {
            let bodies = self.replacing_instances(&term.shift(1), &argument.shift(1), 0, false)?;
            return Some(bodies.into_iter().map(|body| (function_of(body.eta_normal()), None)).collect());
        }
        let mut splits = Vec::new();
        if let Apply(left, right) = term {
            splits.push((*left.clone(), Some(*right.clone())));
        }
        for subterm in subterms(term) {
            let bodies = self.replacing_some(&term.shift(1), &subterm.shift(1), 0)?.into_iter();
            let bodies = bodies.filter(|body| body.mentions(0..1) && body.contracted().is_none());
            splits.extend(bodies.map(|body| (Abstract(body.into()), Some(subterm.clone()))));
        }
        splits.push((Abstract(term.shift(1).into()), None));
        Some(splits)
    }

    /// The term with each subset of the subterm's occurrences replaced by a variable.
    fn replacing_some(&mut self, term: &Lambda, subterm: &Lambda, variable: usize) -> Option<Vec<Lambda>> {
        if term == subterm {
            return Some(vec![term.clone(), Bound(variable)]);
        }
        let parts = term.parts().into_iter().map(|(part, binders)| {
            self.replacing_some(part, &subterm.shift(binders as isize), variable + binders)
        });
        let parts = parts.collect::<Option<_>>()?;
        Some(self.combinations(parts)?.into_iter().map(|parts| term.with_parts(parts)).collect())
    }

    /// The term with each subset of the instances of the lambda's body replaced by calls of a variable.
    fn replacing_instances(
        &mut self,
        term: &Lambda,
        lambda: &Lambda,
        variable: usize,
        is_applied: bool,
    ) -> Option<Vec<Lambda>> {
        let parts = term.parts().into_iter().enumerate().map(|(n, (part, binders))| {
            let is_applied = n == 0 && matches!(term, Apply(..));
            self.replacing_instances(part, &lambda.shift(binders as isize), variable + binders, is_applied)
        });
        let parts = parts.collect::<Option<_>>()?;
        let mut all: Vec<_> =
            self.combinations(parts)?.into_iter().map(|parts| term.with_parts(parts)).collect();
        // Modulo η, a term that lacks the last arguments of an instance is a function that gives one.
        let is_expandable = !is_applied && !matches!(term, Abstract(_));
        for missing in 0..=if is_expandable { lambda.under_lambdas().0 } else { 0 } {
            let lambda = lambda.shift(missing as isize);
            let whole = (0..missing).rev().map(Bound).fold(term.shift(missing as isize), apply);
            let Some(arguments) = instance(&lambda, &whole) else { continue };
            let arguments = arguments
                .iter()
                .map(|each| self.replacing_instances(each, &lambda, variable + missing, false));
            let arguments = arguments.collect::<Option<_>>()?;
            for arguments in self.combinations(arguments)? {
                let call = arguments.into_iter().fold(Bound(variable + missing), apply);
                all.push((0..missing).fold(call, |body, _| function_of(body)));
            }
        }
        Some(all)
    }

    /// Each way to take one from every list.
    fn combinations(&mut self, lists: Vec<Vec<Lambda>>) -> Option<Vec<Vec<Lambda>>> {
        lists.iter().try_fold(vec![Vec::new()], |starts, list| {
            self.spend(starts.len() * list.len() - 1)?;
            let longer = |start: &Vec<_>, last: &Lambda| [start.clone(), vec![last.clone()]].concat();
            Some(starts.iter().flat_map(|start| list.iter().map(move |last| longer(start, last))).collect())
        })
    }
}

fn bound(name: char, term: &Lambda, mut known: Substitution) -> Option<Substitution> {
    (!term.mentions(0..usize::MAX) && known.entry(name).or_insert(term.clone()) == term).then_some(known)
}

fn are_alike(one: &Lambda, other: &Lambda) -> bool {
    match (one, other) {
        (Apply(..), Apply(..)) | (Abstract(_), Abstract(_)) => true,
        (Form(one, _), Form(other, _)) => one == other,
        _ => one == other,
    }
}

/// The distinct subterms that mention none of the term's own binders.
pub fn subterms(term: &Lambda) -> Vec<Lambda> {
    let mut all = vec![term.clone()];
    for (part, binders) in term.parts() {
        let outside = subterms(part).into_iter().filter(|each| !each.mentions(0..binders));
        all.extend(outside.map(|each| each.shift(-(binders as isize))));
    }
    all.sort();
    all.dedup();
    all
}

/// The arguments at which the lambda's body is the term.
fn instance(lambda: &Lambda, term: &Lambda) -> Option<Vec<Lambda>> {
    fn collect(body: &Lambda, term: &Lambda, depth: usize, arguments: &mut [Option<Lambda>]) {
        match body {
            Bound(index) if (depth..depth + arguments.len()).contains(index) && !term.mentions(0..depth) => {
                arguments[index - depth] = Some(term.shift(-(depth as isize)));
            }
            _ => zip(body.parts(), term.parts())
                .for_each(|((body, binders), (term, _))| collect(body, term, depth + binders, arguments)),
        }
    }
    let (parameters, body) = lambda.under_lambdas();
    let mut arguments = vec![None; parameters];
    collect(body, term, 0, &mut arguments);
    let arguments: Vec<_> = arguments.into_iter().rev().collect::<Option<_>>()?;
    (body.at(&Vec::from_iter(&arguments)) == *term).then_some(arguments)
}
