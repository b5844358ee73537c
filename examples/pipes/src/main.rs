//! Runs a program with and without the optimiser.

use pipes::optimise::Optimiser;
use pipes::{backend, machine, parser};
use std::process::ExitCode;

fn main() -> ExitCode {
    let Err(error) = compile_and_run() else { return ExitCode::SUCCESS };
    eprintln!("pipes: {error}");
    ExitCode::FAILURE
}

fn compile_and_run() -> pipes::Result<()> {
    let path = std::env::args().nth(1).ok_or("usage: pipes FILE")?;
    let program = parser::parse(&std::fs::read_to_string(path)?)?;
    let before = machine::run(&backend::compile(&program)?);
    // A program that the optimiser cannot take is still a program.
    let optimised = Optimiser::new()?
        .optimise(&program)
        .unwrap_or_else(|error| (program, format!("not optimised: {error}")));
    let after = machine::run(&backend::compile(&optimised.0)?);
    after.output.iter().for_each(|number| println!("{number}"));
    eprintln!("{}\nallocations: {} before, {} after", optimised.1, before.allocations, after.allocations);
    after.failure.map_or(Ok(()), |failure| Err(failure.into()))
}
