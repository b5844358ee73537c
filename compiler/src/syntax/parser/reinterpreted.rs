//! Tokens that would parse, but that an extension or the C preprocessor gives another meaning.

use super::{Parser, unsupported};
use crate::diagnostic::Diagnostic;
use crate::syntax::token::{Bracket, Kind};
use std::ops::Range;

impl Parser<'_> {
    /// Why the tokens cannot be taken for what they seem to be.
    pub(super) fn doubt(&self, tokens: Range<usize>) -> Option<Diagnostic> {
        if self.faults.is_empty() && self.directives.is_empty() && !self.extensions.adds_syntax {
            return None;
        }
        let all = self.tokens.get(tokens.start..tokens.end.min(self.tokens.len()))?;
        if let Some(directive) = self.directives.over(all.first()?.span.to(all.last()?.span)) {
            let hint = "keep the functions to calculate clear of them";
            return Some(unsupported("directives of the C preprocessor", directive, hint));
        }
        std::iter::zip(tokens.clone(), all).find_map(|(at, token)| match token.kind {
            Kind::Fault(index) => Some(self.faults[index as usize].clone()),
            _ => Some(unsupported(self.feature(at, tokens.start)?, token.span, "write this in Haskell 2010")),
        })
    }

    /// Why the C preprocessor may change what any declaration means.
    pub(super) fn preprocessor_veto(&self) -> Option<Diagnostic> {
        let conditional =
            || self.extensions.on_strictness.iter().find(|&&pragma| self.directives.over(pragma).is_some());
        let (features, span) = match self.directives.include() {
            Some(include) => ("included files", include),
            None => ("conditions on `StrictData`", *conditional()?),
        };
        Some(unsupported(
            features,
            span,
            "let GHC run Squiggol as a pass, which comes after the C preprocessor",
        ))
    }

    pub(super) fn is_pattern_synonym(&self, at: usize) -> bool {
        self.extensions.has("PatternSynonyms") && self.spelling(self.tokens[at]) == "pattern"
    }

    /// The feature that the token belongs to, in the item that has this start.
    fn feature(&self, at: usize, start: usize) -> Option<&'static str> {
        let (token, next) = (self.tokens[at], self.tokens.get(at + 1)?);
        let (text, has) = (self.spelling(token), |name| self.extensions.has(name));
        let follows_atom = at > 0
            && self.tokens[at - 1].span.end == token.span.start
            && self.tokens[at - 1].kind.ends_atom();
        let touches_next = next.span.start == token.span.end && next.kind.starts_atom();
        let is_prefix = touches_next && !follows_atom;
        Some(match text {
            _ if self.directives.has_macro_in(text) => "macros of the C preprocessor",
            "$" | "$$" if is_prefix && has("TemplateHaskell") => "Template Haskell splices",
            "?" if is_prefix && has("ImplicitParams") => "implicit parameters",
            "#" if is_prefix && has("OverloadedLabels") => "overloaded labels",
            "." if touches_next && has("OverloadedRecordDot") => "fields after a dot",
            "proc" | "rec" if has("Arrows") => "arrow commands",
            "mdo" | "rec" if has("RecursiveDo") => "recursive `do` blocks",
            "do" if has("ApplicativeDo") || has("QualifiedDo") => "`do` blocks with another translation",
            "static" if has("StaticPointers") => "static pointers",
            "pattern" if at == start && self.is_pattern_synonym(at) => "pattern synonyms",
            _ if token.kind == Kind::Operator && text.starts_with('#') && has("MagicHash") => {
                "unboxed values"
            }
            _ if token.kind == Kind::Open(Bracket::Curly)
                && matches!(self.tokens[start].kind, Kind::Data | Kind::Newtype)
                && has("DuplicateRecordFields") =>
            {
                "fields without selectors of their own"
            }
            _ => return None,
        })
    }
}
