//! Records: selectors, and construction, update and patterns as their forms by position.

use super::{Resolver, suggest};
use crate::diagnostic::{Diagnostic, Span};
use crate::environment::GlobalKind;
use crate::error::{Result, listed};
use crate::syntax::ast::{self, Data, Name};
use crate::tree::{Binding, BindingId, Clause, ExprId, ExprKind, PatternId, PatternKind, Target};
use squiggol_vm::term::{ConstantId, TypeName};

impl Resolver<'_> {
    pub(super) fn define_selectors(
        &mut self,
        ty: TypeName,
        data: &Data,
    ) -> Result<Vec<(ConstantId, BindingId)>> {
        let (constructors, mut selectors) = (self.env[ty].members.clone(), Vec::new());
        for (&constructor, syntax) in std::iter::zip(&constructors, &data.constructors) {
            let (names, mut labels) = (syntax.fields.iter().filter_map(|field| field.label), Vec::new());
            self.require_distinct("places among the fields", names.clone())?;
            for (position, name) in names.enumerate() {
                let known = self.own_value(name).filter(|each| self.env.labels.get(each) == Some(&ty));
                labels.push(match known {
                    Some(selector) => selector,
                    None => {
                        selectors.push((self.declare_selector(name, constructor, position)?, name.span));
                        selectors[selectors.len() - 1].0
                    }
                });
            }
            if let GlobalKind::Constructor(constructor) = &mut self.env[constructor].kind {
                constructor.labels = labels;
            }
        }
        selectors
            .into_iter()
            .map(|(selector, span)| Ok((selector, self.selector(ty, selector, span)?)))
            .collect()
    }

    fn declare_selector(
        &mut self,
        name: Name,
        constructor: ConstantId,
        position: usize,
    ) -> Result<ConstantId> {
        let selector = self.declare_value(name, 1, None)?;
        if let Some(info) = self.env.constructor(constructor) {
            let (store, variables) = (&mut self.typing.store, self.env[info.ty].parameters.clone());
            let record = store.named(info.ty, &variables);
            let body = store.functions(&[record], info.fields[position]);
            self.typing.globals.insert(selector, store.scheme(variables, Vec::new(), body));
            self.env.labels.insert(selector, info.ty);
        }
        Ok(selector)
    }

    fn selector(&mut self, ty: TypeName, selector: ConstantId, span: Span) -> Result<BindingId> {
        let mut clauses = Vec::new();
        for constructor in self.constructors_with(ty, &[selector]) {
            let (pattern, fields) = self.taken_apart(constructor, |label| label == selector, span);
            clauses
                .extend(fields.into_iter().flatten().map(|field| Clause::plain(vec![pattern], field, span)));
        }
        if clauses.len() < self.env[ty].members.len() {
            let message = format!("No match in record selector {}", self.text(self.env[selector].name));
            let anything = self.tree.pattern(PatternKind::Wildcard, span);
            clauses.push(Clause::plain(vec![anything], self.raising(&message, span)?, span));
        }
        let binding = self.tree.add_binding(Binding { target: Target::Global(selector), clauses, span });
        self.env[selector].kind = GlobalKind::Function { binding, is_recursive: false, twin: None };
        Ok(binding)
    }

    fn raising(&mut self, message: &str, span: Span) -> Result<ExprId> {
        let message = self.tree.string(message, span);
        self.prelude_call("error", vec![message], span)
    }

    fn labels(&self, constructor: ConstantId) -> &[ConstantId] {
        self.env.constructor(constructor).map_or(&[], |each| &each.labels)
    }

    fn constructors_with(&self, ty: TypeName, labels: &[ConstantId]) -> Vec<ConstantId> {
        let has_all = |&each: &ConstantId| labels.iter().all(|label| self.labels(each).contains(label));
        self.env[ty].members.iter().copied().filter(has_all).collect()
    }

    /// A pattern for the constructor, and a mention of each field that is wanted.
    fn taken_apart(
        &mut self,
        constructor: ConstantId,
        is_wanted: impl Fn(ConstantId) -> bool,
        span: Span,
    ) -> (PatternId, Vec<Option<ExprId>>) {
        let field = |this: &mut Self, label: ConstantId| match is_wanted(label) {
            true => {
                let (pattern, mention) = this.new_variable(this.env[label].name, span);
                (pattern, Some(mention))
            }
            false => (this.tree.pattern(PatternKind::Wildcard, span), None),
        };
        let (patterns, fields) =
            self.labels(constructor).to_vec().into_iter().map(|each| field(self, each)).unzip();
        (self.tree.pattern(PatternKind::Constructor(constructor, patterns), span), fields)
    }

    /// What is given for each field of the constructor, in its order.
    pub(super) fn by_position<'s, T>(
        &mut self,
        constructor: ConstantId,
        given: &'s [(Name, T)],
    ) -> Result<Vec<Option<&'s T>>> {
        self.require_distinct("values", given.iter().map(|field| field.0))?;
        let mut fields = vec![None; self.terms.constant_info(constructor).arity as usize];
        for (name, value) in given {
            let (found, labels) = (self.find_global(*name)?, self.labels(constructor));
            let Some(position) = labels.iter().position(|&label| Some(label) == found) else {
                let [owner, label] = [self.env[constructor].name, name.symbol].map(|each| self.text(each));
                let known: Vec<_> = labels.iter().map(|&label| self.text(self.env[label].name)).collect();
                let hint = match suggest::instead(label, known.iter().copied()) {
                    Some(hint) => hint,
                    None if known.is_empty() => "its fields have no names: give them by position".into(),
                    None if known.contains(&label) => "import the field, or qualify its name".into(),
                    None => format!("its fields are {}", listed(&known)),
                };
                return Diagnostic::new(format!("`{owner}` has no field `{label}`"), name.span)
                    .hint(hint)
                    .fail();
            };
            fields[position] = Some(value);
        }
        Ok(fields)
    }

    pub(super) fn construction(
        &mut self,
        name: Name,
        given: &[(Name, ast::Expr)],
        span: Span,
    ) -> Result<ExprId> {
        let (constructor, mut fields) = (self.any_constructor(name)?, Vec::new());
        for (position, value) in self.by_position(constructor, given)?.into_iter().enumerate() {
            fields.push(match value {
                Some(value) => self.expr(value)?,
                None => self.missing_field(constructor, position, span)?,
            });
        }
        Ok(self.tree.call(constructor, fields, span))
    }

    fn missing_field(&mut self, constructor: ConstantId, position: usize, span: Span) -> Result<ExprId> {
        let label =
            self.labels(constructor).get(position).map_or("_", |&label| self.text(self.env[label].name));
        if self.env.constructor(constructor).is_some_and(|each| each.strict[position] && !each.is_newtype) {
            return Diagnostic::new(format!("the strict field `{label}` has no value"), span)
                .hint(format!("add `{label} = ...`"))
                .fail();
        }
        self.raising(&format!("Missing field in record construction {label}"), span)
    }

    pub(super) fn update(
        &mut self,
        record: &ast::Expr,
        given: &[(Name, ast::Expr)],
        span: Span,
    ) -> Result<ExprId> {
        self.require_distinct("values", given.iter().map(|field| field.0))?;
        let labels = given.iter().map(|field| self.label(field.0)).collect::<Result<Vec<_>>>()?;
        let constructors = self.constructors_with(self.env.labels[&labels[0]], &labels);
        if constructors.is_empty() {
            return Diagnostic::new("no constructor has all these fields", span)
                .hint("update the fields of one constructor at a time")
                .fail();
        }
        let (record, values) = (self.expr(record)?, self.exprs(given.iter().map(|field| &field.1))?);
        // A value that several alternatives need gets a name.
        let locals: Vec<_> = match constructors.len() {
            1 => Vec::new(),
            _ => given.iter().map(|field| self.new_local(field.0.symbol, span)).collect(),
        };
        let mut clauses = Vec::new();
        for constructor in constructors {
            let (pattern, mut fields) = self.taken_apart(constructor, |label| !labels.contains(&label), span);
            for (field, label) in std::iter::zip(&mut fields, self.labels(constructor).to_vec()) {
                let Some(n) = labels.iter().position(|&each| each == label) else { continue };
                *field = Some(locals.get(n).map_or(values[n], |&local| {
                    self.tree[local].uses += 1;
                    self.tree.expr(ExprKind::Local(local), span)
                }));
            }
            let body = self.tree.call(constructor, fields.into_iter().flatten().collect(), span);
            clauses.push(Clause::plain(vec![pattern], body, span));
        }
        let body = self.tree.expr(ExprKind::Case(record, clauses), span);
        if locals.is_empty() {
            return Ok(body);
        }
        let parameters =
            locals.into_iter().map(|local| self.tree.pattern(PatternKind::Variable(local), span));
        let clause = Clause::plain(parameters.collect(), body, span);
        let function = self.tree.expr(ExprKind::Lambda(Box::new(clause)), span);
        Ok(self.tree.expr(ExprKind::Apply(function, values), span))
    }

    fn label(&mut self, name: Name) -> Result<ConstantId> {
        let global = self.find_global(name)?.ok_or_else(|| self.unknown(name))?;
        if !self.env.labels.contains_key(&global) {
            return Diagnostic::new(
                format!("`{}` is no field of a record", self.text(name.symbol)),
                name.span,
            )
            .hint("only the fields that a `data` declaration names can be updated")
            .fail();
        }
        Ok(global)
    }
}
