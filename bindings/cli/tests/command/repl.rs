//! The REPL as a filter.

use super::{AREA, Ended, Folder};
use std::io::{BufRead, BufReader, Write};

fn session(input: &str) -> Ended {
    Folder::with(&[("area.ccp", AREA)]).feed(&["repl", "area.ccp"], input.as_bytes())
}

#[test]
fn a_script_gets_only_results() {
    session("area 3\n\n-- A comment.\nprint 1 >> print 2\r\n:t area\n:q\n4")
        .prints("9\n1\n2\narea :: Int -> Int\n");
}

#[test]
fn solutions_come_as_they_are_asked_for() {
    session("anyOf [1 ..]\n;\n:type 'a'\n:more 2\n:all anyOf \"ab\"")
        .prints("1\n2\n'a' :: Char\n3\n4\n'a'\n'b'\n");
    let ended = session(":match ?f a = g a\n:all\n;");
    assert_eq!(
        (&ended.output[..], &ended.errors[..]),
        ("{f = g}\n{f = \\x -> g a}\n", "no more solutions\n")
    );
    session(":match '?f a' 'g a'\n:match (?f a) (g a)").prints("{f = g}\n{f = g}\n");
}

#[test]
fn definitions_come_in_parts_and_can_be_made_again() {
    session("f :: Int -> Int\nf 0 = 1\nf n = n * f (n - 1)\nf 5\n:t f\nf _ = 'x'\nf 5")
        .prints("120\nf :: Int -> Int\n'x'\n");
    session("infixr 5 +++\na +++ b = a - b\n5 +++ 3 +++ 1").prints("3\n");
    session("let n = 2\ntake n \"abc\"\nn / 4\nn :: Int").prints("\"ab\"\n0.5\n2\n");
    session("data T = A\ndata T = B deriving Show\nB\nimport Data.Char\nup = map toUpper\nup \"a\"")
        .prints("B\n\"A\"\n");
}

#[test]
fn records_and_literate_files_work_at_the_prompt() {
    let folder = Folder::with(&[(
        "half.lhs",
        "Prose.\n\n> -- Rounds down.\n> half :: Int -> Int\n> half n = div n 2\n",
    )]);
    let input = b"data P = P { age :: Int } deriving Show\nP { age = half 9 }\n:doc half\n:t age";
    let doc = "half :: Int -> Int\n  Rounds down.\n  Defined at half.lhs:5.";
    folder.feed(&["repl", "half.lhs"], input).prints(&format!("P {{age = 4}}\n{doc}\nage :: P -> Int\n"));
}

#[test]
fn a_typed_name_does_not_change_the_files_rules() {
    session("a = 'a'\nunit [| 0 + 5 |]").prints("[| 5 |]\n");
}

#[test]
fn an_imported_module_does_not_see_the_prompts_names() {
    let folder = Folder::with(&[("lib/Sizes.hs", "module Sizes where\nsize = length \"ab\"")]);
    folder.feed(&["repl", "-I", "lib"], b"length _ = 0\nimport Sizes\nsize").prints("2\n");
}

#[test]
fn an_input_goes_on_while_a_bracket_or_block_is_open() {
    session("f x = [x,\n')', -- (\n'\"']\nf '('").prints("\"()\\\"\"\n");
    session(":{\ng n\n  | h n = 1\n\n  | otherwise = 0\nh = even\n:}\ng 2\nunit [| 0 +\n 1 |]")
        .prints("1\n[| 1 |]\n");
    let ended = session("(1 +\n\n2\n:{\n3");
    assert_eq!(ended.output, "2\n");
    assert!(ended.errors.contains("expected an expression") && ended.errors.contains("ends inside `:{`"));
}

#[test]
fn each_mistake_is_named_and_loses_nothing() {
    for (mistake, cause) in [
        ("k = not 'a'", "Char"),
        ("k x =", "expected an expression"),
        ("k :: Foo -> Int", "`Foo` is not in scope"),
        ("area ==> [| id |]", "counterexample"),
        ("map ==> id", "no function of yours"),
        ("data T = T deriving Eq\ninstance Eq T", "declare its type again"),
        ("import Nowhere", "there is no module"),
        ("module M where", "no module header"),
        ("head []", "empty list"),
        ("failure", "there is no solution"),
        (":m", "write `:more` or `:match`"),
        (":frob", "there is no command `:frob`"),
        (":type", "needs an argument"),
        (":more", "there is no search"),
        (":more x", "no number"),
        (":match f a b", "PATTERN = TERM"),
        (":match f ?x = g a", "there is no match"),
        (":doc aera", "did you mean `area`?"),
        (":law area", "there is no law"),
        (":load nowhere.hs", "nowhere.hs cannot be read"),
        (":load -", "must be in a file"),
    ] {
        let ended = session(&format!("k = 'k'\n{mistake}\n(k, area 2)"));
        assert_eq!((ended.status, &ended.output[..]), (0, "('k',4)\n"), "{mistake}");
        assert!(ended.errors.contains(cause), "{mistake}: {}", ended.errors);
    }
}

#[test]
fn each_input_has_the_whole_of_the_limits() {
    let input = format!("length [1 ..]\nlength [1 .. anyOf (repeat 1000)]\n{}", ";\n".repeat(200));
    let ended = Folder::with(&[]).feed(&["repl", "--fuel", "50K"], input.as_bytes());
    assert_eq!(ended.output, "1000\n".repeat(201));
    assert_eq!(ended.errors.matches("--fuel").count(), 1, "{}", ended.errors);
}

#[test]
fn reload_reads_imports_again_and_a_failure_keeps_what_was_loaded() {
    let folder = Folder::with(&[
        ("main.hs", "import Part\nwhole = [part]"),
        ("Part.hs", "module Part where\npart = 'a'"),
    ]);
    let mut child = folder.command(&["repl", "main.hs"]).spawn().unwrap();
    let (mut input, mut lines) =
        (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
    let mut ask = |text: &str| {
        writeln!(input, "{text}").unwrap();
        lines.next().unwrap().unwrap()
    };
    let write = |body: &str| {
        std::fs::write(folder.0.path().join("Part.hs"), format!("module Part where\n{body}")).unwrap()
    };
    assert_eq!(ask("mine = 'm' : whole\nmine"), "\"ma\"");
    write("part = (");
    assert_eq!(ask(":reload\nmine"), "\"ma\"");
    write("part = 'b'");
    assert_eq!(ask(":load typo.hs\n:r\nwhole"), "\"b\"");
    drop(input);
    assert_eq!(child.wait().unwrap().code(), Some(0));
}

#[test]
fn a_first_file_that_never_loads_shows_in_the_status() {
    let ended = Folder::with(&[]).feed(&["repl", "nowhere.hs"], b"1");
    assert_eq!((ended.status, &ended.output[..]), (1, "1\n"));
}
