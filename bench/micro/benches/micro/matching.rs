//! The matcher alone: all the solutions of a compiled pattern, and the choice of a clause.

use criterion::Criterion;
use squiggol_vm::matcher::{ClauseIndex, Matcher, Pattern, Problem};
use squiggol_vm::term::{Annotation, ConstantId, Kind, TermId, Terms};

fn list(terms: &mut Terms, items: &[TermId], end: TermId) -> TermId {
    let cons = terms.constant(ConstantId::CONS);
    items.iter().rfold(end, |rest, &item| terms.spine(cons, &[item, rest]))
}

pub fn benchmarks(criterion: &mut Criterion) {
    let (mut group, terms) = (criterion.benchmark_group("matching"), &mut Terms::default());
    let numbers: Vec<_> = (0..1000).map(|n| terms.integer(n, Annotation::NONE)).collect();
    let (unknown, nil) = (terms.node(Kind::Unknown(0)), terms.constant(ConstantId::NIL));

    let first_order = [unknown, nil].map(|end| list(terms, &numbers[..2], end));
    // `\x -> ?f (x : [])` and `\x -> [x : [], 0, 1 .. 9]`
    let variable = terms.bound(0);
    let call = list(terms, &[variable], nil);
    let bodies = [terms.spine(unknown, &[call]), list(terms, &[&[call], &numbers[..10]].concat(), nil)];
    let abstraction = bodies.map(|body| terms.node(Kind::Lambda(terms.anonymous, body)));
    let contexts = [terms.spine(unknown, &numbers[..1]), list(terms, &[numbers[0]; 10], nil)];

    for (name, [pattern, subject], solutions) in
        [("first-order", first_order, 1), ("abstraction", abstraction, 1), ("1,024 contexts", contexts, 1024)]
    {
        let problem = Problem { patterns: &[pattern], required: &[true], universals: &[] };
        let (pattern, mut matcher) = (Pattern::compile(terms, problem).unwrap(), Matcher::default());
        group.bench_function(name, |bencher| {
            bencher.iter(|| {
                matcher.restart(&pattern, &[subject]);
                assert_eq!(
                    (0..).take_while(|_| matcher.advance(terms, &pattern).unwrap()).count(),
                    solutions
                );
            })
        });
    }

    for count in [10, 1000] {
        let patterns: Vec<_> =
            numbers[..count].iter().map(|&number| list(terms, &[number], unknown)).collect();
        let (index, subject) =
            (ClauseIndex::new(terms, &patterns).unwrap(), list(terms, &[numbers[count - 1]], nil));
        group.bench_function(format!("one of {count} clauses"), |bencher| {
            bencher.iter(|| assert_eq!(index.next_clause(terms, subject, 0), Ok(Some(count as u32 - 1))))
        });
    }
    group.finish();
}
