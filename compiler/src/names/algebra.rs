//! `deriving Algebra`: puts the names of a type's algebra in scope.

use super::Resolver;
use crate::algebra::{Generator, Scheme};
use crate::diagnostic::{Diagnostic, Span};
use crate::error::Result;
use crate::syntax::Dialect;
use crate::syntax::ast::{Data, Name};
use squiggol_vm::symbol::Symbols;
use squiggol_vm::term::{ConstantId, TypeName};

pub fn is_algebra(symbols: &Symbols, class: Name) -> bool {
    class.qualifier.is_none() && symbols.text(class.symbol) == "Algebra"
}

impl Resolver<'_> {
    /// The place of `Algebra` in the declaration's `deriving`.
    pub(super) fn algebra_span(&self, data: &Data) -> Option<Span> {
        data.deriving.iter().find(|&&class| is_algebra(&self.terms.symbols, class)).map(|class| class.span)
    }

    fn generator(&mut self, span: Span) -> Generator<'_> {
        Generator {
            env: self.env,
            tree: self.tree,
            typing: self.typing,
            terms: self.terms,
            module: self.module,
            span,
        }
    }

    pub(super) fn declare_functor(&mut self, ty: TypeName, span: Span) -> Result<()> {
        if self.env[self.module].dialect == Dialect::Haskell {
            return Diagnostic::new("plain Haskell cannot derive `Algebra`", span)
                .hint("name the file `.ccp`")
                .fail();
        }
        let functor = self.generator(span).declare_functor(ty);
        self.env[functor].span = Some(span);
        self.publish_type(Name { qualifier: None, symbol: self.env[functor].name, span }, functor)
    }

    /// The constructors of the base functor.
    pub(super) fn define_functor(&mut self, ty: TypeName, span: Span) -> Result<()> {
        let refusal = Diagnostic::new(format!("`{}` has no algebra", self.text(self.env[ty].name)), span);
        if self.env[ty].members.is_empty() {
            return refusal.label("it has no constructors").hint("take `Algebra` out of the list").fail();
        }
        if let Some(constructor) = self.generator(span).irregular_constructor(ty) {
            return refusal
                .related(self.env[constructor].span.unwrap_or(span), "the type does not recur regularly here")
                .note("it must recur at its own parameters, and not left of `->` or under a type variable")
                .hint("take `Algebra` out of the list")
                .fail();
        }
        let functor = self.generator(span).functor(ty);
        self.env[functor]
            .members
            .clone()
            .into_iter()
            .try_for_each(|constructor| self.publish(constructor, span))
    }

    pub(super) fn define_schemes(&mut self, ty: TypeName, span: Span) -> Result<()> {
        self.env.algebras.declared.insert(ty);
        for scheme in Scheme::ALL {
            if let Some(global) = self.generator(span).scheme(ty, scheme)? {
                self.publish(global, span)?;
            }
        }
        Ok(())
    }

    fn publish(&mut self, global: ConstantId, span: Span) -> Result<()> {
        let name = Name { qualifier: None, symbol: self.env[global].name, span };
        self.require_new_value(name).map(|()| self.publish_value(name, global))
    }
}
