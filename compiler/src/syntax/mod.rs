//! From text to the syntax tree: lexer, layout and parser.

pub mod ast;
mod characters;
pub mod directives;
mod extensions;
mod lexer;
pub mod literate;
mod parser;
mod room;
mod teardown;
mod token;

use crate::diagnostic::{Diagnostic, FileId, Result, Span};
use directives::Directives;
pub use extensions::Extensions;
use parser::{Parser, unsupported};
pub use room::require_room;
use squiggol_vm::symbol::Symbols;
use token::{Bracket, Kind};

/// Which language a text is written in.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Dialect {
    /// Plain Haskell, as in a `.hs` file.
    Haskell,
    /// Haskell with quotes, splices, `letm`, `casem` and `==>`, as in a `.ccp` file.
    Meta,
}

/// Parses a whole source file. What cannot be parsed is among its [faults](ast::Module::faults).
pub fn parse_module(
    text: &str,
    file: FileId,
    dialect: Dialect,
    symbols: &mut Symbols,
) -> Result<ast::Module> {
    let mut attempt = |dialect| {
        let (directives, code) = Directives::of(text, file);
        let mut parser = Parser::new(&code, lexer::lex(&code, file, dialect)?, dialect, symbols);
        parser.directives = directives;
        Ok(parser.module())
    };
    let mut module = attempt(dialect)?;
    let first = module.declarations.iter_mut().find_map(|declaration| match &mut declaration.kind {
        ast::DeclarationKind::Unread(unread) => Some(&mut unread.cause),
        _ => None,
    });
    if let Some(first) = first.or(module.veto.as_mut()).filter(|first| !first.details().is_beyond_subset) {
        *first = blaming_meta_forms(first.clone(), dialect, || {
            attempt(Dialect::Meta).ok()?.faults().next().cloned()
        });
        if is_literate(text, dialect) {
            *first = first.clone().hint("this is literate Haskell: rename the file to end in .lhs");
        }
    }
    Ok(module)
}

/// Parses a module of the library without its bodies: equations have no right sides, and instances no methods.
pub fn parse_outline(text: &str, file: FileId, dialect: Dialect, symbols: &mut Symbols) -> ast::Module {
    Parser::new(text, lexer::lex_outline(text, file, dialect), dialect, symbols).module()
}

/// Parses some whole declarations of a module of the library.
pub fn parse_span(text: &str, span: Span, dialect: Dialect, symbols: &mut Symbols) -> ast::Module {
    Parser::new(text, lexer::lex_span(text, span, dialect), dialect, symbols).module()
}

/// Whether the text would parse if it were taken for literate.
fn is_literate(text: &str, dialect: Dialect) -> bool {
    let (code, mut symbols) = (literate::code(text), Symbols::default());
    lexer::lex(&code, FileId::default(), dialect).is_ok_and(|tokens| {
        let module = Parser::new(&code, tokens, dialect, &mut symbols).module();
        !module.declarations.is_empty() && module.faults().next().is_none()
    })
}

/// What the header of a text calls its module.
pub fn module_name(text: &str) -> String {
    let (_, code) = Directives::of(text, FileId::default());
    match tokens(&code, Dialect::Haskell)[..] {
        [keyword, name, ..] if keyword.kind == Kind::Module => code[name.span.range()].into(),
        _ => "Main".into(),
    }
}

/// Whether a text has a top-level `f ==> g`, and so is no plain Haskell.
pub fn has_replacements(text: &str) -> bool {
    let is_replacement = |each: &ast::Declaration| match &each.kind {
        ast::DeclarationKind::Unread(_) => starts_replacement(&text[each.span.range()]),
        kind => matches!(kind, ast::DeclarationKind::Replacement(..)),
    };
    (text.contains("==>") || text.contains('⇒'))
        && parse_module(text, FileId::default(), Dialect::Meta, &mut Symbols::default())
            .is_ok_and(|module| module.declarations.iter().any(is_replacement))
}

