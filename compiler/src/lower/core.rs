//! The small language between the tree and instructions: no types, no nested patterns, and every
//! thunk explicit.

use crate::diagnostic::Span;
use hashbrown::HashSet;
use squiggol_vm::bytecode::{FunctionId, Operator, Primitive, Relation};
use squiggol_vm::machine::Value;
use squiggol_vm::matcher::{ClauseIndex, Pattern};
use squiggol_vm::symbol::Symbol;
use squiggol_vm::term::{ConstantId, TermId};
use std::sync::Arc;

/// Each is bound in one place.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct Variable(u32);

#[derive(Clone, Copy)]
pub struct CoreId(u32);

/// An operand that is called lazy is an allocation: see [`Cores::delay`].
pub enum Core {
    Variable(Variable),
    Value(Value),
    Literal(u32),
    Global(FunctionId),
    /// With lazy fields.
    Construct(ConstantId, Vec<CoreId>),
    List(Vec<CoreId>),
    /// With no parameters, a thunk.
    Closure {
        parameters: Vec<Variable>,
        captures: Vec<Variable>,
        body: CoreId,
    },
    /// Does the arithmetic at once if the variables are small integers, and else makes the thunk.
    Speculate {
        variables: Vec<Variable>,
        arithmetic: CoreId,
        thunk: CoreId,
    },

    /// With lazy arguments. A call that may be blamed for an error keeps its caller's frame.
    Call {
        function: FunctionId,
        arguments: Vec<CoreId>,
        keeps_frame: bool,
    },
    Apply(CoreId, Vec<CoreId>),
    Arithmetic {
        operator: Operator,
        wraps: bool,
        operands: [CoreId; 2],
    },
    Compare(Relation, [CoreId; 2]),
    Primitive(Primitive, Vec<CoreId>),
    Quote(u32, Vec<CoreId>),
    Fresh(Symbol),

    Let(Variable, CoreId, CoreId),
    /// Binds closures.
    Recursive(Vec<(Variable, CoreId)>, CoreId),
    Strict(Variable, CoreId, CoreId),
    If([CoreId; 3]),
    /// Goes on with [`Core::Next`] if no branch fits.
    Switch {
        value: Variable,
        first: ConstantId,
        siblings: u32,
        branches: Vec<Branch>,
    },
    /// Tries each in turn, until one does not end in [`Core::Next`].
    FirstOf(Vec<CoreId>),
    /// The same for matches of one piece of code, skipping those that the index rules out.
    Select(Variable, Arc<ClauseIndex>, Vec<CoreId>),
    Next,
    /// In its body, [`Core::Next`] tries the next solution.
    Match(Box<Match>),
    /// Keeps the innermost match's other solutions for backtracking.
    Commit(CoreId),
    Fork([CoreId; 2]),
    Fail,
    Raise(u32),
}

#[derive(Clone)]
pub struct Branch {
    pub constructor: ConstantId,
    pub fields: Vec<Variable>,
    pub body: CoreId,
}

/// See `MatchSite` for the fields.
#[derive(Clone)]
pub struct Match {
    pub operands: Vec<Variable>,
    pub subjects: usize,
    /// With the term of the first pattern.
    pub pattern: Option<(Arc<Pattern>, TermId)>,
    pub is_equation: bool,
    pub needed: Vec<bool>,
    pub required: Vec<bool>,
    pub variables: Vec<Variable>,
    pub names: Vec<Symbol>,
    pub body: CoreId,
}

/// Larger arithmetic is not worth doing on the chance that it is needed.
const MOST_SPECULATED: usize = 9;

#[derive(Default)]
pub struct Cores {
    nodes: Vec<(Core, Span)>,
    variables: u32,
    /// The place of the nodes that are added now.
    pub span: Span,
}

impl std::ops::Index<CoreId> for Cores {
    type Output = Core;
    fn index(&self, id: CoreId) -> &Core {
        &self.nodes[id.0 as usize].0
    }
}

impl Cores {
    pub fn add(&mut self, core: Core) -> CoreId {
        self.nodes.push((core, self.span));
        CoreId(self.nodes.len() as u32 - 1)
    }

    pub fn count(&self) -> usize {
        self.nodes.len()
    }

    pub fn span_of(&self, id: CoreId) -> Span {
        self.nodes[id.0 as usize].1
    }

    pub fn variable(&mut self) -> Variable {
        self.variables += 1;
        Variable(self.variables)
    }

    pub fn variables(&mut self, count: usize) -> Vec<Variable> {
        (0..count).map(|_| self.variable()).collect()
    }

    pub fn mention(&mut self, variable: Variable) -> CoreId {
        self.add(Core::Variable(variable))
    }

