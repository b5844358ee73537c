//! Memory is given back, and nothing that the host still has changes by it.

use squiggol::{Engine, Term, Tree};

/// The most that the engine holds in the first and in the second half of the passes.
fn peaks(engine: &Engine, passes: i64, pass: impl Fn(i64)) -> [usize; 2] {
    let after = |n| {
        pass(n);
        engine.statistics().memory
    };
    [0..passes / 2, passes / 2..passes].map(|half| half.map(after).max().unwrap())
}

fn assert_flat([early, late]: [usize; 2]) {
    assert!(late <= early + early / 10, "the engine held {early} bytes, and then {late}");
}

#[test]
fn passes_run_in_flat_memory() {
    let engine = Engine::new();
    engine.load("rules.ccp", "unit [| 1 * x |] = [| x |]").unwrap();
    assert_flat(peaks(&engine, 100_000, |n| {
        let sum = Tree::call("+", [Tree::variable(format!("v{n}")), Tree::integer(n)]);
        let term = engine.build(&Tree::call("*", [Tree::integer(1), sum.clone()])).unwrap();
        assert_eq!(engine.rewrite("innermost unit", &term).unwrap().unwrap().to_tree().unwrap(), sum);
    }));
}

#[test]
fn so_do_expressions_errors_and_modules() {
    let engine = Engine::new();
    assert_flat(peaks(&engine, 2000, |n| {
        let module = engine.load(&format!("m{}.hs", n / 2), &format!("data T = T{n}\nf = {n}")).unwrap();
        assert_eq!(engine.eval(&format!("f + {n}")).unwrap().next().unwrap().unwrap(), (2 * n).into());
        assert!(engine.term(&format!("({n}")).is_err());
        if n % 2 == 1 {
            engine.unload(module).unwrap();
        }
    }));
}

#[test]
fn terms_outlive_collections_and_their_modules() {
    let engine = Engine::new();
    engine.declare("data Tree = Leaf | Fork Tree Int Tree").unwrap();
    let module = engine.load("a.ccp", "import Data.List\ndata P = P Int | Q\nsize Leaf = 0 :: Int\nsize (Fork l _ r) = size l + 1 + size r").unwrap();
    let texts = ["\\p -> case p of { P 1 -> nub \"ab\"; _ -> w }", "(\\x -> x + x) (f 2.5)"];
    let mut terms: Vec<_> = texts.iter().map(|text| engine.term(text).unwrap()).collect();
    terms.push(engine.rewrite("toFold", &engine.term("size").unwrap()).unwrap().unwrap());
    let shown = || terms.iter().map(Term::to_string).collect::<Vec<_>>();
    let (before, held) = (shown(), engine.statistics().memory);
    assert!(before[2].contains("foldTree"));
    engine.collect();
    assert!(engine.statistics().memory < held / 2);
    assert_eq!(shown(), before);
    assert_eq!(terms[0], engine.term(texts[0]).unwrap());
    assert_eq!(terms[2], engine.rewrite("toFold", &engine.term("size").unwrap()).unwrap().unwrap());
    engine.unload(module).unwrap();
    engine.collect();
    assert_eq!(shown(), before);
    assert_eq!(engine.eval("P 1").unwrap_err().report().title(), "`P` is not in scope");
}

#[test]
fn results_stay_in_force() {
    let engine = Engine::new();
    let module = engine
        .load("a.ccp", "f :: Int -> Int\nf x = 0 + x\nf ==> innermost removeZero\ng x = length (reverse x)")
        .unwrap();
    engine.optimize(module).unwrap();
    let derived = engine.derive(module).unwrap();
    engine.collect();
    assert_eq!(engine.derive(module).unwrap(), derived);
    assert!(!derived.contains("reverse") && !derived.contains("0 + x"));
}

#[test]
fn a_stream_goes_on_after_a_collection() {
    let engine = Engine::new();
    engine.load("a.ccp", "data T = T Int").unwrap();
    engine
        .define("wrap", "Code a -> Code a", |engine, code| {
            Ok(vec![engine.build(&Tree::call("New", [code[0].as_term().unwrap().clone().into()]))?.into()])
        })
        .unwrap();
    let mut results = engine
        .apply("somewhere (\\[| T x |] -> wrap [| T x |])", &engine.term("f (T 1) (T 2)").unwrap())
        .unwrap();
    let mut matches = engine.matches("?f a", &engine.term("g a a").unwrap()).unwrap();
    engine.declare("data New a = New a").unwrap();
    for wanted in ["f (New (T 1)) (T 2)", "f (T 1) (New (T 2))"] {
        engine.collect();
        assert_eq!(results.next().unwrap().unwrap(), engine.term(wanted).unwrap());
    }
    assert!(results.next().is_none());
    assert_eq!(matches.next().unwrap().unwrap().get("f").unwrap(), &engine.term("\\x -> g x x").unwrap());
}

#[test]
fn an_instance_is_replaced_with_its_module_and_serves_those_that_still_need_it() {
    let (engine, source) = (Engine::new(), |text| {
        format!("module A where\ninstance Show S where show _ = {text:?}\nh x = x\nr [| x |] = [| h x |]")
    });
    let value = |expression| engine.eval_text(expression).and_then(|mut all| all.next().unwrap());
    engine.declare("data S = S").unwrap();
    engine.load("a.ccp", &source("one")).unwrap();
    assert!(engine.load("b.ccp", "g = show S").is_err() && engine.load("b.ccp", "instance Show S").is_err());
    let (term, mut results) =
        (engine.term("h 1").unwrap(), engine.apply("r", &engine.term("2").unwrap()).unwrap());
    let newer = engine.load("a.ccp", &source("two")).unwrap();
    engine.collect();
    assert_eq!(results.next().unwrap().unwrap().to_string().split('.').next_back(), Some("h 2"));
    assert_eq!(value("S").unwrap(), "two");
    let user = engine.load("b.ccp", "import A\ng = show S").unwrap();
    engine.unload(newer).unwrap();
    engine.collect();
    assert_eq!(value("g").unwrap(), "\"two\"");
    engine.unload(user).unwrap();
    assert!(value("S").is_err());
    assert_eq!(term.to_string(), "h 1");
}

#[test]
fn declarations_that_are_made_again_take_the_place_of_the_old() {
    let engine = Engine::new();
    let held = |rounds| {
        for n in 0..rounds {
            for name in ["one", "other"] {
                engine.primitive(name, ["Int -> Int", "Bool -> Int"][n % 2], squiggol::Effect::Pure).unwrap();
            }
            engine.declare(&format!("k = {}", n % 2)).unwrap();
            assert_eq!(engine.eval_text("k").unwrap().next().unwrap().unwrap(), (n % 2).to_string());
        }
        engine.collect();
        engine.statistics().memory
    };
    assert_eq!(held(4), held(200));
}

#[test]
fn no_call_pays_for_the_library_or_for_earlier_calls() {
    let engine = Engine::new();
    engine.set_limits(squiggol::Limits::default().with_memory(1 << 20));
    for n in 0..300 {
        engine.rewrite("optimize", &engine.term(&format!("sum (map (+ {n}) xs) :: Int")).unwrap()).unwrap();
    }
}
