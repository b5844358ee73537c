//! From the tree to terms: quotes, code patterns, and definitions as code.

mod clauses;

use crate::deeper;
use crate::environment::Environment;
use crate::ground::Assignment;
use crate::tree::{BindingId, ExprId, ExprKind, Literal, LocalId, Tree};
use crate::types::{Type, Typing};
use crate::walk::Node;
use hashbrown::{HashMap, HashSet};
use squiggol_vm::budget::Metered;
use squiggol_vm::term::{
    Annotation, Arguments, ConstantId, Kind, Note, Number, Rename, Sharing, TermId, Terms, TypeId,
};

/// Types reach a local function through at most so many others.
const MOST_NESTED_HELPERS: usize = 6;

#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    Quote,
    Definition,
    /// The term is left unreduced, since it may have no normal form.
    Untyped,
    /// A host's term, whose types are inferred later.
    Host,
}

/// What fills a hole of a template.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Hole {
    /// A pattern variable, a universal, or a binder of a quote around this one.
    Code(LocalId),
    /// The hole takes the splice's code as a function of the binders that it mentions.
    Splice(ExprId, Vec<LocalId>),
    Lift(ExprId),
    /// In a host's term, the identity at the type that this node is annotated with.
    Typed(ExprId),
}

pub struct Quoter<'a> {
    env: &'a Environment,
    tree: &'a Tree,
    typing: &'a Typing,
    terms: &'a mut Terms,
    purpose: Purpose,
    /// Whether an argument may have effects, so that a β-step must leave it in its place.
    pub binds_work: bool,
    pub types: Assignment,
    /// For each binder, how many are outside it.
    levels: HashMap<LocalId, u32>,
    depth: u32,
    pub holes: Vec<Hole>,
    hole_numbers: HashMap<Hole, u32>,
    /// The variables of the pattern; `None` for a `_`.
    pub unknowns: Vec<Option<LocalId>>,
    /// Which parameters of pattern variables are given a binder.
    pub binder_parameters: HashSet<(LocalId, usize)>,
    /// The names that a binder could take from the code in a hole.
    pub renames: Vec<(LocalId, Rename)>,
}

impl<'a> Quoter<'a> {
    pub fn new(
        env: &'a Environment,
        tree: &'a Tree,
        typing: &'a Typing,
        terms: &'a mut Terms,
        purpose: Purpose,
    ) -> Self {
        Self {
            env,
            tree,
            typing,
            terms,
            purpose,
            binds_work: false,
            types: Assignment::default(),
            levels: HashMap::new(),
            depth: 0,
            holes: Vec::new(),
            hole_numbers: HashMap::new(),
            unknowns: Vec::new(),
            binder_parameters: HashSet::new(),
            renames: Vec::new(),
        }
    }

    pub fn expr(&mut self, expr: ExprId) -> Metered<TermId> {
        self.terms.charge(1)?;
        deeper(|| self.expr_node(expr))
    }

    fn exprs(&mut self, exprs: &[ExprId]) -> Metered<Arguments> {
        exprs.iter().map(|&each| self.expr(each)).collect()
    }

    fn expr_node(&mut self, expr: ExprId) -> Metered<TermId> {
        let (tree, typing) = (self.tree, self.typing);
        Ok(match tree[expr].kind {
            ExprKind::Local(local) => self.local(local),
            ExprKind::Global(global) => self.global(expr, global),
            ExprKind::Literal(Literal::String(ref codes)) => {
                let items =
                    codes.iter().map(|&code| self.terms.number(&Number::Char(code), Annotation::NONE));
                let items: Vec<_> = items.collect();
                self.terms.list(&items)
            }
            ExprKind::Literal(ref literal) => {
                let (number, annotation) = self.literal(literal, typing.types_at(expr, None));
                self.terms.number(&number, annotation)
            }
            ExprKind::Apply(..) => self.application(expr)?,
            ExprKind::Section(operator, operand) if self.binds_work => {
                self.strict_section(operator, operand)?
            }
            ExprKind::Section(operator, operand) => self.notation(Note::Section, |this, parameter| {
                let (operator, operand) = (this.operand(operator)?, this.operand(operand)?);
                this.apply(operator, &[parameter, operand])
            })?,
            ExprKind::List(ref items) => self.exprs(items).map(|items| self.terms.list(&items))?,
            ExprKind::Lambda(ref clause) => self.function(std::slice::from_ref(clause))?,
            ExprKind::Let(block, body) => self.block(block, |this| this.expr(body))?,
            ExprKind::If(parts) => self.exprs(&parts).map(|parts| self.terms.call(ConstantId::IF, &parts))?,
            ExprKind::Case(scrutinee, ref clauses) => {
                let scrutinee = self.expr(scrutinee)?;
                self.case(scrutinee, clauses, &[0])?
            }
            ExprKind::Annotated(inner, _) if self.purpose == Purpose::Host => {
                let (identity, inner) = (self.hole(Hole::Typed(expr)), self.expr(inner)?);
                self.terms.spine(identity, &[inner])
            }
            ExprKind::Annotated(inner, ref scheme) => {
                let types = self.ground(typing.types_at(expr, None));
                self.types.assign(&typing.store, &scheme.parameters, &types);
                self.expr(inner)?
            }
            ExprKind::Splice(inner) => self.splice(inner),
            ExprKind::Lift(_) => self.hole(Hole::Lift(expr)),
            ExprKind::Wildcard => {
                self.unknowns.push(None);
                let unknown = self.terms.node(Kind::Unknown(self.unknowns.len() as u32 - 1));
                let binders: Vec<_> = (0..self.depth).rev().map(|index| self.terms.bound(index)).collect();
                self.terms.spine(unknown, &binders)
            }
            ExprKind::Quote(_) | ExprKind::LetMatch(..) => unreachable!("code holds no meta forms"),
        })
    }

