//! Whether code may be copied, dropped and moved. Yes is certain, and no is not.
//!
//! For a lazy host, code may if it reaches no primitive that is marked. For a strict host it must also reach
//! nothing that can fail, and call no function that is not known. A recursion is taken to end.

use super::types::is_first_order;
use crate::dependencies;
use crate::environment::{BOOL, GlobalKind, Origin};
use crate::error::Result;
use crate::session::Compiler;
use crate::syntax::ast::Effect;
use crate::walk::Node;
use hashbrown::HashSet;
use squiggol_vm::symbolic::{Definitions, Meaning};
use squiggol_vm::term::{
    Annotation, ConstantId, DataPattern, Kind, Layout, Literal, PatternItem, Standard, TermId, Terms,
};

/// The Prelude's functions that are total when their last argument is a literal above 0.
const BY_A_NUMBER: [&str; 8] = ["div", "mod", "quot", "rem", "divMod", "quotRem", "/", "^"];
/// Its methods and primitives that may fail, never end, or print.
const PARTIAL: [&str; 13] = [
    "error",
    "undefined",
    "primError",
    "primPutChar",
    "succ",
    "pred",
    "toEnum",
    "recip",
    "fail",
    "enumFrom",
    "enumFromThen",
    "enumFromThenTo",
    "fromRational",
];

impl Compiler {
    pub(crate) fn is_pure(&mut self, terms: &mut Terms, term: TermId) -> Result<bool> {
        match terms.is_strict {
            true => Ok(!terms.lacks_a_lazy_operand(term)
                && is_first_order(self, terms, term)?
                && self.is_total(terms, term)?),
            false => Ok(!terms.has_effects || !self.reaches_a_mark(terms, term)?),
        }
    }

    fn reaches_a_mark(&mut self, terms: &mut Terms, term: TermId) -> Result<bool> {
        let leaves = terms.leaves(term, |kind| matches!(kind, Kind::Constant(..)))?;
        // A literal calls `fromInteger`, and so may any definition.
        let literals = self.env.find_prelude(terms, "fromInteger");
        let (mut pending, mut seen): (Vec<_>, _) = (
            leaves.into_iter().filter_map(|leaf| terms.head_constant(leaf)).chain(literals).collect(),
            HashSet::new(),
        );
        let mut has_seen_instances = false;
        while let Some(global) = pending.pop() {
            terms.charge(1)?;
            match self.env[global].kind {
                _ if !seen.insert(global) => {}
                GlobalKind::Foreign(effect) if effect != Effect::Pure => return Ok(true),
                // One method may call another, of any class, so every instance of the user's counts.
                GlobalKind::Method { .. } if !std::mem::replace(&mut has_seen_instances, true) => {
                    let own = self
                        .env
                        .instances
                        .values()
                        .filter(|each| self.env[each.module].origin == Origin::User);
                    for &binding in own.flat_map(|each| each.methods.values()) {
                        pending.extend(dependencies::analyse(&mut self.tree, Node::Binding(binding)).globals);
                    }
                    let is_users = self.env.origin(self.env[global].module) == Origin::User;
                    pending.extend(self.env[global].mentions.globals.iter().filter(|_| is_users));
                }
                // The library calls the host only through what it is given.
                _ if self.env.origin(self.env[global].module) != Origin::User => {}
                _ => pending.extend(&self.env[global].mentions.globals),
            }
        }
        Ok(false)
    }

