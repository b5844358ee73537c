//! The matcher's two targets. They judge its solutions as plain trees, with none of Squiggol's own equality.

mod arena;
mod hosted;

use crate::checks::limited;
use crate::{Check, Tally};
use squiggol::Engine;
use squiggol_generators::lambda::{Lambda, Substitution};
use squiggol_generators::problems::{CONSTANTS, Problem, VARIABLES};
use squiggol_generators::{Choices, reference};

const FUEL: u64 = 300_000;
const MOST_SOLUTIONS: usize = 200;

/// The start of a stream of solutions, each η-normal.
struct Found {
    solutions: Vec<Substitution>,
    is_all: bool,
    /// The problem as the matcher got it.
    case: String,
}

/// As in `letm`: the variables that must have a value, and the constants that it may not mention.
#[derive(Default, Debug)]
struct Demands {
    required: Vec<char>,
    universals: Vec<char>,
}

impl Demands {
    fn new(choices: &mut Choices, pattern: &Lambda) -> Self {
        let mut some = |names: [char; 3]| Vec::from_iter(names.into_iter().filter(|_| choices.one_in(2)));
        let mut demands = Self { required: some(VARIABLES), universals: some(CONSTANTS) };
        demands.required.retain(|&name| pattern.has(&|term, _| *term == Lambda::Variable(name)));
        demands
    }

    fn are_met_by(&self, solution: &Substitution) -> bool {
        let is_universal =
            |term: &Lambda, _| matches!(term, Lambda::Constant(name) if self.universals.contains(name));
        self.required.iter().all(|name| solution.get(name).is_some_and(|value| !value.has(&is_universal)))
    }
}

/// Every solution, substituted and normalised, gives the term. The problems are too large for the reference.
pub fn soundness() -> Check {
    let engine = limited(Engine::new(), FUEL);
    Box::new(move |bytes, tally| {
        let choices = &mut Choices::of(bytes);
        let problem = Problem::new(choices, 10);
        let found = hosted::solve(&engine, &problem, choices, tally);
        note(tally, &problem, &found);
        let unpacks = problem.pattern.spreads_a_pair();
        let Some(wanted) = problem.term.normal(unpacks) else { return };
        for solution in &found.solutions {
            let instance = problem.pattern.substituted(solution);
            assert!(
                instance.normal(unpacks).as_ref() == Some(&wanted),
                "unsound: {}\n{}\ngives {instance}",
                found.case,
                shown([solution])
            );
            tally.note("checked", true);
        }
    })
}

/// The solutions are the reference's, no two overlap, and one covers the planted match.
pub fn completeness() -> Check {
    let engine = limited(Engine::new(), FUEL);
    Box::new(move |bytes, tally| {
        let choices = &mut Choices::of(bytes);
        let problem = Problem::new(choices, 7);
        let route = choices.below(8);
        let demands = if route < 5 { Demands::default() } else { Demands::new(choices, &problem.pattern) };
        let found = match route {
            4 => hosted::solve(&engine, &problem, choices, tally),
            _ => arena::solve(&problem, &demands, choices, tally),
        };
        note(tally, &problem, &found);
        let Found { mut solutions, is_all: true, case } = found else { return };
        if let Some(planted) = &problem.planted
            && demands.required.is_empty()
        {
            let covers =
                |solution: &Substitution| solution.iter().all(|(name, value)| planted[name] == *value);
            assert!(
                solutions.iter().any(covers),
                "missed: {case}\n{}\nfound:\n{}",
                shown([planted]),
                shown(&solutions)
            );
            tally.note("planted", true);
        }
        for (n, one) in solutions.iter().enumerate() {
            let overlaps = |other: &&Substitution| {
                one.iter().all(|(name, value)| other.get(name).is_none_or(|its| its == value))
            };
            if let Some(other) = solutions[..n].iter().find(overlaps) {
                panic!("twice: {case}\n{}", shown([other, one]));
            }
        }
        let Some(mut wanted) = reference::matches(&problem.pattern, &problem.term) else { return };
        wanted.retain(|solution| demands.are_met_by(solution));
        wanted.sort();
        solutions.sort();
        assert!(
            solutions == wanted,
            "unlike the reference: {case}\nwanted:\n{}\nfound:\n{}",
            shown(&wanted),
            shown(&solutions)
        );
        tally.note("compared", true);
    })
}

fn note(tally: &mut Tally, problem: &Problem, found: &Found) {
    let matches = !found.solutions.is_empty();
    tally.note("matched", matches);
    tally.note("several", found.solutions.len() > 1);
    tally.note(
        "higher-order",
        matches && problem.pattern.has(&|term, _| term.is_flexible() && !term.parts().is_empty()),
    );
    tally.note("let or case", matches && problem.pattern.has(&|term, _| matches!(term, Lambda::Form(..))));
    tally.note("pairs", matches && problem.pattern.spreads_a_pair());
    tally.note("two-step", matches && problem.pattern.has_a_second_step());
}

fn shown<'a>(solutions: impl IntoIterator<Item = &'a Substitution>) -> String {
    let line = |solution: &Substitution| {
        let values = solution.iter().map(|(name, value)| format!("{name} = {value}"));
        format!("  {{{}}}", Vec::from_iter(values).join(", "))
    };
    Vec::from_iter(solutions.into_iter().map(line)).join("\n")
}
