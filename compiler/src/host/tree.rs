//! Terms with names for their variables, which a host builds from its own IR and reads back.

use crate::deeper;
use std::fmt;
use std::sync::Arc;

/// A cheap handle to a [`Node`]. A clone shares the node, and a shared node is converted once.
pub struct Tree<Term>(Arc<Node<Term>>);

/// One node of a tree, or of a pattern.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Node<Term> {
    /// The innermost binder of this name, or else an unknown constant. It never means a definition.
    Variable(String),
    /// A function, primitive or constructor. In what a host builds, a binder of this name comes first, and a
    /// name that nothing defines is an unknown constant.
    Name(String),
    /// A whole number, of any numeric type.
    Integer(i64),
    /// One that needs more than 64 bits, in decimal.
    BigInteger(String),
    /// A finite number of the type `Double`.
    Double(f64),
    /// A character.
    Char(char),
    /// A list of characters.
    String(String),
    /// A list.
    List(Vec<Tree<Term>>),
    /// A tuple; with no components, `()`.
    Tuple(Vec<Tree<Term>>),
    /// A head and its arguments.
    Apply(Tree<Term>, Vec<Tree<Term>>),
    /// Parameters and a body.
    Lambda(Vec<String>, Tree<Term>),
    /// A pattern, a value in which that is not in scope, and a body in which it is.
    Let(Tree<Term>, Tree<Term>, Tree<Term>),
    /// A `let` that only keeps work from being repeated: a variable, its value and a body. Rules and
    /// equality see the value in the variable's place.
    Shared(String, Tree<Term>, Tree<Term>),
    /// Patterns with their values, and a body. Every pattern is in scope in all of them.
    LetRec(Vec<(Tree<Term>, Tree<Term>)>, Tree<Term>),
    /// A condition and its two branches.
    If(Tree<Term>, Tree<Term>, Tree<Term>),
    /// A scrutinee and its alternatives.
    Case(Tree<Term>, Vec<Alternative<Term>>),
    /// A tree and its type, as in `"[Int]"`. The engine writes one only around a literal or name whose type nothing else
    /// could settle.
    Typed(Tree<Term>, String),
    /// A term that the engine has already. Binders around it do not capture its names. Only a host builds this.
    Term(Term),
}

/// One alternative of a [`Node::Case`].
#[derive(Clone, Debug, PartialEq)]
pub struct Alternative<Term> {
    /// What it matches.
    pub pattern: Tree<Term>,
    /// What it gives.
    pub body: Tree<Term>,
    /// For guards that may all fail: a variable of the body that stands for going on to the later alternatives.
    pub fallback: Option<String>,
}

impl<Term> Tree<Term> {
    /// The root.
    pub fn node(&self) -> &Node<Term> {
        &self.0
    }

    /// A [`Node::Variable`].
    pub fn variable(name: impl Into<String>) -> Self {
        Node::Variable(name.into()).into()
    }

    /// A [`Node::Name`].
    pub fn name(name: impl Into<String>) -> Self {
        Node::Name(name.into()).into()
    }

    /// A [`Node::Integer`].
    pub fn integer(number: i64) -> Self {
        Node::Integer(number).into()
    }

    /// This tree applied to arguments.
    pub fn apply(self, arguments: impl IntoIterator<Item = Self>) -> Self {
        Node::Apply(self, arguments.into_iter().collect()).into()
    }

    /// A name applied to arguments.
    pub fn call(name: impl Into<String>, arguments: impl IntoIterator<Item = Self>) -> Self {
        Self::name(name).apply(arguments)
    }

    /// A function of one parameter.
    pub fn lambda(parameter: impl Into<String>, body: Self) -> Self {
        Node::Lambda(vec![parameter.into()], body).into()
    }

    /// The same tree, at a type.
    pub fn typed(self, ty: impl Into<String>) -> Self {
        Node::Typed(self, ty.into()).into()
    }

    /// For a node that has several handles, a number that they share and no other live node has. A walk that
    /// remembers these visits each node once.
    pub fn shared_id(&self) -> Option<usize> {
        (Arc::strong_count(&self.0) > 1).then(|| Arc::as_ptr(&self.0).addr())
    }
}

impl<Term> From<Node<Term>> for Tree<Term> {
    fn from(node: Node<Term>) -> Self {
        Self(Arc::new(node))
    }
}

impl<Term> Clone for Tree<Term> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<Term: PartialEq> PartialEq for Tree<Term> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || deeper(|| self.0 == other.0)
    }
}

impl<Term: fmt::Debug> fmt::Debug for Tree<Term> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        deeper(|| self.0.fmt(formatter))
    }
}

/// A tree may be deeper than the stack.
impl<Term> Drop for Tree<Term> {
    fn drop(&mut self) {
        if let Some(node) = Arc::get_mut(&mut self.0) {
            deeper(|| *node = Node::Integer(0));
        }
    }
}
