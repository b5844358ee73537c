//! Squiggol is a program calculator: it rewrites code by higher-order matching, with rules that you write and
//! with standard calculations such as fusion and tupling. This crate embeds it, as a pass of a compiler:
//!
//! ```
//! use squiggol::{Engine, Tree};
//!
//! let engine = Engine::new();
//! engine.load("rules.ccp", "unit [| 1 * x |] = [| x |]")?;
//!
//! let product = Tree::call("*", [Tree::integer(1), Tree::variable("width")]);
//! let result = engine.rewrite("innermost unit", &engine.build(&product)?)?;
//! assert_eq!(result.unwrap().to_tree()?, Tree::variable("width"));
//! # Ok::<(), squiggol::Error>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | bring in rules and definitions | [`Engine::load`], [`Engine::declare`] |
//! | describe the host's language | [`Engine::strict`], [`Engine::primitive`], [`Engine::define`] |
//! | make a term, and read it back | [`Engine::build`], [`Engine::term`], [`Term::to_tree`] |
//! | rewrite, match and evaluate | [`Engine::apply`], [`Engine::matches`], [`Engine::eval`] |
//! | work on whole Haskell modules | [`Engine::derive`], [`Engine::optimize`], [`Engine::run`] |
//! | build a REPL or an editor | [`Prompt`], [`Engine::type_of`], [`Engine::describe`], [`Engine::names`] |
//! | see the steps | [`Explanation`] |
//! | bound and stop the work | [`Limits`], [`Interrupter`], [`ErrorKind`] |

#![warn(missing_docs)]

mod describe;
mod engine;
mod error;
mod explanation;
pub mod form;
mod limits;
mod modules;
mod optimization;
mod primitives;
mod prompt;
mod report;
mod resolver;
mod solutions;
mod state;
mod term;
mod text;
mod work;

pub use describe::Description;
pub use engine::{Engine, Interrupter, Statistics};
pub use error::{Error, ErrorKind, Result};
pub use explanation::{Calculation, Explanation, Stage, Step};
pub use limits::{Limit, Limits};
pub use modules::Module;
pub use optimization::{Optimization, Outcome};
pub use primitives::HostResult;
pub use prompt::Prompt;
pub use report::{Location, Report};
pub use resolver::{Folders, Resolver, Source};
pub use solutions::{Match, Solutions};
#[doc(inline)]
pub use squiggol_compiler::session::Entry;
#[doc(inline)]
pub use squiggol_compiler::syntax::ast::Effect;
#[doc(hidden)]
pub use squiggol_vm::machine::Pace;
pub use term::Term;
pub use text::decode;

use squiggol_compiler::host;

/// A term with names for its variables, which a host builds from its own IR for [`Engine::build`], and gets from
/// [`Term::to_tree`]. It is a cheap handle to a [`Node`]: a clone shares the node, which is then converted once.
/// `==` and `Debug` go through a shared node each time.
pub type Tree = host::Tree<Term>;

/// One node of a [`Tree`]; `.into()` makes it a tree.
///
/// Patterns are trees too: variables and `_`, literals, lists, tuples and applied constructors. `x@p`, `~p` and `!p`
/// apply the names `@`, `~` and `!`.
pub type Node = host::Node<Term>;

/// One alternative of a `case` in a [`Tree`].
pub type Alternative = host::Alternative<Term>;

/// A fully evaluated value, which [`Engine::eval`] gives, and a function of the host takes and gives.
///
/// What the engine is given it converts to the type that it expects, where nothing is lost: a whole number serves
/// as a `Double`, a string of one character as a `Char`, a list as a tuple, and a string as the code that it spells.
pub type Value = host::Value<Term>;

impl From<Term> for Value {
    fn from(term: Term) -> Self {
        Self::Term(term)
    }
}

impl From<Term> for Tree {
    fn from(term: Term) -> Self {
        Node::Term(term).into()
    }
}

/// The Rust in the README and the manual runs as tests.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../../../README.md")]
    struct Readme;
    #[doc = include_str!("../../../docs/embedding.md")]
    struct Embedding;
}
