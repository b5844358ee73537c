//! A stream gives the same solutions in the same order, wherever its work is paused and its garbage collected.

use crate::checks::{is_limit, limit, required};
use crate::{Check, Tally};
use squiggol::{Engine, Pace};
use squiggol_generators::Choices;
use squiggol_generators::searches::{HELPERS, Searches};

const FUEL: u64 = 30_000;
/// Compiling is charged too.
const AMPLE_FUEL: u64 = 30 * FUEL;
const MOST_SOLUTIONS: usize = 40;
const CLAUSES: [&str; 3] = ["first", "second", "third"];

/// The solutions as text, and then the error if there is one.
type Stream = Vec<Result<String, String>>;

struct Run<'a> {
    engine: &'a Engine,
    expression: String,
    case: String,
}

pub fn start() -> Check {
    let engine = Engine::new();
    engine.load("helpers.ccp", HELPERS).expect("the helpers are well typed");
    Box::new(move |bytes, tally| _ = check(&engine, &mut Choices::of(bytes), tally))
}

fn check(engine: &Engine, choices: &mut Choices, tally: &mut Tally) -> Option<()> {
    // These come first, so that a short input varies them too.
    let pace = Pace {
        slice: choices.pick(&[1, 1, 2, 3, 7, 50]),
        full_collection: choices.pick(&[1, 2, 5, u64::MAX]),
        is_plain: choices.one_in(2),
    };
    // To move to a new session takes longer than all the rest, so it is rare.
    let (scant_fuel, moves_at, depth) =
        (choices.below(3000), choices.one_in(16).then(|| choices.below(3)), choices.within(1..4));
    let is_rewrite = choices.one_in(2);
    let mut searches = Searches::new(choices);
    limit(engine, AMPLE_FUEL);
    let (source, expression) = match is_rewrite {
        true => (
            rules(&mut searches),
            format!("{} [| {} :: Int |]", searches.strategy(&["whole", "first"], depth), searches.code(3)),
        ),
        false => {
            (String::new(), format!("({} :: Int, {} :: [Int])", searches.number(depth), searches.list(depth)))
        }
    };
    let run = Run { engine, case: format!("{source}\n{expression}"), expression };
    tally.begin(&run.case);
    required(engine.load("rules.ccp", &source), &run.case)?;
    let (wanted, has_ended) = run.stream(FUEL, |_| ());
    tally.note("solved", !wanted.is_empty());
    tally.note("several", wanted.len() > 1);
    if !has_ended {
        return None;
    }
    let same = |how: &str, (found, _): (Stream, bool)| {
        assert!(found == wanted, "{how}: {}\nwanted: {wanted:?}\n found: {found:?}", run.case);
    };

    engine.set_pace(Some(pace));
    let paced = run.stream(AMPLE_FUEL, |_| ());
    engine.set_pace(None);
    same(&format!("at {pace:?}"), paced);

    let (start, is_whole) = run.stream(scant_fuel as u64, |_| ());
    assert!(
        wanted.starts_with(&start) && (!is_whole || start == wanted),
        "with {scant_fuel} steps: {}\n{start:?}",
        run.case
    );
    tally.note("cut short", !is_whole);

    limit(engine, AMPLE_FUEL);
    let mut twin = required(engine.eval_text(&run.expression), &run.case)?;
    let disturbed = run.stream(AMPLE_FUEL, |taken| {
        twin.next();
        if Some(taken) == moves_at {
            engine.collect();
        }
    });
    same("beside another stream", disturbed);
    tally.note("moved", moves_at.is_some_and(|at| at < wanted.len()));

    if is_rewrite {
        let apart =
            Run { expression: run.expression.replace("whole", "apart"), case: run.case.clone(), engine };
        same("with a rule for each clause", apart.stream(AMPLE_FUEL, |_| ()));
    }
    tally.note("compared", true);
    Some(())
}

/// `whole` has three clauses, which share a decision tree. `apart` tries the same three in turn.
fn rules(searches: &mut Searches) -> String {
    let clauses = CLAUSES.map(|name| (name, searches.clause()));
    let mut source = format!("whole, apart, {} :: Code Int -> Code Int\n", CLAUSES.join(", "));
    source.extend(clauses.iter().map(|(_, clause)| format!("whole {clause}\n")));
    source.extend(clauses.iter().map(|(name, clause)| format!("{name} {clause}\n")));
    source + "apart = " + &CLAUSES.join(" <+ ")
}

impl Run<'_> {
    /// The stream, and whether it is all that was asked for. `between` gets the number of solutions so far.
    fn stream(&self, fuel: u64, mut between: impl FnMut(usize)) -> (Stream, bool) {
        limit(self.engine, AMPLE_FUEL);
        let mut stream = Stream::new();
        let Some(mut solutions) = required(self.engine.eval_text(&self.expression), &self.case) else {
            return (stream, false);
        };
        limit(self.engine, fuel);
        solutions.renew_limits();
        while stream.len() < MOST_SOLUTIONS {
            between(stream.len());
            match solutions.next() {
                None => break,
                Some(Err(error)) if is_limit(&error) => return (stream, false),
                Some(solution) => stream.push(solution.map_err(|error| error.report().title().into())),
            }
        }
        (stream, true)
    }
}
