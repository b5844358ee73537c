//! Expressions, with only the parentheses that they need.

use super::pattern::literal_text;
use super::{APPLICATION, ATOM, Doc, Printer, infix, infix_fixity, is_symbolic, operand_precedences, prefix};
use crate::names::DEFAULT_FIXITY;
use crate::syntax::ast::{Associativity, Fixity};
use crate::tree::{BlockId, Clause, ExprId, ExprKind, PatternKind};
use pretty::DocAllocator;
use squiggol_vm::term::ConstantId;

const NEGATION: u8 = 6;

impl<'a> Printer<'a> {
    /// `context` is the precedence that the expression must have to stand without parentheses.
    pub(super) fn expr(&mut self, expr: ExprId, context: u8) -> Doc<'a> {
        let (doc, precedence) = crate::deeper(|| self.unparenthesised(expr));
        match self.text.annotations.get(&expr) {
            Some(ty) => self.parenthesised(
                self.parenthesised(doc, precedence == 0).append(self.word(format!(" :: {ty}"))),
                true,
            ),
            None => self.parenthesised(doc, precedence < context),
        }
    }

    fn exprs(&mut self, exprs: &[ExprId], context: u8) -> Vec<Doc<'a>> {
        exprs.iter().map(|&each| self.expr(each, context)).collect()
    }

    fn unparenthesised(&mut self, expr: ExprId) -> (Doc<'a>, u8) {
        let tree = self.tree;
        match tree[expr].kind {
            ExprKind::Local(_) | ExprKind::Global(_) => {
                (self.word(prefix(&self.name(expr).unwrap_or_default())), ATOM)
            }
            ExprKind::Literal(ref literal) => (self.word(literal_text(literal)), ATOM),
            ExprKind::Apply(..) => self.application(expr),
            ExprKind::Section(operator, operand) => (self.section(operator, operand), ATOM),
            ExprKind::List(ref items) => {
                let items = self.exprs(items, 0);
                (self.bracketed("[", items, "]"), ATOM)
            }
            ExprKind::Lambda(ref clause) => (self.scoped(|this| this.lambda(clause)), 0),
            ExprKind::Let(block, body) => (self.scoped(|this| this.let_in(block, body)), 0),
            ExprKind::If(parts) => (self.conditional(parts), 0),
            ExprKind::Case(scrutinee, ref clauses) => (self.case(scrutinee, clauses), 0),
            _ => unreachable!("terms have no other forms"),
        }
    }

    fn name(&self, expr: ExprId) -> Option<String> {
        match self.tree[expr].kind {
            ExprKind::Local(local) => Some(self.names.of(local).into()),
            ExprKind::Global(global) => Some(self.spelling(global)),
            _ => None,
        }
    }

    /// The name and fixity of a head that is written between its operands.
    fn operator(&self, head: ExprId) -> Option<(String, Fixity)> {
        let name = self.name(head).filter(|_| !self.text.annotations.contains_key(&head))?;
        let fixity = match self.tree.as_global(head) {
            Some(global) => infix_fixity(self.text.env, self.text.symbols, global)?,
            None => is_symbolic(&name).then_some(DEFAULT_FIXITY)?,
        };
        Some((infix(&name), fixity))
    }

    /// The name of a function of the Prelude that needs no annotation.
    pub(super) fn prelude_name(&self, head: ExprId) -> Option<&'a str> {
        let global = self.tree.as_global(head).filter(|_| !self.text.annotations.contains_key(&head))?;
        self.text.env.prelude_name(self.text.symbols, global)
    }

    fn application(&mut self, expr: ExprId) -> (Doc<'a>, u8) {
        let (head, arguments) = self.tree.spine(expr);
        let global = self.tree.as_global(head).filter(|_| !self.text.annotations.contains_key(&head));
        if self.text.has_comprehensions
            && let Some(comprehension) = self.comprehension(expr)
        {
            return (comprehension, ATOM);
        }
        match (self.prelude_name(head), self.operator(head), &arguments[..]) {
            _ if global.and_then(ConstantId::tuple_size) == Some(arguments.len()) => {
                let components = self.exprs(&arguments, 0);
                (self.bracketed("(", components, ")"), ATOM)
            }
            (Some("negate"), _, &[operand]) => (self.minus(operand), NEGATION),
            (Some("enumFrom"), _, [_]) | (Some("enumFromThen"), _, [_, _]) => {
                (self.range(&arguments, None), ATOM)
            }
            (Some("enumFromTo"), _, [_, _]) | (Some("enumFromThenTo"), _, [_, _, _]) => {
                (self.range(&arguments[..arguments.len() - 1], arguments.last().copied()), ATOM)
            }
            (_, Some((_, fixity)), [_, _]) => (self.operator_chain(expr, fixity), fixity.precedence),
            (_, Some((operator, fixity)), &[left]) if !operator.starts_with('`') => {
                let left = self.expr(left, fixity.precedence + 1);
                (self.parenthesised(left.append(self.word(format!(" {operator}"))), true), ATOM)
            }
            (_, Some((operator, fixity)), &[left, right, ref rest @ ..]) => {
                let operands = self.exprs(&[left, right], fixity.precedence + 1);
                let function = self
                    .parenthesised(self.docs.intersperse(operands, self.word(format!(" {operator} "))), true);
                self.applied(function, rest)
            }
            _ => {
                let function = self.expr(head, APPLICATION);
                self.applied(function, &arguments)
            }
        }
    }

    fn applied(&mut self, function: Doc<'a>, arguments: &[ExprId]) -> (Doc<'a>, u8) {
        let (docs, arguments) = (self.docs, self.exprs(arguments, ATOM));
        (
            function
                .append(docs.concat(arguments.into_iter().map(|each| docs.line().append(each))).nest(2))
                .group(),
            APPLICATION,
        )
    }

    fn minus(&mut self, operand: ExprId) -> Doc<'a> {
        self.docs.text("-").append(self.expr(operand, APPLICATION))
    }

    fn range(&mut self, first: &[ExprId], last: Option<ExprId>) -> Doc<'a> {
        let start = self.docs.intersperse(self.exprs(first, 1), ", ").append(" ..");
        let whole = if let Some(last) = last { start.append(" ").append(self.expr(last, 1)) } else { start };
        self.bracketed("[", vec![whole], "]")
    }

    /// Operators of one fixity, as far as they need no parentheses.
    fn operator_chain(&mut self, mut expr: ExprId, fixity: Fixity) -> Doc<'a> {
        let (mut operands, mut operators, is_right) =
            (Vec::new(), Vec::new(), fixity.associativity == Associativity::Right);
        loop {
            let (head, arguments) = self.tree.spine(expr);
            let continues = operators.is_empty()
                || fixity.associativity != Associativity::None && !self.text.annotations.contains_key(&expr);
            match (self.operator(head), &arguments[..]) {
                (Some((operator, own)), &[left, right]) if own == fixity && continues => {
                    operators.push(operator);
                    operands.push(if is_right { left } else { right });
                    expr = if is_right { right } else { left };
                }
                _ => break,
            }
        }
        operands.push(expr);
        if !is_right {
            operands.reverse();
            operators.reverse();
        }
        // Only a negation may start a chain of its own precedence.
        let is_negation = self.tree.as_global(self.tree.spine(operands[0]).0) == Some(ConstantId::NEGATE);
        let first = self.expr(
            operands[0],
            if is_negation && !is_right {
                operand_precedences(fixity)[0].max(1)
            } else {
                fixity.precedence + 1
            },
        );
        let mut rest = self.docs.nil();
        for (operator, &operand) in std::iter::zip(operators, &operands[1..]) {
            rest = rest
                .append(self.docs.line())
                .append(self.word(operator + " "))
                .append(self.expr(operand, fixity.precedence + 1).nest(2));
        }
        first.append(rest.nest(2)).group()
    }

    fn section(&mut self, operator: ExprId, operand: ExprId) -> Doc<'a> {
        let (name, fixity) = self
            .operator(operator)
            .unwrap_or((infix(&self.name(operator).unwrap_or_default()), DEFAULT_FIXITY));
        if !self.text.annotations.contains_key(&operator) {
            let operand = self.expr(operand, fixity.precedence + 1);
            return self.parenthesised(self.word(name + " ").append(operand), true);
        }
        // An operator with an annotation cannot stand in a section.
        let (function, operand) = (self.expr(operator, ATOM), self.expr(operand, ATOM));
        self.parenthesised(
            self.docs.text("(\\f b a -> f a b) ").append(function).append(" ").append(operand),
            true,
        )
    }

    fn lambda(&mut self, clause: &Clause) -> Doc<'a> {
        clause.patterns.iter().for_each(|&pattern| self.bind_pattern(pattern));
        let start =
            if matches!(self.tree[clause.patterns[0]].kind, PatternKind::Lazy(_) | PatternKind::Bang(_)) {
                "\\ "
            } else {
                "\\"
            };
        let parameters =
            self.docs.intersperse(clause.patterns.iter().map(|&pattern| self.pattern(pattern, ATOM)), " ");
        self.docs
            .text(start)
            .append(parameters.nest(4))
            .append(" ->")
            .append(self.body(clause.bodies[0].body))
    }

    fn let_in(&mut self, block: BlockId, body: ExprId) -> Doc<'a> {
        self.bind_block(block);
        let mut bindings = self.bindings(block);
        let is_simple =
            bindings.len() == 1 && self.tree[self.tree[block].bindings[0]].clauses[0].locals.is_none();
        let bindings = if is_simple { bindings.remove(0).align() } else { self.layout_block(bindings) };
        // A chain of `let`s goes straight down.
        let body = match self.tree[body].kind {
            ExprKind::Let(..) => self.docs.text(" in").append(self.docs.line()).append(self.expr(body, 0)),
            _ => self.docs.line().append("in ").append(self.expr(body, 0).nest(3)),
        };
        self.docs.text("let ").append(bindings).append(body).align().group()
    }

    fn conditional(&mut self, [condition, yes, no]: [ExprId; 3]) -> Doc<'a> {
        let (docs, is_chain) = (self.docs, matches!(self.tree[no].kind, ExprKind::If(_)));
        let start = docs.text("if ").append(self.expr(condition, 1).nest(4));
        let yes = docs.line().append("then ").append(self.expr(yes, 0).nest(2)).nest(2);
        let otherwise = docs.line().append("else ").nest(2);
        start
            .append(yes)
            .append(otherwise)
            .append(self.expr(no, 0).nest(if is_chain { 0 } else { 4 }))
            .group()
    }

    fn case(&mut self, scrutinee: ExprId, clauses: &[Clause]) -> Doc<'a> {
        let start = self.docs.text("case ").append(self.expr(scrutinee, 1).nest(4)).append(" of");
        let alternatives = clauses.iter().map(|clause| self.alternative(clause)).collect();
        start.append(self.line_break().append(self.layout_block(alternatives)).nest(2))
    }
}
