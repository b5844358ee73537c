//! `data`, `newtype`, `type`, `class` and `instance`.

use super::Parser;
use super::errors::unsupported;
use super::names::binder;
use super::types::{apply, assertion};
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::syntax::ast::{
    Assertion, Constructor, Data, Declaration, DeclarationKind, Field, Name, Qualified,
};
use crate::syntax::token::{Bracket, Kind};

const CONSTRUCTOR_HINT: &str =
    "a constructor starts with an upper-case letter, or is an operator that starts with `:`";

impl Parser<'_> {
    pub(super) fn data(&mut self) -> Result<DeclarationKind> {
        let keyword = self.advance();
        let (name, parameters) = self.declared_type()?;
        if self.at(Kind::Where) {
            let hint = "list the constructors after `=`, with `|` between them";
            return Err(unsupported("GADTs", self.current().span, hint));
        }
        let mut constructors =
            if self.eat(Kind::Equals) { self.separated(Kind::Bar, Self::constructor)? } else { Vec::new() };
        let is_newtype = keyword.kind == Kind::Newtype;
        if is_newtype {
            check_newtype(&constructors, self.since(keyword.span))?;
        } else if self.extensions.has("StrictData") {
            constructors.iter_mut().flat_map(|each| &mut each.fields).for_each(|field| field.strict = true);
        }
        let deriving = if self.eat(Kind::Deriving) { self.derived_classes()? } else { Vec::new() };
        Ok(DeclarationKind::Data(Data { is_newtype, name, parameters, constructors, deriving }))
    }

    pub(super) fn synonym(&mut self) -> Result<DeclarationKind> {
        self.advance();
        let (name, parameters) = self.declared_type()?;
        self.expect(Kind::Equals, "`=`", "a synonym looks like `type Name a = type`")?;
        Ok(DeclarationKind::Synonym { name, parameters, body: self.plain_type()? })
    }

    pub(super) fn class(&mut self) -> Result<DeclarationKind> {
        let (context, Assertion { class, ty }) = self.class_head()?;
        if !ty.head_is_variable || !ty.arguments.is_empty() {
            return Err(Diagnostic::new("expected a type variable", ty.span)
                .label("a class is declared for any type")
                .hint("write `class Name a`; for a particular type, write an `instance`"));
        }
        let body = self.methods()?;
        Ok(DeclarationKind::Class { context, name: binder(class)?, parameter: ty.head, body })
    }

    pub(super) fn instance(&mut self) -> Result<DeclarationKind> {
        let (context, Assertion { class, ty }) = self.class_head()?;
        // A method has the type that its class gives it, so a signature here only repeats that.
        let mut body = self.methods()?;
        body.retain(|method| !matches!(method.kind, DeclarationKind::Signature(..)));
        if let Some(other) = body.iter().find(|method| !matches!(method.kind, DeclarationKind::Equation(..)))
        {
            let hint = "remove it: a method has the fixity that its class gives it";
            return Err(unsupported("fixities in instances", other.span, hint));
        }
        Ok(DeclarationKind::Instance { context, class, head: ty, body })
    }

    /// The name and the parameters after `data`, `newtype` or `type`.
    fn declared_type(&mut self) -> Result<(Name, Vec<Name>)> {
        if self.at_name("family") || self.at(Kind::Instance) {
            return Err(unsupported("type families", self.current().span, "use a type parameter"));
        }
        if self.at(Kind::Open(Bracket::Round)) || self.ahead(1).kind.starts_operator() {
            let hint = "write the name of the type first, and its parameters after it";
            return Err(unsupported(
                "type operators, and contexts on data types,",
                self.current().span,
                hint,
            ));
        }
        let hint = "the name of a type starts with an upper-case letter";
        let name = binder(self.expect_name(Kind::Constructor, "the name of a type", hint)?)?;
        let mut parameters = Vec::new();
        while self.at(Kind::Variable) {
            parameters.push(binder(self.name())?);
        }
        let span = self.current().span;
        match self.peek() {
            Kind::DoubleArrow => Err(unsupported(
                "contexts on data types",
                span,
                "put the context on the functions that need it",
            )),
            Kind::DoubleColon => Err(unsupported("kind signatures", span, "leave the kind out")),
            Kind::Open(Bracket::Round) if self.ahead(2).kind == Kind::DoubleColon => {
                Err(unsupported("kind signatures", self.ahead(2).span, "leave the kind out"))
            }
            kind if kind.starts_atom() => {
                Err(self.unexpected("a type variable or `=`", "parameters start with a lower-case letter"))
            }
            _ => Ok((name, parameters)),
        }
    }

    fn constructor(&mut self) -> Result<Constructor> {
        self.refuse_forall()?;
        if !self.at_constructor() {
            let start = self.position;
            let left = self.at_field().then(|| self.infix_field()).transpose()?;
            if let Some(left) = left.filter(|_| self.at_constructor_operator()) {
                return self.infix_constructor(left);
            }
            self.position = start;
            return Err(self.unexpected("a constructor", CONSTRUCTOR_HINT));
        }
        let name = self.prefix_name();
        if self.at_record() {
            return Ok(Constructor { name: binder(name)?, fields: self.field_declarations()?, infix: false });
        }
        let mut fields = Vec::new();
        while self.at_field() {
            fields.push(Field { label: None, strict: self.strictness()?, ty: self.atomic_type()? });
        }
        match self.peek() {
            Kind::DoubleArrow => {
                let hint = "put the context on the functions that need it";
                Err(unsupported("contexts on constructors", self.current().span, hint))
            }
            // What looked like a constructor with its fields was a type, as in `Maybe a :+ b`.
            _ if self.at_constructor_operator() && fields.iter().all(|field| !field.strict) => {
                let arguments = fields.into_iter().map(|field| field.ty).collect();
                let ty = apply(name, arguments, self.since(name.span));
                self.infix_constructor(Field { label: None, strict: false, ty })
            }
            _ => Ok(Constructor { name: binder(name)?, fields, infix: false }),
        }
    }

    fn infix_constructor(&mut self, left: Field) -> Result<Constructor> {
        let name = binder(self.infix_name()?)?;
        Ok(Constructor { name, fields: vec![left, self.infix_field()?], infix: true })
    }

    fn at_field(&self) -> bool {
        self.at_name("!") || self.at(Kind::Tilde) || self.at_atomic_type()
    }

    /// Reads the mark of a field, if it has one.
    pub(super) fn strictness(&mut self) -> Result<bool> {
        if self.at(Kind::Tilde) {
            return Err(unsupported("lazy marks on fields", self.current().span, "leave the `~` out"));
        }
        Ok(self.eat_name("!"))
    }

    fn infix_field(&mut self) -> Result<Field> {
        let strict = self.strictness()?;
        Ok(Field { label: None, strict, ty: if strict { self.atomic_type()? } else { self.applied_type()? } })
    }

    fn derived_classes(&mut self) -> Result<Vec<Name>> {
        if self.at_name("stock") || self.at_name("anyclass") || self.at(Kind::Newtype) {
            return Err(unsupported("deriving strategies", self.current().span, "remove this word"));
        }
        let class = |parser: &mut Self| {
            parser.expect_name(Kind::Constructor, "a class", "list the classes as in `deriving (Eq, Show)`")
        };
        match self.peek() {
            Kind::Open(Bracket::Round) => self.bracketed(Bracket::Round, class),
            _ => Ok(vec![class(self)?]),
        }
    }

    /// From `class` or `instance` up to `where`.
    fn class_head(&mut self) -> Result<(Vec<Assertion>, Assertion)> {
        self.advance();
        let Qualified { context, ty } = self.qualified_type()?;
        Ok((context, assertion(ty)?))
    }

    fn methods(&mut self) -> Result<Vec<Declaration>> {
        if self.eat(Kind::Body) || !self.eat(Kind::Where) {
            return Ok(Vec::new());
        }
        self.block(|parser| {
            if matches!(parser.peek(), Kind::Type | Kind::Data) {
                return Err(unsupported("associated types", parser.current().span, "use a type parameter"));
            }
            let method = parser.declaration()?;
            match &method.kind {
                DeclarationKind::PatternBinding(pattern, _) => {
                    Err(Diagnostic::new("expected a method", pattern.span)
                        .label("found a pattern")
                        .hint("define each method by its name, with equations of its own"))
                }
                _ => Ok(method),
            }
        })
    }
}

fn check_newtype(constructors: &[Constructor], span: Span) -> Result<()> {
    let label = match constructors {
        [only] => match only.fields[..] {
            [Field { strict: false, .. }] => return Ok(()),
            [_] => "its field cannot be marked strict",
            _ => "its constructor must have exactly one field",
        },
        _ => "it must have exactly one constructor",
    };
    Err(Diagnostic::new("malformed `newtype`", span).label(label).hint("declare it with `data`"))
}
