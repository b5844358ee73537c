//! Symbolic evaluation: unfolds the calls that their arguments decide, and leaves the rest.

mod arithmetic;
mod select;

pub use arithmetic::Operation;

use crate::budget::{Metered, Walk};
use crate::term::{Annotation, Arguments, ConstantId, Kind, Layout, TermId, Terms, Visit};
use hashbrown::HashMap;
use select::Selection;

/// Where the evaluator finds what names mean.
pub trait Definitions {
    fn meaning(&mut self, terms: &mut Terms, name: ConstantId) -> Metered<Meaning>;
}

#[derive(Clone, Copy)]
pub enum Meaning {
    Opaque,
    /// A method or primitive that the evaluator performs on literals.
    Operation(Operation),
    Function {
        term: TermId,
        is_recursive: bool,
    },
}

/// The term with every call unfolded that can be.
pub fn evaluate(terms: &mut Terms, definitions: &mut dyn Definitions, term: TermId) -> Metered<TermId> {
    Evaluator::new(terms, definitions).whole(term)
}

/// Unfolds once each outermost call of a recursive function that takes no argument apart. If there
/// is none, it unfolds the call at the head, whatever its arguments.
pub fn unfold_once(terms: &mut Terms, definitions: &mut dyn Definitions, term: TermId) -> Metered<TermId> {
    let mut evaluator = Evaluator::new(terms, definitions);
    let result = evaluator.guarded_calls(term)?;
    if result != term { Ok(result) } else { evaluator.head_call(term) }
}

struct Evaluator<'a> {
    terms: &'a mut Terms,
    definitions: &'a mut dyn Definitions,
    /// Results hold for open terms too: evaluation never looks at what a loose variable is.
    heads: HashMap<(TermId, Demand), TermId>,
    wholes: HashMap<TermId, TermId>,
}

/// Whether a pattern is waiting for the value. Only then does an endless producer unfold.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Demand {
    Needed,
    Unneeded,
}

/// A definition at the types of one call.
struct Function {
    term: TermId,
    is_recursive: bool,
    arity: usize,
    body: TermId,
    takes_apart: bool,
}

impl Walk for Evaluator<'_> {
    fn terms(&mut self) -> &mut Terms {
        self.terms
    }
}

impl<'a> Evaluator<'a> {
    fn new(terms: &'a mut Terms, definitions: &'a mut dyn Definitions) -> Self {
        Self { terms, definitions, heads: HashMap::new(), wholes: HashMap::new() }
    }

    fn whole(&mut self, term: TermId) -> Metered<TermId> {
        if let Some(&result) = self.wholes.get(&term) {
            return Ok(result);
        }
        let stuck = self.head(term, Demand::Unneeded)?;
        let result = self.descend(|this| this.inside(stuck, Self::whole))?;
        self.wholes.insert(term, result);
        Ok(result)
    }

    /// Changes the arguments of an application, or the children of anything else.
    fn inside(&mut self, term: TermId, change: fn(&mut Self, TermId) -> Metered<TermId>) -> Metered<TermId> {
        if let Kind::Apply(function, argument) = self.terms.kind(term) {
            let function = self.descend(|this| this.inside(function, change))?;
            let argument = change(self, argument)?;
            return self.terms.reapply(term, function, argument);
        }
        let children = self.terms.children(term);
        let children =
            children.iter().map(|&(child, _)| change(self, child)).collect::<Metered<Arguments>>()?;
        Ok(self.terms.with_children(term, &children))
    }

    /// Evaluates until the root can go no further.
    fn head(&mut self, term: TermId, demand: Demand) -> Metered<TermId> {
        if let Some(&result) = self.heads.get(&(term, demand)) {
            return Ok(result);
        }
        let mut result = term;
        while let Some(next) = self.descend(|this| this.step(result, demand))? {
            result = self.terms.share_like(result, next)?;
        }
        self.heads.insert((term, demand), result);
        Ok(result)
    }

