//! Quick instructions. Each address has one beside its plain instruction, decoded for the inner loop. It does the
//! common case of that instruction, and perhaps of those after it too; in any other case the machine takes the plain
//! one. So jumps, the collector and choice points need know nothing of them.

use super::Value;
use super::heap::Header;
use crate::bytecode::{self, Address, FunctionId, Instruction, List, Operator, Program, Register, Relation};
use crate::term::{ConstantId, Number};

/// A register that needs no check of bounds.
pub(crate) type Near = u8;

/// So many fields, captures or arguments are copied without a loop.
pub(super) const FEW: usize = 4;

/// The operands are as those of plain instructions. One that has a `next` goes on there.
#[rustfmt::skip]
#[derive(Clone, Copy, Debug)]
pub(crate) enum Quick {
    /// There is no quick form.
    Plain,
    Move { to: Near, from: Near },
    Load { to: Near, value: Value },
    LoadDouble { to: Near, bits: u64 },
    Global { to: Near, function: FunctionId },
    /// Makes a constructor or closure. The tag is the low half of its value.
    Allocate { to: Near, tag: u32, count: u8, fields: [Near; FEW] },
    AllocateMany { to: Near, tag: u32, fields: List },
    Thunk { to: Near, header: u64, count: u8, captures: [Near; FEW] },
    /// Also returns the constructor that follows: the step of a lazy producer.
    ThunkInResult { to: Near, header: u64, count: u8, captures: [Near; FEW] },
    ThunkOfMany { to: Near, function: FunctionId, captures: List },
    Unpack { to: Near, from: Near, count: u8 },

    Evaluate { value: Near },
    Jump { next: Address },
    /// Tests for a constructor, and unpacks it.
    Branch { value: Near, tag: u32, to: Near, count: u8, next: Address, otherwise: Address },
    Switch { value: Near, first: ConstantId, targets: List },
    Speculate { value: Near, otherwise: Address },
    Compare { relation: Relation, left: Near, right: Near, otherwise: Address },
    /// These two compare with a constant, as a value has it.
    Below { value: Near, bound: i32, next: Address, otherwise: Address },
    Equal { value: Near, small: i32, next: Address, otherwise: Address },
    /// These two are speculated if they have an `otherwise`. `twice` is the constant as a value has it.
    Arithmetic { operator: Operator, to: Near, left: Near, right: Near, next: Address, otherwise: Address },
    AddSmall { to: Near, left: Near, twice: i32, next: Address, otherwise: Address },
    Divide { to: Near, left: Near, right: Near },

    Call { function: FunctionId, window: Near, next: Address },
    /// These two include the moves of their arguments.
    CallWith { function: FunctionId, window: Near, arguments: [Near; FEW], next: Address },
    TailCallWith { function: FunctionId, arguments: [Near; FEW] },
    TailCall { function: FunctionId, window: Near, count: u8 },
    /// A tail call if it has no `next`.
    Apply { function: Near, window: Near, count: u8, next: Address },
    Return { value: Near },
    ReturnValue { value: Value },
    ReturnAllocated { tag: u32, count: u8, fields: [Near; FEW] },
    /// Passes a value that has no parts.
    Deepen { value: Near },
}

/// No instruction jumps here, or is followed by this.
pub(super) const NOWHERE: Address = 0;

fn near(register: Register) -> Option<Near> {
    register.try_into().ok()
}

/// The first of a row of registers, and their number, if all are near.
fn row(first: Register, count: u32) -> Option<(Near, u8)> {
    near(first + count).and(near(first).zip(near(count)))
}

/// Their number, and the registers with some register after them.
fn few(registers: &[Register]) -> Option<(u8, [Near; FEW])> {
    let mut all = [0; FEW];
    for (n, &register) in registers.iter().enumerate() {
        *all.get_mut(n)? = near(register)?;
    }
    Some((registers.len() as u8, all))
}

impl Program {
    /// Catches up with the plain instructions, which must end with a whole function.
    pub(crate) fn quicken(&mut self) {
        for address in self.quick.len() as Address..self.code.len() as Address {
            let quick = self.superinstruction(address).or_else(|| self.single(address));
            self.quick.push(quick.unwrap_or(Quick::Plain));
        }
    }

