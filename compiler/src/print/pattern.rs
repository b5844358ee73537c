//! Patterns and literals.

use super::{APPLICATION, ATOM, Doc, Printer, infix, infix_fixity, operand_precedences, prefix};
use crate::tree::{Literal, PatternId, PatternKind};
use pretty::DocAllocator;
use squiggol_vm::number::{show_char, show_double, show_string};
use squiggol_vm::term::ConstantId;

pub fn literal_text(literal: &Literal) -> String {
    match *literal {
        Literal::Integer(ref n) => n.to_string(),
        // A literal can be too large for a `Double`, and `Infinity` is no literal.
        Literal::Fraction(x) if x.is_infinite() => format!("{}1.0e999", if x < 0.0 { "-" } else { "" }),
        Literal::Fraction(x) => show_double(x),
        Literal::Char(code) => show_char(code),
        Literal::String(ref codes) => show_string(codes),
    }
}

impl<'a> Printer<'a> {
    pub(super) fn bind_pattern(&mut self, pattern: PatternId) {
        let tree = self.tree;
        for each in tree.subpatterns(pattern) {
            match tree[each].kind {
                PatternKind::Variable(local) => self.bind(local),
                // `_@p` is no Haskell.
                PatternKind::As(local, _) => self.give_name(local),
                _ => {}
            }
        }
    }

    pub(super) fn pattern(&self, pattern: PatternId, context: u8) -> Doc<'a> {
        crate::deeper(|| self.pattern_node(pattern, context))
    }

    fn pattern_node(&self, pattern: PatternId, context: u8) -> Doc<'a> {
        let marked = |mark: String, inner: PatternId| {
            let is_marked = matches!(self.tree[inner].kind, PatternKind::Lazy(_) | PatternKind::Bang(_));
            self.word(mark).append(self.parenthesised(self.pattern(inner, ATOM), is_marked))
        };
        match self.tree[pattern].kind {
            PatternKind::Variable(local) => self.word(prefix(self.names.of(local))),
            PatternKind::Wildcard | PatternKind::Code(_) => self.word("_"),
            PatternKind::Literal(ref literal) => {
                let text = literal_text(literal);
                let is_negative = text.starts_with('-');
                self.parenthesised(self.word(text), is_negative && context > 0)
            }
            PatternKind::As(local, inner) => marked(prefix(self.names.of(local)) + "@", inner),
            PatternKind::Lazy(inner) => marked("~".into(), inner),
            PatternKind::Bang(inner) => marked("!".into(), inner),
            PatternKind::Constructor(constructor, ref fields) => {
                self.constructor_pattern(pattern, constructor, fields, context)
            }
        }
    }

    fn constructor_pattern(
        &self,
        pattern: PatternId,
        constructor: ConstantId,
        fields: &[PatternId],
        context: u8,
    ) -> Doc<'a> {
        let all = |patterns: &[PatternId], context| {
            patterns.iter().map(|&each| self.pattern(each, context)).collect::<Vec<_>>()
        };
        match (infix_fixity(self.text.env, self.text.symbols, constructor), fields) {
            _ if constructor.tuple_size().is_some() => self.bracketed("(", all(fields, 0), ")"),
            (Some(fixity), _) if constructor == ConstantId::CONS => {
                let (mut items, mut rest) = (Vec::new(), pattern);
                while let PatternKind::Constructor(ConstantId::CONS, fields) = &self.tree[rest].kind {
                    items.push(fields[0]);
                    rest = fields[1];
                }
                if !matches!(self.tree[rest].kind, PatternKind::Constructor(ConstantId::NIL, _)) {
                    items.push(rest);
                    return self.parenthesised(
                        self.docs.intersperse(all(&items, fixity.precedence + 1), " : "),
                        context > fixity.precedence,
                    );
                }
                let character = |&item: &PatternId| {
                    if let PatternKind::Literal(Literal::Char(code)) = self.tree[item].kind {
                        Some(code)
                    } else {
                        None
                    }
                };
                match items.iter().map(character).collect::<Option<Vec<_>>>() {
                    Some(codes) => self.word(show_string(&codes)),
                    None => self.bracketed("[", all(&items, 0), "]"),
                }
            }
            (Some(fixity), &[left, right]) => {
                let [before, after] = operand_precedences(fixity).map(|precedence| precedence.max(1));
                let operator = self.word(format!(" {} ", infix(&self.spelling(constructor))));
                self.parenthesised(
                    self.pattern(left, before).append(operator).append(self.pattern(right, after)),
                    context > fixity.precedence,
                )
            }
            _ => {
                let words =
                    std::iter::once(self.word(prefix(&self.spelling(constructor)))).chain(all(fields, ATOM));
                self.parenthesised(
                    self.docs.intersperse(words, " "),
                    !fields.is_empty() && context > APPLICATION,
                )
            }
        }
    }
}
