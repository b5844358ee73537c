//! Everything that the loaded modules declare.

use crate::algebra::Algebras;
use crate::dependencies::Mentions;
use crate::diagnostic::{Diagnostic, FileId, Span};
use crate::error::Result;
use crate::names::{Exports, Scope, SharedExports};
use crate::syntax::ast::{Effect, Fixity};
use crate::syntax::{Dialect, Extensions, literate};
use crate::tree::{BindingId, ExprId};
use crate::types::{Predicate, Type};
use crate::unread::Unread;
use hashbrown::{HashMap, HashSet};
use squiggol_vm::symbol::{Symbol, Symbols};
use squiggol_vm::term::{ConstantId, MAX_TUPLE, Terms, TypeName};
use std::borrow::Cow;
use std::ops::Range;
use std::sync::OnceLock;

/// A text to compile.
#[derive(Clone, Debug)]
pub struct Source {
    /// Shown in messages.
    pub name: String,
    pub text: Cow<'static, str>,
    pub dialect: Dialect,
    pub kind: SourceKind,
    line_ends: OnceLock<Vec<usize>>,
    without_prose: OnceLock<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum SourceKind {
    Plain,
    Literate,
    /// GHC has handed it over, and will compile what it gets back.
    FromGhc,
    /// An input to a prompt.
    Typed,
}

impl Source {
    pub fn new(name: impl Into<String>, text: impl Into<Cow<'static, str>>, dialect: Dialect) -> Self {
        Self {
            name: name.into(),
            text: text.into(),
            dialect,
            kind: SourceKind::Plain,
            line_ends: OnceLock::new(),
            without_prose: OnceLock::new(),
        }
    }

    pub fn of_kind(self, kind: SourceKind) -> Self {
        Self { kind, ..self }
    }

    /// The number of the line that has this byte, from 1.
    pub fn line(&self, at: usize) -> usize {
        let ends = self.line_ends.get_or_init(|| self.text.match_indices('\n').map(|end| end.0).collect());
        ends.partition_point(|&end| end < at) + 1
    }

    /// Whether GHC would find it for an import.
    pub fn is_named_for_ghc(&self) -> bool {
        self.name.ends_with(".hs") || self.name.ends_with(".lhs")
    }

