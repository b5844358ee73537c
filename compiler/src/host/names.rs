//! Names that mean one definition, whatever is in scope.
//!
//! A definition that its own name does not mean has its module before it. Users' modules may all be called `Main`, so
//! one that the scope does not tell apart has its key too, as in `Main'3.f`.

use crate::diagnostic::Diagnostic;
use crate::environment::{Environment, Module, ModuleId, Origin};
use crate::error::Result;
use crate::meta::Item;
use crate::session::Session;
use crate::syntax::is_constructor;
use squiggol_vm::symbol::{Symbol, Symbols};
use squiggol_vm::term::ConstantId;

impl Environment {
    pub fn exact_name(&self, symbols: &Symbols, scope: ModuleId, global: ConstantId) -> String {
        let (name, values) = (symbols.text(self[global].name), &self[scope].scope.values);
        let Some(home) = self[global].module.filter(|_| !values.means(None, self[global].name, global))
        else {
            return name.into();
        };
        let home = &self
            [if self[home].origin == Origin::User { home } else { self.public_home(global).unwrap_or(home) }];
        match home.origin != Origin::User || values.means(Some(home.name), self[global].name, global) {
            true => format!("{}.{name}", symbols.text(home.name)),
            false => format!("{}'{}.{name}", symbols.text(home.name), home.key.0),
        }
    }
}

impl Session {
    /// What a name that may be qualified means.
    pub(super) fn meaning_of(&mut self, scope: ModuleId, text: &str) -> Result<Option<ConstantId>> {
        let mut start = 0;
        while text[start..].starts_with(char::is_uppercase)
            && let Some(dot) = text[start..].find('.').filter(|dot| start + dot + 1 < text.len())
        {
            start += dot + 1;
        }
        let name = self.terms.symbols.intern(&text[start..]);
        let qualifier = (start > 0).then(|| self.terms.symbols.intern(&text[..start - 1]));
        let env = &self.compiler.env;
        match env[scope].scope.values.get(qualifier, name) {
            Some(entry) if entry.rival.is_some() => Diagnostic::unplaced(format!("`{text}` is ambiguous"))
                .hint("put its module's name and a dot before it")
                .fail(),
            Some(entry) => Ok(Some(entry.item)),
            None if start > 0 => self.defined_in(&text[..start - 1], name),
            None if is_constructor(text) => Ok((0..ConstantId::IF.0)
                .map(ConstantId)
                .find(|&each| env[each].name == name && env[each].module.is_none())),
            None => Ok(None),
        }
    }

    /// What a module of the library, or one with a key, defines or exports, whoever has imported it.
    fn defined_in(&mut self, qualifier: &str, name: Symbol) -> Result<Option<ConstantId>> {
        let library = self.library_module(qualifier)?;
        let key = qualifier.rsplit_once('\'').and_then(|(_, key)| key.parse().ok());
        let env = &self.compiler.env;
        let is_it = |id: ModuleId, module: &Module| {
            Some(id) == library || module.origin == Origin::User && Some(module.key.0) == key
        };
        let modules = (0..).map(ModuleId).zip(&env.modules).filter(|&(id, module)| is_it(id, module));
        let own = modules.flat_map(|(_, module)| {
            module.values.clone().map(ConstantId).chain(module.exports.values.iter().copied())
        });
        let generated = env.algebras.items.iter().filter_map(|&item| match item {
            Item::Value(global) => env[global].module.filter(|&home| is_it(home, &env[home])).map(|_| global),
            Item::Type(_) => None,
        });
        match own.chain(generated).find(|&global| env[global].name == name) {
            None if key.is_some() => Diagnostic::unplaced(format!(
                "`{qualifier}.{}` is no longer defined",
                self.terms.symbols.text(name)
            ))
            .hint("keep the term, and not only its tree, while its module is unloaded")
            .fail(),
            found => Ok(found),
        }
    }
}
