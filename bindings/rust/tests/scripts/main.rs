//! Runs the scripts in `tests/` and `examples/`. `tests/README.md` gives their format.

mod reach;

use libtest_mimic::{Arguments, Failed, Trial};
use squiggol::{Engine, Folders, Module, Optimization, Outcome};
use std::path::{Path, PathBuf};

fn main() -> std::process::ExitCode {
    std::env::set_current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../..")).unwrap();
    let mut paths = Vec::new();
    ["examples", "tests"].iter().for_each(|folder| find_scripts(Path::new(folder), &mut paths));
    paths.sort();
    let trials = paths.into_iter().map(|path| Trial::test(path.display().to_string(), move || check(&path)));
    libtest_mimic::run(&Arguments::from_args(), trials.collect()).exit_code()
}

fn find_scripts(folder: &Path, found: &mut Vec<PathBuf>) {
    for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_name().unwrap().to_str().unwrap();
        if path.is_dir() {
            find_scripts(&path, found);
        } else if (name.ends_with(".hs") || name.ends_with(".ccp")) && !name.starts_with(char::is_uppercase) {
            found.push(path);
        }
    }
}

struct Program {
    engine: Engine,
    module: Module,
}

impl Program {
    fn load(name: &str, text: &str) -> squiggol::Result<Self> {
        let engine = Engine::new();
        engine.set_resolver(Folders::default());
        engine.load(name, text).map(|module| Self { engine, module })
    }

    fn eval(&mut self, expression: &str) -> squiggol::Result<String> {
        Ok(self.engine.eval_text(expression)?.collect::<Result<Vec<_>, _>>()?.join(" ; "))
    }

    fn printed(&mut self) -> squiggol::Result<String> {
        let mut output = Vec::new();
        self.engine.run(self.module, &mut output)?;
        Ok(String::from_utf8(output).unwrap().trim_end().into())
    }
}

fn claims<'a>(text: &'a str, kind: &str) -> Vec<&'a str> {
    let found =
        text.lines().filter_map(|line| line.strip_prefix("-- ")?.strip_prefix(kind)?.strip_prefix(':'));
    found.map(|claim| claim.strip_prefix(' ').unwrap_or(claim)).collect()
}

fn require(holds: bool, complaint: impl FnOnce() -> String) -> Result<(), Failed> {
    if holds { Ok(()) } else { Err(complaint().into()) }
}

fn require_equal(what: &str, found: &str, wanted: &str) -> Result<(), Failed> {
    require(found == wanted, || format!("{what} gives\n{found}\nand not\n{wanted}"))
}

fn check(path: &Path) -> Result<(), Failed> {
    let (name, text) = (path.to_str().unwrap(), std::fs::read_to_string(path)?);
    let kinds = [
        "prints", "eval", "fails", "refused", "is", "same", "fast", "gone", "derives", "law", "lawless",
        "changes",
    ];
    require(kinds.iter().any(|kind| !claims(&text, kind).is_empty()), || "the script claims nothing".into())?;
    let mut optimized = Vec::new();
    let derivation = Program::load(name, &text).and_then(|program| {
        program.engine.set_explaining(text.lines().any(|line| line == "-- explained"));
        if !claims(&text, "changes").is_empty() {
            optimized = program.engine.optimize(program.module)?;
        }
        Ok((program.engine.derive(program.module)?, program))
    });
    let mut messages = Vec::new();
    match (derivation, &claims(&text, "refused")[..]) {
        (Ok((derived, mut program)), []) => {
            messages.extend(program.engine.take_warnings().iter().map(ToString::to_string));
            check_source(&text, &mut program, &mut messages)?;
            messages.extend(
                program.engine.take_explanations().iter().map(|explanation| format!("{explanation}\n")),
            );
            check_changes(&text, &optimized, &derived)?;
            check_derived(name, &text, &derived)?;
        }
        (Ok(_), _) => return Err("the script is not refused".into()),
        (Err(error), []) => return Err(error.into()),
        (Err(error), wanted) => {
            let message = error.to_string();
            require(wanted.iter().all(|part| says(&message, part)), || {
                format!("the refusal is another:\n{message}")
            })?;
            messages.push(message);
        }
    }
    let snapshot = std::path::absolute(path.with_extension("stderr"))?;
    if !messages.is_empty() || snapshot.exists() {
        expect_test::expect_file![snapshot].assert_eq(&(messages.join("\n") + "\n"));
    }
    Ok(())
}

