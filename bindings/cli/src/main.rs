//! The command `squiggol`. It uses only the public API of the crate `squiggol`.

mod advice;
mod arguments;
mod commands;
mod files;
mod lines;

use squiggol_cli::{failure, json, messages};

fn main() {
    let arguments = arguments::Arguments::read();
    messages::set_format(arguments.message_format);
    // The REPL gives statistics for each input.
    let is_repl = matches!(arguments.command, arguments::Command::Repl { .. });
    let is_strict = matches!(arguments.command, arguments::Command::Rewrite { strict: true, .. });
    let mut job = commands::Job::new(arguments.limits, arguments.explain, is_strict);
    let outcome = job.perform(arguments.command);
    // What the program printed comes before the error that stopped it.
    let flushed = job.output.flush();
    job.tell_warnings();
    let status = outcome.and(flushed.map_err(Into::into)).map_or_else(failure::Failure::report, |()| 0);
    if !is_repl {
        job.tell_statistics(0);
    }
    // Freeing the engine first would only take time.
    std::process::exit(status.into());
}
