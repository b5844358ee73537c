//! What calculations ask about the program: its definitions, data types and types.

use super::Compiler;
use crate::algebra::{Generator, Scheme};
use crate::dependencies;
use crate::diagnostic::Span;
use crate::environment::{GlobalKind, LIST, ModuleId, Origin, SourceKind};
use crate::error::{Error, Result};
use crate::meta::{Item, Stages};
use crate::readback::{Reader, Style};
use crate::tree::{Binding, Clause, Group, PatternKind, Role, Target};
use crate::types::{self, Inference, TypeNames};
use crate::walk::Node;
use hashbrown::HashSet;
use squiggol_vm::symbolic::{Definitions, Meaning};
use squiggol_vm::term::{ConstantId, Kind, Literal, TermId, Terms, TypeName};
use std::sync::Arc;

impl Compiler {
    /// `module` is the one that the calculation runs for. A yes is the code itself, and a no is nothing.
    pub(super) fn answer(
        &mut self,
        terms: &mut Terms,
        module: ModuleId,
        question: &str,
        about: TermId,
    ) -> Result<Vec<TermId>> {
        let yes_if = |holds: bool| Ok(Vec::from_iter(holds.then_some(about)));
        let names = match (question, terms.kind(about)) {
            ("with stand-ins", _) => return Ok(vec![self.with_stand_ins(terms, about)?]),
            ("without stand-ins", _) => return Ok(vec![self.without_stand_ins(terms, about)?]),
            ("primitives", _) => {
                let is_foreign = |kind| matches!(kind, Kind::Constant(global, _) if matches!(self.env[global].kind, GlobalKind::Foreign(_)));
                return yes_if(
                    self.env.has_foreign_primitives && !terms.leaves(about, is_foreign)?.is_empty(),
                );
            }
            ("pure", _) => return yes_if(self.is_pure(terms, about)?),
            ("string", _) => return yes_if(!terms.facts(about).has_mark() && self.is_string(terms, about)),
            ("strict", _) => return yes_if(terms.is_strict),
            ("effects", _) => return yes_if(terms.has_effects),
            ("function", _) => {
                let scheme = self.infer(terms, about)?;
                return yes_if(
                    scheme.is_some_and(|scheme| self.typing.store.as_function(scheme.body).is_some()),
                );
            }
            ("calls", _) => {
                let is_recursive = |field| terms.is_call_of(field, ConstantId::TRUE);
                let fields = |list| items(terms, list).map(is_recursive).collect();
                let shape = items(terms, about).map(fields).collect();
                let ty = self.generator(terms, module).call_tree(shape);
                self.env[ty].members.clone()
            }
            ("definition", Kind::Constant(global, _)) if self.is_hidden_from_optimize(global) => Vec::new(),
            ("definition", Kind::Constant(global, types)) => match self.meaning(terms, global)? {
                Meaning::Function { term, .. } => return Ok(vec![terms.at_types(term, types)?]),
                _ => Vec::new(),
            },
            ("family", Kind::Constant(global, _)) => self.family(terms, global).to_vec(),
            ("standard", Kind::Constant(global, _)) => {
                return yes_if(self.env.origin(self.env[global].module) != Origin::User);
            }
            ("algebra", Kind::Constant(global, _)) => {
                let scheme = self.env.algebras.schemes.iter().find(|entry| *entry.1 == global);
                scheme.map(|(&(ty, _), _)| self.env[ty].members.clone()).unwrap_or_default()
            }
            (_, Kind::Constant(global, _)) => match self.env.constructor(global).map(|each| each.ty) {
                Some(ty) if question == "fields" => {
                    return self.generator(terms, module).field_maps(global, ty);
                }
                Some(ty) if question == "declared" => {
                    return yes_if(self.env.algebras.declared.contains(&ty));
                }
                Some(ty) if question == "recursive" => return yes_if(self.is_recursive(ty)),
                Some(ty) if question == "operators" => self.operators(terms, module, ty),
                Some(ty) if ty != LIST => self.part_of_algebra(terms, module, question, ty)?,
                _ => Vec::new(),
            },
            _ => Vec::new(),
        };
        Ok(names.into_iter().map(|name| terms.constant(name)).collect())
    }

