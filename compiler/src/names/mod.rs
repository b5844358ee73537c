//! From syntax to the tree: what each name refers to, and at which stage it may be used.

mod algebra;
mod bindings;
mod classes;
mod data;
mod deferred;
mod deriving;
mod expression;
mod meta;
mod module;
mod operators;
mod pattern;
mod records;
mod scope;
mod sugar;
mod suggest;
mod type_syntax;
mod unread;

pub use algebra::is_algebra;
pub use module::Declared;
pub use operators::DEFAULT_FIXITY;
pub use scope::{Exports, Rank, Scope, SharedExports};
pub use suggest::{instead, nearest};
pub use unread::lacking;

use crate::diagnostic::{Diagnostic, Span};
use crate::environment::{Environment, ModuleId, Origin};
use crate::error::Result;
use crate::syntax::ast::Name;
use crate::syntax::{Dialect, is_constructor};
use crate::tree::{ExprId, ExprKind, LocalId, PatternId, PatternKind, Role, Tree};
use crate::types::Typing;
use hashbrown::HashMap;
use squiggol_vm::symbol::Symbol;
use squiggol_vm::term::{Constant, ConstantId, MAX_TUPLE, Terms};

const MOST_GUESSES: usize = 100;

/// The constants that the unknown names of a host's terms have become.
#[derive(Default)]
pub struct Opaque(HashMap<Symbol, ConstantId>);

impl Opaque {
    pub fn named(&mut self, env: &mut Environment, terms: &mut Terms, name: Symbol) -> ConstantId {
        *self
            .0
            .entry(name)
            .or_insert_with(|| env.add_global(terms, Constant { name, arity: 0, constructor: None }))
    }
}

pub struct Resolver<'a> {
    env: &'a mut Environment,
    tree: &'a mut Tree,
    typing: &'a mut Typing,
    terms: &'a mut Terms,
    module: ModuleId,
    /// For each name its local meanings, innermost last; and the names in the order they were bound.
    locals: HashMap<Symbol, Vec<LocalId>>,
    bound: Vec<Symbol>,
    stage: Stage,
    collectors: Vec<meta::Collector>,
    /// In an untyped term, the constants that unknown names have become.
    opaque: Option<&'a mut Opaque>,
}

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Outside,
    Quote,
    Pattern,
}

impl<'a> Resolver<'a> {
    pub fn new(
        env: &'a mut Environment,
        tree: &'a mut Tree,
        typing: &'a mut Typing,
        terms: &'a mut Terms,
        module: ModuleId,
    ) -> Self {
        let (locals, bound, collectors) = (HashMap::new(), Vec::new(), Vec::new());
        Self {
            env,
            tree,
            typing,
            terms,
            module,
            locals,
            bound,
            stage: Stage::Outside,
            collectors,
            opaque: None,
        }
    }

    fn text(&self, symbol: Symbol) -> &str {
        self.terms.symbols.text(symbol)
    }

    fn scope(&self) -> &Scope {
        &self.env[self.module].scope
    }

    fn is_library(&self) -> bool {
        self.env[self.module].origin != Origin::User
    }

    fn new_local(&mut self, name: Symbol, span: Span) -> LocalId {
        self.tree.local(name, if self.stage == Stage::Outside { Role::Value } else { Role::Quoted }, span)
    }

    /// A pattern that binds a variable which no name reaches, and the one mention of that.
    fn new_variable(&mut self, name: Symbol, span: Span) -> (PatternId, ExprId) {
        let local = self.new_local(name, span);
        self.tree[local].uses = 1;
        (self.tree.pattern(PatternKind::Variable(local), span), self.tree.expr(ExprKind::Local(local), span))
    }

    fn bring_into_scope(&mut self, local: LocalId) {
        let name = self.tree[local].name;
        self.locals.entry(name).or_default().push(local);
        self.bound.push(name);
    }

    fn innermost(&self, name: Symbol) -> Option<LocalId> {
        self.locals.get(&name)?.last().copied()
    }

    /// What is brought into scope inside goes out of it again.
    fn scoped<T>(&mut self, inside: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let mark = self.bound.len();
        let result = crate::deeper(|| inside(self));
        for name in self.bound.drain(mark..) {
            self.locals.entry(name).or_default().pop();
        }
        result
    }

    /// A call of what some syntax stands for.
    fn prelude_call(&mut self, name: &str, arguments: Vec<ExprId>, span: Span) -> Result<ExprId> {
        Ok(self.tree.call(self.env.prelude(self.terms, name, span)?, arguments, span))
    }

    fn tuple(&self, size: usize, span: Span) -> Result<ConstantId> {
        if size > MAX_TUPLE {
            return Diagnostic::new(format!("a tuple has at most {MAX_TUPLE} components"), span)
                .hint("use a data type or a list")
                .beyond_subset()
                .fail();
        }
        Ok(ConstantId::tuple(size))
    }

