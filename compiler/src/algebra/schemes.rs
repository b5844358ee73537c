//! The recursion schemes of a type, built as the equations that one would write.

use super::{Generator, Scheme};
use crate::dependencies;
use crate::environment::{GlobalKind, tuple_type};
use crate::error::Result;
use crate::readback::{Reader, Style};
use crate::tree::{Binding, Target};
use crate::types::{Node, Type};
use crate::walk;
use hashbrown::HashSet;
use squiggol_vm::term::{ConstantId, TermId, TypeName};

impl Generator<'_> {
    /// `None` if the type is not regular; or, for the map, if it has a parameter that no map reaches.
    pub fn scheme(&mut self, ty: TypeName, scheme: Scheme) -> Result<Option<ConstantId>> {
        if let Some(&global) = self.env.algebras.schemes.get(&(ty, scheme)) {
            return Ok(Some(global));
        }
        let exists = match scheme {
            Scheme::Map => self.has_map(ty, &mut HashSet::new()),
            _ => !self.env[ty].members.is_empty() && self.irregular_constructor(ty).is_none(),
        };
        if !exists {
            return Ok(None);
        }
        let (parameters, result) = self.signature(ty, scheme);
        let global =
            self.add_value(&format!("{}{}", scheme.prefix(), self.name_of(ty)), parameters.len(), None);
        let store = &mut self.typing.store;
        let body = store.functions(&parameters, result);
        let mut variables = store.leaves(&[body]);
        variables.retain(|&leaf| matches!(store.node(leaf), Node::Rigid { .. }));
        self.typing.globals.insert(global, store.scheme(variables, Vec::new(), body));
        // A map may need itself, through the maps of other types.
        self.env.algebras.schemes.insert((ty, scheme), global);
        let defined = self.define(ty, scheme, global, parameters.len());
        if defined.is_err() {
            self.env.algebras.schemes.remove(&(ty, scheme));
        }
        defined.map(|()| Some(global))
    }

    /// The types of the parameters, and of the result.
    fn signature(&mut self, ty: TypeName, scheme: Scheme) -> (Vec<Type>, Type) {
        let (whole, own, members) =
            (self.whole(ty), self.env[ty].parameters.clone(), self.env[ty].members.clone());
        let [result, seed] = ["r", "s"].map(|name| self.variable(name));
        let operators = |this: &mut Self, recursive: Type| {
            let operator = |constructor| {
                let fields = this.fields_with(constructor, ty, recursive);
                this.typing.store.functions(&fields, result)
            };
            Vec::from_iter(members.clone().into_iter().map(operator))
        };
        let base = |this: &mut Self, recursive: Type| {
            let functor = this.functor(ty);
            this.typing.store.named(functor, &[&own[..], &[recursive]].concat())
        };
        let splitting = |this: &mut Self| {
            let layer = base(this, seed);
            vec![this.typing.store.functions(&[seed], layer), seed]
        };
        match scheme {
            Scheme::Fold => ([operators(self, result), vec![whole]].concat(), result),
            Scheme::Para => {
                let both = self.typing.store.named(tuple_type(2), &[whole, result]);
                ([operators(self, both), vec![whole]].concat(), result)
            }
            Scheme::Unfold => (splitting(self), whole),
            Scheme::Hylo => ([operators(self, result), splitting(self)].concat(), result),
            Scheme::Out => (vec![whole], base(self, whole)),
            Scheme::Map => {
                let new: Vec<_> = own.iter().map(|_| self.typing.store.rigid(None)).collect();
                let functions =
                    std::iter::zip(&own, &new).map(|(&from, &to)| self.typing.store.functions(&[from], to));
                (functions.chain([whole]).collect(), self.typing.store.named(ty, &new))
            }
        }
    }

    fn define(&mut self, ty: TypeName, scheme: Scheme, global: ConstantId, arity: usize) -> Result<()> {
        let term = self.equations(ty, scheme, global, arity)?;
        let clauses =
            Reader::new(self.env, self.tree, self.terms, Style::Untyped, self.span).definition(term)?;
        let binding =
            self.tree.add_binding(Binding { target: Target::Global(global), clauses, span: self.span });
        let mentions = dependencies::analyse(self.tree, walk::Node::Binding(binding));
        let is_recursive = mentions
            .globals
            .iter()
            .any(|&each| self.env.algebras.schemes.values().any(|&other| other == each));
        (self.env[global].kind, self.env[global].mentions) =
            (GlobalKind::Function { binding, is_recursive, twin: None }, mentions);
        Ok(())
    }

    fn equations(
        &mut self,
        ty: TypeName,
        scheme: Scheme,
        global: ConstantId,
        arity: usize,
    ) -> Result<TermId> {
        let (whole, constructors) = (self.whole(ty), self.env[ty].members.clone());
        let splits = matches!(scheme, Scheme::Unfold | Scheme::Hylo);
        let operator = |&each: &ConstantId| operator_name(self.terms.symbols.text(self.env[each].name));
        let names = match scheme {
            Scheme::Map => vec!["f".into(); arity - 1],
            Scheme::Unfold | Scheme::Out => Vec::new(),
            _ => constructors.iter().map(operator).collect(),
        };
        let mut parameters: Vec<_> = names.iter().map(|name| self.fresh(name)).collect();
        parameters.extend(splits.then(|| self.fresh("split")));
        let (subject, recur) =
            (self.fresh(if splits { "s" } else { "t" }), self.terms.call(global, &parameters));
        let changes = match scheme {
            Scheme::Out => Vec::new(),
            Scheme::Map => self.env[ty].parameters.iter().copied().zip(parameters.clone()).collect(),
            Scheme::Para => {
                let result = self.terms.spine(recur, &[subject]);
                let both = self.terms.call(ConstantId::tuple(2), &[subject, result]);
                vec![(whole, self.lambda(&[subject], both)?)]
            }
            _ => vec![(whole, recur)],
        };
        let (scrutinee, matched) = match splits {
            true => (self.terms.spine(parameters[arity - 2], &[subject]), self.functor(ty)),
            false => (subject, ty),
        };
        let body = self.by_cases(scrutinee, matched, |this, position, fields| {
            let fields = this.all_mapped(&this.fields(constructors[position]), &changes, &fields)?;
            Ok(match scheme {
                Scheme::Fold | Scheme::Para | Scheme::Hylo => this.terms.spine(parameters[position], &fields),
                Scheme::Unfold | Scheme::Map => this.terms.call(constructors[position], &fields),
                Scheme::Out => {
                    let functor = this.functor(ty);
                    this.terms.call(this.env[functor].members[position], &fields)
                }
            })
        })?;
        parameters.push(subject);
        self.lambda(&parameters, body)
    }
}

/// `fork` for `Fork`.
fn operator_name(constructor: &str) -> String {
    let mut letters = constructor.chars();
    let name: String = letters.next().into_iter().flat_map(char::to_lowercase).chain(letters).collect();
    if name.starts_with(char::is_lowercase) { name } else { "op".into() }
}
