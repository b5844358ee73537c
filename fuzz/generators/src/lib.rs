//! Random terms and programs, and a reference matcher. Nothing here uses Squiggol, so it shares no fault with it.

mod choices;
pub mod documents;
pub mod expressions;
pub mod lambda;
pub mod problems;
pub mod programs;
pub mod reduction;
pub mod reference;
pub mod searches;
pub mod subjects;

pub use choices::Choices;
