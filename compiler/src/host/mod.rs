//! What passes between a session and its host: trees, values and calls; and what passes from a session
//! to the one that takes its place.

mod ambiguity;
mod annotate;
mod call;
mod convert;
mod effects;
mod export;
mod fold;
mod import;
mod mover;
mod names;
mod tree;
mod types;
mod value;
mod variables;

pub use call::Functions;
pub use convert::DEEPEST_VALUE;
pub use mover::Mover;
pub use tree::{Alternative, Node, Tree};
pub use value::Value;
pub(crate) use variables::StandIns;
