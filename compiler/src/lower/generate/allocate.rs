//! Allocation: constructors, closures, thunks and recursive bindings.

use super::{Destination, Generator};
use crate::deeper;
use crate::lower::core::{Core, CoreId, Variable};
use hashbrown::HashSet;
use squiggol_vm::bytecode::{FunctionId, Instruction, Register};
use squiggol_vm::machine::Value;
use squiggol_vm::term::ConstantId;

impl<'a> Generator<'a> {
    /// A register that holds the lazy operand.
    pub(super) fn allocate(&mut self, core: CoreId) -> Register {
        if let Core::Variable(variable) = self.cores[core] {
            return self.register(variable);
        }
        let to = self.frame.out.registers(1);
        self.allocate_into(core, to);
        to
    }

    pub(super) fn register(&mut self, variable: Variable) -> Register {
        let Some(&function) = self.known.get(&variable) else { return self.frame.registers[&variable] };
        let to = self.frame.out.registers(1);
        self.emit(Instruction::Load { to, value: Value::function(function) });
        to
    }

    pub(super) fn allocate_into(&mut self, core: CoreId, to: Register) {
        let mark = self.frame.out.mark();
        deeper(|| self.allocate_node(core, to));
        self.frame.out.forget(mark);
    }

    fn allocate_node(&mut self, core: CoreId, to: Register) {
        let cores = self.cores;
        let instruction = match cores[core] {
            Core::Variable(variable) => Instruction::Move { to, from: self.register(variable) },
            Core::Value(value) => Instruction::Load { to, value },
            Core::Literal(literal) => Instruction::Literal { to, literal },
            Core::Global(function) => Instruction::Global { to, function },
            Core::Construct(constructor, ref fields) => {
                let fields: Vec<_> = fields.iter().map(|&field| self.allocate(field)).collect();
                Instruction::Construct { to, constructor, fields: self.program.new_list(&fields) }
            }
            Core::List(ref items) => {
                self.emit(Instruction::Load { to, value: Value::NIL });
                for &item in items.iter().rev() {
                    let (mark, item) = (self.frame.out.mark(), self.allocate(item));
                    let fields = self.program.new_list(&[item, to]);
                    self.emit(Instruction::Construct { to, constructor: ConstantId::CONS, fields });
                    self.frame.out.forget(mark);
                }
                return;
            }
            Core::Speculate { ref variables, arithmetic, thunk } => {
                let (otherwise, end) = (self.frame.out.label(), self.frame.out.label());
                for &variable in variables {
                    let value = self.register(variable);
                    self.emit(Instruction::Speculate { value, otherwise });
                }
                self.evaluate(arithmetic, Destination::Into(to));
                if !variables.is_empty() {
                    self.frame.out.jump(end);
                    self.frame.out.place(otherwise);
                    self.allocate_into(thunk, to);
                    self.frame.out.place(end);
                }
                return;
            }
            _ if let Some((function, arguments)) = self.suspended_call(core) => {
                let arguments: Vec<_> = arguments.iter().map(|&argument| self.allocate(argument)).collect();
                Instruction::Thunk { to, function, captures: self.program.new_list(&arguments) }
            }
            _ => {
                let function = self.declare(core);
                self.closure(core, function, to)
            }
        };
        self.emit(instruction);
    }

    /// A thunk of a call with ready arguments needs no code of its own: it captures them, and runs the callee's.
    fn suspended_call(&self, closure: CoreId) -> Option<(FunctionId, &'a [CoreId])> {
        let cores = self.cores;
        let (function, arguments) = match cores[closure] {
            Core::Closure { ref parameters, body, .. } if parameters.is_empty() => match &cores[body] {
                Core::Call { function, arguments, keeps_frame: false } => (*function, arguments),
                Core::Apply(function, arguments) => (self.known_callee(*function, arguments)?, arguments),
                _ => return None,
            },
            _ => return None,
        };
        let is_ready = |&argument: &CoreId| matches!(cores[argument], Core::Variable(_) | Core::Value(_));
        arguments.iter().all(is_ready).then_some((function, arguments))
    }

    /// The parameters, the captures that take room, and the body.
    fn parts(&self, closure: CoreId) -> (&'a [Variable], Vec<Variable>, CoreId) {
        let Core::Closure { parameters, captures, body } = &self.cores[closure] else {
            unreachable!("a lazy operand is an allocation")
        };
        (parameters, captures.iter().copied().filter(|each| !self.known.contains_key(each)).collect(), *body)
    }

    fn declare(&mut self, closure: CoreId) -> FunctionId {
        let function = self.program.declare(self.parts(closure).0.len() as u32);
        self.units.closures.entry(self.owner).or_default().push(function);
        function
    }

    /// Defines the closure's function, and gives the instruction that allocates it.
    fn closure(&mut self, closure: CoreId, function: FunctionId, to: Register) -> Instruction {
        let (parameters, captures, body) = self.parts(closure);
        self.define(function, &[parameters, &captures].concat(), body);
        let registers: Vec<_> = captures.iter().map(|each| self.frame.registers[each]).collect();
        match (parameters, &registers[..]) {
            ([], _) => Instruction::Thunk { to, function, captures: self.program.new_list(&registers) },
            (_, []) => Instruction::Load { to, value: Value::function(function) },
            _ => Instruction::Closure { to, function, captures: self.program.new_list(&registers) },
        }
    }

    pub(super) fn bind_lazily(&mut self, variable: Variable, value: CoreId) {
        if !self.bind_as_known(&[(variable, value)]) {
            let register = self.allocate(value);
            self.frame.registers.insert(variable, register);
        }
    }

    /// Binds functions that capture only one another, if these are such.
    fn bind_as_known(&mut self, bindings: &[(Variable, CoreId)]) -> bool {
        let own: HashSet<_> = bindings.iter().map(|binding| binding.0).collect();
        let is_closed = |&(_, value): &(Variable, CoreId)| {
            matches!(&self.cores[value], Core::Closure { parameters, .. } if !parameters.is_empty())
                && self.parts(value).1.iter().all(|each| own.contains(each))
        };
        if !bindings.iter().all(is_closed) {
            return false;
        }
        for &(variable, closure) in bindings {
            let function = self.declare(closure);
            self.known.insert(variable, function);
        }
        for &(variable, closure) in bindings {
            let (parameters, _, body) = self.parts(closure);
            self.define(self.known[&variable], parameters, body);
        }
        true
    }

    /// None of these instructions lets the collector run, so a patch needs no write barrier.
    pub(super) fn bind_recursively(&mut self, bindings: &[(Variable, CoreId)]) {
        if self.bind_as_known(bindings) {
            return;
        }
        let first = self.bind_all(&bindings.iter().map(|binding| binding.0).collect::<Vec<_>>());
        (first..).take(bindings.len()).for_each(|to| self.emit(Instruction::Load { to, value: Value::UNIT }));
        for (&(_, closure), to) in std::iter::zip(bindings, first..) {
            let function = self.declare(closure);
            let allocation = self.closure(closure, function, to);
            self.emit(allocation);
        }
        for (&(_, closure), object) in std::iter::zip(bindings, first..) {
            for (variable, capture) in std::iter::zip(self.parts(closure).1, 0..) {
                let from = self.frame.registers[&variable];
                if from >= object {
                    self.emit(Instruction::Patch { object, capture, from });
                }
            }
        }
    }
}
