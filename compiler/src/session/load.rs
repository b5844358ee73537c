//! Loads a module: parses it, has its imports found and its declarations checked, and registers it.

use super::Session;
use super::imports::Imported;
use crate::environment::{Module, ModuleId, ModuleKey, Origin, Source, SourceKind};
use crate::error::{Error, Result};
use crate::names::{Rank, Scope, SharedExports};
use crate::pause::Pause;
use crate::syntax::ast;
use crate::syntax::{Dialect, parse_module, parse_outline};

/// A module of the standard library.
pub struct LibraryModule {
    pub name: &'static str,
    pub text: &'static str,
    pub dialect: Dialect,
}

/// Finds the modules that users' files import.
pub trait Importer: Send {
    /// `importer` is the name of the importing source. An error is a message for the user.
    fn find(&mut self, module: &str, importer: &str) -> std::result::Result<Option<Source>, String>;
}

/// The parts of `Prelude` and `Calc` are modules only so that each file has one job.
pub(super) fn is_private(library_module: &str) -> bool {
    library_module.starts_with("Prelude.") || library_module.starts_with("Calc.Parts.")
}

/// What a source is loaded among.
#[derive(Default)]
pub(crate) struct Setting {
    /// The host's declarations, oldest first.
    pub hosts: Vec<ModuleId>,
    /// The modules that an import means before any file, oldest first.
    pub known: Vec<ModuleId>,
    /// The names of the sources that are waiting for this one.
    pub importing: Vec<String>,
    /// Whether the outermost source is itself a declaration of the host's.
    pub is_host: bool,
    /// Its key, if it has been loaded before, in another session.
    pub key: Option<ModuleKey>,
}

impl Session {
    pub(crate) fn load_module(
        &mut self,
        source: Source,
        origin: Origin,
        setting: &mut Setting,
    ) -> Result<ModuleId> {
        let (is_host, old_key) = (setting.is_host && setting.importing.is_empty(), setting.key.take());
        setting.importing.push(source.name.clone());
        let (dialect, file) = (source.dialect, self.add_text(source)?);
        let (source, symbols) = (&self.compiler.env[file], &mut self.terms.symbols);
        let syntax = match origin {
            Origin::User => parse_module(source.code(), file, dialect, symbols)?,
            _ => parse_outline(&source.text, file, dialect, symbols),
        };
        let Imported { mut scope, modules: imports, written: written_imports, mut unread } =
            crate::deeper(|| self.imports(&syntax, origin, file, setting))?;
        unread.is_beyond_subset |=
            syntax.extensions.adds_syntax || self.compiler.env[file].kind == SourceKind::FromGhc;
        setting.importing.pop();
        let is_primitive = |each: &ast::Declaration| matches!(each.kind, ast::DeclarationKind::Primitive(..));
        if origin == Origin::User && syntax.declarations.iter().any(is_primitive) {
            self.required_library_module("Prelude.Search")?;
        }

        let before = self.bytes();
        let unnamed = || self.terms.symbols.intern(if is_host { "Host" } else { "Main" });
        let name = syntax.header.as_ref().map_or_else(unnamed, |header| header.name.symbol);
        let is_private = origin != Origin::User && is_private(self.terms.symbols.text(name));
        let (env, hosts) = (&mut self.compiler.env, setting.hosts.clone());
        hosts.iter().for_each(|&host| scope.add_all(env, &env[host].exports, None, Rank::Host));
        self.last_key.0 += 1;
        let (key, plain) = (old_key.unwrap_or(self.last_key), Module::new(name, file, origin, dialect));
        let module = env.add_module(Module {
            scope,
            imports,
            written_imports,
            unread,
            is_private,
            hosts,
            is_host,
            key,
            ..plain
        });
        if origin != Origin::User {
            env.library_files.insert(file);
        } else {
            env.extensions.insert(file, syntax.extensions.clone());
        }
        let hidden = env.hide_instances(&[module]);
        let mut outcome = self.check_module(module, &syntax, old_key.is_none());
        // Where we cannot go on, or tell which part is at fault, the module can still pass through whole.
        if let Err(Error::Input(cause)) = &outcome
            && dialect == Dialect::Haskell
            && self.compiler.env[module].unread.is_beyond_subset
        {
            self.compiler.env.veto(module, cause.clone());
            outcome = Ok(());
        }
        if old_key.is_none() {
            outcome =
                outcome.and_then(|()| self.compiler.env.require_no_rivals(&self.terms.symbols, &hidden));
        }
        let (checked, env) = (self.bytes().saturating_sub(before), &mut self.compiler.env);
        // A host may declare thousands of names, one at a time, and only what each exports is needed.
        if is_host {
            env[module].scope = Scope::default();
        }
        env.scope_bytes += env[module].scope.bytes();
        env[module].bytes = checked + env[module].scope.bytes() + env[file].text.len();
        match outcome {
            Ok(()) if origin == Origin::User => env.set_loaded(module, true),
            Ok(()) => {
                env[module].shared_exports = Some(SharedExports::of(env, &env[module].exports));
                env.set_loaded(module, true)
            }
            Err(_) => env.instances.retain(|_, instance| instance.module != module),
        }
        env.restore_instances(hidden);
        outcome.map(|()| module)
    }

    pub(super) fn loaded(&self, is_it: impl Fn(&Module) -> bool) -> Option<ModuleId> {
        self.compiler
            .env
            .modules
            .iter()
            .position(|module| module.is_loaded && is_it(module))
            .map(|n| ModuleId(n as u32))
    }

    pub(crate) fn library_module(&mut self, name: &str) -> Result<Option<ModuleId>> {
        let Some(module) = self.library.iter().find(|module| module.name == name) else { return Ok(None) };
        if let Some(loaded) = self
            .loaded(|module| module.origin != Origin::User && self.terms.symbols.text(module.name) == name)
        {
            return Ok(Some(loaded));
        }
        let origin =
            if name.split('.').next() == Some("Prelude") { Origin::Prelude } else { Origin::Library };
        let source = Source::new(format!("<{name}>"), module.text, module.dialect);
        let pause = Pause::begin(&mut self.terms);
        let loaded = self.load_module(source, origin, &mut Setting::default());
        pause.end(&mut self.terms);
        loaded.map(Some)
    }
}
