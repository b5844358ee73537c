//! Generates inputs from their types: seeded, small ones first, with edge values and functions.

use super::sample::{Form, Sample, is_ratio};
use crate::environment::{CODE, Environment};
use crate::ground;
use crate::session::Compiler;
use crate::types::Types;
use hashbrown::HashMap;
use num_bigint::BigInt;
use smallvec::SmallVec;
use squiggol_vm::term::{ConstantId, Number, Terms, TypeId, TypeName};
use std::rc::Rc;

/// A value that has not ended by this depth, or this many nodes, has an undefined rest.
const DEEPEST: usize = 48;
const MOST_NODES: usize = 600;
const DOUBLES: [f64; 10] = [0.1, 0.2, 0.3, -0.0, 1e16, -1e16, 1e-8, 1.0 / 3.0, 1e308, 0.7];
const CHARACTERS: &str = "abcab A0z\n(,\u{e9}";

/// What has been worked out about types, since each trial asks it again for each node.
#[derive(Default)]
pub struct Shapes {
    /// For a type and a type constructor, whether a value of the first can hold one of the second.
    reach: HashMap<(TypeId, TypeName), bool>,
    fields: HashMap<(ConstantId, TypeId), Rc<[Field]>>,
}

#[derive(Clone, Copy)]
pub struct Field {
    pub ty: TypeId,
    /// Whether it can hold a value of the type that it is a field of.
    recurs: bool,
}

pub struct Generator<'a> {
    pub shapes: &'a mut Shapes,
    pub env: &'a Environment,
    pub store: &'a Types,
    pub terms: &'a mut Terms,
    pub random: fastrand::Rng,
    /// The literals of the two definitions, where their behaviour is likely to change.
    pub literals: &'a [Number],
    /// The bound on ordinary numbers.
    pub magnitude: i64,
    pub takes_edge_values: bool,
    pub nodes: usize,
}

impl<'a> Generator<'a> {
    /// One of small values.
    pub fn new(compiler: &'a Compiler, terms: &'a mut Terms, shapes: &'a mut Shapes, seed: u64) -> Self {
        Self {
            shapes,
            env: &compiler.env,
            store: &compiler.typing.store,
            terms,
            random: fastrand::Rng::with_seed(seed),
            literals: &[],
            magnitude: 9,
            takes_edge_values: false,
            nodes: 0,
        }
    }

    /// `size` is about how many recursive constructors it has.
    pub fn sample(&mut self, ty: TypeId, size: usize) -> Sample {
        self.nodes = 0;
        self.at_depth(ty, size, 0)
    }

    fn at_depth(&mut self, ty: TypeId, size: usize, depth: usize) -> Sample {
        self.nodes += 1;
        let (name, size) =
            (ground::parts(self.terms, ty).0, if self.nodes > MOST_NODES / 2 { 0 } else { size });
        if let Some(number) = self.number(name) {
            return Sample::leaf(ty, Form::Number(number));
        }
        if depth > DEEPEST || self.nodes > MOST_NODES || name == CODE || name == ground::ERASED {
            return Sample::leaf(ty, Form::Undefined);
        }
        if let Some((_, result)) = ground::as_function(self.terms, ty) {
            let parts = (0..if size == 0 { 1 } else { self.random.usize(1..6) })
                .map(|_| self.at_depth(result, size.min(2), depth + 1));
            return Sample { ty, form: Form::Table, parts: parts.collect() };
        }
        let Some((constructor, fields)) = self.constructor(ty, size) else {
            return Sample::leaf(ty, Form::Undefined);
        };
        if is_ratio(self.env, self.terms, ty) {
            let (numerator, denominator) =
                (self.random.i64(-self.magnitude..=self.magnitude), self.random.i64(1..=3));
            let (numerator, denominator) =
                if numerator % denominator == 0 { (numerator, 1) } else { (numerator, denominator) };
            let parts = [numerator, denominator]
                .map(|n| Sample::leaf(fields[0].ty, Form::Number(Number::Integer(n.into()))));
            return Sample { ty, form: Form::Data(constructor), parts: parts.to_vec() };
        }
        let (mut left, mut sharers) =
            (size.saturating_sub(1), fields.iter().filter(|field| field.recurs).count());
        let mut parts = Vec::with_capacity(fields.len());
        for field in fields.iter() {
            let size = match (field.recurs, sharers) {
                (true, 0 | 1) => left,
                (true, _) => {
                    let share = self.random.usize(0..=left);
                    (left, sharers) = (left - share, sharers - 1);
                    share
                }
                (false, 0) if depth < 2 => size,
                (false, _) => self.random.usize(0..=3).min(size + 1),
            };
            parts.push(self.at_depth(field.ty, size, depth + 1));
        }
        Sample { ty, form: Form::Data(constructor), parts }
    }

