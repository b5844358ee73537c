//! Runs the examples of the README and of `docs/`. `tests/README.md` gives the conventions.

use libtest_mimic::{Arguments, Failed, Trial};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

fn main() -> std::process::ExitCode {
    env::set_current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../..")).unwrap();
    let pages =
        files("docs").filter(|path| path.extension() == Some("md".as_ref())).chain(["README.md".into()]);
    let trials = pages.map(|page| Trial::test(page.display().to_string(), move || check(&page)));
    libtest_mimic::run(&Arguments::from_args(), trials.collect()).exit_code()
}

fn files(folder: &str) -> impl Iterator<Item = PathBuf> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).filter(|path| path.is_file())
}

fn check(page: &Path) -> Result<(), Failed> {
    let (text, folder) = (fs::read_to_string(page)?, tempfile::tempdir()?);
    fs::create_dir(folder.path().join("examples"))?;
    files("examples").try_for_each(|path| fs::copy(&path, folder.path().join(&path)).map(drop))?;
    let mut pieces: Vec<_> = text.split("```").map(String::from).collect();
    let is_updating = env::var_os("UPDATE_EXPECT").is_some();
    let mut script = String::new();
    for block in pieces.iter_mut().skip(1).step_by(2) {
        match block.split_once('\n').ok_or("a block has no lines")? {
            ("haskell", source) => add_source(source, folder.path())?,
            ("console", session) => {
                let replayed = replay(session, folder.path())?;
                if replayed != session && !is_updating {
                    return Err(format!("the page has\n{session}\nbut the commands give\n{replayed}").into());
                }
                *block = format!("console\n{replayed}");
            }
            ("lua", source) => script += source,
            ("rust" | "sh" | "text", _) => {}
            (other, _) => return Err(format!("nothing checks a block of `{other}`").into()),
        }
    }
    if !script.is_empty() {
        run_lua(&script, folder.path())?;
    }
    if is_updating {
        fs::write(page, pieces.join("```"))?;
    }
    Ok(())
}

/// A block names its file on its first line. It adds to a new file, or quotes from one that is there.
fn add_source(source: &str, folder: &Path) -> Result<(), Failed> {
    let (first, rest) = source.split_once('\n').ok_or("a block has no lines")?;
    if let Some(name) = first.strip_prefix("-- from ") {
        let whole = fs::read_to_string(name)?;
        let missing = rest.split("\n\n").find(|part| !whole.contains(part.trim_end()));
        return missing.map_or(Ok(()), |part| Err(format!("{name} does not have\n{part}").into()));
    }
    let name = first.strip_prefix("-- ").ok_or("a block of Haskell starts with the name of its file")?;
    let path = folder.join(name);
    Ok(fs::write(&path, fs::read_to_string(&path).map_or(String::new(), |earlier| earlier + "\n") + rest)?)
}

/// What follows each `-->` is a line that it prints.
fn run_lua(script: &str, folder: &Path) -> Result<(), Failed> {
    fs::write(folder.join("page.lua"), script)?;
    let (command, lines) =
        ("$ squiggol lua page.lua\n", script.lines().filter_map(|line| line.split_once("--> ")));
    let (wanted, found) =
        (lines.fold(command.to_string(), |text, line| text + line.1 + "\n"), replay(command, folder)?);
    if found == wanted {
        Ok(())
    } else {
        Err(format!("the page has\n{wanted}\nbut its Lua gives\n{found}").into())
    }
}

fn replay(session: &str, folder: &Path) -> Result<String, Failed> {
    let own = Path::new(env!("CARGO_BIN_EXE_squiggol")).parent().unwrap().to_path_buf();
    let path =
        env::join_paths([own].into_iter().chain(env::split_paths(&env::var_os("PATH").unwrap_or_default())))?;
    let mut replayed = String::new();
    for command in session.lines().filter_map(|line| line.strip_prefix("$ ")) {
        let mut shell = Command::new("sh");
        shell.args(["-c", &format!("exec 2>&1; {command}")]).current_dir(folder);
        let output = shell.env("PATH", &path).env("NO_COLOR", "1").output()?;
        replayed += &format!("$ {command}\n{}", String::from_utf8(output.stdout)?);
    }
    Ok(replayed)
}
