//! Adds to what is loaded, as a prompt does: definitions that see all of it, and `==>`s of its functions.

use super::{Compiler, Session, Setting};
use crate::dependencies;
use crate::diagnostic::{Diagnostic, Span};
use crate::environment::{Module, ModuleId, Origin, Replacement, Source, SourceKind};
use crate::error::{Error, Result};
use crate::names::{Exports, Resolver, Scope};
use crate::print::{Shown, Text};
use crate::readback::{Reader, Style};
use crate::syntax::ast::{self, Name};
use crate::syntax::{Dialect, parse_module};
use crate::tree::{ExprKind, Tree};
use crate::types::Inference;
use crate::walk::Node;
use hashbrown::HashMap;

/// The name of every source that was typed.
const PROMPT: &str = "<prompt>";

pub(super) fn typed(text: &str) -> Source {
    Source::new(PROMPT, text.to_string(), Dialect::Meta).of_kind(SourceKind::Typed)
}

impl Session {
    /// Loads a module on top of those in force. Its names hide theirs, and what they mean to one another stays.
    /// `imports` is the part of the text that has its imports.
    pub(super) fn extend(&mut self, text: &str, imports: &str) -> Result<ModuleId> {
        let env = &self.compiler.env;
        let (hosts, loaded): (Vec<_>, Vec<_>) = self.active.iter().partition(|&&each| env[each].is_host);
        let is_typed = |&each: &ModuleId| env[env[each].file].name == PROMPT;
        let files = loaded.iter().copied().filter(|each| !is_typed(each)).collect();
        // A typed module has in scope all that came before it.
        let view = self.view_of(loaded[loaded.iter().rposition(is_typed).unwrap_or(0)..].to_vec());
        let loaded = self.imported(imports, hosts.clone(), files).and_then(|known| {
            let mut setting = Setting { hosts: [hosts, vec![view]].concat(), known, ..Setting::default() };
            self.load_module(typed(text), Origin::User, &mut setting)
        });
        self.active.extend(loaded.as_ref().ok());
        // This also lets go of all that only a refused text needed.
        self.unload(view);
        loaded.map_err(|error| match error {
            // The usual hint is to remove one, which a prompt cannot do.
            Error::Input(cause) if cause.details().title.contains("has two instances") => {
                cause.hint("to change an instance, declare its type again").into()
            }
            other => other,
        })
    }

    /// They are loaded apart from the text that imports them, so that they do not see the prompt's names.
    fn imported(
        &mut self,
        imports: &str,
        hosts: Vec<ModuleId>,
        known: Vec<ModuleId>,
    ) -> Result<Vec<ModuleId>> {
        if imports.is_empty() {
            return Ok(Vec::new());
        }
        let module = self.load_module(
            typed(imports),
            Origin::User,
            &mut Setting { hosts, known, ..Setting::default() },
        )?;
        Ok(self.compiler.env[module].imports.clone())
    }

    /// A module with no text, which exports every unqualified name that these have in scope.
    pub(crate) fn view_of(&mut self, modules: Vec<ModuleId>) -> ModuleId {
        let (env, mut scope) = (&mut self.compiler.env, Scope::default());
        modules.iter().for_each(|&module| scope.overlay(&env[module].scope));
        // Every module imports the Prelude anyway, and a definition is meant before an import that it clashes with.
        let is_added = |module| env.origin(module) != Origin::Prelude;
        let values = scope.values.names(None).filter_map(|name| scope.values.get(None, name));
        let types = scope.types.names(None).filter_map(|name| scope.types.get(None, name));
        let exports = Exports {
            values: values
                .map(|each| each.rival.unwrap_or(each.item))
                .filter(|&each| is_added(env[each].module))
                .collect(),
            types: types
                .map(|each| each.rival.unwrap_or(each.item))
                .filter(|&each| is_added(env[each].module))
                .collect(),
        };
        let (name, file) = (self.terms.symbols.intern("Main"), env.add_source(typed("")));
        env.add_module(Module {
            exports,
            imports: modules,
            ..Module::new(name, file, Origin::User, Dialect::Meta)
        })
    }

    /// The imports, a line each, that give the text's qualified names the meaning that they have so far.
    pub(super) fn imports_for_qualifiers(&mut self, text: &str) -> String {
        let words = text.split(|each: char| !each.is_alphanumeric() && !"_'.".contains(each));
        let qualified: Vec<_> =
            words.filter(|word| word.starts_with(char::is_uppercase) && word.contains('.')).collect();
        let (env, mut lines) = (&self.compiler.env, String::new());
        for file in self.active.iter().map(|&module| env[module].file).filter(|_| !qualified.is_empty()) {
            let Ok(syntax) = parse_module(env[file].code(), file, env[file].dialect, &mut self.terms.symbols)
            else {
                continue;
            };
            for import in &syntax.imports {
                let [module, alias] = [import.module, import.alias.unwrap_or(import.module)]
                    .map(|each| self.terms.symbols.text(each.symbol));
                let line = format!("import qualified {module} as {alias}\n");
                let is_used = qualified
                    .iter()
                    .any(|word| word.strip_prefix(alias).is_some_and(|rest| rest.starts_with('.')));
                // Any import of the Prelude would take the place of the implicit one.
                if is_used && !["Prelude", "Calc"].contains(&module) && !lines.contains(&line) {
                    lines += &line;
                }
            }
        }
        lines
    }

    /// Runs `name ==> calculation` on a function of any user's module, and gives its new equations.
    pub(super) fn replace_in_scope(
        &mut self,
        name: Name,
        calculation: &ast::Expr,
        span: Span,
    ) -> Result<String> {
        let scope = self.scope_for(span.file)?;
        let Compiler { env, tree, typing, .. } = &mut self.compiler;
        let mut resolver = Resolver::new(env, tree, typing, &mut self.terms, scope);
        let mention = resolver.expr(&ast::Expr { kind: ast::ExprKind::Variable(name), span: name.span })?;
        let calculation = resolver.expr(calculation)?;
        let target = match tree[mention].kind {
            ExprKind::Global(target)
                if env.binding(target).is_some() && env.origin(env[target].module) == Origin::User =>
            {
                target
            }
            _ => {
                return Diagnostic::new(
                    format!("`{}` is no function of yours", env.text(name.span)),
                    name.span,
                )
                .hint("`==>` replaces a definition by equations, in a loaded file or at the prompt")
                .fail();
            }
        };
        dependencies::analyse(tree, Node::Expr(calculation));
        let mut replacement = Replacement { target, calculation, takes_definition: false, span };
        let hidden = env.hide_instances(&self.active);
        let mut inference = Inference::new(env, tree, typing, &mut self.terms);
        let checked = inference.replacement(&replacement).and_then(|kind| inference.finish().map(|()| kind));
        env.restore_instances(hidden);
        replacement.takes_definition = checked?;

        env[scope].replacements = vec![replacement];
        let calculated = self.calculate(scope);
        self.calculated.remove(&scope);
        calculated?;

        let (env, mut tree, term) = (&self.compiler.env, Tree::default(), self.replaced[&target].term);
        let clauses = Reader::new(env, &mut tree, &mut self.terms, Style::Program, span).definition(term)?;
        let text = Text {
            env,
            tree: &tree,
            symbols: &self.terms.symbols,
            spell: &|global| Shown::new(env, scope).spell(&self.terms, global),
            annotations: &HashMap::new(),
            otherwise: Some("otherwise"),
            is_one_line: false,
            has_comprehensions: true,
        };
        Ok(text.definition(&self.name_of(target), &clauses))
    }
}
