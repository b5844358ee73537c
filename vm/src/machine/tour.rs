//! Tours: the walks of `innermost`, `outermost` and `somewhere`. A tour stops where the rule may apply, for the
//! library to try it there.
//!
//! If the rule is a [`RuleSet`], it takes three shortcuts: it passes the places where no pattern matches, it stays
//! out of inert terms, and it applies a plain clause itself.

use super::heap::Heap;
use super::inert::Inert;
use super::memo::{Memo, SMALLEST_REMEMBERED};
use super::path::{Path, Stage, State};
use super::value::Object;
use super::{Context, Machine, Outcome, Value, ill_typed};
use crate::budget::{Metered, cost};
use crate::bytecode::{Clause, FunctionId, Plain, Primitive, Program, RuleSet};
use crate::matcher::Matcher;
use crate::term::{Arguments, Child, Code, ConstantId, Kind, TermId, Terms};

/// A rule set is tried at a place so cheaply that only terms of this size are worth remembering.
const SMALLEST_FOR_RULE_SET: u32 = 64;
/// A normal form that has taken so many ticks is remembered, however small its term.
const LONG_REWRITING: u16 = 64;
const STAGES_KEPT: usize = 4096;

struct Tour<'a> {
    terms: &'a mut Terms,
    program: &'a Program,
    heap: &'a mut Heap,
    matcher: &'a mut Matcher,
    rules: Option<&'a RuleSet>,
    /// Empty if there are no rules.
    inert: &'a mut Inert,
    memo: &'a mut Memo,
    path: Path<'a>,
    ticks: &'a mut i64,
}

/// What a tour does next.
#[derive(Clone, Copy)]
enum Move {
    Enter(Code),
    /// Turns from the children of a node to its root, or from the root to the children.
    Turn(Code),
    /// Goes back to the parent, with what the child has become.
    Leave(Code),
}

enum Verdict<'a> {
    Fails,
    /// The first clause that matches. The matcher holds its variables.
    Matches(&'a Clause),
    Unknown,
}

impl Machine {
    /// The operands are a rule, a memo, a path and the code at its end.
    pub(super) fn tour(
        &mut self,
        context: &mut Context,
        primitive: Primitive,
        operands: &[Value],
    ) -> Outcome<Value> {
        let &[rule, memo, saved, code] = operands else { return Err(ill_typed()) };
        let (terms, program, code) =
            (&mut *context.terms, &*context.program, code.as_code().ok_or_else(ill_typed)?);
        let rules = self.rule_set(program, rule).filter(|_| !context.pace.is_some_and(|pace| pace.is_plain));
        self.with_memo(memo, |Machine { heap, matcher, stages, ticks, inert, inert_bytes, .. }, memo| {
            let inert = match rules {
                Some((function, _)) => inert.entry(function).or_default(),
                None => &mut Inert::default(),
            };
            let (rules, path, bytes) = (rules.map(|rules| rules.1), Path::new(stages, saved), inert.bytes);
            let end =
                Tour { terms, program, heap, matcher, rules, inert, memo, path, ticks }.go(primitive, code);
            *inert_bytes += inert.bytes - bytes;
            // One deep tour must not count against the memory of all later work.
            stages.shrink_to(STAGES_KEPT);
            Ok(end?)
        })
    }

    /// The rule set that the value is, if it lacks only the code to rewrite.
    fn rule_set<'p>(&self, program: &'p Program, rule: Value) -> Option<(FunctionId, &'p RuleSet)> {
        let (function, held) = match rule.is_object(Object::Partial) {
            true => (self.heap.field(rule, 0), self.heap.header(rule).fields() as u32 - 1),
            false => (rule, 0),
        };
        let function = function.as_function().filter(|&function| program.arity(function) == held + 1)?;
        Some((function, program.rule_sets.get(&function)?))
    }

    /// The whole code, with the new code at the end of the path.
    pub(super) fn plug(&mut self, terms: &mut Terms, saved: Value, mut new: Code) -> Metered<Code> {
        let mut path = Path::new(&mut self.stages, saved);
        while let Some(Stage { node, child, .. }) = path.pop(&self.heap) {
            let mut children: Arguments = terms.children(node.term).iter().map(|each| each.0).collect();
            terms.charge(children.len() as u64)?;
            let term = terms.in_place_of(child.code, new)?;
            children[child.position as usize] = term;
            new = if term == child.code.term {
                node
            } else {
                Code { term: terms.rebuilt(node.term, &children)?, ..node }
            };
        }
        Ok(new)
    }
}

