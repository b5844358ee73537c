//! Why the compiler stops.

use crate::diagnostic::{Diagnostic, Span};
use squiggol_vm::budget::Limit;

#[derive(Clone, Debug)]
pub enum Error {
    /// Something is wrong with the input.
    Input(Diagnostic),
    /// With the place that the work had reached, if that is known.
    Limit(Limit, Option<Span>),
    /// The input is larger than the memory limit allows.
    TooLarge(Diagnostic),
    /// The program called `error`, or did something that amounts to it.
    Raised(String, Option<Span>),
    /// A function of the host has failed, or has given what its type does not allow.
    Host(String, Option<Span>, Option<Cause>),
    /// The host would take no more output.
    OutputClosed,
}

/// An error of the host's own.
pub type Cause = std::sync::Arc<dyn std::error::Error + Send + Sync>;

pub type Result<T> = std::result::Result<T, Error>;

impl From<Diagnostic> for Error {
    fn from(diagnostic: Diagnostic) -> Self {
        Error::Input(diagnostic)
    }
}

impl From<Limit> for Error {
    fn from(limit: Limit) -> Self {
        Error::Limit(limit, None)
    }
}

impl Error {
    /// The error with this place, if it has none.
    pub(crate) fn or_at(mut self, place: Span) -> Self {
        if let Error::Limit(_, span) | Error::Raised(_, span) | Error::Host(_, span, _) = &mut self {
            span.get_or_insert(place);
        }
        self
    }
}

impl Diagnostic {
    pub(crate) fn fail<T>(self) -> Result<T> {
        Err(self.into())
    }
}

/// "1 argument", "2 arguments".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// "`a`", "`a` and `b`", "`a`, `b` and `c`".
pub(crate) fn listed(names: &[impl AsRef<str>]) -> String {
    let quoted: Vec<_> = names.iter().map(|name| format!("`{}`", name.as_ref())).collect();
    match quoted.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => quoted.concat(),
    }
}
