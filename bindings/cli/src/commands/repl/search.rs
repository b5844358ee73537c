//! A search whose solutions are shown as they are asked for.

use crate::commands::{Job, match_text};
use crate::failure::{Failure, Outcome};
use crate::messages::Message;
use squiggol::{Limits, Match, Solutions};
use std::io::{self, Write};

pub struct Search {
    stream: Stream,
    shows_steps: bool,
    has_found: bool,
}

enum Stream {
    Values(Solutions<String>),
    Matches(Solutions<Match>),
}

impl Search {
    pub fn of_values(values: Solutions<String>, shows_steps: bool) -> Self {
        Self { stream: Stream::Values(values), shows_steps, has_found: false }
    }

    pub fn of_matches(matches: Solutions<Match>) -> Self {
        Self { stream: Stream::Matches(matches), shows_steps: false, has_found: false }
    }

    pub fn may_go_on(&self) -> bool {
        let (_, most) = match &self.stream {
            Stream::Values(values) => values.size_hint(),
            Stream::Matches(matches) => matches.size_hint(),
        };
        most != Some(0)
    }

    /// Prints up to so many solutions. On a terminal, an action's last line is ended for it.
    pub fn show(&mut self, job: &mut Job, count: u64, is_terminal: bool) -> Outcome {
        job.engine.set_explaining(self.shows_steps || job.explains);
        match &mut self.stream {
            Stream::Values(values) => {
                job.set_limits(None);
                values.renew_limits();
            }
            Stream::Matches(matches) => {
                job.set_limits(Limits::default().fuel);
                matches.renew_limits();
            }
        }
        let had_found = self.has_found;
        for shown in 0..count {
            if self.show_next(job, is_terminal)? {
                self.has_found = true;
                continue;
            }
            match &mut self.stream {
                _ if had_found && shown == 0 => Message::note("no-solution", "no more solutions").tell(),
                _ if self.has_found => {}
                Stream::Values(values) => return Err(Failure::no_solution(&values.why_none())),
                Stream::Matches(_) => return Err(Failure::no_match()),
            }
            break;
        }
        Ok(())
    }

    fn show_next(&mut self, job: &mut Job, is_terminal: bool) -> Outcome<bool> {
        let is_found = match &mut self.stream {
            // The steps come before what they lead to.
            Stream::Values(values) if self.shows_steps => {
                let value = values.next().transpose()?;
                if job.print_explanations()? == 0 && value.is_some() {
                    Message::note("explanation", "no rule was applied, so there are no steps").tell();
                }
                value
                    .iter()
                    .try_for_each(|value| writeln!(job.output, "{}", value.trim_end_matches('\n')))?;
                value.is_some()
            }
            Stream::Values(values) => {
                let mut output = Watched { output: &mut job.output, is_in_line: false };
                let written = values.write_next(&mut output);
                if output.is_in_line && is_terminal {
                    writeln!(job.output)?;
                }
                written?
            }
            Stream::Matches(matches) => {
                let Some(found) = matches.next().transpose()? else { return Ok(false) };
                writeln!(job.output, "{}", match_text(&found, false)?)?;
                true
            }
        };
        // The search for the next may take long, or never end.
        job.output.flush()?;
        job.tell_explanations();
        Ok(is_found)
    }
}

/// Notes whether the last line is unfinished, since the prompt would overwrite it.
struct Watched<'a> {
    output: &'a mut dyn Write,
    is_in_line: bool,
}

impl Write for Watched<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.is_in_line = bytes.last().map_or(self.is_in_line, |&last| last != b'\n');
        self.output.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.output.flush()
    }
}
