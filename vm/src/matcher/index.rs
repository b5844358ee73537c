//! A decision tree on head symbols, shared by the clauses of a rule set. It finds the clauses that
//! may match, so that the others cost nothing.

use crate::budget::Metered;
use crate::term::{Arguments, Kind, TermId, Terms};
use hashbrown::HashMap;

/// A pattern's later heads are left to its own instructions. This also bounds the recursion here.
const REGISTERS: usize = 48;
/// Among more branches than this, the search is binary.
const MOST_SCANNED: usize = 8;

#[derive(Debug)]
pub struct ClauseIndex {
    nodes: Vec<Node>,
}

#[derive(Debug, Default)]
struct Node {
    /// The clauses whose tests end here, ascending.
    clauses: Vec<u32>,
    /// The range of the clauses here and below.
    first: u32,
    last: u32,
    /// The register with the subterm to test, and the first of those that its parts go to.
    tested: usize,
    parts: usize,
    /// Sorted.
    branches: Vec<(Head, u32)>,
    /// The branch for patterns that take any subterm here.
    any: Option<u32>,
}

/// A rigid head without its type, and its number of arguments.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
struct Head(u64);

struct Search<'a> {
    nodes: &'a [Node],
    registers: [TermId; REGISTERS],
    from: u32,
    best: u32,
}

impl ClauseIndex {
    pub fn new(terms: &mut Terms, patterns: &[TermId]) -> Metered<Self> {
        let (mut index, mut branches) = (Self { nodes: vec![Node::default()] }, HashMap::new());
        for (clause, &pattern) in patterns.iter().enumerate() {
            index.insert(terms, pattern, clause as u32, &mut branches)?;
        }
        for ((at, head), branch) in branches {
            index.nodes[at as usize].branches.push((head, branch));
        }
        index.nodes.iter_mut().for_each(|node| node.branches.sort_unstable());
        Ok(index)
    }

    fn insert(
        &mut self,
        terms: &mut Terms,
        pattern: TermId,
        clause: u32,
        branches: &mut HashMap<(u32, Head), u32>,
    ) -> Metered<()> {
        let (mut at, mut pending, mut free) = (0, vec![(pattern, 0)], 1);
        self.nodes[0].last = clause;
        while pending.iter().any(|each| !matches!(terms.head(each.0), Kind::Unknown(_) | Kind::Hole(_)))
            && let Some((pattern, register)) = pending.pop()
        {
            let (pattern, fresh) = (terms.eta_head(pattern)?, self.nodes.len() as u32);
            let (node, parts) = (&mut self.nodes[at as usize], parts(terms, pattern));
            (node.tested, node.parts) = (register, free);
            at = match head(terms, pattern).filter(|_| free + parts.len() <= REGISTERS) {
                Some(head) => {
                    pending.extend(parts.iter().enumerate().map(|(n, &part)| (part, free + n)).rev());
                    free += parts.len();
                    *branches.entry((at, head)).or_insert(fresh)
                }
                None => *node.any.get_or_insert(fresh),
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
    #[inline(always)]
    pub fn next_clause(&self, terms: &mut Terms, term: TermId, from: u32) -> Metered<Option<u32>> {
        let root = &self.nodes[0];
        // Most terms fail the first test, and need no registers.
        match root.branch(terms, term)? {
            _ if !root.clauses.is_empty() || root.any.is_some() => self.search(terms, term, None, from),
            Some((branch, term)) => self.search(terms, term, Some(branch), from),
            None => Ok(None),
        }
    }

    #[inline(never)]
    fn search(
        &self,
        terms: &mut Terms,
        term: TermId,
        branch: Option<u32>,
        from: u32,
    ) -> Metered<Option<u32>> {
        let mut search = Search { nodes: &self.nodes, registers: [term; _], from, best: u32::MAX };
        if branch.is_some() {
            search.load_parts(terms, term, self.nodes[0].parts);
        }
        search.visit(terms, branch.unwrap_or(0))?;
        Ok((search.best != u32::MAX).then_some(search.best))
    }
}

impl Node {
    /// With the term as it was tested.
    #[inline(always)]
    fn branch(&self, terms: &mut Terms, term: TermId) -> Metered<Option<(u32, TermId)>> {
        let term = terms.eta_head(term)?;
        let position = head(terms, term).and_then(|head| match self.branches.len() {
            ..=MOST_SCANNED => self.branches.iter().position(|branch| branch.0 == head),
            _ => self.branches.binary_search_by_key(&head, |branch| branch.0).ok(),
        });
        Ok(position.map(|position| (self.branches[position].1, term)))
    }
}

impl Search<'_> {
    fn visit(&mut self, terms: &mut Terms, mut at: u32) -> Metered<()> {
        loop {
            let node = &self.nodes[at as usize];
            if node.last < self.from || node.first >= self.best {
                return Ok(());
            }
            terms.charge(1)?;
            let passed =
                if self.from == 0 { 0 } else { node.clauses.partition_point(|&clause| clause < self.from) };
            if let Some(&clause) = node.clauses.get(passed) {
                self.best = clause.min(self.best);
            }
            let branch = match node.branches.is_empty() {
                true => None,
                false => node.branch(terms, self.registers[node.tested])?,
            };
            if let Some((_, term)) = branch {
                self.load_parts(terms, term, node.parts);
            }
            at = match (branch, node.any) {
                (None, None) => return Ok(()),
                (Some((only, _)), None) | (None, Some(only)) => only,
                (Some((branch, _)), Some(any)) => self.visit(terms, branch).map(|()| any)?,
            };
        }
    }

    #[inline(always)]
    fn load_parts(&mut self, terms: &Terms, mut term: TermId, first: usize) {
        if let Kind::Form(_, parts) = terms.kind(term) {
            std::iter::zip(&mut self.registers[first..], terms.parts_of(parts))
                .for_each(|(to, &part)| *to = part);
        }
        let mut to = first + terms.facts(term).arguments as usize;
        while let Kind::Apply(function, argument) = terms.kind(term) {
            (to, term) = (to - 1, function);
            self.registers[to] = argument;
        }
    }
}

fn parts(terms: &Terms, term: TermId) -> Arguments {
    if let Kind::Form(_, parts) = terms.kind(term) { terms.parts(parts) } else { terms.arguments(term) }
}

/// A bound variable is rigid, since the tree goes under the binders of a pattern and of a term together.
#[inline(always)]
fn head(terms: &mut Terms, term: TermId) -> Option<Head> {
    let facts = terms.facts(term);
    let (sort, number) = match terms.kind(facts.head) {
        Kind::Constant(id, _) => (0, id.0),
        Kind::Literal(id, _) => (1, terms.canonical_literal(id).0),
        Kind::Bound(index) => (2, index.0),
        Kind::Form(shape, _) if facts.arguments == 0 => (3, terms.canonical_shape(shape).0),
        _ => return None,
    };
    Some(Head(u64::from(number) << 32 | u64::from(facts.arguments.min(REGISTERS as u32)) << 2 | sort))
}
