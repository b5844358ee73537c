//! Match sets are exact: nothing missing, nothing extra, nothing twice.

use squiggol::{Engine, Term};
use std::collections::BTreeMap;

type Texts = BTreeMap<String, String>;

fn found(engine: &Engine, pattern: &str, term: &str) -> Vec<Texts> {
    let term = engine.reduce(term).unwrap();
    let matches = engine.matches(pattern, &term).unwrap().collect::<Result<Vec<_>, _>>().unwrap();
    matches
        .iter()
        .map(|each| each.iter().map(|(name, value)| (name.into(), value.to_plain_text().unwrap())).collect())
        .collect()
}

fn check(engine: &Engine, pattern: &str, term: &str, wanted: &[Texts]) {
    let found = found(engine, pattern, term);
    let problem = || format!("{pattern} against {term}\n found: {found:?}\nwanted: {wanted:?}");
    assert_eq!(found.len(), wanted.len(), "{}", problem());
    let mut read = |texts: &Texts| {
        texts.iter().map(|(name, text)| (name.clone(), engine.reduce(text).unwrap())).collect()
    };
    let (mut left, wanted): (Vec<Vec<_>>, Vec<Vec<_>>) =
        (found.iter().map(&mut read).collect(), wanted.iter().map(read).collect());
    for one in wanted {
        let is_it = |other: &Vec<(String, Term)>| {
            one.len() == other.len() && std::iter::zip(&one, other).all(|(a, b)| a.0 == b.0 && a.1 == b.1)
        };
        left.swap_remove(left.iter().position(is_it).unwrap_or_else(|| panic!("{}", problem())));
    }
}

#[test]
fn the_recorded_match_sets_are_exact() {
    let (engine, lines) = (Engine::new(), include_str!("../../../../tests/data/match.jsonl").lines());
    assert_eq!(lines.clone().count(), 200);
    for case in lines.map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap()) {
        let wanted: Vec<Texts> = serde_json::from_value(case["matches"].clone()).unwrap();
        check(&engine, case["pattern"].as_str().unwrap(), case["term"].as_str().unwrap(), &wanted);
    }
}

#[test]
fn matches_that_abstract_more_come_first() {
    assert_eq!(values("?f a", "g a a"), ["\\x -> g x x", "\\x -> g x a", "g a", "\\x -> g a a"]);
}

fn values(pattern: &str, term: &str) -> Vec<String> {
    found(&Engine::new(), pattern, term).into_iter().flat_map(Texts::into_values).collect()
}

#[test]
fn an_instance_may_lack_its_last_arguments() {
    for term in ["g a", "\\v -> g a v"] {
        assert_eq!(values("?p (\\x y -> g y x)", term), ["\\f x -> f x a", "\\f -> g a"]);
    }
}

#[test]
fn instances_that_overlap_are_each_tried() {
    assert_eq!(values("\\v -> ?p (\\x y -> y v x)", "\\v -> g v v"), ["\\f x -> f x (\\x1 -> f x1 g)"]);
}

#[test]
fn instances_that_must_go_are_not_searched_through() {
    let (engine, calls) = (Engine::new(), "(g v a)".repeat(60));
    engine.set_limits(squiggol::Limits::default().with_fuel(2_000_000));
    assert_eq!(found(&engine, "\\v -> ?p (\\x y -> g v y x)", &format!("\\v -> h {calls}")).len(), 1);
}

#[test]
fn a_pair_of_bare_variables_is_one_modulo_eta() {
    assert_eq!(values("?p (\\x -> ?q x, ?r)", "a"), values("?p (?q, ?r)", "a"));
}

#[test]
fn two_step_matching_abstracts_instances_of_a_lambda() {
    let wanted = [Texts::from([("p".into(), "\\g -> g 0".into())])];
    check(&Engine::new(), "\\x -> ?p (\\y -> y + x)", "\\x -> 0 + x", &wanted);
}
