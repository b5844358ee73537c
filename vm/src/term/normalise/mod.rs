//! Normal-order normalisation of untyped terms, by lazy evaluation into closures. Only the result
//! is interned.

mod evaluate;
mod graph;
mod read_back;

use super::{TermId, Terms};
use crate::budget::{Limit, Metered};
use evaluate::Frame;
use graph::{Copier, Environment, Graph, Level};
use read_back::{OpenForm, Task};

/// The steps between two looks at the graph and the limits.
const SLICE: u32 = 256;
/// The cells and bindings that are made between two collections, at least. They fit a processor's second cache.
const NURSERY: usize = 8192;

impl Terms {
    /// The β-normal form of a closed term, if it has one.
    pub fn normalise(&mut self, term: TermId) -> Metered<TermId> {
        self.normalise_in(term, NURSERY)
    }

    fn normalise_in(&mut self, term: TermId, nursery: usize) -> Metered<TermId> {
        let mut normaliser = Normaliser {
            terms: self,
            graph: Graph::default(),
            spare: Graph::default(),
            frames: Vec::new(),
            tasks: Vec::new(),
            forms: Vec::new(),
            parts: Vec::new(),
            settled: 0,
            depth: Level(0),
            steps: 0,
            nursery,
            full: nursery,
            charged: 0,
        };
        let root = normaliser.delay(term, Environment::EMPTY);
        let (result, steps) = (normaliser.read_back(root), normaliser.steps);
        self.budget.scratch_bytes -= normaliser.charged;
        result.and_then(|normal| self.charge(steps.into()).map(|()| normal))
    }
}

struct Normaliser<'a> {
    terms: &'a mut Terms,
    graph: Graph,
    /// Where the next collection copies to.
    spare: Graph,
    frames: Vec<Frame>,
    tasks: Vec<Task>,
    forms: Vec<OpenForm>,
    /// The normal parts of those.
    parts: Vec<TermId>,
    /// So many tasks are known to name no cell, so that a deep result does not slow the collector.
    settled: usize,
    depth: Level,
    /// Those that are not charged yet.
    steps: u32,
    nursery: usize,
    /// The size of the graph at which to collect.
    full: usize,
    /// The bytes that the budget knows of.
    charged: usize,
}

impl Normaliser<'_> {
    /// Says whether it is time to pause.
    #[inline(always)]
    fn step(&mut self) -> bool {
        self.steps += 1;
        self.steps >= SLICE
    }

    /// Collects if that is due, and checks the limits. It gives the environment's new place.
    #[cold]
    fn pause(&mut self, mut environment: Environment) -> Metered<Environment> {
        if self.graph.count() > self.full {
            environment = self.collect(environment);
        }
        if self.graph.count() > 1 << 31 {
            return Err(Limit::Memory);
        }
        let stacks =
            size_of_val(&self.frames[..]) + size_of_val(&self.tasks[..]) + size_of_val(&self.forms[..]);
        let bytes = self.graph.bytes() + self.spare.bytes() + stacks + size_of_val(&self.parts[..]);
        self.terms.budget.scratch_bytes = self.terms.budget.scratch_bytes - self.charged + bytes;
        self.charged = bytes;
        self.terms.charge(std::mem::take(&mut self.steps).into()).map(|()| environment)
    }

    fn collect(&mut self, environment: Environment) -> Environment {
        let mut copier = Copier::new(&mut self.graph, &mut self.spare);
        let environment = copier.environment(environment);
        for Frame::Argument(cell) | Frame::Update(cell) in &mut self.frames {
            *cell = copier.cell(*cell);
        }
        for form in &mut self.forms {
            (form.outer, form.inner) = (copier.environment(form.outer), copier.environment(form.inner));
        }
        for task in &mut self.tasks[self.settled..] {
            if let Task::Argument(cell) = task {
                *cell = copier.cell(*cell);
            }
        }
        copier.scan();
        let is_dead = |task: &mut Task| match task {
            Task::Remember(cell) => copier.survivor(*cell).map(|new| *cell = new).is_none(),
            _ => false,
        };
        self.tasks.extract_if(self.settled.., is_dead).for_each(drop);
        let is_settled = |task: &&Task| !matches!(task, Task::Argument(_) | Task::Remember(_));
        self.settled += self.tasks[self.settled..].iter().take_while(is_settled).count();
        std::mem::swap(&mut self.graph, &mut self.spare);
        // The next collection waits for as much allocation as this one has had work.
        let work =
            self.graph.count() + self.frames.len() + self.forms.len() + self.tasks.len() - self.settled;
        self.full = self.graph.count() + self.nursery.max(2 * work);
        environment
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::term::Kind;

    fn lambdas(terms: &mut Terms, count: u32, body: TermId) -> TermId {
        (0..count).fold(body, |body, _| terms.node(Kind::Lambda(terms.anonymous, body)))
    }

    fn numeral(terms: &mut Terms, n: u32) -> TermId {
        let (successor, zero) = (terms.bound(1), terms.bound(0));
        let body = (0..n).fold(zero, |rest, _| terms.spine(successor, &[rest]));
        lambdas(terms, 2, body)
    }

    #[test]
    fn collections_change_no_result_and_free_what_is_dead() {
        for nursery in [0, NURSERY] {
            let mut terms = Terms::default();
            let [ten, five, power] = [10, 5, 100_000].map(|n| numeral(&mut terms, n));
            let (redex, before) = (terms.spine(five, &[ten]), terms.bytes());
            assert_eq!(terms.normalise_in(redex, nursery), Ok(power));
            assert!(terms.budget.peak_bytes() - before < 100_000 * size_of::<Task>() * 2);
        }
    }

    #[test]
    fn a_shared_value_is_read_once_across_collections() {
        let mut terms = Terms::default();
        // `\node leaf -> 500 (\t -> node t t) leaf`
        let [t, node, count] = [terms.bound(0), terms.bound(2), numeral(&mut terms, 500)];
        let fork = terms.spine(node, &[t, t]);
        let double = lambdas(&mut terms, 1, fork);
        let (body, node) = (terms.spine(count, &[double, t]), terms.bound(1));
        let tree = (0..500).fold(t, |half, _| terms.spine(node, &[half, half]));
        let [redex, tree] = [body, tree].map(|body| lambdas(&mut terms, 2, body));
        terms.budget.set_fuel(20_000);
        assert_eq!(terms.normalise_in(redex, 0), Ok(tree));
    }

    #[test]
    fn each_variable_of_a_long_environment_is_found() {
        let mut terms = Terms::default();
        let variables: Vec<_> = (0..300).map(|index| terms.bound(index)).collect();
        let call = terms.spine(variables[0], &variables);
        let (function, identity) = (lambdas(&mut terms, 299, call), lambdas(&mut terms, 1, variables[0]));
        let redex = terms.spine(identity, &[function]);
        let [redex, normal] = [redex, function].map(|body| lambdas(&mut terms, 1, body));
        assert_eq!(terms.normalise_in(redex, 0), Ok(normal));
    }
}
