//! Changes to a source text, made so that the rest of it stays as it is.

use crate::environment::{Source, SourceKind};
use crate::ghc::lines::resumptions;
use std::ops::Range;

pub struct Edits<'a> {
    source: &'a Source,
    whole: &'a str,
    /// The same with its prose blanked out, if it is literate.
    text: &'a str,
    changes: Vec<(Range<usize>, String)>,
    /// Whether the top level has braces, so that layout separates nothing.
    is_braced: bool,
}

impl<'a> Edits<'a> {
    pub fn new(source: &'a Source, text: &'a str, is_braced: bool) -> Self {
        Self { source, whole: &source.text, text, changes: Vec::new(), is_braced }
    }

    fn line_start(&self, at: usize) -> usize {
        self.text[..at].rfind('\n').map_or(0, |newline| newline + 1)
    }

    /// Just after the line's end.
    fn line_end(&self, at: usize) -> usize {
        self.text[at..].find('\n').map_or(self.text.len(), |newline| at + newline + 1)
    }

    /// Whether nothing but a comment shares the lines of a declaration.
    pub fn stands_alone(&self, range: &Range<usize>) -> bool {
        let (before, after) = (
            &self.text[self.line_start(range.start)..range.start],
            self.text[range.end..self.line_end(range.end)].trim(),
        );
        !self.is_braced
            && before.trim_start_matches('\u{feff}').trim().is_empty()
            && (after.is_empty() || after.starts_with("--") || after.starts_with("{-"))
    }

    /// The lines as they go on after the start of the declaration.
    fn laid_out(&self, beside: &Range<usize>, lines: &str) -> String {
        if !self.stands_alone(beside) {
            return lines.split('\n').filter(|line| !line.is_empty()).collect::<Vec<_>>().join("; ")
                + if lines.ends_with('\n') { "; " } else { "" };
        }
        lines.replace('\n', &[self.newline(), self.indentation(beside.start)].concat())
    }

