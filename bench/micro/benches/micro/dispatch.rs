//! The machine's loop, for each turn of a program that does one thing.

use criterion::{Criterion, Throughput};
use squiggol::Engine;

const TURNS: u64 = 100_000;

const PROGRAMS: &str = "
tailCalls, thunks, closures, choices :: Int -> Int
tailCalls n = go 0 where go i = if i == n then i else go (i + 1)
thunks n = length (take n (iterate not True))
closures n = foldl' (\\total f -> f total) 0 (replicate n (+ 1))
choices n = length (solutions upTo n) where upTo i = if i == 1 then i else (id <|> (upTo . subtract 1)) i
";

pub fn benchmarks(criterion: &mut Criterion) {
    let (mut group, engine) = (criterion.benchmark_group("dispatch"), Engine::new());
    engine.load("dispatch.ccp", &format!("import Data.List (foldl')\n{PROGRAMS}")).unwrap();
    group.throughput(Throughput::Elements(TURNS));
    for name in ["tailCalls", "thunks", "closures", "choices"] {
        let (call, answer) = (format!("{name} {TURNS}"), TURNS.to_string());
        group.bench_function(name, |bencher| {
            bencher.iter(|| assert_eq!(engine.eval_text(&call).unwrap().next().unwrap().unwrap(), answer))
        });
    }
    group.finish();
}
