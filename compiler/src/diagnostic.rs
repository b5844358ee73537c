//! Places in source text, and what the compiler has to say about them.

/// One loaded source text.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug, Default)]
pub struct FileId(pub u32);

/// A range of bytes in a source text.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug, Default)]
pub struct Span {
    pub file: FileId,
    pub start: u32,
    pub end: u32,
}

impl Span {
    /// The span from the start of this one to the end of `last`.
    pub fn to(self, last: Span) -> Span {
        Span { end: last.end.max(self.end), ..self }
    }

    pub fn range(self) -> std::ops::Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// An error or a warning: a title, the place with its cause, further facts, and what to do next.
#[derive(Clone, Debug, PartialEq)]
pub struct Diagnostic(Box<Details>);

/// The parts of a [`Diagnostic`]. They are boxed, so that results stay small.
#[derive(Clone, Debug, PartialEq, Default)]
pub struct Details {
    pub title: String,
    pub span: Option<Span>,
    /// Written under the excerpt.
    pub label: String,
    pub related: Vec<(Span, String)>,
    pub notes: Vec<String>,
    pub hint: Option<String>,
    /// Whether GHC may accept what it refuses.
    pub is_beyond_subset: bool,
}

pub type Result<T> = std::result::Result<T, Diagnostic>;

impl Diagnostic {
    pub fn new(title: impl Into<String>, span: Span) -> Self {
        Self::unplaced(title).at(span)
    }

    pub fn unplaced(title: impl Into<String>) -> Self {
        Self(Box::new(Details { title: title.into(), ..Details::default() }))
    }

    pub fn at(mut self, span: Span) -> Self {
        self.0.span = Some(span);
        self
    }

    pub fn label(mut self, label: impl Into<String>) -> Self {
        self.0.label = label.into();
        self
    }

    pub fn related(mut self, span: Span, label: impl Into<String>) -> Self {
        self.0.related.push((span, label.into()));
        self
    }

    pub fn note(mut self, note: impl Into<String>) -> Self {
        self.0.notes.push(note.into());
        self
    }

    pub fn hint(mut self, hint: impl Into<String>) -> Self {
        self.0.hint = Some(hint.into());
        self
    }

    pub fn beyond_subset(self) -> Self {
        self.beyond_subset_if(true)
    }

    pub fn beyond_subset_if(mut self, condition: bool) -> Self {
        self.0.is_beyond_subset |= condition;
        self
    }

    pub fn details(&self) -> &Details {
        &self.0
    }
}
