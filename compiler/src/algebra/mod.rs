//! The algebra of a data type: its base functor and its recursion schemes.
//!
//! Each part is made when it is first asked for, as a definition that no module exports. `deriving
//! Algebra` asks for all, and puts their names in scope; calculations ask for those that they need.

mod functor;
mod schemes;

use crate::built_in::define_constructor;
use crate::diagnostic::Span;
use crate::environment::{Constructor, Environment, ModuleId, TypeInfo, TypeKind};
use crate::meta::Item;
use crate::syntax::is_operator;
use crate::tree::Tree;
use crate::types::{Type, Typing};
use hashbrown::{HashMap, HashSet};
use squiggol_vm::term::{self, Constant, ConstantId, Terms, TypeName};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Scheme {
    Fold,
    Para,
    Unfold,
    Hylo,
    Out,
    Map,
}

impl Scheme {
    pub const ALL: [Scheme; 6] =
        [Scheme::Fold, Scheme::Para, Scheme::Unfold, Scheme::Hylo, Scheme::Out, Scheme::Map];

    /// What its name has before that of the type.
    pub fn prefix(self) -> &'static str {
        ["fold", "para", "unfold", "hylo", "out", "map"][self as usize]
    }
}

/// What has been made so far.
#[derive(Default)]
pub struct Algebras {
    pub items: HashSet<Item>,
    pub schemes: HashMap<(TypeName, Scheme), ConstantId>,
    pub functors: HashMap<TypeName, TypeName>,
    /// The types that say `deriving Algebra`.
    pub declared: HashSet<TypeName>,
    /// The types that stand for trees of calls, by which fields of each constructor are recursive.
    pub call_trees: HashMap<Vec<Vec<bool>>, TypeName>,
}

pub struct Generator<'a> {
    pub env: &'a mut Environment,
    pub tree: &'a mut Tree,
    pub typing: &'a mut Typing,
    pub terms: &'a mut Terms,
    /// Where new definitions belong.
    pub module: ModuleId,
    pub span: Span,
}

impl Generator<'_> {
    fn name_of(&self, ty: TypeName) -> &str {
        self.terms.symbols.text(self.env[ty].name)
    }

    fn variable(&mut self, name: &str) -> Type {
        self.typing.store.rigid(Some(self.terms.symbols.intern(name)))
    }

    /// The type at its own parameters.
    fn whole(&mut self, ty: TypeName) -> Type {
        self.typing.store.named(ty, &self.env[ty].parameters)
    }

    fn fields(&self, constructor: ConstantId) -> Vec<Type> {
        self.env.constructor(constructor).map(|each| each.fields.clone()).unwrap_or_default()
    }

    fn add_type(&mut self, name: &str, parameters: Vec<Type>) -> TypeName {
        let (ty, name) = (TypeName(self.env.types.len() as u32), self.terms.symbols.intern(name));
        let (module, kind) = (Some(self.module), TypeKind::Data);
        self.env.types.push(TypeInfo { name, module, span: None, parameters, kind, members: Vec::new() });
        self.env.algebras.items.insert(Item::Type(ty));
        ty
    }

    fn add_value(&mut self, name: &str, arity: usize, constructor: Option<term::Constructor>) -> ConstantId {
        let constant = Constant { name: self.terms.symbols.intern(name), arity: arity as u32, constructor };
        let global = self.env.add_global(self.terms, constant);
        self.env[global].module = Some(self.module);
        self.env.algebras.items.insert(Item::Value(global));
        global
    }

    fn add_constructors(&mut self, ty: TypeName, constructors: Vec<(String, Vec<Type>)>) {
        let (first, siblings) = (self.terms.next_constant(), constructors.len() as u32);
        for (name, fields) in constructors {
            let id = self.add_value(
                &name,
                fields.len(),
                Some(term::Constructor { first, siblings, is_newtype: false }),
            );
            let strict = vec![false; fields.len()];
            define_constructor(
                self.env,
                self.typing,
                id,
                Constructor { ty, fields, strict, labels: Vec::new(), is_infix: false, is_newtype: false },
            );
        }
    }

    /// The base functor without its constructors, so that other declarations can mention it.
    pub fn declare_functor(&mut self, ty: TypeName) -> TypeName {
        if let Some(&functor) = self.env.algebras.functors.get(&ty) {
            return functor;
        }
        let parameters = [self.env[ty].parameters.clone(), vec![self.variable("r")]].concat();
        let functor = self.add_type(&format!("{}F", self.name_of(ty)), parameters);
        *self.env.algebras.functors.entry(ty).or_insert(functor)
    }

    /// The type must be regular.
    pub fn functor(&mut self, ty: TypeName) -> TypeName {
        let functor = self.declare_functor(ty);
        if self.env[functor].members.is_empty() {
            let (hole, mut constructors) =
                (self.env[functor].parameters[self.env[ty].parameters.len()], Vec::new());
            for constructor in self.env[ty].members.clone() {
                let name = self.terms.symbols.text(self.env[constructor].name);
                let name = format!("{name}{}", if is_operator(name) { '$' } else { 'F' });
                constructors.push((name, self.fields_with(constructor, ty, hole)));
            }
            self.add_constructors(functor, constructors);
        }
        functor
    }

    /// A type with a constructor for each list: a field is recursive, or else has a type of its own.
    pub fn call_tree(&mut self, shape: Vec<Vec<bool>>) -> TypeName {
        if let Some(&ty) = self.env.algebras.call_trees.get(&shape) {
            return ty;
        }
        let plain = shape.iter().flatten().filter(|&&is_recursive| !is_recursive);
        let parameters: Vec<_> = plain.map(|_| self.variable("a")).collect();
        let ty = self.add_type("Calls", parameters.clone());
        let (whole, mut parameters) = (self.whole(ty), parameters.into_iter());
        let mut field = |&is_recursive: &bool| if is_recursive { Some(whole) } else { parameters.next() };
        let constructors = shape
            .iter()
            .zip(1..)
            .map(|(fields, n)| (format!("Case{n}"), fields.iter().filter_map(&mut field).collect()));
        self.add_constructors(ty, constructors.collect());
        *self.env.algebras.call_trees.entry(shape).or_insert(ty)
    }
}
