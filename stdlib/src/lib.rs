//! Squiggol's standard library. It is written in the language itself, under `lib/`, and embedded here.

use squiggol_compiler::session::LibraryModule;
use squiggol_compiler::syntax::Dialect;

pub static MODULES: &[LibraryModule] = include!(concat!(env!("OUT_DIR"), "/modules.rs"));
