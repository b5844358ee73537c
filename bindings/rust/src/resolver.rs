//! Where imported modules come from.

use squiggol_compiler::SourceKind;
use squiggol_compiler::session::Importer;
use squiggol_compiler::syntax::{Dialect, has_replacements};
use std::io;
use std::path::{Path, PathBuf};

/// A text to load.
#[derive(Clone, Debug)]
pub struct Source {
    /// Shown in messages. A name that ends in `.hs` or `.lhs` is plain Haskell; any other has the meta forms.
    pub name: String,
    /// The module's source.
    pub text: String,
}

/// Finds the modules that `import` names. An engine without one reads no files.
pub trait Resolver: Send {
    /// The module's source, if there is such a module. `importer` is the importing source's name.
    fn resolve(&mut self, module: &str, importer: &str) -> io::Result<Option<Source>>;
}

/// Looks for `A/B.ccp`, `A/B.hs` and `A/B.lhs`: beside the importing file, beside the files that led to
/// it, and then in each of the folders.
#[derive(Clone, Debug, Default)]
pub struct Folders {
    folders: Vec<PathBuf>,
    /// The folders of the files that have imported something.
    roots: Vec<PathBuf>,
}

impl Folders {
    /// Searches these folders, in order.
    pub fn new(folders: impl IntoIterator<Item = impl Into<PathBuf>>) -> Self {
        Self { folders: folders.into_iter().map(Into::into).collect(), roots: Vec::new() }
    }
}

impl Resolver for Folders {
    fn resolve(&mut self, module: &str, importer: &str) -> io::Result<Option<Source>> {
        let beside = Path::new(importer).parent().unwrap_or(Path::new("")).to_path_buf();
        self.roots.retain(|root| *root != beside);
        self.roots.insert(0, beside);
        let stem: PathBuf = module.split('.').collect();
        let paths = self
            .roots
            .iter()
            .chain(&self.folders)
            .flat_map(|folder| ["ccp", "hs", "lhs"].map(|each| folder.join(&stem).with_extension(each)));
        let Some(path) = paths.into_iter().find(|path| path.is_file()) else { return Ok(None) };
        let name = path.to_string_lossy().into_owned();
        let text = crate::decode(&name, std::fs::read(&path)?).map_err(|error| {
            let line = error.report().location().map_or(1, |location| location.line);
            io::Error::other(format!("{name}, line {line}: {}", error.report().title()))
        })?;
        Ok(Some(Source { name, text }))
    }
}

impl From<Source> for squiggol_compiler::Source {
    fn from(Source { name, text }: Source) -> Self {
        let is_literate = name.ends_with(".lhs");
        let kind = if is_literate { SourceKind::Literate } else { SourceKind::Plain };
        let mut source = Self::new(name, text, Dialect::Meta).of_kind(kind);
        // A module that asks GHC for the pass may have calculations, whatever its name.
        let has_calculations = || source.text.contains("-pgmF") && has_replacements(source.code());
        if source.is_named_for_ghc() && !has_calculations() {
            source.dialect = Dialect::Haskell;
        }
        source
    }
}

pub(crate) struct Adapter<R>(pub R);

impl<R: Resolver> Importer for Adapter<R> {
    fn find(&mut self, module: &str, importer: &str) -> Result<Option<squiggol_compiler::Source>, String> {
        self.0.resolve(module, importer).map(|found| found.map(Into::into)).map_err(|error| error.to_string())
    }
}
