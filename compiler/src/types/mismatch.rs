//! What to say when two types differ.

use super::unify::Clash;
use super::{Inference, Node, Type};
use crate::diagnostic::{Diagnostic, Span};
use crate::environment::{CODE, FUNCTION, LIST};
use crate::error::{Error, Result};
use squiggol_vm::budget::{Limit, cost};
use squiggol_vm::term::TypeName;

/// Types can double with each definition, and nobody writes one with this many nodes.
const MOST_TYPE_NODES: usize = 1 << 26;
/// With its share of the tables that walks over it need.
const BYTES_A_TYPE_NODE: usize = 32;

pub(super) const NEGATIVE_ARGUMENT: &str =
    "this subtracts from a function: a negative argument needs parentheses, as in `f (-1)`";

/// Whether the expression is like `f x -1`.
fn has_bare_negative(text: &str) -> bool {
    text.split_once(" -")
        .is_some_and(|(call, rest)| !call.contains(['(', '\\']) && rest.starts_with(char::is_alphanumeric))
}

/// The hint for a type variable that is spelt like a common type.
pub(super) fn capitalised(variable: &str) -> Option<String> {
    let types = ["Int", "Integer", "Float", "Double", "Bool", "Char", "String"];
    let meant = types.into_iter().find(|each| each.eq_ignore_ascii_case(variable))?;
    Some(format!(
        "`{variable}` is a type variable, since it starts with a small letter: did you mean `{meant}`?"
    ))
}

impl Inference<'_> {
    /// Requires what stands at the span, which has the type `found`, to have the type `expected`.
    pub fn expect(&mut self, found: Type, expected: Type, span: Span) -> Result<()> {
        let outcome = self.typing.store.unify(found, expected);
        self.charge(span)?;
        outcome.map_err(|clash| self.mismatch(clash, found, expected, span).into())
    }

    pub(super) fn charge(&mut self, span: Span) -> Result<()> {
        let work = std::mem::take(&mut self.typing.store.work);
        let counted = std::mem::replace(&mut self.counted_nodes, self.typing.store.count());
        self.terms.budget.take((self.counted_nodes - counted) * BYTES_A_TYPE_NODE);
        let within = if self.typing.store.count() > MOST_TYPE_NODES {
            Err(Limit::Memory)
        } else {
            self.terms.charge(work * cost::TYPE_NODE)
        };
        within.map_err(|limit| Error::Limit(limit, Some(span)))
    }

    /// Whether the list may be there only because our library says so.
    fn may_be_another_container(&self, clash: &Clash) -> bool {
        let (env, store, &Clash::Different(one, other)) = (self.env, &self.typing.store, clash) else {
            return false;
        };
        let is_pair = |list, other| {
            store.node(list) == Node::Named(LIST) && !matches!(store.head_name(other), Some(FUNCTION | CODE))
        };
        if !is_pair(one, other) && !is_pair(other, one) {
            return false;
        }
        let (mut pending, mut seen) = (self.used.clone(), hashbrown::HashSet::new());
        while let Some(global) = pending.pop() {
            if env.takes_any_container(&self.terms.symbols, global) {
                return true;
            }
            if env.is_unsigned(global) && seen.insert(global) {
                pending.extend(&env[global].mentions.globals);
            }
        }
        false
    }

    fn mismatch(&self, clash: Clash, found: Type, expected: Type, span: Span) -> Diagnostic {
        let mut names = self.names().reserve(&[found, expected]);
        let (found_text, expected_text) = (names.show(found), names.show(expected));
        let diagnostic =
            Diagnostic::new(format!("type mismatch: expected `{expected_text}`, found `{found_text}`"), span)
                .label(format!("this has the type `{found_text}`"));
        let store = &self.typing.store;
        if self.may_be_another_container(&clash) {
            return diagnostic
                .note("GHC's `length`, `sum`, `foldr` and their like take any `Foldable`, and Squiggol's take only lists")
                .hint("make a list of it first, as with `maybeToList`")
                .beyond_subset();
        }
        let rigid = match clash {
            Clash::Infinite => {
                return diagnostic
                    .note("they would be equal only if a type contained itself")
                    .hint("look for a missing argument, or for `:` where `++` is meant");
            }
            Clash::Escapes(variable) => Some(variable),
            Clash::Different(left, right) => {
                [right, left].into_iter().find(|&ty| matches!(store.node(ty), Node::Rigid { .. }))
            }
        };
        let is_number = |name| [TypeName::INT, TypeName::INTEGER, TypeName::DOUBLE].contains(&name);
        let after = &self.env[span.file].text[span.end as usize..];
        let is_field_access =
            after.strip_prefix('.').is_some_and(|rest| rest.starts_with(char::is_lowercase));
        let is_left_operand = after.trim_start_matches(' ').starts_with(['+', ':', '*', '-', '/']);
        let is_action = |name| self.env.find_prelude_type(self.terms, "IO") == Some(name);
        let hint = match (store.head_name(found), store.head_name(expected)) {
            (_, Some(FUNCTION)) if is_field_access => {
                "`.` composes functions: the field of a record is `field record`"
            }
            (Some(name), _) if is_action(name) && is_left_operand => {
                "a function takes its argument before any operator does: put the argument in parentheses"
            }
            (Some(CODE), other) if other != Some(CODE) && self.in_quote => {
                "splice code into a quote with `$x` or `$(e)`"
            }
            (Some(CODE), other) if other != Some(CODE) && self.env.text(span).starts_with("[|") => {
                "a quote is code: write `Code` before its type in the signature, or leave the brackets out"
            }
            (Some(CODE), other) if other != Some(CODE) => {
                "this is code: use it inside a quote, as `[| ... |]`; or `run` it for its value"
            }
            (other, Some(CODE)) if other != Some(CODE) => "quote it, as `[| ... |]`, to get its code",
            (Some(FUNCTION), other) if other != Some(FUNCTION) && has_bare_negative(self.env.text(span)) => {
                NEGATIVE_ARGUMENT
            }
            (Some(FUNCTION), other) if other != Some(FUNCTION) => "it is a function: is an argument missing?",
            (Some(one), Some(other)) if is_number(one) && is_number(other) => {
                "numbers are never converted silently: use `fromIntegral`, or `round` for a `Double`"
            }
            _ if rigid.is_some() => "make the signature more specific, or the definition more general",
            (other, Some(LIST)) if other != Some(LIST) => "a list is expected: `[x]` is the list of one item",
            _ => "change this, or the signature or use that asks for the other type",
        };
        let hint = rigid.and_then(|variable| capitalised(&names.show(variable))).unwrap_or(hint.into());
        match rigid {
            Some(variable) => diagnostic.note(format!(
                "`{}` comes from a signature, so it stands for any type that a caller chooses",
                names.show(variable)
            )),
            None => diagnostic,
        }
        .hint(hint)
    }
}
