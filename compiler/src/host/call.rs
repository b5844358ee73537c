//! Calls of the host's functions.

use super::Value;
use super::variables::Naming;
use crate::environment::{GlobalKind, UNIT};
use crate::error::{Error, Result};
use crate::ground::{self, Assignment};
use crate::session::Session;
use crate::syntax::ast::Effect;
use squiggol_vm::machine::{Handle, Inspected, Machine};
use squiggol_vm::term::{ConstantId, TermId, TypeId};

/// No primitive has this number. With it, `unfold` asks for the calls in some code to be evaluated.
const FOLD: ConstantId = ConstantId(0);

/// What evaluates a host's primitives.
pub trait Functions: Send + Sync {
    fn has(&self, name: &str) -> bool;

    /// Each result is a solution. The host may use the session meanwhile.
    fn call(
        &self,
        session: &mut Session,
        name: &str,
        arguments: Vec<Value<TermId>>,
    ) -> Result<Vec<Value<TermId>>>;
}

pub(super) fn unfit<T>(message: String) -> Result<T> {
    Err(Error::Host(message, None, None))
}

impl Session {
    /// Answers the call that the machine waits for, with a list of the results.
    pub(crate) fn call_host(&mut self, machine: &mut Machine) -> Result<Handle> {
        let Some((global, list)) = machine.request(&self.program) else {
            return unfit("nothing is called".into());
        };
        let arguments = items(machine, list);
        let results = match global {
            FOLD => arguments.into_iter().map(|code| self.fold(machine, code)).collect(),
            _ => self.results_of(machine, global, arguments),
        };
        results.map(|results| list_of(machine, results))
    }

    /// The type of each parameter of a primitive, and of its result.
    pub(super) fn primitive_type(&mut self, global: ConstantId) -> (Vec<TypeId>, TypeId) {
        let (typing, mut parameters) = (&self.compiler.typing, Vec::new());
        let mut ty =
            Assignment::default().complete(&typing.store, &mut self.terms, typing.globals[&global].body);
        while let Some((parameter, rest)) = ground::as_function(&self.terms, ty) {
            parameters.push(parameter);
            ty = rest;
        }
        (parameters, ty)
    }

    pub(super) fn results_of(
        &mut self,
        machine: &mut Machine,
        global: ConstantId,
        arguments: Vec<Handle>,
    ) -> Result<Vec<Handle>> {
        let (name, taken) = (self.name_of(global), self.terms.budget.taken());
        // A comparison makes calls that the program never would.
        let is_allowed = !(self.is_in_trial
            && matches!(self.compiler.env[global].kind, GlobalKind::Foreign(Effect::Impure)));
        let Some(functions) = self.functions.clone().filter(|functions| is_allowed && functions.has(&name))
        else {
            return Err(Error::Raised(
                format!("the host has no function that evaluates its primitive `{name}`"),
                None,
            ));
        };
        let (parameters, ty) = self.primitive_type(global);
        let (scope, env) = (self.term_scope()?, &self.compiler.env);
        let newest = env[scope].scope.values.get(None, env[global].name).map_or(global, |entry| entry.item);
        if newest != global
            && matches!(env[newest].kind, GlobalKind::Foreign(_))
            && self.primitive_type(newest) != (parameters.clone(), ty)
        {
            return unfit(format!(
                "`{name}` has been declared again with another type: load this module again"
            ));
        }
        let arguments = std::iter::zip(arguments, parameters)
            .map(|(argument, ty)| self.for_host(machine, argument, ty, 0));
        let arguments = arguments.collect::<Result<_>>()?;
        let (arguments, mut naming) = self.with_named_variables(Value::List(arguments))?;
        let arguments = if let Value::List(arguments) = arguments { arguments } else { Vec::new() };
        let (outer, terms) = (self.lent_names.len(), &self.terms);
        self.lent_names.extend(
            naming.iter().filter_map(|pair| Some(terms.constant_info(terms.head_constant(pair.1)?).name)),
        );
        let results = functions.call(self, &name, arguments);
        self.lent_names.truncate(outer);
        let mut results = results?;
        if results.is_empty() && ground::parts(&self.terms, ty).0 == UNIT {
            results.push(Value::Tuple(Vec::new()));
        }
        naming.iter_mut().for_each(|pair| *pair = (pair.1, pair.0));
        let results = results.iter().map(|result| self.for_machine(machine, result, ty, &naming));
        let results = results.collect::<Result<Vec<_>>>().map_err(|error| match error {
            Error::Host(cause, span, None) => {
                Error::Host(format!("the host's `{name}` gave {cause}"), span, None)
            }
            other => other,
        })?;
        self.terms.budget.give_back(taken);
        Ok(results)
    }

    pub(crate) fn solution_for_host(
        &mut self,
        machine: &mut Machine,
        value: Handle,
        ty: TypeId,
    ) -> Result<Value<TermId>> {
        let mark = machine.mark();
        let value = self.for_host(machine, value, ty, 0)?;
        machine.release(mark);
        Ok(self.with_named_variables(value)?.0)
    }

    fn with_named_variables(&mut self, value: Value<TermId>) -> Result<(Value<TermId>, Naming)> {
        let mut code = Vec::new();
        let value = value.try_map(&mut |term| {
            code.push(term);
            Result::Ok(term)
        })?;
        let naming = self.name_variables(&code, &[])?;
        Ok((value.try_map(&mut |term| self.terms.replace_exactly(term, &naming))?, naming))
    }
}

pub(super) fn items(machine: &mut Machine, mut list: Handle) -> Vec<Handle> {
    let mut items = Vec::new();
    while let Inspected::Data(ConstantId::CONS, fields) = machine.inspect(list) {
        items.push(fields[0]);
        list = fields[1];
    }
    items
}

pub(super) fn list_of(machine: &mut Machine, items: Vec<Handle>) -> Handle {
    let nil = machine.data(ConstantId::NIL, &[]);
    items.into_iter().rev().fold(nil, |rest, item| machine.data(ConstantId::CONS, &[item, rest]))
}
