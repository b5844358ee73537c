//! Declarations of classes and instances.

use super::Resolver;
use super::bindings::{Definition, Left};
use super::type_syntax::Variables;
use crate::diagnostic::{Diagnostic, Span};
use crate::environment::{GlobalKind, Instance, TypeKind};
use crate::error::Result;
use crate::syntax::ast::{self, Assertion, Declaration, Name};
use crate::tree::{Binding, BindingId, Target};
use crate::types::Predicate;
use hashbrown::HashMap;
use squiggol_vm::term::{ConstantId, TypeName};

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
            let results =
                std::iter::successors(Some(scheme.body), |&ty| Some(self.typing.store.as_function(ty)?.1));
            let method = self.declare_value(name, results.count() - 1, None)?;
            self.typing.globals.insert(method, scheme);
            self.env[method].kind = GlobalKind::Method { class, default: None };
            self.env[class].members.push(method);
        }
        Ok(())
    }

    pub(super) fn declare_instance(
        &mut self,
        context: &[Assertion],
        class: Name,
        head: &ast::Type,
        span: Span,
    ) -> Result<(TypeName, TypeName)> {
        let (class, mut variables) = (self.class(class)?, Variables::default());
        let ty = self.any_type(head, &mut variables)?;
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
            .fail();
        }
        variables.is_closed = true;
        let context =
            context.iter().map(|each| self.predicate(each, &mut variables)).collect::<Result<_>>()?;
        let instance = Instance {
            module: self.module,
            span,
            is_derived: false,
            variables: variables.types,
            head: ty,
            context,
            methods: HashMap::new(),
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

    /// The methods that a class or an instance defines.
    pub(super) fn methods(
        &mut self,
        class: TypeName,
        body: &[Declaration],
    ) -> Result<Vec<(ConstantId, BindingId)>> {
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
