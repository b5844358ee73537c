//! Values outside the machine: the inputs of a comparison, and what was seen of its results.

use crate::environment::{Environment, Origin};
use crate::ground;
use crate::print::{is_symbolic, prefix};
use num_bigint::BigInt;
use num_traits::{Signed, Zero};
use smallvec::SmallVec;
use squiggol_vm::machine::{Handle, Machine};
use squiggol_vm::number::{show_char, show_double, show_string};
use squiggol_vm::term::{ConstantId, Number, Terms, TypeId};

#[derive(Clone)]
pub struct Sample {
    pub ty: TypeId,
    pub form: Form,
    pub parts: Vec<Sample>,
}

#[derive(Clone, Debug)]
pub enum Form {
    Number(Number),
    Data(ConstantId),
    /// A function that picks one of its parts by its argument.
    Table,
    /// A function that was applied: its parts are the argument and the result.
    Applied,
    Undefined,
    Unseen,
}

impl Form {
    /// Zeros of different sign differ, as `show` tells; NaNs do not.
    pub fn is_same(&self, other: &Form) -> bool {
        match (self, other) {
            (Form::Number(Number::Fraction(x)), Form::Number(Number::Fraction(y))) => {
                x.to_bits() == y.to_bits() || x.is_nan() && y.is_nan()
            }
            (Form::Number(one), Form::Number(other)) => one == other,
            (Form::Data(one), Form::Data(other)) => one == other,
            _ => std::mem::discriminant(self) == std::mem::discriminant(other),
        }
    }
}

impl Sample {
    pub fn leaf(ty: TypeId, form: Form) -> Self {
        Self { ty, form, parts: Vec::new() }
    }

    pub fn is_partial(&self) -> bool {
        matches!(self.form, Form::Undefined) || self.parts.iter().any(Sample::is_partial)
    }

    pub fn size(&self) -> usize {
        1 + self.parts.iter().map(Sample::size).sum::<usize>()
    }

    pub fn build(&self, machine: &mut Machine) -> Handle {
        let parts: SmallVec<[_; 4]> = self.parts.iter().map(|part| part.build(machine)).collect();
        match &self.form {
            Form::Number(number) => machine.number(number),
            Form::Data(constructor) => machine.data(*constructor, &parts),
            Form::Table => machine.table(&parts),
            Form::Applied | Form::Undefined | Form::Unseen => machine.undefined(),
        }
    }

    /// Simpler samples of the same type, the simplest first.
    pub fn shrunk(&self, env: &Environment, terms: &Terms) -> Vec<Sample> {
        let leaf = |form| Sample::leaf(self.ty, form);
        let mut simpler: Vec<_> = match &self.form {
            Form::Number(number) => simpler_numbers(number).into_iter().map(Form::Number).map(leaf).collect(),
            Form::Data(own) => {
                let siblings = env[ground::parts(terms, self.ty).0]
                    .members
                    .iter()
                    .filter(|&each| each < own || !self.parts.is_empty());
                siblings
                    .filter(|&&each| terms.constant_info(each).arity == 0)
                    .map(|&each| leaf(Form::Data(each)))
                    .collect()
            }
            Form::Table if self.parts.len() > 1 => self
                .parts
                .iter()
                .map(|part| Sample { parts: vec![part.clone()], ..leaf(Form::Table) })
                .collect(),
            _ => Vec::new(),
        };
        if is_ratio(env, terms, self.ty) {
            return simpler;
        }
        let inner = self.parts.iter().flat_map(|part| std::iter::once(part).chain(&part.parts));
        simpler.extend(inner.filter(|part| part.ty == self.ty).cloned());
        simpler.extend(
            each_shrunk(&self.parts, env, terms).map(|parts| Sample { parts, ..leaf(self.form.clone()) }),
        );
        simpler
    }

