//! Lazy streams: the results of a rule, the matches of a pattern, and the values of an expression.

use crate::limits::Account;
use crate::state::Generation;
use crate::work::{Work, Worked};
use crate::{Engine, Error, ErrorKind, Report, Result, Term, Value};
use squiggol_compiler::session::{Evaluation, Goal, Matches, Output, Solution};
use std::io::Write;
use std::sync::Arc;

/// A lazy stream of solutions, which ends at its first error. To end with no error and no solution means that there
/// is none; to reach a limit is an error.
///
/// It keeps its engine alive, which can be used between two solutions. Until it has ended or is dropped, it also
/// keeps the memory that the engine had when it began.
pub struct Solutions<T> {
    engine: Engine,
    account: Account,
    /// `None` when nothing more can be asked of it.
    search: Option<(Arc<Generation>, Search)>,
    /// Takes what was found, and what an action printed on the way.
    convert: fn(Found, String) -> Option<T>,
    has_found: bool,
    has_ended: bool,
}

enum Search {
    Evaluation(Box<Evaluation>),
    Matches(Box<Matches>),
}

enum Found {
    Performed,
    Value(Value),
    Match(Match),
}

/// A value for each pattern variable that a match constrains.
#[derive(Clone, Debug)]
pub struct Match {
    names: Arc<[String]>,
    values: Vec<Option<Term>>,
}

impl Match {
    /// The variable's value, by its name without `?`; `None` if any value will do.
    pub fn get(&self, variable: &str) -> Option<&Term> {
        self.iter().find(|&(name, _)| name == variable).map(|(_, term)| term)
    }

    /// The variables with their values, in the order in which the pattern first mentions them.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &Term)> {
        std::iter::zip(&self.names[..], &self.values)
            .filter_map(|(name, term)| Some((&name[..], term.as_ref()?)))
    }
}

impl Engine {
    /// The results of a rule on a term. The rule is any expression of a type `Code a -> Code b`; its text is compiled
    /// once, however often it is applied.
    ///
    /// ```
    /// let engine = squiggol::Engine::new();
    /// let results = engine.apply("somewhere (\\[| 1 * x |] -> [| x |])", &engine.term("1 * a + 1 * b")?)?;
    /// let texts = results.map(|result| result?.to_text()).collect::<Result<Vec<_>, _>>()?;
    /// assert_eq!(texts, ["a + 1 * b", "1 * a + b"]);
    /// # Ok::<(), squiggol::Error>(())
    /// ```
    pub fn apply(&self, rule: &str, term: &Term) -> Result<Solutions<Term>> {
        let convert = |found, _| if let Found::Value(Value::Term(term)) = found { Some(term) } else { None };
        self.search(convert, |work| {
            let subject = work.id(term)?;
            Ok(Search::Evaluation(work.session.evaluate(rule, Goal::Rule, Some(subject))?.into()))
        })
    }

    /// The first result of [`apply`](Self::apply), if there is one.
    ///
    /// ```
    /// let engine = squiggol::Engine::new();
    /// assert_eq!(engine.rewrite("removeZero", &engine.term("0 + n")?)?, Some(engine.term("n")?));
    /// assert_eq!(engine.rewrite("removeZero", &engine.term("1 + n")?)?, None);
    /// # Ok::<(), squiggol::Error>(())
    /// ```
    pub fn rewrite(&self, rule: &str, term: &Term) -> Result<Option<Term>> {
        self.apply(rule, term)?.next().transpose()
    }

    /// The matches of a pattern, whose variables are written `?x`. Those that abstract more come first.
    ///
    /// ```
    /// let engine = squiggol::Engine::new();
    /// let first = engine.matches("?f a", &engine.term("g a a")?)?.next().unwrap()?;
    /// assert_eq!(first.get("f").unwrap().to_string(), "\\x -> g x x");
    /// # Ok::<(), squiggol::Error>(())
    /// ```
    pub fn matches(&self, pattern: &str, term: &Term) -> Result<Solutions<Match>> {
        let convert = |found, _| if let Found::Match(found) = found { Some(found) } else { None };
        self.search(convert, |work| {
            let subject = work.id(term)?;
            Ok(Search::Matches(work.session.matches(pattern, subject)?.into()))
        })
    }

    /// The values of an expression. That of an action is the string that it prints.
    ///
    /// ```
    /// use squiggol::{Engine, Value};
    ///
    /// let sums = Engine::new().eval("anyOf [1, 2] + 10")?.collect::<Result<Vec<_>, _>>()?;
    /// assert_eq!(sums, [Value::Integer(11), Value::Integer(12)]);
    /// # Ok::<(), squiggol::Error>(())
    /// ```
    pub fn eval(&self, expression: &str) -> Result<Solutions<Value>> {
        let convert = |found, printed| {
            Some(if let Found::Value(value) = found { value } else { Value::String(printed) })
        };
        self.search(convert, |work| {
            Ok(Search::Evaluation(work.session.evaluate(expression, Goal::Value, None)?.into()))
        })
    }

    /// The same, with each value as `show` gives it.
    ///
    /// ```
    /// assert_eq!(squiggol::Engine::new().eval_text("Just (1, 'a')")?.next().unwrap()?, "Just (1,'a')");
    /// # Ok::<(), squiggol::Error>(())
    /// ```
    pub fn eval_text(&self, expression: &str) -> Result<Solutions<String>> {
        let convert =
            |found, printed| Some(if let Found::Value(Value::String(text)) = found { text } else { printed });
        self.search(convert, |work| {
            Ok(Search::Evaluation(work.session.evaluate(expression, Goal::Text, None)?.into()))
        })
    }

