//! The command line.

use crate::advice;
use crate::messages::{self, Format, Message};
use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{Args, Parser, Subcommand, ValueHint};
use std::path::PathBuf;
use std::time::Duration;

const EXAMPLES: &str = "\
Examples:
  squiggol optimize examples/naive.hs --diff
  squiggol derive examples/steep.ccp -o Steep.hs
  squiggol repl examples/steep.ccp
  squiggol eval examples/rules.ccp 'dropZero [| 0 + 5 * 2 |]'
  squiggol law examples/laws.ccp 'rev (x ++ y)' --explain
  echo '0 + a * (0 + b)' | squiggol rewrite examples/rules.ccp 'innermost dropZero'
  squiggol match '?f 0' '1 + 0 * 0'
  echo '(\\x -> f x x) a' | squiggol reduce

Exit status: 0 done, 1 a fault in the input or no solution, 2 wrong usage, 3 a limit reached.";

/// Derives fast Haskell from clear Haskell and the calculations beside it.
#[derive(Parser)]
#[command(name = "squiggol", version, args_override_self = true, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// Print each calculation step by step, on standard error
    #[arg(long, global = true)]
    pub explain: bool,
    /// How errors, warnings and notes are written on standard error
    #[arg(long, global = true, value_name = "FORMAT", default_value = "human")]
    pub message_format: Format,
    #[command(flatten, next_help_heading = "Limits")]
    pub limits: LimitOptions,
}

impl Arguments {
    /// Ends the process if they are wrong, or ask for help.
    pub fn read() -> Self {
        let mut words: Vec<_> = std::env::args_os().collect();
        // GHC gives its three files first, and the flags of `-optF` after them.
        if let Some(flag) =
            words.iter().skip(4).take_while(|&word| word != "--").position(|word| word == "--ghc")
        {
            // A module's pragma may repeat the flags of its package.
            let rest = words.split_off(flag + 4).into_iter().filter(|word| word != "--ghc");
            words.extend(rest);
            words.insert(1, "--ghc".into());
        }
        Self::try_parse_from(&words).and_then(Self::checked).unwrap_or_else(|mut error| {
            let texts: Vec<_> = words.iter().skip(1).map(|word| word.to_string_lossy().into()).collect();
            let advice = advice::for_usage(&error, &texts).filter(|_| error.use_stderr());
            if let Some(tip) = &advice {
                error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![tip.into()]));
            }
            words.truncate(words.iter().position(|word| word == "--").unwrap_or(words.len()));
            let wants_json = words.iter().any(|word| word == "--message-format=json")
                || words.windows(2).any(|pair| pair == ["--message-format", "json"]);
            if !(wants_json && error.use_stderr()) {
                error.exit();
            }
            messages::set_format(Format::Json);
            Message::usage(&error).with("hint", advice).tell();
            std::process::exit(error.exit_code());
        })
    }

    /// The result is literate exactly if the input is, and GHC goes by the name.
    fn checked(self) -> Result<Self, clap::Error> {
        let (Command::Derive { input, output: Some(output) }
        | Command::Optimize { input, output: Some(output), diff: false, .. }) = &self.command
        else {
            return Ok(self);
        };
        let is_literate = input.file.extension().is_some_and(|extension| extension == "lhs");
        let (kind, fitting) = match output.extension().and_then(|extension| extension.to_str()) {
            Some("hs" | "ccp") if is_literate => ("literate", "lhs"),
            Some("lhs") if !is_literate => ("not literate", "hs"),
            _ => return Ok(self),
        };
        let (from, to, better) = (input.file.display(), output.display(), output.with_extension(fitting));
        let message = format!(
            "{from} is {kind}, and so is its result, which could not be read as {to}\n\n  tip: write `-o {}`\n",
            better.display()
        );
        Err(clap::Error::raw(ErrorKind::ArgumentConflict, message))
    }
}

fn examples(lines: &[&str]) -> String {
    format!("Examples:\n  {}", lines.join("\n  "))
}