    pub fn boolean(&mut self, truth: bool) -> CoreId {
        self.add(Core::Value(Value::boolean(truth)))
    }

    pub fn call(&mut self, function: FunctionId, arguments: Vec<CoreId>) -> CoreId {
        let arguments = self.delay_all(arguments);
        self.add(Core::Call { function, arguments, keeps_frame: false })
    }

    pub fn closure(&mut self, parameters: Vec<Variable>, body: CoreId) -> CoreId {
        let captures = self.free_variables(&parameters, body);
        self.nodes.push((Core::Closure { parameters, captures, body }, self.span_of(body)));
        CoreId(self.nodes.len() as u32 - 1)
    }

    /// The expression as something that can be allocated without evaluating anything.
    pub fn delay(&mut self, core: CoreId) -> CoreId {
        use Core::*;
        if let Variable(_)
        | Value(_)
        | Literal(_)
        | Global(_)
        | Construct(..)
        | List(_)
        | Closure { .. }
        | Speculate { .. } = self[core]
        {
            return core;
        }
        let thunk = self.closure(Vec::new(), core);
        match &self[thunk] {
            Closure { captures, .. } if self.is_cheap_arithmetic(core) => {
                self.add(Speculate { variables: captures.clone(), arithmetic: core, thunk })
            }
            _ => thunk,
        }
    }

    pub fn delay_all(&mut self, cores: Vec<CoreId>) -> Vec<CoreId> {
        cores.into_iter().map(|core| self.delay(core)).collect()
    }

    /// Whether it cannot fail or take long, once its variables are small integers.
    fn is_cheap_arithmetic(&self, core: CoreId) -> bool {
        let mut pending = vec![core];
        for _ in 0..MOST_SPECULATED {
            match pending.pop().map(|next| &self[next]) {
                None => return true,
                Some(Core::Variable(_) | Core::Value(_)) => {}
                Some(&Core::Arithmetic { operator, operands, .. }) => {
                    let divides =
                        !matches!(operator, Operator::Add | Operator::Subtract | Operator::Multiply);
                    if divides && self.as_small(operands[1]).is_none_or(|divisor| divisor <= 0) {
                        return false;
                    }
                    pending.extend(operands);
                }
                Some(_) => return false,
            }
        }
        pending.is_empty()
    }

    pub fn as_small(&self, core: CoreId) -> Option<i64> {
        if let Core::Value(value) = self[core] { value.as_small() } else { None }
    }

    /// It stops at inner closures, which know their own, so all of these together take linear time.
    fn free_variables(&self, parameters: &[Variable], body: CoreId) -> Vec<Variable> {
        let mut seen: HashSet<_> = parameters.iter().copied().collect();
        let (mut free, mut pending) = (Vec::new(), vec![body]);
        while let Some(core) = pending.pop() {
            let mut mentioned: &[Variable] = &[];
            match &self[core] {
                Core::Variable(variable) => mentioned = std::slice::from_ref(variable),
                Core::Closure { captures: variables, .. } | Core::Speculate { variables, .. } => {
                    mentioned = variables
                }
                Core::Construct(_, parts)
                | Core::List(parts)
                | Core::Call { arguments: parts, .. }
                | Core::Primitive(_, parts)
                | Core::Quote(_, parts)
                | Core::FirstOf(parts)
                | Core::Select(_, _, parts) => pending.extend(parts),
                Core::Apply(function, arguments) => pending.extend(arguments.iter().chain([function])),
                Core::Arithmetic { operands, .. } | Core::Compare(_, operands) | Core::Fork(operands) => {
                    pending.extend(operands)
                }
                Core::If(parts) => pending.extend(parts),
                Core::Let(variable, value, body) | Core::Strict(variable, value, body) => {
                    seen.insert(*variable);
                    pending.extend([body, value]);
                }
                Core::Recursive(bindings, body) => {
                    seen.extend(bindings.iter().map(|binding| binding.0));
                    pending.extend(bindings.iter().map(|binding| binding.1).chain([*body]));
                }
                Core::Switch { value, branches, .. } => {
                    mentioned = std::slice::from_ref(value);
                    seen.extend(branches.iter().flat_map(|branch| &branch.fields));
                    pending.extend(branches.iter().map(|branch| branch.body));
                }
                Core::Match(site) => {
                    mentioned = &site.operands;
                    seen.extend(&site.variables);
                    pending.push(site.body);
                }
                Core::Commit(body) => pending.push(*body),
                Core::Value(_)
                | Core::Literal(_)
                | Core::Global(_)
                | Core::Fresh(_)
                | Core::Next
                | Core::Fail
                | Core::Raise(_) => {}
            }
            free.extend(mentioned.iter().filter(|&&variable| seen.insert(variable)));
        }
        free
    }
}
