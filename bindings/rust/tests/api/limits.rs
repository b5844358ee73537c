//! Both sides of the limits that `docs/limits.md` states.

use crate::eval;
use squiggol::{Engine, ErrorKind, Limit, Limits, Outcome, Value};

const MEMORY: usize = 16 << 20;

fn within(memory: usize) -> Engine {
    let engine = Engine::new();
    engine.set_limits(Limits::default().with_memory(memory));
    engine
}

/// The text fits at this size, and not at the next. The engine goes on.
#[track_caller]
fn fits_up_to(size: usize, title: &str, text: impl Fn(usize) -> String) {
    let engine = within(MEMORY);
    let error = engine.load("large.hs", &text(size + 1)).unwrap_err();
    assert_eq!((error.kind(), error.report().title()), (ErrorKind::Limit(Limit::Memory), title));
    engine.load("large.hs", &text(size)).unwrap();
}

#[test]
fn the_size_of_a_text() {
    fits_up_to(MEMORY / 16, "the text has more than 1048576 bytes", |size| " ".repeat(size));
}

#[test]
fn the_tokens_of_a_text() {
    // An item has two tokens and four bytes, and the rest has five and nine.
    let items = (MEMORY - 5 * 192 - 9 * 16) / (2 * 192 + 4 * 16);
    fits_up_to(items, "the text has more than 74898 tokens", |size| {
        format!("x = [{}'a']", "'a',".repeat(size))
    });
}

#[test]
fn the_nesting_of_a_text() {
    let levels = (MEMORY - 3 * 192 - 5 * 16) / (1536 + 2 * 192 + 2 * 16);
    let nested = |size| format!("x = {}1{}", "(".repeat(size), ")".repeat(size));
    fits_up_to(levels, "the text nests more than 8594 levels deep", nested);
    // Each of these nests too, with no bracket to show for it.
    for (each, last) in [("1 : ", "[]"), ("\\a -> ", "a"), ("let a = 1 in ", "a"), ("if a then 1 else ", "2")]
    {
        let text = each.repeat(levels + 1000) + last;
        assert!(within(MEMORY).term(&(each.repeat(1500) + last)).is_ok(), "{each}");
        assert_eq!(within(MEMORY).term(&text).unwrap_err().kind(), ErrorKind::Limit(Limit::Memory), "{each}");
    }
}

#[test]
fn the_bits_of_an_integer() {
    // The square has about twice the bits.
    let square = |bits: usize| format!("let n = shiftL 1 {} :: Integer in n * n > 0", bits / 2 - 1);
    let outcome = |memory, bits| {
        let engine = Engine::new();
        engine.set_limits(Limits::default().with_memory(memory).with_fuel(u64::MAX));
        eval(&engine, "import Data.Bits", &square(bits)).map_err(|error| error.kind())
    };
    assert_eq!(outcome(1 << 30, 1 << 26), Ok("True".into()));
    assert_eq!(outcome(1 << 30, (1 << 26) + 2), Err(ErrorKind::Limit(Limit::Memory)));
    assert_eq!(outcome(3 << 30, (1 << 26) + 2), Ok("True".into()));
}

#[test]
fn a_long_numeral_has_its_value() {
    let digits: String = (0..20_001).map(|n| char::from(b'1' + (n * 7 % 9) as u8)).collect();
    assert_eq!(eval(&Engine::new(), "", &digits).unwrap(), digits);
    assert_eq!(eval(&Engine::new(), "", &format!("1{} == 10 ^ 9000", "0".repeat(9000))).unwrap(), "True");
}

#[test]
fn the_heap_counts_with_room_for_its_copy() {
    // A cell takes 24 bytes.
    let keeping = |cells: usize| {
        let expression = format!("let x = reverse (replicate {cells} ()) in length x + length x");
        eval(&within(MEMORY), "", &expression).map_err(|error| error.kind())
    };
    assert_eq!(keeping(MEMORY / 80), Ok((MEMORY / 80 * 2).to_string()));
    assert_eq!(keeping(MEMORY / 48), Err(ErrorKind::Limit(Limit::Memory)));
}

#[test]
fn the_components_of_a_tuple() {
    let tuple = |size| Engine::new().term(&format!("({})", vec!["a"; size].join(", "))).map(drop);
    assert!(tuple(62).is_ok());
    assert_eq!(tuple(63).unwrap_err().report().title(), "a tuple has at most 62 components");
}

