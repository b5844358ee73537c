//! Normal-order normalisation of untyped terms, by lazy evaluation into closures. Only the result
//! is interned.

use super::{Arguments, Index, Kind, Substitution, TermId, Terms};
use crate::budget::{Limit, Metered, Walk};

impl Terms {
    /// The β-normal form of a closed term, if it has one.
    pub fn normalise(&mut self, term: TermId) -> Metered<TermId> {
        let outermost = Binding { value: CellId(0), outer: Environment(0), jump: Environment(0), length: 0 };
        let mut normaliser = Normaliser {
            terms: self,
            cells: Vec::new(),
            bindings: vec![outermost],
            stack: Vec::new(),
            charged: 0,
        };
        let root = normaliser.cell(State::Delayed(term, Environment(0)));
        let result = normaliser.read_back(root, Level(0));
        self.budget.scratch_bytes -= normaliser.charged;
        result
    }

    /// The term with every η-redex contracted, and its names kept.
    pub fn eta_reduce(&mut self, term: TermId) -> Metered<TermId> {
        self.substitute(term, &mut EtaReduce)
    }
}

struct EtaReduce;

impl Substitution for EtaReduce {
    fn touches(&self, terms: &Terms, term: TermId, _: u32) -> bool {
        terms.facts(term).size > 2
    }

    fn replace(&mut self, _: &mut Terms, _: TermId, _: u32) -> Metered<Option<TermId>> {
        Ok(None)
    }

    fn contracts(&self) -> bool {
        true
    }
}

#[derive(Clone, Copy)]
struct CellId(u32);

#[derive(Clone, Copy, PartialEq)]
struct Environment(u32);

/// A bound variable, as the number of binders outside its own.
#[derive(Clone, Copy, PartialEq)]
struct Level(u32);

#[derive(Clone, Copy)]
enum State {
    Delayed(TermId, Environment),
    /// Evaluated to that other cell.
    Forward(CellId),
    /// A lambda, a leaf, a `let` or a `case`.
    Closure(TermId, Environment),
    Variable(Level),
    Stuck(CellId, CellId),
}

struct Cell {
    state: State,
    /// The normal form, and the depth that it was read back at.
    normal: Option<(TermId, Level)>,
}

/// A link of an environment. The jumps form a skew-binary list, so a lookup is logarithmic.
#[derive(Clone, Copy)]
struct Binding {
    value: CellId,
    outer: Environment,
    jump: Environment,
    length: u32,
}

enum Frame {
    Argument(CellId),
    Update(CellId),
}

struct Normaliser<'a> {
    terms: &'a mut Terms,
    cells: Vec<Cell>,
    bindings: Vec<Binding>,
    stack: Vec<Frame>,
    charged: usize,
}

impl Walk for Normaliser<'_> {
    fn terms(&mut self) -> &mut Terms {
        self.terms
    }
}

