//! The primitives on code.

use super::{Context, Fault, Machine, Outcome, Value, ill_typed};
use crate::bytecode::Primitive;
use crate::symbolic::{evaluate, unfold_once};
use crate::term::{Code, ConstantId, GroundType, Kind, Number, Scope, TermId, TypeId, TypeName};
use hashbrown::HashMap;

impl Machine {
    pub(super) fn reflect(
        &mut self,
        context: &mut Context,
        primitive: Primitive,
        operands: &[Value],
    ) -> Outcome<Value> {
        use Primitive::*;
        let terms = &mut *context.terms;
        let code = |n: usize| operands[n].as_code().ok_or_else(ill_typed);
        let in_scope = |term: TermId| Ok(Value::code(Code { term, ..code(0)? }));
        self.ticks += i64::from(matches!(primitive, View | Open));
        match primitive {
            EqualCode => {
                let scope = terms.deeper_scope(terms.deeper_scope(Scope::EMPTY, code(0)?), code(1)?);
                let (left, right) = (terms.rescope(code(0)?, scope)?, terms.rescope(code(1)?, scope)?);
                Ok(Value::boolean(terms.equal(left, right)?))
            }
            ShowCode => {
                let term = terms.rescope(code(0)?, Scope::EMPTY)?;
                Ok(self.heap.string(&context.host.show(terms, term)?))
            }
            Lift => {
                let ty = TypeId(operands[1].as_small().ok_or_else(ill_typed)? as u32);
                Ok(Value::code(Code::closed(self.lift(context, operands[0], ty)?)))
            }
            Abstract => {
                let variable = |n| {
                    if let Kind::Free(each) = terms.kind(code(n)?.term) { Ok(each) } else { Err(ill_typed()) }
                };
                let variables = (1..operands.len()).map(variable).collect::<Outcome<Vec<_>>>()?;
                in_scope(terms.abstract_free(code(0)?.term, &variables)?)
            }
            Unfold => in_scope(evaluate(terms, context.host, code(0)?.term)?),
            UnfoldOnce => in_scope(unfold_once(terms, context.host, code(0)?.term)?),
            Uses => Ok(Value::boolean(match terms.kind(code(0)?.term) {
                Kind::Lambda(_, body) => terms.mentions(body, 0..1)?,
                _ => true,
            })),
            Normalise | NormaliseOn | Seek | SeekOn | SeekOnFromHit => {
                self.tour(context, primitive, operands)
            }
            Plug => Ok(Value::code(self.plug(terms, operands[0], code(1)?)?)),
            View => Ok(match terms.kind(code(0)?.term) {
                Kind::Apply(function, argument) => {
                    self.heap.data(ConstantId::APPLICATION, &[in_scope(function)?, in_scope(argument)?])
                }
                Kind::Lambda(..) | Kind::Form(..) => {
                    let children = self.heap.list(terms.open(code(0)?).into_iter().map(Value::code));
                    self.heap.data(ConstantId::BINDER, &[children])
                }
                _ => Value::atom(ConstantId::LEAF),
            }),
            Reapply => {
                let whole = code(0)?;
                let Kind::Apply(function, argument) = terms.kind(whole.term) else { return Err(ill_typed()) };
                let old = [function, argument].map(|term| Code { term, ..whole });
                Ok(Value::code(terms.close(whole, &old, &[code(1)?, code(2)?])?))
            }
            Rebuild => {
                let pieces =
                    |n: usize| self.heap.items(operands[n]).map(Value::as_code).collect::<Option<Vec<_>>>();
                let (old, new) = pieces(1).zip(pieces(2)).ok_or_else(ill_typed)?;
                if old.len() != new.len() || old.len() != terms.children(code(0)?.term).len() {
                    return Err(ill_typed());
                }
                Ok(Value::code(terms.close(code(0)?, &old, &new)?))
            }
            NewMemo => Ok(self.new_memo(code(0)?)),
            Recall => self.recall(terms, operands[0], code(1)?),
            Generation => Ok(self.generation()),
            Remember => {
                self.remember(terms, operands[0], operands[1], code(2)?, code(3)?).map(|()| operands[3])
            }
            Tick => Ok(self.heap.int(self.ticks)),
            Refuse | BeginStep | BeginWhole | BeginMatch | EndStep => self.record(terms, primitive, operands),
            _ => self.build(context, primitive, operands),
        }
    }

    /// The value is fully evaluated, and so has no cycle.
    fn lift(&mut self, context: &mut Context, root: Value, ty: TypeId) -> Outcome<TermId> {
        let terms = &mut *context.terms;
        if let Some(n) = root.as_small() {
            let annotation = terms.annotate(vec![ty]);
            return Ok(terms.integer(n, annotation));
        }
        let mut lifted: HashMap<(Value, TypeId), TermId> = HashMap::new();
        let mut pending = vec![(root, ty)];
        while let Some(&(value, ty)) = pending.last() {
            terms.charge(1)?;
            let term = if let Some(constructor) = value.as_constructor() {
                let fields = self.heap.fields(value).iter().map(|&field| self.heap.follow(field));
                let fields: Vec<_> = fields.zip(context.host.field_types(terms, constructor, ty)).collect();
                let waiting = pending.len();
                pending.extend(fields.iter().filter(|&field| !lifted.contains_key(field)));
                if pending.len() > waiting {
                    continue;
                }
                terms.call(constructor, &fields.iter().map(|field| lifted[field]).collect::<Vec<_>>())
            } else {
                let refusal =
                    || Fault::Error("only numbers, characters and data can be lifted into a quote".into());
                let number = self.heap.as_number(value).ok_or_else(refusal)?;
                let ty = match number {
                    Number::Fraction(x) if !x.is_finite() => {
                        return Err(Fault::Error(format!(
                            "{x} has no literal, so it cannot be lifted into a quote"
                        )));
                    }
                    Number::Fraction(_) => terms.intern_type(GroundType::Named(TypeName::DOUBLE, Vec::new())),
                    Number::Char(_) => TypeId::UNKNOWN,
                    Number::Integer(_) => ty,
                };
                let annotation = terms.annotate(vec![ty]);
                terms.number(&number, annotation)
            };
            lifted.insert((value, ty), term);
            pending.pop();
        }
        Ok(lifted[&(root, ty)])
    }
}
