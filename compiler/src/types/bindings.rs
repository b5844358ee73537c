//! Generalisation: the types of groups of bindings, and of what has a signature.

use super::{Inference, Node, Predicate, Scheme};
use crate::diagnostic::Diagnostic;
use crate::environment::{CODE, FUNCTION, Instance, Replacement};
use crate::error::{Error, Result};
use crate::tree::{BindingId, BlockId, ExprKind, Group, PatternKind, Target};
use crate::walk;
use hashbrown::{HashMap, HashSet};
use squiggol_vm::term::{ConstantId, TypeName};
use std::sync::Arc;

impl Inference<'_> {
    pub(super) fn block(&mut self, block: BlockId) -> Result<()> {
        let tree = self.tree;
        for local in tree[block].bindings.iter().flat_map(|&binding| tree.bound_by(binding)) {
            if let Some(signature) = &tree[local].signature {
                self.closed.insert(local);
                self.typing.locals.insert(local, signature.clone());
            }
        }
        tree[block].typing_groups.iter().try_for_each(|group| self.group(group))
    }

    pub fn group(&mut self, group: &Group) -> Result<()> {
        let signature = match self.tree[group.bindings[0]].target {
            Target::Local(local) => self.tree[local].signature.clone(),
            Target::Global(global) => self.typing.globals.get(&global).cloned(),
            Target::Pattern(_) => None,
        };
        match signature {
            Some(scheme) => self.binding_against(group.bindings[0], &scheme),
            None => self.generalise(&group.bindings),
        }
    }

    pub fn binding_against(&mut self, binding: BindingId, scheme: &Scheme) -> Result<()> {
        let binding = &self.tree[binding];
        self.against(scheme, |this| this.function(&binding.clauses, scheme.body, binding.clauses[0].span))
    }

    /// Runs a check with the scheme's variables held rigid, and its context given.
    pub fn against(&mut self, scheme: &Scheme, check: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        let mark = self.wanted.len();
        self.level += 1;
        for &variable in &scheme.variables {
            if let Node::Rigid { name, .. } = self.typing.store.node(variable) {
                self.typing.store.set(variable, Node::Rigid { name, level: self.level });
            }
        }
        self.specialised.extend(&scheme.parameters);
        check(self)?;
        self.level -= 1;
        let mut open = Vec::new();
        for wanted in self.simplify(mark)? {
            match scheme.variables.contains(&self.typing.store.spine(wanted.predicate.ty).0) {
                true => self.require_given(&wanted, &scheme.context)?,
                false => open.push(wanted),
            }
        }
        self.default_or_defer(open)
    }

    fn generalise(&mut self, bindings: &[BindingId]) -> Result<()> {
        let (tree, mark, runs) = (self.tree, self.wanted.len(), self.runs.len());
        self.level += 1;
        let types: Vec<_> = bindings.iter().map(|_| self.fresh()).collect();
        let mut named = Vec::new();
        for (&binding, &ty) in std::iter::zip(bindings, &types) {
            if let Target::Pattern(pattern) = tree[binding].target {
                self.pattern(pattern, ty, &mut Vec::new())?;
                named.extend(
                    tree.variables(pattern)
                        .map(|local| (Target::Local(local), self.typing.locals[&local].body)),
                );
            } else {
                self.set_scheme(tree[binding].target, Scheme::plain(ty));
                named.push((tree[binding].target, ty));
            }
        }
        for (&binding, &ty) in std::iter::zip(bindings, &types) {
            self.function(&tree[binding].clauses, ty, tree[binding].clauses[0].span)?;
        }
        self.level -= 1;

        let (wanted, level) = (self.simplify(mark)?, self.level);
        let is_monomorphic = !self.may_generalise(bindings, wanted.is_empty());
        let store = &mut self.typing.store;
        if is_monomorphic {
            let constrained = wanted.iter().map(|wanted| wanted.predicate.ty);
            types.iter().copied().chain(constrained).for_each(|ty| store.restrict(ty, level));
        }
        self.runs[runs..].iter().for_each(|&(ty, _)| store.restrict(ty, level));
        // The monomorphism restriction: a value is computed once, so it has one type in each class.
        if bindings.iter().any(|&binding| tree[binding].arity() == 0) {
            wanted.iter().for_each(|wanted| store.restrict(wanted.predicate.ty, level));
        }
        let variables: HashSet<_> = store.variables_below(&types, level).into_iter().collect();
        variables
            .iter()
            .for_each(|&variable| store.set(variable, Node::Rigid { name: None, level: level + 1 }));
        let (context, open): (Vec<_>, _) =
            wanted.into_iter().partition(|wanted| variables.contains(&store.spine(wanted.predicate.ty).0));
        self.default_or_defer(open)?;
        let context = self.without_superclasses(context.iter().map(|wanted| wanted.predicate).collect());
        for (target, ty) in named {
            let store = &mut self.typing.store;
            let mut own = store.leaves(&[ty]);
            own.retain(|leaf| variables.contains(leaf));
            let context = context
                .iter()
                .filter(|predicate| own.contains(&store.spine(predicate.ty).0))
                .copied()
                .collect();
            let scheme = store.scheme(own, context, ty);
            self.specialised.extend(&scheme.parameters);
            self.set_scheme(target, scheme);
        }
        self.charge(tree[bindings[0]].span)
    }

    /// Under `MonoLocalBinds`, a local group is generalised only if the variables that it takes from outside are closed.
    fn may_generalise(&mut self, bindings: &[BindingId], is_unconstrained: bool) -> bool {
        let (tree, first) = (self.tree, &self.tree[bindings[0]]);
        if matches!(first.target, Target::Global(_))
            || !self.env.has_extension(first.span.file, "MonoLocalBinds")
        {
            return true;
        }
        let (mut bound, mut used) = (HashSet::new(), Vec::new());
        for node in bindings.iter().flat_map(|&binding| tree.walk(walk::Node::Binding(binding))) {
            self.typing.store.work += 1;
            match node {
                walk::Node::Binding(binding) => bound.extend(tree.bound_by(binding)),
                walk::Node::Pattern(pattern)
                    if let PatternKind::Variable(local) | PatternKind::As(local, _) = tree[pattern].kind =>
                {
                    bound.insert(local);
                }
                walk::Node::Expr(expr) if let ExprKind::Local(local) = tree[expr].kind => used.push(local),
                _ => {}
            }
        }
        let is_closed = used.iter().all(|local| bound.contains(local) || self.closed.contains(local));
        if is_closed && (is_unconstrained || bindings.iter().all(|&binding| tree[binding].arity() > 0)) {
            self.closed.extend(bindings.iter().flat_map(|&binding| tree.bound_by(binding)));
        }
        is_closed
    }

    fn set_scheme(&mut self, target: Target, scheme: Arc<Scheme>) {
        match target {
            Target::Local(local) => _ = self.typing.locals.insert(local, scheme),
            Target::Global(global) => _ = self.typing.globals.insert(global, scheme),
            Target::Pattern(_) => {}
        }
    }

    fn without_superclasses(&self, context: Vec<Predicate>) -> Vec<Predicate> {
        let is_implied = |predicate: &Predicate| {
            let others = context.iter().filter(|other| other.class != predicate.class);
            self.is_given(*predicate, others)
        };
        context.iter().filter(|predicate| !is_implied(predicate)).copied().collect()
    }

    /// Checks an instance's methods, and that its type has the class's superclasses.
    pub fn instance(&mut self, class: TypeName, instance: &Instance) -> Result<()> {
        let whole =
            self.typing.store.scheme(instance.variables.clone(), instance.context.clone(), instance.head);
        self.against(&whole, |this| {
            this.want_superclasses(class, instance.head, instance.span);
            Ok(())
        })?;
        for method in &self.env[class].members {
            if let Some(&binding) = instance.methods.get(method) {
                let scheme = self.method_scheme(*method, instance);
                self.binding_against(binding, &scheme)?;
                self.typing.methods.insert(binding, scheme);
            }
        }
        Ok(())
    }

    /// Its parameters are all the instance's variables, and then the method's other parameters.
    fn method_scheme(&mut self, method: ConstantId, instance: &Instance) -> Arc<Scheme> {
        let (general, store) = (&self.typing.globals[&method], &mut self.typing.store);
        let mut map = HashMap::from([(general.variables[0], instance.head)]);
        let mut context = instance.context.clone();
        context.extend(
            general.context[1..]
                .iter()
                .map(|&predicate| Predicate { ty: store.substitute(predicate.ty, &mut map), ..predicate }),
        );
        Arc::new(Scheme {
            variables: [&instance.variables, &general.variables[1..]].concat(),
            context,
            body: store.substitute(general.body, &mut map),
            parameters: [&instance.variables, &general.parameters[1..]].concat(),
        })
    }

    /// Checks `f ==> g`, and says whether `g` is a function.
    pub fn replacement(&mut self, replacement: &Replacement) -> Result<bool> {
        if let Some(cause) = self.refused.get(&replacement.target) {
            return cause.clone().fail();
        }
        let scheme = self.typing.globals[&replacement.target].clone();
        let variables: Vec<_> = scheme.variables.iter().map(|_| self.fresh()).collect();
        let target = self.typing.store.substitute_all(scheme.body, &scheme.variables, &variables);
        self.is_lenient = true;
        let (found, code) = (self.infer(replacement.calculation)?, self.code(target));
        self.is_lenient = false;
        let is_function = self.typing.store.as_function(found).is_some();
        let expected = if is_function { self.typing.store.functions(&[code], code) } else { code };
        self.expect(found, expected, self.tree[replacement.calculation].span).map_err(|error| match error {
            Error::Input(mismatch) => mismatch.hint("after `==>` comes the function's new code, or a function from its old code to the new").into(),
            other => other,
        })?;
        // The function's own variables stand for any type, so defaulting must not choose one.
        let open = self.typing.store.leaves(&variables);
        for &variable in &open {
            if let Node::Variable { level } = self.typing.store.node(variable) {
                self.typing.store.set(variable, Node::Rigid { name: None, level });
            }
        }
        let mut wanted = self.simplify(0)?;
        wanted.retain(|wanted| !open.contains(&self.typing.store.spine(wanted.predicate.ty).0));
        self.wanted = wanted;
        Ok(is_function)
    }

    /// GHC runs `main` in `IO`, which may be all that settles its monad. Any other type is left for `run` to refuse.
    pub fn use_as_action(&mut self, main: squiggol_vm::term::ConstantId) {
        let io = self.env.find_prelude_type(self.terms, "IO");
        let Some((scheme, io)) = self.typing.globals.get(&main).zip(io) else { return };
        let (monad, arguments) = self.typing.store.spine(scheme.body);
        let is_open = matches!(self.typing.store.node(monad), Node::Variable { .. });
        if is_open && arguments.len() == 1 && !scheme.variables.contains(&monad) {
            self.typing.store.set(monad, Node::Named(io));
        }
    }

    /// Defaults what is still open, and makes the checks that need final types.
    pub fn finish(&mut self) -> Result<()> {
        let wanted = self.simplify(0)?;
        self.default(wanted)?;
        for (ty, variable) in std::mem::take(&mut self.lifts) {
            let (span, shown) = (self.tree[variable].span, self.names().show(ty));
            let name = self.env.text(span);
            let refusal = Diagnostic::new(format!("`{name}` cannot be lifted into a quote"), span)
                .label(format!("it is bound outside the quote, and has the type `{shown}`"));
            if self.typing.store.mentions(ty, CODE) {
                return refusal.hint(format!("splice code with `${name}`")).fail();
            }
            if self.typing.store.mentions(ty, FUNCTION) {
                return refusal
                    .note("a function's value has no code")
                    .hint("define it at the top level, or pass its code and splice that")
                    .fail();
            }
        }
        for (ty, span) in std::mem::take(&mut self.runs) {
            let leaves = self.typing.store.leaves(&[ty]);
            let is_open = |leaf| {
                matches!(self.typing.store.node(leaf), Node::Rigid { .. })
                    && !self.specialised.contains(&leaf)
            };
            if leaves.into_iter().any(is_open) {
                return Diagnostic::new("the type of this `run` is not known", span)
                    .label(format!("here it gives `{}`", self.names().show(ty)))
                    .note("`run` checks its code against the type of the call")
                    .hint(
                        "call `run` where the type has no variables, or give it one, as in `(run c :: Int)`",
                    )
                    .fail();
            }
        }
        Ok(())
    }
}
