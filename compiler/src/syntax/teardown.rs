//! Dropping a tree of any depth. Every cycle among the node types passes through one of these four.

use super::ast::{Expr, ExprKind, Pattern, PatternKind, Rhs, Type};
use crate::deeper;
use std::mem::{replace, take};

impl Drop for Expr {
    fn drop(&mut self) {
        deeper(|| drop(replace(&mut self.kind, ExprKind::Wildcard)));
    }
}

impl Drop for Pattern {
    fn drop(&mut self) {
        deeper(|| drop(replace(&mut self.kind, PatternKind::Wildcard)));
    }
}

impl Drop for Type {
    fn drop(&mut self) {
        deeper(|| drop(take(&mut self.arguments)));
    }
}

impl Drop for Rhs {
    fn drop(&mut self) {
        deeper(|| drop((take(&mut self.bodies), take(&mut self.locals))));
    }
}
