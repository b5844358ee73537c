//! Turns the steps that a calculation recorded into one that a person can read.

mod chain;
mod locate;

use crate::environment::ModuleId;
use crate::lower::StepSite;
use crate::print::Shown;
use crate::readback::Style;
use crate::session::Session;
use chain::{Chain, Frame, Link, Role};
use squiggol_vm::budget::{Allowance, Budget, Metered};
use squiggol_vm::machine::Event;
use squiggol_vm::symbol::Symbol;
use squiggol_vm::symbolic::evaluate;
use squiggol_vm::term::TermId;

/// Explaining has a budget of its own. Past it, a calculation shows as one step.
const FUEL: u64 = 30_000_000;
const MEMORY: usize = 256 << 20;
/// Steps that are nested deeper are left out.
const MOST_DEPTH: usize = 200;

/// A term, and its text.
#[derive(Clone, Debug)]
pub struct Written {
    pub term: TermId,
    pub text: String,
}

/// A term, and the steps that lead on from it.
#[derive(Clone, Debug)]
pub struct Calculation {
    pub start: Written,
    pub steps: Vec<Step>,
}

#[derive(Clone, Debug)]
pub struct Step {
    pub rule: String,
    pub bindings: Vec<(String, Written)>,
    /// The calculations that justify it.
    pub asides: Vec<Calculation>,
    pub result: Written,
}

/// The calculations of one `==>`, or of one solution.
#[derive(Clone, Debug)]
pub struct Explanation {
    pub title: String,
    pub calculations: Vec<Calculation>,
}

/// What a whole calculation did: its text, and the code before and after.
pub(crate) struct Outline {
    pub rule: String,
    pub before: TermId,
    pub after: TermId,
}

impl Session {
    pub(crate) fn explain(
        &mut self,
        title: String,
        outline: Option<Outline>,
        events: &[Event],
        module: ModuleId,
    ) {
        let own_budget = |this: &mut Self, events| {
            let mut budget = Budget::default();
            let (bytes, watch) = (this.terms.bytes(), this.terms.budget.left(0).watch);
            budget.restart(Allowance { fuel: Some(FUEL), memory: Some(MEMORY), time: None, watch }, bytes);
            let outer = std::mem::replace(&mut this.terms.budget, budget);
            let calculations = this.calculations(outline.as_ref(), events, module);
            this.terms.budget = outer;
            calculations
        };
        let calculations = own_budget(self, events).or_else(|_| own_budget(self, &[])).unwrap_or_default();
        self.explanations.push(Explanation { title, calculations });
    }

    fn calculations(
        &mut self,
        outline: Option<&Outline>,
        events: &[Event],
        module: ModuleId,
    ) -> Metered<Vec<Calculation>> {
        let mut events = events.to_vec();
        for term in events.iter_mut().flat_map(Event::terms) {
            *term = self.compiler.without_stand_ins(&mut self.terms, *term)?;
        }
        let children = self.frames(&events)?;
        let chains = match outline {
            Some(Outline { rule, before, after }) => {
                let link = Link::new(rule.clone(), *after);
                vec![Frame { role: Role::Rule, before: *before, link, children }.chain(&mut self.terms)?]
            }
            None => chain::side_by_side(&mut self.terms, children)?,
        };
        chains.iter().map(|chain| self.written(chain, module)).collect()
    }

    /// The steps as a tree. One whose result is no code goes, with all that is inside it.
    fn frames(&mut self, events: &[Event]) -> Metered<Vec<Frame>> {
        let (mut open, mut children) = (Vec::<(&Event, Vec<Frame>)>::new(), Vec::new());
        for event in events {
            let Event::End(after) = *event else {
                open.push((event, std::mem::take(&mut children)));
                continue;
            };
            let Some((start, earlier)) = open.pop() else { continue };
            let inside = std::mem::replace(&mut children, earlier);
            if open.len() < MOST_DEPTH {
                children.extend(self.frames_of(start, after, inside)?);
            }
        }
        Ok(open.into_iter().next().map_or(children, |outermost| outermost.1))
    }

