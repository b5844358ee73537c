//! A small compiler for a strict language of list pipelines, with Squiggol as its optimiser.

pub mod backend;
pub mod ir;
pub mod machine;
pub mod optimise;
pub mod parser;

pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;
