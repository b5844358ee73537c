//! Which registers an instruction may still read. The collector and choice points keep only those,
//! so a consumed list does not stay alive, and no register ever needs clearing.

use super::{Address, Instruction, MATCH_STATE, Program, Register};
use hashbrown::HashMap;
use std::ops::Range;

/// Filled on demand: few addresses are ever asked about.
#[derive(Default)]
pub(super) struct Cache {
    answers: Vec<Option<Box<[Register]>>>,
}

#[derive(Clone, PartialEq)]
struct Registers(Vec<u64>);

impl Registers {
    fn add(&mut self, registers: impl IntoIterator<Item = Register>) {
        registers.into_iter().for_each(|each| self.0[each as usize / 64] |= 1 << (each % 64));
    }

    fn remove(&mut self, registers: Range<Register>) {
        registers.for_each(|each| self.0[each as usize / 64] &= !(1 << (each % 64)));
    }

    fn join(&mut self, other: &Registers) {
        std::iter::zip(&mut self.0, &other.0).for_each(|(word, other)| *word |= other);
    }
}

impl Program {
    /// The registers that are live before the instruction, ascending.
    #[inline]
    pub(crate) fn live(&mut self, address: Address) -> &[Register] {
        if self.liveness.answers.get(address as usize).is_none_or(Option::is_none) {
            self.liveness.answers.resize(self.code.len(), None);
            self.liveness.answers[address as usize] = Some(self.analyse(address));
        }
        self.liveness.answers[address as usize].as_deref().unwrap_or_default()
    }

    /// Backward passes over the function, until its loops add nothing.
    #[cold]
    fn analyse(&self, wanted: Address) -> Box<[Register]> {
        let (extent, size) = (self.extent(wanted), self.frame_sizes[wanted as usize]);
        let none = Registers(vec![0; size as usize / 64 + 1]);
        let targets = extent.clone().flat_map(|address| self.targets(address));
        let mut at: HashMap<_, _> = targets.chain([wanted]).map(|target| (target, none.clone())).collect();
        let mut changed = true;
        while std::mem::take(&mut changed) {
            let mut live = none.clone();
            for address in extent.clone().rev() {
                self.step_back(address, &mut live, &at);
                if let Some(known) = at.get_mut(&address).filter(|known| **known != live) {
                    known.clone_from(&live);
                    changed = true;
                }
            }
        }
        let live = &at[&wanted];
        (0..size).filter(|&each| live.0[each as usize / 64] >> (each % 64) & 1 != 0).collect()
    }

    fn targets(&self, address: Address) -> Vec<Address> {
        match self.code[address as usize] {
            Instruction::Switch { targets, .. } => self.list(targets).to_vec(),
            Instruction::Select { selection, .. } => self.selections[selection as usize].targets.clone(),
            mut other => other.target().map(|target| *target).into_iter().collect(),
        }
    }

    fn step_back(&self, address: Address, live: &mut Registers, at: &HashMap<Address, Registers>) {
        use Instruction::*;
        let instruction = self.code[address as usize];
        let variables = |site: u32, window: Register| {
            window + MATCH_STATE..window + MATCH_STATE + self.sites[site as usize].needed.len() as u32
        };
        if !instruction.falls_through() {
            live.0.fill(0);
        }
        // A match writes its window only on the way to a solution.
        match instruction {
            Match { site, window, .. } => live.remove(window..variables(site, window).end),
            NextMatch { site, window, found } => {
                let mut then = at[&found].clone();
                then.remove(variables(site, window));
                live.join(&then);
            }
            _ => {}
        }
        if !matches!(instruction, NextMatch { .. }) {
            self.targets(address).iter().for_each(|target| live.join(&at[target]));
        }
        live.remove(written(instruction));
        self.add_read(instruction, live);
    }

    fn add_read(&self, instruction: Instruction, live: &mut Registers) {
        use Instruction::*;
        match instruction {
            Move { from, .. } | Unpack { from, .. } => live.add([from]),
            Construct { fields: list, .. }
            | Thunk { captures: list, .. }
            | Closure { captures: list, .. }
            | Primitive { operands: list, .. }
            | Quote { holes: list, .. } => live.add(self.list(list).iter().copied()),
            Patch { object, from, .. } => live.add([object, from]),
            Evaluate { value }
            | Test { value, .. }
            | Switch { value, .. }
            | Speculate { value, .. }
            | Return { value }
            | Yield { value } => live.add([value]),
            Compare { left, right, .. } | Arithmetic { left, right, .. } => live.add([left, right]),
            CompareSmall { left, .. } | AddSmall { left, .. } => live.add([left]),
            Call { function, window } | TailCall { function, window } => {
                live.add(window..window + self.arity(function));
            }
            Apply { function, window, count } | TailApply { function, window, count } => {
                live.add((window..window + count).chain([function]));
            }
            Deepen { value } => live.add([value, value + 1]),
            Select { code, first, .. } => live.add([code, first]),
            Match { site, .. } => live.add(self.sites[site as usize].operands.iter().copied()),
            Commit { window, .. } | NextMatch { window, .. } => live.add(window..window + MATCH_STATE),
            Compile { function } => live.add(0..self.arity(function)),
            Run | Update | Underflow => live.add([0, 1]),
            Resume | Halt => live.add([0]),
            Load { .. } | Literal { .. } | Global { .. } | Fresh { .. } => {}
            Jump { .. } | Raise { .. } | Fail | Fork { .. } | Search => {}
        }
    }
}

fn written(instruction: Instruction) -> Range<Register> {
    use Instruction::*;
    match instruction {
        Move { to, .. }
        | Load { to, .. }
        | Literal { to, .. }
        | Global { to, .. }
        | Construct { to, .. }
        | Thunk { to, .. }
        | Closure { to, .. }
        | Arithmetic { to, .. }
        | AddSmall { to, .. }
        | Primitive { to, .. }
        | Quote { to, .. }
        | Fresh { to, .. }
        | Call { window: to, .. }
        | Apply { window: to, .. } => to..to + 1,
        Unpack { to, count, .. } => to..to + count,
        _ => 0..0,
    }
}
