//! The trees that are patterns.

use super::{Importer, refused, tuple};
use crate::error::{Result, counted};
use crate::host::{Node, Tree};
use crate::syntax::is_constructor;
use hashbrown::HashSet;
use squiggol_vm::symbol::Symbol;
use squiggol_vm::term::{ConstantId, DataPattern, PatternItem};

impl<Term> Importer<'_, Term> {
    /// Adds the pattern's binders to the names.
    pub(super) fn pattern(&mut self, pattern: &Tree<Term>, names: &mut Vec<Symbol>) -> Result<DataPattern> {
        let (mut pending, mut items, earlier) = (vec![pattern.clone()], Vec::new(), names.len());
        while let Some(next) = pending.pop() {
            self.session.terms.budget.take(size_of::<PatternItem>() + size_of::<Symbol>());
            self.session.terms.charge(1)?;
            let (item, fields) = self.pattern_item(next.node(), names)?;
            items.push(item);
            pending.extend(fields.into_iter().rev());
        }
        let (terms, mut seen) = (&self.session.terms, HashSet::new());
        match names[earlier..].iter().find(|&&name| name != terms.anonymous && !seen.insert(name)) {
            Some(&name) => refused(
                format!("a pattern binds `{}` twice", terms.symbols.text(name)),
                "rename one, or write `_`",
            ),
            None => Ok(DataPattern(items)),
        }
    }

    fn pattern_item(
        &mut self,
        node: &Node<Term>,
        names: &mut Vec<Symbol>,
    ) -> Result<(PatternItem, Vec<Tree<Term>>)> {
        if let Some((number, annotation)) = self.number(node)? {
            let (literal, negated) = number.literal();
            let id = self.session.terms.intern_literal(literal);
            return Ok((PatternItem::Literal { id, negated, annotation }, Vec::new()));
        }
        let no_pattern = || {
            refused(
                "this node cannot stand in a pattern".into(),
                "a pattern has variables, literals, lists, tuples and constructors",
            )
        };
        let (name, fields) = match node {
            Node::Name(name) if is_constructor(name) => (name, &[][..]),
            Node::Name(name) | Node::Variable(name) => {
                names.push(self.symbol(name)?);
                return Ok((PatternItem::Variable, Vec::new()));
            }
            Node::Tuple(items) => return Ok((PatternItem::Constructor(tuple(items.len())?), items.clone())),
            Node::String(text) => {
                return self.pattern_item(
                    &Node::List(text.chars().map(|each| Node::Char(each).into()).collect()),
                    names,
                );
            }
            Node::List(items) => {
                let cells = items
                    .iter()
                    .rev()
                    .fold(Tree::name("[]"), |rest, item| Tree::call(":", [item.clone(), rest]));
                return self.pattern_item(cells.node(), names);
            }
            Node::Apply(head, fields) => match head.node() {
                Node::Name(name) => (name, &fields[..]),
                _ => return no_pattern(),
            },
            _ => return no_pattern(),
        };
        match (&name[..], fields) {
            ("~", [_]) => Ok((PatternItem::Lazy, fields.to_vec())),
            ("!", [_]) => Ok((PatternItem::Bang, fields.to_vec())),
            ("@", [variable, inner]) => {
                let (Node::Variable(name) | Node::Name(name)) = variable.node() else { return no_pattern() };
                names.push(self.symbol(name)?);
                Ok((PatternItem::As, vec![inner.clone()]))
            }
            _ => Ok((PatternItem::Constructor(self.constructor(name, fields.len())?), fields.to_vec())),
        }
    }

    fn constructor(&mut self, name: &str, fields: usize) -> Result<ConstantId> {
        let found = self.session.meaning_of(self.module, name)?;
        let Some((global, declared)) =
            found.and_then(|global| Some((global, self.session.compiler.env.constructor(global)?)))
        else {
            return refused(
                format!("`{name}` is no constructor that is in scope"),
                "declare its data type first",
            );
        };
        if declared.fields.len() != fields {
            let title = format!(
                "`{name}` has {}, and a pattern gives it {fields}",
                counted(declared.fields.len(), "field")
            );
            return refused(title, "write `_` for a field that is not needed");
        }
        Ok(global)
    }
}
