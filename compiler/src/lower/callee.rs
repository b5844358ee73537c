//! What a global name at ground types stands for, and calls of it.

use super::Lowering;
use super::builtin::Builtin;
use super::core::{Core, CoreId};
use crate::deferred::Body;
use crate::environment::{GlobalKind, Instance, Origin, UNIT};
use crate::error::Result;
use crate::ground::{self, Assignment, ERASED};
use squiggol_vm::bytecode::{FunctionId, Primitive};
use squiggol_vm::machine::Value;
use squiggol_vm::term::{ConstantId, TypeId, TypeName};

/// Aliases that go on for longer are compiled as they stand; they may be a loop.
const MOST_ALIASES: usize = 8;

pub(super) enum Callee {
    Function {
        function: FunctionId,
        may_raise: bool,
    },
    Constructor(ConstantId),
    Builtin(Builtin),
    Foreign(ConstantId),
    /// With the error that it is.
    Missing(String),
}

impl<'a> Lowering<'a> {
    /// Looks through twins, methods, and definitions that are just another name.
    pub(super) fn callee(&mut self, mut global: ConstantId, mut types: Vec<TypeId>) -> Callee {
        let (env, tree, typing) = (self.env, self.tree, self.typing);
        let mut aliases = 0..MOST_ALIASES;
        loop {
            let name = self.terms.symbols.text(env[global].name);
            let missing = || Callee::Missing(format!("`{name}` has no definition at this type"));
            let unread = |cause| Callee::Missing(format!("`{name}` cannot run: {}", env.summary(cause)));
            let Some(mut scheme) = typing.globals.get(&global) else { return missing() };
            if let Some(control) = env.prelude_name(&self.terms.symbols, global).and_then(Builtin::control) {
                return Callee::Builtin(control);
            }
            let binding = match env[global].kind {
                GlobalKind::Constructor(_) => return Callee::Constructor(global),
                GlobalKind::Primitive => {
                    return Builtin::primitive(name).map_or_else(missing, Callee::Builtin);
                }
                GlobalKind::Foreign(_) => return Callee::Foreign(global),
                GlobalKind::Opaque => None,
                GlobalKind::Deferred(_) => return self.awaiting(Body::Function(global)),
                GlobalKind::Unread(ref cause) => return unread(cause),
                GlobalKind::Function { twin: Some(twin), .. } => {
                    global = twin;
                    continue;
                }
                GlobalKind::Function { .. } => self.units.binding(env, global, self.world),
                GlobalKind::Method { class, default } => {
                    let (head, arguments) = ground::parts(self.terms, types[0]);
                    let Some(instance) = self.instance(class, head) else { return missing() };
                    if let Some(cause) = &instance.unread {
                        return unread(cause);
                    }
                    let own = instance.methods.get(&global).copied();
                    if instance.deferred.is_some() {
                        return self.awaiting(Body::Instance((
                            class,
                            typing.store.head_name(instance.head).unwrap_or(head),
                        )));
                    } else if own.is_none() && env.deferred_defaults.contains_key(&class) {
                        return self.awaiting(Body::Defaults(class));
                    }
                    if let Some(own) = own {
                        (scheme, types) = (
                            &typing.methods[&own],
                            [&arguments[..instance.variables.len().min(arguments.len())], &types[1..]]
                                .concat(),
                        );
                    }
                    own.or(default)
                }
            };
            let Some(binding) = binding else { return missing() };
            let body = tree[binding].clauses[0].plain_body().filter(|_| tree[binding].arity() == 0);
            if let Some((body, target)) = body.and_then(|body| Some((body, tree.as_global(body)?)))
                && !env.is_run(self.terms, target)
                && aliases.next().is_some()
            {
                let assignment = Assignment::of(&typing.store, &scheme.parameters, &types);
                let at = typing.types_at(body, typing.globals.get(&target)).iter();
                (global, types) =
                    (target, at.map(|&ty| assignment.complete(&typing.store, self.terms, ty)).collect());
                continue;
            }
            let raises = |&each: &ConstantId| {
                matches!(env.prelude_name(&self.terms.symbols, each), Some("error" | "primError"))
            };
            let may_raise = env.origin(env[global].module) != Origin::User
                && !typing.methods.contains_key(&binding)
                && env[global].mentions.globals.iter().any(raises);
            let function = self.units.specialise(tree, self.program, binding, scheme, types, self.world);
            return Callee::Function { function, may_raise };
        }
    }

