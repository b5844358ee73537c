//! From text to the syntax tree: lexer, layout and parser.

pub mod ast;
