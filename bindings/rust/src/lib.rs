//! Squiggol runs calculation carrying programs: clear Haskell, with the calculations beside it that
//! derive the fast version by higher-order matching.
//!
//! ```
//! let source = "
//! area :: Int -> Int
//! area r = 0 + r * r
//!
//! dropZero :: Code Int -> Code Int
//! dropZero [| 0 + x |] = [| x |]
//!
//! area ==> innermost dropZero
//! ";
//! let mut engine = squiggol::Engine::new();
//! let module = engine.load("area.ccp", source)?;
//! assert_eq!(engine.derive(module)?.trim(), "area :: Int -> Int\narea r = r * r");
//! # Ok::<(), squiggol::Error>(())
//! ```

#![warn(missing_docs)]

mod engine;
mod error;
mod explanation;
mod limits;
mod optimization;
mod report;
mod resolver;
mod solutions;
mod text;

pub use engine::{Engine, Module, Statistics, Term};
pub use error::{Error, ErrorKind, Result};
pub use explanation::Explanation;
pub use limits::{Limit, Limits};
pub use optimization::{Optimization, Outcome};
pub use report::{Location, Report};
pub use resolver::{Folders, Resolver, Source};
pub use solutions::{Match, Matches, Solutions};
pub use text::decode;

/// The README's Rust runs as a test.
#[cfg(doctest)]
#[doc = include_str!("../../../README.md")]
struct Readme;
