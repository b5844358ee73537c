//! The primitives behind `Calc.Reflect`: code as syntax, with free variables for open binders.

use super::heap::Heap;
use super::{Context, Fault, Machine, Outcome, Value, ill_typed};
use crate::bytecode::Primitive;
use crate::term::{Arm, Code, ConstantId, Index, Kind, Layout, MAX_TUPLE, Scope, Sharing, TermId, Terms};

/// The library has the same numbers.
enum Sort {
    Variable,
    Name,
    Constructor,
    Literal,
    Call,
    Constructed,
    Lambda,
    Let,
    Case,
    /// `let f = \x -> ... in f`
    Recursion,
}

fn sort(terms: &Terms, term: TermId) -> Sort {
    match terms.kind(term) {
        _ if terms.signed_literal(term).is_some() => Sort::Literal,
        _ if terms.is_call_of(term, ConstantId::IF) => Sort::Case,
        _ if terms.constructor_of(term).is_some() => Sort::Constructed,
        Kind::Constant(id, _) if terms.constant_info(id).constructor.is_some() => Sort::Constructor,
        Kind::Constant(..) => Sort::Name,
        Kind::Apply(..) => Sort::Call,
        Kind::Lambda(..) => Sort::Lambda,
        Kind::Form(shape, parts) => match (&terms.shape_ref(shape).layout, &terms.parts(parts)[..]) {
            (Layout::Case(_), _) => Sort::Case,
            (Layout::Let { patterns, .. }, &[value, body])
                if patterns[0].0.len() == 1
                    && matches!(
                        (terms.kind(value), terms.kind(body)),
                        (Kind::Lambda(..), Kind::Bound(Index(0)))
                    ) =>
            {
                Sort::Recursion
            }
            _ => Sort::Let,
        },
        _ => Sort::Variable,
    }
}

pub(super) fn detached(terms: &mut Terms, value: Value) -> Outcome<TermId> {
    Ok(terms.rescope(value.as_code().ok_or_else(ill_typed)?, Scope::EMPTY)?)
}

fn closed(term: TermId) -> Value {
    Value::code(Code::closed(term))
}

fn not_a(what: &str) -> Fault {
    Fault::Error(format!("this code is not {what}"))
}

impl Heap {
    pub(super) fn terms(&self, terms: &mut Terms, list: Value) -> Outcome<Vec<TermId>> {
        self.items(list).map(|item| detached(terms, item)).collect()
    }

    pub(super) fn pairs(&self, list: Value) -> Outcome<Vec<(Value, Value)>> {
        let pair = |item: Value| match item.is_constructor(ConstantId::tuple(2)) {
            true => Ok((self.follow(self.field(item, 0)), self.follow(self.field(item, 1)))),
            false => Err(ill_typed()),
        };
        self.items(list).map(pair).collect()
    }

    fn arms(&self, terms: &mut Terms, list: Value) -> Outcome<Vec<Arm>> {
        let arm = |(pattern, term)| Ok((detached(terms, pattern)?, detached(terms, term)?));
        self.pairs(list)?.into_iter().map(arm).collect()
    }

    fn list_of_terms(
        &mut self,
        terms: impl IntoIterator<Item = TermId, IntoIter: DoubleEndedIterator>,
    ) -> Value {
        self.list(terms.into_iter().map(closed))
    }
}

impl Machine {
    /// The primitives that build code.
    pub(super) fn build(
        &mut self,
        context: &mut Context,
        primitive: Primitive,
        operands: &[Value],
    ) -> Outcome<Value> {
        use Primitive::*;
        let (terms, heap, first) = (&mut *context.terms, &self.heap, operands[0]);
        let last = |terms: &mut Terms| detached(terms, operands[operands.len() - 1]);
        Ok(closed(match primitive {
            NewVariable => {
                let name = heap.text(first);
                let is_name = name.starts_with(char::is_lowercase)
                    && name.chars().all(|each| each.is_alphanumeric() || "_'".contains(each));
                let name = if is_name { terms.symbols.intern(&name) } else { terms.anonymous };
                terms.new_variable(name)
            }
            CloseLambda => {
                let (variables, body) = (heap.terms(terms, first)?, last(terms)?);
                let variables =
                    variables.into_iter().map(|each| terms.as_variable(each)).collect::<Option<Vec<_>>>();
                terms.close_lambda(&variables.ok_or_else(|| not_a("a variable"))?, body)?
            }
            CloseCase => {
                let (arms, scrutinee) = (heap.arms(terms, first)?, last(terms)?);
                terms.close_case(scrutinee, &arms)?.ok_or_else(|| not_a("a pattern"))?
            }
            CloseLet => {
                let (bindings, body) = (heap.arms(terms, first)?, last(terms)?);
                terms.close_let(&bindings, body)?.ok_or_else(|| not_a("a pattern"))?
            }
            ApplyCode => {
                let (arguments, function) = (heap.terms(terms, first)?, last(terms)?);
                terms.apply(function, &arguments)?
            }
            TupleCode => match heap.terms(terms, first)?[..] {
                [] => terms.constant(ConstantId::UNIT),
                [only] => only,
                ref all if all.len() <= MAX_TUPLE => terms.call(ConstantId::tuple(all.len()), all),
                _ => return Err(Fault::Error(format!("a tuple has at most {MAX_TUPLE} components"))),
            },
            Replace => {
                let (changes, term) = (heap.arms(terms, first)?, last(terms)?);
                terms.replace_subterms(term, &changes)?
            }
            Share => {
                let term = last(terms)?;
                terms.share(term, if first == Value::TRUE { Sharing::MOVED } else { Sharing::COPIED })?
            }
            ShareLike => {
                let term = last(terms)?;
                terms.share_like(first.as_code().ok_or_else(ill_typed)?.term, term)?
            }
            TypedAs => {
                let (model, term) = (detached(terms, first)?, last(terms)?);
                match (terms.head(model), terms.kind(term)) {
                    (Kind::Constant(_, types) | Kind::Literal(_, types), Kind::Constant(id, _)) => {
                        terms.node(Kind::Constant(id, types))
                    }
                    (Kind::Constant(_, types) | Kind::Literal(_, types), Kind::Literal(id, _)) => {
                        terms.node(Kind::Literal(id, types))
                    }
                    _ => term,
                }
            }
            Unshare => last(terms)
                .map(|term| if terms.is_shared(term) { terms.node(terms.kind(term)) } else { term })?,
            Detach => last(terms)?,
            Flat => {
                let (term, standard) = (last(terms)?, context.host.standard(terms));
                terms.flatten_root(term, standard)?.unwrap_or(term)
            }
            _ => return self.examine(context, primitive, operands),
        }))
    }

