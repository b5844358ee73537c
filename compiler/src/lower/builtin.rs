//! The names that compile to instructions or control flow, and not to calls.

use super::Lowering;
use super::core::{Core, CoreId};
use crate::error::Result;
use squiggol_vm::bytecode::{FunctionId, Operator, Primitive, Relation, stubs};
use squiggol_vm::machine::Value;

#[derive(Clone, Copy)]
pub(super) enum Builtin {
    Arithmetic(Operator, bool),
    Compare(Relation),
    Primitive(Primitive),
    Stub(FunctionId, usize),
    /// With the number of the call.
    Run(u32),
    Seq,
    Fork,
    Fail,
    Retype,
    IsExplaining,
    And,
    Or,
    Not,
    Otherwise,
    Undefined,
}

/// The number of arguments of a primitive that the library may declare.
pub fn primitive_arity(name: &str) -> Option<usize> {
    Builtin::primitive(name).map(Builtin::arity)
}

impl Builtin {
    pub fn primitive(name: &str) -> Option<Self> {
        use Builtin::*;
        Some(match name {
            "seq" => Seq,
            "run" => Run(0),
            "primFail" => Fail,
            "primFork" => Fork,
            "primRetype" => Retype,
            "primIsExplaining" => IsExplaining,
            "primSearch" => Stub(stubs::SEARCH, 2),
            "primResume" => Stub(stubs::RESUME, 1),
            "primEqual" => Compare(Relation::EQUAL),
            "primNotEqual" => Compare(Relation::UNEQUAL),
            "primLess" => Compare(Relation::LESS),
            "primLessEqual" => Compare(Relation::LESS_OR_EQUAL),
            "primGreater" => Compare(Relation::GREATER),
            "primGreaterEqual" => Compare(Relation::GREATER_OR_EQUAL),
            "primAdd" | "primIntAdd" => Arithmetic(Operator::Add, name.starts_with("primInt")),
            "primSubtract" | "primIntSubtract" => Arithmetic(Operator::Subtract, name.starts_with("primInt")),
            "primMultiply" | "primIntMultiply" => Arithmetic(Operator::Multiply, name.starts_with("primInt")),
            "primQuot" | "primIntQuot" => Arithmetic(Operator::Quot, name.starts_with("primInt")),
            "primDiv" | "primIntDiv" => Arithmetic(Operator::Div, name.starts_with("primInt")),
            "primRem" => Arithmetic(Operator::Rem, false),
            "primMod" => Arithmetic(Operator::Mod, false),
            _ => Primitive(self::Primitive::named(name)?),
        })
    }

    /// The Prelude's functions whose operands should not be thunks.
    pub fn control(name: &str) -> Option<Self> {
        Some(match name {
            "&&" => Builtin::And,
            "||" => Builtin::Or,
            "not" => Builtin::Not,
            "otherwise" => Builtin::Otherwise,
            "undefined" => Builtin::Undefined,
            _ => return None,
        })
    }

    pub fn arity(self) -> usize {
        use Builtin::*;
        match self {
            Fail | IsExplaining | Otherwise | Undefined => 0,
            Run(_) | Retype | Not => 1,
            Arithmetic(..) | Compare(_) | Seq | Fork | And | Or => 2,
            Primitive(primitive) => primitive.arity() as usize,
            Stub(_, arity) => arity,
        }
    }
}

impl Lowering<'_> {
    pub(super) fn builtin(&mut self, builtin: Builtin, operands: Vec<CoreId>) -> Result<CoreId> {
        let cores = &mut self.cores;
        let core = match builtin {
            Builtin::Arithmetic(operator, wraps) => {
                Core::Arithmetic { operator, wraps, operands: [operands[0], operands[1]] }
            }
            Builtin::Compare(relation) => Core::Compare(relation, [operands[0], operands[1]]),
            Builtin::Primitive(primitive) if primitive.reads_data() => Core::Primitive(
                primitive,
                operands.into_iter().map(|each| cores.call(stubs::DEEPEN, vec![each])).collect(),
            ),
            Builtin::Primitive(primitive) => Core::Primitive(primitive, operands),
            Builtin::IsExplaining => Core::Value(Value::boolean(self.world.explains)),
            Builtin::Stub(function, _) => return Ok(cores.call(function, operands)),
            Builtin::Run(site) => {
                let site = cores.add(Core::Value(Value::index(site)));
                return Ok(cores.call(stubs::RUN, vec![operands[0], site]));
            }
            Builtin::Seq => return self.strictly(operands[0], |_, _| Ok(operands[1])),
            Builtin::Fork => Core::Fork([operands[0], operands[1]]),
            Builtin::Fail => Core::Fail,
            Builtin::Retype => return Ok(operands[0]),
            Builtin::And => Core::If([operands[0], operands[1], cores.boolean(false)]),
            Builtin::Or => Core::If([operands[0], cores.boolean(true), operands[1]]),
            Builtin::Not => Core::If([operands[0], cores.boolean(false), cores.boolean(true)]),
            Builtin::Otherwise => Core::Value(Value::TRUE),
            Builtin::Undefined => return Ok(self.raise("Prelude.undefined")),
        };
        Ok(cores.add(core))
    }
}
