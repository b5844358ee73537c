//! Limits, errors and handles.

use crate::eval;
use squiggol::{Engine, ErrorKind, Limit, Limits};
use std::time::Duration;

fn limited(change: impl FnOnce(&mut Limits)) -> Engine {
    let (engine, mut limits) = (Engine::new(), Limits::default());
    change(&mut limits);
    engine.set_limits(limits);
    engine
}

fn assert_stops(engine: Engine, source: &str, expression: &str, kind: ErrorKind) {
    assert_eq!(eval(&engine, source, expression).unwrap_err().kind(), kind, "{expression}");
    assert_eq!(eval(&engine, "", "1 + 2").unwrap(), "3", "after {expression}");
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
    let engine = Engine::new();
    engine.load("empty.hs", "").unwrap();
    let mut limits = Limits::default();
    (limits.fuel, limits.time) = (None, Some(Duration::from_millis(20)));
    engine.set_limits(limits);
    let error = engine
        .eval_text("length (repeat ())")
        .and_then(|mut solutions| solutions.next().unwrap())
        .unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit(Limit::Time));
}

#[test]
fn a_consumed_list_is_collected() {
    let engine = limited(|limits| limits.memory = Some(4 << 20));
    assert_eq!(eval(&engine, "", "length (filter even [1 .. 3000000 :: Int])").unwrap(), "1500000");
}

#[test]
fn deep_recursion_needs_none_of_the_hosts_stack() {
    let work = || eval(&Engine::new(), "", "foldr (+) 0 [1 .. 3000000]").unwrap();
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
    let (one, other) = (Engine::new(), Engine::new());
    let (module, term) = (one.load("a.hs", "").unwrap(), one.term("a").unwrap());
    assert_eq!(other.derive(module).unwrap_err().kind(), ErrorKind::Handle);
    assert_eq!(other.apply("id", &term).unwrap_err().kind(), ErrorKind::Handle);
    assert_eq!(other.matches("?x", &term).unwrap_err().kind(), ErrorKind::Handle);
    assert_eq!(other.build(&term.clone().into()).unwrap_err().kind(), ErrorKind::Handle);
    assert_eq!(other.term("a").unwrap().equals(&term).unwrap_err().kind(), ErrorKind::Handle);
    one.unload(module).unwrap();
    assert_eq!(one.derive(module).unwrap_err().kind(), ErrorKind::Handle);
    drop(one);
    assert_eq!(term.to_tree().unwrap_err().kind(), ErrorKind::Handle);
    assert_eq!(term.to_string(), "<this term's engine is gone>");
}

#[test]
fn output_that_cannot_be_written_stops_the_program() {
    let engine = Engine::new();
    let module = engine.load("a.hs", "main = putStr (cycle \"ab\")").unwrap();
    assert_eq!(
        engine.run(module, &mut &mut [0; 5][..]).unwrap_err().kind(),
        ErrorKind::Output(std::io::ErrorKind::WriteZero)
    );
}

#[test]
fn an_engine_and_its_handles_go_to_other_threads() {
    let engine = Engine::new();
    let term = engine.term("0 + a").unwrap();
    let results = engine.apply("removeZero", &term).unwrap();
    let work = move || (results.count(), engine.rewrite("removeZero", &term).unwrap().unwrap().to_string());
    assert_eq!(std::thread::spawn(work).join().unwrap(), (1, "a".into()));
}

#[test]
fn fuel_is_for_a_whole_stream_and_each_stream_has_its_own() {
    let engine = limited(|limits| limits.fuel = Some(20_000));
    for _ in 0..2 {
        let all: Vec<_> = engine.eval("anyOf [1 ..]").unwrap().collect();
        assert!(all.len() > 100);
        assert_eq!(all.last().unwrap().as_ref().unwrap_err().kind(), ErrorKind::Limit(Limit::Fuel));
    }
    assert_eq!(engine.eval("anyOf [] + 1").unwrap().count(), 0);
}

#[test]
fn an_interrupt_stops_running_work_and_no_later_work() {
    let engine = limited(|limits| limits.fuel = None);
    let (sender, receiver) = std::sync::mpsc::channel();
    engine.define("started", "() -> ()", move |_, _| Ok(sender.send(()).map(|()| Vec::new())?)).unwrap();
    let interrupter = engine.interrupter();
    let other = std::thread::spawn(move || receiver.iter().take(2).for_each(|()| interrupter.interrupt()));
    let error = engine.eval("started () `seq` length (repeat 1)").unwrap().next().unwrap().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Interrupted);
    let last = engine.eval("started () `seq` anyOf (repeat 1)").unwrap().last().unwrap();
    assert_eq!(last.unwrap_err().kind(), ErrorKind::Interrupted);
    other.join().unwrap();
    engine.interrupter().interrupt();
    assert_eq!(eval(&engine, "", "1 + 2").unwrap(), "3");
}

