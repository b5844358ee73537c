//! The top level of a module: first everything is declared, and then the bodies are resolved.

use super::bindings::{Definition, Gathered, Left};
use super::data::Synonym;
use super::pattern::Bound;
use super::{Exports, Rank, Resolver, defined_twice};
use crate::diagnostic::{Diagnostic, Span};
use crate::environment::{GlobalKind, Origin, Replacement, TypeKind};
use crate::error::Result;
use crate::syntax::Dialect;
use crate::syntax::ast::{self, Declaration, DeclarationKind, Effect, Name};
use crate::tree::{Binding, BindingId, Clause, ExprKind, Target};
use squiggol_vm::term::{Constant, ConstantId, Constructor, TypeName};

/// What a module has for type inference to check.
#[derive(Default)]
pub struct Declared {
    pub functions: Vec<(ConstantId, BindingId)>,
    pub defaults: Vec<(ConstantId, BindingId)>,
    /// By class and type, each with its place.
    pub instances: Vec<((TypeName, TypeName), Span)>,
}

/// A library function with this before its name runs in the place of the one without.
const TWIN_PREFIX: &str = "fast'";

impl Resolver<'_> {
    pub fn module(&mut self, header: Option<&ast::Header>, declarations: &[Declaration]) -> Result<Declared> {
        let first_new = (self.terms.next_constant().0, self.env.types.len() as u32);
        let (unparsed, mut declared) = (self.note_unparsed(declarations), Declared::default());
        let mut types = self.declare_types(declarations)?;
        let is_parsed = |each: &&Declaration| !matches!(each.kind, DeclarationKind::Equation(name, ..) if unparsed.contains_key(&name.symbol));
        let mut gathered = self.gather(declarations.iter().filter(is_parsed))?;
        for (declaration, ty) in std::iter::zip(declarations, &mut types) {
            self.declare_members(declaration, ty, &mut gathered, &mut declared)?;
        }
        let algebras = self.algebras(declarations, &types);
        algebras.iter().try_for_each(|&(ty, span)| self.define_functor(ty, span))?;
        algebras.iter().try_for_each(|&(ty, span)| self.define_schemes(ty, span))?;
        let mut definitions = Vec::new();
        for definition in &gathered.definitions {
            let globals = self.part(definition.span, true, |this| this.declare_definition(definition))?;
            definitions.extend(globals.map(|globals| (definition, globals)));
        }
        self.declare_unparsed(declarations, &unparsed)?;
        self.describe(&gathered)?;
        for (definition, globals) in definitions {
            if self.is_library() {
                self.defer(definition, &globals)?;
                continue;
            }
            let cause =
                |&global: &ConstantId| self.env.why_unread(global).or(unparsed.get(&self.env[global].name));
            let earlier = globals.iter().find_map(cause).cloned();
            let define =
                |this: &mut Self| earlier.map_or_else(|| this.define(definition, &globals), Diagnostic::fail);
            match self.part(definition.span, false, define)? {
                Ok(functions) => declared.functions.extend(functions),
                Err(cause) => globals.iter().for_each(|&global| self.env.make_unread(global, &cause)),
            }
        }
        self.classes_and_instances(declarations, &types, &mut declared)?;
        self.note_overlap();
        self.replacements(declarations)?;
        self.env[self.module].exports = match header.and_then(|header| header.exports.as_ref()) {
            Some(items) => self.exports(items)?,
            None => self.everything(first_new),
        };
        self.env[self.module].values = first_new.0..self.terms.next_constant().0;
        self.env[self.module].types = first_new.1..self.env.types.len() as u32;
        Ok(declared)
    }

    /// Constructors, selectors, methods and primitives. A type whose members are unread is forgotten.
    fn declare_members<'s>(
        &mut self,
        Declaration { kind, span }: &'s Declaration,
        own: &mut Option<TypeName>,
        gathered: &mut Gathered<'s>,
        declared: &mut Declared,
    ) -> Result<()> {
        match (kind, *own) {
            (DeclarationKind::Data(data), Some(ty)) => {
                match self.part(*span, true, |this| this.define_data(ty, data))? {
                    Ok(()) => declared.functions.extend(self.define_selectors(ty, data)?),
                    Err(cause) if self.env[ty].members.is_empty() && self.algebra_span(data).is_none() => {
                        (self.env[ty].kind, *own) = (TypeKind::Abstract(cause), None)
                    }
                    Err(cause) => return cause.fail(),
                }
            }
            (DeclarationKind::Class { context, parameter, body, .. }, Some(class)) => {
                match self.part(*span, true, |this| this.define_class(class, context, *parameter, body))? {
                    Ok(()) => gathered.fixities.extend(self.gather(body)?.fixities),
                    Err(cause) => {
                        for method in self.env[class].members.clone() {
                            self.typing.globals.remove(&method);
                            self.env.make_unread(method, &cause);
                        }
                        (self.env[class].kind, *own) = (TypeKind::Unread(cause), None);
                    }
                }
            }
            (DeclarationKind::Primitive(name, ty, _), _) if self.is_library() => {
                self.declare_primitive(*name, ty)?
            }
            (DeclarationKind::Primitive(name, ty, effect), _) => self.declare_foreign(*name, ty, *effect)?,
            (DeclarationKind::Default(types), _) => {
                let defaults =
                    self.part(*span, false, |this| types.iter().map(|ty| this.default_type(ty)).collect())?;
                self.env.defaults.insert(span.file, defaults.unwrap_or_default());
            }
            _ => {}
        }
        Ok(())
    }

    /// Gives the functions their fixities and signatures.
    fn describe(&mut self, gathered: &Gathered) -> Result<()> {
        for &(name, fixity) in &gathered.fixities {
            let find = |this: &mut Self| {
                Ok(this.own_value(name).ok_or_else(|| this.lacks_definition("fixity", name))?)
            };
            if let Ok(global) = self.part(name.span, false, find)? {
                self.env[global].fixity = Some(fixity);
            }
        }
        for &(name, ty) in &gathered.signatures {
            let global = self.own_value(name).filter(|&global| !self.typing.globals.contains_key(&global));
            let scheme = self.part(name.span, false, |this| match global {
                Some(_) => this.signature(ty),
                None => this.lacks_definition("signature", name).fail(),
            })?;
            match (global, scheme) {
                (Some(global), Ok(scheme)) => _ = self.typing.globals.insert(global, scheme),
                (Some(global), Err(cause)) => self.env.make_unread(global, &cause),
                (None, _) => {}
            }
        }
        Ok(())
    }

    fn exports(&mut self, items: &[ast::Item]) -> Result<Exports> {
        let mut exports = Exports::default();
        for item in items {
            let outcome = self.scope().export(self.env, item, &mut exports).map_or(Ok(()), |missing| {
                let error = Diagnostic::new(
                    format!("`{}` is exported, but not defined", self.text(missing.symbol)),
                    missing.span,
                );
                let is_type = !matches!(item.kind, ast::ItemKind::Value);
                self.blame(missing, is_type, error.hint("define it, or take it out of the list")).fail()
            });
            // To export a name settles nothing about its type.
            _ = self.env.recover(self.module, Span { end: item.span.start, ..item.span }, false, outcome)?;
        }
        exports.types.retain(|&ty| self.env[ty].module.is_none() || self.env[ty].span.is_some());
        exports.tidy();
        Ok(exports)
    }

    fn everything(&self, (first_value, first_type): (u32, u32)) -> Exports {
        let values =
            (0..=ConstantId::NEGATE.0).chain(first_value..self.terms.next_constant().0).map(ConstantId);
        let values = values
            .filter(|&each| self.env[each].module == Some(self.module) && self.env[each].span.is_some());
        Exports {
            values: values.collect(),
            types: (first_type..self.env.types.len() as u32)
                .map(TypeName)
                .filter(|&each| self.env[each].span.is_some())
                .collect(),
        }
    }

    /// Gives the type or class of each declaration that has one.
    fn declare_types(&mut self, declarations: &[Declaration]) -> Result<Vec<Option<TypeName>>> {
        let (mut types, mut synonyms) = (Vec::new(), Vec::new());
        for declaration in declarations {
            types.push(match &declaration.kind {
                DeclarationKind::Data(data) => {
                    Some(self.declare_type(data.name, &data.parameters, TypeKind::Data)?)
                }
                DeclarationKind::Class { name, parameter, .. } => {
                    Some(self.declare_type(*name, &[*parameter], TypeKind::Class(Vec::new()))?)
                }
                DeclarationKind::Synonym { name, parameters, body } => {
                    let ty = self.declare_type(*name, parameters, TypeKind::Synonym(None))?;
                    synonyms.push(Synonym { ty, parameters, body });
                    Some(ty)
                }
                _ => None,
            });
        }
        self.algebras(declarations, &types)
            .into_iter()
            .try_for_each(|(ty, span)| self.declare_functor(ty, span))?;
        self.define_synonyms(&synonyms).map(|()| types)
    }

    /// The types that derive `Algebra`, each with the place that says so.
    fn algebras(&self, declarations: &[Declaration], types: &[Option<TypeName>]) -> Vec<(TypeName, Span)> {
        let algebra = |(declaration, &ty): (&Declaration, &Option<_>)| match &declaration.kind {
            DeclarationKind::Data(data) => ty.zip(self.algebra_span(data)),
            _ => None,
        };
        std::iter::zip(declarations, types).filter_map(algebra).collect()
    }

    fn own_rank(&self) -> Rank {
        if self.env[self.module].dialect == Dialect::Meta { Rank::Hiding } else { Rank::Own }
    }

    pub(super) fn publish_type(&mut self, name: Name, ty: TypeName) -> Result<()> {
        let (qualifier, rank) = (Some(self.env[self.module].name), self.own_rank());
        if let Some(first) =
            self.scope().types.get(qualifier, name.symbol).and_then(|entry| self.env[entry.item].span)
        {
            return defined_twice("declarations", self.text(name.symbol), name.span, first).fail();
        }
        for qualifier in [None, qualifier] {
            self.env[self.module].scope.types.add(qualifier, name.symbol, ty, rank);
        }
        if self.env[self.module].origin == Origin::Prelude {
            self.env.prelude_types.insert(name.symbol, ty);
        }
        Ok(())
    }

    pub(super) fn own_value(&self, name: Name) -> Option<ConstantId> {
        let entry = self.scope().values.get(Some(self.env[self.module].name), name.symbol)?;
        [Some(entry.item), entry.rival]
            .into_iter()
            .flatten()
            .find(|&each| self.env[each].module == Some(self.module))
    }

    pub(super) fn declare_value(
        &mut self,
        name: Name,
        arity: usize,
        constructor: Option<Constructor>,
    ) -> Result<ConstantId> {
        self.require_new_value(name)?;
        // The machine knows a few names before the library declares them.
        let is_awaited = |&id: &ConstantId| {
            self.env[id].name == name.symbol && matches!(self.env[id].kind, GlobalKind::Opaque)
        };
        let awaited = (ConstantId::EXHAUSTED.0..ConstantId::UNIT.0)
            .chain([ConstantId::NEGATE.0])
            .map(ConstantId)
            .find(is_awaited);
        let constant = Constant { name: name.symbol, arity: arity as u32, constructor };
        let is_meta = self.env[self.module].dialect == Dialect::Meta;
        let id = awaited
            .filter(|&id| self.is_library() && (is_meta || id == ConstantId::NEGATE))
            .unwrap_or_else(|| self.env.add_global(self.terms, constant));
        self.publish_value(name, id);
        Ok(id)
    }

    pub(super) fn require_new_value(&self, name: Name) -> Result<()> {
        let first = self.own_value(name).and_then(|first| self.env[first].span);
        first.map_or(Ok(()), |first| {
            defined_twice("definitions", self.text(name.symbol), name.span, first).fail()
        })
    }

    pub(super) fn publish_value(&mut self, name: Name, id: ConstantId) {
        (self.env[id].module, self.env[id].span) = (Some(self.module), Some(name.span));
        let rank = self.own_rank();
        for qualifier in [None, Some(self.env[self.module].name)] {
            self.env[self.module].scope.values.add(qualifier, name.symbol, id, rank);
        }
        if self.env[self.module].origin == Origin::Prelude {
            self.env.prelude_values.insert(name.symbol, id);
        }
    }

    fn declare_primitive(&mut self, name: Name, ty: &ast::Qualified) -> Result<()> {
        let arity = crate::lower::primitive_arity(self.text(name.symbol));
        let arity = arity.ok_or_else(|| Diagnostic::new("the machine has no such primitive", name.span))?;
        let (global, scheme) = (self.declare_value(name, arity, None)?, self.signature(ty)?);
        self.typing.globals.insert(global, scheme);
        self.env[global].kind = GlobalKind::Primitive;
        Ok(())
    }

    fn declare_foreign(&mut self, name: Name, ty: &ast::Qualified, effect: Effect) -> Result<()> {
        let scheme = self.signature(ty)?;
        let arity = self.typing.store.results(scheme.body).count() - 1;
        if arity == 0 && effect != Effect::Pure {
            return Diagnostic::new(
                format!("`{}` has an effect, and so must be a function", self.text(name.symbol)),
                ty.ty.span,
            )
            .note("a name by itself is a value, which calculations copy and drop")
            .hint("give it a parameter of type `()`")
            .fail();
        }
        let global = self.declare_value(name, arity, None)?;
        self.typing.globals.insert(global, scheme);
        self.env[global].kind = GlobalKind::Foreign(effect);
        self.env.has_foreign_primitives = true;
        self.terms.has_effects |= effect != Effect::Pure;
        Ok(())
    }

    /// A function's global; or, for a pattern, a nameless one for the whole and one for each variable.
    fn declare_definition(&mut self, definition: &Definition) -> Result<Vec<ConstantId>> {
        match definition.left {
            Left::Name(name) => Ok(vec![self.declare_value(name, definition.equations[0].0.len(), None)?]),
            Left::Pattern(pattern) => {
                let whole = self.env.add_global(
                    self.terms,
                    Constant { name: self.terms.anonymous, arity: 0, constructor: None },
                );
                self.env[whole].module = Some(self.module);
                let (mut globals, mut bound) = (vec![whole], Bound::default());
                self.data_pattern(pattern, &mut bound)?;
                for local in bound.variables {
                    let name =
                        Name { qualifier: None, symbol: self.tree[local].name, span: self.tree[local].span };
                    globals.push(self.declare_value(name, 0, None)?);
                }
                Ok(globals)
            }
        }
    }

    pub(super) fn define(
        &mut self,
        definition: &Definition,
        globals: &[ConstantId],
    ) -> Result<Vec<(ConstantId, BindingId)>> {
        let (span, mut functions) = (definition.span, Vec::new());
        for (n, &global) in globals.iter().enumerate() {
            let clauses = match definition.left {
                Left::Pattern(pattern) if n > 0 => {
                    let mut bound = Bound::default();
                    let pattern = self.data_pattern(pattern, &mut bound)?;
                    self.tree[bound.variables[n - 1]].uses = 1;
                    let part = self.tree.expr(ExprKind::Local(bound.variables[n - 1]), span);
                    let whole = self.tree.expr(ExprKind::Global(globals[0]), span);
                    let body = self
                        .tree
                        .expr(ExprKind::Case(whole, vec![Clause::plain(vec![pattern], part, span)]), span);
                    vec![Clause::plain(Vec::new(), body, span)]
                }
                _ => self.clauses(definition)?,
            };
            let binding = self.tree.add_binding(Binding { target: Target::Global(global), clauses, span });
            let twin =
                self.is_library().then(|| format!("{TWIN_PREFIX}{}", self.text(self.env[global].name)));
            let twin = twin.and_then(|twin| {
                self.own_value(Name { qualifier: None, symbol: self.terms.symbols.find(&twin)?, span })
            });
            self.env[global].kind = GlobalKind::Function { binding, is_recursive: false, twin };
            functions.push((global, binding));
        }
        Ok(functions)
    }

    fn replacements(&mut self, declarations: &[Declaration]) -> Result<()> {
        for declaration in declarations {
            let DeclarationKind::Replacement(name, calculation) = &declaration.kind else { continue };
            if let Some(cause) = self.own_value(*name).and_then(|global| self.env.why_unread(global)) {
                return cause.clone().related(declaration.span, "this needs the definition").fail();
            }
            let is_function = |&global: &ConstantId| {
                let whole = self.env.binding(global).map(|binding| self.tree[binding].span);
                let is_equation = |each: &Declaration| {
                    Some(each.span.start) == whole.map(|span| span.start)
                        && matches!(each.kind, DeclarationKind::Equation(..))
                };
                declarations.iter().any(is_equation)
            };
            let Some(target) = self.own_value(*name).filter(is_function) else {
                return Diagnostic::new(
                    format!("`{}` is no function that this file defines", self.text(name.symbol)),
                    name.span,
                )
                .hint("left of `==>` goes the function to replace, defined here by equations; right of it, the calculation")
                .fail();
            };
            let (calculation, span) = (self.expr(calculation)?, declaration.span);
            self.env[self.module].replacements.push(Replacement {
                target,
                calculation,
                takes_definition: false,
                span,
            });
        }
        Ok(())
    }
}
