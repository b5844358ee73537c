//! Gathers lines into inputs: from a terminal, with editing and history, or from anything else, without.

use super::brackets;
use super::completion::Completion;
use crate::failure::{Failure, Outcome};
use crate::lines::Lines;
use crate::messages::Message;
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{Behavior, CompletionType, Config, Editor};
use squiggol::Engine;
use std::collections::VecDeque;
use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::{env, fs};

const FIRST_PROMPT: &str = "squiggol> ";
const LATER_PROMPT: &str = "        | ";
const MOST_INPUTS_REMEMBERED: usize = 2000;

pub struct Reader {
    terminal: Option<Terminal>,
    piped: Lines,
    /// What has been pasted or recalled, and not yet answered.
    pending: VecDeque<String>,
}

struct Terminal {
    editor: Editor<Completion, FileHistory>,
    history_file: Option<PathBuf>,
}

enum Line {
    Text(String),
    /// Ctrl-C, or bytes that are no text.
    Cancelled,
    End,
}

impl Reader {
    pub fn new(most_bytes: u64) -> Outcome<Self> {
        let terminal = io::stdin().is_terminal().then(Terminal::new).transpose().map_err(broken_terminal)?;
        Ok(Self { terminal, piped: Lines::new("<prompt>", most_bytes), pending: VecDeque::new() })
    }

    pub fn is_terminal(&self) -> bool {
        self.terminal.is_some()
    }

    /// Drops the rest of a paste.
    pub fn cancel(&mut self) {
        self.pending.clear();
    }

    /// The next input, or `None` at the end. The engine has the names to complete.
    pub fn next(&mut self, engine: &Engine) -> Outcome<Option<String>> {
        if self.pending.is_empty()
            && let Some(completion) = self.terminal.as_mut().and_then(|terminal| terminal.editor.helper_mut())
        {
            engine.set_limits(squiggol::Limits::default());
            completion.names = engine.names().unwrap_or_default();
        }
        let (mut lines, mut is_block) = (Vec::<String>::new(), false);
        loop {
            let line =
                match self.line(if lines.is_empty() && !is_block { FIRST_PROMPT } else { LATER_PROMPT })? {
                    Line::Text(line) => line,
                    Line::Cancelled => {
                        (lines, is_block) = (Vec::new(), false);
                        continue;
                    }
                    Line::End if is_block => {
                        Message::error("input", "the input ends inside `:{`")
                            .hint("close it with `:}` on a line of its own")
                            .tell();
                        return Ok(None);
                    }
                    Line::End if lines.is_empty() => return Ok(None),
                    // What is wrong with it is for the parser to say.
                    Line::End => break,
                };
            match line.trim() {
                ":{" if lines.is_empty() => is_block = true,
                ":}" if is_block => break,
                _ if is_block => lines.push(line),
                "" if lines.is_empty() => {}
                // An empty line is the way out of a bracket that was opened by mistake.
                "" => break,
                _ => {
                    // Layout would take a line at the margin for a new declaration.
                    let is_at_margin = !lines.is_empty() && !line.starts_with(char::is_whitespace);
                    lines.push(if is_at_margin { format!("  {line}") } else { line });
                    if !is_unfinished(&lines.join("\n")) {
                        break;
                    }
                }
            }
        }
        let input = lines.join("\n");
        if let Some(terminal) = &mut self.terminal {
            terminal.remember(if is_block { format!(":{{\n{input}\n:}}") } else { input.clone() });
        }
        Ok(Some(input))
    }

    fn line(&mut self, prompt: &str) -> Outcome<Line> {
        if let Some(line) = self.pending.pop_front() {
            return Ok(Line::Text(line));
        }
        let Some(terminal) = &mut self.terminal else { return piped_line(&mut self.piped) };
        match terminal.editor.readline(prompt) {
            Ok(text) if text.contains('\n') => {
                let is_whole = prompt == FIRST_PROMPT && !text.lines().any(|line| line.trim() == ":{");
                self.pending =
                    if is_whole { in_blocks(&text) } else { text.lines().map(String::from).collect() };
                self.line(prompt)
            }
            Ok(text) => Ok(Line::Text(text)),
            Err(ReadlineError::Interrupted) => Ok(Line::Cancelled),
            Err(ReadlineError::Eof) => Ok(Line::End),
            Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                Message::error("input", "the line is not valid UTF-8").tell();
                Ok(Line::Cancelled)
            }
            Err(error) => Err(broken_terminal(error)),
        }
    }
}

