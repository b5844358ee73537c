//! What each command does.

mod lines;
mod lua;
mod optimize;
mod repl;

use crate::arguments::{Arguments, Command, Input, LimitOptions};
use crate::failure::{Failure, Outcome};
use crate::files;
use crate::messages::{self, Message};
use clap::CommandFactory;
use squiggol::{Engine, Folders, Limits, Match, Module};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::Instant;

pub struct Job {
    engine: Engine,
    options: LimitOptions,
    explains: bool,
    started: Instant,
    /// The steps before the work that the fuel is for.
    earlier_steps: u64,
    pub output: Box<dyn Write>,
}

impl Job {
    pub fn new(options: LimitOptions, explains: bool, is_strict: bool) -> Self {
        let engine = if is_strict { Engine::strict() } else { Engine::new() };
        engine.set_explaining(explains);
        Self {
            engine,
            options,
            explains,
            started: Instant::now(),
            earlier_steps: 0,
            output: files::standard_output(),
        }
    }

    pub fn perform(&mut self, command: Command) -> Outcome {
        match command {
            Command::Derive { input, output } => {
                let module = self.load(input, true)?;
                let text = self.call(|engine| engine.derive(module))?;
                self.deliver(output, &text)
            }
            Command::Optimize { input, output, only, diff } => {
                let text = self.optimize(input, only, diff)?;
                self.deliver(output, &text)
            }
            Command::Run { input, original } => {
                let module = self.load(input, !original)?;
                self.set_limits(None);
                Ok(self.engine.run(module, &mut self.output)?)
            }
            Command::Eval { input, expression, limit, original } => {
                self.load(input, !original)?;
                self.eval(&expression, limit.unwrap_or(u64::MAX))
            }
            Command::Check { input } => {
                let module = self.load(input, true)?;
                self.tell_unread(module)
            }
            Command::Preprocess { original, input, output, folders } => {
                self.preprocess(&original, &input, &output, folders)
            }
            Command::Law { input, expression } => {
                self.load(input, false)?;
                let right_side = self.call(|engine| engine.law(&expression))?;
                Ok(writeln!(self.output, "{} = {right_side}", expression.trim())?)
            }
            Command::Match { pattern, term, json, count, limit } => {
                let term = if term == "-" {
                    files::read(Path::new("-"), self.options.most_input_bytes())?.1
                } else {
                    term
                };
                self.print_matches(&pattern, &term, (json, count), limit.unwrap_or(u64::MAX))
            }
            Command::Lua { script, arguments } => self.lua(&script, arguments),
            Command::Repl { file, folders } => self.repl(file, folders),
            Command::Completions { shell } => {
                // The generator panics if it cannot write.
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut Arguments::command(), "squiggol", &mut script);
                Ok(self.output.write_all(&script)?)
            }
            Command::Reduce => self.reduce(),
            Command::Rewrite { input, rule, json, .. } => self.rewrite(input, &rule, json),
            Command::Disassemble { input } => {
                let module = self.load(input, false)?;
                let text = self.call(|engine| engine.disassemble(module))?;
                Ok(self.output.write_all(text.as_bytes())?)
            }
        }
    }

    fn deliver(&mut self, path: Option<PathBuf>, text: &str) -> Outcome {
        match path.filter(|path| path != Path::new("-") && path != Path::new("/dev/stdout")) {
            Some(path) => files::write_atomically(&path, text),
            None => Ok(self.output.write_all(text.as_bytes())?),
        }
    }

    /// The limits are for the whole command, so each call gets what the earlier ones have left.
    fn set_limits(&mut self, default_fuel: Option<u64>) {
        let (mut limits, used) = (Limits::default(), self.engine.statistics().steps - self.earlier_steps);
        limits.fuel = self.options.fuel.or(default_fuel).map(|fuel| fuel.saturating_sub(used));
        limits.memory = usize::try_from(self.options.memory).ok();
        limits.time = self.options.timeout.map(|timeout| timeout.saturating_sub(self.started.elapsed()));
        self.engine.set_limits(limits);
    }

    /// What comes next has the whole of the limits.
    fn restart_limits(&mut self) {
        (self.earlier_steps, self.started) = (self.engine.statistics().steps, Instant::now());
    }

    fn call<T>(&mut self, work: impl FnOnce(&Engine) -> squiggol::Result<T>) -> Outcome<T> {
        self.set_limits(Limits::default().fuel);
        let result = work(&mut self.engine);
        self.tell_explanations();
        self.tell_warnings();
        Ok(result?)
    }

    pub fn tell_warnings(&mut self) {
        self.engine
            .take_warnings()
            .iter()
            .for_each(|warning| Message::of_report("warning", "input", warning).tell());
    }

    fn tell_unread(&mut self, module: Module) -> Outcome {
        let unread = self.call(|engine| engine.unread(module))?;
        unread.iter().for_each(|warning| Message::of_report("warning", "unread", warning).tell());
        Ok(())
    }

    fn tell_explanations(&mut self) {
        self.engine.take_explanations().iter().for_each(|each| Message::explanation(each).tell());
    }

    /// Prints the explanations as results, and gives their number.
    fn print_explanations(&mut self) -> Outcome<usize> {
        let mut explanations = self.engine.take_explanations();
        explanations.retain(|each| !each.calculations.is_empty());
        explanations.iter().try_for_each(|each| writeln!(self.output, "{each}\n"))?;
        Ok(explanations.len())
    }

    fn load(&mut self, input: Input, calculates: bool) -> Outcome<Module> {
        let (name, text) = files::read(&input.file, self.options.most_input_bytes())?;
        self.load_text(&name, &text, input.folders, calculates)
    }

    fn load_text(
        &mut self,
        name: &str,
        text: &str,
        folders: Vec<PathBuf>,
        calculates: bool,
    ) -> Outcome<Module> {
        self.engine.set_resolver(Folders::new(folders));
        let module = self.call(|engine| engine.load(name, text))?;
        if calculates {
            self.call(|engine| engine.calculate(module))?;
        }
        Ok(module)
    }

    fn eval(&mut self, expression: &str, limit: u64) -> Outcome {
        self.set_limits(None);
        let mut solutions = self.engine.eval_text(expression)?;
        for number in 0..limit {
            if !solutions.write_next(&mut self.output)? {
                return if number == 0 { Err(Failure::no_solution(&solutions.why_none())) } else { Ok(()) };
            }
            // The search for the next may take long, or never end.
            self.output.flush()?;
            self.tell_explanations();
            if messages::is_closed() {
                return Err(Failure::ClosedPipe);
            }
        }
        Ok(())
    }

    fn print_matches(
        &mut self,
        pattern: &str,
        term: &str,
        (as_json, only_count): (bool, bool),
        limit: u64,
    ) -> Outcome {
        let term = self.call(|engine| engine.reduce(term))?;
        self.set_limits(Limits::default().fuel);
        let (mut matches, mut count) = (self.engine.matches(pattern, &term)?, 0);
        while count < limit
            && let Some(found) = matches.next().transpose()?
        {
            count += 1;
            if !only_count {
                // Printing is part of the work.
                self.set_limits(Limits::default().fuel);
                writeln!(self.output, "{}", match_text(&found, as_json)?)?;
            }
        }
        if only_count {
            writeln!(self.output, "{count}")?;
        }
        match count == 0 && limit > 0 {
            true if !pattern.contains('?') => Err(Message::error("no-solution", "there is no match")
                .hint("the pattern has no variable: write one as `?f`, since any other name is a constant")
                .into()),
            true => Err(Failure::no_match()),
            false => Ok(()),
        }
    }

    /// The steps are those after the first so many.
    pub fn tell_statistics(&self, earlier_steps: u64) {
        if self.options.stats {
            let (used, seconds) = (self.engine.statistics(), self.started.elapsed().as_secs_f64());
            let (steps, kibibytes) = (used.steps - earlier_steps, used.peak_memory.div_ceil(1024));
            let text = format!(
                "steps: {steps}\npeak memory: {kibibytes} KiB\nterms: {}\ntime: {seconds:.3} s",
                used.terms
            );
            Message::note("statistics", &text)
                .with("steps", steps)
                .with("peak_memory", used.peak_memory)
                .with("terms", used.terms)
                .with("seconds", seconds)
                .tell();
        }
    }
}

fn match_text(found: &Match, as_json: bool) -> Outcome<String> {
    let values =
        found.iter().map(|(name, value)| Ok((name, value.to_plain_text()?))).collect::<Outcome<Vec<_>>>()?;
    if as_json {
        return Ok(serde_json::Value::from_iter(values).to_string());
    }
    let equations: Vec<_> = values.iter().map(|(name, value)| format!("{name} = {value}")).collect();
    Ok(format!("{{{}}}", equations.join("; ")))
}
