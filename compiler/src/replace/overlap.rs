//! Whether GHC may choose an instance that we have not read, where we would calculate with one that we have.

use crate::environment::Environment;
use crate::session::Compiler;
use hashbrown::HashSet;
use squiggol_vm::term::{ConstantId, Terms, TypeName};

impl Compiler {
    pub(super) fn may_meet_overlap(&mut self, terms: &mut Terms, global: ConstantId) -> bool {
        let env = &self.env;
        let loaded = env.modules.iter().filter(|each| each.is_loaded).map(|each| &each.unread);
        let overlapping = loaded.filter(|unread| unread.overlap.is_some());
        let heads: HashSet<_> =
            overlapping.flat_map(|unread| &unread.instances).flat_map(|each| &each.0).copied().collect();
        if heads.is_empty() {
            return false;
        }
        let classes: HashSet<_> =
            env.instances.keys().map(|key| key.0).filter(|&class| heads.contains(&env[class].name)).collect();
        // An instance of one class may rest on those of another.
        let leads_to_one = |env: &Environment, class: TypeName| {
            let instances = env.instances.iter().filter(|(key, _)| key.0 == class);
            let needed =
                instances.flat_map(|(_, instance)| &instance.context).map(|predicate| predicate.class);
            needed.chain([class]).any(|each| classes.iter().any(|&other| env.implies(each, other)))
        };
        let (mut pending, mut seen) = (vec![global], HashSet::new());
        while let Some(next) = pending.pop() {
            let mut context = self.typing.globals.get(&next).into_iter().flat_map(|scheme| &scheme.context);
            if context.any(|predicate| leads_to_one(&self.env, predicate.class)) {
                return true;
            }
            self.read_global(terms, next);
            pending.extend(self.env[next].mentions.globals.iter().filter(|&&each| seen.insert(each)));
        }
        false
    }
}
