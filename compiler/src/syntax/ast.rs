//! The program as it was written. Names are not yet resolved, nor operators grouped.

use super::Extensions;
use crate::diagnostic::{Diagnostic, Span};
use num_bigint::BigInt;
use squiggol_vm::symbol::Symbol;

/// A name where it stands. Operators have no parentheses or backticks here, and built-in syntax is
/// named `[]`, `:`, `()`, `(,)`, `(,,)` and so on, and `->` among types.
#[derive(Clone, Copy, Debug)]
pub struct Name {
    pub qualifier: Option<Symbol>,
    pub symbol: Symbol,
    /// Covers the qualifier and the name, but no parentheses or backticks.
    pub span: Span,
}

#[derive(Debug, Default)]
pub struct Module {
    pub extensions: Extensions,
    pub header: Option<Header>,
    pub imports: Vec<Import>,
    pub declarations: Vec<Declaration>,
    /// Whether the top level is written with braces and semicolons.
    pub braced: bool,
    /// Why none of it could be read. It then has no imports and no declarations.
    pub veto: Option<Diagnostic>,
}

impl Module {
    /// Why each part that was not read was not, in order.
    pub fn faults(&self) -> impl Iterator<Item = &Diagnostic> {
        let parts = self.declarations.iter().filter_map(|declaration| match &declaration.kind {
            DeclarationKind::Unread(unread) => Some(&unread.cause),
            _ => None,
        });
        self.header.iter().flat_map(|header| &header.fault).chain(&self.veto).chain(parts)
    }
}

#[derive(Debug)]
pub struct Header {
    /// The whole dotted name is the symbol, as for every module name.
    pub name: Name,
    /// Those that could be read.
    pub exports: Option<Vec<Item>>,
    pub fault: Option<Diagnostic>,
    /// From `module` to `where`.
    pub span: Span,
}

#[derive(Debug)]
pub struct Import {
    pub module: Name,
    pub qualified: bool,
    pub alias: Option<Name>,
    pub hiding: bool,
    pub items: Option<Vec<Item>>,
    pub span: Span,
}

/// An entry of an import or export list.
#[derive(Debug)]
pub struct Item {
    pub name: Name,
    pub kind: ItemKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum ItemKind {
    Value,
    /// `T`, or `T (A, b)`.
    Type(Vec<Name>),
    /// `T (..)`.
    TypeWithAll,
    /// `module M`.
    Module,
}

#[derive(Debug)]
pub struct Declaration {
    pub kind: DeclarationKind,
    /// From the first token to the last, `where` included.
    pub span: Span,
}

#[derive(Debug)]
pub enum DeclarationKind {
    Signature(Vec<Name>, Qualified),
    Fixity(Fixity, Vec<Name>),
    /// One equation of a function, prefix or infix. `x = e` is one with no patterns.
    Equation(Name, Vec<Pattern>, Rhs),
    PatternBinding(Pattern, Rhs),
    Data(Data),
    Synonym {
        name: Name,
        parameters: Vec<Name>,
        body: Type,
    },
    Class {
        context: Vec<Assertion>,
        name: Name,
        parameter: Name,
        body: Vec<Declaration>,
    },
    Instance {
        context: Vec<Assertion>,
        class: Name,
        head: Type,
        body: Vec<Declaration>,
    },
    /// `foreign import primitive name :: type`, or with `partial` or `impure` for `primitive`.
    Primitive(Name, Qualified, Effect),
    /// `f ==> g`.
    Replacement(Name, Expr),
    /// `default (Int, Double)`.
    Default(Vec<Type>),
    /// It stands only at the top level, and may be an import.
    Unread(Box<Unread>),
}

/// A declaration that could not be parsed, and what its first tokens say of it.
#[derive(Debug)]
pub struct Unread {
    pub cause: Diagnostic,
    pub subject: Subject,
    /// The names of which it may hide an equation.
    pub left_names: Vec<Symbol>,
}

#[derive(Debug)]
pub enum Subject {
    Import,
    /// An equation, or a foreign function.
    Value(Name),
    Signature(Vec<Name>),
    /// A `data` or a `newtype`.
    Data(Name),
    /// A synonym, a family or a class.
    Type(Name),
    /// With the names in its head.
    Instance(Vec<Name>),
    Default,
    /// It may define any name that it mentions.
    Other,
    /// A splice or a macro, which may define any name at all.
    Anything,
}

/// What a call of a host's primitive may do besides giving its result.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum Effect {
    /// Nothing. It always returns, and equal arguments give equal results.
    Pure,
    /// It may fail, or never return.
    Partial,
    /// Anything, such as printing.
    Impure,
}

