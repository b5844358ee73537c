//! Plain terms: lambdas, calls, binary operators, names and literals, with no notation and no shared work.
//!
//! On one line they need neither a tree nor a layout, so their text is written straight from the term. It is the
//! text that the tree would give.

use super::{APPLICATION, ATOM, Names, infix, infix_fixity, is_symbolic, literal_text, prefix};
use crate::environment::Environment;
use crate::readback::{Style, heavily_shared, literal};
use crate::syntax::ast::{Associativity, Fixity};
use crate::syntax::is_variable;
use hashbrown::{HashMap, HashSet};
use squiggol_vm::budget::Metered;
use squiggol_vm::symbol::Symbol;
use squiggol_vm::term::{ConstantId, Index, Kind, Note, TermId, Terms};

/// Calls of these are written as negation and as ranges.
const NOTATIONS: [&str; 5] = ["negate", "enumFrom", "enumFromThen", "enumFromTo", "enumFromThenTo"];

/// A term that has been found to be plain.
pub struct Plain {
    term: TermId,
    /// Each with its fixity, if it is written between its operands.
    constants: HashMap<ConstantId, Option<Fixity>>,
    /// Whether it is certain to have no η-redex.
    pub is_eta_short: bool,
}

struct Word {
    prefix: String,
    /// With a space on each side.
    infix: String,
    fixity: Option<Fixity>,
}

struct Binder {
    hint: Symbol,
    /// `None` for a `_` that is not used.
    name: Option<String>,
    mark: usize,
}

/// What is left to write.
enum Task {
    Argument(TermId),
    Operator(ConstantId),
    /// With the precedence that it must have to stand without parentheses.
    Operand(TermId, u8),
    Close(u32),
    /// The end of a lambda, with the number of binders outside it.
    Leave(u32),
}

struct Writer<'a> {
    terms: &'a mut Terms,
    words: HashMap<ConstantId, Word>,
    names: Names,
    /// The first `depth` are in scope. The others were, and the next lambda is likely to have the same.
    binders: Vec<Binder>,
    depth: usize,
    tasks: Vec<Task>,
    text: String,
}

impl Plain {
    pub fn of(env: &Environment, terms: &mut Terms, term: TermId, style: Style) -> Metered<Option<Self>> {
        let is_open = terms.facts(term).loose_range > 0;
        if is_open || terms.facts(term).has_mark() || !heavily_shared(terms, term, style)?.is_empty() {
            return Ok(None);
        }
        let mut plain = Self { term, constants: HashMap::new(), is_eta_short: true };
        // Each comes with the number of arguments that it is applied to.
        let (mut pending, mut hints) = (vec![(term, 0)], HashSet::new());
        while let Some((next, arguments)) = pending.pop() {
            terms.charge(1)?;
            let is_plain = match terms.kind(next) {
                _ if terms.facts(next).note != Note::None => false,
                Kind::Apply(function, argument) => {
                    pending.push((argument, 0));
                    pending.push((function, arguments + 1));
                    true
                }
                Kind::Lambda(hint, body) => {
                    plain.is_eta_short &= !may_contract(terms, body)?;
                    pending.push((body, 0));
                    arguments == 0 && !(hints.insert(hint) && is_symbolic(terms.symbols.text(hint)))
                }
                Kind::Constant(global, _) => plain.admits(env, terms, global, arguments),
                Kind::Bound(_) | Kind::Literal(..) => true,
                _ => false,
            };
            if !is_plain {
                return Ok(None);
            }
        }
        Ok(Some(plain))
    }

    fn admits(&mut self, env: &Environment, terms: &Terms, global: ConstantId, arguments: u32) -> bool {
        let fixity = match self.constants.get(&global) {
            Some(&known) => known,
            None if [ConstantId::IF, ConstantId::CONS].contains(&global)
                || global.tuple_size().is_some()
                || env.prelude_name(&terms.symbols, global).is_some_and(|name| NOTATIONS.contains(&name)) =>
            {
                return false;
            }
            None => *self.constants.entry(global).or_insert(infix_fixity(env, &terms.symbols, global)),
        };
        fixity.is_none() || arguments == 0 || arguments == 2
    }

    pub fn text(self, terms: &mut Terms, spell: impl Fn(&Terms, ConstantId) -> String) -> Metered<String> {
        let (mut names, mut words) = (Names::default(), HashMap::new());
        names.reserve("otherwise".into());
        for (global, fixity) in self.constants {
            let name = spell(terms, global);
            words
                .insert(global, Word { prefix: prefix(&name), infix: format!(" {} ", infix(&name)), fixity });
            names.reserve(name);
        }
        let tasks = vec![Task::Operand(self.term, 0)];
        Writer { terms, words, names, binders: Vec::new(), depth: 0, tasks, text: String::new() }.finish()
    }
}