    fn is_total(&mut self, terms: &mut Terms, root: TermId) -> Result<bool> {
        let standard = self.standard(terms);
        let Some(flat) = terms.flatten(root, standard)? else { return Ok(false) };
        let has_own = self
            .env
            .instances
            .values()
            .any(|each| !each.is_derived && self.env[each.module].origin == Origin::User);
        let is_standard = |terms: &Terms, types| !has_own || is_built_in(terms, types);
        let is_plain_literal = |terms: &Terms, id, types| {
            matches!(*terms.literal(id), Literal::Char(_)) || is_standard(terms, types)
        };
        let is_plain_item = |terms: &Terms, item: &PatternItem| match *item {
            PatternItem::Literal { id, annotation, .. } => is_plain_literal(terms, id, annotation),
            _ => true,
        };
        let (mut pending, mut seen) = (vec![flat], HashSet::new());
        while let Some(term) = pending.pop() {
            terms.charge(1)?;
            if !seen.insert(term) {
                continue;
            }
            match terms.kind(term) {
                Kind::Constant(global, types)
                    if matches!(self.env[global].kind, GlobalKind::Method { .. })
                        && !is_standard(terms, types) =>
                {
                    return Ok(false);
                }
                Kind::Constant(global, types) => match self.what_runs(terms, global, types, standard)? {
                    Some(definition) => pending.extend(definition),
                    None => return Ok(false),
                },
                Kind::Literal(id, types) if !is_plain_literal(terms, id, types) => return Ok(false),
                Kind::Form(shape, _)
                    if !terms.shape(shape).items().all(|item| is_plain_item(terms, item))
                        || !always_matches(terms, &terms.shape(shape).layout) =>
                {
                    return Ok(false);
                }
                Kind::Apply(..)
                    if self
                        .by_a_positive_number(terms, term)
                        .is_some_and(|types| is_standard(terms, types)) =>
                {
                    pending.push(terms.arguments(term)[0])
                }
                _ => pending.extend(terms.children(term).into_iter().map(|(child, _)| child)),
            }
        }
        Ok(true)
    }

    /// The types of the call, if it divides by a literal above 0, or raises to one.
    fn by_a_positive_number(&self, terms: &Terms, call: TermId) -> Option<Annotation> {
        let (Kind::Constant(global, types), &[_, number]) = (terms.head(call), &terms.arguments(call)[..])
        else {
            return None;
        };
        let Kind::Literal(id, _) = terms.kind(number) else { return None };
        // A larger literal may wrap to 0.
        let value = terms.literal(id).number(false).to_double();
        let is_listed =
            self.env.prelude_name(&terms.symbols, global).is_some_and(|name| BY_A_NUMBER.contains(&name));
        (is_listed && value > 0.0 && value < i64::MAX as f64).then_some(types)
    }

    /// The flat definition of a name, if it has one to look at. `None` if the name is not total by itself.
    fn what_runs(
        &mut self,
        terms: &mut Terms,
        global: ConstantId,
        types: Annotation,
        standard: Standard,
    ) -> Result<Option<Option<TermId>>> {
        let name = self.env.prelude_name(&terms.symbols, global);
        let is_total = match self.env[global].kind {
            _ if name == Some("/")
                && terms.annotation_name(types) == Some(squiggol_vm::term::TypeName::DOUBLE) =>
            {
                true
            }
            _ if name.is_some_and(|name| PARTIAL.contains(&name) || BY_A_NUMBER.contains(&name)) => false,
            GlobalKind::Foreign(effect) => effect == Effect::Pure,
            GlobalKind::Method { .. } => name.is_some(),
            GlobalKind::Primitive => name == Some("seq") || name == Some("primIsSpace"),
            GlobalKind::Constructor(_) | GlobalKind::Opaque => true,
            GlobalKind::Unread(_) => false,
            GlobalKind::Function { .. } | GlobalKind::Deferred(_) => {
                let definition = match self.meaning(terms, global)? {
                    Meaning::Function { term, .. } => Some(term),
                    _ => self.definition(terms, global)?,
                };
                let Some(definition) = definition else { return Ok(None) };
                let definition = terms.at_types(definition, types)?;
                return Ok(terms.flatten(definition, standard)?.map(Some));
            }
        };
        Ok(is_total.then_some(None))
    }
}

/// The form is flat.
fn always_matches(terms: &Terms, layout: &Layout) -> bool {
    let siblings = |item: &PatternItem| match *item {
        PatternItem::Constructor(id) => {
            terms.constant_info(id).constructor.map_or(0, |each| each.siblings as usize)
        }
        PatternItem::Literal { .. } => usize::MAX,
        _ => 1,
    };
    let is_irrefutable = |pattern: &DataPattern| pattern.0.iter().all(|item| siblings(item) == 1);
    match layout {
        Layout::Let { patterns, .. } => patterns.iter().all(is_irrefutable),
        Layout::Case(alternatives) => {
            let heads: HashSet<_> = alternatives.iter().map(|each| each.pattern.0[0]).collect();
            alternatives.iter().any(|each| is_irrefutable(&each.pattern))
                || heads.iter().any(|head| siblings(head) == heads.len())
        }
    }
}

/// Whether no instance that a user has written can be the one at these types.
fn is_built_in(terms: &Terms, types: Annotation) -> bool {
    let types = terms.annotation_types(types);
    !types.is_empty() && types.iter().all(|&ty| crate::ground::parts(terms, ty).0 <= BOOL)
}