impl Effect {
    /// The word after `foreign import`.
    #[doc(hidden)]
    pub fn keyword(self) -> &'static str {
        ["primitive", "partial", "impure"][self as usize]
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct Fixity {
    pub associativity: Associativity,
    pub precedence: u8,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Associativity {
    Left,
    Right,
    None,
}

#[derive(Debug)]
pub struct Data {
    pub is_newtype: bool,
    pub name: Name,
    pub parameters: Vec<Name>,
    pub constructors: Vec<Constructor>,
    pub deriving: Vec<Name>,
}

#[derive(Debug)]
pub struct Constructor {
    pub name: Name,
    pub fields: Vec<Field>,
    /// Declared between its two fields, which `show` follows.
    pub infix: bool,
}

#[derive(Debug)]
pub struct Field {
    /// In a record, its name.
    pub label: Option<Name>,
    pub strict: bool,
    pub ty: Type,
}

/// A type with its context.
#[derive(Debug)]
pub struct Qualified {
    pub context: Vec<Assertion>,
    pub ty: Type,
}

#[derive(Debug)]
pub struct Assertion {
    pub class: Name,
    pub ty: Type,
}

/// A head applied to arguments. `a -> b`, `[a]` and `(a, b)` apply the constructors `->`, `[]` and `(,)`.
#[derive(Debug)]
pub struct Type {
    pub head: Name,
    pub head_is_variable: bool,
    pub arguments: Vec<Type>,
    pub span: Span,
}

/// What follows the patterns of an equation or alternative. An unguarded one has one body and no guards.
#[derive(Debug)]
pub struct Rhs {
    pub bodies: Vec<Guarded>,
    pub locals: Vec<Declaration>,
}

#[derive(Debug)]
pub struct Guarded {
    pub guards: Vec<Statement>,
    pub body: Expr,
}

/// A statement of `do`, a qualifier of a comprehension, or a guard.
#[derive(Debug)]
pub enum Statement {
    Bind(Pattern, Expr),
    Let(Vec<Declaration>),
    Expr(Expr),
}

#[derive(Clone, PartialEq, Debug)]
pub enum Literal {
    Integer(BigInt),
    Fraction(f64),
    Char(u32),
    /// Code points; unlike Rust, Haskell allows surrogates.
    String(Vec<u32>),
}

#[derive(Debug)]
pub struct Expr {
    pub kind: ExprKind,
    /// Includes the parentheses around it, which have no node of their own.
    pub span: Span,
}

#[derive(Debug)]
pub enum ExprKind {
    Variable(Name),
    Constructor(Name),
    /// `?name` or `(?⊕)`: a pattern variable, whatever is in scope.
    Forced(Name),
    /// `_`, which only a code pattern may hold.
    Wildcard,
    Literal(Literal),
    Apply(Box<Expr>, Vec<Expr>),
    /// Operands, operators and prefix minus signs in written order. A parenthesised chain is an operand.
    Chain(Vec<Link>),
    /// `(a + b +)`: the chain, then the operator.
    LeftSection(Vec<Link>, Box<Expr>),
    /// `(+ a * b)`: the operator, then the chain.
    RightSection(Box<Expr>, Vec<Link>),
    Lambda(Vec<Pattern>, Box<Expr>),
    Let(Vec<Declaration>, Box<Expr>),
    If(Box<[Expr; 3]>),
    /// `case` and `casem`.
    Case(Box<Expr>, Vec<Alternative>),
    Do(Vec<Statement>),
    /// Two or more components.
    Tuple(Vec<Expr>),
    /// One or more items.
    List(Vec<Expr>),
    Range {
        from: Box<Expr>,
        then: Option<Box<Expr>>,
        to: Option<Box<Expr>>,
    },
    Comprehension(Box<Expr>, Vec<Statement>),
    /// `C { a = 1 }`.
    Construction(Name, Vec<(Name, Expr)>),
    /// `r { a = 1 }`, with one field or more.
    Update(Box<Expr>, Vec<(Name, Expr)>),
    Annotated(Box<Expr>, Box<Qualified>),
    Quote(Box<Expr>),
    Splice(Box<Expr>),
    LetMatch(Vec<MatchEquation>, Box<Expr>),
}

#[derive(Debug)]
pub enum Link {
    Operand(Expr),
    /// A `Variable`, `Constructor` or `Forced`.
    Operator(Expr),
    Minus(Span),
}

#[derive(Debug)]
pub struct Alternative {
    pub pattern: Pattern,
    pub rhs: Rhs,
}

/// `pattern = subject <== condition`, in a `letm`.
#[derive(Debug)]
pub struct MatchEquation {
    pub pattern: Expr,
    pub subject: Expr,
    pub condition: Option<Expr>,
    pub span: Span,
}

#[derive(Debug)]
pub struct Pattern {
    pub kind: PatternKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum PatternKind {
    Variable(Name),
    Wildcard,
    /// A number here may be negative.
    Literal(Literal),
    Constructor(Name, Vec<Pattern>),
    /// `C { a = p }`.
    Record(Name, Vec<(Name, Pattern)>),
    /// The first operand, then each constructor operator with the operand after it.
    Chain(Box<Pattern>, Vec<(Name, Pattern)>),
    /// Two or more components.
    Tuple(Vec<Pattern>),
    /// One or more items.
    List(Vec<Pattern>),
    As(Name, Box<Pattern>),
    Lazy(Box<Pattern>),
    Bang(Box<Pattern>),
    /// `[| p |]`.
    Code(Box<Expr>),
}
