//! Answers about what is in scope: the type of an expression, what a name is, and which names there are.

use super::{Compiler, Session};
use crate::dependencies;
use crate::diagnostic::{FileId, Span};
use crate::environment::{CODE, GlobalKind, ModuleId, Source};
use crate::error::Result;
use crate::names::Resolver;
use crate::print::prefix;
use crate::syntax::ast::{self, Declaration, DeclarationKind, Name};
use crate::syntax::{Dialect, is_operator, parse_expression, parse_module};
use crate::tree::{Binding, Clause, ExprKind, Group, PatternKind, Role, Target};
use crate::types::{Inference, Scheme, TypeNames};
use crate::walk::Node;
use squiggol_vm::term::{ConstantId, TypeName};
use std::sync::Arc;

/// No source declares `Code`, so none has its comment.
const ABOUT_CODE: &str =
    "The code of an expression of type a, as [| e |] makes it. It is equal modulo α, β and η.";

/// One meaning of a name.
pub struct Description {
    pub declaration: String,
    pub comment: String,
    /// `None` for what is built in.
    pub span: Option<Span>,
}

impl Session {
    /// The most general type. Nothing is defaulted that a signature could leave open.
    pub fn type_of(&mut self, text: &str) -> Result<String> {
        let (file, module) = self.question("<expression>", text)?;
        let Compiler { env, tree, typing, .. } = &mut self.compiler;
        let syntax = parse_expression(text, file, Dialect::Meta, &mut self.terms.symbols)?;
        let (expr, span) =
            (Resolver::new(env, tree, typing, &mut self.terms, module).expr(&syntax)?, syntax.span);
        if let ExprKind::Global(global) = tree[expr].kind
            && typing.globals.contains_key(&global)
        {
            return Ok(self.type_of_global(global));
        }
        dependencies::analyse(tree, Node::Expr(expr));
        // It is typed as `it _ = e`, which escapes the monomorphism restriction.
        let (it, ignored) =
            (tree.local(self.terms.anonymous, Role::Value, span), tree.pattern(PatternKind::Wildcard, span));
        let clauses = vec![Clause::plain(vec![ignored], expr, span)];
        let binding = tree.add_binding(Binding { target: Target::Local(it), clauses, span });
        let hidden = env.hide_instances(&self.active);
        let mut inference = Inference::new(env, tree, typing, &mut self.terms);
        (inference.is_lenient, inference.leaves_ambiguity) = (true, true);
        let group = Group { bindings: vec![binding], is_recursive: false };
        let inferred = inference.group(&group).and_then(|()| inference.finish());
        env.restore_instances(hidden);
        inferred?;
        let whole = Scheme::clone(&typing.locals[&it]);
        let body = typing.store.as_function(whole.body).map_or(whole.body, |(_, result)| result);
        Ok(self.scheme_text(&Scheme { body, ..whole }))
    }

    /// The type or class of that name, and then the value. It is an error if there is neither.
    pub fn describe(&mut self, name: &str) -> Result<Vec<Description>> {
        let name = name.trim().trim_matches('`');
        let is_bare_operator = is_operator(name)
            || name.rsplit_once('.').is_some_and(|(_, last)| is_operator(last) && !name.ends_with(')'));
        let text = if is_bare_operator { format!("({name})") } else { name.into() };
        let (file, module) = self.question("<name>", &text)?;
        let syntax = parse_expression(&text, file, Dialect::Meta, &mut self.terms.symbols)?;
        let (ast::ExprKind::Variable(name) | ast::ExprKind::Constructor(name)) = syntax.kind else {
            return crate::diagnostic::Diagnostic::new("this is no name", syntax.span)
                .hint("ask about one function, operator, constructor, type or class")
                .fail();
        };
        let Compiler { env, tree, typing, .. } = &mut self.compiler;
        let ty = env[module].scope.types.get(name.qualifier, name.symbol).map(|entry| entry.item);
        let value = match Resolver::new(env, tree, typing, &mut self.terms, module).expr(&syntax) {
            Ok(expr) => {
                if let ExprKind::Global(global) = tree[expr].kind {
                    Some(global)
                } else {
                    None
                }
            }
            Err(_) if ty.is_some() => None,
            Err(error) => return Err(error),
        };
        let ty = ty.map(|ty| self.describe_type(ty));
        Ok(ty.into_iter().chain(value.map(|value| self.describe_value(value))).collect())
    }

