//! Compares a result with the original on generated inputs, and shrinks a counterexample.

use super::generate::{Generator, Shapes};
use super::observe::{Observation, Stop, Trial};
use super::sample::{Sample, each_shrunk};
use crate::environment::{BOOL, LIST, ModuleId, TypeKind};
use crate::error::Result;
use crate::ground::{self, Assignment};
use crate::lower::World;
use crate::print::{cut_short, prefix};
use crate::session::{Compiler, Session};
use crate::types::{Node, Predicate, Scheme, Type};
use hashbrown::HashSet;
use squiggol_vm::bytecode::FunctionId;
use squiggol_vm::machine::Machine;
use squiggol_vm::term::{ConstantId, Kind, Number, TermId, TypeId, TypeName};

const TOTAL_TRIALS: usize = 240;
const PARTIAL_TRIALS: usize = 60;
/// The size of inputs grows by one in this many trials.
const TRIALS_A_SIZE: usize = 20;
const TRIAL_FUEL: u64 = 20_000;
/// If no trial could finish, the first few get this much.
const PATIENT_FUEL: u64 = 3_000_000;
const PATIENT_TRIALS: usize = 3;
/// The result may take this many times the original's fuel, and then the constant.
const SLOWDOWN: u64 = 100;
const FUEL_ALLOWANCE: u64 = 100_000;
const MOST_NODES_SEEN: usize = 200;
const MOST_SHRINKING_TRIALS: usize = 400;
const SEED: u64 = 1;

pub enum Verdict {
    Agrees,
    Differs(Example),
    Stricter(Example),
    Unchecked(&'static str),
}

pub struct Example {
    pub call: String,
    pub original: String,
    pub result: String,
    pub hint: &'static str,
}

#[derive(Clone, Copy, PartialEq)]
enum Outcome {
    Skipped,
    Same,
    Different,
    Stricter,
}

struct Comparison<'a> {
    session: &'a mut Session,
    machine: Machine,
    module: ModuleId,
    /// The original, and the result.
    functions: [FunctionId; 2],
    parameters: Vec<TypeId>,
    result: TypeId,
    literals: Vec<Number>,
    shapes: Shapes,
    fuel: u64,
}

impl Session {
    /// `world` has the term in the place of the target.
    pub(super) fn compare(
        &mut self,
        module: ModuleId,
        target: ConstantId,
        term: TermId,
        world: World,
    ) -> Result<Verdict> {
        let scheme = self.compiler.typing.globals[&target].clone();
        let Some(assignment) = self.choose_types(&scheme) else {
            return Ok(Verdict::Unchecked("no type is in all the classes of its context"));
        };
        let definition = self.compiler.definition(&mut self.terms, target)?;
        let Compiler { env, tree, typing, units, .. } = &mut self.compiler;
        let types: Vec<_> = scheme
            .parameters
            .iter()
            .map(|&each| assignment.complete(&typing.store, &mut self.terms, each))
            .collect();
        let functions = [self.world, world].map(|world| {
            units.binding(env, target, world).map(|binding| {
                units.specialise(tree, &mut self.program, binding, &scheme, types.clone(), world)
            })
        });
        let [Some(original), Some(candidate)] = functions else {
            return Ok(Verdict::Unchecked("it has no definition"));
        };
        let (mut parameters, mut result) =
            (Vec::new(), assignment.complete(&typing.store, &mut self.terms, scheme.body));
        while let Some((parameter, rest)) = ground::as_function(&self.terms, result) {
            parameters.push(parameter);
            result = rest;
        }
        let mut literals = Vec::new();
        for term in definition.into_iter().chain([term]) {
            let leaves = self.terms.leaves(term, |kind| matches!(kind, Kind::Literal(..)))?;
            literals.extend(
                leaves
                    .into_iter()
                    .filter_map(|leaf| self.terms.signed_literal(leaf))
                    .map(|(id, ..)| self.terms.literal(id).number(false)),
            );
        }
        let (name, machine) = (prefix(&self.name_of(target)), Machine::default());
        Comparison {
            session: self,
            machine,
            module,
            functions: [original, candidate],
            parameters,
            result,
            literals,
            shapes: Shapes::default(),
            fuel: TRIAL_FUEL,
        }
        .run(&name)
    }

