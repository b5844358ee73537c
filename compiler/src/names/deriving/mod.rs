//! Derived instances, built as the equations that one would write.

mod text;

use super::{Resolver, is_algebra};
use crate::diagnostic::{Diagnostic, Span};
use crate::environment::{Instance, Origin};
use crate::error::Result;
use crate::syntax::ast::{Data, Name};
use crate::tree::{Binding, Clause, ExprId, ExprKind, Literal, PatternId, PatternKind, Target};
use crate::types::{Predicate, TypeNames};
use hashbrown::{HashMap, HashSet};
use squiggol_vm::term::{ConstantId, TypeName};

type Methods = Vec<(&'static str, Vec<Clause>)>;

impl Resolver<'_> {
    /// Adds the instances, still without their contexts, and gives their keys. A base functor is
    /// compared and shown if its type is.
    pub(super) fn derive_all(&mut self, data: &Data, ty: TypeName) -> Result<Vec<(TypeName, TypeName)>> {
        let (mut keys, functor) = (Vec::new(), self.env.algebras.functors.get(&ty).copied());
        for &class in &data.deriving {
            if is_algebra(&self.terms.symbols, class) {
                continue;
            }
            match self.part(class.span, false, |this| this.derive(class, ty))? {
                Ok(key) => keys.push(key),
                Err(cause) => {
                    self.note_instance(vec![class.symbol, data.name.symbol], cause);
                    continue;
                }
            }
            if let (Some(functor), "Eq" | "Ord" | "Show") = (functor, self.text(class.symbol)) {
                keys.push(self.derive(class, functor)?);
            }
        }
        Ok(keys)
    }

    fn derive(&mut self, name: Name, ty: TypeName) -> Result<(TypeName, TypeName)> {
        let (class, span, constructors) = (self.class(name)?, name.span, self.env[ty].members.clone());
        let is_enumeration = !constructors.is_empty()
            && constructors.iter().all(|&each| self.terms.constant_info(each).arity == 0);
        let is_standard = self.env.origin(self.env[class].module) == Origin::Prelude;
        let is_newtype =
            constructors.iter().filter_map(|&each| self.env.constructor(each)).any(|each| each.is_newtype);
        let text = self.text(name.symbol).to_string();
        let mut builder = Builder { resolver: self, ty, constructors: &constructors, span };
        let methods = match &text[..] {
            "Eq" if is_standard => builder.equality()?,
            "Ord" if is_standard => builder.order()?,
            "Show" if is_standard => builder.show()?,
            "Read" if is_standard => builder.read()?,
            "Enum" if is_standard && is_enumeration => builder.enumeration()?,
            "Bounded" if is_standard && (is_enumeration || constructors.len() == 1) => builder.bounds()?,
            _ => {
                return Diagnostic::new(format!("`{text}` cannot be derived for this type"), span)
                    .note("`Eq`, `Ord`, `Show` and `Read` can be derived; so can `Enum` if no constructor has fields, and `Bounded` if none has or there is only one")
                    .hint("write the instance out")
                    .beyond_subset_if(is_newtype || !matches!(&text[..], "Enum" | "Bounded"))
                    .fail();
            }
        };
        let variables = self.env[ty].parameters.clone();
        let head = self.typing.store.named(ty, &variables);
        let mut instance = Instance {
            module: self.module,
            span,
            is_derived: true,
            unread: None,
            variables,
            head,
            context: Vec::new(),
            methods: HashMap::new(),
            deferred: None,
        };
        for (name, clauses) in methods.into_iter().filter(|(_, clauses)| !clauses.is_empty()) {
            let method = self.env.prelude(self.terms, name, span)?;
            instance.methods.insert(
                method,
                self.tree.add_binding(Binding { target: Target::Global(method), clauses, span }),
            );
        }
        self.add_instance((class, ty), instance).map(|()| (class, ty))
    }

    /// Grows each context by what its fields need, until none grows. Keeps the instances that can run.
    pub(super) fn infer_contexts(&mut self, derived: &mut Vec<(TypeName, TypeName)>) -> Result<()> {
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for key @ (class, ty) in std::mem::take(derived) {
                let Some(span) = self.env.instances.get(&key).map(|instance| instance.span) else { continue };
                let context = self.part(span, false, |this| this.needs_of_fields(class, ty, span))?;
                let (head, has_parameters) =
                    (vec![self.env[class].name, self.env[ty].name], !self.env[ty].parameters.is_empty());
                match (context, self.env.instances.get_mut(&key)) {
                    (Ok(context), Some(instance)) => {
                        changed |= instance.context.len() != context.len();
                        instance.context = context;
                        derived.push(key);
                    }
                    (Err(cause), Some(instance)) if !has_parameters => instance.unread = Some(cause),
                    // Its context cannot be known.
                    (Err(cause), _) => {
                        changed = self.env.instances.remove(&key).is_some();
                        self.note_instance(head, cause);
                    }
                    (Ok(_), None) => {}
                }
            }
        }
        Ok(())
    }

    fn needs_of_fields(&mut self, class: TypeName, ty: TypeName, span: Span) -> Result<Vec<Predicate>> {
        let (mut context, mut seen) = (Vec::new(), HashSet::new());
        let constructors = self.env[ty].members.iter().filter_map(|&each| self.env.constructor(each));
        for &ty in constructors.flat_map(|constructor| &constructor.fields) {
            let reduced = self.typing.store.reduce(self.env, Predicate { class, ty }, &mut seen);
            let is_compound = |predicate: &&Predicate| !self.typing.store.spine(predicate.ty).1.is_empty();
            if let Some(&missing) = reduced.as_ref().map_or_else(Some, |rest| rest.iter().find(is_compound)) {
                let mut names = TypeNames::new(self.env, &self.typing.store, &self.terms.symbols);
                let error =
                    Diagnostic::new(format!("there is no instance `{}`", names.predicate(missing)), span)
                        .label("deriving this needs it for a field")
                        .hint("derive the class for the field's type too, or write the instance out");
                let head = self.typing.store.head_name(missing.ty);
                return self.env.blame_instance(&self.terms.symbols, missing.class, head, error).fail();
            }
            context.extend(reduced.unwrap_or_default());
        }
        Ok(context)
    }
}