    /// The unqualified names of values, types and classes that an expression can use, in order.
    pub fn names(&mut self) -> Result<Vec<String>> {
        let (module, calc) = (self.term_scope()?, self.required_library_module("Calc")?);
        let env = &self.compiler.env;
        let (scope, exports) = (&env[module].scope, &env[calc].exports);
        let symbols = (scope.values.names(None).chain(scope.types.names(None)))
            .chain(exports.values.iter().map(|&each| env[each].name))
            .chain(exports.types.iter().map(|&each| env[each].name));
        let mut names: Vec<String> = symbols.map(|each| self.terms.symbols.text(each).into()).collect();
        names.sort_unstable();
        names.dedup();
        Ok(names)
    }

    /// The text as a source, and the scope to read it in.
    fn question(&mut self, name: &str, text: &str) -> Result<(FileId, ModuleId)> {
        let source = Source::new(name, text.to_string(), Dialect::Meta);
        let file = self.add_text(source)?;
        Ok((file, self.scope_for(file)?))
    }

    fn scheme_text(&self, scheme: &Scheme) -> String {
        let Compiler { env, typing, .. } = &self.compiler;
        TypeNames::new(env, &typing.store, &self.terms.symbols).whole().reserve(&[scheme.body]).scheme(scheme)
    }

    /// As its signature has it, synonyms and all, if it has one.
    fn type_of_global(&mut self, global: ConstantId) -> String {
        let (span, symbol) = (self.compiler.env[global].span, self.compiler.env[global].name);
        let syntax = self.syntax_around(span);
        let code = span.map(|span| self.compiler.env[span.file].code());
        let written =
            syntax.iter().flat_map(|syntax| &syntax.declarations).find_map(|each| match &each.kind {
                DeclarationKind::Signature(names, _) if names.iter().any(|name| name.symbol == symbol) => {
                    written_type(code?.get(each.span.range())?)
                }
                _ => None,
            });
        match written.filter(|text| !text.contains("--") && !text.contains("{-")) {
            Some(text) => text.split_whitespace().collect::<Vec<_>>().join(" "),
            None => self
                .compiler
                .typing
                .globals
                .get(&global)
                .map(|scheme| self.scheme_text(scheme))
                .unwrap_or_default(),
        }
    }

    fn syntax_around(&mut self, span: Option<Span>) -> Option<Arc<ast::Module>> {
        let file = span?.file;
        if self.scopes.described.as_ref().is_none_or(|last| last.0 != file) {
            let source = &self.compiler.env[file];
            let syntax = parse_module(source.code(), file, source.dialect, &mut self.terms.symbols).ok()?;
            self.scopes.described = Some((file, Arc::new(syntax)));
        }
        self.scopes.described.as_ref().map(|last| last.1.clone())
    }

    fn describe_type(&mut self, ty: TypeName) -> Description {
        let (span, name) = (self.compiler.env[ty].span, self.compiler.env[ty].name);
        let (syntax, env) = (self.syntax_around(span), &self.compiler.env);
        let declares_it = |each: &&Declaration| match &each.kind {
            DeclarationKind::Data(ast::Data { name: own, .. })
            | DeclarationKind::Synonym { name: own, .. }
            | DeclarationKind::Class { name: own, .. } => own.symbol == name,
            _ => false,
        };
        let Some(whole) = syntax.iter().flat_map(|syntax| &syntax.declarations).find(declares_it) else {
            let parameters: String =
                ('a'..='z').take(env[ty].parameters.len()).flat_map(|each| [' ', each]).collect();
            let members: Vec<_> = env[ty].members.iter().map(|&each| prefix(&self.name_of(each))).collect();
            let body = if members.is_empty() || span.is_some() {
                String::new()
            } else {
                format!(" = {}", members.join(" | "))
            };
            let declaration = format!("data {}{parameters}{body}", self.terms.symbols.text(name));
            return Description {
                declaration,
                comment: if ty == CODE { ABOUT_CODE } else { "" }.into(),
                span,
            };
        };
        let declaration = match &whole.kind {
            // Default methods are no part of what a class offers.
            DeclarationKind::Class { body, .. } if !body.is_empty() => {
                let head = env.text(Span { end: body[0].span.start, ..whole.span });
                let head = head.find(" where").map_or(head.trim_end(), |at| &head[..at + " where".len()]);
                let signatures =
                    body.iter().filter(|each| matches!(each.kind, DeclarationKind::Signature(..)));
                signatures.fold(head.to_string(), |text, each| text + "\n  " + env.text(each.span))
            }
            _ => env.text(whole.span).into(),
        };
        Description { declaration, comment: self.comment_above(whole.span), span }
    }

