//! The instructions with which rules record their steps. Only a world that explains has them.

use super::core::{Core, CoreId, Variable};
use super::{Lowering, StepSite};
use squiggol_vm::bytecode::Primitive;
use squiggol_vm::machine::Value;

/// The number of a site, and the variables that hold its code.
pub(super) struct Recording(u32, Vec<Variable>);

impl Lowering<'_> {
    pub(super) fn recording(&mut self, site: StepSite, code: &[&[Variable]]) -> Option<Recording> {
        self.world.explains.then(|| {
            self.units.steps.push(site);
            Recording(self.units.steps.len() as u32 - 1, code.concat())
        })
    }

    pub(super) fn after_beginning(&mut self, recording: Option<&Recording>, rest: CoreId) -> CoreId {
        let Some(Recording(site, code)) = recording else { return rest };
        let mut operands = vec![self.cores.add(Core::Value(Value::index(*site)))];
        operands.extend(code.iter().map(|&variable| self.cores.mention(variable)));
        self.after(Primitive::BeginMatch, operands, rest)
    }

    /// Ends a step that has no result.
    pub(super) fn after_ending(&mut self, rest: CoreId) -> CoreId {
        if !self.world.explains {
            return rest;
        }
        let nothing = self.cores.add(Core::Value(Value::UNIT));
        self.after(Primitive::EndStep, vec![nothing], rest)
    }

    /// The body as one step.
    pub(super) fn as_step(&mut self, recording: Option<&Recording>, body: CoreId) -> CoreId {
        let ended =
            recording.map_or(body, |_| self.cores.add(Core::Primitive(Primitive::EndStep, vec![body])));
        self.after_beginning(recording, ended)
    }

    fn after(&mut self, primitive: Primitive, operands: Vec<CoreId>, rest: CoreId) -> CoreId {
        let (ignored, call) = (self.cores.variable(), self.cores.add(Core::Primitive(primitive, operands)));
        self.cores.add(Core::Strict(ignored, call, rest))
    }
}
