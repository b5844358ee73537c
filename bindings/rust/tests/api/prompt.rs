//! What a REPL is built on: `Prompt`, and the questions about what is in scope.

use squiggol::{Engine, Entry, Prompt};

fn shown(engine: &Engine, expression: &str) -> String {
    engine.eval_text(expression).unwrap().next().unwrap().unwrap()
}

#[test]
fn what_was_typed_survives_a_collection() {
    let engine = Engine::new();
    let file = "module Areas (main) where\nimport qualified Data.List as L\nmain = print (area 2)\n\
        area :: Int -> Int\narea r = 0 + r * r\ndata Shape = Dot";
    engine.load("areas.hs", file).unwrap();
    let mut prompt = Prompt::new(&engine);
    for input in [
        "instance Show Shape where show _ = \".\"",
        "areas x = L.sort (map area x)",
        "square :: Int -> Int",
        "square n = n * n",
        "area ==> [| square |]",
        "square _ = 'x'",
    ] {
        prompt.enter(input).unwrap();
        engine.collect();
    }
    assert_eq!(shown(&engine, "(areas [3, 2], square 1, Dot)"), "([4,9],'x',.)");
}

#[test]
fn a_refused_input_leaves_no_part_of_itself() {
    let engine = Engine::new();
    let mut prompt = Prompt::new(&engine);
    prompt.enter("same :: Int -> Int\nsame 0 = error \"zero\"\nsame n = n\nother :: Int\nother = 1").unwrap();
    let error = prompt.enter("new = 'n'\nsame ==> [| id |]\nother ==> [| 2 |]").unwrap_err();
    assert_eq!(error.report().location().map(|place| place.line), Some(3));
    assert!(engine.type_of("new").is_err());
    assert_eq!(engine.eval_text("same 0").unwrap().next().unwrap().unwrap_err().report().title(), "zero");
}

#[test]
fn an_equation_continues_a_function_only_where_the_earlier_leave_room() {
    for (first, second, continues) in [
        ("f 0 = 1", "f n = 2", true),
        ("f [] = 1", "f (a : x) = 2", true),
        ("f n | n > 0 = 1", "f n = 2", true),
        ("f [| 0 + x |] = [| x |]", "f [| 1 * x |] = [| x |]", true),
        ("f n = 1", "f 0 = 2", false),
        ("f (a, b) = 1", "f p = 2", false),
        ("f (a : x) = 1", "f (b : y) = 2", false),
        ("f n | n > 0 = 1", "f n | n > 0 = 2", false),
        ("f [| 0 + x |] = [| x |]", "f [| 0 + x |] = [| 0 |]", false),
        ("f 0 = 1", "f 1 2 = 2", false),
        ("f 0 = 1", "g 1 = 2", false),
    ] {
        let mut prompt = Prompt::new(&Engine::new());
        prompt.enter(first).unwrap();
        assert_eq!(
            prompt.enter(second).unwrap() == Entry::Equations("f".into()),
            continues,
            "{first}; {second}"
        );
    }
}

#[test]
fn a_comment_is_found_in_each_style() {
    let engine = Engine::new();
    let file = "-- Not this.\n\n-- | One,\n--   two.\na :: String\na = \"\"\n{- Block. -}\nb = 'b'\n\
        -- Both.\nc, d :: Int\nc = 1\n-- Own.\nd = 2\ne = 'e' -- Not this.\nf = 'f'\n-- Shapes.\ndata T = T";
    engine.load("comments.hs", file).unwrap();
    let comments =
        ["a", "b", "c", "d", "e", "f", "T"].map(|name| engine.describe(name).unwrap()[0].comment.clone());
    assert_eq!(comments, ["One,\n  two.", "Block.", "Both.", "Own.", "", "", "Shapes."]);
    assert_eq!(engine.describe("a").unwrap()[0].declaration, "a :: String");
}

#[test]
fn every_name_can_be_described_and_those_of_calc_have_comments() {
    let (engine, mut from_calc) = (Engine::new(), 0);
    for name in engine.names().unwrap() {
        let meanings = engine.describe(&name).unwrap();
        let is_calcs = engine.describe(&format!("Calc.{name}")).is_ok();
        from_calc += usize::from(is_calcs);
        for meaning in meanings {
            assert!(meaning.declaration.contains(&name), "{meaning:?}");
            assert!(!is_calcs || meaning.comment.starts_with(char::is_uppercase), "{meaning:?}");
        }
    }
    assert!(from_calc > 40, "{from_calc}");
}