    fn newline(&self) -> &'static str {
        if self.whole[..self.line_end(0)].ends_with("\r\n") { "\r\n" } else { "\n" }
    }

    fn indentation(&self, at: usize) -> &'a str {
        self.whole[self.line_start(at)..at].trim_start_matches('\u{feff}')
    }

    /// The prose among the old lines goes above the new ones.
    pub fn replace(&mut self, range: Range<usize>, lines: &str) {
        let [whole, code] = [self.whole, self.text].map(|text| text[range.clone()].split_inclusive('\n'));
        let is_prose = |&(line, code): &(&str, &str)| code.trim().is_empty() && line.trim() != ">";
        let prose: String = std::iter::zip(whole, code).filter(is_prose).map(|lines| lines.0).collect();
        let (new, indentation) = (self.laid_out(&range, lines), self.indentation(range.start));
        self.changes.push(match prose.trim() {
            "" => (range, new),
            _ if !self.stands_alone(&range) => (range, new),
            _ => (range.start - indentation.len()..range.end, [&prose, indentation, &new].concat()),
        });
    }

    /// As the first line of code, but after a byte-order mark or a `#!` line.
    pub fn insert_first(&mut self, line: &str) {
        let rest = self.text.trim_start_matches('\u{feff}');
        let (rest, mut indentation) = (self.text.len() - rest.len(), "");
        let mut at = if self.text[rest..].starts_with("#!") { self.line_end(0) } else { rest };
        if self.whole != self.text {
            let first = self.text.len() - self.text[at..].trim_start().len();
            indentation = self.indentation(first);
            at = first - indentation.len();
        }
        self.changes.insert(0, (at..at, [indentation, line, self.newline()].concat()));
    }

    pub fn replace_part(&mut self, range: Range<usize>, text: String) {
        self.changes.push((range, text));
    }

    pub fn insert_before(&mut self, declaration: &Range<usize>, lines: &str) {
        self.changes
            .push((declaration.start..declaration.start, self.laid_out(declaration, &format!("{lines}\n"))));
    }

    /// Above the comment that belongs to the declaration, and set apart from it.
    pub fn insert_above(&mut self, declaration: &Range<usize>, lines: &str) {
        let comment = self.comment_start(declaration.start);
        let indentation = self.text[comment..].len()
            - self.text[comment..].trim_start_matches([' ', '\t', '\u{feff}']).len();
        let at = if self.stands_alone(declaration) { comment + indentation } else { declaration.start };
        self.changes.push((at..at, self.laid_out(declaration, &format!("{lines}\n\n"))));
    }

    /// On the line after the one where the header ends, lined up with the first declaration.
    pub fn insert_after_header(&mut self, end: usize, first: &Range<usize>, lines: &str) {
        let at = self.line_end(end).min(self.line_start(first.start));
        self.changes.push((
            at..at,
            [self.indentation(first.start), &self.laid_out(first, lines), self.newline()].concat(),
        ));
    }

    pub fn insert_after(&mut self, declaration: &Range<usize>, lines: &str) {
        let (at, new) = match self.stands_alone(declaration) {
            true if !self.text[declaration.end..self.line_end(declaration.end)].contains("{-") => (
                self.text[..self.line_end(declaration.end)].trim_end_matches(['\r', '\n']).len(),
                self.laid_out(declaration, &format!("\n{lines}")),
            ),
            true => (declaration.end, self.laid_out(declaration, &format!("\n{lines}"))),
            false => (declaration.end, format!("; {}", self.laid_out(declaration, lines))),
        };
        self.changes.push((at..at, new));
    }

    /// The start of the comment lines right above a place. Those that open the file are the file's.
    fn comment_start(&self, at: usize) -> usize {
        let own = self.line_start(at);
        let mut start = own;
        while start > 0 {
            let above = self.line_start(start - 1);
            let line = self.text[above..start].trim_start_matches('\u{feff}').trim();
            if !line.starts_with("--") || line.contains("-}") {
                return start;
            }
            start = above;
        }
        own
    }

    /// Takes out the declaration's lines with their comments.
    pub fn remove(&mut self, range: Range<usize>) {
        let end = self.line_end(range.end);
        let takes_lines = self.stands_alone(&range) && !self.text[range.end..end].contains("{-");
        self.changes
            .push((if takes_lines { self.comment_start(range.start)..end } else { range }, String::new()));
    }

    /// With pragmas that keep what is unchanged at its own line and column.
    fn apply_for_ghc(self) -> String {
        let (mut resume, mut result, mut at) = (resumptions(self.source), String::new(), 0);
        for (range, new) in self.changes.iter().chain([&(self.text.len()..self.text.len(), String::new())]) {
            if !result.is_empty() && !result.ends_with('\n') {
                result.push('\n');
            }
            result.extend([&resume(at), &self.whole[at..range.start.max(at)], new]);
            at = range.end.max(at);
        }
        result
    }

    pub fn apply(mut self) -> String {
        self.changes.sort_by_key(|(range, _)| (range.start, range.end));
        if self.source.kind == SourceKind::FromGhc {
            return self.apply_for_ghc();
        }
        let (mut result, mut at, mut after_removal) = (String::new(), 0, false);
        for (range, new) in self.changes.iter().chain([&(self.text.len()..self.text.len(), String::new())]) {
            let mut kept = &self.whole[at..range.start.max(at)];
            // A removal leaves no more blank lines than there were before it.
            if after_removal && (result.is_empty() || result.ends_with("\n\n") || result.ends_with("\n\r\n"))
            {
                kept = &kept[kept[..kept.len() - kept.trim_start().len()]
                    .rfind('\n')
                    .map_or(0, |newline| newline + 1)..];
            }
            result.extend([kept, new]);
            after_removal = new.is_empty() && (!range.is_empty() || after_removal && kept.is_empty());
            at = range.end.max(at);
        }
        if after_removal && let Some(newline) = result[result.trim_end().len()..].find('\n') {
            result.truncate(result.trim_end().len() + newline + 1);
        }
        result
    }
}
