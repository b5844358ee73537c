//! A host's terms as text, in which an unknown name is a constant: reading, showing and matching them.

use super::{Compiler, Session};
use crate::diagnostic::{Diagnostic, Span};
use crate::environment::{Environment, Source};
use crate::error::{Error, Result};
use crate::names::Resolver;
use crate::print::{Plain, Shown, Text};
use crate::quote::{Hole, Purpose, Quoter};
use crate::readback::{Reader, Style};
use crate::syntax::ast::Qualified;
use crate::syntax::{Dialect, parse_expression, parse_type};
use crate::tree::{ExprKind, Tree};
use crate::types::{Scheme, Typing};
use squiggol_vm::matcher::{Matcher, Pattern, Problem};
use squiggol_vm::symbol::Symbols;
use squiggol_vm::term::{ConstantId, TermId};
use std::sync::Arc;

/// The matches of a pattern against a term, which come one at a time.
pub struct Matches {
    pattern: Arc<Pattern>,
    matcher: Matcher,
    /// The pattern's variables, in the order they first occur.
    pub names: Arc<[String]>,
}

pub(super) type CompiledPattern = (Arc<Pattern>, Arc<[String]>);

impl Session {
    /// The term, and the names of its pattern variables; a `_` has none.
    fn read(
        &mut self,
        name: &str,
        text: &str,
        dialect: Dialect,
        purpose: Purpose,
    ) -> Result<(TermId, Vec<Option<String>>)> {
        let module = self.term_scope()?;
        let file = self.add_text(Source::new(name, text.to_string(), dialect))?;
        let Compiler { env, typing, .. } = &mut self.compiler;
        let (syntax, mut tree) =
            (parse_expression(text, file, dialect, &mut self.terms.symbols), Tree::default());
        let syntax = syntax.map_err(|error| match text.contains("[|") {
            true => error.hint("a term is code already, and needs no `[|` and `|]`"),
            false => error,
        })?;
        let (expr, unknowns) = Resolver::new(env, &mut tree, typing, &mut self.terms, module).untyped(
            &syntax,
            dialect == Dialect::Meta,
            &mut self.opaque,
        )?;
        let (untyped, binds_work) = (Typing::default(), self.terms.has_effects && purpose == Purpose::Host);
        let mut quoter = Quoter::new(env, &tree, &untyped, &mut self.terms, purpose);
        quoter.unknowns = unknowns.into_iter().map(Some).collect();
        quoter.binds_work = binds_work;
        let (term, Quoter { holes, unknowns, .. }) = (quoter.expr(expr), quoter);
        let scheme = |hole: &Hole| {
            let Hole::Typed(expr) = *hole else { return None };
            if let ExprKind::Annotated(_, scheme) = &tree[expr].kind { Some(scheme.clone()) } else { None }
        };
        let Some(schemes) = holes.iter().map(scheme).collect::<Option<Vec<_>>>() else {
            return Diagnostic::new("an untyped term cannot hold a splice", syntax.span)
                .hint("for application, put a space after `$`")
                .fail();
        };
        let names = unknowns
            .iter()
            .map(|local| local.map(|local| self.terms.symbols.text(tree[local].name).into()))
            .collect();
        let term = term.map_err(Error::from).and_then(|term| match purpose {
            Purpose::Host => self.with_types(term, &schemes),
            _ => Ok(self.terms.normalise(term)?),
        });
        let term = term.map_err(|error| match error {
            Error::Input(cause) => cause.at(syntax.span).into(),
            other => other.or_at(syntax.span),
        })?;
        // Nothing refers to the text any more.
        self.compiler.env.pop_source();
        Ok((term, names))
    }

    /// The term as a quote would hold it: with its sharing, and the types that can be inferred.
    pub fn read_term(&mut self, text: &str) -> Result<TermId> {
        self.read("<term>", text, Dialect::Haskell, Purpose::Host).map(|(term, _)| term)
    }

    /// The normal form of an untyped term, in normal order.
    pub fn reduce(&mut self, text: &str) -> Result<TermId> {
        self.read("<term>", text, Dialect::Haskell, Purpose::Untyped).map(|(term, _)| term)
    }

