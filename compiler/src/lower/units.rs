//! What has been declared to the machine, and where its instructions came from.

use crate::deferred::Body;
use crate::diagnostic::Span;
use crate::environment::Environment;
use crate::tree::{BindingId, ExprId, Tree};
use crate::types::Scheme;
use hashbrown::HashMap;
use squiggol_vm::bytecode::{Address, FunctionId, Program};
use squiggol_vm::symbol::Symbol;
use squiggol_vm::term::{ConstantId, TypeId};
use std::sync::Arc;

/// A program with some of its definitions replaced.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Default)]
pub struct World {
    number: u32,
    /// Whether its rules record their steps.
    pub explains: bool,
}

impl World {
    pub const ORIGINAL: World = World { number: 0, explains: false };

    pub fn explaining(self, explains: bool) -> World {
        World { explains, ..self }
    }
}

/// What to compile when a function is first called.
#[derive(Clone)]
pub enum Job {
    Binding { binding: BindingId, scheme: Arc<Scheme>, types: Vec<TypeId>, world: World },
    Expression { expr: ExprId, world: World },
    Action { expr: ExprId, world: World },
}

/// A call of `run`.
#[derive(Clone, Copy)]
pub struct RunSite {
    pub ty: TypeId,
    pub world: World,
    pub span: Span,
}

/// A place that records steps.
pub enum StepSite {
    /// A clause with a code pattern: its function's name, and those of its variables.
    Clause(Option<Symbol>, Vec<Symbol>),
    /// The start of a `letm` equation.
    Equation,
    /// Its solution, with the names of its variables.
    Solved(Vec<Symbol>),
}

#[derive(Default)]
pub struct Units {
    pub steps: Vec<StepSite>,
    pub jobs: HashMap<FunctionId, Job>,
    specialisations: HashMap<(BindingId, Vec<TypeId>, World), FunctionId>,
    /// For each world but the first, the one that it is made from, and what it changes.
    worlds: Vec<(World, ConstantId, BindingId)>,
    replaced: hashbrown::HashSet<ConstantId>,
    compilations: HashMap<(BindingId, World), u32>,
    /// The deferred bodies that lowering has met. It is tried again when they have been read.
    pub awaited: Vec<Body>,
    pub runs: Vec<RunSite>,
    /// By address.
    pub(super) spans: Vec<Option<Span>>,
    /// The closures that were compiled with each function.
    pub closures: HashMap<FunctionId, Vec<FunctionId>>,
    /// The place of each match site, and the names of its variables.
    pub sites: HashMap<u32, (Span, Vec<Symbol>)>,
}

impl Job {
    pub fn world(&self) -> World {
        let (Job::Binding { world, .. } | Job::Expression { world, .. } | Job::Action { world, .. }) = *self;
        world
    }
}

impl Units {
    pub fn declare(&mut self, program: &mut Program, arity: usize, job: Job) -> FunctionId {
        let function = program.declare(arity as u32);
        self.jobs.insert(function, job);
        function
    }

    pub fn specialise(
        &mut self,
        tree: &Tree,
        program: &mut Program,
        binding: BindingId,
        scheme: &Arc<Scheme>,
        types: Vec<TypeId>,
        world: World,
    ) -> FunctionId {
        let key = (binding, types, world);
        if let Some(&function) = self.specialisations.get(&key) {
            return function;
        }
        let job = Job::Binding { binding, scheme: scheme.clone(), types: key.1.clone(), world };
        let function = self.declare(program, tree.parameter_clauses(binding)[0].patterns.len(), job);
        self.specialisations.insert(key, function);
        function
    }

    /// How often the binding has now been compiled in the world.
    pub fn count_compilation(&mut self, binding: BindingId, world: World) -> u32 {
        let count = self.compilations.entry((binding, world)).or_default();
        *count += 1;
        *count
    }

    pub fn replace(&mut self, world: World, global: ConstantId, binding: BindingId) -> World {
        self.worlds.push((world, global, binding));
        self.replaced.insert(global);
        World { number: self.worlds.len() as u32, ..world }
    }

    /// The definition of a function in a world.
    pub fn binding(&self, env: &Environment, global: ConstantId, mut world: World) -> Option<BindingId> {
        while world.number > 0 && self.replaced.contains(&global) {
            let (parent, changed, binding) = self.worlds[world.number as usize - 1];
            if changed == global {
                return Some(binding);
            }
            world = parent;
        }
        env.binding(global)
    }

    pub fn span(&self, address: Address) -> Option<Span> {
        *self.spans.get(address as usize)?
    }
}
