//! The commands that answer each line of standard input with one line: `reduce` and `rewrite`.

use super::Job;
use crate::arguments::Input;
use crate::failure::{Failure, Outcome};
use crate::json;
use crate::lines::{Line, Lines};
use crate::messages::Message;
use squiggol::{Engine, Term};
use std::io::Write;
use std::path::Path;

impl Job {
    pub(super) fn reduce(&mut self) -> Outcome {
        self.each_line(false, |job, text| job.call(|engine| engine.reduce(text)?.to_plain_text()))
    }

    /// A term that the rule has no result for comes back as it was.
    pub(super) fn rewrite(&mut self, input: Input, rule: &str, as_json: bool) -> Outcome {
        if input.file == Path::new("-") {
            return Err(Failure::input("the terms come on standard input, so the rules must be in a file"));
        }
        self.load(input, true)?;
        // A fault in the rule is no fault of any line's.
        self.call(|engine| engine.apply(rule, &engine.term("()")?))?;
        let rewritten = |engine: &Engine, term: Term| {
            squiggol::Result::Ok(engine.rewrite(rule, &term)?.map_or((term, false), |new| (new, true)))
        };
        self.each_line(as_json, |job, text| {
            if !as_json {
                return job.call(|engine| rewritten(engine, engine.term(text)?)?.0.to_text());
            }
            let tree = json::read(text, job.options.memory)?;
            let (tree, has_solution) = job.call(|engine| {
                let (term, has_solution) = rewritten(engine, engine.build(&tree)?)?;
                Ok((term.to_tree()?, has_solution))
            })?;
            json::answer(&tree, has_solution, job.options.memory)
        })
    }

    /// Each line has limits of its own, and one that fails does not stop the later ones.
    fn each_line(
        &mut self,
        as_json: bool,
        mut answer: impl FnMut(&mut Self, &str) -> Outcome<String>,
    ) -> Outcome {
        let (mut status, started) = (0, self.started);
        let mut lines = Lines::new("<term>", self.options.most_input_bytes());
        for number in 1.. {
            let Some(Line { text, end }) = lines.next()? else { break };
            self.restart_limits();
            let answered = text.and_then(|text| match text.trim_end() {
                "" if !as_json => Ok(String::new()),
                text => answer(self, text),
            });
            let text = answered.unwrap_or_else(|failure| {
                status = status.max(failure.status());
                if as_json {
                    return json::error(&failure, number);
                }
                failure.report();
                let note = Message::note("input", &format!("note: that was line {number} of standard input"));
                note.with("file", "<stdin>").with("line", number).tell();
                String::new()
            });
            write!(self.output, "{text}{end}")?;
            self.output.flush()?;
        }
        self.started = started;
        if status == 0 { Ok(()) } else { Err(Failure::Reported(status)) }
    }
}
