//! Code from under a binder mentions variables that have an identity and no unique name. A host sees each as
//! an unknown constant, whose name nothing else in that code has.

use crate::session::Session;
use hashbrown::HashSet;
use squiggol_vm::budget::Metered;
use squiggol_vm::symbol::Symbol;
use squiggol_vm::term::{Kind, TermId};

/// Each variable, and the constant that stands for it.
pub(super) type Naming = Vec<(TermId, TermId)>;

impl Session {
    /// `unknowns` has the names of the pattern variables.
    pub(super) fn name_variables(&mut self, code: &[TermId], unknowns: &[Symbol]) -> Metered<Naming> {
        let terms = &mut self.terms;
        if !code.iter().any(|&each| terms.facts(each).has_free() || terms.facts(each).has_unknown()) {
            return Ok(Vec::new());
        }
        let all = terms.list(code);
        let leaves = terms
            .leaves(all, |kind| matches!(kind, Kind::Free(_) | Kind::Unknown(_) | Kind::Constant(..)))?;
        let constants = leaves.iter().filter_map(|&leaf| terms.head_constant(leaf));
        let mut taken: HashSet<_> = constants.map(|global| terms.constant_info(global).name).collect();
        let mut naming = Vec::new();
        for leaf in leaves {
            let hint = match terms.kind(leaf) {
                Kind::Free(variable) => terms.variable_name(variable),
                Kind::Unknown(number) => unknowns.get(number as usize).copied().unwrap_or(terms.anonymous),
                _ => continue,
            };
            let hint = terms.symbols.text(hint).to_string();
            let stem = if crate::syntax::is_operator(&hint) || hint == "_" { "x" } else { &hint };
            for number in 1.. {
                terms.charge(1)?;
                let name = terms.symbols.intern(&format!("{stem}'{number}"));
                if taken.insert(name) {
                    let constant = self.opaque.named(&mut self.compiler.env, terms, name);
                    naming.push((leaf, terms.constant(constant)));
                    break;
                }
            }
        }
        Ok(naming)
    }

    pub(crate) fn with_names_for_variables(
        &mut self,
        mut term: TermId,
        unknowns: &[Symbol],
    ) -> Metered<TermId> {
        let loose: Vec<_> = (0..self.terms.facts(term).loose_range)
            .map(|_| self.terms.new_variable(self.terms.anonymous))
            .collect();
        term = self.terms.instantiate(term, &loose, false)?;
        let naming = self.name_variables(&[term], unknowns)?;
        self.terms.replace_leaves(term, &naming)
    }
}
