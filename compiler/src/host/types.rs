//! Infers the types in a host's term. It works on the term itself, with types of its own that it then drops.
//! `Hole(n)` is the identity at the nth type that the host gave.

use crate::deeper;
use crate::diagnostic::Diagnostic;
use crate::environment::{BOOL, Environment, FUNCTION};
use crate::error::{Error, Result};
use crate::session::Compiler;
use crate::types::{Clash, Predicate, SIGNATURE_NODES, Scheme, Type, TypeNames, Types, Typing};
use hashbrown::{HashMap, HashSet};
use smallvec::SmallVec;
use squiggol_vm::budget::Metered;
use squiggol_vm::term::{
    Annotation, ConstantId, DataPattern, Kind, Layout, Literal, LiteralId, PatternItem, TermId, Terms,
    TypeName, Visit,
};
use std::sync::Arc;

/// Inference walks a term as a tree, so it leaves out one that is larger than this, and also so many times its
/// distinct nodes.
const SMALL_TREE: u32 = 4096;
const LARGEST_EXPANSION: u32 = 64;
/// It also gives up on types that are so large as to take more than this for each node, on average.
const EFFORT_A_NODE: i64 = 200;
const LEAST_EFFORT: i64 = 1_000_000;
/// About what the types of one node take.
const NODE_BYTES: usize = 256;

pub(super) struct Annotator<'a> {
    env: &'a Environment,
    typing: &'a Typing,
    pub terms: &'a mut Terms,
    given: &'a [Arc<Scheme>],
    pub store: Types,
    level: u32,
    /// Each with the variables that it is general in.
    binders: Vec<(Vec<Type>, Type)>,
    unknown: HashMap<ConstantId, Type>,
    wanted: Vec<Predicate>,
    /// For each literal and name in the order of the walk, what its annotation says.
    pub leaves: Vec<SmallVec<[Type; 2]>>,
    /// The types of the variables and unknown names that come from outside the term, and whether one is called.
    pub outside: Vec<Type>,
    calls_unknown: bool,
    /// The type of each piece of shared work, by its code and its innermost binder. Its copies must stay alike.
    shared: HashMap<(TermId, Option<Type>), Type>,
    /// How many pieces of shared work the walk is in.
    marks: u32,
    /// If set, the annotations that the term has are not used. Their leaves are listed here, each with its position among
    /// all, and whether it is in shared work.
    pub withheld: Option<Vec<(TermId, usize, bool)>>,
    /// How much more work on types the nodes so far justify.
    pub effort: i64,
}

fn has_no_type<T>(cause: String) -> Result<T> {
    Diagnostic::unplaced(format!("the term has no type: {cause}"))
        .note("an unknown name has one type throughout a term")
        .hint("correct the types that it is given, or leave them all out")
        .fail()
}

/// Whether the types show that the term calls no function from outside itself, but those that have definitions.
pub(super) fn is_first_order(compiler: &Compiler, terms: &mut Terms, term: TermId) -> Result<bool> {
    let taken = terms.budget.taken();
    let mut annotator = Annotator::new(compiler, terms, &[]);
    let mut ty = match annotator.can_walk(term)?.then(|| annotator.infer(term)) {
        Some(Ok(ty)) if !annotator.calls_unknown => ty,
        Some(Err(error)) if !matches!(error, Error::Input(_)) => return Err(error),
        _ => return Ok(false),
    };
    let Annotator { mut store, mut outside, .. } = annotator;
    terms.budget.give_back(taken);
    while let Some((parameter, result)) = store.as_function(ty) {
        outside.push(parameter);
        ty = result;
    }
    outside.push(ty);
    // A data type may hold a function in a field.
    let (mut pending, mut seen, mut copies) = (outside, HashSet::new(), HashMap::new());
    while !pending.is_empty() {
        for leaf in store.leaves(&std::mem::take(&mut pending)) {
            let Some(name) = store.head_name(leaf).filter(|&name| seen.insert(name)) else { continue };
            let constructors =
                compiler.env[name].members.iter().filter_map(|&each| compiler.env.constructor(each));
            let fields = constructors.flat_map(|each| &each.fields);
            pending
                .extend(fields.map(|&field| store.copy_from(&compiler.typing.store, field, 0, &mut copies)));
        }
    }
    Ok(!seen.contains(&FUNCTION))
}

