//! Calls of the host's functions, and the values that go between it and the machine.

use super::value::big_integer;
use super::variables::Naming;
use super::{Node, Value};
use crate::deeper;
use crate::environment::{BOOL, CODE, GlobalKind, LIST, UNIT, tuple_size};
use crate::error::{Error, Result};
use crate::ground::{self, Assignment, ERASED};
use crate::session::Session;
use crate::syntax::ast::Effect;
use crate::types::TypeNames;
use num_bigint::BigInt;
use num_traits::{FromPrimitive, ToPrimitive};
use squiggol_vm::machine::{Handle, Inspected, Machine};
use squiggol_vm::term::{Code, ConstantId, Number, Scope, TermId, TypeId, TypeName};

/// Hosts walk and drop values by recursion. The items of a list are all at one depth.
const DEEPEST_VALUE: usize = 1000;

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

fn unfit<T>(message: String) -> Result<T> {
    Err(Error::Host(message, None, None))
}

impl Session {
    /// Answers the call that the machine waits for, with a list of the results.
    pub(crate) fn call_host(&mut self, machine: &mut Machine) -> Result<Handle> {
        let Some((global, list)) = machine.request(&self.program) else {
            return unfit("nothing is called".into());
        };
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
        let typing = &self.compiler.typing;
        let mut ty =
            Assignment::default().complete(&typing.store, &mut self.terms, typing.globals[&global].body);
        let mut arguments = Vec::new();
        for argument in items(machine, list) {
            let (parameter, rest) = ground::as_function(&self.terms, ty).unwrap_or((ty, ty));
            arguments.push(self.for_host(machine, argument, parameter, 0)?);
            ty = rest;
        }
        let (arguments, mut naming) = self.with_named_variables(Value::List(arguments))?;
        let arguments = if let Value::List(arguments) = arguments { arguments } else { Vec::new() };
        let mut results = functions.call(self, &name, arguments)?;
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
        Ok(list_of(machine, results))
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
        Ok((value.try_map(&mut |term| self.terms.replace_leaves(term, &naming))?, naming))
    }

    fn field_types(&mut self, constructor: ConstantId, ty: TypeId) -> Vec<TypeId> {
        ground::field_types(&self.compiler.env, &self.compiler.typing.store, &mut self.terms, constructor, ty)
    }

