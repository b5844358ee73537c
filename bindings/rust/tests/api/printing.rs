//! Printed code means what the term does.

use squiggol::Engine;
use squiggol_generators::{Choices, expressions};

fn function(seed: u64) -> String {
    expressions::function(&mut Choices::seeded(seed), 1 + seed as u32 % 4)
}

#[test]
fn printing_then_parsing_gives_the_same_term() {
    let engine = Engine::new();
    for text in crate::seeds(3000).map(function) {
        let term = engine.reduce(&text).unwrap();
        let typed = engine.term(&text).unwrap();
        assert_eq!(engine.build(&typed.to_tree().unwrap()).unwrap(), typed, "{text}");
        let printed = term.to_plain_text().unwrap();
        let again = engine.reduce(&printed).unwrap_or_else(|error| panic!("{text}\n{printed}\n{error}"));
        assert!(term == again, "{text}\n{printed}");
    }
}

#[test]
fn a_derived_definition_computes_what_the_original_does() {
    let engine = Engine::new();
    for seed in crate::seeds(200) {
        let source = format!(
            "h :: Int -> Int\nh = {}\nh ==> {}\n",
            function(seed),
            ["id", "unfold"][seed as usize / 4 % 2]
        );
        let wanted = crate::eval(&engine, &source, "map h [-2 .. 4]").unwrap();
        let derived = engine
            .load("test.ccp", &source)
            .and_then(|module| engine.derive(module))
            .unwrap_or_else(|error| panic!("{source}\n{error}"));
        assert_eq!(crate::eval(&engine, &derived, "map h [-2 .. 4]").unwrap(), wanted, "{source}\n{derived}");
    }
}
