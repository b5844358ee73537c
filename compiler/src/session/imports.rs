//! Finds the modules that a source imports. One that is not found is unknown, and may have any name.

use super::load::is_private;
use super::{Session, Setting};
use crate::diagnostic::{Diagnostic, FileId, Span};
use crate::environment::{BOOL, CODE, Environment, Module, ModuleId, Origin};
use crate::error::Result;
use crate::names::{Exports, Rank, Scope, instead, lacking, nearest};
use crate::syntax::ast::{self, DeclarationKind, Import, Item, ItemKind, Name, Subject};
use crate::syntax::{Dialect, module_name, words};
use crate::unread::{Read, UnknownSource, Unread};
use squiggol_vm::term::{ConstantId, TypeName};

#[derive(Default)]
pub(super) struct Imported {
    pub scope: Scope,
    pub modules: Vec<ModuleId>,
    pub written: Vec<Option<ModuleId>>,
    pub unread: Unread,
}

impl Imported {
    /// The items are those of the import's list that we do not know.
    fn add_unknown<'i>(
        &mut self,
        import: &Import,
        items: impl Iterator<Item = &'i Item>,
        cause: Diagnostic,
        spares_the_prelude: bool,
    ) {
        let (mut is_open, mut listed) = (import.hiding || import.items.is_none(), Vec::new());
        for item in items.filter(|_| !import.hiding) {
            listed.push(item.name.symbol);
            match &item.kind {
                ItemKind::Type(members) => listed.extend(members.iter().map(|member| member.symbol)),
                kind => is_open |= matches!(kind, ItemKind::TypeWithAll),
            }
        }
        let (qualifier, is_qualified) =
            (Some(import.alias.unwrap_or(import.module).symbol), import.qualified);
        self.unread.is_beyond_subset = true;
        self.unread.sources.push(UnknownSource {
            cause: cause.beyond_subset(),
            qualifier,
            is_qualified,
            is_open,
            listed,
            spares_the_prelude,
        });
    }
}

fn implies_prelude(syntax: &ast::Module, env: &Environment) -> bool {
    let may_import_it = |each: &ast::Declaration| {
        matches!(&each.kind, DeclarationKind::Unread(part) if matches!(part.subject, Subject::Import))
            && words(env.text(each.span)).any(|word| word == "Prelude")
    };
    !syntax.extensions.has("NoImplicitPrelude") && !syntax.declarations.iter().any(may_import_it)
}