    /// The answer is kept for each tail, since a walk down a list asks again at each.
    fn is_string(&mut self, terms: &Terms, mut list: TermId) -> bool {
        let is_character = |item| matches!(terms.kind(item), Kind::Literal(id, _) if matches!(*terms.literal(id), Literal::Char(_)));
        let mut cells = Vec::new();
        while terms.is_call_of(list, ConstantId::CONS)
            && !self.strings.contains_key(&list)
            && let [item, rest] = terms.arguments(list)[..]
            && is_character(item)
        {
            cells.push(std::mem::replace(&mut list, rest));
        }
        let answer = terms.is_call_of(list, ConstantId::NIL) || self.strings.get(&list) == Some(&true);
        self.strings.extend(cells.into_iter().map(|cell| (cell, answer)));
        answer
    }

    /// The original of a calculated function would be slower. And GHC may not compile a module again when a
    /// definition changes that was copied into it from another.
    fn is_hidden_from_optimize(&self, global: ConstantId) -> bool {
        let (env, home) = (&self.env, self.env[global].module);
        self.optimizing.is_some_and(|module| {
            let is_imported = home != Some(module) && env.origin(home) == Origin::User;
            self.calculated.contains(&global)
                || is_imported && env[env[module].file].kind == SourceKind::FromGhc
        })
    }

    fn generator<'a>(&'a mut self, terms: &'a mut Terms, module: ModuleId) -> Generator<'a> {
        let Compiler { env, tree, typing, .. } = self;
        Generator { env, tree, typing, terms, module, span: Span::default() }
    }

    fn part_of_algebra(
        &mut self,
        terms: &mut Terms,
        module: ModuleId,
        part: &str,
        ty: TypeName,
    ) -> Result<Vec<ConstantId>> {
        let mut generator = self.generator(terms, module);
        if let Some(scheme) = Scheme::ALL.into_iter().find(|scheme| scheme.prefix() == part) {
            return generator.scheme(ty, scheme).map(Vec::from_iter);
        }
        let functor = generator.irregular_constructor(ty).is_none().then(|| generator.functor(ty));
        Ok(functor.map(|functor| self.env[functor].members.clone()).unwrap_or_default())
    }

    /// Whether its fields lead back to it, through any other types.
    fn is_recursive(&mut self, ty: TypeName) -> bool {
        let (mut pending, mut seen) = (vec![ty], HashSet::new());
        while let Some(next) = pending.pop() {
            let constructors = self.env[next].members.iter().filter_map(|&each| self.env.constructor(each));
            let fields: Vec<_> = constructors.flat_map(|each| each.fields.iter().copied()).collect();
            for leaf in self.typing.store.leaves(&fields) {
                if let types::Node::Named(name) = self.typing.store.node(leaf) {
                    pending.extend(seen.insert(name).then_some(name));
                }
            }
        }
        seen.contains(&ty)
    }

    /// The functions that both call this one and are called by it, itself included; none if it does not recur.
    pub(crate) fn family(&mut self, terms: &mut Terms, global: ConstantId) -> Arc<[ConstantId]> {
        if !self.families.contains_key(&global) {
            self.read_global(terms, global);
            let family = Arc::<[_]>::from(self.find_family(global));
            self.families.extend(family.iter().chain([&global]).map(|&each| (each, family.clone())));
        }
        self.families[&global].clone()
    }

