//! One trial: applies a function to inputs, and looks at its result breadth first, up to a bound.

use super::generate::{Generator, Shapes};
use super::sample::{Form, Sample};
use crate::environment::ModuleId;
use crate::error::{Error, Result};
use crate::ground;
use crate::session::Session;
use squiggol_vm::budget::Limit;
use squiggol_vm::bytecode::FunctionId;
use squiggol_vm::machine::{Handle, Inspected, Machine};
use squiggol_vm::term::{Number, TypeId};

pub struct Trial<'a> {
    pub module: ModuleId,
    pub function: FunctionId,
    pub inputs: &'a [Sample],
    pub result: TypeId,
    pub fuel: u64,
    pub most_nodes: usize,
}

/// Why a trial saw less than it wanted to.
pub enum Stop {
    Raised(String),
    RanOut,
}

/// One node of a result. Its parts are consecutive among the later nodes.
pub struct Seen {
    ty: TypeId,
    form: Form,
    parts: std::ops::Range<usize>,
    /// What a function was applied to.
    argument: Option<Sample>,
    /// What was written while the node was evaluated.
    output: String,
}

#[derive(Default)]
pub struct Observation {
    pub nodes: Vec<Seen>,
    pub stop: Option<Stop>,
    pub fuel_used: u64,
}

impl Observation {
    /// Whether the two are the same as far as both go.
    pub fn agrees_with(&self, other: &Observation) -> bool {
        std::iter::zip(&self.nodes, &other.nodes)
            .all(|(one, other)| one.form.is_same(&other.form) && one.output == other.output)
    }

    /// Whether the first difference is between two `Double`s that are nearly equal.
    pub fn differs_by_rounding(&self, other: &Observation) -> bool {
        let mut pairs =
            std::iter::zip(&self.nodes, &other.nodes).map(|(one, other)| (&one.form, &other.form));
        matches!(pairs.find(|(one, other)| !one.is_same(other)),
            Some((Form::Number(Number::Fraction(x)), Form::Number(Number::Fraction(y))))
                if (x - y).abs() < 1e-9 * x.abs())
    }

    pub fn output(&self) -> String {
        self.nodes.iter().map(|node| &node.output[..]).collect()
    }

    pub fn value(&self) -> Sample {
        self.node(0)
    }

    fn node(&self, n: usize) -> Sample {
        let Some(seen) = self.nodes.get(n) else {
            let is_stop = n == self.nodes.len() && self.stop.is_some();
            return Sample::leaf(TypeId::UNKNOWN, if is_stop { Form::Undefined } else { Form::Unseen });
        };
        let parts = seen
            .argument
            .iter()
            .cloned()
            .chain(seen.parts.clone().map(|part| crate::deeper(|| self.node(part))));
        Sample { ty: seen.ty, form: seen.form.clone(), parts: parts.collect() }
    }
}

impl Session {
    /// The trial's fuel is part of the whole, whose running out is an error.
    pub(super) fn observe(
        &mut self,
        machine: &mut Machine,
        shapes: &mut Shapes,
        trial: &Trial,
    ) -> Result<Observation> {
        let (whole, start, mut observation) =
            (self.terms.budget.fuel(), self.terms.budget.steps(), Observation::default());
        self.terms.budget.set_fuel(trial.fuel.min(whole));
        let was_in_trial = std::mem::replace(&mut self.is_in_trial, true);
        let outcome = self.look(machine, shapes, trial, &mut observation.nodes);
        self.is_in_trial = was_in_trial;
        observation.fuel_used = self.terms.budget.steps() - start;
        self.terms.budget.set_fuel(whole.saturating_sub(observation.fuel_used));
        machine.reset();
        self.terms.budget.release_machine();
        observation.stop = match outcome {
            Ok(()) => None,
            Err(Error::Raised(message, _) | Error::Host(message, ..)) => Some(Stop::Raised(message)),
            Err(Error::Limit(Limit::Fuel | Limit::Memory, _)) if observation.fuel_used < whole => {
                Some(Stop::RanOut)
            }
            Err(Error::Limit(limit, _)) => return Err(limit.into()),
            Err(other) => return Err(other),
        };
        Ok(observation)
    }

    fn look(
        &mut self,
        machine: &mut Machine,
        shapes: &mut Shapes,
        trial: &Trial,
        nodes: &mut Vec<Seen>,
    ) -> Result<()> {
        let apply = |machine: &mut Machine, function: Handle, input: &Sample| {
            let argument = input.build(machine);
            machine.application(function, argument)
        };
        let function = machine.function(&self.program, trial.function);
        let mut queue = vec![(
            trial.inputs.iter().fold(function, |function, input| apply(machine, function, input)),
            trial.result,
        )];
        while let Some(&(value, ty)) = queue.get(nodes.len()).filter(|_| nodes.len() < trial.most_nodes) {
            let (mut output, first, mut argument) = (String::new(), queue.len(), None);
            let mut write = |character| {
                output.push(character);
                true
            };
            if !self.drive(machine, trial.module, &mut write, |machine, context| {
                machine.evaluate(context, value)
            })? {
                return Err(Error::Raised("no solution".into(), None));
            }
            let form = match (machine.inspect(value), ground::as_function(&self.terms, ty)) {
                (Inspected::Number(number), _) => Form::Number(number),
                (Inspected::Data(constructor, fields), _) => {
                    let types =
                        Generator::new(&self.compiler, &mut self.terms, shapes, 0).fields(constructor, ty);
                    queue.extend(std::iter::zip(fields, types.iter().map(|field| field.ty)));
                    Form::Data(constructor)
                }
                (_, Some((parameter, result))) => {
                    let seed = nodes.len() + 31 * trial.inputs.iter().map(Sample::size).sum::<usize>();
                    let mut generator = Generator::new(&self.compiler, &mut self.terms, shapes, seed as u64);
                    queue.push((
                        apply(machine, value, argument.insert(generator.sample(parameter, 2))),
                        result,
                    ));
                    Form::Applied
                }
                _ => Form::Unseen,
            };
            nodes.push(Seen { ty, form, parts: first..queue.len(), argument, output });
        }
        Ok(())
    }
}
