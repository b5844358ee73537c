//! What the standard calculations do for a host that is strict, or has marked a primitive. `examples/pipes` runs
//! their results.

use squiggol::{Effect, Engine, Node, Tree};

const CALCULATIONS: [&str; 9] = [
    "optimize",
    "normalize",
    "fusion",
    "tupling",
    "accumulate",
    "toFold",
    "distribute",
    "unfold",
    "innermost sum2Double",
];

fn host(engine: Engine) -> Engine {
    for (name, effect) in [("emit", Effect::Impure), ("check", Effect::Partial), ("hash", Effect::Pure)] {
        engine.primitive(name, "Int -> Int", effect).unwrap();
    }
    let source = "loud x = emit x + 1\nrev [] = []\nrev (a : x) = rev x ++ [a]\ndata Box = Box (Int -> Int)\nopen (Box f) = f 1\n\
        steep [] = True\nsteep (a : x) = a > sum x && steep (x :: [Int])";
    engine.load("host.ccp", source).unwrap();
    engine
}

/// `None` if the rule fails, or changes nothing.
fn changed(engine: &Engine, rule: &str, text: &str) -> Option<String> {
    let term = engine.term(text).unwrap();
    engine.rewrite(rule, &term).unwrap().filter(|new| *new != term).map(|new| new.to_string())
}

#[test]
fn no_calculation_touches_a_marked_call() {
    for engine in [host(Engine::new()), host(Engine::strict())] {
        for text in [
            "length (map F xs)",
            "sum (map F (map F xs))",
            "F 1 + F 1",
            "const 0 (F 1)",
            "(sum (map F xs), sum (map F xs))",
        ] {
            assert!(
                CALCULATIONS.iter().any(|rule| changed(&engine, rule, &text.replace('F', "hash")).is_some()),
                "{text}"
            );
            for (rule, name) in
                CALCULATIONS.iter().flat_map(|rule| ["emit", "check", "loud"].map(|name| (rule, name)))
            {
                assert_eq!(
                    changed(&engine, rule, &text.replace('F', name)),
                    None,
                    "{rule} on {text} with {name}"
                );
            }
        }
    }
}

#[test]
fn purity_is_certain() {
    let engine = host(Engine::strict());
    let is_pure = |text| {
        engine
            .rewrite(r"\code -> if isPure code then code else failure", &engine.term(text).unwrap())
            .unwrap()
            .is_some()
    };
    for text in [
        "x",
        "hash x `div` 2",
        "sum (map (\\a -> a * a) (filter even xs))",
        "rev xs",
        "let f = hash in f 1",
        "x / 2.5",
    ] {
        assert!(is_pure(text), "{text}");
    }
    for text in [
        "f x",
        "map f xs",
        "map (\\g -> g 1) fs",
        "open box",
        "\\g -> g 1",
        "x `div` y",
        "x `mod` 0",
        "hash x `div` 18446744073709551616",
        "head xs",
        "maximum xs",
        "case m of Just a -> a",
        "let [a] = xs in a",
        "if c then 1 else error \"no\"",
        "putStrLn s",
        "loud 1",
        "not 1 2",
    ] {
        assert!(!is_pure(text), "{text}");
    }
    assert!(is_pure("a == b"));
    engine.declare("data T = T\ninstance Eq T where _ == _ = emit 1 > 0").unwrap();
    assert!(!is_pure("a == b") && is_pure("hash a == b"));
    engine.declare("instance Num T where fromInteger _ = emit 1 `seq` T").unwrap();
    assert!(!is_pure("3 :: T") && !is_pure("case x :: T of { 1 -> 'a'; _ -> 'b' }") && is_pure("3 :: Int"));
}

#[test]
fn an_instance_can_reach_a_mark_in_a_lazy_engine() {
    let engine = host(Engine::new());
    engine.declare("data T = T\ninstance Eq T where _ == _ = emit 1 > 0").unwrap();
    assert_eq!(changed(&engine, "optimize", "length (filter (/= T) xs)"), None);
}

