//! Gives memory back. A session only grows, so a new one takes its place, and what is still wanted is copied
//! there: the modules in force, loaded again from their sources, and the host's terms.

use crate::algebra::Generator;
use crate::deeper;
use crate::diagnostic::{Diagnostic, Span};
use crate::environment::{ModuleId, Origin};
use crate::error::Result;
use crate::meta::Item;
use crate::replace::Replaced;
use crate::session::{Compiler, Session, Setting};
use hashbrown::HashMap;
use squiggol_vm::symbol::Symbol;
use squiggol_vm::term::{Annotation, ConstantId, GroundType, Kind, PatternItem, TermId, TypeId, TypeName};

/// Copies from one session to another, and loads there whatever the copies mention.
pub struct Mover<'a> {
    from: &'a Session,
    to: &'a mut Session,
    modules: HashMap<ModuleId, ModuleId>,
    terms: HashMap<TermId, TermId>,
    types: HashMap<TypeId, TypeId>,
}

impl Session {
    /// A session that has the same modules and results in force, and copies of the terms, which replace them.
    /// It takes over the importer.
    pub fn successor(&mut self, terms: &mut [TermId]) -> Result<Session> {
        let mut next = Session::new(self.library, self.terms.is_strict);
        next.last_key = self.last_key;
        let mut mover = Mover::new(self, &mut next);
        mover.what_is_in_force()?;
        for term in terms {
            *term = mover.term(*term)?;
        }
        (next.importer, next.functions, next.explains) =
            (self.importer.take(), self.functions.clone(), self.explains);
        Ok(next)
    }
}

fn lost() -> Diagnostic {
    Diagnostic::unplaced("a term mentions a name that is no longer defined")
}

impl<'a> Mover<'a> {
    pub fn new(from: &'a Session, to: &'a mut Session) -> Self {
        Self { from, to, modules: HashMap::new(), terms: HashMap::new(), types: HashMap::new() }
    }

    fn what_is_in_force(&mut self) -> Result<()> {
        let (from, env) = (self.from, &self.from.compiler.env);
        self.to.active = self.all_modules(&from.active)?;
        let is_users = |module: ModuleId| env[module].is_loaded && env[module].origin == Origin::User;
        for &module in from.calculated.iter().filter(|&&module| is_users(module)) {
            let module = self.module(module)?;
            self.to.calculated.insert(module);
        }
        for (&old, &Replaced { term, span }) in &from.replaced {
            let Some(home) = env[old].module.filter(|&home| is_users(home)) else { continue };
            let (home, target, term) = (self.module(home)?, self.constant(old)?, self.term(term)?);
            let span = Span { file: self.to.compiler.env[home].file, ..span };
            self.to.reinstate(target, Replaced { term, span })?;
            self.to.compiler.calculated.extend(from.compiler.calculated.contains(&old).then_some(target));
        }
        Ok(())
    }

    fn all_modules(&mut self, modules: &[ModuleId]) -> Result<Vec<ModuleId>> {
        modules.iter().map(|&module| self.module(module)).collect()
    }

    fn module(&mut self, old: ModuleId) -> Result<ModuleId> {
        if let Some(&known) = self.modules.get(&old) {
            return Ok(known);
        }
        let new = deeper(|| self.find_module(old))?;
        Ok(*self.modules.entry(old).or_insert(new))
    }

    fn find_module(&mut self, old: ModuleId) -> Result<ModuleId> {
        let (env, module) = (&self.from.compiler.env, &self.from.compiler.env[old]);
        if module.origin != Origin::User {
            return Ok(self
                .to
                .library_module(self.from.terms.symbols.text(module.name))?
                .ok_or_else(lost)?);
        }
        // A module that only stands for a scope has no key.
        if module.key == Default::default() {
            let viewed = self.all_modules(&module.imports)?;
            return if viewed.is_empty() { self.to.term_scope() } else { Ok(self.to.view_of(viewed)) };
        }
        if let Some(known) = self
            .to
            .compiler
            .env
            .modules
            .iter()
            .position(|each| each.origin == Origin::User && each.key == module.key)
        {
            return Ok(ModuleId(known as u32));
        }
        let (hosts, known) = (self.all_modules(&module.hosts)?, self.all_modules(&module.imports)?);
        let mut setting =
            Setting { hosts, known, is_host: module.is_host, key: Some(module.key), ..Setting::default() };
        let warnings = self.to.compiler.env.warnings.len();
        // It has been paid for once.
        let budget = std::mem::take(&mut self.to.terms.budget);
        let new = self.to.load_module(env[module.file].clone(), Origin::User, &mut setting);
        self.to.terms.budget = budget;
        let new = new.map_err(|_| lost())?;
        let env = &mut self.to.compiler.env;
        env.warnings.truncate(warnings);
        if !module.is_loaded {
            env.set_loaded(new, false);
        }
        Ok(new)
    }