/// The name of a file may have any brackets.
fn is_unfinished(input: &str) -> bool {
    !matches!(super::Command::parse(input), Ok(Some((super::Action::Load, _)))) && brackets::is_open(input)
}

fn piped_line(lines: &mut Lines) -> Outcome<Line> {
    Ok(match lines.next()?.map(|line| line.text) {
        None => Line::End,
        Some(Ok(text)) => Line::Text(text.trim_end().into()),
        Some(Err(failure)) => {
            failure.report();
            Line::Cancelled
        }
    })
}

/// The lines of a paste, with `:{` and `:}` around those that belong together: a line and the indented ones under it,
/// and declarations that follow one another, since one may use a later one.
fn in_blocks(pasted: &str) -> VecDeque<String> {
    let indentation = |line: &str| line.len() - line.trim_start().len();
    let lines = || pasted.lines().filter(|line| !line.trim().is_empty());
    let (margin, mut items) = (lines().map(indentation).min().unwrap_or(0), Vec::<String>::new());
    for line in lines() {
        match items.last_mut() {
            Some(item) if indentation(line) > margin || brackets::is_open(item) => {
                *item += &format!("\n{line}")
            }
            _ => items.push(line.into()),
        }
    }
    let groups = items.chunk_by(|one, next| seems_declaration(one) && seems_declaration(next));
    let lines = groups.flat_map(|group| match group {
        [only] if !only.contains('\n') => vec![only.clone()],
        _ => vec![":{".into(), group.join("\n"), ":}".into()],
    });
    lines.collect()
}

fn seems_declaration(text: &str) -> bool {
    let words: Vec<_> = brackets::outer_words(text).into_iter().map(|word| &text[word]).collect();
    match words[..] {
        [] | ["let" | "letm" | "do", ..] => false,
        ["import" | "class" | "instance" | "infix" | "infixl" | "infixr" | "foreign", ..] => true,
        [first, ..] if first.starts_with(':') => false,
        [first, ..] if first.starts_with("--") || first.starts_with("{-") || first.ends_with(',') => true,
        [_, "::", ..] => true,
        _ => words.iter().any(|word| ["=", "==>", "⇒"].contains(word)),
    }
}

impl Terminal {
    fn new() -> rustyline::Result<Self> {
        // With the output in a pipe, as under `tee`, the editing still belongs on the screen.
        let behavior = if io::stdout().is_terminal() { Behavior::Stdio } else { Behavior::PreferTerm };
        let config = Config::builder().behavior(behavior).completion_type(CompletionType::List);
        let mut editor = Editor::with_config(config.max_history_size(MOST_INPUTS_REMEMBERED)?.build())?;
        editor.set_helper(Some(Completion::default()));
        let history_file = history_file();
        // There is none the first time.
        history_file.iter().for_each(|file| _ = editor.load_history(file));
        Ok(Self { editor, history_file })
    }

    /// It is saved at once, so that it survives any end, and REPLs side by side all add to it.
    fn remember(&mut self, input: String) {
        _ = self.editor.add_history_entry(input.trim_start());
        let Some(file) = &self.history_file else { return };
        let folder = file.parent().map_or(Ok(()), fs::create_dir_all);
        if let Err(error) = folder.map_err(Into::into).and_then(|()| self.editor.append_history(file)) {
            Message::note("output", &format!("the history cannot be kept in {}: {error}", file.display()))
                .tell();
            self.history_file = None;
        }
    }
}

fn history_file() -> Option<PathBuf> {
    let chosen = env::var_os("XDG_STATE_HOME").map(PathBuf::from).filter(|folder| folder.is_absolute());
    Some(chosen.or_else(|| Some(env::home_dir()?.join(".local/state")))?.join("squiggol/history"))
}

fn broken_terminal(error: ReadlineError) -> Failure {
    Failure::input(&format!("the terminal cannot be read: {error}"))
}
