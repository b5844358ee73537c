//! What was probably meant by a top-level item that does not parse, judged by its shape as a whole.

use super::Parser;
use crate::diagnostic::Diagnostic;
use crate::syntax::Dialect;
use crate::syntax::token::{Bracket, Kind};
use std::ops::Range;

impl Parser<'_> {
    /// The error, with a better hint if the item is a common slip.
    pub(super) fn with_slip(&self, item: Range<usize>, error: Diagnostic) -> Diagnostic {
        match self.slip(item).filter(|_| !error.details().is_beyond_subset) {
            Some(hint) => error.hint(hint),
            None => error,
        }
    }

    fn slip(&self, item: Range<usize>) -> Option<&'static str> {
        let (tokens, is_meta) = (&self.tokens[item.clone()], self.dialect == Dialect::Meta);
        let word = |at: usize| self.spelling(self.tokens[at]);
        let (first, second) = (word(item.start), tokens.get(1).map_or("", |&token| self.spelling(token)));
        let separator = self.find(item.clone(), &[Kind::Equals, Kind::Bar, Kind::DoubleColon, Kind::Becomes]);
        let is_spaced_quote = tokens
            .windows(2)
            .any(|pair| pair[0].kind == Kind::Open(Bracket::Square) && pair[1].kind == Kind::Bar);
        let has_bare_cons =
            |end| self.outermost(item.start..end).into_iter().skip(2).any(|at| word(at) == ":");
        Some(match (tokens[0].kind, separator) {
            _ if matches!(first, "//" | "/*" | "#") => {
                "a comment starts with `--`, or stands between `{-` and `-}`"
            }
            _ if is_meta && is_spaced_quote => {
                "the brackets of a quote are `[|` and `|]`, with no space inside either"
            }
            (Kind::Where, _) => "indent `where`, so that it is part of the definition above it",
            (Kind::Let, _) if self.find(item.clone(), &[Kind::In]).is_none() => {
                "at the top level, a definition needs no `let`"
            }
            (Kind::Variable, None) if second == ":" => "a signature has two colons: `name :: type`",
            (Kind::Variable, None) if is_meta && matches!(second, "=>" | "->" | "-->" | "===>" | "~>") => {
                "a calculation is written `function ==> calculation`"
            }
            (Kind::Variable, None) if !self.extensions.adds_syntax => {
                "this has no `=`: write `name arguments = expression`, or `main = print …` to run something"
            }
            (Kind::Variable, Some(end)) if has_bare_cons(end) => {
                "an argument with `:` needs parentheses: `f (x : xs)`"
            }
            _ => return None,
        })
    }
}
