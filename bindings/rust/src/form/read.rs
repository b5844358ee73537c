//! From the tree form to a tree.

use super::{Item, VERSION};
use crate::{Alternative, Error, Node, Report, Tree};
use std::collections::{HashMap, HashSet};

/// An error names at most so many of the fields that lead to it.
const LONGEST_PATH: usize = 12;
/// A tree shares nodes, but not lists, so each use of a list costs its length.
const MOST_REPEATED_ITEMS: usize = 1_000_000;
const KINDS: &str = "variable, name, integer, double, char, string, list, tuple, apply, lambda, let, shared, letrec, if, case and typed";

/// A part of a document.
pub trait Document: Sized {
    /// What it is; or why it is nothing that the form has.
    fn item(&self) -> Result<Item<Self>, String>;

    /// For a part that may stand in several places, a number that only it has. It is then read once, and refused if it
    /// contains itself.
    fn identity(&self) -> Option<usize> {
        None
    }
}

/// What is wrong, and the fields that lead there, innermost first.
struct Fault(String, Vec<String>);

type Read<T> = Result<T, Fault>;

fn fault<T>(message: impl Into<String>) -> Read<T> {
    Err(Fault(message.into(), Vec::new()))
}

fn inside<T>(place: impl FnOnce() -> String, result: Read<T>) -> Read<T> {
    result.map_err(|mut fault| {
        fault.1.extend((fault.1.len() <= LONGEST_PATH).then(place));
        fault
    })
}

/// The fields of a record that have not been read yet.
struct Fields<S>(Vec<(String, S)>);

#[derive(Default)]
struct Reader {
    /// `None` while the part is being read.
    seen: HashMap<usize, Option<Tree>>,
    /// The lists that have been read, and how many items have been read again.
    lists: HashSet<usize>,
    repeated: usize,
}

/// The tree that a document stands for. An error says which fields lead to the fault.
pub fn read<S: Document>(source: &S) -> crate::Result<Tree> {
    Reader::default().tree(source).map_err(|Fault(message, mut path)| {
        if let Some(outermost) = path.get_mut(LONGEST_PATH) {
            *outermost = "...".into();
        }
        path.reverse();
        let place = if path.is_empty() { "at its root".into() } else { format!("at {}", path.join(" > ")) };
        Error::input(Report::unplaced(format!("the tree is not valid {place}: {message}")))
    })
}

fn item<S: Document>(source: &S) -> Read<Item<S>> {
    source.item().or_else(fault)
}

fn text<S: Document>(source: &S) -> Read<String> {
    if let Item::Text(text) = item(source)? { Ok(text) } else { fault("a string is needed") }
}

fn record<S: Document, T>(source: &S, read: impl FnOnce(&mut Fields<S>) -> Read<T>) -> Read<T> {
    let Item::Record(fields) = item(source)? else { return fault("a record is needed") };
    Fields(fields).read_all(read)
}

impl<S: Document> Fields<S> {
    fn read_all<T>(mut self, read: impl FnOnce(&mut Self) -> Read<T>) -> Read<T> {
        let result = read(&mut self)?;
        self.0.first().map_or(Ok(result), |(key, _)| fault(format!("the field {key:?} does not belong here")))
    }

    fn optional<T>(&mut self, key: &str, read: impl FnOnce(&S) -> Read<T>) -> Read<Option<T>> {
        let value = self.0.iter().position(|field| field.0 == key).map(|at| self.0.swap_remove(at).1);
        inside(|| key.into(), value.as_ref().map(read).transpose())
    }

    fn required<T>(&mut self, key: &str, read: impl FnOnce(&S) -> Read<T>) -> Read<T> {
        self.optional(key, read)?.map_or_else(|| fault(format!("the field {key:?} is missing")), Ok)
    }
}

impl Reader {
    fn tree<S: Document>(&mut self, source: &S) -> Read<Tree> {
        let identity = source.identity();
        match identity.and_then(|identity| self.seen.get(&identity)) {
            Some(Some(known)) => return Ok(known.clone()),
            Some(None) => return fault("it contains itself"),
            None => self.seen.extend(identity.map(|identity| (identity, None))),
        }
        let tree = Tree::from(match item(source)? {
            Item::Text(name) => Node::Name(name),
            Item::Bool(truth) => Node::Name(if truth { "True" } else { "False" }.into()),
            Item::Integer(n) => Node::Integer(n),
            Item::Digits(digits) => Node::BigInteger(digits),
            Item::Double(x) => Node::Double(x),
            Item::Term(term) => Node::Term(term),
            Item::Record(fields) => {
                squiggol_compiler::deeper(|| Fields(fields).read_all(|fields| self.node(fields)))?
            }
            Item::Nothing | Item::List(_) => {
                return fault("a node is needed: a record with a \"kind\", a name or a number");
            }
        });
        self.seen.extend(identity.map(|identity| (identity, Some(tree.clone()))));
        Ok(tree)
    }