    fn search<T>(
        &self,
        convert: fn(Found, String) -> Option<T>,
        start: impl FnOnce(&mut Work) -> Worked<Search>,
    ) -> Result<Solutions<T>> {
        let (search, account) = self.open(|work| Ok((work.generation.clone(), start(work)?)))?;
        Ok(Solutions {
            engine: Engine(self.0.clone()),
            account,
            search: Some(search),
            convert,
            has_found: false,
            has_ended: false,
        })
    }
}

impl Search {
    fn next(&mut self, work: &mut Work, output: &mut Output) -> Worked<Option<Found>> {
        // A step may cost nothing, and must still notice an interrupt.
        work.session.terms.check_limits()?;
        Ok(match self {
            Search::Evaluation(evaluation) => match work.session.next_solution(evaluation, output)? {
                Some(Solution::Performed) => Some(Found::Performed),
                Some(Solution::Text(text)) => Some(Found::Value(Value::String(text))),
                Some(Solution::Value(value)) => Some(Found::Value(value.try_map(&mut |id| work.term(id))?)),
                None => None,
            },
            Search::Matches(matches) => {
                let Some(ids) = work.session.next_match(matches)? else { return Ok(None) };
                let values = ids
                    .into_iter()
                    .map(|id| id.map(|id| work.term(id)).transpose())
                    .collect::<Worked<_>>()?;
                Some(Found::Match(Match { names: matches.names.clone(), values }))
            }
        })
    }
}

impl<T> Solutions<T> {
    /// For a stream that has ended with no solution, what was in the way.
    pub fn why_none(&mut self) -> Report {
        let explained = self.search.as_ref().filter(|_| self.has_ended).and_then(|(generation, search)| {
            let Search::Evaluation(evaluation) = search else { return None };
            let report = self.engine.work(generation, &mut self.account, |work| {
                let diagnostic = work.session.no_solution(evaluation);
                Ok(Report::new(work.session, &diagnostic, false))
            });
            report.ok()
        });
        explained.unwrap_or_else(|| Report::unplaced("there is no solution".into()))
    }

    /// Gives the rest of the stream the limits that a new call would have, and forgets earlier interrupts.
    ///
    /// ```
    /// let engine = squiggol::Engine::new();
    /// let mut numbers = engine.eval_text("anyOf [1 ..]")?;
    /// engine.interrupter().interrupt();
    /// numbers.renew_limits();
    /// assert_eq!(numbers.next().unwrap()?, "1");
    /// # Ok::<(), squiggol::Error>(())
    /// ```
    pub fn renew_limits(&mut self) {
        self.account = Account::new(self.engine.limits(), self.engine.watch());
    }

    fn advance(&mut self, output: &mut Output) -> Result<Option<Found>> {
        let Some((generation, search)) = self.search.as_mut().filter(|_| !self.has_ended) else {
            return Ok(None);
        };
        let next = self.engine.work(generation, &mut self.account, |work| search.next(work, output));
        self.has_found |= matches!(next, Ok(Some(_)));
        self.has_ended =
            !matches!(next, Ok(Some(_))) || matches!(search, Search::Evaluation(each) if each.is_finished());
        if self.has_ended && (self.has_found || next.is_err()) {
            self.search = None;
        }
        next
    }
}

impl Solutions<String> {
    /// Writes the next solution and a line end, or performs it if it is an action. False if there is none.
    pub fn write_next(&mut self, output: &mut dyn Write) -> Result<bool> {
        let found = writing(output, |output| self.advance(output))?;
        if let Some(Found::Value(Value::String(text))) = &found {
            writeln!(output, "{text}").map_err(|cause| Error::output(&cause))?;
        }
        Ok(found.is_some())
    }
}

impl<T> Iterator for Solutions<T> {
    type Item = Result<T>;

    fn next(&mut self) -> Option<Self::Item> {
        let (mut printed, most) = (String::new(), self.engine.limits().memory.unwrap_or(usize::MAX));
        let found = self.advance(&mut |character| {
            printed.push(character);
            printed.len() <= most
        });
        match found {
            Err(error) if matches!(error.kind(), ErrorKind::Output(_)) => {
                Some(Err(Error::plain(ErrorKind::Limit(crate::Limit::Memory), "out of memory")))
            }
            found => found.map(|found| (self.convert)(found?, printed)).transpose(),
        }
    }

    /// At most none, once it is known that there is no other solution.
    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, self.has_ended.then_some(0))
    }
}

impl<T> std::iter::FusedIterator for Solutions<T> {}

impl<T> std::fmt::Debug for Solutions<T> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.debug_struct("Solutions").field("has_ended", &self.has_ended).finish_non_exhaustive()
    }
}

/// Work that prints. If the output fails, that is the error.
pub(crate) fn writing<T>(output: &mut dyn Write, work: impl FnOnce(&mut Output) -> Result<T>) -> Result<T> {
    let mut failure = None;
    let result = work(&mut |character: char| {
        failure = output.write_all(character.encode_utf8(&mut [0; 4]).as_bytes()).err();
        failure.is_none()
    });
    failure.map_or(result, |cause| Err(Error::output(&cause)))
}
