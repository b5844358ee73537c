//! Deferred bodies. A program uses little of the library, so loading a module of it reads only its outline: types,
//! signatures, and the heads of instances. A body is parsed, resolved and inferred when something first needs it.
//!
//! Reading one declares nothing and is charged to nobody, so no result depends on which have been read.

use crate::dependencies;
use crate::diagnostic::{Diagnostic, Span};
use crate::environment::{Environment, GlobalKind, ModuleId};
use crate::error::{Error, Result};
use crate::names::{Declared, Resolver};
use crate::pause::Pause;
use crate::session::{Compiler, Session};
use crate::syntax::parse_span;
use crate::tree::{BindingId, Target};
use crate::walk::Node;
use squiggol_vm::term::{ConstantId, Terms, TypeName};

/// A part of the library that is read as a whole.
#[derive(Clone, Copy)]
pub enum Body {
    Function(ConstantId),
    /// Of all the methods of a class.
    Defaults(TypeName),
    Instance((TypeName, TypeName)),
}

impl Environment {
    /// Where the body is, if it has not been read.
    pub fn deferred(&self, body: Body) -> Option<(ModuleId, Span)> {
        match body {
            Body::Function(global) => match self[global].kind {
                GlobalKind::Deferred(span) => self[global].module.zip(Some(span)),
                _ => None,
            },
            Body::Defaults(class) => self[class].module.zip(self.deferred_defaults.get(&class).copied()),
            Body::Instance(key) => {
                self.instances.get(&key).and_then(|each| Some((each.module, each.deferred?)))
            }
        }
    }

    /// The body is no longer deferred, and has no definition.
    fn clear(&mut self, body: Body) {
        match body {
            Body::Function(global) => self[global].kind = GlobalKind::Opaque,
            Body::Defaults(class) => _ = self.deferred_defaults.remove(&class),
            Body::Instance(key) => _ = self.instances.entry(key).and_modify(|each| each.deferred = None),
        }
    }
}

impl Compiler {
    /// Gives a function its binding and its mentions, or a method those of its default.
    pub fn read_global(&mut self, terms: &mut Terms, global: ConstantId) {
        match self.env[global].kind {
            GlobalKind::Method { class, .. } => self.read(terms, Body::Defaults(class)),
            _ => self.read(terms, Body::Function(global)),
        }
    }

    /// Reads the functions that a top-level binding mentions, so that lowering it seldom takes a second attempt.
    pub fn read_callees(&mut self, terms: &mut Terms, binding: BindingId) {
        let Target::Global(global) = self.tree[binding].target else { return };
        for callee in self.env[global].mentions.globals.clone() {
            self.read(terms, Body::Function(callee));
        }
    }

    /// A fault in the body is one of Squiggol's own, which the tests of the library rule out. It is a warning.
    pub fn read(&mut self, terms: &mut Terms, body: Body) {
        let Some((module, _)) = self.env.deferred(body) else { return };
        let (before, work) = (self.tree_bytes(), std::mem::take(&mut self.typing.store.work));
        let pause = Pause::begin(terms);
        let outcome = self.check_deferred(terms, module, body);
        pause.end(terms);
        let grown = self.tree_bytes() - before;
        self.typing.store.work = work;
        self.env[module].bytes += grown;
        self.env.module_bytes += grown;
        if let Err(Error::Input(fault)) = outcome {
            self.env.warnings.push(fault.hint("this is a fault in Squiggol, and not in your program"));
        }
    }

    /// The functions of the same module that a function leads to come with it, since they tell whether it recurs.
    fn check_deferred(&mut self, terms: &mut Terms, module: ModuleId, body: Body) -> Result<()> {
        let (Compiler { env, tree, typing, .. }, mut declared) = (&mut *self, Declared::default());
        let mut pending = vec![body];
        while let Some(body) = pending.pop() {
            let Some((_, span)) = env.deferred(body).filter(|place| place.0 == module) else { continue };
            env.clear(body);
            let syntax = parse_span(&env[span.file].text, span, env[module].dialect, &mut terms.symbols);
            syntax.faults().next().cloned().map_or(Ok(()), Diagnostic::fail)?;
            let known = declared.functions.len();
            Resolver::new(env, tree, typing, terms, module).deferred(
                body,
                &syntax.declarations,
                &mut declared,
            )?;
            for &(global, binding) in &declared.functions[known..] {
                env[global].mentions = dependencies::analyse(tree, Node::Binding(binding));
                pending.extend(env[global].mentions.globals.iter().copied().map(Body::Function));
            }
        }
        let (groups, mut refused) = (self.analyse(module, &declared), Vec::new());
        self.infer_module(terms, module, &declared, &groups, &mut refused)?;
        refused.pop().map_or(Ok(()), |(.., cause)| cause.fail())
    }
}

impl Session {
    /// How many bodies of the loaded modules have not been read.
    pub fn deferred_bodies(&self) -> usize {
        self.bodies().filter(|&body| self.compiler.env.deferred(body).is_some()).count()
    }

    /// Loads a module of the library and reads every body, to find their faults among the warnings.
    pub fn read_library_module(&mut self, name: &str) -> Result<()> {
        self.library_module(name)?;
        for body in self.bodies().collect::<Vec<_>>() {
            self.compiler.read(&mut self.terms, body);
        }
        Ok(())
    }

    fn bodies(&self) -> impl Iterator<Item = Body> {
        let env = &self.compiler.env;
        let functions = (0..env.globals.len() as u32).map(ConstantId).map(Body::Function);
        let defaults = env.deferred_defaults.keys().copied().map(Body::Defaults);
        functions.chain(defaults).chain(env.instances.keys().copied().map(Body::Instance))
    }
}