impl<'a> Annotator<'a> {
    pub fn new(
        Compiler { env, typing, .. }: &'a Compiler,
        terms: &'a mut Terms,
        given: &'a [Arc<Scheme>],
    ) -> Self {
        let (store, binders, unknown, wanted, leaves, outside) = Default::default();
        Self {
            env,
            typing,
            terms,
            given,
            store,
            level: 0,
            binders,
            unknown,
            wanted,
            leaves,
            outside,
            calls_unknown: false,
            shared: HashMap::new(),
            marks: 0,
            withheld: None,
            effort: LEAST_EFFORT,
        }
    }

    pub fn can_walk(&mut self, term: TermId) -> Metered<bool> {
        let (size, mut visits) = (self.terms.facts(term).size, 0u32);
        if size > SMALL_TREE {
            self.terms.search(term, |_, _, _| {
                visits = visits.saturating_add(1);
                Visit::Descend
            })?;
        }
        Ok(size <= SMALL_TREE.max(visits.saturating_mul(LARGEST_EXPANSION)))
    }

    fn fresh(&mut self) -> Type {
        self.store.variable(self.level)
    }

    fn unify(&mut self, one: Type, other: Type) -> Result<()> {
        match self.store.unify(one, other) {
            Ok(()) => Ok(()),
            Err(Clash::Different(..)) => {
                let mut names = TypeNames::new(self.env, &self.store, &self.terms.symbols);
                has_no_type(format!("`{}` does not match `{}`", names.show(one), names.show(other)))
            }
            Err(_) => has_no_type("a type would have to contain itself".into()),
        }
    }

    pub fn require_instances(&mut self) -> Result<()> {
        let mut seen = HashSet::new();
        while let Some(Predicate { class, ty }) = self.wanted.pop() {
            self.terms.charge(1)?;
            let Some(name) = self.store.head_name(ty).filter(|_| seen.insert((class, self.store.root(ty))))
            else {
                continue;
            };
            let Some(instance) = self.env.instances.get(&(class, name)) else {
                let needed = TypeNames::new(self.env, &self.store, &self.terms.symbols)
                    .predicate(Predicate { class, ty });
                return has_no_type(format!("there is no instance `{needed}`"));
            };
            let variables = instance.variables.iter().map(|&each| self.typing.store.root(each));
            let copies = &mut variables.zip(self.store.spine(ty).1).collect();
            for &Predicate { class, ty } in &instance.context {
                let ty = self.copy(ty, copies);
                self.wanted.push(Predicate { class, ty });
            }
        }
        Ok(())
    }

    /// A type of the program's, with new variables.
    fn copy(&mut self, ty: Type, copies: &mut HashMap<Type, Type>) -> Type {
        self.store.copy_from(&self.typing.store, ty, self.level, copies)
    }

    /// The scheme's body, and the types of its parameters.
    fn instance(&mut self, scheme: &Scheme) -> (Type, SmallVec<[Type; 2]>) {
        let copies = &mut HashMap::with_capacity(SIGNATURE_NODES);
        for &Predicate { class, ty } in &scheme.context {
            let ty = self.copy(ty, copies);
            self.wanted.push(Predicate { class, ty });
        }
        (
            self.copy(scheme.body, copies),
            scheme.parameters.iter().map(|&each| self.copy(each, copies)).collect(),
        )
    }

