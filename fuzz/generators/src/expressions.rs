//! Random functions from `Int` to `Int`, in all the notations that the printer knows.

use crate::Choices;

pub fn function(choices: &mut Choices, depth: u32) -> String {
    Writer { choices, scope: Vec::new() }.under(|this, [x]| format!("\\{x} -> {}", this.number(depth)))
}

/// Few names, so that they hide one another and the Prelude's; a long one, so that lines break.
const NAMES: [&str; 6] =
    ["x", "x1", "y", "max", "negate", "aNameThatIsLongEnoughToPushTheRestOfTheLineOverTheEdge"];

/// Writes expressions of the type `Int`, with every parenthesis.
struct Writer<'a, 'b> {
    choices: &'a mut Choices<'b>,
    scope: Vec<&'static str>,
}

impl Writer<'_, '_> {
    fn under<const N: usize>(&mut self, write: impl FnOnce(&mut Self, [&str; N]) -> String) -> String {
        let mut names = NAMES;
        (0..N).for_each(|n| names.swap(n, self.choices.within(n..NAMES.len())));
        self.scope.extend(&names[..N]);
        let text = write(self, std::array::from_fn(|n| names[n]));
        self.scope.truncate(self.scope.len() - N);
        text
    }

    fn operator(&mut self) -> &'static str {
        self.choices.pick(&["+", "-", "*", "`min`", "`Prelude.max`", "`subtract`", "`const`", "`seq`"])
    }

    fn test(&mut self, depth: u32) -> String {
        let (left, right) = (self.number(depth / 2), self.number(depth / 2));
        match self.choices.below(5) {
            0 if depth > 0 => format!(
                "({} {} {})",
                self.test(depth - 1),
                self.choices.pick(&["&&", "||", "=="]),
                self.test(depth - 1)
            ),
            1 => format!("({left} `elem` {})", self.list(depth / 2)),
            _ => format!("({left} {} {right})", self.choices.pick(&["<", "==", ">="])),
        }
    }

    fn list(&mut self, depth: u32) -> String {
        let inner = depth.saturating_sub(1);
        match self.choices.below(if depth == 0 { 2 } else { 7 }) {
            0 => format!("[{}, {}]", self.number(inner), self.number(inner)),
            1 => format!("(take 3 [{} ..])", self.number(0)),
            2 => format!("({} : {})", self.number(inner), self.list(inner)),
            3 => format!("({} ++ {})", self.list(inner), self.list(inner)),
            4 => format!("(map {} {})", self.function(inner), self.list(inner)),
            5 => format!(
                "(map fromEnum {})",
                self.choices.pick(&[r#""a\"\\""#, r#""\1234\&5""#, r"['\'', '\n']"])
            ),
            _ => {
                let source = self.list(inner);
                self.under(|this, [x]| {
                    format!("[{} | {x} <- {source}, {}]", this.number(inner), this.test(inner))
                })
            }
        }
    }

    fn function(&mut self, depth: u32) -> String {
        let inner = depth.saturating_sub(1);
        match (self.choices.below(if depth == 0 { 3 } else { 4 }), self.operator()) {
            (0, operator) => format!("({} {operator})", self.number(inner)),
            (1, operator) if operator != "-" => format!("({operator} {})", self.number(inner)),
            (3, _) => format!("({} . {})", self.function(inner), self.function(inner)),
            _ => self.under(|this, [x]| format!("(\\{x} -> {})", this.number(inner))),
        }
    }

    fn number(&mut self, depth: u32) -> String {
        let Some(inner) = depth.checked_sub(1) else {
            return match self.choices.one_in(3) {
                false => self.choices.pick(&self.scope).into(),
                true => format!("({} :: Int)", self.choices.below(12) as i32 - 3),
            };
        };
        let first = self.number(inner);
        match self.choices.below(12) {
            0 => format!("(- {first})"),
            1 => format!("(if {} then {first} else {})", self.test(inner), self.number(inner)),
            2 => format!("({} {} {first})", self.function(inner), self.choices.pick(&["", "$", "$!"])),
            3 => format!("(sum {})", self.list(inner)),
            4 => self.under(|this, [x]| format!("(case {first} of {{ (-1) -> 0; {x} | {} -> {}; _ -> {first} }})", this.test(inner), this.number(inner))),
            5 => {
                let list = self.list(inner);
                self.under(|this, [x, y]| format!("(case {list} of {{ [{x}, {y}] -> {}; {x} : ~({y} : _) | {x} > 99 -> {x}; _ -> {first} }})", this.number(inner)))
            }
            6 => self.under(|this, [x]| format!("(let {{ t = {first} }} in let {{ {x} = t }} in {})", this.number(inner))),
            7 => self.under(|this, [x, y]| format!("(let {{ f 0 _ = {first}; f {x} {y} | {} = w where {{ w = {} }}; f _ _ = 1 }} in f 2 3 + f 0 1)", this.test(inner), this.number(inner))),
            8 => self.under(|this, [x, y]| format!("((\\({x}, {y}) -> {}) (divMod {first} 3))", this.number(inner))),
            _ => format!("({first} {} {})", self.operator(), self.number(inner)),
        }
    }
}
