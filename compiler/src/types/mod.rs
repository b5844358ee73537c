//! Hindley-Milner inference with classes and `Code`.
//!
//! Inference builds no dictionaries. It records, at each use of an overloaded name, the types of
//! that name's constrained variables. Lowering specialises on those, and terms keep them.

mod bindings;
mod classes;
mod expression;
mod mismatch;
mod pattern;
mod show;
mod store;
mod unify;

pub use classes::AMBIGUITY;
pub use show::TypeNames;
pub use store::{Node, Predicate, SIGNATURE_NODES, Scheme, Type, Types};
pub use unify::Clash;

use crate::diagnostic::{Diagnostic, Span};
use crate::environment::Environment;
use crate::error::{Error, Result};
use crate::tree::{BindingId, ExprId, LocalId, PatternId, Tree};
use crate::unread::Read;
use hashbrown::{HashMap, HashSet};
use smallvec::SmallVec;
use squiggol_vm::term::{Annotation, ConstantId, Terms};
use std::sync::Arc;

/// What inference has learnt about the tree.
#[derive(Default)]
pub struct Typing {
    pub store: Types,
    pub globals: HashMap<ConstantId, Arc<Scheme>>,
    pub locals: HashMap<LocalId, Arc<Scheme>>,
    /// The scheme that each method of an instance was checked against.
    pub methods: HashMap<BindingId, Arc<Scheme>>,
    /// For a name, the types of its scheme's parameters. For a number or a lifted variable, its type.
    pub uses: HashMap<ExprId, SmallVec<[Type; 2]>>,
    pub literal_patterns: HashMap<PatternId, Type>,
    /// The ground types that a tree has from the term that it was read back from.
    pub hints: HashMap<Hinted, Annotation>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Hinted {
    Expr(ExprId),
    Pattern(PatternId),
}

impl Typing {
    /// The types at a use of a name. Inside its own group, a binding is used at its own parameters.
    pub fn types_at<'a>(&'a self, expr: ExprId, scheme: Option<&'a Arc<Scheme>>) -> &'a [Type] {
        match (self.uses.get(&expr), scheme) {
            (Some(types), _) => types,
            (None, Some(scheme)) => &scheme.parameters,
            (None, None) => &[],
        }
    }
}

pub struct Inference<'a> {
    env: &'a Environment,
    tree: &'a Tree,
    pub typing: &'a mut Typing,
    pub terms: &'a mut Terms,
    /// How many bindings the walk is inside. Deeper variables may be generalised.
    level: u32,
    wanted: Vec<classes::Wanted>,
    in_quote: bool,
    /// Whether a type that only has to be shown or compared defaults to `()`, as at GHC's prompt.
    pub is_lenient: bool,
    /// Whether a type that nothing settles is left open, and is no error.
    pub leaves_ambiguity: bool,
    /// The types of the calls of `run`, which must be known in the end.
    runs: Vec<(Type, Span)>,
    lifts: Vec<(Type, ExprId)>,
    /// The variables that lowering will know, since their bindings are specialised on them.
    specialised: HashSet<Type>,
    /// The functions that have been refused, and so have no type.
    refused: HashMap<ConstantId, Diagnostic>,
    /// The names that the current attempt has used.
    used: Vec<ConstantId>,
    /// For `MonoLocalBinds`, the local definitions whose types are closed.
    closed: HashSet<LocalId>,
    /// The nodes of types that are older than this work, or have been counted against its memory.
    counted_nodes: usize,
}

impl<'a> Inference<'a> {
    pub fn new(env: &'a Environment, tree: &'a Tree, typing: &'a mut Typing, terms: &'a mut Terms) -> Self {
        Self {
            counted_nodes: typing.store.count(),
            env,
            tree,
            typing,
            terms,
            level: 0,
            wanted: Vec::new(),
            in_quote: false,
            is_lenient: false,
            leaves_ambiguity: false,
            runs: Vec::new(),
            lifts: Vec::new(),
            specialised: HashSet::new(),
            refused: HashMap::new(),
            used: Vec::new(),
            closed: HashSet::new(),
        }
    }

    /// Checks a top-level part. If it is refused, the next can still be checked.
    pub fn attempt(&mut self, check: impl FnOnce(&mut Self) -> Result<()>) -> Result<Read<()>> {
        let marks = (self.wanted.len(), self.runs.len(), self.lifts.len());
        self.used.clear();
        match check(self) {
            Err(Error::Input(cause)) => {
                (self.level, self.in_quote) = (0, false);
                self.wanted.truncate(marks.0);
                self.runs.truncate(marks.1);
                self.lifts.truncate(marks.2);
                Ok(Err(cause))
            }
            other => other.map(Ok),
        }
    }

    /// What uses the function from now on is refused for the same cause.
    pub fn forget(&mut self, global: ConstantId, cause: &Diagnostic) {
        self.typing.globals.remove(&global);
        self.refused.insert(global, cause.clone());
    }

    pub fn fresh(&mut self) -> Type {
        self.typing.store.variable(self.level)
    }

    fn name(&self, symbol: squiggol_vm::symbol::Symbol) -> &str {
        self.terms.symbols.text(symbol)
    }

    fn names(&self) -> TypeNames<'_> {
        TypeNames::new(self.env, &self.typing.store, &self.terms.symbols)
    }
}
