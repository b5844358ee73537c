//! `derive`: the source with its results put in and its meta program taken out.

mod annotate;
mod copies;
mod declarations;
mod edits;
mod imports;
mod spelling;

pub use annotate::annotated_type;

use crate::diagnostic::Span;
use crate::environment::{ModuleId, Source};
use crate::error::{Error, Result};
use crate::meta::{Item, Stages};
use crate::print::{Text, prefix};
use crate::session::Session;
use crate::syntax::ast;
use crate::syntax::{Dialect, parse_module};
use crate::tree::PatternKind;
use crate::types::{Scheme, TypeNames};
use crate::walk::Node;
use edits::Edits;
use hashbrown::{HashMap, HashSet};
use spelling::Spelling;
use squiggol_vm::term::{ConstantId, TermId};

struct Derivation<'a> {
    session: &'a mut Session,
    source: &'a Source,
    /// Its code.
    text: &'a str,
    stages: Stages,
    spelling: Spelling,
    /// The module's own definitions that stay.
    kept: Vec<Item>,
    /// What those mention.
    used: HashSet<Item>,
    /// Those that get a signature if they have none, since they would not keep their type without.
    to_sign: HashSet<ConstantId>,
    has_bang_patterns: bool,
}

impl Session {
    pub fn derive(&mut self, module: ModuleId) -> Result<String> {
        self.calculate(module)?;
        let env = &self.compiler.env;
        let (file, source) = (env[module].file, env[env[module].file].clone());
        let (Source { name, text, dialect, .. }, code) = (source.clone(), source.code());
        if dialect == Dialect::Haskell && self.replaced.keys().all(|&each| env[each].module != Some(module)) {
            return Ok(text.into());
        }
        let syntax = parse_module(&code, file, dialect, &mut self.terms.symbols)?;
        let mut to_sign: HashSet<_> = self.replaced.keys().copied().collect();
        loop {
            let spelling =
                Spelling { module, imports: Vec::new(), copies: HashMap::new(), needed: Default::default() };
            let stages = Stages::new(self.world);
            let mut derivation = Derivation {
                session: self,
                text: &code,
                source: &source,
                stages,
                spelling,
                kept: Vec::new(),
                used: HashSet::new(),
                to_sign,
                has_bang_patterns: false,
            };
            let output = derivation.output(&syntax)?;
            let changed = derivation.verify(Source {
                name: format!("{name} (derived)"),
                text: output.clone().into(),
                dialect: Dialect::Haskell,
                ..source
            })?;
            to_sign = derivation.to_sign;
            if changed.into_iter().filter(|&global| to_sign.insert(global)).count() == 0 {
                return Ok(output);
            }
        }
    }
}

