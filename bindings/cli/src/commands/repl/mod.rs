//! `squiggol repl`: the loop, and what each input does.

mod brackets;
mod command;
mod completion;
mod input;
mod interrupt;
mod search;

use super::Job;
use crate::failure::{Failure, Outcome};
use crate::files;
use crate::messages::{self, Message};
use command::{Action, Command};
use input::Reader;
use interrupt::Interrupts;
use search::Search;
use squiggol::{Description, Engine, Entry, ErrorKind, Folders, Limits, Prompt};
use std::io::Write;
use std::path::{Path, PathBuf};

struct Repl<'a> {
    job: &'a mut Job,
    prompt: Prompt,
    reader: Reader,
    interrupts: Interrupts,
    folders: Vec<PathBuf>,
    /// What `:reload` reads, and whether any file has been loaded.
    file: Option<PathBuf>,
    has_loaded: bool,
    /// What `:more` goes on with.
    search: Option<Search>,
    /// What a bare `:explain` does again.
    last_calculation: Option<String>,
}

impl Job {
    /// An error ends only its input. The status is 1 if the file that was named here never loaded.
    pub(super) fn repl(&mut self, file: Option<PathBuf>, folders: Vec<PathBuf>) -> Outcome {
        self.engine.set_resolver(Folders::new(&folders));
        let (prompt, reader) = (Prompt::new(&self.engine), Reader::new(self.options.most_input_bytes())?);
        let interrupts = Interrupts::catch(&self.engine, reader.is_terminal());
        let mut repl = Repl {
            job: self,
            prompt,
            reader,
            interrupts,
            folders,
            file: None,
            has_loaded: false,
            search: None,
            last_calculation: None,
        };
        repl.remark(concat!(
            "Squiggol ",
            env!("CARGO_PKG_VERSION"),
            ". :help lists the commands, and Ctrl-D ends."
        ))?;
        if let Some(file) = &file {
            repl.attempt(|repl| repl.load(file))?;
        }
        while !messages::is_closed()
            && let Some(input) = repl.reader.next(&repl.job.engine)?
            && !matches!(Command::parse(&input), Ok(Some((Action::Quit, _))))
        {
            repl.attempt(|repl| repl.answer(&input))?;
        }
        if file.is_some() && !repl.has_loaded { Err(Failure::Reported(1)) } else { Ok(()) }
    }
}