    pub fn leaf(&mut self, types: SmallVec<[Type; 2]>, annotation: Annotation) -> Result<()> {
        for (&ty, known) in std::iter::zip(&types, self.terms.annotation_types(annotation).to_vec()) {
            if let Some(known) = self.store.of_ground(self.terms, known, &mut HashMap::new()) {
                self.unify(known, ty)?;
            }
        }
        self.leaves.push(types);
        Ok(())
    }

    fn literal(&mut self, id: LiteralId, annotation: Annotation) -> Result<Type> {
        let class = match *self.terms.literal(id) {
            Literal::Char(_) => {
                self.leaves.push(SmallVec::new());
                return Ok(self.store.named(TypeName::CHAR, &[]));
            }
            Literal::Natural(_) => "Num",
            Literal::Fraction(_) => "Fractional",
        };
        let ty = self.fresh();
        self.wanted
            .extend(self.env.find_prelude_type(self.terms, class).map(|class| Predicate { class, ty }));
        self.leaf(SmallVec::from_slice(&[ty]), annotation).map(|()| ty)
    }

    fn constant(&mut self, global: ConstantId, annotation: Annotation) -> Result<Type> {
        let (ty, parameters) = match self.typing.globals.get(&global) {
            _ if global == ConstantId::IF => {
                let (truth, ty) = (self.store.named(BOOL, &[]), self.fresh());
                (self.store.functions(&[truth, ty, ty], ty), SmallVec::new())
            }
            Some(scheme) => self.instance(scheme),
            None => {
                let ty = *self.unknown.entry(global).or_insert_with(|| self.store.variable(0));
                self.outside.push(ty);
                (ty, SmallVec::new())
            }
        };
        self.leaf(parameters, annotation).map(|()| ty)
    }

    pub fn infer(&mut self, term: TermId) -> Result<Type> {
        self.terms.budget.take(NODE_BYTES);
        self.terms.charge(1)?;
        let outer = self.binders.len();
        self.marks += u32::from(self.terms.is_shared(term));
        let ty = deeper(|| self.infer_node(term))?;
        self.binders.truncate(outer);
        if self.terms.is_shared(term) {
            self.marks -= 1;
            let innermost = self.terms.innermost_loose(term)?;
            let binder = innermost
                .and_then(|index| self.binders.iter().rev().nth(index as usize))
                .map(|binder| binder.1);
            let first = *self
                .shared
                .entry((self.terms.shift_down(term, innermost.unwrap_or(0))?, binder))
                .or_insert(ty);
            self.unify(first, ty)?;
        }
        let work = std::mem::take(&mut self.store.work);
        self.terms.charge(work / 8)?;
        self.effort += EFFORT_A_NODE - work as i64;
        if self.effort < 0 { has_no_type("it is too large".into()) } else { Ok(ty) }
    }

