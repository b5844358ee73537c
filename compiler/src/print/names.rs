//! The names that binders print under: their own, unless that would hide or capture another.

use crate::syntax::{is_operator, is_reserved};
use crate::tree::LocalId;
use hashbrown::{HashMap, HashSet};

#[derive(Default)]
pub struct Names {
    /// The globals that the whole text mentions, and the binders in scope.
    taken: HashSet<String>,
    chosen: HashMap<LocalId, String>,
    /// The binders in scope, each with its stem and the number that stem had reached before it.
    scope: Vec<(String, String, usize)>,
    /// For each stem, the last number in scope, so that a long chain is named in linear time.
    numbers: HashMap<String, usize>,
}

impl Names {
    pub fn reserve(&mut self, name: String) {
        self.taken.insert(name);
    }

    pub fn mark(&self) -> usize {
        self.scope.len()
    }

    pub fn leave(&mut self, mark: usize) {
        for (name, stem, number) in self.scope.drain(mark..).rev() {
            self.taken.remove(&name);
            self.numbers.insert(stem, number);
        }
    }

    pub fn bind(&mut self, local: LocalId, hint: &str) {
        let name = self.enter(hint).into();
        self.chosen.insert(local, name);
    }

    /// Brings a binder into scope, and gives its name.
    pub fn enter(&mut self, hint: &str) -> &str {
        let hint = if hint == "_" { "x" } else { hint };
        let stem =
            if is_operator(hint) { "op" } else { hint.trim_end_matches(|each: char| each.is_ascii_digit()) };
        let before = self.numbers.get(stem).copied().unwrap_or(0);
        let (mut name, mut number) = (hint.to_string(), before);
        while self.taken.contains(&name) || is_reserved(&name) {
            number += 1;
            name = format!("{stem}{number}");
        }
        self.taken.insert(name.clone());
        self.numbers.insert(stem.into(), number);
        &self.scope.push_mut((name, stem.into(), before)).0
    }

    pub fn of(&self, local: LocalId) -> &str {
        self.chosen.get(&local).map_or("_", String::as_str)
    }
}
