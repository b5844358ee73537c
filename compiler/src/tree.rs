//! The program with its names resolved, its operators grouped and its sugar gone.
//!
//! Nodes live in one arena and refer to each other by id, so a deep tree is as cheap to drop as a
//! flat one, and later passes keep what they learn in tables beside it.

use crate::diagnostic::Span;
use crate::syntax::ast::Fixity;
pub use crate::syntax::ast::Literal;
use crate::types::Scheme;
use squiggol_vm::symbol::Symbol;
use squiggol_vm::term::ConstantId;
use std::sync::Arc;

macro_rules! arena {
    ($($field:ident: $id:ident => $node:ident by $add:ident,)*) => {
        #[derive(Default)]
        pub struct Tree { $($field: Vec<$node>,)* }
        impl Tree {
            /// A rough figure, with what the nodes point to and what inference keeps about them.
            pub fn bytes(&self) -> usize {
                0 $(+ 2 * size_of_val(&self.$field[..]))*
            }
        }

        $(
            #[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Debug)]
            pub struct $id(u32);

            impl Tree {
                pub fn $add(&mut self, node: $node) -> $id {
                    self.$field.push(node);
                    $id(self.$field.len() as u32 - 1)
                }
            }

            impl std::ops::Index<$id> for Tree {
                type Output = $node;
                fn index(&self, id: $id) -> &$node {
                    &self.$field[id.0 as usize]
                }
            }

            impl std::ops::IndexMut<$id> for Tree {
                fn index_mut(&mut self, id: $id) -> &mut $node {
                    &mut self.$field[id.0 as usize]
                }
            }
        )*
    };
}

arena! {
    exprs: ExprId => Expr by add_expr,
    patterns: PatternId => Pattern by add_pattern,
    locals: LocalId => Local by add_local,
    blocks: BlockId => Block by add_block,
    bindings: BindingId => Binding by add_binding,
}

pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Clone)]
pub enum ExprKind {
    Local(LocalId),
    Global(ConstantId),
    Literal(Literal),
    /// Also tuples, ranges, negation and left sections.
    Apply(ExprId, Vec<ExprId>),
    /// An operator and its right operand.
    Section(ExprId, ExprId),
    List(Vec<ExprId>),
    Lambda(Box<Clause>),
    Let(BlockId, ExprId),
    If([ExprId; 3]),
    Case(ExprId, Vec<Clause>),
    Annotated(ExprId, Arc<Scheme>),
    Quote(ExprId),
    Splice(ExprId),
    /// In a quote, a variable from outside it, which stands for its value.
    Lift(ExprId),
    /// In a code pattern, any code.
    Wildcard,
    LetMatch(Vec<Equation>, ExprId),
}

pub struct Local {
    pub name: Symbol,
    pub span: Span,
    pub role: Role,
    pub fixity: Option<Fixity>,
    /// For a pattern variable, only the uses after its pattern and condition count.
    pub uses: u32,
    pub signature: Option<Arc<Scheme>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Value,
    /// Bound inside a quote.
    Quoted,
    /// A pattern variable or a universal: it holds code, and stands in quotes without a splice.
    Code,
}

/// An equation of a function, an alternative of a `case`, or a lambda.
#[derive(Clone)]
pub struct Clause {
    pub patterns: Vec<PatternId>,
    /// The variables of its code patterns.
    pub unknowns: Vec<LocalId>,
    pub locals: Option<BlockId>,
    pub bodies: Vec<Guarded>,
    pub span: Span,
}

#[derive(Clone)]
pub struct Guarded {
    pub guards: Vec<Guard>,
    pub body: ExprId,
}

#[derive(Clone, Copy)]
pub enum Guard {
    Test(ExprId),
    Bind(PatternId, ExprId),
    Let(BlockId),
}

/// One equation of a `letm`.
#[derive(Clone)]
pub struct Equation {
    pub pattern: ExprId,
    pub subject: ExprId,
    pub unknowns: Vec<LocalId>,
    pub universals: Vec<LocalId>,
    /// The conditions `[| v |] == c`, which bind `v` before the match.
    pub presets: Vec<(LocalId, ExprId)>,
    pub conditions: Vec<ExprId>,
    pub span: Span,
}

pub struct Pattern {
    pub kind: PatternKind,
    pub span: Span,
}

#[derive(Clone)]
pub enum PatternKind {
    Variable(LocalId),
    Wildcard,
    /// Never a string.
    Literal(Literal),
    Constructor(ConstantId, Vec<PatternId>),
    As(LocalId, PatternId),
    Lazy(PatternId),
    Bang(PatternId),
    Code(ExprId),
}

