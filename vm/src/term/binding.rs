//! β-steps for code that may have effects. Equal marks stand for one piece of work, and a strict language does the work
//! of an argument that nothing uses; so these bind work by a `let`.

use super::{Arguments, DataPattern, Index, Kind, Layout, Note, PatternItem, TermId, Terms};
use crate::budget::Metered;
use crate::symbol::Symbol;

impl Terms {
    /// The function has a lambda for each argument. One that would need a mark gets a `let`.
    pub(super) fn instantiate_binding_copies(
        &mut self,
        function: TermId,
        arguments: &[TermId],
    ) -> Metered<TermId> {
        let (body, mut copied) = (self.under_lambdas(function, arguments.len()).1, Vec::new());
        for (index, &argument) in arguments.iter().rev().enumerate() {
            copied.push(
                self.facts(argument).is_work()
                    && self.usage(body, Kind::Bound(Index(index as u32)))?.is_some(),
            );
        }
        copied.reverse();
        self.with_bound_values(arguments, &copied, |terms, values, binders| {
            let body = terms.renumber(body, values.len() as u32, |index| index + binders)?;
            terms.instantiate(body, values, true)
        })
    }

    /// Puts a `let` for each chosen value around what is built. `build` gets the values as they are seen inside, and the
    /// number of `let`s.
    pub(super) fn with_bound_values(
        &mut self,
        values: &[TermId],
        chosen: &[bool],
        build: impl FnOnce(&mut Self, &[TermId], u32) -> Metered<TermId>,
    ) -> Metered<TermId> {
        let (count, name) = (chosen.iter().filter(|&&each| each).count() as u32, self.symbols.intern("t"));
        let (mut inside, mut bindings) = (Arguments::new(), Vec::new());
        for (&value, &is_chosen) in std::iter::zip(values, chosen) {
            if is_chosen {
                bindings.push((name, self.shift_up(value, bindings.len() as u32 + 1)?));
            }
            inside.push(if is_chosen {
                self.bound(count - bindings.len() as u32)
            } else {
                self.shift_up(value, count)?
            });
        }
        build(self, &inside, count).map(|body| self.under_lets(bindings, body))
    }

    /// Each value is under its own binder, and those before it.
    fn under_lets(&mut self, bindings: Vec<(Symbol, TermId)>, body: TermId) -> TermId {
        bindings.into_iter().rev().fold(body, |body, (name, value)| {
            let layout = Layout::Let { patterns: vec![DataPattern(vec![PatternItem::Variable])], binders: 1 };
            self.form_of(layout, vec![name], &[value, body])
        })
    }

    /// [`Terms::apply`] for a language with effects. Work is bound by a `let`, so that it is done once and in its turn.
    pub fn apply_strictly(&mut self, mut function: TermId, arguments: &[TermId]) -> Metered<TermId> {
        let (mut bindings, mut has_reduced) = (Vec::new(), false);
        for &argument in arguments {
            self.charge(1)?;
            // `&&` leaves an operand alone only where it is written with both.
            if has_reduced && self.lacks_a_lazy_operand(function) {
                bindings.push((self.symbols.intern("f"), self.shift_up(function, 1)?));
                function = self.bound(0);
            }
            has_reduced = matches!(self.kind(function), Kind::Lambda(..));
            let argument = self.shift_up(argument, bindings.len() as u32)?;
            let is_plain_value = self.is_plain_value(argument);
            function = match self.kind(function) {
                Kind::Lambda(_, body) if is_plain_value => self.instantiate(body, &[argument], false)?,
                Kind::Lambda(name, body) => {
                    bindings.push((name, self.shift_up(argument, 1)?));
                    body
                }
                _ => self.node(Kind::Apply(function, argument)),
            };
        }
        Ok(self.under_lets(bindings, function))
    }

    /// As the code's own language does it.
    pub fn apply_in_language(&mut self, function: TermId, arguments: &[TermId]) -> Metered<TermId> {
        if self.has_effects {
            self.apply_strictly(function, arguments)
        } else {
            self.apply(function, arguments)
        }
    }

    /// Whether it does no work, and cannot drop or delay that of its arguments where it comes to be called. A lambda
    /// could, unless it is a section or a composition; and so could `&&` and `||`.
    fn is_plain_value(&self, term: TermId) -> bool {
        let facts = self.facts(term);
        !facts.is_work()
            && match self.head(term) {
                Kind::Lambda(..) => matches!(facts.note, Note::Section | Note::Composition),
                _ => !self.lacks_a_lazy_operand(term),
            }
    }

    /// Whether it is `if`, `&&` or `||` without all its operands, which even a strict language may leave unevaluated.
    pub fn lacks_a_lazy_operand(&self, term: TermId) -> bool {
        self.head_constant(term).is_some_and(|id| {
            let constant = self.constant_info(id);
            self.facts(term).arguments < constant.arity
                && matches!(self.symbols.text(constant.name), "if" | "&&" | "||")
        })
    }
}