impl Repl<'_> {
    /// Does the work under limits of its own. Only output that cannot be written ends the REPL.
    fn attempt(&mut self, work: impl FnOnce(&mut Self) -> Outcome) -> Outcome {
        self.job.restart_limits();
        self.job.engine.set_explaining(self.job.explains);
        self.interrupts.set_working(true);
        let outcome = work(self);
        self.interrupts.set_working(false);
        self.job.output.flush()?;
        self.job.tell_explanations();
        self.job.tell_warnings();
        match outcome {
            Ok(()) => {}
            Err(Failure::ClosedPipe) => return Err(Failure::ClosedPipe),
            Err(Failure::Engine(error)) if error.kind() == ErrorKind::Interrupted => {
                self.reader.cancel();
                // The terminal has echoed `^C`.
                self.remark("")?;
                Message::error(error.kind().name(), "interrupted").tell();
            }
            Err(failure) => _ = failure.report(),
        }
        self.job.tell_statistics(self.job.earlier_steps);
        Ok(())
    }

    /// Says something that a person wants to know, and a script does not.
    fn remark(&mut self, text: &str) -> Outcome {
        if self.reader.is_terminal() {
            writeln!(self.job.output, "{text}")?;
        }
        Ok(self.job.output.flush()?)
    }

    fn answer(&mut self, input: &str) -> Outcome {
        let Some((action, argument)) = Command::parse(input)? else {
            return self.calculate(input, false).map_err(|failure| with_advice(failure, input));
        };
        match action {
            Action::All => self.more(u64::MAX, argument),
            Action::Doc => {
                let meanings = self.job.call(|engine| engine.describe(argument))?;
                let texts: Vec<_> = meanings.iter().map(documentation).collect();
                Ok(writeln!(self.job.output, "{}", texts.join("\n"))?)
            }
            Action::Explain => {
                let input = Some(argument.to_string()).filter(|text| !text.is_empty());
                let input = input
                    .or(self.last_calculation.clone())
                    .ok_or_else(|| action.misused("there is nothing to explain yet"))?;
                self.calculate(&input, true)
            }
            Action::Help => Ok(self.job.output.write_all(command::help().as_bytes())?),
            Action::Law => self.calculate(input, false),
            Action::Load => self.load(&command::path(argument)),
            Action::Match => {
                let (pattern, term) = command::pattern_and_term(argument)?;
                self.search = None;
                let term = self.job.call(|engine| engine.reduce(term))?;
                self.search =
                    Some(Search::of_matches(self.job.call(|engine| engine.matches(pattern, &term))?));
                self.show(1)
            }
            Action::More if argument.is_empty() => self.more(1, ""),
            Action::More => {
                let count = argument.parse().ok().filter(|&count| count > 0);
                self.more(
                    count
                        .ok_or_else(|| action.misused(&format!("`{argument}` is no number of solutions")))?,
                    "",
                )
            }
            Action::Quit => Ok(()),
            Action::Reload => {
                let file = self.file.clone();
                self.load(&file.ok_or_else(|| Action::Load.misused("no file has been loaded"))?)
            }
            Action::Type => {
                let ty = self.job.call(|engine| engine.type_of(argument))?;
                Ok(writeln!(self.job.output, "{argument} :: {ty}")?)
            }
        }
    }

    /// An expression, declarations or `:law`: the inputs that have steps to show.
    fn calculate(&mut self, input: &str, shows_steps: bool) -> Outcome {
        self.job.engine.set_explaining(shows_steps || self.job.explains);
        self.job.set_limits(Limits::default().fuel);
        let results = match Command::parse(input)? {
            Some((Action::Law, left)) => {
                self.job.engine.law(left).map(|right| vec![format!("{left} = {right}")])
            }
            Some(_) => return Err(Action::Explain.misused("only an expression, a `==>` or `:law` has steps")),
            None => match self.prompt.enter(input) {
                Ok(Entry::Expression) => return self.evaluate(input, shows_steps, 1),
                Ok(Entry::Replacements(definitions)) => Ok(definitions),
                Ok(Entry::Equations(name)) => {
                    return self.remark(&format!("-- added to the equations of {name}"));
                }
                Ok(Entry::Signatures(names)) => {
                    return self.remark(&format!("-- kept for the next definition of {}", names.join(", ")));
                }
                Ok(_) => return Ok(()),
                Err(error) => Err(error),
            },
        };
        if shows_steps {
            self.job.print_explanations()?;
        }
        self.last_calculation = Some(input.into());
        Ok(writeln!(self.job.output, "{}", results?.join("\n\n"))?)
    }

    fn evaluate(&mut self, expression: &str, shows_steps: bool, count: u64) -> Outcome {
        self.search = None;
        self.job.set_limits(Limits::default().fuel);
        self.search = Some(Search::of_values(self.job.engine.eval_text(expression)?, shows_steps));
        self.last_calculation = Some(expression.into());
        self.show(count)
    }

    /// Of the expression, or else of the last search.
    fn more(&mut self, count: u64, expression: &str) -> Outcome {
        match Command::parse(expression)? {
            Some((Action::Match, problem)) => {
                let (pattern, term) = command::pattern_and_term(problem)?;
                self.job.print_matches(pattern, term, (false, false), count)
            }
            _ if !expression.is_empty() => self.evaluate(expression, false, count),
            _ => self.show(count),
        }
    }

    fn show(&mut self, count: u64) -> Outcome {
        let Some(mut search) = self.search.take() else {
            return Err(Message::error("input", "there is no search to go on with")
                .hint("first type an expression, or use `:match`")
                .into());
        };
        search.show(self.job, count, self.reader.is_terminal())?;
        let may_go_on = search.may_go_on();
        self.search = Some(search);
        if may_go_on {
            self.remark("-- there may be more: ; shows the next, and :all the rest")
        } else {
            Ok(())
        }
    }

    /// The file goes into a new engine, so that its imports are read again, and a failure changes nothing.
    fn load(&mut self, path: &Path) -> Outcome {
        if path == Path::new("-") {
            return Err(
                Action::Load.misused("standard input is for the prompt, so the module must be in a file")
            );
        }
        // After a mistyped name, `:reload` still means the file that was being worked on.
        if self.file.is_none() || path.is_file() {
            self.file = Some(path.into());
        }
        let (name, text) = files::read(path, self.job.options.most_input_bytes())?;
        let earlier = self.switch_to(Engine::new());
        if let Err(failure) = self.job.load_text(&name, &text, self.folders.clone(), true) {
            self.switch_to(earlier);
            return Err(failure);
        }
        (self.prompt, self.search, self.has_loaded) = (Prompt::new(&self.job.engine), None, true);
        self.remark(&format!("-- loaded {name}"))
    }

    /// Gives the engine that was in use.
    fn switch_to(&mut self, engine: Engine) -> Engine {
        engine.set_explaining(self.job.explains);
        self.interrupts.aim_at(&engine);
        self.job.earlier_steps = engine.statistics().steps;
        std::mem::replace(&mut self.job.engine, engine)
    }
}

fn documentation(Description { declaration, comment, location, .. }: &Description) -> String {
    // The library's files are of no use to someone who has only the command.
    let place = location.iter().filter(|place| !place.file.starts_with('<'));
    let place = place.map(|place| format!("Defined at {}:{}.", place.file, place.line));
    let lines = comment.lines().map(String::from).chain(place);
    lines.fold(declaration.clone(), |text, line| text + format!("\n  {line}").trim_end_matches(' '))
}

/// The input may have been meant as a command.
fn with_advice(failure: Failure, input: &str) -> Failure {
    let word = input.split_whitespace().next().unwrap_or_default();
    match (&failure, crate::advice::for_unknown_word(word)) {
        (Failure::Engine(error), Some(hint))
            if error.report().title() == format!("`{word}` is not in scope") =>
        {
            Message::of_report("error", "input", &error.report().clone().with_hint(hint)).into()
        }
        _ => failure,
    }
}
