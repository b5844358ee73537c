//! The command as a user calls it: its streams, its files and its exit status.

mod habits;
mod mistakes;
mod repl;
mod saved;
#[cfg(unix)]
mod terminal;

use std::fs;
use std::io::Write;
use std::process::{Command, Stdio};
use tempfile::TempDir;

const AREA: &str = "area :: Int -> Int\narea r = 0 + r * r\n\nunit :: Code Int -> Code Int\n\
    unit [| 0 + a |] = [| a |]\n\narea ==> innermost unit\n";
const DERIVED: &str = "area :: Int -> Int\narea r = r * r\n";

struct Folder(TempDir);

struct Ended {
    status: i32,
    output: String,
    errors: String,
}

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = TempDir::new().unwrap();
        for (name, text) in files {
            let path = folder.path().join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        }
        Self(folder)
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_squiggol"));
        command.args(arguments).current_dir(self.0.path()).env("NO_COLOR", "1");
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    fn feed(&self, arguments: &[&str], input: &[u8]) -> Ended {
        let mut child = self.command(arguments).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input).unwrap();
        let ended = child.wait_with_output().unwrap();
        let [output, errors] = [ended.stdout, ended.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Ended { status: ended.status.code().unwrap(), output, errors }
    }

    fn call(&self, arguments: &[&str]) -> Ended {
        self.feed(arguments, b"")
    }
}

impl Ended {
    #[track_caller]
    fn prints(&self, output: &str) {
        assert_eq!((self.status, &self.output[..], &self.errors[..]), (0, output, ""));
    }

    #[track_caller]
    fn fails(&self, status: i32, cause: &str) {
        assert_eq!((self.status, &self.output[..]), (status, ""), "{}", self.errors);
        assert!(self.errors.contains(cause), "{}", self.errors);
    }
}

#[test]
fn derive_writes_to_standard_output_or_a_file() {
    let folder = Folder::with(&[("area.ccp", AREA)]);
    folder.call(&["derive", "area.ccp"]).prints(DERIVED);
    folder.feed(&["derive", "-"], AREA.as_bytes()).prints(DERIVED);
    folder.call(&["check", "area.ccp"]).prints("");
    folder.call(&["derive", "area.ccp", "-o", "area.ccp"]).prints("");
    assert_eq!(folder.read("area.ccp"), DERIVED);
}

#[test]
fn a_failure_leaves_the_output_file_as_it_was() {
    let folder = Folder::with(&[("wrong.ccp", &AREA.replace("= [| a |]", "= [| 1 |]")), ("Out.hs", "old")]);
    folder.call(&["derive", "wrong.ccp", "-o", "Out.hs"]).fails(1, "counterexample");
    assert_eq!(folder.read("Out.hs"), "old");
    assert_eq!(fs::read_dir(folder.0.path()).unwrap().count(), 2);
}