impl<'a> Tour<'a> {
    fn go(mut self, primitive: Primitive, code: Code) -> Metered<Value> {
        match primitive {
            Primitive::Normalise => {
                let scope = self.path.top(self.heap).map_or(code.scope, |stage| stage.node.scope);
                let term = self.terms.rescope(code, scope)?;
                self.normalise(Move::Enter(Code { term, scope }))
            }
            Primitive::NormaliseOn => {
                // The rule has been called, which is dear.
                if self.terms.facts(code.term).size >= SMALLEST_REMEMBERED {
                    self.memo.set(self.terms, code, code.term);
                }
                self.normalise(Move::Leave(code))
            }
            Primitive::Seek => self.seek(Move::Enter(code), State::Untouched),
            Primitive::SeekOn => self.seek(Move::Turn(code), State::Untouched),
            _ => self.seek(Move::Turn(code), State::Touched),
        }
    }

    /// Rewrites from the leaves up, until the rule applies nowhere.
    fn normalise(&mut self, mut next: Move) -> Metered<Value> {
        // The node whose children have just become normal, as it was before.
        let mut original = None;
        loop {
            next = match next {
                Move::Enter(code) if self.inert.has(code.term) => Move::Leave(code),
                Move::Enter(code) if let Some(term) = self.memo.get(self.terms, code) => {
                    Move::Leave(Code { term, ..code })
                }
                Move::Enter(code) => self.enter(code)?,
                Move::Turn(code) => {
                    let original = original.take().unwrap_or(code);
                    let term = match self.verdict(code.term)? {
                        Verdict::Fails => {
                            if !self.inert.add(self.terms, code.term) {
                                self.remember(code, code.term);
                            }
                            if original.term != code.term {
                                self.remember(original, code.term);
                            }
                            next = Move::Leave(code);
                            continue;
                        }
                        Verdict::Matches(Clause { plain: Some(plain), .. }) => Some(self.apply(plain)?),
                        Verdict::Matches(_) | Verdict::Unknown => None,
                    };
                    self.await_result(original);
                    let Some(term) = term else { return Ok(self.stop(code)) };
                    Move::Enter(Code { term, ..code })
                }
                Move::Leave(code) => {
                    let Some(stage) = self.path.top(self.heap) else { return Ok(self.finish(code)) };
                    let node = stage.node;
                    if let State::Rewritten(start) = stage.state {
                        self.path.pop(self.heap);
                        match (*self.ticks as u16).wrapping_sub(start) {
                            LONG_REWRITING.. => self.memo.set(self.terms, node, code.term),
                            _ => self.remember(node, code.term),
                        }
                        continue;
                    }
                    let term = self.terms.share_like(stage.child.code.term, code.term)?;
                    if term != stage.child.code.term {
                        stage.state = State::Touched;
                    }
                    match self.terms.next_child(node, stage.child) {
                        Some(child) if child.position == 1 => {
                            (stage.child, stage.earlier) = (child, term);
                            Move::Enter(child.code)
                        }
                        Some(child) => {
                            self.terms.charge(1)?;
                            let later = Stage { child, earlier: term, ..*stage };
                            self.path.push(self.terms, later);
                            Move::Enter(child.code)
                        }
                        None => {
                            let next = self.rebuild(term)?;
                            match next {
                                Move::Turn(_) => original = Some(node),
                                _ => self.await_result(node),
                            }
                            next
                        }
                    }
                }
            };
        }
    }

    /// Goes to the first child that is not inert, or else to the root.
    #[inline(always)]
    fn enter(&mut self, node: Code) -> Metered<Move> {
        if let Kind::Apply(function, argument) = self.terms.kind(node.term)
            && self.inert.has(function)
        {
            self.tick()?;
            if self.inert.has(argument) {
                return Ok(Move::Turn(node));
            }
            let child = Child { code: Code { term: argument, ..node }, position: 1, names: 0 };
            self.path.push(self.terms, Stage { node, child, earlier: function, state: State::Untouched });
            return Ok(Move::Enter(child.code));
        }
        Ok(self.descend(node, State::Untouched)?.map_or(Move::Turn(node), Move::Enter))
    }

    /// Takes the stages of a node off the path, and puts it together with its last child.
    #[inline(always)]
    fn rebuild(&mut self, last: TermId) -> Metered<Move> {
        let Some(mut stage) = self.path.pop(self.heap) else { unreachable!("the node has a stage") };
        let (node, is_touched) = (stage.node, stage.state == State::Touched);
        if let Kind::Apply(..) = self.terms.kind(node.term)
            && is_touched
        {
            let whole = Code { term: self.terms.rebuilt(node.term, &[stage.earlier, last])?, ..node };
            // A function that has become a lambda takes its argument, which may make new redexes inside.
            let is_reduced = matches!(self.terms.kind(stage.earlier), Kind::Lambda(..));
            return Ok(if is_reduced { Move::Enter(whole) } else { Move::Turn(whole) });
        }
        if !is_touched && stage.child.position <= 1 {
            return Ok(Move::Turn(node));
        }
        let mut children = Arguments::from_elem(last, stage.child.position as usize + 1);
        while let Some(earlier) = stage.child.position.checked_sub(1) {
            children[earlier as usize] = stage.earlier;
            let Some(below) = (earlier > 0).then(|| self.path.pop(self.heap)).flatten() else { break };
            stage = below;
        }
        Ok(Move::Turn(if is_touched {
            Code { term: self.terms.rebuilt(node.term, &children)?, ..node }
        } else {
            node
        }))
    }

