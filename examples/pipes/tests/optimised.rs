//! An optimised program prints the same, fails the same, and does no more work.

use fastrand::Rng;
use pipes::machine::{Run, run};
use pipes::optimise::Optimiser;
use pipes::{backend::compile, parser::parse};

/// The runs before and after.
fn compared(optimiser: &Optimiser, text: &str) -> [Run; 2] {
    let program = parse(text).unwrap_or_else(|error| panic!("{text}\n{error}"));
    let (optimised, shown) = optimiser.optimise(&program).unwrap_or_else(|error| panic!("{text}\n{error}"));
    let [before, after] = [program, optimised].map(|each| run(&compile(&each).unwrap()));
    assert_eq!((&after.output, after.failure), (&before.output, before.failure), "{text}\n{shown}");
    assert!(
        after.hashes <= before.hashes,
        "{} hashes, and {} before\n{text}\n{shown}",
        after.hashes,
        before.hashes
    );
    [before, after]
}

fn check(text: &str, output: &[i64], allocations: [usize; 2]) {
    let [before, after] = compared(&Optimiser::new().unwrap(), text);
    assert_eq!((&after.output[..], [before.allocations, after.allocations]), (output, allocations), "{text}");
}

#[test]
fn a_pure_pipeline_allocates_nothing() {
    check("print(range(1, 100) |> map(|x| x * x) |> filter(|x| x % 2 == 0) |> sum)", &[171_700], [250, 0]);
}

#[test]
fn the_example_runs() {
    check(include_str!("../report.pipe"), &[1000, 111_277_611, 10, 20, 30, 40, 3], [2352, 8]);
}

#[test]
fn stages_that_print_are_not_interleaved() {
    check("range(1, 3) |> map(print) |> map(|x| print(x * 10)) |> sum", &[1, 2, 3, 10, 20, 30], [9, 9]);
}

#[test]
fn an_effect_whose_result_is_not_needed_still_happens() {
    check("print(range(1, 3) |> map(print) |> map(|x| x + 1) |> length)", &[1, 2, 3, 3], [9, 6]);
    check("print((|x| 7)(print(1)))", &[1, 7], [0, 0]);
    check("print(range(1, 3) |> map(|x| x + 1) |> take(print(0)) |> sum)", &[0, 0], [6, 0]);
}

#[test]
fn arguments_keep_their_order() {
    check(
        "print(range(print(1), print(5)) |> map(hash) |> foldl(|n, x| n + 1, print(2)))",
        &[2, 1, 5, 7],
        [10, 0],
    );
}

#[test]
fn a_failure_is_not_dropped_or_moved() {
    let [_, after] = compared(
        &Optimiser::new().unwrap(),
        "let xs = range(0, 3) |> map(|x| 6 / x); print(1); print(length(xs))",
    );
    assert_eq!((after.output, after.failure), (vec![], Some("division by zero")));
}

#[test]
fn a_function_that_is_passed_in_may_have_effects() {
    check("fn twice(f) = range(1, 2) |> map(f) |> map(f) |> sum; twice(print)", &[1, 2, 1, 2], [6, 6]);
}

#[test]
fn a_named_pure_stage_moves_past_an_effect() {
    check("let xs = range(1, 9) |> map(|x| x * 2); print(0); print(sum(xs))", &[0, 90], [18, 0]);
}

#[test]
fn two_loops_become_one_only_if_both_would_run() {
    let optimiser = Optimiser::new().unwrap();
    let count = "foldl(|n, x| n + hash(x), 0, xs)";
    let shown = |text: String| {
        let text = format!("let xs = range(1, 5) |> map(print); print({text})");
        compared(&optimiser, &text);
        optimiser.optimise(&parse(&text).unwrap()).unwrap().1
    };
    assert!(!shown(format!("sum(xs) + {count}")).contains("sum xs"));
    assert!(shown(format!("1 + (if sum(xs) > 99 then {count} else 0)")).contains("sum xs"));
}

/// Writes well-typed programs, with effects, failures and work in every kind of place.
struct Writer {
    random: Rng,
    numbers: Vec<String>,
    lists: Vec<String>,
    functions: Vec<String>,
}

impl Writer {
    fn number(&mut self, depth: u32) -> String {
        let less = depth.saturating_sub(1);
        match self.random.u32(..if depth == 0 { 4 } else { 24 }) {
            0 => self.random.u32(..6).to_string(),
            1..=4 => self
                .random
                .choice(self.numbers.iter().rev().take(3).cloned().collect::<Vec<_>>())
                .unwrap_or("2".into()),
            5..=7 => format!(
                "({} {} {})",
                self.number(less),
                self.random.choice(["+", "-", "*"]).unwrap(),
                self.number(less)
            ),
            8..=10 => format!("hash({})", self.number(less)),
            11 => format!("print({})", self.number(less)),
            12 if self.random.u32(..3) == 0 => format!("(60 / {})", self.number(less)),
            12 | 13 => {
                format!("(if {} then {} else {})", self.test(less), self.number(less), self.number(less))
            }
            14 => format!("{}({})", self.function(less), self.number(less)),
            15 => self.with(&["t"], |this| this.number(less), |body| format!("(let t = hash(3); {body})")),
            _ => self.consumer(less),
        }
    }

