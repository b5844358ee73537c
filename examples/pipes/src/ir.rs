//! The compiler's own form of a program.

#[derive(Clone, Debug, PartialEq)]
pub enum Expr {
    Number(i64),
    Truth(bool),
    Variable(String),
    /// An operator, `print`, `hash`, or a function of the library.
    Standard(String),
    Nil,
    Tuple(Vec<Expr>),
    /// Evaluates the function, and then the arguments from the left.
    Call(Box<Expr>, Vec<Expr>),
    Lambda(Vec<String>, Box<Expr>),
    /// Functions that may call one another, and the code in their scope.
    Functions(Vec<(String, Expr)>, Box<Expr>),
    /// Takes the first arm that fits. `let`, `;` and `if` are ones too.
    Match(Box<Expr>, Vec<(Pattern, Expr)>),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Pattern {
    Any(String),
    Truth(bool),
    Nil,
    Cons(String, String),
    Tuple(Vec<String>),
}

impl Pattern {
    pub fn names(&self) -> Vec<String> {
        match self {
            Pattern::Any(name) => vec![name.clone()],
            Pattern::Cons(head, tail) => vec![head.clone(), tail.clone()],
            Pattern::Tuple(names) => names.clone(),
            Pattern::Truth(_) | Pattern::Nil => Vec::new(),
        }
    }
}

impl Expr {
    pub fn standard(name: &str, arguments: Vec<Expr>) -> Self {
        Expr::Call(Expr::Standard(name.into()).into(), arguments)
    }

    pub fn bind(pattern: Pattern, value: Expr, body: Expr) -> Self {
        Expr::Match(value.into(), vec![(pattern, body)])
    }

    pub fn choose(condition: Expr, yes: Expr, no: Expr) -> Self {
        Expr::Match(condition.into(), vec![(Pattern::Truth(true), yes), (Pattern::Truth(false), no)])
    }

    pub fn list(items: Vec<Expr>) -> Self {
        items.into_iter().rev().fold(Expr::Nil, |rest, item| Expr::standard("::", vec![item, rest]))
    }
}
