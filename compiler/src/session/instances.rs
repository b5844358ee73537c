//! Which instances a module sees.
//!
//! There is one instance for a class and a type, since code is specialised long after it is checked. But a module is
//! checked without the instances of those that it does not import. So it can be loaded again with only its imports, and
//! can declare an instance that takes the place of an unloaded module's.

use crate::environment::{Environment, Instance, ModuleId, Origin};
use crate::error::Result;
use hashbrown::HashSet;
use squiggol_vm::symbol::Symbols;
use squiggol_vm::term::TypeName;

pub(super) struct Hidden(Vec<((TypeName, TypeName), Instance)>);

impl Environment {
    /// The modules, and all that they were loaded with.
    pub(super) fn needed_by(&self, modules: &[ModuleId]) -> HashSet<ModuleId> {
        let (mut pending, mut needed) = (modules.to_vec(), HashSet::new());
        while let Some(module) = pending.pop() {
            if needed.insert(module) {
                pending.extend(
                    self[module]
                        .imports
                        .iter()
                        .chain(&self[module].hosts)
                        .filter(|each| !needed.contains(*each)),
                );
            }
        }
        needed
    }

    /// Takes out the instances of the users' modules that these do not need.
    pub(super) fn hide_instances(&mut self, modules: &[ModuleId]) -> Hidden {
        let (needed, modules) = (self.needed_by(modules), &self.modules);
        let is_hidden =
            |module: ModuleId| modules[module.0 as usize].origin == Origin::User && !needed.contains(&module);
        Hidden(self.instances.extract_if(|_, instance| is_hidden(instance.module)).collect())
    }

    /// An error if a module has declared an instance that another one in force has too, but for an older version of itself.
    pub(super) fn require_no_rivals(&self, symbols: &Symbols, Hidden(hidden): &Hidden) -> Result<()> {
        let file = |instance: &Instance| &self[self[instance.module].file].name;
        for (key, old) in hidden {
            if let Some(new) =
                self.instances.get(key).filter(|&new| self[old.module].is_loaded && file(old) != file(new))
            {
                let [class, ty] = [key.0, key.1].map(|each| symbols.text(self[each].name));
                return crate::names::two_instances(class, ty, new.span, old.span).fail();
            }
        }
        Ok(())
    }

    /// Of two for one class and type, that of the newer module stays.
    pub(super) fn restore_instances(&mut self, Hidden(hidden): Hidden) {
        for (key, instance) in hidden {
            if self
                .instances
                .get(&key)
                .is_none_or(|other| self[other.module].key.0 < self[instance.module].key.0)
            {
                self.instances.insert(key, instance);
            }
        }
    }
}