struct Builder<'r, 'a> {
    resolver: &'r mut Resolver<'a>,
    ty: TypeName,
    constructors: &'r [ConstantId],
    span: Span,
}

impl Builder<'_, '_> {
    fn call<const N: usize>(&mut self, name: &str, arguments: [ExprId; N]) -> Result<ExprId> {
        self.resolver.prelude_call(name, arguments.to_vec(), self.span)
    }

    fn expr(&mut self, kind: ExprKind) -> ExprId {
        self.resolver.tree.expr(kind, self.span)
    }

    fn number(&mut self, n: u8) -> ExprId {
        self.expr(ExprKind::Literal(Literal::Integer(n.into())))
    }

    fn bind(&mut self) -> (PatternId, ExprId) {
        self.resolver.new_variable(self.resolver.terms.anonymous, self.span)
    }

    /// A pattern for the constructor, and its fields.
    fn take_apart(&mut self, constructor: ConstantId) -> (PatternId, Vec<ExprId>) {
        let (patterns, fields) =
            (0..self.resolver.terms.constant_info(constructor).arity).map(|_| self.bind()).unzip();
        (self.resolver.tree.pattern(PatternKind::Constructor(constructor, patterns), self.span), fields)
    }

    /// Compares equal constructors field by field, and any others by their positions.
    fn pairwise(
        &mut self,
        method: &str,
        join: fn(&mut Self, ExprId, ExprId) -> Result<ExprId>,
    ) -> Result<Vec<Clause>> {
        let mut clauses = Vec::new();
        for &constructor in self.constructors {
            let ((left, lefts), (right, rights)) =
                (self.take_apart(constructor), self.take_apart(constructor));
            let mut body = None;
            for (left, right) in std::iter::zip(lefts, rights).rev() {
                let this = self.call(method, [left, right])?;
                body = Some(body.map_or(Ok(this), |rest| join(self, this, rest))?);
            }
            clauses.extend(body.map(|body| Clause::plain(vec![left, right], body, self.span)));
        }
        let ((left, one), (right, other)) = (self.bind(), self.bind());
        let tags = [self.call("primTag", [one])?, self.call("primTag", [other])?];
        clauses.push(Clause::plain(vec![left, right], self.call(method, tags)?, self.span));
        Ok(clauses)
    }

