//! Solves a problem as a host does: from text, and back through trees.

use super::{Found, MOST_SOLUTIONS};
use crate::Tally;
use crate::checks::required;
use squiggol::{Alternative, Engine, Match, Node, Tree};
use squiggol_generators::Choices;
use squiggol_generators::lambda::{Lambda, Nest, PAIR, Shape, Substitution, apply, pair};
use squiggol_generators::problems::{Problem, with_eta_redexes, with_shared_work};

pub fn solve(engine: &Engine, problem: &Problem, choices: &mut Choices, tally: &Tally) -> Found {
    let (mut pattern, mut term) = (problem.pattern.clone(), problem.term.clone());
    if choices.one_in(4) {
        (pattern, term) = (with_eta_redexes(choices, &pattern), with_eta_redexes(choices, &term));
    }
    if choices.one_in(3) {
        term = with_shared_work(choices, &term);
    }
    let (mut solutions, case) = (Vec::new(), format!("{pattern}  against  {term}"));
    tally.begin(&case);
    let mut take_all = || {
        let term = required(engine.term(&term.to_string()), &case)?;
        for found in required(engine.matches(&pattern.to_string(), &term), &case)?.take(MOST_SOLUTIONS) {
            solutions.push(substitution(&required(found, &case)?, &case)?);
        }
        Some(solutions.len() < MOST_SOLUTIONS)
    };
    Found { is_all: take_all() == Some(true), solutions, case }
}

fn substitution(found: &Match, case: &str) -> Option<Substitution> {
    let value = |(name, term): (&str, &squiggol::Term)| {
        Some((letter(name), read(&required(term.to_tree(), case)?, &[]).eta_normal()))
    };
    found.iter().map(value).collect()
}

fn letter(name: &str) -> char {
    if name == "(,)" {
        PAIR
    } else {
        name.parse().unwrap_or_else(|_| panic!("no problem has the name {name}"))
    }
}

/// `scope` has the names of the binders, outermost first.
fn read(tree: &Tree, scope: &[&str]) -> Lambda {
    let under = |names: &[&str], tree| read(tree, &[scope, names].concat());
    match tree.node() {
        Node::Variable(name) | Node::Name(name) => match scope.iter().rev().position(|each| each == name) {
            Some(index) => Lambda::Bound(index),
            None => Lambda::Constant(letter(name)),
        },
        Node::Tuple(items) if items.len() == 2 => pair(read(&items[0], scope), read(&items[1], scope)),
        Node::Apply(head, arguments) => {
            arguments.iter().map(|each| read(each, scope)).fold(read(head, scope), apply)
        }
        Node::Lambda(parameters, body) => {
            let body = under(&Vec::from_iter(parameters.iter().map(String::as_str)), body);
            parameters.iter().fold(body, |body, _| Lambda::Abstract(body.into()))
        }
        Node::Shared(name, value, body) => under(&[name], body).at(&[&read(value, scope)]),
        Node::Let(pattern, value, body) => {
            Lambda::Form(Shape::Let, vec![read(value, scope).shift(1), under(&binders(pattern), body)])
        }
        Node::LetRec(bindings, body) if bindings.len() == 1 => {
            let (pattern, value) = &bindings[0];
            Lambda::Form(Shape::Let, [value, body].map(|part| under(&binders(pattern), part)).into())
        }
        Node::Case(scrutinee, alternatives) => {
            let shape = if let [only] = &alternatives[..] {
                Shape::Unpack(nest(&only.pattern))
            } else {
                Shape::Maybe
            };
            let bodies =
                alternatives.iter().map(|Alternative { pattern, body, .. }| under(&binders(pattern), body));
            Lambda::Form(shape, [read(scrutinee, scope)].into_iter().chain(bodies).collect())
        }
        other => panic!("no problem has {other:?}"),
    }
}

fn binders(pattern: &Tree) -> Vec<&str> {
    match pattern.node() {
        Node::Variable(name) => vec![name],
        Node::Tuple(parts) | Node::Apply(_, parts) => parts.iter().flat_map(binders).collect(),
        _ => Vec::new(),
    }
}

fn nest(pattern: &Tree) -> Nest {
    if let Node::Tuple(parts) = pattern.node() {
        Nest::pair(nest(&parts[0]), nest(&parts[1]))
    } else {
        Nest::Leaf
    }
}
