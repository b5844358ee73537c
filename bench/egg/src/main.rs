//! The first-order part of `workloads/pass.ccp`, by equality saturation: `pass-egg NODES`.
//!
//! The rules are confluent and each shrinks the term, so the smallest equal term is the normal form.

use egg::{
    Analysis, AstSize, DidMerge, EGraph, Extractor, Id, RecExpr, Rewrite, Runner, SimpleScheduler,
    StopReason, define_language, merge_option, rewrite,
};
use std::time::Duration;

define_language! {
    enum Node {
        Number(i64),
        "+" = Add([Id; 2]),
        "-" = Subtract([Id; 2]),
        "*" = Multiply([Id; 2]),
        "load" = Load(Id),
    }
}

#[derive(Default)]
struct ConstantFolding;

type Graph = EGraph<Node, ConstantFolding>;

impl Analysis<Node> for ConstantFolding {
    type Data = Option<i64>;

    fn make(graph: &mut Graph, node: &Node, _: Id) -> Option<i64> {
        match *node {
            Node::Number(number) => Some(number),
            Node::Add([left, right]) => Some(graph[left].data? + graph[right].data?),
            _ => None,
        }
    }

    fn merge(&mut self, kept: &mut Option<i64>, other: Option<i64>) -> DidMerge {
        merge_option(kept, other, |_, _| DidMerge(false, false))
    }

    fn modify(graph: &mut Graph, class: Id) {
        if let Some(number) = graph[class].data {
            let literal = graph.add(Node::Number(number));
            graph.union(class, literal);
            // Nothing is smaller than the literal, so the other nodes would only slow the search.
            graph[class].nodes.retain(|node| matches!(node, Node::Number(_)));
        }
    }
}

fn rules() -> [Rewrite<Node, ConstantFolding>; 6] {
    [
        rewrite!("zero-plus"; "(+ 0 ?a)" => "?a"),
        rewrite!("plus-zero"; "(+ ?a 0)" => "?a"),
        rewrite!("minus-zero"; "(- ?a 0)" => "?a"),
        rewrite!("one-times"; "(* 1 ?a)" => "?a"),
        rewrite!("times-one"; "(* ?a 1)" => "?a"),
        rewrite!("zero-times"; "(* 0 ?a)" => "0"),
    ]
}

fn grow(graph: &mut Graph, size: i64, seed: i64) -> Id {
    let choice = seed / 256;
    if size <= 2 {
        let number = graph.add(Node::Number(2 * choice + 2));
        let is_literal = choice % 3 == 0 || choice % 3 == 2 && size == 1;
        return if is_literal { number } else { graph.add(Node::Load(number)) };
    }
    let (left_seed, right_seed) = (seed * 48271 % 2147483647, (seed * 69621 + 12345) % 2147483647);
    let mut literal_and_rest = |number| [graph.add(Node::Number(number)), grow(graph, size - 2, left_seed)];
    let swapped = |[first, second]: [Id; 2]| [second, first];
    let node = match choice % 15 {
        0 => Node::Add(literal_and_rest(0)),
        1 => Node::Add(swapped(literal_and_rest(0))),
        2 => Node::Subtract(swapped(literal_and_rest(0))),
        3 => Node::Multiply(literal_and_rest(1)),
        4 => Node::Multiply(swapped(literal_and_rest(1))),
        5 if size < 8 => Node::Multiply(literal_and_rest(0)),
        kind => {
            let left_size = ((size - 1) * (25 + seed % 51) / 100).max(1);
            let operands = [grow(graph, left_size, left_seed), grow(graph, size - 1 - left_size, right_seed)];
            match kind {
                13.. => Node::Subtract(operands),
                10.. => Node::Multiply(operands),
                _ => Node::Add(operands),
            }
        }
    };
    graph.add(node)
}

fn checksum(term: &RecExpr<Node>, id: Id) -> i64 {
    let (kind, left, right) = match term[id] {
        Node::Number(number) => return number,
        Node::Add([left, right]) => (1, left, Some(right)),
        Node::Subtract([left, right]) => (2, left, Some(right)),
        Node::Multiply([left, right]) => (3, left, Some(right)),
        Node::Load(address) => (4, address, None),
    };
    (kind + 31 * checksum(term, left) + 1009 * right.map_or(0, |right| checksum(term, right))) % 1000000007
}

fn main() {
    let nodes = std::env::args().nth(1).and_then(|text| text.parse().ok()).expect("usage: pass-egg NODES");
    let mut graph = Graph::default();
    let root = grow(&mut graph, nodes, 20240229);
    // The default scheduler bans rules that match often, which only delays rules that cannot blow up.
    let runner = Runner::default()
        .with_egraph(graph)
        .with_scheduler(SimpleScheduler)
        .with_node_limit(usize::MAX)
        .with_iter_limit(usize::MAX)
        .with_time_limit(Duration::MAX)
        .run(&rules());
    assert!(matches!(runner.stop_reason, Some(StopReason::Saturated)));
    let (_, smallest) = Extractor::new(&runner.egraph, AstSize).find_best(root);
    println!("{}", checksum(&smallest, smallest.root()));
    // Freeing the graph node by node is no part of the work.
    std::mem::forget(runner);
}
