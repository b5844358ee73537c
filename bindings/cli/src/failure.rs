//! How the command ends when it cannot do its job.

use crate::messages::Message;
use squiggol::{ErrorKind, Limit, Report};
use std::io;

pub enum Failure {
    Engine(squiggol::Error),
    /// A fault that the command has found itself, or the lack of a solution.
    Message(Box<Message>),
    /// The same, for an input that is larger than the memory limit allows.
    TooLarge(Box<Message>),
    /// Whoever read the output has seen enough.
    ClosedPipe,
    /// It has been reported, and has this status.
    Reported(u8),
}

pub type Outcome<T = ()> = Result<T, Failure>;

impl From<squiggol::Error> for Failure {
    fn from(error: squiggol::Error) -> Self {
        if error.kind() == ErrorKind::Output(io::ErrorKind::BrokenPipe) {
            Failure::ClosedPipe
        } else {
            Failure::Engine(error)
        }
    }
}

/// For standard output. Errors of other files say which file it is.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
            _ => Message::error("output", &format!("the output cannot be written: {error}")).into(),
        }
    }
}

impl From<Message> for Failure {
    fn from(message: Message) -> Self {
        Failure::Message(message.into())
    }
}

impl Failure {
    pub fn input(message: &str) -> Self {
        Message::error("input", message).into()
    }

    pub fn too_large(message: &str) -> Self {
        Failure::TooLarge(Message::error("memory", message).hint("raise the limit with `--memory`").into())
    }

    pub fn no_solution(why: &Report) -> Self {
        Message::of_report("error", "no-solution", why).into()
    }

    pub fn no_match() -> Self {
        Message::error("no-solution", "there is no match").into()
    }

    pub fn status(&self) -> u8 {
        match self {
            Failure::Engine(error) if matches!(error.kind(), ErrorKind::Limit(_)) => 3,
            Failure::TooLarge(_) => 3,
            Failure::ClosedPipe => 0,
            Failure::Reported(status) => *status,
            _ => 1,
        }
    }

    /// Tells the user, and gives the exit status.
    pub fn report(self) -> u8 {
        match &self {
            Failure::Engine(error) => {
                Message::of_report("error", error.kind().name(), &report_of(error)).tell()
            }
            Failure::Message(message) | Failure::TooLarge(message) => message.tell(),
            Failure::ClosedPipe | Failure::Reported(_) => {}
        }
        self.status()
    }
}

/// With the flag to raise, if a limit was reached.
pub fn report_of(error: &squiggol::Error) -> Report {
    let report = error.report().clone();
    let ErrorKind::Limit(limit) = error.kind() else { return report };
    let hint = report.hint().map(|other| format!("{other}, or raise the limit with `{}`", flag_for(limit)));
    report.with_hint(hint.unwrap_or_else(|| hint_for(limit)))
}

pub fn hint_for(limit: Limit) -> String {
    format!("if this is no endless loop, raise the limit with `{}`", flag_for(limit))
}

pub fn flag_for(limit: Limit) -> &'static str {
    match limit {
        Limit::Fuel => "--fuel",
        Limit::Memory => "--memory",
        _ => "--timeout",
    }
}