    /// Gives each overloaded local function its types, if all its uses agree on them.
    pub fn settle_local_types(&mut self, binding: BindingId) {
        let (tree, typing, mut uses) = (self.tree, self.typing, Vec::new());
        for (expr, kind) in tree.expressions(Node::Binding(binding)) {
            let (ExprKind::Local(local), Some(types)) = (kind, typing.uses.get(&expr)) else { continue };
            let parameters = typing.locals.get(local).into_iter().flat_map(|scheme| &scheme.parameters);
            let roots = std::iter::zip(parameters, types)
                .map(|(&own, &at)| (typing.store.root(own), typing.store.root(at)));
            uses.extend(roots.filter(|(own, at)| own != at));
        }
        for _ in 0..MOST_NESTED_HELPERS {
            let mut agreed = HashMap::new();
            for &(parameter, at) in &uses {
                let ty = self.ground(&[at])[0];
                agreed
                    .entry(parameter)
                    .and_modify(|old| {
                        if *old != ty {
                            *old = TypeId::UNKNOWN
                        }
                    })
                    .or_insert(ty);
            }
            agreed.retain(|_, ty| *ty != TypeId::UNKNOWN);
            agreed.iter().for_each(|(&parameter, &ty)| self.types.assign(&typing.store, &[parameter], &[ty]));
            uses.retain(|each| !agreed.contains_key(&each.0));
        }
    }

    fn ground(&mut self, types: &[Type]) -> Vec<TypeId> {
        let is_quote = self.purpose == Purpose::Quote;
        types.iter().map(|&ty| self.types.for_term(&self.typing.store, self.terms, ty, is_quote)).collect()
    }

    fn annotation(&mut self, types: &[Type]) -> Annotation {
        let types = self.ground(types);
        self.terms.annotate(types)
    }

    fn literal(&mut self, literal: &Literal, types: &[Type]) -> (Number, Annotation) {
        match *literal {
            Literal::Integer(ref n) => (Number::Integer(n.clone()), self.annotation(types)),
            Literal::Fraction(x) => (Number::Fraction(x), self.annotation(types)),
            Literal::Char(code) => (Number::Char(code), Annotation::NONE),
            Literal::String(_) => unreachable!("a string is a list"),
        }
    }

    fn hole(&mut self, hole: Hole) -> TermId {
        let number = *self.hole_numbers.entry(hole.clone()).or_insert_with(|| {
            self.holes.push(hole);
            self.holes.len() as u32 - 1
        });
        self.terms.node(Kind::Hole(number))
    }

    fn local(&mut self, local: LocalId) -> TermId {
        if let Some(&level) = self.levels.get(&local) {
            return self.terms.bound(self.depth - 1 - level);
        }
        match self.unknowns.iter().position(|&each| each == Some(local)) {
            Some(number) => self.terms.node(Kind::Unknown(number as u32)),
            None => self.hole(Hole::Code(local)),
        }
    }

    fn splice(&mut self, inner: ExprId) -> TermId {
        let mentions = self.tree.expressions(Node::Expr(inner)).filter_map(|(_, kind)| match kind {
            ExprKind::Local(local) => Some((*self.levels.get(local)?, *local)),
            _ => None,
        });
        let mut mentions: Vec<_> = mentions.collect();
        mentions.sort_unstable();
        mentions.dedup();
        let binders: Vec<_> = mentions.iter().map(|&(_, local)| self.local(local)).collect();
        let hole = self.hole(Hole::Splice(inner, mentions.into_iter().map(|(_, local)| local).collect()));
        self.terms.spine(hole, &binders)
    }

    fn prelude_name(&self, expr: ExprId) -> Option<&str> {
        self.env.prelude_name(&self.terms.symbols, self.tree.as_global(expr)?)
    }

