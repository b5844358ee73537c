//! What the fuzz targets have found outside the matcher, each at its smallest.

use squiggol::{Alternative, Engine, Node, Pace, Tree};

#[test]
fn a_collection_leaves_the_trail_of_an_outer_search_intact() {
    let engine = Engine::new();
    let expression = "(let n = anyOf [1, 0] :: Int in fromInteger (toInteger (n + n) * 2 ^ 70 `mod` 1009) :: Int, \
        take 4 (solutions (\\_ -> let m = foldr (\\a r -> a + 3 * r) 0 [1 .. 2] :: Int in anyOf [m, m] + m) \
        (anyOf [0, anyOf [0 .. 3 :: Int]])))";
    let solutions = || engine.eval_text(expression).unwrap().collect::<Result<Vec<_>, _>>().unwrap();
    let wanted = solutions();
    for (slice, full_collection) in (1..=8).flat_map(|slice| [1, 2, 5].map(|full| (slice, full))) {
        engine.set_pace(Some(Pace { slice, full_collection, is_plain: false }));
        assert_eq!(solutions(), wanted);
    }
}

#[test]
fn later_alternatives_wait_until_they_are_needed_in_a_strict_language() {
    let engine = Engine::strict();
    let text = engine.term("case a of { 0 | Just b <- c -> b; _ -> launch a }").unwrap().to_string();
    assert!(text.contains("rest _ = ") && text.contains("rest ()"), "{text}");
}

#[test]
fn a_literal_pattern_is_equal_however_it_is_written() {
    let engine = Engine::new();
    assert_eq!(engine.term("\\1 -> a").unwrap(), engine.term("\\1.0 -> a").unwrap());
}

#[test]
fn a_hosts_binders_print_as_haskell() {
    let engine = Engine::new();
    let text = |node: Node| engine.build(&node.into()).unwrap().to_string();
    assert_eq!(
        text(Node::Let(Tree::variable("%1"), Tree::name("a"), Tree::variable("%1"))),
        "let x = a in x"
    );
    let pattern = Tree::call("@", [Tree::variable("_"), Tree::name("True")]);
    let alternative = Alternative { pattern, body: Tree::name("b"), fallback: None };
    assert_eq!(text(Node::Case(Tree::name("a"), vec![alternative])), "case a of { x@True -> b }");
}
