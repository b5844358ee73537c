//! `derive`: the source with its results put in and its meta program taken out.

mod annotate;
mod copies;
mod declarations;
mod edits;
mod imports;
mod spelling;
mod verify;

pub use annotate::annotated_type;

use crate::diagnostic::{Diagnostic, Span};
use crate::environment::{ModuleId, Source, SourceKind};
use crate::error::{Error, Result};
use crate::meta::{Item, Stages};
use crate::print::{Text, prefix};
use crate::session::Session;
use crate::syntax::ast;
use crate::syntax::{Dialect, parse_module};
use crate::tree::{ExprKind, Literal, PatternKind};
use crate::types::{Scheme, TypeNames};
use crate::walk::Node;
use edits::Edits;
use hashbrown::{HashMap, HashSet};
use spelling::Spelling;
use squiggol_vm::term::{ConstantId, TermId, TypeName};
use verify::Verdict;

const BANG_PATTERNS: &str = "{-# LANGUAGE BangPatterns #-}";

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
    /// The functions that get their new definitions.
    results: &'a HashSet<ConstantId>,
    /// Those that get a signature if they have none, since they would not keep their type without.
    to_sign: HashSet<ConstantId>,
    has_bang_patterns: bool,
}

impl Session {
    pub fn derive(&mut self, module: ModuleId) -> Result<String> {
        self.calculate(module)?;
        let env = &self.compiler.env;
        let (file, source) = (env[module].file, env[env[module].file].clone());
        let own = self.replaced.keys().copied().filter(|&each| env[each].module == Some(module));
        let mut results: HashSet<_> = own.collect();
        let (code, mut signed) = (source.code(), HashSet::new());
        loop {
            if source.dialect == Dialect::Haskell && results.is_empty() {
                return Ok(if source.kind == SourceKind::FromGhc {
                    source.marked()
                } else {
                    source.text.to_string()
                });
            }
            let syntax = parse_module(code, file, source.dialect, &mut self.terms.symbols)?;
            let mut derivation = Derivation {
                spelling: Spelling::new(&self.compiler, module, code, &syntax),
                stages: Stages::new(self.world),
                session: self,
                source: &source,
                text: code,
                kept: Vec::new(),
                used: HashSet::new(),
                results: &results,
                to_sign: &signed | &results,
                has_bang_patterns: false,
            };
            let verdict =
                derivation.output(&syntax).and_then(|output| Ok((derivation.verify(&output)?, output)));
            let (lost, cause) = match verdict {
                Ok((Verdict::Retyped(changed), output)) => {
                    match changed
                        .into_iter()
                        .filter(|&global| !results.contains(&global) && signed.insert(global))
                        .count()
                    {
                        0 => return Ok(output),
                        _ => continue,
                    }
                }
                Ok((Verdict::Unread(lost, cause), _)) => (lost, cause),
                Err(Error::Input(cause)) => (Vec::new(), cause),
                Err(other) => return Err(other),
            };
            self.withhold_results(&mut results, &lost, cause)?;
        }
    }

    /// What `optimize` has chosen can be left out: the results that are known to be at fault, or else all.
    fn withhold_results(
        &mut self,
        results: &mut HashSet<ConstantId>,
        lost: &[ConstantId],
        cause: Diagnostic,
    ) -> Result<()> {
        let mut withheld: Vec<_> =
            results.iter().copied().filter(|each| !self.compiler.calculated.contains(each)).collect();
        if withheld.is_empty() || lost.iter().any(|each| self.compiler.calculated.contains(each)) {
            return cause.fail();
        }
        if withheld.iter().any(|each| lost.contains(each)) {
            withheld.retain(|each| lost.contains(each));
        }
        withheld.sort_unstable();
        for global in withheld {
            results.remove(&global);
            let title = format!(
                "`{}` is left as it is, since its result cannot be written here",
                self.name_of(global)
            );
            let warning =
                Diagnostic::new(title, self.replaced[&global].span).label(cause.details().title.clone());
            self.compiler.env.warnings.push(warning.hint("signatures on it and on its helpers may help"));
        }
        Ok(())
    }
}

impl Derivation<'_> {
    fn is_meta(&mut self, item: Item) -> bool {
        self.stages.is_meta(&mut self.session.compiler, &mut self.session.terms, item)
    }

    fn output(&mut self, syntax: &ast::Module) -> Result<String> {
        let (module, mut edits) = (self.spelling.module, Edits::new(self.source, self.text, syntax.braced));
        let info = &self.session.compiler.env[module];
        let written = std::iter::zip(&syntax.imports, &info.written_imports).filter(|each| each.1.is_some());
        let aliases: Vec<_> = written.map(|each| each.0.alias).collect();
        for (n, import) in info.imports.clone().into_iter().enumerate() {
            let alias = aliases.get(n).copied().flatten();
            let qualifier = alias.map_or(self.session.compiler.env[import].name, |alias| alias.symbol);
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
        // The file's own pragma may be in a conditional, unless it comes first.
        let allows_bangs = syntax.extensions.has("BangPatterns")
            && (!syntax.extensions.has("CPP") || self.text.trim_start().starts_with(BANG_PATTERNS));
        if self.has_bang_patterns && !allows_bangs {
            edits.insert_first(BANG_PATTERNS);
        }
        // A result may shadow a name or leave a helper unused, and that must not stop the build.
        if let Some(pragma) = syntax.extensions.fatal_warnings.filter(|_| !self.results.is_empty()) {
            let end = pragma.end as usize;
            edits.replace_part(end..end, " {-# OPTIONS_GHC -Wwarn #-}".into());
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
        let mut annotations: HashMap<_, _> =
            annotations.into_iter().map(|(expr, scheme)| (expr, self.scheme_text(&scheme))).collect();
        let (env, tree, terms) =
            (&self.session.compiler.env, &self.session.compiler.tree, &self.session.terms);
        // What settled the type of an overloaded string may have been unfolded away.
        if env.has_extension(env[self.spelling.module].file, "OverloadedStrings") {
            for (expr, kind) in tree.expressions(Node::Binding(binding)) {
                if matches!(kind, ExprKind::Literal(Literal::String(_))) {
                    annotations.insert(expr, format!("[{}]", self.spell(Item::Type(TypeName::CHAR))));
                }
            }
        }
        self.has_bang_patterns |= has_bang_pattern(tree, binding);
        let otherwise = env.prelude(terms, "otherwise", span)?;
        let is_in_scope = self.spelling.is_bare(env, terms, Item::Value(otherwise));
        let (spell, otherwise) =
            (&|global| self.spell(Item::Value(global)), is_in_scope.then_some("otherwise"));
        let text = Text {
            env,
            tree,
            symbols: &terms.symbols,
            spell,
            annotations: &annotations,
            otherwise,
            is_one_line,
            has_comprehensions: true,
        };
        Ok(text.definition(&spell(global), &tree[binding].clauses))
    }
}

fn has_bang_pattern(tree: &crate::tree::Tree, binding: crate::tree::BindingId) -> bool {
    tree.walk(Node::Binding(binding)).any(
        |node| matches!(node, Node::Pattern(pattern) if matches!(tree[pattern].kind, PatternKind::Bang(_))),
    )
}