impl Session {
    pub(super) fn imports(
        &mut self,
        syntax: &ast::Module,
        origin: Origin,
        file: FileId,
        setting: &mut Setting,
    ) -> Result<Imported> {
        let (mut imported, dialect) = (Imported::default(), self.compiler.env[file].dialect);
        for import in &syntax.imports {
            let module = self.import(import.module, origin, setting)?;
            imported.written.push(module.as_ref().ok().copied());
            let is_shared = origin != Origin::User && import.items.is_none() && !import.qualified;
            match module {
                Ok(module) if is_shared && let Some(exports) = &self.compiler.env[module].shared_exports => {
                    imported.scope.share(exports, import.alias.unwrap_or(import.module).symbol);
                    imported.modules.push(module);
                }
                Ok(module) => self.take_names(import, module, &mut imported)?,
                Err(cause) => {
                    let spares_the_prelude =
                        crate::ghc::spares_the_prelude(self.terms.symbols.text(import.module.symbol));
                    imported.add_unknown(import, import.items.iter().flatten(), cause, spares_the_prelude)
                }
            }
        }
        let (scope, modules) = (&mut imported.scope, &mut imported.modules);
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
            (
                "Prelude",
                origin != Origin::Prelude && implies_prelude(syntax, &self.compiler.env),
                Rank::Ordinary,
            ),
            ("Calc", origin == Origin::User && dialect == Dialect::Meta, Rank::Fallback),
        ];
        // Literals and derived instances need it, whatever is in scope.
        if origin == Origin::User {
            self.required_library_module("Prelude")?;
        }
        for (name, is_implied, rank) in implicit {
            let symbol = self.terms.symbols.intern(name);
            if is_implied && syntax.imports.iter().all(|import| import.module.symbol != symbol) {
                let module =
                    if name == "Calc" { self.calc_for(file)? } else { self.required_library_module(name)? };
                let env = &self.compiler.env;
                match &env[module].shared_exports {
                    Some(exports) if origin != Origin::User => scope.share(exports, symbol),
                    _ => scope.add_module(env, module, symbol, rank),
                }
                modules.push(module);
            }
        }
        Ok(imported)
    }

    fn take_names(&mut self, import: &Import, module: ModuleId, imported: &mut Imported) -> Result<()> {
        let (env, symbols) = (&self.compiler.env, &self.terms.symbols);
        let (missing, home) =
            (imported.scope.import(env, import, module), symbols.text(import.module.symbol));
        imported.modules.push(module);
        if env[module].unread.is_beyond_subset {
            let title = format!("`{home}` is outside the Haskell that Squiggol runs");
            let cause =
                Diagnostic::new(title, import.module.span).hint("`squiggol check` on that module says why");
            let is_in_doubt = |item: &&Item| {
                matches!(item.kind, ItemKind::TypeWithAll)
                    || missing.iter().any(|each| each.0.span == item.span)
            };
            imported.add_unknown(import, import.items.iter().flatten().filter(is_in_doubt), cause, false);
            return Ok(());
        }
        for (item, name) in missing {
            let (text, is_type) = (
                symbols.text(name.symbol),
                name.span == item.name.span && !matches!(item.kind, ItemKind::Value),
            );
            if env.is_haskell_library(module) && crate::ghc::exports(home, text, is_type) {
                imported.add_unknown(import, [item].into_iter(), lacking(home, text, name.span), true);
                continue;
            }
            let Exports { values, types } = &env[module].exports;
            let offered =
                values.iter().map(|&each| env[each].name).chain(types.iter().map(|&each| env[each].name));
            let hint = instead(text, offered.map(|each| symbols.text(each)));
            return Diagnostic::new(format!("`{home}` does not export `{text}`"), name.span)
                .hint(hint.unwrap_or(
                    "take it out of the list; a constructor is imported as `Type (Constructor)`".into(),
                ))
                .fail();
        }
        Ok(())
    }

    fn import(&mut self, name: Name, origin: Origin, setting: &mut Setting) -> Result<Read<ModuleId>> {
        let text = self.terms.symbols.text(name.symbol).to_string();
        if (origin != Origin::User || !is_private(&text) && !self.is_shadowed(&text, setting))
            && let Some(module) = self.library_module(&text)?
        {
            return Ok(Ok(module));
        }
        let (env, importing) = (&self.compiler.env, &setting.importing);
        let is_it = |&&each: &&ModuleId| {
            env[each].name == name.symbol && !importing.contains(&env[env[each].file].name)
        };
        if let Some(&known) = setting.known.iter().rfind(is_it) {
            return Ok(Ok(known));
        }
        let found = self
            .importer
            .as_mut()
            .map_or(Ok(None), |importer| importer.find(&text, &importing[importing.len() - 1]));
        let source = match found {
            Ok(Some(source)) => source,
            Ok(None) => return Ok(Err(self.no_module(&text, name.span))),
            Err(cause) => {
                return Ok(Err(
                    Diagnostic::new(format!("the module `{text}` cannot be read"), name.span).label(cause)
                ));
            }
        };
        let is_it = |module: &Module| {
            let file = &self.compiler.env[module.file];
            (module.name, &file.name, &file.text, &module.hosts)
                == (name.symbol, &source.name, &source.text, &setting.hosts)
        };
        if let Some(module) = self.loaded(is_it).filter(|_| !importing.contains(&source.name)) {
            return Ok(Ok(module));
        }
        let held = module_name(source.code());
        if held != text {
            let error = Diagnostic::new(
                format!("{} holds the module `{held}`, not `{text}`", source.name),
                name.span,
            );
            return Ok(Err(error.hint(format!("start that file with `module {text} where`"))));
        }
        if importing.contains(&source.name) {
            return Diagnostic::new("modules import one another", name.span)
                .note(format!("the chain is {} -> {}", importing.join(" -> "), source.name))
                .hint("move what both need into a third module")
                .fail();
        }
        self.load_module(source, Origin::User, setting).map(Ok)
    }

    /// As in GHC, a user's module comes before the library's of the same name.
    fn is_shadowed(&mut self, name: &str, Setting { importing, .. }: &Setting) -> bool {
        let is_library = self.library.iter().any(|module| module.name == name);
        let importer = self.importer.as_mut().filter(|_| is_library).zip(importing.last());
        let found = importer.and_then(|(importer, from)| importer.find(name, from).ok()?);
        found.is_some_and(|source| !importing.contains(&source.name) && module_name(source.code()) == name)
    }

    fn no_module(&self, name: &str, span: Span) -> Diagnostic {
        let mut public: Vec<_> =
            self.library.iter().map(|module| module.name).filter(|name| !is_private(name)).collect();
        public.sort_unstable();
        let error = Diagnostic::new(format!("there is no module `{name}`"), span);
        if let Some(meant) = nearest(name, public.iter().copied(), 1) {
            return error.hint(format!("did you mean `{meant}`?"));
        }
        error
            .note(format!("Squiggol's library has {}", crate::error::listed(&public)))
            .note("what uses another module passes through `derive` and `optimize`, but only GHC can run it")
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
}
