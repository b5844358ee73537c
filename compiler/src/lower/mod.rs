//! From the tree to bytecode, one function at a time, when it is first called.

mod bindings;
mod builtin;
mod callee;
mod code;
mod core;
mod emit;
mod expression;
mod generate;
mod patterns;
mod steps;
mod units;

pub use builtin::primitive_arity;
pub use units::{Job, RunSite, StepSite, Units, World};

use self::core::{Core, CoreId, Cores, Variable};
use crate::diagnostic::Span;
use crate::environment::Environment;
use crate::error::Result;
use crate::ground::Assignment;
use crate::tree::{LocalId, Tree};
use crate::types::{Type, Typing};
use hashbrown::{HashMap, HashSet};
use squiggol_vm::budget::cost;
use squiggol_vm::bytecode::{FunctionId, Literal, Program};
use squiggol_vm::term::{Terms, TypeId};

/// Only polymorphic recursion calls a function at more types than this.
const FREE_SPECIALISATIONS: u32 = 1000;
const BYTES_A_CORE: usize = 200;

pub struct Lowering<'a> {
    env: &'a Environment,
    tree: &'a Tree,
    typing: &'a Typing,
    terms: &'a mut Terms,
    program: &'a mut Program,
    units: &'a mut Units,
    world: World,
    cores: Cores,
    types: Assignment,
    locals: HashMap<LocalId, Variable>,
    /// For each variable of the open blocks, the types that it has been asked for at.
    demands: HashMap<LocalId, Vec<(Vec<TypeId>, Variable)>>,
    /// The parameters of pattern variables that stand for binders of the matched code.
    binder_parameters: HashSet<(LocalId, usize)>,
    /// The innermost named function.
    rule: Option<squiggol_vm::symbol::Symbol>,
}

impl<'a> Lowering<'a> {
    pub fn new(
        (env, tree, typing): (&'a Environment, &'a Tree, &'a Typing),
        terms: &'a mut Terms,
        program: &'a mut Program,
        units: &'a mut Units,
        world: World,
    ) -> Self {
        Self {
            env,
            tree,
            typing,
            terms,
            program,
            units,
            world,
            cores: Cores::default(),
            types: Assignment::default(),
            locals: HashMap::new(),
            demands: HashMap::new(),
            binder_parameters: HashSet::new(),
            rule: None,
        }
    }

    /// Gives a declared function its instructions.
    pub fn compile(mut self, function: FunctionId, job: &Job) -> Result<()> {
        let (parameters, body) = match *job {
            Job::Binding { binding, ref scheme, ref types, .. } => {
                self.types.assign(&self.typing.store, &scheme.parameters, types);
                self.cores.span = self.tree[binding].span;
                self.function(self.tree.parameter_clauses(binding), Some(binding))?
            }
            Job::Expression { expr, .. } => (Vec::new(), self.expr(expr)?),
            Job::Action { expr, .. } => {
                self.cores.span = self.tree[expr].span;
                let mut action = self.expr(expr)?;
                // The shared value would hold on to every step that has been performed.
                if let Core::Global(function) = self.cores[action] {
                    action = self.cores.call(function, Vec::new());
                }
                (Vec::new(), self.prelude_call("runIO", &[], vec![action])?)
            }
        };
        if !self.units.awaited.is_empty() {
            return Ok(());
        }
        generate::function(&self.cores, self.program, self.units, function, &parameters, body);
        // Generating code is otherwise free, so that a first call costs little more than later ones.
        if let Job::Binding { binding, .. } = *job
            && self.units.count_compilation(binding, self.world) > FREE_SPECIALISATIONS
        {
            self.terms.budget.take(self.cores.count() * BYTES_A_CORE);
            self.terms.charge(self.cores.count() as u64 * cost::RESPECIALISED_NODE)?;
        }
        Ok(())
    }

    fn ground(&mut self, types: &[Type]) -> Vec<TypeId> {
        types.iter().map(|&ty| self.types.complete(&self.typing.store, self.terms, ty)).collect()
    }

    fn at<T>(&mut self, span: Span, inside: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let outer = std::mem::replace(&mut self.cores.span, span);
        let result = crate::deeper(|| inside(self));
        self.cores.span = outer;
        result
    }

    fn add_literal(&mut self, literal: Literal) -> u32 {
        self.program.literals.push(literal);
        self.program.literals.len() as u32 - 1
    }

    fn raise(&mut self, message: &str) -> CoreId {
        let literal = self.add_literal(Literal::String(message.chars().map(u32::from).collect()));
        self.cores.add(Core::Raise(literal))
    }

    /// Evaluates the value, and then goes on with a variable that holds it.
    fn strictly(
        &mut self,
        value: CoreId,
        body: impl FnOnce(&mut Self, Variable) -> Result<CoreId>,
    ) -> Result<CoreId> {
        let variable = self.cores.variable();
        let body = body(self, variable)?;
        Ok(self.cores.add(Core::Strict(variable, value, body)))
    }

    fn all_strictly(&mut self, bindings: Vec<(Variable, CoreId)>, body: CoreId) -> CoreId {
        bindings
            .into_iter()
            .rev()
            .fold(body, |body, (variable, value)| self.cores.add(Core::Strict(variable, value, body)))
    }

    fn all_lazily(&mut self, bindings: Vec<(Variable, CoreId)>, body: CoreId) -> CoreId {
        bindings.into_iter().rev().fold(body, |body, (variable, value)| {
            let value = self.cores.delay(value);
            self.cores.add(Core::Let(variable, value, body))
        })
    }
}
