//! From a term back to the tree, for printing it and for running it.
//!
//! Three passes: read the term, with one entry for each piece of shared work; place those entries
//! as `let`s; and tidy the result into equations, guards and `where`.

mod forms;
mod place;
mod split;
mod tidy;

use crate::deeper;
use crate::diagnostic::Span;
use crate::environment::Environment;
use crate::tree::{BlockId, Clause, ExprId, ExprKind, Literal, LocalId, PatternId, PatternKind, Role, Tree};
use crate::types::Hinted;
use hashbrown::{HashMap, HashSet};
use place::{Entry, SiteId, Sites};
use squiggol_vm::budget::Metered;
use squiggol_vm::symbol::Symbol;
use squiggol_vm::term::{self, Annotation, ConstantId, Kind, Note, Reach, TermId, Terms};

/// Shown code is left as a tree if that is small, or at most so many times its distinct nodes.
const SMALL_TREE: u32 = 256;
const LARGEST_EXPANSION: usize = 16;
/// An untyped term gets no `let` up to this size.
const LARGEST_PLAIN_TREE: u32 = 1_000_000;
/// Smaller equal subterms are not merged.
const SMALLEST_MERGED: u32 = 8;
/// About what a node and its site take.
const NODE_BYTES: usize = 128;

#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    /// Every mark counts.
    Program,
    /// The marks of splices do not.
    Shown,
    /// The same, and a local function is applied inside its `let`.
    Explained,
    /// No mark does.
    Untyped,
    /// For a host's tree: every mark counts, there are no notations, and a subterm that only happens to
    /// stand in many places is read once and spliced into each.
    Exported,
}

pub struct Reader<'a> {
    tree: &'a mut Tree,
    terms: &'a mut Terms,
    style: Style,
    /// Every node is put here.
    span: Span,
    /// The Prelude's `(.)`.
    compose: Option<ConstantId>,
    /// The names of the pattern variables.
    pub unknowns: &'a [Symbol],
    /// The ground types that the term had.
    pub hints: Vec<(Hinted, Annotation)>,
    /// The variables that nothing in the term binds.
    pub free: HashMap<Kind, LocalId>,
    /// The binders that the reader is under, and the site where each comes into scope.
    scope: Vec<(LocalId, SiteId)>,
    sites: Sites,
    /// Inner ones first.
    entries: Vec<Entry>,
    entry_numbers: HashMap<(TermId, Option<LocalId>), usize>,
    /// In a heavily shared term, the subterms that stand in several places.
    merged: HashSet<TermId>,
    /// The conditions that were guards, and the `undefined`s that stand for their all failing.
    guards: HashSet<ExprId>,
    /// For an alternative's pattern, the variable that stands for the later alternatives.
    pub later: HashMap<PatternId, LocalId>,
    /// When exporting, what each `let` of the term is like. The other blocks hold shared work.
    pub blocks: HashMap<BlockId, WrittenBlock>,
}

#[derive(Clone, Copy)]
pub struct WrittenBlock {
    pub is_recursive: bool,
    body: SiteId,
}

/// The subterms that stand in several places, if the term is too large as a tree to be read as one.
pub fn heavily_shared(terms: &mut Terms, term: TermId, style: Style) -> Metered<HashSet<TermId>> {
    let size = terms.facts(term).size;
    if size <= if style == Style::Untyped { LARGEST_PLAIN_TREE } else { SMALL_TREE } {
        return Ok(HashSet::new());
    }
    let (mut seen, mut repeated, mut pending) = (HashSet::new(), HashSet::new(), vec![term]);
    while let Some(next) = pending.pop() {
        terms.charge(1)?;
        if seen.insert(next) {
            pending.extend(terms.children(next).into_iter().map(|(child, _)| child));
        } else if terms.facts(next).size >= SMALLEST_MERGED {
            repeated.insert(next);
        }
        if size as usize <= LARGEST_EXPANSION * seen.len() {
            return Ok(HashSet::new());
        }
    }
    Ok(repeated)
}

pub fn literal(terms: &Terms, id: term::LiteralId, negated: bool) -> Literal {
    match terms.literal(id).number(negated) {
        term::Number::Integer(n) => Literal::Integer(n),
        term::Number::Fraction(x) => Literal::Fraction(x),
        term::Number::Char(code) => Literal::Char(code),
    }
}