    fn single(&self, address: Address) -> Option<Quick> {
        use Instruction::*;
        let next = address + 1;
        Some(match self.code[address as usize] {
            Move { to, from } => Quick::Move { to: near(to)?, from: near(from)? },
            Load { to, value } => Quick::Load { to: near(to)?, value },
            Literal { to, literal } => match self.literals[literal as usize] {
                bytecode::Literal::Number(Number::Fraction(x)) => {
                    Quick::LoadDouble { to: near(to)?, bits: x.to_bits() }
                }
                _ => return None,
            },
            Primitive { primitive: bytecode::Primitive::Divide, to, operands } => {
                let (_, [left, right, ..]) = few(self.list(operands))?;
                Quick::Divide { to: near(to)?, left, right }
            }
            Global { to, function } => Quick::Global { to: near(to)?, function },
            Construct { to, constructor, fields } => self.allocation(to, Value::atom(constructor), fields)?,
            Closure { to, function, captures } => self.allocation(to, Value::function(function), captures)?,
            Thunk { to, function, captures } => match few(self.list(captures)) {
                Some((count, captures)) => {
                    let header = Header::new(usize::from(count) + 1, function.0).0;
                    Quick::Thunk { to: near(to)?, header, count, captures }
                }
                None => Quick::ThunkOfMany { to: near(to)?, function, captures },
            },
            Unpack { to, from, count } => {
                let (to, count) = row(to, count)?;
                Quick::Unpack { to, from: near(from)?, count }
            }
            Evaluate { value } => Quick::Evaluate { value: near(value)? },
            Jump { target } => Quick::Jump { next: target },
            Test { value, constructor, otherwise } => self.branch(value, constructor, next, otherwise)?,
            Switch { value, first, targets } => Quick::Switch { value: near(value)?, first, targets },
            Speculate { value, otherwise } => Quick::Speculate { value: near(value)?, otherwise },
            Compare { relation, left, right, otherwise } => {
                Quick::Compare { relation, left: near(left)?, right: near(right)?, otherwise }
            }
            CompareSmall { relation, left, right, otherwise } => {
                comparison(relation, near(left)?, right, next, otherwise)?
            }
            sum @ (Arithmetic { .. } | AddSmall { .. }) => arithmetic(sum, next, NOWHERE)?,
            Call { function, window } => Quick::Call { function, window: near(window)?, next },
            TailCall { function, window } => {
                let (window, count) = row(window, self.arity(function))?;
                Quick::TailCall { function, window, count }
            }
            plain @ (Apply { function, window, count } | TailApply { function, window, count }) => {
                let ((window, count), next) =
                    (row(window, count)?, if plain.falls_through() { next } else { NOWHERE });
                Quick::Apply { function: near(function)?, window, count, next }
            }
            Return { value } => Quick::Return { value: near(value)? },
            Deepen { value } => Quick::Deepen { value: near(value)? },
            _ => return None,
        })
    }

    fn superinstruction(&self, address: Address) -> Option<Quick> {
        use Instruction::*;
        match self.code[address as usize..] {
            [Move { .. } | TailCall { .. }, ..] => self.call_with_moves(address),
            [Load { to, value }, Return { value: returned }, ..] if to == returned => {
                Some(Quick::ReturnValue { value })
            }
            [Construct { to, constructor, fields }, Return { value }, ..] if to == value => {
                let (count, fields) = few(self.list(fields))?;
                Some(Quick::ReturnAllocated { tag: Value::atom(constructor).0 as u32, count, fields })
            }
            [Thunk { .. }, Construct { to, .. }, Return { value }, ..] if to == value => {
                let Quick::Thunk { to, header, count, captures } = self.single(address)? else { return None };
                Some(Quick::ThunkInResult { to, header, count, captures })
            }
            [Switch { value, first, targets }, ..] => {
                let unpacks = |target: Address| matches!(self.code[target as usize], Unpack { .. });
                match *self.list(targets) {
                    [one, other] if !unpacks(one) => self.branch(value, ConstantId(first.0 + 1), other, one),
                    [one, other] if !unpacks(other) => self.branch(value, first, one, other),
                    _ => None,
                }
            }
            [Speculate { value, otherwise }, sum @ AddSmall { left, .. }, Jump { target }, ..]
                if value == left =>
            {
                arithmetic(sum, target, otherwise)
            }
            [
                Speculate { value: one, otherwise },
                Speculate { value: other, otherwise: same },
                sum @ Arithmetic { left, right, .. },
                Jump { target },
                ..,
            ] if otherwise == same && [[one, other], [other, one]].contains(&[left, right]) => {
                arithmetic(sum, target, otherwise)
            }
            _ => None,
        }
    }

    fn allocation(&self, to: Register, empty: Value, fields: List) -> Option<Quick> {
        let (to, tag) = (near(to)?, empty.0 as u32);
        Some(match few(self.list(fields)) {
            Some((count, fields)) => Quick::Allocate { to, tag, count, fields },
            None => Quick::AllocateMany { to, tag, fields },
        })
    }

    fn branch(
        &self,
        value: Register,
        constructor: ConstantId,
        next: Address,
        otherwise: Address,
    ) -> Option<Quick> {
        let ((to, count), next) = match self.code[next as usize] {
            Instruction::Unpack { to, from, count } if from == value => (row(to, count)?, next + 1),
            _ => ((0, 0), next),
        };
        Some(Quick::Branch {
            value: near(value)?,
            tag: Value::atom(constructor).0 as u32,
            to,
            count,
            next,
            otherwise,
        })
    }