    fn equality(&mut self) -> Result<Methods> {
        Ok(vec![("==", self.pairwise("==", |this, first, rest| this.call("&&", [first, rest]))?)])
    }

    fn order(&mut self) -> Result<Methods> {
        let join = |this: &mut Self, first, rest| {
            let equal = this
                .resolver
                .tree
                .pattern(PatternKind::Constructor(ConstantId::EQUAL, Vec::new()), this.span);
            let (other, result) = this.bind();
            let clauses = vec![
                Clause::plain(vec![equal], rest, this.span),
                Clause::plain(vec![other], result, this.span),
            ];
            Ok(this.expr(ExprKind::Case(first, clauses)))
        };
        let mut methods = vec![("compare", self.pairwise("compare", join)?), ("<", self.less()?)];
        for (method, is_swapped, is_negated) in [("<=", true, true), (">", true, false), (">=", false, true)]
        {
            let ((left, one), (right, other)) = (self.bind(), self.bind());
            let less = self.call("<", if is_swapped { [other, one] } else { [one, other] })?;
            let body = if is_negated { self.call("not", [less])? } else { less };
            methods.push((method, vec![Clause::plain(vec![left, right], body, self.span)]));
        }
        Ok(methods)
    }

    /// GHC bases the four tests on `<` of the last field, which differs from `compare` at NaN.
    fn less(&mut self) -> Result<Vec<Clause>> {
        self.pairwise("<", |this, first, rest| {
            let operands = this.resolver.tree.spine(first).1;
            let order = this.call("compare", [operands[0], operands[1]])?;
            let [yes, no] =
                [true, false].map(|truth| this.expr(ExprKind::Global(ConstantId::boolean(truth))));
            let clauses = [(ConstantId::LESS, yes), (ConstantId::EQUAL, rest), (ConstantId::GREATER, no)]
                .map(|(order, body)| {
                    let pattern =
                        this.resolver.tree.pattern(PatternKind::Constructor(order, Vec::new()), this.span);
                    Clause::plain(vec![pattern], body, this.span)
                });
            Ok(this.expr(ExprKind::Case(order, clauses.to_vec())))
        })
    }

    fn enumeration(&mut self) -> Result<Methods> {
        let last = ExprKind::Global(self.constructors[self.constructors.len() - 1]);
        let name = self.resolver.text(self.resolver.env[self.ty].name).to_string();
        let name = self.resolver.tree.string(&name, self.span);
        let [one, two, three] = [(); 3].map(|()| self.expr(last.clone()));
        let methods = [
            ("fromEnum", self.call("primTag", [])?),
            ("toEnum", self.call("derivedToEnum", [name, one])?),
            ("enumFrom", self.call("derivedEnumFrom", [two])?),
            ("enumFromThen", self.call("derivedEnumFromThen", [three])?),
        ];
        Ok(methods.map(|(name, body)| (name, vec![Clause::plain(Vec::new(), body, self.span)])).to_vec())
    }

    fn bounds(&mut self) -> Result<Methods> {
        let mut methods = Vec::new();
        for (method, position) in [("minBound", 0), ("maxBound", self.constructors.len() - 1)] {
            let constructor = self.constructors[position];
            let fields =
                (0..self.resolver.terms.constant_info(constructor).arity).map(|_| self.call(method, []));
            let fields = fields.collect::<Result<_>>()?;
            let bound = self.resolver.tree.call(constructor, fields, self.span);
            methods.push((method, vec![Clause::plain(Vec::new(), bound, self.span)]));
        }
        Ok(methods)
    }
}
