//! Code from under a binder mentions variables that have an identity and no unique name. A host sees each as
//! an unknown constant, whose name nothing else in that code has.
//!
//! The other way round, a host's unknown constants are the variables of its program. While a standard calculation runs,
//! each has a variable that stands in for it.

use crate::session::{Compiler, Session};
use crate::syntax::{is_operator, is_variable};
use hashbrown::{HashMap, HashSet};
use squiggol_vm::budget::Metered;
use squiggol_vm::symbol::Symbol;
use squiggol_vm::term::{Kind, TermId, Terms};

/// Each variable, and the constant that stands for it.
pub(super) type Naming = Vec<(TermId, TermId)>;

/// In both directions.
#[derive(Default)]
pub(crate) struct StandIns(HashMap<TermId, TermId>);

impl Compiler {
    pub(crate) fn with_stand_ins(&mut self, terms: &mut Terms, term: TermId) -> Metered<TermId> {
        let is_unknown = |kind| matches!(kind, Kind::Constant(global, _) if self.env.is_opaque(global));
        let mut changes = Vec::new();
        for constant in terms.leaves(term, is_unknown)? {
            let name = terms.head_constant(constant).map_or(terms.anonymous, |global| self.env[global].name);
            let variable = *self.stand_ins.0.entry(constant).or_insert_with(|| terms.new_variable(name));
            self.stand_ins.0.insert(variable, constant);
            changes.push((constant, variable));
        }
        terms.replace_exactly(term, &changes)
    }

    pub(crate) fn without_stand_ins(&self, terms: &mut Terms, term: TermId) -> Metered<TermId> {
        if self.stand_ins.0.is_empty() || !terms.facts(term).has_free() {
            return Ok(term);
        }
        let variables = terms.leaves(term, |kind| matches!(kind, Kind::Free(_)))?;
        let changes: Vec<_> =
            variables.into_iter().filter_map(|each| Some((each, *self.stand_ins.0.get(&each)?))).collect();
        terms.replace_exactly(term, &changes)
    }
}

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
        let stood_for = |&leaf: &TermId| {
            terms
                .as_variable(leaf)
                .and(self.compiler.stand_ins.0.get(&leaf))
                .map(|&constant| (leaf, constant))
        };
        let mut naming: Naming = leaves.iter().filter_map(stood_for).collect();
        let constants = leaves
            .iter()
            .chain(naming.iter().map(|pair| &pair.1))
            .filter_map(|&leaf| terms.head_constant(leaf));
        let mut taken: HashSet<_> = constants.map(|global| terms.constant_info(global).name).collect();
        for leaf in leaves {
            let hint = match terms.kind(leaf) {
                _ if self.compiler.stand_ins.0.contains_key(&leaf) => continue,
                Kind::Free(variable) => terms.variable_name(variable),
                Kind::Unknown(number) => unknowns.get(number as usize).copied().unwrap_or(terms.anonymous),
                _ => continue,
            };
            let hint = terms.symbols.text(hint).to_string();
            let stem = if is_variable(&hint) && !is_operator(&hint) { &hint } else { "x" };
            for number in 1.. {
                terms.charge(1)?;
                let name = terms.symbols.intern(&format!("{stem}'{number}"));
                if taken.insert(name) && !self.lent_names.contains(&name) {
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
        self.terms.replace_exactly(term, &naming)
    }
}