/// Whether this is the body of an η-redex, as it is written.
fn may_contract(terms: &mut Terms, body: TermId) -> Metered<bool> {
    match terms.kind(body) {
        Kind::Apply(function, last) if terms.kind(last) == Kind::Bound(Index(0)) => {
            terms.mentions(function, 0..1).map(|is_used| !is_used)
        }
        _ => Ok(false),
    }
}

impl Writer<'_> {
    fn finish(mut self) -> Metered<String> {
        let taken = self.terms.budget.taken();
        while let Some(task) = self.tasks.pop() {
            let length = self.text.len();
            match task {
                Task::Argument(term) => {
                    self.text.push(' ');
                    self.term(term, ATOM)?
                }
                Task::Operator(global) => self.text.push_str(&self.words[&global].infix),
                Task::Operand(term, context) => self.term(term, context)?,
                Task::Close(count) => self.text.extend(std::iter::repeat_n(')', count as usize)),
                Task::Leave(depth) => self.depth = depth as usize,
            }
            self.terms.budget.take(self.text.len() - length);
            self.terms.charge(1)?;
        }
        self.terms.budget.give_back(taken);
        Ok(self.text)
    }

    /// Writes the start of the term, and leaves tasks for the rest.
    fn term(&mut self, mut term: TermId, context: u8) -> Metered<()> {
        if let Some((operator, fixity, [left, right])) = self.operation(term) {
            let [before, after] =
                [(left, Associativity::Left), (right, Associativity::Right)].map(|(operand, side)| {
                    let is_chain = fixity.associativity == side
                        && self.operation(operand).is_some_and(|inner| inner.1 == fixity);
                    Task::Operand(operand, fixity.precedence + !is_chain as u8)
                });
            self.open_if(fixity.precedence < context);
            self.tasks.extend([after, Task::Operator(operator), before]);
            return Ok(());
        }
        if let Kind::Apply(..) = self.terms.kind(term) {
            self.open_if(APPLICATION < context);
        }
        loop {
            match self.terms.kind(term) {
                Kind::Apply(function, argument) => {
                    self.tasks.push(Task::Argument(argument));
                    term = function;
                    continue;
                }
                Kind::Lambda(..) => return self.lambda(term, context),
                Kind::Bound(index) => {
                    let binder = &self.binders[self.depth - 1 - index.0 as usize];
                    self.text.push_str(binder.name.as_deref().unwrap_or("_"))
                }
                Kind::Constant(global, _) => self.text.push_str(&self.words[&global].prefix),
                Kind::Literal(id, _) => self.text.push_str(&literal_text(&literal(self.terms, id, false))),
                _ => {}
            }
            return Ok(());
        }
    }

    fn operation(&self, term: TermId) -> Option<(ConstantId, Fixity, [TermId; 2])> {
        let Kind::Apply(start, right) = self.terms.kind(term) else { return None };
        let Kind::Apply(operator, left) = self.terms.kind(start) else { return None };
        let Kind::Constant(global, _) = self.terms.kind(operator) else { return None };
        Some((global, self.words[&global].fixity?, [left, right]))
    }

    fn open_if(&mut self, is_needed: bool) {
        if is_needed {
            self.text.push('(');
            match self.tasks.last_mut() {
                Some(Task::Close(count)) => *count += 1,
                _ => self.tasks.push(Task::Close(1)),
            }
        }
    }

    fn lambda(&mut self, mut term: TermId, context: u8) -> Metered<()> {
        self.open_if(context > 0);
        self.tasks.push(Task::Leave(self.depth as u32));
        self.text.push('\\');
        while let Kind::Lambda(hint, body) = self.terms.kind(term) {
            let is_named = hint != self.terms.anonymous || self.terms.mentions(body, 0..1)?;
            self.enter(hint, is_named);
            self.text.push_str(self.binders[self.depth - 1].name.as_deref().unwrap_or("_"));
            self.text.push(' ');
            term = body;
        }
        self.text.push_str("-> ");
        self.tasks.push(Task::Operand(term, 0));
        Ok(())
    }

    /// A binder's name depends only on the binders around it.
    fn enter(&mut self, hint: Symbol, is_named: bool) {
        let old = self.binders.get(self.depth);
        if old.is_none_or(|old| (old.hint, old.name.is_some()) != (hint, is_named)) {
            let mark = old.map_or(self.names.mark(), |old| old.mark);
            self.names.leave(mark);
            self.binders.truncate(self.depth);
            let text = Some(self.terms.symbols.text(hint)).filter(|text| is_variable(text));
            let name = is_named.then(|| self.names.enter(text.unwrap_or("x")).into());
            self.binders.push(Binder { hint, name, mark });
        }
        self.depth += 1;
    }
}
