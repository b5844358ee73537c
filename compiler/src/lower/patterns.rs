//! Clauses and their patterns, as tests that neighbouring clauses share.

use super::Lowering;
use super::core::{Branch, Core, CoreId, Variable};
use super::steps::Recording;
use crate::deeper;
use crate::error::Result;
use crate::tree::{BindingId, Clause, ExprId, Guard, LocalId, PatternId, PatternKind, Target};
use hashbrown::HashMap;
use squiggol_vm::bytecode::Relation;
use squiggol_vm::term::ConstantId;

/// What is left to match of one clause.
#[derive(Default)]
struct Row {
    clause: usize,
    /// The next is last.
    tests: Vec<(Variable, PatternId)>,
    variables: Vec<(LocalId, Variable)>,
    lazy: Vec<(Variable, PatternId)>,
    code: Vec<(Variable, ExprId)>,
}

/// Whether a clause matches code, and so commits when its guards hold.
#[derive(Clone, Copy)]
pub(super) enum Commitment<'r> {
    None,
    Commits(Option<&'r Recording>),
}

/// Makes what happens when the patterns of a row have matched, but for its code patterns.
type Finish<'f, 'a> = dyn FnMut(&mut Lowering<'a>, usize, &[(Variable, ExprId)]) -> Result<CoreId> + 'f;

impl<'a> Lowering<'a> {
    pub(super) fn function(
        &mut self,
        clauses: &[Clause],
        binding: Option<BindingId>,
    ) -> Result<(Vec<Variable>, CoreId)> {
        let parameters = self.cores.variables(clauses[0].patterns.len());
        let tests = clauses
            .iter()
            .map(|clause| std::iter::zip(parameters.clone(), clause.patterns.clone()).collect());
        let name = match binding.map(|binding| self.tree[binding].target) {
            Some(Target::Local(local)) => Some(self.tree[local].name),
            Some(Target::Global(global)) => Some(self.env[global].name),
            _ => None,
        };
        let what = name.map_or("the pattern does not match".into(), |name| {
            format!("no equation of `{}` matches", self.terms.symbols.text(name))
        });
        let outer = self.rule;
        self.rule = name.or(outer);
        let body = self.clauses(clauses, tests.collect(), &what)?;
        self.rule = outer;
        Ok((parameters, body))
    }

    pub(super) fn case(&mut self, scrutinee: ExprId, clauses: &[Clause]) -> Result<CoreId> {
        let (tree, what) = (self.tree, "no alternative of the `case` matches");
        let (head, components) = tree.spine(scrutinee);
        let fields = |clause: &Clause| match &tree[clause.patterns[0]].kind {
            PatternKind::Constructor(_, fields) => Some(fields.clone()),
            PatternKind::Wildcard => Some(Vec::new()),
            _ => None,
        };
        // A tuple that is only taken apart is never built.
        if tree.as_global(head).and_then(ConstantId::tuple_size) == Some(components.len())
            && let Some(rows) = clauses.iter().map(fields).collect::<Option<Vec<_>>>()
        {
            let variables = self.cores.variables(components.len());
            let values = std::iter::zip(&variables, components)
                .map(|(&variable, each)| Ok((variable, self.expr(each)?)));
            let values = values.collect::<Result<_>>()?;
            let tests = rows.into_iter().map(|row| std::iter::zip(variables.clone(), row).collect());
            let body = self.clauses(clauses, tests.collect(), what)?;
            return Ok(self.all_lazily(values, body));
        }
        let (variable, value) = (self.cores.variable(), self.expr(scrutinee)?);
        let body = self.clauses(
            clauses,
            clauses.iter().map(|clause| vec![(variable, clause.patterns[0])]).collect(),
            what,
        )?;
        let is_strict = clauses.first().is_none_or(|first| self.evaluates(first.patterns[0]));
        Ok(if is_strict {
            self.all_strictly(vec![(variable, value)], body)
        } else {
            self.all_lazily(vec![(variable, value)], body)
        })
    }

    fn clauses(
        &mut self,
        clauses: &[Clause],
        tests: Vec<Vec<(Variable, PatternId)>>,
        what: &str,
    ) -> Result<CoreId> {
        if let ([only], true) = (clauses, tests.iter().all(Vec::is_empty))
            && let Some(body) = only.plain_body()
        {
            return self.expr(body);
        }
        let rows = tests.into_iter().enumerate().map(|(clause, tests)| Row {
            clause,
            tests: tests.into_iter().rev().collect(),
            ..Row::default()
        });
        let mut matches_code = false;
        let body = self.rows(rows.collect(), &mut |this, n, code| {
            matches_code |= !code.is_empty();
            if code.is_empty() {
                this.right_side(&clauses[n], Commitment::None)
            } else {
                this.code_clause(&clauses[n], code)
            }
        })?;
        let end = if matches_code { self.cores.add(Core::Fail) } else { self.raise(what) };
        Ok(self.cores.add(Core::FirstOf(vec![body, end])))
    }

    /// Whether matching the pattern starts by evaluating the value.
    fn evaluates(&self, mut pattern: PatternId) -> bool {
        loop {
            pattern = match self.tree[pattern].kind {
                PatternKind::Variable(_) | PatternKind::Wildcard | PatternKind::Lazy(_) => return false,
                PatternKind::As(_, inner) => inner,
                PatternKind::Constructor(constructor, ref fields)
                    if self.env.constructor(constructor).is_some_and(|each| each.is_newtype) =>
                {
                    fields[0]
                }
                _ => return true,
            };
        }
    }

    /// Does the tests that cannot fail or evaluate, up to the first that can.
    fn settle(&self, row: &mut Row) {
        while let Some((value, pattern)) = row.tests.pop() {
            match self.tree[pattern].kind {
                PatternKind::Wildcard => {}
                PatternKind::Variable(local) => row.variables.push((local, value)),
                PatternKind::As(local, inner) => {
                    row.variables.push((local, value));
                    row.tests.push((value, inner));
                }
                PatternKind::Code(code) => row.code.push((value, code)),
                _ if !self.evaluates(pattern) => row.lazy.push((value, pattern)),
                _ => return row.tests.push((value, pattern)),
            }
        }
    }

    fn tested_constructor(&self, row: &Row) -> Option<(Variable, ConstantId, &'a [PatternId])> {
        let &(value, pattern) = row.tests.last()?;
        if let PatternKind::Constructor(constructor, fields) = &self.tree[pattern].kind {
            Some((value, *constructor, fields))
        } else {
            None
        }
    }

    fn rows(&mut self, mut rows: Vec<Row>, finish: &mut Finish<'_, 'a>) -> Result<CoreId> {
        rows.iter_mut().for_each(|row| self.settle(row));
        self.settled_rows(rows, finish)
    }

    fn settled_rows(&mut self, rows: Vec<Row>, finish: &mut Finish<'_, 'a>) -> Result<CoreId> {
        let (mut rows, mut alternatives) = (rows.into_iter().peekable(), Vec::new());
        while let Some(row) = rows.next() {
            alternatives.push(deeper(|| match self.tested_constructor(&row) {
                Some((value, ..)) => {
                    let alike = std::iter::from_fn(|| {
                        rows.next_if(|next| self.tested_constructor(next).is_some_and(|test| test.0 == value))
                    });
                    let run = std::iter::once(row).chain(alike).collect();
                    self.switch(value, run, finish)
                }
                None => self.single_row(row, finish),
            })?);
        }
        let alternatives = self.index_matches(alternatives)?;
        Ok(if let [only] = alternatives[..] { only } else { self.cores.add(Core::FirstOf(alternatives)) })
    }

    fn switch(&mut self, value: Variable, rows: Vec<Row>, finish: &mut Finish<'_, 'a>) -> Result<CoreId> {
        let (mut groups, mut positions) =
            (Vec::<(ConstantId, Vec<Variable>, Vec<Row>)>::new(), HashMap::new());
        for mut row in rows {
            let Some((_, constructor, patterns)) = self.tested_constructor(&row) else { continue };
            let position = *positions.entry(constructor).or_insert_with(|| {
                groups.push((constructor, self.cores.variables(patterns.len()), Vec::new()));
                groups.len() - 1
            });
            row.tests.pop();
            row.tests.extend(
                std::iter::zip(&groups[position].1, patterns)
                    .map(|(&field, &pattern)| (field, pattern))
                    .rev(),
            );
            groups[position].2.push(row);
        }
        let (first, siblings) = self
            .terms
            .constant_info(groups[0].0)
            .constructor
            .map_or((groups[0].0, 1), |family| (family.first, family.siblings));
        let branches = groups.into_iter().map(|(constructor, fields, rows)| {
            Ok(Branch { constructor, fields, body: self.rows(rows, finish)? })
        });
        let branches = branches.collect::<Result<_>>()?;
        Ok(self.cores.add(Core::Switch { value, first, siblings, branches }))
    }

    fn single_row(&mut self, mut row: Row, finish: &mut Finish<'_, 'a>) -> Result<CoreId> {
        let Some((value, pattern)) = row.tests.pop() else { return self.matched(row, finish) };
        let mention = self.cores.mention(value);
        let PatternKind::Literal(literal) = &self.tree[pattern].kind else {
            if let PatternKind::Bang(inner) = self.tree[pattern].kind {
                row.tests.push((value, inner));
            }
            return self.strictly(mention, |this, _| this.rows(vec![row], finish));
        };
        let ty = self.ground(&[self.typing.literal_patterns[&pattern]])[0];
        let operands = [mention, self.literal(literal, ty)?];
        let condition = match self.built_in_number(literal, ty) {
            Some(_) => self.cores.add(Core::Compare(Relation::EQUAL, operands)),
            None => self.prelude_call("==", &[ty], operands.to_vec())?,
        };
        let parts = [condition, self.rows(vec![row], finish)?, self.cores.add(Core::Next)];
        Ok(self.cores.add(Core::If(parts)))
    }

    fn matched(&mut self, mut row: Row, finish: &mut Finish<'_, 'a>) -> Result<CoreId> {
        let (tree, mut selections) = (self.tree, Vec::new());
        for (value, pattern) in row.lazy {
            for local in tree.variables(pattern).filter(|&local| tree[local].uses > 0) {
                let variable = self.cores.variable();
                selections.push((variable, self.select(value, pattern, local)?));
                row.variables.push((local, variable));
            }
        }
        self.locals.extend(row.variables);
        let body = finish(self, row.clause, &row.code)?;
        Ok(self.all_lazily(selections, body))
    }

    /// The part of the value that a variable of a lazy pattern stands for.
    pub(super) fn select(&mut self, value: Variable, pattern: PatternId, local: LocalId) -> Result<CoreId> {
        self.irrefutably(value, pattern, &mut |this, _, _| Ok(this.cores.mention(this.locals[&local])))
    }

    /// Matches the pattern of a strict binding, and goes on with the body.
    pub(super) fn force(&mut self, value: Variable, pattern: PatternId, body: CoreId) -> Result<CoreId> {
        let matched = self.irrefutably(value, pattern, &mut |this, _, _| Ok(this.cores.boolean(true)))?;
        self.strictly(matched, |_, _| Ok(body))
    }

    fn irrefutably(
        &mut self,
        value: Variable,
        mut pattern: PatternId,
        finish: &mut Finish<'_, 'a>,
    ) -> Result<CoreId> {
        while let PatternKind::Lazy(inner) = self.tree[pattern].kind {
            pattern = inner;
        }
        self.at(self.tree[pattern].span, |this| {
            let mut row = Row { tests: vec![(value, pattern)], ..Row::default() };
            // The constructor of a `newtype` is what made the pattern lazy, so it is tested now.
            if this.tested_constructor(&row).is_none() {
                this.settle(&mut row);
            }
            let parts = vec![this.settled_rows(vec![row], finish)?, this.raise("the pattern does not match")];
            Ok(this.cores.add(Core::FirstOf(parts)))
        })
    }

    /// The clause's `where`, guards and bodies.
    pub(super) fn right_side(&mut self, clause: &Clause, commitment: Commitment) -> Result<CoreId> {
        let bodies = |this: &mut Self| {
            let bodies =
                clause.bodies.iter().map(|guarded| this.guards(&guarded.guards, guarded.body, commitment));
            let bodies = bodies.collect::<Result<Vec<_>>>()?;
            Ok(if let [only] = bodies[..] { only } else { this.cores.add(Core::FirstOf(bodies)) })
        };
        match clause.locals {
            Some(block) => self.block(block, bodies),
            None => bodies(self),
        }
    }

    fn guards(&mut self, guards: &[Guard], body: ExprId, commitment: Commitment) -> Result<CoreId> {
        let Some((&guard, later)) = guards.split_first() else {
            let body = self.expr(body)?;
            let Commitment::Commits(recording) = commitment else { return Ok(body) };
            let body = self.as_step(recording, body);
            return Ok(self.cores.add(Core::Commit(body)));
        };
        let rest = |this: &mut Self| deeper(|| this.guards(later, body, commitment));
        match guard {
            Guard::Let(block) => self.block(block, rest),
            Guard::Test(test) => {
                let condition = match commitment {
                    Commitment::Commits(_) => self.filter(test)?,
                    Commitment::None => self.expr(test)?,
                };
                let parts = [condition, rest(self)?, self.cores.add(Core::Next)];
                Ok(self.cores.add(Core::If(parts)))
            }
            Guard::Bind(pattern, value) => {
                let (variable, value) = (self.cores.variable(), self.expr(value)?);
                let body = self.rows(
                    vec![Row { tests: vec![(variable, pattern)], ..Row::default() }],
                    &mut |this, _, _| rest(this),
                )?;
                Ok(self.all_lazily(vec![(variable, value)], body))
            }
        }
    }
}
