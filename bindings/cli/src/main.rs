//! The command `squiggol`. It uses only the public API of the crate `squiggol`.

mod arguments;
mod commands;
mod failure;
mod files;
mod json;

use clap::Parser;

fn main() {
    let arguments = arguments::Arguments::parse();
    let is_strict = matches!(arguments.command, arguments::Command::Rewrite { strict: true, .. });
    let mut job = commands::Job::new(arguments.limits, arguments.explain, is_strict);
    let outcome = job.perform(arguments.command);
    // What the program printed comes before the error that stopped it.
    let flushed = job.output.flush();
    job.tell_warnings();
    let status = outcome.and(flushed.map_err(Into::into)).map_or_else(failure::Failure::report, |()| 0);
    job.tell_statistics();
    // Freeing the engine first would only take time.
    std::process::exit(status.into());
}
