//! Squiggol's terms, matcher, symbolic evaluator and bytecode machine. It does no IO and holds no
//! global state. Hosts use the crate `squiggol`; this one's interface may change in any release.

pub mod budget;
pub mod bytecode;
pub mod machine;
pub mod matcher;
pub mod number;
pub mod symbol;
pub mod symbolic;
pub mod term;
mod unicode;