    fn step(&mut self, term: TermId, demand: Demand) -> Metered<Option<TermId>> {
        let (head, arguments) = (self.terms.facts(term).head, self.terms.arguments(term));
        let (result, taken) = match self.terms.kind(head) {
            Kind::Form(..) => (self.select(head)?.taken(), 0),
            Kind::Constant(ConstantId::IF, _) if arguments.len() >= 3 => {
                (self.truth(arguments[0])?.map(|truth| arguments[if truth { 1 } else { 2 }]), 3)
            }
            Kind::Constant(name, annotation) => match self.definitions.meaning(self.terms, name)? {
                Meaning::Operation(operation) if arguments.len() >= operation.arity() => {
                    let operands = &arguments[..operation.arity()];
                    (
                        self.perform(operation, annotation, operands)?.filter(|&result| result != term),
                        operands.len(),
                    )
                }
                Meaning::Function { term, is_recursive } => {
                    let function = self.function(name, term, is_recursive, annotation)?;
                    if !function.is_recursive && !function.takes_apart {
                        (self.always(&function)?, 0)
                    } else if arguments.len() >= function.arity {
                        (self.call(head, &function, &arguments[..function.arity], demand)?, function.arity)
                    } else {
                        (None, 0)
                    }
                }
                _ => (None, 0),
            },
            _ => (None, 0),
        };
        result.map(|result| self.with_rest(term, result, taken)).transpose()
    }

    /// Applies what the start of a call has become to the other arguments. A longer start that is shared stays so.
    fn with_rest(&mut self, call: TermId, mut result: TermId, mut taken: usize) -> Metered<TermId> {
        let arguments = self.terms.arguments(call);
        let (mut shared, mut start) = (Vec::new(), call);
        while let Kind::Apply(function, _) = self.terms.kind(start) {
            start = function;
            shared.extend(self.terms.is_shared(start).then_some(start));
        }
        for start in shared.into_iter().rev() {
            let count = self.terms.facts(start).arguments as usize;
            if count >= taken {
                result = self.terms.apply(result, &arguments[taken..count])?;
                (result, taken) = (self.terms.share_like(start, result)?, count);
            }
        }
        self.terms.apply(result, &arguments[taken..])
    }

    fn function(
        &mut self,
        name: ConstantId,
        term: TermId,
        is_recursive: bool,
        at: Annotation,
    ) -> Metered<Function> {
        let term = self.terms.at_types(term, at)?;
        let declared = self.terms.constant_info(name).arity as usize;
        // Lambdas past the equation's own count as parameters only if they lead to a `case`.
        let (mut arity, mut body) = self.terms.under_lambdas(term, usize::MAX);
        let takes_apart = self.takes_apart(body, arity as u32);
        if !takes_apart && declared > 0 {
            (arity, body) = self.terms.under_lambdas(term, declared);
        }
        Ok(Function { term, is_recursive, arity, body, takes_apart })
    }

    /// Whether the body starts, under its `let`s, with a `case` on its parameters.
    fn takes_apart(&self, mut body: TermId, parameters: u32) -> bool {
        let mut depth = 0;
        while let Kind::Form(shape, parts) = self.terms.kind(body) {
            let parts = self.terms.parts(parts);
            let Layout::Let { binders, .. } = self.terms.shape_ref(shape).layout else {
                let is_parameter = |&term: &TermId| matches!(self.terms.kind(term), Kind::Bound(index) if (depth..depth + parameters).contains(&index.0));
                return self
                    .terms
                    .tuple_components(parts[0])
                    .map_or(is_parameter(&parts[0]), |all| all.iter().any(is_parameter));
            };
            (body, depth) = (parts[parts.len() - 1], depth + binders);
        }
        false
    }

