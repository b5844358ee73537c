//! From a value to its normal form, with no recursion.

use super::Normaliser;
use super::graph::{CellId, Environment, State};
use crate::budget::Metered;
use crate::term::{Arguments, Kind, TermId};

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
    parts: Arguments,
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
                Move::Read(cell) => self.read(cell)?,
                Move::Give(term) => {
                    if self.step() {
                        self.pause(Environment::EMPTY)?;
                    }
                    let Some(task) = self.tasks.pop() else { return Ok(term) };
                    self.settled = self.settled.min(self.tasks.len());
                    self.give(task, term)?
                }
            };
        }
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
                        parts: Arguments::new(),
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
            Task::Apply(function) => Move::Give(match self.terms.kind(function) {
                Kind::Lambda(..) => self.terms.apply(function, &[term])?,
                _ => self.terms.node(Kind::Apply(function, term)),
            }),
            Task::Lambda(old) => {
                self.depth.0 -= 1;
                Move::Give(self.terms.with_children(old, &[term]))
            }
            Task::Part => {
                let Some(mut form) = self.forms.pop() else { unreachable!("a part has a form") };
                form.parts.push(term);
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
        let Some(&part) = self.terms.parts_of(parts).get(form.parts.len()) else {
            self.depth.0 -= form.binders;
            let reduced = match self.terms.kind(self.terms.parts_of(parts)[0]) {
                Kind::Bound(_) => self.terms.take_tuple_apart(shape, &form.parts)?,
                _ => None,
            };
            return Ok(Move::Give(
                reduced.unwrap_or_else(|| self.terms.with_children(form.term, &form.parts)),
            ));
        };
        let binders = self.terms.shape_ref(shape).binders(form.parts.len());
        if binders != form.binders {
            self.terms.charge(binders.into())?;
            self.depth.0 -= form.binders;
            (form.inner, form.binders) = (self.enter(form.outer, binders), binders);
        }
        let cell = self.delay(part, form.inner);
        self.tasks.push(Task::Part);
        self.forms.push(form);
        Ok(Move::Read(cell))
    }
}
