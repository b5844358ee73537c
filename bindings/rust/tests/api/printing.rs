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

/// Lambdas, calls and operators, with binders whose names clash with one another and with constants.
fn plain(random: &mut fastrand::Rng, depth: u32) -> String {
    let names = ["x", "x1", "x2", "y", "otherwise", "id", "f"];
    let operators = ["+", "-", "*", "++", "==", "&&", "^", "<>", "`div`", "`seq`", "<$>", "+++"];
    let (form, name, operator) =
        (random.u8(..8), random.choice(names).unwrap(), random.choice(operators).unwrap());
    let mut part = || plain(random, depth - 1);
    match form {
        0 => format!("({operator})").replace('`', ""),
        1 => "2.5".into(),
        _ if depth == 0 => name.into(),
        2 => format!("(\\_ -> {})", part()),
        3 | 4 => format!("(\\{name} -> {})", part()),
        5 => format!("({name} {} {})", part(), part()),
        _ => format!("({} {operator} {})", part(), part()),
    }
}

/// A list is not plain, so its item goes through the tree.
#[test]
fn a_plain_term_is_written_as_its_tree_would_be() {
    let engine = Engine::new();
    for seed in crate::seeds(3000) {
        let text = plain(&mut fastrand::Rng::with_seed(seed), 1 + seed as u32 % 6);
        let both = |text: &str| {
            [
                engine.reduce(text).unwrap().to_plain_text().unwrap(),
                engine.term(text).unwrap().to_text().unwrap(),
            ]
        };
        assert_eq!(both(&text).map(|each| format!("[{each}]")), both(&format!("[{text}]")), "{text}");
    }
}

#[test]
fn a_plain_term_takes_little_more_memory_than_its_text() {
    let engine = Engine::new();
    let numeral = engine.reduce("(\\two s z -> two two two two s z) (\\s z -> s (s z))").unwrap();
    let mut limits = squiggol::Limits::default();
    limits.memory = Some(1 << 20);
    engine.set_limits(limits);
    let wanted = format!("\\s z -> {}s z{}", "s (".repeat(65535), ")".repeat(65535));
    assert!(numeral.to_plain_text().unwrap() == wanted);
}
