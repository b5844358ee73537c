//! Equations, alternatives and blocks of bindings.

use super::{APPLICATION, ATOM, Doc, Printer, is_symbolic, prefix};
use crate::tree::{BlockId, Clause, ExprId, ExprKind, Guard, Target};
use pretty::DocAllocator;
use squiggol_vm::term::ConstantId;

impl<'a> Printer<'a> {
    pub(super) fn equation(&mut self, name: &str, clause: &Clause) -> Doc<'a> {
        self.scoped(|this| {
            clause.patterns.iter().for_each(|&pattern| this.bind_pattern(pattern));
            let left = match clause.patterns[..] {
                [left, right] if is_symbolic(name) => this
                    .pattern(left, APPLICATION)
                    .append(this.word(format!(" {name} ")))
                    .append(this.pattern(right, APPLICATION)),
                _ => clause.patterns.iter().fold(this.word(prefix(name)), |left, &pattern| {
                    left.append(" ").append(this.pattern(pattern, ATOM))
                }),
            };
            this.right_side(left, " =", clause)
        })
    }

    pub(super) fn alternative(&mut self, clause: &Clause) -> Doc<'a> {
        self.scoped(|this| {
            this.bind_pattern(clause.patterns[0]);
            let left = this.pattern(clause.patterns[0], 0);
            this.right_side(left, " ->", clause)
        })
    }

    fn right_side(&mut self, left: Doc<'a>, sign: &'static str, clause: &Clause) -> Doc<'a> {
        clause.locals.into_iter().for_each(|block| self.bind_block(block));
        let mut bodies = self.docs.nil();
        for guarded in &clause.bodies {
            let body = self.docs.text(sign).append(self.body(guarded.body));
            bodies = match guarded.guards[..] {
                [Guard::Test(test)] => {
                    let always = self.tree.as_global(test) == Some(ConstantId::TRUE);
                    let test = match self.text.otherwise.filter(|_| always) {
                        Some(otherwise) => self.word(otherwise),
                        None => self.expr(test, 1).nest(4),
                    };
                    let start = if clause.bodies.len() > 1 { self.line_break() } else { self.docs.line() };
                    bodies.append(start.append("| ").append(test).append(body).nest(2))
                }
                _ if clause.locals.is_some()
                    && matches!(self.tree[guarded.body].kind, ExprKind::Case(..)) =>
                {
                    body.nest(2)
                }
                _ => body,
            };
        }
        let whole = left.nest(4).append(bodies).group();
        let Some(block) = clause.locals else { return whole };
        let bindings = self.bindings(block);
        let gap =
            if self.is_one_line || bindings.len() == 1 { self.docs.text(" ") } else { self.docs.hardline() };
        whole.append(
            self.line_break().append("where").append(gap.append(self.layout_block(bindings)).nest(2)).nest(2),
        )
    }

    pub(super) fn line_break(&self) -> Doc<'a> {
        if self.is_one_line { self.docs.text(" ") } else { self.docs.hardline() }
    }

    /// What follows `=` or `->`: on the same line if it fits, or if it lays itself out below.
    pub(super) fn body(&mut self, expr: ExprId) -> Doc<'a> {
        let doc = self.expr(expr, 0);
        match self.tree[expr].kind {
            ExprKind::Case(..) | ExprKind::Lambda(_) => self.docs.text(" ").append(doc),
            _ => self.docs.line().append(doc).nest(2).group(),
        }
    }

    pub(super) fn bind_block(&mut self, block: BlockId) {
        let tree = self.tree;
        for &binding in &tree[block].bindings {
            match tree[binding].target {
                Target::Local(local) => self.give_name(local),
                Target::Pattern(pattern) => self.bind_pattern(pattern),
                Target::Global(_) => {}
            }
        }
    }

    /// A document for each equation.
    pub(super) fn bindings(&mut self, block: BlockId) -> Vec<Doc<'a>> {
        let (tree, mut docs) = (self.tree, Vec::new());
        for binding in tree[block].bindings.iter().map(|&binding| &tree[binding]) {
            for clause in &binding.clauses {
                docs.push(match binding.target {
                    Target::Local(local) => {
                        let name = self.names.of(local).to_string();
                        self.equation(&name, clause)
                    }
                    Target::Global(global) => self.equation(&self.spelling(global), clause),
                    Target::Pattern(pattern) => self.scoped(|this| {
                        let left = this.pattern(pattern, APPLICATION);
                        this.right_side(left, " =", clause)
                    }),
                });
            }
        }
        docs
    }
}
