//! What every command does alike: help, messages as JSON, closed pipes and `-o`.

use super::{AREA, DERIVED, Ended, Folder, NAIVE};
use serde_json::{Value, json};
use std::fs;
use std::io::Write;

fn messages(ended: &Ended) -> Vec<Value> {
    ended.errors.lines().map(|line| serde_json::from_str(line).expect(line)).collect()
}

#[test]
fn each_command_has_examples_and_is_completed() {
    let folder = Folder::with(&[]);
    let help = folder.call(&["--help"]).output;
    let listed = help
        .lines()
        .skip_while(|line| *line != "Commands:")
        .skip(1)
        .map_while(|line| line.split([' ', ',']).find(|word| !word.is_empty()));
    let commands: Vec<_> = listed.filter(|name| *name != "help").collect();
    assert!(commands.contains(&"repl"), "{help}");
    let scripts = ["bash", "zsh", "fish"].map(|shell| folder.call(&["completions", shell]).output);
    for command in commands {
        let help = folder.call(&[command, "--help"]).output;
        assert!(
            help.split_once("Examples:")
                .is_some_and(|(_, rest)| rest.contains(&format!("squiggol {command}"))),
            "{help}"
        );
        assert!(scripts.iter().all(|script| script.contains(command)), "{command}");
    }
}

#[test]
fn an_error_as_json_has_its_place_and_keeps_the_users_text() {
    let folder = Folder::with(&[("a \"b\".hs", "é = 'é'\nx = (é, lenght)")]);
    let text = folder.call(&["check", "a \"b\".hs"]).errors;
    let ended = folder.call(&["check", "a \"b\".hs", "--message-format", "json"]);
    let error = json!({
        "version": 1, "level": "error", "kind": "input", "message": "`lenght` is not in scope",
        "file": "a \"b\".hs", "line": 2, "column": 9, "end": { "line": 2, "column": 15 },
        "label": "unknown name", "notes": [], "hint": "did you mean `length`?", "rendered": text.trim_end(),
    });
    assert_eq!((ended.status, messages(&ended)), (1, vec![error]));
}

#[test]
fn nothing_but_json_goes_to_standard_error() {
    let folder = Folder::with(&[("naive.hs", NAIVE), ("near.ccp", "rule [| lenght x |] = [| x |]")]);
    for (arguments, input, status, wanted) in [
        (
            &["optimize", "naive.hs", "--only", "rev", "--explain", "--stats"][..],
            "",
            0,
            "note explanation, note optimize, note statistics",
        ),
        (&["check", "near.ccp"], "", 0, "warning input"),
        (&["check", "nowhere.hs"], "", 1, "error input"),
        (&["derive", "naive.hs", "-o", "no/out.hs"], "", 1, "error output"),
        (&["eval", "naive.hs", "failure"], "", 1, "error no-solution"),
        (&["eval", "naive.hs", "length [1 ..]", "--fuel", "1M"], "", 3, "error fuel"),
        (&["match", "a", "b"], "", 1, "error no-solution"),
        (&["reduce"], "(\n", 1, "error input, note input"),
        (&["repl"], ":frob\nhead []\n", 0, "error input, error runtime"),
        (&["lua", "-"], "error 'no'", 1, "error lua"),
        (&["lua", "-", "--timeout", "100ms"], "while true do end", 3, "error time"),
        (&["derive"], "", 2, "error usage"),
    ] {
        let ended = folder.feed(&[arguments, &["--message-format=json"]].concat(), input.as_bytes());
        let sort =
            |message: &Value| ["level", "kind"].map(|field| message[field].as_str().unwrap()).join(" ");
        let found: Vec<_> = messages(&ended).iter().map(sort).collect();
        assert_eq!((ended.status, &found.join(", ")[..]), (status, wanted), "{arguments:?}");
    }
    let note = &messages(&folder.call(&["--message-format", "json", "optimize", "naive.hs"]))[0];
    assert_eq!(json!([note["function"], note["outcome"], note["line"]]), json!(["rev", "changed", 2]));
}

#[test]
fn no_command_minds_a_closed_pipe() {
    let folder = Folder::with(&[("area.ccp", AREA), ("loud.lua", "while true do io.write 'a' end")]);
    for arguments in [
        &["derive", "area.ccp"][..],
        &["optimize", "area.ccp"],
        &["eval", "area.ccp", "anyOf [1 ..]"],
        &["law", "area.ccp", "reverse (x ++ y)"],
        &["match", "?f a", "g a a"],
        &["reduce"],
        &["rewrite", "area.ccp", "id"],
        &["repl"],
        &["lua", "loud.lua"],
        &["disassemble", "area.ccp"],
        &["completions", "bash"],
        &["--help"],
    ] {
        let closed = || std::io::pipe().unwrap().1;
        let input = || {
            let (reader, mut writer) = std::io::pipe().unwrap();
            writer.write_all(b"1\n").unwrap();
            reader
        };
        let ended = folder.command(arguments).stdin(input()).stdout(closed()).output().unwrap();
        assert_eq!((ended.status.code(), &ended.stderr[..]), (Some(0), &b""[..]), "{arguments:?}");
        let mut command = folder.command(&[arguments, &["--explain", "--stats"]].concat());
        let status = command.stdin(input()).stdout(closed()).stderr(closed()).status().unwrap();
        assert_eq!(status.code(), Some(0), "{arguments:?}");
    }
}

#[test]
fn output_that_cannot_be_written_says_why() {
    let folder = Folder::with(&[("area.ccp", AREA), ("kept/Out.hs", "old")]);
    let path = folder.0.path().join("kept/Out.hs");
    let mut permissions = path.metadata().unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&path, permissions).unwrap();
    for (output, cause) in
        [("kept/Out.hs", "read-only"), ("kept", "is a folder"), ("no/Out.hs", "there is no folder no")]
    {
        folder.call(&["derive", "area.ccp", "-o", output]).fails(1, cause);
    }
    assert_eq!(folder.read("kept/Out.hs"), "old");
}

#[cfg(unix)]
#[test]
fn output_goes_through_a_link_and_keeps_the_mode() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = Folder::with(&[("in/area.ccp", AREA)]);
    let path = |name| folder.0.path().join(name);
    fs::set_permissions(path("in/area.ccp"), fs::Permissions::from_mode(0o750)).unwrap();
    symlink("area.ccp", path("in/link.ccp")).unwrap();
    symlink("in/New.hs", path("dangling")).unwrap();
    for (link, target) in [("dangling", "in/New.hs"), ("in/link.ccp", "in/area.ccp")] {
        folder.call(&["derive", "in/link.ccp", "-o", link]).prints("");
        assert!(path(link).is_symlink() && folder.read(target) == DERIVED, "{link}");
    }
    assert_eq!(path("in/area.ccp").metadata().unwrap().permissions().mode() & 0o777, 0o750);
    assert_eq!(fs::read_dir(path("in")).unwrap().count(), 3);
}
