//! Runs bytecode, and counts what it does.

use crate::backend::{Function, Instruction};
use crate::ir::Pattern;
use std::rc::Rc;

const WRONG_TYPE: &str = "a value has the wrong type";

#[derive(Debug, Default)]
pub struct Run {
    /// What `print` was given, in order.
    pub output: Vec<i64>,
    pub failure: Option<&'static str>,
    /// List cells and tuples.
    pub allocations: usize,
    /// Calls of `hash`.
    pub hashes: usize,
}

#[derive(Clone)]
enum Value<'a> {
    Number(i64),
    Truth(bool),
    List(List<'a>),
    Tuple(Rc<[Value<'a>]>),
    /// Its arity counts the arguments that it still lacks, and the others are in its environment.
    Closure(Function, List<'a>),
    /// In an environment, the function at this position of a group.
    Member(&'a [Function], usize),
}

/// A list of the program's, or an environment.
#[derive(Clone, Default)]
struct List<'a>(Option<Rc<(Value<'a>, List<'a>)>>);

impl<'a> List<'a> {
    fn with(self, value: Value<'a>) -> Self {
        Self(Some(Rc::new((value, self))))
    }

    fn skip(&self, count: usize) -> &Self {
        (0..count).fold(self, |list, _| list.0.as_ref().map_or(list, |cell| &cell.1))
    }

    fn with_group(self, group: &'a [Function], from: usize) -> Self {
        (from..group.len()).fold(self, |list, position| list.with(Value::Member(group, position)))
    }
}

/// A list may be longer than the stack is deep.
impl Drop for List<'_> {
    fn drop(&mut self) {
        while let Some((_, mut rest)) = self.0.take().and_then(Rc::into_inner) {
            self.0 = rest.0.take();
        }
    }
}

pub fn run(code: &[Instruction]) -> Run {
    let mut run = Run::default();
    run.failure = run.execute(code).err();
    run
}

impl Run {
    fn execute(&mut self, code: &[Instruction]) -> Result<(), &'static str> {
        let (mut stack, mut callers, mut environment, mut next) =
            (Vec::new(), Vec::new(), List::default(), 0);
        loop {
            next += 1;
            match &code[next - 1] {
                Instruction::Number(n) => stack.push(Value::Number(*n)),
                Instruction::Truth(truth) => stack.push(Value::Truth(*truth)),
                Instruction::Nil => stack.push(Value::List(List::default())),
                Instruction::Tuple(size) => {
                    self.allocations += 1;
                    let parts = stack.split_off(stack.len() - size);
                    stack.push(Value::Tuple(parts.into()));
                }
                Instruction::Variable(index) => {
                    let place = environment.skip(*index);
                    stack.push(match place.0.as_ref().ok_or(WRONG_TYPE)?.0 {
                        Value::Member(group, position) => {
                            Value::Closure(group[position], place.clone().with_group(group, position + 1))
                        }
                        ref value => value.clone(),
                    });
                }
                Instruction::Primitive(name) => self.primitive(name, &mut stack)?,
                Instruction::Closure(function) => stack.push(Value::Closure(*function, environment.clone())),
                Instruction::Functions(group) => environment = environment.with_group(group, 0),
                Instruction::Apply => {
                    let (Some(argument), Some(Value::Closure(function, own))) = (stack.pop(), stack.pop())
                    else {
                        return Err(WRONG_TYPE);
                    };
                    if function.arity > 1 {
                        stack.push(Value::Closure(
                            Function { arity: function.arity - 1, ..function },
                            own.with(argument),
                        ));
                    } else {
                        callers.push((next, environment));
                        (next, environment) = (function.entry, own.with(argument));
                    }
                }
                Instruction::Return => match callers.pop() {
                    Some(caller) => (next, environment) = caller,
                    None => return Ok(()),
                },
                Instruction::Test(pattern, otherwise) => {
                    match stack.last().and_then(|value| parts(pattern, value)) {
                        Some(parts) => {
                            stack.pop();
                            environment = parts.into_iter().fold(environment, List::with);
                        }
                        None => next = *otherwise,
                    }
                }
                Instruction::NoArm => return Err(WRONG_TYPE),
                Instruction::Unbind(count) => environment = environment.skip(*count).clone(),
                Instruction::Jump(target) => next = *target,
            }
        }
    }

    fn primitive(&mut self, name: &str, stack: &mut Vec<Value>) -> Result<(), &'static str> {
        let result = match (name, stack.pop().ok_or(WRONG_TYPE)?) {
            ("print", Value::Number(n)) => {
                self.output.push(n);
                Value::Number(n)
            }
            ("hash", Value::Number(n)) => {
                self.hashes += 1;
                Value::Number(n.wrapping_mul(2_654_435_761) >> 7 & 63)
            }
            ("::", Value::List(rest)) => {
                self.allocations += 1;
                Value::List(rest.with(stack.pop().ok_or(WRONG_TYPE)?))
            }
            (_, Value::Number(right)) => {
                let Some(Value::Number(left)) = stack.pop() else { return Err(WRONG_TYPE) };
                arithmetic(name, left, right)?
            }
            _ => return Err(WRONG_TYPE),
        };
        stack.push(result);
        Ok(())
    }
}

fn arithmetic<'a>(name: &str, left: i64, right: i64) -> Result<Value<'a>, &'static str> {
    Ok(match name {
        "+" => Value::Number(left.wrapping_add(right)),
        "-" => Value::Number(left.wrapping_sub(right)),
        "*" => Value::Number(left.wrapping_mul(right)),
        "/" => Value::Number(left.checked_div(right).ok_or("division by zero")?),
        "%" => Value::Number(left.checked_rem(right).ok_or("division by zero")?),
        "==" => Value::Truth(left == right),
        "!=" => Value::Truth(left != right),
        "<" => Value::Truth(left < right),
        "<=" => Value::Truth(left <= right),
        ">" => Value::Truth(left > right),
        ">=" => Value::Truth(left >= right),
        _ => return Err(WRONG_TYPE),
    })
}

/// What the pattern binds, if the value fits it.
fn parts<'a>(pattern: &Pattern, value: &Value<'a>) -> Option<Vec<Value<'a>>> {
    match (pattern, value) {
        (Pattern::Any(_), _) => Some(vec![value.clone()]),
        (Pattern::Truth(wanted), Value::Truth(truth)) if wanted == truth => Some(Vec::new()),
        (Pattern::Nil, Value::List(List(None))) => Some(Vec::new()),
        (Pattern::Cons(..), Value::List(List(Some(cell)))) => {
            Some(vec![cell.0.clone(), Value::List(cell.1.clone())])
        }
        (Pattern::Tuple(_), Value::Tuple(parts)) => Some(parts.to_vec()),
        _ => None,
    }
}
