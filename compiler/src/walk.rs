//! A walk over every node under one, for the passes that only look for something.

use crate::tree::{
    BindingId, BlockId, Clause, ExprId, ExprKind, Guard, PatternId, PatternKind, Target, Tree,
};

#[derive(Clone, Copy)]
pub enum Node {
    Expr(ExprId),
    Pattern(PatternId),
    Block(BlockId),
    Binding(BindingId),
}

impl Tree {
    /// The node and all under it, each before its children, in written order. A block comes before
    /// everything in its scope.
    pub fn walk(&self, root: Node) -> impl Iterator<Item = Node> {
        let mut pending = vec![root];
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            let start = pending.len();
            self.children(next, &mut pending);
            pending[start..].reverse();
            Some(next)
        })
    }

    pub fn expressions(&self, root: Node) -> impl Iterator<Item = (ExprId, &ExprKind)> {
        self.walk(root)
            .filter_map(|node| if let Node::Expr(id) = node { Some((id, &self[id].kind)) } else { None })
    }

    pub fn children(&self, node: Node, found: &mut Vec<Node>) {
        match node {
            Node::Expr(expr) => self.expr_children(expr, found),
            Node::Pattern(pattern) => match self[pattern].kind {
                PatternKind::Constructor(_, ref fields) => {
                    found.extend(fields.iter().copied().map(Node::Pattern))
                }
                PatternKind::As(_, inner) | PatternKind::Lazy(inner) | PatternKind::Bang(inner) => {
                    found.push(Node::Pattern(inner));
                }
                PatternKind::Code(code) => found.push(Node::Expr(code)),
                PatternKind::Variable(_) | PatternKind::Wildcard | PatternKind::Literal(_) => {}
            },
            Node::Block(block) => found.extend(self[block].bindings.iter().copied().map(Node::Binding)),
            Node::Binding(binding) => {
                if let Target::Pattern(pattern) = self[binding].target {
                    found.push(Node::Pattern(pattern));
                }
                self[binding].clauses.iter().for_each(|clause| clause_children(clause, found));
            }
        }
    }

    fn expr_children(&self, expr: ExprId, found: &mut Vec<Node>) {
        let mut add = |exprs: &[ExprId]| found.extend(exprs.iter().copied().map(Node::Expr));
        match self[expr].kind {
            ExprKind::Local(_) | ExprKind::Global(_) | ExprKind::Literal(_) | ExprKind::Wildcard => {}
            ExprKind::Apply(function, ref arguments) => {
                add(&[function]);
                add(arguments);
            }
            ExprKind::Section(operator, operand) => add(&[operator, operand]),
            ExprKind::List(ref items) => add(items),
            ExprKind::If(parts) => add(&parts),
            ExprKind::Annotated(inner, _)
            | ExprKind::Quote(inner)
            | ExprKind::Splice(inner)
            | ExprKind::Lift(inner) => {
                add(&[inner]);
            }
            ExprKind::Lambda(ref clause) => clause_children(clause, found),
            ExprKind::Let(block, body) => found.extend([Node::Block(block), Node::Expr(body)]),
            ExprKind::Case(scrutinee, ref clauses) => {
                add(&[scrutinee]);
                clauses.iter().for_each(|clause| clause_children(clause, found));
            }
            ExprKind::LetMatch(ref equations, body) => {
                for equation in equations {
                    add(&[equation.pattern, equation.subject]);
                    equation.presets.iter().for_each(|&(_, code)| add(&[code]));
                    add(&equation.conditions);
                }
                add(&[body]);
            }
        }
    }
}

pub fn clause_children(clause: &Clause, found: &mut Vec<Node>) {
    found.extend(clause.patterns.iter().copied().map(Node::Pattern));
    found.extend(clause.locals.map(Node::Block));
    for guarded in &clause.bodies {
        for &guard in &guarded.guards {
            match guard {
                Guard::Test(test) => found.push(Node::Expr(test)),
                Guard::Bind(pattern, value) => found.extend([Node::Expr(value), Node::Pattern(pattern)]),
                Guard::Let(block) => found.push(Node::Block(block)),
            }
        }
        found.push(Node::Expr(guarded.body));
    }
}
