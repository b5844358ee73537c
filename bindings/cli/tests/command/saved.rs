//! Input as people save and paste it, and input that is too large.

use crate::Folder;

const SOURCE: &str = "größe :: [Int] -> Int\ngröße x = 0 + länge\n  where\tlänge = length x\n\t_ = \"λ\"\n\
    unit [| 0 + a |] = [| a |]\ngröße ==> innermost unit\nmain = putStrLn (\"é\" ++ show (größe [1, 2]))\n";
const RULES: (&str, &str) = ("rules.ccp", "unit [| 0 + a |] = [| a |]");
const VARIABLE: &str = r#"{"version":1,"kind":"variable","name":"größe"}"#;

/// The text in each form that must mean the same, and the line end of that form.
fn forms(text: &str) -> Vec<(Vec<u8>, &'static str)> {
    let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    vec![
        (format!("\u{feff}{text}").into(), "\n"),
        (text.trim_end().into(), "\n"),
        (text.replace('\n', "\r\n").into(), "\r\n"),
        (windows.encode_utf16().flat_map(u16::to_le_bytes).collect(), "\r\n"),
        (windows.encode_utf16().flat_map(u16::to_be_bytes).collect(), "\r\n"),
    ]
}

#[test]
fn a_source_means_the_same_in_every_form() {
    let folder = Folder::with(&[]);
    let clean = folder.feed(&["derive", "-"], SOURCE.as_bytes()).output;
    assert!(clean.contains("größe") && !clean.contains("0 +"), "{clean}");
    for (bytes, end) in forms(SOURCE) {
        std::fs::write(folder.0.path().join("saved.ccp"), &bytes).unwrap();
        folder.call(&["run", "saved.ccp"]).prints("é2\n");
        let derived = folder.feed(&["derive", "-"], &bytes).output;
        assert_eq!(derived.trim_start_matches('\u{feff}').trim_end(), clean.replace('\n', end).trim_end());
    }
    folder.feed(&["run", "-"], SOURCE.replace(" = ", "\u{a0}=\u{a0}").as_bytes()).prints("é2\n");
}

#[test]
fn lines_mean_the_same_in_every_form() {
    let folder = Folder::with(&[RULES]);
    // In UTF-16, each byte of `ਊ` is that of a line feed.
    let answer = format!(r#"{{"version":1,"applied":false,"term":{VARIABLE}}}"#);
    let streams: [(&[&str], String, String); 3] = [
        (&["rewrite", "rules.ccp", "unit"], "0 +\tgröße\n\n0 + ਊ\n".into(), "größe\n\nਊ\n".into()),
        (&["reduce"], "(\\x -> x) größe\nb\n".into(), "größe\nb\n".into()),
        (
            &["rewrite", "rules.ccp", "unit", "--json"],
            format!("{VARIABLE}\n").repeat(2),
            format!("{answer}\n").repeat(2),
        ),
    ];
    for (arguments, input, output) in streams {
        for (bytes, end) in forms(&input).into_iter().chain([(input.replace('\n', "\r").into(), "\r")]) {
            folder.feed(arguments, &bytes).prints(&output.replace('\n', end));
        }
    }
    for (bytes, _) in forms("größe = 2\ngröße + 1\n") {
        folder.feed(&["repl"], &bytes).prints("3\n");
    }
}

#[test]
fn what_cannot_be_read_is_named_with_its_place() {
    let folder = Folder::with(&[RULES]);
    let unmarked: Vec<_> = "x = 1".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let sources: [(&[u8], &str, &str); 5] = [
        (b"x = 1\ny = \"caf\xe9\"", "legacy code page", "<stdin>:2:9"),
        ("x = “a”".as_bytes(), "plain quotes", "<stdin>:1:5"),
        ("x = 2 – 1".as_bytes(), "typographic dash", "<stdin>:1:7"),
        (&unmarked, "UTF-16 without a byte-order mark", "<stdin>:1:1"),
        (b"\xff\xfe\0\0x\0\0\0", "UTF-32", "<stdin>:1:1"),
    ];
    for (bytes, cause, place) in sources {
        let ended = folder.feed(&["check", "-"], bytes);
        ended.fails(1, cause);
        ended.fails(1, place);
    }
    let lines: [(&[u8], &str); 3] = [
        ("{\"é\":\u{a0}1}".as_bytes(), "column 6: U+00A0 is a non-breaking"),
        ("{“kind”: 1}".as_bytes(), "column 2: `“` is a smart quote"),
        (b"{\"caf\xe9\": 1}", "legacy code page"),
    ];
    for (bytes, cause) in lines {
        let ended = folder.feed(&["rewrite", "rules.ccp", "unit", "--json"], bytes);
        assert!(ended.status == 1 && ended.output.contains(cause), "{}", ended.output);
    }
}

#[test]
fn input_past_a_sixteenth_of_the_memory_is_not_read() {
    let spaces = |count: usize| " ".repeat(count);
    let folder = Folder::with(&[("most.hs", &spaces(4096)), ("more.hs", &spaces(4097))]);
    folder.call(&["check", "most.hs", "--memory", "64K"]).prints("");
    folder
        .call(&["check", "more.hs", "--memory", "64K"])
        .fails(3, "more.hs has more than 4096 bytes\n  = hint: raise the limit with `--memory`");
    folder.feed(&["reduce", "--memory", "64K"], spaces(4096).as_bytes()).prints("\n");
    folder
        .feed(&["reduce", "--memory", "64K"], spaces(4097).as_bytes())
        .fails(3, "a line of <stdin> has more than 4096");
}

#[test]
fn a_line_of_json_has_a_limit_on_its_items() {
    let folder = Folder::with(&[RULES]);
    let kind = |items: usize| {
        let line = format!("[{}]", vec!["1"; items - 1].join(","));
        folder.feed(&["rewrite", "rules.ccp", "unit", "--json", "--memory", "4M"], line.as_bytes()).status
    };
    // A list is no tree, but it is read.
    assert_eq!([kind(16384), kind(16385)], [1, 3]);
}

#[test]
fn a_binary_chunk_is_no_script() {
    Folder::with(&[]).feed(&["lua", "-"], b"\x1bLuaT\0").fails(1, "attempt to load a binary chunk");
}
