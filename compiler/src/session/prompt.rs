//! Reads what is typed at a prompt: tells expressions from declarations, and joins the parts of a definition that
//! come one at a time.

use super::Session;
use super::describe::written_type;
use super::extend::typed;
use crate::diagnostic::{Diagnostic, FileId};
use crate::error::{Error, Result};
use crate::print::{infix, prefix};
use crate::syntax::ast::{self, Associativity, Declaration, DeclarationKind, Pattern, PatternKind};
use crate::syntax::{Dialect, parse_expression, parse_module};
use std::collections::BTreeMap;

/// What earlier inputs have left for later ones. It is all text, so it outlives a session.
#[derive(Clone, Debug, Default)]
pub struct Prompt {
    /// Signatures and fixities that wait for a definition, by its name.
    waiting: BTreeMap<(String, Attribute), String>,
    /// For the next input, if that is a definition.
    comment: String,
    /// The last input, if it defined one function. The next may add equations.
    open: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
enum Attribute {
    Fixity,
    Signature,
}

/// What an input to a prompt was.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum Entry {
    /// An expression, for the caller to evaluate.
    Expression,
    /// Imports and definitions, which are now in scope; or only comments.
    Declarations,
    /// More equations for the function of this name, which the input before it defined.
    Equations(String),
    /// Signatures or fixities, which are kept until these names are defined.
    Signatures(Vec<String>),
    /// Declarations with `==>`s, whose results are now in force. This is the text of each new definition.
    Replacements(Vec<String>),
}

impl Session {
    /// If the input is refused, all stays as it was.
    pub fn enter(&mut self, prompt: &mut Prompt, text: &str) -> Result<Entry> {
        let file = self.add_text(typed(text))?;
        let as_expression = parse_expression(text, file, Dialect::Meta, &mut self.terms.symbols);
        // `let x = 1`, with no `in`, is a habit from GHCi.
        let unlet =
            text.trim_start().strip_prefix("let").filter(|rest| rest.starts_with(char::is_whitespace));
        let text = unindented(&if unlet.is_some() { text.replacen("let", "   ", 1) } else { text.into() });
        let syntax = match (self.parse_typed(&text), as_expression) {
            (Ok(syntax), Err(_)) => syntax,
            (Ok(syntax), Ok(expr)) if self.is_signature(&expr, file)? => syntax,
            (syntax, Ok(_)) => {
                // `x :: Int` shows `x`, and may yet be the signature of a new `x` in the next input.
                prompt.comment = if syntax.is_ok() { text + "\n" } else { String::new() };
                prompt.open = None;
                return Ok(Entry::Expression);
            }
            (Err(declaration), Err(expression)) => {
                return self.likelier(declaration, expression).fail();
            }
        };
        if let Some(header) = &syntax.header {
            return Diagnostic::new("a prompt takes no module header", header.span)
                .hint("leave it out, or load the module from a file")
                .fail();
        }
        if syntax.imports.is_empty() && syntax.declarations.is_empty() {
            prompt.comment =
                if text.trim().is_empty() { String::new() } else { format!("{}{text}\n", prompt.comment) };
            return Ok(Entry::Declarations);
        }
        let mut next = prompt.clone();
        let entry = self.enter_declarations(&mut next, text, &syntax)?;
        *prompt = next;
        Ok(entry)
    }

    /// Of the errors of the two readings, that of the one which was meant: the one that got further.
    fn likelier(&self, declaration: Diagnostic, expression: Diagnostic) -> Diagnostic {
        let rest = |error: &Diagnostic| {
            let span = error.details().span.unwrap_or_default();
            self.source(span.file).text.get(span.range().start..).unwrap_or_default().trim_end()
        };
        let is_unfinished_definition = ["=", "|", "==>", "⇒"].contains(&rest(&expression));
        if is_unfinished_definition || rest(&declaration).len() < rest(&expression).len() {
            declaration
        } else {
            expression
        }
    }

