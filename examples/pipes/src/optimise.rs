//! The optimiser: from the IR to a tree, through `optimize`, and back.

use crate::Result;
use crate::ir::{Expr, Pattern};
use squiggol::{Alternative, Effect, Engine, Node, Tree};

/// The standard functions that the Prelude has under another name.
const SPELLINGS: [(&str, &str); 6] =
    [("range", "enumFromTo"), ("append", "++"), ("::", ":"), ("!=", "/="), ("/", "quot"), ("%", "rem")];

pub struct Optimiser(Engine);

impl Optimiser {
    pub fn new() -> Result<Self> {
        let engine = Engine::strict();
        engine.primitive("print", "Int -> Int", Effect::Impure)?;
        engine.primitive("hash", "Int -> Int", Effect::Pure)?;
        Ok(Self(engine))
    }

    /// The new program, and its text as Haskell.
    pub fn optimise(&self, program: &Expr) -> Result<(Expr, String)> {
        let term = self.0.build(&tree_of(program))?;
        let term = self.0.rewrite("optimize", &term)?.unwrap_or(term);
        Ok((expr_of(&term.to_tree()?)?, term.to_text()?))
    }
}

fn tree_of(expr: &Expr) -> Tree {
    let all = |exprs: &[Expr]| exprs.iter().map(tree_of).collect();
    Tree::from(match expr {
        // Laws such as associativity hold only at known types.
        Expr::Number(n) => return Tree::integer(*n).typed("Int"),
        Expr::Truth(truth) => return pattern_tree(&Pattern::Truth(*truth)),
        Expr::Variable(name) => Node::Variable(own(name)),
        Expr::Standard(name) => {
            Node::Name(SPELLINGS.iter().find(|each| each.0 == name).map_or(&name[..], |each| each.1).into())
        }
        Expr::Nil => Node::List(Vec::new()),
        Expr::Tuple(parts) => Node::Tuple(all(parts)),
        Expr::Call(function, arguments) => Node::Apply(tree_of(function), all(arguments)),
        Expr::Lambda(parameters, body) => {
            Node::Lambda(parameters.iter().map(|name| own(name)).collect(), tree_of(body))
        }
        Expr::Functions(functions, body) => Node::LetRec(
            functions.iter().map(|(name, function)| (Tree::variable(own(name)), tree_of(function))).collect(),
            tree_of(body),
        ),
        Expr::Match(value, arms) => match &arms[..] {
            [(pattern @ Pattern::Any(_), body)] => {
                Node::Let(pattern_tree(pattern), tree_of(value), tree_of(body))
            }
            [(Pattern::Truth(true), yes), (_, no)] => Node::If(tree_of(value), tree_of(yes), tree_of(no)),
            _ => {
                let alternative = |(pattern, body): &(_, _)| Alternative {
                    pattern: pattern_tree(pattern),
                    body: tree_of(body),
                    fallback: None,
                };
                Node::Case(tree_of(value), arms.iter().map(alternative).collect())
            }
        },
    })
}

/// A binder would capture a standard function that is spelled as it is.
fn own(name: &str) -> String {
    if SPELLINGS.iter().any(|each| each.1 == name) { format!("{name}'") } else { name.into() }
}

fn pattern_tree(pattern: &Pattern) -> Tree {
    let variables: Vec<_> = pattern.names().iter().map(|name| Tree::variable(own(name))).collect();
    match pattern {
        Pattern::Any(_) => variables[0].clone(),
        Pattern::Truth(truth) => Tree::name(if *truth { "True" } else { "False" }),
        Pattern::Nil => Node::List(variables).into(),
        Pattern::Cons(..) => Tree::call(":", variables),
        Pattern::Tuple(_) => Node::Tuple(variables).into(),
    }
}

/// It fails on what the language does not have.
fn expr_of(tree: &Tree) -> Result<Expr> {
    let all = |trees: &[Tree]| trees.iter().map(expr_of).collect::<Result<Vec<_>>>();
    Ok(match tree.node() {
        Node::Integer(n) => Expr::Number(*n),
        Node::Typed(inner, _) => expr_of(inner)?,
        Node::Variable(name) => Expr::Variable(name.clone()),
        Node::Name(name) if name == "True" || name == "False" => Expr::Truth(name == "True"),
        Node::Name(name) => {
            let name = SPELLINGS.iter().find(|each| each.1 == name).map_or(&name[..], |each| each.0);
            crate::backend::is_standard(name)
                .then(|| Expr::Standard(name.into()))
                .ok_or(format!("there is no `{name}`"))?
        }
        Node::List(items) => Expr::list(all(items)?),
        Node::Tuple(parts) => Expr::Tuple(all(parts)?),
        Node::Apply(function, arguments) => match (function.node(), &all(arguments)?[..]) {
            (Node::Name(name), [left, right]) if name == "&&" => {
                Expr::choose(left.clone(), right.clone(), Expr::Truth(false))
            }
            (Node::Name(name), [left, right]) if name == "||" => {
                Expr::choose(left.clone(), Expr::Truth(true), right.clone())
            }
            (_, arguments) => Expr::Call(expr_of(function)?.into(), arguments.into()),
        },
        Node::Lambda(parameters, body) => Expr::Lambda(parameters.clone(), expr_of(body)?.into()),
        Node::Let(pattern, value, body) => Expr::bind(pattern_of(pattern)?, expr_of(value)?, expr_of(body)?),
        Node::Shared(name, value, body) => {
            Expr::bind(Pattern::Any(name.clone()), expr_of(value)?, expr_of(body)?)
        }
        Node::LetRec(bindings, body) => {
            let functions = bindings.iter().map(|(name, function)| Ok((name_of(name)?, expr_of(function)?)));
            Expr::Functions(functions.collect::<Result<_>>()?, expr_of(body)?.into())
        }
        Node::If(condition, yes, no) => Expr::choose(expr_of(condition)?, expr_of(yes)?, expr_of(no)?),
        Node::Case(value, alternatives) if alternatives.iter().all(|each| each.fallback.is_none()) => {
            let arms = alternatives.iter().map(|each| Ok((pattern_of(&each.pattern)?, expr_of(&each.body)?)));
            Expr::Match(expr_of(value)?.into(), arms.collect::<Result<_>>()?)
        }
        other => return Err(format!("there is no form for {other:?}").into()),
    })
}

fn pattern_of(tree: &Tree) -> Result<Pattern> {
    Ok(match tree.node() {
        Node::Name(name) if name == "True" || name == "False" => Pattern::Truth(name == "True"),
        Node::List(items) if items.is_empty() => Pattern::Nil,
        Node::Tuple(parts) => Pattern::Tuple(parts.iter().map(name_of).collect::<Result<_>>()?),
        Node::Apply(head, fields) if *head == Tree::name(":") => {
            Pattern::Cons(name_of(&fields[0])?, name_of(&fields[1])?)
        }
        _ => Pattern::Any(name_of(tree)?),
    })
}

fn name_of(tree: &Tree) -> Result<String> {
    if let Node::Variable(name) = tree.node() {
        Ok(name.clone())
    } else {
        Err(format!("{tree:?} is no variable").into())
    }
}
