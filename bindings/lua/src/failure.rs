//! Errors on their way to Lua. They are returned, and `squiggol.lua` raises them as strings with a traceback.

use squiggol::ErrorKind;
use std::fmt;

#[derive(Debug)]
pub struct Failure {
    pub kind: ErrorKind,
    pub message: String,
}

pub type Outcome<T> = Result<T, Failure>;

pub fn refused<T>(kind: ErrorKind, message: impl Into<String>) -> Outcome<T> {
    Err(Failure { kind, message: message.into() })
}

/// The [name](ErrorKind::name) of the kind of an error that the module has raised, from its text.
///
/// ```
/// assert_eq!(squiggol_lua::kind_of("squiggol (fuel): out of fuel"), Some("fuel"));
/// ```
pub fn kind_of(message: &str) -> Option<&str> {
    Some(message.lines().next()?.split_once("squiggol (")?.1.split_once("): ")?.0)
}

impl From<squiggol::Error> for Failure {
    fn from(error: squiggol::Error) -> Self {
        Self { kind: error.kind(), message: error.to_string().trim_start_matches("error: ").into() }
    }
}

impl From<mlua::Error> for Failure {
    fn from(error: mlua::Error) -> Self {
        let is_memory = matches!(error, mlua::Error::MemoryError(_));
        Self {
            kind: if is_memory { ErrorKind::Limit(squiggol::Limit::Memory) } else { ErrorKind::Input },
            message: error.to_string(),
        }
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for Failure {}