    /// The text without its prose. Spans hold for both.
    pub fn code(&self) -> &str {
        match self.kind {
            SourceKind::Literate => self.without_prose.get_or_init(|| literate::code(&self.text)),
            _ => &self.text,
        }
    }
}

#[derive(Default)]
pub struct Environment {
    pub sources: Vec<Source>,
    pub source_bytes: usize,
    pub scope_bytes: usize,
    /// Of the modules that are loaded.
    pub module_bytes: usize,
    pub library_files: HashSet<FileId>,
    pub modules: Vec<Module>,
    pub globals: Vec<Global>,
    pub types: Vec<TypeInfo>,
    /// By class and type.
    pub instances: HashMap<(TypeName, TypeName), Instance>,
    /// What the Prelude's parts define, for the syntax that stands for it.
    pub prelude_values: HashMap<Symbol, ConstantId>,
    pub prelude_types: HashMap<Symbol, TypeName>,
    pub algebras: Algebras,
    /// The selectors of records, each with its type.
    pub labels: HashMap<ConstantId, TypeName>,
    /// The declarations of the library's classes whose defaults have not been read yet.
    pub deferred_defaults: HashMap<TypeName, Span>,
    /// By the file that has one, its extensions and its `default` declaration.
    pub extensions: HashMap<FileId, Extensions>,
    pub defaults: HashMap<FileId, Vec<TypeName>>,
    pub warnings: Vec<Diagnostic>,
    pub has_foreign_primitives: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct ModuleId(pub(crate) u32);

pub struct Module {
    pub name: Symbol,
    pub file: FileId,
    pub origin: Origin,
    pub dialect: Dialect,
    pub scope: Scope,
    pub exports: Exports,
    /// The same by name, in a module of the library.
    pub shared_exports: Option<SharedExports>,
    /// The modules that it imports, implicit ones last.
    pub imports: Vec<ModuleId>,
    /// The module of each import that it has written, if that was found.
    pub written_imports: Vec<Option<ModuleId>>,
    pub unread: Unread,
    /// Its functions that have no signature.
    pub unsigned: HashSet<ConstantId>,
    pub replacements: Vec<Replacement>,
    /// A part of the library that users cannot import.
    pub is_private: bool,
    /// False until it has passed every check.
    pub is_loaded: bool,
    /// The host's declarations that were in force for it, and whether it is one.
    pub hosts: Vec<ModuleId>,
    pub is_host: bool,
    /// What stays the same when it is loaded again in another session.
    pub key: ModuleKey,
    /// What its text declares.
    pub values: Range<u32>,
    pub types: Range<u32>,
    /// What loading it took.
    pub bytes: usize,
}

impl Module {
    pub fn new(name: Symbol, file: FileId, origin: Origin, dialect: Dialect) -> Self {
        Self {
            name,
            file,
            origin,
            dialect,
            scope: Scope::default(),
            exports: Exports::default(),
            shared_exports: None,
            imports: Vec::new(),
            written_imports: Vec::new(),
            unread: Unread::default(),
            unsigned: HashSet::new(),
            replacements: Vec::new(),
            is_private: false,
            is_loaded: false,
            hosts: Vec::new(),
            is_host: false,
            key: ModuleKey::default(),
            values: 0..0,
            types: 0..0,
            bytes: 0,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Debug, Default)]
pub struct ModuleKey(pub(crate) u64);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    /// `Prelude` and its parts, which import nothing implicitly.
    Prelude,
    /// The rest of the standard library.
    Library,
    User,
}

/// `target ==> calculation`.
#[derive(Clone, Copy)]
pub struct Replacement {
    pub target: ConstantId,
    pub calculation: ExprId,
    /// Whether the calculation is a function, to apply to the definition.
    pub takes_definition: bool,
    pub span: Span,
}

pub struct Global {
    pub name: Symbol,
    /// `None` for what is built in, and for the unknown names of untyped terms.
    pub module: Option<ModuleId>,
    pub span: Option<Span>,
    pub fixity: Option<Fixity>,
    pub kind: GlobalKind,
    pub mentions: Mentions,
}

#[derive(Clone)]
pub enum GlobalKind {
    Function {
        binding: BindingId,
        is_recursive: bool,
        /// The library function that runs in its place.
        twin: Option<ConstantId>,
    },
    /// A function of the library whose equations, which are here, have not been read yet.
    Deferred(Span),
    Constructor(Constructor),
    Method {
        class: TypeName,
        default: Option<BindingId>,
    },
    Primitive,
    /// A primitive of the host.
    Foreign(Effect),
    /// Its definition is outside the subset. It has a type if its signature is not.
    Unread(Diagnostic),
    Opaque,
}

#[derive(Clone)]
pub struct Constructor {
    pub ty: TypeName,
    /// In terms of the type's parameters.
    pub fields: Vec<Type>,
    pub strict: Vec<bool>,
    /// In a record, the selector of each field.
    pub labels: Vec<ConstantId>,
    pub is_infix: bool,
    pub is_newtype: bool,
}

pub struct TypeInfo {
    pub name: Symbol,
    pub module: Option<ModuleId>,
    pub span: Option<Span>,
    pub parameters: Vec<Type>,
    pub kind: TypeKind,
    /// Its constructors or methods.
    pub members: Vec<ConstantId>,
}

pub enum TypeKind {
    Data,
    /// With what it stands for, once that is resolved.
    Synonym(Option<Type>),
    /// With its superclasses.
    Class(Vec<TypeName>),
    /// A type of which only the name is known, and why.
    Abstract(Diagnostic),
    /// A synonym or class that is outside the subset.
    Unread(Diagnostic),
}

pub struct Instance {
    pub module: ModuleId,
    pub span: Span,
    pub is_derived: bool,
    /// Why its methods cannot run.
    pub unread: Option<Diagnostic>,
    pub variables: Vec<Type>,
    pub head: Type,
    pub context: Vec<Predicate>,
    pub methods: HashMap<ConstantId, BindingId>,
    /// Its declaration, if it is the library's and its methods have not been read yet.
    pub deferred: Option<Span>,
}

/// The built-in types that the machine does not know, numbered after those that it does.
pub const BOOL: TypeName = TypeName(4);
pub const ORDERING: TypeName = TypeName(5);
pub const CODE: TypeName = TypeName(6);
pub const LIST: TypeName = TypeName(7);
pub const FUNCTION: TypeName = TypeName(8);
pub const UNIT: TypeName = TypeName(9);

pub fn tuple_type(size: usize) -> TypeName {
    TypeName(UNIT.0 + size as u32 - 1)
}

pub fn tuple_size(name: TypeName) -> Option<usize> {
    (name > UNIT && name <= tuple_type(MAX_TUPLE)).then(|| (name.0 - UNIT.0) as usize + 1)
}

macro_rules! index {
    ($($id:ty => $field:ident: $item:ty,)*) => {$(
        impl std::ops::Index<$id> for Environment {
            type Output = $item;
            fn index(&self, id: $id) -> &$item {
                &self.$field[id.0 as usize]
            }
        }

        impl std::ops::IndexMut<$id> for Environment {
            fn index_mut(&mut self, id: $id) -> &mut $item {
                &mut self.$field[id.0 as usize]
            }
        }
    )*};
}

index! {
    FileId => sources: Source,
    ModuleId => modules: Module,
    ConstantId => globals: Global,
    TypeName => types: TypeInfo,
}

impl Environment {
    pub fn add_source(&mut self, source: Source) -> FileId {
        self.source_bytes += source.text.len() + size_of::<Source>();
        self.sources.push(source);
        FileId(self.sources.len() as u32 - 1)
    }

    /// Forgets the newest source, to which nothing may refer.
    pub fn pop_source(&mut self) {
        self.source_bytes -= self.sources.pop().map_or(0, |source| source.text.len() + size_of::<Source>());
    }

    pub fn is_hosts(&self, module: Option<ModuleId>) -> bool {
        module.is_some_and(|module| self[module].is_host)
    }

