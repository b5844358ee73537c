//! The steps of calculations, as data, and laid out as a textbook does.

use crate::Term;
use crate::work::{Work, Worked};
use squiggol_compiler::explain;
use std::fmt::{self, Display, Formatter};

/// A hint that is longer goes on several lines.
const LONGEST_HINT: usize = 90;

/// The steps of one rule, solution, `==>` or law.
///
/// It displays as a term, `= { the rule, and what it bound }`, the next term, and so on. That text, and which steps the
/// standard calculations take, may change in any release.
///
/// ```
/// let engine = squiggol::Engine::new();
/// engine.set_explaining(true);
/// engine.rewrite("innermost removeZero", &engine.term("f (0 + a)")?)?;
/// let explanations = engine.take_explanations();
/// let step = &explanations[0].calculations[0].steps[0];
/// assert_eq!((&step.rule[..], &step.result.text[..]), ("removeZero", "f a"));
/// # Ok::<(), squiggol::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Explanation {
    /// What was run.
    pub title: String,
    /// One for a rule, `==>` or law; for an expression, one for each piece of code that it changed.
    pub calculations: Vec<Calculation>,
}

/// A term, and the steps that lead on from it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Calculation {
    /// The first term.
    pub start: Stage,
    /// In order.
    pub steps: Vec<Step>,
}

/// One `=` of a calculation.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Step {
    /// The name of the rule or law.
    pub rule: String,
    /// Its variables, with their values.
    pub bindings: Vec<(String, Stage)>,
    /// The calculations that justify it.
    pub asides: Vec<Calculation>,
    /// The whole term after it.
    pub result: Stage,
}

/// A term that a calculation passes through, or a part of one.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Stage {
    /// A variable that is bound outside it is an unknown constant, with a name like `x'1`.
    pub term: Term,
    /// As the explanation shows it, which may be on several lines.
    pub text: String,
}

impl Explanation {
    pub(crate) fn new(work: &mut Work, explanation: explain::Explanation) -> Worked<Self> {
        Ok(Self { title: explanation.title, calculations: calculations(work, explanation.calculations)? })
    }
}

fn calculations(work: &mut Work, all: Vec<explain::Calculation>) -> Worked<Vec<Calculation>> {
    let calculation = |explain::Calculation { start, steps }| {
        Ok(Calculation {
            start: stage(work, start)?,
            steps: steps.into_iter().map(|each| step(work, each)).collect::<Worked<_>>()?,
        })
    };
    squiggol_compiler::deeper(|| all.into_iter().map(calculation).collect())
}

fn step(work: &mut Work, explain::Step { rule, bindings, asides, result }: explain::Step) -> Worked<Step> {
    let bindings =
        bindings.into_iter().map(|(name, value)| Ok((name, stage(work, value)?))).collect::<Worked<_>>()?;
    Ok(Step { rule, bindings, asides: calculations(work, asides)?, result: stage(work, result)? })
}

fn stage(work: &mut Work, explain::Written { term, text }: explain::Written) -> Worked<Stage> {
    Ok(Stage { term: work.term(term)?, text })
}

impl Display for Stage {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        out.write_str(&self.text)
    }
}

impl Display for Explanation {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        write!(out, "{}", self.title)?;
        for calculation in &self.calculations {
            writeln!(out)?;
            write_calculation(out, calculation, 0)?;
        }
        Ok(())
    }
}

/// Starts a line with the label, and keeps the text's later lines under its first.
fn write_lines(out: &mut Formatter, indent: usize, label: &str, text: &str) -> fmt::Result {
    let margin = format!("\n{:1$}", "", indent + label.chars().count());
    write!(out, "\n{:indent$}{label}{}", "", text.replace('\n', &margin))
}

fn write_calculation(out: &mut Formatter, calculation: &Calculation, indent: usize) -> fmt::Result {
    write_lines(out, indent, "  ", &calculation.start.text)?;
    for step in &calculation.steps {
        write_hint(out, step, indent)?;
        write_lines(out, indent, "  ", &step.result.text)?;
    }
    Ok(())
}

fn write_hint(out: &mut Formatter, step: &Step, indent: usize) -> fmt::Result {
    let bindings: Vec<_> = step.bindings.iter().map(|(name, value)| format!("{name} = {value}")).collect();
    let with = if bindings.is_empty() { "" } else { ", with" };
    let hint = format!("{}{with} {}", step.rule, bindings.join("; "));
    let is_short = hint.chars().count() <= LONGEST_HINT && !hint.contains('\n');
    match (is_short, step.asides.is_empty()) {
        (true, true) => return write_lines(out, indent, "= { ", &format!("{} }}", hint.trim_end())),
        (true, false) => write_lines(out, indent, "= { ", hint.trim_end())?,
        (false, _) => {
            write_lines(out, indent, "= { ", &format!("{}{with}", step.rule))?;
            for (name, value) in &step.bindings {
                write_lines(out, indent + 6, &format!("{name} = "), &value.text)?;
            }
        }
    }
    for aside in &step.asides {
        writeln!(out)?;
        write_calculation(out, aside, indent + 4)?;
    }
    write_lines(out, indent, "  }", "")
}
