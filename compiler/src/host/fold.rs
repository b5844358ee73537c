//! Constant folding: a pure primitive of the host's, at arguments that are plain data, becomes its result.

use crate::deeper;
use crate::environment::GlobalKind;
use crate::error::Result;
use crate::ground;
use crate::session::Session;
use crate::syntax::ast::Effect;
use num_traits::ToPrimitive;
use squiggol_vm::machine::{Handle, Inspected, Machine};
use squiggol_vm::term::{Code, ConstantId, Number, TermId, TypeId, TypeName, Visit};

impl Session {
    /// The code with its innermost such calls replaced.
    pub(super) fn fold(&mut self, machine: &mut Machine, code: Handle) -> Result<Handle> {
        let Inspected::Code(Code { term, scope }) = machine.inspect(code) else { return Ok(code) };
        let (env, mut calls) = (&self.compiler.env, Vec::new());
        self.terms.search(term, |terms, part, _| {
            let is_pure = |&global: &ConstantId| {
                matches!(env[global].kind, GlobalKind::Foreign(Effect::Pure))
                    && terms.is_call_of(part, global)
            };
            calls.extend(terms.head_constant(part).filter(is_pure).map(|global| (part, global)));
            Visit::Descend
        })?;
        let mut changes = Vec::new();
        for (call, global) in calls {
            changes.extend(self.folded(machine, call, global)?.map(|result| (call, result)));
        }
        Ok(machine.code_of(Code { term: self.terms.replace_exactly(term, &changes)?, scope }))
    }

    /// `None` unless the call has exactly one result, and that has code.
    fn folded(&mut self, machine: &mut Machine, call: TermId, global: ConstantId) -> Result<Option<TermId>> {
        if !self.functions.as_ref().is_some_and(|functions| functions.has(&self.name_of(global))) {
            return Ok(None);
        }
        let (parameters, ty) = self.primitive_type(global);
        let Some(arguments) = self.values_of(machine, &self.terms.arguments(call), parameters)? else {
            return Ok(None);
        };
        let [result] = self.results_of(machine, global, arguments)?[..] else { return Ok(None) };
        self.code_for(machine, result, ty)
    }

    fn values_of(
        &mut self,
        machine: &mut Machine,
        terms: &[TermId],
        types: Vec<TypeId>,
    ) -> Result<Option<Vec<Handle>>> {
        std::iter::zip(terms, types).map(|(&term, ty)| deeper(|| self.value_of(machine, term, ty))).collect()
    }

    fn value_of(&mut self, machine: &mut Machine, term: TermId, ty: TypeId) -> Result<Option<Handle>> {
        self.terms.budget.take(4 * size_of::<Handle>());
        self.terms.charge(1)?;
        let name = ground::parts(&self.terms, ty).0;
        if let Some((id, negated, _)) = self.terms.signed_literal(term) {
            let number = match (self.terms.literal(id).number(negated), name) {
                (Number::Integer(n), TypeName::INT) if n.to_i64().is_none() => None,
                (number @ Number::Integer(_), TypeName::INT | TypeName::INTEGER)
                | (number @ Number::Char(_), TypeName::CHAR) => Some(number),
                (Number::Integer(_) | Number::Fraction(_), TypeName::DOUBLE) => {
                    let magnitude = self.terms.literal(id).number(false).to_double();
                    Some(Number::Fraction(if negated { -magnitude } else { magnitude }))
                }
                _ => None,
            };
            return Ok(number.map(|number| machine.number(&number)));
        }
        let is_of_type = |&each: &ConstantId| {
            self.compiler.env.constructor(each).is_some_and(|constructor| constructor.ty == name)
        };
        let Some(constructor) = self.terms.constructor_of(term).filter(is_of_type) else { return Ok(None) };
        let types = self.field_types(constructor, ty);
        Ok(self
            .values_of(machine, &self.terms.arguments(term), types)?
            .map(|fields| machine.data(constructor, &fields)))
    }

    fn code_for(&mut self, machine: &mut Machine, value: Handle, ty: TypeId) -> Result<Option<TermId>> {
        Ok(match machine.inspect(value) {
            Inspected::Number(Number::Fraction(x)) if !x.is_finite() => None,
            Inspected::Number(number) => {
                let types =
                    self.terms.annotate(Vec::from_iter((!matches!(number, Number::Char(_))).then_some(ty)));
                Some(self.terms.number(&number, types))
            }
            Inspected::Data(constructor, fields) => {
                let fields = std::iter::zip(fields, self.field_types(constructor, ty));
                let fields = fields
                    .map(|(field, ty)| deeper(|| self.code_for(machine, field, ty)))
                    .collect::<Result<Option<Vec<_>>>>()?;
                fields.map(|fields| self.terms.call(constructor, &fields))
            }
            Inspected::Code(_) | Inspected::Opaque => None,
        })
    }
}
