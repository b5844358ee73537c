//! Calculations, laid out as a textbook does.

use squiggol_compiler::explain::{self, Calculation, Step};
use std::fmt::{self, Display, Formatter};

/// A hint that is longer goes on several lines.
const LONGEST_HINT: usize = 90;

/// The steps of one `==>`, solution or law. It displays as a term, `= { the rule, and what it bound }`,
/// the next term, and so on. The text is for people, and may change in any release.
#[derive(Clone, Debug)]
pub struct Explanation(pub(crate) explain::Explanation);

impl Display for Explanation {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        write!(out, "{}", self.0.title)?;
        for calculation in &self.0.calculations {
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
    write_lines(out, indent, "  ", &calculation.start)?;
    for step in &calculation.steps {
        write_hint(out, step, indent)?;
        write_lines(out, indent, "  ", &step.result)?;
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
                write_lines(out, indent + 6, &format!("{name} = "), value)?;
            }
        }
    }
    for aside in &step.asides {
        writeln!(out)?;
        write_calculation(out, aside, indent + 4)?;
    }
    write_lines(out, indent, "  }", "")
}
