//! Lambdas, `let`s and `case`s with free variables for their binders, and terms for their patterns.

use super::{
    Alternative, Annotation, ConstantId, DataPattern, Kind, Layout, Note, PatternItem, Shape, TermId, Terms,
    VariableId,
};
use crate::budget::Metered;
use crate::symbol::Symbol;

/// A pattern, as constructors and literals over free variables, and the term that goes with it.
pub type Arm = (TermId, TermId);

impl Terms {
    pub fn new_variable(&mut self, name: Symbol) -> TermId {
        let variable = self.fresh_variable(name);
        self.node(Kind::Free(variable))
    }

    pub fn as_variable(&self, term: TermId) -> Option<VariableId> {
        if let Kind::Free(variable) = self.kind(term) { Some(variable) } else { None }
    }

    /// The constructor of a term that is one with all its fields.
    pub fn constructor_of(&self, term: TermId) -> Option<ConstantId> {
        self.head_constant(term)
            .filter(|&id| self.constant_info(id).constructor.is_some() && self.is_call_of(term, id))
    }

    /// The scrutinee and alternatives of a `case` or `if`; or the body and bindings of a `let`. The
    /// form must be flat.
    pub(crate) fn open_form(&mut self, term: TermId) -> Metered<(TermId, Vec<Arm>)> {
        let Kind::Form(shape, parts) = self.kind(term) else {
            let parts = self.arguments(term);
            let [yes, no] = [ConstantId::TRUE, ConstantId::FALSE].map(|truth| self.constant(truth));
            return Ok((parts[0], vec![(yes, parts[1]), (no, parts[2])]));
        };
        let (shape, parts) = (self.shape(shape), self.parts(parts));
        let variables: Vec<_> = shape.names.iter().map(|&name| self.new_variable(name)).collect();
        let mut opened = Vec::new();
        for (n, &part) in parts.iter().enumerate() {
            opened.push(self.instantiate(part, &variables[shape.names_over(n)], false)?);
        }
        let (own, patterns): (_, Vec<_>) = match &shape.layout {
            Layout::Let { patterns, .. } => (opened.remove(patterns.len()), patterns.iter().collect()),
            Layout::Case(alternatives) => {
                (opened.remove(0), alternatives.iter().map(|each| &each.pattern).collect())
            }
        };
        // From the last item back, so that the fields of a constructor are built before it.
        let (mut variables, mut built) = (variables, Vec::new());
        for &item in patterns.iter().flat_map(|pattern| &pattern.0).rev() {
            let pattern = match item {
                PatternItem::Constructor(id) => {
                    let mut fields = built.split_off(built.len() - self.constant_info(id).arity as usize);
                    fields.reverse();
                    Some(self.call(id, &fields))
                }
                PatternItem::Literal { .. } => self.literal_pattern(item),
                _ => variables.pop(),
            };
            built.extend(pattern);
        }
        Ok((own, built.into_iter().rev().zip(opened).collect()))
    }

    pub(super) fn literal_pattern(&mut self, item: PatternItem) -> Option<TermId> {
        let PatternItem::Literal { id, negated, annotation } = item else { return None };
        let number = self.literal(id).number(negated);
        Some(self.number(&number, annotation))
    }

    /// `None` if the term is no pattern.
    fn as_pattern(&self, term: TermId, variables: &mut Vec<VariableId>) -> Option<DataPattern> {
        let (mut pending, mut items) = (vec![term], Vec::new());
        while let Some(next) = pending.pop() {
            items.push(if let Some((id, negated, annotation)) = self.signed_literal(next) {
                PatternItem::Literal { id, negated, annotation }
            } else if let Some(constructor) = self.constructor_of(next) {
                pending.extend(self.arguments(next).into_iter().rev());
                PatternItem::Constructor(constructor)
            } else if let Some(inner) = self.under_bang(next) {
                pending.push(inner);
                PatternItem::Bang
            } else {
                variables.push(self.as_variable(next).filter(|variable| !variables.contains(variable))?);
                PatternItem::Variable
            });
        }
        Some(DataPattern(items))
    }

    /// `seq p` stands for the pattern `!p`.
    fn under_bang(&self, term: TermId) -> Option<TermId> {
        let Kind::Apply(function, inner) = self.kind(term) else { return None };
        let Kind::Constant(id, _) = self.kind(function) else { return None };
        (self.symbols.text(self.constant_info(id).name) == "seq").then_some(inner)
    }

    /// Puts the terms under binders for the variables, and gives their names; `_` for an unused one.
    fn bind_all(&mut self, variables: &[VariableId], terms: &mut [TermId]) -> Metered<Vec<Symbol>> {
        let mut names = vec![self.anonymous; variables.len()];
        for term in terms {
            for (name, &variable) in std::iter::zip(&mut names, variables) {
                if *name == self.anonymous && self.mentions_free(*term, variable)? {
                    *name = self.variable_name(variable);
                }
            }
            let function = self.abstract_free(*term, variables)?;
            *term = self.under_lambdas(function, variables.len()).1;
        }
        Ok(names)
    }

    pub fn close_lambda(&mut self, variables: &[VariableId], body: TermId) -> Metered<TermId> {
        let mut body = [body];
        let names = self.bind_all(variables, &mut body)?;
        Ok(names.into_iter().rev().fold(body[0], |body, name| self.node(Kind::Lambda(name, body))))
    }

    /// A test of a truth value becomes a guard. `None` if some pattern is none, or there are none.
    pub fn close_case(&mut self, scrutinee: TermId, arms: &[Arm]) -> Metered<Option<TermId>> {
        let branch = |truth| arms.iter().find(|arm| self.is_call_of(arm.0, truth)).map(|arm| arm.1);
        if let (Some(yes), Some(no), 2) = (branch(ConstantId::TRUE), branch(ConstantId::FALSE), arms.len()) {
            let guard = self.noted(Kind::Constant(ConstantId::IF, Annotation::NONE), Note::Guard);
            return Ok(Some(self.spine(guard, &[scrutinee, yes, no])));
        }
        let (mut names, mut alternatives, mut parts) = (Vec::new(), Vec::new(), vec![scrutinee]);
        for &(pattern, body) in arms {
            let (mut variables, mut body) = (Vec::new(), [body]);
            let Some(pattern) = self.as_pattern(pattern, &mut variables) else { return Ok(None) };
            names.extend(self.bind_all(&variables, &mut body)?);
            alternatives.push(Alternative::new(pattern, false));
            parts.extend(body);
        }
        let shape = self.intern_shape(Shape { layout: Layout::Case(alternatives), names });
        Ok((!arms.is_empty()).then(|| self.form(shape, &parts, Note::None)))
    }

    /// `None` if some pattern is none.
    pub fn close_let(&mut self, bindings: &[Arm], body: TermId) -> Metered<Option<TermId>> {
        if bindings.is_empty() {
            return Ok(Some(body));
        }
        let mut variables = Vec::new();
        let patterns = bindings.iter().map(|binding| self.as_pattern(binding.0, &mut variables));
        let Some(patterns) = patterns.collect() else { return Ok(None) };
        let mut parts: Vec<_> = bindings.iter().map(|binding| binding.1).chain([body]).collect();
        let names = self.bind_all(&variables, &mut parts)?;
        let layout = Layout::Let { patterns, binders: variables.len() as u32 };
        Ok(Some(self.form_of(layout, names, &parts)))
    }
}
