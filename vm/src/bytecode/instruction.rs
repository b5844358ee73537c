//! The machine's instructions.
//!
//! Operands are registers of the current frame. A call's arguments stand in a `window` of
//! consecutive registers, which becomes the start of the callee's frame and receives its result.
//! An instruction that needs a value evaluates the thunk in its register, and then runs again.

use super::Primitive;
use crate::machine::Value;
use crate::symbol::Symbol;
use crate::term::ConstantId;

pub type Register = u32;

/// A position in the program's instructions.
pub type Address = u32;

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct FunctionId(pub u32);

/// A list of registers or addresses, kept beside the instructions.
#[derive(Clone, Copy, Debug)]
pub struct List(pub(super) u32);

/// One call passes at most this many arguments to an unknown function.
pub const MOST_ARGUMENTS: u32 = 16;

/// A match keeps its stream, its position and whether it has committed before its variables.
pub const MATCH_STATE: u32 = 3;

/// The outcomes of a comparison that count as true.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct Relation(u8);

impl Relation {
    pub const LESS: Self = Self(0b0001);
    pub const EQUAL: Self = Self(0b0010);
    pub const GREATER: Self = Self(0b0100);
    pub const LESS_OR_EQUAL: Self = Self(0b0011);
    pub const GREATER_OR_EQUAL: Self = Self(0b0110);
    /// The only one that holds for a NaN.
    pub const UNEQUAL: Self = Self(0b1101);

    #[inline]
    pub(crate) fn holds(self, order: Option<std::cmp::Ordering>) -> bool {
        self.0 >> order.map_or(3, |order| order as i8 + 1) & 1 != 0
    }

    pub fn symbol(self) -> &'static str {
        match self {
            Self::LESS => "<",
            Self::EQUAL => "==",
            Self::GREATER => ">",
            Self::LESS_OR_EQUAL => "<=",
            Self::GREATER_OR_EQUAL => ">=",
            _ => "/=",
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Quot,
    Rem,
    Div,
    Mod,
}

#[rustfmt::skip]
#[derive(Clone, Copy, Debug)]
pub enum Instruction {
    Move { to: Register, from: Register },
    /// Loads a value that needs no heap.
    Load { to: Register, value: Value },
    /// Allocates a large number or a string.
    Literal { to: Register, literal: u32 },
    /// Loads the one thunk of a top-level value.
    Global { to: Register, function: FunctionId },
    Construct { to: Register, constructor: ConstantId, fields: List },
    Thunk { to: Register, function: FunctionId, captures: List },
    Closure { to: Register, function: FunctionId, captures: List },
    /// Ties the knot of a recursive `let`: sets a capture of what was just allocated.
    Patch { object: Register, capture: u32, from: Register },
    /// Loads the first fields of an evaluated constructor.
    Unpack { to: Register, from: Register, count: u32 },

    Evaluate { value: Register },
    Jump { target: Address },
    Test { value: Register, constructor: ConstantId, otherwise: Address },
    /// Jumps by the constructor's distance from the first of its type.
    Switch { value: Register, first: ConstantId, targets: List },
    /// Tests for an evaluated small integer, on which arithmetic is cheaper than a thunk.
    Speculate { value: Register, otherwise: Address },
    Compare { relation: Relation, left: Register, right: Register, otherwise: Address },
    CompareSmall { relation: Relation, left: Register, right: i32, otherwise: Address },
    /// `wraps` is set for `Int`.
    Arithmetic { operator: Operator, wraps: bool, to: Register, left: Register, right: Register },
    AddSmall { wraps: bool, to: Register, left: Register, right: i32 },
    /// Evaluates all its operands first.
    Primitive { primitive: Primitive, to: Register, operands: List },

    Call { function: FunctionId, window: Register },
    TailCall { function: FunctionId, window: Register },
    Apply { function: Register, window: Register, count: u32 },
    TailApply { function: Register, window: Register, count: u32 },
    /// Returns the value, or goes on into its thunk.
    Return { value: Register },
    /// Stops with an error whose message is a string literal.
    Raise { literal: u32 },

    /// Goes back to the newest choice point.
    Fail,
    /// Leaves a choice point.
    Fork { alternative: Address },
    /// Evaluates all of a value. It uses up that register, and the next holds what is left to do.
    Deepen { value: Register },
    /// Fills a template with the code in its holes.
    Quote { to: Register, template: u32, holes: List },
    /// Makes the code of a new variable.
    Fresh { to: Register, name: Symbol },
    /// Jumps to the first clause, from the one in `first`, whose heads fit the code.
    Select { selection: u32, code: Register, first: Register },
    /// Runs a pattern's match instructions, and loads the first solution after the match's state.
    Match { site: u32, window: Register, otherwise: Address },
    /// Commits to the clause, and leaves a choice point if its match may have more solutions.
    Commit { window: Register, alternative: Address },
    /// Loads the next solution. With none, it fails if the clause has committed, or else goes on.
    NextMatch { site: u32, window: Register, found: Address },

    /// Has the host compile the function, at its first call.
    Compile { function: FunctionId },
    /// Has the host compile the code in register 0 for the call of `run` in register 1, and goes on into it.
    Run,
    /// Overwrites the thunk in register 0 with the result in register 1.
    Update,
    /// Brings back a frame that a choice point moved to the heap.
    Underflow,
    /// Opens a search with choice points and a trail of its own.
    Search,
    /// Goes on with the suspended search in register 0.
    Resume,
    /// Hands a result out of the search.
    Yield { value: Register },
    /// Hands the value in register 0 to the host.
    Halt,
}

impl Instruction {
    /// The address that it may jump to, if it holds one itself.
    pub fn target(&mut self) -> Option<&mut Address> {
        use Instruction::*;
        match self {
            Jump { target }
            | Test { otherwise: target, .. }
            | Speculate { otherwise: target, .. }
            | Compare { otherwise: target, .. }
            | CompareSmall { otherwise: target, .. }
            | Match { otherwise: target, .. }
            | Fork { alternative: target }
            | Commit { alternative: target, .. }
            | NextMatch { found: target, .. } => Some(target),
            _ => None,
        }
    }

    pub fn falls_through(&self) -> bool {
        use Instruction::*;
        !matches!(
            self,
            Jump { .. }
                | Switch { .. }
                | Select { .. }
                | TailCall { .. }
                | TailApply { .. }
                | Return { .. }
                | Raise { .. }
                | Fail
                | Compile { .. }
                | Run
                | Update
                | Underflow
                | Resume
                | Yield { .. }
                | Halt
        )
    }
}

#[test]
fn instructions_and_values_stay_small() {
    assert_eq!((size_of::<Instruction>(), size_of::<Value>()), (16, 8));
}
