//! The tree form: a [`Tree`](crate::Tree) as plain records and lists, which JSON and Lua tables share.
//! `docs/embedding.md` has its fields. This module is for bindings to other such formats.
//!
//! ```
//! use squiggol::form::{self, Item};
//!
//! let written = form::write(&squiggol::Tree::integer(7), &mut |item: Item<String>| {
//!     Ok::<_, ()>(match item {
//!         Item::Record(fields) => fields.iter().map(|(key, value)| format!("{key}={value} ")).collect(),
//!         Item::Text(text) => text,
//!         Item::Integer(n) => n.to_string(),
//!         _ => return Err(()),
//!     })
//! });
//! assert_eq!(written.unwrap(), "version=1 kind=integer value=7 ");
//! ```

mod read;
mod write;

pub use read::{Document, read};
pub use write::write;

/// The version that is written, and the newest that is read.
pub const VERSION: i64 = 1;

/// One level of a document, whose parts are `T`s.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Item<T> {
    /// `null` or `nil`.
    Nothing,
    /// `true` or `false`.
    Bool(bool),
    /// A whole number. One that is written has at most 53 bits, so that a double can hold it.
    Integer(i64),
    /// A whole number of any size, in decimal. None is written.
    Digits(String),
    /// Any other number.
    Double(f64),
    /// A string.
    Text(String),
    /// An array.
    List(Vec<T>),
    /// An object, or a table with strings for its keys.
    Record(Vec<(String, T)>),
    /// A term, where a format can hold one. One is written only for a tree that holds one.
    Term(crate::Term),
}
