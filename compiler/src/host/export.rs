//! From a term to a host's tree.

use super::{Alternative, Node, Tree};
use crate::deeper;
use crate::diagnostic::{Diagnostic, Span};
use crate::environment::ModuleId;
use crate::error::Result;
use crate::print::Names;
use crate::readback::{Reader, Style, WrittenBlock};
use crate::session::Session;
use crate::tree::{
    self, BindingId, BlockId, Clause, ExprId, ExprKind, Literal, LocalId, PatternId, PatternKind, Target,
};
use crate::types::Hinted;
use hashbrown::HashMap;
use num_traits::ToPrimitive;
use squiggol_vm::term::{Annotation, ConstantId, Kind, Number, TermId, TypeName};

struct Exporter<'a, Term> {
    session: &'a Session,
    tree: &'a tree::Tree,
    hints: HashMap<Hinted, Annotation>,
    types: HashMap<ExprId, String>,
    later: HashMap<PatternId, LocalId>,
    blocks: HashMap<BlockId, WrittenBlock>,
    spellings: HashMap<ConstantId, String>,
    module: ModuleId,
    names: Names,
    spliced: HashMap<ExprId, Tree<Term>>,
}

impl Session {
    /// No binder in the tree hides another, or has the name of a constant in it.
    pub fn export_tree<Term>(&mut self, term: TermId) -> Result<Tree<Term>> {
        let (term, ambiguous) = self.ambiguous_leaves(term)?;
        let (module, mut tree) = (self.term_scope()?, tree::Tree::default());
        let mut reader =
            Reader::new(&self.compiler.env, &mut tree, &mut self.terms, Style::Exported, Span::default());
        let root = reader.untidy(term)?;
        let (hints, later, blocks) = (reader.hints, reader.later, reader.blocks);
        let (types, hints) = (self.types_to_show(&tree, &hints, &ambiguous), hints.into_iter().collect());
        let constants = self.terms.leaves(term, |kind| matches!(kind, Kind::Constant(..)))?;
        let (spellings, names, spliced) = Default::default();
        let mut exporter = Exporter {
            session: self,
            tree: &tree,
            hints,
            types,
            later,
            blocks,
            spellings,
            module,
            names,
            spliced,
        };
        for global in constants.into_iter().filter_map(|leaf| self.terms.head_constant(leaf)) {
            let name = exporter.spelling(global);
            exporter.names.reserve(name);
        }
        exporter.expr(root)
    }
}

