//! Guesses at the name that was meant.

/// The closest candidate within so many edits. Ties go to the first in the alphabet.
pub fn nearest<'a>(name: &str, candidates: impl Iterator<Item = &'a str>, edits: usize) -> Option<&'a str> {
    let close = candidates.filter(|&each| each != name && each.len().abs_diff(name.len()) <= edits);
    let scored = close.map(|each| (strsim::osa_distance(name, each), each));
    scored.filter(|&(distance, _)| distance <= edits).min().map(|(_, each)| each)
}

pub fn instead<'a>(name: &str, candidates: impl Iterator<Item = &'a str>) -> Option<String> {
    // Word processors put these in the place of `-` and `--`.
    if name.contains(['\u{2010}', '\u{2011}', '\u{2012}', '–', '—', '−']) {
        return Some("did you mean `-`? This is a typographic dash: type the plain one".into());
    }
    let edits = (name.chars().count() / 3).min(3);
    nearest(name, candidates, edits).map(|meant| format!("did you mean `{meant}`?"))
}

/// For a name that other languages have.
pub fn in_haskell(name: &str) -> Option<&'static str> {
    Some(match name {
        "!=" => "/=",
        "===" => "==",
        "true" => "True",
        "false" => "False",
        "len" => "length",
        "println" => "putStrLn",
        _ => return None,
    })
}
