//! Prints a tree that was read back from a term, as a person would write it.

mod comprehension;
mod declarations;
mod expression;
mod names;
mod pattern;
mod plain;
mod shown;

use crate::environment::Environment;
use crate::names::DEFAULT_FIXITY;
use crate::syntax::ast::{Associativity, Fixity};
use crate::syntax::is_operator;
use crate::tree::{Clause, ExprId, ExprKind, LocalId, Tree};
use crate::walk::{Node, clause_children};
use hashbrown::HashMap;
pub use names::Names;
use pretty::{Arena, DocAllocator, DocBuilder};
use squiggol_vm::symbol::Symbols;
use squiggol_vm::term::ConstantId;

pub use pattern::literal_text;
pub use plain::Plain;
pub use shown::{Shown, cut_short};

const WIDTH: usize = 100;
/// A larger tree goes on one line: its indentation could otherwise take quadratic space.
const MOST_NODES_LAID_OUT: usize = 20_000;

/// Precedences, past those of the operators.
const APPLICATION: u8 = 10;
const ATOM: u8 = 11;

type Doc<'a> = DocBuilder<'a, Arena<'a>>;

/// What is printed, and how its names are written.
pub struct Text<'a> {
    pub env: &'a Environment,
    pub tree: &'a Tree,
    pub symbols: &'a Symbols,
    /// The name of a global, with a qualifier if it needs one.
    pub spell: &'a dyn Fn(ConstantId) -> String,
    /// The types to write after some nodes.
    pub annotations: &'a HashMap<ExprId, String>,
    /// The name of a guard that always holds, if one is in scope.
    pub otherwise: Option<&'a str>,
    pub is_one_line: bool,
    /// Code shows as the `concatMap` that patterns see; programs are for people.
    pub has_comprehensions: bool,
}

struct Printer<'a> {
    text: &'a Text<'a>,
    tree: &'a Tree,
    docs: &'a Arena<'a>,
    names: Names,
    spellings: HashMap<ConstantId, String>,
    is_one_line: bool,
}

impl Text<'_> {
    /// `free` are the variables that nothing in the expression binds.
    pub fn expression(&self, expr: ExprId, free: &[LocalId]) -> String {
        let docs = Arena::new();
        let mut printer = Printer::new(self, &docs, &[Node::Expr(expr)]);
        free.iter().for_each(|&local| printer.names.bind(local, self.symbols.text(self.tree[local].name)));
        let doc = printer.expr(expr, 0);
        printer.render(doc)
    }

    pub fn definition(&self, name: &str, clauses: &[Clause]) -> String {
        let (docs, mut roots) = (Arena::new(), Vec::new());
        clauses.iter().for_each(|clause| clause_children(clause, &mut roots));
        let mut printer = Printer::new(self, &docs, &roots);
        printer.names.reserve(name.into());
        let equations = clauses.iter().map(|clause| printer.equation(name, clause)).collect();
        printer.render(printer.one_below_another(equations))
    }
}

/// Whether a name, which may be qualified, is written with symbols.
pub fn is_symbolic(name: &str) -> bool {
    name.chars().next_back().is_some_and(|last| is_operator(last.encode_utf8(&mut [0; 4])))
        && !name.starts_with(['(', '['])
}

/// The name as it stands before its arguments.
pub fn prefix(name: &str) -> String {
    if is_symbolic(name) { format!("({name})") } else { name.into() }
}

/// The name as it stands between its operands.
pub fn infix(name: &str) -> String {
    if is_symbolic(name) { name.into() } else { format!("`{name}`") }
}

/// The fixity of a global that is written between its operands.
fn infix_fixity(env: &Environment, symbols: &Symbols, global: ConstantId) -> Option<Fixity> {
    let name = symbols.text(env[global].name);
    let is_infix = is_symbolic(name)
        || env[global].fixity.is_some()
        || env.constructor(global).is_some_and(|each| each.is_infix);
    is_infix.then(|| env[global].fixity.unwrap_or(DEFAULT_FIXITY))
}