#[derive(Subcommand)]
pub enum Command {
    /// Run each ==>, and print the program as plain Haskell
    #[command(after_help = examples(&[
        "squiggol derive steep.ccp",
        "squiggol derive steep.ccp -o Steep.hs",
        "squiggol derive steep.ccp --explain",
    ]))]
    Derive {
        #[command(flatten)]
        input: Input,
        /// Write to this file, and only if all went well
        #[arg(short, long, value_name = "OUT")]
        output: Option<PathBuf>,
    },
    /// Make each function faster where a calculation can, and print the program
    #[command(after_help = examples(&[
        "squiggol optimize Main.hs --diff",
        "squiggol optimize Main.hs --only steep,average -o Main.hs",
    ]))]
    Optimize {
        #[command(flatten)]
        input: Input,
        /// Write to this file, and only if all went well
        #[arg(short, long, value_name = "OUT")]
        output: Option<PathBuf>,
        /// Only this function; repeat the flag, or use commas, for several
        #[arg(long, value_name = "F", value_delimiter = ',')]
        only: Vec<String>,
        /// Print a unified diff in the place of the program
        #[arg(long)]
        diff: bool,
    },
    /// Run main, after the ==>s
    #[command(after_help = examples(&[
        "squiggol run Main.hs",
        "squiggol run steep.ccp --original --stats",
    ]))]
    Run {
        #[command(flatten)]
        input: Input,
        /// Leave the ==>s out
        #[arg(long)]
        original: bool,
    },
    /// Print each solution of an expression, one a line
    #[command(after_help = examples(&[
        "squiggol eval rules.ccp 'innermost dropZero [| 0 + 5 * 2 |]'",
        "squiggol eval rules.ccp 'anyOf [1 ..]' --limit 3",
    ]))]
    Eval {
        #[command(flatten)]
        input: Input,
        /// An expression in the file's scope
        #[arg(value_name = "EXPR", allow_hyphen_values = true)]
        expression: String,
        /// Stop after N solutions
        #[arg(long, value_name = "N")]
        limit: Option<u64>,
        /// Leave the ==>s out
        #[arg(long)]
        original: bool,
    },
    /// Check the types and each ==>, and warn of what cannot be checked
    #[command(after_help = examples(&[
        "squiggol check steep.ccp",
        "squiggol check steep.ccp --message-format json",
    ]))]
    Check {
        #[command(flatten)]
        input: Input,
    },
    /// Print the law for f (x ⊕ y), or say why there is none
    #[command(after_help = examples(&[
        "squiggol law laws.ccp 'rev (x ++ y)'",
        "squiggol law laws.ccp 'times w (plus x y)' --explain",
    ]))]
    Law {
        #[command(flatten)]
        input: Input,
        /// The left side, in the file's scope; an unknown name stands for any value
        #[arg(value_name = "EXPR", allow_hyphen_values = true)]
        expression: String,
    },
    /// Print each match of an untyped pattern against a term, one a line
    #[command(after_help = examples(&[
        "squiggol match '?f a' 'g a a'",
        "squiggol match '?f 0' '1 + 0 * 0' --json --limit 1",
    ]))]
    Match {
        /// ?x is a pattern variable, and any other unknown name a constant
        #[arg(allow_hyphen_values = true)]
        pattern: String,
        /// The term, or - to read it from standard input
        #[arg(allow_hyphen_values = true)]
        term: String,
        /// Print each match as a JSON object, from names to terms
        #[arg(long)]
        json: bool,
        /// Print only the number of matches
        #[arg(long)]
        count: bool,
        /// Stop after N matches
        #[arg(long, value_name = "N")]
        limit: Option<u64>,
    },
    /// Print the normal form of each line of standard input, as an untyped term
    #[command(after_help = examples(&[
        "echo '(\\x -> f x x) a' | squiggol reduce",
        "squiggol reduce --fuel 1M < terms.txt",
    ]))]
    Reduce,
    /// Apply a rule to each line of standard input, and answer each at once
    #[command(after_help = examples(&[
        "echo '0 + a * (0 + b)' | squiggol rewrite rules.ccp 'innermost dropZero'",
        "squiggol rewrite rules.ccp fusion --json --strict < trees.jsonl",
    ]))]
    Rewrite {
        #[command(flatten)]
        input: Input,
        /// An expression in the file's scope, from code to code
        #[arg(allow_hyphen_values = true)]
        rule: String,
        /// Read and write trees as JSON, and not terms as text
        #[arg(long)]
        json: bool,
        /// The terms are of a strict language: keep effects in order, and add no work
        #[arg(long)]
        strict: bool,
    },
    /// Be a pass of GHC: run the module's ==>s if it has any, and else optimize it
    #[command(long_flag = "ghc", after_help = examples(&[
        "{-# OPTIONS_GHC -F -pgmF squiggol -optF --ghc #-}    (at the top of a module)",
        "squiggol Main.hs Main.hs Out.hs --ghc                (as GHC then calls it)",
        "squiggol preprocess Main.hs Main.hs Out.hs           (the same)",
    ]))]
    Preprocess {
        /// The module's file, whose name messages show
        original: PathBuf,
        /// Its text, after GHC's earlier passes
        input: PathBuf,
        /// Where GHC wants the result
        output: PathBuf,
        /// Also look for imported modules in this folder
        #[arg(short = 'I', value_name = "FOLDER", value_hint = ValueHint::DirPath)]
        folders: Vec<PathBuf>,
    },
    /// Try expressions, rules and calculations at a prompt
    #[command(after_help = examples(&[
        "squiggol repl",
        "squiggol repl steep.ccp --timeout 10",
        "echo ':type fusion' | squiggol repl",
    ]))]
    Repl {
        /// A module to load first
        file: Option<PathBuf>,
        /// Also look for imported modules in this folder
        #[arg(short = 'I', value_name = "FOLDER", value_hint = ValueHint::DirPath)]
        folders: Vec<PathBuf>,
    },
    /// Run a Lua 5.4 script, which can require "squiggol"
    #[command(after_help = examples(&[
        "squiggol lua pass.lua input.txt",
        "squiggol lua pass.lua --timeout 10 -- --verbose",
    ]))]
    Lua {
        /// A file, or - for standard input
        script: PathBuf,
        /// What the script gets as `...` and `arg`
        #[arg(value_name = "ARGUMENT")]
        arguments: Vec<String>,
    },
    /// Print the bytecode of the file's functions
    #[command(after_help = examples(&[
        "squiggol disassemble rules.ccp | less",
    ]))]
    Disassemble {
        #[command(flatten)]
        input: Input,
    },
    /// Print a script with which a shell completes this command
    #[command(after_help = examples(&[
        "squiggol completions bash > ~/.local/share/bash-completion/completions/squiggol",
        "squiggol completions zsh > ~/.zfunc/_squiggol",
        "squiggol completions fish > ~/.config/fish/completions/squiggol.fish",
    ]))]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
