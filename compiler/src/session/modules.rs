//! The modules that are in force: those that the host has loaded or declared, and not taken away.

use super::{Session, Setting};
use crate::diagnostic::Diagnostic;
use crate::environment::{Environment, ModuleId, ModuleKey, Origin, Source};
use crate::error::Result;
use crate::print::prefix;
use crate::syntax::ast::Effect;
use crate::syntax::{Dialect, is_operator, is_variable};
use hashbrown::HashSet;
use squiggol_vm::symbol::Symbol;

impl Session {
    /// It takes the place of a module that was loaded under the same name.
    pub fn load(&mut self, source: Source) -> Result<ModuleKey> {
        let env = &self.compiler.env;
        let replaced = self
            .active
            .iter()
            .copied()
            .find(|&each| !env[each].is_host && env[env[each].file].name == source.name);
        let module = self.activate(source, self.hosts(), false)?;
        replaced.into_iter().for_each(|old| self.unload(old));
        Ok(self.compiler.env[module].key)
    }

    /// Loads declarations that every later module sees.
    pub fn declare(&mut self, text: &str) -> Result<()> {
        self.declare_as("<declarations>".into(), text.into())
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
        self.declare_as(format!("<the primitive {name}>"), text)
    }

    fn declare_as(&mut self, name: String, text: String) -> Result<()> {
        let (env, hosts) = (&self.compiler.env, self.hosts());
        let same = hosts.iter().position(|&each| env[env[each].file].text == text);
        if same.is_some_and(|at| {
            !hosts[at + 1..].iter().any(|&later| {
                env.own_names(later).any(|name| env.own_names(hosts[at]).any(|own| own == name))
            })
        }) {
            return Ok(());
        }
        // A host may make thousands of declarations, and make them again, so each needs only those that it may use.
        let words: HashSet<_> =
            text.split(|each: char| !each.is_alphanumeric() && !"_'".contains(each)).collect();
        let is_mentioned = |(_, name): (bool, Symbol)| {
            let name = self.terms.symbols.text(name);
            words.contains(name) || is_operator(name) && text.contains(name)
        };
        let with_instances: HashSet<_> = env.instances.values().map(|instance| instance.module).collect();
        let used = hosts
            .iter()
            .copied()
            .filter(|host| with_instances.contains(host) || env.own_names(*host).any(is_mentioned))
            .collect();
        let module = self.activate(Source::new(name, text.clone(), Dialect::Meta), used, true)?;

        let env = &mut self.compiler.env;
        let new: HashSet<_> = env.own_names(module).collect();
        let is_hidden = |&host: &ModuleId| {
            !with_instances.contains(&host) && env.own_names(host).all(|name| new.contains(&name))
        };
        let hidden: Vec<_> = hosts.into_iter().filter(is_hidden).collect();
        env[module].hosts.retain(|host| !hidden.contains(host));
        if !hidden.is_empty() {
            self.active.retain(|each| !hidden.contains(each));
            self.retire_unused();
        }
        Ok(())
    }

    fn hosts(&self) -> Vec<ModuleId> {
        self.active.iter().copied().filter(|&each| self.compiler.env[each].is_host).collect()
    }

    pub fn unload(&mut self, module: ModuleId) {
        self.active.retain(|&each| each != module);
        self.retire_unused();
        self.scopes.forget();
    }

    /// Why each part of the module that is outside the subset is, once for each place, in the order of the text.
    pub fn unread(&self, module: ModuleId) -> Vec<Diagnostic> {
        let unread = &self.compiler.env[module].unread;
        let (sources, parts) =
            (unread.sources.iter().map(|each| &each.cause), unread.parts.iter().map(|each| &each.1));
        let (mut seen, place) = (HashSet::new(), |cause: &Diagnostic| cause.details().span);
        let all = unread.veto.iter().chain(sources).chain(parts);
        let mut all: Vec<_> = all.filter(|cause| seen.insert(place(cause))).cloned().collect();
        all.sort_by_key(|cause| place(cause).map(|span| (span.file.0, span.start)));
        all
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

    /// If the source is refused, all stays as it was.
    fn activate(&mut self, source: Source, hosts: Vec<ModuleId>, is_host: bool) -> Result<ModuleId> {
        let known = self.active.iter().copied().filter(|&each| !self.compiler.env[each].is_host).collect();
        let loaded = self.load_module(
            source,
            Origin::User,
            &mut Setting { hosts, known, is_host, ..Setting::default() },
        );
        let module = loaded.inspect_err(|_| self.retire_unused())?;
        self.active.push(module);
        self.scopes.forget();
        Ok(module)
    }

    /// Lets nothing import the users' modules that none in force needs. Terms and streams may still use them.
    fn retire_unused(&mut self) {
        let (needed, env) = (self.compiler.env.needed_by(&self.active), &mut self.compiler.env);
        for module in (0..env.modules.len() as u32).map(ModuleId).filter(|each| !needed.contains(each)) {
            if env[module].is_loaded && env[module].origin == Origin::User {
                env.set_loaded(module, false);
            }
        }
    }
}

impl Environment {
    /// What the module exports, each name with whether it is a type's.
    fn own_names(&self, module: ModuleId) -> impl Iterator<Item = (bool, Symbol)> {
        let exports = &self[module].exports;
        exports
            .values
            .iter()
            .map(|&each| (false, self[each].name))
            .chain(exports.types.iter().map(|&each| (true, self[each].name)))
    }
}