/// The precedences that the two operands must have.
fn operand_precedences(Fixity { associativity, precedence }: Fixity) -> [u8; 2] {
    [Associativity::Left, Associativity::Right].map(|side| precedence + (associativity != side) as u8)
}

impl<'a> Printer<'a> {
    fn new(text: &'a Text<'a>, docs: &'a Arena<'a>, roots: &[Node]) -> Self {
        let (mut names, mut spellings, mut nodes) = (Names::default(), HashMap::new(), 0);
        for (_, kind) in roots.iter().flat_map(|&root| text.tree.expressions(root)) {
            nodes += 1;
            if let ExprKind::Global(global) = *kind {
                spellings.entry(global).or_insert_with(|| (text.spell)(global));
            }
        }
        spellings
            .values()
            .map(String::as_str)
            .chain(text.otherwise)
            .for_each(|name| names.reserve(name.into()));
        Self {
            text,
            tree: text.tree,
            docs,
            names,
            spellings,
            is_one_line: text.is_one_line || nodes > MOST_NODES_LAID_OUT,
        }
    }

    fn render(&self, doc: Doc<'a>) -> String {
        let (doc, width) = if self.is_one_line { (doc.group(), usize::MAX / 4) } else { (doc, WIDTH) };
        doc.1.pretty(width).to_string()
    }

    /// Layout counts characters, however wide they are on a screen.
    fn word(&self, text: impl Into<String>) -> Doc<'a> {
        let text = text.into();
        if text.is_ascii() {
            return self.docs.text(text);
        }
        let (length, text) = (text.chars().count(), self.docs.alloc(pretty::Doc::OwnedText(text.into())));
        DocBuilder(self.docs, pretty::Doc::RenderLen(length, text).into())
    }

    fn spelling(&self, global: ConstantId) -> String {
        self.spellings.get(&global).cloned().unwrap_or_else(|| (self.text.spell)(global))
    }

    fn parenthesised(&self, doc: Doc<'a>, is_needed: bool) -> Doc<'a> {
        if is_needed { self.bracketed("(", vec![doc], ")") } else { doc }
    }

    fn bracketed(&self, open: &'static str, items: Vec<Doc<'a>>, close: &'static str) -> Doc<'a> {
        let separator =
            self.docs.text(",").append(if items.len() > 4 { self.docs.softline() } else { self.docs.line() });
        self.docs.text(open).append(self.docs.intersperse(items, separator).nest(1)).append(close).group()
    }

    fn one_below_another(&self, items: Vec<Doc<'a>>) -> Doc<'a> {
        self.docs
            .intersperse(items, if self.is_one_line { self.docs.text("; ") } else { self.docs.hardline() })
    }

    /// The items of a `let`, `where` or `case`.
    fn layout_block(&self, items: Vec<Doc<'a>>) -> Doc<'a> {
        let (is_empty, items) = (items.is_empty(), self.one_below_another(items));
        if self.is_one_line || is_empty {
            self.docs.text("{ ").append(items).append(" }")
        } else {
            items.align()
        }
    }

    fn scoped<T>(&mut self, inside: impl FnOnce(&mut Self) -> T) -> T {
        let mark = self.names.mark();
        let result = crate::deeper(|| inside(self));
        self.names.leave(mark);
        result
    }

    /// A binder with no name and no use stays `_`.
    fn bind(&mut self, local: LocalId) {
        if self.text.symbols.text(self.tree[local].name) != "_" || self.tree[local].uses > 0 {
            self.give_name(local);
        }
    }

    /// A host may give its binders any names.
    fn give_name(&mut self, local: LocalId) {
        let name = self.text.symbols.text(self.tree[local].name);
        self.names.bind(local, if crate::syntax::is_variable(name) { name } else { "x" });
    }
}
