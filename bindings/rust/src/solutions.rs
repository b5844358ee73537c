//! Lazy streams: the solutions of an expression, and the matches of a pattern. Each ends at its
//! first error.

use crate::{Engine, Report, Result, Term};
use squiggol_compiler::session::{self, Evaluation};
use std::io::Write;

/// The solutions of an expression, each as `show` gives it. That of an action is what it prints.
pub struct Solutions<'a> {
    engine: &'a mut Engine,
    evaluation: Evaluation,
    has_ended: bool,
}

impl<'a> Solutions<'a> {
    pub(crate) fn new(engine: &'a mut Engine, evaluation: Evaluation) -> Self {
        Self { engine, evaluation, has_ended: false }
    }

    /// Writes the next solution and a line end, or performs it if it is an action. False if there is none.
    pub fn write_next(&mut self, output: &mut dyn Write) -> Result<bool> {
        let Some(shown) = self.advance(output)? else { return Ok(false) };
        shown
            .map_or(Ok(()), |text| writeln!(output, "{text}"))
            .map_err(|cause| crate::Error::output(&cause))?;
        Ok(true)
    }

    /// [`Engine::take_explanations`], for while the engine is lent to this stream.
    pub fn take_explanations(&mut self) -> Vec<crate::Explanation> {
        self.engine.take_explanations()
    }

    /// For a stream that was empty, what was in the way.
    pub fn why_none(&mut self) -> Report {
        let diagnostic = self.engine.session.no_solution(&self.evaluation);
        Report::new(&self.engine.session, &diagnostic, false)
    }

    fn advance(&mut self, output: &mut dyn Write) -> Result<Option<Option<String>>> {
        if self.has_ended {
            return Ok(None);
        }
        let next = self
            .engine
            .writing(output, |session, output| session.next_solution(&mut self.evaluation, output));
        self.has_ended = !matches!(next, Ok(Some(_)));
        next
    }
}

impl Iterator for Solutions<'_> {
    type Item = Result<String>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut printed = Vec::new();
        let next = self.advance(&mut printed).transpose()?;
        Some(next.map(|shown| shown.unwrap_or_else(|| String::from_utf8_lossy(&printed).into_owned())))
    }
}

/// The matches of a pattern against a term. Those that abstract more come first.
pub struct Matches<'a> {
    engine: &'a mut Engine,
    matches: Option<session::Matches>,
}

/// A value for each pattern variable that the match constrains.
#[derive(Clone, Debug)]
pub struct Match(Vec<(String, Term)>);

impl Match {
    /// The variable's value, by its name without `?`; `None` if any value will do.
    pub fn get(&self, variable: &str) -> Option<Term> {
        self.iter().find(|&(name, _)| name == variable).map(|(_, term)| term)
    }

    /// The variables with their values, in the order in which the pattern first mentions them.
    pub fn iter(&self) -> impl Iterator<Item = (&str, Term)> {
        self.0.iter().map(|(name, term)| (&name[..], *term))
    }
}

impl<'a> Matches<'a> {
    pub(crate) fn new(engine: &'a mut Engine, matches: session::Matches) -> Self {
        Self { engine, matches: Some(matches) }
    }

    /// [`Engine::show`], for while the engine is lent to this stream.
    pub fn show(&mut self, term: Term) -> Result<String> {
        let term = self.engine.own_term(term)?;
        self.engine.go_on(|session| session.show_untyped(term))
    }
}

impl Iterator for Matches<'_> {
    type Item = Result<Match>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut matches = self.matches.take()?;
        Some(self.engine.go_on(|session| session.next_match(&mut matches)).transpose()?.map(|values| {
            let bound = std::iter::zip(&matches.names, values)
                .filter_map(|(name, value)| Some((name.clone(), self.engine.handle(value?))));
            let found = Match(bound.collect());
            self.matches = Some(matches);
            found
        }))
    }
}
