//! The normaliser's cells and environments, and their copying collector.

use crate::term::{Index, TermId};

/// An environment up to this length is only a list.
const SHORT: u32 = 16;
/// The length of a binding that has been copied, to its `outer`.
const MOVED: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub(super) struct CellId(u32);

#[derive(Clone, Copy)]
pub(super) struct Environment(u32);

impl Environment {
    pub const EMPTY: Self = Self(0);
}

/// A number of binders, counted from the outside.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Level(pub u32);

#[derive(Clone, Copy)]
pub(super) enum State {
    Delayed(TermId, Environment),
    /// It keeps nothing alive meanwhile.
    Running,
    /// Evaluated to that other cell.
    Forward(CellId),
    Lambda(TermId, Environment),
    /// A leaf, a `let` or a `case`.
    Rigid(TermId, Environment),
    Variable(Level),
    Stuck(CellId, CellId),
    /// Copied by the collection in progress.
    Moved(CellId),
}

#[derive(Clone, Copy)]
pub(super) struct Cell {
    pub state: State,
    /// The normal form, and the depth that it was read back at.
    pub normal: Option<(TermId, Level)>,
}

/// A link of an environment. The jumps form a skew-binary list, so a lookup is logarithmic.
#[derive(Clone, Copy)]
struct Binding {
    value: CellId,
    outer: Environment,
    jump: Environment,
    length: u32,
}

#[derive(Default)]
pub(super) struct Graph {
    cells: Vec<Cell>,
    /// Environments are numbered from 1.
    bindings: Vec<Binding>,
}

impl std::ops::Index<CellId> for Graph {
    type Output = Cell;

    #[inline(always)]
    fn index(&self, cell: CellId) -> &Cell {
        &self.cells[cell.0 as usize]
    }
}

impl std::ops::IndexMut<CellId> for Graph {
    #[inline(always)]
    fn index_mut(&mut self, cell: CellId) -> &mut Cell {
        &mut self.cells[cell.0 as usize]
    }
}

impl Graph {
    pub fn count(&self) -> usize {
        self.cells.len() + self.bindings.len()
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.cells[..]) + size_of_val(&self.bindings[..])
    }

    #[inline(always)]
    pub fn cell(&mut self, state: State) -> CellId {
        self.cells.push(Cell { state, normal: None });
        CellId(self.cells.len() as u32 - 1)
    }

    #[inline(always)]
    fn binding(&self, environment: Environment) -> Option<&Binding> {
        self.bindings.get(environment.0.wrapping_sub(1) as usize)
    }

    #[inline(always)]
    fn length(&self, environment: Environment) -> u32 {
        self.binding(environment).map_or(0, |binding| binding.length)
    }

    #[inline(always)]
    pub fn bind(&mut self, outer: Environment, value: CellId) -> Environment {
        let length = self.length(outer) + 1;
        let jump = if length > SHORT { self.jump_over(outer).unwrap_or(outer) } else { outer };
        self.bindings.push(Binding { value, outer, jump, length });
        Environment(self.bindings.len() as u32)
    }

    /// Where the next two jumps lead, if they are of one size.
    #[inline(never)]
    fn jump_over(&self, outer: Environment) -> Option<Environment> {
        let parent = self.binding(outer)?;
        let near = self.binding(parent.jump)?;
        (parent.length - near.length == near.length - self.length(near.jump)).then_some(near.jump)
    }

    #[inline(always)]
    pub fn look_up(&self, environment: Environment, Index(index): Index) -> CellId {
        let at = |environment: Environment| &self.bindings[environment.0 as usize - 1];
        let mut binding = at(environment);
        let length = binding.length - index;
        while binding.length > length {
            let jumps = index > SHORT && self.length(binding.jump) >= length;
            binding = at(if jumps { binding.jump } else { binding.outer });
        }
        binding.value
    }
}

/// Copies what the roots lead to from one graph to another.
pub(super) struct Copier<'a> {
    from: &'a mut Graph,
    to: &'a mut Graph,
}

impl<'a> Copier<'a> {
    pub fn new(from: &'a mut Graph, to: &'a mut Graph) -> Self {
        to.cells.clear();
        to.bindings.clear();
        Self { from, to }
    }

    pub fn cell(&mut self, mut id: CellId) -> CellId {
        let first = id;
        let new = loop {
            match self.from[id].state {
                State::Moved(new) => break new,
                State::Forward(value) => id = value,
                _ => {
                    self.to.cells.push(self.from[id]);
                    break CellId(self.to.cells.len() as u32 - 1);
                }
            }
        };
        (self.from[first].state, self.from[id].state) = (State::Moved(new), State::Moved(new));
        new
    }

    pub fn environment(&mut self, environment: Environment) -> Environment {
        let Some(old) = self.from.bindings.get_mut(environment.0.wrapping_sub(1) as usize) else {
            return environment;
        };
        if old.length != MOVED {
            self.to.bindings.push(*old);
            (old.length, old.outer) = (MOVED, Environment(self.to.bindings.len() as u32));
        }
        old.outer
    }

    /// Copies all that the copies so far lead to.
    pub fn scan(&mut self) {
        let (mut cells, mut bindings) = (0, 0);
        while cells + bindings < self.to.count() {
            while let Some(&Cell { state, .. }) = self.to.cells.get(cells) {
                self.to.cells[cells].state = match state {
                    State::Delayed(term, environment) => State::Delayed(term, self.environment(environment)),
                    State::Lambda(term, environment) => State::Lambda(term, self.environment(environment)),
                    State::Rigid(term, environment) => State::Rigid(term, self.environment(environment)),
                    State::Stuck(function, argument) => {
                        State::Stuck(self.cell(function), self.cell(argument))
                    }
                    _ => state,
                };
                cells += 1;
            }
            while let Some(&Binding { value, outer, jump, length }) = self.to.bindings.get(bindings) {
                let (value, outer, jump) =
                    (self.cell(value), self.environment(outer), self.environment(jump));
                self.to.bindings[bindings] = Binding { value, outer, jump, length };
                bindings += 1;
            }
        }
    }

    /// After the scan: where the cell is, unless nothing leads to it.
    pub fn survivor(&self, cell: CellId) -> Option<CellId> {
        if let State::Moved(new) = self.from[cell].state { Some(new) } else { None }
    }
}
