//! What becomes of each top-level declaration: it stays, goes, or is replaced by its result.

use super::{Derivation, Edits, has_bang_pattern};
use crate::diagnostic::{Diagnostic, Span};
use crate::environment::Environment;
use crate::error::Result;
use crate::meta::Item;
use crate::names::is_algebra;
use crate::syntax::ast::{Data, Declaration, DeclarationKind, Name};
use crate::syntax::{Dialect, comment_lines};
use hashbrown::{HashMap, HashSet};
use squiggol_vm::symbol::Symbol;
use squiggol_vm::term::ConstantId;
use std::ops::Range;

/// The module's definitions, by what a declaration says of them.
struct Own {
    values: HashMap<Symbol, ConstantId>,
    /// Functions by where their first equation starts; for a pattern, its variables too.
    bindings: HashMap<u32, Vec<ConstantId>>,
    kept: HashSet<Item>,
    signed: HashSet<Symbol>,
}

impl Own {
    fn keeps(&self, name: Name) -> bool {
        self.values.get(&name.symbol).is_none_or(|&global| self.kept.contains(&Item::Value(global)))
    }
}

impl Derivation<'_> {
    fn own(&self, declarations: &[Declaration]) -> Own {
        let (env, tree) = (&self.session.compiler.env, &self.session.compiler.tree);
        let mut own = Own {
            values: HashMap::new(),
            bindings: HashMap::new(),
            kept: self.kept.iter().copied().collect(),
            signed: HashSet::new(),
        };
        for global in (0..env.globals.len() as u32).map(ConstantId).filter(|&global| {
            env[global].module == Some(self.spelling.module)
                && !env.algebras.items.contains(&Item::Value(global))
        }) {
            own.values.insert(env[global].name, global);
            env.binding(global)
                .into_iter()
                .for_each(|binding| own.bindings.entry(tree[binding].span.start).or_default().push(global));
        }
        for declaration in declarations {
            if let DeclarationKind::Signature(names, _) = &declaration.kind {
                own.signed.extend(names.iter().map(|name| name.symbol));
            }
        }
        own
    }

    /// Gives the place of the last declaration that stays.
    pub(super) fn edit_declarations(
        &mut self,
        declarations: &[Declaration],
        edits: &mut Edits,
    ) -> Result<Option<Range<usize>>> {
        let (own, mut last, mut done_until) = (self.own(declarations), None, 0);
        for Declaration { kind, span } in declarations {
            if span.start < done_until {
                continue;
            }
            let (mut span, env) = (*span, &self.session.compiler.env);
            let is_kept_type = |env: &Environment, name: &Name| {
                let module = &env[self.spelling.module];
                let found = module.scope.types.get(Some(module.name), name.symbol);
                found.is_some_and(|entry| own.kept.contains(&Item::Type(entry.item)))
            };
            let stays = match kind {
                DeclarationKind::Replacement(..) => false,
                DeclarationKind::Unread(_) | DeclarationKind::Default(_) => true,
                DeclarationKind::Primitive(name, ..) => own
                    .values
                    .get(&name.symbol)
                    .is_some_and(|&global| self.used.contains(&Item::Value(global))),
                DeclarationKind::Signature(names, _) | DeclarationKind::Fixity(_, names) => {
                    let stays = names.iter().any(|&name| own.keeps(name));
                    if stays {
                        self.keep_some(
                            &names
                                .iter()
                                .map(|&name| (self.with_brackets(name.span), own.keeps(name)))
                                .collect::<Vec<_>>(),
                            edits,
                        );
                    }
                    stays
                }
                DeclarationKind::Data(data) => {
                    let stays = is_kept_type(env, &data.name);
                    if stays {
                        self.drop_algebra(data, span, edits);
                    }
                    stays
                }
                DeclarationKind::Synonym { name, .. } | DeclarationKind::Class { name, .. } => {
                    is_kept_type(env, name)
                }
                DeclarationKind::Instance { class, .. } => {
                    let key = env
                        .instances
                        .iter()
                        .find(|(_, instance)| {
                            (instance.span.file, instance.span.start) == (span.file, class.span.start)
                        })
                        .map(|(&key, _)| key);
                    key.is_none_or(|key| {
                        !self.stages.is_meta_instance(
                            &mut self.session.compiler,
                            &mut self.session.terms,
                            key,
                        )
                    })
                }
                DeclarationKind::Equation(..) | DeclarationKind::PatternBinding(..) => {
                    self.edit_definition(&own, &mut span, edits)?
                }
            };
            done_until = span.end;
            if stays { last = Some(span.range()) } else { edits.remove(span.range()) }
        }
        Ok(last)
    }

    /// Takes `Algebra` out of the `deriving`, which goes too if that leaves it empty.
    fn drop_algebra(&self, data: &Data, whole: Span, edits: &mut Edits) {
        let stays = |&class: &Name| (class.span, !is_algebra(&self.session.terms.symbols, class));
        match &data.deriving.iter().map(stays).collect::<Vec<_>>()[..] {
            [(first, false), others @ ..] if others.iter().all(|other| !other.1) => {
                let keyword =
                    self.text[..first.start as usize].rfind("deriving").unwrap_or(first.start as usize);
                edits.replace_part(self.text[..keyword].trim_end().len()..whole.end as usize, String::new());
            }
            classes => self.keep_some(classes, edits),
        }
    }

    /// A name with the parentheses or backticks around it.
    fn with_brackets(&self, name: Span) -> Span {
        let (before, after) =
            (self.text[..name.start as usize].trim_end(), self.text[name.end as usize..].trim_start());
        if !before.ends_with(['(', '`']) || !after.starts_with([')', '`']) {
            return name;
        }
        Span { start: before.len() as u32 - 1, end: (self.text.len() - after.len()) as u32 + 1, ..name }
    }

    /// Widens the span to all the equations, and says whether they stay.
    fn edit_definition(&mut self, own: &Own, span: &mut Span, edits: &mut Edits) -> Result<bool> {
        let (Some(globals), compiler) = (own.bindings.get(&span.start), &self.session.compiler) else {
            return Ok(true);
        };
        let (global, name) = (globals[0], compiler.env[globals[0]].name);
        let Some(binding) = compiler.env.binding(global) else { return Ok(true) };
        *span = compiler.tree[binding].span;
        if !own.kept.contains(&Item::Value(global)) {
            if self.session.terms.symbols.text(name) == "main" {
                let warning = Diagnostic::new(
                    "`main` is left out of the output",
                    compiler.env[global].span.unwrap_or(*span),
                )
                .label("it uses the meta language, directly or through what it calls")
                .hint("give that part a name of its own, and replace it with `==>`");
                self.session.compiler.env.warnings.push(warning);
            }
            return Ok(false);
        }
        for &global in globals
            .iter()
            .filter(|&each| self.to_sign.contains(each) && !own.signed.contains(&compiler.env[*each].name))
        {
            edits.insert_before(&span.range(), &self.signature(global));
        }
        match self.session.replaced.get(&global).copied().filter(|_| self.results.contains(&global)) {
            Some(replaced) => {
                let is_one_line = !edits.stands_alone(&span.range());
                let equations = self.equations(global, replaced.term, replaced.span, is_one_line)?;
                // The comments of the old equations go above the new ones.
                let mut lines = comment_lines(&self.text[span.range()], self.source.dialect);
                lines.retain(|_| !is_one_line);
                lines.push(&equations);
                edits.replace(span.range(), &lines.join("\n"));
            }
            None => {
                self.has_bang_patterns |=
                    self.source.dialect == Dialect::Meta && has_bang_pattern(&compiler.tree, binding)
            }
        }
        Ok(true)
    }
}
