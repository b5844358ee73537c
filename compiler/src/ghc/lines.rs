//! The marks that say which line of which file a text has come from.

use crate::environment::{Source, SourceKind};
use crate::syntax::{Dialect, directives::directive, has_replacements};

/// A mark may not skip more lines than a file can be expected to have.
const MOST_LINES: usize = 10_000_000;

impl Source {
    /// `text` is what GHC has made of the file, by taking out its prose or running the C preprocessor.
    pub fn from_ghc(name: &str, text: &str) -> Self {
        let text = text.trim_start_matches('\u{feff}');
        let text = aligned(name, text).unwrap_or_else(|| text.into());
        let dialect = if has_replacements(&text) { Dialect::Meta } else { Dialect::Haskell };
        Self::new(name, text, dialect).of_kind(SourceKind::FromGhc)
    }

    /// The text as GHC can take it back unchanged.
    pub fn marked(&self) -> String {
        format!("{}\n{}", pragma(&self.name, 1), self.text)
    }
}

fn pragma(file: &str, line: usize) -> String {
    let file = file.replace('\\', "\\\\").replace('"', "\\\"").replace(char::is_control, "?");
    format!("{{-# LINE {line} \"{file}\" #-}}")
}

/// The file and the number that the line gives to the one after it.
fn mark(line: &str) -> Option<(String, usize)> {
    let rest = match directive(line) {
        Some(("line", rest)) => rest,
        Some(_) => &line[1..],
        None => line.strip_prefix("{-# LINE ")?,
    };
    let (number, rest) = rest.split_once('"')?;
    let file = rest.rsplit_once('"')?.0.replace("\\\"", "\"").replace("\\\\", "\\");
    Some((file, number.trim().parse().ok().filter(|&number| number < MOST_LINES)?))
}

/// Each line that is no mark, with where it ends in the text, and its file and number.
fn origins<'t>(name: &str, text: &'t str) -> impl Iterator<Item = (&'t str, usize, std::rc::Rc<str>, usize)> {
    let (mut file, mut number, mut end) = (std::rc::Rc::<str>::from(name), 1, 0);
    text.split_inclusive('\n').filter_map(move |line| {
        end += line.len();
        if let Some(marked) = mark(line) {
            (file, number) = (marked.0.into(), marked.1);
            return None;
        }
        number += 1;
        Some((line, end, file.clone(), number - 1))
    })
}

/// The text without marks, and each line at its own number, so that our messages have it too. `None` if it
/// has code from other files.
fn aligned(name: &str, text: &str) -> Option<String> {
    let (mut result, mut next) = (String::with_capacity(text.len()), 1);
    for (line, _, file, number) in origins(name, text).filter(|each| !each.0.trim().is_empty()) {
        let skipped = number
            .checked_sub(next)
            .filter(|_| file.trim_start_matches("./") == name.trim_start_matches("./"))?;
        result.extend(std::iter::repeat_n("\n", skipped).chain([line]));
        next = number + 1;
    }
    Some(result)
}

/// For places in rising order, what to write so that GHC takes what follows to be at that place of the source.
pub fn resumptions(source: &Source) -> impl FnMut(usize) -> String {
    let mut lines = origins(&source.name, &source.text).peekable();
    move |at| {
        while lines.next_if(|line| line.1 <= at).is_some() {}
        let Some((line, end, file, number)) = lines.peek() else { return String::new() };
        let before = line[..at.saturating_sub(end - line.len())].chars();
        let padding: String = before.map(|each| if each == '\t' { each } else { ' ' }).collect();
        format!("{}\n{padding}", pragma(file, *number))
    }
}
