//! Orders resolved declarations and infers their types: those of a whole module, or of a deferred body.

use super::Compiler;
use crate::dependencies::{self, Edge};
use crate::diagnostic::{Diagnostic, Span};
use crate::environment::{GlobalKind, ModuleId};
use crate::error::{Error, Result};
use crate::names::Declared;
use crate::tree::{Group, Target};
use crate::types::{self, Inference};
use crate::walk::Node;
use hashbrown::HashMap;
use squiggol_vm::term::{ConstantId, Terms, TypeName};

/// What inference has refused.
pub(crate) enum Part {
    Function(ConstantId),
    Instance((TypeName, TypeName)),
    /// What is left when all else is done: the types of values that have no signature.
    Defaulting,
}

impl Compiler {
    pub fn infer_module(
        &mut self,
        terms: &mut Terms,
        module: ModuleId,
        declared: &Declared,
        groups: &[Group],
        refused: &mut Vec<(Part, Span, Diagnostic)>,
    ) -> Result<()> {
        let (Compiler { env, tree, typing, .. }, symbols) = (self, &terms.symbols);
        let main = symbols.find("main").filter(|_| symbols.text(env[module].name) == "Main");
        let main = main.and_then(|name| Some(env[module].scope.values.get(None, name)?.item));
        let (mut inference, unsigned) = (Inference::new(env, tree, typing, terms), &env[module].unsigned);
        for group in groups {
            let globals = group.bindings.iter().filter_map(|&binding| match tree[binding].target {
                Target::Global(global) => Some((global, tree[binding].span)),
                _ => None,
            });
            let Err(cause) = inference.attempt(|this| this.group(group))? else { continue };
            for (global, span) in globals {
                if unsigned.contains(&global) {
                    inference.forget(global, &cause);
                }
                refused.push((Part::Function(global), span, cause.clone()));
            }
        }
        for &(method, binding) in &declared.defaults {
            let scheme = inference.typing.globals[&method].clone();
            let cause = inference.attempt(|this| this.binding_against(binding, &scheme))?.err();
            refused.extend(cause.map(|cause| (Part::Function(method), tree[binding].span, cause)));
        }
        for &(key, span) in &declared.instances {
            let cause = inference.attempt(|this| this.instance(key.0, &env.instances[&key]))?.err();
            refused.extend(cause.map(|cause| (Part::Instance(key), span, cause)));
        }
        if let Some(main) = main.filter(|main| unsigned.contains(main)) {
            inference.use_as_action(main);
        }
        let kinds = env[module].replacements.iter().map(|replacement| inference.replacement(replacement));
        let kinds = kinds.collect::<Result<Vec<_>>>()?;
        match inference.finish() {
            Err(Error::Input(cause)) if cause.details().title == types::AMBIGUITY => {
                refused.push((Part::Defaulting, cause.details().span.unwrap_or_default(), cause))
            }
            other => other?,
        }
        std::iter::zip(&mut env[module].replacements, kinds)
            .for_each(|(replacement, kind)| replacement.takes_definition = kind);
        Ok(())
    }

    /// Finds what methods and calculations mention, and gives the functions, whose mentions are known, in the order
    /// to infer them.
    pub fn analyse(&mut self, module: ModuleId, declared: &Declared) -> Vec<Group> {
        let Compiler { env, tree, typing, .. } = self;
        let positions: HashMap<_, _> =
            declared.functions.iter().map(|function| function.0).zip(0..).collect();
        let mut edges: Vec<Edge> = Vec::new();
        for &(method, binding) in &declared.defaults {
            env[method].mentions = dependencies::analyse(tree, Node::Binding(binding));
        }
        for (&(global, _), from) in declared.functions.iter().zip(0..) {
            let own =
                env[global].mentions.globals.iter().filter_map(|other| {
                    Some((from, *positions.get(other)?, typing.globals.contains_key(other)))
                });
            edges.extend(own);
        }
        let methods = declared
            .instances
            .iter()
            .flat_map(|(key, _)| env.instances[key].methods.values())
            .map(|&binding| Node::Binding(binding));
        let calculations =
            env[module].replacements.iter().map(|replacement| Node::Expr(replacement.calculation));
        methods.chain(calculations).for_each(|root| _ = dependencies::analyse(tree, root));
        let bindings: Vec<_> = declared.functions.iter().map(|function| function.1).collect();
        let (groups, typing_groups) = dependencies::groups(&bindings, &edges);
        for &binding in groups.iter().filter(|group| group.is_recursive).flat_map(|group| &group.bindings) {
            if let Target::Global(global) = tree[binding].target
                && let GlobalKind::Function { is_recursive, .. } = &mut env[global].kind
            {
                *is_recursive = true;
            }
        }
        typing_groups
    }
}