    /// A constructor that is recursive if the size allows, and else one that is not.
    fn constructor(&mut self, ty: TypeId, size: usize) -> Option<(ConstantId, Rc<[Field]>)> {
        let members = &self.env[ground::parts(self.terms, ty).0].members;
        let mut constructors = SmallVec::<[_; 8]>::from_slice(members);
        self.random.shuffle(&mut constructors);
        let mut fallback = None;
        for constructor in constructors {
            let fields = self.fields(constructor, ty);
            if fields.iter().any(|field| field.recurs) == (size > 0) {
                return Some((constructor, fields));
            }
            fallback.get_or_insert((constructor, fields));
        }
        fallback
    }

    pub fn fields(&mut self, constructor: ConstantId, ty: TypeId) -> Rc<[Field]> {
        if let Some(known) = self.shapes.fields.get(&(constructor, ty)) {
            return known.clone();
        }
        let types = ground::field_types(self.env, self.store, self.terms, constructor, ty);
        let name = ground::parts(self.terms, ty).0;
        let fields = types.into_iter().map(|ty| Field { ty, recurs: self.reaches(ty, name) }).collect();
        self.shapes.fields.entry((constructor, ty)).or_insert(fields).clone()
    }

    fn reaches(&mut self, ty: TypeId, name: TypeName) -> bool {
        if let Some(&known) = self.shapes.reach.get(&(ty, name)) {
            return known;
        }
        let found = self.search(ty, name);
        self.shapes.reach.insert((ty, name), found);
        found
    }

    /// It looks only as far as is quick.
    fn search(&mut self, ty: TypeId, name: TypeName) -> bool {
        let (env, mut types) = (self.env, vec![ty]);
        for n in 0..DEEPEST {
            let Some(&next) = types.get(n) else { break };
            let head = ground::parts(self.terms, next).0;
            if head == name {
                return true;
            }
            for &constructor in env.types.get(head.0 as usize).iter().flat_map(|info| &info.members) {
                for field in ground::field_types(env, self.store, self.terms, constructor, next) {
                    if !types.contains(&field) {
                        types.push(field);
                    }
                }
            }
        }
        false
    }

    fn number(&mut self, name: TypeName) -> Option<Number> {
        let random = &mut self.random;
        let literal = random.choice(self.literals).filter(|_| self.magnitude > 1 && random.u8(..5) == 0);
        let is_edge = self.takes_edge_values && random.u8(..3) == 0;
        let small = random.i64(0..=self.magnitude) * if random.u8(..4) == 0 { -1 } else { 1 };
        Some(match (name, literal) {
            (TypeName::INT, _) if is_edge => Number::Integer(
                random.choice([i64::MAX, i64::MIN, i64::MAX - 1, i64::MIN + 1, 1 << 32, -1])?.into(),
            ),
            (TypeName::INTEGER, _) if is_edge => Number::Integer(BigInt::from(small | 1) << 63),
            (TypeName::INT, Some(Number::Integer(n))) => {
                Number::Integer(squiggol_vm::number::wrap(&(n + random.i64(-1..=1))).into())
            }
            (TypeName::INTEGER, Some(Number::Integer(n))) => Number::Integer(n + random.i64(-1..=1)),
            (TypeName::INT | TypeName::INTEGER, _) => Number::Integer(small.into()),
            (TypeName::DOUBLE, _) if is_edge => Number::Fraction(random.choice(DOUBLES)?),
            (TypeName::DOUBLE, Some(literal)) => Number::Fraction(literal.to_double()),
            (TypeName::DOUBLE, _) => Number::Fraction(small as f64 / 2.0),
            (TypeName::CHAR, Some(character @ Number::Char(_))) => character.clone(),
            (TypeName::CHAR, _) => {
                Number::Char(CHARACTERS.chars().cycle().nth(small.unsigned_abs() as usize)?.into())
            }
            _ => return None,
        })
    }

    /// Makes some part of the sample undefined. A strict field cannot be.
    pub fn puncture(&mut self, sample: &mut Sample) {
        let strict = if let Form::Data(constructor) = sample.form {
            self.env.constructor(constructor).map(|each| &each.strict)
        } else {
            None
        };
        let lazy: Vec<_> =
            (0..sample.parts.len()).filter(|&n| strict.is_none_or(|strict| !strict[n])).collect();
        match self.random.choice(lazy).filter(|_| self.random.u8(..5) > 0) {
            Some(n) => self.puncture(&mut sample.parts[n]),
            None => *sample = Sample::leaf(sample.ty, Form::Undefined),
        }
    }
}
