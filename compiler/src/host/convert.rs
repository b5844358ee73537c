//! From the machine's values to the host's and back, by their types.

use super::call::{items, list_of, unfit};
use super::value::big_integer;
use super::variables::Naming;
use super::{Node, Value};
use crate::deeper;
use crate::environment::{BOOL, CODE, LIST, UNIT, tuple_size};
use crate::error::Result;
use crate::ground::{self, ERASED};
use crate::session::Session;
use crate::types::TypeNames;
use num_bigint::BigInt;
use num_traits::{FromPrimitive, ToPrimitive};
use squiggol_vm::machine::{Handle, Inspected, Machine};
use squiggol_vm::term::{Code, ConstantId, Number, Scope, TermId, TypeId, TypeName};

/// Hosts walk and drop values by recursion. The items of a list are all at one depth.
pub const DEEPEST_VALUE: usize = 1000;

impl Session {
    pub(super) fn field_types(&mut self, constructor: ConstantId, ty: TypeId) -> Vec<TypeId> {
        ground::field_types(&self.compiler.env, &self.compiler.typing.store, &mut self.terms, constructor, ty)
    }

    pub(super) fn for_host(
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
    pub(super) fn for_machine(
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
                return Ok(machine.code_of(Code::closed(self.terms.replace_exactly(term, naming)?)));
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
            (&Value::Integer(n), TypeName::DOUBLE) if n as f64 as i128 == n.into() => {
                return Ok(Some(Number::Fraction(n as f64)));
            }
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
