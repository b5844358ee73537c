//! Whether GHC may infer a more general type than we do, which a result would then lose.

use crate::environment::LIST;
use crate::ghc;
use crate::session::Compiler;
use crate::tree::{ExprId, ExprKind, Literal};
use crate::walk::Node;
use hashbrown::HashSet;
use squiggol_vm::symbol::Symbols;
use squiggol_vm::term::ConstantId;

impl Compiler {
    pub(super) fn may_be_more_general(&self, symbols: &Symbols, global: ConstantId) -> bool {
        let (env, tree) = (&self.env, &self.tree);
        let (mut pending, mut seen) = (vec![global], HashSet::new());
        while let Some(next) = pending.pop() {
            let Some(binding) = env.binding(next).filter(|_| env.is_unsigned(next) && seen.insert(next))
            else {
                continue;
            };
            let all = || tree.expressions(Node::Binding(binding));
            let at_lists: HashSet<_> =
                all().filter_map(|(expr, _)| self.head_given_a_list(symbols, expr)).collect();
            let has_open_strings = env.has_extension(tree[binding].span.file, "OverloadedStrings");
            let is_general = |(expr, kind): (ExprId, &ExprKind)| match *kind {
                ExprKind::Global(used) => env.takes_any_container(symbols, used) && !at_lists.contains(&expr),
                ExprKind::Literal(Literal::String(_)) => has_open_strings,
                _ => false,
            };
            if all().any(is_general) {
                return true;
            }
            pending.extend(&env[next].mentions.globals);
        }
        false
    }

    /// The head of a call whose last argument is plainly a list.
    fn head_given_a_list(&self, symbols: &Symbols, expr: ExprId) -> Option<ExprId> {
        let (mut head, mut arguments) = self.tree.spine(expr);
        if let Some(&[left, right]) = self.joined(symbols, head, &arguments) {
            (head, arguments) = self.tree.spine(left);
            arguments.push(right);
        }
        let global = self
            .tree
            .as_global(head)
            .filter(|&each| ghc::takes_container_last(symbols.text(self.env[each].name)))?;
        let is_saturated = self.results(global)?.count() == arguments.len() + 1;
        (is_saturated && self.ends_in_a_list(symbols, *arguments.last()?)).then_some(head)
    }

    /// The operands of `.` or `$`.
    fn joined<'e>(
        &self,
        symbols: &Symbols,
        head: ExprId,
        arguments: &'e [ExprId],
    ) -> Option<&'e [ExprId; 2]> {
        let name = self.env.prelude_name(symbols, self.tree.as_global(head)?)?;
        arguments.first_chunk().filter(|_| matches!(name, "." | "$"))
    }

    /// Whether it is a list, or a function that gives one, whatever its context.
    fn ends_in_a_list(&self, symbols: &Symbols, mut expr: ExprId) -> bool {
        loop {
            let (head, arguments) = self.tree.spine(expr);
            match (self.joined(symbols, head, &arguments), &self.tree[head].kind) {
                (Some(&[left, _]), _) => expr = left,
                (_, &ExprKind::Global(global)) => {
                    let result = self.results(global).and_then(Iterator::last);
                    return result.is_some_and(|ty| self.typing.store.head_name(ty) == Some(LIST));
                }
                (_, kind) => {
                    return matches!(kind, ExprKind::List(_) | ExprKind::Literal(Literal::String(_)));
                }
            }
        }
    }

    /// The type of the name, and then its type after each argument.
    fn results(&self, global: ConstantId) -> Option<impl Iterator<Item = crate::types::Type>> {
        Some(self.typing.store.results(self.typing.globals.get(&global)?.body))
    }
}
