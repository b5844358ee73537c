//! From the core language to instructions.

mod allocate;
mod control;
mod rules;

use super::Units;
use super::core::{Core, CoreId, Cores, Variable};
use super::emit::{Emitter, Label};
use crate::deeper;
use hashbrown::HashMap;
use squiggol_vm::bytecode::{FunctionId, Instruction, Operator, Program, Register};

/// Where the value of an expression goes.
#[derive(Clone, Copy, PartialEq)]
enum Destination {
    Return,
    Into(Register),
}

struct Generator<'a> {
    cores: &'a Cores,
    program: &'a mut Program,
    units: &'a mut Units,
    /// The top-level function that all this belongs to.
    owner: FunctionId,
    /// The local functions that capture nothing, and so are called as top-level ones are.
    known: HashMap<Variable, FunctionId>,
    frame: Frame,
}

/// The state of the function whose instructions are being written.
#[derive(Default)]
struct Frame {
    out: Emitter,
    registers: HashMap<Variable, Register>,
    /// Where [`Core::Next`] goes.
    next: Label,
    /// The window and the label for backtracking of the innermost match, if it may have more solutions.
    commit: Option<(Register, Label)>,
}

pub fn function(
    cores: &Cores,
    program: &mut Program,
    units: &mut Units,
    function: FunctionId,
    parameters: &[Variable],
    body: CoreId,
) {
    let mut generator =
        Generator { cores, program, units, owner: function, known: HashMap::new(), frame: Frame::default() };
    generator.define(function, parameters, body);
}

