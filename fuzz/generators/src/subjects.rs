//! The kinds of random function that the calculations are tried on.

use crate::programs::{Program, Type};

/// Defines the function to calculate on, and gives its name and the type of its argument.
pub type Subject = fn(&mut Program) -> (String, Type);

pub const ALL: [Subject; 7] =
    [pipeline, side_by_side, recursion, over_replacement, combination, idiom, overlapping];

pub fn pipeline(program: &mut Program) -> (String, Type) {
    let (from, between, to) = (program.structure(), program.structure(), program.any_type());
    let first = program.pipeline("x".into(), from, between, 2);
    let body = program.pipeline(first, between, to, 2);
    program.define("subject", from, &[to], &body);
    ("subject".into(), from)
}

pub fn side_by_side(program: &mut Program) -> (String, Type) {
    let (from, results) = (program.structure(), [(); 3].map(|()| program.any_type()));
    let parts = results.map(|to| program.pipeline("x".into(), from, to, 2));
    program.define("subject", from, &results, &format!("({})", parts.join(", ")));
    ("subject".into(), from)
}

pub fn recursion(program: &mut Program) -> (String, Type) {
    let (from, helper, to) = (program.structure(), program.any_type(), program.any_type());
    program.traversal(from, helper);
    (program.traversal(from, to), from)
}

pub fn over_replacement(program: &mut Program) -> (String, Type) {
    let (from, to) = (program.structure(), program.any_type());
    let joined =
        format!("x {} {}", if from == Type::List { "++" } else { "`graft`" }, program.value(from, 2));
    let body = program.pipeline(joined, from, to, 1);
    program.define("subject", from, &[to], &body);
    ("subject".into(), from)
}

/// Arithmetic on several traversals, which may or may not need each.
pub fn combination(program: &mut Program) -> (String, Type) {
    let from = program.structure();
    let [a, b, c] = [(); 3].map(|()| program.pipeline("x".into(), from, Type::Number, 2));
    let body = program.pick(&[
        format!("{a} + {b} * {c}"),
        format!("{a} `max` ({b} - {a})"),
        format!("if {a} > 3 then {b} else {c}"),
        format!("let n = {a} in if n == 0 then 0 else {b} `div` n"),
        format!("sum [k * {a} | k <- [1 .. {b} `mod` 4], k /= {c}]"),
    ]);
    program.define("subject", from, &[Type::Number], &body);
    ("subject".into(), from)
}

/// The styles of a textbook: comprehensions, zips, segments and left folds.
pub fn idiom(program: &mut Program) -> (String, Type) {
    let [one, other] = [(); 2].map(|()| program.pipeline("x".into(), Type::List, Type::List, 2));
    let (total, test) = (program.stage(Type::List, Type::Number), program.pick(&["odd a", "a < 4", "True"]));
    let list = program.pick(&[
        format!("[a - b | a <- {one}, {test}, b <- {other}]"),
        format!("[a * i | (i, a) <- zip [1 ..] ({one}), {test}]"),
        format!("zipWith (-) ({one}) ({other})"),
        format!("take 4 (filter (\\a -> {test}) ({one}))"),
        format!("map ({total}) (tails ({one}))"),
        format!("map ({total}) (inits ({one}))"),
        format!("map fromInteger [maximum (map (sum . map toInteger) (concatMap inits (tails ({one}))))]"),
        format!("foldl (\\y a -> if {test} then y ++ [a] else y) [0] ({one})"),
        format!("foldr (\\a y -> y ++ [a, ({total}) x]) [] ({one})"),
        format!("[a | a <- {one}, a > ({total}) x]"),
    ]);
    let to = program.any_type();
    let (to, body) = match program.pick(&[true, false]) {
        true => (to, program.pipeline(list, Type::List, to, 1)),
        false => (Type::List, list),
    };
    program.define("subject", Type::List, &[to], &body);
    program.text.insert_str(0, "import Data.List (inits, tails)\n");
    ("subject".into(), Type::List)
}

/// Calls that overlap, on a number or along a list.
pub fn overlapping(program: &mut Program) -> (String, Type) {
    let operator = program.pick(&["+", "-", "`max`", "`const`"]);
    let from = program.pick(&[Type::Number, Type::List]);
    let body = if from == Type::Number {
        let [near, far] = [program.pick(&[1, 2]), program.pick(&[1, 2, 3, 5])];
        let base = program.pick(&["x < 2", "x <= 0", "x == 0 || x == 1 || x < -4"]);
        format!("if {base} then x else subject (x - {near}) {operator} (x * subject (x - {far}))")
    } else {
        let [near, far] =
            [(); 2].map(|()| program.pick(&["subject y", "subject (b : y)", "sum y", "length (b : y)"]));
        format!(
            "case x of {{ a : b : y -> if a > 5 then b else {near} {operator} (a + {far}); _ -> length x }}"
        )
    };
    program.define("subject", from, &[Type::Number], &body);
    ("subject".into(), from)
}
