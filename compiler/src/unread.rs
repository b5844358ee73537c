//! The parts of a module that are outside the subset, and what may have come from them.
//!
//! A declaration that cannot be parsed, resolved or typed is *unread*: its text passes through, and what needs it gets
//! its cause as an error. That is so only if something shows that the module goes beyond the subset. Otherwise the
//! cause is a mistake, and the module is refused.

use crate::diagnostic::{Diagnostic, Span};
use crate::environment::{
    Environment, FUNCTION, GlobalKind, ModuleId, ModuleKey, Origin, SourceKind, TypeKind,
};
use crate::error::{Error, Result};
use crate::syntax::words;
use hashbrown::{HashMap, HashSet};
use squiggol_vm::symbol::{Symbol, Symbols};
use squiggol_vm::term::{ConstantId, TypeName};

/// What a part has given, or why it is unread.
pub type Read<T> = std::result::Result<T, Diagnostic>;

#[derive(Default)]
pub struct Unread {
    /// Each with its place, in the order in which they were found.
    pub parts: Vec<(Span, Diagnostic)>,
    pub sources: Vec<UnknownSource>,
    /// Whether GHC may accept the module, whatever we find wrong with it.
    pub is_beyond_subset: bool,
    /// Why none of it was read.
    pub veto: Option<Diagnostic>,
    /// The cause of an instance that may overlap one that we have, so that running could take the wrong one.
    pub overlap: Option<Diagnostic>,
    /// The words of the parts.
    mentions: HashSet<String>,
    /// Those that a part may define without our having declared them, each with that part.
    undeclared: HashMap<String, usize>,
    /// The instances among the parts, by the names in their heads.
    pub instances: Vec<(Vec<Symbol>, Diagnostic)>,
}

/// An import or a splice that may bring in names which we do not know.
pub struct UnknownSource {
    pub cause: Diagnostic,
    /// `None` stands for any.
    pub qualifier: Option<Symbol>,
    pub is_qualified: bool,
    /// Whether it may bring in more than the names that it lists.
    pub is_open: bool,
    pub listed: Vec<Symbol>,
    pub spares_the_prelude: bool,
}

impl UnknownSource {
    pub fn anything(cause: Diagnostic) -> Self {
        Self {
            cause,
            qualifier: None,
            is_qualified: false,
            is_open: true,
            listed: Vec::new(),
            spares_the_prelude: false,
        }
    }

    fn serves(&self, qualifier: Option<Symbol>) -> bool {
        qualifier.map_or(!self.is_qualified, |qualifier| self.qualifier.is_none_or(|own| own == qualifier))
    }
}

impl Unread {
    pub fn mentions(&self, name: &str) -> bool {
        self.mentions.contains(name)
    }

    pub fn words(&self) -> impl Iterator<Item = &str> {
        self.mentions.iter().map(String::as_str)
    }

    /// The source that lists the name, or else one that may have it all the same.
    pub fn source_of(&self, qualifier: Option<Symbol>, name: Symbol) -> Option<&UnknownSource> {
        let sources = || self.sources.iter().filter(|source| source.serves(qualifier));
        sources()
            .find(|source| source.listed.contains(&name))
            .or_else(|| sources().find(|source| source.is_open))
    }

    /// Whether the bare name may have a meaning that we do not know of.
    pub fn may_define(&self, name: Symbol, text: &str, is_type: bool) -> bool {
        let may_have_it = |source: &UnknownSource| {
            let is_spared = source.spares_the_prelude && crate::ghc::exports("Prelude", text, is_type);
            source.serves(None) && (source.is_open || source.listed.contains(&name)) && !is_spared
        };
        self.undeclared.contains_key(text) || self.sources.iter().any(may_have_it)
    }
}

impl Environment {
    /// `declares` says whether the part may define names besides those that have been declared for it.
    pub fn set_aside(&mut self, module: ModuleId, span: Span, cause: &Diagnostic, declares: bool) {
        let found: Vec<_> = words(self.text(span)).map(String::from).collect();
        let unread = &mut self[module].unread;
        for word in found.iter().filter(|_| declares) {
            unread.undeclared.entry(word.clone()).or_insert(unread.parts.len());
        }
        unread.mentions.extend(found);
        unread.is_beyond_subset |= cause.details().is_beyond_subset;
        unread.parts.push((span, cause.clone()));
    }

    /// Whether the module is a user's file, which GHC could take.
    pub fn may_pass_through(&self, module: ModuleId) -> bool {
        let module = &self[module];
        module.origin == Origin::User && !module.is_host && self[module.file].kind != SourceKind::Typed
    }

    /// Sets the part aside if its outcome is an error of the input, and the module may have such parts.
    pub fn recover<T>(
        &mut self,
        module: ModuleId,
        span: Span,
        declares: bool,
        outcome: Result<T>,
    ) -> Result<Read<T>> {
        match outcome {
            Err(Error::Input(cause)) if self.may_pass_through(module) => {
                self.set_aside(module, span, &cause, declares);
                Ok(Err(cause))
            }
            other => other.map(Ok),
        }
    }

