//! What a definition mentions, by its text alone, so that the check owes nothing to the compiler.

use std::collections::{HashMap, HashSet};

/// The names and operators in a top-level definition, and in all those that it mentions.
pub fn tokens_reached<'a>(source: &'a str, root: &'a str) -> HashSet<&'a str> {
    let (mut mentions, mut current) = (HashMap::<&str, Vec<&str>>::new(), "");
    for line in source.lines() {
        let mut words = tokens(line.split("-- ").next().unwrap());
        if !line.starts_with(' ') && !words.is_empty() {
            let is_signature =
                line.split("::").next().unwrap().chars().all(|each| is_name(each) || ", ".contains(each));
            current = if is_signature && line.contains("::") { "" } else { words.remove(0) };
        }
        mentions.entry(current).or_default().extend(words);
    }
    let (mut reached, mut pending) = (HashSet::new(), vec![root]);
    while let Some(name) = pending.pop() {
        pending.extend(mentions.get(name).into_iter().flatten().filter(|&&each| reached.insert(each)));
    }
    reached
}

fn is_name(character: char) -> bool {
    character.is_alphanumeric() || "_'".contains(character)
}

fn tokens(line: &str) -> Vec<&str> {
    let is_symbol = |character| "-!#$%&*+./<=>?@\\^|~:".contains(character);
    let (mut found, mut rest) = (Vec::new(), line);
    while let Some(start) = rest.find(|each| is_name(each) || is_symbol(each)) {
        rest = &rest[start..];
        let after = if rest.starts_with(is_name) {
            rest.trim_start_matches(is_name)
        } else {
            rest.trim_start_matches(is_symbol)
        };
        found.push(&rest[..rest.len() - after.len()]);
        rest = after;
    }
    found
}
