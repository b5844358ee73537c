//! From a tree to the tree form.

use super::{Item, VERSION};
use crate::{Node, Tree};
use std::collections::HashMap;

const LARGEST_EXACT_DOUBLE: u64 = 1 << 53;

struct Writer<'a, T, E> {
    build: &'a mut dyn FnMut(Item<T>) -> Result<T, E>,
    shared: HashMap<usize, T>,
}

/// Builds the document from its leaves up. A shared node is built once, and its `T` cloned. A [`Node::Term`] is given
/// to `build` as it is.
pub fn write<T: Clone, E>(tree: &Tree, build: &mut dyn FnMut(Item<T>) -> Result<T, E>) -> Result<T, E> {
    Writer { build, shared: HashMap::new() }.node(tree.node(), true)
}

impl<T: Clone, E> Writer<'_, T, E> {
    fn tree(&mut self, tree: &Tree) -> Result<T, E> {
        if let Some(known) = tree.shared_id().and_then(|id| self.shared.get(&id)) {
            return Ok(known.clone());
        }
        let built = squiggol_compiler::deeper(|| self.node(tree.node(), false))?;
        self.shared.extend(tree.shared_id().map(|id| (id, built.clone())));
        Ok(built)
    }

    fn text(&mut self, text: &str) -> Result<T, E> {
        (self.build)(Item::Text(text.into()))
    }

    fn list<A>(&mut self, items: &[A], each: impl Fn(&mut Self, &A) -> Result<T, E>) -> Result<T, E> {
        let items = items.iter().map(|item| each(self, item)).collect::<Result<_, E>>()?;
        (self.build)(Item::List(items))
    }

    fn record(&mut self, fields: Vec<(&str, T)>) -> Result<T, E> {
        (self.build)(Item::Record(fields.into_iter().map(|(key, value)| (key.into(), value)).collect()))
    }

    fn node(&mut self, node: &Node, is_root: bool) -> Result<T, E> {
        let (kind, fields) = match node {
            Node::Variable(name) => ("variable", vec![("name", self.text(name)?)]),
            Node::Name(name) => ("name", vec![("name", self.text(name)?)]),
            Node::Integer(n) if n.unsigned_abs() > LARGEST_EXACT_DOUBLE => {
                ("integer", vec![("value", self.text(&n.to_string())?)])
            }
            Node::Integer(n) => ("integer", vec![("value", (self.build)(Item::Integer(*n))?)]),
            Node::BigInteger(digits) => ("integer", vec![("value", self.text(digits)?)]),
            Node::Double(x) => ("double", vec![("value", (self.build)(Item::Double(*x))?)]),
            Node::Char(character) => ("char", vec![("value", self.text(&character.to_string())?)]),
            Node::String(text) => ("string", vec![("value", self.text(text)?)]),
            Node::List(items) => ("list", vec![("items", self.list(items, Self::tree)?)]),
            Node::Tuple(items) => ("tuple", vec![("items", self.list(items, Self::tree)?)]),
            Node::Apply(head, arguments) => {
                ("apply", vec![("head", self.tree(head)?), ("arguments", self.list(arguments, Self::tree)?)])
            }
            Node::Lambda(parameters, body) => (
                "lambda",
                vec![
                    ("parameters", self.list(parameters, |this, name| this.text(name))?),
                    ("body", self.tree(body)?),
                ],
            ),
            Node::Let(pattern, value, body) => (
                "let",
                vec![
                    ("pattern", self.tree(pattern)?),
                    ("value", self.tree(value)?),
                    ("body", self.tree(body)?),
                ],
            ),
            Node::Shared(name, value, body) => (
                "shared",
                vec![("name", self.text(name)?), ("value", self.tree(value)?), ("body", self.tree(body)?)],
            ),
            Node::LetRec(bindings, body) => {
                let bindings = self.list(bindings, |this, (pattern, value)| {
                    let fields = vec![("pattern", this.tree(pattern)?), ("value", this.tree(value)?)];
                    this.record(fields)
                })?;
                ("letrec", vec![("bindings", bindings), ("body", self.tree(body)?)])
            }
            Node::If(condition, yes, no) => (
                "if",
                vec![("condition", self.tree(condition)?), ("yes", self.tree(yes)?), ("no", self.tree(no)?)],
            ),
            Node::Case(scrutinee, alternatives) => {
                let alternatives = self.list(alternatives, |this, each| {
                    let mut fields =
                        vec![("pattern", this.tree(&each.pattern)?), ("body", this.tree(&each.body)?)];
                    fields.extend(
                        each.fallback
                            .as_ref()
                            .map(|name| this.text(name))
                            .transpose()?
                            .map(|name| ("fallback", name)),
                    );
                    this.record(fields)
                })?;
                ("case", vec![("scrutinee", self.tree(scrutinee)?), ("alternatives", alternatives)])
            }
            Node::Typed(term, ty) => ("typed", vec![("term", self.tree(term)?), ("type", self.text(ty)?)]),
            Node::Term(term) => return (self.build)(Item::Term(term.clone())),
            _ => unreachable!("every node has a form"),
        };
        let version = is_root.then(|| (self.build)(Item::Integer(VERSION))).transpose()?;
        let start =
            version.map(|version| ("version", version)).into_iter().chain([("kind", self.text(kind)?)]);
        self.record(start.chain(fields).collect())
    }
}
