//! What names mean in a host's terms and expressions, and what has been compiled under those meanings.

use super::Session;
use super::run::{Compiled, Goal};
use super::terms::CompiledPattern;
use crate::diagnostic::FileId;
use crate::environment::{Module, ModuleId, Origin, Source};
use crate::error::Result;
use crate::lower::World;
use crate::names::{Rank, Scope};
use crate::syntax::{Dialect, ast};
use crate::types::Scheme;
use hashbrown::HashMap;
use std::sync::Arc;

#[derive(Default)]
pub(crate) struct Scopes {
    terms: Option<ModuleId>,
    /// The last scope for terms, and the modules that it was made of. A prompt only adds to those.
    last_terms: Option<(ModuleId, Vec<ModuleId>)>,
    /// With the part of `Calc` that it has so far.
    expressions: Option<(ModuleId, Option<ModuleId>)>,
    pub(super) compiled: HashMap<(Goal, World), HashMap<String, Compiled>>,
    pub(super) patterns: HashMap<String, CompiledPattern>,
    /// The last file that a description was taken from. A host may ask about each of its names.
    pub(super) described: Option<(FileId, Arc<ast::Module>)>,
    pub types: HashMap<String, Arc<Scheme>>,
}

impl Scopes {
    /// For when the modules in force have changed.
    pub fn forget(&mut self) {
        *self = Self { last_terms: self.last_terms.take(), ..Self::default() };
    }
}

impl Session {
    /// A module with the names of all that are in force. `Calc`'s are left out, since to a host they are
    /// as unknown as any.
    pub(crate) fn term_scope(&mut self) -> Result<ModuleId> {
        if let Some(module) = self.scopes.terms {
            return Ok(module);
        }
        let (mut scope, known) = match self.scopes.last_terms.take() {
            Some((last, modules)) if self.active.starts_with(&modules) => {
                (self.compiler.env[last].scope.clone(), modules.len())
            }
            _ => (self.prelude_scope()?, 0),
        };
        let env = &self.compiler.env;
        for &module in &self.active[known..] {
            match env[module].is_host {
                true => scope.add_all(env, &env[module].exports, None, Rank::Host),
                false => scope.overlay(&env[module].scope),
            }
        }
        let module = self.module_with(scope);
        self.scopes.last_terms = Some((module, self.active.clone()));
        Ok(*self.scopes.terms.insert(module))
    }

    fn prelude_scope(&mut self) -> Result<Scope> {
        let (mut scope, prelude) = (Scope::default(), self.required_library_module("Prelude")?);
        scope.add_module(&self.compiler.env, prelude, self.terms.symbols.intern("Prelude"), Rank::Ordinary);
        Ok(scope)
    }

    /// The same, with what the expression in the file needs of `Calc`.
    pub(super) fn scope_for(&mut self, file: FileId) -> Result<ModuleId> {
        let (module, known) = match self.scopes.expressions {
            Some(expressions) => expressions,
            None => {
                let terms = self.term_scope()?;
                (self.module_with(self.compiler.env[terms].scope.clone()), None)
            }
        };
        let calc = self.calc_for(file)?;
        if known != Some(calc) {
            let env = &mut self.compiler.env;
            let mut scope = std::mem::take(&mut env[module].scope);
            scope.add_module(env, calc, self.terms.symbols.intern("Calc"), Rank::Fallback);
            env[module].scope = scope;
        }
        self.scopes.expressions = Some((module, Some(calc)));
        Ok(module)
    }

    fn module_with(&mut self, scope: Scope) -> ModuleId {
        let (env, name) = (&mut self.compiler.env, self.terms.symbols.intern("Main"));
        let file = env.add_source(Source::new("<scope>", "", Dialect::Meta));
        env.scope_bytes += scope.bytes();
        env.add_module(Module { scope, ..Module::new(name, file, Origin::User, Dialect::Meta) })
    }
}
