//! The command as a user calls it: its streams, its files and its exit status.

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
