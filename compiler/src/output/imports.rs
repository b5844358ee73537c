//! The imports and exports of the output: the meta ones go, and what GHC needs to hide is hidden.

use super::{Derivation, Edits};
use crate::diagnostic::Span;
use crate::environment::{ModuleId, Origin};
use crate::meta::Item;
use crate::print::prefix;
use crate::syntax::Dialect;
use crate::syntax::ast::{self, Import, ItemKind};
use squiggol_vm::symbol::Symbol;
use std::collections::BTreeSet;

impl Derivation<'_> {
    /// A module of rules is not imported: the functions that the output needs of it are copied.
    /// One with types of its own stays, and is to be derived too.
    pub(super) fn keeps_import(&mut self, module: ModuleId, qualifier: Symbol) -> bool {
        let (env, qualifier) = (&self.session.compiler.env, self.session.terms.symbols.text(qualifier));
        if env[module].dialect == Dialect::Haskell || env[module].origin != Origin::User {
            return env[module].dialect == Dialect::Haskell;
        }
        if env[env[module].file].is_named_for_ghc() {
            return true;
        }
        let types = env[module].exports.types.clone();
        let instances: Vec<_> = env
            .instances
            .iter()
            .filter(|(_, instance)| instance.module == module)
            .map(|(&key, _)| key)
            .collect();
        let values = env[module]
            .exports
            .values
            .iter()
            .map(|&value| (value, self.session.terms.symbols.text(env[value].name)));
        let qualified: Vec<_> = values
            .filter(|(_, name)| self.text.contains(&format!("{qualifier}.{name}")))
            .map(|(value, _)| Item::Value(value))
            .collect();
        types.into_iter().map(Item::Type).chain(qualified).any(|item| !self.is_meta(item))
            || instances.into_iter().any(|key| {
                !self.stages.is_meta_instance(&mut self.session.compiler, &mut self.session.terms, key)
            })
    }

    fn is_kept(&self, module: ModuleId) -> bool {
        self.spelling.imports.iter().any(|import| import.0 == module)
    }

    /// The output's own top-level names that an import would bring in too.
    fn clashes(&self, import: ModuleId) -> BTreeSet<String> {
        let (env, symbols) = (&self.session.compiler.env, &self.session.terms.symbols);
        // Plain Haskell has hidden what it needs to, unless a result has come to use the name.
        let may_be_used = |item: &&Item| {
            env[self.spelling.module].dialect == Dialect::Meta
                || self.used.contains(*item) && !env.means(self.spelling.module, None, **item)
        };
        let own = self.kept.iter().filter(may_be_used).map(|&item| (item, symbols.text(env.item_name(item))));
        let copies = self.spelling.copies.iter().map(|(&item, name)| (item, &name[..]));
        let exports = &env[import].exports;
        let clashes = |&(item, name): &(Item, &str)| match item {
            _ if env.is_haskell_library(import) => {
                crate::ghc::exports(symbols.text(env[import].name), name, matches!(item, Item::Type(_)))
            }
            Item::Value(_) => exports.values.iter().any(|&each| symbols.text(env[each].name) == name),
            Item::Type(_) => exports.types.iter().any(|&each| symbols.text(env[each].name) == name),
        };
        own.chain(copies).filter(clashes).map(|(_, name)| prefix(name)).collect()
    }

    /// To hide a type or a constructor hides both, and a method that is hidden cannot be defined.
    fn keep_qualified_names(&self, import: ModuleId, qualifier: &str, hidden: &BTreeSet<String>) {
        let (env, symbols) = (&self.session.compiler.env, &self.session.terms.symbols);
        let is_method = |&each: &_| {
            hidden.contains(&prefix(symbols.text(env.item_name(Item::Value(each)))))
                && matches!(env[each].kind, crate::environment::GlobalKind::Method { .. })
        };
        let is_qualified =
            |name: &String| self.text.contains(&format!("{qualifier}.{}", name.trim_matches(['(', ')'])));
        if hidden.iter().any(is_qualified)
            || env[import].exports.values.iter().any(is_method) && self.text.contains("instance")
        {
            self.spelling
                .needed
                .borrow_mut()
                .insert((symbols.text(env[import].name).into(), qualifier.into()));
        }
    }

    pub(super) fn edit_imports(&mut self, syntax: &ast::Module, edits: &mut Edits) {
        let info = &self.session.compiler.env[self.spelling.module];
        let (written, mut last_kept) = (info.written_imports.clone(), None);
        let implicit = info.imports[written.iter().flatten().count()..].to_vec();
        for (import, module) in std::iter::zip(&syntax.imports, written) {
            if module.is_none_or(|module| self.is_kept(module)) {
                module.into_iter().for_each(|module| self.edit_import(import, module, edits));
                last_kept = Some(import.span.range());
            } else {
                edits.remove(import.span.range());
            }
        }
        let (env, mut lines) = (&self.session.compiler.env, Vec::new());
        if let Some(&prelude) = implicit.iter().find(|&&module| env[module].origin == Origin::Prelude) {
            let hidden = self.clashes(prelude);
            self.keep_qualified_names(prelude, "Prelude", &hidden);
            if !hidden.is_empty() {
                lines.push(format!("import Prelude hiding ({})", Vec::from_iter(hidden).join(", ")));
            } else if self.spelling.needed.borrow().iter().any(|needed| needed.0 == "Prelude") {
                lines.push("import Prelude".into());
            }
        }
        for (module, qualifier) in self.spelling.needed.take() {
            lines.push(format!(
                "import qualified {module}{}",
                if module == qualifier { String::new() } else { format!(" as {qualifier}") }
            ));
        }
        match (last_kept, syntax.declarations.first()) {
            _ if lines.is_empty() => {}
            (Some(last), _) => edits.insert_after(&last, &lines.join("\n")),
            // The first declaration may be in a conditional.
            (None, Some(first))
                if matches!(first.kind, ast::DeclarationKind::Unread(_))
                    && let Some(header) = &syntax.header =>
            {
                edits.insert_after_header(header.span.end as usize, &first.span.range(), &lines.join("\n"))
            }
            (None, Some(first)) => edits.insert_above(&first.span.range(), &lines.join("\n")),
            (None, None) => {}
        }
    }

    fn edit_import(&mut self, import: &Import, module: ModuleId, edits: &mut Edits) {
        let mut hidden = if import.qualified { BTreeSet::new() } else { self.clashes(module) };
        let qualifier =
            self.session.terms.symbols.text(import.alias.unwrap_or(import.module).symbol).to_string();
        let written = import.items.as_deref().unwrap_or_default();
        let mut items = Vec::new();
        for item in written {
            let name = prefix(self.session.terms.symbols.text(item.name.symbol));
            if self.is_plain_item(item, module) && (!hidden.contains(&name) || import.hiding) {
                hidden.remove(&name);
                items.push(self.text[item.span.range()].to_string());
            }
        }
        self.keep_qualified_names(module, &qualifier, &hidden);
        let hides = import.hiding || import.items.is_none();
        if items.len() == written.len() && (hidden.is_empty() || !hides) {
            return;
        }
        items.extend(hidden.into_iter().filter(|_| hides));
        let list = import.alias.unwrap_or(import.module).span.end as usize..import.span.end as usize;
        edits.replace_part(list, format!("{} ({})", if hides { " hiding" } else { "" }, items.join(", ")));
    }

    fn is_plain_item(&mut self, item: &ast::Item, module: ModuleId) -> bool {
        let (env, name) = (&self.session.compiler.env, item.name.symbol);
        let found = match item.kind {
            ItemKind::Module => {
                return name == env[module].name
                    || self.spelling.imports.iter().any(|import| import.1 == name)
                    || env[module]
                        .unread
                        .sources
                        .iter()
                        .any(|source| source.qualifier.is_none_or(|each| each == name));
            }
            ItemKind::Value => env[module]
                .exports
                .values
                .iter()
                .copied()
                .map(Item::Value)
                .find(|&each| env.item_name(each) == name),
            _ => env[module]
                .exports
                .types
                .iter()
                .copied()
                .map(Item::Type)
                .find(|&each| env.item_name(each) == name),
        };
        found.is_none_or(|found| !self.is_meta(found))
    }

    pub(super) fn edit_exports(&mut self, header: &ast::Header, edits: &mut Edits) {
        let (module, items) = (self.spelling.module, header.exports.as_deref().unwrap_or_default());
        let items: Vec<_> = items.iter().map(|item| (item.span, self.is_plain_item(item, module))).collect();
        self.keep_some(&items, edits);
    }

    /// Leaves the listed things that are marked.
    pub(super) fn keep_some(&self, items: &[(Span, bool)], edits: &mut Edits) {
        if items.iter().any(|item| !item.1) {
            let kept: Vec<_> =
                items.iter().filter(|item| item.1).map(|item| &self.text[item.0.range()]).collect();
            edits.replace_part(items[0].0.to(items[items.len() - 1].0).range(), kept.join(", "));
        }
    }
}
