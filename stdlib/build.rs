//! Lists every file under `lib/` as a module, so that adding one takes no Rust.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=lib");
    let mut files = Vec::new();
    find_files(Path::new("lib"), &mut files)?;
    files.sort();
    let mut table = String::new();
    for file in files {
        let dialect = match file.extension().and_then(|extension| extension.to_str()) {
            Some("hs") => "Haskell",
            Some("ccp") => "Meta",
            _ => continue,
        };
        let stem = file.with_extension("");
        let name = stem.iter().skip(1).map(|part| part.to_string_lossy()).collect::<Vec<_>>().join(".");
        let path = fs::canonicalize(&file)?;
        _ = writeln!(
            table,
            "LibraryModule {{ name: {name:?}, text: include_str!({path:?}), dialect: Dialect::{dialect} }},"
        );
    }
    let folder = env::var_os("OUT_DIR").ok_or_else(|| io::Error::other("cargo sets OUT_DIR"))?;
    fs::write(Path::new(&folder).join("modules.rs"), format!("&[{table}]"))
}

fn find_files(folder: &Path, files: &mut Vec<PathBuf>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() { find_files(&path, files)? } else { files.push(path) }
    }
    Ok(())
}