    fn global(&mut self, expr: ExprId, global: ConstantId) -> TermId {
        let lambda = |terms: &mut Terms, name, note, body| {
            let name = terms.symbols.intern(name);
            terms.noted(Kind::Lambda(name, body), note)
        };
        let body = match self.prelude_name(expr) {
            Some("$") => {
                let [function, argument] = [1, 0].map(|index| self.terms.bound(index));
                let body = self.terms.spine(function, &[argument]);
                lambda(self.terms, "x", Note::None, body)
            }
            Some(".") => {
                let [outer, inner, argument] = [2, 1, 0].map(|index| self.terms.bound(index));
                let inner = self.terms.spine(inner, &[argument]);
                let body = self.terms.spine(outer, &[inner]);
                let body = lambda(self.terms, "x", Note::Composition, body);
                lambda(self.terms, "g", Note::None, body)
            }
            _ => {
                let annotation =
                    self.annotation(self.typing.types_at(expr, self.typing.globals.get(&global)));
                return self.terms.node(Kind::Constant(global, annotation));
            }
        };
        lambda(self.terms, "f", Note::None, body)
    }

    fn apply(&mut self, function: TermId, arguments: &[TermId]) -> Metered<TermId> {
        match self.purpose {
            Purpose::Untyped => Ok(self.terms.spine(function, arguments)),
            _ if self.binds_work => self.terms.apply_strictly(function, arguments),
            _ => self.terms.apply(function, arguments),
        }
    }

    fn application(&mut self, expr: ExprId) -> Metered<TermId> {
        let (head, arguments) = self.tree.spine(expr);
        match (self.prelude_name(head), &arguments[..]) {
            (Some("$"), &[function, ref rest @ ..]) if self.binds_work && !rest.is_empty() => {
                let (function, rest) = (self.expr(function)?, self.exprs(rest)?);
                if self.terms.lacks_a_lazy_operand(function) {
                    let dollar = self.expr(head)?;
                    return self.apply(dollar, &[&[function], &rest[..]].concat());
                }
                return self.apply(function, &rest);
            }
            _ if self.binds_work => {}
            (Some("."), &[outer, inner]) => {
                return self.notation(Note::Composition, |this, parameter| {
                    let argument = this.compose(inner, parameter, true)?;
                    this.compose(outer, argument, true)
                });
            }
            (Some("."), &[outer, inner, argument]) => {
                let argument = self.expr(argument)?;
                let argument = self.compose(inner, argument, false)?;
                return self.compose(outer, argument, false);
            }
            _ => {}
        }
        let function = self.expr(head)?;
        if let ExprKind::Local(variable) = self.tree[head].kind {
            self.note_binder_arguments(variable, function, &arguments);
        }
        let arguments = self.exprs(&arguments)?;
        self.apply(function, &arguments)
    }

    /// A function, which may itself be a composition, applied to the argument.
    fn compose(&mut self, function: ExprId, argument: TermId, is_operand: bool) -> Metered<TermId> {
        let (head, parts) = self.tree.spine(function);
        if let (Some("."), &[outer, inner]) = (self.prelude_name(head), &parts[..]) {
            let argument = deeper(|| self.compose(inner, argument, is_operand))?;
            return deeper(|| self.compose(outer, argument, is_operand));
        }
        let function = if is_operand { self.operand(function)? } else { self.expr(function)? };
        self.apply(function, &[argument])
    }

    /// The lambda that a section or a composition stands for.
    fn notation(
        &mut self,
        note: Note,
        body: impl FnOnce(&mut Self, TermId) -> Metered<TermId>,
    ) -> Metered<TermId> {
        let (parameter, name) = (self.terms.bound(0), self.terms.symbols.intern("x"));
        self.depth += 1;
        let body = body(self, parameter)?;
        self.depth -= 1;
        Ok(self.terms.noted(Kind::Lambda(name, body), note))
    }

    /// The operand is evaluated where the section stands.
    fn strict_section(&mut self, operator: ExprId, operand: ExprId) -> Metered<TermId> {
        let (operand, name) = (self.expr(operand)?, self.terms.symbols.intern("y"));
        self.depth += 1;
        let section = self.notation(Note::Section, |this, parameter| {
            let (operator, operand) = (this.expr(operator)?, this.terms.bound(1));
            this.apply(operator, &[parameter, operand])
        })?;
        self.depth -= 1;
        let function = self.terms.node(Kind::Lambda(name, section));
        self.apply(function, &[operand])
    }

    fn operand(&mut self, expr: ExprId) -> Metered<TermId> {
        let term = self.expr(expr)?;
        if self.purpose == Purpose::Untyped { Ok(term) } else { self.terms.share(term, Sharing::OPERAND) }
    }

    /// Lets the binders of a rule's right side keep the names that they had in the matched code.
    fn note_binder_arguments(&mut self, variable: LocalId, function: TermId, arguments: &[ExprId]) {
        for (parameter, &argument) in arguments.iter().enumerate() {
            let ExprKind::Local(local) = self.tree[argument].kind else { continue };
            match self.terms.kind(function) {
                _ if !self.levels.contains_key(&local) => {}
                Kind::Unknown(_) => _ = self.binder_parameters.insert((variable, parameter)),
                Kind::Hole(hole) => {
                    self.renames.push((variable, Rename { binder: self.tree[local].name, hole, parameter }))
                }
                _ => {}
            }
        }
    }
}
