//! The library's bodies are deferred, so nothing but this finds a fault in one that no other test reaches.

use squiggol_compiler::diagnostic::FileId;
use squiggol_compiler::session::{Goal, Outcome, Session, Solution};
use squiggol_compiler::syntax::{Dialect, parse_module, parse_outline};
use squiggol_compiler::{ModuleId, Source};
use squiggol_stdlib::MODULES;
use squiggol_vm::symbol::Symbols;

/// Each module has a session of its own, so that it cannot lean on one that it does not import.
#[test]
fn every_body_is_sound() {
    for module in MODULES {
        let mut session = Session::new(MODULES, false);
        session.read_library_module(module.name).unwrap_or_else(|error| panic!("{}: {error:?}", module.name));
        let faults = session.take_warnings();
        assert!(faults.is_empty(), "{}: {faults:?}", module.name);
        assert_eq!(session.deferred_bodies(), 0);
    }
}

#[test]
fn an_outline_has_the_declarations_of_the_whole_text() {
    let (file, mut symbols) = (FileId::default(), Symbols::default());
    for module in MODULES {
        let whole = parse_module(module.text, file, module.dialect, &mut symbols).unwrap();
        let outline = parse_outline(module.text, file, module.dialect, &mut symbols);
        assert!(whole.faults().chain(outline.faults()).next().is_none(), "{}", module.name);
        assert_eq!(whole.declarations.len(), outline.declarations.len(), "{}", module.name);
        for (whole, outline) in std::iter::zip(&whole.declarations, &outline.declarations) {
            let is_covered = whole.span.start == outline.span.start && whole.span.end <= outline.span.end;
            assert!(is_covered, "{}: {}", module.name, &module.text[whole.span.range()]);
        }
    }
}

#[test]
fn only_the_bodies_that_are_needed_are_read() {
    let mut session = Session::new(MODULES, false);
    let text = "f :: [Int] -> Int\nf x = sum x + 0\nf ==> [| \\x -> sum x |]";
    let key = session.load(Source::new("small.ccp", text, Dialect::Meta)).unwrap();
    let loaded = session.deferred_bodies();
    session.calculate(session.module(key).unwrap()).unwrap();
    let read = loaded - session.deferred_bodies();
    assert!(loaded > 300 && (1..20).contains(&read), "{read} of {loaded}");
}

/// The text and the steps of some work are the same with no body read beforehand as with all of them.
fn assert_same_whatever_was_read(text: &str, work: impl Fn(&mut Session, ModuleId) -> String) {
    let [unread, read] = [false, true].map(|reads_first| {
        let mut session = Session::new(MODULES, false);
        let key = session.load(Source::new("work.ccp", text.to_string(), Dialect::Meta)).unwrap();
        if reads_first {
            session.read_library_module("Prelude").unwrap();
        }
        assert_eq!(session.deferred_bodies() == 0, reads_first);
        let (module, before) = (session.module(key).unwrap(), session.terms.budget.steps());
        (work(&mut session, module), session.terms.budget.steps() - before)
    });
    assert_eq!(unread, read, "{text}");
}

#[test]
fn evaluating_does_not_depend_on_what_has_been_read() {
    let values = [
        r"seq [| \a b -> (a, [b, a, b], (b, a)) |] (fromEnum (pi :: Double))",
        r"case [| 1 + 2 :: Int |] of { [| a + b |] -> show (run [| b `div` a |] :: Int) }",
        r#"(words "a b", maximum [1.5, 2], [1, 3 .. 9])"#,
    ];
    for value in values {
        assert_same_whatever_was_read(&format!("it = {value}"), |session, _| {
            let mut evaluation = session.evaluate("it", Goal::Text, None).unwrap();
            match session.next_solution(&mut evaluation, &mut |_| true).unwrap() {
                Some(Solution::Text(text)) => text,
                _ => panic!("{value} has no text"),
            }
        });
    }
}

#[test]
fn calculating_does_not_depend_on_what_has_been_read() {
    let function = "f :: [Int] -> Int\nf x = foldr (+) 0 (map (* 2) x)\n";
    assert_same_whatever_was_read(&format!("{function}f ==> fusion"), |session, module| {
        session.derive(module).unwrap()
    });
    assert_same_whatever_was_read(function, |session, module| match session.optimize(module, "f").unwrap() {
        Outcome::Changed(_) => session.derive(module).unwrap(),
        Outcome::Kept(reason) => panic!("{reason}"),
    });
}
