//! Lazy evaluation to weak head normal form.

use super::Normaliser;
use super::graph::{CellId, Environment, State};
use crate::budget::Metered;
use crate::term::{Kind, TermId};

#[derive(Clone, Copy)]
pub(super) enum Frame {
    Argument(CellId),
    Update(CellId),
}

impl Normaliser<'_> {
    #[inline(always)]
    pub(super) fn delay(&mut self, term: TermId, environment: Environment) -> CellId {
        match self.terms.kind(term) {
            Kind::Bound(index) => self.graph.look_up(environment, index),
            Kind::Lambda(..) => self.graph.cell(State::Lambda(term, environment)),
            _ => self.graph.cell(State::Delayed(term, environment)),
        }
    }

    /// The cell that holds the weak head normal form. Other cells may move meanwhile.
    #[inline(always)]
    pub(super) fn force(&mut self, mut cell: CellId) -> Metered<CellId> {
        loop {
            let (term, environment) = match (self.graph[cell].state, self.frames.last()) {
                (State::Forward(value), _) => {
                    cell = value;
                    continue;
                }
                (State::Delayed(term, environment), _) => {
                    self.graph[cell].state = State::Running;
                    self.frames.push(Frame::Update(cell));
                    (term, environment)
                }
                (_, None) => return Ok(cell),
                (_, Some(&Frame::Update(delayed))) => {
                    self.frames.pop();
                    self.graph[delayed].state = State::Forward(cell);
                    continue;
                }
                (State::Lambda(term, environment), _) => (term, environment),
                (_, Some(&Frame::Argument(argument))) => {
                    self.frames.pop();
                    cell = self.value(State::Stuck(cell, argument));
                    continue;
                }
            };
            cell = self.reduce(term, environment)?;
        }
    }

    /// Takes β-steps with the arguments on the stack, until the head is no redex.
    #[inline(always)]
    fn reduce(&mut self, mut term: TermId, mut environment: Environment) -> Metered<CellId> {
        loop {
            if self.step() {
                environment = self.pause(environment)?;
            }
            match self.terms.kind(term) {
                Kind::Apply(function, argument) => {
                    let argument = self.delay(argument, environment);
                    self.frames.push(Frame::Argument(argument));
                    term = function;
                }
                Kind::Lambda(_, body) => {
                    let Some(&Frame::Argument(argument)) = self.frames.last() else {
                        return Ok(self.value(State::Lambda(term, environment)));
                    };
                    self.frames.pop();
                    (term, environment) = (body, self.graph.bind(environment, argument));
                }
                Kind::Bound(index) => return Ok(self.graph.look_up(environment, index)),
                _ => return Ok(self.value(State::Rigid(term, environment))),
            }
        }
    }

    /// A new value goes straight into the cell that waits for it.
    #[inline(always)]
    fn value(&mut self, state: State) -> CellId {
        let Some(&Frame::Update(delayed)) = self.frames.last() else { return self.graph.cell(state) };
        self.frames.pop();
        self.graph[delayed].state = state;
        delayed
    }
}
