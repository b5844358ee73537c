//! What several targets ask of an engine.

use squiggol::{Engine, Error, ErrorKind, Limits, Node, Report, Result, Term, Tree};

const BEYOND_TREES: [&str; 2] = ["is a surrogate", "too large for a `Double`"];

pub fn limit(engine: &Engine, fuel: u64) {
    engine.set_limits(Limits::default().with_fuel(fuel).with_memory(64 << 20));
}

pub fn limited(engine: Engine, fuel: u64) -> Engine {
    limit(&engine, fuel);
    engine
}

pub fn is_limit(error: &Error) -> bool {
    matches!(error.kind(), ErrorKind::Limit(_))
}

/// For a call that only a limit may stop.
#[track_caller]
pub fn required<T>(result: Result<T>, case: &str) -> Option<T> {
    match result {
        Err(error) if !is_limit(&error) => panic!("{error}\n\nin this case:\n{case}"),
        result => result.ok(),
    }
}

/// For a call whose input may be refused. Rendering the error is part of what is tried.
pub fn allowed<T>(result: Result<T>, case: &str) -> Option<T> {
    result.map_err(|error| blames_the_input(error.report(), case)).ok()
}

pub fn warnings_blame_the_input(engine: &Engine, case: &str) {
    engine.take_warnings().iter().for_each(|warning| blames_the_input(warning, case));
}

fn blames_the_input(report: &Report, case: &str) {
    let is_ours = report.hint().is_some_and(|hint| hint.contains("fault in Squiggol"));
    assert!(!is_ours && !report.coloured().is_empty(), "{report}\n\nin this case:\n{case}");
}

/// The term's tree builds an equal term, but for the exceptions that `docs/embedding.md` lists.
pub fn tree_reads_back(engine: &Engine, term: &Term, case: &str) -> Option<Tree> {
    let tree = match term.to_tree() {
        Err(error) if BEYOND_TREES.iter().any(|cause| error.report().title().contains(cause)) => return None,
        tree => required(tree, case)?,
    };
    let again = required(engine.build(&tree), &format!("{case}\n{tree:?}"))?;
    let is_rounded = |node: &Node| matches!(node, Node::Double(x) if x.abs() >= 2f64.powi(53));
    let shares_in_a_recursion = || {
        has_node(&tree, &|node| matches!(node, Node::LetRec(..)))
            && term.to_text().ok() != term.to_plain_text().ok()
    };
    assert!(
        required(again.equals(term), case)? || has_node(&tree, &is_rounded) || shares_in_a_recursion(),
        "{case}\nis {term}\nand its tree builds {again}"
    );
    Some(tree)
}

pub fn has_node(tree: &Tree, test: &impl Fn(&Node) -> bool) -> bool {
    let parts: Vec<&Tree> = match tree.node() {
        Node::List(items) | Node::Tuple(items) => items.iter().collect(),
        Node::Apply(head, arguments) => arguments.iter().chain([head]).collect(),
        Node::Lambda(_, body) | Node::Typed(body, _) => vec![body],
        Node::Shared(_, value, body) => vec![value, body],
        Node::Let(first, second, third) | Node::If(first, second, third) => vec![first, second, third],
        Node::LetRec(bindings, body) => {
            bindings.iter().flat_map(|each| [&each.0, &each.1]).chain([body]).collect()
        }
        Node::Case(scrutinee, alternatives) => {
            alternatives.iter().flat_map(|each| [&each.pattern, &each.body]).chain([scrutinee]).collect()
        }
        _ => Vec::new(),
    };
    test(tree.node()) || parts.into_iter().any(|part| has_node(part, test))
}
