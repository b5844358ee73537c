//! All that goes to standard error: as text for people, or as one JSON object a line.

use crate::json::one_line;
use clap::ValueEnum;
use clap::builder::styling::{AnsiColor, Style};
use serde_json::{Value, json};
use squiggol::form::VERSION;
use squiggol::{Explanation, Report};
use std::io::Write;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};

const BOLD: Style = Style::new().bold();
const ERROR: Style = AnsiColor::BrightRed.on_default().bold();
const MARGIN: Style = AnsiColor::BrightBlue.on_default().bold();

/// There is one standard error, and other threads write to it too.
static FORMAT: OnceLock<Format> = OnceLock::new();
static IS_CLOSED: AtomicBool = AtomicBool::new(false);

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Format {
    Human,
    Json,
}

pub fn set_format(format: Format) {
    _ = FORMAT.set(format);
}

pub fn is_json() -> bool {
    FORMAT.get() == Some(&Format::Json)
}

/// Whether the reader of standard error has gone. Work goes on without one, unless it may never end.
pub fn is_closed() -> bool {
    IS_CLOSED.load(Ordering::Relaxed)
}

pub struct Message {
    /// With colours, which are taken out where they are not wanted.
    text: String,
    fields: Value,
}

impl Message {
    /// Every object has all these fields, so that a reader need not test for them.
    fn new(level: &str, kind: &str, message: &str, rendered: String) -> Self {
        let fields = json!({
            "version": VERSION, "level": level, "kind": kind, "message": message,
            "file": null, "line": null, "column": null, "end": null,
            "label": null, "notes": [], "hint": null, "rendered": rendered,
        });
        Self { text: rendered, fields }
    }

    pub fn of_report(level: &str, kind: &str, report: &Report) -> Self {
        let start = report.location();
        Self { text: report.coloured(), ..Self::new(level, kind, report.title(), report.to_string()) }
            .with("file", start.map(|start| &start.file[..]))
            .with("line", start.map(|start| start.line))
            .with("column", start.map(|start| start.column))
            .with("end", report.end().map(|end| json!({ "line": end.line, "column": end.column })))
            .with("label", report.label())
            .with("notes", report.notes())
            .with("hint", report.hint())
    }

    /// An error of the command's own. It looks like those of the engine.
    pub fn error(kind: &str, message: &str) -> Self {
        let text = format!("{ERROR}error{ERROR:#}{BOLD}: {message}{BOLD:#}");
        Self { text, ..Self::new("error", kind, message, format!("error: {message}")) }
    }

    pub fn note(kind: &str, message: &str) -> Self {
        Self::new("note", kind, message, message.into())
    }

    pub fn explanation(explanation: &Explanation) -> Self {
        Self::new("note", "explanation", &explanation.title, format!("{explanation}\n"))
    }

    pub fn usage(error: &clap::Error) -> Self {
        let rendered = error.to_string();
        let message = rendered.split("\n\n").next().unwrap_or_default().trim_start_matches("error: ");
        let message = message.split_whitespace().collect::<Vec<_>>().join(" ");
        Self::new("error", "usage", &message, rendered.trim_end().into())
    }

    pub fn hint(self, hint: &str) -> Self {
        let text = format!("{}\n  {MARGIN}={MARGIN:#} {BOLD}hint{BOLD:#}: {hint}", self.text);
        let rendered = format!("{}\n  = hint: {hint}", self.rendered());
        Self { text, ..self }.with("hint", hint).with("rendered", rendered)
    }

    /// Sets a field of the JSON.
    pub fn with(mut self, field: &str, value: impl Into<Value>) -> Self {
        self.fields[field] = value.into();
        self
    }

    pub fn title(&self) -> &str {
        self.fields["message"].as_str().unwrap_or_default()
    }

    pub fn rendered(&self) -> &str {
        self.fields["rendered"].as_str().unwrap_or_default()
    }

    pub fn tell(&self) {
        let written = match is_json() {
            true => std::io::stderr().write_all((one_line(self.fields.to_string()) + "\n").as_bytes()),
            false => writeln!(anstream::stderr(), "{}", self.text),
        };
        IS_CLOSED.fetch_or(written.is_err(), Ordering::Relaxed);
    }
}