#[test]
fn later_modules_hide_and_import_earlier_ones() {
    let engine = Engine::new();
    let value = |expression| engine.eval_text(expression).and_then(|mut each| each.next().unwrap());
    engine.load("a.ccp", "module A where\nx = 1\ny = 2\nmap = 5").unwrap();
    let b = engine.load("b.hs", "import A (y)\nx = y + 10").unwrap();
    assert_eq!(value("(x, y, A.x, map)").unwrap(), "(12,2,1,5)");
    engine.unload(b).unwrap();
    assert_eq!(value("x").unwrap(), "1");
    assert_eq!(engine.load("c.ccp", "import B").unwrap_err().kind(), ErrorKind::Input);
}

#[test]
fn a_module_is_replaced_only_by_one_that_loads() {
    let engine = Engine::new();
    let source = |text| format!("instance Show (a -> b) where show _ = {text}");
    for text in ["one", "two"] {
        assert_eq!(eval(&engine, &source(format!("{text:?}")), "not").unwrap(), text);
    }
    assert!(engine.load("test.ccp", &source("nowhere".into())).is_err());
    assert_eq!(engine.eval_text("not").unwrap().next().unwrap().unwrap(), "two");
}

#[test]
fn no_file_is_read_unless_that_is_granted() {
    let (engine, name) = (Engine::new(), concat!(env!("CARGO_TARGET_TMPDIR"), "/importer.ccp"));
    std::fs::write(concat!(env!("CARGO_TARGET_TMPDIR"), "/Beside.hs"), "module Beside where").unwrap();
    assert_eq!(
        engine.load(name, "import Beside").unwrap_err().report().title(),
        "there is no module `Beside`"
    );
    engine.set_resolver(squiggol::Folders::default());
    engine.collect();
    engine.load(name, "import Beside").unwrap();
}

#[test]
fn to_a_calculation_an_unknown_name_is_a_variable() {
    let engine = Engine::new();
    engine
        .define("law", "Code a -> Code a", |engine, code| {
            let is_it = code[0].as_term() == Some(&engine.term("sum zs")?);
            Ok(Vec::from_iter(is_it.then(|| "total".into())))
        })
        .unwrap();
    engine.set_explaining(true);
    let term = engine.term("sum (xs :: [Int]) + length xs + sum zs").unwrap();
    let result = engine.rewrite("optimizeWith law", &term).unwrap().unwrap();
    assert_eq!(
        (result.to_string().matches("xs").count(), result.to_string().matches("total").count()),
        (1, 1),
        "{result}"
    );
    let explanations = engine.take_explanations();
    let steps = &explanations[0].calculations[0].steps;
    assert!(steps.len() > 1 && steps[steps.len() - 1].result.term == result, "{}", explanations[0]);
}

#[test]
fn steps_are_data() {
    let engine = Engine::new();
    engine.load("rules.ccp", "unit [| 1 * x |] = [| x |]").unwrap();
    engine.set_explaining(true);
    let result =
        engine.rewrite("innermost unit", &engine.term("\\v -> 1 * v + 1 * w").unwrap()).unwrap().unwrap();
    engine.collect();
    let explanations = engine.take_explanations();
    let steps = &explanations[0].calculations[0].steps;
    let seen: Vec<_> = steps
        .iter()
        .map(|step| format!("{} {} {}", step.rule, step.bindings[0].1.term, step.result.term))
        .collect();
    assert_eq!(seen, ["unit v'1 \\v -> v + 1 * w", "unit w \\v -> v + w"]);
    assert_eq!(steps[1].result.term, result);
}

#[test]
fn a_step_is_not_replayed_outside_the_binder_of_its_variable() {
    let engine = Engine::new();
    let source = "
f :: Int -> Int
f x = x
h :: (Int -> Int) -> Int -> Int
h p x = p x
r :: Code Int -> Code Int
r [| let y = e in b y |] = [| b e |]
r [| x - y |] = [| h (\\k -> k + x) y |]
r [| x + 0 |] = [| x |]
r [| x * 0 |] = [| 0 |]
r [| f x |] = [| 0 |]
r [| 4 |] = [| 3 |]";
    engine.load("rules.ccp", source).unwrap();
    engine.set_explaining(true);
    let shared = "(\\t -> t * 0 - (let c = 0 in t)) (h (\\b -> f b) (h f 4))";
    let code = format!("case Just 4 of {{ Nothing -> {shared}; Just a -> f (h (* 4) (z + a)) }}");
    engine.eval_text(&format!("[| \\z -> $(innermost r [| {code} |]) |]")).unwrap().next().unwrap().unwrap();
    let text = engine.take_explanations()[0].to_string();
    let branches: Vec<_> = text.lines().filter(|line| line.trim_start().starts_with("Nothing ->")).collect();
    assert!(branches.len() > 5 && branches.iter().all(|branch| !branch.contains("z + a")), "{text}");
}