impl<Term> Exporter<'_, Term> {
    fn spelling(&mut self, global: ConstantId) -> String {
        self.spellings
            .entry(global)
            .or_insert_with(|| {
                self.session.compiler.env.exact_name(&self.session.terms.symbols, self.module, global)
            })
            .clone()
    }

    fn all(&mut self, exprs: &[ExprId]) -> Result<Vec<Tree<Term>>> {
        exprs.iter().map(|&each| self.expr(each)).collect()
    }

    fn expr(&mut self, expr: ExprId) -> Result<Tree<Term>> {
        let mark = self.names.mark();
        let tree = deeper(|| self.node(expr));
        self.names.leave(mark);
        tree.map(|tree| match self.types.get(&expr) {
            Some(ty) if !matches!(tree.node(), Node::Double(_)) => tree.typed(ty),
            _ => tree,
        })
    }

    fn node(&mut self, expr: ExprId) -> Result<Tree<Term>> {
        let tree = self.tree;
        Ok(Tree::from(match tree[expr].kind {
            ExprKind::Local(local) => Node::Variable(self.names.of(local).into()),
            ExprKind::Global(global) => self.constructed(global, Vec::new()),
            ExprKind::Literal(ref literal) => self.literal(literal, Hinted::Expr(expr))?,
            ExprKind::List(ref items) => Node::List(self.all(items)?),
            ExprKind::Apply(head, ref arguments) => {
                let arguments = self.all(arguments)?;
                match tree.as_global(head).filter(|_| !self.types.contains_key(&head)) {
                    Some(global) => self.constructed(global, arguments),
                    None => Node::Apply(self.expr(head)?, arguments),
                }
            }
            ExprKind::Lambda(_) => {
                let (mut parameters, mut body) = (Vec::new(), expr);
                while let ExprKind::Lambda(clause) = &tree[body].kind {
                    let locals = clause.patterns.iter().flat_map(|&pattern| tree.variables(pattern));
                    parameters.extend(locals.map(|local| self.bind(local)));
                    body = clause.bodies[0].body;
                }
                Node::Lambda(parameters, self.expr(body)?)
            }
            ExprKind::Let(block, body) => return self.block(block, body),
            ExprKind::If([condition, yes, no]) => {
                Node::If(self.expr(condition)?, self.expr(yes)?, self.expr(no)?)
            }
            ExprKind::Case(scrutinee, ref clauses) => Node::Case(
                self.expr(scrutinee)?,
                clauses.iter().map(|clause| self.alternative(clause)).collect::<Result<_>>()?,
            ),
            ExprKind::Splice(value) => {
                if !self.spliced.contains_key(&value) {
                    let tree = self.expr(value)?;
                    self.spliced.insert(value, tree);
                }
                return Ok(self.spliced[&value].clone());
            }
            _ => unreachable!("a term is read back as none of these"),
        }))
    }

    fn constructed(&mut self, global: ConstantId, arguments: Vec<Tree<Term>>) -> Node<Term> {
        match (global, arguments.iter().map(Tree::node).next()) {
            (ConstantId::NIL, None) => Node::List(arguments),
            (ConstantId::UNIT, None) => Node::Tuple(arguments),
            _ if global.tuple_size() == Some(arguments.len()) => Node::Tuple(arguments),
            (ConstantId::NEGATE, Some(&Node::Integer(n @ 1..))) if arguments.len() == 1 => Node::Integer(-n),
            (ConstantId::NEGATE, Some(&Node::Double(x))) if arguments.len() == 1 && x > 0.0 => {
                Node::Double(-x)
            }
            (ConstantId::NEGATE, Some(Node::BigInteger(digits)))
                if arguments.len() == 1 && !digits.starts_with('-') =>
            {
                let digits = format!("-{digits}");
                digits.parse().map_or(Node::BigInteger(digits), Node::Integer)
            }
            _ => {
                let name = self.spelling(global);
                let head = if self.session.compiler.env.is_opaque(global) {
                    Node::Variable(name)
                } else {
                    Node::Name(name)
                };
                if arguments.is_empty() { head } else { Node::Apply(head.into(), arguments) }
            }
        }
    }

    fn literal(&self, literal: &Literal, node: Hinted) -> Result<Node<Term>> {
        let ty = self.hints.get(&node).and_then(|&hint| self.session.terms.annotation_name(hint));
        let character = |&code: &u32| {
            char::from_u32(code).ok_or_else(|| {
                Diagnostic::unplaced(format!(
                    "the character {code:#x} is a surrogate, which a tree cannot hold"
                ))
            })
        };
        let double = |x: f64| {
            x.is_finite()
                .then_some(Node::Double(x))
                .ok_or_else(|| Diagnostic::unplaced("a literal is too large for a `Double`"))
        };
        Ok(match literal {
            Literal::Integer(n) if ty == Some(TypeName::DOUBLE) => {
                double(Number::Integer(n.clone()).to_double())?
            }
            Literal::Integer(n) => n.to_i64().map_or_else(|| Node::BigInteger(n.to_string()), Node::Integer),
            Literal::Fraction(x) => double(*x)?,
            Literal::Char(code) => Node::Char(character(code)?),
            Literal::String(codes) => {
                Node::String(codes.iter().map(character).collect::<std::result::Result<_, _>>()?)
            }
        })
    }

    fn bind(&mut self, local: LocalId) -> String {
        let name = self.session.terms.symbols.text(self.tree[local].name);
        if name != "_" || self.tree[local].uses > 0 {
            self.names.bind(local, name);
        }
        self.names.of(local).into()
    }

    /// Goes under the pattern's binders.
    fn pattern(&mut self, pattern: PatternId) -> Result<Tree<Term>> {
        let tree = self.tree;
        deeper(|| {
            Ok(match tree[pattern].kind {
                PatternKind::Variable(local) => Tree::variable(self.bind(local)),
                PatternKind::Wildcard | PatternKind::Code(_) => Tree::variable("_"),
                PatternKind::Literal(ref literal) => self.literal(literal, Hinted::Pattern(pattern))?.into(),
                PatternKind::Constructor(constructor, ref fields) => {
                    let fields = fields.iter().map(|&field| self.pattern(field)).collect::<Result<_>>()?;
                    self.constructed(constructor, fields).into()
                }
                PatternKind::As(local, inner) => {
                    Tree::call("@", [Tree::variable(self.bind(local)), self.pattern(inner)?])
                }
                PatternKind::Lazy(inner) => Tree::call("~", [self.pattern(inner)?]),
                PatternKind::Bang(inner) => Tree::call("!", [self.pattern(inner)?]),
            })
        })
    }

    fn alternative(&mut self, clause: &Clause) -> Result<Alternative<Term>> {
        let (mark, pattern) = (self.names.mark(), self.pattern(clause.patterns[0])?);
        let fallback = self.later.get(&clause.patterns[0]).copied().map(|local| self.bind(local));
        let body = self.expr(clause.bodies[0].body)?;
        self.names.leave(mark);
        Ok(Alternative { pattern, body, fallback })
    }

    fn target(&mut self, binding: BindingId) -> Result<Tree<Term>> {
        match self.tree[binding].target {
            Target::Pattern(pattern) => self.pattern(pattern),
            Target::Local(local) => Ok(Tree::variable(self.bind(local))),
            Target::Global(_) => unreachable!("a term binds no global"),
        }
    }

    fn block(&mut self, block: BlockId, body: ExprId) -> Result<Tree<Term>> {
        let (tree, bindings) = (self.tree, &self.tree[block].bindings);
        let patterns = bindings.iter().map(|&binding| self.target(binding)).collect::<Result<Vec<_>>>()?;
        let values = bindings.iter().map(|&binding| self.expr(tree[binding].clauses[0].bodies[0].body));
        let (values, body) = (values.collect::<Result<Vec<_>>>()?, self.expr(body)?);
        let (bindings, written) = (std::iter::zip(patterns, values), self.blocks.get(&block));
        if written.is_some_and(|block| block.is_recursive) {
            return Ok(Node::LetRec(bindings.collect(), body).into());
        }
        Ok(bindings.rev().fold(body, |body, (pattern, value)| match pattern.node() {
            Node::Variable(name) if written.is_none() => Node::Shared(name.clone(), value, body).into(),
            _ => Node::Let(pattern, value, body).into(),
        }))
    }
}
