//! What the output needs and cannot import: helpers of `.ccp` modules, and the parts of algebras.

use super::{Derivation, has_bang_pattern};
use crate::diagnostic::Diagnostic;
use crate::environment::{Origin, TypeKind};
use crate::error::Result;
use crate::meta::Item;
use crate::print::prefix;
use crate::session::Session;
use crate::syntax::Dialect;
use crate::syntax::ast::Associativity;
use crate::types::TypeNames;
use hashbrown::HashSet;
use squiggol_vm::term::{Annotation, ConstantId, TypeName};

impl Derivation<'_> {
    /// Fills in the definitions that are kept, and gives those to copy.
    pub(super) fn find_what_stays(&mut self, has_header: bool) -> Result<Vec<Item>> {
        let (module, env) = (self.spelling.module, &self.session.compiler.env);
        let values = (0..env.globals.len() as u32).map(ConstantId).map(Item::Value);
        let types = (0..env.types.len() as u32).map(squiggol_vm::term::TypeName).map(Item::Type);
        // A type that is assumed to be imported has no place.
        let types = types.filter(|item| !matches!(*item, Item::Type(ty) if env[ty].span.is_none() && matches!(env[ty].kind, TypeKind::Abstract(_))));
        let own = values.chain(types).filter(|&item| env.item_module(item) == Some(module));
        let (mut exported, own): (Vec<_>, Vec<_>) = own.partition(|item| env.algebras.items.contains(item));
        // Other modules may use what this one does not.
        let is_library = has_header && self.session.terms.symbols.text(env[module].name) != "Main";
        exported.retain(|&item| is_library && env.exports(module, item));
        let mut instances: Vec<_> = env
            .instances
            .iter()
            .filter(|(_, instance)| instance.module == module)
            .map(|(&key, _)| key)
            .collect();
        instances.sort_unstable();
        self.kept = own.into_iter().filter(|&item| !self.is_meta(item)).collect();
        let (mut users, mut copies) = (Vec::new(), Vec::new());
        for key in instances {
            let Session { compiler, terms, .. } = &mut *self.session;
            if !self.stages.is_meta_instance(compiler, terms, key) && !compiler.env.instances[&key].is_derived
            {
                self.has_bang_patterns |= compiler.env.instances[&key]
                    .methods
                    .values()
                    .any(|&binding| has_bang_pattern(&compiler.tree, binding));
                users.push(compiler.instance_parts(terms, key).unwrap_or_default());
            }
        }
        users.extend(self.kept.iter().filter_map(|&item| {
            self.stages.parts(&mut self.session.compiler, &mut self.session.terms, item)
        }));
        users.extend([exported, self.mentioned_by_unread()]);
        let (mut pending, mut seen): (Vec<_>, _) =
            (users.into_iter().flatten().rev().collect(), HashSet::new());
        while let Some(item) = pending.pop() {
            let (env, terms) = (&self.session.compiler.env, &self.session.terms);
            // The private parts of the Prelude are behind syntax, and types are reached when they are printed.
            let is_standard = env.item_module(item).is_some_and(|module| env.is_haskell_library(module));
            if !seen.insert(item) || is_standard || self.spelling.can_reach(env, item) {
                continue;
            }
            let is_ours =
                env.algebras.items.contains(&item) || env.origin(env.item_module(item)) == Origin::Library;
            let global = match item {
                Item::Type(ty) if is_ours => {
                    let members = env[ty].members.iter().copied().map(Item::Value);
                    members.chain([item]).for_each(|each| self.spelling.add_copy(env, terms, each));
                    copies.push(item);
                    continue;
                }
                Item::Type(_) => continue,
                Item::Value(global) => global,
            };
            if let Some(constructor) = env.constructor(global).filter(|_| is_ours) {
                pending.push(Item::Type(constructor.ty));
                continue;
            }
            if !env.is_function(global) {
                let (name, home) = (
                    terms.symbols.text(env[global].name),
                    env[global].module.map_or("", |home| terms.symbols.text(env[home].name)),
                );
                return Diagnostic::new(
                    format!("the output needs `{name}`, which it cannot import"),
                    env[global].span.unwrap_or_default(),
                )
                .label("unfolding or a rule has brought this into a result")
                .hint(format!("export it from `{home}`, and import that module"))
                .fail();
            }
            self.spelling.add_copy(env, terms, item);
            copies.push(item);
            pending.extend(
                self.stages
                    .parts(&mut self.session.compiler, &mut self.session.terms, item)
                    .into_iter()
                    .flatten()
                    .rev(),
            );
        }
        self.used = seen;
        Ok(copies)
    }

    /// What the unread parts may use of that which the output would otherwise lack.
    fn mentioned_by_unread(&mut self) -> Vec<Item> {
        let (env, symbols) = (&self.session.compiler.env, &self.session.terms.symbols);
        let module = &env[self.spelling.module];
        let mut names: Vec<_> = module.unread.words().collect();
        names.sort_unstable();
        let found = names
            .into_iter()
            .filter_map(|name| Some(module.scope.values.get(None, symbols.find(name)?)?.item));
        let is_from_meta = |&each: &ConstantId| {
            env[each]
                .module
                .is_some_and(|home| env[home].origin == Origin::User && env[home].dialect == Dialect::Meta)
        };
        let items: Vec<_> = found.filter(is_from_meta).map(Item::Value).collect();
        items.into_iter().filter(|&item| !self.is_meta(item)).collect()
    }

    pub(super) fn copy(&mut self, item: Item, is_one_line: bool) -> Result<String> {
        match item {
            Item::Value(global) => self.copy_function(global, is_one_line),
            Item::Type(ty) => Ok(self.copy_type(ty)),
        }
    }

    fn copy_type(&self, ty: TypeName) -> String {
        let (Session { compiler, terms, .. }, spell) = (&*self.session, |name| self.spell(Item::Type(name)));
        let (env, mut names) =
            (&compiler.env, TypeNames::new(&compiler.env, &compiler.typing.store, &terms.symbols).whole());
        names.spell = Some(&spell);
        let mut applied = |head: String, types: &[_]| {
            types.iter().fold(head, |text, &each| text + " " + &names.argument(each))
        };
        let left = applied(spell(ty), &env[ty].parameters);
        let constructor = |&each: &ConstantId| {
            Some(applied(prefix(&self.spell(Item::Value(each))), &env.constructor(each)?.fields))
        };
        let right: Vec<_> = env[ty].members.iter().filter_map(constructor).collect();
        let classes =
            ["Eq", "Ord", "Show"].into_iter().filter_map(|class| env.find_prelude_type(terms, class));
        let classes: Vec<_> = classes
            .filter(|&class| env.instances.get(&(class, ty)).is_some_and(|each| each.is_derived))
            .map(spell)
            .collect();
        let deriving =
            if classes.is_empty() { String::new() } else { format!(" deriving ({})", classes.join(", ")) };
        format!("data {left} = {}{deriving}", right.join(" | "))
    }

    fn copy_function(&mut self, global: ConstantId, is_one_line: bool) -> Result<String> {
        let Session { compiler, terms, replaced, .. } = &mut *self.session;
        let (original, span, fixity) = (
            compiler.definition(terms, global)?,
            compiler.env[global].span.unwrap_or_default(),
            compiler.env[global].fixity,
        );
        let Some(term) = replaced.get(&global).map(|replaced| replaced.term).or(original) else {
            return Ok(String::new());
        };
        let term = terms.at_types(term, Annotation::NONE)?;
        let fixity = fixity.map(|fixity| {
            let side = match fixity.associativity {
                Associativity::Left => "l",
                Associativity::Right => "r",
                Associativity::None => "",
            };
            format!(
                "infix{side} {} {}\n",
                fixity.precedence,
                crate::print::infix(&self.spell(Item::Value(global)))
            )
        });
        Ok(format!(
            "{}{}\n{}",
            fixity.unwrap_or_default(),
            self.signature(global),
            self.equations(global, term, span, is_one_line)?
        ))
    }
}
