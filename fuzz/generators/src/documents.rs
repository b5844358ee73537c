//! Random documents in the tree form, most of them valid, and their texts as JSON and as Lua.

use crate::Choices;
use Document::*;

/// What JSON and Lua can both say. A record is never empty.
#[derive(Clone, Debug)]
pub enum Document {
    Bool(bool),
    Integer(i64),
    Double(f64),
    Text(String),
    List(Vec<Document>),
    Record(Vec<(&'static str, Document)>),
}

/// The names of all its variables, bound or not.
pub const BINDERS: &[&str] = &["x", "y", "x1", "sum", "_", "é", "%1", "Just", "+", "if"];
const NAMES: &[&str] = &[
    "x",
    "y",
    "f",
    "+",
    ":",
    "map",
    "show",
    "negate",
    "Just",
    "[]",
    "Prelude.sum",
    "Data.List.sort",
    "(,)",
    ".",
];
const CHARACTERS: &[char] = &['a', '"', '\\', '\n', '\0', '1', ' ', 'é', '\u{2028}', '\u{10ffff}', '\''];

impl Document {
    pub fn new(choices: &mut Choices) -> Self {
        let depth = choices.within(1..5);
        let body = expression(choices, depth);
        // At the root, Lua takes a string for the text of a term.
        let mut document =
            if matches!(body, Record(_)) { body } else { node("list", [("items", List(vec![body]))]) };
        if choices.one_in(5) {
            document.damage(choices);
        }
        document
    }

    /// Drops, adds or replaces one part.
    fn damage(&mut self, choices: &mut Choices) {
        let (other, is_here) = (expression(choices, 1), choices.one_in(3));
        match self {
            Record(fields) => {
                let at = choices.below(fields.len());
                match choices.below(3) {
                    _ if !is_here => fields[at].1.damage(choices),
                    0 => drop(fields.remove(at)),
                    1 => fields.push((choices.pick(&["version", "extra"]), other)),
                    _ => fields[at].1 = other,
                }
            }
            List(items) if !items.is_empty() && !is_here => {
                let at = choices.below(items.len());
                items[at].damage(choices);
            }
            List(items) if !items.is_empty() => items.clear(),
            _ => *self = other,
        }
    }

    pub fn json(&self) -> String {
        let escaped = |unit| format!("\\u{unit:04x}");
        self.written(["[", "]"], &|key| format!("\"{key}\":"), &|text| {
            text.encode_utf16().map(escaped).collect()
        })
    }

    pub fn lua(&self) -> String {
        let escaped = |byte| format!("\\{byte:03}");
        self.written(["{", "}"], &|key| format!("{key}="), &|text| text.bytes().map(escaped).collect())
    }

    fn written(
        &self,
        list: [&str; 2],
        key: &dyn Fn(&str) -> String,
        escape: &dyn Fn(&str) -> String,
    ) -> String {
        let part = |part: &Document| part.written(list, key, escape);
        match self {
            Bool(truth) => truth.to_string(),
            Integer(n) => n.to_string(),
            Double(x) => format!("{x:?}"),
            Text(text) if text.chars().all(|each| each.is_ascii_alphanumeric()) => format!("\"{text}\""),
            Text(text) => format!("\"{}\"", escape(text)),
            List(items) => {
                format!("{}{}{}", list[0], Vec::from_iter(items.iter().map(part)).join(","), list[1])
            }
            Record(fields) => {
                format!(
                    "{{{}}}",
                    Vec::from_iter(fields.iter().map(|(name, value)| key(name) + &part(value))).join(",")
                )
            }
        }
    }
}

fn node<const N: usize>(kind: &str, fields: [(&'static str, Document); N]) -> Document {
    Record([("kind", Text(kind.into()))].into_iter().chain(fields).collect())
}

fn one_of(choices: &mut Choices, texts: &[&str]) -> Document {
    Text(choices.pick(texts).into())
}

fn several(
    choices: &mut Choices,
    counts: &[usize],
    mut item: impl FnMut(&mut Choices) -> Document,
) -> Document {
    List((0..choices.pick(counts)).map(|_| item(choices)).collect())
}

fn variable(choices: &mut Choices) -> Document {
    node("variable", [("name", one_of(choices, BINDERS))])
}

fn literal(choices: &mut Choices) -> Document {
    let integer = Integer(choices.pick(&[0, 1, -1, (1 << 53) + 1, i64::MAX, -i64::MAX]));
    let double = Double(choices.pick(&[0.5, -0.0, 2.0, 0.1, -1e300, 5e-324]));
    match choices.below(8) {
        0 => integer,
        1 => double,
        2 => Bool(choices.one_in(2)),
        3 => node("integer", [("value", integer)]),
        4 => node(
            "integer",
            [("value", one_of(choices, &["7", "-9223372036854775808", "99999999999999999999"]))],
        ),
        5 => node("double", [("value", choices.pick(&[double, integer]))]),
        6 => node("char", [("value", Text(choices.pick(CHARACTERS).into()))]),
        _ => node(
            "string",
            [("value", Text((0..choices.below(4)).map(|_| choices.pick(CHARACTERS)).collect()))],
        ),
    }
}

fn pattern(choices: &mut Choices, depth: usize) -> Document {
    let part = |choices: &mut Choices| pattern(choices, depth - 1);
    let call = |name: &str, arguments| node("apply", [("head", Text(name.into())), ("arguments", arguments)]);
    match choices.below(if depth == 0 { 3 } else { 9 }) {
        0 | 1 => variable(choices),
        2 => literal(choices),
        3 => node("list", [("items", several(choices, &[0, 1, 2], part))]),
        4 => node("tuple", [("items", several(choices, &[2, 0], part))]),
        5 => call(":", several(choices, &[2], part)),
        6 => call("@", List(vec![variable(choices), part(choices)])),
        _ => call(choices.pick(&["Just", "~", "!"]), several(choices, &[1], part)),
    }
}

fn expression(choices: &mut Choices, depth: usize) -> Document {
    let part = |choices: &mut Choices| expression(choices, depth - 1);
    match choices.below(if depth == 0 { 4 } else { 16 }) {
        0 => variable(choices),
        1 => one_of(choices, NAMES),
        2 => node("name", [("name", one_of(choices, NAMES))]),
        3 => literal(choices),
        4 => node("list", [("items", several(choices, &[0, 1, 2], part))]),
        5 => node("tuple", [("items", several(choices, &[2, 0, 3], part))]),
        6 | 7 => {
            let parameters = several(choices, &[1, 2], |choices| one_of(choices, BINDERS));
            node("lambda", [("parameters", parameters), ("body", part(choices))])
        }
        8 => {
            node("let", [("pattern", pattern(choices, 1)), ("value", part(choices)), ("body", part(choices))])
        }
        9 => node(
            "shared",
            [("name", one_of(choices, BINDERS)), ("value", part(choices)), ("body", part(choices))],
        ),
        10 => {
            let binding = |choices: &mut Choices| {
                Record(vec![("pattern", pattern(choices, 1)), ("value", part(choices))])
            };
            node("letrec", [("bindings", several(choices, &[1, 2], binding)), ("body", part(choices))])
        }
        11 => node("if", [("condition", part(choices)), ("yes", part(choices)), ("no", part(choices))]),
        12 => {
            let alternative = |later| {
                let mut fields = vec![("pattern", pattern(choices, 2)), ("body", part(choices))];
                fields
                    .extend((later > 0 && choices.one_in(2)).then(|| ("fallback", one_of(choices, BINDERS))));
                Record(fields)
            };
            let alternatives = List((0..depth.min(3)).rev().map(alternative).collect());
            node("case", [("scrutinee", part(choices)), ("alternatives", alternatives)])
        }
        13 if choices.one_in(2) => node(
            "typed",
            [("term", part(choices)), ("type", one_of(choices, &["Int", "Double", "[a]", "a -> a"]))],
        ),
        _ => node("apply", [("head", part(choices)), ("arguments", several(choices, &[1, 2], part))]),
    }
}
