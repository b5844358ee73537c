//! Compiled programs: instructions, functions, and the tables that instructions refer to.

mod instruction;
mod liveness;
mod primitive;
mod rules;
pub mod stubs;

pub use instruction::{
    Address, FunctionId, Instruction, List, MATCH_STATE, MOST_ARGUMENTS, Operator, Register, Relation,
};
pub use primitive::Primitive;
pub use rules::{Clause, Plain, RuleSet};

use crate::machine::Quick;
use crate::matcher::{ClauseIndex, Pattern};
use crate::term::{Number, Template};
use std::ops::Range;
use std::sync::Arc;

/// Only grows. A function is declared first, and gets its instructions when it is first called.
pub struct Program {
    pub(crate) code: Vec<Instruction>,
    /// For each instruction, what the inner loop runs in its place.
    pub(crate) quick: Vec<Quick>,
    /// For each instruction, the size of its frame.
    pub(crate) frame_sizes: Vec<u32>,
    pub(crate) functions: Vec<Function>,
    /// The instructions of each compiled function, in order of address.
    extents: Vec<Range<Address>>,
    lists: Vec<u32>,
    pub(crate) largest_frame: u32,
    liveness: liveness::Cache,
    pub literals: Vec<Literal>,
    pub templates: Vec<Template>,
    pub sites: Vec<MatchSite>,
    pub selections: Vec<Selection>,
    pub rule_sets: hashbrown::HashMap<FunctionId, RuleSet>,
}

/// A frame starts with the arguments, and then the captured variables.
#[derive(Clone, Copy)]
pub(crate) struct Function {
    pub entry: Address,
    pub arity: u32,
}

pub enum Literal {
    Number(Number),
    String(Vec<u32>),
}

pub struct MatchSite {
    /// The subjects. Without a compiled pattern, then come as many patterns, and the universals.
    pub operands: Vec<Register>,
    pub subjects: usize,
    /// `None` if the patterns are known only at run time.
    pub pattern: Option<Arc<Pattern>>,
    /// For a `letm` equation, whose first pattern and subject are evaluated symbolically.
    pub is_equation: bool,
    /// For each variable, whether a solution must give it a value.
    pub needed: Vec<bool>,
    /// For each variable, whether that value must also be free of universals.
    pub required: Vec<bool>,
}

pub struct Selection {
    pub index: Arc<ClauseIndex>,
    /// The address of each clause, and last the one for when none fits.
    pub targets: Vec<Address>,
}

impl Default for Program {
    fn default() -> Self {
        let mut program = Self {
            code: Vec::new(),
            quick: Vec::new(),
            frame_sizes: Vec::new(),
            functions: Vec::new(),
            extents: Vec::new(),
            lists: Vec::new(),
            largest_frame: 0,
            liveness: liveness::Cache::default(),
            literals: Vec::new(),
            templates: Vec::new(),
            sites: Vec::new(),
            selections: Vec::new(),
            rule_sets: Default::default(),
        };
        stubs::define(&mut program);
        program
    }
}

impl Program {
    pub fn declare(&mut self, arity: u32) -> FunctionId {
        let function = FunctionId(self.functions.len() as u32);
        self.functions.push(Function { entry: 0, arity });
        self.define(function, &[Instruction::Compile { function }], arity);
        function
    }

    /// Gives the function its instructions, whose jumps count from the first. Returns its address.
    pub fn define(&mut self, function: FunctionId, instructions: &[Instruction], frame_size: u32) -> Address {
        let entry = self.code.len() as Address;
        for &(mut instruction) in instructions {
            let targets = match instruction {
                Instruction::Switch { targets, .. } => {
                    let length = self.list(targets).len();
                    &mut self.lists[targets.0 as usize + 1..][..length]
                }
                Instruction::Select { selection, .. } => &mut self.selections[selection as usize].targets,
                _ => instruction.target().map_or(&mut [][..], std::slice::from_mut),
            };
            targets.iter_mut().for_each(|target| *target += entry);
            self.code.push(instruction);
        }
        self.quicken();
        self.frame_sizes.resize(self.code.len(), frame_size);
        self.extents.push(entry..self.code.len() as Address);
        self.largest_frame = self.largest_frame.max(frame_size);
        self.functions[function.0 as usize].entry = entry;
        entry
    }

    /// A rough figure, which grows with all that is compiled.
    pub fn bytes(&self) -> usize {
        self.code.len() * (2 * size_of::<Instruction>() + 24)
            + (self.templates.len() + self.sites.len()) * 256
    }

    pub fn arity(&self, function: FunctionId) -> u32 {
        self.functions[function.0 as usize].arity
    }

    /// The function's first address, and its instructions.
    pub fn instructions(&self, function: FunctionId) -> (Address, &[Instruction]) {
        let extent = self.extent(self.functions[function.0 as usize].entry);
        (extent.start, &self.code[extent.start as usize..extent.end as usize])
    }

    fn extent(&self, address: Address) -> Range<Address> {
        self.extents[self.extents.partition_point(|extent| extent.end <= address)].clone()
    }

    pub fn new_list(&mut self, items: &[u32]) -> List {
        let list = List(self.lists.len() as u32);
        self.lists.push(items.len() as u32);
        self.lists.extend_from_slice(items);
        list
    }

    #[inline]
    pub fn list(&self, list: List) -> &[u32] {
        let start = list.0 as usize + 1;
        &self.lists[start..start + self.lists[start - 1] as usize]
    }
}
