//! Loads the output as plain Haskell, to see that each definition has kept its type.

use super::Derivation;
use crate::diagnostic::Diagnostic;
use crate::environment::Source;
use crate::error::{Error, Result};
use crate::meta::Item;
use crate::syntax::Dialect;
use crate::types::TypeNames;
use squiggol_vm::term::ConstantId;

const IN_THE_OUTPUT: &str = "this is in the derived program, which is not valid without its meta part";

pub enum Verdict {
    /// The definitions whose types have changed.
    Retyped(Vec<ConstantId>),
    /// Those that can no longer be read, and why the first cannot.
    Unread(Vec<ConstantId>, Diagnostic),
}

impl Derivation<'_> {
    pub(super) fn verify(&mut self, output: &str) -> Result<Verdict> {
        let (session, module) = (&mut *self.session, self.spelling.module);
        let env = &mut session.compiler.env;
        let instances: Vec<_> = env.instances.extract_if(|_, instance| instance.module == module).collect();
        let (warnings, file) = (env.warnings.len(), env.sources.len());
        // It has the original's name at first, so that imports are found beside that.
        let Source { name, kind, .. } = self.source;
        let loaded = session
            .load_beside(Source::new(name, output.to_string(), Dialect::Haskell).of_kind(*kind), module);
        let env = &mut session.compiler.env;
        env.sources[file].name = format!("{name} (derived)");
        env.instances.retain(|_, instance| loaded.as_ref().ok() != Some(&instance.module));
        env.instances.extend(instances);
        env.warnings.truncate(warnings);
        let derived = loaded.map_err(|error| match error {
            Error::Input(cause) => cause.note(IN_THE_OUTPUT).into(),
            other => other,
        })?;
        env.set_loaded(derived, false);
        let (env, typing) = (&session.compiler.env, &session.compiler.typing);
        if let Some(veto) = &env[derived].unread.veto {
            return veto.clone().note(IN_THE_OUTPUT).fail();
        }
        let pairs = self.kept.iter().filter_map(|&item| match item {
            Item::Value(old) if env.why_unread(old).is_none() => {
                Some((old, env[derived].scope.values.get(Some(env[derived].name), env[old].name)?.item))
            }
            _ => None,
        });
        let lost: Vec<_> = pairs.clone().filter_map(|(old, new)| Some((old, env.why_unread(new)?))).collect();
        if let Some(&(_, cause)) = lost.first() {
            return Ok(Verdict::Unread(
                lost.iter().map(|each| each.0).collect(),
                cause.clone().note(IN_THE_OUTPUT),
            ));
        }
        let shown = |global: ConstantId| {
            Some(
                TypeNames::new(env, &typing.store, &session.terms.symbols)
                    .scheme(typing.globals.get(&global)?),
            )
        };
        let retyped = pairs.filter(|&(old, new)| env.is_unsigned(old) && shown(old) != shown(new));
        Ok(Verdict::Retyped(retyped.map(|pair| pair.0).collect()))
    }
}