    pub fn add_module(&mut self, module: Module) -> ModuleId {
        self.modules.push(module);
        ModuleId(self.modules.len() as u32 - 1)
    }

    /// The module must not be in that state already.
    pub fn set_loaded(&mut self, module: ModuleId, is_loaded: bool) {
        self[module].is_loaded = is_loaded;
        let bytes = self[module].bytes;
        self.module_bytes = if is_loaded { self.module_bytes + bytes } else { self.module_bytes - bytes };
    }

    pub fn has_extension(&self, file: FileId, name: &str) -> bool {
        self.extensions.get(&file).is_some_and(|extensions| extensions.has(name))
    }

    pub fn text(&self, span: Span) -> &str {
        self[span.file].text.get(span.range()).unwrap_or_default()
    }

    pub fn add_global(&mut self, terms: &mut Terms, constant: squiggol_vm::term::Constant) -> ConstantId {
        self.globals.push(Global::opaque(constant.name));
        terms.declare(constant)
    }

    pub fn find_prelude(&self, terms: &Terms, name: &str) -> Option<ConstantId> {
        self.prelude_values.get(&terms.symbols.find(name)?).copied()
    }

    pub fn find_prelude_type(&self, terms: &Terms, name: &str) -> Option<TypeName> {
        self.prelude_types.get(&terms.symbols.find(name)?).copied()
    }

    /// What some syntax stands for, whatever is in scope.
    pub fn prelude(&self, terms: &Terms, name: &str, span: Span) -> Result<ConstantId> {
        self.find_prelude(terms, name).ok_or_else(|| too_early(name, span))
    }

    pub fn prelude_type(&self, terms: &Terms, name: &str, span: Span) -> Result<TypeName> {
        self.find_prelude_type(terms, name).ok_or_else(|| too_early(name, span))
    }

    /// The name of a value that the Prelude defines.
    pub fn prelude_name<'t>(&self, symbols: &'t Symbols, global: ConstantId) -> Option<&'t str> {
        (self.origin(self[global].module) == Origin::Prelude && self[global].module.is_some())
            .then(|| symbols.text(self[global].name))
    }

    pub fn is_run(&self, terms: &Terms, global: ConstantId) -> bool {
        matches!(self[global].kind, GlobalKind::Primitive) && terms.symbols.text(self[global].name) == "run"
    }

    pub fn origin(&self, module: Option<ModuleId>) -> Origin {
        module.map_or(Origin::Prelude, |module| self[module].origin)
    }

    pub fn is_users(&self, file: FileId) -> bool {
        !self.library_files.contains(&file)
    }

    /// Whether it is a module of ours that stands for one of GHC's, or for part of one.
    pub fn is_haskell_library(&self, module: ModuleId) -> bool {
        self[module].origin != Origin::User && self[module].dialect == Dialect::Haskell
    }

    /// Whether plain Haskell can import the module.
    pub fn is_importable(&self, module: ModuleId) -> bool {
        self[module].is_loaded && self[module].dialect == Dialect::Haskell && !self[module].is_private
    }

    /// The first module that plain Haskell can import the value from.
    pub fn public_home(&self, global: ConstantId) -> Option<ModuleId> {
        (0..self.modules.len() as u32)
            .map(ModuleId)
            .find(|&module| self.is_importable(module) && self[module].exports.values.contains(&global))
    }

    pub fn is_unsigned(&self, global: ConstantId) -> bool {
        self[global].module.is_some_and(|module| self[module].unsigned.contains(&global))
    }

    pub fn is_opaque(&self, global: ConstantId) -> bool {
        global > ConstantId::NEGATE && self[global].module.is_none()
    }

    pub fn constructor(&self, global: ConstantId) -> Option<&Constructor> {
        if let GlobalKind::Constructor(constructor) = &self[global].kind { Some(constructor) } else { None }
    }

    pub fn is_function(&self, global: ConstantId) -> bool {
        matches!(self[global].kind, GlobalKind::Function { .. } | GlobalKind::Deferred(_))
    }

    /// A [deferred](crate::deferred) function has none yet.
    pub fn binding(&self, global: ConstantId) -> Option<BindingId> {
        if let GlobalKind::Function { binding, .. } = self[global].kind { Some(binding) } else { None }
    }

    /// Whether having the first class gives the second.
    pub fn implies(&self, class: TypeName, other: TypeName) -> bool {
        let (mut pending, mut seen) = (vec![class], Vec::new());
        while let Some(next) = pending.pop() {
            if next == other {
                return true;
            }
            if let TypeKind::Class(superclasses) = &self[next].kind
                && !seen.contains(&next)
            {
                seen.push(next);
                pending.extend(superclasses);
            }
        }
        false
    }
}

impl Global {
    pub fn opaque(name: Symbol) -> Self {
        let mentions = Mentions::default();
        Self { name, module: None, span: None, fixity: None, kind: GlobalKind::Opaque, mentions }
    }
}

fn too_early(name: &str, span: Span) -> crate::error::Error {
    Diagnostic::new(format!("this needs `{name}`, which the Prelude has not defined yet"), span).into()
}
