//! The types that a term must show when it is written out: those that decide its meaning, and that neither the rest of
//! it nor anything around it could settle, as in `show (1 :: Double)`.

use super::annotate::reannotated;
use super::types::Annotator;
use crate::error::{Error, Result};
use crate::output::annotated_type;
use crate::session::Session;
use crate::tree::{ExprId, ExprKind, Tree};
use crate::types::{Hinted, Node, TypeNames};
use hashbrown::{HashMap, HashSet};
use squiggol_vm::term::{Annotation, ConstantId, GroundType, Kind, TermId, TypeId, TypeName};

/// The names, or with `None` the literals, that are to show an annotation.
pub(crate) type Ambiguous = HashSet<(Option<ConstantId>, Annotation)>;

impl Session {
    /// It also gives the term, with one more type in the annotation of each chosen leaf, to tell it from equal ones. A leaf
    /// of shared work stays as it is, since its copies must stay alike.
    pub(crate) fn ambiguous_leaves(&mut self, term: TermId) -> Result<(TermId, Ambiguous)> {
        let (mut chosen, taken) = (Ambiguous::new(), self.terms.budget.taken());
        let mut annotator = Annotator::new(&self.compiler, &mut self.terms, &[]);
        annotator.withheld = Some(Vec::new());
        if !annotator.terms.facts(term).has_annotation() || !annotator.can_walk(term)? {
            return Ok((term, chosen));
        }
        let whole = match annotator.infer(term) {
            Err(Error::Input(_)) => return Ok((term, chosen)),
            other => other?,
        };
        annotator.outside.push(whole);
        let settled_outside: HashSet<_> = annotator.store.leaves(&annotator.outside).into_iter().collect();
        let mut leaves = annotator.withheld.take().unwrap_or_default();
        // The annotation of a literal is the shortest.
        leaves.sort_by_key(|(leaf, ..)| !matches!(annotator.terms.kind(*leaf), Kind::Literal(..)));
        let mut annotations = vec![None; annotator.leaves.len()];
        for (leaf, position, is_shared) in leaves {
            let types = annotator.leaves[position].clone();
            let (terms, store) = (&*annotator.terms, &mut annotator.store);
            let (Kind::Constant(_, annotation) | Kind::Literal(_, annotation)) = terms.kind(leaf) else {
                continue;
            };
            let mut known = std::iter::zip(&types, terms.annotation_types(annotation));
            let is_ambiguous = known.any(|(&ty, &known)| {
                let variables = store
                    .leaves(&[ty])
                    .into_iter()
                    .filter(|&each| matches!(store.node(each), Node::Variable { .. }));
                matches!(terms.ground_type(known), GroundType::Named(..)) && { variables }
                    .any(|each| !settled_outside.contains(&each))
            });
            let global = terms.head_constant(leaf);
            // Haskell takes a number to be an `Integer` anyway.
            let is_default = global.is_none() && terms.annotation_name(annotation) == Some(TypeName::INTEGER);
            if is_ambiguous && annotator.leaf(types, annotation).is_ok() && !is_default {
                let longer = [annotator.terms.annotation_types(annotation), &[TypeId::UNKNOWN]].concat();
                annotations[position] = (!is_shared).then(|| annotator.terms.annotate(longer));
                chosen.insert((global, annotations[position].unwrap_or(annotation)));
            }
        }
        self.terms.budget.give_back(taken);
        Ok((if chosen.is_empty() { term } else { reannotated(&mut self.terms, term, annotations)? }, chosen))
    }

    /// The text of the type of each node of a tree that must show one.
    pub(crate) fn types_to_show(
        &mut self,
        tree: &Tree,
        hints: &[(Hinted, Annotation)],
        ambiguous: &Ambiguous,
    ) -> HashMap<ExprId, String> {
        let (mut texts, mut shown) = (HashMap::new(), HashMap::new());
        for &(node, hint) in hints {
            let Hinted::Expr(expr) = node else { continue };
            let key = (tree.as_global(expr), hint);
            if matches!(tree[expr].kind, ExprKind::Global(_) | ExprKind::Literal(_))
                && ambiguous.contains(&key)
            {
                let (env, typing, terms) = (&self.compiler.env, &mut self.compiler.typing, &self.terms);
                let text = texts.entry(key).or_insert_with(|| {
                    let scheme = annotated_type(typing, terms, key.0, hint);
                    TypeNames::new(env, &typing.store, &terms.symbols).whole().scheme(&scheme)
                });
                shown.insert(expr, text.clone());
            }
        }
        shown
    }
}
