mod ground; mod quote;
mod built_in; mod dependencies; mod environment; pub mod error; mod lower; mod names; mod tree; mod types; mod walk;
pub mod diagnostic;
pub mod syntax;

/// Runs one level of a recursion whose depth follows the input, growing the stack when it runs low.
pub(crate) fn deeper<T>(step: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(128 * 1024, 4 * 1024 * 1024, step)
}