    fn parse_typed(&mut self, text: &str) -> crate::diagnostic::Result<ast::Module> {
        let file = self.compiler.env.add_source(typed(text));
        let syntax = parse_module(text, file, Dialect::Meta, &mut self.terms.symbols)?;
        let fault = syntax.faults().next().cloned();
        fault.map_or(Ok(syntax), Err)
    }

    /// `f :: T` is an expression too, but of no use as one if `f` is unknown or is a function.
    fn is_signature(&mut self, expr: &ast::Expr, file: FileId) -> Result<bool> {
        let ast::ExprKind::Annotated(inner, qualified) = &expr.kind else { return Ok(false) };
        let ast::ExprKind::Variable(name) = inner.kind else { return Ok(false) };
        let scope = self.scope_for(file)?;
        let is_unknown = self.compiler.env[scope].scope.values.get(None, name.symbol).is_none();
        Ok(is_unknown || self.terms.symbols.text(qualified.ty.head.symbol) == "->")
    }

    fn enter_declarations(
        &mut self,
        prompt: &mut Prompt,
        text: String,
        syntax: &ast::Module,
    ) -> Result<Entry> {
        let (open, comment) = (prompt.open.take(), std::mem::take(&mut prompt.comment));
        let attributes = self.attributes(syntax);
        let is_attribute = |each: &Declaration| {
            matches!(each.kind, DeclarationKind::Signature(..) | DeclarationKind::Fixity(..))
        };
        if syntax.imports.is_empty() && syntax.declarations.iter().all(is_attribute) {
            let mut names = Vec::new();
            for ((name, attribute), declaration) in attributes {
                if attribute == Attribute::Signature {
                    self.require_type_of_signature(&name, &declaration)?;
                }
                let comment = only_comments(&comment);
                prompt.waiting.insert((name.clone(), attribute), format!("{comment}{declaration}"));
                names.push(name);
            }
            names.dedup();
            return Ok(Entry::Signatures(names));
        }

        let function = self.sole_function(syntax);
        if let (Some(open), Some(name)) = (open, &function)
            && attributes.is_empty()
            && self.parse_typed(&open).is_ok_and(|earlier| self.continues(&earlier, syntax))
        {
            let whole = format!("{open}\n{text}");
            self.declare_typed(&whole)?;
            prompt.open = Some(whole);
            return Ok(Entry::Equations(name.clone()));
        }

        let defined: Vec<_> = syntax
            .declarations
            .iter()
            .filter_map(equation)
            .map(|each| self.terms.symbols.text(each.0.symbol).to_string())
            .collect();
        let mut known: BTreeMap<_, _> =
            self.parse_typed(&comment).map(|shown| self.attributes(&shown)).unwrap_or_default();
        known.retain(|key, _| defined.contains(&key.0));
        known.extend(prompt.waiting.extract_if(.., |key, _| defined.contains(&key.0)));
        known.retain(|key, _| !attributes.contains_key(key));
        let has_signature = known.keys().chain(attributes.keys()).any(|key| key.1 == Attribute::Signature);
        let known: String = known.into_values().map(|each| each + "\n").collect();
        // Imports must come first.
        let whole = match syntax.imports.is_empty() {
            true => format!("{known}{}{text}", only_comments(&comment)),
            false => format!("{text}\n{known}"),
        };
        if !has_signature && self.declare_general_value(&whole, syntax)? {
            return Ok(Entry::Declarations);
        }
        let results = self.declare_typed(&whole)?;
        prompt.open = function.map(|_| whole);
        Ok(if results.is_empty() { Entry::Declarations } else { Entry::Replacements(results) })
    }

    /// A fault in a signature is best shown at once.
    fn require_type_of_signature(&mut self, name: &str, signature: &str) -> Result<()> {
        let name = prefix(name);
        let text = format!("{signature}\n{name} = {name}");
        let imports = self.imports_for_qualifiers(&text);
        self.extend(&format!("{imports}{text}"), &imports).map(|module| self.unload(module))
    }

