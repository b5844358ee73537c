//! Why a call failed.

use crate::{Limit, Report};
use squiggol_compiler::diagnostic::{Diagnostic, Span};
use squiggol_compiler::error::Error as Cause;
use squiggol_compiler::session::Session;
use squiggol_vm::budget;
use std::{fmt, io};

/// The result of a call that can fail.
pub type Result<T> = std::result::Result<T, Error>;

/// A failed call. The engine stays usable after any of these.
pub struct Error {
    kind: ErrorKind,
    report: Box<Report>,
    source: Option<squiggol_compiler::error::Cause>,
}

/// What kind of thing went wrong.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input was refused: by the parser, the type checker, or the checks of `==>` and `run`.
    Input,
    /// The program called `error`, divided by zero, or had no equation for its arguments.
    Runtime,
    /// A limit was reached, so nothing is known about the answer.
    Limit(Limit),
    /// An [`Interrupter`](crate::Interrupter) stopped the work.
    Interrupted,
    /// A function of the host failed, which is then the error's `source`; or a value cannot pass between the engine
    /// and the host.
    Host,
    /// A term or module belongs to another engine, or is gone.
    Handle,
    /// The program's output could not be written.
    Output(io::ErrorKind),
}

impl ErrorKind {
    /// What the kind is called in JSON and in Lua: `input`, `runtime`, `fuel`, `memory`, `time`, `interrupted`, `host`,
    /// `handle` or `output`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Input => "input",
            Self::Runtime => "runtime",
            Self::Limit(Limit::Fuel) => "fuel",
            Self::Limit(Limit::Memory) => "memory",
            Self::Limit(Limit::Time) => "time",
            Self::Interrupted => "interrupted",
            Self::Host => "host",
            Self::Handle => "handle",
            Self::Output(_) => "output",
        }
    }
}

impl Error {
    /// What kind of thing went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The message, with its place.
    pub fn report(&self) -> &Report {
        &self.report
    }

    pub(crate) fn input(report: Report) -> Self {
        Self { kind: ErrorKind::Input, report: Box::new(report), source: None }
    }

    pub(crate) fn plain(kind: ErrorKind, title: impl Into<String>) -> Self {
        Self { kind, ..Self::input(Report::unplaced(title.into())) }
    }

    pub(crate) fn output(cause: &io::Error) -> Self {
        Self::plain(ErrorKind::Output(cause.kind()), format!("the output cannot be written: {cause}"))
    }

    pub(crate) fn new(session: &Session, cause: Cause) -> Self {
        let placed = |title: String, span: Option<Span>, label: &str| {
            let diagnostic = Diagnostic::unplaced(title).label(label);
            span.into_iter().fold(diagnostic, Diagnostic::at)
        };
        let source = if let Cause::Host(_, _, source) = &cause { source.clone() } else { None };
        let (kind, diagnostic) = match cause {
            Cause::Host(message, span, _) => {
                (ErrorKind::Host, placed(message, span, "the work had reached this"))
            }
            Cause::TooLarge(diagnostic) => (ErrorKind::Limit(Limit::Memory), diagnostic),
            Cause::Input(diagnostic) => (ErrorKind::Input, diagnostic),
            Cause::Raised(message, span) => {
                (ErrorKind::Runtime, placed(message, span, "the program stopped here"))
            }
            Cause::Limit(limit, span) => {
                let kind = match limit {
                    budget::Limit::Fuel => ErrorKind::Limit(Limit::Fuel),
                    budget::Limit::Memory => ErrorKind::Limit(Limit::Memory),
                    budget::Limit::Time => ErrorKind::Limit(Limit::Time),
                    budget::Limit::Interrupt => ErrorKind::Interrupted,
                };
                (kind, placed(limit.to_string(), span, "the work had reached this"))
            }
            Cause::OutputClosed => return Self::output(&io::ErrorKind::BrokenPipe.into()),
        };
        Self { kind, report: Box::new(Report::new(session, &diagnostic, false)), source }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.report.fmt(formatter)
    }
}

/// The same text, so that `unwrap` and a `main` that returns an error can be read.
impl fmt::Debug for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{self}")
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.source.as_deref().map(|source| source as _)
    }
}
