//! The few functions that the machine itself returns into or starts from.

use super::{Address, FunctionId, Instruction, MOST_ARGUMENTS, Primitive, Program};
use crate::machine::Value;

/// Takes a function and its argument. Gives `Exhausted`, `Last result` or `Found result search`.
pub const SEARCH: FunctionId = FunctionId(0);
/// Takes a suspended search, and gives what [`SEARCH`] does.
pub const RESUME: FunctionId = FunctionId(1);
/// Takes code and the host's number for this call of `run`, and gives its value.
pub const RUN: FunctionId = FunctionId(2);
/// Takes a value, and gives it fully evaluated.
pub const DEEPEN: FunctionId = FunctionId(3);
/// Takes a suspended search and a thunk of the caller's that it waits for.
pub(crate) const UNBLOCK: FunctionId = FunctionId(4);
pub(crate) const HALT: FunctionId = FunctionId(5);
/// A thunk that captures a function and its argument.
pub(crate) const APPLICATION: FunctionId = FunctionId(6);
/// A function that captures a table of its results.
pub(crate) const TABLE: FunctionId = FunctionId(7);
/// A function that captures its one result.
pub(crate) const CONSTANT: FunctionId = FunctionId(8);
pub(crate) const UNDEFINED: FunctionId = FunctionId(9);

pub(crate) const UPDATE: Address = 0;
pub(crate) const UNDERFLOW: Address = 1;

/// Applies a result to the arguments that its function was given beyond its arity.
pub(crate) fn apply_rest(count: u32) -> Address {
    UNDERFLOW + count
}

pub(super) fn define(program: &mut Program) {
    use Instruction::*;
    let rests = (1..=MOST_ARGUMENTS).map(|count| TailApply { function: count, window: 0, count });
    program.code.extend([Update, Underflow].into_iter().chain(rests));
    program.frame_sizes.resize(program.code.len(), MOST_ARGUMENTS + 1);
    program.extents.push(0..program.code.len() as Address);
    program.largest_frame = MOST_ARGUMENTS + 1;

    let deepen = |from| [Move { to: 2, from }, Load { to: 3, value: Value::NIL }, Deepen { value: 2 }];
    let search =
        [&[Search, Apply { function: 0, window: 1, count: 1 }], &deepen(1)[..], &[Yield { value: 1 }]];
    let operands = program.new_list(&[1, 0]);
    let lookup = [Primitive { primitive: self::Primitive::Lookup, to: 0, operands }, Return { value: 0 }];
    program.literals.push(super::Literal::String("Prelude.undefined".chars().map(u32::from).collect()));
    let functions: [(FunctionId, u32, &[Instruction]); 10] = [
        (SEARCH, 2, &search.concat()),
        (RESUME, 1, &[Resume]),
        (RUN, 2, &[Run]),
        (DEEPEN, 1, &[&deepen(0)[..], &[Return { value: 0 }]].concat()),
        (UNBLOCK, 2, &[Evaluate { value: 1 }, Resume]),
        (HALT, 1, &[Evaluate { value: 0 }, Halt]),
        (APPLICATION, 0, &[TailApply { function: 0, window: 1, count: 1 }]),
        (TABLE, 1, &[&deepen(0)[..], &lookup].concat()),
        (CONSTANT, 1, &[Return { value: 1 }]),
        (UNDEFINED, 0, &[Raise { literal: 0 }]),
    ];
    for (function, arity, instructions) in functions {
        let declared = program.declare(arity);
        debug_assert_eq!(declared, function);
        program.define(function, instructions, 4);
    }
}