pub struct Input {
    /// A .ccp, .hs or .lhs file, or - for a .ccp on standard input
    pub file: PathBuf,
    /// Also look for imported modules in this folder
    #[arg(short = 'I', value_name = "FOLDER", value_hint = ValueHint::DirPath)]
    pub folders: Vec<PathBuf>,
}

#[derive(Args)]
pub struct LimitOptions {
    /// Steps, as in 500000 or 2G [default: 200M to load, calculate and match; 50M to optimize each function; none for main and EXPR]
    #[arg(long, global = true, value_name = "STEPS", value_parser = |text: &str| quantity(text, 1000))]
    pub fuel: Option<u64>,
    /// Bytes, as in 64M
    #[arg(long, global = true, value_name = "BYTES", default_value = "2G", value_parser = |text: &str| quantity(text, 1024))]
    pub memory: u64,
    /// Time, as in 10, 2.5s or 200ms [default: none]
    #[arg(long, global = true, value_name = "SECONDS", value_parser = duration)]
    pub timeout: Option<Duration>,
    /// Report steps, memory and time on standard error
    #[arg(long, global = true)]
    pub stats: bool,
}

impl LimitOptions {
    /// The engine would refuse more, so no more is read.
    pub fn most_input_bytes(&self) -> u64 {
        self.memory / 16
    }
}

fn split_unit(text: &str) -> (Option<f64>, String) {
    let number = text.trim_end_matches(char::is_alphabetic);
    let value = number.replace('_', "").trim().parse().ok().filter(|value: &f64| *value >= 0.0);
    (value, text[number.len()..].to_lowercase())
}

fn quantity(text: &str, kilo: u32) -> Result<u64, &'static str> {
    let (value, unit) = split_unit(text);
    let power = ["", "k", "m", "g", "t"]
        .iter()
        .position(|&each| each == unit.trim_end_matches("ib").trim_end_matches('b'));
    let (value, power) = value.zip(power).ok_or("expected a number, which may end in K, M, G or T")?;
    Ok((value * f64::from(kilo).powi(power as i32)) as u64)
}

fn duration(text: &str) -> Result<Duration, &'static str> {
    let (value, unit) = split_unit(text);
    let scale = [("", 1.0), ("s", 1.0), ("ms", 0.001), ("m", 60.0), ("h", 3600.0)]
        .into_iter()
        .find(|each| each.0 == unit);
    let seconds =
        value.zip(scale).and_then(|(value, (_, scale))| Duration::try_from_secs_f64(value * scale).ok());
    seconds.ok_or("expected a number of seconds, or one that ends in ms, s, m or h")
}