    fn generator(&mut self, module: ModuleId) -> Generator<'_> {
        let Compiler { env, tree, typing, .. } = &mut self.to.compiler;
        Generator { env, tree, typing, terms: &mut self.to.terms, module, span: Span::default() }
    }

    fn type_name(&mut self, old: TypeName) -> Result<TypeName> {
        let env = &self.from.compiler.env;
        let Some(home) = env.types.get(old.0 as usize).and_then(|info| info.module) else {
            return Ok(old);
        };
        let module = self.module(home)?;
        if env[home].types.contains(&old.0) {
            return Ok(TypeName(old.0 - env[home].types.start + self.to.compiler.env[module].types.start));
        }
        if let Some((&ty, _)) = env.algebras.functors.iter().find(|entry| *entry.1 == old) {
            let ty = self.type_name(ty)?;
            return Ok(self.generator(module).functor(ty));
        }
        let (shape, _) = env.algebras.call_trees.iter().find(|entry| *entry.1 == old).ok_or_else(lost)?;
        Ok(self.generator(module).call_tree(shape.clone()))
    }

    fn constant(&mut self, old: ConstantId) -> Result<ConstantId> {
        let env = &self.from.compiler.env;
        if env.is_opaque(old) {
            let name = self.symbol(env[old].name);
            return Ok(self.to.opaque.named(&mut self.to.compiler.env, &mut self.to.terms, name));
        }
        let Some(home) = env[old].module else { return Ok(old) };
        let module = self.module(home)?;
        if old <= ConstantId::NEGATE {
            return Ok(old);
        }
        if env[home].values.contains(&old.0) {
            return Ok(ConstantId(
                old.0 - env[home].values.start + self.to.compiler.env[module].values.start,
            ));
        }
        // The rest are parts of algebras, which a calculation has asked for.
        if let Some(constructor) =
            env.constructor(old).filter(|_| env.algebras.items.contains(&Item::Value(old)))
        {
            let (position, ty) = (old.0 - env[constructor.ty].members[0].0, self.type_name(constructor.ty)?);
            return Ok(self.to.compiler.env[ty].members[position as usize]);
        }
        let (&(ty, scheme), _) =
            env.algebras.schemes.iter().find(|entry| *entry.1 == old).ok_or_else(lost)?;
        let ty = self.type_name(ty)?;
        Ok(self.generator(module).scheme(ty, scheme)?.ok_or_else(lost)?)
    }

    fn symbol(&mut self, old: Symbol) -> Symbol {
        self.to.terms.symbols.intern(self.from.terms.symbols.text(old))
    }

    fn ground_type(&mut self, old: TypeId) -> Result<TypeId> {
        if let Some(&known) = self.types.get(&old) {
            return Ok(known);
        }
        let ty = match self.from.terms.ground_type(old) {
            GroundType::Named(name, arguments) => {
                GroundType::Named(self.type_name(*name)?, self.ground_types(arguments)?)
            }
            other => other.clone(),
        };
        Ok(*self.types.entry(old).or_insert(self.to.terms.intern_type(ty)))
    }

    fn ground_types(&mut self, old: &[TypeId]) -> Result<Vec<TypeId>> {
        old.iter().map(|&each| deeper(|| self.ground_type(each))).collect()
    }

    fn annotation(&mut self, old: Annotation) -> Result<Annotation> {
        self.ground_types(self.from.terms.annotation_types(old)).map(|types| self.to.terms.annotate(types))
    }

    /// The term has no free variables.
    pub fn term(&mut self, old: TermId) -> Result<TermId> {
        if let Some(&known) = self.terms.get(&old) {
            return Ok(known);
        }
        let new = deeper(|| self.node(old))?;
        Ok(*self.terms.entry(old).or_insert(new))
    }

    fn node(&mut self, old: TermId) -> Result<TermId> {
        let (from, note) = (&self.from.terms, self.from.terms.facts(old).note);
        let kind = match from.kind(old) {
            Kind::Free(_) => return lost().fail(),
            Kind::Constant(global, types) => Kind::Constant(self.constant(global)?, self.annotation(types)?),
            Kind::Literal(id, types) => Kind::Literal(
                self.to.terms.intern_literal(from.literal(id).into_owned()),
                self.annotation(types)?,
            ),
            Kind::Apply(function, argument) => Kind::Apply(self.term(function)?, self.term(argument)?),
            Kind::Lambda(name, body) => Kind::Lambda(self.symbol(name), self.term(body)?),
            Kind::Form(shape, parts) => {
                let mut shape = (*from.shape(shape)).clone();
                shape.names.iter_mut().for_each(|name| *name = self.symbol(*name));
                for item in shape.items_mut() {
                    match item {
                        PatternItem::Constructor(constructor) => {
                            *constructor = self.constant(*constructor)?
                        }
                        PatternItem::Literal { id, annotation, .. } => {
                            *id = self.to.terms.intern_literal(from.literal(*id).into_owned());
                            *annotation = self.annotation(*annotation)?;
                        }
                        _ => {}
                    }
                }
                let parts =
                    from.parts(parts).into_iter().map(|part| self.term(part)).collect::<Result<Vec<_>>>()?;
                let shape = self.to.terms.intern_shape(shape);
                return Ok(self.to.terms.form(shape, &parts, note));
            }
            other => other,
        };
        Ok(self.to.terms.noted(kind, note))
    }
}
