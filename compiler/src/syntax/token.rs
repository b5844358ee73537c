//! What the lexer hands to the parser.

use super::Dialect;
use super::ast::Literal;
use super::extensions::Extensions;
use crate::diagnostic::{Diagnostic, Span};

pub struct Tokens {
    /// The last one is always [`Kind::End`].
    pub tokens: Vec<Token>,
    pub literals: Vec<Literal>,
    pub faults: Vec<Diagnostic>,
    pub extensions: Extensions,
}

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
    /// The bytes that a name's qualifier takes up, with its last dot.
    pub qualifier_length: u32,
    /// Counted from 1, with tab stops of 8.
    pub column: u32,
    pub starts_line: bool,
    /// For an opening bracket, the position of the token that closes it, if one does.
    pub partner: Option<u32>,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Kind {
    Variable,
    Constructor,
    Operator,
    ConstructorOperator,
    /// Holds an index into [`Tokens::literals`].
    Literal(u32),
    /// Holds an index into [`Tokens::faults`].
    Fault(u32),
    /// In an outline, the right side of an equation, or the methods of an instance.
    Body,

    Open(Bracket),
    Close(Bracket),
    Comma,
    Semicolon,
    Backtick,

    Case,
    Class,
    Data,
    Default,
    Deriving,
    Do,
    Else,
    Foreign,
    If,
    Import,
    In,
    Infix,
    Infixl,
    Infixr,
    Instance,
    Let,
    Module,
    Newtype,
    Of,
    Then,
    Type,
    Where,
    Underscore,

    DotDot,
    DoubleColon,
    Equals,
    Backslash,
    Bar,
    LeftArrow,
    RightArrow,
    At,
    Tilde,
    DoubleArrow,

    Letm,
    Casem,
    /// `==>`.
    Becomes,
    /// `<==`.
    Provided,

    /// The semicolon that layout puts before a line that is level with its block.
    NextItem,
    /// The closing brace that layout puts before a line that is indented less than its block.
    BlockEnd,
    End,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Bracket {
    Round,
    Square,
    Curly,
    /// `[|` and `|]`.
    Quote,
    /// `⟨` and `⟩`.
    Angle,
}

impl Kind {
    /// The keyword or reserved operator with this spelling.
    pub fn reserved(text: &str, dialect: Dialect) -> Option<Kind> {
        Some(match text {
            "case" => Kind::Case,
            "class" => Kind::Class,
            "data" => Kind::Data,
            "default" => Kind::Default,
            "deriving" => Kind::Deriving,
            "do" => Kind::Do,
            "else" => Kind::Else,
            "foreign" => Kind::Foreign,
            "if" => Kind::If,
            "import" => Kind::Import,
            "in" => Kind::In,
            "infix" => Kind::Infix,
            "infixl" => Kind::Infixl,
            "infixr" => Kind::Infixr,
            "instance" => Kind::Instance,
            "let" => Kind::Let,
            "module" => Kind::Module,
            "newtype" => Kind::Newtype,
            "of" => Kind::Of,
            "then" => Kind::Then,
            "type" => Kind::Type,
            "where" => Kind::Where,
            "_" => Kind::Underscore,
            ".." => Kind::DotDot,
            "::" => Kind::DoubleColon,
            "=" => Kind::Equals,
            "\\" => Kind::Backslash,
            "|" => Kind::Bar,
            "<-" => Kind::LeftArrow,
            "->" => Kind::RightArrow,
            "@" => Kind::At,
            "~" => Kind::Tilde,
            "=>" => Kind::DoubleArrow,
            _ if dialect == Dialect::Haskell => return None,
            "letm" => Kind::Letm,
            "casem" => Kind::Casem,
            "==>" | "⇒" => Kind::Becomes,
            "<==" | "⇐" => Kind::Provided,
            _ => return None,
        })
    }

    /// Whether an argument, be it an expression or a pattern, can start with this token.
    pub fn starts_atom(self) -> bool {
        match self {
            Kind::Open(bracket) => bracket != Bracket::Curly,
            _ => self.is_atom(),
        }
    }

    pub fn ends_atom(self) -> bool {
        self.is_atom() || matches!(self, Kind::Close(_))
    }

    /// Whether this starts an expression that cannot be an argument.
    pub fn starts_compound(self) -> bool {
        use Kind::*;
        matches!(self, Backslash | Let | Letm | If | Case | Casem | Do)
    }

    pub fn starts_operator(self) -> bool {
        matches!(self, Kind::Operator | Kind::ConstructorOperator | Kind::Backtick)
    }

    pub fn starts_top_declaration(self) -> bool {
        use Kind::*;
        matches!(self, Import | Data | Newtype | Type | Class | Instance | Foreign | Default | Deriving)
    }

    pub fn starts_fixity(self) -> bool {
        matches!(self, Kind::Infix | Kind::Infixl | Kind::Infixr)
    }

    fn is_atom(self) -> bool {
        matches!(self, Kind::Variable | Kind::Constructor | Kind::Literal(_) | Kind::Underscore)
    }
}

impl Bracket {
    pub fn opening(self) -> &'static str {
        self.spellings().0
    }

    pub fn closing(self) -> &'static str {
        self.spellings().1
    }

    fn spellings(self) -> (&'static str, &'static str) {
        match self {
            Bracket::Round => ("(", ")"),
            Bracket::Square => ("[", "]"),
            Bracket::Curly => ("{", "}"),
            Bracket::Quote => ("[|", "|]"),
            Bracket::Angle => ("⟨", "⟩"),
        }
    }
}
