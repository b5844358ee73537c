//! From a host's tree to a term.

mod pattern;

use super::{Alternative, Node, Tree};
use crate::deeper;
use crate::diagnostic::Diagnostic;
use crate::environment::ModuleId;
use crate::error::{Result, counted};
use crate::ground;
use crate::session::Session;
use crate::types::Scheme;
use hashbrown::{HashMap, HashSet};
use squiggol_vm::symbol::Symbol;
use squiggol_vm::term::{self, Annotation, ConstantId, Kind, Layout, MAX_TUPLE, Number, TermId, TypeName};
use std::sync::Arc;

/// A name, and the index that it has there; `None` if no binder has it.
type Meaning = (Symbol, Option<u32>);

struct Importer<'a, Term> {
    session: &'a mut Session,
    module: ModuleId,
    own: &'a dyn Fn(&Term) -> Option<TermId>,
    depth: u32,
    /// For each name the levels of its binders, innermost last.
    levels: HashMap<Symbol, Vec<u32>>,
    /// The types of the `Typed` nodes.
    schemes: Vec<Arc<Scheme>>,
    /// What each shared node has become, under which meanings of its free names.
    done: HashMap<usize, Vec<(Vec<Meaning>, TermId)>>,
    /// For each shared node that the walk is in, the names that have been looked up.
    looked_up: Vec<HashSet<Symbol>>,
}

impl Session {
    /// `own` gives the id of a term in the tree, if it has one.
    pub fn import_tree<Term>(
        &mut self,
        tree: &Tree<Term>,
        own: &dyn Fn(&Term) -> Option<TermId>,
    ) -> Result<TermId> {
        let module = self.term_scope()?;
        let (levels, schemes, done, looked_up) = Default::default();
        let mut importer =
            Importer { session: self, module, own, depth: 0, levels, schemes, done, looked_up };
        let (term, schemes) = (importer.term(tree)?, importer.schemes);
        self.with_types(term, &schemes)
    }
}

fn refused<T>(title: String, hint: &str) -> Result<T> {
    Diagnostic::unplaced(title).hint(hint).fail()
}

