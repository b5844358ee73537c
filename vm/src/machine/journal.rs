//! What a calculation says about itself: its steps, and why it failed.
//!
//! The entries form a tree, and each search knows its newest one. Backtracking so forgets steps by
//! going back to an older entry.

use super::syntax::detached;
use super::{Machine, Outcome, Value, ill_typed};
use crate::bytecode::Primitive;
use crate::term::{TermId, Terms};

/// Later steps are not recorded, so that explaining takes bounded memory.
const MOST_ENTRIES: usize = 200_000;

#[derive(Clone, Debug)]
pub enum Event {
    /// The start of a step that names itself.
    Step { rule: String, bindings: Vec<(String, TermId)>, before: TermId },
    /// The start of one whose inner steps are its parts.
    Whole { name: String, before: TermId },
    /// The start of one that the compiler has numbered, with the code that it passes.
    Match { site: u32, code: Vec<Option<TermId>> },
    /// The end of the last step, with its result if that is code.
    End(Option<TermId>),
}

/// Why a calculation failed: a text, and the code for each `%` in it.
#[derive(Clone, Debug)]
pub struct Refusal {
    pub text: String,
    pub code: Vec<TermId>,
}

enum Entry {
    Event(Event),
    /// The steps of an inner search, by its newest entry.
    Search(u32),
}

/// Entries count from 1, and each has the number of the one before it.
#[derive(Default)]
pub(super) struct Journal(Vec<(u32, Entry)>);

impl Journal {
    fn add(&mut self, newest: &mut u32, entry: Entry) {
        if self.0.len() < MOST_ENTRIES {
            self.0.push((*newest, entry));
            *newest = self.0.len() as u32;
        }
    }

    pub fn include(&mut self, newest: &mut u32, inner: u32) {
        self.add(newest, Entry::Search(inner));
    }
}

impl Machine {
    pub(super) fn record(
        &mut self,
        terms: &mut Terms,
        primitive: Primitive,
        operands: &[Value],
    ) -> Outcome<Value> {
        let (heap, first) = (&self.heap, operands[0]);
        let mut if_code = |value: Value| value.as_code().map(|_| detached(terms, value)).transpose();
        let event = match primitive {
            Primitive::Refuse => {
                let (text, code) = (heap.text(first), heap.terms(terms, operands[1])?);
                (self.refusal, self.unsolved) = ((!text.is_empty()).then_some(Refusal { text, code }), None);
                return Ok(Value::UNIT);
            }
            Primitive::BeginStep => {
                let binding = |(name, code)| Ok((heap.text(name), detached(terms, code)?));
                let bindings = heap.pairs(operands[1])?.into_iter().map(binding).collect::<Outcome<_>>()?;
                Event::Step { rule: heap.text(first), bindings, before: detached(terms, operands[2])? }
            }
            Primitive::BeginWhole => {
                Event::Whole { name: heap.text(first), before: detached(terms, operands[1])? }
            }
            Primitive::BeginMatch => Event::Match {
                site: first.as_small().ok_or_else(ill_typed)? as u32,
                code: operands[1..].iter().map(|&value| if_code(value)).collect::<Outcome<_>>()?,
            },
            _ => Event::End(if_code(first)?),
        };
        self.journal.add(&mut self.level.newest_entry, Entry::Event(event));
        Ok(first)
    }

    /// The steps on the way to the current solution, oldest first.
    pub fn events(&self) -> Vec<Event> {
        let (mut pending, mut events) = (vec![self.level.newest_entry], Vec::new());
        while let Some(number) = pending.pop() {
            let Some((earlier, entry)) = self.journal.0.get((number as usize).wrapping_sub(1)) else {
                continue;
            };
            pending.push(*earlier);
            match entry {
                Entry::Event(event) => events.push(event.clone()),
                Entry::Search(inner) => pending.push(*inner),
            }
        }
        events.reverse();
        events
    }

    /// The reason that was last given for a failure.
    pub fn refusal(&self) -> Option<&Refusal> {
        self.refusal.as_ref()
    }
}

impl Event {
    pub fn terms(&mut self) -> Vec<&mut TermId> {
        match self {
            Event::Match { code, .. } => code.iter_mut().flatten().collect(),
            Event::Step { bindings, before, .. } => {
                bindings.iter_mut().map(|binding| &mut binding.1).chain([before]).collect()
            }
            Event::Whole { before, .. } => vec![before],
            Event::End(after) => after.iter_mut().collect(),
        }
    }
}
