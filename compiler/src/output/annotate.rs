//! The annotations that printed code needs, so that inference gives it the types that it had.

use crate::error::Result;
use crate::ground::{self, Assignment};
use crate::session::Compiler;
use crate::tree::{BindingId, ExprId, ExprKind};
use crate::types::{Hinted, Inference, Node, Predicate, Scheme, Type, Typing};
use crate::walk;
use hashbrown::{HashMap, HashSet};
use squiggol_vm::term::{Annotation, ConstantId, GroundType, Terms, TypeId};

/// Infers the binding as GHC will, annotates a node for each type that comes out otherwise, and
/// repeats until none does.
pub fn annotations(
    compiler: &mut Compiler,
    terms: &mut Terms,
    binding: BindingId,
    scheme: &Scheme,
    hints: &[(Hinted, Annotation)],
) -> Result<Vec<(ExprId, Scheme)>> {
    let Compiler { env, tree, typing, .. } = compiler;
    let mut open: Vec<_> = hints
        .iter()
        .filter_map(|&(node, hint)| if let Hinted::Expr(expr) = node { Some((expr, hint)) } else { None })
        .collect();
    // The annotation of a literal is the shortest.
    open.sort_by_key(|&(expr, _)| !matches!(tree[expr].kind, ExprKind::Literal(_)));
    let mut chosen: Vec<(ExprId, Annotation)> = Vec::new();
    loop {
        typing.hints = chosen.iter().map(|&(expr, hint)| (Hinted::Expr(expr), hint)).collect();
        let mut inference = Inference::new(env, tree, typing, terms);
        inference.leaves_ambiguity = true;
        inference.binding_against(binding, scheme).and_then(|()| inference.finish())?;
        let (before, mut settled) = (chosen.len(), HashSet::new());
        // A local function that inference makes more general is harmless while its uses settle its types.
        let locals = tree
            .expressions(walk::Node::Binding(binding))
            .filter(|(_, kind)| matches!(kind, ExprKind::Local(_)));
        let at_locals: Vec<Type> =
            locals.flat_map(|(expr, _)| typing.types_at(expr, None)).copied().collect();
        let is_guess = |store: &crate::types::Types, leaf| {
            matches!(store.node(leaf), Node::Variable { .. } | Node::Defaulted(_))
        };
        for is_last_resort in [false, true] {
            let guesses =
                typing.store.leaves(&at_locals).into_iter().any(|leaf| is_guess(&typing.store, leaf));
            if is_last_resort && (chosen.len() > before || !guesses) {
                break;
            }
            for &(expr, hint) in &open {
                let pairs: Vec<_> = std::iter::zip(
                    typing.types_at(expr, None).to_vec(),
                    terms.annotation_types(hint).to_vec(),
                )
                .collect();
                let mut loose = Vec::new();
                for (ty, known) in pairs {
                    if is_known(terms, known)
                        && Assignment::default().for_term(&typing.store, terms, ty, false) != known
                    {
                        loose.extend(typing.store.leaves(&[ty]));
                    }
                }
                loose.retain(|&leaf| {
                    is_guess(&typing.store, leaf)
                        || is_last_resort && matches!(typing.store.node(leaf), Node::Rigid { .. })
                });
                if loose.iter().any(|leaf| !settled.contains(leaf)) {
                    settled.extend(loose);
                    chosen.push((expr, hint));
                }
            }
        }
        if chosen.len() == before {
            return Ok(chosen
                .into_iter()
                .map(|(expr, hint)| {
                    (expr, annotated_type(&mut compiler.typing, terms, compiler.tree.as_global(expr), hint))
                })
                .collect());
        }
        let added: HashSet<_> = chosen[before..].iter().map(|each| each.0).collect();
        open.retain(|each| !added.contains(&each.0));
    }
}

fn is_known(terms: &Terms, ty: TypeId) -> bool {
    matches!(terms.ground_type(ty), GroundType::Named(..))
}

/// The type of a name or else of a literal, with the parameters that the hint knows put in.
pub fn annotated_type(
    typing: &mut Typing,
    terms: &Terms,
    global: Option<ConstantId>,
    hint: Annotation,
) -> Scheme {
    let (store, types) = (&mut typing.store, terms.annotation_types(hint));
    let Some(scheme) = global.and_then(|global| typing.globals.get(&global)) else {
        return Scheme::clone(&Scheme::plain(ground::rebuild(store, terms, types[0])));
    };
    let known = std::iter::zip(&scheme.parameters, types).filter(|&(_, &ty)| is_known(terms, ty));
    let mut map: HashMap<_, _> =
        known.map(|(&parameter, &ty)| (parameter, ground::rebuild(store, terms, ty))).collect();
    let context: Vec<Predicate> = scheme
        .context
        .iter()
        .filter(|predicate| !map.contains_key(&store.spine(predicate.ty).0))
        .copied()
        .collect();
    Scheme {
        variables: Vec::new(),
        context,
        body: store.substitute(scheme.body, &mut map),
        parameters: Vec::new(),
    }
}