impl Generator<'_> {
    fn define(&mut self, function: FunctionId, variables: &[Variable], body: CoreId) {
        let last = (self.program.arity(function) as usize).checked_sub(1).map(|last| variables[last]);
        if let Some(rules) = last.and_then(|last| rules::rule_set(self.cores, last, body)) {
            self.program.rule_sets.insert(function, rules);
        }
        let outer = std::mem::take(&mut self.frame);
        self.frame.next = self.frame.out.label();
        self.bind_all(variables);
        self.evaluate(body, Destination::Return);
        std::mem::replace(&mut self.frame, outer).out.finish(self.program, self.units, function);
    }

    /// Gives the variables new consecutive registers, and returns the first.
    fn bind_all(&mut self, variables: &[Variable]) -> Register {
        let first = self.frame.out.registers(variables.len());
        self.frame.registers.extend(std::iter::zip(variables.iter().copied(), first..));
        first
    }

    fn emit(&mut self, instruction: Instruction) {
        self.frame.out.emit(instruction);
    }

    fn evaluate(&mut self, core: CoreId, destination: Destination) {
        let (mark, outer) =
            (self.frame.out.mark(), std::mem::replace(&mut self.frame.out.span, self.cores.span_of(core)));
        deeper(|| self.evaluate_node(core, destination));
        self.frame.out.release(mark);
        self.frame.out.span = outer;
    }

    fn evaluate_node(&mut self, core: CoreId, destination: Destination) {
        let cores = self.cores;
        match cores[core] {
            Core::Call { function, ref arguments, keeps_frame } => {
                self.call(function, arguments, destination, keeps_frame)
            }
            Core::Apply(function, ref arguments) => self.apply(function, arguments, destination),
            Core::Let(variable, value, body) => {
                self.bind_lazily(variable, value);
                self.evaluate(body, destination);
            }
            Core::Recursive(ref bindings, body) => {
                self.bind_recursively(bindings);
                self.evaluate(body, destination);
            }
            Core::Strict(variable, value, body) => {
                let register = self.operand(value);
                self.frame.out.evaluate(register);
                self.frame.registers.insert(variable, register);
                self.evaluate(body, destination);
            }
            Core::Closure { ref parameters, body, .. } if parameters.is_empty() => {
                self.evaluate(body, destination)
            }
            Core::Speculate { arithmetic, .. } => self.evaluate(arithmetic, destination),
            Core::Variable(_) | Core::Global(_) => {
                let from = self.allocate(core);
                if destination != Destination::Return {
                    self.frame.out.evaluate(from);
                }
                self.deliver(from, destination);
            }
            Core::Value(_)
            | Core::Literal(_)
            | Core::Construct(..)
            | Core::List(_)
            | Core::Closure { .. } => {
                self.produce(destination, |this, to| this.allocate_into(core, to));
            }
            Core::Arithmetic { operator, wraps, operands } => {
                self.produce(destination, |this, to| this.arithmetic(operator, wraps, operands, to))
            }
            Core::Primitive(primitive, ref operands) => self.produce(destination, |this, to| {
                let operands = this.operands(operands);
                let operands = this.program.new_list(&operands);
                this.emit(Instruction::Primitive { primitive, to, operands });
            }),
            Core::Quote(template, ref holes) => self.produce(destination, |this, to| {
                let holes = this.operands(holes);
                let holes = this.program.new_list(&holes);
                this.emit(Instruction::Quote { to, template, holes });
            }),
            Core::Fresh(name) => {
                self.produce(destination, |this, to| this.emit(Instruction::Fresh { to, name }))
            }
            _ => self.control(core, destination),
        }
    }

    fn produce(&mut self, destination: Destination, write: impl FnOnce(&mut Self, Register)) {
        let to = if let Destination::Into(to) = destination { to } else { self.frame.out.registers(1) };
        write(self, to);
        self.deliver(to, destination);
    }

    fn deliver(&mut self, from: Register, destination: Destination) {
        match destination {
            Destination::Return => self.emit(Instruction::Return { value: from }),
            Destination::Into(to) if to != from => self.emit(Instruction::Move { to, from }),
            Destination::Into(_) => {}
        }
    }

    /// A register for an instruction that evaluates it. Only a variable may still hold a thunk.
    fn operand(&mut self, core: CoreId) -> Register {
        if let Core::Variable(_) = self.cores[core] {
            return self.allocate(core);
        }
        let to = self.frame.out.registers(1);
        self.evaluate(core, Destination::Into(to));
        self.frame.out.note_evaluated(to);
        to
    }

    /// Choices and errors come from the left, so a variable is evaluated before any later work.
    fn operands(&mut self, cores: &[CoreId]) -> Vec<Register> {
        let last_work = cores.iter().rposition(|&core| {
            !matches!(self.cores[core], Core::Variable(_) | Core::Value(_) | Core::Literal(_))
        });
        let mut registers = Vec::new();
        for (n, &core) in cores.iter().enumerate() {
            registers.push(self.operand(core));
            if last_work.is_some_and(|last| n < last) {
                self.frame.out.evaluate(registers[n]);
            }
        }
        registers.iter().for_each(|&register| self.frame.out.note_evaluated(register));
        registers
    }

    fn small_operand(&self, core: CoreId) -> Option<i32> {
        self.cores.as_small(core)?.try_into().ok()
    }

    fn arithmetic(&mut self, operator: Operator, wraps: bool, [left, right]: [CoreId; 2], to: Register) {
        let constant = match (operator, self.small_operand(left), self.small_operand(right)) {
            (Operator::Add, _, Some(constant)) => Some((left, constant)),
            (Operator::Add, Some(constant), _) => Some((right, constant)),
            (Operator::Subtract, _, Some(constant)) => constant.checked_neg().map(|negated| (left, negated)),
            _ => None,
        };
        let instruction = match constant {
            Some((other, right)) => {
                Instruction::AddSmall { wraps, to, left: self.operands(&[other])[0], right }
            }
            None => {
                let operands = self.operands(&[left, right]);
                Instruction::Arithmetic { operator, wraps, to, left: operands[0], right: operands[1] }
            }
        };
        self.emit(instruction);
    }

    /// Puts arguments in a new window, which starts at the destination if that is on top.
    fn window(&mut self, arguments: &[CoreId], destination: Destination) -> Register {
        let window = match destination {
            Destination::Into(to) if self.frame.out.is_top(to) => to,
            _ => self.frame.out.registers(1),
        };
        self.frame.out.registers(arguments.len().saturating_sub(1));
        // Moves come last, where they fuse with the call.
        for is_move in [false, true] {
            for (&argument, to) in std::iter::zip(arguments, window..) {
                if is_move == matches!(self.cores[argument], Core::Variable(_)) {
                    self.allocate_into(argument, to);
                }
            }
        }
        window
    }

    fn call(
        &mut self,
        function: FunctionId,
        arguments: &[CoreId],
        destination: Destination,
        keeps_frame: bool,
    ) {
        let window = self.window(arguments, destination);
        if destination == Destination::Return && !keeps_frame {
            return self.emit(Instruction::TailCall { function, window });
        }
        self.emit(Instruction::Call { function, window });
        self.deliver(window, destination);
    }

    /// The local function that captures nothing, if this is one with all its arguments.
    fn known_callee(&self, function: CoreId, arguments: &[CoreId]) -> Option<FunctionId> {
        let Core::Variable(variable) = self.cores[function] else { return None };
        self.known
            .get(&variable)
            .copied()
            .filter(|&known| self.program.arity(known) as usize == arguments.len())
    }

    fn apply(&mut self, function: CoreId, arguments: &[CoreId], destination: Destination) {
        if let Some(known) = self.known_callee(function, arguments) {
            return self.call(known, arguments, destination, false);
        }
        let (function, count) = (self.operand(function), arguments.len() as u32);
        let window = self.window(arguments, destination);
        if destination == Destination::Return {
            return self.emit(Instruction::TailApply { function, window, count });
        }
        self.emit(Instruction::Apply { function, window, count });
        self.deliver(window, destination);
    }
}
