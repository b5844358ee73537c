//! The instructions, and the rarer cases of others, that the inner loop leaves to be run one at a
//! time. Their operands are evaluated by then.

use super::heap::Header;
use super::search::ROOT_STAMP;
use super::{Context, Fault, Flow, Machine, Outcome, Value, ill_typed};
use crate::budget::cost;
use crate::bytecode::{Address, FunctionId, Instruction, Literal, Operator, Register};
use crate::term::{Arguments, Code, ConstantId, Kind};
use smallvec::SmallVec;

impl Machine {
    pub(super) fn step(&mut self, context: &mut Context) -> Outcome<Flow> {
        use Instruction::*;
        let (terms, program) = (&mut *context.terms, &mut *context.program);
        let small = |n: i32| Value::small(n.into()).unwrap_or(Value::UNIT);
        let instruction = program.code[self.address as usize];
        if let Quote { .. }
        | Select { .. }
        | Match { .. }
        | NextMatch { .. }
        | Commit { .. }
        | Search
        | Resume
        | Yield { .. } = instruction
        {
            terms.charge(cost::META_INSTRUCTION)?;
        }
        let (to, value) = match instruction {
            Literal { to, literal } => (to, self.literal(context, literal)?),
            Global { to, function } => (to, self.global(function)),
            Arithmetic { operator, wraps, to, left, right } => {
                (to, self.heap.calculate(terms, operator, wraps, self.get(left), self.get(right))?)
            }
            AddSmall { wraps, to, left, right } => {
                (to, self.heap.calculate(terms, Operator::Add, wraps, self.get(left), small(right))?)
            }
            Compare { relation, left, right, otherwise } => {
                let order = self.heap.compare(self.get(left), self.get(right))?;
                return Ok(self.go_on_if(relation.holds(order), otherwise));
            }
            CompareSmall { relation, left, right, otherwise } => {
                let order = self.heap.compare(self.get(left), small(right))?;
                return Ok(self.go_on_if(relation.holds(order), otherwise));
            }
            Primitive { primitive, to, operands } => {
                let mut values = SmallVec::<[Value; 4]>::new();
                program.list(operands).iter().for_each(|&each| values.push(self.get(each)));
                (to, self.primitive(context, primitive, &values)?)
            }
            Quote { to, template, holes } => {
                let mut values = Arguments::new();
                let scope = self.aligned(terms, program.list(holes), &mut values)?;
                let term = program.templates[template as usize].fill(terms, &values)?;
                (to, Value::code(Code { term, scope }))
            }
            Fresh { to, name } => {
                let variable = terms.fresh_variable(name);
                (to, Value::code(Code::closed(terms.node(Kind::Free(variable)))))
            }
            Raise { literal } => {
                let message = self.literal(context, literal)?;
                return Err(Fault::Error(self.heap.text(message)));
            }
            Deepen { value } => return Ok(self.deepen(value)),
            Select { selection, code, first } => {
                let (selection, first) = (&program.selections[selection as usize], self.get(first).integer());
                let clause = selection.index.next_clause(terms, self.code(code)?.term, first as u32)?;
                let clause = clause.map_or(selection.targets.len() - 1, |clause| clause as usize);
                return Ok(self.go_on_if(false, selection.targets[clause]));
            }
            Match { site, window, otherwise } => {
                let found = self.first_match(context, site, window)?;
                return Ok(self.go_on_if(found, otherwise));
            }
            Commit { window, alternative } => return self.commit(program, window, alternative),
            NextMatch { site, window, found } => return self.next_match(context, site, window, found),
            Fork { alternative } => return self.fork(program, alternative),
            Fail => return Ok(self.fail(program)),
            Search => return self.open_search(),
            Resume => return self.resume(program),
            Yield { value } => return self.hand_out(context, value),
            Underflow => return Ok(self.underflow(program)),
            Update => {
                let (thunk, value) = (self.get(0), self.get(1));
                self.change_thunk(thunk, Header::EVALUATED, value);
                self.calls(program, |calls| calls.give_back(value));
                return Ok(Flow::Continue);
            }
            Compile { .. } => return self.compile_if_needed(context).map(|()| Flow::Continue),
            Run => {
                let (code, at) = (self.code(0)?, self.get(1).integer() as u32);
                let term = terms.rescope(code, crate::term::Scope::EMPTY)?;
                let function = context.host.load(terms, program, term, at)?;
                return Ok(self.go_on_if(false, program.functions[function.0 as usize].entry));
            }
            Halt => return Ok(Flow::Halt),
            _ => return Err(ill_typed()),
        };
        self.set(to, value);
        self.address += 1;
        Ok(Flow::Continue)
    }

    pub(super) fn go_on_if(&mut self, holds: bool, otherwise: Address) -> Flow {
        self.address = if holds { self.address + 1 } else { otherwise };
        Flow::Continue
    }

    pub(super) fn compile_if_needed(&mut self, context: &mut Context) -> Outcome<()> {
        if let Instruction::Compile { function } = context.program.code[self.address as usize] {
            context.host.compile(context.terms, context.program, function)?;
            self.address = context.program.functions[function.0 as usize].entry;
        }
        Ok(())
    }

    /// Top-level values are older than every search, so their choices belong to the outermost.
    pub(super) fn global(&mut self, function: FunctionId) -> Value {
        *self.globals.entry(function).or_insert_with(|| self.heap.thunk(function, ROOT_STAMP, &[]))
    }

    fn literal(&mut self, context: &mut Context, literal: u32) -> Outcome<Value> {
        Ok(match &context.program.literals[literal as usize] {
            Literal::Number(number) => self.heap.number(number),
            Literal::String(codes) => {
                context.terms.charge(codes.len() as u64)?;
                self.heap.list(codes.iter().map(|&code| Value::char(code)))
            }
        })
    }

    /// Moves on to the next part of the value, from the left. The instruction then runs again.
    fn deepen(&mut self, register: Register) -> Flow {
        let (value, mut pending) = (self.get(register), self.get(register + 1));
        let count = if value.as_constructor().is_some() { self.heap.header(value).fields() } else { 0 };
        for n in (1..count).rev() {
            pending = self.heap.data(ConstantId::CONS, &[self.heap.field(value, n), pending]);
        }
        let (next, pending) = match count {
            0 if pending == Value::NIL => return self.go_on_if(true, 0),
            0 => (self.heap.field(pending, 0), self.heap.field(pending, 1)),
            _ => (self.heap.field(value, 0), pending),
        };
        self.set(register, next);
        self.set(register + 1, pending);
        Flow::Continue
    }
}