    /// Notes that the normal form to come is also this node's. A chain of rewrites at one place needs one note.
    #[inline(always)]
    fn await_result(&mut self, node: Code) {
        if self.path.top(self.heap).is_none_or(|stage| !matches!(stage.state, State::Rewritten(_))) {
            let child = Child { code: node, position: 0, names: 0 };
            self.path.push(
                self.terms,
                Stage { node, child, earlier: node.term, state: State::Rewritten(*self.ticks as u16) },
            );
        }
    }

    /// Goes from the root and the left to the next place where the rule may apply. The memo holds the subterms in
    /// which it applies nowhere, and `state` says whether it has applied in the code that the tour is at.
    fn seek(&mut self, mut next: Move, mut state: State) -> Metered<Value> {
        loop {
            next = match next {
                Move::Enter(code) => {
                    state = State::Untouched;
                    if self.inert.has(code.term) || self.memo.get(self.terms, code).is_some() {
                        Move::Leave(code)
                    } else if let Verdict::Fails = self.verdict(code.term)? {
                        Move::Turn(code)
                    } else {
                        return Ok(self.stop(code));
                    }
                }
                Move::Turn(code) => self.descend(code, state)?.map_or(Move::Leave(code), Move::Enter),
                Move::Leave(code) => {
                    let Some(stage) = self.path.top(self.heap) else { return Ok(self.finish(code)) };
                    if state == State::Touched {
                        stage.state = state;
                    }
                    let node = stage.node;
                    if let Some(child) = self.terms.next_child(node, stage.child) {
                        stage.child = child;
                        self.terms.charge((child.position > 1).into())?;
                        Move::Enter(child.code)
                    } else {
                        state = stage.state;
                        self.path.pop(self.heap);
                        if state == State::Untouched {
                            self.remember(node, node.term);
                        }
                        Move::Leave(node)
                    }
                }
            };
        }
    }

    #[inline(always)]
    fn remember(&mut self, code: Code, result: TermId) {
        let smallest = if self.rules.is_some() { SMALLEST_FOR_RULE_SET } else { SMALLEST_REMEMBERED };
        if self.terms.facts(code.term).size >= smallest {
            self.memo.set(self.terms, code, result);
        }
    }

    #[inline(always)]
    fn tick(&mut self) -> Metered<()> {
        *self.ticks += 1;
        self.terms.charge(cost::TOURED_NODE)
    }

    /// Goes to the first child, if there is one.
    #[inline(always)]
    fn descend(&mut self, node: Code, state: State) -> Metered<Option<Code>> {
        self.tick()?;
        Ok(self.terms.first_child(node).map(|child| {
            self.path.push(self.terms, Stage { node, child, earlier: node.term, state });
            child.code
        }))
    }

    #[inline(always)]
    fn verdict(&mut self, term: TermId) -> Metered<Verdict<'a>> {
        let Some(rules) = self.rules else { return Ok(Verdict::Unknown) };
        let mut from = 0;
        while let Some(number) = rules.next_clause(self.terms, term, from)? {
            let clause = &rules.clauses[number as usize];
            self.matcher.restart(&clause.pattern, &[term]);
            if self.matcher.advance(self.terms, &clause.pattern)? {
                return Ok(Verdict::Matches(clause));
            }
            from = number + 1;
        }
        Ok(Verdict::Fails)
    }

    fn apply(&mut self, plain: &Plain) -> Metered<TermId> {
        let value = |&variable: &usize| {
            let Some(value) = self.matcher.values()[variable] else {
                unreachable!("a used variable is required")
            };
            value
        };
        self.terms.charge(cost::META_INSTRUCTION)?;
        match *plain {
            Plain::Variable(ref variable) => Ok(value(variable)),
            Plain::Constant(term) => Ok(term),
            Plain::Template(template, ref variables) => {
                let mut values = Arguments::new();
                variables.iter().for_each(|variable| values.push(value(variable)));
                self.program.templates[template as usize].fill(self.terms, &values)
            }
        }
    }

    fn stop(&mut self, code: Code) -> Value {
        let path = self.path.save(self.heap);
        self.heap.data(ConstantId::STOPPED, &[Value::code(code), path])
    }

    fn finish(&mut self, code: Code) -> Value {
        self.heap.data(ConstantId::FINISHED, &[Value::code(code)])
    }
}
