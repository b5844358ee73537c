//! Names and the declarations that are outside the subset: what those define, and which is to blame for a name
//! that is not in scope.

use super::Resolver;
use crate::diagnostic::{Diagnostic, Span};
use crate::environment::TypeKind;
use crate::error::Result;
use crate::syntax::ast::{Declaration, DeclarationKind, Name, Subject};
use crate::unread::{Read, UnknownSource};
use hashbrown::HashMap;
use squiggol_vm::symbol::Symbol;

/// The functions of which an equation or the signature could not be parsed.
pub(super) type Unparsed = HashMap<Symbol, Diagnostic>;

impl Resolver<'_> {
    /// Resolves a top-level part, or sets it aside.
    pub(super) fn part<T>(
        &mut self,
        span: Span,
        declares: bool,
        resolve: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<Read<T>> {
        let outcome = resolve(self);
        self.env.recover(self.module, span, declares, outcome)
    }

    /// Sets aside what the parser could not read, and declares the types among that.
    pub(super) fn note_unparsed(&mut self, declarations: &[Declaration]) -> Unparsed {
        let mut unparsed = Unparsed::new();
        for (n, Declaration { kind, span }) in declarations.iter().enumerate() {
            let DeclarationKind::Unread(part) = kind else { continue };
            let declares = matches!(part.subject, Subject::Data(_) | Subject::Type(_) | Subject::Other);
            self.env.set_aside(self.module, *span, &part.cause, declares);
            let neighbours =
                declarations[n.saturating_sub(1)..].iter().take(3).filter_map(|each| match each.kind {
                    DeclarationKind::Equation(name, ..) => Some(name),
                    _ => None,
                });
            let mut names: Vec<_> =
                neighbours.filter(|name| part.left_names.contains(&name.symbol)).collect();
            let cause = part.cause.clone();
            // Both branches of a conditional may declare a type, so a second is no error.
            match &part.subject {
                Subject::Value(name) => names.push(*name),
                Subject::Signature(signed) => names.extend(signed),
                Subject::Data(name) => _ = self.declare_type(*name, &[], TypeKind::Abstract(cause)),
                Subject::Type(name) => _ = self.declare_type(*name, &[], TypeKind::Unread(cause)),
                Subject::Instance(head) => {
                    self.note_instance(head.iter().map(|name| name.symbol).collect(), cause)
                }
                Subject::Default => _ = self.env.defaults.insert(span.file, Vec::new()),
                Subject::Import | Subject::Anything => {
                    self.env[self.module].unread.sources.push(UnknownSource::anything(cause))
                }
                Subject::Other => {}
            }
            for name in names {
                unparsed.entry(name.symbol).or_insert_with(|| part.cause.clone());
            }
        }
        unparsed
    }

    /// Declares the functions that are unparsed, and sets their other equations aside.
    pub(super) fn declare_unparsed(
        &mut self,
        declarations: &[Declaration],
        unparsed: &Unparsed,
    ) -> Result<()> {
        for Declaration { kind, span } in declarations {
            let name = match kind {
                DeclarationKind::Equation(name, ..) => name,
                DeclarationKind::Unread(part) if let Subject::Value(name) = &part.subject => name,
                _ => continue,
            };
            let Some(cause) = unparsed.get(&name.symbol) else { continue };
            self.env.set_aside(self.module, *span, cause, false);
            if self.own_value(*name).is_none() {
                let global = self.declare_value(*name, 0, None)?;
                self.env.make_unread(global, cause);
            }
        }
        Ok(())
    }

    pub(super) fn note_instance(&mut self, head: Vec<Symbol>, cause: Diagnostic) {
        self.env[self.module].unread.instances.push((head, cause));
    }

    /// An instance that we lack may be more specific than one that we have.
    pub(super) fn note_overlap(&mut self) {
        let (env, module) = (&*self.env, &self.env[self.module]);
        let allows_it = |text: &str| {
            ["OVERLAP", "INCOHERENT", "OverlappingInst", "IncoherentInst"]
                .iter()
                .any(|word| text.contains(word))
        };
        let overlap =
            module.unread.instances.first().filter(|_| allows_it(&env[module.file].text)).map(|first| {
                let marked = module.unread.parts.iter().find(|part| allows_it(env.text(part.0)));
                marked.map_or(&first.1, |part| &part.1).clone()
            });
        self.env[self.module].unread.overlap = overlap;
    }

    /// Takes a type that is not in scope for one of which nothing is known, if it may have been imported.
    pub(super) fn assume_type(&mut self, name: Name) {
        let is_known = self.scope().types.get(name.qualifier, name.symbol).is_some()
            || !self.text(name.symbol).starts_with(char::is_alphabetic);
        // A synonym could hide a `forall`, which inference would lose.
        if is_known || self.env.has_extension(name.span.file, "RankNTypes") {
            return;
        }
        if let Some(cause) = self.unknown_import(name, true) {
            let written = self.terms.symbols.intern(self.env.text(name.span));
            self.env[self.module].unread.is_beyond_subset = true;
            let ty = self.new_type(written, None, Vec::new(), TypeKind::Abstract(cause));
            self.env[self.module].scope.types.add(name.qualifier, name.symbol, ty, super::Rank::Fallback);
        }
    }

    /// Why we cannot know the name, if GHC may. `error` says that it is not in scope.
    pub(super) fn blame(&self, name: Name, is_type: bool, error: Diagnostic) -> Diagnostic {
        let veto = || self.env.unread_near(self.module).find_map(|unread| unread.veto.as_ref());
        if let Some(cause) = self.env.unread_definition(self.module, self.text(name.symbol)).or_else(veto) {
            return cause.clone().related(name.span, "this needs it");
        }
        let Some(cause) = self.unknown_import(name, is_type) else { return error };
        let guess = error.details().hint.iter().filter(|hint| hint.starts_with("did you mean"));
        guess.fold(cause, |cause, guess| cause.note(format!("or {guess}")))
    }

    fn unknown_import(&self, name: Name, is_type: bool) -> Option<Diagnostic> {
        let (env, text) = (&*self.env, self.text(name.symbol));
        let libraries = env[self.module].imports.iter().filter(|&&each| env.is_haskell_library(each));
        let mut names = libraries.map(|&each| self.text(env[each].name)).chain(["Prelude"]);
        let has_it = |module: &&str| {
            crate::ghc::exports(module, text, is_type) && !self.library_has(module, name, is_type)
        };
        let source = self.unknown_source(name);
        match (names.find(has_it), source) {
            (Some(module), _) if name.qualifier.is_none() || source.is_none() => {
                Some(lacking(module, text, name.span))
            }
            (_, source) => Some(source?.cause.clone().related(name.span, "this may come from it")),
        }
    }

    fn unknown_source(&self, name: Name) -> Option<&UnknownSource> {
        self.env.unread_near(self.module).find_map(|unread| unread.source_of(name.qualifier, name.symbol))
    }

    fn library_has(&self, module: &str, name: Name, is_type: bool) -> bool {
        let found = self.env.modules.iter().find(|each| self.text(each.name) == module);
        found.is_some_and(|found| match is_type {
            true => found.exports.types.iter().any(|&each| self.env[each].name == name.symbol),
            false => found.exports.values.iter().any(|&each| self.env[each].name == name.symbol),
        })
    }
}

/// For a name that GHC's module exports, and ours does not.
pub fn lacking(module: &str, name: &str, span: Span) -> Diagnostic {
    let hint = match name {
        "Foldable" | "Traversable" => "the list functions work on lists: write a fold for your own type",
        "getLine" | "getChar" | "getContents" | "interact" | "readLn" | "readFile" | "writeFile"
        | "appendFile" => "`IO` is printing only: put the input in the program, or compile it with GHC",
        _ => "define it yourself, or compile the program with GHC",
    };
    Diagnostic::new(format!("`{name}` is not supported"), span)
        .label(format!("GHC's `{module}` has this, and Squiggol's does not"))
        .hint(hint)
        .beyond_subset()
}
