//! Match sets are exact: nothing missing, nothing extra, nothing twice.

use crate::reference::{self, Lambda, apply};
use fastrand::Rng;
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

/// A βη-normal term. `variables` is the chance, in tenths, that a head is a pattern variable.
fn normal(random: &mut Rng, size: usize, binders: usize, variables: u8) -> Lambda {
    if size > 1 && random.u8(..4) == 0 {
        let body = normal(random, size - 1, binders + 1, variables);
        return body.contracted().unwrap_or(Lambda::Abstract(body.into()));
    }
    let mut term = match random.u8(..10) {
        roll if roll < variables => Lambda::Variable(random.char('p'..='r')),
        _ if binders > 0 && random.bool() => Lambda::Bound(random.usize(..binders)),
        _ => Lambda::Constant(random.char('a'..='c')),
    };
    let mut left = size - 1;
    while left > 0 {
        let share = random.usize(1..=left);
        (term, left) = (apply(term, normal(random, share, binders, variables)), left - share);
    }
    term
}

#[test]
fn the_compiled_matcher_agrees_with_the_table() {
    let (engine, mut with_several) = (Engine::new(), 0);
    for seed in crate::seeds(6000) {
        let random = &mut Rng::with_seed(seed);
        let (sizes, under) = ((random.usize(1..6), random.usize(1..8)), random.usize(..3));
        let [pattern, term] = [(sizes.0, 6), (sizes.1, 0)].map(|(size, variables)| {
            let body = normal(random, size, under, variables);
            (0..under).fold(body, |body, _| body.contracted().unwrap_or(Lambda::Abstract(body.into())))
        });
        if pattern.passes_a_lambda_to_a_variable() {
            continue;
        }
        let wanted = reference::matches(&pattern, &term, 0, &BTreeMap::new());
        let wanted: Vec<Texts> = wanted
            .iter()
            .map(|each| each.iter().map(|(name, value)| (name.to_string(), value.to_string())).collect())
            .collect();
        if wanted.len() <= 300 {
            with_several += usize::from(wanted.len() > 1);
            check(&engine, &pattern.to_string(), &term.to_string(), &wanted);
        }
    }
    assert!(with_several > 500, "only {with_several} problems had several matches");
}

#[test]
fn matches_that_abstract_more_come_first() {
    let values: Vec<_> =
        found(&Engine::new(), "?f a", "g a a").into_iter().flat_map(Texts::into_values).collect();
    assert_eq!(values, ["\\x -> g x x", "\\x -> g x a", "g a", "\\x -> g a a"]);
}

#[test]
fn two_step_matching_abstracts_instances_of_a_lambda() {
    let wanted = [Texts::from([("p".into(), "\\g -> g 0".into())])];
    check(&Engine::new(), "\\x -> ?p (\\y -> y + x)", "\\x -> 0 + x", &wanted);
}
