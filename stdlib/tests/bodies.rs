//! The library's bodies are deferred, so nothing but this finds a fault in one that no other test reaches.

use squiggol_compiler::Source;
use squiggol_compiler::diagnostic::FileId;
use squiggol_compiler::session::Session;
use squiggol_compiler::syntax::{Dialect, parse_module, parse_outline};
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
