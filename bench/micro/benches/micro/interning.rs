//! Making nodes and finding them again, through their children and through the table.

use criterion::{BatchSize, Criterion, Throughput};
use squiggol_vm::term::{TermId, Terms};

const SIDE: u32 = 300;
const NODES: u32 = SIDE * SIDE;

/// Each node is the first parent of the last.
fn chain(terms: &mut Terms) -> TermId {
    let head = terms.bound(0);
    (0..NODES).fold(head, |rest, _| terms.spine(head, &[rest]))
}

/// Each leaf has hundreds of parents, so nearly all are in the table.
fn pairs(terms: &mut Terms) -> TermId {
    let leaves: Vec<_> = (0..SIDE).map(|index| terms.bound(index)).collect();
    let pairs = leaves.iter().flat_map(|&function| leaves.iter().map(move |&argument| (function, argument)));
    pairs.fold(leaves[0], |_, (function, argument)| terms.spine(function, &[argument]))
}

pub fn benchmarks(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("interning");
    group.throughput(Throughput::Elements(NODES.into()));
    for (name, build) in [("first parents", chain as fn(&mut Terms) -> TermId), ("later parents", pairs)] {
        let mut terms = Terms::default();
        let last = build(&mut terms);
        assert!(terms.count() > NODES as usize);
        group.bench_function(format!("new {name}"), |bencher| {
            bencher.iter_batched_ref(Terms::default, build, BatchSize::PerIteration)
        });
        group.bench_function(format!("known {name}"), |bencher| {
            bencher.iter(|| assert_eq!(build(&mut terms), last))
        });
    }
    group.finish();
}
