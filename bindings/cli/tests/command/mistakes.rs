//! What a newcomer is told after a slip on the command line or at the prompt. `UPDATE_EXPECT=1` rewrites the snapshot.

use super::Folder;

const REV: &str = "rev :: [a] -> [a]\nrev [] = []\nrev (a : x) = rev x ++ [a]\n";

/// The arguments as the shell or GHC hands them over.
const CALLS: &[&[&str]] = &[
    &["first.ccp"],
    &["optimise", "Rev.hs"],
    &["derive", "first"],
    &["derive", "first.cpp"],
    &["derive", "frist.ccp"],
    &["derive", "elsewhere.ccp"],
    &["derive", "first.ccp", "Out.hs"],
    &["eval", "first.ccp", "rev", "[1,2]"],
    &["eval", "rev [1]", "first.ccp"],
    &["eval", "1 + 2"],
    &["eval", "first.ccp", "unit (1 * 2)"],
    &["eval", "first.ccp", "rev ==> accumulate"],
    &["law", "first.ccp", "rev (x ++ y) = rev y ++ rev x"],
    &["match", "f a", "g a a"],
    &["match", "?f a = g a a"],
    &["optimize", "Notes.lhs", "-o", "Out.hs"],
    &["optimize", "Rev.hs", "-o", "Out.lhs"],
    &["optimize", "Unmarked.lhs"],
    &["optimize", "Notes.hs"],
    &["--ghc", "Rev.hs"],
    &["Rev.hs", "Rev.hs", "ghc_1.hspp"],
    &["Rev.hs", "Rev.hs", "ghc_1.hspp", "-ghc"],
];

const INPUTS: &[&str] = &[
    "quit",
    "help",
    "squiggol derive first.ccp",
    ":laod first.ccp",
    ":load first",
    ":info map",
    "sort [2, 1]",
];

#[test]
fn each_slip_is_told_what_to_do_next() {
    let (rules, notes) = (format!("{REV}unit [| 1 * x |] = [| x |]\n"), "Some prose.\n\n> one = 1\n");
    let files = [
        ("first.ccp", &rules[..]),
        ("Rev.hs", REV),
        ("Unmarked.lhs", REV),
        ("Notes.lhs", notes),
        ("Notes.hs", notes),
    ];
    let (folder, mut transcript) = (Folder::with(&files), String::new());
    for call in CALLS {
        let ended = folder.call(call);
        let quoted = |word: &&str| if word.contains(' ') { format!("'{word}'") } else { word.to_string() };
        let words: Vec<_> = call.iter().map(quoted).collect();
        transcript +=
            &format!("$ squiggol {}\n{}[status {}]\n\n", words.join(" "), ended.errors, ended.status);
    }
    for input in INPUTS {
        transcript += &format!("squiggol> {input}\n{}\n", folder.feed(&["repl"], input.as_bytes()).errors);
    }
    assert_eq!(folder.0.path().read_dir().unwrap().count(), files.len(), "a refused call has written a file");
    expect_test::expect_file![concat!(env!("CARGO_MANIFEST_DIR"), "/tests/command/mistakes.txt")]
        .assert_eq(&transcript);
}
