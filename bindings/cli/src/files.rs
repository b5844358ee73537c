//! Reading the input and writing the output.

use crate::failure::{Failure, Outcome};
use crate::messages::Message;
use std::fs::{self, File};
use std::io::{self, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};

/// As many as Linux follows.
const MOST_LINKS: usize = 40;

/// The name to show, and the text. `-` is standard input.
pub fn read(path: &Path, most_bytes: u64) -> Outcome<(String, String)> {
    let (mut bytes, enough) = (Vec::new(), most_bytes.saturating_add(1));
    let (name, outcome) = if path == Path::new("-") {
        ("<stdin>".into(), io::stdin().take(enough).read_to_end(&mut bytes))
    } else {
        (
            path.to_string_lossy().into_owned(),
            File::open(path).and_then(|file| file.take(enough).read_to_end(&mut bytes)),
        )
    };
    if outcome.map_err(|error| unreadable(&name, &error))? as u64 > most_bytes {
        return Err(too_long(&name, most_bytes));
    }
    let text = squiggol::decode(&name, bytes)?;
    Ok((name, text))
}

pub fn too_long(what: &str, most_bytes: u64) -> Failure {
    Failure::too_large(&format!("{what} has more than {most_bytes} bytes"))
}

pub fn unreadable(name: &str, error: &io::Error) -> Failure {
    let message = Message::error("input", &format!("{name} cannot be read: {error}")).with("file", name);
    crate::advice::for_unreadable(name).iter().fold(message, |message, hint| message.hint(hint)).into()
}

/// The file gets all of the text, or stays as it was.
pub fn write_atomically(path: &Path, text: &str) -> Outcome {
    let refusal = |cause: &str| {
        let name = path.to_string_lossy();
        Message::error("output", &format!("{name} cannot be written: {cause}")).with("file", name)
    };
    let written = match path.metadata() {
        Ok(existing) if existing.is_dir() => {
            return Err(refusal("it is a folder").hint("name a file in it").into());
        }
        // A device or a pipe cannot be replaced.
        Ok(existing) if !existing.is_file() => fs::write(path, text),
        // A rename would not ask.
        Ok(existing) if existing.permissions().readonly() => {
            return Err(refusal("it is read-only").hint("make it writable, or name another file").into());
        }
        Err(error) if error.kind() != io::ErrorKind::NotFound => Err(error),
        existing => {
            let target = behind_links(path);
            let folder = target.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
            if !folder.exists() {
                let cause = format!("there is no folder {}", folder.display());
                return Err(refusal(&cause).hint("make the folder first").into());
            }
            replace(&target, folder, existing.ok(), text)
        }
    };
    written.map_err(|error| match error.kind() {
        io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
        _ => refusal(&error.to_string()).into(),
    })
}

/// A link stays a link, even one to a file that is not there yet.
fn behind_links(path: &Path) -> PathBuf {
    let next = |path: &PathBuf| Some(path.parent()?.join(path.read_link().ok()?));
    std::iter::successors(Some(path.into()), next).take(MOST_LINKS + 1).last().unwrap_or_default()
}

fn replace(path: &Path, folder: &Path, existing: Option<fs::Metadata>, text: &str) -> io::Result<()> {
    let mut file = tempfile::Builder::new().make_in(folder, |temporary| File::create_new(temporary))?;
    if let Some(existing) = existing {
        // Only root can give a file away, and for others it is no fault that it becomes theirs.
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            _ = fchown(file.as_file(), Some(existing.uid()), Some(existing.gid()));
        }
        file.as_file().set_permissions(existing.permissions())?;
    }
    file.as_file_mut().write_all(text.as_bytes())?;
    // Otherwise a crash could keep the rename and lose the text.
    file.as_file().sync_all()?;
    file.persist(path).map(drop).map_err(|failed| failed.error)
}

/// A person sees each line as it comes; a pipe gets large blocks.
pub fn standard_output() -> Box<dyn Write> {
    let output = io::stdout().lock();
    if output.is_terminal() { Box::new(output) } else { Box::new(io::BufWriter::new(output)) }
}