    fn find_global(&self, name: Name) -> Result<Option<ConstantId>> {
        let Some(entry) = self.scope().values.get(name.qualifier, name.symbol) else {
            return Ok(match self.text(name.symbol) {
                "[]" => Some(ConstantId::NIL),
                ":" => Some(ConstantId::CONS),
                "()" => Some(ConstantId::UNIT),
                text if text.starts_with("(,") => Some(self.tuple(text.len() - 1, name.span)?),
                _ => None,
            });
        };
        match entry.rival {
            Some(rival) => self.ambiguous(name, [entry.item, rival].map(|each| self.env[each].module)).fail(),
            None => Ok(Some(entry.item)),
        }
    }

    fn global(&mut self, name: Name) -> Result<ConstantId> {
        if let Some(global) = self.find_global(name)? {
            return Ok(global);
        }
        let Some(opaque) = &mut self.opaque else { return self.unknown(name).fail() };
        let symbol = self.terms.symbols.intern(self.env.text(name.span).trim_matches('`'));
        Ok(opaque.named(self.env, self.terms, symbol))
    }

    fn visible_names(&self, qualifier: Option<Symbol>) -> impl Iterator<Item = &str> {
        let locals = self.bound.iter().copied().filter(move |_| qualifier.is_none());
        self.scope().values.names(qualifier).chain(locals).map(|name| self.text(name))
    }

    /// Each guess looks at every name, so a module with very many unknown names gets only the first.
    fn guess<'n>(&self, name: &str, candidates: impl Iterator<Item = &'n str>) -> Option<String> {
        (self.env[self.module].unread.parts.len() < MOST_GUESSES)
            .then(|| suggest::instead(name, candidates))?
    }

    fn unknown(&self, name: Name) -> Diagnostic {
        let text = self.text(name.symbol);
        let is_calculation = self.env.modules.iter().any(|module| {
            module.origin == Origin::Library
                && module.exports.values.iter().any(|&each| self.env[each].name == name.symbol)
        });
        let before = self.env.text(Span { start: 0, end: name.span.start, ..name.span });
        let opens_line =
            (before.is_empty() || before.ends_with('\n')) && self.env.may_pass_through(self.module);
        let home = crate::ghc::home_of(text).filter(|_| name.qualifier.is_none());
        let hint = match self.guess(text, self.visible_names(name.qualifier)) {
            _ if opens_line && is_constructor(text) => {
                "the name of a function starts with a small letter; a capital starts a constructor".into()
            }
            _ if let Some(ours) = suggest::in_haskell(text) => format!("Haskell writes this as `{ours}`"),
            _ if let Some(home) = home => format!("`{home}` has it: write `import {home}` at the top"),
            _ if self.scope().types.get(name.qualifier, name.symbol).is_some() => {
                "that is a type; use one of its constructors".into()
            }
            _ if is_calculation => "the standard library has it: import its module".into(),
            Some(hint) => hint,
            None if is_constructor(text) => "declare it with `data`, or import it".into(),
            None if self.stage == Stage::Quote && self.env[self.module].dialect == Dialect::Meta => {
                "a quote may mention only what is in scope: define it, or bind it with a lambda".into()
            }
            None => "define it, or import it".into(),
        };
        let error = Diagnostic::new(format!("`{}` is not in scope", self.env.text(name.span)), name.span);
        self.blame(name, false, error.label("unknown name").hint(hint))
    }

    fn ambiguous(&self, name: Name, modules: [Option<ModuleId>; 2]) -> Diagnostic {
        let text = self.text(name.symbol);
        let [first, second] = modules.map(|module| match module {
            Some(module) if self.env[module].origin != Origin::Prelude => self.text(self.env[module].name),
            _ => "Prelude",
        });
        let item = if crate::syntax::is_operator(text) { format!("({text})") } else { text.into() };
        Diagnostic::new(format!("`{text}` is ambiguous"), name.span)
            .label(format!("both `{first}` and `{second}` define it"))
            .hint(format!("write `import {first} hiding ({item})`, or qualify the name"))
    }
}

fn defined_twice(what: &str, name: &str, second: Span, first: Span) -> Diagnostic {
    Diagnostic::new(format!("`{name}` has two {what}"), second)
        .label("the second is here")
        .related(first, "the first is here")
        .hint("remove or rename one; the equations of a function must stand together")
}

pub fn two_instances(class: &str, ty: &str, second: Span, first: Span) -> Diagnostic {
    Diagnostic::new(format!("`{ty}` has two instances of `{class}`"), second)
        .related(first, "the first is here")
        .hint("remove one, or wrap the type in a `newtype`")
}
