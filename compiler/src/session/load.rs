//! Loads a module: finds its imports, resolves its names and infers its types.

use super::Session;
use crate::dependencies::{self, Edge};
use crate::diagnostic::{Diagnostic, FileId, Span};
use crate::environment::{BOOL, CODE, GlobalKind, Module, ModuleId, ModuleKey, Origin, Source};
use crate::error::Result;
use crate::names::{Declared, Exports, Rank, Resolver, Scope};
use crate::syntax::ast::{self, Name};
use crate::syntax::{Dialect, parse_module};
use crate::types::Inference;
use crate::walk::Node;
use hashbrown::HashMap;
use squiggol_vm::term::{ConstantId, TypeName};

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
fn is_private(library_module: &str) -> bool {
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
        let (dialect, file) = (source.dialect, self.compiler.env.add_source(source));
        let syntax = parse_module(&self.compiler.env[file].code(), file, dialect, &mut self.terms.symbols)?;
        let (mut scope, imports) = crate::deeper(|| self.imports(&syntax, origin, file, setting))?;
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
        let module = env.add_module(Module { scope, imports, is_private, hosts, is_host, key, ..plain });
        if origin != Origin::User {
            env.library_files.insert(file);
        }
        let hidden = env.hide_instances(&[module]);
        let mut outcome = self.check_module(module, &syntax);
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
            Ok(()) => env.set_loaded(module, true),
            Err(_) => env.instances.retain(|_, instance| instance.module != module),
        }
        env.restore_instances(hidden);
        outcome.map(|()| module)
    }

    fn imports(
        &mut self,
        syntax: &ast::Module,
        origin: Origin,
        file: FileId,
        setting: &mut Setting,
    ) -> Result<(Scope, Vec<ModuleId>)> {
        let (mut scope, mut modules, dialect) =
            (Scope::default(), Vec::new(), self.compiler.env[file].dialect);
        for import in &syntax.imports {
            let module = self.import(import.module, origin, setting)?;
            scope.import(&self.compiler.env, &self.terms.symbols, import, module)?;
            modules.push(module);
        }
        if origin != Origin::User {
            let values = [
                ConstantId::FALSE,
                ConstantId::TRUE,
                ConstantId::LESS,
                ConstantId::EQUAL,
                ConstantId::GREATER,
            ]
            .to_vec();
            let types =
                (0..=BOOL.0 + 1).map(TypeName).chain((dialect == Dialect::Meta).then_some(CODE)).collect();
            scope.add_all(&self.compiler.env, &Exports { values, types }, None, Rank::Ordinary);
        }
        let implicit = [
            ("Prelude", origin != Origin::Prelude, Rank::Ordinary),
            ("Calc", origin == Origin::User && dialect == Dialect::Meta, Rank::Fallback),
        ];
        for (name, is_implied, rank) in implicit {
            let symbol = self.terms.symbols.intern(name);
            if is_implied && syntax.imports.iter().all(|import| import.module.symbol != symbol) {
                let module =
                    if name == "Calc" { self.calc_for(file)? } else { self.required_library_module(name)? };
                for qualifier in [None, Some(symbol)] {
                    scope.add_all(&self.compiler.env, &self.compiler.env[module].exports, qualifier, rank);
                }
                modules.push(module);
            }
        }
        Ok((scope, modules))
    }

    fn loaded(&self, is_it: impl Fn(&Module) -> bool) -> Option<ModuleId> {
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
        // The library is no work of the user's, and a limit must not leave it half loaded.
        let budget = std::mem::take(&mut self.terms.budget);
        let (term_bytes, started) = (self.terms.bytes(), std::time::Instant::now());
        let loaded = self.load_module(source, origin, &mut Setting::default());
        self.terms.budget = budget;
        let grown = self.terms.bytes().saturating_sub(term_bytes);
        self.terms.budget.excuse(grown, started.elapsed());
        loaded.map(Some)
    }

    fn import(&mut self, name: Name, origin: Origin, setting: &mut Setting) -> Result<ModuleId> {
        let text = self.terms.symbols.text(name.symbol).to_string();
        if (origin != Origin::User || !is_private(&text))
            && let Some(module) = self.library_module(&text)?
        {
            return Ok(module);
        }
        let (env, importing) = (&self.compiler.env, &setting.importing);
        let is_it = |&&each: &&ModuleId| {
            env[each].name == name.symbol && !importing.contains(&env[env[each].file].name)
        };
        if let Some(&known) = setting.known.iter().rfind(is_it) {
            return Ok(known);
        }
        let found = self
            .importer
            .as_mut()
            .map_or(Ok(None), |importer| importer.find(&text, &importing[importing.len() - 1]));
        let found = found.map_err(|cause| {
            Diagnostic::new(format!("the module `{text}` cannot be read"), name.span).label(cause)
        })?;
        let source = found.ok_or_else(|| self.no_module(&text, name.span))?;
        if importing.contains(&source.name) {
            return Diagnostic::new("modules import one another", name.span)
                .note(format!("the chain is {} -> {}", importing.join(" -> "), source.name))
                .hint("move what both need into a third module")
                .fail();
        }
        let env = &self.compiler.env;
        let module = match self.loaded(|module| {
            env[module.file].name == source.name
                && env[module.file].text == source.text
                && module.hosts == setting.hosts
        }) {
            Some(module) => module,
            None => self.load_module(source, Origin::User, setting)?,
        };
        if self.compiler.env[module].name != name.symbol {
            let (env, symbols) = (&self.compiler.env, &self.terms.symbols);
            return Diagnostic::new(
                format!(
                    "{} holds the module `{}`, not `{text}`",
                    env[env[module].file].name,
                    symbols.text(env[module].name)
                ),
                name.span,
            )
            .hint(format!("start that file with `module {text} where`"))
            .fail();
        }
        Ok(module)
    }

    fn no_module(&self, name: &str, span: Span) -> Diagnostic {
        let mut public: Vec<_> =
            self.library.iter().map(|module| module.name).filter(|name| !is_private(name)).collect();
        public.sort_unstable();
        Diagnostic::new(format!("there is no module `{name}`"), span)
            .note(format!("the standard library has {}", crate::error::listed(&public)))
            .hint(format!(
                "put {0}.hs or {0}.ccp beside this file, or in a folder that is searched{1}",
                name.replace('.', "/"),
                if self.importer.is_some() {
                    ""
                } else {
                    ", and let the engine read files; or load it first"
                }
            ))
    }

    fn check_module(&mut self, module: ModuleId, syntax: &ast::Module) -> Result<()> {
        let super::Compiler { env, tree, typing, .. } = &mut self.compiler;
        let declared = Resolver::new(env, tree, typing, &mut self.terms, module)
            .module(syntax.header.as_ref(), &syntax.declarations)?;
        let groups = self.analyse(module, &declared);
        let super::Compiler { env, tree, typing, .. } = &mut self.compiler;
        let mut inference = Inference::new(env, tree, typing, &mut self.terms);
        groups.iter().try_for_each(|group| inference.group(group))?;
        for &(method, binding) in &declared.defaults {
            let scheme = inference.typing.globals[&method].clone();
            inference.binding_against(binding, &scheme)?;
        }
        declared.instances.iter().try_for_each(|key| inference.instance(key.0, &env.instances[key]))?;
        let kinds = env[module]
            .replacements
            .iter()
            .map(|replacement| inference.replacement(replacement))
            .collect::<Result<Vec<_>>>()?;
        inference.finish()?;
        std::iter::zip(&mut env[module].replacements, kinds)
            .for_each(|(replacement, kind)| replacement.takes_definition = kind);
        Ok(())
    }

    /// Finds what everything mentions, and gives the functions in the order to infer them.
    fn analyse(&mut self, module: ModuleId, declared: &Declared) -> Vec<crate::tree::Group> {
        let super::Compiler { env, tree, typing, .. } = &mut self.compiler;
        let positions: HashMap<_, _> =
            declared.functions.iter().map(|function| function.0).zip(0..).collect();
        let mut edges: Vec<Edge> = Vec::new();
        for &(global, binding) in declared.functions.iter().chain(&declared.defaults) {
            env[global].mentions = dependencies::analyse(tree, Node::Binding(binding));
            let Some(&from) = positions.get(&global) else { continue };
            let own =
                env[global].mentions.globals.iter().filter_map(|other| {
                    Some((from, *positions.get(other)?, typing.globals.contains_key(other)))
                });
            edges.extend(own);
        }
        let methods = declared
            .instances
            .iter()
            .flat_map(|key| env.instances[key].methods.values())
            .map(|&binding| Node::Binding(binding));
        let calculations =
            env[module].replacements.iter().map(|replacement| Node::Expr(replacement.calculation));
        methods.chain(calculations).for_each(|root| _ = dependencies::analyse(tree, root));
        let bindings: Vec<_> = declared.functions.iter().map(|function| function.1).collect();
        let (groups, typing_groups) = dependencies::groups(&bindings, &edges);
        for &binding in groups.iter().filter(|group| group.is_recursive).flat_map(|group| &group.bindings) {
            if let crate::tree::Target::Global(global) = tree[binding].target
                && let GlobalKind::Function { is_recursive, .. } = &mut env[global].kind
            {
                *is_recursive = true;
            }
        }
        typing_groups
    }
}
