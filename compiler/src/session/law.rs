//! `law`: reads `f (x ⊕ y)`, and has `Calc`'s `distribute` calculate the other side.

use super::{Compiler, Session};
use crate::dependencies;
use crate::diagnostic::{Diagnostic, FileId, Span};
use crate::environment::{ModuleId, Source};
use crate::error::Result;
use crate::explain::Outline;
use crate::names::Resolver;
use crate::print::Shown;
use crate::quote::{Hole, Purpose, Quoter};
use crate::readback::Style;
use crate::syntax::parse_expression;
use crate::types::Inference;
use crate::walk::Node;
use squiggol_vm::machine::{Inspected, Machine};
use squiggol_vm::term::{Code, GroundType, Kind, Scope, Template, TermId};

impl Session {
    /// The right side of the law.
    pub fn law(&mut self, source: Source) -> Result<String> {
        let file = self.add_text(source)?;
        let module = self.scope_for(file)?;
        let (before, span) = self.left_side(module, file)?;
        if self.terms.is_strict {
            return Diagnostic::new("a strict engine calculates no laws", span)
                .label("the right side might do work that the left does not")
                .hint("ask a lazy engine")
                .fail();
        }
        self.warn_of_defaulting(before, span)?;
        let (function, mut machine) =
            (self.library_function("Calc.Parts.Normalize", "distribute")?, Machine::default());
        let (function, argument) =
            (machine.function(&self.program, function), machine.code_of(Code::closed(before)));
        let result = machine.application(function, argument);
        let found = self
            .drive(&mut machine, module, &mut |_| true, |machine, context| machine.evaluate(context, result));
        let (true, Inspected::Code(code)) =
            (found.map_err(|error| error.or_at(span))?, machine.inspect(result))
        else {
            return self
                .explain_failure(Diagnostic::new("there is no law for this", span), &machine, module)
                .hint("a law is for `f (x ⊕ y)`, where `f` is a fold and `⊕` is like `++`: it copies `x` with `y` for its end")
                .fail();
        };
        let after = self.terms.rescope(code, Scope::EMPTY)?;
        if self.explains {
            let outline = Outline { rule: "distribute".into(), before, after };
            self.explain(self.compiler.env.text(span).into(), Some(outline), &machine.events(), module);
        }
        Ok(Shown { style: Style::Untyped, ..Shown::new(&self.compiler.env, module) }
            .text(&mut self.terms, after)?)
    }

    /// Its unknown names become free variables.
    fn left_side(&mut self, module: ModuleId, file: FileId) -> Result<(TermId, Span)> {
        let (Compiler { env, tree, typing, .. }, terms) = (&mut self.compiler, &mut self.terms);
        let syntax = parse_expression(&env[file].text, file, env[file].dialect, &mut terms.symbols)?;
        let (expr, universals) = Resolver::new(env, tree, typing, terms, module).for_all(&syntax)?;
        dependencies::analyse(tree, Node::Expr(expr));
        let mut inference = Inference::new(env, tree, typing, terms);
        inference.declare_unknowns(&universals);
        let ty = inference.fresh();
        inference.quoted(true, expr, ty).and_then(|()| inference.finish())?;
        let mut quoter = Quoter::new(env, tree, typing, terms, Purpose::Quote);
        let (term, holes) = (quoter.expr(expr)?, quoter.holes);
        let variable = |hole: &Hole| {
            if let Hole::Code(local) = *hole { Some(terms.new_variable(tree[local].name)) } else { None }
        };
        let Some(variables) = holes.iter().map(variable).collect::<Option<Vec<_>>>() else {
            return Diagnostic::new("a law cannot hold a splice", syntax.span)
                .hint("for application, put a space after `$`")
                .fail();
        };
        let template = Template::new(terms, term, &vec![false; variables.len()], Vec::new())?;
        Ok((template.fill(terms, &variables)?, syntax.span))
    }

    fn warn_of_defaulting(&mut self, term: TermId, span: Span) -> Result<()> {
        let leaves =
            self.terms.leaves(term, |kind| matches!(kind, Kind::Constant(..) | Kind::Literal(..)))?;
        let types = leaves.into_iter().flat_map(|leaf| match self.terms.kind(leaf) {
            Kind::Constant(_, types) | Kind::Literal(_, types) => self.terms.annotation_types(types),
            _ => &[],
        });
        let defaulted = |&ty| {
            if let GroundType::Defaulted(name) = *self.terms.ground_type(ty) { Some(name) } else { None }
        };
        if let Some(name) = types.filter_map(defaulted).next() {
            let name = self.terms.symbols.text(self.compiler.env[name].name);
            let warning = Diagnostic::new(format!("the numbers are taken to be of type `{name}`"), span)
                .label("nothing here says which type they have")
                .hint("for another type, annotate a variable, as in `(x :: [Int])`");
            self.compiler.env.warnings.push(warning);
        }
        Ok(())
    }
}
