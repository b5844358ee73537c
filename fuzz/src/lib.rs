//! The fuzz targets. Each makes a case from any bytes, and panics if Squiggol gets it wrong. `docs/fuzzing.md` says
//! how to run them.

mod calculations;
mod checks;
mod expressions;
mod matcher;
mod modules;
pub mod rules;
mod streams;
mod tally;
mod trees;

pub use tally::Tally;

/// It keeps its engines between inputs, since to start one takes longer than most cases do.
pub type Check = Box<dyn FnMut(&[u8], &mut Tally)>;

pub struct Target {
    pub name: &'static str,
    pub start: fn() -> Check,
}

pub const TARGETS: [Target; 7] = [
    Target { name: "soundness", start: matcher::soundness },
    Target { name: "completeness", start: matcher::completeness },
    Target { name: "streams", start: streams::start },
    Target { name: "expressions", start: expressions::start },
    Target { name: "modules", start: modules::start },
    Target { name: "calculations", start: calculations::start },
    Target { name: "trees", start: trees::start },
];
