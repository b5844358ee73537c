//! Checks a module's declarations: resolves their names, infers their types, and sets aside those that fail.

use super::infer::Part;
use super::{Compiler, Session};
use crate::dependencies;
use crate::diagnostic::{Diagnostic, Span};
use crate::environment::{CODE, ModuleId, SourceKind};
use crate::error::Result;
use crate::names::{Declared, Resolver};
use crate::syntax::{Dialect, ast, has_meta_forms, words};
use crate::types;
use crate::walk::Node;
use hashbrown::{HashMap, HashSet};
use squiggol_vm::term::ConstantId;

impl Session {
    /// `is_new` is false when it moves to another session.
    pub(super) fn check_module(
        &mut self,
        module: ModuleId,
        syntax: &ast::Module,
        is_new: bool,
    ) -> Result<()> {
        let env = &mut self.compiler.env;
        if let Some(veto) = &syntax.veto {
            env[module].unread.is_beyond_subset |= veto.details().is_beyond_subset;
            return veto.clone().fail();
        }
        let (file, source) = (env[module].file, &env[env[module].file]);
        if source.kind == SourceKind::Literate && source.code().trim().is_empty() {
            let end = source.text.lines().next().unwrap_or_default().len() as u32;
            return Diagnostic::new("this literate file has no code", Span { file, start: 0, end })
                .label("every line is prose")
                .hint(
                    "start each line of code with `> `; or, if it is all code, rename the file to end in .hs",
                )
                .fail();
        }
        // A host whose rules import a module has meant to supply it.
        let needs_its_imports = !env.may_pass_through(module)
            || env[module].dialect == Dialect::Meta
                && !env[env[module].file].is_named_for_ghc()
                && self.importer.is_none()
                && is_new;
        if env[module].written_imports.contains(&None) && needs_its_imports {
            return env[module].unread.sources[0].cause.clone().fail();
        }
        if let Some((header, fault)) =
            syntax.header.as_ref().and_then(|header| Some((header, header.fault.as_ref()?)))
        {
            env.set_aside(module, header.name.span, fault, false);
        }
        let outcome = self.check_parts(module, syntax);
        let (env, typing, symbols) = (&self.compiler.env, &mut self.compiler.typing, &self.terms.symbols);
        let mut is_about_code = |word: &str| {
            let own = symbols
                .find(word)
                .and_then(|name| env[module].scope.values.get(Some(env[module].name), name));
            let ty = own.and_then(|own| typing.globals.get(&own.item)).map(|scheme| scheme.body);
            ty.is_some_and(|ty| typing.store.mentions(ty, CODE))
        };
        // GHC could not take what belongs to the meta program.
        let is_refused = |&&(span, _): &&(Span, Diagnostic)| {
            let text = env.text(span);
            !env[module].unread.is_beyond_subset
                || !env.may_pass_through(module)
                || env[module].dialect == Dialect::Meta
                    && (has_meta_forms(text) || words(text).any(&mut is_about_code))
        };
        env[module].unread.parts.iter().find(is_refused).map_or(outcome, |part| part.1.clone().fail())
    }

    fn check_parts(&mut self, module: ModuleId, syntax: &ast::Module) -> Result<()> {
        let Compiler { env, tree, typing, .. } = &mut self.compiler;
        let declared = Resolver::new(env, tree, typing, &mut self.terms, module)
            .module(syntax.header.as_ref(), &syntax.declarations)?;
        for &(global, binding) in &declared.functions {
            env[global].mentions = dependencies::analyse(tree, Node::Binding(binding));
        }
        let groups = self.compiler.analyse(module, &declared);
        let Compiler { env, typing, .. } = &mut self.compiler;
        let unsigned =
            declared.functions.iter().map(|each| each.0).filter(|each| !typing.globals.contains_key(each));
        env[module].unsigned = unsigned.collect();
        let mut refused = Vec::new();
        let outcome = self.compiler.infer_module(&mut self.terms, module, &declared, &groups, &mut refused);
        let (env, mut unsettled) = (&mut self.compiler.env, None);
        for (part, span, cause) in refused {
            env.set_aside(module, span, &cause, false);
            match part {
                Part::Function(global) => env.make_unread(global, &cause),
                Part::Instance(key) => {
                    _ = env.instances.entry(key).and_modify(|each| each.unread = Some(cause))
                }
                Part::Defaulting => unsettled = Some(cause),
            }
        }
        if outcome.is_ok() && !env[module].unread.parts.is_empty() {
            self.doubt_defaults(module, &declared, unsettled)?;
        }
        outcome
    }

    /// A value with no signature has the type that its uses give it. If an unread part may be one of those, our
    /// default is only a guess, and all that rests on it is unread too.
    fn doubt_defaults(
        &mut self,
        module: ModuleId,
        declared: &Declared,
        unsettled: Option<Diagnostic>,
    ) -> Result<()> {
        let (Compiler { env, tree, typing, .. }, symbols) = (&mut self.compiler, &self.terms.symbols);
        let mut users = HashMap::<_, Vec<_>>::new();
        for &(global, _) in &declared.functions {
            env[global].mentions.globals.iter().for_each(|&used| users.entry(used).or_default().push(global));
        }
        let mut has_leaf = |global: &ConstantId, is_it: fn(types::Node) -> bool| {
            let leaves = typing.globals.get(global).map(|scheme| typing.store.leaves(&[scheme.body]));
            leaves.into_iter().flatten().any(|leaf| is_it(typing.store.node(leaf)))
        };
        let unsigned =
            declared.functions.iter().map(|each| each.0).filter(|each| env[module].unsigned.contains(each));
        let is_open = |node| matches!(node, types::Node::Variable { .. });
        let mut pending: Vec<_> = unsettled
            .iter()
            .flat_map(|cause| unsigned.clone().map(move |global| (global, cause.clone())))
            .filter(|each| has_leaf(&each.0, is_open))
            .collect();
        let guessed: Vec<_> = unsigned
            .filter(|each| has_leaf(each, |node| matches!(node, types::Node::Defaulted(_))))
            .collect();
        let mut seen = HashSet::new();
        loop {
            let is_mentioned =
                |&&each: &&ConstantId| env[module].unread.mentions(symbols.text(env[each].name));
            pending.extend(guessed.iter().filter(is_mentioned).filter(|each| !seen.contains(*each)).map(
                |&global| {
                    let name = symbols.text(env[global].name);
                    let cause = Diagnostic::new(
                        format!("the type of `{name}` is not known"),
                        env[global].span.unwrap_or_default(),
                    )
                    .label("it depends on a declaration that Squiggol cannot read")
                    .hint("give it a signature");
                    (global, cause)
                },
            ));
            if pending.is_empty() {
                break;
            }
            while let Some((global, cause)) = pending.pop() {
                let (true, Some(binding)) = (seen.insert(global), env.binding(global)) else { continue };
                env.set_aside(module, tree[binding].span, &cause, false);
                env.make_unread(global, &cause);
                if env[module].unsigned.contains(&global) {
                    typing.globals.remove(&global);
                    pending
                        .extend(users.get(&global).into_iter().flatten().map(|&user| (user, cause.clone())));
                }
            }
        }
        let lost =
            env[module].replacements.iter().find_map(|each| Some((env.why_unread(each.target)?, each.span)));
        lost.map_or(Ok(()), |(cause, span)| cause.clone().related(span, "this needs the definition").fail())
    }
}
