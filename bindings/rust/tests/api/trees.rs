//! Terms from trees, and trees from terms.

use squiggol::{Alternative, Engine, ErrorKind, Node, Tree};

fn variable(name: &str) -> Tree {
    Tree::variable(name)
}

fn doubled(leaf: Tree, times: usize, wrap: impl Fn(Tree, Tree) -> Tree) -> Tree {
    (0..times).fold(leaf, |tree, _| wrap(tree.clone(), tree))
}

#[test]
fn every_form_comes_back_equal() {
    for engine in [Engine::new(), Engine::strict()] {
        for text in [
            "(-1, 2.5, -0.0, 'a', \"b\", [c, d], [], (), -9223372036854775808, -99999999999999999999)",
            "\\x x' -> x (\\x -> x x')",
            "let f 0 = 1; f n | n > 1 = g n | n < 0 = 2; f _ = 3; g = f in f",
            "\\p -> case p of { all@(~(a, !b) : _) -> (all, a, b); \"ab\" -> -1; [] -> 2.0 }",
            "let (a, b) = p in if a then (+ f b) else g . h",
            "(\\x -> \\y -> x + y + x) (f a)",
            "(\\x -> let y = x + 1 in y + x) (f a)",
            "let y = g a in (\\x -> \\z -> x + x) (f y)",
            "[x | Just x <- xs, x > 0]",
        ] {
            let term = engine.term(text).unwrap();
            assert_eq!(engine.build(&term.to_tree().unwrap()).unwrap(), term, "{text}");
        }
    }
}

#[test]
fn shared_work_is_bound_once() {
    let engine = Engine::new();
    let tree = engine.term("(\\x -> \\y -> x + y) (f a)").unwrap().to_tree().unwrap();
    let (work, body) =
        (Node::Apply(variable("f"), vec![variable("a")]), Tree::call("+", [variable("t"), variable("y")]));
    assert_eq!(tree, Node::Shared("t".into(), work.into(), Tree::lambda("y", body)).into());
    assert_eq!(engine.build(&tree).unwrap().to_tree().unwrap(), tree);
}

#[test]
fn names_are_not_captured() {
    let engine = Engine::new();
    let text = |tree: &Tree| engine.build(tree).unwrap().to_string();
    let shadowing = Node::Let(variable("x"), Tree::call("succ", [variable("x")]), variable("x"));
    assert_eq!(text(&Tree::lambda("x", shadowing.into())), "\\x -> let x1 = succ x in x1");
    assert_eq!(text(&Tree::lambda("x", engine.term("x").unwrap().into())), "\\x1 -> x");
    assert_ne!(engine.build(&variable("sum")).unwrap(), engine.build(&Tree::name("sum")).unwrap());
    assert_eq!(text(&Tree::lambda("%1)", variable("%1)"))), "\\x -> x");

    let (sum, unknown) = (engine.term("sum").unwrap(), engine.term("later").unwrap());
    engine.declare("sum = 1\nlater = 2").unwrap();
    assert_eq!(sum.to_tree().unwrap(), Tree::name("Prelude.sum"));
    assert_eq!(engine.build(&sum.to_tree().unwrap()).unwrap(), sum);
    assert_eq!(engine.build(&unknown.to_tree().unwrap()).unwrap(), unknown);
}

#[test]
fn a_shared_node_means_what_it_does_in_each_place() {
    let engine = Engine::new();
    let shared = Tree::call("+", [variable("x"), variable("y")]);
    let tree = Node::Tuple(vec![
        shared.clone(),
        Tree::lambda("x", shared.clone()),
        Tree::lambda("x", Tree::lambda("y", shared)),
    ]);
    assert_eq!(
        engine.build(&tree.into()).unwrap(),
        engine.term("(x + y, \\a -> a + y, \\a b -> a + b)").unwrap()
    );
}

#[test]
fn a_shared_tree_costs_its_distinct_nodes() {
    for engine in [Engine::new(), Engine::strict()] {
        let plain = doubled(variable("v"), 200, |one, other| Tree::call("+", [one, other]));
        let under_binders =
            doubled(variable("v"), 40, |one, other| Node::Tuple(vec![one, Tree::lambda("w", other)]).into());
        for tree in
            [plain.clone(), Tree::lambda("v", plain.clone().typed("Int")), Tree::lambda("v", under_binders)]
        {
            let before = engine.statistics().steps;
            let term = engine.build(&tree).unwrap();
            assert_eq!(engine.build(&term.to_tree().unwrap()).unwrap(), term);
            assert!(engine.statistics().steps - before < 1_000_000);
        }
    }
}

#[test]
fn a_deep_tree_needs_no_deep_stack() {
    let work = || {
        let engine = Engine::new();
        let step = |body, n| {
            Node::Let(variable("x"), Tree::call("+", [variable("x"), Tree::integer(n)]), body).into()
        };
        let term = engine.build(&(0..30_000).fold(variable("x"), step)).unwrap();
        engine.collect();
        engine.build(&term.to_tree().unwrap()).unwrap() == term
    };
    assert!(std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap());
}

