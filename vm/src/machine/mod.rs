//! The lazy, backtracking machine that runs object programs and meta programs alike.
//!
//! It is stackless: its frames are data, and it works in slices, between which it collects garbage
//! and checks the limits.

mod arithmetic;
mod call;
mod collect;
mod continuation;
mod export;
mod foreign;
mod handle;
mod heap;
mod inert;
mod interpret;
mod journal;
mod matching;
mod memo;
mod path;
mod primitives;
mod quick;
mod reflection;
mod search;
mod step;
mod syntax;
mod tour;
mod value;

pub use collect::Pace;
pub use handle::{Handle, Inspected, Mark};
pub use journal::{Event, Refusal};
pub use matching::Unsolved;
pub(crate) use quick::Quick;
pub use value::Value;

use crate::budget::Limit;
use crate::bytecode::{Address, FunctionId, Program, Register};
use crate::matcher::Matcher;
use crate::symbolic::Definitions;
use crate::term::{Arguments, Code, ConstantId, Scope, Standard, TermId, Terms, TypeId};
use hashbrown::HashMap;
use heap::Heap;
use interpret::Exit;
use search::Level;

/// How many calls the machine makes between two looks at the heap and the limits.
const SLICE: u64 = 2048;
/// A slice ends early when its primitives have allocated this much.
const SLICE_BYTES: usize = 1 << 20;
/// Addresses have 32 bits.
const MOST_BYTES: usize = 24 << 30;

/// What the machine needs of the compiler.
pub trait Host: Definitions {
    /// Gives a declared function its instructions.
    fn compile(&mut self, terms: &mut Terms, program: &mut Program, function: FunctionId) -> Outcome<()>;

    /// Checks code against what a call of `run` expects, and makes it a function of no arguments.
    fn load(
        &mut self,
        terms: &mut Terms,
        program: &mut Program,
        code: TermId,
        at: u32,
    ) -> Outcome<FunctionId>;

    /// The type that a call of `run` expects.
    fn type_of_run(&self, at: u32) -> TypeId;

    fn show(&mut self, terms: &mut Terms, code: TermId) -> Outcome<String>;

    /// The types of a constructor's fields, in a value of the given type.
    fn field_types(&mut self, terms: &mut Terms, constructor: ConstantId, ty: TypeId) -> Vec<TypeId>;

    /// What the program's declarations say about some code. `Calc.Reflect` has the questions.
    fn answer(&mut self, terms: &mut Terms, question: &str, about: TermId) -> Outcome<Vec<TermId>>;

    /// `None` if the code has no type.
    fn type_of(&mut self, terms: &mut Terms, code: TermId) -> Outcome<Option<String>>;

    fn standard(&mut self, terms: &mut Terms) -> Standard;

    fn write(&mut self, character: char) -> Outcome<()>;
}

pub struct Context<'a> {
    pub terms: &'a mut Terms,
    pub program: &'a mut Program,
    pub host: &'a mut dyn Host,
    pub pace: Option<Pace>,
}

/// Why the machine stopped without an answer.
#[derive(Clone, PartialEq, Debug)]
pub enum Fault {
    Limit(Limit),
    /// The program called `error`, or did something that amounts to it.
    Error(String),
    /// The host refused, and knows why.
    Host,
    /// The machine waits for [`Machine::reply`].
    Call,
}

pub type Outcome<T> = Result<T, Fault>;

impl From<Limit> for Fault {
    fn from(limit: Limit) -> Self {
        Fault::Limit(limit)
    }
}

/// A rule can put code of one type where another is expected, and only `run` checks that.
fn ill_typed() -> Fault {
    Fault::Error("a value has the wrong type for this operation".into())
}

/// Where a caller goes on.
#[derive(Clone, Copy)]
struct Frame {
    address: Address,
    base: u32,
}

#[derive(Default)]
pub struct Machine {
    heap: Heap,
    stack: Vec<Value>,
    frames: Vec<Frame>,
    address: Address,
    base: usize,
    /// The innermost search.
    level: Level,
    outer_levels: Vec<Level>,
    /// Counts choice points, to date thunks.
    epoch: u64,
    generations: u64,
    globals: HashMap<FunctionId, Value>,
    handles: Vec<Value>,
    /// What survived the last full collection.
    live_bytes: usize,
    /// The slices that have begun under a [`Pace`].
    slices: u64,
    scratch: Vec<Value>,
    matcher: Matcher,
    /// Room for the stages of a tour.
    stages: Vec<path::Stage>,
    /// For each rule set that has been on a tour, and all together.
    inert: HashMap<FunctionId, inert::Inert>,
    inert_bytes: usize,
    /// The last equation that was tried, and the last that had no solution.
    attempted: Option<Unsolved>,
    unsolved: Option<Unsolved>,
    refusal: Option<Refusal>,
    journal: journal::Journal,
    ticks: i64,
    /// For a table's number and some code, the handle of a value.
    cache: HashMap<(Value, TermId), usize>,
}

