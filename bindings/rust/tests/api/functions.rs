//! Functions of the host: their values, their failures, and their calls back into the engine.

use crate::eval;
use squiggol::{Effect, Engine, ErrorKind, Limit, Limits, Node, Tree, Value};
use std::error::Error;
use std::sync::{Arc, Mutex};

fn giving(ty: &str, results: Vec<Value>) -> squiggol::Result<String> {
    let engine = Engine::new();
    engine.declare("data Shape = Dot | Box Int [Shape] deriving Show")?;
    engine.define("host", &format!("() -> {ty}"), move |_, _| Ok(results.clone()))?;
    eval(&engine, "", "host ()")
}

#[test]
fn each_result_is_a_solution() {
    assert_eq!(giving("Int", vec![]).unwrap(), "");
    assert_eq!(giving("Int", vec![1.into(), 2.into(), 3.into()]).unwrap(), "1 ; 2 ; 3");
    assert_eq!(giving("()", vec![]).unwrap(), "()");
}

#[test]
fn results_take_their_declared_types() {
    let shape = Value::Data("Box".into(), vec![1.into(), Value::List(vec!["Dot".into()])]);
    for (ty, value, shown) in [
        ("Double", 2.into(), "2.0"),
        ("Int", 2.0.into(), "2"),
        ("Integer", Value::BigInteger("-99999999999999999999".into()), "-99999999999999999999"),
        ("(Char, String)", Value::List(vec!["é".into(), "".into()]), "('\\233',\"\")"),
        ("Maybe Shape", Value::Data("Just".into(), vec![shape]), "Just (Box 1 [Dot])"),
        ("Code Int", "1 + w".into(), "[| 1 + w |]"),
    ] {
        assert_eq!(giving(ty, vec![value]).unwrap(), shown);
    }
}

#[test]
fn a_result_of_another_type_is_an_error() {
    for (ty, value, message) in [
        ("Int", 1.5.into(), "the number 1.5 where `Int` is needed"),
        ("Int", 1e19.into(), "the number 10000000000000000000 where `Int` is needed"),
        ("[Bool]", Value::List(vec![0.into()]), "the number 0 where `Bool` is needed"),
        ("Shape", "Box".into(), "the string \"Box\" where `Shape` is needed"),
        ("(Int, Int)", Value::Tuple(vec![]), "a tuple of 0 where `(Int, Int)` is needed"),
        ("Code a", true.into(), "true where `Code a` is needed"),
    ] {
        let error = giving(ty, vec![value]).unwrap_err();
        assert_eq!(
            (error.kind(), error.report().title()),
            (ErrorKind::Host, &format!("the host's `host` gave {message}")[..])
        );
    }
}

#[test]
fn values_come_out_whole() {
    let engine = Engine::new();
    let value = |expression| engine.eval(expression).unwrap().next().unwrap();
    let wanted = [
        Value::String("".into()),
        Value::List(vec![]),
        Value::Data("Just".into(), vec!['a'.into()]),
        Value::BigInteger((1u128 << 64).to_string()),
        0.5.into(),
    ];
    assert_eq!(value("(\"\", tail [True], Just 'a', 2 ^ 64, 1 / 2)").unwrap(), Value::Tuple(wanted.into()));
    assert_eq!(value("print 1").unwrap(), "1\n".into());
    assert_eq!(value("[not]").unwrap_err().kind(), ErrorKind::Host);
    engine.declare("data N = Z | S N").unwrap();
    assert!(value("iterate S Z !! 1000").is_ok());
    assert_eq!(value("iterate S Z !! 1001").unwrap_err().kind(), ErrorKind::Host);
}

