pub mod budget;
pub mod matcher;
pub mod number;
pub mod symbol;
pub mod symbolic;
pub mod term;
