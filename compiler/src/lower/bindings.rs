//! `let` and `where`. A binding is lowered once for each list of types that it is used at.

use super::Lowering;
use super::core::{Core, CoreId, Variable};
use crate::diagnostic::Diagnostic;
use crate::error::Result;
use crate::tree::{BindingId, BlockId, Group, LocalId, PatternKind, Target};
use crate::types::Type;
use hashbrown::HashMap;

/// Only a local function that calls itself at ever larger types has more.
const MOST_SPECIALISATIONS: usize = 256;

impl Lowering<'_> {
    pub(super) fn local(&mut self, local: LocalId, types: &[Type]) -> Result<Variable> {
        let types = self.ground(types);
        let Some(demands) = self.demands.get_mut(&local) else { return Ok(self.locals[&local]) };
        if let Some(&(_, variable)) = demands.iter().find(|demand| demand.0 == types) {
            return Ok(variable);
        }
        if demands.len() == MOST_SPECIALISATIONS {
            return Diagnostic::new(
                "this overloaded local function is used at too many types",
                self.tree[local].span,
            )
            .hint("if it calls itself at a larger type, define it at the top level")
            .fail();
        }
        demands.push((types, self.cores.variable()));
        Ok(demands[demands.len() - 1].1)
    }

    pub(super) fn block(
        &mut self,
        block: BlockId,
        body: impl FnOnce(&mut Self) -> Result<CoreId>,
    ) -> Result<CoreId> {
        let tree = self.tree;
        let locals = || tree[block].bindings.iter().flat_map(|&binding| tree.bound_by(binding));
        self.demands.extend(locals().map(|local| (local, Vec::new())));
        let mut body = body(self)?;
        for group in tree[block].groups.iter().rev() {
            body = self.group(group, body)?;
        }
        locals().for_each(|local| _ = self.demands.remove(&local));
        Ok(body)
    }

    fn group(&mut self, group: &Group, mut body: CoreId) -> Result<CoreId> {
        let (tree, mut values) = (self.tree, Vec::new());
        let (mut done, mut wholes) = (HashMap::<LocalId, usize>::new(), HashMap::new());
        for &binding in &group.bindings {
            if let Target::Pattern(pattern) = tree[binding].target
                && let PatternKind::Bang(inner) = tree[pattern].kind
            {
                if let (PatternKind::Variable(local), false) = (&tree[inner].kind, group.is_recursive) {
                    let (variable, value) = (self.local(*local, &[])?, self.binding(binding)?);
                    return Ok(self.cores.add(Core::Strict(variable, value, body)));
                }
                let whole = self.whole(binding, &mut wholes, &mut values)?;
                body = self.force(whole, pattern, body)?;
            }
        }
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for (binding, local) in group
                .bindings
                .iter()
                .flat_map(|&binding| tree.bound_by(binding).into_iter().map(move |local| (binding, local)))
            {
                let next = done.entry(local).or_default();
                while let Some((types, variable)) = self.demands[&local].get(*next).cloned() {
                    (*next, changed) = (*next + 1, true);
                    self.types.assign(&self.typing.store, &self.typing.locals[&local].parameters, &types);
                    let value = match tree[binding].target {
                        Target::Pattern(pattern) => {
                            let whole = self.whole(binding, &mut wholes, &mut values)?;
                            self.select(whole, pattern, local)?
                        }
                        _ => self.binding(binding)?,
                    };
                    values.push((variable, value));
                }
            }
        }
        if !group.is_recursive {
            return Ok(self.all_lazily(values, body));
        }
        for (_, value) in &mut values {
            if !matches!(self.cores[*value], Core::Closure { .. }) {
                *value = self.cores.closure(Vec::new(), *value);
            }
        }
        Ok(self.cores.add(Core::Recursive(values, body)))
    }

    /// The variable for the right side of a pattern binding.
    fn whole(
        &mut self,
        binding: BindingId,
        wholes: &mut HashMap<BindingId, Variable>,
        values: &mut Vec<(Variable, CoreId)>,
    ) -> Result<Variable> {
        if !wholes.contains_key(&binding) {
            let variable = *wholes.entry(binding).or_insert(self.cores.variable());
            values.push((variable, self.binding(binding)?));
        }
        Ok(wholes[&binding])
    }

    fn binding(&mut self, binding: BindingId) -> Result<CoreId> {
        let tree = self.tree;
        let (parameters, body) =
            self.at(tree[binding].span, |this| this.function(&tree[binding].clauses, Some(binding)))?;
        Ok(if parameters.is_empty() { body } else { self.cores.closure(parameters, body) })
    }
}
