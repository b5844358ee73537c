//! From a pattern to instructions: rigid parts first, then the applications of variables.

use super::Problem;
use super::instruction::{BinderPlace, Instruction, Pattern, Register};
use crate::budget::{Metered, Walk};
use crate::symbol::Symbol;
use crate::term::{Kind, TermId, Terms};

impl Pattern {
    pub fn compile(terms: &mut Terms, problem: Problem) -> Metered<Pattern> {
        let pattern = Pattern {
            registers: problem.patterns.len() as u32,
            required: problem.required.to_vec(),
            universals: problem.universals.to_vec(),
            ..Pattern::default()
        };
        let mut compiler = Compiler {
            terms,
            pattern,
            binders: Vec::new(),
            postponed: Vec::new(),
            seen: vec![false; problem.required.len()],
        };
        for (n, &root) in problem.patterns.iter().enumerate() {
            compiler.rigid_parts(Goal {
                pattern: root,
                from: Register(n as u32),
                binders: None,
                depth: 0,
            })?;
        }
        compiler.postponed_goals()?;
        Ok(Pattern { is_first_order: super::verbatim::is_first_order(&compiler.pattern), ..compiler.pattern })
    }
}

/// A piece of the pattern, and the register with the term that it must match.
#[derive(Clone, Copy)]
pub(super) struct Goal {
    pub pattern: TermId,
    pub from: Register,
    /// The innermost of the pattern's binders over it.
    pub binders: Option<usize>,
    pub depth: u32,
}

pub(super) struct Binder {
    pub name: Symbol,
    pub place: BinderPlace,
    pub outer: Option<usize>,
}

pub(super) struct Compiler<'a> {
    pub terms: &'a mut Terms,
    pub pattern: Pattern,
    pub binders: Vec<Binder>,
    /// Applications of variables, which wait until the rigid parts have had the chance to fail.
    postponed: Vec<Goal>,
    /// The variables that earlier instructions may bind.
    pub seen: Vec<bool>,
}

impl Walk for Compiler<'_> {
    fn terms(&mut self) -> &mut Terms {
        self.terms
    }
}

impl Compiler<'_> {
    pub fn emit(&mut self, instruction: Instruction) {
        self.pattern.instructions.push(instruction);
    }

    pub fn registers(&mut self, count: u32) -> Register {
        self.pattern.registers += count;
        Register(self.pattern.registers - count)
    }

    pub fn bind(&mut self, from: Register, variable: u32, depth: u32, parameters: u32) {
        self.seen[variable as usize] = true;
        self.emit(Instruction::Bind { from, variable, depth, parameters });
    }

    /// Compiles a goal to its end, without those that were postponed before it.
    pub fn whole_goal(&mut self, goal: Goal) -> Metered<()> {
        let outer = std::mem::take(&mut self.postponed);
        self.rigid_parts(goal)?;
        self.descend(Self::postponed_goals)?;
        self.postponed = outer;
        Ok(())
    }

    /// The goals with one solution go first, then those whose variable has a value to guide them.
    fn postponed_goals(&mut self) -> Metered<()> {
        let mut searching = Vec::new();
        for goal in std::mem::take(&mut self.postponed) {
            if !self.deterministic_goal(goal)? {
                searching.push(goal);
            }
        }
        while !searching.is_empty() {
            let is_seen = |goal: &Goal| matches!(self.terms.head(goal.pattern), Kind::Unknown(n) if self.seen[n as usize]);
            let goal = searching.remove(searching.iter().position(is_seen).unwrap_or(0));
            self.searching_goal(goal)?;
        }
        Ok(())
    }

    fn rigid_parts(&mut self, goal: Goal) -> Metered<()> {
        self.descend(|this| this.rigid_node(goal))
    }

    fn rigid_node(&mut self, goal: Goal) -> Metered<()> {
        let (pattern, from) = (self.terms.eta_head(goal.pattern)?, goal.from);
        let facts = self.terms.facts(pattern);
        if !facts.has_unknown() && facts.arguments == 0 && facts.size == 1 {
            self.emit(Instruction::Head { from, head: pattern, arguments: 0, to: from });
            return Ok(());
        }
        if !facts.has_unknown() {
            self.emit(Instruction::Compare { from, term: pattern });
            return Ok(());
        }
        match (self.terms.kind(pattern), self.terms.head(pattern)) {
            (Kind::Unknown(variable), _) => self.bind(from, variable, goal.depth, 0),
            (_, Kind::Unknown(_)) => self.postponed.push(Goal { pattern, ..goal }),
            (Kind::Lambda(name, body), _) => {
                let to = self.registers(1);
                self.emit(Instruction::Enter { from, to });
                let inner = self.under(goal, &[name], 0);
                self.rigid_parts(Goal { pattern: body, from: to, ..inner })?;
            }
            (Kind::Form(id, parts), _) => {
                let (shape, parts) = (self.terms.shape(id), self.terms.parts(parts));
                let to = self.registers(parts.len() as u32);
                self.emit(Instruction::Form { from, shape: id, parts: parts.len() as u32, to });
                for (n, &part) in parts.iter().enumerate() {
                    let names = shape.names_over(n);
                    let inner = self.under(goal, &shape.names[names.clone()], names.start);
                    self.rigid_parts(Goal { pattern: part, from: Register(to.0 + n as u32), ..inner })?;
                }
            }
            (_, head) => {
                let (mut pieces, arguments) = (self.terms.arguments(pattern), facts.arguments);
                let to = self.registers(arguments + 1);
                if let Kind::Form(..) = head {
                    pieces.insert(0, facts.head);
                    self.emit(Instruction::Spine { from, arguments, to });
                } else {
                    self.emit(Instruction::Head { from, head: facts.head, arguments, to });
                }
                for (n, &piece) in pieces.iter().enumerate() {
                    self.rigid_parts(Goal { pattern: piece, from: Register(to.0 + n as u32), ..goal })?;
                }
            }
        }
        Ok(())
    }

    fn under(&mut self, mut goal: Goal, names: &[Symbol], first_position: usize) -> Goal {
        for (n, &name) in names.iter().enumerate() {
            let place = BinderPlace { node: goal.from, position: first_position + n };
            self.binders.push(Binder { name, place, outer: goal.binders });
            goal.binders = Some(self.binders.len() - 1);
            goal.depth += 1;
        }
        goal
    }
}