    fn find_family(&self, global: ConstantId) -> Vec<ConstantId> {
        if !matches!(self.env[global].kind, GlobalKind::Function { is_recursive: true, .. }) {
            return Vec::new();
        }
        let recurs = |each: &&ConstantId| {
            matches!(self.env[**each].kind, GlobalKind::Function { is_recursive: true, .. })
                && self.env[**each].module == self.env[global].module
        };
        let (mut pending, mut seen, mut calls) = (vec![global], HashSet::new(), Vec::new());
        while let Some(caller) = pending.pop() {
            for &callee in self.env[caller].mentions.globals.iter().filter(recurs) {
                calls.push((callee, caller));
                pending.extend(seen.insert(callee).then_some(callee));
            }
        }
        calls.sort_unstable();
        let (mut pending, mut family) = (vec![global], std::collections::BTreeSet::new());
        while let Some(callee) = pending.pop() {
            let callers = calls[calls.partition_point(|call| call.0 < callee)..]
                .iter()
                .take_while(|call| call.0 == callee);
            pending.extend(callers.map(|call| call.1).filter(|&caller| family.insert(caller)));
        }
        family.into_iter().collect()
    }

    /// The plain functions in scope that take two values of the type to a third, the user's first.
    fn operators(&mut self, terms: &mut Terms, module: ModuleId, ty: TypeName) -> Vec<ConstantId> {
        let (scope, store) = (&self.env[module].scope.values, &self.typing.store);
        let is_binary = |global: &ConstantId| {
            let parts = self.typing.globals.get(global).and_then(|scheme| {
                let (left, rest) = store.as_function(scheme.body)?;
                store.as_function(rest).map(|(right, result)| [left, right, result])
            });
            parts.is_some_and(|parts| parts.iter().all(|&part| store.head_name(part) == Some(ty)))
        };
        let in_scope = scope.names(None).filter_map(|name| Some(scope.get(None, name)?.item));
        let mut found: Vec<_> =
            in_scope.filter(is_binary).filter(|&global| self.env.is_function(global)).collect();
        found.sort_unstable_by_key(|&global| {
            (self.env.origin(self.env[global].module) != Origin::User, global)
        });
        let mut stages = Stages::new(crate::lower::World::ORIGINAL);
        found.retain(|&global| !stages.is_meta(self, terms, Item::Value(global)));
        found
    }

    pub(super) fn type_of(&mut self, terms: &mut Terms, code: TermId) -> Result<Option<String>> {
        let scheme = self.infer(terms, code)?;
        Ok(scheme.map(|scheme| {
            TypeNames::new(&self.env, &self.typing.store, &terms.symbols).whole().scheme(&scheme)
        }))
    }

    /// The code is given a parameter, since a value's type would not be generalised.
    fn infer(&mut self, terms: &mut Terms, code: TermId) -> Result<Option<types::Scheme>> {
        let (Compiler { env, tree, typing, .. }, span) = (self, Span::default());
        let mut reader = Reader::new(env, tree, terms, Style::Program, span);
        let expr = reader.expression(code)?;
        let free: Vec<_> = reader.free.into_values().collect();
        typing.hints = reader.hints.into_iter().collect();
        let (local, parameter) =
            (tree.local(terms.anonymous, Role::Value, span), tree.pattern(PatternKind::Wildcard, span));
        let clauses = vec![Clause::plain(vec![parameter], expr, span)];
        let binding = tree.add_binding(Binding { target: Target::Local(local), clauses, span });
        dependencies::analyse(tree, Node::Binding(binding));
        let mut inference = Inference::new(env, tree, typing, terms);
        inference.leaves_ambiguity = true;
        inference.declare_unknowns(&free);
        match inference.group(&Group { bindings: vec![binding], is_recursive: false }) {
            Err(Error::Input(_)) => return Ok(None),
            other => other?,
        }
        let scheme = &typing.locals[&local];
        Ok(typing
            .store
            .as_function(scheme.body)
            .map(|(_, body)| types::Scheme { body, ..types::Scheme::clone(scheme) }))
    }
}

/// The items of the code of a list.
fn items(terms: &Terms, list: TermId) -> impl Iterator<Item = TermId> {
    let cell = |list| terms.is_call_of(list, ConstantId::CONS).then(|| terms.arguments(list));
    std::iter::successors(cell(list), move |last| cell(last[1])).map(|cell| cell[0])
}