    /// Defines `n = 5` at every type of number, since the uses that would settle its type are still to come. False if
    /// the input is no such value.
    fn declare_general_value(&mut self, whole: &str, syntax: &ast::Module) -> Result<bool> {
        let [only] = &syntax.declarations[..] else { return Ok(false) };
        let Some((name, [], ast::Rhs { bodies, locals })) = equation(only) else { return Ok(false) };
        let (body, name) = (
            self.compiler.env.text(bodies[0].body.span).to_string(),
            prefix(self.terms.symbols.text(name.symbol)),
        );
        if !locals.is_empty() || !bodies[0].guards.is_empty() {
            return Ok(false);
        }
        let warnings = self.compiler.env.warnings.len();
        let ty = self.type_of(&body);
        self.compiler.env.warnings.truncate(warnings);
        let declared = ty.and_then(|ty| match ty.contains("=>") {
            true => self.declare_typed(&format!("{whole}\n{name} :: {ty}")).map(|_| true),
            false => Ok(false),
        });
        // The plain definition will have the error, if there is one, without a line that nobody typed.
        declared.or_else(|error| if let Error::Input(_) = error { Ok(false) } else { Err(error) })
    }

    /// Loads the declarations, runs the `==>`s among them, and gives the results of those.
    fn declare_typed(&mut self, text: &str) -> Result<Vec<String>> {
        let text = self.imports_for_qualifiers(text) + text;
        let syntax = self.parse_typed(&text)?;
        let (mut rest, mut replacements) = (text.clone(), Vec::new());
        for Declaration { kind, span } in &syntax.declarations {
            if let DeclarationKind::Replacement(name, calculation) = kind {
                let blank: String =
                    text[span.range()].bytes().map(|each| if each == b'\n' { '\n' } else { ' ' }).collect();
                rest.replace_range(span.range(), &blank);
                replacements.push((*name, calculation, *span));
            }
        }
        let imports = &text[..syntax.imports.last().map_or(0, |last| last.span.range().end)];
        let (module, before) =
            (self.extend(&rest, imports)?, (self.world, self.replaced.clone(), self.calculated.clone()));
        let results = self.calculate(module).and_then(|()| {
            replacements
                .iter()
                .map(|&(name, calculation, span)| self.replace_in_scope(name, calculation, span))
                .collect()
        });
        results.inspect_err(|_| {
            (self.world, self.replaced, self.calculated) = before;
            self.unload(module);
        })
    }

    /// The signatures and fixities, each as a declaration for one name.
    fn attributes(&self, syntax: &ast::Module) -> BTreeMap<(String, Attribute), String> {
        let mut all = BTreeMap::new();
        for Declaration { kind, span } in &syntax.declarations {
            let (DeclarationKind::Signature(names, _) | DeclarationKind::Fixity(_, names)) = kind else {
                continue;
            };
            for name in names.iter().map(|name| self.terms.symbols.text(name.symbol)) {
                let (attribute, text) = if let DeclarationKind::Fixity(fixity, _) = kind {
                    let keyword = match fixity.associativity {
                        Associativity::Left => "infixl",
                        Associativity::Right => "infixr",
                        Associativity::None => "infix",
                    };
                    (Attribute::Fixity, format!("{keyword} {} {}", fixity.precedence, infix(name)))
                } else {
                    let ty = written_type(self.compiler.env.text(*span)).unwrap_or_default();
                    (Attribute::Signature, format!("{} :: {ty}", prefix(name)))
                };
                all.insert((name.into(), attribute), text);
            }
        }
        all
    }

    /// The name, if all that is declared is one function.
    fn sole_function(&self, syntax: &ast::Module) -> Option<String> {
        let (name, [_, ..], _) = equation(syntax.declarations.last()?)? else { return None };
        let is_own = |each: &Declaration| match &each.kind {
            DeclarationKind::Equation(other, ..) => other.symbol == name.symbol,
            kind => matches!(kind, DeclarationKind::Signature(..) | DeclarationKind::Fixity(..)),
        };
        (syntax.imports.is_empty() && syntax.declarations.iter().all(is_own))
            .then(|| self.terms.symbols.text(name.symbol).into())
    }