impl<Term> Importer<'_, Term> {
    fn term(&mut self, tree: &Tree<Term>) -> Result<TermId> {
        self.session.terms.charge(1)?;
        let Some(id) = tree.shared_id() else { return deeper(|| self.node(tree.node())) };
        let mut earlier = self.done.get(&id).into_iter().flatten().rev();
        let mut compared = 0;
        let known = earlier.find(|(free, _)| {
            free.iter().inspect(|_| compared += 1).all(|&(name, index)| self.index(name) == index)
        });
        let (free, term) = match known.cloned() {
            Some(known) => known,
            None => {
                self.looked_up.push(HashSet::new());
                let term = deeper(|| self.node(tree.node()))?;
                let names = self.looked_up.pop().unwrap_or_default();
                let free: Vec<_> = names.into_iter().map(|name| (name, self.index(name))).collect();
                self.session.terms.budget.take(size_of_val(&free[..]));
                self.done.entry(id).or_default().push((free.clone(), term));
                (free, term)
            }
        };
        self.session.terms.charge(compared + free.len() as u64)?;
        if let Some(outer) = self.looked_up.last_mut() {
            outer.extend(free.into_iter().map(|(name, _)| name));
        }
        Ok(term)
    }

    fn index(&self, name: Symbol) -> Option<u32> {
        self.levels.get(&name)?.last().map(|level| self.depth - 1 - level)
    }

    fn all(&mut self, trees: &[Tree<Term>]) -> Result<Vec<TermId>> {
        trees.iter().map(|tree| self.term(tree)).collect()
    }

    fn node(&mut self, node: &Node<Term>) -> Result<TermId> {
        if let Some((number, annotation)) = self.number(node)? {
            return Ok(self.session.terms.number(&number, annotation));
        }
        Ok(match node {
            Node::Variable(name) => self.named(name, false)?,
            Node::Name(name) => self.named(name, true)?,
            Node::String(text) => {
                let terms = &mut self.session.terms;
                terms.charge(text.len() as u64)?;
                let items: Vec<_> = text
                    .chars()
                    .map(|each| terms.number(&Number::Char(each.into()), Annotation::NONE))
                    .collect();
                terms.list(&items)
            }
            Node::List(items) => self.all(items).map(|items| self.session.terms.list(&items))?,
            Node::Tuple(items) => {
                let (constructor, items) = (tuple(items.len())?, self.all(items)?);
                self.session.terms.call(constructor, &items)
            }
            Node::Apply(head, arguments) => {
                let (head, arguments) = (self.term(head)?, self.all(arguments)?);
                self.session.terms.apply_in_language(head, &arguments)?
            }
            Node::Lambda(parameters, body) => {
                let names = parameters.iter().map(|name| self.symbol(name)).collect::<Result<Vec<_>>>()?;
                let body = self.under(&names, |this| this.term(body))?;
                names
                    .into_iter()
                    .rev()
                    .fold(body, |body, name| self.session.terms.node(Kind::Lambda(name, body)))
            }
            Node::Shared(name, value, body) => {
                let (name, value) = (self.symbol(name)?, self.term(value)?);
                let body = self.under(&[name], |this| this.term(body))?;
                let Session { compiler, terms, .. } = &mut *self.session;
                if !terms.has_effects || !terms.facts(value).has_hole() && compiler.is_pure(terms, value)? {
                    return Ok(terms.instantiate(body, &[value], false)?);
                }
                let function = terms.node(Kind::Lambda(name, body));
                terms.apply_strictly(function, &[value])?
            }
            Node::Let(pattern, value, body) => {
                let mut names = Vec::new();
                let patterns = vec![self.pattern(pattern, &mut names)?];
                let value =
                    self.under(&vec![self.session.terms.anonymous; names.len()], |this| this.term(value))?;
                let body = self.under(&names, |this| this.term(body))?;
                self.session.terms.form_of(
                    Layout::Let { patterns, binders: names.len() as u32 },
                    names,
                    &[value, body],
                )
            }
            Node::LetRec(bindings, body) if bindings.is_empty() => self.term(body)?,
            Node::LetRec(bindings, body) => {
                let mut names = Vec::new();
                let patterns =
                    bindings.iter().map(|each| self.pattern(&each.0, &mut names)).collect::<Result<_>>()?;
                let parts = bindings.iter().map(|each| &each.1).chain([body]);
                let parts: Vec<_> = self.under(&names, |this| parts.map(|part| this.term(part)).collect())?;
                self.session.terms.form_of(
                    Layout::Let { patterns, binders: names.len() as u32 },
                    names,
                    &parts,
                )
            }
            Node::If(condition, yes, no) => {
                let parts = [self.term(condition)?, self.term(yes)?, self.term(no)?];
                self.session.terms.call(ConstantId::IF, &parts)
            }
            Node::Case(scrutinee, alternatives) => self.case(scrutinee, alternatives)?,
            Node::Typed(inner, ty) => {
                let (inner, scheme) = (self.term(inner)?, self.session.read_type(ty)?);
                self.schemes.push(scheme);
                let identity = self.session.terms.node(Kind::Hole(self.schemes.len() as u32 - 1));
                self.session.terms.spine(identity, &[inner])
            }
            Node::Term(term) => {
                (self.own)(term).ok_or_else(|| Diagnostic::unplaced("a term in the tree cannot be used"))?
            }
            Node::Integer(_) | Node::BigInteger(_) | Node::Double(_) | Node::Char(_) => {
                unreachable!("it is a number")
            }
        })
    }

    fn number(&mut self, node: &Node<Term>) -> Result<Option<(Number, Annotation)>> {
        let terms = &mut self.session.terms;
        Ok(Some(match *node {
            Node::Integer(n) => (Number::Integer(n.into()), Annotation::NONE),
            Node::BigInteger(ref digits) => match super::value::big_integer(terms, digits)? {
                Some(n) => (Number::Integer(n), Annotation::NONE),
                None => {
                    return refused(format!("{digits:?} is no whole number"), "write it in decimal digits");
                }
            },
            Node::Double(x) if !x.is_finite() => {
                return refused(format!("{x} has no literal"), "write it as a division by zero");
            }
            Node::Double(x) => {
                let double = ground::named(terms, TypeName::DOUBLE);
                (Number::Fraction(x), terms.annotate(vec![double]))
            }
            Node::Char(character) => (Number::Char(character.into()), Annotation::NONE),
            _ => return Ok(None),
        }))
    }

    fn symbol(&mut self, name: &str) -> Result<Symbol> {
        if name.is_empty() || name.contains(|each: char| each.is_whitespace() || each.is_control()) {
            return refused(
                format!("{name:?} is no name"),
                "a name is one word or operator; a text is a node of the kind `string`",
            );
        }
        Ok(self.session.terms.symbols.intern(name))
    }

    fn named(&mut self, text: &str, may_be_defined: bool) -> Result<TermId> {
        let name = self.symbol(text)?;
        if text == "_" {
            return refused("`_` stands only in a pattern".into(), "give the variable a name");
        }
        if let Some(names) = self.looked_up.last_mut() {
            names.insert(name);
        }
        if let Some(index) = self.index(name) {
            return Ok(self.session.terms.bound(index));
        }
        let session = &mut *self.session;
        let defined = if may_be_defined { session.meaning_of(self.module, text)? } else { None };
        // As in a quote, these stand for their lambdas.
        if defined.is_some_and(|global| {
            matches!(session.compiler.env.prelude_name(&session.terms.symbols, global), Some("$" | "."))
        }) {
            return session.read_term(&format!("({text})"));
        }
        let global = defined
            .unwrap_or_else(|| session.opaque.named(&mut session.compiler.env, &mut session.terms, name));
        Ok(session.terms.constant(global))
    }

    fn under<T>(&mut self, names: &[Symbol], inside: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        for &name in names {
            self.levels.entry(name).or_default().push(self.depth);
            self.depth += 1;
        }
        let result = inside(self);
        for &name in names {
            self.levels.entry(name).or_default().pop();
            self.depth -= 1;
        }
        result
    }

    fn case(&mut self, scrutinee: &Tree<Term>, alternatives: &[Alternative<Term>]) -> Result<TermId> {
        if alternatives.last().is_none_or(|last| last.fallback.is_some()) {
            return refused(
                "a `case` must end in an alternative that has no fallback".into(),
                "add one whose pattern is `_`",
            );
        }
        let (mut all_names, mut layout, mut parts) = (Vec::new(), Vec::new(), vec![self.term(scrutinee)?]);
        for Alternative { pattern, body, fallback } in alternatives {
            let mut names = Vec::new();
            layout.push(term::Alternative::new(self.pattern(pattern, &mut names)?, fallback.is_some()));
            names.extend(fallback.as_ref().map(|name| self.symbol(name)).transpose()?);
            parts.push(self.under(&names, |this| this.term(body))?);
            all_names.extend(names);
        }
        Ok(self.session.terms.form_of(Layout::Case(layout), all_names, &parts))
    }
}

fn tuple(size: usize) -> Result<ConstantId> {
    match size {
        0 => Ok(ConstantId::UNIT),
        2..=MAX_TUPLE => Ok(ConstantId::tuple(size)),
        _ => refused(
            format!("a tuple cannot have {}", counted(size, "component")),
            &format!("it has none, or from 2 to {MAX_TUPLE}"),
        ),
    }
}
