//! Printed code means what the term does.

use fastrand::Rng;
use squiggol::Engine;

/// Few names, so that they hide one another and the Prelude's; a long one, so that lines break.
const NAMES: [&str; 6] =
    ["x", "x1", "y", "max", "negate", "aNameThatIsLongEnoughToPushTheRestOfTheLineOverTheEdge"];

/// Writes expressions of the type `Int`, with every parenthesis.
struct Writer {
    random: Rng,
    scope: Vec<&'static str>,
}

impl Writer {
    fn under<const N: usize>(&mut self, write: impl FnOnce(&mut Self, [&str; N]) -> String) -> String {
        let mut names = NAMES;
        self.random.shuffle(&mut names);
        self.scope.extend(&names[..N]);
        let text = write(self, std::array::from_fn(|n| names[n]));
        self.scope.truncate(self.scope.len() - N);
        text
    }

    fn operator(&mut self) -> &'static str {
        self.random
            .choice(["+", "-", "*", "`min`", "`Prelude.max`", "`subtract`", "`const`", "`seq`"])
            .unwrap()
    }

    fn test(&mut self, depth: u32) -> String {
        let (left, right) = (self.number(depth / 2), self.number(depth / 2));
        match self.random.u8(..5) {
            0 if depth > 0 => format!(
                "({} {} {})",
                self.test(depth - 1),
                self.random.choice(["&&", "||", "=="]).unwrap(),
                self.test(depth - 1)
            ),
            1 => format!("({left} `elem` {})", self.list(depth / 2)),
            _ => format!("({left} {} {right})", self.random.choice(["<", "==", ">="]).unwrap()),
        }
    }

    fn list(&mut self, depth: u32) -> String {
        let inner = depth.saturating_sub(1);
        match self.random.u8(..if depth == 0 { 2 } else { 7 }) {
            0 => format!("[{}, {}]", self.number(inner), self.number(inner)),
            1 => format!("(take 3 [{} ..])", self.number(0)),
            2 => format!("({} : {})", self.number(inner), self.list(inner)),
            3 => format!("({} ++ {})", self.list(inner), self.list(inner)),
            4 => format!("(map {} {})", self.function(inner), self.list(inner)),
            5 => format!(
                "(map fromEnum {})",
                self.random.choice([r#""a\"\\""#, r#""\1234\&5""#, r"['\'', '\n']"]).unwrap()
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
        match (self.random.u8(..if depth == 0 { 3 } else { 4 }), self.operator()) {
            (0, operator) => format!("({} {operator})", self.number(inner)),
            (1, operator) if operator != "-" => format!("({operator} {})", self.number(inner)),
            (3, _) => format!("({} . {})", self.function(inner), self.function(inner)),
            _ => self.under(|this, [x]| format!("(\\{x} -> {})", this.number(inner))),
        }
    }

    fn number(&mut self, depth: u32) -> String {
        let Some(inner) = depth.checked_sub(1) else {
            return match self.random.choice(&self.scope).filter(|_| self.random.u8(..3) > 0) {
                Some(name) => name.to_string(),
                None => format!("({} :: Int)", self.random.i8(-3..9)),
            };
        };
        let first = self.number(inner);
        match self.random.u8(..12) {
            0 => format!("(- {first})"),
            1 => format!("(if {} then {first} else {})", self.test(inner), self.number(inner)),
            2 => format!("({} {} {first})", self.function(inner), self.random.choice(["", "$", "$!"]).unwrap()),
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

fn function(seed: u64) -> String {
    Writer { random: Rng::with_seed(seed), scope: Vec::new() }
        .under(|this, [x]| format!("\\{x} -> {}", this.number(1 + seed as u32 % 4)))
}

#[test]
fn printing_then_parsing_gives_the_same_term() {
    let engine = Engine::new();
    for text in crate::seeds(3000).map(function) {
        let term = engine.reduce(&text).unwrap();
        let typed = engine.term(&text).unwrap();
        assert_eq!(engine.build(&typed.to_tree().unwrap()).unwrap(), typed, "{text}");
        let printed = term.to_plain_text().unwrap();
        let again = engine.reduce(&printed).unwrap_or_else(|error| panic!("{text}\n{printed}\n{error}"));
        assert!(term == again, "{text}\n{printed}");
    }
}

#[test]
fn a_derived_definition_computes_what_the_original_does() {
    let engine = Engine::new();
    for seed in crate::seeds(200) {
        let source = format!(
            "h :: Int -> Int\nh = {}\nh ==> {}\n",
            function(seed),
            ["id", "unfold"][seed as usize / 4 % 2]
        );
        let wanted = crate::eval(&engine, &source, "map h [-2 .. 4]").unwrap();
        let derived = engine
            .load("test.ccp", &source)
            .and_then(|module| engine.derive(module))
            .unwrap_or_else(|error| panic!("{source}\n{error}"));
        assert_eq!(crate::eval(&engine, &derived, "map h [-2 .. 4]").unwrap(), wanted, "{source}\n{derived}");
    }
}