impl<'a> Reader<'a> {
    pub fn new(
        env: &Environment,
        tree: &'a mut Tree,
        terms: &'a mut Terms,
        style: Style,
        span: Span,
    ) -> Self {
        let compose = env.find_prelude(terms, ".");
        Self {
            tree,
            terms,
            style,
            span,
            compose,
            unknowns: &[],
            hints: Vec::new(),
            free: HashMap::new(),
            scope: Vec::new(),
            sites: Sites::default(),
            entries: Vec::new(),
            entry_numbers: HashMap::new(),
            merged: HashSet::new(),
            guards: HashSet::new(),
            later: HashMap::new(),
            blocks: HashMap::new(),
        }
    }

    pub fn expression(&mut self, term: TermId) -> Metered<ExprId> {
        let root = self.untidy(term)?;
        self.tidy(root);
        Ok(root)
    }

    /// The term as the equations of a function.
    pub fn definition(&mut self, term: TermId) -> Metered<Vec<Clause>> {
        let root = self.untidy(term)?;
        Ok(self.equations(root))
    }

    pub fn untidy(&mut self, term: TermId) -> Metered<ExprId> {
        self.find_merged(term)?;
        let root = self.read(term, None)?;
        self.place_entries().map(|()| root)
    }

    fn find_merged(&mut self, term: TermId) -> Metered<()> {
        let mut merged = heavily_shared(self.terms, term, self.style)?;
        merged.retain(|&each| !self.terms.has_effects || self.is_spliced(each));
        self.merged.extend(merged);
        Ok(())
    }

    /// A `let` for shared work may have to stand outside the subterm that holds its mark.
    fn is_spliced(&self, term: TermId) -> bool {
        self.style == Style::Exported && !self.terms.facts(term).has_mark()
    }

    /// How far the term's `let` goes, if it needs one.
    fn reach(&self, term: TermId) -> Option<Reach> {
        match (self.terms.facts(term).note, self.style) {
            (Note::Shared(sharing), Style::Program | Style::Exported) => Some(sharing.reach),
            (Note::Shared(sharing), Style::Shown | Style::Explained) if !sharing.spliced => {
                Some(sharing.reach)
            }
            _ => self.merged.contains(&term).then_some(Reach::Copied),
        }
    }

    fn new_node(&mut self, parent: Option<SiteId>) -> (ExprId, SiteId) {
        let expr = self.tree.expr(ExprKind::Wildcard, self.span);
        (expr, self.sites.add(parent, expr))
    }

    fn read(&mut self, term: TermId, parent: Option<SiteId>) -> Metered<ExprId> {
        self.read_reaching(term, parent, self.reach(term))
    }

    fn child(&mut self, term: TermId, parent: SiteId) -> Metered<ExprId> {
        self.read(term, Some(parent))
    }

    fn read_reaching(
        &mut self,
        term: TermId,
        parent: Option<SiteId>,
        reach: Option<Reach>,
    ) -> Metered<ExprId> {
        self.terms.charge(1)?;
        self.terms.budget.take(NODE_BYTES);
        let (expr, site) = self.new_node(parent);
        match reach {
            Some(reach) => self.share(term, site, reach)?,
            None => self.tree[expr].kind = deeper(|| self.node(term, expr, site))?,
        }
        Ok(expr)
    }

    /// Copies of one piece of work are one entry, however many binders stand between them.
    fn share(&mut self, term: TermId, site: SiteId, reach: Reach) -> Metered<()> {
        let innermost = self.terms.innermost_loose(term)?;
        let binder = innermost.and_then(|index| self.binder(index));
        let work = if let Note::Shared(_) = self.terms.facts(term).note {
            self.terms.node(self.terms.kind(term))
        } else {
            term
        };
        let key = (self.terms.shift_down(work, innermost.unwrap_or(0))?, binder.map(|binder| binder.0));
        if !self.entry_numbers.contains_key(&key) {
            let (value, root) = self.new_node(None);
            self.tree[value].kind = deeper(|| self.node(work, value, root))?;
            self.entries.push(Entry {
                root,
                scope: binder.map(|binder| binder.1),
                is_moved: false,
                is_spliced: self.is_spliced(term),
                uses: Vec::new(),
            });
            self.entry_numbers.insert(key, self.entries.len() - 1);
        }
        let entry = &mut self.entries[self.entry_numbers[&key]];
        entry.uses.push(site);
        entry.is_moved |= reach != Reach::Copied;
        Ok(())
    }

    fn binder(&self, index: u32) -> Option<(LocalId, SiteId)> {
        self.scope.iter().rev().nth(index as usize).copied()
    }

    fn mention(&mut self, local: LocalId) -> ExprKind {
        self.tree[local].uses += 1;
        ExprKind::Local(local)
    }

    fn free_variable(&mut self, kind: Kind, name: Symbol) -> ExprKind {
        let local = *self.free.entry(kind).or_insert_with(|| self.tree.local(name, Role::Value, self.span));
        self.mention(local)
    }

