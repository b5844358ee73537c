//! What to say when the next token is not the one expected.

use super::Parser;
use crate::diagnostic::{Diagnostic, Span};
use crate::syntax::characters::starts_word;
use crate::syntax::token::{Bracket, Kind, Token};
use crate::syntax::{Dialect, is_reserved};

/// Reports a feature that Haskell or GHC has and Squiggol lacks. `features` is a plural.
pub fn unsupported(features: &str, span: Span, hint: &str) -> Diagnostic {
    Diagnostic::new(format!("{features} are not supported"), span)
        .label("this is outside the Haskell that Squiggol runs")
        .hint(hint)
        .beyond_subset()
}

impl Parser<'_> {
    /// Reports the next token. `hint` gives way to a likelier cause, where the token suggests one.
    pub(super) fn unexpected(&self, expected: &str, hint: &str) -> Diagnostic {
        let token = self.current();
        let title = format!("expected {expected}");
        // When something is missing, the place to fix is the end of what is there.
        let last = self.previous().unwrap_or(token).span;
        match self.peek() {
            Kind::End if self.position == 0 => {
                Diagnostic::new(title, last).label("the input is empty").hint(hint)
            }
            Kind::End => Diagnostic::new(title, last).label("the input ends after this").hint(hint),
            Kind::NextItem | Kind::BlockEnd => Diagnostic::new(title, last)
                .label("nothing follows this")
                .related(token.span, "this line is not indented enough to continue it")
                .hint(format!("{hint}; if the next line belongs here, indent it further")),
            _ => self.with_likely_cause(Diagnostic::new(title, token.span).label(self.found()).hint(hint)),
        }
    }

    pub(super) fn unclosed(&self, bracket: Bracket, opening: Token) -> Diagnostic {
        let (open, close) = (bracket.opening(), bracket.closing());
        let (label, hint) = match opening.partner {
            Some(_) => {
                (format!("inside this `{open}`"), format!("check what stands between `{open}` and `{close}`"))
            }
            None => (format!("this `{open}` is not closed"), format!("add the missing `{close}`")),
        };
        self.unexpected(&format!("`{close}`"), &hint).related(opening.span, label)
    }

    /// Reports a token that is left over when everything before it is complete.
    pub(super) fn leftover(&self, expected: &str) -> Diagnostic {
        let token = self.current();
        match token.kind {
            Kind::Close(bracket) => Diagnostic::new(format!("unmatched `{}`", bracket.closing()), token.span)
                .label("this closes nothing")
                .hint(format!("remove it, or add the missing `{}`", bracket.opening())),
            Kind::Equals if expected == "the end of the expression" => self.unexpected(
                expected,
                "compare with `==`; a definition goes in a file, and `law` takes only the left side",
            ),
            Kind::Equals => {
                self.unexpected(expected, "compare with `==`; a local definition needs `let` or `where`")
            }
            Kind::LeftArrow => {
                self.unexpected(expected, "`<-` follows a pattern in `do`, a comprehension or a guard")
            }
            Kind::Module => self.unexpected(expected, "a file holds one module, and its header comes first"),
            _ => self.unexpected(expected, "remove it, or add what is missing before it"),
        }
    }

    pub(super) fn empty_block(&self, keyword: Token, items: &str) -> Diagnostic {
        Diagnostic::new(format!("`{}` without {items}", self.spelling(keyword)), self.since(keyword.span))
            .label("at least one must follow")
            .hint(format!("indent the {items} further than the block around them"))
    }

    fn found(&self) -> String {
        let token = self.current();
        let text = self.spelling(token);
        match token.kind {
            Kind::Literal(_) if text.starts_with('"') => "found a string".into(),
            Kind::Backtick => "found a backtick".into(),
            Kind::Variable | Kind::Underscore => format!("found `{text}`"),
            _ if is_reserved(text) && text.starts_with(starts_word) => format!("found the keyword `{text}`"),
            _ => format!("found `{text}`"),
        }
    }

    fn with_likely_cause(&self, error: Diagnostic) -> Diagnostic {
        if let Some(hint) = self.misused_token() {
            return error.hint(hint);
        }
        match self.misaligned_line() {
            Some((line, item)) => error.related(item.span, format!("this starts in column {}", item.column)).hint(
                format!(
                    "check the indentation: the line starts in column {}, and the items of a block must line up",
                    line.column
                ),
            ),
            None => error,
        }
    }

    fn misused_token(&self) -> Option<&'static str> {
        let token = self.current();
        let text = self.spelling(token);
        let is_range = |token: Token| token.qualifier_length > 0 && self.spelling(token).ends_with("..");
        Some(match token.kind {
            _ if is_range(token) || self.previous().is_some_and(is_range) => {
                "a constructor and `..` read as a qualified operator; put a space between them"
            }
            Kind::Becomes if self.layout.column == 0 && self.position == 1 => {
                "`f ==> g` is a declaration: put it in the file, or type it at the REPL"
            }
            Kind::Becomes if self.position > 0 && self.tokens[self.position - 1].starts_line => {
                "`f ==> g` stands at the top level: do not indent it"
            }
            Kind::Becomes => "`f ==> g` stands at the top level, with a name on its left",
            Kind::Provided => "`<==` follows an equation of `letm`",
            Kind::Operator if matches!(text, "→" | "←" | "∷") => "write `->`, `<-` and `::` in ASCII",
            Kind::Operator if text.starts_with("--") => "to start a comment, put a space after `--`",
            Kind::Operator if text.starts_with('\\') => "put a space after the `\\` of a lambda",
            Kind::Operator if self.dialect == Dialect::Meta && !self.in_code && self.at_prefix("$") => {
                "a splice stands only inside a quote; outside one, `run` evaluates code"
            }
            Kind::Operator if self.dialect == Dialect::Meta && !self.in_code && self.at_prefix("?") => {
                "`?name` stands only inside a code pattern or an equation of `letm`"
            }
            _ => return None,
        })
    }

    /// The first token of this line and of the item before it, if the line looks like an item of its own
    /// but was read as a continuation.
    fn misaligned_line(&self) -> Option<(Token, Token)> {
        let line_start = self.tokens[..=self.position].iter().rposition(|token| token.starts_line)?;
        let item_start = self.layout.item_start.filter(|&start| start < line_start)?;
        let (line, item) = (self.tokens[line_start], self.tokens[item_start]);
        let defines = matches!(
            self.peek(),
            Kind::Equals | Kind::LeftArrow | Kind::RightArrow | Kind::DoubleColon | Kind::Bar
        );
        let could_start_item = line.kind.starts_atom() || line.kind.starts_top_declaration();
        let is_suspect = defines || line_start == self.position;
        (could_start_item && is_suspect && line.column != item.column).then_some((line, item))
    }
}