#[test]
fn the_types_of_a_local_function() {
    let at_types = |count: usize| {
        let data: String = (0..count).map(|n| format!("data T{n} = T{n} deriving Show\n")).collect();
        let calls: Vec<_> = (0..count).map(|n| format!("size T{n}")).collect();
        eval(&Engine::new(), &data, &format!("let size a = length (show a) in length [{}]", calls.join(", ")))
    };
    assert_eq!(at_types(256).unwrap(), "256");
    assert!(at_types(257).unwrap_err().to_string().contains("too many types"));
}

#[test]
fn optimize_tries_a_mutual_recursion_of_up_to_a_hundred_functions() {
    let first = |size: usize| {
        let member = |n| {
            format!("f{n} :: [Int] -> Int\nf{n} x = if null x then 0 else f{} (tail x)\n", (n + 1) % size)
        };
        let engine = Engine::new();
        let module = engine.load("ring.hs", &(0..size).map(member).collect::<String>()).unwrap();
        let done = engine.optimize_function(module, "f0").unwrap();
        done.outcome == Outcome::Kept && done.summary.contains("too many")
    };
    assert_eq!([first(100), first(101)], [false, true]);
}

#[test]
fn optimize_tries_a_definition_of_up_to_ten_thousand_nodes() {
    let outcome = |items: usize| {
        let engine = Engine::new();
        let text = format!(
            "f :: [Int] -> (Int, [()])\nf x = (length (reverse x), [{}])",
            vec!["()"; items].join(",")
        );
        engine.optimize(engine.load("table.hs", &text).unwrap()).unwrap()[0].outcome
    };
    assert_eq!([outcome(2400), outcome(2600)], [Outcome::Changed, Outcome::Kept]);
}

#[test]
fn warnings_stop_at_a_thousand() {
    let count = |size: usize| {
        let (engine, text) = (Engine::new(), (0..size).map(|n| format!("x{n} = 1_0\n")).collect::<String>());
        engine.unread(engine.load("unread.hs", &text).unwrap()).unwrap().len()
    };
    assert_eq!([count(999), count(1001)], [999, 1000]);
}

#[test]
fn the_engine_and_its_host_call_each_other_up_to_forty_times() {
    let engine = Engine::new();
    let down = |engine: &Engine, arguments: &[Value]| match arguments[0].as_integer().unwrap() {
        1 => Ok(vec![Value::Integer(0)]),
        n => Ok(engine.eval(&format!("down {}", n - 1))?.collect::<Result<_, _>>()?),
    };
    engine.define("down", "Int -> Int", down).unwrap();
    assert_eq!(eval(&engine, "", "down 40").unwrap(), "0");
    assert!(eval(&engine, "", "down 41").unwrap_err().to_string().contains("40 times over"));
}

#[test]
fn a_value_for_the_host_nests_up_to_a_thousand_levels() {
    let engine = Engine::new();
    engine.load("nat.hs", "data N = Z | S N").unwrap();
    let nested = |depth| engine.eval(&format!("iterate S Z !! {depth}")).unwrap().next().unwrap().map(drop);
    assert!(nested(1000).is_ok());
    assert_eq!(nested(1001).unwrap_err().kind(), ErrorKind::Host);
}

#[test]
fn the_normaliser_counts_the_parts_and_binders_that_it_is_under() {
    let alternatives: String = (0..1000).map(|n| format!("{n} -> c; ")).collect();
    let parameters: String = (0..1000).map(|n| format!("a{n} ")).collect();
    for body in [format!("case c of {{ {alternatives} _ -> r }}"), format!("\\{parameters} -> r")] {
        let engine = Engine::new();
        engine.set_limits(Limits::default().with_memory(4 << 20));
        let error = engine
            .reduce(&format!("(\\f -> (\\x -> f (x x)) (\\x -> f (x x))) (\\r -> {body})"))
            .unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Limit(Limit::Memory));
        assert!((50_000..3_000_000).contains(&engine.statistics().steps), "{}", engine.statistics().steps);
    }
}

#[test]
fn a_long_text_may_start_a_line_with_a_bracket() {
    let padding = " ".repeat(MEMORY / 1000);
    assert_eq!(within(MEMORY).reduce(&format!("(f a){padding}")).unwrap().to_string(), "f a");
    within(MEMORY).load("pairs.hs", &format!("(a, b) = ('a', 'b')\n(c, d) = (a, b){padding}")).unwrap();
}