#[test]
fn files_are_read_as_people_save_them() {
    let folder = Folder::with(&[]);
    let utf16: Vec<_> = format!("\u{feff}{AREA}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    folder.feed(&["derive", "-"], &utf16).prints(DERIVED);
    folder.feed(&["derive", "-"], AREA.trim_end().as_bytes()).prints(DERIVED);
    folder
        .feed(&["derive", "-"], AREA.replace('\n', "\r\n").as_bytes())
        .prints(&DERIVED.replace('\n', "\r\n"));
    folder.feed(&["derive", "-"], b"a = 1\n-- caf\xe9\n").fails(1, "<stdin>:2:7");
}

#[test]
fn run_puts_the_results_in_force_unless_told_not_to() {
    let source = "main :: IO ()\nmain = print big\n\nbig :: Int\nbig = sum [1 .. 100000]\n\nbig ==> [| 5000050000 |]\n";
    let folder = Folder::with(&[("big.ccp", source)]);
    folder.call(&["run", "big.ccp"]).prints("5000050000\n");
    folder.call(&["run", "big.ccp", "--original", "--fuel", "50K"]).fails(3, "--fuel");

    // Only a result that is more defined than its original prints something else.
    let source = "main = print (same 0)\n\nsame :: Int -> Int\nsame 0 = error \"zero\"\nsame n = n\n\nsame ==> [| id |]\n";
    let folder = Folder::with(&[("same.ccp", source)]);
    folder.call(&["run", "same.ccp"]).prints("0\n");
    folder.call(&["run", "same.ccp", "--original"]).fails(1, "zero");
}

#[test]
fn imports_are_found_in_the_given_folders() {
    let folder = Folder::with(&[
        ("main.hs", "import A.B\nmain = print b"),
        ("lib/A/B.hs", "module A.B where\nb = 'b'"),
    ]);
    folder.call(&["run", "main.hs", "-I", "lib"]).prints("'b'\n");
    folder.call(&["run", "main.hs"]).fails(1, "there is no module `A.B`");
}

#[test]
fn eval_prints_each_solution() {
    let folder = Folder::with(&[("area.ccp", AREA)]);
    folder.call(&["eval", "area.ccp", "area (anyOf [1 ..])", "--limit", "3"]).prints("1\n4\n9\n");
    folder.call(&["eval", "area.ccp", "-1"]).prints("-1\n");
    folder.call(&["eval", "area.ccp", "unit [| 1 |]"]).fails(1, "no solution");
}

#[test]
fn match_prints_text_json_or_a_count() {
    let folder = Folder::with(&[]);
    folder.call(&["match", "?f a", "g a"]).prints("{f = g}\n{f = \\x -> g a}\n");
    folder.call(&["match", "g ?x", "g \"\\\"\"", "--json"]).prints("{\"x\":\"\\\"\\\\\\\"\\\"\"}\n");
    folder.feed(&["match", "?f a", "-", "--count"], b"g a a a").prints("8\n");
    folder.call(&["match", "h ?x", "g a"]).fails(1, "no match");
}

#[test]
fn reduce_goes_on_after_a_bad_line() {
    let lines =
        b"(\\x -> f x x) a\n(\\x -> x x) (\\x -> x x)\n(\n(\\x y -> y) ((\\x -> x x) (\\x -> x x)) b\n";
    let ended = Folder::with(&[]).feed(&["reduce", "--fuel", "100K"], lines);
    assert_eq!((ended.status, &ended.output[..]), (3, "f a a\n\n\nb\n"));
    assert!(ended.errors.contains("line 2") && ended.errors.contains("line 3"), "{}", ended.errors);
}

#[test]
fn disassemble_shows_match_instructions() {
    let listing = Folder::with(&[("area.ccp", AREA)]).call(&["disassemble", "area.ccp"]).output;
    assert!(
        ["unit, arity 1:", "Match", "Head", "Bind"].iter().all(|part| listing.contains(part)),
        "{listing}"
    );
}

#[test]
fn each_limit_names_its_flag() {
    let folder = Folder::with(&[("empty.hs", "")]);
    let growing = "let x = [1 ..] in sum x + length x";
    folder.call(&["eval", "empty.hs", growing, "--fuel", "1M"]).fails(3, "--fuel");
    folder.call(&["eval", "empty.hs", growing, "--memory", "8M"]).fails(3, "--memory");
    folder.call(&["eval", "empty.hs", "length [1 ..]", "--timeout", "100ms"]).fails(3, "--timeout");
}

#[test]
fn wrong_usage_and_missing_files_differ() {
    let folder = Folder::with(&[]);
    folder.call(&["derive"]).fails(2, "Usage");
    folder.call(&["run", "x.hs", "--memory", "lots"]).fails(2, "expected a number");
    folder.call(&["run", "x.hs"]).fails(1, "x.hs cannot be read");
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let folder = Folder::with(&[("count.hs", "main = mapM_ print [1 ..]")]);
    let mut child = folder.command(&["run", "count.hs"]).spawn().unwrap();
    drop(child.stdout.take());
    let ended = child.wait_with_output().unwrap();
    assert_eq!((ended.status.code(), &ended.stderr[..]), (Some(0), &b""[..]));
}

const NAIVE: &str = "rev :: [a] -> [a]\nrev [] = []\nrev (a : x) = rev x ++ [a]\n\n\
    total :: [Double] -> Double\ntotal x = sum (map abs x)\n\nsame   x =  x\n";

#[test]
fn optimize_says_what_it_changes_and_can_write_onto_its_input() {
    let folder = Folder::with(&[("naive.hs", NAIVE)]);
    let ended = folder.call(&["optimize", "naive.hs", "-o", "naive.hs"]);
    let lines = "rev: brought in an accumulator\ntotal: fused `sum` and `map`\n";
    assert_eq!((ended.status, &ended.output[..], &ended.errors[..]), (0, "", lines));
    let optimized = folder.read("naive.hs");
    assert!(
        optimized.contains("go x (a : acc)") && optimized.ends_with("\n\nsame   x =  x\n"),
        "{optimized}"
    );
    folder.call(&["optimize", "naive.hs"]).prints(&optimized);
    folder.call(&["optimize", "naive.hs", "--diff"]).prints("");
}

#[test]
fn optimize_takes_only_the_functions_that_it_is_given() {
    let folder = Folder::with(&[("naive.hs", NAIVE)]);
    let ended = folder.call(&["optimize", "naive.hs", "--only", "rev", "--only", "same", "--diff"]);
    assert!(
        ended.output.contains("\n-rev [] = []\n") && !ended.output.contains("-total"),
        "{}",
        ended.output
    );
    assert!(ended.errors.contains("same: left as it is: no law takes away"), "{}", ended.errors);
    let ended = folder.call(&["optimize", "naive.hs", "--only", "totl"]);
    assert_eq!((ended.status, &ended.output[..]), (1, ""));
    assert!(ended.errors.contains("did you mean `total`?"), "{}", ended.errors);
}

#[test]
fn optimize_leaves_a_function_that_runs_out_and_says_so() {
    let ended = Folder::with(&[("naive.hs", NAIVE)]).call(&["optimize", "naive.hs", "--fuel", "3000"]);
    assert_eq!((ended.status, &ended.output[..]), (0, NAIVE));
    assert!(ended.errors.contains("rev: left as it is: out of fuel; `--fuel` raises"), "{}", ended.errors);
}

#[test]
fn optimize_keeps_line_ends_and_a_first_line_for_the_shell() {
    let text = format!("#!/usr/bin/env runghc\n-- No BangPatterns yet.\n{NAIVE}").replace('\n', "\r\n");
    let output = Folder::with(&[("naive.hs", &text)]).call(&["optimize", "naive.hs"]).output;
    assert!(output.starts_with("#!/usr/bin/env runghc\r\n{-# LANGUAGE BangPatterns #-}\r\n"), "{output}");
    assert_eq!(output.matches('\n').count(), output.matches("\r\n").count());
}

#[test]
fn explain_gives_steps_and_reasons_on_standard_error() {
    let folder = Folder::with(&[("naive.hs", NAIVE)]);
    let ended = folder.call(&["optimize", "naive.hs", "--explain"]);
    assert_eq!(ended.output, folder.call(&["optimize", "naive.hs"]).output);
    for part in ["rev ==> optimize", "= { accumulating", "= { promotion", "same: left as it is"] {
        assert!(ended.errors.contains(part), "{part} is not in {}", ended.errors);
    }
    let ended = folder.call(&["law", "naive.hs", "rev (x ++ y)", "--explain"]);
    assert_eq!((ended.status, &ended.output[..]), (0, "rev (x ++ y) = rev y ++ rev x\n"));
    assert!(ended.errors.contains("= { the law over ++"), "{}", ended.errors);
    assert_eq!(folder.call(&["law", "naive.hs", "total (x ++ y)"]).status, 1);
}

const UNIT: &str = "foreign import impure next :: () -> Int\nunit [| 1 * x |] = [| x |]\n";

#[test]
fn rewrite_answers_each_line_and_goes_on_after_a_bad_one() {
    let folder = Folder::with(&[("unit.ccp", UNIT)]);
    let ended =
        folder.feed(&["rewrite", "unit.ccp", "unit"], b"\xef\xbb\xbf1 * a\r\n(\n\n2 * b\n\xff\n1 * c");
    assert_eq!((ended.status, &ended.output[..]), (1, "a\r\n\n\n2 * b\n\nc\n"));
    assert!(ended.errors.contains("line 2 of standard input") && ended.errors.contains("line 5 of"));
    folder.call(&["rewrite", "unit.ccp", "innermost"]).fails(1, "a rule is a function from code to code");
    folder
        .feed(&["rewrite", "unit.ccp", "id", "--strict"], b"(\\_ -> 0) (next ())")
        .prints("let x = next () in 0\n");
}

#[test]
fn rewrite_answers_a_line_of_json_before_the_next_is_sent() {
    use std::io::{BufRead, BufReader};
    let folder = Folder::with(&[("unit.ccp", UNIT)]);
    let rule = r"innermost (unit <+ \[| a + b |] -> [| b + a |])";
    let mut child =
        folder.command(&["rewrite", "unit.ccp", rule, "--json", "--fuel", "12M"]).spawn().unwrap();
    let (mut input, mut lines) =
        (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
    let mut ask = |line: &str| {
        writeln!(input, "{line}").unwrap();
        lines.next().unwrap().unwrap()
    };
    let product = |operand: &str| format!(r#"{{"kind":"apply","head":"*","arguments":[1,{operand}]}}"#);
    let text = r#""kind":"string","value":"\"\n\u2028é"}"#;
    assert_eq!(
        ask(&product(&format!("{{{text}"))),
        format!(r#"{{"version":1,"applied":true,"term":{{"version":1,{text}}}"#)
    );
    for (line, kind) in
        [("[", "input"), ("", "input"), (r#"{"kind":"apply","head":"+","arguments":["a","b"]}"#, "fuel")]
    {
        assert_eq!(serde_json::from_str::<serde_json::Value>(&ask(line)).unwrap()["error"]["kind"], kind);
    }
    assert!(
        ask(&product("123456789012345678901234567890"))
            .contains(r#""value":"123456789012345678901234567890""#)
    );
    let deep = r#"{"kind":"list","items":["#.repeat(50_000) + &"]}".repeat(50_000);
    assert_eq!(ask(&deep).matches("list").count(), 50_000);
    drop(input);
    assert_eq!(child.wait().unwrap().code(), Some(3));
}

#[test]
fn lua_runs_the_modules_tests() {
    let ended =
        Folder::with(&[]).call(&["lua", concat!(env!("CARGO_MANIFEST_DIR"), "/../lua/tests/module.lua")]);
    assert!(ended.status == 0 && ended.output.ends_with("tests passed\n"), "{}", ended.errors);
}

#[test]
fn a_lua_script_has_arguments_neighbours_and_limits() {
    let main = "#!/usr/bin/env squiggol\nprint(require 'near', arg[1], ...)\nerror 'broken'";
    let folder = Folder::with(&[("in/main.lua", main), ("in/near.lua", "return 7")]);
    let ended = folder.call(&["lua", "in/main.lua", "a"]);
    assert_eq!((ended.status, &ended.output[..]), (1, "7\ta\ta\n"));
    assert!(ended.errors.contains("in/main.lua:3: broken"));
    let endless = b"require('squiggol').new():eval 'length [1 ..]'()";
    folder.feed(&["lua", "-", "--fuel", "10k"], endless).fails(3, "--fuel");
    folder
        .feed(&["lua", "-", "--memory", "5M"], b"local t = {} while true do t[#t + 1] = {} end")
        .fails(3, "--memory");
    folder.feed(&["lua", "-", "--timeout", "100ms"], b"while true do pcall(error) end").fails(3, "--timeout");
}