/// An excerpt may show the claim itself, which proves nothing.
fn says(message: &str, part: &str) -> bool {
    message.lines().any(|line| line.contains(part) && !line.contains("| -- "))
}

fn check_source(text: &str, program: &mut Program, messages: &mut Vec<String>) -> Result<(), Failed> {
    if let lines @ [_, ..] = &claims(text, "prints")[..] {
        require_equal("main", &program.printed()?, lines.join("\n").trim_end())?;
    }
    for claim in claims(text, "eval") {
        let (expression, wanted) = claim.rsplit_once(" =>").ok_or("`eval` needs a `=>`")?;
        require_equal(expression, &program.eval(expression)?, wanted.trim())?;
    }
    for claim in claims(text, "law") {
        let (left, wanted) = claim.split_once(" = ").ok_or("`law` needs a `=`")?;
        require_equal(left, &program.engine.law(left)?, wanted)?;
    }
    for claim in claims(text, "lawless") {
        let (left, wanted) = claim.rsplit_once(" => ").ok_or("`lawless` needs a `=>`")?;
        let message = program.engine.law(left).err().ok_or(format!("{left} has a law"))?.to_string();
        require(says(&message, wanted), || format!("{left} is refused otherwise:\n{message}"))?;
    }
    for claim in claims(text, "fails") {
        let (expression, wanted) = claim.rsplit_once(" => ").ok_or("`fails` needs a `=>`")?;
        let message =
            program.eval(expression).err().ok_or(format!("{expression} does not fail"))?.to_string();
        require(says(&message, wanted), || format!("{expression} fails otherwise:\n{message}"))?;
        messages.push(message);
    }
    Ok(())
}

fn check_changes(text: &str, optimized: &[Optimization], derived: &str) -> Result<(), Failed> {
    let ran_out = optimized.iter().find(|each| matches!(each.outcome, Outcome::RanOut(_)));
    require(ran_out.is_none(), || format!("{ran_out:?}"))?;
    for wanted in claims(text, "changes") {
        let changed: Vec<_> = optimized
            .iter()
            .filter(|each| each.outcome != Outcome::Kept)
            .map(|each| &each.function[..])
            .collect();
        require_equal("optimize", &changed.join(" "), wanted)?;
        let is_touched = |paragraph: &str| {
            paragraph.lines().any(|line| line.split(' ').next().is_some_and(|name| changed.contains(&name)))
        };
        // A `.ccp` file loses its meta program too.
        for paragraph in text.split("\n\n").filter(|each| !is_touched(each) && !text.contains("==>")) {
            require(derived.contains(paragraph), || format!("this text has changed:\n{paragraph}"))?;
        }
    }
    Ok(())
}

fn check_derived(name: &str, text: &str, derived: &str) -> Result<(), Failed> {
    let mut program = Program::load(&format!("{name}.hs"), derived)?;
    for claim in claims(text, "is") {
        let (expression, wanted) = claim.rsplit_once(" = ").ok_or("`is` needs a `=`")?;
        require_equal(expression, &program.eval(expression)?, wanted)?;
    }
    for expression in claims(text, "same") {
        require_equal(expression, &program.eval(expression)?, &Program::load(name, text)?.eval(expression)?)?;
    }
    for claim in claims(text, "fast") {
        let (size, expression) = claim.split_once(": ").ok_or("`fast` needs a size")?;
        require_equal(expression, &program.eval(&format!("let n = {size} :: Int in {expression}"))?, "True")?;
    }
    for claim in claims(text, "gone") {
        let (root, names) = claim.split_once(": ").ok_or("`gone` needs a function")?;
        let reached = reach::tokens_reached(derived, root);
        require(!reached.is_empty() && !names.split(' ').any(|each| reached.contains(each)), || {
            format!("{root} still uses one of {names}:\n{derived}")
        })?;
    }
    for wanted in claims(text, "derives") {
        let is_there = derived.lines().any(|line| line.contains(wanted) && !line.starts_with("-- derives:"));
        require(is_there, || format!("`{wanted}` is not in\n{derived}"))?;
    }
    Ok(())
}