    fn for_host(
        &mut self,
        machine: &mut Machine,
        value: Handle,
        ty: TypeId,
        depth: usize,
    ) -> Result<Value<TermId>> {
        self.terms.budget.take(2 * size_of::<Value<TermId>>());
        self.terms.charge(1)?;
        if depth > DEEPEST_VALUE {
            return unfit(format!(
                "a value that is nested more than {DEEPEST_VALUE} deep cannot go to the host"
            ));
        }
        Ok(match machine.inspect(value) {
            Inspected::Number(Number::Integer(n)) => {
                n.to_i64().map_or_else(|| Value::BigInteger(n.to_string()), Value::Integer)
            }
            Inspected::Number(Number::Fraction(x)) => Value::Double(x),
            Inspected::Number(Number::Char(code)) => {
                Value::Char(char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER))
            }
            Inspected::Code(code) => Value::Term(self.terms.rescope(code, Scope::EMPTY)?),
            Inspected::Opaque => return unfit("a function cannot go to the host, but its code can".into()),
            Inspected::Data(truth @ (ConstantId::FALSE | ConstantId::TRUE), _) => {
                Value::Bool(truth == ConstantId::TRUE)
            }
            Inspected::Data(ConstantId::NIL | ConstantId::CONS, _) => {
                let item = self.field_types(ConstantId::CONS, ty)[0];
                let values = items(machine, value)
                    .into_iter()
                    .map(|each| deeper(|| self.for_host(machine, each, item, depth + 1)));
                let values = values.collect::<Result<Vec<_>>>()?;
                let text = values
                    .iter()
                    .map(|each| if let Value::Char(character) = *each { Some(character) } else { None });
                let is_text = !values.is_empty() || ground::parts(&self.terms, item).0 == TypeName::CHAR;
                text.collect::<Option<_>>().filter(|_| is_text).map_or(Value::List(values), Value::String)
            }
            Inspected::Data(constructor, fields) => {
                let fields = std::iter::zip(fields, self.field_types(constructor, ty));
                let fields = fields
                    .map(|(field, ty)| deeper(|| self.for_host(machine, field, ty, depth + 1)))
                    .collect::<Result<_>>()?;
                match constructor == ConstantId::UNIT || constructor.tuple_size().is_some() {
                    true => Value::Tuple(fields),
                    false => Value::Data(self.name_of(constructor), fields),
                }
            }
        })
    }

    /// The machine trusts its values to have their types, so this checks them.
    fn for_machine(
        &mut self,
        machine: &mut Machine,
        value: &Value<TermId>,
        ty: TypeId,
        naming: &Naming,
    ) -> Result<Handle> {
        self.terms.charge(1)?;
        let name = ground::parts(&self.terms, ty).0;
        if let Some(number) = self.as_number(value, name)? {
            return Ok(machine.number(&number));
        }
        let (constructor, fields) = match (value, name) {
            (_, CODE) if let Some(term) = self.as_code(value)? => {
                return Ok(machine.code_of(Code::closed(self.terms.replace_leaves(term, naming)?)));
            }
            (&Value::Bool(truth), BOOL) => (Some(ConstantId::boolean(truth)), &[][..]),
            (Value::String(text), LIST)
                if ground::parts(&self.terms, ground::parts(&self.terms, ty).1[0]).0 == TypeName::CHAR =>
            {
                let characters =
                    text.chars().map(|each| machine.number(&Number::Char(each.into()))).collect();
                return Ok(list_of(machine, characters));
            }
            (Value::List(items), LIST) => {
                let ty = ground::parts(&self.terms, ty).1[0];
                let items = items
                    .iter()
                    .map(|item| deeper(|| self.for_machine(machine, item, ty, naming)))
                    .collect::<Result<_>>()?;
                return Ok(list_of(machine, items));
            }
            (Value::List(items) | Value::Tuple(items), _) if name == UNIT || tuple_size(name).is_some() => {
                (self.compiler.env[name].members.first().copied(), &items[..])
            }
            (Value::Data(text, fields), _) => (self.member(name, text), &fields[..]),
            (Value::String(text), _) => (self.member(name, text), &[][..]),
            _ => (None, &[][..]),
        };
        let Some(constructor) =
            constructor.filter(|&each| self.terms.constant_info(each).arity as usize == fields.len())
        else {
            return unfit(format!("{} where {} is needed", described(value), self.described_type(ty)));
        };
        let fields = std::iter::zip(fields, self.field_types(constructor, ty));
        let fields = fields
            .map(|(field, ty)| deeper(|| self.for_machine(machine, field, ty, naming)))
            .collect::<Result<Vec<_>>>()?;
        Ok(machine.data(constructor, &fields))
    }

    fn member(&self, ty: TypeName, name: &str) -> Option<ConstantId> {
        let env = &self.compiler.env;
        env.types
            .get(ty.0 as usize)?
            .members
            .iter()
            .copied()
            .find(|&each| self.terms.symbols.text(env[each].name) == name)
    }

    fn as_number(&mut self, value: &Value<TermId>, ty: TypeName) -> Result<Option<Number>> {
        let whole = match (value, ty) {
            (&Value::Double(x), TypeName::DOUBLE) => return Ok(Some(Number::Fraction(x))),
            (&Value::Integer(n), TypeName::DOUBLE) => return Ok(Some(Number::Fraction(n as f64))),
            (&Value::Char(character), TypeName::CHAR) => return Ok(Some(Number::Char(character.into()))),
            (Value::String(text), TypeName::CHAR) => {
                return Ok(text.parse::<char>().ok().map(|each| Number::Char(each.into())));
            }
            _ if ty != TypeName::INT && ty != TypeName::INTEGER => None,
            (&Value::Integer(n), _) => Some(n.into()),
            (&Value::Double(x), _) if x.fract() == 0.0 => BigInt::from_f64(x),
            (Value::BigInteger(digits) | Value::String(digits), _) => big_integer(&mut self.terms, digits)?,
            _ => None,
        };
        Ok(whole.filter(|n| ty == TypeName::INTEGER || n.to_i64().is_some()).map(Number::Integer))
    }

    /// A text is read, and a number is a literal.
    fn as_code(&mut self, value: &Value<TermId>) -> Result<Option<TermId>> {
        let literal = match *value {
            Value::Term(term) => return Ok(Some(term)),
            Value::String(ref text) => return self.read_term(text).map(Some),
            Value::Integer(n) => Node::Integer(n),
            Value::Double(x) => Node::Double(x),
            _ => return Ok(None),
        };
        self.import_tree(&literal.into(), &|&term| Some(term)).map(Some)
    }

    fn described_type(&mut self, ty: TypeId) -> String {
        if ground::parts(&self.terms, ty).0 == ERASED {
            return "a value of any type at all".into();
        }
        let mut store = crate::types::Types::default();
        let ty = ground::rebuild(&mut store, &self.terms, ty);
        format!("`{}`", TypeNames::new(&self.compiler.env, &store, &self.terms.symbols).show(ty))
    }
}

fn described(value: &Value<TermId>) -> String {
    crate::print::cut_short(match value {
        Value::Integer(n) => format!("the number {n}"),
        Value::BigInteger(digits) => format!("the number {digits}"),
        Value::Double(x) => format!("the number {x}"),
        Value::Char(character) => format!("the character {character:?}"),
        Value::Bool(truth) => format!("{truth}"),
        Value::String(text) => format!("the string {text:?}"),
        Value::List(items) => format!("a list of {}", items.len()),
        Value::Tuple(items) => format!("a tuple of {}", items.len()),
        Value::Data(name, fields) => {
            format!("{name:?} with {}", crate::error::counted(fields.len(), "field"))
        }
        Value::Term(_) => "code".into(),
    })
}

fn items(machine: &mut Machine, mut list: Handle) -> Vec<Handle> {
    let mut items = Vec::new();
    while let Inspected::Data(ConstantId::CONS, fields) = machine.inspect(list) {
        items.push(fields[0]);
        list = fields[1];
    }
    items
}

fn list_of(machine: &mut Machine, items: Vec<Handle>) -> Handle {
    let nil = machine.data(ConstantId::NIL, &[]);
    items.into_iter().rev().fold(nil, |rest, item| machine.data(ConstantId::CONS, &[item, rest]))
}
