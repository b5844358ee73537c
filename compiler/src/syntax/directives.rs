//! The lines of the C preprocessor. We do not run it, so we read only what is the same however it is run.

use crate::diagnostic::{FileId, Span};
use hashbrown::HashSet;
use std::borrow::Cow;

const KEYWORDS: [&str; 13] = [
    "if", "ifdef", "ifndef", "elif", "else", "endif", "define", "undef", "include", "line", "error",
    "warning", "pragma",
];

#[derive(Default)]
pub struct Directives<'t> {
    /// Each directive, or all from an `#if` to its `#endif`, with the first line of that. They are in order.
    regions: Vec<(Span, Span)>,
    macros: HashSet<&'t str>,
    /// The first `#include "…"`, after which any word may be a macro.
    include: Option<Span>,
}

/// The word after the `#`, and the rest, if the line is a directive.
pub fn directive(line: &str) -> Option<(&str, &str)> {
    let line = line.strip_prefix('#')?.trim_start_matches([' ', '\t']);
    let (word, rest) =
        line.split_at(line.find(|each: char| !each.is_ascii_alphanumeric()).unwrap_or(line.len()));
    let is_line_number = word.parse::<u32>().is_ok() && rest.starts_with(" \"");
    (KEYWORDS.contains(&word) || is_line_number).then_some((word, rest))
}

impl<'t> Directives<'t> {
    /// Also gives the text with spaces in their place.
    pub fn of(text: &'t str, file: FileId) -> (Self, Cow<'t, str>) {
        let (mut found, mut code) = (Self::default(), Cow::Borrowed(text));
        let (mut depth, mut continues, mut start) = (0usize, false, 0);
        for whole in text.split_inclusive('\n') {
            let line = whole.trim_end();
            let span = Span { file, start: start as u32, end: (start + line.len()) as u32 };
            let directive = directive(line).filter(|_| !continues);
            start += whole.len();
            if let Some((region, _)) = found.regions.last_mut().filter(|_| depth > 0 || continues) {
                region.end = span.end;
            } else if directive.is_some() {
                found.regions.push((span, span));
            }
            match directive {
                Some(("if" | "ifdef" | "ifndef", _)) => depth += 1,
                Some(("endif", _)) => depth = depth.saturating_sub(1),
                Some(("define", rest)) => found.macros.extend(super::words(rest).next()),
                Some(("include", rest)) if !rest.trim_start().starts_with('<') => {
                    found.include.get_or_insert(span);
                }
                _ => {}
            }
            if directive.is_some() || continues {
                code.to_mut().replace_range(span.range(), &" ".repeat(line.len()));
                continues = line.ends_with('\\');
            }
        }
        (found, code)
    }

    pub fn is_empty(&self) -> bool {
        self.regions.is_empty()
    }

    /// The directive that has a say in the span.
    pub fn over(&self, span: Span) -> Option<Span> {
        let next = self.regions.get(self.regions.partition_point(|region| region.0.end <= span.start))?;
        (next.0.start < span.end).then_some(next.1)
    }

    pub fn include(&self) -> Option<Span> {
        self.include
    }

    /// To the preprocessor, a prime ends a name.
    pub fn has_macro_in(&self, token: &str) -> bool {
        !self.macros.is_empty() && token.split(['.', '\'']).any(|word| self.macros.contains(word))
    }
}
