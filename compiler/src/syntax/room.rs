//! Refuses a text that the compiler would need too much memory for, before it starts.
//!
//! Trees and stacks are not metered as they grow. So their size is estimated from the tokens, by figures that
//! `docs/limits.md` states.

use super::token::Kind;
use super::{Dialect, lexer};
use crate::diagnostic::{Diagnostic, FileId, Span};
use crate::error::{Error, Result};

const BYTES_A_BYTE: usize = 16;
const BYTES_A_TOKEN: usize = 192;
const BYTES_A_LEVEL: usize = 1536;
/// A text that nests less is refused only for its length.
const SHALLOW: usize = 1000;

pub fn require_room(text: &str, file: FileId, dialect: Dialect, memory: usize) -> Result<()> {
    if text.len() <= memory / (BYTES_A_BYTE + BYTES_A_TOKEN + BYTES_A_LEVEL) {
        return Ok(());
    }
    let too_large = |title: String, span: Span, hint: &str| {
        let place = Span { end: span.start, ..span };
        Err(Error::TooLarge(
            Diagnostic::new(title, place).label("the memory limit allows no more").hint(hint),
        ))
    };
    let Some(room) = memory.checked_sub(text.len().saturating_mul(BYTES_A_BYTE)) else {
        let title = format!("the text has more than {} bytes", memory / BYTES_A_BYTE);
        return Err(Error::TooLarge(Diagnostic::unplaced(title).hint("split it into parts")));
    };
    let most_tokens = room / BYTES_A_TOKEN;
    let tokens = lexer::lex_up_to(text, file, dialect, most_tokens)?.tokens;
    if let Some(excess) = tokens[..tokens.len() - 1].get(most_tokens) {
        return too_large(
            format!("the text has more than {most_tokens} tokens"),
            excess.span,
            "split it into parts",
        );
    }
    // Each open bracket has the level that the items inside it start from.
    let (mut level, mut brackets) = (0, Vec::new());
    for token in &tokens[..tokens.len() - 1] {
        match token.kind {
            _ if token.starts_line && token.column <= tokens[0].column && brackets.is_empty() => {
                level = usize::from(matches!(token.kind, Kind::Open(_)))
            }
            Kind::Close(_) => level = brackets.pop().map_or(level, |inside| inside - 1),
            Kind::Comma => level = brackets.last().copied().unwrap_or(level),
            // A line may be a statement or a binding, which encloses those after it.
            kind => level += (nests(kind) || token.starts_line) as usize,
        }
        brackets.extend(matches!(token.kind, Kind::Open(_)).then_some(level));
        if level * BYTES_A_LEVEL + (tokens.len() - 1) * BYTES_A_TOKEN > room && level > SHALLOW {
            let title = format!("the text nests more than {} levels deep", level - 1);
            return too_large(title, token.span, "give some of its parts names of their own");
        }
    }
    Ok(())
}

/// Whether what follows the token may be inside the form that it belongs to.
fn nests(kind: Kind) -> bool {
    use Kind::*;
    kind.starts_compound()
        || matches!(kind, Open(_) | Operator | ConstructorOperator | Backtick | Semicolon | Where | Bar)
        || matches!(kind, RightArrow | LeftArrow | At | Tilde)
}
