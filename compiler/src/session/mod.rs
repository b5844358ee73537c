//! A session: the loaded modules, their bytecode, and the terms. Everything a host does starts here.

mod calc;
mod check;
mod describe;
mod disassemble;
mod extend;
mod imports;
mod infer;
mod instances;
mod law;
mod load;
mod modules;
mod prompt;
mod reflect;
mod run;
mod scope;
mod services;
mod terms;

pub use crate::replace::Outcome;
pub(crate) use load::Setting;
pub use load::{Importer, LibraryModule};
pub use prompt::{Entry, Prompt};
pub use run::{Evaluation, Goal, Solution};
pub use services::Output;
pub use terms::Matches;

use crate::diagnostic::{Diagnostic, FileId};
use crate::environment::{Environment, ModuleId, ModuleKey, Source};
use crate::host::Functions;
use crate::lower::{Units, World};
use crate::names::Opaque;
use crate::replace::Replaced;
use crate::tree::Tree;
use crate::types::Typing;
use hashbrown::{HashMap, HashSet};
use squiggol_vm::bytecode::{FunctionId, Program};
use squiggol_vm::machine::Pace;
use squiggol_vm::symbol::Symbol;
use squiggol_vm::symbolic::Meaning;
use squiggol_vm::term::{ConstantId, Standard, TermId, Terms};
use std::sync::Arc;

pub struct Session {
    pub terms: Terms,
    pub(crate) program: Program,
    pub(crate) compiler: Compiler,
    pub(crate) library: &'static [LibraryModule],
    pub(crate) importer: Option<Box<dyn Importer>>,
    pub functions: Option<Arc<dyn Functions>>,
    /// Whether the machine runs only to compare a result with its original.
    pub(crate) is_in_trial: bool,
    /// The names that variables have in the calls of the host that have not returned.
    pub(crate) lent_names: Vec<Symbol>,
    /// The modules that the host has loaded, oldest first.
    pub(crate) active: Vec<ModuleId>,
    pub(crate) last_key: ModuleKey,
    /// The definitions that `==>` has replaced so far, and the modules whose `==>`s have all run.
    pub(crate) world: World,
    pub(crate) replaced: HashMap<ConstantId, Replaced>,
    pub(crate) calculated: HashSet<ModuleId>,
    /// What `optimize` has learnt of the meta program since the last `==>`.
    pub(crate) stages: Option<crate::meta::Stages>,
    /// Whether calculations record their steps, and what they have recorded.
    pub explains: bool,
    pub explanations: Vec<crate::explain::Explanation>,
    pub pace: Option<Pace>,
    pub(crate) scopes: scope::Scopes,
    pub(crate) opaque: Opaque,
    library_functions: HashMap<(&'static str, World), FunctionId>,
}

/// The part of a session that the machine calls back into.
#[derive(Default)]
pub(crate) struct Compiler {
    pub env: Environment,
    pub tree: Tree,
    pub typing: Typing,
    pub units: Units,
    /// The targets of `==>`s.
    pub calculated: HashSet<ConstantId>,
    /// The module that `optimize` is at work on.
    pub optimizing: Option<ModuleId>,
    pub stand_ins: crate::host::StandIns,
    families: HashMap<ConstantId, Arc<[ConstantId]>>,
    /// Whether each list that has been asked about is a string literal.
    strings: HashMap<TermId, bool>,
    standard: Option<Standard>,
    meanings: HashMap<ConstantId, Meaning>,
    /// What `run` has compiled, by the code and the number of the call.
    runs: HashMap<(TermId, u32), FunctionId>,
}

impl Compiler {
    /// With the types that it has been given.
    pub fn tree_bytes(&self) -> usize {
        self.tree.bytes() + self.typing.store.count() * 24
    }
}

impl Session {
    pub fn new(library: &'static [LibraryModule], is_strict: bool) -> Self {
        let (mut terms, mut compiler) = (Terms::default(), Compiler::default());
        (terms.is_strict, terms.has_effects) = (is_strict, is_strict);
        crate::built_in::declare(&mut compiler.env, &mut compiler.typing, &mut terms);
        Self {
            terms,
            program: Program::default(),
            compiler,
            library,
            importer: None,
            world: World::ORIGINAL,
            replaced: HashMap::new(),
            calculated: HashSet::new(),
            stages: None,
            explains: false,
            explanations: Vec::new(),
            pace: None,
            scopes: scope::Scopes::default(),
            opaque: Opaque::default(),
            functions: None,
            is_in_trial: false,
            lent_names: Vec::new(),
            active: Vec::new(),
            last_key: ModuleKey::default(),
            library_functions: HashMap::new(),
        }
    }

    pub fn set_importer(&mut self, importer: Box<dyn Importer>) {
        self.importer = Some(importer);
    }

    /// Roughly all that it holds. It only grows: a [successor](Session::successor) gives memory back.
    pub fn bytes(&self) -> usize {
        let env = &self.compiler.env;
        let tables = size_of_val(&env.globals[..]) * 2 + env.source_bytes + env.scope_bytes;
        self.terms.bytes() + self.program.bytes() + self.compiler.tree_bytes() + tables
    }

    /// The part of that which a successor will have to load again, if it does the same work.
    pub fn module_bytes(&self) -> usize {
        self.compiler.env.module_bytes
    }

    /// Adds a text that is about to be parsed, if the memory limit has room for that.
    pub(crate) fn add_text(&mut self, source: Source) -> crate::error::Result<FileId> {
        let (file, memory) = (self.compiler.env.add_source(source), self.terms.budget.memory_limit());
        let source = &self.compiler.env[file];
        crate::syntax::require_room(source.code(), file, source.dialect, memory).map(|()| file)
    }

    pub fn source(&self, file: FileId) -> &Source {
        &self.compiler.env[file]
    }

    pub fn take_warnings(&mut self) -> Vec<Diagnostic> {
        std::mem::take(&mut self.compiler.env.warnings)
    }
}
