//! Declarations of classes and instances.

use super::bindings::{Definition, Left};
use super::type_syntax::Variables;
use super::{Declared, Resolver};
use crate::diagnostic::{Diagnostic, Span};
use crate::environment::{GlobalKind, Instance, TypeKind};
use crate::error::Result;
use crate::syntax::ast::{self, Assertion, Declaration, DeclarationKind, Name};
use crate::tree::{Binding, BindingId, Target};
use crate::types::Predicate;
use hashbrown::HashMap;
use squiggol_vm::term::{ConstantId, TypeName};

/// What GHC's classes have, and ours lack.
const HIDDEN_METHODS: [&str; 8] =
    ["sconcat", "stimes", "readPrec", "readListPrec", "log1p", "expm1", "log1pexp", "log1mexp"];

impl Resolver<'_> {
    pub(super) fn define_class(
        &mut self,
        class: TypeName,
        context: &[Assertion],
        parameter: Name,
        body: &[Declaration],
    ) -> Result<()> {
        let own = Predicate { class, ty: self.env[class].parameters[0] };
        let mut superclasses = Vec::new();
        for assertion in context {
            let superclass = self.predicate(assertion, &mut self.parameters(class, &[parameter]))?.class;
            if self.env.implies(superclass, class) {
                return Diagnostic::new("a class cannot be its own superclass", assertion.class.span)
                    .hint("take this out of the context")
                    .fail();
            }
            superclasses.push(superclass);
        }
        self.env[class].kind = TypeKind::Class(superclasses);
        for (name, signature) in self.gather(body)?.signatures {
            let variables = Variables { is_closed: false, ..self.parameters(class, &[parameter]) };
            let scheme = self.scheme(signature, variables, vec![own])?;
            if !self.typing.store.leaves(&[scheme.body]).contains(&own.ty) {
                return Diagnostic::new(
                    "a method's type must mention the variable of its class",
                    signature.ty.span,
                )
                .note("nothing else could say which instance a call means")
                .hint(format!("add a parameter of the type `{}`", self.text(parameter.symbol)))
                .fail();
            }
            let arity = self.typing.store.results(scheme.body).count() - 1;
            let method = self.declare_value(name, arity, None)?;
            self.typing.globals.insert(method, scheme);
            self.env[method].kind = GlobalKind::Method { class, default: None };
            self.env[class].members.push(method);
        }
        Ok(())
    }

    fn declare_instance(
        &mut self,
        context: &[Assertion],
        class: Name,
        head: &ast::Type,
        span: Span,
    ) -> Result<(TypeName, TypeName)> {
        let (class, mut variables) = (self.class(class)?, Variables::default());
        let ty = self.any_type(head, &mut variables)?;
        if let Some(TypeKind::Abstract(cause)) =
            self.typing.store.head_name(ty).map(|name| &self.env[name].kind)
        {
            return cause.clone().fail();
        }
        let is_plain = !head.head_is_variable
            && matches!(self.env[self.type_name(head.head)?].kind, TypeKind::Data)
            && variables.types.len() == head.arguments.len()
            && head.arguments.iter().all(|each| each.head_is_variable && each.arguments.is_empty());
        if !is_plain {
            return Diagnostic::new(
                "an instance is for a type constructor applied to distinct variables",
                head.span,
            )
            .hint("declare it for the general type, as in `[a]`, or wrap this type in a `newtype`")
            .beyond_subset()
            .fail();
        }
        variables.is_closed = true;
        let context =
            context.iter().map(|each| self.predicate(each, &mut variables)).collect::<Result<_>>()?;
        let instance = Instance {
            module: self.module,
            span,
            is_derived: false,
            unread: None,
            variables: variables.types,
            head: ty,
            context,
            methods: HashMap::new(),
            deferred: None,
        };
        let key = (class, self.type_name(head.head)?);
        self.add_instance(key, instance).map(|()| key)
    }

    pub(super) fn add_instance(&mut self, key: (TypeName, TypeName), instance: Instance) -> Result<()> {
        if let Some(first) = self.env.instances.get(&key) {
            let [class, ty] = [key.0, key.1].map(|each| self.text(self.env[each].name));
            return super::two_instances(class, ty, instance.span, first.span).fail();
        }
        self.env.instances.insert(key, instance);
        Ok(())
    }

    /// The bodies of classes and instances, and the derived ones.
    pub(super) fn classes_and_instances(
        &mut self,
        declarations: &[Declaration],
        types: &[Option<TypeName>],
        declared: &mut Declared,
    ) -> Result<()> {
        let mut derived = Vec::new();
        for (&Declaration { ref kind, span }, &ty) in std::iter::zip(declarations, types) {
            match (kind, ty) {
                (DeclarationKind::Class { .. }, Some(class)) if self.is_library() => {
                    self.env.deferred_defaults.insert(class, span);
                }
                (DeclarationKind::Class { body, .. }, Some(class)) => {
                    self.define_defaults(class, body, span, declared)?
                }
                (DeclarationKind::Instance { context, class, head, body }, _) => {
                    match self.part(span, false, |this| {
                        this.declare_instance(context, *class, head, class.span.to(head.span))
                    })? {
                        Ok(key) if self.is_library() => {
                            self.env.instances.entry(key).and_modify(|each| each.deferred = Some(span));
                        }
                        Ok(key) => self.define_instance(key, body, span, declared)?,
                        Err(cause) => self.note_instance(vec![class.symbol, head.head.symbol], cause),
                    }
                }
                (DeclarationKind::Data(data), Some(ty)) => derived.extend(self.derive_all(data, ty)?),
                _ => {}
            }
        }
        self.infer_contexts(&mut derived)?;
        declared.instances.extend(derived.into_iter().map(|key| (key, self.env.instances[&key].span)));
        Ok(())
    }

    pub(super) fn define_defaults(
        &mut self,
        class: TypeName,
        body: &[Declaration],
        span: Span,
        declared: &mut Declared,
    ) -> Result<()> {
        match self.part(span, false, |this| this.methods(class, body))? {
            Ok(defaults) => {
                for (method, binding) in defaults {
                    self.env[method].kind = GlobalKind::Method { class, default: Some(binding) };
                    declared.defaults.push((method, binding));
                }
            }
            Err(cause) => self.env[class]
                .members
                .clone()
                .into_iter()
                .for_each(|each| self.env.make_unread(each, &cause)),
        }
        Ok(())
    }

    pub(super) fn define_instance(
        &mut self,
        key: (TypeName, TypeName),
        body: &[Declaration],
        span: Span,
        declared: &mut Declared,
    ) -> Result<()> {
        let methods = self.part(span, false, |this| this.methods(key.0, body))?;
        declared.instances.extend(methods.is_ok().then_some((key, span)));
        self.env.instances.entry(key).and_modify(|instance| match methods {
            Ok(methods) => instance.methods.extend(methods),
            Err(cause) => instance.unread = Some(cause),
        });
        Ok(())
    }

    /// The methods that a class or an instance defines.
    fn methods(&mut self, class: TypeName, body: &[Declaration]) -> Result<Vec<(ConstantId, BindingId)>> {
        let definitions = self.gather(body)?.definitions;
        let name =
            |definition: &Definition| if let Left::Name(name) = definition.left { Some(name) } else { None };
        self.require_distinct("definitions", definitions.iter().filter_map(name))?;
        let mut methods = Vec::new();
        for (definition, name) in definitions.iter().filter_map(|each| Some((each, name(each)?))) {
            let members = self.env[class].members.iter().copied();
            let Some(method) = members.clone().find(|&member| self.env[member].name == name.symbol) else {
                let known: Vec<_> = members.map(|member| self.text(self.env[member].name)).collect();
                let title = format!(
                    "`{}` is no method of `{}`",
                    self.text(name.symbol),
                    self.text(self.env[class].name)
                );
                return Diagnostic::new(title, name.span)
                    .beyond_subset_if(
                        self.env[class].module != Some(self.module)
                            && HIDDEN_METHODS.contains(&self.text(name.symbol)),
                    )
                    .note(format!("its methods are {}", crate::error::listed(&known)))
                    .hint("define a helper at the top level, or in a `where`")
                    .fail();
            };
            let binding = Binding {
                target: Target::Global(method),
                clauses: self.clauses(definition)?,
                span: definition.span,
            };
            methods.push((method, self.tree.add_binding(binding)));
        }
        Ok(methods)
    }
}