    fn consumer(&mut self, depth: u32) -> String {
        match self.random.u32(..7) {
            0 | 1 => format!("sum({})", self.list(depth)),
            2 => format!("length({})", self.list(depth)),
            3 => format!(
                "foldl({}, {}, {})",
                self.operator(depth),
                self.number(depth.min(1)),
                self.list(depth)
            ),
            4 => format!(
                "foldr({}, {}, {})",
                self.operator(depth),
                self.number(depth.min(1)),
                self.list(depth)
            ),
            5 => format!("(if any({}, {}) then 1 else 0)", self.predicate(depth), self.list(depth)),
            _ => format!(
                "(match {} {{ [] => {}, y :: ys => y + sum(ys) }})",
                self.list(depth),
                self.number(depth.min(1))
            ),
        }
    }

    fn with(
        &mut self,
        names: &[&str],
        body: impl FnOnce(&mut Self) -> String,
        around: impl FnOnce(String) -> String,
    ) -> String {
        self.numbers.extend(names.iter().map(|name| name.to_string()));
        let body = body(self);
        self.numbers.truncate(self.numbers.len() - names.len());
        around(body)
    }

    fn test(&mut self, depth: u32) -> String {
        format!("{} % 3 {} 1", self.number(depth), self.random.choice(["==", "<", "!="]).unwrap())
    }

    fn function(&mut self, depth: u32) -> String {
        match self.random.choice(self.functions.clone()).filter(|_| self.random.u32(..3) == 0) {
            Some(name) => name,
            None => self.with(&["x"], |this| this.number(depth.min(2)), |body| format!("(|x| {body} + x)")),
        }
    }

    fn predicate(&mut self, depth: u32) -> String {
        self.with(&["x"], |this| this.test(depth.min(1)), |body| format!("|x| {body}"))
    }

    fn operator(&mut self, depth: u32) -> String {
        self.with(&["a", "b"], |this| this.number(depth.min(2)), |body| format!("|a, b| {body}"))
    }

    fn list(&mut self, depth: u32) -> String {
        let (less, small) = (depth.saturating_sub(1), depth.min(1));
        match self.random.u32(..if depth == 0 { 3 } else { 16 }) {
            0 | 1 if !self.lists.is_empty() => self.random.choice(self.lists.clone()).unwrap(),
            0..=2 => format!("range({} % 3, {} % 7)", self.number(small), self.number(small)),
            3..=6 => format!("map({}, {})", self.function(less), self.list(less)),
            7 | 8 => format!("filter({}, {})", self.predicate(less), self.list(less)),
            9 => format!(
                "{}({}, {})",
                self.random.choice(["take", "drop"]).unwrap(),
                self.number(small),
                self.list(less)
            ),
            10 => format!("takeWhile({}, {})", self.predicate(less), self.list(less)),
            11 => format!("append({}, {})", self.list(less), self.list(less)),
            12 => format!("zipWith({}, {}, {})", self.operator(less), self.list(less), self.list(less)),
            13 => format!("reverse({})", self.list(less)),
            14 => format!("({} :: {})", self.number(small), self.list(less)),
            _ => format!(
                "concatMap({}, {})",
                self.with(&["c"], |this| this.list(less.min(1)), |body| format!("|c| {body}")),
                self.list(less)
            ),
        }
    }

    fn statement(&mut self, number: usize) -> String {
        let name = format!("v{number}");
        let (value, names) = match self.random.u32(..6) {
            0 => (self.number(2), &mut self.numbers),
            1 => (self.list(2), &mut self.lists),
            2 => (self.function(2), &mut self.functions),
            _ => return format!("print({});\n", self.consumer(3)),
        };
        names.push(name.clone());
        format!("let {name} = {value};\n")
    }
}

/// `SQUIGGOL_CASES` raises the number of programs, for a longer hunt.
#[test]
fn random_programs_keep_their_meaning_and_allocate_less() {
    let (optimiser, mut allocations) = (Optimiser::new().unwrap(), [0, 0]);
    for seed in 0..std::env::var("SQUIGGOL_CASES").map_or(150, |cases| cases.parse().unwrap()) {
        let mut writer = Writer {
            random: Rng::with_seed(seed),
            numbers: Vec::new(),
            lists: Vec::new(),
            functions: Vec::new(),
        };
        let text = (0..4).map(|number| writer.statement(number)).collect::<String>() + "0";
        let [before, after] = compared(&optimiser, &text);
        allocations = [allocations[0] + before.allocations, allocations[1] + after.allocations];
    }
    assert!(allocations[1] * 10 < allocations[0] * 8, "{allocations:?}");
}