impl Derivation<'_> {
    fn is_meta(&mut self, item: Item) -> bool {
        self.stages.is_meta(&mut self.session.compiler, item)
    }

    fn output(&mut self, syntax: &ast::Module) -> Result<String> {
        let (module, mut edits) =
            (self.spelling.module, Edits::new(&self.source.text, self.text, syntax.braced));
        for (n, import) in self.session.compiler.env[module].imports.clone().into_iter().enumerate() {
            let qualifier = syntax
                .imports
                .get(n)
                .and_then(|import| import.alias)
                .map_or(self.session.compiler.env[import].name, |alias| alias.symbol);
            if self.keeps_import(import, qualifier) {
                self.spelling.imports.push((import, qualifier));
            }
        }
        let copies = self.find_what_stays(syntax.header.is_some())?;
        let last = self.edit_declarations(&syntax.declarations, &mut edits)?;
        if let Some(last) = last {
            for item in copies {
                let copy = self.copy(item, !edits.stands_alone(&last))?;
                edits.insert_after(&last, &format!("\n{copy}"));
            }
        }
        syntax.header.iter().for_each(|header| self.edit_exports(header, &mut edits));
        self.edit_imports(syntax, &mut edits);
        let is_pragma = |line: &str| {
            line.trim_start_matches(['\u{feff}', ' ']).starts_with("{-# LANGUAGE")
                && line.contains("BangPatterns")
        };
        if self.has_bang_patterns && !self.text.lines().any(is_pragma) {
            edits.insert_first("{-# LANGUAGE BangPatterns #-}");
        }
        Ok(edits.apply())
    }

    fn spell(&self, item: Item) -> String {
        self.spelling.spell(&self.session.compiler.env, &self.session.terms, item)
    }

    fn scheme_text(&self, scheme: &Scheme) -> String {
        let (compiler, spell) = (&self.session.compiler, |name| self.spell(Item::Type(name)));
        let mut names =
            TypeNames::new(&compiler.env, &compiler.typing.store, &self.session.terms.symbols).whole();
        names.spell = Some(&spell);
        names.scheme(scheme)
    }

    fn signature(&self, global: ConstantId) -> String {
        format!(
            "{} :: {}",
            prefix(&self.spell(Item::Value(global))),
            self.scheme_text(&self.session.compiler.typing.globals[&global])
        )
    }

    fn equations(
        &mut self,
        global: ConstantId,
        term: TermId,
        span: Span,
        is_one_line: bool,
    ) -> Result<String> {
        let Session { compiler, terms, .. } = &mut *self.session;
        let ((binding, hints), scheme) =
            (compiler.read_definition(terms, global, term, span)?, compiler.typing.globals[&global].clone());
        let annotations = annotate::annotations(compiler, terms, binding, &scheme, &hints)?;
        let annotations =
            &annotations.into_iter().map(|(expr, scheme)| (expr, self.scheme_text(&scheme))).collect();
        let (env, tree, terms) =
            (&self.session.compiler.env, &self.session.compiler.tree, &self.session.terms);
        self.has_bang_patterns |= has_bang_pattern(tree, binding);
        let otherwise = env.prelude(terms, "otherwise", span)?;
        let is_in_scope = env[self.spelling.module].scope.values.means(None, env[otherwise].name, otherwise);
        let (spell, otherwise) =
            (&|global| self.spell(Item::Value(global)), is_in_scope.then_some("otherwise"));
        let text = Text {
            env,
            tree,
            symbols: &terms.symbols,
            spell,
            annotations,
            otherwise,
            is_one_line,
            has_comprehensions: true,
        };
        Ok(text.definition(&spell(global), &tree[binding].clauses))
    }

    /// Loads the output as plain Haskell, and gives the definitions whose types have changed.
    fn verify(&mut self, mut output: Source) -> Result<Vec<ConstantId>> {
        let (session, module) = (&mut *self.session, self.spelling.module);
        let env = &mut session.compiler.env;
        let (instances, warnings, file) = (
            env.instances.extract_if(|_, instance| instance.module == module).collect::<Vec<_>>(),
            env.warnings.len(),
            env.sources.len(),
        );
        // Imports are found beside the original.
        let shown = std::mem::replace(&mut output.name, env[env[module].file].name.clone());
        let loaded = session.load_beside(output, module);
        let env = &mut session.compiler.env;
        env.sources[file].name = shown;
        env.instances.retain(|_, instance| loaded.as_ref().ok() != Some(&instance.module));
        env.instances.extend(instances);
        env.warnings.truncate(warnings);
        let derived = loaded.map_err(|error| match error {
            Error::Input(cause) => {
                cause.note("this is in the derived program, which is not valid without its meta part").into()
            }
            other => other,
        })?;
        env.set_loaded(derived, false);
        let (env, typing) = (&session.compiler.env, &session.compiler.typing);
        let shown = |global: ConstantId| {
            Some(
                TypeNames::new(env, &typing.store, &session.terms.symbols)
                    .scheme(typing.globals.get(&global)?),
            )
        };
        let has_changed = |&global: &ConstantId| {
            env[derived]
                .scope
                .values
                .get(Some(env[derived].name), env[global].name)
                .is_some_and(|new| shown(new.item) != shown(global))
        };
        Ok(self
            .kept
            .iter()
            .filter_map(|&item| if let Item::Value(global) = item { Some(global) } else { None })
            .filter(has_changed)
            .collect())
    }
}

fn has_bang_pattern(tree: &crate::tree::Tree, binding: crate::tree::BindingId) -> bool {
    tree.walk(Node::Binding(binding)).any(
        |node| matches!(node, Node::Pattern(pattern) if matches!(tree[pattern].kind, PatternKind::Bang(_))),
    )
}
