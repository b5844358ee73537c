//! The types and constructors that no module declares.

use crate::environment::{
    BOOL, Constructor, Environment, Global, GlobalKind, LIST, ORDERING, TypeInfo, TypeKind, UNIT, tuple_type,
};
use crate::syntax::ast::{Associativity, Fixity};
use crate::types::{Type, Typing};
use squiggol_vm::term::{ConstantId, MAX_TUPLE, Terms, TypeName};

/// With their numbers of parameters, in the order of their ids.
const TYPES: [(&str, usize); 10] = [
    ("Int", 0),
    ("Integer", 0),
    ("Double", 0),
    ("Char", 0),
    ("Bool", 0),
    ("Ordering", 0),
    ("Code", 1),
    ("[]", 1),
    ("->", 2),
    ("()", 0),
];

pub fn declare(env: &mut Environment, typing: &mut Typing, terms: &mut Terms) {
    let constants = (0..terms.next_constant().0).map(|id| terms.constant_info(ConstantId(id)).name);
    env.globals.extend(constants.map(Global::opaque));
    let tuples = (2..=MAX_TUPLE).map(|size| (format!("({})", ",".repeat(size - 1)), size));
    let variables: Vec<_> = (0..MAX_TUPLE).map(|_| typing.store.rigid(None)).collect();
    for (name, arity) in TYPES.map(|(name, arity)| (name.to_string(), arity)).into_iter().chain(tuples) {
        let (name, parameters) = (terms.symbols.intern(&name), variables[..arity].to_vec());
        env.types.push(TypeInfo {
            name,
            module: None,
            span: None,
            parameters,
            kind: TypeKind::Data,
            members: Vec::new(),
        });
    }
    let list = typing.store.named(LIST, &variables[..1]);
    let mut constructor = |ty: TypeName, id: ConstantId, fields: &[Type]| {
        let (fields, strict) = (fields.to_vec(), vec![false; fields.len()]);
        let constructor =
            Constructor { ty, fields, strict, labels: Vec::new(), is_infix: false, is_newtype: false };
        define_constructor(env, typing, id, constructor);
    };
    constructor(BOOL, ConstantId::FALSE, &[]);
    constructor(BOOL, ConstantId::TRUE, &[]);
    for id in [ConstantId::LESS, ConstantId::EQUAL, ConstantId::GREATER] {
        constructor(ORDERING, id, &[]);
    }
    constructor(LIST, ConstantId::NIL, &[]);
    constructor(LIST, ConstantId::CONS, &[variables[0], list]);
    constructor(UNIT, ConstantId::UNIT, &[]);
    for size in 2..=MAX_TUPLE {
        constructor(tuple_type(size), ConstantId::tuple(size), &variables[..size]);
    }
    env[ConstantId::CONS].fixity = Some(Fixity { associativity: Associativity::Right, precedence: 5 });
}

pub fn define_constructor(
    env: &mut Environment,
    typing: &mut Typing,
    id: ConstantId,
    constructor: Constructor,
) {
    let variables = env[constructor.ty].parameters.clone();
    let result = typing.store.named(constructor.ty, &variables);
    let body = typing.store.functions(&constructor.fields, result);
    let scheme = typing.store.scheme(variables, Vec::new(), body);
    typing.globals.insert(id, scheme);
    env[constructor.ty].members.push(id);
    env[id].kind = GlobalKind::Constructor(constructor);
}
