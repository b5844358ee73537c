//! Errors and warnings as people read them.

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use squiggol_compiler::Source;
use squiggol_compiler::diagnostic::{Diagnostic, Span};
use squiggol_compiler::session::Session;
use std::fmt;
use std::ops::Range;

/// Longer lines are cut down to the part around the place.
const WIDTH: usize = 120;

/// An error or a warning. It displays with an excerpt of the source, its cause and a hint.
#[derive(Clone, Debug)]
pub struct Report {
    is_warning: bool,
    title: String,
    /// Where the fault starts and ends, and what is written under it.
    place: Option<(Range<Location>, String)>,
    excerpts: Vec<Excerpt>,
    notes: Vec<String>,
    hint: Option<String>,
}

/// A place in a source text.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Location {
    /// The name that the text was loaded under.
    pub file: String,
    /// From 1.
    pub line: usize,
    /// From 1, in characters.
    pub column: usize,
}

impl Location {
    pub(crate) fn new(source: &Source, offset: usize) -> Self {
        let before = &source.text[..source.text.floor_char_boundary(offset)];
        let own_line = before.rsplit('\n').next().unwrap_or(before).trim_start_matches('\u{feff}');
        Self {
            file: source.name.clone(),
            line: source.line(before.len()),
            column: own_line.chars().count() + 1,
        }
    }
}

/// Whole lines of one file, and the marked ranges in them.
#[derive(Clone, Debug)]
struct Excerpt {
    file: String,
    first_line: usize,
    text: String,
    marks: Vec<Mark>,
}

#[derive(Clone, Debug)]
pub(crate) struct Mark {
    pub range: Range<usize>,
    pub label: String,
    pub is_primary: bool,
}

impl Report {
    pub(crate) fn unplaced(title: String) -> Self {
        Self { is_warning: false, title, place: None, excerpts: Vec::new(), notes: Vec::new(), hint: None }
    }

    pub(crate) fn new(session: &Session, diagnostic: &Diagnostic, is_warning: bool) -> Self {
        let details = diagnostic.details();
        let (notes, hint) = (details.notes.clone(), details.hint.clone());
        let mut report = Self { is_warning, notes, hint, ..Self::unplaced(details.title.clone()) };
        let primary = details.span.map(|span| (span, &details.label, true));
        let mut places: Vec<(Span, _, _)> = primary
            .into_iter()
            .chain(details.related.iter().map(|(span, label)| (*span, label, false)))
            .collect();
        while let Some(&(Span { file, .. }, ..)) = places.first() {
            let own = places.extract_if(.., |place| place.0.file == file);
            let marks = own.map(|(span, label, is_primary)| Mark {
                range: span.range(),
                label: label.clone(),
                is_primary,
            });
            report.add_excerpt(session.source(file), marks.collect());
        }
        report
    }

    pub(crate) fn add_excerpt(&mut self, source: &Source, mut marks: Vec<Mark>) {
        let text = &source.text;
        for Mark { range, .. } in &mut marks {
            *range =
                text.floor_char_boundary(range.start)..text.floor_char_boundary(range.end.max(range.start));
        }
        let line_start = |at: usize| text[..at].rfind('\n').map_or(0, |newline| newline + 1);
        if let Some(Mark { range, label, .. }) = marks.iter().find(|mark| mark.is_primary) {
            let [start, end] = [range.start, range.end].map(|at| Location::new(source, at));
            self.place = Some((start..end, label.clone()));
        }
        let start = line_start(marks.iter().map(|mark| mark.range.start).min().unwrap_or(0));
        let last = marks.iter().map(|mark| mark.range.end).max().unwrap_or(0);
        let end = text[last..].find('\n').map_or(text.len(), |newline| last + newline);
        marks.iter_mut().for_each(|mark| mark.range = mark.range.start - start..mark.range.end - start);
        self.excerpts.push(Excerpt {
            file: source.name.clone(),
            first_line: source.line(start),
            text: text[start..end].into(),
            marks,
        });
    }

    /// What is wrong, in one line.
    pub fn title(&self) -> &str {
        &self.title
    }

    /// Where it is wrong.
    pub fn location(&self) -> Option<&Location> {
        self.place.as_ref().map(|(range, _)| &range.start)
    }

    /// The place just after what is wrong.
    pub fn end(&self) -> Option<&Location> {
        self.place.as_ref().map(|(range, _)| &range.end)
    }

    /// What is written under that part of the source.
    pub fn label(&self) -> Option<&str> {
        self.place.as_ref().map(|(_, label)| &label[..]).filter(|label| !label.is_empty())
    }

    /// Further facts.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// What to do next.
    pub fn hint(&self) -> Option<&str> {
        self.hint.as_deref()
    }

    /// The report with another hint, for a host that knows better what its user can do next.
    pub fn with_hint(self, hint: impl Into<String>) -> Self {
        Self { hint: Some(hint.into()), ..self }
    }

    /// The text that it displays as, with a terminal's colours.
    pub fn coloured(&self) -> String {
        self.render(Renderer::styled())
    }

    fn render(&self, renderer: Renderer) -> String {
        let level = if self.is_warning { Level::WARNING } else { Level::ERROR };
        let snippets = self.excerpts.iter().map(|excerpt| {
            let annotations = excerpt.marks.iter().map(|mark| {
                let kind = if mark.is_primary { AnnotationKind::Primary } else { AnnotationKind::Context };
                kind.span(mark.range.clone()).label(Some(&mark.label[..]).filter(|label| !label.is_empty()))
            });
            Snippet::source(&excerpt.text)
                .path(&excerpt.file)
                .line_start(excerpt.first_line)
                .annotations(annotations)
        });
        let notes = self.notes.iter().map(|note| Level::NOTE.message(note));
        let hint = self.hint.iter().map(|hint| Level::HELP.with_name("hint").message(hint));
        renderer.term_width(WIDTH).render(&[level
            .primary_title(&self.title)
            .elements(snippets)
            .elements(notes)
            .elements(hint)])
    }
}

impl fmt::Display for Report {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.render(Renderer::plain()))
    }
}
