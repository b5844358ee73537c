//! From the IR to bytecode for a stack machine.

use crate::Result;
use crate::ir::{Expr, Pattern};
use crate::parser::parse;

const LIBRARY: &str = include_str!("library.pipe");
const UNARY: [&str; 2] = ["print", "hash"];
const BINARY: [&str; 12] = ["+", "-", "*", "/", "%", "==", "!=", "<", "<=", ">", ">=", "::"];

#[derive(Debug)]
pub enum Instruction {
    Number(i64),
    Truth(bool),
    Nil,
    Tuple(usize),
    /// By how many binders stand between it and its own.
    Variable(usize),
    Primitive(&'static str),
    Closure(Function),
    /// Binds functions that are in one another's scope.
    Functions(Vec<Function>),
    /// Gives a function one more argument, and enters it if that is its last.
    Apply,
    Return,
    /// Takes a value that fits, and binds its parts; or leaves it, and jumps.
    Test(Pattern, usize),
    NoArm,
    Unbind(usize),
    Jump(usize),
}

#[derive(Clone, Copy, Debug)]
pub struct Function {
    pub entry: usize,
    pub arity: usize,
}

#[derive(Default)]
struct Generator {
    code: Vec<Instruction>,
    scope: Vec<String>,
}

pub fn is_standard(name: &str) -> bool {
    UNARY.contains(&name) || BINARY.contains(&name) || LIBRARY.contains(&format!("fn {name}("))
}

pub fn compile(program: &Expr) -> Result<Vec<Instruction>> {
    let (mut generator, mut library) = (Generator::default(), parse(&format!("{LIBRARY} 0"))?);
    while let Expr::Functions(functions, rest) = library {
        generator.functions(&functions)?;
        library = *rest;
    }
    // The program's own names do not hide the library's from `Expr::Standard`.
    generator.scope.iter_mut().for_each(|name| name.insert(0, '.'));
    generator.expr(program)?;
    generator.code.push(Instruction::Return);
    Ok(generator.code)
}

impl Generator {
    fn variable(&self, name: &str) -> Result<Instruction> {
        let index = self.scope.iter().rev().position(|each| each == name);
        Ok(Instruction::Variable(
            index.ok_or_else(|| format!("there is no `{}`", name.trim_start_matches('.')))?,
        ))
    }

    /// Leaves room for a jump whose target is not known yet.
    fn gap(&mut self) -> usize {
        self.code.push(Instruction::NoArm);
        self.code.len() - 1
    }

    fn function(
        &mut self,
        parameters: &[String],
        body: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<Function> {
        if parameters.is_empty() {
            return Err("a function needs a parameter".into());
        }
        let over = self.gap();
        self.scope.extend_from_slice(parameters);
        body(self)?;
        self.scope.truncate(self.scope.len() - parameters.len());
        self.code.push(Instruction::Return);
        self.code[over] = Instruction::Jump(self.code.len());
        Ok(Function { entry: over + 1, arity: parameters.len() })
    }

    fn functions(&mut self, functions: &[(String, Expr)]) -> Result<()> {
        self.scope.extend(functions.iter().map(|each| each.0.clone()));
        let compiled = functions.iter().map(|(name, function)| match function {
            Expr::Lambda(parameters, body) => self.function(parameters, |this| this.expr(body)),
            _ => Err(format!("`{name}` is no function").into()),
        });
        let compiled = compiled.collect::<Result<_>>()?;
        self.code.push(Instruction::Functions(compiled));
        Ok(())
    }

    fn unbind(&mut self, count: usize) -> Instruction {
        self.scope.truncate(self.scope.len() - count);
        Instruction::Unbind(count)
    }

    fn expr(&mut self, expr: &Expr) -> Result<()> {
        let last = match expr {
            Expr::Number(n) => Instruction::Number(*n),
            Expr::Truth(truth) => Instruction::Truth(*truth),
            Expr::Nil => Instruction::Nil,
            Expr::Variable(name) => self.variable(name)?,
            Expr::Standard(name) => match UNARY.iter().chain(&BINARY).find(|&each| each == name) {
                Some(name) => {
                    let arity = if UNARY.contains(name) { 1 } else { 2 };
                    Instruction::Closure(self.function(&vec![String::new(); arity], |this| {
                        this.code.extend(
                            (0..arity).rev().map(Instruction::Variable).chain([Instruction::Primitive(name)]),
                        );
                        Ok(())
                    })?)
                }
                None => self.variable(&format!(".{name}"))?,
            },
            Expr::Tuple(parts) => {
                parts.iter().try_for_each(|part| self.expr(part)).map(|()| Instruction::Tuple(parts.len()))?
            }
            Expr::Call(function, arguments) => {
                self.expr(function)?;
                return arguments
                    .iter()
                    .try_for_each(|each| self.expr(each).map(|()| self.code.push(Instruction::Apply)));
            }
            Expr::Lambda(parameters, body) => {
                Instruction::Closure(self.function(parameters, |this| this.expr(body))?)
            }
            Expr::Functions(functions, body) => {
                self.functions(functions)?;
                self.expr(body)?;
                self.unbind(functions.len())
            }
            Expr::Match(value, arms) => return self.expr(value).and_then(|()| self.arms(arms)),
        };
        self.code.push(last);
        Ok(())
    }

    fn arms(&mut self, arms: &[(Pattern, Expr)]) -> Result<()> {
        let mut exits = Vec::new();
        for (pattern, body) in arms {
            let test = self.gap();
            self.scope.extend(pattern.names());
            self.expr(body)?;
            let unbind = self.unbind(pattern.names().len());
            self.code.push(unbind);
            exits.push(self.gap());
            self.code[test] = Instruction::Test(pattern.clone(), self.code.len());
        }
        self.code.push(Instruction::NoArm);
        exits.into_iter().for_each(|exit| self.code[exit] = Instruction::Jump(self.code.len()));
        Ok(())
    }
}
