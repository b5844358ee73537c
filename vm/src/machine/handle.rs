//! How a host builds values, evaluates them and looks at them.

use super::search::Level;
use super::{Context, Flow, Machine, Outcome, Value};
use crate::bytecode::{FunctionId, Instruction, Program, stubs};
use crate::term::{Code, ConstantId, Number};

/// A value that the machine keeps for the host, until it is reset.
#[derive(Clone, Copy, Debug)]
pub struct Handle(usize);

/// How many handles there were.
#[derive(Clone, Copy)]
pub struct Mark(usize);

/// The outermost part of a value.
#[derive(Debug)]
pub enum Inspected {
    Number(Number),
    Data(ConstantId, Vec<Handle>),
    Code(Code),
    /// A function, or something not evaluated.
    Opaque,
}

impl Machine {
    /// Forgets every value, and keeps the memory.
    pub fn reset(&mut self) {
        let (words, stack) = (std::mem::take(&mut self.heap.words), std::mem::take(&mut self.stack));
        *self = Machine { stack, ..Machine::default() };
        self.heap.words = words;
    }

    fn hold(&mut self, value: Value) -> Handle {
        self.handles.push(value);
        Handle(self.handles.len() - 1)
    }

    pub fn mark(&self) -> Mark {
        Mark(self.handles.len())
    }

    /// Forgets the handles since the mark. The machine must not have run since.
    pub fn release(&mut self, mark: Mark) {
        self.handles.truncate(mark.0);
    }

    fn values(&self, handles: &[Handle]) -> Vec<Value> {
        handles.iter().map(|handle| self.handles[handle.0]).collect()
    }

    fn hold_thunk(&mut self, function: FunctionId, captures: &[Handle]) -> Handle {
        let thunk = self.heap.thunk(function, super::search::stamp(0, self.epoch), &self.values(captures));
        self.hold(thunk)
    }

    /// A top-level function; or, if it takes no arguments, its result, which nothing else shares.
    pub fn function(&mut self, program: &Program, function: FunctionId) -> Handle {
        match program.arity(function) {
            0 => self.hold_thunk(function, &[]),
            _ => self.hold(Value::function(function)),
        }
    }

    pub fn number(&mut self, number: &Number) -> Handle {
        let value = self.heap.number(number);
        self.hold(value)
    }

    pub fn data(&mut self, constructor: ConstantId, fields: &[Handle]) -> Handle {
        let value = self.heap.data(constructor, &self.values(fields));
        self.hold(value)
    }

    pub fn code_of(&mut self, code: Code) -> Handle {
        self.hold(Value::code(code))
    }

    pub fn undefined(&mut self) -> Handle {
        self.hold_thunk(stubs::UNDEFINED, &[])
    }

    pub fn application(&mut self, function: Handle, argument: Handle) -> Handle {
        self.hold_thunk(stubs::APPLICATION, &[function, argument])
    }

    /// The value, with all of it evaluated as soon as any is.
    pub fn deep(&mut self, value: Handle) -> Handle {
        let deepen = self.hold(Value::function(stubs::DEEPEN));
        self.application(deepen, value)
    }

    /// A function that picks one of the results by its argument. With one result it is lazy.
    pub fn table(&mut self, results: &[Handle]) -> Handle {
        let (function, captured) = match self.values(results)[..] {
            [only] => (stubs::CONSTANT, only),
            ref all => (stubs::TABLE, self.heap.record(all)),
        };
        let closure = Value::closure(function, self.heap.allocate(&[captured]));
        self.hold(closure)
    }

    /// Evaluates the value to its outermost constructor. False if it has no solution.
    pub fn evaluate(&mut self, context: &mut Context, value: Handle) -> Outcome<bool> {
        if !self.heap.follow(self.handles[value.0]).is_thunk() {
            return Ok(true);
        }
        (self.level, self.base) = (Level::default(), 0);
        self.outer_levels.clear();
        self.frames.clear();
        self.reserve_stack(context.program);
        self.set(0, self.handles[value.0]);
        self.address = context.program.functions[stubs::HALT.0 as usize].entry;
        Ok(self.run(context)?.is_some())
    }

    /// Backtracks into the last evaluation, whose value then holds its next solution.
    pub fn next_solution(&mut self, context: &mut Context) -> Outcome<bool> {
        match self.fail(context.program) {
            Flow::Continue | Flow::Unbroken => Ok(self.run(context)?.is_some()),
            Flow::Halt | Flow::Exhausted => Ok(false),
        }
    }

    /// Whether backtracking has anything left to try.
    pub fn has_choices(&self) -> bool {
        self.level.choice != Value::NIL
    }

    /// After a [`Fault::Call`](super::Fault::Call): the function, and the list of its evaluated arguments.
    pub fn request(&mut self, program: &Program) -> Option<(ConstantId, Handle)> {
        let Instruction::Primitive { operands, .. } = program.code[self.address as usize] else {
            return None;
        };
        let &[function, arguments] = program.list(operands) else { return None };
        Some((ConstantId(self.get(function).as_small()? as u32), self.hold(self.get(arguments))))
    }

    /// Goes on from a call with the list of its results, and without the handles since the mark.
    pub fn reply(&mut self, context: &mut Context, results: Handle, mark: Mark) -> Outcome<bool> {
        if let Instruction::Primitive { to, .. } = context.program.code[self.address as usize] {
            self.set(to, self.handles[results.0]);
            self.address += 1;
        }
        self.release(mark);
        Ok(self.run(context)?.is_some())
    }

    pub fn inspect(&mut self, value: Handle) -> Inspected {
        let value = self.heap.follow(self.handles[value.0]);
        if let Some(constructor) = value.as_constructor() {
            let fields = self.heap.fields_range(value, 0);
            return Inspected::Data(constructor, fields.map(|at| self.hold(self.heap.words[at])).collect());
        }
        let number = self.heap.as_number(value).map(Inspected::Number);
        number.or(value.as_code().map(Inspected::Code)).unwrap_or(Inspected::Opaque)
    }

    /// The text of a fully evaluated string.
    pub fn text(&self, string: Handle) -> String {
        self.heap.text(self.handles[string.0])
    }
}
