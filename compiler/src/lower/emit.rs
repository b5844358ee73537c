//! The instructions of one function as they are written: labels, registers, and what is known of them.

use super::Units;
use crate::diagnostic::Span;
use squiggol_vm::bytecode::{Address, FunctionId, Instruction, Program, Register};
use squiggol_vm::term::ConstantId;

/// Until the function is finished, a jump holds the number of a label.
pub type Label = Address;

/// Only so many of the latest evaluated registers are looked up; forgetting one costs an instruction.
const REMEMBERED: usize = 32;

/// Registers are a stack, so that a call's window is above everything that is live.
#[derive(Default)]
pub struct Emitter {
    instructions: Vec<Instruction>,
    spans: Vec<Option<Span>>,
    pub span: Span,
    /// The address of each label, and whether anything jumps to it.
    labels: Vec<(Address, bool)>,
    switches: Vec<(usize, Register, ConstantId, Vec<Label>)>,
    is_unreachable: bool,
    top: Register,
    frame_size: Register,
    evaluated: Vec<Register>,
}

/// The state to go back to after a subexpression or a branch.
#[derive(Clone, Copy)]
pub struct Mark {
    top: Register,
    evaluated: usize,
}

impl Emitter {
    pub fn emit(&mut self, mut instruction: Instruction) {
        if self.is_unreachable {
            return;
        }
        if let Some(&mut label) = instruction.target() {
            self.labels[label as usize].1 = true;
        }
        self.is_unreachable = !instruction.falls_through();
        self.instructions.push(instruction);
        self.spans.push(Some(self.span));
    }

    pub fn jump(&mut self, target: Label) {
        self.emit(Instruction::Jump { target });
    }

    pub fn switch(&mut self, value: Register, first: ConstantId, targets: Vec<Label>) {
        if !self.is_unreachable {
            self.reach(&targets);
            self.switches.push((self.instructions.len(), value, first, targets));
            self.emit(Instruction::Fail);
        }
    }

    /// For the labels that a table holds.
    pub fn reach(&mut self, labels: &[Label]) {
        labels.iter().for_each(|&label| self.labels[label as usize].1 |= !self.is_unreachable);
    }

    pub fn label(&mut self) -> Label {
        self.labels.push((0, false));
        self.labels.len() as Label - 1
    }

    /// Puts the label here, and says whether control can get here.
    pub fn place(&mut self, label: Label) -> bool {
        let is_reached = self.labels[label as usize].1;
        self.labels[label as usize].0 = self.instructions.len() as Address;
        self.is_unreachable &= !is_reached;
        !self.is_unreachable
    }

    pub fn registers(&mut self, count: usize) -> Register {
        self.top += count as Register;
        self.frame_size = self.frame_size.max(self.top);
        self.top - count as Register
    }

    pub fn is_top(&self, register: Register) -> bool {
        register + 1 == self.top
    }

    pub fn mark(&self) -> Mark {
        Mark { top: self.top, evaluated: self.evaluated.len() }
    }

    /// Frees the registers of a subexpression, and keeps what it evaluated of the others.
    pub fn release(&mut self, mark: Mark) {
        self.top = mark.top;
        let learnt = self.evaluated.split_off(mark.evaluated);
        self.evaluated.extend(learnt.into_iter().filter(|&register| register < mark.top).take(REMEMBERED));
    }

    /// Frees the registers of a branch, and forgets what it evaluated.
    pub fn forget(&mut self, mark: Mark) {
        self.top = mark.top;
        self.evaluated.truncate(mark.evaluated);
    }

    pub fn is_evaluated(&self, register: Register) -> bool {
        self.evaluated.iter().rev().take(REMEMBERED).any(|&each| each == register)
    }

    pub fn note_evaluated(&mut self, register: Register) {
        if !self.is_evaluated(register) {
            self.evaluated.push(register);
        }
    }

    pub fn evaluate(&mut self, value: Register) {
        if !self.is_evaluated(value) {
            self.emit(Instruction::Evaluate { value });
            self.evaluated.push(value);
        }
    }

    pub fn finish(mut self, program: &mut Program, units: &mut Units, function: FunctionId) {
        let address = |label: &mut Label| *label = self.labels[*label as usize].0;
        for instruction in &mut self.instructions {
            match *instruction {
                Instruction::Select { selection, .. } => {
                    program.selections[selection as usize].targets.iter_mut().for_each(address)
                }
                _ => instruction.target().into_iter().for_each(address),
            }
        }
        for (at, value, first, mut targets) in self.switches {
            targets.iter_mut().for_each(address);
            self.instructions[at] = Instruction::Switch { value, first, targets: program.new_list(&targets) };
        }
        let entry = program.define(function, &self.instructions, self.frame_size.max(1));
        units.spans.resize(entry as usize, None);
        units.spans.extend(self.spans);
    }
}