    fn awaiting(&mut self, body: Body) -> Callee {
        self.units.awaited.push(body);
        Callee::Missing(String::new())
    }

    /// Where the type does not matter, any instance will do.
    fn instance(&self, class: TypeName, head: TypeName) -> Option<&'a Instance> {
        let heads: &[_] = if head == ERASED {
            &[TypeName::INTEGER, TypeName::DOUBLE, TypeName::INT, UNIT]
        } else {
            &[head]
        };
        heads.iter().find_map(|&head| self.env.instances.get(&(class, head)))
    }

    pub(super) fn prelude_call(
        &mut self,
        name: &str,
        types: &[TypeId],
        arguments: Vec<CoreId>,
    ) -> Result<CoreId> {
        let global = self.env.prelude(self.terms, name, self.cores.span)?;
        let callee = self.callee(global, types.to_vec());
        self.call(&callee, arguments)
    }

    pub(super) fn call(&mut self, callee: &Callee, mut arguments: Vec<CoreId>) -> Result<CoreId> {
        let arity = match *callee {
            Callee::Function { function, .. } => self.program.arity(function) as usize,
            Callee::Constructor(global) | Callee::Foreign(global) => {
                self.terms.constant_info(global).arity as usize
            }
            Callee::Builtin(builtin) => builtin.arity(),
            Callee::Missing(ref message) => return Ok(self.raise(message)),
        };
        let function = match *callee {
            _ if arguments.len() >= arity => {
                let rest = arguments.split_off(arity);
                self.saturated(callee, std::mem::replace(&mut arguments, rest))?
            }
            Callee::Function { function, .. } => self.cores.add(Core::Value(Value::function(function))),
            _ => {
                let parameters = self.cores.variables(arity);
                let mentions = parameters.iter().map(|&each| self.cores.mention(each)).collect();
                let body = self.saturated(callee, mentions)?;
                self.cores.closure(parameters, body)
            }
        };
        Ok(self.apply(function, arguments))
    }

    pub(super) fn apply(&mut self, function: CoreId, arguments: Vec<CoreId>) -> CoreId {
        let arguments = self.cores.delay_all(arguments);
        let chunks = arguments.chunks(squiggol_vm::bytecode::MOST_ARGUMENTS as usize);
        chunks.fold(function, |function, chunk| self.cores.add(Core::Apply(function, chunk.to_vec())))
    }

    fn saturated(&mut self, callee: &Callee, arguments: Vec<CoreId>) -> Result<CoreId> {
        let core = match *callee {
            Callee::Function { function, .. } if arguments.is_empty() => Core::Global(function),
            Callee::Function { function, may_raise } => {
                let keeps_frame = may_raise && self.env.is_users(self.cores.span.file);
                Core::Call { function, arguments: self.cores.delay_all(arguments), keeps_frame }
            }
            Callee::Constructor(constructor) => return Ok(self.construct(constructor, arguments)),
            Callee::Builtin(builtin) => return self.builtin(builtin, arguments),
            Callee::Foreign(global) => {
                let [number, nil] =
                    [Value::index(global.0), Value::NIL].map(|value| self.cores.add(Core::Value(value)));
                let list = arguments
                    .into_iter()
                    .rev()
                    .fold(nil, |rest, item| self.construct(ConstantId::CONS, vec![item, rest]));
                let results = self.builtin(Builtin::Primitive(Primitive::CallHost), vec![number, list])?;
                return self.strictly(results, |this, results| {
                    let results = this.cores.mention(results);
                    this.prelude_call("eachResult", &[], vec![results])
                });
            }
            Callee::Missing(ref message) => return Ok(self.raise(message)),
        };
        Ok(self.cores.add(core))
    }

    fn construct(&mut self, constructor: ConstantId, mut fields: Vec<CoreId>) -> CoreId {
        if fields.is_empty() {
            return self.cores.add(Core::Value(Value::atom(constructor)));
        }
        let mut forced = Vec::new();
        let strict = self.env.constructor(constructor).map_or(&[][..], |each| &each.strict);
        for (field, _) in std::iter::zip(&mut fields, strict).filter(|(_, is_strict)| **is_strict) {
            let variable = self.cores.variable();
            forced.push((variable, std::mem::replace(field, self.cores.mention(variable))));
        }
        let fields = self.cores.delay_all(fields);
        let value = self.cores.add(Core::Construct(constructor, fields));
        self.all_strictly(forced, value)
    }
}
