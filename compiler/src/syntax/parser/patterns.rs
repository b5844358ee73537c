//! Patterns.

use super::Parser;
use super::errors::unsupported;
use crate::deeper;
use crate::diagnostic::{Diagnostic, Result};
use crate::syntax::Dialect;
use crate::syntax::ast::{Literal, Name, Pattern, PatternKind};
use crate::syntax::token::{Bracket, Kind};

impl Parser<'_> {
    pub(super) fn pattern(&mut self) -> Result<Pattern> {
        let first = self.applied_pattern()?;
        let mut rest = Vec::new();
        while self.at_constructor_operator() {
            rest.push((self.infix_name()?, self.applied_pattern()?));
        }
        if rest.is_empty() {
            return Ok(first);
        }
        let span = self.since(first.span);
        Ok(Pattern { kind: PatternKind::Chain(Box::new(first), rest), span })
    }

    /// The arguments of a function, a lambda or a constructor. There may be none.
    pub(super) fn atomic_patterns(&mut self) -> Result<Vec<Pattern>> {
        let mut patterns = Vec::new();
        while self.at_atomic_pattern() {
            patterns.push(self.atomic_pattern()?);
        }
        Ok(patterns)
    }

    pub(super) fn at_atomic_pattern(&self) -> bool {
        self.peek().starts_atom() || self.at(Kind::Tilde) || self.at_prefix("!")
    }

    fn applied_pattern(&mut self) -> Result<Pattern> {
        let start = self.current().span;
        let kind = if self.eat_name("-") {
            PatternKind::Literal(self.negated_number()?)
        } else if let Some(constructor) = self.pattern_constructor() {
            self.constructor_pattern(constructor, Self::atomic_patterns)?
        } else {
            return self.atomic_pattern();
        };
        Ok(Pattern { kind, span: self.since(start) })
    }

    fn negated_number(&mut self) -> Result<Literal> {
        let literal = match self.peek() {
            Kind::Literal(index) => self.literals.get(index as usize),
            _ => None,
        };
        let negated = match literal {
            Some(Literal::Integer(number)) => Literal::Integer(-number),
            Some(Literal::Fraction(number)) => Literal::Fraction(-number),
            _ => return Err(self.unexpected("a number", "in a pattern, `-` stands only before a number")),
        };
        self.advance();
        Ok(negated)
    }

    fn pattern_constructor(&mut self) -> Option<Name> {
        if self.at_constructor() { Some(self.prefix_name()) } else { self.built_in_constructor() }
    }

    fn constructor_pattern(
        &mut self,
        constructor: Name,
        by_position: fn(&mut Self) -> Result<Vec<Pattern>>,
    ) -> Result<PatternKind> {
        Ok(match self.at_record() {
            true => {
                PatternKind::Record(constructor, deeper(|| self.field_bindings(Self::bracketed_pattern))?)
            }
            false => PatternKind::Constructor(constructor, by_position(self)?),
        })
    }

    fn atomic_pattern(&mut self) -> Result<Pattern> {
        let start = self.current().span;
        let kind = deeper(|| self.atomic_pattern_kind())?;
        Ok(Pattern { kind, span: self.since(start) })
    }

    fn atomic_pattern_kind(&mut self) -> Result<PatternKind> {
        if let Some(constructor) = self.pattern_constructor() {
            return self.constructor_pattern(constructor, |_| Ok(Vec::new()));
        }
        Ok(match self.peek() {
            _ if self.at_variable() => {
                let name = self.variable()?;
                match self.eat(Kind::At) {
                    true => PatternKind::As(name, Box::new(self.atomic_pattern()?)),
                    false => PatternKind::Variable(name),
                }
            }
            _ if self.eat(Kind::Underscore) => PatternKind::Wildcard,
            _ if self.eat(Kind::Tilde) => PatternKind::Lazy(Box::new(self.atomic_pattern()?)),
            _ if self.eat_name("!") => PatternKind::Bang(Box::new(self.atomic_pattern()?)),
            Kind::Literal(index) => PatternKind::Literal(self.literal(index)),
            Kind::Open(Bracket::Round) => {
                let mut components = self.bracketed(Bracket::Round, Self::bracketed_pattern)?;
                match &mut components[..] {
                    [only] => std::mem::replace(&mut only.kind, PatternKind::Wildcard),
                    _ => PatternKind::Tuple(components),
                }
            }
            Kind::Open(Bracket::Square) => {
                PatternKind::List(self.bracketed(Bracket::Square, Self::bracketed_pattern)?)
            }
            Kind::Open(bracket @ (Bracket::Quote | Bracket::Angle)) => {
                PatternKind::Code(self.quoted(bracket)?)
            }
            _ => {
                return Err(
                    self.unexpected("a pattern", "patterns look like `x`, `_`, `0`, `Just x` and `(x : xs)`")
                );
            }
        })
    }

    /// A pattern in brackets, where only a comma or the closing bracket can follow it.
    fn bracketed_pattern(&mut self) -> Result<Pattern> {
        let pattern = self.pattern()?;
        let (span, is_variable) = (self.current().span, matches!(pattern.kind, PatternKind::Variable(_)));
        match self.peek() {
            Kind::DoubleColon => {
                Err(unsupported("signatures in patterns", span, "give the function a signature"))
            }
            Kind::RightArrow => {
                Err(unsupported("view patterns", span, "use a pattern guard: `f x | p <- view x`"))
            }
            _ if is_variable && self.at_name("+") && matches!(self.ahead(1).kind, Kind::Literal(_)) => {
                Err(unsupported("`n + k` patterns", span, "match a variable, and subtract in the body"))
            }
            kind if kind.starts_atom() || kind.starts_operator() => {
                Err(Diagnostic::new("a pattern cannot call a function", pattern.span.to(span))
                    .label("only a constructor takes arguments in a pattern")
                    .hint(match self.dialect {
                        Dialect::Meta => "to match code, write the pattern in `[| |]`; else match a variable, and test it in a guard",
                        Dialect::Haskell => "match a variable, and test it in a guard",
                    }))
            }
            _ => Ok(pattern),
        }
    }
}