    fn frames_of(
        &mut self,
        start: &Event,
        after: Option<TermId>,
        children: Vec<Frame>,
    ) -> Metered<Vec<Frame>> {
        let (site, code) = match (start, after) {
            (Event::Match { site, code }, _) => (&self.compiler.units.steps[*site as usize], code),
            (Event::Step { rule, bindings, before }, Some(after)) => {
                let bindings =
                    bindings.iter().map(|(name, value)| Ok((name.clone(), self.terms.eta_head(*value)?)));
                let link =
                    Link { bindings: bindings.collect::<Metered<_>>()?, ..Link::new(rule.clone(), after) };
                return Ok(vec![Frame { role: Role::Law, before: *before, link, children }]);
            }
            (&Event::Whole { ref name, before }, Some(after)) => {
                return Ok(vec![Frame {
                    role: Role::Rule,
                    before,
                    link: Link::new(name.clone(), after),
                    children,
                }]);
            }
            _ => return Ok(Vec::new()),
        };
        let symbols = &self.terms.symbols;
        let bound = |names: &[Symbol], values: &[Option<TermId>]| {
            let all = std::iter::zip(names, values)
                .filter_map(|(&name, &value)| Some((symbols.text(name).to_string(), value?)));
            all.filter(|binding| binding.0 != "_").collect()
        };
        Ok(match (site, &code[..], after) {
            (StepSite::Clause(name, names), &[Some(before), ref values @ ..], Some(after)) => {
                let rule = name.map_or("a rule", |name| symbols.text(name)).into();
                vec![Frame {
                    role: Role::Rule,
                    before,
                    link: Link { bindings: bound(names, values), ..Link::new(rule, after) },
                    children,
                }]
            }
            (StepSite::Solved(names), &[Some(subject), Some(pattern), ref values @ ..], _) => {
                let matching = Link {
                    bindings: bound(names, values),
                    unknowns: names.clone(),
                    ..Link::new("matching".into(), pattern)
                };
                let value = evaluate(&mut self.terms, &mut self.compiler, subject)?;
                let steps = [(subject, Link::new("unfolding".into(), value)), (value, matching)];
                steps
                    .map(|(before, link)| Frame { role: Role::Law, before, link, children: Vec::new() })
                    .into()
            }
            (StepSite::Equation, ..) => {
                let first = children.first().map(|first| first.before);
                let link = |term| Link::new(String::new(), term);
                Vec::from_iter(first.map(|before| Frame {
                    role: Role::Equation,
                    before,
                    link: link(before),
                    children,
                }))
            }
            _ => Vec::new(),
        })
    }

    fn written(&mut self, chain: &Chain, module: ModuleId) -> Metered<Calculation> {
        let show = |this: &mut Self, term, unknowns: &[Symbol]| {
            Shown {
                unknowns,
                is_one_line: false,
                style: Style::Explained,
                ..Shown::new(&this.compiler.env, module)
            }
            .text(&mut this.terms, term)
            .and_then(|text| Ok(Written { text, term: this.with_names_for_variables(term, unknowns)? }))
        };
        let (start, mut steps) = (show(self, chain.start, &[])?, Vec::<Step>::new());
        for link in &chain.links {
            let result = show(self, link.result, &link.unknowns)?;
            if link.asides.is_empty() && result.text == steps.last().map_or(&start, |last| &last.result).text
            {
                continue;
            }
            let bindings =
                link.bindings.iter().map(|(name, value)| Ok((name.clone(), show(self, *value, &[])?)));
            steps.push(Step {
                rule: link.rule.clone(),
                bindings: bindings.collect::<Metered<_>>()?,
                asides: link
                    .asides
                    .iter()
                    .map(|aside| crate::deeper(|| self.written(aside, module)))
                    .collect::<Metered<_>>()?,
                result,
            });
        }
        Ok(Calculation { start, steps })
    }
}