/// An equation of the operator `==>` starts alike, but goes on to `=`.
fn starts_replacement(declaration: &str) -> bool {
    let kinds: Vec<_> = tokens(declaration, Dialect::Meta).iter().map(|token| token.kind).collect();
    let is_outside = |kind: &&Kind| {
        !kind.starts_compound() && !matches!(kind, Kind::Open(Bracket::Quote | Bracket::Angle))
    };
    matches!(
        kinds[..],
        [Kind::Variable, Kind::Becomes, ..] | [Kind::Open(_), Kind::Operator, _, Kind::Becomes, ..]
    ) && !kinds.iter().take_while(is_outside).any(|kind| matches!(kind, Kind::Equals | Kind::Bar))
}

/// Whether the text of a declaration shows that GHC could not read it.
pub fn has_meta_forms(declaration: &str) -> bool {
    let is_meta = |token: &token::Token| {
        matches!(token.kind, Kind::Open(Bracket::Quote | Bracket::Angle) | Kind::Letm | Kind::Casem)
            || &declaration[token.span.range()] == "Code"
    };
    starts_replacement(declaration) || tokens(declaration, Dialect::Meta).iter().any(is_meta)
}

fn tokens(text: &str, dialect: Dialect) -> Vec<token::Token> {
    lexer::lex(text, FileId::default(), dialect).map(|lexed| lexed.tokens).unwrap_or_default()
}

/// The names in a text that have no qualifier and start with a capital.
pub fn capitalised_names(text: &str) -> impl Iterator<Item = &str> {
    let names = tokens(text, Dialect::Haskell).into_iter().filter(|token| token.kind == Kind::Constructor);
    names.filter(|token| token.qualifier_length == 0).map(|token| &text[token.span.range()])
}

/// All that may be a name in a text, even inside its comments, strings and quasi-quotes.
pub fn words(text: &str) -> impl Iterator<Item = &str> {
    let names =
        text.split(|each| !characters::continues_word(each)).map(|word| word.trim_start_matches('\''));
    let operators = text.split(|each| !characters::is_symbol(each));
    // The dot of a qualifier runs into its operator.
    let qualified = operators.clone().filter_map(|word| word.strip_prefix('.'));
    names.chain(operators).chain(qualified).filter(|word| !word.is_empty())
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
/// A pragma is about the code around it, and is left out.
pub fn comment_lines<'t>(text: &'t str, dialect: Dialect) -> Vec<&'t str> {
    let tokens = tokens(text, dialect);
    let gaps = tokens.windows(2).map(|pair| &text[pair[0].span.end as usize..pair[1].span.start as usize]);
    let around_pragmas =
        |gap: &'t str| gap.split("{-#").map(|part| part.split_once("#-}").map_or(part, |parts| parts.1));
    gaps.flat_map(around_pragmas)
        .flat_map(str::lines)
        .map(str::trim)
        .filter(|line| !line.is_empty())
        .collect()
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
    name == ":" || Kind::reserved(name, Dialect::Meta).is_some()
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
        let mut parser = Parser::new(text, tokens, dialect, symbols);
        parser.refuse_faults().and_then(|()| rule(&mut parser))
    };
    attempt(dialect).map_err(|error| blaming_meta_forms(error, dialect, || attempt(Dialect::Meta).err()))
}

/// A meta form is to blame exactly when the meta dialect gets past the error.
fn blaming_meta_forms(
    error: Diagnostic,
    dialect: Dialect,
    as_meta: impl FnOnce() -> Option<Diagnostic>,
) -> Diagnostic {
    let offset = |error: &Diagnostic| error.details().span.map(|span| span.start);
    let is_to_blame =
        dialect == Dialect::Haskell && as_meta().is_none_or(|other| offset(&other) > offset(&error));
    if is_to_blame { error.hint(NEEDS_META_DIALECT) } else { error }
}
