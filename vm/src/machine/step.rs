//! Plain instructions, run one at a time. This is what each means; the inner loop only does the common cases sooner.

use super::heap::Header;
use super::search::ROOT_STAMP;
use super::{Context, Fault, Flow, Machine, Outcome, Value, ill_typed};
use crate::budget::cost;
use crate::bytecode::{Address, FunctionId, Instruction, List, Literal, Operator, Program, Register};
use crate::term::{Arguments, Code, ConstantId, Kind, Scope};
use smallvec::SmallVec;

impl Machine {
    #[inline(always)]
    pub(super) fn step(&mut self, context: &mut Context) -> Outcome<Flow> {
        use Instruction::*;
        let (terms, program) = (&mut *context.terms, &mut *context.program);
        let instruction = program.code[self.address as usize];
        if let Some(thunk) = self.unevaluated_operand(program, instruction) {
            return self.force(program, thunk);
        }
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
            Update => return Ok(self.update()),
            _ => return self.rare_step(context, instruction),
        };
        self.set(to, value);
        Ok(self.go_on_if(true, 0))
    }

    /// The instructions that seldom run, or seldom without their quick forms.
    #[inline(never)]
    fn rare_step(&mut self, context: &mut Context, instruction: Instruction) -> Outcome<Flow> {
        use Instruction::*;
        let (terms, program) = (&mut *context.terms, &mut *context.program);
        let small = |n: i32| Value::small(n.into()).unwrap_or(Value::UNIT);
        let (to, value) = match instruction {
            Literal { to, literal } => (to, self.literal(context, literal)?),
            Global { to, function } => (to, self.global(function)),
            Fresh { to, name } => {
                let variable = terms.fresh_variable(name);
                (to, Value::code(Code::closed(terms.node(Kind::Free(variable)))))
            }
            Arithmetic { operator, wraps, to, left, right } => {
                (to, self.heap.calculate(terms, operator, wraps, self.get(left), self.get(right))?)
            }
            AddSmall { wraps, to, left, right } => {
                (to, self.heap.calculate(terms, Operator::Add, wraps, self.get(left), small(right))?)
            }
            Evaluate { .. } => return Ok(self.go_on_if(true, 0)),
            Jump { target } => return Ok(self.go_on_if(false, target)),
            Test { value, constructor, otherwise } => {
                return Ok(self.go_on_if(self.get(value).is_constructor(constructor), otherwise));
            }
            Switch { value, first, targets } => {
                let position =
                    self.get(value).as_constructor().ok_or_else(ill_typed)?.0.wrapping_sub(first.0);
                return Ok(self
                    .go_on_if(false, *program.list(targets).get(position as usize).ok_or_else(ill_typed)?));
            }
            Speculate { value, otherwise } => {
                let is_small = self.followed(value).is_small();
                return Ok(self.go_on_if(is_small, otherwise));
            }
            Compare { relation, left, right, otherwise } => {
                let order = self.heap.compare(self.get(left), self.get(right))?;
                return Ok(self.go_on_if(relation.holds(order), otherwise));
            }
            CompareSmall { relation, left, right, otherwise } => {
                let order = self.heap.compare(self.get(left), small(right))?;
                return Ok(self.go_on_if(relation.holds(order), otherwise));
            }
            Call { function, window } => {
                self.push(self.address + 1, window);
                return Ok(self.start(program, function));
            }
            TailCall { function, window } => {
                self.slide(window, program.arity(function));
                return Ok(self.start(program, function));
            }
            Apply { function, window, count } | TailApply { function, window, count } => {
                let function = self.get(function);
                if instruction.falls_through() {
                    self.push(self.address + 1, window)
                } else {
                    self.slide(window, count)
                }
                return self.apply(program, function, count);
            }
            Return { value } => {
                let value = self.followed(value);
                return if value.is_thunk() {
                    self.go_into(program, value)
                } else {
                    Ok(self.give_back(value))
                };
            }
            Raise { literal } => {
                let message = self.literal(context, literal)?;
                return Err(Fault::Error(self.heap.text(message)));
            }
            Deepen { value } => return Ok(self.deepen(value)),
            Compile { .. } => return self.compile_if_needed(context).map(|()| Flow::Continue),
            Run => {
                let (code, at) = (self.code(0)?, self.get(1).integer() as u32);
                if let Some(n) =
                    terms.small_integer(code.term, context.host.type_of_run(at)).and_then(Value::small)
                {
                    return Ok(self.give_back(n));
                }
                let term = terms.rescope(code, Scope::EMPTY)?;
                let function = context.host.load(terms, program, term, at)?;
                return Ok(self.start(program, function));
            }
            Halt => return Ok(Flow::Halt),
            _ => return Ok(self.build_value(program, instruction)),
        };
        self.set(to, value);
        Ok(self.go_on_if(true, 0))
    }

    /// The instructions that tie the knot of a recursive `let`, and their like.
    fn build_value(&mut self, program: &Program, instruction: Instruction) -> Flow {
        use Instruction::*;
        match instruction {
            Move { to, from } => self.set(to, self.get(from)),
            Load { to, value } => self.set(to, value),
            Construct { to, constructor, fields } => {
                let address = self.allocate(program, 0, &[], fields);
                self.set(to, Value::data(constructor, address));
            }
            Thunk { to, function, captures } => {
                let address = self.allocate(program, function.0, &[self.stamp()], captures);
                self.set(to, Value::thunk(address));
            }
            Closure { to, function, captures } => {
                let address = self.allocate(program, 0, &[], captures);
                self.set(to, Value::closure(function, address));
            }
            Patch { object, capture, from } => {
                let (object, value) = (self.get(object), self.get(from));
                self.heap.words[object.address() + 1 + usize::from(object.is_thunk()) + capture as usize] =
                    value;
            }
            Unpack { to, from, count } => {
                let first = self.get(from).address() + 1;
                self.load(first..first + count as usize, to);
            }
            _ => unreachable!("the others build no value"),
        }
        self.address += 1;
        Flow::Unbroken
    }

    fn allocate(&mut self, program: &Program, high: u32, first: &[Value], registers: List) -> usize {
        let registers = program.list(registers);
        let (address, fields) = self.heap.begin(Header::new(first.len() + registers.len(), high));
        let values = registers.iter().map(|&register| self.stack[self.base + register as usize]);
        std::iter::zip(fields, first.iter().copied().chain(values)).for_each(|(field, value)| *field = value);
        address
    }

    /// The first of the thunks whose values the instruction needs.
    #[inline(always)]
    fn unevaluated_operand(&mut self, program: &Program, instruction: Instruction) -> Option<Value> {
        use Instruction::*;
        let operands: &[Register] = match instruction {
            Evaluate { value }
            | Test { value, .. }
            | Switch { value, .. }
            | Deepen { value }
            | Select { code: value, .. }
            | CompareSmall { left: value, .. }
            | AddSmall { left: value, .. }
            | Apply { function: value, .. }
            | TailApply { function: value, .. } => &[value],
            Compare { left, right, .. } | Arithmetic { left, right, .. } => &[left, right],
            Primitive { operands, .. } | Quote { holes: operands, .. } => program.list(operands),
            Match { site, .. } => &program.sites[site as usize].operands,
            Run => &[0, 1],
            Resume => &[0],
            _ => return None,
        };
        operands.iter().map(|&operand| self.followed(operand)).find(|value| value.is_thunk())
    }

    /// Puts the value of an evaluated thunk in its place.
    #[inline(always)]
    fn followed(&mut self, register: Register) -> Value {
        let slot = &mut self.stack[self.base + register as usize];
        *slot = self.heap.follow(*slot);
        *slot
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
