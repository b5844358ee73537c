//! Random well-typed meta programs, whose expressions have many solutions.

use crate::Choices;

/// What the expressions of [`Searches`] may use.
pub const HELPERS: &str = "\
fuse :: Code ([Int] -> Int) -> Code ([Int] -> Int)
fuse [| f . foldr op e |] =
  letm e' = f e
       op' a (f x) = f (op a x)
  in [| foldr op' e' |]

inserted :: Int -> [Int] -> [Int]
inserted a x = case x of
  b : y | anyOf [False, True] -> b : inserted a y
  _ -> a : x

coin :: Int
coin = anyOf [0, 1]
";

pub struct Searches<'a, 'b> {
    choices: &'a mut Choices<'b>,
    /// The numbers that an expression may mention.
    numbers: Vec<String>,
    /// The same for functions from numbers to numbers.
    functions: Vec<String>,
}

impl<'a, 'b> Searches<'a, 'b> {
    pub fn new(choices: &'a mut Choices<'b>) -> Self {
        Self { choices, numbers: Vec::new(), functions: Vec::new() }
    }

    fn under(&mut self, write: impl FnOnce(&mut Self, &str) -> String) -> String {
        let name = format!("v{}", self.numbers.len());
        self.numbers.push(name.clone());
        let text = write(self, &name);
        self.numbers.pop();
        text
    }

    fn leaf(&mut self) -> String {
        let leaves = [vec!["0".into(), "1".into()], self.numbers.clone()].concat();
        self.choices.pick(&leaves)
    }

    /// Arithmetic with few operators and leaves, so that patterns match it often.
    pub fn code(&mut self, depth: usize) -> String {
        let Some(inner) = depth.checked_sub(1) else { return self.leaf() };
        let first = self.code(inner);
        match self.choices.below(7) {
            0 => first,
            1 => self.under(|this, v| format!("(let {v} = {first} in {})", this.code(inner))),
            2 => self.under(|this, v| format!("((\\{v} -> {}) {first})", this.code(inner))),
            3 => format!(
                "({} {first})",
                self.choices.pick(&[vec!["abs".into()], self.functions.clone()].concat())
            ),
            _ => format!("({first} {} {})", self.choices.pick(&["+", "*"]), self.code(inner)),
        }
    }

    /// The pattern, guard and body of a rule on `Code Int`.
    pub fn clause(&mut self) -> String {
        let (pattern, numbers, functions): (_, &[_], &[_]) = self.choices.pick(&[
            ("x + y", &["x", "y"][..], &[][..]),
            ("x * y", &["x", "y"], &[]),
            ("0 + x", &["x"], &[]),
            ("x * 1", &["x"], &[]),
            ("x + x", &["x"], &[]),
            ("x * (y + z)", &["x", "y", "z"], &[]),
            ("abs x", &["x"], &[]),
            ("1", &[], &[]),
            ("x", &["x"], &[]),
            ("c (0 :: Int)", &[], &["c"]),
            ("c (x + y :: Int)", &["x", "y"], &["c"]),
            ("c (x :: Int) + d x", &["x"], &["c", "d"]),
            ("c (x :: Int) * c y", &["x", "y"], &["c"]),
            ("let v = x :: Int in c v", &["x"], &["c"]),
        ]);
        let guard = match (functions.first(), numbers.first(), self.choices.one_in(2)) {
            (Some(function), _, true) => format!("| uses [| {function} |]"),
            (None, Some(number), true) => format!("| [| {number} |] /= anyOf [[| 0 |], [| 1 |]]"),
            _ => String::new(),
        };
        let owned = |names: &[&str]| names.iter().map(|&name| name.into()).collect();
        let body =
            Searches { choices: self.choices, numbers: owned(numbers), functions: owned(functions) }.code(2);
        format!("[| {pattern} |] {guard} = [| {body} |]")
    }

    /// A combination of the named rules.
    pub fn strategy(&mut self, rules: &[&str], depth: usize) -> String {
        let Some(inner) = depth.checked_sub(1) else { return self.choices.pick(rules).into() };
        let first = self.strategy(rules, inner);
        match self.choices.below(9) {
            0 | 1 => format!("(somewhere ({first} :: Code Int -> Code Int))"),
            2 => format!("(try {first})"),
            3 => format!(
                "({} (try {first} :: Code Int -> Code Int))",
                self.choices.pick(&["topDown", "bottomUp", "innermost", "outermost"])
            ),
            4 => format!("(anyOf . reverse . take 3 . solutions {first})"),
            _ => format!(
                "({first} {} {})",
                self.choices.pick(&["<|>", ".", "<+"]),
                self.strategy(rules, inner)
            ),
        }
    }

    /// An `Int` with choices in thunks, in nested searches and under deep stacks.
    pub fn number(&mut self, depth: usize) -> String {
        let Some(inner) = depth.checked_sub(1) else {
            return if self.choices.one_in(2) {
                self.leaf()
            } else {
                format!("(anyOf [{}, 2])", self.leaf())
            };
        };
        let first = self.number(inner);
        match self.choices.below(12) {
            0 => format!("({first} + coin)"),
            1 | 2 => {
                self.under(|this, v| format!("(let {v} = {first} :: Int in {} + {v})", this.number(inner)))
            }
            3 => format!("(if even ({first} :: Int) then {} else failure)", self.number(inner)),
            4 => format!("(anyOf ({first} : {}))", self.list(inner)),
            5 => format!("(foldr (\\a r -> a + 3 * r) {first} {})", self.list(inner)),
            6 => format!("(({} <+ {}) {first})", self.function(inner), self.function(inner)),
            7 => format!("(fromInteger (toInteger ({first} :: Int) * 2 ^ 70 `mod` 1009))"),
            8 => format!("(length (show (fromIntegral ({first} :: Int) / 7 :: Double)))"),
            9 => {
                let (total, item) =
                    (self.choices.pick(&["sum", "length"]), self.choices.pick(&["a", "a * a"]));
                format!("(run (fuse [| {total} . foldr (\\a r -> {item} : r) [] |]) [{first}, 2])")
            }
            _ => format!("(anyOf [{first}, {}])", self.number(inner)),
        }
    }

    fn function(&mut self, depth: usize) -> String {
        self.under(|this, v| format!("((\\{v} -> {}) :: Int -> Int)", this.number(depth)))
    }

    pub fn list(&mut self, depth: usize) -> String {
        let Some(inner) = depth.checked_sub(1) else { return format!("[1 .. {}]", self.choices.below(5)) };
        match self.choices.below(6) {
            0 => format!("({} : {})", self.number(inner), self.list(inner)),
            1 => format!("(map {} {})", self.function(inner), self.list(inner)),
            2 => format!("(take 4 (solutions {} {}))", self.function(depth - 1), self.number(inner)),
            3 => format!("(foldr inserted [] {})", self.list(inner)),
            4 => format!(
                "(let knot = {} : map {} knot in take 3 knot)",
                self.number(inner),
                self.function(inner)
            ),
            _ => format!("({} ++ {})", self.list(inner), self.list(inner)),
        }
    }
}