    /// The primitives that look at code, which is their last operand.
    fn examine(&mut self, context: &mut Context, primitive: Primitive, operands: &[Value]) -> Outcome<Value> {
        use Primitive::*;
        let (terms, heap, first) = (&mut *context.terms, &mut self.heap, operands[0]);
        let term = detached(terms, operands[operands.len() - 1])?;
        Ok(match primitive {
            Sort => Value::index(sort(terms, term) as u32),
            Size => Value::index(terms.facts(term).size),
            IsShared => Value::boolean(terms.is_shared(term)),
            IsWork => Value::boolean(terms.facts(term).needs_mark(true)),
            IsLinear => Value::boolean(match terms.kind(term) {
                Kind::Lambda(_, body) => terms.usage(body, Kind::Bound(Index(0)))?.is_none(),
                _ => true,
            }),
            Occurs => {
                detached(terms, first).and_then(|part| Ok(Value::boolean(terms.occurs(part, term)?)))?
            }
            Same => detached(terms, first).and_then(|other| Ok(Value::boolean(terms.same(other, term)?)))?,
            Spine => heap.list_of_terms(terms.call_parts(term)),
            Subterms => heap.list_of_terms(terms.closed_subterms(term)?),
            FreeVariables => heap.list_of_terms(terms.leaves(term, |kind| matches!(kind, Kind::Free(_)))?),
            Flatten => {
                let standard = context.host.standard(terms);
                heap.list_of_terms(terms.flatten(term, standard)?)
            }
            Open => heap.list_of_terms(open(terms, term)?),
            NameOf => heap.string(terms.symbols.text(match terms.kind(term) {
                Kind::Free(variable) => terms.variable_name(variable),
                Kind::Constant(id, _) => terms.constant_info(id).name,
                _ => terms.anonymous,
            })),
            Constructors => {
                let family = terms.head_constant(term).and_then(|id| terms.constant_info(id).constructor);
                let ids = family.map_or(0..0, |family| family.first.0..family.first.0 + family.siblings);
                heap.list_of_terms(ids.map(|id| terms.constant(ConstantId(id))))
            }
            NumberType => heap.int(match terms.head(term) {
                Kind::Constant(_, types) | Kind::Literal(_, types) => {
                    terms.annotation_name(types).map_or(-1, |name| name.0.into())
                }
                _ => -1,
            }),
            Ask => {
                let answer = context.host.answer(terms, &heap.text(first), term)?;
                heap.list_of_terms(answer)
            }
            TypeOf => {
                let text = context.host.type_of(terms, term)?.map(|text| heap.string(&text));
                heap.list(text.into_iter())
            }
            Cached => heap.list(self.cache.get(&(first, term)).map(|&at| self.handles[at]).into_iter()),
            Cache => {
                self.cache.insert((first, term), self.handles.len());
                self.handles.push(operands[1]);
                operands[1]
            }
            _ => return Err(ill_typed()),
        })
    }
}

fn open(terms: &mut Terms, term: TermId) -> Outcome<Vec<TermId>> {
    Ok(match terms.kind(term) {
        Kind::Lambda(name, body) => {
            let variable = terms.new_variable(name);
            vec![terms.instantiate(body, &[variable], false)?, variable]
        }
        kind if matches!(kind, Kind::Form(..)) && terms.is_flat(term)
            || terms.is_call_of(term, ConstantId::IF) =>
        {
            let (own, arms) = terms.open_form(term)?;
            std::iter::once(own).chain(arms.into_iter().flat_map(<[TermId; 2]>::from)).collect()
        }
        _ => Vec::new(),
    })
}
