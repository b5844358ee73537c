//! The commands that start with a colon: their names, their arguments and their help.

use super::brackets;
use crate::failure::{Failure, Outcome};
use crate::messages::Message;
use std::path::PathBuf;

#[derive(Clone, Copy, PartialEq)]
pub enum Action {
    All,
    Doc,
    Explain,
    Help,
    Law,
    Load,
    Match,
    More,
    Quit,
    Reload,
    Type,
}

pub struct Command {
    pub action: Action,
    pub name: &'static str,
    /// In brackets if it may be left out.
    argument: &'static str,
    purpose: &'static str,
}

const fn command(
    action: Action,
    name: &'static str,
    argument: &'static str,
    purpose: &'static str,
) -> Command {
    Command { action, name, argument, purpose }
}

#[rustfmt::skip]
pub const COMMANDS: [Command; 11] = [
    command(Action::More, ":more", "[N]", "show the next solution, or the next N; also ;"),
    command(Action::All, ":all", "[EXPR]", "show the remaining solutions, or all of EXPR's"),
    command(Action::Type, ":type", "EXPR", "show the type of an expression"),
    command(Action::Doc, ":doc", "NAME", "show the signature and comment of a name"),
    command(Action::Match, ":match", "PATTERN = TERM", "match an untyped pattern, as in :match ?f a = g a a"),
    command(Action::Law, ":law", "EXPR", "calculate a law, as in :law reverse (x ++ y)"),
    command(Action::Explain, ":explain", "[INPUT]", "show the steps of an expression, ==> or :law, or of the last"),
    command(Action::Load, ":load", "FILE", "start anew with a file, and run its ==>s; also :l"),
    command(Action::Reload, ":reload", "", "load that file again"),
    command(Action::Help, ":help", "", "show this; also :?"),
    command(Action::Quit, ":quit", "", "end; also Ctrl-D"),
];

pub fn help() -> String {
    let line = |usage: &str, purpose: &str| format!("  {usage:22} {purpose}\n");
    let mut text = line("EXPR", "show the first solution, or perform an action")
        + &line("DECLARATION", "define a function, rule, type or instance, or import a module")
        + &line("F ==> CALCULATION", "replace a function, and show the result")
        + &line(":{ ... :}", "take the lines between these as one input");
    text.extend(COMMANDS.iter().map(|each| line(&each.usage(), each.purpose)));
    text + "A command may be cut short, as in :t. Tab completes, and Ctrl-C stops a search.\n"
}

impl Command {
    /// The action and its argument; `None` if the input is no command.
    pub fn parse(input: &str) -> Outcome<Option<(Action, &str)>> {
        let input = input.trim();
        if input == ";" {
            return Ok(Some((Action::More, "")));
        } else if !input.starts_with(':') {
            return Ok(None);
        }
        let (name, argument) = input.split_once(char::is_whitespace).unwrap_or((input, ""));
        let (command, argument) = (Self::named(name)?, argument.trim_start());
        match (command.argument, argument) {
            ("", "") => {}
            ("", _) => return Err(command.action.misused(&format!("`{}` takes no argument", command.name))),
            (wanted, "") if !wanted.starts_with('[') => {
                return Err(command.action.misused(&format!("`{}` needs an argument", command.name)));
            }
            _ => {}
        }
        Ok(Some((command.action, argument)))
    }

    pub fn named(name: &str) -> Outcome<&'static Self> {
        let whole = match name {
            ":l" => ":load",
            ":?" => ":help",
            other => other,
        };
        let fitting: Vec<_> =
            COMMANDS.iter().filter(|each| whole.len() > 1 && each.name.starts_with(whole)).collect();
        let refusal = match fitting[..] {
            [only] => return Ok(only),
            [] if name == ":}" => {
                Message::error("input", "`:}` has no `:{` before it").hint("each stands on a line of its own")
            }
            [] => Message::error("input", &format!("there is no command `{name}`"))
                .hint(&crate::advice::for_unknown_command(name, COMMANDS.iter().map(|each| each.name))),
            _ => {
                let names: Vec<_> = fitting.iter().map(|each| format!("`{}`", each.name)).collect();
                Message::error("input", &format!("`{name}` is ambiguous"))
                    .hint(&format!("write {}", names.join(" or ")))
            }
        };
        Err(refusal.into())
    }

    fn usage(&self) -> String {
        format!("{} {}", self.name, self.argument).trim_end().into()
    }
}

impl Action {
    /// An error, with the way to use the command as its hint.
    pub fn misused(self, message: &str) -> Failure {
        let own = COMMANDS.iter().filter(|each| each.action == self);
        own.fold(Message::error("input", message), |message, each| {
            message.hint(&format!("write `{}` to {}", each.usage(), each.purpose))
        })
        .into()
    }
}

/// The two sides of `PATTERN = TERM`; or two arguments, each a word, in brackets, or quoted as for a shell.
pub fn pattern_and_term(text: &str) -> Outcome<(&str, &str)> {
    for quote in ['\'', '"'] {
        if let Some((pattern, term)) =
            text.strip_prefix(quote).and_then(|rest| rest.split_once(&format!("{quote} ")))
            && pattern.chars().count() > 1
            && !term.trim_start().starts_with("= ")
        {
            return Ok((pattern, unquoted(term.trim_start())));
        }
    }
    let words = brackets::outer_words(text);
    // Each `let` of the pattern has an `=` of its own, before its `in`.
    let mut open_lets = 0;
    let sign = words.iter().find(|&word| {
        open_lets += i32::from(&text[word.clone()] == "let") - i32::from(&text[word.clone()] == "in");
        open_lets == 0 && &text[word.clone()] == "="
    });
    match (sign, &words[..]) {
        (Some(sign), _) => Ok((text[..sign.start].trim(), text[sign.end..].trim())),
        (None, [pattern, term]) => Ok((&text[pattern.clone()], &text[term.clone()])),
        _ => Err(Action::Match.misused("there is no ` = ` between the pattern and the term")),
    }
}

fn unquoted(text: &str) -> &str {
    ['\'', '"'].into_iter().find_map(|quote| text.strip_prefix(quote)?.strip_suffix(quote)).unwrap_or(text)
}

/// A file's name as it is, or as a shell or the completion would spell it.
pub fn path(text: &str) -> PathBuf {
    if std::path::Path::new(text).exists() {
        return text.into();
    }
    let text = rustyline::completion::unescape(unquoted(text), cfg!(unix).then_some('\\'));
    match text.strip_prefix("~/").zip(std::env::home_dir()) {
        Some((rest, home)) => home.join(rest),
        None => text.as_ref().into(),
    }
}
