//! What Tab offers: commands, file names after `:load`, and otherwise the names in scope.

use super::brackets::is_in_name;
use super::command::{Action, COMMANDS, Command};
use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::{Context, Helper, highlight, hint, validate};

#[derive(Default)]
pub struct Completion {
    /// Sorted.
    pub names: Vec<String>,
    files: FilenameCompleter,
}

impl Completer for Completion {
    type Candidate = Pair;

    fn complete(&self, line: &str, cursor: usize, _: &Context) -> rustyline::Result<(usize, Vec<Pair>)> {
        let before = &line[..cursor];
        let last_word = before.rsplit(char::is_whitespace).next().unwrap_or_default();
        let first_word = before.split_whitespace().next().unwrap_or_default();
        let action = Command::named(first_word).ok().map(|command| command.action);
        let may_be_command =
            before.trim_start() == last_word || matches!(action, Some(Action::Explain | Action::All));
        if last_word.starts_with(':') && may_be_command {
            return Ok(offer(before, last_word, COMMANDS.iter().map(|command| command.name), " "));
        }
        if action == Some(Action::Load) {
            return self.files.complete_path(line, cursor);
        }
        match &before[before.trim_end_matches(is_in_name).len()..] {
            // Where there is no name to complete, Tab indents.
            "" if before.trim().is_empty() => {
                Ok((cursor, vec![Pair { display: String::new(), replacement: "  ".into() }]))
            }
            start => Ok(offer(before, start, self.names.iter().map(String::as_str), "")),
        }
    }
}

/// The words that go on from `start`, with which `before` ends.
fn offer<'a>(
    before: &str,
    start: &str,
    words: impl Iterator<Item = &'a str>,
    end: &str,
) -> (usize, Vec<Pair>) {
    let pair = |word: &str| Pair { display: word.into(), replacement: format!("{word}{end}") };
    (before.len() - start.len(), words.filter(|word| word.starts_with(start)).map(pair).collect())
}

impl Helper for Completion {}
impl highlight::Highlighter for Completion {}
impl validate::Validator for Completion {}

impl hint::Hinter for Completion {
    type Hint = String;
}