    /// It adds a source, for the caller to take away.
    pub(super) fn parsed_type(&mut self, name: String, text: &str) -> Result<Qualified> {
        let file = self.add_text(Source::new(name, text.to_string(), Dialect::Meta))?;
        Ok(parse_type(text, file, &mut self.terms.symbols)?)
    }

    pub(crate) fn read_type(&mut self, text: &str) -> Result<Arc<Scheme>> {
        if let Some(known) = self.scopes.types.get(text) {
            return Ok(known.clone());
        }
        let (module, syntax) = (self.term_scope()?, self.parsed_type("<type>".into(), text)?);
        let Compiler { env, tree, typing, .. } = &mut self.compiler;
        let scheme = Resolver::new(env, tree, typing, &mut self.terms, module).signature(&syntax)?;
        self.scopes.types.insert(text.into(), scheme.clone());
        Ok(scheme)
    }

    /// With a `let` for all shared work.
    pub fn show(&mut self, term: TermId) -> Result<String> {
        let (module, (term, ambiguous)) = (self.term_scope()?, self.ambiguous_leaves(term)?);
        let (env, mut tree) = (&self.compiler.env, Tree::default());
        let spell = |env: &Environment, symbols: &Symbols, global: ConstantId| match env[module]
            .scope
            .values
            .get(None, env[global].name)
        {
            Some(_) => env.exact_name(symbols, module, global),
            None => symbols.text(env[global].name).into(),
        };
        if ambiguous.is_empty()
            && let Some(plain) = Plain::of(env, &mut self.terms, term, Style::Program)?
        {
            return Ok(plain.text(&mut self.terms, |terms, global| spell(env, &terms.symbols, global))?);
        }
        let mut reader = Reader::new(env, &mut tree, &mut self.terms, Style::Program, Span::default());
        let (expr, hints) = (reader.expression(term)?, reader.hints);
        let annotations = &self.types_to_show(&tree, &hints, &ambiguous);
        let (env, symbols) = (&self.compiler.env, &self.terms.symbols);
        let spell = &|global| spell(env, symbols, global);
        let otherwise = Some("otherwise");
        let text = Text {
            env,
            tree: &tree,
            symbols,
            spell,
            annotations,
            otherwise,
            is_one_line: true,
            has_comprehensions: false,
        };
        Ok(text.expression(expr, &[]))
    }

    /// The text of the term's η-normal form, with no `let` that it does not have.
    pub fn show_plainly(&mut self, term: TermId) -> Result<String> {
        let (module, env, terms) = (self.term_scope()?, &self.compiler.env, &mut self.terms);
        let shown = Shown { style: Style::Untyped, ..Shown::new(env, module) };
        Ok(match Plain::of(env, terms, term, shown.style)?.filter(|plain| plain.is_eta_short) {
            Some(plain) => shown.plain_text(terms, plain)?,
            None => terms.eta_reduce(term).and_then(|short| shown.text(terms, short))?,
        })
    }

    pub fn matches(&mut self, text: &str, term: TermId) -> Result<Matches> {
        if !self.scopes.patterns.contains_key(text) {
            let (pattern, names) = self.read("<pattern>", text, Dialect::Meta, Purpose::Untyped)?;
            let problem =
                Problem { patterns: &[pattern], required: &vec![false; names.len()], universals: &[] };
            let pattern = Arc::new(Pattern::compile(&mut self.terms, problem)?);
            self.compiler.env.scope_bytes += 1024 + 32 * text.len();
            self.scopes.patterns.insert(text.into(), (pattern, names.into_iter().flatten().collect()));
        }
        let (pattern, names) = &self.scopes.patterns[text];
        Ok(Matches {
            pattern: pattern.clone(),
            matcher: Matcher::new(pattern, &[term]),
            names: names.clone(),
        })
    }

    /// A value for each name; `None` where any will do.
    pub fn next_match(&mut self, matches: &mut Matches) -> Result<Option<Vec<Option<TermId>>>> {
        if !matches.matcher.advance(&mut self.terms, &matches.pattern)? {
            return Ok(None);
        }
        let values = matches.matcher.values()[..matches.names.len()].iter();
        Ok(Some(
            values
                .map(|value| value.map(|term| self.terms.eta_head(term)).transpose())
                .collect::<std::result::Result<_, _>>()?,
        ))
    }
}
