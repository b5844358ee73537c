//! Sorts bindings into groups that mention one another.

use crate::tree::{BindingId, BlockId, ExprKind, Group, LocalId, PatternKind, Tree};
use crate::walk::Node;
use hashbrown::HashMap;
use petgraph::graph::{DiGraph, NodeIndex};
use squiggol_vm::term::ConstantId;

/// What a top-level binding or an expression refers to.
#[derive(Default, Clone)]
pub struct Mentions {
    pub globals: Vec<ConstantId>,
    pub has_meta_forms: bool,
}

/// A mention of one binding by another, by their positions, and whether it is of a variable that has
/// a signature.
pub type Edge = (u32, u32, bool);

struct OpenBlock {
    /// The binding whose right side the walk is in.
    current: Option<u32>,
    edges: Vec<Edge>,
}

enum Task {
    Visit(Node),
    Enter(BlockId, u32),
    Close(BlockId),
}

/// Fills in the groups of every block under the node, in one pass.
pub fn analyse(tree: &mut Tree, root: Node) -> Mentions {
    let (mut mentions, mut children) = (Mentions::default(), Vec::new());
    let mut owners: HashMap<LocalId, (BlockId, u32)> = HashMap::new();
    let mut open: HashMap<BlockId, OpenBlock> = HashMap::new();
    let mut tasks = vec![Task::Visit(root)];
    while let Some(task) = tasks.pop() {
        let node = match task {
            Task::Enter(block, position) => {
                open.entry(block).or_insert(OpenBlock { current: None, edges: Vec::new() }).current =
                    Some(position);
                Node::Binding(tree[block].bindings[position as usize])
            }
            Task::Close(block) => {
                let edges = open.remove(&block).map(|each| each.edges).unwrap_or_default();
                (tree[block].groups, tree[block].typing_groups) = groups(&tree[block].bindings, &edges);
                continue;
            }
            Task::Visit(Node::Block(block)) => {
                tasks.push(Task::Close(block));
                for (position, &binding) in tree[block].bindings.iter().enumerate().rev() {
                    owners.extend(
                        tree.bound_by(binding).into_iter().map(|local| (local, (block, position as u32))),
                    );
                    tasks.push(Task::Enter(block, position as u32));
                }
                continue;
            }
            Task::Visit(node) => node,
        };
        match node {
            Node::Expr(expr) => match tree[expr].kind {
                ExprKind::Local(local) => {
                    if let Some(&(block, position)) = owners.get(&local)
                        && let Some(OpenBlock { current: Some(current), edges }) = open.get_mut(&block)
                    {
                        edges.push((*current, position, tree[local].signature.is_some()));
                    }
                }
                ExprKind::Global(global) => mentions.globals.push(global),
                ExprKind::Quote(_) | ExprKind::LetMatch(..) => mentions.has_meta_forms = true,
                _ => {}
            },
            Node::Pattern(pattern) => match tree[pattern].kind {
                PatternKind::Constructor(constructor, _) => mentions.globals.push(constructor),
                PatternKind::Code(_) => mentions.has_meta_forms = true,
                _ => {}
            },
            Node::Block(_) | Node::Binding(_) => {}
        }
        tree.children(node, &mut children);
        tasks.extend(children.drain(..).rev().map(Task::Visit));
    }
    mentions.globals.sort_unstable();
    mentions.globals.dedup();
    mentions
}

/// The groups by all mentions, and those by the mentions that type inference must wait for.
pub fn groups(bindings: &[BindingId], edges: &[Edge]) -> (Vec<Group>, Vec<Group>) {
    let all = components(bindings, edges.iter());
    if edges.iter().all(|edge| !edge.2) {
        return (all.clone(), all);
    }
    (all, components(bindings, edges.iter().filter(|edge| !edge.2)))
}

fn components<'a>(bindings: &[BindingId], edges: impl Iterator<Item = &'a Edge>) -> Vec<Group> {
    // Positions are reversed so that independent groups, and so their errors, come in written order.
    let node = |position: u32| NodeIndex::new(bindings.len() - 1 - position as usize);
    let mut graph = DiGraph::<BindingId, ()>::new();
    bindings.iter().rev().for_each(|&binding| _ = graph.add_node(binding));
    edges.for_each(|&(from, to, _)| _ = graph.add_edge(node(from), node(to), ()));
    let group = |members: Vec<NodeIndex>| {
        let mut bindings: Vec<_> = members.iter().map(|&member| graph[member]).collect();
        bindings.sort_unstable();
        Group { is_recursive: members.len() > 1 || graph.contains_edge(members[0], members[0]), bindings }
    };
    petgraph::algo::kosaraju_scc(&graph).into_iter().map(group).collect()
}
