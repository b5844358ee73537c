//! The lexer, layout and parser, tested from text to tree.

mod accepted;
mod rejected;
mod render;
mod robustness;

use render::Renderer;
use squiggol_compiler::diagnostic::{Diagnostic, FileId, Result};
use squiggol_compiler::syntax::{self, Dialect};
use squiggol_vm::symbol::Symbols;

#[derive(Clone, Copy)]
enum Input {
    Expression(Dialect),
    Module(Dialect),
}

const EXPRESSION: Input = Input::Expression(Dialect::Haskell);
const META_EXPRESSION: Input = Input::Expression(Dialect::Meta);
const MODULE: Input = Input::Module(Dialect::Haskell);
const META_MODULE: Input = Input::Module(Dialect::Meta);

/// Compares what each text parses to with what is expected: a rendered tree, or a rendered error.
#[track_caller]
fn check(input: Input, cases: &[(&str, &str)]) {
    let mut failures = String::new();
    for (text, expected) in cases {
        let actual = parse(input, text).unwrap_or_else(|error| render_error(text, &error));
        if !matches_outline(&actual, expected) {
            failures += &format!("\n    text: {text:?}\nexpected: {expected}\n  actual: {actual}\n");
        }
    }
    assert!(failures.is_empty(), "{failures}");
}

fn parse(input: Input, text: &str) -> Result<String> {
    let mut symbols = Symbols::default();
    Ok(match input {
        Input::Expression(dialect) => {
            let expression = syntax::parse_expression(text, FileId(0), dialect, &mut symbols)?;
            Renderer(&symbols).expression(&expression)
        }
        Input::Module(dialect) => {
            let module = syntax::parse_module(text, FileId(0), dialect, &mut symbols)?;
            module.faults().next().cloned().map_or(Ok(()), Err)?;
            Renderer(&symbols).module(&module)
        }
    })
}

/// `«place» title / label / «related place» its label / hint`.
fn render_error(text: &str, error: &Diagnostic) -> String {
    let details = error.details();
    let place = &text[details.span.expect("a syntax error has a place").range()];
    assert!(!details.label.is_empty(), "no label for {text:?}");
    let mut parts = vec![format!("«{place}» {}", details.title), details.label.clone()];
    parts.extend(details.related.iter().map(|(span, label)| format!("«{}» {label}", &text[span.range()])));
    parts.push(details.hint.clone().expect("a syntax error has a hint"));
    parts.join(" / ")
}

/// In an outline, `…` stands for any text.
fn matches_outline(text: &str, outline: &str) -> bool {
    let Some((start, rest)) = outline.split_once('…') else { return text == outline };
    text.strip_prefix(start).is_some_and(|text| {
        (0..=text.len()).filter_map(|skipped| text.get(skipped..)).any(|text| matches_outline(text, rest))
    })
}

#[test]
fn classes_of_names() {
    // Each name, and whether it is an operator, a constructor and reserved.
    let cases = [
        ("x", [false, false, false]),
        ("Just", [false, true, false]),
        ("Δ", [false, true, false]),
        ("⊕", [true, false, false]),
        (":|", [true, true, false]),
        (":", [true, true, true]),
        ("[]", [false, true, false]),
        ("(,)", [false, true, false]),
        ("where", [false, false, true]),
        ("letm", [false, false, true]),
        ("⇐", [true, false, true]),
        ("hiding", [false, false, false]),
        ("", [false, false, false]),
    ];
    for (name, expected) in cases {
        let classes = [syntax::is_operator(name), syntax::is_constructor(name), syntax::is_reserved(name)];
        assert_eq!(classes, expected, "{name}");
    }
}
