//! What matching and rewriting cost, in steps.

use squiggol::Engine;

/// The steps to the first match, and whether there is a second.
fn first_match(pattern: &str, term: &str) -> (u64, bool) {
    let engine = Engine::new();
    let (term, before) = (engine.reduce(term).unwrap(), engine.statistics().steps);
    assert!(engine.matches(pattern, &term).unwrap().next().unwrap().is_ok());
    let steps = engine.statistics().steps - before;
    (steps, engine.matches(pattern, &term).unwrap().nth(1).is_some())
}

fn assert_linear(what: &str, steps: impl Fn(usize) -> u64) {
    let (small, large) = (steps(1000), steps(10_000));
    assert!(large <= 11 * small, "{what}: {small} steps, and {large} at ten times the size");
}

fn list(size: usize, item: impl Fn(usize) -> String) -> String {
    format!("[{}]", (0..size).map(item).collect::<Vec<_>>().join(", "))
}

#[test]
fn the_first_of_exponentially_many_matches_comes_at_once() {
    let (steps, has_more) = first_match("?f 0", &list(1000, |_| "0".into()));
    assert!(has_more && steps < 40_000, "{steps}");
    assert_linear("?f 0", |size| first_match("?f 0", &list(size, |_| "0".into())).0);
}

#[test]
fn deterministic_patterns_take_linear_time() {
    for pattern in ["\\a x -> ?op a (f x)", "\\a x -> ?body x a", "\\a x -> ?first a x : ?rest a x"] {
        assert_linear(pattern, |size| {
            let (steps, has_more) =
                first_match(pattern, &format!("\\a x -> {}", list(size, |n| format!("g {n} a (f x)"))));
            assert!(!has_more, "{pattern}");
            steps
        });
    }
}

fn steps_of(source: &str, expression: &str) -> u64 {
    let engine = Engine::new();
    engine.load("cost.ccp", source).unwrap();
    let before = engine.statistics().steps;
    assert_eq!(engine.eval_text(expression).unwrap().next().unwrap().unwrap(), "True");
    engine.statistics().steps - before
}

#[test]
fn rewriting_under_a_chain_of_binders_takes_linear_time() {
    assert_linear("innermost", |size| {
        let lets: String = (1..=size).map(|n| format!("let v{n} = 0 + v{} in ", n - 1)).collect();
        let source = format!(
            "unit :: Code Int -> Code Int\nunit [| 0 + a |] = [| a |]\nchain :: Code (Int -> Int)\nchain = [| \\v0 -> {lets} v{size} |]"
        );
        steps_of(&source, "run (innermost unit chain) 7 == 7")
    });
}

#[test]
fn optimising_around_a_string_takes_linear_time() {
    assert_linear("optimize", |size| {
        let engine = Engine::new();
        let source =
            format!("f :: [Int] -> String\nf x = {:?} ++ show (sum (map (+ 1) x))", "a".repeat(size / 5));
        let module = engine.load("cost.hs", &source).unwrap();
        assert_eq!(engine.optimize(module).unwrap()[0].outcome, squiggol::Outcome::Changed);
        engine.statistics().steps
    });
}

#[test]
fn a_thousand_rules_cost_what_ten_do() {
    let steps = |rules: usize| {
        let clauses: String = (0..rules).map(|n| format!("rule [| {n} * a |] = [| a |]\n")).collect();
        let source = format!("rule :: Code Int -> Code Int\n{clauses}");
        let tries = |count| {
            steps_of(
                &source,
                &format!("and [null (solutions rule [| (-1) * n |]) | n <- [1 .. {count} :: Int]]"),
            )
        };
        tries(2000) - tries(1000)
    };
    assert!(steps(1000) <= steps(10) * 11 / 10);
}

const PEANO: &str = "
data N = Z | S N | Plus N N | Fib N | Pair N N
peano :: Int -> Code N
peano n = if n == 0 then [| Z |] else [| S $(peano (n - 1)) |]
step :: Code N -> Code N
step [| Plus Z n |] = [| n |]
step [| Plus (S m) n |] = [| Plus m (S n) |]
step [| Fib Z |] = [| Z |]
step [| Fib (S Z) |] = [| Z |]
step [| Fib (S (S n)) |] = [| Plus (Fib n) (Fib (S n)) |]
";

