//! Ground types: what code is specialised on, and what terms keep.

use crate::environment::{Environment, FUNCTION};
use crate::types::{Node, Type, Types};
use hashbrown::HashMap;
use squiggol_vm::term::{ConstantId, GroundType, Terms, TypeId, TypeName};

/// Stands for a type that nothing at run time depends on.
pub const ERASED: TypeName = TypeName(u32::MAX);

/// The ground type of each type variable that has one.
#[derive(Default, Clone)]
pub struct Assignment(HashMap<Type, TypeId>);

pub fn named(terms: &mut Terms, name: TypeName) -> TypeId {
    terms.intern_type(GroundType::Named(name, Vec::new()))
}

/// The constructor of a type, and its arguments.
pub fn parts(terms: &Terms, ty: TypeId) -> (TypeName, &[TypeId]) {
    match terms.ground_type(ty) {
        GroundType::Named(name, arguments) => (*name, arguments),
        GroundType::Defaulted(name) => (*name, &[]),
        GroundType::Unknown | GroundType::Parameter(_) => (ERASED, &[]),
    }
}

pub fn as_function(terms: &Terms, ty: TypeId) -> Option<(TypeId, TypeId)> {
    if let (FUNCTION, &[parameter, result]) = parts(terms, ty) { Some((parameter, result)) } else { None }
}

/// The types of a constructor's fields, in a value of the given type.
pub fn field_types(
    env: &Environment,
    store: &Types,
    terms: &mut Terms,
    constructor: ConstantId,
    ty: TypeId,
) -> Vec<TypeId> {
    let Some(constructor) = env.constructor(constructor) else { return Vec::new() };
    let assignment = Assignment::of(store, &env[constructor.ty].parameters, parts(terms, ty).1);
    constructor.fields.iter().map(|&field| assignment.complete(store, terms, field)).collect()
}

/// The type as a term may keep it: unknown, if any of it is erased.
pub fn known(terms: &Terms, ty: TypeId) -> TypeId {
    let (mut pending, mut seen) = (vec![ty], hashbrown::HashSet::new());
    while let Some(next) = pending.pop() {
        match terms.ground_type(next) {
            GroundType::Named(ERASED, _) => return TypeId::UNKNOWN,
            GroundType::Named(_, arguments) => {
                pending.extend(arguments.iter().filter(|&&each| seen.insert(each)))
            }
            _ => {}
        }
    }
    ty
}

/// The type for inference. Whatever is erased in it is one type that nothing is known of.
pub fn rebuild(store: &mut Types, terms: &Terms, ty: TypeId) -> Type {
    fn node(
        store: &mut Types,
        terms: &Terms,
        ty: TypeId,
        erased: Type,
        done: &mut HashMap<TypeId, Type>,
    ) -> Type {
        if let Some(&known) = done.get(&ty) {
            return known;
        }
        let (name, arguments) = parts(terms, ty);
        let arguments: Vec<_> =
            arguments.iter().map(|&each| crate::deeper(|| node(store, terms, each, erased, done))).collect();
        let result =
            if name == ERASED { store.apply(erased, &arguments) } else { store.named(name, &arguments) };
        *done.entry(ty).or_insert(result)
    }
    let erased = store.rigid(None);
    node(store, terms, ty, erased, &mut HashMap::new())
}

impl Assignment {
    pub fn of(store: &Types, variables: &[Type], types: &[TypeId]) -> Self {
        let mut assignment = Self::default();
        assignment.assign(store, variables, types);
        assignment
    }

    pub fn assign(&mut self, store: &Types, variables: &[Type], types: &[TypeId]) {
        self.0.extend(std::iter::zip(variables, types).map(|(&variable, &ty)| (store.root(variable), ty)));
    }

    /// The type with no part unknown. Only at its root does it tell that defaulting chose it.
    pub fn complete(&self, store: &Types, terms: &mut Terms, ty: Type) -> TypeId {
        let root = store.root(ty);
        store.ground(terms, ty, &mut |terms, leaf| {
            let ty = match (store.node(leaf), self.0.get(&leaf)) {
                (Node::Defaulted(name), _) => terms.intern_type(GroundType::Defaulted(name)),
                (_, Some(&assigned)) => assigned,
                _ => named(terms, ERASED),
            };
            match *terms.ground_type(ty) {
                GroundType::Defaulted(name) if leaf != root => named(terms, name),
                _ => ty,
            }
        })
    }

    /// The type for a term to keep. In a quote, defaulting binds nobody: the code may yet be
    /// spliced where its type is another.
    pub fn for_term(&self, store: &Types, terms: &mut Terms, ty: Type, is_quote: bool) -> TypeId {
        store.ground(terms, ty, &mut |terms, leaf| match (store.node(leaf), self.0.get(&leaf)) {
            (Node::Defaulted(name), _) if is_quote => terms.intern_type(GroundType::Defaulted(name)),
            (Node::Defaulted(name), _) => named(terms, name),
            (_, Some(&assigned)) => known(terms, assigned),
            _ => TypeId::UNKNOWN,
        })
    }
}
