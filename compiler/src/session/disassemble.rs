//! A module's bytecode as text.

use super::Session;
use crate::environment::ModuleId;
use crate::error::Result;
use crate::ground;
use crate::lower::Job;
use crate::print::{Shown, literal_text, prefix};
use crate::tree::{self, Target};
use crate::types::TypeNames;
use hashbrown::HashSet;
use squiggol_vm::bytecode::{Address, FunctionId, Instruction, List, Literal, Register};
use squiggol_vm::machine::Value;
use squiggol_vm::matcher;
use squiggol_vm::term::{ConstantId, Number, TermId, TypeName};
use std::fmt::Write;

struct Listing<'a> {
    session: &'a mut Session,
    module: ModuleId,
    text: String,
    /// The functions that instructions have mentioned.
    pending: Vec<FunctionId>,
    entry: Address,
}

impl Session {
    /// Lists the module's functions, and the specialisations of its own that they call. An
    /// overloaded one is also listed with its types left open.
    pub fn disassemble(&mut self, module: ModuleId) -> Result<String> {
        let (env, mut roots) = (&self.compiler.env, Vec::new());
        for global in
            (0..env.globals.len() as u32).map(ConstantId).filter(|&global| env[global].module == Some(module))
        {
            let Some(binding) = self.compiler.units.binding(env, global, self.world) else { continue };
            let scheme = &self.compiler.typing.globals[&global];
            let types = vec![ground::named(&mut self.terms, ground::ERASED); scheme.parameters.len()];
            roots.push(self.compiler.units.specialise(
                &self.compiler.tree,
                &mut self.program,
                binding,
                scheme,
                types,
                self.world,
            ));
        }
        let (mut listing, mut seen) = (
            Listing { session: self, module, text: String::new(), pending: Vec::new(), entry: 0 },
            HashSet::new(),
        );
        while !roots.is_empty() {
            for function in roots {
                if listing.is_own(function) && seen.insert(function) {
                    listing.top_level(function)?;
                }
            }
            roots = std::mem::take(&mut listing.pending);
        }
        Ok(listing.text)
    }
}