    fn list<S: Document, T>(&mut self, source: &S, each: impl Fn(&mut Self, &S) -> Read<T>) -> Read<Vec<T>> {
        let Item::List(items) = item(source)? else { return fault("a list is needed") };
        if source.identity().is_some_and(|identity| !self.lists.insert(identity)) {
            self.repeated += items.len();
        }
        if self.repeated > MOST_REPEATED_ITEMS {
            return fault("a long list stands in too many nodes; share a node that holds it");
        }
        items
            .iter()
            .zip(1..)
            .map(|(part, number)| inside(|| format!("item {number}"), each(self, part)))
            .collect()
    }

    fn child<S: Document>(&mut self, fields: &mut Fields<S>, key: &str) -> Read<Tree> {
        fields.required(key, |source| self.tree(source))
    }

    fn children<S: Document>(&mut self, fields: &mut Fields<S>, key: &str) -> Read<Vec<Tree>> {
        fields.required(key, |source| self.list(source, Self::tree))
    }

    fn node<S: Document>(&mut self, fields: &mut Fields<S>) -> Read<Node> {
        fields.optional("version", |source| match item(source)? {
            Item::Integer(1..=VERSION) => Ok(()),
            _ => fault(format!("this release reads version {VERSION}")),
        })?;
        Ok(match &fields.required("kind", text)?[..] {
            "variable" => Node::Variable(fields.required("name", text)?),
            "name" => Node::Name(fields.required("name", text)?),
            "integer" => fields.required("value", |source| match item(source)? {
                Item::Integer(n) => Ok(Node::Integer(n)),
                Item::Double(x) if x.fract() == 0.0 => Ok(Node::BigInteger(format!("{x:.0}"))),
                Item::Digits(digits) | Item::Text(digits) => Ok(Node::BigInteger(digits)),
                _ => fault("a whole number is needed"),
            })?,
            "double" => Node::Double(fields.required("value", |source| match item(source)? {
                Item::Integer(n) => Ok(n as f64),
                Item::Double(x) => Ok(x),
                Item::Digits(digits) => Ok(digits.parse().unwrap_or(f64::NAN)),
                _ => fault("a number is needed"),
            })?),
            "char" => Node::Char(fields.required("value", |source| {
                text(source)?.parse().or_else(|_| fault("one character is needed"))
            })?),
            "string" => Node::String(fields.required("value", text)?),
            "list" => Node::List(self.children(fields, "items")?),
            "tuple" => Node::Tuple(self.children(fields, "items")?),
            "apply" => Node::Apply(self.child(fields, "head")?, self.children(fields, "arguments")?),
            "lambda" => Node::Lambda(
                fields.required("parameters", |source| self.list(source, |_, name| text(name)))?,
                self.child(fields, "body")?,
            ),
            "let" => Node::Let(
                self.child(fields, "pattern")?,
                self.child(fields, "value")?,
                self.child(fields, "body")?,
            ),
            "shared" => Node::Shared(
                fields.required("name", text)?,
                self.child(fields, "value")?,
                self.child(fields, "body")?,
            ),
            "letrec" => {
                let binding = |this: &mut Self, each: &S| {
                    record(each, |fields| Ok((this.child(fields, "pattern")?, this.child(fields, "value")?)))
                };
                Node::LetRec(
                    fields.required("bindings", |source| self.list(source, binding))?,
                    self.child(fields, "body")?,
                )
            }
            "if" => Node::If(
                self.child(fields, "condition")?,
                self.child(fields, "yes")?,
                self.child(fields, "no")?,
            ),
            "case" => {
                let scrutinee = self.child(fields, "scrutinee")?;
                let alternative = |this: &mut Self, each: &S| record(each, |fields| this.alternative(fields));
                Node::Case(
                    scrutinee,
                    fields.required("alternatives", |source| self.list(source, alternative))?,
                )
            }
            "typed" => Node::Typed(self.child(fields, "term")?, fields.required("type", text)?),
            other => return fault(format!("there is no kind {other:?}; there are {KINDS}")),
        })
    }

    fn alternative<S: Document>(&mut self, fields: &mut Fields<S>) -> Read<Alternative> {
        let fallback = fields.optional("fallback", |source| match item(source)? {
            Item::Nothing => Ok(None),
            _ => text(source).map(Some),
        })?;
        Ok(Alternative {
            pattern: self.child(fields, "pattern")?,
            body: self.child(fields, "body")?,
            fallback: fallback.flatten(),
        })
    }
}
