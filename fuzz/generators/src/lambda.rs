//! Terms of the λ-calculus with `let`, `case` and pairs, as plain trees.

use Lambda::*;
use std::collections::BTreeMap;
use std::fmt;
use std::ops::Range;

/// Bound variables are indices.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub enum Lambda {
    Constant(char),
    Bound(usize),
    Variable(char),
    Abstract(Box<Lambda>),
    Apply(Box<Lambda>, Box<Lambda>),
    Form(Shape, Vec<Lambda>),
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub enum Shape {
    /// `let x = _ in _`, which may recur.
    Let,
    /// `case _ of { Nothing -> _; Just x -> _ }`.
    Maybe,
    /// `case _ of (x, y) -> _`, or the same with nested pairs.
    Unpack(Nest),
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub enum Nest {
    Leaf,
    Pair(Box<Nest>, Box<Nest>),
}

pub type Substitution = BTreeMap<char, Lambda>;

/// The constant `(,)`.
pub const PAIR: char = ',';

pub fn apply(function: Lambda, argument: Lambda) -> Lambda {
    Apply(function.into(), argument.into())
}

pub fn pair(left: Lambda, right: Lambda) -> Lambda {
    apply(apply(Constant(PAIR), left), right)
}

/// The lambda with this body, unless that would be an η-redex.
pub fn function_of(body: Lambda) -> Lambda {
    body.contracted().unwrap_or(Abstract(body.into()))
}

impl Shape {
    /// How many binders stand over each part.
    pub fn binders(&self) -> Vec<usize> {
        match self {
            Shape::Let => vec![1, 1],
            Shape::Maybe => vec![0, 0, 1],
            Shape::Unpack(nest) => vec![0, nest.leaves()],
        }
    }
}

impl Nest {
    pub fn pair(left: Nest, right: Nest) -> Nest {
        Nest::Pair(left.into(), right.into())
    }

    pub fn leaves(&self) -> usize {
        match self {
            Nest::Leaf => 1,
            Nest::Pair(left, right) => left.leaves() + right.leaves(),
        }
    }

    fn text(&self, first: usize) -> String {
        match self {
            Nest::Leaf => format!("x{first}"),
            Nest::Pair(left, right) => {
                format!("({}, {})", left.text(first), right.text(first + left.leaves()))
            }
        }
    }
}

impl Lambda {
    /// The immediate parts, each with the number of binders that this node puts over it.
    pub fn parts(&self) -> Vec<(&Lambda, usize)> {
        match self {
            Abstract(body) => vec![(body, 1)],
            Apply(function, argument) => vec![(function, 0), (argument, 0)],
            Form(shape, parts) => parts.iter().zip(shape.binders()).collect(),
            Constant(_) | Bound(_) | Variable(_) => Vec::new(),
        }
    }

    pub fn with_parts(&self, mut parts: Vec<Lambda>) -> Lambda {
        match self {
            Abstract(_) => Abstract(parts.remove(0).into()),
            Apply(..) => apply(parts.remove(0), parts.remove(0)),
            Form(shape, _) => Form(shape.clone(), parts),
            leaf => leaf.clone(),
        }
    }

    pub fn map(&self, mut change: impl FnMut(&Lambda, usize) -> Lambda) -> Lambda {
        self.with_parts(self.parts().into_iter().map(|(part, binders)| change(part, binders)).collect())
    }

    /// Whether the test holds of a subterm, given the number of binders over it.
    pub fn has(&self, test: &impl Fn(&Lambda, usize) -> bool) -> bool {
        self.has_under(0, test)
    }

    fn has_under(&self, depth: usize, test: &impl Fn(&Lambda, usize) -> bool) -> bool {
        test(self, depth) || self.parts().iter().any(|(part, binders)| part.has_under(depth + binders, test))
    }

    pub fn size(&self) -> usize {
        1 + self.parts().iter().map(|(part, _)| part.size()).sum::<usize>()
    }

    pub fn mentions(&self, indices: Range<usize>) -> bool {
        self.has(&|term, depth| matches!(term, Bound(index) if *index >= depth && indices.contains(&(index - depth))))
    }

    pub fn has_variable(&self) -> bool {
        self.has(&|term, _| matches!(term, Variable(_)))
    }

    /// The head and its arguments.
    pub fn spine(&self) -> (&Lambda, Vec<&Lambda>) {
        let Apply(function, argument) = self else { return (self, Vec::new()) };
        let (head, mut arguments) = function.spine();
        arguments.push(argument);
        (head, arguments)
    }

    pub fn is_flexible(&self) -> bool {
        matches!(self.spine().0, Variable(_))
    }

    pub fn components(&self) -> Option<[&Lambda; 2]> {
        let (Constant(PAIR), arguments) = self.spine() else { return None };
        arguments.try_into().ok()
    }

    /// The number of outermost lambdas, and the body under them.
    pub fn under_lambdas(&self) -> (usize, &Lambda) {
        let Abstract(body) = self else { return (0, self) };
        let (count, body) = body.under_lambdas();
        (count + 1, body)
    }

    pub fn shift(&self, by: isize) -> Lambda {
        self.with_loose(0, &|index, depth| Bound((index + depth).wrapping_add_signed(by)))
    }

    /// Replaces each loose variable, given its index outside the term and the number of binders over it.
    pub fn with_loose(&self, depth: usize, replace: &impl Fn(usize, usize) -> Lambda) -> Lambda {
        match self {
            Bound(index) if *index >= depth => replace(index - depth, depth),
            _ => self.map(|part, binders| part.with_loose(depth + binders, replace)),
        }
    }

    /// `f`, if this is the body of the η-redex `\x -> f x`.
    pub fn contracted(&self) -> Option<Lambda> {
        match self {
            Apply(function, argument) if **argument == Bound(0) && !function.mentions(0..1) => {
                Some(function.shift(-1))
            }
            _ => None,
        }
    }

    /// The η-redex whose contraction this is.
    pub fn expanded(&self) -> Lambda {
        Abstract(apply(self.shift(1), Bound(0)).into())
    }

    fn text(&self, depth: usize) -> String {
        if let Some([left, right]) = self.components() {
            return format!("({}, {})", left.text(depth), right.text(depth));
        }
        let parts: Vec<_> = self.parts().iter().map(|(part, binders)| part.text(depth + binders)).collect();
        match self {
            Constant(PAIR) => "(,)".into(),
            Constant(name) => name.to_string(),
            Variable(name) => format!("?{name}"),
            Bound(index) if *index < depth => format!("x{}", depth - 1 - index),
            Bound(index) => format!("loose{}", index - depth),
            Abstract(_) => format!("(\\x{depth} -> {})", parts[0]),
            Apply(..) => format!("({} {})", parts[0], parts[1]),
            Form(Shape::Let, _) => format!("(let x{depth} = {} in {})", parts[0], parts[1]),
            Form(Shape::Maybe, _) => {
                format!("(case {} of {{ Nothing -> {}; Just x{depth} -> {} }})", parts[0], parts[1], parts[2])
            }
            Form(Shape::Unpack(nest), _) => {
                format!("(case {} of {} -> {})", parts[0], nest.text(depth), parts[1])
            }
        }
    }
}

impl fmt::Display for Lambda {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.text(0))
    }
}
