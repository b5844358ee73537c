//! Code as an expression, for `show` and for messages.

use super::{Plain, Text};
use crate::diagnostic::Span;
use crate::environment::{Environment, ModuleId};
use crate::readback::{Reader, Style};
use crate::tree::Tree;
use hashbrown::HashMap;
use squiggol_vm::budget::{Metered, cost};
use squiggol_vm::symbol::Symbol;
use squiggol_vm::term::{ConstantId, TermId, Terms};

/// A message cuts code off after so many characters.
const LONGEST_IN_A_MESSAGE: usize = 600;

pub struct Shown<'a> {
    pub env: &'a Environment,
    /// Names are qualified where they would mean something else in this module.
    pub module: ModuleId,
    pub style: Style,
    pub unknowns: &'a [Symbol],
    pub is_one_line: bool,
}

impl<'a> Shown<'a> {
    pub fn new(env: &'a Environment, module: ModuleId) -> Self {
        Self { env, module, style: Style::Shown, unknowns: &[], is_one_line: true }
    }

    pub fn text(&self, terms: &mut Terms, term: TermId) -> Metered<String> {
        let plain = if self.is_one_line { Plain::of(self.env, terms, term, self.style)? } else { None };
        match plain {
            Some(plain) => self.plain_text(terms, plain),
            None => self.text_of_tree(terms, term),
        }
    }

    pub fn plain_text(&self, terms: &mut Terms, plain: Plain) -> Metered<String> {
        let text = plain.text(terms, |terms, global| self.spell(terms, global))?;
        terms.charge(text.len() as u64 * cost::PRINTED_BYTE).map(|()| text)
    }

    fn text_of_tree(&self, terms: &mut Terms, term: TermId) -> Metered<String> {
        let (mut tree, taken) = (Tree::default(), terms.budget.taken());
        let mut reader = Reader::new(self.env, &mut tree, terms, self.style, Span::default());
        reader.unknowns = self.unknowns;
        let expr = reader.expression(term)?;
        let mut free: Vec<_> = reader.free.into_values().collect();
        free.sort_unstable();
        let (spell, annotations) = (&|global| self.spell(terms, global), &HashMap::new());
        let text = Text {
            env: self.env,
            tree: &tree,
            symbols: &terms.symbols,
            spell,
            annotations,
            otherwise: Some("otherwise"),
            is_one_line: self.is_one_line,
            has_comprehensions: false,
        };
        let text = text.expression(expr, &free);
        terms.budget.give_back(taken);
        terms.charge(text.len() as u64 * cost::PRINTED_BYTE).map(|()| text)
    }

    pub fn briefly(&self, terms: &mut Terms, term: TermId) -> Metered<String> {
        self.text(terms, term).map(cut_short)
    }

    pub fn spell(&self, terms: &Terms, global: ConstantId) -> String {
        let (env, name) = (self.env, self.env[global].name);
        let is_hidden =
            env[self.module].scope.values.get(None, name).is_some_and(|entry| entry.item != global);
        match env.public_home(global).or(env[global].module).filter(|_| is_hidden) {
            Some(home) => format!("{}.{}", terms.symbols.text(env[home].name), terms.symbols.text(name)),
            None => terms.symbols.text(name).into(),
        }
    }
}

pub fn cut_short(mut text: String) -> String {
    if let Some((end, _)) = text.char_indices().nth(LONGEST_IN_A_MESSAGE) {
        text.replace_range(end.., " ...");
    }
    text
}
