//! The parts of the command that the fuzz targets use too. They are no public API.

#![doc(hidden)]

pub mod failure;
pub mod json;
pub mod messages;
