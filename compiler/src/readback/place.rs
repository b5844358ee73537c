//! Where the `let` of shared work goes: over all its uses, and outside the lambdas that it was
//! moved under.

use super::Reader;
use crate::tree::{Binding, Block, BlockId, Clause, ExprId, ExprKind, Role, Target};
use hashbrown::HashMap;
use squiggol_vm::budget::Metered;

#[derive(Clone, Copy, PartialEq)]
pub(super) struct SiteId(u32);

/// A node of the tree, or the inside of one that binds variables.
struct Site {
    parent: Option<SiteId>,
    /// The root of the entry or term that it is in, and how far below that it is.
    root: SiteId,
    depth: u32,
    is_inside_lambda: bool,
    /// What a `let` here goes around, and the block once there is one.
    expr: Option<ExprId>,
    block: Option<BlockId>,
    /// For the root of an entry that is placed, how many sites are above it.
    base: u32,
}

#[derive(Default)]
pub(super) struct Sites(Vec<Site>);

pub(super) struct Entry {
    pub root: SiteId,
    /// Where the innermost variable that it mentions comes into scope.
    pub scope: Option<SiteId>,
    pub is_moved: bool,
    pub is_spliced: bool,
    pub uses: Vec<SiteId>,
}

impl Sites {
    fn at(&mut self, site: SiteId) -> &mut Site {
        &mut self.0[site.0 as usize]
    }

    fn get(&self, site: SiteId) -> &Site {
        &self.0[site.0 as usize]
    }

    fn push(
        &mut self,
        parent: Option<SiteId>,
        expr: Option<ExprId>,
        block: Option<BlockId>,
        is_inside_lambda: bool,
    ) -> SiteId {
        let site = self.next();
        let (root, depth) =
            parent.map_or((site, 0), |parent| (self.get(parent).root, self.get(parent).depth + 1));
        self.0.push(Site { parent, root, depth, is_inside_lambda, expr, block, base: 0 });
        site
    }

    /// The site that is added next.
    pub fn next(&self) -> SiteId {
        SiteId(self.0.len() as u32)
    }

    pub fn add(&mut self, parent: Option<SiteId>, expr: ExprId) -> SiteId {
        self.push(parent, Some(expr), None, false)
    }

    pub fn add_lambda(&mut self, parent: SiteId) -> SiteId {
        self.push(Some(parent), None, None, true)
    }

    pub fn add_alternative(&mut self, parent: SiteId) -> SiteId {
        self.push(Some(parent), None, None, false)
    }

    pub fn add_block(&mut self, parent: SiteId, block: BlockId) -> SiteId {
        self.push(Some(parent), None, Some(block), false)
    }

    pub fn set_body(&mut self, inside: SiteId, body: ExprId) {
        self.at(inside).expr = Some(body);
    }

    fn depth(&self, site: SiteId) -> u32 {
        self.get(self.get(site).root).base + self.get(site).depth
    }

    fn attach(&mut self, root: SiteId, parent: SiteId) {
        (self.at(root).parent, self.at(root).base) = (Some(parent), self.depth(parent) + 1);
    }
}

impl Reader<'_> {
    /// Outer entries go first, so that the uses of each are in their final places.
    pub(super) fn place_entries(&mut self) -> Metered<()> {
        let mut added = HashMap::new();
        for entry in std::mem::take(&mut self.entries).into_iter().rev() {
            if let (true, Some(value)) = (entry.is_spliced, self.sites.get(entry.root).expr) {
                for expr in entry.uses.iter().filter_map(|&each| self.sites.get(each).expr) {
                    self.tree[expr].kind = ExprKind::Splice(value);
                }
                continue;
            }
            let mut site = entry.uses[0];
            for &other in &entry.uses[1..] {
                site = self.common_ancestor(site, other)?;
            }
            if entry.is_moved {
                site = self.outside_lambdas(site, entry.scope)?;
            }
            site = self.beside_written_block(site, entry.scope);
            self.sites.attach(entry.root, site);
            self.place(&entry, site, &mut added);
        }
        // A reader wants each binding before those that use it.
        for (block, count) in added {
            let bindings = &mut self.tree[block].bindings;
            bindings.rotate_right(count);
            bindings[..count].reverse();
        }
        Ok(())
    }

    /// An exported `let` stays as it is, unless the work both mentions it and is part of it.
    fn beside_written_block(&self, site: SiteId, scope: Option<SiteId>) -> SiteId {
        match self.sites.get(site).block.and_then(|block| self.blocks.get(&block)) {
            Some(_) if scope != Some(site) => self.sites.get(site).parent.unwrap_or(site),
            Some(block) if !block.is_recursive => block.body,
            _ => site,
        }
    }

    fn common_ancestor(&mut self, mut one: SiteId, mut other: SiteId) -> Metered<SiteId> {
        while one != other {
            self.terms.charge(1)?;
            let deeper = if self.sites.depth(one) > self.sites.depth(other) { &mut one } else { &mut other };
            let Some(parent) = self.sites.get(*deeper).parent else { break };
            *deeper = parent;
        }
        Ok(one)
    }

    fn outside_lambdas(&mut self, mut site: SiteId, scope: Option<SiteId>) -> Metered<SiteId> {
        let mut at = site;
        while let Some(parent) = self.sites.get(at).parent.filter(|_| Some(at) != scope) {
            self.terms.charge(1)?;
            // A lambda that a `let` binds is best left a function, with the work beside it.
            let is_bound_lambda = at == site && self.sites.get(parent).expr.is_none() && self.is_lambda(at);
            if self.sites.get(at).is_inside_lambda || is_bound_lambda {
                site = parent;
            }
            at = parent;
        }
        Ok(site)
    }

    fn is_lambda(&self, site: SiteId) -> bool {
        self.sites.get(site).expr.is_some_and(|expr| matches!(self.tree[expr].kind, ExprKind::Lambda(_)))
    }

    fn place(&mut self, entry: &Entry, site: SiteId, added: &mut HashMap<BlockId, usize>) {
        let (span, expr_at) = (self.span, |this: &Self, site| this.sites.get(site).expr);
        let Some(value) = expr_at(self, entry.root) else { return };
        if let (true, Some(only)) = (entry.uses == [site], expr_at(self, site)) {
            self.tree[only].kind = self.tree[value].kind.clone();
            self.sites.at(entry.root).expr = Some(only);
            return;
        }
        let local = self.tree.local(self.terms.symbols.intern("t"), Role::Value, span);
        for expr in entry.uses.iter().filter_map(|&each| self.sites.get(each).expr).collect::<Vec<_>>() {
            self.tree[expr].kind = self.mention(local);
        }
        let binding = self.tree.add_binding(Binding {
            target: Target::Local(local),
            clauses: vec![Clause::plain(Vec::new(), value, span)],
            span,
        });
        let block = self.block_at(site);
        self.tree[block].bindings.push(binding);
        *added.entry(block).or_default() += 1;
    }

    fn block_at(&mut self, site: SiteId) -> BlockId {
        if let Some(block) = self.sites.get(site).block {
            return block;
        }
        let block = self.tree.add_block(Block::default());
        if let Some(expr) = self.sites.at(site).expr {
            let body = self.tree.expr(self.tree[expr].kind.clone(), self.span);
            self.tree[expr].kind = ExprKind::Let(block, body);
        }
        *self.sites.at(site).block.insert(block)
    }
}
