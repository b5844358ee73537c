//! From text to the syntax tree: lexer, layout and parser.

pub mod ast;
mod characters;
mod lexer;
pub mod literate;
mod parser;
mod teardown;
mod token;

use crate::diagnostic::{Diagnostic, FileId, Result};
use parser::Parser;
use squiggol_vm::symbol::Symbols;

/// Which language a text is written in.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Dialect {
    /// Plain Haskell, as in a `.hs` file.
    Haskell,
    /// Haskell with quotes, splices, `letm`, `casem` and `==>`, as in a `.ccp` file.
    Meta,
}

/// Parses a whole source file, and stops at the first error.
pub fn parse_module(
    text: &str,
    file: FileId,
    dialect: Dialect,
    symbols: &mut Symbols,
) -> Result<ast::Module> {
    parse(text, file, dialect, symbols, |parser| parser.module())
}

/// Parses a text that is one expression. In the meta dialect, `?name` and `_` may stand anywhere in it.
pub fn parse_expression(
    text: &str,
    file: FileId,
    dialect: Dialect,
    symbols: &mut Symbols,
) -> Result<ast::Expr> {
    parse(text, file, dialect, symbols, |parser| parser.lone_expression())
}

/// Parses a text that is one type, with its context.
pub fn parse_type(text: &str, file: FileId, symbols: &mut Symbols) -> Result<ast::Qualified> {
    parse(text, file, Dialect::Meta, symbols, |parser| parser.lone_type())
}

/// Whether the text is the unqualified name of a variable or of an operator that is no constructor.
pub fn is_variable(name: &str) -> bool {
    let is_word = !name.starts_with(|first: char| first.is_numeric() || first == '\'')
        && name.chars().all(|each| each.is_alphanumeric() || "_'".contains(each));
    let is_symbols = name.chars().all(characters::is_symbol) && !name.starts_with("--");
    !name.is_empty() && (is_word || is_symbols) && !is_constructor(name) && !is_reserved(name)
}

/// The comments between the tokens of a text, a line at a time, without their indentation.
pub fn comment_lines(text: &str, dialect: Dialect) -> Vec<&str> {
    let tokens = lexer::lex(text, FileId::default(), dialect).map(|lexed| lexed.tokens).unwrap_or_default();
    let gaps = tokens.windows(2).map(|pair| &text[pair[0].span.end as usize..pair[1].span.start as usize]);
    gaps.flat_map(str::lines).map(str::trim).filter(|line| !line.is_empty()).collect()
}

/// Whether an unqualified name is written with symbols, like `+` and `:|`.
pub fn is_operator(name: &str) -> bool {
    name.starts_with(characters::is_symbol)
}

/// Whether an unqualified name is that of a constructor, like `Just`, `:|`, `[]` and `(,)`.
pub fn is_constructor(name: &str) -> bool {
    name.starts_with(characters::is_upper) || name.starts_with([':', '[', '('])
}

/// Whether a name is a keyword or a reserved operator in either dialect.
pub fn is_reserved(name: &str) -> bool {
    name == ":" || token::Kind::reserved(name, Dialect::Meta).is_some()
}

const NEEDS_META_DIALECT: &str = "quotes, `letm`, `casem` and `==>` are meta forms, which need a .ccp file";

fn parse<T>(
    text: &str,
    file: FileId,
    dialect: Dialect,
    symbols: &mut Symbols,
    rule: fn(&mut Parser) -> Result<T>,
) -> Result<T> {
    let mut attempt = |dialect| {
        let tokens = lexer::lex(text, file, dialect)?;
        rule(&mut Parser::new(text, tokens, dialect, symbols))
    };
    let offset = |error: &Diagnostic| error.details().span.map(|span| span.start);
    attempt(dialect).map_err(|error| {
        // A meta form is to blame exactly when the meta dialect gets past the error.
        let blames_meta_form = dialect == Dialect::Haskell
            && attempt(Dialect::Meta).err().is_none_or(|other| offset(&other) > offset(&error));
        if blames_meta_form { error.hint(NEEDS_META_DIALECT) } else { error }
    })
}
