//! Recognises the functions that are rule sets.

use crate::lower::core::{Core, CoreId, Cores, Variable};
use squiggol_vm::bytecode::{Clause, Plain, RuleSet};

pub(super) fn rule_set(cores: &Cores, mut subject: Variable, mut body: CoreId) -> Option<RuleSet> {
    // `casem` gives its subject another name.
    while let Core::Strict(alias, value, inner) | Core::Let(alias, value, inner) = cores[body]
        && matches!(cores[value], Core::Variable(variable) if variable == subject)
    {
        (subject, body) = (alias, inner);
    }
    let Core::FirstOf(alternatives) = &cores[body] else { return None };
    let &[matches, end] = &alternatives[..] else { return None };
    let (index, clauses) = match (&cores[matches], &cores[end]) {
        (Core::Select(_, index, clauses), Core::Fail) => (Some(index.clone()), &clauses[..]),
        (_, Core::Fail) => (None, &alternatives[..1]),
        _ => return None,
    };
    Some(RuleSet {
        index,
        clauses: clauses.iter().map(|&each| clause(cores, subject, each)).collect::<Option<_>>()?,
    })
}

fn clause(cores: &Cores, subject: Variable, core: CoreId) -> Option<Clause> {
    let Core::Match(site) = &cores[core] else { return None };
    let (pattern, _) = site.pattern.clone().filter(|_| site.operands == [subject])?;
    let variable = |core: CoreId| match cores[core] {
        Core::Variable(variable) => {
            site.variables.iter().position(|&each| each == variable).filter(|&n| site.required[n])
        }
        _ => None,
    };
    let plain = |result: CoreId| match cores[result] {
        Core::Value(value) => value.as_code().map(|code| Plain::Constant(code.term)),
        Core::Quote(template, ref holes) => {
            Some(Plain::Template(template, holes.iter().map(|&hole| variable(hole)).collect::<Option<_>>()?))
        }
        _ => variable(result).map(Plain::Variable),
    };
    Some(Clause {
        pattern,
        plain: if let Core::Commit(result) = cores[site.body] { plain(result) } else { None },
    })
}