impl Listing<'_> {
    fn is_own(&self, function: FunctionId) -> bool {
        let compiler = &self.session.compiler;
        matches!(compiler.units.jobs.get(&function), Some(Job::Binding { binding, .. }) if compiler.tree[*binding].span.file == compiler.env[self.module].file)
    }

    fn top_level(&mut self, function: FunctionId) -> Result<()> {
        let Session { compiler, terms, program, .. } = &mut *self.session;
        if let (_, [Instruction::Compile { .. }]) = program.instructions(function) {
            compiler.compile(terms, program, function)?;
        }
        let closures = compiler.units.closures.get(&function).cloned().unwrap_or_default();
        for each in std::iter::once(function).chain(closures) {
            let (name, (entry, instructions)) =
                (self.function(each), self.session.program.instructions(each));
            let gap = if self.text.is_empty() { "" } else { "\n" };
            _ = writeln!(self.text, "{gap}{name}, arity {}:", self.session.program.arity(each));
            self.entry = entry;
            let instructions = instructions.to_vec();
            for (n, instruction) in instructions.into_iter().enumerate() {
                let line = self.instruction(instruction)?;
                _ = writeln!(self.text, "{n:5}  {}", line.trim_end());
            }
        }
        Ok(())
    }

    fn function(&mut self, function: FunctionId) -> String {
        let Session { compiler, terms, .. } = &mut *self.session;
        let Some(Job::Binding { binding, types, .. }) = compiler.units.jobs.get(&function) else {
            return format!("#{}", function.0);
        };
        let Target::Global(global) = compiler.tree[*binding].target else {
            return format!("#{}", function.0);
        };
        self.pending.push(function);
        let mut name = prefix(terms.symbols.text(compiler.env[global].name));
        for &ty in types {
            let ty = ground::rebuild(&mut compiler.typing.store, terms, ty);
            name += &format!(
                " @{}",
                TypeNames::new(&compiler.env, &compiler.typing.store, &terms.symbols).argument(ty)
            );
        }
        name
    }

    fn constant(&self, constant: ConstantId) -> String {
        prefix(self.session.terms.symbols.text(self.session.compiler.env[constant].name))
    }

    fn term(&mut self, term: TermId) -> Result<String> {
        Ok(format!(
            "[| {} |]",
            Shown::new(&self.session.compiler.env, self.module).briefly(&mut self.session.terms, term)?
        ))
    }

    fn value(&mut self, value: Value) -> Result<String> {
        let function = value.as_function().map(|function| self.function(function));
        let code = value.as_code().map(|code| self.term(code.term)).transpose()?;
        let number =
            value.as_small().map(|n| n.to_string()).or(value.as_char().map(squiggol_vm::number::show_char));
        Ok(function
            .or(code)
            .or(number)
            .or(value.as_constructor().map(|each| self.constant(each)))
            .unwrap_or_default())
    }

    fn literal(&self, literal: u32) -> String {
        literal_text(&match &self.session.program.literals[literal as usize] {
            Literal::Number(Number::Integer(n)) => tree::Literal::Integer(n.clone()),
            Literal::Number(other) => tree::Literal::Fraction(other.to_double()),
            Literal::String(codes) => tree::Literal::String(codes.clone()),
        })
    }

    fn registers(&self, list: List) -> String {
        registers(self.session.program.list(list).iter().copied())
    }

    fn call(&mut self, function: FunctionId, window: Register) -> String {
        format!(
            "{} {}",
            self.function(function),
            registers((window..).take(self.session.program.arity(function) as usize))
        )
    }

    fn instruction(&mut self, instruction: Instruction) -> Result<String> {
        use Instruction::*;
        let (entry, program) = (self.entry, &self.session.program);
        let at = |target: Address| target - entry;
        let all = |targets: &[Address]| {
            targets.iter().map(|&target| at(target).to_string()).collect::<Vec<_>>().join(", ")
        };
        let ty = |wraps| {
            if wraps {
                format!(
                    " @{}",
                    self.session.terms.symbols.text(self.session.compiler.env[TypeName::INT].name)
                )
            } else {
                String::new()
            }
        };
        let operands = match instruction {
            Move { to, from } => format!("r{to} = r{from}"),
            Load { to, value } => format!("r{to} = {}", self.value(value)?),
            Literal { to, literal } => format!("r{to} = {}", self.literal(literal)),
            Global { to, function } => format!("r{to} = {}", self.function(function)),
            Construct { to, constructor, fields } => {
                format!("r{to} = {} {}", self.constant(constructor), self.registers(fields))
            }
            Thunk { to, function, captures } | Closure { to, function, captures } => {
                format!("r{to} = #{} {}", function.0, self.registers(captures))
            }
            Patch { object, capture, from } => format!("r{object}.{capture} = r{from}"),
            Unpack { to, from, count } => format!("{} = r{from}", registers(to..to + count)),
            Evaluate { value } | Return { value } | Deepen { value } | Yield { value } => format!("r{value}"),
            Jump { target } | Fork { alternative: target } => at(target).to_string(),
            Test { value, constructor, otherwise } => {
                format!("r{value} is {} else {}", self.constant(constructor), at(otherwise))
            }
            Switch { value, targets, .. } => format!("r{value} to {}", all(program.list(targets))),
            Speculate { value, otherwise } => format!("r{value} else {}", at(otherwise)),
            Compare { relation, left, right, otherwise } => {
                format!("r{left} {} r{right} else {}", relation.symbol(), at(otherwise))
            }
            CompareSmall { relation, left, right, otherwise } => {
                format!("r{left} {} {right} else {}", relation.symbol(), at(otherwise))
            }
            Arithmetic { operator, wraps, to, left, right } => {
                format!("r{to} = {operator:?}{} r{left} r{right}", ty(wraps))
            }
            AddSmall { wraps, to, left, right } => format!("r{to} = Add{} r{left} {right}", ty(wraps)),
            Primitive { primitive, to, operands } => {
                format!("r{to} = {primitive:?} {}", self.registers(operands))
            }
            Call { function, window } => format!("r{window} = {}", self.call(function, window)),
            TailCall { function, window } => self.call(function, window),
            Apply { function, window, count } => {
                format!("r{window} = r{function} {}", registers(window..window + count))
            }
            TailApply { function, window, count } => {
                format!("r{function} {}", registers(window..window + count))
            }
            Raise { literal } => self.literal(literal),
            Quote { to, template, holes } => format!(
                "r{to} = {} {}",
                self.term(program.templates[template as usize].term())?,
                self.registers(holes)
            ),
            Fresh { to, name } => format!("r{to} = {}", self.session.terms.symbols.text(name)),
            Select { selection, code, first } => {
                format!("r{code} from r{first} to {}", all(&program.selections[selection as usize].targets))
            }
            Match { site, window, otherwise } => {
                let operands = registers(program.sites[site as usize].operands.iter().copied());
                format!("r{window} = {operands} else {}{}", at(otherwise), self.pattern(site)?)
            }
            Commit { window, alternative: target } | NextMatch { window, found: target, .. } => {
                format!("r{window}, {}", at(target))
            }
            Compile { .. } | Fail | Run | Update | Underflow | Search | Resume | Halt => String::new(),
        };
        Ok(format!("{:13}{operands}", mnemonic(&instruction)))
    }

    fn pattern(&mut self, site: u32) -> Result<String> {
        use matcher::Instruction::*;
        let (Some(pattern), mut text) =
            (self.session.program.sites[site as usize].pattern.clone(), String::new())
        else {
            return Ok(", compiled when it runs".into());
        };
        for &instruction in pattern.instructions() {
            let operands = match instruction {
                Head { from, head, arguments: 0, .. } | Compare { from, term: head } => {
                    format!("m{} is {}", from.0, self.term(head)?)
                }
                Head { from, head, arguments, to } => {
                    format!("m{} is {} of {arguments}, to m{}", from.0, self.term(head)?, to.0)
                }
                Bind { from, variable, .. } => format!("m{} to ?{variable}", from.0),
                Choose { from, argument, .. } => format!("m{}, argument {argument}", from.0),
                Subset { from, argument, to, .. } | Instances { from, argument, to, .. } => {
                    format!("m{}, argument {argument}, to m{}", from.0, to.0)
                }
                Spine { from, to, .. }
                | Form { from, to, .. }
                | Enter { from, to }
                | Wrap { from, to, .. }
                | Abstract { from, to, .. }
                | Repack { from, to, .. } => {
                    format!("m{} to m{}", from.0, to.0)
                }
            };
            text += &format!("\n         {:11}{operands}", mnemonic(&instruction));
        }
        Ok(text)
    }
}

fn registers(registers: impl Iterator<Item = Register>) -> String {
    registers.map(|each| format!("r{each}")).collect::<Vec<_>>().join(" ")
}

fn mnemonic(instruction: &impl std::fmt::Debug) -> String {
    format!("{instruction:?}").chars().take_while(char::is_ascii_alphabetic).collect()
}