    /// The moves from the address on, if they only fill the window of the call that follows them.
    fn call_with_moves(&self, address: Address) -> Option<Quick> {
        let code = &self.code[address as usize..];
        let moves = code.iter().take(FEW).take_while(|each| matches!(each, Instruction::Move { .. })).count();
        let call = *code.get(moves)?;
        let (Instruction::Call { function, window } | Instruction::TailCall { function, window }) = call
        else {
            return None;
        };
        let in_place: [Register; FEW] = std::array::from_fn(|n| window + n as Register);
        let (_, mut arguments) = few(&in_place).filter(|_| self.arity(function) as usize <= FEW)?;
        for &each in &code[..moves] {
            let Instruction::Move { to, from } = each else { return None };
            *arguments.get_mut(to.checked_sub(window)? as usize)? = near(from).filter(|_| from < window)?;
        }
        let (window, next) = (near(window)?, address + moves as Address + 1);
        Some(match call {
            Instruction::Call { .. } => Quick::CallWith { function, window, arguments, next },
            _ => Quick::TailCallWith { function, arguments },
        })
    }
}

fn comparison(
    relation: Relation,
    value: Near,
    constant: i32,
    holds: Address,
    fails: Address,
) -> Option<Quick> {
    use std::cmp::Ordering::*;
    let small = constant.checked_mul(2)? + 1;
    let [below, at, above] =
        [Less, Equal, Greater].map(|order| if relation.holds(Some(order)) { holds } else { fails });
    Some(match below == above {
        true => Quick::Equal { value, small, next: at, otherwise: below },
        false => Quick::Below {
            value,
            bound: small.checked_add((at == below).into())?,
            next: below,
            otherwise: above,
        },
    })
}

fn arithmetic(plain: Instruction, next: Address, otherwise: Address) -> Option<Quick> {
    Some(match plain {
        Instruction::AddSmall { to, left, right, .. } => Quick::AddSmall {
            to: near(to)?,
            left: near(left)?,
            twice: right.checked_mul(2)?,
            next,
            otherwise,
        },
        Instruction::Arithmetic { operator, to, left, right, .. } => Quick::Arithmetic {
            operator,
            to: near(to)?,
            left: near(left)?,
            right: near(right)?,
            next,
            otherwise,
        },
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The quick forms of a tail call of two arguments, and of the moves that fill its window.
    fn tail_call(window: Register, sources: [Register; 2]) -> [Quick; 3] {
        let mut program = Program::default();
        let function = program.declare(2);
        let [first, second] = [0, 1].map(|n| Instruction::Move { to: window + n, from: sources[n as usize] });
        let entry = program.define(
            function,
            &[first, second, Instruction::TailCall { function, window }],
            window + 2,
        );
        [0, 1, 2].map(|n| program.quick[entry as usize + n])
    }

    #[test]
    fn each_address_has_a_superinstruction_of_its_own() {
        assert_eq!(size_of::<Quick>(), 16);
        let arguments = |quick| {
            if let Quick::TailCallWith { arguments: [a, b, ..], .. } = quick { Some([a, b]) } else { None }
        };
        assert_eq!(tail_call(2, [1, 0]).map(arguments), [Some([1, 0]), Some([2, 0]), Some([2, 3])]);
    }

    #[test]
    fn moves_that_read_the_window_stay_apart() {
        assert!(matches!(
            tail_call(2, [1, 2]),
            [Quick::Move { .. }, Quick::Move { .. }, Quick::TailCallWith { .. }]
        ));
    }

    #[test]
    fn a_comparison_with_a_constant_is_a_bound_or_an_equality() {
        use Relation as R;
        for relation in [R::LESS, R::LESS_OR_EQUAL, R::EQUAL, R::UNEQUAL, R::GREATER_OR_EQUAL, R::GREATER] {
            for (n, constant) in [-4, -3, -2].map(|n| (n, -3)).into_iter().chain([(0, 0), (1, 0)]) {
                let target = match comparison(relation, 0, constant, 1, 2) {
                    Some(Quick::Below { bound, next, .. }) if 2 * n + 1 < bound => next,
                    Some(Quick::Equal { small, next, .. }) if 2 * n + 1 == small => next,
                    Some(Quick::Below { otherwise, .. } | Quick::Equal { otherwise, .. }) => otherwise,
                    other => panic!("{other:?}"),
                };
                assert_eq!(
                    target == 1,
                    relation.holds(Some(n.cmp(&constant))),
                    "{n} {relation:?} {constant}"
                );
            }
        }
        assert!(comparison(R::LESS_OR_EQUAL, 0, i32::MAX / 2, 1, 2).is_none());
    }

    #[test]
    fn far_registers_stay_plain() {
        assert!(matches!(tail_call(255, [1, 0]), [Quick::Move { .. }, Quick::Plain, Quick::Plain]));
    }
}
