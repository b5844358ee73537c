//! What to do next after a common slip on the command line or at the prompt.

use clap::error::{ContextKind, ContextValue, ErrorKind};
use std::path::Path;

const PRAGMA: &str = "{-# OPTIONS_GHC -F -pgmF squiggol -optF --ghc #-}";

fn is_source(name: &str) -> bool {
    [".ccp", ".hs", ".lhs"].iter().any(|extension| name.ends_with(extension))
}

/// `words` are the arguments, without the name of the program.
pub fn for_usage(error: &clap::Error, words: &[String]) -> Option<String> {
    let culprit = match error.get(ContextKind::InvalidArg) {
        Some(ContextValue::String(word)) => &word[..],
        _ => "",
    };
    let is_extra = error.kind() == ErrorKind::UnknownArgument && !culprit.starts_with('-');
    let is_short = error.kind() == ErrorKind::MissingRequiredArgument;
    let words: Vec<_> = words.iter().map(String::as_str).collect();
    Some(match words[..] {
        [file, _, output, ..] if is_source(file) && output.ends_with(".hspp") => {
            format!("as a pass of GHC, Squiggol needs `-optF --ghc`: write {PRAGMA}")
        }
        [file, ..] if is_source(file) => {
            let command = if file.ends_with(".ccp") { "derive" } else { "optimize" };
            format!("say what to do with the file, as in `squiggol {command} {file}`")
        }
        ["--ghc", ..] if is_short => format!("this flag is for GHC to give: start the module with {PRAGMA}"),
        ["derive" | "optimize", ..] if is_extra => {
            format!("the command takes one file; to write the result to another, say `-o {culprit}`")
        }
        ["eval" | "law" | "rewrite" | "match", ..] if is_extra => {
            "the shell splits at spaces: put each expression in single quotes, as in 'f [1, 2]'".into()
        }
        [command @ ("eval" | "law"), expression] if is_short && !is_source(expression) => {
            format!(
                "a file comes first; with none, write `squiggol {command} - '{expression}' < /dev/null`, or use `squiggol repl`"
            )
        }
        ["match", ..] if is_short => {
            "the pattern and the term are two arguments, as in '?f a' 'g a a'".into()
        }
        _ => return None,
    })
}

pub fn for_unreadable(name: &str) -> Option<String> {
    let path = Path::new(name);
    if path.exists() {
        return path.is_dir().then(|| "name one .ccp, .hs or .lhs file in the folder".into());
    }
    Some(match similar_file(path) {
        Some(meant) => format!("did you mean {meant}?"),
        None if !is_source(name) && name.contains([' ', '(', '[']) => {
            "the file comes first, and the expression after it".into()
        }
        None => "check the name, and the folder that you are in".into(),
    })
}

/// A source in the same folder that has another extension, or a name that is nearly the same.
fn similar_file(path: &Path) -> Option<String> {
    let folder = path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
    let wanted = path.file_name()?.to_str()?.to_lowercase();
    let names = folder.read_dir().ok()?.filter_map(|entry| entry.ok()?.file_name().into_string().ok());
    let scored = names
        .filter(|name| is_source(name))
        .map(|name| (strsim::osa_distance(&wanted, &name.to_lowercase()), name));
    let close = scored.filter(|(edits, name)| *edits <= 1 || Path::new(name).file_stem() == path.file_stem());
    Some(path.with_file_name(close.min()?.1).display().to_string())
}

/// For a command that the REPL lacks, and GHCi may have.
pub fn for_unknown_command<'a>(name: &str, commands: impl Iterator<Item = &'a str>) -> String {
    let nearest = commands.map(|each| (strsim::osa_distance(name, each), each)).min();
    match (name, nearest) {
        (":i" | ":info", _) => "`:doc` shows the signature and comment of a name".into(),
        (":module", _) => "write `import`, as in a file".into(),
        (":exit", _) => "`:quit` ends the REPL".into(),
        (_, Some((..=1, meant))) => format!("did you mean `{meant}`?"),
        _ => "`:help` lists the commands".into(),
    }
}

/// For an input of the REPL that starts with a word which is not in scope.
pub fn for_unknown_word(word: &str) -> Option<&'static str> {
    Some(match word {
        "quit" | "exit" => "`:quit` or Ctrl-D ends the REPL",
        "help" => "`:help` lists the commands",
        "load" => "commands start with a colon: `:load FILE`",
        "squiggol" | "ghc" => "that is a command for the shell: `:quit` first, or `:load` the file here",
        _ => return None,
    })
}