/// What happens after an instruction.
enum Flow {
    Continue,
    /// The next instruction must run before any collection, since a patch has no write barrier.
    Unbroken,
    Halt,
    Exhausted,
}

impl Machine {
    /// Runs until there is a value for the host, or no solution is left.
    fn run(&mut self, context: &mut Context) -> Outcome<Option<Value>> {
        loop {
            // Captures of a function that is not compiled yet are unknown to the collector.
            self.compile_if_needed(context)?;
            let slice = context.pace.map_or(SLICE, |pace| self.keep_pace(context.program, pace));
            let limit = context.terms.budget.memory_limit().min(MOST_BYTES);
            let was_tight = self.bytes() > limit;
            self.collect_if_due(context.program, limit);
            // With less room than this, nearly all time would go into collecting.
            if was_tight && self.bytes() > limit - limit / 8 {
                return Err(Limit::Memory.into());
            }
            context.terms.budget.machine_bytes = self.bytes();
            context.terms.check_limits()?;
            let ceiling = self.heap.bytes() + SLICE_BYTES;
            let mut slice = slice.min(context.terms.budget.fuel().saturating_add(1)) as i64;
            let (is_plain, mut is_unbroken) = (context.pace.is_some_and(|pace| pace.is_plain), false);
            while is_unbroken || slice > 0 && self.heap.bytes() < ceiling {
                self.reserve_stack(context.program);
                if !is_plain && !matches!(context.program.quick[self.address as usize], Quick::Plain) {
                    let before = slice;
                    let exit = self.interpret(context.program, &mut slice);
                    context.terms.charge((before - slice) as u64)?;
                    if let Exit::Pause = exit {
                        is_unbroken = false;
                        continue;
                    }
                }
                let flow = self.step(context)?;
                is_unbroken = matches!(flow, Flow::Unbroken);
                match flow {
                    Flow::Continue => slice -= 1,
                    Flow::Unbroken => continue,
                    Flow::Halt => return Ok(Some(self.get(0))),
                    Flow::Exhausted => return Ok(None),
                }
                context.terms.charge(1)?;
            }
        }
    }

    /// Leaves room for the current frame, and for a call from it to any function.
    #[inline(always)]
    fn reserve_stack(&mut self, program: &Program) {
        let needed = self.base + call::margin(program) + 1;
        if self.stack.len() < needed {
            self.stack.resize(needed + needed.min(1 << 16), Value::UNIT);
        }
    }

    /// The heap counts twice, since a collection needs room for a copy of it.
    fn bytes(&self) -> usize {
        2 * self.heap.bytes()
            + (self.stack.len() + self.frames.len() + self.handles.len()) * size_of::<Value>()
            + self.inert_bytes
            + self.stages.capacity() * size_of::<path::Stage>()
            + self.outer_levels.len() * size_of::<Level>()
    }

    #[inline]
    fn get(&self, register: Register) -> Value {
        self.stack[self.base + register as usize]
    }

    #[inline]
    fn set(&mut self, register: Register, value: Value) {
        self.stack[self.base + register as usize] = value;
    }

    fn code(&self, register: Register) -> Outcome<Code> {
        self.get(register).as_code().ok_or_else(ill_typed)
    }

    /// Brings the code in the registers into one scope.
    #[inline(always)]
    fn aligned(&self, terms: &mut Terms, registers: &[Register], into: &mut Arguments) -> Outcome<Scope> {
        let mut scope = Scope::EMPTY;
        for &register in registers {
            scope = terms.deeper_scope(scope, self.code(register)?);
        }
        for &register in registers {
            into.push(terms.rescope(self.code(register)?, scope)?);
        }
        Ok(scope)
    }

    /// The addresses of the instruction that stopped and of its callers, innermost first.
    pub fn trace(&self) -> impl Iterator<Item = Address> {
        std::iter::once(self.address).chain(self.frames.iter().rev().map(|frame| frame.address))
    }

    /// The last `letm` equation that had no solution.
    pub fn unsolved(&self) -> Option<&Unsolved> {
        self.unsolved.as_ref()
    }
}