    fn describe_value(&mut self, global: ConstantId) -> Description {
        let declaration = format!("{} :: {}", prefix(&self.name_of(global)), self.type_of_global(global));
        let (span, symbol) = (self.compiler.env[global].span, self.compiler.env[global].name);
        let syntax = self.syntax_around(span);
        let top = syntax.iter().flat_map(|syntax| &syntax.declarations);
        let all: Vec<_> = top
            .flat_map(|each| match &each.kind {
                DeclarationKind::Class { body, .. } => &body[..],
                _ => std::slice::from_ref(each),
            })
            .collect();
        let is_it = |name: &Name| name.symbol == symbol;
        let signature = all.iter().find_map(|each| match &each.kind {
            DeclarationKind::Signature(names, _) if names.iter().any(is_it) => Some((each.span, names.len())),
            _ => None,
        });
        let is_around =
            |each: &&&Declaration| span.is_some_and(|span| each.span.range().contains(&span.range().start));
        let definition = all.iter().find(is_around).map(|each| each.span);
        let is_constructor = matches!(self.compiler.env[global].kind, GlobalKind::Constructor(_));
        // A comment above a signature of several names says less about one than a comment of its own.
        let places = match signature {
            Some((signature, 1)) => [Some(signature), definition],
            Some((signature, _)) => [definition, Some(signature)],
            None => [span.filter(|_| is_constructor), definition],
        };
        let comment =
            places.into_iter().flatten().map(|each| self.comment_above(each)).find(|each| !each.is_empty());
        Description { declaration, comment: comment.unwrap_or_default(), span }
    }

    fn comment_above(&self, span: Span) -> String {
        let code = self.compiler.env[span.file].code();
        let before = code.get(..span.range().start).unwrap_or_default();
        comment_at_end(before.rfind('\n').map_or("", |end| &before[..=end]))
    }
}

/// What follows the `::` of a signature.
pub(super) fn written_type(signature: &str) -> Option<&str> {
    let is_mark = |&(at, mark): &(usize, &str)| !is_operator(&signature[at + mark.len()..]);
    let (at, mark) =
        signature.match_indices("::").chain(signature.match_indices('∷')).filter(is_mark).min()?;
    Some(signature[at + mark.len()..].trim())
}

/// The comment that the last lines of the text are, without its dashes or braces.
fn comment_at_end(text: &str) -> String {
    let mut lines: Vec<_> = text.lines().map(|line| line.trim_start_matches('\u{feff}').trim()).collect();
    while lines.pop_if(|line| line.starts_with("{-#")).is_some() {}
    let first = match lines.last() {
        Some(last) if last.ends_with("-}") => {
            lines.iter().rposition(|line| line.contains("{-")).filter(|&at| lines[at].starts_with("{-"))
        }
        _ => Some(lines.iter().rposition(|line| !line.starts_with("--")).map_or(0, |code| code + 1)),
    };
    let plain = lines[first.unwrap_or(lines.len())..].iter().map(|line| {
        let line = line.strip_suffix("-}").unwrap_or(line);
        let Some(line) = line.strip_prefix("{-").or(line.strip_prefix("--")) else { return line.trim_end() };
        let line = line.trim_start_matches('-');
        ["| ", " | ", " "].iter().find_map(|mark| line.strip_prefix(mark)).unwrap_or(line).trim_end()
    });
    plain.collect::<Vec<_>>().join("\n").trim_matches('\n').into()
}
