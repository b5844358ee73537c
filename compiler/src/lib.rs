//! Squiggol's compiler: from source to bytecode and terms, and from terms back to source. It does
//! no IO and holds no global state. Hosts use the crate `squiggol`; this one's interface may change
//! in any release.

mod algebra;
mod built_in;
mod deferred;
mod dependencies;
pub mod diagnostic;
mod environment;
pub mod error;
pub mod explain;
mod ghc;
mod ground;
pub mod host;
mod lower;
mod meta;
mod names;
mod output;
mod pause;
mod print;
mod quote;
mod readback;
mod replace;
pub mod session;
pub mod syntax;
mod tree;
mod types;
mod unread;
mod walk;

pub use environment::{ModuleId, ModuleKey, Source, SourceKind};

/// Runs one level of a recursion whose depth follows the input, growing the stack when it runs low.
pub fn deeper<T>(step: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(128 * 1024, 4 * 1024 * 1024, step)
}
