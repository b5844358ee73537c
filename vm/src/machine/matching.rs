//! Where the machine runs the matcher, and keeps its stream of solutions.

use super::foreign::Foreign;
use super::{Context, Flow, Machine, Outcome, Value};
use crate::budget::Metered;
use crate::bytecode::{Address, MATCH_STATE, MatchSite, Program, Register};
use crate::matcher::{Matcher, Pattern, Problem};
use crate::symbolic::evaluate;
use crate::term::{Arguments, Code, Kind, Scope, TermId, Terms, VariableId};
use std::sync::Arc;

const POSITION: Register = 1;
const COMMITTED: Register = 2;
/// An estimate for the memory limit.
const STREAM_BYTES: usize = 1024;

/// A match that may have more solutions.
pub(super) struct Stream {
    matcher: Matcher,
    pattern: Arc<Pattern>,
    subjects: Arguments,
    scope: Scope,
    /// How many solutions the matcher has given.
    position: i64,
}

/// A `letm` equation with no solution, both sides evaluated.
#[derive(Clone, Debug)]
pub struct Unsolved {
    pub site: u32,
    pub pattern: Code,
    pub subject: Code,
    pub universals: Vec<VariableId>,
    /// Whether there were matches, and the condition refused them all.
    pub was_refused: bool,
}

impl Machine {
    pub(super) fn first_match(
        &mut self,
        context: &mut Context,
        number: u32,
        window: Register,
    ) -> Outcome<bool> {
        let (terms, site) = (&mut *context.terms, &context.program.sites[number as usize]);
        let mut operands = Arguments::new();
        let scope = self.aligned(terms, &site.operands, &mut operands)?;
        let count = site.subjects;
        let compiled;
        let pattern = match &site.pattern {
            Some(pattern) => pattern,
            None => {
                let variable =
                    |&term: &TermId| if let Kind::Free(each) = terms.kind(term) { Some(each) } else { None };
                let universals: Vec<_> = operands[2 * count..].iter().filter_map(variable).collect();
                if site.is_equation {
                    for side in [0, count] {
                        operands[side] = evaluate(terms, context.host, operands[side])?;
                    }
                }
                let patterns = &operands[count..2 * count];
                let problem = Problem { patterns, required: &site.required, universals: &universals };
                compiled = Arc::new(Pattern::compile(terms, problem)?);
                if site.is_equation {
                    let [subject, pattern] = [0, count].map(|side| Code { term: operands[side], scope });
                    self.attempted =
                        Some(Unsolved { site: number, pattern, subject, universals, was_refused: false });
                }
                &compiled
            }
        };
        self.matcher.restart(pattern, &operands[..count]);
        if !advance(&mut self.matcher, terms, pattern, site)? {
            if site.is_equation {
                self.unsolved = self.attempted.take();
            }
            return Ok(false);
        }
        load(&mut self.stack[self.base + window as usize..], &self.matcher, scope, 1);
        let mut stream = Value::NIL;
        if self.matcher.may_have_more() {
            let (matcher, subjects) = (std::mem::take(&mut self.matcher), operands[..count].into());
            let kept = Stream { matcher, pattern: pattern.clone(), subjects, scope, position: 1 };
            stream = self.heap.foreigners.add(Foreign::Stream(Box::new(kept)), STREAM_BYTES);
        }
        self.set(window, stream);
        self.set(window + COMMITTED, Value::FALSE);
        Ok(true)
    }

    pub(super) fn commit(
        &mut self,
        program: &mut Program,
        window: Register,
        alternative: Address,
    ) -> Outcome<Flow> {
        self.set(window + COMMITTED, Value::TRUE);
        if self.get(window) == Value::NIL {
            Ok(self.go_on_if(true, 0))
        } else {
            self.fork(program, alternative)
        }
    }

    pub(super) fn next_match(
        &mut self,
        context: &mut Context,
        number: u32,
        window: Register,
        found: Address,
    ) -> Outcome<Flow> {
        let (site, wanted) =
            (&context.program.sites[number as usize], self.get(window + POSITION).integer() + 1);
        let state = &mut self.stack[self.base + window as usize..];
        if let Some(Foreign::Stream(stream)) = self.heap.foreigners.get_mut(state[0])
            && stream.seek(context.terms, site, wanted)?
        {
            load(state, &stream.matcher, stream.scope, wanted);
            if !stream.matcher.may_have_more() {
                state[0] = Value::NIL;
            }
            return Ok(self.go_on_if(false, found));
        }
        if self.get(window + COMMITTED) == Value::TRUE {
            return Ok(self.fail(context.program));
        }
        if let Some(attempted) = self.attempted.take_if(|attempted| attempted.site == number) {
            self.unsolved = Some(Unsolved { was_refused: true, ..attempted });
        }
        Ok(self.go_on_if(true, found))
    }
}

impl Stream {
    /// Goes to the nth solution. When an outer search has backtracked, that may be an earlier one;
    /// finding it again is rare, and saves keeping them all.
    fn seek(&mut self, terms: &mut Terms, site: &MatchSite, wanted: i64) -> Metered<bool> {
        if wanted <= self.position {
            self.matcher.restart(&self.pattern, &self.subjects);
            self.position = 0;
        }
        while self.position < wanted {
            self.position += 1;
            if !advance(&mut self.matcher, terms, &self.pattern, site)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

fn advance(matcher: &mut Matcher, terms: &mut Terms, pattern: &Pattern, site: &MatchSite) -> Metered<bool> {
    while matcher.advance(terms, pattern)? {
        if std::iter::zip(&site.needed, matcher.values()).all(|(&needed, value)| !needed || value.is_some()) {
            return Ok(true);
        }
    }
    Ok(false)
}

fn load(state: &mut [Value], matcher: &Matcher, scope: Scope, position: i64) {
    state[POSITION as usize] = Value::small(position).unwrap_or(Value::UNIT);
    for (slot, value) in std::iter::zip(&mut state[MATCH_STATE as usize..], matcher.values()) {
        *slot = value.map_or(Value::UNIT, |term| Value::code(Code { term, scope }));
    }
}
