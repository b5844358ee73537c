//! A decision tree on head symbols, shared by the clauses of a rule set. It finds the clauses that
//! may match, so that the others cost nothing.

use crate::budget::Metered;
use crate::term::{Kind, ShapeId, TermId, Terms};
use hashbrown::HashMap;

/// A pattern's later heads are left to its own instructions. This also bounds the recursion here.
const MOST_TESTS: usize = 48;

#[derive(Debug)]
pub struct ClauseIndex {
    nodes: Vec<Node>,
    branches: HashMap<(u32, Head), u32>,
}

#[derive(Debug, Default)]
struct Node {
    /// The clauses whose tests end here, ascending.
    clauses: Vec<u32>,
    /// The range of the clauses here and below.
    first: u32,
    last: u32,
    /// The branch for patterns that take any subterm here.
    any: Option<u32>,
    has_branches: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
enum Head {
    Leaf(TermId, u32),
    Form(ShapeId),
}

/// The subterms still to be tested: these, from the left, and then the rest.
struct Pending<'a>(&'a [TermId], Option<&'a Pending<'a>>);

impl ClauseIndex {
    pub fn new(terms: &mut Terms, patterns: &[TermId]) -> Metered<Self> {
        let mut index = Self { nodes: vec![Node::default()], branches: HashMap::new() };
        for (clause, &pattern) in patterns.iter().enumerate() {
            index.insert(terms, pattern, clause as u32)?;
        }
        Ok(index)
    }

    fn insert(&mut self, terms: &mut Terms, pattern: TermId, clause: u32) -> Metered<()> {
        let (mut at, mut pending) = (0, vec![pattern]);
        self.nodes[0].last = clause;
        for _ in 0..MOST_TESTS {
            if pending.iter().all(|&each| matches!(terms.head(each), Kind::Unknown(_) | Kind::Hole(_))) {
                break;
            }
            let Some(pattern) = pending.pop() else { break };
            let (pattern, fresh) = (terms.eta_head(pattern)?, self.nodes.len() as u32);
            at = match head(terms, pattern)? {
                Some(head) => {
                    pending.extend(terms.arguments(pattern).into_iter().rev());
                    self.nodes[at as usize].has_branches = true;
                    *self.branches.entry((at, head)).or_insert(fresh)
                }
                None => *self.nodes[at as usize].any.get_or_insert(fresh),
            };
            if at == fresh {
                self.nodes.push(Node { first: clause, ..Node::default() });
            }
            self.nodes[at as usize].last = clause;
        }
        self.nodes[at as usize].clauses.push(clause);
        Ok(())
    }

    /// The first clause from `from` on that may match the term.
    pub fn next_clause(&self, terms: &mut Terms, term: TermId, from: u32) -> Metered<Option<u32>> {
        let mut best = u32::MAX;
        self.search(terms, 0, Some(&Pending(&[term], None)), from, &mut best)?;
        Ok((best != u32::MAX).then_some(best))
    }

    fn search(
        &self,
        terms: &mut Terms,
        at: u32,
        mut pending: Option<&Pending>,
        from: u32,
        best: &mut u32,
    ) -> Metered<()> {
        let node = &self.nodes[at as usize];
        if node.last < from || node.first >= *best {
            return Ok(());
        }
        terms.charge(1)?;
        if let Some(&clause) = node.clauses.get(node.clauses.partition_point(|&clause| clause < from)) {
            *best = clause.min(*best);
        }
        while let Some(&Pending([], rest)) = pending {
            pending = rest;
        }
        let Some(&Pending([term, later @ ..], rest)) = pending else { return Ok(()) };
        let rest = Pending(later, rest);
        if node.has_branches {
            let term = terms.eta_head(*term)?;
            if let Some(head) = head(terms, term)?
                && let Some(&branch) = self.branches.get(&(at, head))
            {
                self.search(terms, branch, Some(&Pending(&terms.arguments(term), Some(&rest))), from, best)?;
            }
        }
        node.any.map_or(Ok(()), |any| self.search(terms, any, Some(&rest), from, best))
    }
}

fn head(terms: &mut Terms, term: TermId) -> Metered<Option<Head>> {
    let facts = *terms.facts(term);
    Ok(match terms.kind(facts.head) {
        Kind::Constant(..) | Kind::Literal(..) => {
            Some(Head::Leaf(terms.canonical(facts.head)?, facts.arguments))
        }
        Kind::Form(shape, _) if facts.arguments == 0 => Some(Head::Form(terms.canonical_shape(shape))),
        _ => None,
    })
}