    /// Whether the later equations are for cases that the earlier ones leave open. If not, they start anew.
    fn continues(&self, earlier: &ast::Module, later: &ast::Module) -> bool {
        let Some((name, patterns, rhs)) = later.declarations.iter().find_map(equation) else { return false };
        let guards = |rhs: &ast::Rhs| {
            let last = rhs.bodies.last().map_or(&[][..], |body| &body.guards);
            let text = |guard: &ast::Statement| match guard {
                ast::Statement::Expr(expr) | ast::Statement::Bind(_, expr) => {
                    self.compiler.env.text(expr.span)
                }
                ast::Statement::Let(_) => "True",
            };
            last.iter().map(text).filter(|guard| !["otherwise", "True"].contains(guard)).collect::<Vec<_>>()
        };
        earlier.declarations.iter().filter_map(equation).all(|(old_name, old_patterns, old_rhs)| {
            let is_covered = self.all_cover(old_patterns, patterns)
                && (guards(old_rhs).is_empty() || guards(old_rhs) == guards(rhs));
            old_name.symbol == name.symbol && old_patterns.len() == patterns.len() && !is_covered
        })
    }

    fn all_cover(&self, earlier: &[Pattern], later: &[Pattern]) -> bool {
        std::iter::zip(earlier, later).all(|(earlier, later)| crate::deeper(|| self.covers(earlier, later)))
    }

    /// Whether the earlier pattern plainly matches all that the later one does.
    fn covers(&self, earlier: &Pattern, later: &Pattern) -> bool {
        use PatternKind::{As, Bang, Chain, Constructor, Lazy, List, Tuple, Variable, Wildcard};
        match (&earlier.kind, &later.kind) {
            (Variable(_) | Wildcard | Lazy(_), _) => true,
            (As(_, inner) | Bang(inner), _) => self.covers(inner, later),
            (_, As(_, inner) | Bang(inner)) => self.covers(earlier, inner),
            (Tuple(old), Variable(_) | Wildcard) => {
                old.iter().all(|each| crate::deeper(|| self.covers(each, later)))
            }
            (Tuple(old), Tuple(new)) | (List(old), List(new)) => {
                old.len() == new.len() && self.all_cover(old, new)
            }
            (Constructor(old_name, old), Constructor(name, new)) => {
                old_name.symbol == name.symbol && self.all_cover(old, new)
            }
            (Chain(old_first, old), Chain(first, new)) => {
                old.len() == new.len()
                    && self.covers(old_first, first)
                    && std::iter::zip(old, new)
                        .all(|(old, new)| old.0.symbol == new.0.symbol && self.covers(&old.1, &new.1))
            }
            _ => {
                let [old, new] =
                    [earlier, later].map(|each| self.compiler.env.text(each.span).split_whitespace());
                old.eq(new)
            }
        }
    }
}

fn equation(declaration: &Declaration) -> Option<(ast::Name, &[Pattern], &ast::Rhs)> {
    if let DeclarationKind::Equation(name, patterns, rhs) = &declaration.kind {
        Some((*name, patterns, rhs))
    } else {
        None
    }
}

fn only_comments(text: &str) -> &str {
    if text.starts_with("--") || text.starts_with("{-") { text } else { "" }
}

/// Without the indentation that all its lines share, so that it lines up with other inputs.
fn unindented(text: &str) -> String {
    let lines = || text.lines().skip_while(|line| line.trim().is_empty());
    let indentation = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let shared = lines().filter(|line| !line.trim().is_empty()).map(indentation).min().unwrap_or(0);
    lines().map(|line| &line[shared.min(indentation(line))..]).collect::<Vec<_>>().join("\n")
}
