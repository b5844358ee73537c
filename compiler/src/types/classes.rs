//! Class constraints: reducing them by instances, and defaulting.

use super::mismatch::{NEGATIVE_ARGUMENT, capitalised};
use super::{Inference, Node, Predicate, Type, Types};
use crate::diagnostic::{Diagnostic, Span};
use crate::environment::{CODE, Environment, FUNCTION, Origin, TypeKind, UNIT};
use crate::error::Result;
use hashbrown::{HashMap, HashSet};
use squiggol_vm::term::TypeName;

pub const AMBIGUITY: &str = "ambiguous type";

#[derive(Clone, Copy)]
pub(super) struct Wanted {
    pub predicate: Predicate,
    span: Span,
    /// Code needs no instance until it runs, so its types may stay open.
    in_quote: bool,
    is_lenient: bool,
}

impl Types {
    /// Reduces a predicate to those on variables; or gives the one that has no instance.
    pub fn reduce(
        &mut self,
        env: &Environment,
        predicate: Predicate,
        seen: &mut HashSet<Predicate>,
    ) -> std::result::Result<Vec<Predicate>, Predicate> {
        let (mut pending, mut residue) = (vec![predicate], Vec::new());
        while let Some(Predicate { class, ty }) = pending.pop() {
            let predicate = Predicate { class, ty: self.find(ty) };
            self.work += 1;
            let Some(name) = self.head_name(ty) else {
                residue.extend(seen.insert(predicate).then_some(predicate));
                continue;
            };
            let instance = env.instances.get(&(class, name)).ok_or(predicate)?;
            if !instance.context.is_empty() && seen.insert(predicate) {
                let arguments = self.spine(ty).1;
                for &Predicate { class, ty } in &instance.context {
                    pending.push(Predicate {
                        class,
                        ty: self.substitute_all(ty, &instance.variables, &arguments),
                    });
                }
            }
        }
        Ok(residue)
    }
}

