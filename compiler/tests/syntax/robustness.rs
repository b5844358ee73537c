//! Very deep, very long and damaged input, and the places that nodes record.

use crate::{META_MODULE, MODULE, parse, render_error};
use squiggol_compiler::diagnostic::{FileId, Span};
use squiggol_compiler::syntax::ast::{DeclarationKind, ExprKind, Link};
use squiggol_compiler::syntax::{Dialect, parse_module};
use squiggol_vm::symbol::Symbols;

const SIZE: usize = 100_000;

#[test]
fn size_is_bounded_only_by_memory() {
    // The second and the fourth part are repeated.
    let shapes = [
        ["x = ", "(", "1", ")", ""],
        ["x = ", "[", "1", "]", ""],
        ["x = ", "f (", "1", ")", ""],
        ["x = ", "let a = 1 in ", "a", "", ""],
        ["x = ", "let a = ", "1", " in a", ""],
        ["x = ", "\\a -> ", "a", "", ""],
        ["x = ", "if a then b else ", "c", "", ""],
        ["x = ", "case a of b -> ", "c", "", ""],
        ["x = ", "do ", "a", "", ""],
        ["x = ", "[a | (", "b", ")]", ""],
        ["x = ", "[| $(", "a", ") |]", ""],
        ["x = [", "1, ", "1", "", "]"],
        ["x = ", "1 : ", "[]", "", ""],
        ["x = 1", " where a = 1", "", "", ""],
        ["f ", "(C ", "a", ")", " = 1"],
        ["f ", "a@", "b", "", " = 1"],
        ["", "(", "f a", ") b", " = 1"],
        ["x :: ", "a -> ", "a", "", ""],
        ["x :: ", "[", "a", "]", ""],
        ["x = ", "{- ", "", " -}", "1"],
    ];
    for shape @ [start, opening, middle, closing, end] in shapes {
        let text = [start, &opening.repeat(SIZE), middle, &closing.repeat(SIZE), end].concat();
        let parse = |text: &str| parse_module(text, FileId(0), Dialect::Meta, &mut Symbols::default());
        let counts =
            |text: &str| parse(text).map(|module| (module.declarations.len(), module.faults().count()));
        assert_eq!([counts(&text), counts(&(text + " )"))], [Ok((1, 0)), Ok((1, 1))], "{shape:?}");
    }
}

#[test]
fn damaged_text_parses_or_gets_a_complete_error() {
    let program = r#"module M (f, T (..)) where
import qualified A.B as C hiding ((+))
data T a = !a :+ [a] | C (a -> b) deriving (Eq)
class Eq a => C a where { (⊕) :: a; infixl 5 `f` }
(f . g) ~x@(C _ : y) | Just z <- x, z = do
    let a = ['\n', "\^A\  \é" .. -0x1.5e3] {- {- -} -}
    if a then (+ 1) else case a of -1 -> [b | b <- (a, ()) :: T]
  where h ⟨ ?p (?⊕) ⟩ = letm a = $(b) <== c in [| \x -> $x `?f` _ |]
f ==> g
"#;
    assert!(parse(META_MODULE, program).is_ok());
    let cuts: Vec<usize> = program.char_indices().map(|(offset, _)| offset).collect();
    for (index, &start) in cuts.iter().enumerate() {
        for &end in cuts[index..].iter().take(12).chain([&program.len()]) {
            let text = [&program[..start], &program[end..]].concat();
            for error in [MODULE, META_MODULE].into_iter().filter_map(|input| parse(input, &text).err()) {
                assert!(render_error(&text, &error).starts_with('«'));
            }
        }
    }
}

#[test]
fn spans_are_offsets_into_the_text_as_given() {
    let text = "\u{feff}(⊕) (x) = (a) `M.f` b\r\n  where c = 1 -- end\r\n";
    let module = parse_module(text, FileId(7), Dialect::Haskell, &mut Symbols::default()).unwrap();
    let declaration = &module.declarations[0];
    let DeclarationKind::Equation(name, patterns, rhs) = &declaration.kind else { panic!("no equation") };
    let body = &rhs.bodies[0].body;
    let ExprKind::Chain(links) = &body.kind else { panic!("no chain") };
    let [Link::Operand(operand), Link::Operator(operator), _] = &links[..] else { panic!("no operator") };
    let ExprKind::Variable(function) = operator.kind else { panic!("no variable") };
    let spans = [declaration.span, name.span, patterns[0].span, body.span, operand.span, function.span];
    assert_eq!(
        spans.map(|span: Span| &text[span.range()]),
        ["(⊕) (x) = (a) `M.f` b\r\n  where c = 1", "⊕", "(x)", "(a) `M.f` b", "(a)", "M.f"]
    );
    assert_eq!(name.span.file, FileId(7));
}
