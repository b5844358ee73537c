//! Derived `Show` and `Read`, which both follow the way that a constructor was declared.

use super::{Builder, Methods};
use crate::error::Result;
use crate::names::DEFAULT_FIXITY;
use crate::print::{infix, prefix};
use crate::tree::{Clause, ExprId, ExprKind};
use squiggol_vm::term::ConstantId;

const APPLICATION: u8 = 10;

/// The text of a value.
struct Form {
    /// The highest precedence at which it needs no parentheses; `None` if it never does.
    precedence: Option<u8>,
    pieces: Vec<Piece>,
    is_record: bool,
}

enum Piece {
    Text(String),
    /// The next field, at this precedence.
    Field(u8),
}

impl Builder<'_, '_> {
    fn form(&self, constructor: ConstantId) -> Form {
        let env = &*self.resolver.env;
        let name = |global: ConstantId| self.resolver.text(env[global].name);
        let (own, arity) = (name(constructor), self.resolver.terms.constant_info(constructor).arity);
        let (labels, is_infix) =
            env.constructor(constructor).map_or((&[][..], false), |each| (&each.labels, each.is_infix));
        let precedence =
            if is_infix { env[constructor].fixity.unwrap_or(DEFAULT_FIXITY).precedence } else { APPLICATION };
        let (field, mut pieces) = (|| Piece::Field(precedence + 1), vec![Piece::Text(prefix(own))]);
        if is_infix {
            pieces = vec![field(), Piece::Text(format!(" {} ", infix(own))), field()];
        } else if labels.is_empty() {
            (0..arity).for_each(|_| pieces.extend([Piece::Text(" ".into()), field()]));
        } else {
            for (n, &label) in labels.iter().enumerate() {
                let before = if n == 0 { " {" } else { ", " };
                pieces.extend([Piece::Text(format!("{before}{} = ", prefix(name(label)))), Piece::Field(0)]);
            }
            pieces.push(Piece::Text("}".into()));
        }
        Form { precedence: (arity > 0).then_some(precedence), pieces, is_record: !labels.is_empty() }
    }

    pub(super) fn show(&mut self) -> Result<Methods> {
        let clauses = self.constructors.iter().map(|&constructor| self.show_constructor(constructor));
        Ok(vec![("showsPrec", clauses.collect::<Result<_>>()?)])
    }

    fn show_constructor(&mut self, constructor: ConstantId) -> Result<Clause> {
        let ((depth_pattern, depth), (pattern, mut fields)) = (self.bind(), self.take_apart(constructor));
        let (Form { precedence, pieces, .. }, mut body) = (self.form(constructor), None);
        for piece in pieces.into_iter().rev() {
            let shown = match piece {
                Piece::Text(text) => {
                    let text = self.resolver.tree.string(&text, self.span);
                    self.call("showString", [text])?
                }
                Piece::Field(inner) => {
                    let inner = self.number(inner);
                    self.call("showsPrec", [inner, fields.remove(fields.len() - 1)])?
                }
            };
            body = Some(body.map_or(Ok(shown), |rest| self.call(".", [shown, rest]))?);
        }
        let mut body = body.map_or_else(|| self.call("id", []), Ok)?;
        if let Some(precedence) = precedence {
            let own = self.number(precedence);
            let is_tighter = self.call(">", [depth, own])?;
            body = self.call("showParen", [is_tighter, body])?;
        }
        Ok(Clause::plain(vec![depth_pattern, pattern], body, self.span))
    }

    pub(super) fn read(&mut self) -> Result<Methods> {
        let readers = self.constructors.iter().map(|&constructor| self.read_constructor(constructor));
        let readers = readers.collect::<Result<_>>()?;
        let readers = self.expr(ExprKind::List(readers));
        Ok(vec![(
            "readsPrec",
            vec![Clause::plain(Vec::new(), self.call("derivedRead", [readers])?, self.span)],
        )])
    }

    /// A pair: the precedence, and a reader that applies the constructor to one field after another.
    fn read_constructor(&mut self, constructor: ConstantId) -> Result<ExprId> {
        let (form, function) = (self.form(constructor), self.expr(ExprKind::Global(constructor)));
        let mut reader = self.call("derivedStart", [function])?;
        for piece in form.pieces {
            let (step, argument) = match piece {
                Piece::Text(text) => ("derivedText", self.resolver.tree.string(&text, self.span)),
                Piece::Field(inner) => ("derivedField", self.number(inner)),
            };
            reader = self.call(step, [reader, argument])?;
        }
        // A record is shown in parentheses as an argument, but is read without them too.
        let precedence = self.number(form.precedence.filter(|_| !form.is_record).unwrap_or(APPLICATION + 1));
        Ok(self.resolver.tree.call(ConstantId::tuple(2), vec![precedence, reader], self.span))
    }
}