impl Inference<'_> {
    pub(super) fn want(&mut self, class: TypeName, ty: Type, span: Span) {
        let (in_quote, is_lenient) = (self.in_quote, self.is_lenient);
        self.wanted.push(Wanted { predicate: Predicate { class, ty }, span, in_quote, is_lenient });
    }

    pub(super) fn want_named(&mut self, class: &str, ty: Type, span: Span) -> Result<()> {
        self.env.prelude_type(self.terms, class, span).map(|class| self.want(class, ty, span))
    }

    pub(super) fn want_superclasses(&mut self, class: TypeName, ty: Type, span: Span) {
        if let TypeKind::Class(superclasses) = &self.env[class].kind {
            superclasses.iter().for_each(|&superclass| self.want(superclass, ty, span));
        }
    }

    /// Takes the constraints since the mark, and gives those that no instance settles.
    pub(super) fn simplify(&mut self, mark: usize) -> Result<Vec<Wanted>> {
        let (mut residue, mut seen) = (Vec::new(), [HashSet::new(), HashSet::new()]);
        for wanted in self.wanted.split_off(mark) {
            match self.typing.store.reduce(self.env, wanted.predicate, &mut seen[wanted.in_quote as usize]) {
                Ok(rest) => residue.extend(rest.into_iter().map(|predicate| Wanted { predicate, ..wanted })),
                Err(missing) => return self.no_instance(missing, wanted.span).fail(),
            }
        }
        Ok(residue)
    }

    pub(super) fn is_given<'p>(
        &self,
        wanted: Predicate,
        mut context: impl Iterator<Item = &'p Predicate>,
    ) -> bool {
        context.any(|given| {
            self.typing.store.same(given.ty, wanted.ty) && self.env.implies(given.class, wanted.class)
        })
    }

    pub(super) fn require_given(&self, wanted: &Wanted, context: &[Predicate]) -> Result<()> {
        if self.is_given(wanted.predicate, context.iter()) {
            return Ok(());
        }
        let needed = self.names().predicate(wanted.predicate);
        Diagnostic::new(format!("this needs `{needed}`, which the signature does not give"), wanted.span)
            .label(format!("needs `{needed}`"))
            .hint(capitalised(&self.names().show(wanted.predicate.ty)).unwrap_or(format!(
                "add `{needed} =>` to the signature or instance, or use a particular type"
            )))
            .fail()
    }

    /// Defaults the variables that nothing outside can reach, and leaves the others for later.
    pub(super) fn default_or_defer(&mut self, open: Vec<Wanted>) -> Result<()> {
        let store = &self.typing.store;
        let (ambiguous, outer): (Vec<_>, Vec<_>) = open.into_iter().partition(|wanted| {
            matches!(store.node(store.spine(wanted.predicate.ty).0), Node::Variable { level } if level > self.level)
        });
        outer.iter().for_each(|wanted| self.typing.store.restrict(wanted.predicate.ty, self.level));
        self.wanted.extend(outer);
        self.default(ambiguous)
    }

    pub(super) fn default(&mut self, ambiguous: Vec<Wanted>) -> Result<()> {
        let (mut order, mut by_variable) = (Vec::new(), HashMap::<Type, Vec<Wanted>>::new());
        for wanted in ambiguous {
            let variable = self.typing.store.spine(wanted.predicate.ty).0;
            by_variable.entry(variable).or_default().push(wanted);
            order.extend((by_variable[&variable].len() == 1).then_some(variable));
        }
        for variable in order {
            let all = &by_variable[&variable];
            match (
                self.default_type(variable, all),
                all.iter().find(|wanted| !wanted.in_quote && !self.leaves_ambiguity),
            ) {
                (Some(name), _) => self.typing.store.set(variable, Node::Defaulted(name)),
                (None, Some(wanted)) => {
                    let needed = self.names().predicate(wanted.predicate);
                    return Diagnostic::new(AMBIGUITY, wanted.span)
                        .label(format!("this needs `{needed}`, and nothing says which type that is"))
                        .hint("add a signature, or an annotation such as `([] :: [Int])`")
                        .fail();
                }
                (None, None) => {}
            }
        }
        Ok(())
    }

    fn default_type(&self, variable: Type, all: &[Wanted]) -> Option<TypeName> {
        let (env, classes) = (self.env, || all.iter().map(|wanted| wanted.predicate.class));
        let is_plain = all.iter().all(|wanted| self.typing.store.root(wanted.predicate.ty) == variable);
        let is_lenient = all.iter().any(|wanted| wanted.is_lenient);
        let number = env.find_prelude_type(self.terms, "Num")?;
        let is_numeric = classes().any(|class| env.implies(class, number));
        let is_standard = classes().all(|class| env.origin(env[class].module) == Origin::Prelude);
        let candidates: &[_] = match is_numeric {
            true if is_lenient => &[TypeName::INTEGER, TypeName::DOUBLE, TypeName::INT],
            true if is_standard && let Some(declared) = env.defaults.get(&all[0].span.file) => declared,
            true if is_standard => &[TypeName::INTEGER, TypeName::DOUBLE],
            false if is_lenient && all.iter().any(|wanted| !wanted.in_quote) => &[UNIT, TypeName::INTEGER],
            _ => &[],
        };
        let is_open = matches!(self.typing.store.node(variable), Node::Variable { .. });
        let fits = |&name: &TypeName| classes().all(|class| env.instances.contains_key(&(class, name)));
        candidates.iter().copied().find(fits).filter(|_| is_plain && is_open)
    }

    fn no_instance(&self, missing: Predicate, span: Span) -> Diagnostic {
        let (mut names, class) = (self.names(), self.name(self.env[missing.class].name));
        let (needed, ty) = (names.predicate(missing), names.show(missing.ty));
        let head = self.typing.store.head_name(missing.ty).unwrap_or(UNIT);
        let is_derivable = ["Eq", "Ord", "Show", "Enum", "Bounded"].contains(&class);
        let hint = match class {
            "Num" if head == FUNCTION && self.env.text(span) == "-" => NEGATIVE_ARGUMENT.into(),
            "Num" | "Fractional" if head == CODE => {
                "code is expected here: put the expression in `[| ... |]`".into()
            }
            _ if head == FUNCTION => "that is a function: is an argument missing, or one too many?".into(),
            _ if is_derivable && self.env.origin(self.env[head].module) == Origin::User => {
                format!("add `deriving {class}` to the declaration of `{}`", self.name(self.env[head].name))
            }
            "Fractional" | "Floating" | "RealFrac" => {
                "whole numbers are divided with `div`, and converted with `fromIntegral`".into()
            }
            "Integral" => "a `Double` is divided with `/`, and converted with `round` or `truncate`".into(),
            "Num" => format!("a number stands where `{ty}` is expected"),
            _ => format!("use another type, or declare `instance {needed}`"),
        };
        let error = Diagnostic::new(format!("there is no instance `{needed}`"), span)
            .label(format!("this needs `{ty}` to be in the class `{class}`"))
            .hint(hint);
        self.env.blame_instance(&self.terms.symbols, missing.class, Some(head), error)
    }
}
