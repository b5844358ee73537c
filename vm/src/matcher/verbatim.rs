//! Verbatim matches. Most terms that match a first-order pattern are written just as it is, with the same types and
//! no η-redex or mark. Comparing ids finds that; all other terms are left to the full matcher.

use super::instruction::{Instruction, Pattern};
use crate::term::{Kind, Note, TermId, Terms};

pub(super) fn is_first_order(pattern: &Pattern) -> bool {
    use Instruction::*;
    let mut is_bound = vec![false; pattern.required.len()];
    let is_simple = |instruction: &Instruction| match *instruction {
        Head { .. } | Compare { .. } => true,
        Bind { variable, depth: 0, parameters: 0, .. } => {
            !std::mem::replace(&mut is_bound[variable as usize], true)
        }
        _ => false,
    };
    pattern.universals.is_empty() && pattern.instructions.iter().all(is_simple) && !is_bound.contains(&false)
}

/// False proves nothing, and leaves some values set.
#[inline(always)]
pub(super) fn matches(
    terms: &Terms,
    pattern: &Pattern,
    registers: &mut [TermId],
    values: &mut [Option<TermId>],
) -> bool {
    pattern.instructions.iter().all(|instruction| match *instruction {
        Instruction::Head { from, head, arguments, to } => {
            let mut term = registers[from.0 as usize];
            for n in (0..arguments).rev() {
                let (Kind::Apply(function, argument), Note::None) =
                    (terms.kind(term), terms.facts(term).note)
                else {
                    return false;
                };
                (term, registers[(to.0 + n) as usize]) = (function, argument);
            }
            term == head
        }
        Instruction::Compare { from, term } => registers[from.0 as usize] == term,
        Instruction::Bind { from, variable, .. } => {
            values[variable as usize] = Some(registers[from.0 as usize]);
            true
        }
        _ => false,
    })
}

#[test]
fn a_verbatim_match_takes_one_step_and_any_other_is_still_found() {
    use super::{Matcher, Problem};
    use crate::term::{ConstantId, Sharing};
    let mut terms = Terms::default();
    let [f, x] = [ConstantId::NEGATE, ConstantId::UNIT].map(|id| terms.constant(id));
    let unknown = terms.node(Kind::Unknown(0));
    let [pattern, call] = [unknown, x].map(|argument| terms.spine(f, &[argument]));
    let marked = terms.noted(terms.kind(call), Note::Shared(Sharing::COPIED));
    let problem = Problem { patterns: &[pattern], required: &[true], universals: &[] };
    let pattern = Pattern::compile(&mut terms, problem).expect("there is no limit");
    let outcomes = [call, marked, x].map(|subject| {
        let (mut matcher, before) = (Matcher::new(&pattern, &[subject]), terms.budget.steps());
        let value = matcher.advance(&mut terms, &pattern).map(|found| matcher.values()[0].filter(|_| found));
        (value, terms.budget.steps() - before)
    });
    assert_eq!(outcomes, [(Ok(Some(x)), 1), (Ok(Some(x)), 2), (Ok(None), 1)]);
}
