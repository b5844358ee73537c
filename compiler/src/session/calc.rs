//! The implicit import of `Calc`. Its calculations take longer to load than most programs take to run,
//! so a text gets them only if it mentions one.

use super::{Compiler, Session};
use crate::diagnostic::{Diagnostic, FileId, Span};
use crate::environment::ModuleId;
use crate::error::Result;
use crate::lower::{Job, World};
use crate::syntax::ast::ItemKind;
use crate::syntax::{Dialect, parse_outline};
use crate::tree::ExprKind;
use squiggol_vm::bytecode::FunctionId;

impl Session {
    /// `Calc`, or just its basics.
    pub(super) fn calc_for(&mut self, file: FileId) -> Result<ModuleId> {
        let name = if self.mentions_calculation(file) { "Calc" } else { "Calc.Parts.Basics" };
        self.required_library_module(name)
    }

    pub(super) fn required_library_module(&mut self, name: &str) -> Result<ModuleId> {
        self.library_module(name)?
            .ok_or_else(|| Diagnostic::unplaced(format!("the library has no `{name}`")).into())
    }

    /// A function that a module of the library exports, to be run as a calculation.
    pub(crate) fn library_function(
        &mut self,
        module: &'static str,
        name: &'static str,
    ) -> Result<FunctionId> {
        let world = World::ORIGINAL.explaining(self.explains);
        if let Some(&known) = self.library_functions.get(&(name, world)) {
            return Ok(known);
        }
        let home = self.required_library_module(module)?;
        let Compiler { env, tree, units, .. } = &mut self.compiler;
        let mut exports = env[home].exports.values.iter();
        let global = exports.find(|&&each| self.terms.symbols.text(env[each].name) == name);
        let global = global.ok_or_else(|| Diagnostic::unplaced(format!("`{module}` has no `{name}`")))?;
        let job = Job::Expression { expr: tree.expr(ExprKind::Global(*global), Span::default()), world };
        let function = units.declare(&mut self.program, 0, job);
        self.library_functions.insert((name, world), function);
        Ok(function)
    }

    /// A near miss counts too, so that an error can suggest the right name.
    fn mentions_calculation(&mut self, file: FileId) -> bool {
        let Some(calc) = self.library.iter().find(|module| module.name == "Calc") else { return true };
        let header = parse_outline(calc.text, file, Dialect::Meta, &mut self.terms.symbols).header.take();
        let items = header.and_then(|header| header.exports).unwrap_or_default();
        let names = items.iter().flat_map(|item| match &item.kind {
            ItemKind::Module => Vec::new(),
            ItemKind::Type(members) => [&members[..], &[item.name]].concat(),
            _ => vec![item.name],
        });
        let names: Vec<_> = names.map(|name| self.terms.symbols.text(name.symbol)).collect();
        let code = self.compiler.env[file]
            .text
            .lines()
            .filter(|line| !line.starts_with("-- ") || line.contains("-}"));
        let words: hashbrown::HashSet<_> =
            code.flat_map(|line| line.split(|each: char| !each.is_alphanumeric())).collect();
        words.into_iter().any(|word| {
            names.contains(&word)
                || word.len() > 5 && crate::names::nearest(word, names.iter().copied(), 1).is_some()
        })
    }
}