#[test]
fn a_failure_reaches_the_caller_and_the_engine_goes_on() {
    let engine = Engine::new();
    engine.define("fails", "Int -> Int", |_, _| Err(std::io::Error::other("no disk").into())).unwrap();
    engine.define("panics", "Int -> Int", |_, _| panic!("on purpose")).unwrap();
    engine.primitive("bare", "Int -> Int", Effect::Pure).unwrap();
    let error = eval(&engine, "f x = 1 +\n  fails x", "f 1").unwrap_err();
    assert_eq!(
        (error.kind(), error.report().title()),
        (ErrorKind::Host, "the host's `fails` failed: no disk")
    );
    assert_eq!(error.report().location().unwrap().line, 2);
    assert!(error.source().unwrap().is::<std::io::Error>());
    assert!(eval(&engine, "", "panics 1").unwrap_err().to_string().contains("it panicked: on purpose"));
    assert_eq!(eval(&engine, "", "bare 1").unwrap_err().kind(), ErrorKind::Runtime);
    assert_eq!(eval(&engine, "", "fst (1, fails 2)").unwrap(), "1");
}

#[test]
fn a_declaration_is_only_what_it_says() {
    let engine = Engine::new();
    for (name, ty) in
        [("F", "Int"), ("a b", "Int"), ("", "Int"), ("let", "Int"), ("f", "Int\ng = 1"), ("f", "Nowhere")]
    {
        assert_eq!(
            engine.primitive(name, ty, Effect::Pure).unwrap_err().kind(),
            ErrorKind::Input,
            "{name} :: {ty}"
        );
    }
    assert!(engine.primitive("now", "Int", Effect::Impure).is_err());
    engine.define("<+>", "Int\n-> Int -> Int", |_, both| Ok(both.to_vec())).unwrap();
    assert_eq!(eval(&engine, "", "1 <+> 2").unwrap(), "1 ; 2");
}

#[test]
fn a_function_is_a_rule_under_binders() {
    let engine = Engine::new();
    engine
        .define("swap", "Code a -> Code a", |engine, arguments| {
            let tree = arguments[0].as_term().unwrap().to_tree()?;
            let Node::Apply(head, operands) = tree.node() else { return Ok(vec![]) };
            let (true, [left, right]) = (*head == Tree::name("-"), &operands[..]) else { return Ok(vec![]) };
            Ok(vec![
                engine
                    .build(&Tree::call("minus", [right.clone(), left.clone(), Tree::variable("x")]))?
                    .into(),
            ])
        })
        .unwrap();
    let term = engine.term("\\x -> \\y -> (x - y) - (\\x -> x - x'1)").unwrap();
    let wanted = engine.term("\\a b -> minus (\\c -> minus x'1 c x) (minus b a x) x").unwrap();
    assert_eq!(engine.rewrite("innermost swap", &term).unwrap().unwrap(), wanted);
}

#[test]
fn calls_back_share_the_limits_and_cannot_overflow_the_stack() {
    let engine = Engine::new();
    let again = |engine: &Engine, arguments: &[Value]| {
        Ok(engine.eval(&format!("down {}", arguments[0].as_integer().unwrap()))?.collect::<Result<_, _>>()?)
    };
    engine.define("again", "Int -> Int", again).unwrap();
    let source = "down :: Int -> Int\ndown n = if n == 0 then 0 else 1 + again (n - 1)";
    assert_eq!(eval(&engine, source, "down 40").unwrap(), "40");
    assert!(
        eval(&engine, source, "down 41").unwrap_err().report().title().contains("called each other 40 times")
    );

    engine
        .define("busy", "() -> ()", |engine, _| {
            loop {
                engine.eval("1")?.next().unwrap()?;
            }
        })
        .unwrap();
    engine.set_limits(Limits::default().with_fuel(100_000));
    assert_eq!(eval(&engine, "", "busy ()").unwrap_err().kind(), ErrorKind::Limit(Limit::Fuel));
    assert_eq!(eval(&engine, "", "1 + 2").unwrap(), "3");
}