#[test]
fn types_are_inferred_and_never_guessed() {
    let engine = Engine::new();
    let zero_goes =
        |text| engine.rewrite("somewhere removeZero", &engine.term(text).unwrap()).unwrap().is_some();
    assert!(zero_goes("0 + length xs") && zero_goes("(0 + x, x :: Int)"));
    assert!(!zero_goes("(0 + x, x :: Double)"));
    let two = engine.build(&Tree::integer(2).typed("Double")).unwrap();
    assert_eq!(two.to_tree().unwrap(), Node::Double(2.0).into());
    assert_eq!(
        engine
            .rewrite("unfold", &engine.term("let i x = x in (i 'a', i 1 + 2 :: Int, 3 + 4 :: Int)").unwrap())
            .unwrap()
            .unwrap()
            .to_string()
            .split(", ")
            .last(),
        Some("7)")
    );
    assert!(engine.term("not 1 2").is_ok());
    assert_eq!(
        engine.term("not (x :: Int)").unwrap_err().report().title(),
        "the term has no type: `Int` does not match `Bool`"
    );
}

#[test]
fn a_bad_tree_is_refused_with_its_cause() {
    let engine = Engine::new();
    let case = |pattern| {
        Node::Case(variable("x"), vec![Alternative { pattern, body: variable("x"), fallback: None }])
    };
    for (node, title) in [
        (Node::Name("1 * x".into()), "\"1 * x\" is no name"),
        (Node::Double(f64::NAN), "NaN has no literal"),
        (Node::BigInteger("1_0".into()), "\"1_0\" is no whole number"),
        (Node::Tuple(vec![variable("x")]), "a tuple cannot have 1 component"),
        (Node::Case(variable("x"), vec![]), "a `case` must end in an alternative that has no fallback"),
        (case(Node::Tuple(vec![variable("y"), variable("y")]).into()), "a pattern binds `y` twice"),
        (
            case((0..200_000).fold(variable("y"), |left, _| Tree::call("@", [left, variable("_")]))),
            "this node cannot stand in a pattern",
        ),
        (case(Tree::name("Circle")), "`Circle` is no constructor that is in scope"),
        (case(Tree::name("Just")), "`Just` has 1 field, and a pattern gives it 0"),
        (case(Tree::lambda("y", variable("y"))), "this node cannot stand in a pattern"),
        (Node::Typed(variable("x"), "Nat".into()), "the type or class `Nat` is not in scope"),
    ] {
        let error = engine.build(&node.into()).unwrap_err();
        assert_eq!((error.kind(), error.report().title()), (ErrorKind::Input, title));
    }
}

#[test]
fn every_name_of_the_prelude_is_a_term_at_any_type() {
    let engine = Engine::new();
    let names = include_str!("../../../../compiler/src/ghc/exports.txt").split_once("\nPrelude ").unwrap().1;
    for name in names.lines().next().unwrap().split(' ').filter(|name| !name.starts_with("type:")) {
        for argument in ["\"a\"", "(1, [Just 2.5])", "(toRational x)"] {
            let term =
                engine.term(&format!("(({name}) {argument}, ({name}) {argument} {argument})")).unwrap();
            assert_eq!(engine.build(&term.to_tree().unwrap()).unwrap(), term);
        }
    }
    let error = engine.term("[(not :: Bool -> Bool)] == fs").unwrap_err();
    assert_eq!(error.report().title(), "the term has no type: there is no instance `Eq (Bool -> Bool)`");
}

#[test]
fn a_type_is_shown_where_nothing_else_could_settle_it() {
    let engine = Engine::new();
    for (text, shown) in [
        ("show (1.5 :: Double)", "show (1.5 :: Double)"),
        ("fromEnum (maxBound :: Char)", "(fromEnum :: Char -> Int) maxBound"),
        ("(2 ^ 64 :: Int) == 0", "(2 :: Int) ^ 64 == 0"),
        (
            "(2 * w :: Int, f (1 :: Int), x == (1 :: Int), show (1 :: Integer))",
            "(2 * w, f 1, x == 1, show 1)",
        ),
    ] {
        let term = engine.term(text).unwrap();
        assert_eq!(term.to_string(), shown);
        assert_eq!(engine.build(&term.to_tree().unwrap()).unwrap().to_string(), shown);
    }
}

#[test]
fn a_name_that_was_written_means_the_same_later() {
    let engine = Engine::new();
    engine.load("a.ccp", "import Prelude hiding (sum)\nf = 'a'").unwrap();
    let term = engine.term("f").unwrap();
    engine.load("b.ccp", "import Prelude ()\nf = 'b'").unwrap();
    let (tree, sort) = (term.to_tree().unwrap(), engine.build(&Tree::name("Data.List.sort")).unwrap());
    engine.collect();
    assert_eq!(engine.rewrite("unfold", &engine.build(&tree).unwrap()).unwrap().unwrap().to_string(), "'a'");
    assert_eq!(sort.to_tree().unwrap(), Tree::name("Data.List.sort"));
    assert_eq!(engine.term("sum").unwrap().to_tree().unwrap(), Tree::name("sum"));
}
