//! Recipes: first-order templates as lists of the applications to make.

use super::{Kind, Note, TermId, Terms};
use crate::budget::Metered;

/// For the holes and the applications together. A larger template has no recipe.
const REGISTERS: usize = 16;

#[derive(Clone, Debug)]
pub(super) struct Recipe {
    /// Each goes to the next register after the holes, and the last is the result.
    applications: Vec<[Operand; 2]>,
}

#[derive(Clone, Copy, Debug)]
enum Operand {
    Fixed(TermId),
    Register(u8),
}

impl Recipe {
    /// `None` unless the term is an application, and each hole is an argument under no binder or mark.
    pub fn of(terms: &Terms, term: TermId, holes: usize) -> Option<Self> {
        let mut recipe = Self { applications: Vec::new() };
        recipe.add(terms, term, holes, REGISTERS.checked_sub(holes)?)?;
        let count = recipe.applications.len();
        (count > 0 && holes + count <= REGISTERS).then_some(recipe)
    }

    fn add(&mut self, terms: &Terms, term: TermId, holes: usize, depth: usize) -> Option<Operand> {
        match terms.kind(term) {
            _ if !terms.facts(term).has_hole() => Some(Operand::Fixed(term)),
            Kind::Hole(hole) => Some(Operand::Register(hole as u8)),
            Kind::Apply(function, argument)
                if terms.facts(term).note == Note::None
                    && !matches!(terms.kind(function), Kind::Hole(_) | Kind::Lambda(..))
                    && self.applications.len() < REGISTERS =>
            {
                let depth = depth.checked_sub(1)?;
                let operands =
                    [self.add(terms, function, holes, depth)?, self.add(terms, argument, holes, depth)?];
                self.applications.push(operands);
                Some(Operand::Register((holes + self.applications.len() - 1) as u8))
            }
            _ => None,
        }
    }

    pub fn follow(&self, terms: &mut Terms, values: &[TermId]) -> Metered<TermId> {
        terms.charge(self.applications.len() as u64)?;
        let mut registers = [TermId(0); REGISTERS];
        std::iter::zip(&mut registers, values).for_each(|(register, &value)| *register = value);
        for (&[function, argument], to) in std::iter::zip(&self.applications, values.len()..) {
            let get = |operand| match operand {
                Operand::Fixed(term) => term,
                Operand::Register(register) => registers[usize::from(register) % REGISTERS],
            };
            registers[to] = terms.node(Kind::Apply(get(function), get(argument)));
        }
        Ok(registers[values.len() + self.applications.len() - 1])
    }
}

#[test]
fn only_a_small_first_order_template_has_a_recipe() {
    let mut terms = Terms::default();
    let [a, b] = [0, 1].map(|hole| terms.node(Kind::Hole(hole)));
    let [cons, x, y] = [super::ConstantId::CONS, super::ConstantId::UNIT, super::ConstantId::NIL]
        .map(|id| terms.constant(id));
    let mut list = |items: &[TermId]| items.iter().rfold(y, |rest, &item| terms.spine(cons, &[item, rest]));
    let (template, filled, longest, too_long) =
        (list(&[b, a, b]), list(&[y, x, y]), list(&[a; 7]), list(&[a; 8]));
    let recipe = Recipe::of(&terms, template, 2).expect("it is first-order");
    assert_eq!(recipe.follow(&mut terms, &[x, y]), Ok(filled));
    let (call, lambda) = (terms.spine(a, &[x]), terms.node(Kind::Lambda(terms.anonymous, a)));
    let have_one = [longest, too_long, call, lambda].map(|term| Recipe::of(&terms, term, 2).is_some());
    assert_eq!(have_one, [true, false, false, false]);
}