    /// As an expression; as an argument, with the parentheses that it needs.
    pub fn text(&self, terms: &Terms, is_argument: bool) -> String {
        let all = |parts: &[&Sample], is_argument| {
            parts.iter().map(|part| part.text(terms, is_argument)).collect::<Vec<_>>()
        };
        let parts: Vec<_> = self.parts.iter().collect();
        let (text, is_atom) = match self.form {
            Form::Number(Number::Integer(ref n)) => (n.to_string(), !n.is_negative()),
            Form::Number(Number::Fraction(x)) => (show_double(x), x.is_sign_positive()),
            Form::Number(Number::Char(code)) => (show_char(code), true),
            Form::Undefined => ("undefined".into(), true),
            Form::Unseen => ("...".into(), true),
            Form::Table if parts.len() == 1 => (format!("\\_ -> {}", all(&parts, false)[0]), false),
            Form::Table => (format!("<a function to {}>", all(&parts, false).join(" or ")), true),
            Form::Applied => {
                (format!("\\{} -> {}", parts[0].text(terms, true), parts[1].text(terms, false)), false)
            }
            Form::Data(ConstantId::CONS) => {
                let (mut items, mut rest) = (Vec::new(), self);
                while let (Form::Data(ConstantId::CONS), [item, next]) = (&rest.form, &rest.parts[..]) {
                    items.push(item);
                    rest = next;
                }
                let character = |item: &&Sample| {
                    if let Form::Number(Number::Char(code)) = item.form { Some(code) } else { None }
                };
                match (&rest.form, items.iter().map(character).collect::<Option<Vec<_>>>()) {
                    (Form::Data(_), Some(codes)) => (show_string(&codes), true),
                    (Form::Data(_), None) => (format!("[{}]", all(&items, false).join(", ")), true),
                    _ => (format!("{} : {}", all(&items, true).join(" : "), rest.text(terms, true)), false),
                }
            }
            Form::Data(constructor) if constructor.tuple_size().is_some() => {
                (format!("({})", all(&parts, false).join(", ")), true)
            }
            Form::Data(constructor) => match terms.symbols.text(terms.constant_info(constructor).name) {
                name if is_symbolic(name) && parts.len() == 2 => {
                    (all(&parts, true).join(&format!(" {name} ")), false)
                }
                name => ([vec![prefix(name)], all(&parts, true)].concat().join(" "), parts.is_empty()),
            },
        };
        if is_argument && !is_atom { format!("({text})") } else { text }
    }
}

/// The samples with one of them made simpler, in each way.
pub fn each_shrunk<'a>(
    samples: &'a [Sample],
    env: &'a Environment,
    terms: &'a Terms,
) -> impl Iterator<Item = Vec<Sample>> + 'a {
    samples.iter().enumerate().flat_map(move |(n, sample)| {
        sample
            .shrunk(env, terms)
            .into_iter()
            .map(move |simpler| [&samples[..n], &[simpler], &samples[n + 1..]].concat())
    })
}

/// The one library type whose constructor has an invariant.
pub fn is_ratio(env: &Environment, terms: &Terms, ty: TypeId) -> bool {
    let info = env.types.get(ground::parts(terms, ty).0.0 as usize).filter(|info| info.members.len() == 1);
    info.is_some_and(|info| {
        env.origin(info.module) == Origin::Prelude && terms.symbols.text(info.name) == "Ratio"
    })
}

fn simpler_numbers(number: &Number) -> Vec<Number> {
    match *number {
        Number::Integer(ref n) if !n.is_zero() => {
            let halvings = (0..n.bits().min(8)).map(|shift| n - n / (BigInt::from(1) << shift));
            halvings
                .chain([n - n.signum()])
                .chain(n.is_negative().then(|| -n).filter(|each| each.bits() < 64))
                .map(Number::Integer)
                .collect()
        }
        Number::Fraction(x) => {
            [0.0, 1.0, x.trunc()].into_iter().filter(|y| y.abs() < x.abs()).map(Number::Fraction).collect()
        }
        Number::Char(code) if code != 'a'.into() => vec![Number::Char('a'.into())],
        _ => Vec::new(),
    }
}
