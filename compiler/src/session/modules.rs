//! The modules that are in force: those that the host has loaded or declared, and not taken away.

use super::{Session, Setting};
use crate::diagnostic::Diagnostic;
use crate::environment::{Instance, ModuleId, ModuleKey, Origin, Source};
use crate::error::Result;
use crate::print::prefix;
use crate::syntax::ast::Effect;
use crate::syntax::{Dialect, is_variable};
use hashbrown::HashSet;
use squiggol_vm::term::TypeName;

/// What taking modules away has changed.
struct Retired {
    modules: Vec<ModuleId>,
    instances: Vec<((TypeName, TypeName), Instance)>,
}

impl Session {
    /// It takes the place of a module that was loaded under the same name.
    pub fn load(&mut self, source: Source) -> Result<ModuleKey> {
        let replaced = self.active_named(&source.name);
        self.activate(source, false, replaced).map(|module| self.compiler.env[module].key)
    }

    /// Loads declarations that every later module sees.
    pub fn declare(&mut self, text: &str) -> Result<()> {
        self.declare_as("<declarations>".into(), text.into(), None)
    }

    pub fn declare_primitive(&mut self, name: &str, ty: &str, effect: Effect) -> Result<()> {
        if !is_variable(name) {
            return Diagnostic::unplaced(format!("{name:?} cannot be the name of a primitive"))
                .hint("start it with a small letter, or make it an operator")
                .fail();
        }
        // Only a text that is one type may go into the declaration.
        self.parsed_type(format!("<the type of {name}>"), ty)?;
        self.compiler.env.pop_source();
        let text =
            format!("foreign import {} {} :: {}", effect.keyword(), prefix(name), ty.replace('\n', "\n  "));
        let name = format!("<the primitive {name}>");
        let replaced = self.active_named(&name);
        self.declare_as(name, text, replaced)
    }

    fn declare_as(&mut self, name: String, text: String, replaced: Option<ModuleId>) -> Result<()> {
        let env = &self.compiler.env;
        if self.active.iter().any(|&each| env[each].is_host && env[env[each].file].text == text) {
            return Ok(());
        }
        self.activate(Source { name, text: text.into(), dialect: Dialect::Meta }, true, replaced).map(drop)
    }

    pub fn unload(&mut self, module: ModuleId) {
        self.active.retain(|&each| each != module);
        self.retire_unused();
        self.scopes.forget();
    }

    /// The module, if it is in force.
    pub fn module(&self, key: ModuleKey) -> Option<ModuleId> {
        self.active.iter().copied().find(|&each| self.compiler.env[each].key == key)
    }

    /// Loads a source that is not put in force, among what another module was loaded among.
    pub(crate) fn load_beside(&mut self, source: Source, other: ModuleId) -> Result<ModuleId> {
        let (hosts, known) =
            (self.compiler.env[other].hosts.clone(), self.compiler.env[other].imports.clone());
        self.load_module(source, Origin::User, &mut Setting { hosts, known, ..Setting::default() })
    }

    fn active_named(&self, name: &str) -> Option<ModuleId> {
        let env = &self.compiler.env;
        self.active.iter().copied().find(|&each| env[env[each].file].name == name)
    }

    /// If the source is refused, all stays as it was.
    fn activate(&mut self, source: Source, is_host: bool, replaced: Option<ModuleId>) -> Result<ModuleId> {
        let before = self.active.clone();
        self.active.retain(|&each| Some(each) != replaced);
        let retired = replaced.map(|_| self.retire_unused());
        let (hosts, known) = self.active.iter().partition(|&&each| self.compiler.env[each].is_host);
        let loaded = self.load_module(
            source,
            Origin::User,
            &mut Setting { hosts, known, is_host, ..Setting::default() },
        );
        if let Ok(module) = loaded {
            self.active.push(module);
            self.scopes.forget();
            return loaded;
        }
        self.active = before;
        self.retire_unused();
        if let Some(Retired { modules, instances }) = retired {
            modules.into_iter().for_each(|module| self.compiler.env.set_loaded(module, true));
            self.compiler.env.instances.extend(instances);
        }
        loaded
    }

    /// Takes away the users' modules that none in force needs. Their instances stay for the terms and
    /// streams that still use them, unless a new module could declare the same again.
    fn retire_unused(&mut self) -> Retired {
        let env = &mut self.compiler.env;
        let (mut pending, mut needed) = (self.active.clone(), HashSet::new());
        while let Some(module) = pending.pop() {
            if needed.insert(module) {
                pending.extend(
                    env[module]
                        .imports
                        .iter()
                        .chain(&env[module].hosts)
                        .filter(|each| !needed.contains(*each)),
                );
            }
        }
        let is_unused = |&each: &ModuleId| {
            env[each].is_loaded && env[each].origin == Origin::User && !needed.contains(&each)
        };
        let modules: Vec<_> = (0..env.modules.len() as u32).map(ModuleId).filter(is_unused).collect();
        let instances = modules.iter().flat_map(|&module| env.retire(module)).collect();
        Retired { modules, instances }
    }
}