/// The bindings of a `let` or `where`.
#[derive(Default)]
pub struct Block {
    /// In written order.
    pub bindings: Vec<BindingId>,
    /// Each group mentions only itself and earlier ones.
    pub groups: Vec<Group>,
    /// The same, but for mentions of bindings that have a signature.
    pub typing_groups: Vec<Group>,
}

#[derive(Clone)]
pub struct Group {
    pub bindings: Vec<BindingId>,
    pub is_recursive: bool,
}

/// A function with its equations; or a variable or pattern, with one clause that has no patterns.
pub struct Binding {
    pub target: Target,
    pub clauses: Vec<Clause>,
    pub span: Span,
}

#[derive(Clone, Copy)]
pub enum Target {
    Local(LocalId),
    /// Also a method of an instance, or a class's default for one.
    Global(ConstantId),
    Pattern(PatternId),
}

impl Binding {
    pub fn arity(&self) -> usize {
        self.clauses[0].patterns.len()
    }
}

impl Clause {
    pub fn plain(patterns: Vec<PatternId>, body: ExprId, span: Span) -> Self {
        let bodies = vec![Guarded { guards: Vec::new(), body }];
        Self { patterns, unknowns: Vec::new(), locals: None, bodies, span }
    }

    /// The body, if there are no guards and no `where`.
    pub fn plain_body(&self) -> Option<ExprId> {
        match &self.bodies[..] {
            [only] if only.guards.is_empty() && self.locals.is_none() => Some(only.body),
            _ => None,
        }
    }
}

impl Tree {
    pub fn expr(&mut self, kind: ExprKind, span: Span) -> ExprId {
        self.add_expr(Expr { kind, span })
    }

    pub fn pattern(&mut self, kind: PatternKind, span: Span) -> PatternId {
        self.add_pattern(Pattern { kind, span })
    }

    pub fn local(&mut self, name: Symbol, role: Role, span: Span) -> LocalId {
        self.add_local(Local { name, span, role, fixity: None, uses: 0, signature: None })
    }

    pub fn call(&mut self, function: ConstantId, arguments: Vec<ExprId>, span: Span) -> ExprId {
        let function = self.expr(ExprKind::Global(function), span);
        if arguments.is_empty() { function } else { self.expr(ExprKind::Apply(function, arguments), span) }
    }

    pub fn string(&mut self, text: &str, span: Span) -> ExprId {
        self.expr(ExprKind::Literal(Literal::String(text.chars().map(u32::from).collect())), span)
    }

    /// The head of an application, and all its arguments.
    pub fn spine(&self, mut expr: ExprId) -> (ExprId, Vec<ExprId>) {
        let mut reversed = Vec::new();
        while let ExprKind::Apply(function, arguments) = &self[expr].kind {
            reversed.extend(arguments.iter().rev());
            expr = *function;
        }
        reversed.reverse();
        (expr, reversed)
    }

    pub fn as_global(&self, expr: ExprId) -> Option<ConstantId> {
        if let ExprKind::Global(global) = self[expr].kind { Some(global) } else { None }
    }

    /// The pattern and all that are inside it, from the left and the outside.
    pub fn subpatterns(&self, pattern: PatternId) -> impl Iterator<Item = PatternId> {
        let mut pending = vec![pattern];
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            match &self[next].kind {
                PatternKind::Constructor(_, fields) => pending.extend(fields.iter().rev()),
                PatternKind::As(_, inner) | PatternKind::Lazy(inner) | PatternKind::Bang(inner) => {
                    pending.push(*inner);
                }
                _ => {}
            }
            Some(next)
        })
    }

    pub fn variables(&self, pattern: PatternId) -> impl Iterator<Item = LocalId> {
        self.subpatterns(pattern).filter_map(|each| match self[each].kind {
            PatternKind::Variable(local) | PatternKind::As(local, _) => Some(local),
            _ => None,
        })
    }

    /// The binding's equations; or, for a variable that is defined as a lambda, that lambda.
    pub fn parameter_clauses(&self, binding: BindingId) -> &[Clause] {
        let clauses = &self[binding].clauses;
        match clauses[0].plain_body().map(|body| &self[body].kind) {
            Some(ExprKind::Lambda(clause)) if clauses[0].patterns.is_empty() => std::slice::from_ref(clause),
            _ => clauses,
        }
    }

    pub fn bound_by(&self, binding: BindingId) -> Vec<LocalId> {
        match self[binding].target {
            Target::Local(local) => vec![local],
            Target::Global(_) => Vec::new(),
            Target::Pattern(pattern) => self.variables(pattern).collect(),
        }
    }
}
