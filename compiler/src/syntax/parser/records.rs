//! The braces of records: in declarations, expressions and patterns.

use super::Parser;
use super::errors::unsupported;
use crate::diagnostic::{Diagnostic, Result};
use crate::syntax::ast::{Expr, ExprKind, Field, Name};
use crate::syntax::token::{Bracket, Kind};

impl Parser<'_> {
    pub(super) fn at_record(&self) -> bool {
        self.at(Kind::Open(Bracket::Curly))
    }

    pub(super) fn field_declarations(&mut self) -> Result<Vec<Field>> {
        let groups = self.braced(|parser| {
            let labels = parser.separated(Kind::Comma, Self::variable)?;
            parser.expect(Kind::DoubleColon, "`::`", "a field is declared as `name :: type`")?;
            let start = parser.position;
            // Each field gets a tree of its own.
            let field = |label| {
                parser.position = start;
                let strict = parser.strictness()?;
                let ty = if strict { parser.atomic_type() } else { parser.plain_type() }?;
                Ok(Field { label: Some(label), strict, ty })
            };
            labels.into_iter().map(field).collect::<Result<Vec<_>>>()
        })?;
        Ok(groups.into_iter().flatten().collect())
    }

    /// The construction or update that starts with the expression.
    pub(super) fn record(&mut self, start: Expr) -> Result<Expr> {
        let (span, fields) = (start.span, self.field_bindings(Self::expression)?);
        let kind = match start.kind {
            ExprKind::Constructor(name) => ExprKind::Construction(name, fields),
            _ if fields.is_empty() => {
                return Err(Diagnostic::new("this update changes no field", self.since(span))
                    .label("the braces are empty")
                    .hint("write `record { field = value }`, or leave the braces out"));
            }
            _ => ExprKind::Update(Box::new(start), fields),
        };
        Ok(self.node(span, kind))
    }

    pub(super) fn field_bindings<T>(&mut self, value: fn(&mut Self) -> Result<T>) -> Result<Vec<(Name, T)>> {
        const HINT: &str = "a field is given as `name = value`";
        self.braced(|parser| {
            if parser.at(Kind::DotDot) {
                return Err(unsupported("record wildcards", parser.current().span, HINT));
            }
            if !parser.at_variable() {
                return Err(parser.unexpected("a field", HINT));
            }
            let label = parser.prefix_name();
            if matches!(parser.peek(), Kind::Comma | Kind::Close(Bracket::Curly)) {
                return Err(unsupported("field puns", label.span, HINT));
            }
            parser.expect(Kind::Equals, "`=`", HINT)?;
            Ok((label, value(parser)?))
        })
    }
}