#[test]
fn a_strict_term_keeps_each_argument_in_its_place() {
    let engine = host(Engine::strict());
    for (text, wanted) in [
        (r"(\a b -> b + a) (emit 1) (emit 2)", "let a = emit 1 in let b = emit 2 in b + a"),
        (r"(\f -> f (emit 1)) (\_ -> 0)", "let f _ = 0 in f (emit 1)"),
        (r"(\f -> f c (emit 1 > 0)) (&&)", "let f = (&&) in f c (emit 1 > 0)"),
        ("map (+ emit 1)", "map (let y = emit 1 in (+ y))"),
        ("hash . hash $ emit 1", "let x = emit 1 in hash (hash x)"),
        (
            r"\c -> let x = emit 1 in if c then (let y = emit 2 in y) else x",
            r"\c -> let x = emit 1 in if c then let y = emit 2 in y else x",
        ),
    ] {
        assert_eq!(engine.term(text).unwrap().to_string(), wanted);
    }
}

#[test]
fn a_head_that_a_rule_unfolds_does_not_drop_its_argument() {
    let engine = host(Engine::strict());
    let rule = r"somewhere (\[| const |] -> [| \a _ -> a |])";
    assert_eq!(changed(&engine, rule, "const 0 (emit 1)").unwrap(), "let x = emit 1 in 0");
}

#[test]
fn nothing_is_added_that_only_laziness_would_save() {
    let (lazy, strict) = (host(Engine::new()), host(Engine::strict()));
    for (rule, text) in [
        ("tupling", "steep"),
        ("toFold", "steep"),
        ("accumulate", "let go [] = True; go (a : x) = go x && hash a > 0 in go xs"),
        ("optimize", r"map (\a -> a + sum (ys :: [Int])) xs"),
        ("distribute", "reverse (xs ++ ys)"),
    ] {
        assert!(changed(&lazy, rule, text).is_some(), "{rule} on {text}");
        assert_eq!(changed(&strict, rule, text), None, "{rule} on {text}");
    }
}

#[test]
fn a_strict_engine_still_accumulates_and_optimises_modules() {
    let engine = host(Engine::strict());
    assert!(!changed(&engine, "accumulate", "rev").unwrap().contains("++"));
    let module = engine
        .load("m.hs", "f n xs = sum (map (+ emit n) (filter even xs))\nr [] = []\nr (a : x) = r x ++ [a]\n")
        .unwrap();
    engine.optimize(module).unwrap();
    let derived = engine.derive(module).unwrap();
    assert!(
        !derived.contains("filter") && !derived.contains("++") && derived.matches("emit").count() == 1,
        "{derived}"
    );
}

#[test]
fn two_calls_never_become_one() {
    for engine in [host(Engine::new()), host(Engine::strict())] {
        let calls = |text: String| text.matches("emit").count();
        for rule in [
            r"innermost (\[| 2 * x |] -> [| x + x |])",
            r"somewhere (\[| f a b |] -> let r [| 2 * x |] = [| x + x |] in [| f $(r [| a |]) $(r [| b |]) |])",
        ] {
            assert_eq!(calls(changed(&engine, rule, "max (2 * emit 1) (2 * emit 1)").unwrap()), 2, "{rule}");
        }
        let inlined = changed(
            &engine,
            r"topDown (try (\[| let y = e in c y |] -> [| c e |]))",
            "(let a = emit 1 in a + a, let a = emit 1 in a + a)",
        );
        assert_eq!(inlined, None);
        assert_eq!(
            calls(engine.term(r"((\x -> x + x) (emit 1), (\x -> x + x) (emit 1))").unwrap().to_string()),
            2
        );
        let twice = Tree::lambda("x", Tree::call("+", [Tree::variable("x"), Tree::variable("x")]));
        let call = || twice.clone().apply([Tree::call("emit", [Tree::integer(1)])]);
        assert_eq!(calls(engine.build(&Node::Tuple(vec![call(), call()]).into()).unwrap().to_string()), 2);
        let shared = Node::Shared("s".into(), Tree::call("emit", [Tree::integer(1)]), Tree::integer(2));
        assert_eq!(engine.build(&shared.into()).unwrap().to_string(), "let s = emit 1 in 2");
    }
}

#[test]
fn what_is_not_evaluated_stays_so() {
    let engine = host(Engine::strict());
    for text in ["if null (rev xs) then emit 1 else emit 2", "length (rev xs) > 0 && emit 1 > 0"] {
        for rule in CALCULATIONS {
            for result in engine.apply(&format!("somewhere ({rule})"), &engine.term(text).unwrap()).unwrap() {
                let result = result.unwrap().to_string();
                assert!(result.ends_with(&text[text.find("emit").unwrap() - 4..]), "{rule}: {result}");
            }
        }
    }
    assert_eq!(
        engine.term("(False &&) $ emit 1 > 0").unwrap().to_string(),
        "let f = (False &&) in let x = emit 1 > 0 in f x"
    );
}