    /// A named value unfolds only if it is one: computing it again would lose its sharing.
    fn always(&mut self, function: &Function) -> Metered<Option<TermId>> {
        if function.arity > 0 {
            return Ok(Some(function.term));
        }
        let value = self.head(function.term, Demand::Unneeded)?;
        let is_value = matches!(self.terms.kind(value), Kind::Lambda(..))
            || self.terms.is_value_spine(self.terms.head(value), self.terms.facts(value).arguments);
        if !is_value && self.terms.facts(value).needs_mark(true) {
            return Ok(None);
        }
        self.terms.share(value, crate::term::Sharing::MOVED).map(Some)
    }

    fn call(
        &mut self,
        head: TermId,
        function: &Function,
        arguments: &[TermId],
        demand: Demand,
    ) -> Metered<Option<TermId>> {
        let body = self.terms.instantiate(function.body, arguments, false)?;
        if function.takes_apart {
            return match self.select_under_lets(body)? {
                Selection::Taken(result) => Ok(Some(result)),
                Selection::Stuck(Some(needed)) => self.move_into_branches(head, arguments, needed),
                Selection::Stuck(None) => Ok(None),
            };
        }
        let settled = self.settle(body)?;
        if settled.is_open {
            return Ok(None);
        }
        if settled.has_decided || self.takes_known_argument_apart(function, arguments)? {
            return Ok(Some(settled.term));
        }
        let is_producer = self
            .terms
            .head_constant(body)
            .is_some_and(|id| self.terms.constant_info(id).constructor.is_some());
        for &argument in arguments {
            let value = self.head(argument, Demand::Unneeded)?;
            if self.terms.signed_literal(value).is_none() {
                return Ok(None);
            }
        }
        Ok((if is_producer { demand == Demand::Needed } else { !arguments.is_empty() }).then_some(body))
    }

    /// Whether a `case` somewhere in the body is on a parameter whose constructor is known.
    fn takes_known_argument_apart(&mut self, function: &Function, arguments: &[TermId]) -> Metered<bool> {
        for (index, &argument) in arguments.iter().rev().enumerate() {
            let is_scrutinised = self.terms.search(function.body, |terms, term, depth| match terms.kind(term) {
                Kind::Form(shape, parts)
                    if matches!(terms.shape_ref(shape).layout, Layout::Case(_))
                        && matches!(terms.kind(terms.parts(parts)[0]), Kind::Bound(at) if at.0 == index as u32 + depth) =>
                {
                    Visit::Found
                }
                _ => Visit::Descend,
            })?;
            if is_scrutinised && self.constructed(argument)?.is_some() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn called(&mut self, term: TermId) -> Metered<Option<Function>> {
        let Kind::Constant(name, annotation) = self.terms.head(term) else { return Ok(None) };
        let Meaning::Function { term, is_recursive } = self.definitions.meaning(self.terms, name)? else {
            return Ok(None);
        };
        self.function(name, term, is_recursive, annotation).map(Some)
    }

    fn guarded_calls(&mut self, term: TermId) -> Metered<TermId> {
        if let Some(&result) = self.wholes.get(&term) {
            return Ok(result);
        }
        let result = match self.called(term)? {
            Some(function) if function.is_recursive && !function.takes_apart => {
                let unfolded = self.with_rest(term, function.term, 0)?;
                self.terms.share_like(term, unfolded)?
            }
            _ => self.descend(|this| this.inside(term, Self::guarded_calls))?,
        };
        self.wholes.insert(term, result);
        Ok(result)
    }

    fn head_call(&mut self, term: TermId) -> Metered<TermId> {
        if let Kind::Lambda(..) = self.terms.kind(term) {
            return self.descend(|this| this.inside(term, Self::head_call));
        }
        let Some(function) = self.called(term)? else { return Ok(term) };
        let arguments = self.terms.arguments(term);
        if function.takes_apart && arguments.len() >= function.arity {
            let body = self.terms.instantiate(function.body, &arguments[..function.arity], false)?;
            if let Selection::Taken(result) = self.select_under_lets(body)? {
                return self.with_rest(term, result, function.arity);
            }
        }
        self.with_rest(term, function.term, 0)
    }
}