    fn bind(&mut self, name: Symbol, site: SiteId) -> LocalId {
        let local = self.tree.local(name, Role::Value, self.span);
        self.scope.push((local, site));
        local
    }

    fn hint(&mut self, node: Hinted, annotation: Annotation) {
        if annotation != Annotation::NONE {
            self.hints.push((node, annotation));
        }
    }

    fn node(&mut self, term: TermId, expr: ExprId, site: SiteId) -> Metered<ExprKind> {
        let kind = self.terms.kind(term);
        Ok(match kind {
            Kind::Bound(index) => match self.binder(index.0) {
                Some((local, _)) => self.mention(local),
                None => self.free_variable(
                    Kind::Bound(term::Index(index.0 - self.scope.len() as u32)),
                    self.terms.anonymous,
                ),
            },
            Kind::Free(variable) => self.free_variable(kind, self.terms.variable_name(variable)),
            Kind::Unknown(number) => self.free_variable(
                kind,
                self.unknowns.get(number as usize).copied().unwrap_or(self.terms.anonymous),
            ),
            Kind::Hole(number) => {
                let name = self.terms.symbols.intern(&format!("hole{number}"));
                self.free_variable(kind, name)
            }
            Kind::Constant(global, annotation) => {
                self.hint(Hinted::Expr(expr), annotation);
                self.guards.extend((self.terms.facts(term).note == Note::Guard).then_some(expr));
                if global == ConstantId::IF {
                    return self.partial_if(&[], site);
                } else {
                    ExprKind::Global(global)
                }
            }
            Kind::Literal(id, annotation) => {
                self.hint(Hinted::Expr(expr), annotation);
                ExprKind::Literal(literal(self.terms, id, false))
            }
            Kind::Apply(..) => self.application(term, expr, site)?,
            Kind::Lambda(name, body) => match self.notation(term, body, site)? {
                Some(notation) => notation,
                None => {
                    let inside = self.sites.add_lambda(site);
                    let (local, body) = (self.bind(name, inside), self.child(body, inside)?);
                    self.sites.set_body(inside, body);
                    self.scope.pop();
                    self.lambda(&[local], body)
                }
            },
            Kind::Form(shape, parts) => {
                self.form(&self.terms.shape(shape), &self.terms.parts(parts), site)?
            }
        })
    }

    fn lambda(&mut self, parameters: &[LocalId], body: ExprId) -> ExprKind {
        let patterns = parameters
            .iter()
            .map(|&local| self.tree.pattern(PatternKind::Variable(local), self.span))
            .collect();
        ExprKind::Lambda(Box::new(Clause::plain(patterns, body, self.span)))
    }

    fn application(&mut self, term: TermId, expr: ExprId, site: SiteId) -> Metered<ExprKind> {
        if let Some(items) = self.list_items(term) {
            let character = |&item: &TermId| match self.terms.kind(item) {
                Kind::Literal(id, _) => {
                    if let term::Literal::Char(code) = *self.terms.literal(id) {
                        Some(code)
                    } else {
                        None
                    }
                }
                _ => None,
            };
            return Ok(match items.iter().map(character).collect() {
                Some(codes) => ExprKind::Literal(Literal::String(codes)),
                None => ExprKind::List(self.children(&items, site)?),
            });
        }
        if self.terms.is_call_of(term, ConstantId::CONS) {
            return self.conses(term, site);
        }
        let (mut head, mut arguments) = (term, Vec::new());
        while let Kind::Apply(function, argument) = self.terms.kind(head)
            && (head == term || self.reach(head).is_none())
        {
            arguments.push(argument);
            head = function;
        }
        arguments.reverse();
        if matches!(self.style, Style::Program | Style::Explained)
            && !self.terms.has_effects
            && let Some(reduced) = self.apply_inside(head, &arguments)?
        {
            return deeper(|| self.node(reduced, expr, site));
        }
        if !matches!(self.terms.kind(head), Kind::Constant(ConstantId::IF, _)) {
            return Ok(ExprKind::Apply(self.child(head, site)?, self.children(&arguments, site)?));
        }
        let &[condition, yes, no, ref rest @ ..] = &arguments[..] else {
            return self.partial_if(&arguments, site);
        };
        let parts = [self.child(condition, site)?, self.child(yes, site)?, self.child(no, site)?];
        self.guards.extend((self.terms.facts(head).note == Note::Guard).then_some(parts[0]));
        if rest.is_empty() {
            return Ok(ExprKind::If(parts));
        }
        Ok(ExprKind::Apply(self.tree.expr(ExprKind::If(parts), self.span), self.children(rest, site)?))
    }

