//! `squiggol optimize`, which goes through the functions and says what becomes of each; and the same for GHC.

use super::Job;
use crate::arguments::Input;
use crate::failure::{Outcome, flag_for};
use crate::files;
use crate::messages::{self, Message};
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use squiggol::{Folders, Limits, Location, Optimization};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

const FUEL_A_FUNCTION: u64 = 50_000_000;
/// A run that is shorter shows no progress.
const QUIET_TIME: Duration = Duration::from_millis(400);

impl Job {
    /// The new text, or its diff.
    pub(super) fn optimize(&mut self, input: Input, only: Vec<String>, as_diff: bool) -> Outcome<String> {
        let (name, old) = files::read(&input.file, self.options.most_input_bytes())?;
        let module = self.load_text(&name, &old, input.folders, true)?;
        let is_chosen = !only.is_empty();
        let functions = if is_chosen { only } else { self.engine.functions(module)? };
        let (progress, started) = (progress_bar(functions.len()), Instant::now());
        for function in functions {
            if started.elapsed() > QUIET_TIME && progress.is_hidden() && !messages::is_json() {
                progress.set_draw_target(ProgressDrawTarget::stderr());
            }
            progress.set_message(function.clone());
            self.earlier_steps = self.engine.statistics().steps;
            self.set_limits(Some(FUEL_A_FUNCTION));
            let done = self.engine.optimize_function(module, &function)?;
            progress.suspend(|| self.tell_of(&done, &name, is_chosen));
            progress.inc(1);
        }
        progress.finish_and_clear();
        if self.explains && self.engine.functions(module)?.is_empty() {
            self.tell_unread(module)?;
        }
        // Whatever the limits have allowed is printed.
        (self.options.fuel, self.options.timeout) = (Some(u64::MAX), None);
        let new = self.call(|engine| engine.derive(module))?;
        Ok(if as_diff { unified_diff(&name, &old, &new) } else { new })
    }

    pub(super) fn preprocess(
        &mut self,
        original: &Path,
        input: &Path,
        output: &Path,
        folders: Vec<PathBuf>,
    ) -> Outcome {
        let name = original.to_string_lossy();
        let bytes =
            std::fs::read(input).map_err(|error| files::unreadable(&input.to_string_lossy(), &error))?;
        // GHC allows a legacy code page in comments. What stands for its letters is refused anywhere else.
        let text: String = bytes
            .utf8_chunks()
            .flat_map(|chunk| [chunk.valid(), if chunk.invalid().is_empty() { "" } else { "\u{7f}" }])
            .collect();
        self.engine.set_resolver(Folders::new(folders.into_iter().chain([".".into()])));
        let result = self.call(|engine| engine.preprocess(&name, &text))?;
        files::write_atomically(output, &result)
    }

    fn tell_of(
        &mut self,
        Optimization { function, outcome, summary, .. }: &Optimization,
        file: &str,
        is_chosen: bool,
    ) {
        self.tell_explanations();
        let said = match *outcome {
            squiggol::Outcome::Changed => Some(("changed", summary.clone())),
            squiggol::Outcome::RanOut(limit) => {
                Some(("ran-out", format!("left as it is: {summary}; `{}` raises the limit", flag_for(limit))))
            }
            _ => (self.explains || is_chosen).then(|| ("kept", format!("left as it is: {summary}"))),
        };
        if let Some((outcome, text)) = said {
            let note = Message::note("optimize", &format!("{function}: {text}"));
            let place = messages::is_json().then(|| self.place_of(function)).flatten();
            note.with("file", file)
                .with("line", place.as_ref().map(|place| place.line))
                .with("column", place.map(|place| place.column))
                .with("function", &function[..])
                .with("outcome", outcome)
                .tell();
        }
        self.tell_warnings();
    }

    /// Asking for it is no part of the work that the limits are for.
    fn place_of(&self, function: &str) -> Option<Location> {
        self.engine.set_limits(Limits::default());
        self.engine.describe(function).ok()?.pop()?.location
    }
}

/// It is drawn only on a terminal.
fn progress_bar(functions: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("[{bar:30}] {pos}/{len} {wide_msg}");
    let style = style.unwrap_or_else(|_| ProgressStyle::default_bar()).progress_chars("=> ");
    ProgressBar::with_draw_target(Some(functions as u64), ProgressDrawTarget::hidden())
        .with_style(style)
        .with_finish(indicatif::ProgressFinish::AndClear)
}

fn unified_diff(name: &str, old: &str, new: &str) -> String {
    similar::TextDiff::from_lines(old, new).unified_diff().header(name, name).to_string()
}
