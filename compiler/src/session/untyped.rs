//! Untyped terms, in which an unknown name is a constant: their normal forms, and matching.

use super::{Compiler, Session};
use crate::diagnostic::Diagnostic;
use crate::environment::{ModuleId, Source};
use crate::error::Result;
use crate::names::Resolver;
use crate::print::Shown;
use crate::quote::{Purpose, Quoter};
use crate::readback::Style;
use crate::syntax::{Dialect, parse_expression};
use crate::tree::Tree;
use crate::types::Typing;
use squiggol_vm::matcher::{Matcher, Pattern, Problem};
use squiggol_vm::term::TermId;
use std::sync::Arc;

/// The matches of a pattern against a term, which come one at a time.
pub struct Matches {
    matcher: Matcher,
    /// The pattern's variables, in the order they first occur.
    pub names: Vec<String>,
}

impl Session {
    fn untyped_scope(&mut self) -> Result<ModuleId> {
        if let Some(module) = self.untyped_scope {
            return Ok(module);
        }
        let module =
            self.load(Source { name: "<terms>".into(), text: "".into(), dialect: Dialect::Haskell })?;
        Ok(*self.untyped_scope.insert(module))
    }

    /// The normal form, and the names of its variables; a `_` has none.
    fn read_untyped(&mut self, source: Source, is_pattern: bool) -> Result<(TermId, Vec<Option<String>>)> {
        let module = self.untyped_scope()?;
        let Compiler { env, typing, .. } = &mut self.compiler;
        let (dialect, file, mut tree) = (source.dialect, env.add_source(source), Tree::default());
        let syntax = parse_expression(&env[file].text, file, dialect, &mut self.terms.symbols)?;
        let (expr, unknowns) = Resolver::new(env, &mut tree, typing, &mut self.terms, module).untyped(
            &syntax,
            is_pattern,
            &mut self.opaque,
        )?;
        let untyped = Typing::default();
        let mut quoter = Quoter::new(env, &tree, &untyped, &mut self.terms, Purpose::Untyped);
        quoter.unknowns = unknowns.into_iter().map(Some).collect();
        let (term, Quoter { holes, unknowns, .. }) = (quoter.expr(expr)?, quoter);
        if !holes.is_empty() {
            return Diagnostic::new("an untyped term cannot hold a splice", syntax.span)
                .hint("for application, put a space after `$`")
                .fail();
        }
        let names = unknowns
            .iter()
            .map(|local| local.map(|local| self.terms.symbols.text(tree[local].name).into()))
            .collect();
        let term = self
            .terms
            .normalise(term)
            .map_err(|limit| crate::error::Error::Limit(limit, Some(syntax.span)))?;
        // Nothing refers to the text any more.
        env.sources.pop();
        Ok((term, names))
    }

    pub fn untyped_term(&mut self, name: &str, text: &str) -> Result<TermId> {
        let source = Source { name: name.into(), text: text.to_string().into(), dialect: Dialect::Haskell };
        self.read_untyped(source, false).map(|(term, _)| term)
    }

    /// The text of the term's η-normal form.
    pub fn show_untyped(&mut self, term: TermId) -> Result<String> {
        let (module, term) = (self.untyped_scope()?, self.terms.eta_reduce(term)?);
        Ok(Shown { style: Style::Untyped, ..Shown::new(&self.compiler.env, module) }
            .text(&mut self.terms, term)?)
    }

    pub fn matches(&mut self, name: &str, pattern: &str, term: TermId) -> Result<Matches> {
        let source = Source { name: name.into(), text: pattern.to_string().into(), dialect: Dialect::Meta };
        let (pattern, names) = self.read_untyped(source, true)?;
        let problem = Problem { patterns: &[pattern], required: &vec![false; names.len()], universals: &[] };
        let pattern = Arc::new(Pattern::compile(&mut self.terms, problem)?);
        Ok(Matches { matcher: Matcher::new(&pattern, &[term]), names: names.into_iter().flatten().collect() })
    }

    /// A value for each name; `None` where any will do.
    pub fn next_match(&mut self, matches: &mut Matches) -> Result<Option<Vec<Option<TermId>>>> {
        Ok(matches
            .matcher
            .advance(&mut self.terms)?
            .then(|| matches.matcher.values()[..matches.names.len()].to_vec()))
    }
}