    fn children(&mut self, terms: &[TermId], site: SiteId) -> Metered<Vec<ExprId>> {
        terms.iter().map(|&term| self.child(term, site)).collect()
    }

    /// The items of the conses at the root, and what follows them.
    fn uncons(&self, mut term: TermId) -> (Vec<TermId>, TermId) {
        let mut items = Vec::new();
        while self.terms.is_call_of(term, ConstantId::CONS)
            && (items.is_empty() || self.reach(term).is_none())
        {
            let fields = self.terms.arguments(term);
            items.push(fields[0]);
            term = fields[1];
        }
        (items, term)
    }

    fn list_items(&self, term: TermId) -> Option<Vec<TermId>> {
        let (items, rest) = self.uncons(term);
        self.terms.is_call_of(rest, ConstantId::NIL).then_some(items)
    }

    /// All at once, since to look for the end of the list from each would take quadratic time.
    fn conses(&mut self, term: TermId, site: SiteId) -> Metered<ExprKind> {
        let (items, rest) = self.uncons(term);
        let (items, mut rest) = (self.children(&items, site)?, self.child(rest, site)?);
        for item in items.into_iter().rev() {
            rest = self.tree.call(ConstantId::CONS, vec![item, rest], self.span);
        }
        Ok(self.tree[rest].kind.clone())
    }

    /// `if` has no name, so without all its parts it is a lambda.
    fn partial_if(&mut self, given: &[TermId], site: SiteId) -> Metered<ExprKind> {
        let parameters = ["c", "a", "b"]
            .map(|name| self.tree.local(self.terms.symbols.intern(name), Role::Value, self.span));
        let parts = parameters.map(|local| {
            let mention = self.mention(local);
            self.tree.expr(mention, self.span)
        });
        let body = self.tree.expr(ExprKind::If(parts), self.span);
        let function = self.lambda(&parameters, body);
        if given.is_empty() {
            return Ok(function);
        }
        Ok(ExprKind::Apply(self.tree.expr(function, self.span), self.children(given, site)?))
    }

    /// `(- 1)` is a number, and `if` and tuples have no names.
    fn has_sections(&self, operator: TermId) -> bool {
        match self.terms.kind(operator) {
            Kind::Constant(global, _) => {
                global > ConstantId::IF
                    && self.terms.symbols.text(self.terms.constant_info(global).name) != "-"
                    || global == ConstantId::CONS
            }
            kind => matches!(kind, Kind::Bound(_) | Kind::Free(_) | Kind::Unknown(_)),
        }
    }

    /// A lambda that was written as a section or a composition, if it still has that shape.
    fn notation(&mut self, lambda: TermId, body: TermId, site: SiteId) -> Metered<Option<ExprKind>> {
        let (note, parameter) = (self.terms.facts(lambda).note, self.terms.bound(0));
        let (mut operands, mut rest) = (Vec::new(), body);
        match (note, self.terms.kind(body), self.compose) {
            _ if self.style == Style::Exported => {}
            (Note::Section, Kind::Apply(start, operand), _) => match self.terms.kind(start) {
                Kind::Apply(operator, left) if self.has_sections(operator) => {
                    (operands, rest) = (vec![operator, operand], left);
                }
                _ => {}
            },
            (Note::Composition, _, Some(_)) => {
                while let Kind::Apply(function, argument) = self.terms.kind(rest)
                    && self.terms.head_constant(function) != Some(ConstantId::IF)
                {
                    operands.push(function);
                    rest = argument;
                }
            }
            _ => {}
        }
        if rest != parameter || operands.len() < 2 {
            return Ok(None);
        }
        for &operand in &operands {
            // A strict host would do the work of an operand once, and sooner.
            if self.terms.mentions(operand, 0..1)?
                || self.terms.is_strict && self.terms.facts(operand).is_work()
            {
                return Ok(None);
            }
        }
        self.bind(self.terms.anonymous, site);
        let mut parts = Vec::new();
        for operand in operands {
            let reach =
                self.reach(operand).map(|reach| if reach == Reach::Operand { Reach::Copied } else { reach });
            parts.push(self.read_reaching(operand, Some(site), reach)?);
        }
        self.scope.pop();
        let Some(compose) = self.compose.filter(|_| note == Note::Composition) else {
            return Ok(Some(ExprKind::Section(parts[0], parts[1])));
        };
        let whole = parts
            .into_iter()
            .rev()
            .reduce(|inner, outer| self.tree.call(compose, vec![outer, inner], self.span));
        Ok(whole.map(|whole| self.tree[whole].kind.clone()))
    }
}