    /// Takes all that the module declares out of sight.
    pub fn veto(&mut self, module: ModuleId, cause: Diagnostic) {
        self.instances.retain(|_, instance| instance.module != module);
        let module = &mut self[module];
        (module.scope, module.exports, module.values, module.types) = Default::default();
        module.unread = Unread { veto: Some(cause), is_beyond_subset: true, ..Unread::default() };
    }

    pub fn make_unread(&mut self, global: ConstantId, cause: &Diagnostic) {
        (self[global].kind, self[global].mentions) = (GlobalKind::Unread(cause.clone()), Default::default());
    }

    /// Whether it is a function of the library whose type is more general in GHC.
    pub fn takes_any_container(&self, symbols: &Symbols, global: ConstantId) -> bool {
        self[global].module.is_some_and(|module| self.is_haskell_library(module))
            && crate::ghc::takes_any_container(symbols.text(self[global].name))
    }

    /// What is unread in the module and its imports. The scope of a host's expressions sees every module.
    pub fn unread_near(&self, module: ModuleId) -> impl Iterator<Item = &Unread> {
        let is_scope = self[module].key == ModuleKey::default();
        let others = self.modules.iter().filter(move |each| is_scope && each.is_loaded);
        let near =
            std::iter::once(module).chain(self[module].imports.iter().copied()).map(|each| &self[each]);
        near.chain(others).map(|each| &each.unread)
    }

    /// The cause of the unread declaration that may define the name.
    pub fn unread_definition(&self, module: ModuleId, name: &str) -> Option<&Diagnostic> {
        self.unread_near(module).find_map(|unread| Some(&unread.parts[*unread.undeclared.get(name)?].1))
    }

    /// Why we lack the instance, if GHC may have it. `error` says that there is none.
    pub fn blame_instance(
        &self,
        symbols: &Symbols,
        class: TypeName,
        ty: Option<TypeName>,
        error: Diagnostic,
    ) -> Diagnostic {
        let Some(ty) = ty else { return error };
        let is_ours = |name: TypeName| self.origin(self[name].module) != Origin::User;
        let is_written = |name: TypeName| symbols.text(self[name].name).starts_with(char::is_alphabetic);
        let is_it = |names: &[Symbol]| {
            names.contains(&self[class].name) && (!is_written(ty) || names.contains(&self[ty].name))
        };
        let file = error.details().span.map(|span| span.file);
        let modules = self.modules.iter().filter(|module| module.is_loaded || Some(module.file) == file);
        let cause = match &self[ty].kind {
            TypeKind::Abstract(cause) => Some(cause),
            _ => modules
                .flat_map(|module| &module.unread.instances)
                .find(|each| is_it(&each.0))
                .map(|each| &each.1),
        };
        if let Some((cause, span)) = cause.zip(error.details().span) {
            return cause
                .clone()
                .related(span, error.details().title.replace("there is no", "this needs the"));
        }
        // GHC's library has more instances than ours, but none of these.
        let is_absurd = match symbols.text(self[class].name) {
            "Eq" | "Ord" | "Show" | "Read" => ty == FUNCTION || symbols.text(self[ty].name) == "IO",
            "Num" | "Real" | "Integral" | "Fractional" | "RealFrac" | "Floating" | "RealFloat" => {
                self[ty].module.is_none()
            }
            _ => false,
        };
        error.beyond_subset_if(is_ours(class) && is_ours(ty) && !is_absurd)
    }

    pub fn why_unread(&self, global: ConstantId) -> Option<&Diagnostic> {
        if let GlobalKind::Unread(cause) = &self[global].kind { Some(cause) } else { None }
    }

    /// The nearest unread definition that one of the globals leads to. A quote does not need what it mentions.
    pub fn first_unread(&self, roots: &[ConstantId]) -> Option<(ConstantId, &Diagnostic)> {
        if self.modules.iter().all(|module| module.unread.parts.is_empty()) {
            return None;
        }
        let (mut queue, mut seen) = (roots.to_vec(), HashSet::new());
        for next in 0.. {
            let &global = queue.get(next)?;
            if let Some(cause) = self.why_unread(global) {
                return Some((global, cause));
            }
            let mentions = &self[global].mentions;
            queue.extend(
                mentions.globals.iter().filter(|&&each| !mentions.has_meta_forms && seen.insert(each)),
            );
        }
        None
    }

    /// The cause with its place, in one line.
    pub fn summary(&self, cause: &Diagnostic) -> String {
        let details = cause.details();
        let Some(span) = details.span else { return details.title.clone() };
        format!("{} ({}:{})", details.title, self[span.file].name, self[span.file].line(span.start as usize))
    }
}
