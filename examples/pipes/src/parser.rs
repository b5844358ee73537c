//! From text to the IR.

use crate::Result;
use crate::ir::{Expr, Pattern};

/// From the loosest to the tightest. All but `::` group to the left.
const OPERATORS: [&[&str]; 7] =
    [&["|>"], &["||"], &["&&"], &["==", "!=", "<=", ">=", "<", ">"], &["::"], &["+", "-"], &["*", "/", "%"]];
const DEEPEST: usize = 100;

struct Parser<'a> {
    /// Each with its line, the last first.
    tokens: Vec<(&'a str, usize)>,
    scope: Vec<String>,
    depth: usize,
}

pub fn parse(text: &str) -> Result<Expr> {
    let mut parser = Parser { tokens: tokens(text), scope: Vec::new(), depth: 0 };
    let program = parser.block()?;
    parser.expect("").map(|()| program)
}

fn is_word(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

fn tokens(text: &str) -> Vec<(&str, usize)> {
    let mut tokens = Vec::new();
    for (line, number) in text.lines().zip(1..) {
        let mut rest = line.split('#').next().unwrap_or_default().trim();
        while let Some(first) = rest.chars().next() {
            let symbol = OPERATORS.concat().into_iter().chain(["=>"]).find(|each| rest.starts_with(each));
            let word = rest.find(|each| !is_word(each)).unwrap_or(rest.len());
            let (token, after) = rest.split_at(symbol.map_or(word.max(first.len_utf8()), str::len));
            tokens.push((token, number));
            rest = after.trim_start();
        }
    }
    tokens.push(("", text.lines().count()));
    tokens.reverse();
    tokens
}

impl<'a> Parser<'a> {
    fn peek(&self) -> &'a str {
        self.tokens.last().map_or("", |token| token.0)
    }

    fn eat(&mut self, token: &str) -> bool {
        self.tokens.pop_if(|next| next.0 == token).is_some()
    }

    fn fail<T>(&self, wanted: &str) -> Result<T> {
        let (found, line) = self.tokens.last().copied().unwrap_or_default();
        Err(format!("line {line}: expected {wanted}, and found `{found}`").into())
    }

    fn expect(&mut self, token: &str) -> Result<()> {
        if self.eat(token) {
            Ok(())
        } else {
            self.fail(&if token.is_empty() { "the end".into() } else { format!("`{token}`") })
        }
    }

    fn name(&mut self) -> Result<String> {
        let name = self.peek();
        if name.starts_with(char::is_lowercase) && self.eat(name) {
            Ok(name.into())
        } else {
            self.fail("a name")
        }
    }

    /// Items with commas between them, up to the closing token.
    fn until<T>(&mut self, end: &str, item: fn(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut items = Vec::new();
        while !self.eat(end) {
            if !items.is_empty() {
                self.expect(",")?;
            }
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn under(&mut self, names: &[String], part: fn(&mut Self) -> Result<Expr>) -> Result<Expr> {
        if self.depth == DEEPEST {
            return self.fail("less nesting");
        }
        self.scope.extend_from_slice(names);
        self.depth += 1;
        let expr = part(self);
        self.depth -= 1;
        self.scope.truncate(self.scope.len() - names.len());
        expr
    }

    fn block(&mut self) -> Result<Expr> {
        if self.eat("fn") {
            let name = [self.name()?];
            self.expect("(")?;
            let parameters = self.until(")", Self::name)?;
            self.expect("=")?;
            let body = self.under(&[&name[..], &parameters].concat(), Self::expr)?;
            self.expect(";")?;
            let rest = self.under(&name, Self::block)?;
            return Ok(Expr::Functions(
                vec![(name[0].clone(), Expr::Lambda(parameters, body.into()))],
                rest.into(),
            ));
        }
        let name = if self.eat("let") {
            Some(self.name().and_then(|name| self.expect("=").map(|()| name))?)
        } else {
            None
        };
        let value = self.expr()?;
        if name.is_none() && self.peek() != ";" {
            return Ok(value);
        }
        self.expect(";")?;
        let pattern = Pattern::Any(name.unwrap_or("_".into()));
        let rest = self.under(&pattern.names(), Self::block)?;
        Ok(Expr::bind(pattern, value, rest))
    }

    fn expr(&mut self) -> Result<Expr> {
        self.under(&[], |parser| parser.operation(0))
    }

    fn operation(&mut self, level: usize) -> Result<Expr> {
        let Some(operators) = OPERATORS.get(level) else { return self.call() };
        let mut left = self.operation(level + 1)?;
        while let Some(&operator) = operators.iter().find(|each| self.eat(each)) {
            left = match (operator, self.operation(level + usize::from(operator != "::"))?) {
                ("|>", Expr::Call(function, arguments)) => {
                    Expr::Call(function, [arguments, vec![left]].concat())
                }
                ("|>", function) => Expr::Call(function.into(), vec![left]),
                ("&&", right) => Expr::choose(left, right, Expr::Truth(false)),
                ("||", right) => Expr::choose(left, Expr::Truth(true), right),
                (_, right) => Expr::standard(operator, vec![left, right]),
            };
        }
        Ok(left)
    }

    fn call(&mut self) -> Result<Expr> {
        let mut expr = self.atom()?;
        while self.eat("(") {
            expr = Expr::Call(expr.into(), self.until(")", Self::expr)?);
        }
        Ok(expr)
    }

    fn atom(&mut self) -> Result<Expr> {
        let token = self.peek();
        if let Ok(number) = token.parse()
            && self.eat(token)
        {
            return Ok(Expr::Number(number));
        }
        Ok(match token {
            "true" | "false" if self.eat(token) => Expr::Truth(token == "true"),
            "(" if self.eat(token) => {
                self.under(&[], Self::block).and_then(|inner| self.expect(")").map(|()| inner))?
            }
            "[" if self.eat(token) => Expr::list(self.until("]", Self::expr)?),
            "|" if self.eat(token) => {
                let parameters = self.until("|", Self::name)?;
                let body = self.under(&parameters, Self::expr)?;
                Expr::Lambda(parameters, body.into())
            }
            "if" if self.eat(token) => {
                let condition = self.expr()?;
                let yes = self.expect("then").and_then(|()| self.expr())?;
                Expr::choose(condition, yes, self.expect("else").and_then(|()| self.expr())?)
            }
            "match" if self.eat(token) => {
                let list = self.expr()?;
                ["{", "[", "]", "=>"].into_iter().try_for_each(|each| self.expect(each))?;
                let empty = self.expr()?;
                let head = self.expect(",").and_then(|()| self.name())?;
                let cons = Pattern::Cons(head, self.expect("::").and_then(|()| self.name())?);
                let other = self.expect("=>").and_then(|()| self.under(&cons.names(), Self::expr))?;
                self.expect("}")?;
                Expr::Match(list.into(), vec![(Pattern::Nil, empty), (cons, other)])
            }
            _ if self.scope.iter().any(|name| name == token) => Expr::Variable(self.name()?),
            _ => Expr::Standard(self.name()?),
        })
    }
}