    /// A type for each variable: `Int`, or else the first that is in its classes.
    fn choose_types(&mut self, scheme: &Scheme) -> Option<Assignment> {
        let Compiler { env, typing, .. } = &mut self.compiler;
        let (store, mut assignment) = (&mut typing.store, Assignment::default());
        let int = store.named(TypeName::INT, &[]);
        let preferred = [TypeName::INT, TypeName::DOUBLE, TypeName::INTEGER, LIST, BOOL];
        let roots: Vec<_> =
            scheme.context.iter().map(|predicate| predicate.ty).chain([scheme.body]).collect();
        for variable in store.leaves(&roots) {
            if !matches!(store.node(variable), Node::Variable { .. } | Node::Rigid { .. }) {
                continue;
            }
            let missing = roots.iter().map(|&root| arguments_of(store, root, variable)).max().unwrap_or(0);
            let names = preferred.into_iter().chain((LIST.0..env.types.len() as u32).map(TypeName));
            let chosen = names.filter(|&name| matches!(env[name].kind, TypeKind::Data)).find_map(|name| {
                let ty = store.named(name, &vec![int; env[name].parameters.len().checked_sub(missing)?]);
                let own = scheme
                    .context
                    .iter()
                    .filter(|predicate| store.same(predicate.ty, variable))
                    .collect::<Vec<_>>();
                own.into_iter()
                    .all(|&Predicate { class, .. }| {
                        store.reduce(env, Predicate { class, ty }, &mut HashSet::new()).is_ok()
                    })
                    .then_some(ty)
            })?;
            let chosen = assignment.complete(store, &mut self.terms, chosen);
            assignment.assign(store, &[variable], &[chosen]);
        }
        Some(assignment)
    }
}

/// How many arguments the variable is applied to in the type.
fn arguments_of(store: &crate::types::Types, ty: Type, variable: Type) -> usize {
    let (mut pending, mut seen) = (vec![ty], HashSet::new());
    while let Some(next) = pending.pop() {
        let (head, arguments) = store.spine(next);
        if head == variable && !arguments.is_empty() {
            return arguments.len();
        }
        pending.extend(arguments.into_iter().filter(|&each| seen.insert(store.root(each))));
    }
    0
}

