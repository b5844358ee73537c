//! The ground types that literals and overloaded names keep.

use super::{Kind, Substitution, TermId, Terms};
use crate::budget::Metered;

/// A type constructor. The compiler numbers them; the machine knows the first few.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Debug)]
pub struct TypeName(pub u32);

impl TypeName {
    pub const INT: Self = Self(0);
    pub const INTEGER: Self = Self(1);
    pub const DOUBLE: Self = Self(2);
    pub const CHAR: Self = Self(3);
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct TypeId(pub u32);

impl TypeId {
    pub const UNKNOWN: Self = Self(0);
}

#[derive(Clone, PartialEq, Eq, Hash, Debug)]
pub enum GroundType {
    Unknown,
    /// In a definition, the nth type of the annotation that it is unfolded at.
    Parameter(u32),
    Named(TypeName, Vec<TypeId>),
    /// Chosen only by defaulting, inside a quote. It is good for arithmetic, but binds nobody.
    Defaulted(TypeName),
}

/// The type of a literal, or of each constrained type variable of a name.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct Annotation(pub(super) u32);

impl Annotation {
    pub const NONE: Self = Self(0);
}

impl Terms {
    pub fn intern_type(&mut self, ty: GroundType) -> TypeId {
        match &ty {
            GroundType::Named(_, arguments) if arguments.contains(&TypeId::UNKNOWN) => TypeId::UNKNOWN,
            _ => TypeId(self.types.intern(ty)),
        }
    }

    pub fn ground_type(&self, id: TypeId) -> &GroundType {
        self.types.get(id.0)
    }

    pub fn annotate(&mut self, types: Vec<TypeId>) -> Annotation {
        if types.iter().all(|&ty| ty == TypeId::UNKNOWN) {
            return Annotation::NONE;
        }
        Annotation(self.annotations.intern(types))
    }

    pub fn annotation_types(&self, annotation: Annotation) -> &[TypeId] {
        self.annotations.get(annotation.0)
    }

    /// The constructor of the annotation's first type.
    pub fn annotation_name(&self, annotation: Annotation) -> Option<TypeName> {
        match *self.ground_type(*self.annotation_types(annotation).first()?) {
            GroundType::Named(name, _) | GroundType::Defaulted(name) => Some(name),
            GroundType::Unknown | GroundType::Parameter(_) => None,
        }
    }

    /// False when the two hold different known types.
    #[inline]
    pub(crate) fn annotations_agree(&self, left: Annotation, right: Annotation) -> bool {
        let is_known = |ty| matches!(self.ground_type(ty), GroundType::Named(..));
        left == right
            || std::iter::zip(self.annotation_types(left), self.annotation_types(right))
                .all(|(&left, &right)| left == right || !is_known(left) || !is_known(right))
    }

    /// Gives a definition's type parameters the types of the name that it is unfolded at.
    pub fn at_types(&mut self, definition: TermId, annotation: Annotation) -> Metered<TermId> {
        self.substitute(definition, &mut AtTypes(annotation))
    }

    fn type_at(&mut self, ty: TypeId, at: Annotation) -> TypeId {
        match self.ground_type(ty).clone() {
            GroundType::Parameter(n) => {
                *self.annotation_types(at).get(n as usize).unwrap_or(&TypeId::UNKNOWN)
            }
            GroundType::Named(name, arguments) => {
                let arguments: Vec<_> =
                    arguments.iter().map(|&argument| self.type_at(argument, at)).collect();
                if arguments.iter().any(|&ty| matches!(self.ground_type(ty), GroundType::Defaulted(_))) {
                    return TypeId::UNKNOWN;
                }
                self.intern_type(GroundType::Named(name, arguments))
            }
            GroundType::Unknown | GroundType::Defaulted(_) => ty,
        }
    }
}

struct AtTypes(Annotation);

impl Substitution for AtTypes {
    fn touches(&self, terms: &Terms, term: TermId, _: u32) -> bool {
        terms.facts(term).has_annotation()
    }

    fn replace(&mut self, terms: &mut Terms, term: TermId, _: u32) -> Metered<Option<TermId>> {
        let kind = match terms.kind(term) {
            Kind::Constant(id, annotation) => Kind::Constant(id, self.annotation(terms, annotation)),
            Kind::Literal(id, annotation) => Kind::Literal(id, self.annotation(terms, annotation)),
            _ => return Ok(None),
        };
        Ok(Some(terms.node(kind)))
    }

    fn shape(&mut self, terms: &mut Terms, shape: super::ShapeId) -> super::ShapeId {
        let mut changed = (*terms.shape(shape)).clone();
        changed.map_annotations(&mut |annotation| self.annotation(terms, annotation));
        terms.intern_shape(changed)
    }
}

impl AtTypes {
    fn annotation(&self, terms: &mut Terms, annotation: Annotation) -> Annotation {
        let types = terms.annotation_types(annotation).to_vec();
        let types = types.into_iter().map(|ty| terms.type_at(ty, self.0)).collect();
        terms.annotate(types)
    }
}
