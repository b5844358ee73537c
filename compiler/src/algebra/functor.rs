//! A field's type as a functor: where some type stands in it, and the code that maps over those places.

use super::{Generator, Scheme};
use crate::deeper;
use crate::environment::{FUNCTION, LIST, Origin};
use crate::error::Result;
use crate::types::{Node, Type};
use hashbrown::{HashMap, HashSet};
use squiggol_vm::term::{ConstantId, TermId, TypeName};

/// Types, each with the function for its places.
pub(super) type Changes<'c> = &'c [(Type, TermId)];

impl Generator<'_> {
    /// The first constructor in which the type recurs at other arguments, or where no map reaches.
    pub fn irregular_constructor(&mut self, ty: TypeName) -> Option<ConstantId> {
        let whole = self.whole(ty);
        self.env[ty].members.clone().into_iter().find(|&constructor| {
            !self
                .fields(constructor)
                .into_iter()
                .all(|field| self.reaches_all(field, &[whole], &mut HashSet::new()))
        })
    }

    pub(super) fn has_map(&mut self, ty: TypeName, assumed: &mut HashSet<TypeName>) -> bool {
        let (parameters, constructors) = (self.env[ty].parameters.clone(), self.env[ty].members.clone());
        let fields: Vec<_> = constructors.iter().flat_map(|&constructor| self.fields(constructor)).collect();
        !constructors.is_empty()
            && (!assumed.insert(ty)
                || fields.into_iter().all(|field| self.reaches_all(field, &parameters, assumed)))
    }

    /// Whether the head of one of the targets is in the type.
    fn holds_any(&mut self, ty: Type, targets: impl Iterator<Item = Type>) -> bool {
        let store = &mut self.typing.store;
        let heads: Vec<_> = targets.map(|target| store.spine(target).0).collect();
        let is_head = |leaf: Type, store: &crate::types::Types| {
            let is_it = |&head: &Type| {
                head == leaf
                    || matches!(store.node(head), Node::Named(_)) && store.node(head) == store.node(leaf)
            };
            heads.iter().any(is_it)
        };
        store.leaves(&[ty]).into_iter().any(|leaf| is_head(leaf, store))
    }

    fn reaches_all(&mut self, ty: Type, targets: &[Type], assumed: &mut HashSet<TypeName>) -> bool {
        if targets.iter().any(|&target| self.typing.store.same(target, ty))
            || !self.holds_any(ty, targets.iter().copied())
        {
            return true;
        }
        let (head, mut arguments) = self.typing.store.spine(ty);
        let fits = match self.typing.store.head_name(head) {
            _ if self.holds_any(head, targets.iter().copied()) => false,
            Some(FUNCTION) if arguments.len() == 2 => {
                !self.holds_any(arguments.remove(0), targets.iter().copied())
            }
            Some(name) => {
                arguments.len() == self.env[name].parameters.len() && deeper(|| self.has_map(name, assumed))
            }
            None => false,
        };
        fits && arguments.into_iter().all(|argument| deeper(|| self.reaches_all(argument, targets, assumed)))
    }

    /// The constructor's fields, with another type where its own recurs.
    pub(super) fn fields_with(&mut self, constructor: ConstantId, ty: TypeName, new: Type) -> Vec<Type> {
        let (fields, store) = (self.fields(constructor), &mut self.typing.store);
        let (mut pending, mut seen, mut map) = (fields.clone(), HashSet::new(), HashMap::new());
        while let Some(next) = pending.pop() {
            if store.head_name(next) == Some(ty) {
                map.insert(store.root(next), new);
            } else if seen.insert(store.root(next)) {
                pending.extend(store.spine(next).1);
            }
        }
        fields.into_iter().map(|field| store.substitute(field, &mut map)).collect()
    }

    /// For each field, the code of `\f field -> ...`, which applies `f` wherever the type recurs.
    pub fn field_maps(&mut self, constructor: ConstantId, ty: TypeName) -> Result<Vec<TermId>> {
        let (whole, [function, value]) = (self.whole(ty), ["f", "x"].map(|name| self.fresh(name)));
        let is_regular = self.irregular_constructor(ty).is_none();
        let changes = Vec::from_iter(is_regular.then_some((whole, function)));
        let fields = self.fields(constructor);
        let map = |field| {
            let body = self.mapped(field, &changes, value)?;
            self.lambda(&[function, value], body)
        };
        fields.into_iter().map(map).collect()
    }

    pub(super) fn fresh(&mut self, name: &str) -> TermId {
        let name = self.terms.symbols.intern(name);
        self.terms.new_variable(name)
    }

    pub(super) fn lambda(&mut self, variables: &[TermId], body: TermId) -> Result<TermId> {
        let variables: Vec<_> = variables.iter().filter_map(|&each| self.terms.as_variable(each)).collect();
        Ok(self.terms.close_lambda(&variables, body)?)
    }

    /// A `case` with an alternative for each constructor, whose body is made from its position and fields.
    pub(super) fn by_cases(
        &mut self,
        value: TermId,
        ty: TypeName,
        mut body: impl FnMut(&mut Self, usize, Vec<TermId>) -> Result<TermId>,
    ) -> Result<TermId> {
        let mut arms = Vec::new();
        for (position, constructor) in self.env[ty].members.clone().into_iter().enumerate() {
            let names = ('a'..='e').cycle().take(self.fields(constructor).len());
            let fields: Vec<_> = names.map(|name| self.fresh(&name.to_string())).collect();
            arms.push((self.terms.call(constructor, &fields), body(self, position, fields)?));
        }
        Ok(self.terms.close_case(value, &arms)?.unwrap_or(value))
    }

    pub(super) fn all_mapped(
        &mut self,
        types: &[Type],
        changes: Changes,
        values: &[TermId],
    ) -> Result<Vec<TermId>> {
        std::iter::zip(types, values)
            .map(|(&ty, &value)| deeper(|| self.mapped(ty, changes, value)))
            .collect()
    }

    fn mapped(&mut self, ty: Type, changes: Changes, value: TermId) -> Result<TermId> {
        self.terms.charge(1)?;
        if let Some(&(_, function)) = changes.iter().find(|change| self.typing.store.same(change.0, ty)) {
            return Ok(self.terms.apply(function, &[value])?);
        }
        let holds = self.holds_any(ty, changes.iter().map(|change| change.0));
        let Some(name) = self.typing.store.head_name(ty).filter(|_| holds) else { return Ok(value) };
        let (arguments, item) = (self.typing.store.spine(ty).1, self.fresh("x"));
        if name == FUNCTION {
            let result = self.terms.apply(value, &[item])?;
            let result = self.all_mapped(&arguments[1..], changes, &[result])?;
            return self.lambda(&[item], result[0]);
        }
        // The Prelude's other types do not recur, and GHC has no one name for their maps.
        if name != LIST && self.env.origin(self.env[name].module) == Origin::Prelude {
            return self.by_cases(value, name, |this, position, values| {
                let (constructor, parameters) =
                    (this.env[name].members[position], this.env[name].parameters.clone());
                let fields = this.fields(constructor).into_iter();
                let fields: Vec<_> = fields
                    .map(|field| this.typing.store.substitute_all(field, &parameters, &arguments))
                    .collect();
                this.all_mapped(&fields, changes, &values).map(|values| this.terms.call(constructor, &values))
            });
        }
        let mut operands = Vec::new();
        for body in self.all_mapped(&arguments, changes, &vec![item; arguments.len()])? {
            let function = self.lambda(&[item], body)?;
            operands.push(self.terms.eta_head(function)?);
        }
        operands.push(value);
        let map = match name {
            LIST => Some(self.env.prelude(self.terms, "map", self.span)?),
            _ => self.scheme(name, Scheme::Map)?,
        };
        Ok(map.map_or(value, |map| self.terms.call(map, &operands)))
    }
}
