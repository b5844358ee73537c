//! No text panics as a term, a pattern, an expression or a law; and a term that is read prints as one that is equal.

use crate::checks::{allowed, has_node, limited, required, tree_reads_back};
use crate::{Check, Tally};
use squiggol::{Engine, Node};
use squiggol_generators::{Choices, expressions};

const FUEL: u64 = 50_000;

pub fn start() -> Check {
    let engines = [Engine::new(), Engine::strict()].map(|engine| limited(engine, FUEL));
    Box::new(move |bytes, tally| {
        // Bytes that are no text steer a generator, so that they are not wasted.
        let (text, is_generated) = match squiggol::decode("<term>", bytes.into()) {
            Ok(text) => (text, false),
            Err(_) => (expressions::function(&mut Choices::of(bytes), 1 + bytes.len() as u32 % 3), true),
        };
        tally.begin(&text);
        tally.note("generated", is_generated);
        let engine = &engines[usize::from(bytes.len().is_multiple_of(4))];
        untyped(engine, &text, tally);
        if typed(engine, &text).is_some() {
            let call = if is_generated { format!("map ({text}) [-2, 0, 3 :: Int]") } else { text.clone() };
            keeps_its_value(engine, &call, tally);
        }
        other_readers(engine, &text);
        engine.take_warnings();
    })
}

fn untyped(engine: &Engine, text: &str, tally: &mut Tally) -> Option<()> {
    let term = allowed(engine.reduce(text), text)?;
    let printed = required(term.to_plain_text(), text)?;
    let case = format!("{text}\nprints as\n{printed}");
    let again = required(engine.reduce(&printed), &case)?;
    // Haskell has no word for going on to the later alternatives, so that may print as a `let`.
    let falls_back =
        |node: &Node| matches!(node, Node::Case(_, all) if all.iter().any(|each| each.fallback.is_some()));
    let is_exempt =
        || printed.contains("rest") && term.to_tree().is_ok_and(|tree| has_node(&tree, &falls_back));
    assert!(required(again.equals(&term), &case)? || is_exempt(), "{case}\nwhich reads as\n{again}");
    tally.note("read back", true);
    Some(())
}

/// Shared work prints as a `let`, so the term that is read back need not be equal.
fn typed(engine: &Engine, text: &str) -> Option<()> {
    let term = allowed(engine.term(text), text)?;
    let printed = required(term.to_text(), text)?;
    required(engine.term(&printed), &format!("{text}\nprints as\n{printed}"))?;
    tree_reads_back(engine, &term, text).map(drop)
}

/// The call of `show` makes the printed term say all the types that its value depends on.
fn keeps_its_value(engine: &Engine, text: &str, tally: &mut Tally) -> Option<()> {
    let value = |text: &str| engine.eval_text(text).and_then(|mut values| values.next().transpose());
    let shown = format!("Prelude.show (\n{text}\n)");
    let wanted = allowed(value(&shown), &shown)??;
    let printed = required(allowed(engine.term(&shown), &shown)?.to_text(), &shown)?;
    let case = format!("{shown}\nprints as\n{printed}");
    assert_eq!(required(value(&printed), &case)?, Some(wanted), "{case}");
    tally.note("evaluated", true);
    Some(())
}

fn other_readers(engine: &Engine, text: &str) -> Option<()> {
    allowed(engine.eval(text), text).and_then(|mut values| allowed(values.next()?, text));
    if text.contains("++") {
        allowed(engine.law(text), text);
    }
    let subject = required(engine.term("\\x -> f (x + 1) [x]"), text)?;
    allowed(allowed(engine.matches(text, &subject), text)?.next()?, text).map(drop)
}
