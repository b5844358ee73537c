//! Reading the input and writing the output.

use crate::failure::{Failure, Outcome};
use std::io::{self, IsTerminal, Read, Write};
use std::path::Path;

/// The name to show, and the text. `-` is standard input.
pub fn read(path: &Path) -> Outcome<(String, String)> {
    let (name, bytes) = if path == Path::new("-") {
        let mut bytes = Vec::new();
        ("<stdin>".into(), io::stdin().read_to_end(&mut bytes).map(|_| bytes))
    } else {
        (path.to_string_lossy().into_owned(), std::fs::read(path))
    };
    let bytes = bytes.map_err(|error| Failure::Message(format!("{name} cannot be read: {error}")))?;
    let text = squiggol::decode(&name, bytes)?;
    Ok((name, text))
}

/// The file gets all of the text, or stays as it was.
pub fn write_atomically(path: &Path, text: &str) -> Outcome {
    replace(path, text)
        .map_err(|error| Failure::Message(format!("{} cannot be written: {error}", path.display())))
}

fn replace(path: &Path, text: &str) -> io::Result<()> {
    // A link stays a link, and a device or a pipe cannot be replaced.
    let (existing, path) = (path.metadata().ok(), path.canonicalize().unwrap_or_else(|_| path.into()));
    if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
        return std::fs::write(path, text);
    }
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    folder.metadata()?;
    let mut file =
        tempfile::Builder::new().make_in(folder, |temporary| std::fs::File::create_new(temporary))?;
    file.write_all(text.as_bytes())?;
    existing.map_or(Ok(()), |existing| file.as_file().set_permissions(existing.permissions()))?;
    file.persist(&path).map(drop).map_err(|failed| failed.error)
}

/// A person sees each line as it comes; a pipe gets large blocks.
pub fn standard_output() -> Box<dyn Write> {
    let output = io::stdout().lock();
    if output.is_terminal() { Box::new(output) } else { Box::new(io::BufWriter::new(output)) }
}
