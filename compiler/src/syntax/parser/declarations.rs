//! Declarations of values: signatures, fixities, equations and pattern bindings.

use super::Parser;
use super::errors::unsupported;
use super::names::binder;
use crate::deeper;
use crate::diagnostic::{Diagnostic, Result};
use crate::syntax::ast::{
    Associativity, Declaration, DeclarationKind, Effect, Fixity, Guarded, Literal, Name, Pattern, Rhs,
};
use crate::syntax::token::{Bracket, Kind};
use num_traits::ToPrimitive;

const HIGHEST_PRECEDENCE: u8 = 9;

/// What stands before the `=` or the guards.
enum LeftSide {
    Function(Name, Vec<Pattern>),
    Pattern(Pattern),
}

impl Parser<'_> {
    pub(super) fn top_declaration(&mut self) -> Result<Declaration> {
        let start = self.current().span;
        let kind = match self.peek() {
            Kind::Data | Kind::Newtype => self.data()?,
            Kind::Type => self.synonym()?,
            Kind::Class => self.class()?,
            Kind::Instance => self.instance()?,
            Kind::Foreign => self.primitive()?,
            Kind::Default if self.ahead(1).kind == Kind::Open(Bracket::Round) => {
                self.advance();
                DeclarationKind::Default(self.bracketed(Bracket::Round, Self::plain_type)?)
            }
            Kind::Deriving => {
                let hint = "indent `deriving` so that it is part of the `data` declaration";
                return Err(unsupported("standalone `deriving` declarations", start, hint));
            }
            _ if self.after_variable() == Some(Kind::Becomes) => self.replacement()?,
            _ => return self.declaration(),
        };
        Ok(Declaration { kind, span: self.since(start) })
    }

    /// A declaration that may also be local.
    pub(super) fn declaration(&mut self) -> Result<Declaration> {
        let start = self.current().span;
        let kind = match self.peek() {
            kind if kind.starts_fixity() => self.fixity()?,
            kind if kind.starts_top_declaration() || kind.starts_compound() => {
                let hint = match kind.starts_compound() {
                    true => {
                        "an expression needs a name, as in `name = …`, or more indentation to continue one"
                    }
                    false => "this keyword starts a declaration only at the top level, and cannot be a name",
                };
                return Err(self.unexpected("a definition", hint));
            }
            _ if matches!(self.after_variable(), Some(Kind::Comma | Kind::DoubleColon)) => {
                self.signature()?
            }
            _ => match self.left_side()? {
                LeftSide::Function(name, patterns) => {
                    DeclarationKind::Equation(name, patterns, self.rhs(Kind::Equals)?)
                }
                LeftSide::Pattern(pattern) => {
                    DeclarationKind::PatternBinding(pattern, self.rhs(Kind::Equals)?)
                }
            },
        };
        Ok(Declaration { kind, span: self.since(start) })
    }

    /// The bodies and the `where` of an equation or an alternative, whose `separator` is `=` or `->`.
    pub(super) fn rhs(&mut self, separator: Kind) -> Result<Rhs> {
        let mut bodies = Vec::new();
        if self.eat(Kind::Body) {
            return Ok(Rhs { bodies, locals: Vec::new() });
        }
        while self.eat(Kind::Bar) {
            let guards = self.separated(Kind::Comma, Self::statement)?;
            self.body_separator(separator)?;
            bodies.push(Guarded { guards, body: self.expression()? });
        }
        if bodies.is_empty() {
            self.body_separator(separator)?;
            bodies = vec![Guarded { guards: Vec::new(), body: self.expression()? }];
        }
        let locals = if self.eat(Kind::Where) { self.block(Self::declaration)? } else { Vec::new() };
        Ok(Rhs { bodies, locals })
    }

    fn body_separator(&mut self, separator: Kind) -> Result<()> {
        let (expected, hint) = match separator {
            Kind::Equals if self.at(Kind::RightArrow) => {
                ("`=`", "a definition and its guards have `=`; `->` is for `case` and lambdas")
            }
            Kind::Equals => ("`=`", "a definition looks like `name arguments = expression`"),
            _ => ("`->`", "an alternative looks like `pattern -> expression`"),
        };
        self.expect(separator, expected, hint).map(drop)
    }

    /// If a variable comes next, the kind of the token after it.
    fn after_variable(&self) -> Option<Kind> {
        let length = if self.at(Kind::Variable) { 1 } else { 3 };
        self.at_variable().then(|| self.kind_at(self.position + length))
    }

    fn left_side(&mut self) -> Result<LeftSide> {
        if self.at_prefix_function() {
            let name = self.variable()?;
            return Ok(LeftSide::Function(name, self.atomic_patterns()?));
        }
        if self.at_parenthesised_function() {
            return self.parenthesised_function();
        }
        let left = self.pattern()?;
        if !self.peek().starts_operator() {
            return Ok(LeftSide::Pattern(left));
        }
        let name = binder(self.infix_name()?)?;
        Ok(LeftSide::Function(name, vec![left, self.pattern()?]))
    }

    /// Tells `f x` and `f !x` from `x ⊕ y`, `x : y` and `x@p`.
    fn at_prefix_function(&mut self) -> bool {
        if !self.at_variable() {
            return false;
        }
        let start = self.position;
        self.prefix_name();
        let is_function = self.at_prefix("!") || !(self.peek().starts_operator() || self.at(Kind::At));
        self.position = start;
        is_function
    }

    /// Tells `(f . g) x` from `(x : y)`, which takes no argument.
    fn at_parenthesised_function(&mut self) -> bool {
        let Some(closing) = self.current().partner else { return false };
        if !self.at(Kind::Open(Bracket::Round)) || self.at_variable() || self.at_constructor() {
            return false;
        }
        let start = std::mem::replace(&mut self.position, closing as usize + 1);
        let has_argument = self.at_atomic_pattern();
        self.position = start;
        has_argument
    }

    fn parenthesised_function(&mut self) -> Result<LeftSide> {
        let opening = self.advance();
        let inner = deeper(|| self.left_side())?;
        self.close(Bracket::Round, opening)?;
        let LeftSide::Function(name, mut patterns) = inner else {
            return Err(self.unexpected("`=`", "only a function takes arguments, and this is a pattern"));
        };
        patterns.extend(self.atomic_patterns()?);
        Ok(LeftSide::Function(name, patterns))
    }

    fn signature(&mut self) -> Result<DeclarationKind> {
        let names = self.separated(Kind::Comma, Self::variable)?;
        self.expect(Kind::DoubleColon, "`::`", "a signature looks like `f, g :: type`")?;
        let ty = self.qualified_type()?;
        if self.at(Kind::Equals) {
            let hint = "put the signature and the definition on lines of their own, equally indented";
            return Err(self.unexpected("the end of the signature", hint));
        }
        Ok(DeclarationKind::Signature(names, ty))
    }

    fn fixity(&mut self) -> Result<DeclarationKind> {
        let associativity = match self.advance().kind {
            Kind::Infixl => Associativity::Left,
            Kind::Infixr => Associativity::Right,
            _ => Associativity::None,
        };
        let precedence = self.precedence()?;
        let names = self.separated(Kind::Comma, |parser| binder(parser.infix_name()?))?;
        Ok(DeclarationKind::Fixity(Fixity { associativity, precedence }, names))
    }

    fn precedence(&mut self) -> Result<u8> {
        let Kind::Literal(index) = self.peek() else { return Ok(HIGHEST_PRECEDENCE) };
        let span = self.current().span;
        let precedence = match self.literal(index) {
            Literal::Integer(number) => number.to_u8().filter(|&number| number <= HIGHEST_PRECEDENCE),
            _ => None,
        };
        precedence.ok_or_else(|| {
            Diagnostic::new("precedence out of range", span)
                .label("expected a whole number from 0 to 9")
                .hint("0 binds least tightly, and 9 most")
        })
    }

    fn primitive(&mut self) -> Result<DeclarationKind> {
        let start = self.advance().span;
        let (is_import, effects) = (self.eat(Kind::Import), [Effect::Pure, Effect::Partial, Effect::Impure]);
        let Some(effect) = effects.into_iter().find(|effect| is_import && self.eat_name(effect.keyword()))
        else {
            let hint = "a function of the host is declared with `foreign import primitive name :: type`";
            return Err(unsupported("foreign calls", self.since(start), hint));
        };
        let name = self.variable()?;
        self.expect(Kind::DoubleColon, "`::`", "a primitive needs its type")?;
        Ok(DeclarationKind::Primitive(name, self.qualified_type()?, effect))
    }
}
