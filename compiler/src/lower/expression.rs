//! Expressions.

use super::builtin::Builtin;
use super::callee::Callee;
use super::core::{Core, CoreId};
use super::{Lowering, RunSite};
use crate::error::Result;
use crate::ground::{self, ERASED};
use crate::tree::{ExprId, ExprKind, Literal};
use num_bigint::BigInt;
use squiggol_vm::bytecode;
use squiggol_vm::machine::Value;
use squiggol_vm::number::ratio_to_float;
use squiggol_vm::term::{ConstantId, Number, TypeId, TypeName};

/// A longer string is built only when it is needed.
const LONGEST_EAGER_STRING: usize = 32;

impl Lowering<'_> {
    pub(super) fn expr(&mut self, expr: ExprId) -> Result<CoreId> {
        self.applied(expr, Vec::new())
    }

    fn exprs(&mut self, exprs: &[ExprId]) -> Result<Vec<CoreId>> {
        exprs.iter().map(|&each| self.expr(each)).collect()
    }

    /// The expression applied to further arguments.
    fn applied(&mut self, expr: ExprId, arguments: Vec<CoreId>) -> Result<CoreId> {
        self.terms.charge(1)?;
        self.at(self.tree[expr].span, |this| {
            let (head, written) = this.tree.spine(expr);
            this.application(head, &written, arguments)
        })
    }

    fn application(&mut self, head: ExprId, written: &[ExprId], mut rest: Vec<CoreId>) -> Result<CoreId> {
        let (tree, typing) = (self.tree, self.typing);
        let global = tree.as_global(head);
        match (global.and_then(|global| self.env.prelude_name(&self.terms.symbols, global)), written) {
            (Some("$"), [function, arguments @ ..]) if !arguments.is_empty() => {
                let arguments = [self.exprs(arguments)?, rest].concat();
                return self.applied(*function, arguments);
            }
            (Some("."), [outer, inner, arguments @ ..]) if arguments.len() + rest.len() > 0 => {
                let mut arguments = [self.exprs(arguments)?, rest].concat();
                arguments[0] = self.applied(*inner, vec![arguments[0]])?;
                return self.applied(*outer, arguments);
            }
            (Some("negate"), &[operand]) => {
                if let Some(number) = self.negated_literal(operand) {
                    return Ok(self.number(number));
                }
            }
            _ => {}
        }
        rest.splice(0..0, self.exprs(written)?);
        let Some(global) = global else {
            let function = self.head(head)?;
            return Ok(self.apply(function, rest));
        };
        let types = self.ground(typing.types_at(head, typing.globals.get(&global)));
        let callee = if self.env.is_run(self.terms, global) {
            self.units.runs.push(RunSite { ty: types[0], world: self.world, span: tree[head].span });
            Callee::Builtin(Builtin::Run(self.units.runs.len() as u32 - 1))
        } else {
            self.callee(global, types)
        };
        self.call(&callee, rest)
    }

    fn head(&mut self, expr: ExprId) -> Result<CoreId> {
        let (tree, typing) = (self.tree, self.typing);
        let core = match tree[expr].kind {
            ExprKind::Local(local) => {
                Core::Variable(self.local(local, typing.types_at(expr, typing.locals.get(&local)))?)
            }
            ExprKind::Literal(ref literal) => {
                let ty = self.ground(typing.types_at(expr, None))[0];
                return self.literal(literal, ty);
            }
            ExprKind::Section(operator, operand) => {
                let [left, right, function] = [(); 3].map(|()| self.cores.variable());
                let mut shared = vec![(right, self.expr(operand)?)];
                let operands = vec![self.cores.mention(left), self.cores.mention(right)];
                let body = if tree.as_global(operator).is_some() {
                    self.applied(operator, operands)?
                } else {
                    shared.push((function, self.expr(operator)?));
                    let function = self.cores.mention(function);
                    self.apply(function, operands)
                };
                let section = self.cores.closure(vec![left], body);
                return Ok(self.all_lazily(shared, section));
            }
            ExprKind::List(ref items) => {
                self.exprs(items).map(|items| Core::List(self.cores.delay_all(items)))?
            }
            ExprKind::Lambda(ref clause) => {
                let (parameters, body) = self.function(std::slice::from_ref(clause), None)?;
                return Ok(self.cores.closure(parameters, body));
            }
            ExprKind::Let(block, body) => return self.block(block, |this| this.expr(body)),
            ExprKind::If([condition, yes, no]) => {
                Core::If([self.expr(condition)?, self.expr(yes)?, self.expr(no)?])
            }
            ExprKind::Case(scrutinee, ref clauses) => return self.case(scrutinee, clauses),
            ExprKind::Annotated(inner, ref scheme) => {
                let types = self.ground(typing.types_at(expr, None));
                self.types.assign(&typing.store, &scheme.parameters, &types);
                return self.expr(inner);
            }
            ExprKind::Quote(inner) => return self.quote(inner),
            ExprKind::LetMatch(ref equations, body) => return self.let_match(equations, body),
            ExprKind::Global(_) | ExprKind::Apply(..) => return self.expr(expr),
            ExprKind::Splice(_) | ExprKind::Lift(_) | ExprKind::Wildcard => {
                unreachable!("these stand only in code")
            }
        };
        Ok(self.cores.add(core))
    }

    fn negated_literal(&mut self, expr: ExprId) -> Option<Number> {
        let ExprKind::Literal(literal) = &self.tree[expr].kind else { return None };
        let ty = self.ground(self.typing.types_at(expr, None))[0];
        match (self.built_in_number(literal, ty)?, literal) {
            (Number::Fraction(x), _) => Some(Number::Fraction(-x)),
            (_, Literal::Integer(n)) => self.built_in_number(&Literal::Integer(-n), ty),
            _ => None,
        }
    }

    /// The value of a literal, if its type is one of the machine's own.
    pub(super) fn built_in_number(&self, literal: &Literal, ty: TypeId) -> Option<Number> {
        Some(match (literal, ground::parts(self.terms, ty).0) {
            (Literal::Integer(n), TypeName::INT) => Number::Integer(squiggol_vm::number::wrap(n).into()),
            (Literal::Integer(n), TypeName::INTEGER | ERASED) => Number::Integer(n.clone()),
            (Literal::Integer(n), TypeName::DOUBLE) => {
                Number::Fraction(Number::Integer(n.clone()).to_double())
            }
            (&Literal::Fraction(x), TypeName::DOUBLE | ERASED) => Number::Fraction(x),
            (&Literal::Char(code), _) => Number::Char(code),
            _ => return None,
        })
    }

    pub(super) fn number(&mut self, number: Number) -> CoreId {
        let value = match &number {
            Number::Integer(n) => n.try_into().ok().and_then(Value::small),
            Number::Char(code) => Some(Value::char(*code)),
            Number::Fraction(_) => None,
        };
        let core = value
            .map_or_else(|| Core::Literal(self.add_literal(bytecode::Literal::Number(number))), Core::Value);
        self.cores.add(core)
    }

    /// A `Float` is rounded here, since `fromRational` would divide each time that it is evaluated.
    fn float_literal(&mut self, literal: &Literal, ty: TypeId) -> Option<CoreId> {
        let name = ground::parts(self.terms, ty).0;
        let [numerator, denominator] = match *literal {
            _ if Some(name) != self.env.find_prelude_type(self.terms, "Float") => return None,
            Literal::Integer(ref n) => [n.clone(), 1.into()],
            Literal::Fraction(x) => decimal_ratio(x),
            _ => return None,
        };
        let value = self.number(Number::Fraction(ratio_to_float(&numerator, &denominator).into()));
        Some(self.cores.add(Core::Construct(self.env[name].members[0], vec![value])))
    }

    pub(super) fn literal(&mut self, literal: &Literal, ty: TypeId) -> Result<CoreId> {
        if let Some(float) = self.float_literal(literal, ty) {
            return Ok(float);
        }
        match (self.built_in_number(literal, ty), literal) {
            (Some(number), _) => Ok(self.number(number)),
            (_, Literal::Integer(n)) => {
                let integer = self.number(Number::Integer(n.clone()));
                self.prelude_call("fromInteger", &[ty], vec![integer])
            }
            (_, &Literal::Fraction(x)) => {
                let parts = decimal_ratio(x).map(|part| self.number(Number::Integer(part)));
                let integer = ground::named(self.terms, TypeName::INTEGER);
                let ratio = self.prelude_call("%", &[integer], parts.to_vec())?;
                self.prelude_call("fromRational", &[ty], vec![ratio])
            }
            (_, Literal::String(codes)) if !codes.is_empty() => {
                let literal = self.add_literal(bytecode::Literal::String(codes.clone()));
                let string = self.cores.add(Core::Literal(literal));
                Ok(if codes.len() > LONGEST_EAGER_STRING {
                    self.cores.closure(Vec::new(), string)
                } else {
                    string
                })
            }
            _ => Ok(self.cores.add(Core::Value(Value::atom(ConstantId::NIL)))),
        }
    }
}

/// The shortest decimal that reads as this number. It is what was written, up to 15 digits.
fn decimal_ratio(x: f64) -> [BigInt; 2] {
    let text = format!("{x:e}");
    let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    let decimals = mantissa.split_once('.').map_or(0, |(_, decimals)| decimals.len() as i32);
    let (digits, exponent) = (
        mantissa.replace('.', "").parse::<BigInt>().unwrap_or_default(),
        exponent.parse().unwrap_or(0) - decimals,
    );
    let power = |exponent: i32| BigInt::from(10).pow(exponent.max(0) as u32);
    [digits * power(exponent), power(-exponent)]
}
