//! From a value to its normal form, with no recursion.

use super::Normaliser;
use super::graph::{CellId, Environment, State};
use crate::budget::Metered;
use crate::term::{Index, Kind, TermId};

/// What waits for the normal form that is being read.
#[derive(Clone, Copy)]
pub(super) enum Task {
    /// It is a function, and this is its argument.
    Argument(CellId),
    /// It is the argument of this function.
    Apply(TermId),
    /// It is the new body of this lambda.
    Lambda(TermId),
    /// It is the next part of the innermost open form.
    Part,
    /// It is this cell's. The task does not keep the cell alive, and goes with it.
    Remember(CellId),
}

/// A `let` or `case` whose parts are being read.
pub(super) struct OpenForm {
    term: TermId,
    pub outer: Environment,
    /// With the binders over the current part.
    pub inner: Environment,
    binders: u32,
    /// Where its parts start among those that have been read.
    first: usize,
}

enum Move {
    Read(CellId),
    Give(TermId),
}

impl Normaliser<'_> {
    pub(super) fn read_back(&mut self, root: CellId) -> Metered<TermId> {
        let mut next = Move::Read(root);
        loop {
            next = match next {
                Move::Read(cell) => {
                    let cell = if self.step() { self.pause_with(cell)? } else { cell };
                    self.read(cell)?
                }
                Move::Give(term) => {
                    // Reading has paid for the task, and a new term pays for itself.
                    if self.terms.budget.spend(0) {
                        self.pause(Environment::EMPTY)?;
                    }
                    let Some(task) = self.tasks.pop() else { return Ok(term) };
                    self.settled = self.settled.min(self.tasks.len());
                    self.give(task, term)?
                }
            };
        }
    }

    /// Gives the cell's new place.
    fn pause_with(&mut self, cell: CellId) -> Metered<CellId> {
        let holder = self.graph.bind(Environment::EMPTY, cell);
        self.pause(holder).map(|holder| self.graph.look_up(holder, Index(0)))
    }

    #[inline(always)]
    fn read(&mut self, cell: CellId) -> Metered<Move> {
        if let State::Delayed(term, _) | State::Lambda(term, _) = self.graph[cell].state
            && self.terms.facts(term).loose_range == 0
            && !self.terms.facts(term).has_redex()
        {
            return Ok(Move::Give(term));
        }
        let cell = self.force(cell)?;
        if let Some((term, at)) = self.graph[cell].normal
            && (at == self.depth || self.terms.facts(term).loose_range == 0)
        {
            return Ok(Move::Give(term));
        }
        Ok(match self.graph[cell].state {
            State::Variable(level) => Move::Give(self.terms.bound(self.depth.0 - 1 - level.0)),
            State::Stuck(function, argument) => {
                self.tasks.extend([Task::Remember(cell), Task::Argument(argument)]);
                Move::Read(function)
            }
            State::Lambda(term, outer) | State::Rigid(term, outer) => match self.terms.kind(term) {
                Kind::Lambda(_, body) => {
                    self.tasks.extend([Task::Remember(cell), Task::Lambda(term)]);
                    let inner = self.enter(outer, 1);
                    Move::Read(self.delay(body, inner))
                }
                Kind::Form(..) => {
                    self.tasks.push(Task::Remember(cell));
                    self.next_part(OpenForm {
                        term,
                        outer,
                        inner: outer,
                        binders: 0,
                        first: self.parts.len(),
                    })?
                }
                _ => Move::Give(term),
            },
            _ => unreachable!("the cell was forced"),
        })
    }

    #[inline(always)]
    fn give(&mut self, task: Task, term: TermId) -> Metered<Move> {
        Ok(match task {
            Task::Argument(argument) => {
                self.tasks.push(Task::Apply(term));
                Move::Read(argument)
            }
            // A `case` that has taken a tuple apart may have become a lambda.
            Task::Apply(function) => Move::Give(self.terms.apply_to_one(function, term)?),
            Task::Lambda(old) => {
                self.depth.0 -= 1;
                Move::Give(self.terms.with_children(old, &[term]))
            }
            Task::Part => {
                let Some(form) = self.forms.pop() else { unreachable!("a part has a form") };
                self.parts.push(term);
                self.next_part(form)?
            }
            Task::Remember(cell) => {
                self.graph[cell].normal = Some((term, self.depth));
                Move::Give(term)
            }
        })
    }

    /// Goes under so many binders.
    #[inline(always)]
    fn enter(&mut self, outer: Environment, binders: u32) -> Environment {
        (0..binders).fold(outer, |environment, _| {
            let variable = self.graph.cell(State::Variable(self.depth));
            self.depth.0 += 1;
            self.graph.bind(environment, variable)
        })
    }

    #[inline(never)]
    fn next_part(&mut self, mut form: OpenForm) -> Metered<Move> {
        let Kind::Form(shape, parts) = self.terms.kind(form.term) else { unreachable!("it is a form") };
        let position = self.parts.len() - form.first;
        let Some(&part) = self.terms.parts_of(parts).get(position) else {
            let read = self.parts.split_off(form.first);
            self.depth.0 -= form.binders;
            let reduced = match self.terms.kind(self.terms.parts_of(parts)[0]) {
                Kind::Bound(_) => self.terms.take_tuple_apart(shape, &read)?,
                _ => None,
            };
            return Ok(Move::Give(reduced.unwrap_or_else(|| self.terms.with_children(form.term, &read))));
        };
        let binders = self.terms.shape_ref(shape).binders(position);
        if binders != form.binders {
            self.steps += binders;
            self.depth.0 -= form.binders;
            (form.inner, form.binders) = (self.enter(form.outer, binders), binders);
        }
        let cell = self.delay(part, form.inner);
        self.tasks.push(Task::Part);
        self.forms.push(form);
        Ok(Move::Read(cell))
    }
}
