//! Types and contexts.

use super::Parser;
use super::errors::unsupported;
use super::names::binder;
use crate::deeper;
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::syntax::ast::{Assertion, Name, Qualified, Type};
use crate::syntax::token::{Bracket, Kind};
use std::mem::take;

impl Parser<'_> {
    pub fn lone_type(&mut self) -> Result<Qualified> {
        let ty = self.qualified_type()?;
        if self.at(Kind::End) { Ok(ty) } else { Err(self.leftover("the end of the type")) }
    }

    pub(super) fn qualified_type(&mut self) -> Result<Qualified> {
        if self.at_name("forall")
            && let Some(dot) = self.end_of_forall()
        {
            self.position = dot + 1;
        }
        // A context reads as a type until `=>` shows what it was.
        let mut ty = self.function_type()?;
        if !self.eat(Kind::DoubleArrow) {
            return Ok(Qualified { context: Vec::new(), ty });
        }
        let is_tuple = self.symbols.text(ty.head.symbol).starts_with('(');
        let parts = if is_tuple { take(&mut ty.arguments) } else { vec![ty] };
        let context = parts.into_iter().map(assertion).collect::<Result<_>>()?;
        Ok(Qualified { context, ty: self.plain_type()? })
    }

    /// The position of the dot, if only plain variables come before it.
    fn end_of_forall(&self) -> Option<usize> {
        let dot = (self.position..).find(|&at| self.kind_at(at) != Kind::Variable)?;
        (self.spelling(self.tokens[dot]) == ".").then_some(dot)
    }

    /// A type where no context may stand.
    pub(super) fn plain_type(&mut self) -> Result<Type> {
        let ty = self.function_type()?;
        if self.at(Kind::DoubleArrow) {
            let hint = "a signature has one context, at its start, as in `(Eq a, Show a) => a -> String`";
            return Err(unsupported("contexts inside types", self.current().span, hint));
        }
        Ok(ty)
    }

    pub(super) fn applied_type(&mut self) -> Result<Type> {
        let mut ty = self.atomic_type()?;
        while self.at_atomic_type() {
            ty.arguments.push(self.atomic_type()?);
        }
        ty.span = self.since(ty.span);
        Ok(ty)
    }

    pub(super) fn at_atomic_type(&self) -> bool {
        matches!(
            self.peek(),
            Kind::Variable | Kind::Constructor | Kind::Open(Bracket::Round | Bracket::Square)
        )
    }

    pub(super) fn atomic_type(&mut self) -> Result<Type> {
        self.refuse_forall()?;
        let start = self.current().span;
        if let Some(name) = self.built_in_constructor() {
            return Ok(apply(name, Vec::new(), name.span));
        }
        match self.peek() {
            Kind::Variable => Ok(Type {
                head: binder(self.name())?,
                head_is_variable: true,
                arguments: Vec::new(),
                span: start,
            }),
            Kind::Constructor => Ok(apply(self.name(), Vec::new(), start)),
            _ if self.at_parenthesised(Kind::RightArrow) => {
                Ok(apply(self.prefix_name(), Vec::new(), self.since(start)))
            }
            Kind::Open(Bracket::Round) => self.parenthesised_type(),
            Kind::Open(Bracket::Square) => {
                let opening = self.advance();
                let item = self.plain_type()?;
                self.close(Bracket::Square, opening)?;
                let span = self.since(start);
                Ok(apply(self.unqualified_name("[]", span), vec![item], span))
            }
            Kind::Open(Bracket::Quote | Bracket::Angle) => {
                Err(self.unexpected("a type", "the type of code is written `Code t`"))
            }
            Kind::Underscore => Err(unsupported("wildcards in types", start, "write the type out")),
            _ => Err(self.unexpected("a type", "types look like `Int`, `[a]`, `(a, b)` and `a -> Maybe b`")),
        }
    }

    pub(super) fn refuse_forall(&self) -> Result<()> {
        if !self.at_name("forall") && !self.at_name("∀") {
            return Ok(());
        }
        let hint = "leave it out: the variables of a signature already stand for all types";
        Err(unsupported("inner or kinded `forall`s", self.current().span, hint))
    }

    fn function_type(&mut self) -> Result<Type> {
        deeper(|| {
            let argument = self.applied_type()?;
            if matches!(self.peek(), Kind::ConstructorOperator | Kind::Tilde | Kind::Backtick) {
                return Err(unsupported("type operators", self.current().span, "use a type with a name"));
            }
            if !self.at(Kind::RightArrow) {
                return Ok(argument);
            }
            let span = self.advance().span;
            let arrow = self.unqualified_name("->", span);
            let result = self.plain_type()?;
            let span = self.since(argument.span);
            Ok(apply(arrow, vec![argument, result], span))
        })
    }

    fn parenthesised_type(&mut self) -> Result<Type> {
        let start = self.current().span;
        let components = self.bracketed(Bracket::Round, |parser| {
            let component = parser.plain_type()?;
            if parser.at(Kind::DoubleColon) {
                return Err(unsupported("kind signatures", parser.current().span, "leave the kind out"));
            }
            Ok(component)
        })?;
        let span = self.since(start);
        Ok(match <[Type; 1]>::try_from(components) {
            Ok([mut only]) => {
                only.span = span;
                only
            }
            Err(components) => apply(self.tuple_name(components.len(), span), components, span),
        })
    }
}

pub fn apply(constructor: Name, arguments: Vec<Type>, span: Span) -> Type {
    Type { head: constructor, head_is_variable: false, arguments, span }
}

/// Reads a type like `Eq a` as a class with its argument.
pub fn assertion(mut ty: Type) -> Result<Assertion> {
    // A class is a name in front of its arguments, unlike the heads of `a -> b`, `[a]` and `(a, b)`.
    let is_prefix = ty.arguments.first().is_some_and(|first| ty.head.span.end <= first.span.start);
    if ty.head_is_variable || !is_prefix {
        return Err(Diagnostic::new("expected a class and a type", ty.span)
            .label("this is not a class applied to a type")
            .hint("write something like `Eq a`, or `(Eq a, Show b)` for a context with several"));
    }
    match <[Type; 1]>::try_from(take(&mut ty.arguments)) {
        Ok([argument]) => Ok(Assertion { class: ty.head, ty: argument }),
        Err(_) => {
            let hint =
                "a class takes one type; if that has arguments, parenthesise it, as in `Show (Tree a)`";
            Err(unsupported("classes with several parameters", ty.span, hint))
        }
    }
}
