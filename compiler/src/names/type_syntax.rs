//! Types and signatures. Synonyms are expanded here.

use super::Resolver;
use crate::deeper;
use crate::diagnostic::Diagnostic;
use crate::environment::{FUNCTION, LIST, TypeKind, UNIT, tuple_type};
use crate::error::{Result, counted};
use crate::syntax::ast::{self, Assertion, Name};
use crate::types::{Node, Predicate, Scheme, Type};
use squiggol_vm::symbol::Symbol;
use squiggol_vm::term::TypeName;
use std::sync::Arc;

/// The type variables in scope.
#[derive(Default)]
pub(super) struct Variables {
    pub names: Vec<Symbol>,
    pub types: Vec<Type>,
    /// Whether a new name is an error, as it is in a data type.
    pub is_closed: bool,
}

impl Resolver<'_> {
    pub fn signature(&mut self, signature: &ast::Qualified) -> Result<Arc<Scheme>> {
        self.scheme(signature, Variables::default(), Vec::new())
    }

    /// Starts from the variable and the predicate of a method's class, if there is one.
    pub(super) fn scheme(
        &mut self,
        signature: &ast::Qualified,
        mut variables: Variables,
        mut context: Vec<Predicate>,
    ) -> Result<Arc<Scheme>> {
        let body = self.proper_type(&signature.ty, &mut variables)?;
        variables.is_closed = true;
        for assertion in &signature.context {
            context.push(self.predicate(assertion, &mut variables)?);
        }
        Ok(self.typing.store.scheme(variables.types, context, body))
    }

    pub(super) fn predicate(
        &mut self,
        assertion: &Assertion,
        variables: &mut Variables,
    ) -> Result<Predicate> {
        if !assertion.ty.head_is_variable {
            return Diagnostic::new("a context constrains only type variables", assertion.ty.span)
                .hint("constrain the variables inside this type instead, or leave the constraint out")
                .beyond_subset()
                .fail();
        }
        Ok(Predicate { class: self.class(assertion.class)?, ty: self.any_type(&assertion.ty, variables)? })
    }

    pub(super) fn class(&self, name: Name) -> Result<TypeName> {
        let class = self.type_name(name)?;
        if let TypeKind::Abstract(cause) | TypeKind::Unread(cause) = &self.env[class].kind {
            return cause.clone().fail();
        }
        if !matches!(self.env[class].kind, TypeKind::Class(_)) {
            return Diagnostic::new(
                format!("`{}` is a type, not a class", self.text(name.symbol)),
                name.span,
            )
            .hint("a function's type is written with `->`; `=>` follows a class")
            .fail();
        }
        Ok(class)
    }

    pub(super) fn type_name(&self, name: Name) -> Result<TypeName> {
        let (types, text) = (&self.scope().types, self.text(name.symbol));
        match (types.get(name.qualifier, name.symbol), text) {
            (Some(entry), _) => match entry.rival {
                Some(rival) => {
                    self.ambiguous(name, [entry.item, rival].map(|each| self.env[each].module)).fail()
                }
                None => Ok(entry.item),
            },
            (_, "[]") => Ok(LIST),
            (_, "->") => Ok(FUNCTION),
            (_, "()") => Ok(UNIT),
            _ if text.starts_with("(,") => {
                self.tuple(text.len() - 1, name.span).map(|_| tuple_type(text.len() - 1))
            }
            _ => {
                let hint = match text {
                    "Code" => Some("`Code` comes from `Calc`, which a .ccp file imports".into()),
                    _ => self.guess(text, types.names(name.qualifier).map(|each| self.text(each))),
                };
                let error = Diagnostic::new(format!("the type or class `{text}` is not in scope"), name.span)
                    .label("unknown name")
                    .hint(hint.unwrap_or(
                        "declare it, or import it; a type variable starts with a small letter".into(),
                    ));
                self.blame(name, true, error).fail()
            }
        }
    }

    /// An entry of a `default` declaration.
    pub(super) fn default_type(&mut self, ty: &ast::Type) -> Result<TypeName> {
        let resolved = self.proper_type(ty, &mut Variables { is_closed: true, ..Variables::default() })?;
        match self.typing.store.node(resolved) {
            Node::Named(name) if matches!(self.env[name].kind, TypeKind::Data) => Ok(name),
            _ => Diagnostic::new("a default must be a known type with no arguments", ty.span)
                .hint("annotate the numbers that have this type")
                .beyond_subset()
                .fail(),
        }
    }

    /// A type that values can have: its constructor has all its arguments.
    pub(super) fn proper_type(&mut self, ty: &ast::Type, variables: &mut Variables) -> Result<Type> {
        deeper(|| self.type_node(ty, variables, true))
    }

    pub(super) fn any_type(&mut self, ty: &ast::Type, variables: &mut Variables) -> Result<Type> {
        deeper(|| self.type_node(ty, variables, false))
    }

    fn type_node(&mut self, ty: &ast::Type, variables: &mut Variables, is_proper: bool) -> Result<Type> {
        if !ty.head_is_variable {
            self.assume_type(ty.head);
        }
        let name = (!ty.head_is_variable).then(|| self.type_name(ty.head)).transpose()?;
        let head = match name {
            Some(name) => self.typing.store.named(name, &[]),
            None => self.type_variable(ty.head, variables)?,
        };
        let is_built_in = name.is_some_and(|name| self.env[name].module.is_none());
        let arguments =
            ty.arguments.iter().map(|each| deeper(|| self.type_node(each, variables, is_built_in)));
        let arguments = arguments.collect::<Result<Vec<_>>>()?;
        let Some(info) = name.map(|name| &self.env[name]) else {
            return Ok(self.typing.store.apply(head, &arguments));
        };
        let (text, arity, given) =
            (self.terms.symbols.text(info.name), info.parameters.len(), arguments.len());
        match info.kind {
            TypeKind::Class(_) => Diagnostic::new(format!("`{text}` is a class, not a type"), ty.head.span)
                .hint(format!("use a type variable with a context, as in `{text} a => a`"))
                .fail(),
            TypeKind::Unread(ref cause) => cause.clone().fail(),
            TypeKind::Abstract(_) => Ok(self.typing.store.apply(head, &arguments)),
            TypeKind::Synonym(Some(body)) if given >= arity => {
                let body = self.typing.store.substitute_all(body, &info.parameters, &arguments);
                Ok(self.typing.store.apply(body, &arguments[arity..]))
            }
            TypeKind::Data if given == arity || given < arity && !is_proper => {
                Ok(self.typing.store.apply(head, &arguments))
            }
            _ => Diagnostic::new(
                format!("`{text}` takes {}, but has {given} here", counted(arity, "type argument")),
                ty.span,
            )
            .hint(format!(
                "write it as `({text}{})`",
                ('a'..='z').take(arity).map(|each| format!(" {each}")).collect::<String>()
            ))
            .fail(),
        }
    }

    pub(super) fn type_variable(&mut self, name: Name, variables: &mut Variables) -> Result<Type> {
        if let Some(position) = variables.names.iter().position(|&each| each == name.symbol) {
            return Ok(variables.types[position]);
        }
        if variables.is_closed {
            return Diagnostic::new(
                format!("the type variable `{}` is not in scope", self.text(name.symbol)),
                name.span,
            )
            .hint("make it a parameter of the type that is being declared, or use it in the type after `=>`")
            .fail();
        }
        variables.names.push(name.symbol);
        variables.types.push(self.typing.store.rigid(Some(name.symbol)));
        Ok(variables.types[variables.types.len() - 1])
    }
}
