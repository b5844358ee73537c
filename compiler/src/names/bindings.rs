//! Lists of declarations: gathering a function's equations, and `let` and `where` blocks.

use super::pattern::Bound;
use super::{Resolver, defined_twice};
use crate::diagnostic::{Diagnostic, Span};
use crate::error::{Result, counted};
use crate::syntax::ast::{self, Declaration, DeclarationKind, Fixity, Name};
use crate::tree::{Binding, Block, BlockId, Clause, Target};
use hashbrown::HashMap;

/// The declarations about values, sorted by kind.
#[derive(Default)]
pub(super) struct Gathered<'s> {
    pub definitions: Vec<Definition<'s>>,
    pub signatures: Vec<(Name, &'s ast::Qualified)>,
    pub fixities: Vec<(Name, Fixity)>,
}

pub(super) struct Definition<'s> {
    pub left: Left<'s>,
    pub equations: Vec<(&'s [ast::Pattern], &'s ast::Rhs, Span)>,
    pub span: Span,
}

#[derive(Clone, Copy)]
pub(super) enum Left<'s> {
    Name(Name),
    Pattern(&'s ast::Pattern),
}

impl Resolver<'_> {
    pub(super) fn gather<'s>(
        &self,
        declarations: impl IntoIterator<Item = &'s Declaration>,
    ) -> Result<Gathered<'s>> {
        let (mut gathered, mut continues) = (Gathered::default(), false);
        for &Declaration { ref kind, span } in declarations {
            let follows_equation =
                std::mem::replace(&mut continues, matches!(kind, DeclarationKind::Equation(..)));
            match kind {
                DeclarationKind::Signature(names, ty) => {
                    gathered.signatures.extend(names.iter().map(|&name| (name, ty)))
                }
                DeclarationKind::Fixity(fixity, names) => {
                    gathered.fixities.extend(names.iter().map(|&name| (name, *fixity)))
                }
                DeclarationKind::PatternBinding(pattern, rhs) => {
                    gathered.definitions.push(Definition {
                        left: Left::Pattern(pattern),
                        equations: vec![(&[], rhs, span)],
                        span,
                    });
                }
                DeclarationKind::Equation(name, patterns, rhs) => {
                    match gathered.definitions.last_mut() {
                        Some(Definition { left: Left::Name(last), equations, span: whole })
                            if follows_equation && last.symbol == name.symbol =>
                        {
                            let (text, first) = (self.text(name.symbol), equations[0]);
                            if first.0.len() != patterns.len() {
                                return Diagnostic::new(format!("the equations of `{text}` differ in their number of parameters"), span)
                                .label(format!("this one has {}", counted(patterns.len(), "parameter")))
                                .related(first.2, format!("this one has {}", first.0.len()))
                                .hint("give each the same number; a constructor and its fields need parentheses")
                                .fail();
                            }
                            if patterns.is_empty() {
                                return defined_twice("definitions", text, name.span, last.span).fail();
                            }
                            equations.push((patterns, rhs, span));
                            *whole = whole.to(span);
                        }
                        _ => gathered.definitions.push(Definition {
                            left: Left::Name(*name),
                            equations: vec![(patterns, rhs, span)],
                            span,
                        }),
                    }
                }
                _ => {}
            }
        }
        self.require_distinct("signatures", gathered.signatures.iter().map(|each| each.0))?;
        self.require_distinct("fixities", gathered.fixities.iter().map(|each| each.0))?;
        Ok(gathered)
    }

    pub(super) fn require_distinct(&self, what: &str, names: impl Iterator<Item = Name>) -> Result<()> {
        let mut seen = HashMap::new();
        for name in names {
            if let Some(first) = seen.insert(name.symbol, name.span) {
                return defined_twice(what, self.text(name.symbol), name.span, first).fail();
            }
        }
        Ok(())
    }

    pub(super) fn lacks_definition(&self, what: &str, name: Name) -> Diagnostic {
        Diagnostic::new(
            format!("`{}` has a {what}, but no definition beside it", self.text(name.symbol)),
            name.span,
        )
        .hint("define it here, and check that both spell it alike")
    }

    pub(super) fn clauses(&mut self, definition: &Definition) -> Result<Vec<Clause>> {
        let clauses =
            definition.equations.iter().map(|&(patterns, rhs, span)| self.clause(patterns, rhs, span));
        let clauses = clauses.collect::<Result<Vec<_>>>()?;
        self.warn_of_unreachable(&clauses);
        Ok(clauses)
    }

    /// Leaves the block's variables in scope.
    pub(super) fn block(&mut self, declarations: &[Declaration]) -> Result<BlockId> {
        let (gathered, mut bound) = (self.gather(declarations)?, Bound::default());
        let mut targets = Vec::new();
        for definition in &gathered.definitions {
            targets.push(match definition.left {
                Left::Name(name) => Target::Local(self.binder(name, &mut bound)?),
                Left::Pattern(pattern) => Target::Pattern(self.data_pattern(pattern, &mut bound)?),
            });
        }
        bound.variables.iter().for_each(|&local| self.bring_into_scope(local));
        let own = |this: &Self, what, name: Name| {
            let local =
                this.innermost(name.symbol).filter(|local| bound.variables.binary_search(local).is_ok());
            local.ok_or_else(|| this.lacks_definition(what, name))
        };
        for (name, fixity) in gathered.fixities {
            let local = own(self, "fixity", name)?;
            self.tree[local].fixity = Some(fixity);
        }
        for (name, ty) in gathered.signatures {
            let local = own(self, "signature", name)?;
            self.tree[local].signature = Some(self.signature(ty)?);
        }
        let mut block = Block::default();
        for (definition, target) in std::iter::zip(&gathered.definitions, targets) {
            let binding = Binding { target, clauses: self.clauses(definition)?, span: definition.span };
            block.bindings.push(self.tree.add_binding(binding));
        }
        Ok(self.tree.add_block(block))
    }
}