#[test]
fn a_rule_set_is_cheaper_on_a_tour_than_the_same_rule_behind_a_lambda() {
    let steps = |rule| steps_of(PEANO, &format!("innermost {rule} [| Plus $(peano 2000) Z |] == peano 2000"));
    let (shortcuts, calls) = (steps("step"), steps("(\\code -> id $! step code)"));
    assert!(shortcuts * 3 < calls * 2, "{shortcuts} and {calls}");
}

#[test]
fn an_inert_term_is_walked_once_by_all_the_calls_of_a_strategy() {
    let steps = |calls| {
        let each = "let n = peano 5000 in and [innermost step [| Plus $(peano (i `mod` 2)) $n |] /= [| Z |]";
        steps_of(PEANO, &format!("{each} | i <- [1 .. {calls}]]"))
    };
    assert!(steps(200) - steps(100) < 100 * 200, "{} and {}", steps(100), steps(200));
}

#[test]
fn a_small_term_that_takes_long_to_rewrite_is_rewritten_once() {
    assert!(steps_of(PEANO, "innermost step [| Fib $(peano 28) |] == [| Z |]") < 50_000);
}

#[test]
fn a_tour_visits_a_shared_subterm_once() {
    assert_linear("a tree of 2^n leaves", |depth| {
        let tree = format!("iterate (\\t -> [| Pair $t $t |]) [| Plus Z Z |] !! {depth}");
        steps_of(PEANO, &format!("innermost step ({tree}) /= [| Z |]"))
    });
}

#[test]
fn running_a_small_integer_compiles_nothing() {
    let engine = Engine::new();
    let cost = |count: usize| {
        let total = format!("sum [run [| n |] | n <- [-{count} .. {count} :: Int]]");
        let before = engine.statistics().steps;
        assert_eq!(engine.eval_text(&total).unwrap().next().unwrap().unwrap(), "0");
        engine.statistics().steps - before
    };
    let (small, large) = (cost(1000), cost(2000));
    assert!(large - small < 2000 * 30, "{small} and {large}");
}

#[test]
fn wide_and_deep_code_costs_steps_on_the_fast_paths_too() {
    let alternatives: String = (0..1000).map(|n| format!("{n} -> 2; ")).collect();
    let [pattern, nested] =
        ["x", "2"].map(|end| format!("{}{end}{}", "1 + (".repeat(1000), ")".repeat(1000)));
    let source = format!(
        "unit, deep :: Code Int -> Code Int\nunit [| 0 + x |] = [| x |]\ndeep [| {pattern} |] = [| x |]\n\
         wide, nested :: Code Int\nwide = [| case 5 :: Int of {{ {alternatives} _ -> 0 + 1 }} |]\nnested = [| {nested} |]"
    );
    for call in ["innermost unit wide", "somewhere unit wide", "deep nested"] {
        let steps = |count| steps_of(&source, &format!("and [{call} `seq` n > 0 | n <- [1 .. {count}]]"));
        assert!(steps(20) - steps(10) > 10 * 500, "{call}: {} and {}", steps(10), steps(20));
    }
}

#[test]
fn a_later_context_costs_only_the_part_that_changes() {
    // The 4,096 subsets of the zeros in front leave the long tail alone, and so do those of its one zero.
    let steps = |tail: usize| {
        let engine = Engine::new();
        let items = list(12 + tail, |n| if n < 12 || n == 11 + tail { "0".into() } else { n.to_string() });
        let term = engine.reduce(&items).unwrap();
        let before = engine.statistics().steps;
        assert_eq!(engine.matches("?f 0", &term).unwrap().count(), 1 << 13);
        engine.statistics().steps - before
    };
    assert!(steps(1000) < 2 * steps(10), "{} and {}", steps(10), steps(1000));
}

#[test]
fn a_suspended_call_has_no_code_of_its_own_and_cheap_arithmetic_is_speculated() {
    let engine = Engine::new();
    let source = "ones :: Int -> [Int]\nones n = n + 1 : ones n";
    let listing = engine.disassemble(engine.load("cost.hs", source).unwrap()).unwrap();
    let count = |word: &str| listing.lines().filter(|line| line.contains(word)).count();
    assert_eq!([count("Thunk"), count("Speculate"), count(", arity")], [2, 1, 2], "{listing}");
}