impl Normaliser<'_> {
    fn cell(&mut self, state: State) -> CellId {
        self.cells.push(Cell { state, normal: None });
        CellId(self.cells.len() as u32 - 1)
    }

    fn bind(&mut self, outer: Environment, value: CellId) -> Environment {
        let parent = self.bindings[outer.0 as usize];
        let near = self.bindings[parent.jump.0 as usize];
        let far = self.bindings[near.jump.0 as usize];
        let jump = if parent.length - near.length == near.length - far.length { near.jump } else { outer };
        self.bindings.push(Binding { value, outer, jump, length: parent.length + 1 });
        Environment(self.bindings.len() as u32 - 1)
    }

    fn look_up(&self, environment: Environment, Index(index): Index) -> CellId {
        let mut binding = self.bindings[environment.0 as usize];
        let length = binding.length - index;
        while binding.length > length {
            let jump = self.bindings[binding.jump.0 as usize];
            binding = if jump.length >= length { jump } else { self.bindings[binding.outer.0 as usize] };
        }
        binding.value
    }

    fn delay(&mut self, term: TermId, environment: Environment) -> CellId {
        match self.terms.kind(term) {
            Kind::Bound(index) => self.look_up(environment, index),
            _ => self.cell(State::Delayed(term, environment)),
        }
    }

    fn step(&mut self) -> Metered<()> {
        if !self.terms.budget.spend(1) {
            return Ok(());
        }
        if self.cells.len().max(self.bindings.len()) > 1 << 31 {
            return Err(Limit::Memory);
        }
        let bytes =
            size_of_val(&self.cells[..]) + size_of_val(&self.bindings[..]) + size_of_val(&self.stack[..]);
        self.terms.budget.scratch_bytes = self.terms.budget.scratch_bytes - self.charged + bytes;
        self.charged = bytes;
        self.terms.check_limits()
    }

    /// The cell that holds the weak head normal form.
    fn force(&mut self, mut cell: CellId) -> Metered<CellId> {
        loop {
            let (term, environment) = match (self.cells[cell.0 as usize].state, self.stack.last()) {
                (State::Forward(value), _) => {
                    cell = value;
                    continue;
                }
                (State::Delayed(term, environment), _) => {
                    self.stack.push(Frame::Update(cell));
                    (term, environment)
                }
                (_, None) => return Ok(cell),
                (_, Some(&Frame::Update(delayed))) => {
                    self.stack.pop();
                    self.cells[delayed.0 as usize].state = State::Forward(cell);
                    continue;
                }
                (State::Closure(term, environment), _)
                    if matches!(self.terms.kind(term), Kind::Lambda(..)) =>
                {
                    (term, environment)
                }
                (_, Some(&Frame::Argument(argument))) => {
                    self.stack.pop();
                    cell = self.cell(State::Stuck(cell, argument));
                    continue;
                }
            };
            cell = self.reduce(term, environment)?;
        }
    }

    /// Takes β-steps with the arguments on the stack, until the head is no redex.
    fn reduce(&mut self, mut term: TermId, mut environment: Environment) -> Metered<CellId> {
        loop {
            self.step()?;
            match (self.terms.kind(term), self.stack.last()) {
                (Kind::Apply(function, argument), _) => {
                    let argument = self.delay(argument, environment);
                    self.stack.push(Frame::Argument(argument));
                    term = function;
                }
                (Kind::Lambda(_, body), Some(&Frame::Argument(argument))) => {
                    self.stack.pop();
                    (term, environment) = (body, self.bind(environment, argument));
                }
                (Kind::Bound(index), _) => return Ok(self.look_up(environment, index)),
                _ => return Ok(self.cell(State::Closure(term, environment))),
            }
        }
    }

    fn read_back(&mut self, cell: CellId, depth: Level) -> Metered<TermId> {
        if let State::Delayed(term, _) = self.cells[cell.0 as usize].state
            && self.terms.facts(term).loose_range == 0
            && !self.terms.facts(term).has_redex()
        {
            return Ok(term);
        }
        let cell = self.force(cell)?;
        if let Some((term, at)) = self.cells[cell.0 as usize].normal
            && (at == depth || self.terms.facts(term).loose_range == 0)
        {
            return Ok(term);
        }
        let term = self.descend(|this| this.read_back_value(cell, depth))?;
        self.cells[cell.0 as usize].normal = Some((term, depth));
        Ok(term)
    }

    fn read_back_value(&mut self, cell: CellId, depth: Level) -> Metered<TermId> {
        match self.cells[cell.0 as usize].state {
            State::Variable(level) => Ok(self.terms.bound(depth.0 - 1 - level.0)),
            State::Stuck(function, argument) => {
                let (function, argument) =
                    (self.read_back(function, depth)?, self.read_back(argument, depth)?);
                self.terms.apply(function, &[argument])
            }
            State::Closure(term, environment) => self.read_back_children(term, environment, depth),
            State::Delayed(..) | State::Forward(_) => unreachable!("the cell was forced"),
        }
    }

    fn read_back_children(
        &mut self,
        term: TermId,
        environment: Environment,
        depth: Level,
    ) -> Metered<TermId> {
        let children = self.terms.children(term);
        let (mut parts, mut inner, mut bound) = (Arguments::new(), environment, 0);
        for &(child, binders) in &children {
            if binders != bound {
                (inner, bound) = (environment, binders);
                for level in depth.0..depth.0 + binders {
                    let variable = self.cell(State::Variable(Level(level)));
                    inner = self.bind(inner, variable);
                }
            }
            let child = self.delay(child, inner);
            parts.push(self.read_back(child, Level(depth.0 + binders))?);
        }
        if let Kind::Form(shape, _) = self.terms.kind(term)
            && matches!(self.terms.kind(children[0].0), Kind::Bound(_))
            && let Some(result) = self.terms.take_tuple_apart(shape, &parts)?
        {
            return Ok(result);
        }
        Ok(self.terms.with_children(term, &parts))
    }
}
