//! Prints a `concatMap` as the comprehension that it is the translation of.

use super::{Doc, Printer};
use crate::tree::{BlockId, Clause, ExprId, ExprKind, PatternId, PatternKind};
use pretty::DocAllocator;
use squiggol_vm::term::ConstantId;

enum Qualifier {
    Generator(PatternId, ExprId),
    Test(ExprId),
    Let(BlockId),
}

impl<'a> Printer<'a> {
    pub(super) fn comprehension(&mut self, mut expr: ExprId) -> Option<Doc<'a>> {
        let mut qualifiers = Vec::new();
        while let Some((qualifier, rest)) = self.qualifier(expr) {
            // The type of a part has no place in a comprehension.
            if self.text.annotations.contains_key(&rest) {
                return None;
            }
            qualifiers.push(qualifier);
            expr = rest;
        }
        let ExprKind::List(ref items) = self.tree[expr].kind else { return None };
        let (&[item], [Qualifier::Generator(..), ..]) = (&items[..], &qualifiers[..]) else { return None };
        Some(self.scoped(|this| {
            let qualifiers: Vec<_> = qualifiers.iter().map(|each| this.written_qualifier(each)).collect();
            let (docs, item) = (this.docs, this.expr(item, 1));
            let qualifiers = docs.intersperse(qualifiers, docs.text(",").append(docs.line())).group().nest(2);
            this.bracketed("[", vec![item.append(docs.line()).append("| ").append(qualifiers)], "]")
        }))
    }

    fn written_qualifier(&mut self, qualifier: &Qualifier) -> Doc<'a> {
        match *qualifier {
            Qualifier::Generator(pattern, source) => {
                let source = self.expr(source, 1);
                self.bind_pattern(pattern);
                self.pattern(pattern, 0).append(" <- ").append(source.nest(2))
            }
            Qualifier::Test(test) => self.expr(test, 1),
            Qualifier::Let(block) => {
                self.bind_block(block);
                let bindings = self.bindings(block);
                self.docs.text("let { ").append(self.docs.intersperse(bindings, "; ").align()).append(" }")
            }
        }
    }

    /// The first qualifier, and the list of the others.
    fn qualifier(&self, expr: ExprId) -> Option<(Qualifier, ExprId)> {
        match self.tree[expr].kind {
            ExprKind::If([test, rest, otherwise]) if self.is_nil(otherwise) => {
                Some((Qualifier::Test(test), rest))
            }
            ExprKind::Let(block, rest) if self.has_only_simple_bindings(block) => {
                Some((Qualifier::Let(block), rest))
            }
            _ => {
                let (head, arguments) = self.tree.spine(expr);
                let (Some("concatMap"), &[function, source]) = (self.prelude_name(head), &arguments[..])
                else {
                    return None;
                };
                let ExprKind::Lambda(ref clause) = self.tree[function].kind else { return None };
                let (pattern, rest) =
                    self.generator(clause).filter(|_| !self.text.annotations.contains_key(&function))?;
                Some((Qualifier::Generator(pattern, source), rest))
            }
        }
    }

    /// A pattern that can fail stands in a `case`, whose other alternative is `[]`.
    fn generator(&self, clause: &Clause) -> Option<(PatternId, ExprId)> {
        let (tree, &[pattern]) = (self.tree, &clause.patterns[..]) else { return None };
        let body = clause.bodies[0].body;
        let plain_body = |clause: &Clause| {
            (clause.locals.is_none() && clause.bodies[0].guards.is_empty()).then_some(clause.bodies[0].body)
        };
        if let (&PatternKind::Variable(item), ExprKind::Case(scrutinee, alternatives)) =
            (&tree[pattern].kind, &tree[body].kind)
            && matches!(tree[*scrutinee].kind, ExprKind::Local(local) if local == item && tree[item].uses == 1)
            && let [matching, other] = &alternatives[..]
            && plain_body(other).is_some_and(|body| self.is_nil(body))
            && self.cannot_fail(other.patterns[0])
        {
            return Some((matching.patterns[0], plain_body(matching)?));
        }
        self.cannot_fail(pattern).then_some((pattern, body))
    }

    fn cannot_fail(&self, pattern: PatternId) -> bool {
        match self.tree[pattern].kind {
            PatternKind::Variable(_) | PatternKind::Wildcard => true,
            PatternKind::Constructor(constructor, ref fields) => {
                constructor.tuple_size().is_some()
                    && fields.iter().all(|&field| crate::deeper(|| self.cannot_fail(field)))
            }
            _ => false,
        }
    }

    /// Bindings that need no layout.
    fn has_only_simple_bindings(&self, block: BlockId) -> bool {
        self.tree[block]
            .bindings
            .iter()
            .all(|&binding| matches!(&self.tree[binding].clauses[..], [only] if only.locals.is_none()))
    }

    fn is_nil(&self, expr: ExprId) -> bool {
        !self.text.annotations.contains_key(&expr)
            && match self.tree[expr].kind {
                ExprKind::List(ref items) => items.is_empty(),
                _ => self.tree.as_global(expr) == Some(ConstantId::NIL),
            }
    }
}
