//! Control flow: conditions, switches, alternatives, matches and choices.

use super::{Destination, Generator};
use crate::deeper;
use crate::lower::core::{Branch, Core, CoreId, Match};
use crate::lower::emit::Label;
use squiggol_vm::bytecode::{Instruction, MATCH_STATE, MatchSite, Register, Selection};
use squiggol_vm::machine::Value;
use squiggol_vm::matcher::ClauseIndex;
use squiggol_vm::term::ConstantId;
use std::sync::Arc;

/// Where the branches of an expression put their value, and where they meet again.
#[derive(Clone, Copy)]
struct Join(Destination, Label);

impl Generator<'_> {
    pub(super) fn control(&mut self, core: CoreId, destination: Destination) {
        let (cores, join) = (self.cores, Join(destination, self.frame.out.label()));
        match cores[core] {
            Core::If([condition, yes, no]) if matches!(cores[no], Core::Next) => {
                self.condition(condition, self.frame.next);
                self.branch(yes, destination);
            }
            Core::If([condition, yes, no]) => {
                let otherwise = self.frame.out.label();
                self.condition(condition, otherwise);
                self.either([yes, no], otherwise, join);
            }
            Core::Fork(alternatives) => {
                let alternative = self.frame.out.label();
                self.emit(Instruction::Fork { alternative });
                self.either(alternatives, alternative, join);
            }
            Core::Compare(..) => {
                let otherwise = self.frame.out.label();
                self.condition(core, otherwise);
                for value in [Value::TRUE, Value::FALSE] {
                    self.produce(destination, |this, to| this.emit(Instruction::Load { to, value }));
                    if value == Value::TRUE {
                        self.frame.out.jump(join.1);
                        self.frame.out.place(otherwise);
                    }
                }
            }
            Core::Switch { value, first, siblings, ref branches } => {
                let value = self.register(value);
                self.switch(value, (first, siblings), branches, join);
            }
            Core::FirstOf(ref alternatives) => self.first_of(alternatives, join),
            Core::Select(code, ref index, ref clauses) => {
                let code = self.register(code);
                self.select(code, index, clauses, join);
            }
            Core::Match(ref site) => self.match_code(site, join),
            Core::Commit(body) => {
                if let Some((window, alternative)) = self.frame.commit {
                    self.emit(Instruction::Commit { window, alternative });
                }
                self.evaluate(body, destination);
            }
            Core::Next => self.frame.out.jump(self.frame.next),
            Core::Fail => self.emit(Instruction::Fail),
            Core::Raise(literal) => self.emit(Instruction::Raise { literal }),
            _ => unreachable!("the others are no control flow"),
        }
        self.frame.out.place(join.1);
    }

    fn branch(&mut self, core: CoreId, destination: Destination) {
        let mark = self.frame.out.mark();
        self.evaluate(core, destination);
        self.frame.out.forget(mark);
    }

    /// A branch whose [`Core::Next`] goes to the label.
    fn attempt(&mut self, core: CoreId, next: Label, join: Join) {
        let outer = std::mem::replace(&mut self.frame.next, next);
        self.branch(core, join.0);
        self.frame.out.jump(join.1);
        self.frame.next = outer;
    }

    fn either(&mut self, [first, second]: [CoreId; 2], otherwise: Label, join: Join) {
        self.attempt(first, self.frame.next, join);
        if self.frame.out.place(otherwise) {
            self.branch(second, join.0);
        }
    }

    /// Goes on if the condition holds, and jumps if not.
    fn condition(&mut self, core: CoreId, otherwise: Label) {
        let mark = self.frame.out.mark();
        match self.cores[core] {
            Core::Value(Value::TRUE) => {}
            Core::Value(_) => self.frame.out.jump(otherwise),
            Core::Compare(relation, [left, right]) => {
                let instruction = match self.small_operand(right) {
                    Some(right) => Instruction::CompareSmall {
                        relation,
                        left: self.operands(&[left])[0],
                        right,
                        otherwise,
                    },
                    None => {
                        let operands = self.operands(&[left, right]);
                        Instruction::Compare { relation, left: operands[0], right: operands[1], otherwise }
                    }
                };
                self.emit(instruction);
            }
            Core::If([first, yes, no]) => deeper(|| {
                let is_conjunction = matches!(self.cores[no], Core::Value(Value::FALSE));
                let (second, end) = (self.frame.out.label(), self.frame.out.label());
                self.condition(first, if is_conjunction { otherwise } else { second });
                let mark = self.frame.out.mark();
                self.condition(yes, otherwise);
                self.frame.out.forget(mark);
                if !is_conjunction {
                    self.frame.out.jump(end);
                    self.frame.out.place(second);
                    self.condition(no, otherwise);
                    self.frame.out.forget(mark);
                    self.frame.out.place(end);
                }
            }),
            _ => {
                let value = self.operands(&[core])[0];
                self.emit(Instruction::Test { value, constructor: ConstantId::TRUE, otherwise });
            }
        }
        self.frame.out.release(mark);
    }

    fn switch(
        &mut self,
        value: Register,
        (first, siblings): (ConstantId, u32),
        branches: &[Branch],
        join: Join,
    ) {
        let (next, labels) =
            (self.frame.next, branches.iter().map(|_| self.frame.out.label()).collect::<Vec<_>>());
        if let [only] = branches {
            self.emit(Instruction::Test { value, constructor: only.constructor, otherwise: next });
        } else {
            let mut targets = vec![next; siblings as usize];
            std::iter::zip(branches, &labels)
                .for_each(|(branch, &label)| targets[(branch.constructor.0 - first.0) as usize] = label);
            self.frame.out.switch(value, first, targets);
        }
        self.frame.out.note_evaluated(value);
        for (branch, label) in std::iter::zip(branches, labels) {
            let mark = self.frame.out.mark();
            self.frame.out.place(label);
            if !branch.fields.is_empty() {
                let to = self.bind_all(&branch.fields);
                self.emit(Instruction::Unpack { to, from: value, count: branch.fields.len() as u32 });
            }
            self.attempt(branch.body, next, join);
            self.frame.out.forget(mark);
        }
    }

    fn first_of(&mut self, alternatives: &[CoreId], join: Join) {
        let Some((&last, earlier)) = alternatives.split_last() else {
            return self.frame.out.jump(self.frame.next);
        };
        for &alternative in earlier {
            let next = self.frame.out.label();
            self.attempt(alternative, next, join);
            if !self.frame.out.place(next) {
                return;
            }
        }
        self.branch(last, join.0);
    }

    fn select(&mut self, code: Register, index: &Arc<ClauseIndex>, clauses: &[CoreId], join: Join) {
        let (first, again) = (self.frame.out.registers(1), self.frame.out.label());
        let targets: Vec<_> =
            clauses.iter().map(|_| self.frame.out.label()).chain([self.frame.next]).collect();
        self.emit(Instruction::Load { to: first, value: Value::index(0) });
        self.frame.out.place(again);
        self.frame.out.reach(&targets);
        self.program.selections.push(Selection { index: index.clone(), targets: targets.clone() });
        self.emit(Instruction::Select { selection: self.program.selections.len() as u32 - 1, code, first });
        for ((&clause, label), later) in std::iter::zip(clauses, targets).zip(1..) {
            let next = self.frame.out.label();
            self.frame.out.place(label);
            self.attempt(clause, next, join);
            self.frame.out.place(next);
            self.emit(Instruction::Load { to: first, value: Value::index(later) });
            self.frame.out.jump(again);
        }
    }

    fn match_code(&mut self, code: &Match, join: Join) {
        let operands = code.operands.iter().map(|&each| self.register(each)).collect();
        let (pattern, needed, required) =
            (code.pattern.as_ref().map(|each| each.0.clone()), code.needed.clone(), code.required.clone());
        let is_deterministic = pattern.as_ref().is_some_and(|pattern| pattern.is_deterministic());
        let site = self.program.sites.len() as u32;
        self.program.sites.push(MatchSite {
            operands,
            subjects: code.subjects,
            pattern,
            is_equation: code.is_equation,
            needed,
            required,
        });
        self.units.sites.insert(site, (self.frame.out.span, code.names.clone()));
        let (window, otherwise) = (self.frame.out.registers(MATCH_STATE as usize), self.frame.next);
        let (found, retry) = (self.frame.out.label(), self.frame.out.label());
        self.bind_all(&code.variables);
        self.emit(Instruction::Match { site, window, otherwise });
        self.frame.out.place(found);
        let outer = std::mem::replace(&mut self.frame.commit, (!is_deterministic).then_some((window, retry)));
        self.attempt(code.body, if is_deterministic { otherwise } else { retry }, join);
        self.frame.commit = outer;
        self.frame.out.place(retry);
        self.emit(Instruction::NextMatch { site, window, found });
        self.frame.out.jump(otherwise);
    }
}