#[test]
fn the_check_of_a_result_makes_no_impure_call() {
    let (engine, calls) = (Engine::new(), Arc::new(Mutex::new(0)));
    let counted = calls.clone();
    engine.primitive("tick", "Int -> Int", Effect::Impure).unwrap();
    engine.implement("tick", move |_, arguments| {
        *counted.lock().unwrap() += 1;
        Ok(arguments.to_vec())
    });
    let module = engine.load("a.ccp", "f x = 0 + tick x\nf ==> innermost removeZero\n").unwrap();
    assert_eq!(engine.derive(module).unwrap().trim(), "f :: Int -> Int\nf x = tick x");
    assert_eq!(*calls.lock().unwrap(), 0);
    assert_eq!(engine.eval_text("f 3").unwrap().next().unwrap().unwrap(), "3");
    assert_eq!(*calls.lock().unwrap(), 1);
}

#[test]
fn unfold_folds_pure_calls_at_plain_data() {
    let engine = Engine::new();
    engine
        .define("half", "Double -> Double", |_, x| {
            Ok(vec![if let Value::Double(x) = x[0] { x / 2.0 } else { 0.0 }.into()])
        })
        .unwrap();
    engine
        .define("pick", "[Int] -> Int", |_, list| {
            Ok(if let Value::List(items) = &list[0] { items.clone() } else { vec![] })
        })
        .unwrap();
    engine.primitive("tick", "Int -> Int", Effect::Impure).unwrap();
    engine.implement("tick", |_, _| panic!("it is impure"));
    for (text, wanted) in [
        ("\\v -> half (half (-3) + 2.5) + half v", "\\v -> 0.5 + half v"),
        ("if pick [pick [7]] > 5 then a else b", "a"),
        ("(pick [], pick [1, 2], pick [w])", "(pick [], pick [1, 2], pick [w])"),
        ("tick 1", "tick 1"),
    ] {
        assert_eq!(
            engine.rewrite("unfold", &engine.term(text).unwrap()).unwrap().unwrap().to_string(),
            wanted
        );
    }
}

#[test]
fn binders_of_calls_inside_calls_have_different_names() {
    let (engine, outer) = (Engine::new(), Arc::new(Mutex::new(None)));
    let seen = outer.clone();
    engine
        .define("inner", "Code a -> Code a", move |_, code| {
            let outer: squiggol::Term = seen.lock().unwrap().clone().unwrap();
            Ok(vec![format!("({outer}, {})", code[0].as_term().unwrap()).into()])
        })
        .unwrap();
    engine
        .define("outer", "Code a -> Code a", move |engine, code| {
            *outer.lock().unwrap() = code[0].as_term().cloned();
            Ok(vec![
                engine
                    .rewrite(
                        r"\[| \y -> c y |] -> [| \y -> $(inner [| c y |]) |]",
                        &engine.term(r"\x -> x")?,
                    )?
                    .unwrap()
                    .into(),
            ])
        })
        .unwrap();
    let result = engine
        .rewrite(r"\[| \y -> c y |] -> [| \y -> $(outer [| c y |]) |]", &engine.term(r"\x -> x").unwrap());
    assert_eq!(result.unwrap().unwrap(), engine.term(r"\a b -> (a, b)").unwrap());
}

#[test]
fn a_function_gets_and_gives_only_what_it_can_take() {
    let engine = Engine::new();
    engine.declare("data N = Z | S N").unwrap();
    engine
        .define("deep", "Int -> N", |_, _| {
            Ok(vec![(0..300_000).fold("Z".into(), |inner, _| Value::Data("S".into(), vec![inner]))])
        })
        .unwrap();
    assert!(
        eval(&engine, "", "deep 1 `seq` 1").unwrap_err().report().title().contains("nested more than 1000")
    );
    engine.load("user.ccp", "u = deep 1").unwrap();
    engine.define("deep", "Bool -> N", |_, _| panic!("it is given a number")).unwrap();
    assert!(eval(&engine, "", "u `seq` 1").unwrap_err().report().title().contains("declared again"));
}
