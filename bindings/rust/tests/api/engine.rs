//! Limits, errors and handles.

use crate::eval;
use squiggol::{Engine, ErrorKind, Limit, Limits};
use std::time::Duration;

fn limited(change: impl FnOnce(&mut Limits)) -> Engine {
    let (mut engine, mut limits) = (Engine::new(), Limits::default());
    change(&mut limits);
    engine.set_limits(limits);
    engine
}

fn assert_stops(mut engine: Engine, source: &str, expression: &str, kind: ErrorKind) {
    assert_eq!(eval(&mut engine, source, expression).unwrap_err().kind(), kind, "{expression}");
    assert_eq!(eval(&mut engine, "", "1 + 2").unwrap(), "3", "after {expression}");
}

#[test]
fn every_kind_of_work_ends_when_the_fuel_does() {
    let source = "spin :: Int -> Int\nspin n = spin (n + 1)\nswap :: Code Int -> Code Int\nswap [| a + b |] = [| b + a |]";
    for expression in [
        "spin 0",
        "innermost swap [| 1 + 2 |]",
        "outermost swap [| 1 + 2 |]",
        "unfold [| spin 0 |]",
        "null (solutions spin 0)",
        "[1 ..]",
    ] {
        assert_stops(
            limited(|limits| limits.fuel = Some(100_000)),
            source,
            expression,
            ErrorKind::Limit(Limit::Fuel),
        );
    }
    let looping = limited(|limits| limits.fuel = Some(100_000)).term("(\\x -> x x) (\\x -> x x)");
    assert_eq!(looping.unwrap_err().kind(), ErrorKind::Limit(Limit::Fuel));
}

#[test]
fn the_heap_the_stack_and_terms_count_as_memory() {
    let source = "grow :: Code Int -> Code Int\ngrow !c = grow [| $c + 1 |]";
    for expression in ["let x = [1 ..] in length x + length x", "foldr (+) 0 [1 ..]", "grow [| 0 |]"] {
        assert_stops(
            limited(|limits| limits.memory = Some(8 << 20)),
            source,
            expression,
            ErrorKind::Limit(Limit::Memory),
        );
    }
}

#[test]
fn time_is_a_limit() {
    let mut engine = Engine::new();
    let (module, mut limits) = (engine.load("empty.hs", "").unwrap(), Limits::default());
    (limits.fuel, limits.time) = (None, Some(Duration::from_millis(20)));
    engine.set_limits(limits);
    let error = engine
        .eval(module, "length (repeat ())")
        .and_then(|mut solutions| solutions.next().unwrap())
        .unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit(Limit::Time));
}

#[test]
fn a_consumed_list_is_collected() {
    let mut engine = limited(|limits| limits.memory = Some(4 << 20));
    assert_eq!(eval(&mut engine, "", "length (filter even [1 .. 3000000 :: Int])").unwrap(), "1500000");
}

#[test]
fn deep_recursion_needs_none_of_the_hosts_stack() {
    let work = || eval(&mut Engine::new(), "", "foldr (+) 0 [1 .. 3000000]").unwrap();
    assert_eq!(
        std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap(),
        "4500001500000"
    );
}

#[test]
fn errors_have_kinds_and_places() {
    assert_stops(Engine::new(), "", "head []", ErrorKind::Runtime);
    assert_stops(Engine::new(), "f = 1 +", "f", ErrorKind::Input);
    let error = Engine::new().load("a.hs", "é = 1\nü = é + nowhere").unwrap_err();
    let place = error.report().location().unwrap();
    assert_eq!((&place.file[..], place.line, place.column), ("a.hs", 2, 9));
}

#[test]
fn handles_belong_to_their_engine() {
    let (mut one, mut other) = (Engine::new(), Engine::new());
    let (module, term) = (one.load("a.hs", "").unwrap(), one.term("a").unwrap());
    assert_eq!(other.derive(module).unwrap_err().kind(), ErrorKind::Input);
    assert_eq!(other.show(term).unwrap_err().kind(), ErrorKind::Input);
}

#[test]
fn output_that_cannot_be_written_stops_the_program() {
    let mut engine = Engine::new();
    let module = engine.load("a.hs", "main = putStr (cycle \"ab\")").unwrap();
    assert_eq!(
        engine.run(module, &mut &mut [0; 5][..]).unwrap_err().kind(),
        ErrorKind::Output(std::io::ErrorKind::WriteZero)
    );
}
