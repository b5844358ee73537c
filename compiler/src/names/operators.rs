//! Groups a chain of operators by their fixities.

use crate::diagnostic::{Diagnostic, Span};
use crate::error::Result;
use crate::syntax::ast::{Associativity, Fixity};

pub const DEFAULT_FIXITY: Fixity = Fixity { associativity: Associativity::Left, precedence: 9 };
const MINUS_FIXITY: Fixity = Fixity { associativity: Associativity::Left, precedence: 6 };

pub struct Operator<O> {
    /// `None` is a prefix minus.
    pub function: Option<O>,
    pub fixity: Fixity,
    pub span: Span,
}

impl<O> Operator<O> {
    pub fn minus(span: Span) -> Self {
        Self { function: None, fixity: MINUS_FIXITY, span }
    }
}

/// Takes operands and operators in written order. `combine` applies an operator to its operands.
pub struct Grouping<T, O> {
    operands: Vec<T>,
    operators: Vec<Operator<O>>,
}

impl<T, O> Grouping<T, O> {
    pub fn new() -> Self {
        Self { operands: Vec::new(), operators: Vec::new() }
    }

    pub fn operand(&mut self, operand: T) {
        self.operands.push(operand);
    }

    pub fn operator(
        &mut self,
        next: Operator<O>,
        combine: &mut impl FnMut(Operator<O>, Vec<T>) -> T,
    ) -> Result<()> {
        while let Some(last) = self.operators.last() {
            let (one, other) = (last.fixity, next.fixity);
            let both =
                |associativity| one.associativity == associativity && other.associativity == associativity;
            if one.precedence < other.precedence
                || next.function.is_some() && one == other && both(Associativity::Right)
            {
                break;
            }
            if next.function.is_none() {
                return Diagnostic::new("a negative number needs parentheses here", next.span)
                    .related(last.span, "this operator binds at least as tightly as the minus sign")
                    .hint("write it as `(-x)`")
                    .fail();
            }
            if one.precedence == other.precedence && !both(Associativity::Left) {
                return Diagnostic::new("these operators cannot be mixed without parentheses", next.span)
                    .related(
                        last.span,
                        format!("both have precedence {}, and they do not associate", one.precedence),
                    )
                    .hint("add parentheses to say which goes first")
                    .fail();
            }
            self.reduce(combine);
        }
        self.operators.push(next);
        Ok(())
    }

    fn reduce(&mut self, combine: &mut impl FnMut(Operator<O>, Vec<T>) -> T) {
        if let Some(operator) = self.operators.pop() {
            let start = self.operands.len().saturating_sub(1 + operator.function.is_some() as usize);
            let operands = self.operands.split_off(start);
            self.operands.push(combine(operator, operands));
        }
    }

    pub fn finish(mut self, combine: &mut impl FnMut(Operator<O>, Vec<T>) -> T) -> T {
        while !self.operators.is_empty() {
            self.reduce(combine);
        }
        self.operands.swap_remove(0)
    }
}
