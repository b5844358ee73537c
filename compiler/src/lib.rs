pub mod diagnostic;
pub mod syntax;

/// Runs one level of a recursion whose depth follows the input, growing the stack when it runs low.
pub(crate) fn deeper<T>(step: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(128 * 1024, 4 * 1024 * 1024, step)
}
