//! `cargo bench -p squiggol-micro`. Each benchmark checks its answer.

mod dispatch;
mod interning;
mod matching;

criterion::criterion_group!(all, interning::benchmarks, matching::benchmarks, dispatch::benchmarks);
criterion::criterion_main!(all);