impl Comparison<'_> {
    fn run(&mut self, name: &str) -> Result<Verdict> {
        let count = if self.parameters.is_empty() { 1 } else { TOTAL_TRIALS + PARTIAL_TRIALS };
        for (fuel, count) in [(TRIAL_FUEL, count), (PATIENT_FUEL, count.min(PATIENT_TRIALS))] {
            self.fuel = fuel;
            let (mut is_checked, mut stricter) = (false, None);
            for number in 0..count {
                let inputs = self.inputs(number);
                match self.trial(&inputs)?.0 {
                    Outcome::Different => {
                        return self.example(name, inputs, Outcome::Different).map(Verdict::Differs);
                    }
                    Outcome::Stricter => _ = stricter.get_or_insert(inputs),
                    Outcome::Same => is_checked = true,
                    Outcome::Skipped => {}
                }
            }
            match stricter {
                Some(inputs) => return self.example(name, inputs, Outcome::Stricter).map(Verdict::Stricter),
                None if is_checked => return Ok(Verdict::Agrees),
                None => {}
            }
        }
        Ok(Verdict::Unchecked("on every input that was tried, the original failed or took too long"))
    }

    fn inputs(&mut self, number: usize) -> Vec<Sample> {
        let (Session { compiler, terms, .. }, is_partial) = (&mut *self.session, number >= TOTAL_TRIALS);
        let size = if is_partial { 4 } else { number.div_ceil(TRIALS_A_SIZE) };
        let mut generator = Generator {
            literals: &self.literals,
            magnitude: if number % 3 == 2 { size * size } else { size } as i64,
            takes_edge_values: !is_partial && size > 1 && number.is_multiple_of(6),
            ..Generator::new(compiler, terms, &mut self.shapes, SEED + number as u64)
        };
        let sizes: Vec<_> = self.parameters.iter().map(|_| generator.random.usize(0..=size)).collect();
        let mut inputs: Vec<_> =
            std::iter::zip(&self.parameters, sizes).map(|(&ty, size)| generator.sample(ty, size)).collect();
        if is_partial {
            let n = generator.random.usize(..inputs.len());
            generator.puncture(&mut inputs[n]);
        }
        inputs
    }

    fn trial(&mut self, inputs: &[Sample]) -> Result<(Outcome, [Observation; 2])> {
        let (module, result, is_partial) = (self.module, self.result, inputs.iter().any(Sample::is_partial));
        let trial = Trial {
            module,
            function: self.functions[0],
            inputs,
            result,
            fuel: self.fuel,
            most_nodes: MOST_NODES_SEEN,
        };
        let original = self.session.observe(&mut self.machine, &mut self.shapes, &trial)?;
        // What the original gives before it fails is compared too, but only a difference there counts.
        if original.nodes.is_empty() {
            return Ok((Outcome::Skipped, [original, Observation::default()]));
        }
        let fuel = SLOWDOWN * original.fuel_used + FUEL_ALLOWANCE;
        let candidate = self.session.observe(
            &mut self.machine,
            &mut self.shapes,
            &Trial { function: self.functions[1], fuel, most_nodes: original.nodes.len(), ..trial },
        )?;
        let outcome = match (&original.stop, &candidate.stop) {
            _ if !original.agrees_with(&candidate) => Outcome::Different,
            (_, None) => Outcome::Same,
            (_, Some(_)) if is_partial => Outcome::Stricter,
            (Some(_), Some(_)) => Outcome::Skipped,
            (None, Some(_)) => Outcome::Different,
        };
        Ok((outcome, [original, candidate]))
    }

    fn example(&mut self, name: &str, mut inputs: Vec<Sample>, outcome: Outcome) -> Result<Example> {
        let mut trials = 0..MOST_SHRINKING_TRIALS;
        'shrink: loop {
            let simpler: Vec<_> = each_shrunk(&inputs, &self.session.compiler.env, &self.session.terms)
                .take(trials.len())
                .collect();
            for (simpler, _) in std::iter::zip(simpler, trials.by_ref()) {
                if self.trial(&simpler)?.0 == outcome {
                    inputs = simpler;
                    continue 'shrink;
                }
            }
            break;
        }
        let ([original, result], terms) = (self.trial(&inputs)?.1, &self.session.terms);
        let words = std::iter::once(name.into()).chain(inputs.iter().map(|input| input.text(terms, true)));
        let describe = |observation: &Observation| {
            cut_short(match &observation.stop {
                _ if original.output() != result.output() => format!("prints {:?}", observation.output()),
                Some(Stop::Raised(message)) if observation.nodes.is_empty() => format!("fails: {message}"),
                Some(Stop::RanOut) if observation.nodes.is_empty() => "does not finish".into(),
                _ => format!("gives `{}`", observation.value().text(terms, false)),
            })
        };
        let hint = match result.stop {
            Some(Stop::RanOut) => {
                "in the result, the function's name means the new definition: does it call itself with the same arguments?"
            }
            _ if original.differs_by_rounding(&result) => {
                "`Double`s round differently in another order, and `sum` adds from the left; to allow that, write the original in the new order"
            }
            _ => "some rule of the calculation is no law, at least at these values",
        };
        Ok(Example {
            call: cut_short(words.collect::<Vec<_>>().join(" ")),
            original: describe(&original),
            result: describe(&result),
            hint,
        })
    }
}
