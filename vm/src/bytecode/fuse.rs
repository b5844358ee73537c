//! Superinstructions. Each address has, beside its instruction, one that does the common case of that
//! instruction and of those after it at once. In any other case the machine runs the plain one. So jumps, the
//! collector and choice points need know nothing of them.

use super::{Address, Instruction, Near, Program, Register};

fn near(register: Register) -> Option<Near> {
    register.try_into().ok()
}

/// The last places hold 0.
fn padded(registers: &[Register]) -> Option<[Near; 4]> {
    let mut all = [0; 4];
    for (n, &register) in registers.iter().enumerate() {
        *all.get_mut(n)? = near(register)?;
    }
    Some(all)
}

impl Program {
    /// Catches up with the instructions, which must end with a whole function.
    pub(super) fn fuse(&mut self) {
        for address in self.fused.len()..self.code.len() {
            self.fused.push(self.superinstruction(address as Address).unwrap_or(self.code[address]));
        }
    }

    fn superinstruction(&self, address: Address) -> Option<Instruction> {
        use Instruction::*;
        Some(match self.code[address as usize..] {
            [Move { to, from }, Move { to: later, from: source }, ..] => {
                match self.call_with_moves(address) {
                    Some(call) => call,
                    None => MoveTwo { to: [near(to)?, near(later)?], from: [near(from)?, near(source)?] },
                }
            }
            [Move { .. } | TailCall { .. }, ..] => self.call_with_moves(address)?,
            [Load { to, value }, Return { value: returned }, ..] if to == returned => ReturnValue { value },
            [Construct { to, constructor, fields }, ref rest @ ..] => {
                let (count, fields) = (self.list(fields).len() as u8, padded(self.list(fields))?);
                match *rest {
                    [Return { value }, ..] if value == to => ReturnConstructed { constructor, count, fields },
                    _ => ConstructNear { to: near(to)?, constructor, count, fields },
                }
            }
            [Thunk { to, function, captures }, ..] => {
                let (count, captures) = (self.list(captures).len() as u8, padded(self.list(captures))?);
                ThunkNear { to: near(to)?, function, count, captures }
            }
            [Test { value, constructor, .. }, ..] => self.expectation(value, constructor, address + 1)?,
            // Of two constructors, the later one that has fields is likelier: data are mostly not their ends.
            [Switch { value, first, targets }, ..] if self.list(targets).len() <= 2 => {
                self.list(targets).iter().enumerate().rev().find_map(|(n, &target)| {
                    self.expectation(value, crate::term::ConstantId(first.0 + n as u32), target)
                })?
            }
            [Speculate { value, .. }, sum @ AddSmall { left, .. }, Jump { target }, ..] if value == left => {
                on_small_integers(sum, target)?
            }
            [
                Speculate { value: one, .. },
                Speculate { value: other, .. },
                sum @ Arithmetic { left, right, .. },
                Jump { target },
                ..,
            ] if [[one, other], [other, one]].contains(&[left, right]) => on_small_integers(sum, target)?,
            [other, ..] => on_small_integers(other, address + 1)?,
            [] => return None,
        })
    }

    fn expectation(
        &self,
        value: Register,
        constructor: crate::term::ConstantId,
        branch: Address,
    ) -> Option<Instruction> {
        match self.code[branch as usize] {
            Instruction::Unpack { to, from, count } if from == value => Some(Instruction::Expect {
                value: near(value)?,
                constructor,
                to: near(to)?,
                count: count.try_into().ok()?,
                next: branch + 1,
            }),
            _ => None,
        }
    }

    /// The moves from the address on, if they only fill the window of the call that follows them.
    fn call_with_moves(&self, address: Address) -> Option<Instruction> {
        let code = &self.code[address as usize..];
        let moves = code.iter().take(4).take_while(|each| matches!(each, Instruction::Move { .. })).count();
        let call = *code.get(moves)?;
        let (Instruction::Call { function, window } | Instruction::TailCall { function, window }) = call
        else {
            return None;
        };
        let mut arguments =
            padded(&[0, 1, 2, 3].map(|n| window + n)).filter(|_| self.arity(function) <= 4)?;
        for &each in &code[..moves] {
            let Instruction::Move { to, from } = each else { return None };
            *arguments.get_mut(to.checked_sub(window)? as usize)? = near(from).filter(|_| from < window)?;
        }
        let (window, next) = (near(window)?, address + moves as Address + 1);
        Some(match call {
            Instruction::Call { .. } => Instruction::CallWith { function, window, arguments, next },
            _ => Instruction::TailCallWith { function, arguments },
        })
    }
}

fn on_small_integers(arithmetic: Instruction, next: Address) -> Option<Instruction> {
    use super::Operator;
    use Instruction::*;
    Some(match arithmetic {
        AddSmall { to, left, right, .. } => Increase { to: near(to)?, left: near(left)?, right, next },
        Arithmetic { operator: Operator::Add, to, left, right, .. } => {
            Add { to: near(to)?, left: near(left)?, right: near(right)?, next }
        }
        Arithmetic { operator: Operator::Subtract, to, left, right, .. } => {
            Subtract { to: near(to)?, left: near(left)?, right: near(right)?, next }
        }
        _ => return None,
    })
}

#[test]
fn moves_fuse_with_a_call_only_if_they_read_nothing_that_they_write() {
    use Instruction::*;
    let fused = |second_source: Register| {
        let mut program = Program::default();
        let function = program.declare(2);
        let code =
            [Move { to: 2, from: 1 }, Move { to: 3, from: second_source }, TailCall { function, window: 2 }];
        let entry = program.define(function, &code, 4) as usize;
        [0, 1, 2].map(|n| program.fused[entry + n])
    };
    assert!(matches!(
        fused(0),
        [
            TailCallWith { arguments: [1, 0, ..], .. },
            TailCallWith { arguments: [2, 0, ..], .. },
            TailCallWith { arguments: [2, 3, ..], .. }
        ]
    ));
    assert!(matches!(fused(2), [MoveTwo { to: [2, 3], from: [1, 2] }, Move { .. }, _]));
}
