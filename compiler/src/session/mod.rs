//! A session: the loaded modules, their bytecode, and the terms. Everything a host does starts here.

mod calc;
mod disassemble;
mod law;
mod load;
mod reflect;
mod run;
mod services;
mod untyped;

pub use crate::replace::Outcome;
pub use load::{Importer, LibraryModule};
pub use run::Evaluation;
pub use services::Output;
pub use untyped::Matches;

use crate::diagnostic::{Diagnostic, FileId};
use crate::environment::{Environment, ModuleId, Source};
use crate::lower::{Units, World};
use crate::replace::Replaced;
use crate::tree::Tree;
use crate::types::Typing;
use hashbrown::{HashMap, HashSet};
use squiggol_vm::bytecode::{FunctionId, Program};
use squiggol_vm::symbol::Symbol;
use squiggol_vm::symbolic::Meaning;
use squiggol_vm::term::{ConstantId, TermId, Terms};

pub struct Session {
    pub terms: Terms,
    pub(crate) program: Program,
    pub(crate) compiler: Compiler,
    library: &'static [LibraryModule],
    importer: Option<Box<dyn Importer>>,
    /// The definitions that `==>` has replaced so far, and the modules whose `==>`s have all run.
    pub(crate) world: World,
    pub(crate) replaced: HashMap<ConstantId, Replaced>,
    pub(crate) calculated: HashSet<ModuleId>,
    /// Whether calculations record their steps, and what they have recorded.
    pub explains: bool,
    pub explanations: Vec<crate::explain::Explanation>,
    /// The scope of untyped terms, and the constants that their unknown names have become.
    untyped_scope: Option<ModuleId>,
    opaque: HashMap<Symbol, ConstantId>,
    library_functions: HashMap<(&'static str, World), FunctionId>,
}

/// The part of a session that the machine calls back into.
#[derive(Default)]
pub(crate) struct Compiler {
    pub env: Environment,
    pub tree: Tree,
    pub typing: Typing,
    pub units: Units,
    /// The targets of `==>`s, and whether calculations are kept from their original definitions, which
    /// would be slower.
    pub calculated: HashSet<ConstantId>,
    pub hides_calculated: bool,
    meanings: HashMap<ConstantId, Meaning>,
    /// What `run` has compiled, by the code and the number of the call.
    runs: HashMap<(TermId, u32), FunctionId>,
}

impl Session {
    pub fn new(library: &'static [LibraryModule]) -> Self {
        let (mut terms, mut compiler) = (Terms::default(), Compiler::default());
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
            explains: false,
            explanations: Vec::new(),
            untyped_scope: None,
            opaque: HashMap::new(),
            library_functions: HashMap::new(),
        }
    }

    pub fn set_importer(&mut self, importer: Box<dyn Importer>) {
        self.importer = Some(importer);
    }

    pub fn source(&self, file: FileId) -> &Source {
        &self.compiler.env[file]
    }

    pub fn take_warnings(&mut self) -> Vec<Diagnostic> {
        std::mem::take(&mut self.compiler.env.warnings)
    }
}
