//! The library's bodies: they are put off when their module is loaded, and resolved one at a time.

use super::bindings::Definition;
use super::{Declared, Resolver};
use crate::deferred::Body;
use crate::diagnostic::Diagnostic;
use crate::environment::GlobalKind;
use crate::error::Result;
use crate::syntax::ast::{Declaration, DeclarationKind};
use squiggol_vm::term::ConstantId;

impl Resolver<'_> {
    pub(super) fn defer(&mut self, definition: &Definition, globals: &[ConstantId]) -> Result<()> {
        if !self.typing.globals.contains_key(&globals[0]) {
            return Diagnostic::new("a function of the library needs a signature", definition.span).fail();
        }
        self.env[globals[0]].kind = GlobalKind::Deferred(definition.span);
        Ok(())
    }

    /// The declarations are those at the body's span.
    pub fn deferred(
        &mut self,
        body: Body,
        declarations: &[Declaration],
        declared: &mut Declared,
    ) -> Result<()> {
        for &Declaration { ref kind, span } in declarations {
            match (body, kind) {
                (Body::Defaults(class), DeclarationKind::Class { body, .. }) => {
                    self.define_defaults(class, body, span, declared)?
                }
                (Body::Instance(key), DeclarationKind::Instance { body, .. }) => {
                    self.define_instance(key, body, span, declared)?
                }
                _ => {}
            }
        }
        if let Body::Function(global) = body {
            for definition in self.gather(declarations)?.definitions {
                declared.functions.extend(self.define(&definition, &[global])?);
            }
        }
        Ok(())
    }
}
