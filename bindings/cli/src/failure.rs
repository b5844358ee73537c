//! How the command ends when it cannot do its job.

use squiggol::{ErrorKind, Limit, Report};
use std::io::{self, Write};

pub enum Failure {
    Engine(squiggol::Error),
    NoSolution(Box<Report>),
    Message(String),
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
            _ => Failure::Message(format!("the output cannot be written: {error}")),
        }
    }
}

impl Failure {
    /// Tells the user, and gives the exit status.
    pub fn report(self) -> u8 {
        match self {
            Failure::Engine(error) => {
                let ErrorKind::Limit(limit) = error.kind() else {
                    tell(&error.report().coloured());
                    return 1;
                };
                let flag = flag_for(limit);
                let hint = format!("if this is no endless loop, raise the limit with `{flag}`");
                tell(&error.report().clone().with_hint(hint).coloured());
                return 3;
            }
            Failure::NoSolution(report) => tell(&report.coloured()),
            Failure::Message(message) => tell(&format!("error: {message}")),
            Failure::ClosedPipe => return 0,
            Failure::Reported(status) => return status,
        }
        1
    }
}

pub fn flag_for(limit: Limit) -> &'static str {
    match limit {
        Limit::Fuel => "--fuel",
        Limit::Memory => "--memory",
        _ => "--timeout",
    }
}

/// Writes to standard error, in colour only where that is wanted. If it is closed, nobody can be told.
pub fn tell(text: &str) {
    _ = writeln!(anstream::stderr(), "{text}");
}
