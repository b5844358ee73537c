//! Terms: making them from text and from trees, and reading them back.

use crate::state::Shared;
use crate::{Engine, Error, ErrorKind, Result, Tree};
use parking_lot::Mutex;
use squiggol_compiler::session::Session;
use squiggol_vm::term::TermId;
use std::cell::Cell;
use std::fmt;
use std::sync::{Arc, Weak};

/// Where a term is, which a collection changes.
pub(crate) type Root = Mutex<TermId>;

/// A piece of code in one engine, which may be open: a name that nothing defines is an unknown constant.
///
/// A clone is cheap. When the last is dropped, the engine can give the term's memory back. Another engine refuses
/// it, and it does not keep its own engine alive: after that is dropped, each use is an [`ErrorKind::Handle`].
///
/// `==` is [`equals`](Self::equals), and false where that fails. It displays as [`to_text`](Self::to_text) gives it,
/// or as the error's title in angle brackets.
#[derive(Clone)]
pub struct Term {
    engine: Weak<Shared>,
    root: Arc<Root>,
}

impl Engine {
    /// Reads a term. Redexes are reduced, shared work stays shared, and the types that can be inferred are kept. A
    /// term that has no type is an error only if it holds a `::`.
    ///
    /// ```
    /// let engine = squiggol::Engine::new();
    /// assert_eq!(engine.term("(\\x -> 1 * x) w")?, engine.term("1 * w")?);
    /// # Ok::<(), squiggol::Error>(())
    /// ```
    pub fn term(&self, text: &str) -> Result<Term> {
        self.call(|work| {
            let id = work.session.read_term(text)?;
            work.term(id)
        })
    }

    /// The same for a tree, with no text in between.
    ///
    /// ```
    /// use squiggol::{Engine, Tree};
    ///
    /// let engine = Engine::new();
    /// let double = Tree::lambda("x", Tree::call("*", [Tree::integer(2), Tree::variable("x")]));
    /// assert_eq!(engine.build(&double)?.to_string(), "\\x -> 2 * x");
    /// # Ok::<(), squiggol::Error>(())
    /// ```
    pub fn build(&self, tree: &Tree) -> Result<Term> {
        self.call(|work| {
            let refusal = Cell::new(None);
            let id = work
                .session
                .import_tree(tree, &|term| term.id_in(self).map_err(|error| refusal.set(Some(error))).ok());
            refusal.take().map_or(Ok(()), Err)?;
            work.term(id?)
        })
    }

    /// The normal form of a text as a term of the untyped λ-calculus, in normal order. Sharing, types and
    /// strictness play no part, so this is not for code that is to run.
    ///
    /// ```
    /// let engine = squiggol::Engine::new();
    /// let term = engine.reduce("(\\_ -> a) ((\\x -> x x) (\\x -> x x))")?;
    /// assert_eq!(term.to_plain_text()?, "a");
    /// # Ok::<(), squiggol::Error>(())
    /// ```
    pub fn reduce(&self, text: &str) -> Result<Term> {
        self.call(|work| {
            let id = work.session.reduce(text)?;
            work.term(id)
        })
    }
}

impl Term {
    pub(crate) fn new(engine: &Engine, root: Arc<Root>) -> Self {
        Self { engine: Arc::downgrade(&engine.0), root }
    }

    pub(crate) fn id_in(&self, engine: &Engine) -> Result<TermId> {
        if self.engine.as_ptr() != Arc::as_ptr(&engine.0) {
            return Err(Error::plain(ErrorKind::Handle, "this term belongs to another engine"));
        }
        Ok(*self.root.lock())
    }

    fn engine(&self) -> Result<Engine> {
        self.engine
            .upgrade()
            .map(Engine)
            .ok_or_else(|| Error::plain(ErrorKind::Handle, "this term's engine is gone"))
    }

    fn look<T>(
        &self,
        at: impl FnOnce(&mut Session, TermId) -> squiggol_compiler::error::Result<T>,
    ) -> Result<T> {
        self.engine()?.look(|work| {
            let id = work.id(self)?;
            Ok(at(work.session, id)?)
        })
    }

    /// The term as a tree, from which [`Engine::build`] gives an equal one. No binder in it hides another, or has the
    /// name of a constant in it.
    ///
    /// ```
    /// use squiggol::{Engine, Tree};
    ///
    /// let engine = Engine::new();
    /// assert_eq!(engine.term("w + 1")?.to_tree()?, Tree::call("+", [Tree::variable("w"), Tree::integer(1)]));
    /// # Ok::<(), squiggol::Error>(())
    /// ```
    pub fn to_tree(&self) -> Result<Tree> {
        self.look(Session::export_tree)
    }

    /// The term as Haskell, on one line, with a `let` for all shared work.
    pub fn to_text(&self) -> Result<String> {
        self.look(Session::show)
    }

    /// The same as a term of the λ-calculus: η-reduced, and with no `let` for sharing.
    pub fn to_plain_text(&self) -> Result<String> {
        self.look(Session::show_plainly)
    }

    /// Whether two terms are equal modulo α, β and η. Types and sharing make no difference.
    pub fn equals(&self, other: &Term) -> Result<bool> {
        self.engine()?.look(|work| {
            let (one, other) = (work.id(self)?, work.id(other)?);
            Ok(work.session.terms.equal(one, other)?)
        })
    }
}

impl PartialEq for Term {
    fn eq(&self, other: &Self) -> bool {
        self.equals(other).unwrap_or(false)
    }
}

impl fmt::Display for Term {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.pad(&self.to_text().unwrap_or_else(|error| format!("<{}>", error.report().title())))
    }
}

impl fmt::Debug for Term {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "[| {self} |]")
    }
}
