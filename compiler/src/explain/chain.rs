//! Strings steps together. A rule knows only the subterm that it rewrote, so each step is replayed on
//! the whole term: forward from the start, or backward from the result. What fits neither is an aside.

use super::locate::locate;
use squiggol_vm::budget::Metered;
use squiggol_vm::symbol::Symbol;
use squiggol_vm::term::{Kind, TermId, Terms};

/// A strategy rewrites equal subterms once, so its steps may have to be replayed several times.
const MOST_PASSES: usize = 32;

#[derive(Clone)]
pub(super) struct Chain {
    pub start: TermId,
    pub links: Vec<Link>,
}

#[derive(Clone)]
pub(super) struct Link {
    pub rule: String,
    pub bindings: Vec<(String, TermId)>,
    pub asides: Vec<Chain>,
    pub result: TermId,
    /// The names of the pattern variables in the result.
    pub unknowns: Vec<Symbol>,
}

/// A step, with those that were made while it ran.
pub(super) struct Frame {
    pub role: Role,
    pub before: TermId,
    pub link: Link,
    pub children: Vec<Frame>,
}

#[derive(PartialEq)]
pub(super) enum Role {
    /// The steps inside may be parts of it.
    Rule,
    /// The steps inside justify it.
    Law,
    /// It is no step itself: those inside solve an equation.
    Equation,
}

impl Link {
    pub fn new(rule: String, result: TermId) -> Self {
        Self { rule, bindings: Vec::new(), asides: Vec::new(), result, unknowns: Vec::new() }
    }
}

impl Chain {
    fn at(start: TermId) -> Self {
        Self { start, links: Vec::new() }
    }

    fn end(&self) -> TermId {
        self.links.last().map_or(self.start, |link| link.result)
    }

    /// Adds a chain about a subterm of the end, if there is one that the goal does not have too.
    fn append(&mut self, terms: &mut Terms, part: &Chain, goal: Option<TermId>) -> Metered<bool> {
        let Some(place) = locate(terms, part.start, self.end(), goal)? else { return Ok(false) };
        for link in &part.links {
            self.links.push(Link { result: place.fill(terms, link.result)?, ..link.clone() });
        }
        Ok(true)
    }

    /// Puts before it a chain that leads to a subterm of the start.
    fn prepend(&mut self, terms: &mut Terms, part: &Chain, goal: TermId) -> Metered<bool> {
        let changed = locate(terms, part.end(), self.start, Some(goal))?;
        let Some(place) = changed.or(locate(terms, part.end(), self.start, None)?) else { return Ok(false) };
        let start = place.fill(terms, part.start)?;
        // A variable that the goal lacks would stand outside its binder here.
        for leaf in terms.leaves(start, |kind| matches!(kind, Kind::Free(_)))? {
            if let Kind::Free(variable) = terms.kind(leaf)
                && !terms.mentions_free(goal, variable)?
                && !terms.mentions_free(self.start, variable)?
            {
                return Ok(false);
            }
        }
        let links = part
            .links
            .iter()
            .map(|link| Ok(Link { result: place.fill(terms, link.result)?, ..link.clone() }));
        self.links.splice(0..0, links.collect::<Metered<Vec<_>>>()?);
        self.start = start;
        Ok(true)
    }
}

impl Frame {
    pub fn chain(self, terms: &mut Terms) -> Metered<Chain> {
        let Frame { role, before, mut link, children } = self;
        let (mut early, mut late) = (Chain::at(before), Chain::at(link.result));
        let mut parts = parts(terms, children)?;
        if role == Role::Rule {
            let unused = forward(terms, &mut early, &parts, link.result)?;
            parts = std::iter::zip(parts, unused)
                .filter_map(|(part, is_unused)| is_unused.then_some(part))
                .collect();
            for n in (0..parts.len()).rev() {
                if !parts[n].1
                    && !terms.equal(early.end(), late.start)?
                    && late.prepend(terms, &parts[n].0, early.end())?
                {
                    parts.remove(n);
                }
            }
        }
        if !terms.equal(early.end(), late.start)? {
            (link.result, link.asides) = (late.start, joined(terms, parts)?);
            early.links.push(link);
        } else if let Some(last) = early.links.last_mut() {
            last.asides.extend(parts.into_iter().filter(|part| part.1).map(|part| part.0));
        }
        early.links.extend(late.links);
        Ok(early)
    }
}

/// A chain, and whether it belongs to an equation.
type Part = (Chain, bool);

fn parts(terms: &mut Terms, frames: Vec<Frame>) -> Metered<Vec<Part>> {
    let mut parts = Vec::new();
    for frame in frames {
        match frame.role {
            Role::Equation => {
                parts.extend(side_by_side(terms, frame.children)?.into_iter().map(|chain| (chain, true)))
            }
            _ => parts.push((crate::deeper(|| frame.chain(terms))?, false)),
        }
    }
    parts.retain(|part| !part.0.links.is_empty());
    Ok(parts)
}

/// Replays the parts that fit, and says of each whether it is unused.
fn forward(terms: &mut Terms, chain: &mut Chain, parts: &[Part], goal: TermId) -> Metered<Vec<bool>> {
    let pass = |terms: &mut Terms, chain: &mut Chain| {
        let is_unused = |(part, is_aside): &Part| Ok(*is_aside || !chain.append(terms, part, Some(goal))?);
        parts.iter().map(is_unused).collect::<Metered<Vec<_>>>()
    };
    let (unused, length) = (pass(terms, chain)?, chain.links.len());
    for _ in 1..MOST_PASSES {
        if terms.equal(chain.end(), goal)? {
            return Ok(unused);
        }
        if !pass(terms, chain)?.contains(&false) {
            break;
        }
    }
    chain.links.truncate(length);
    Ok(unused)
}

/// Each part goes on with the last chain if it can, and else starts a new one.
fn joined(terms: &mut Terms, parts: Vec<Part>) -> Metered<Vec<Chain>> {
    let (mut chains, mut is_open) = (Vec::<Chain>::new(), false);
    for (part, is_equation) in parts {
        let last = chains.last_mut().filter(|_| is_open && !is_equation);
        if !last.map_or(Ok(false), |last| last.append(terms, &part, None))? {
            chains.push(part);
        }
        is_open = !is_equation;
    }
    Ok(chains)
}

pub(super) fn side_by_side(terms: &mut Terms, frames: Vec<Frame>) -> Metered<Vec<Chain>> {
    let parts = parts(terms, frames)?;
    joined(terms, parts)
}
