//! Follows the brackets of a text that may be unfinished, past its strings and comments.

use std::ops::Range;

/// Whether a bracket, quote or comment is still open at the end.
pub fn is_open(text: &str) -> bool {
    scan(text, |_| {})
}

/// What stands between the spaces that no bracket or string holds.
pub fn outer_words(text: &str) -> Vec<Range<usize>> {
    let (mut words, mut start) = (Vec::new(), 0);
    scan(text, |space| {
        words.push(start..space.start);
        start = space.end;
    });
    words.push(start..text.len());
    words.retain(|word| !word.is_empty());
    words
}

pub fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || "_'".contains(character)
}

fn is_in_operator(character: char) -> bool {
    "!#$%&*+./<=>?@\\^|-~:".contains(character)
}

/// Says whether something is left open. A stray bracket or a broken string leaves nothing so, as no later line could
/// mend it.
fn scan(text: &str, mut at_outer_space: impl FnMut(Range<usize>)) -> bool {
    let (mut closers, mut at) = (Vec::new(), 0);
    while let Some(first) = text[at..].chars().next() {
        let rest = &text[at..];
        let run_of = |belongs: fn(char) -> bool| rest.find(|each| !belongs(each)).unwrap_or(rest.len());
        at += match first {
            '{' if rest.starts_with("{-") => match comment_length(rest) {
                Some(length) => length,
                None => return true,
            },
            '"' => match literal_length(rest, '"') {
                Some(length) => length,
                None => return false,
            },
            '\'' => literal_length(rest, '\'').unwrap_or(1),
            _ if is_in_name(first) => run_of(is_in_name),
            _ if is_in_operator(first) => match &rest[..run_of(is_in_operator)] {
                dashes if dashes.len() > 1 && dashes.bytes().all(|each| each == b'-') => {
                    run_of(|each| each != '\n')
                }
                operator => operator.len(),
            },
            _ => {
                match first {
                    '(' => closers.push(')'),
                    '[' => closers.push(']'),
                    '{' => closers.push('}'),
                    '⟨' => closers.push('⟩'),
                    ')' | ']' | '}' | '⟩' if closers.pop() != Some(first) => return false,
                    _ if first.is_whitespace() && closers.is_empty() => {
                        at_outer_space(at..at + first.len_utf8())
                    }
                    _ => {}
                }
                first.len_utf8()
            }
        };
    }
    !closers.is_empty()
}

fn literal_length(text: &str, quote: char) -> Option<usize> {
    let mut is_escaped = false;
    let end = text[1..].find(|each| {
        let is_end = each == quote && !is_escaped;
        is_escaped = each == '\\' && !is_escaped;
        is_end
    })?;
    Some(end + 2)
}

/// Comments nest.
fn comment_length(text: &str) -> Option<usize> {
    let (mut depth, mut at) = (1, 2);
    while depth > 0 {
        match text.as_bytes().get(at..at + 2)? {
            b"{-" => (depth, at) = (depth + 1, at + 2),
            b"-}" => (depth, at) = (depth - 1, at + 2),
            _ => at += 1,
        }
    }
    Some(at)
}