    fn infer_node(&mut self, term: TermId) -> Result<Type> {
        Ok(match self.terms.kind(term) {
            Kind::Bound(index) if (index.0 as usize) < self.binders.len() => {
                let (general, ty) = self.binders[self.binders.len() - 1 - index.0 as usize].clone();
                let variables: Vec<_> = general.iter().map(|_| self.fresh()).collect();
                if general.is_empty() { ty } else { self.store.substitute_all(ty, &general, &variables) }
            }
            Kind::Bound(_) | Kind::Free(_) | Kind::Unknown(_) => {
                let ty = self.store.variable(0);
                self.outside.push(ty);
                ty
            }
            Kind::Hole(number) => {
                let (ty, _) = self.instance(&self.given[number as usize]);
                self.store.functions(&[ty], ty)
            }
            Kind::Constant(_, annotation) | Kind::Literal(_, annotation) => {
                let is_withheld = self.withheld.is_some() && annotation != Annotation::NONE;
                let used = if is_withheld { Annotation::NONE } else { annotation };
                let ty = match self.terms.kind(term) {
                    Kind::Literal(id, _) => self.literal(id, used)?,
                    _ => self.constant(self.terms.head_constant(term).unwrap_or(ConstantId::UNIT), used)?,
                };
                if let (true, Some(withheld)) = (is_withheld, &mut self.withheld) {
                    withheld.push((term, self.leaves.len() - 1, self.marks > 0));
                }
                ty
            }
            Kind::Apply(function, argument) => {
                let (whole, argument) = (self.infer(function)?, self.infer(argument)?);
                // An unknown function may be overloaded, so one call says nothing about another.
                if matches!(self.terms.kind(function), Kind::Constant(global, _) if self.env.is_opaque(global))
                {
                    let result = self.fresh();
                    self.outside.extend([argument, result]);
                    self.calls_unknown = true;
                    return Ok(result);
                }
                if let Some((parameter, result)) = self.store.as_function(whole) {
                    return self.unify(argument, parameter).map(|()| result);
                }
                let result = self.fresh();
                let needed = self.store.functions(&[argument], result);
                self.unify(whole, needed).map(|()| result)?
            }
            Kind::Lambda(_, body) => {
                let parameter = self.fresh();
                self.binders.push((Vec::new(), parameter));
                let body = self.infer(body)?;
                self.store.functions(&[parameter], body)
            }
            Kind::Form(shape, parts) => match (&self.terms.shape(shape).layout, self.terms.parts(parts)) {
                (Layout::Let { patterns, .. }, parts) => self.infer_let(patterns, &parts)?,
                (Layout::Case(alternatives), parts) => {
                    let (scrutinee, result, outer) =
                        (self.infer(parts[0])?, self.fresh(), self.binders.len());
                    for (alternative, &body) in std::iter::zip(alternatives, &parts[1..]) {
                        self.pattern(&alternative.pattern, scrutinee)?;
                        self.binders.extend(alternative.falls_through.then_some((Vec::new(), result)));
                        self.infer(body).and_then(|body| self.unify(body, result))?;
                        self.binders.truncate(outer);
                    }
                    result
                }
            },
        })
    }

    /// A binding is general only in the variables that no class constrains, so that each leaf has one type.
    fn infer_let(&mut self, patterns: &[DataPattern], parts: &[TermId]) -> Result<Type> {
        let (outer, wanted) = (self.binders.len(), self.wanted.len());
        self.level += 1;
        let types: Vec<_> = patterns.iter().map(|_| self.fresh()).collect();
        std::iter::zip(patterns, &types).try_for_each(|(pattern, &ty)| self.pattern(pattern, ty))?;
        for (&value, ty) in std::iter::zip(parts, types) {
            self.infer(value).and_then(|value| self.unify(value, ty))?;
        }
        self.level -= 1;
        self.wanted[wanted..].iter().for_each(|predicate| self.store.restrict(predicate.ty, self.level));
        for (general, ty) in &mut self.binders[outer..] {
            *general = self.store.variables_below(&[*ty], self.level);
        }
        self.infer(parts[patterns.len()])
    }

    /// Goes under the pattern's binders.
    fn pattern(&mut self, pattern: &DataPattern, whole: Type) -> Result<()> {
        let mut pending = vec![whole];
        for &item in &pattern.0 {
            let Some(expected) = pending.pop() else { break };
            if matches!(item, PatternItem::Variable | PatternItem::As) {
                self.binders.push((Vec::new(), expected));
            }
            match item {
                PatternItem::Variable => {}
                PatternItem::As | PatternItem::Lazy | PatternItem::Bang => pending.push(expected),
                PatternItem::Literal { id, annotation, .. } => {
                    self.literal(id, annotation).and_then(|ty| self.unify(ty, expected))?
                }
                PatternItem::Constructor(constructor) => {
                    let (mut ty, start) =
                        (self.instance(&self.typing.globals[&constructor]).0, pending.len());
                    while let Some((field, rest)) = self.store.as_function(ty) {
                        pending.insert(start, field);
                        ty = rest;
                    }
                    self.unify(ty, expected)?;
                }
            }
        }
        Ok(())
    }
}
