//! The tree form as JSON, and the lines that `rewrite --json` answers with. Nothing here recurs, since a tree may
//! be deeper than the stack.

use crate::failure::{Failure, Outcome, report_of};
use json_event_parser::{JsonEvent, JsonSyntaxError, LowLevelJsonParser};
use serde_json::json;
use squiggol::form::{self, Document, Item, VERSION};
use squiggol::{ErrorKind, Limit, Tree};

/// JSON cannot share a node, so a small term can have a text of any length.
const BYTES_AN_ITEM_WRITTEN: u64 = 32;
/// With its share of the tree, and of the stack if it is nested.
const BYTES_AN_ITEM: u64 = 256;

/// The parts of an item are positions in a list of all the items.
#[derive(Clone, Copy)]
struct Part<'a>(&'a [Item<usize>], usize);

impl Document for Part<'_> {
    fn item(&self) -> Result<Item<Self>, String> {
        let part = |at: &usize| Part(self.0, *at);
        Ok(match &self.0[self.1] {
            Item::List(items) => Item::List(items.iter().map(part).collect()),
            Item::Record(fields) => {
                Item::Record(fields.iter().map(|(key, at)| (key.clone(), part(at))).collect())
            }
            &Item::Bool(truth) => Item::Bool(truth),
            &Item::Integer(n) => Item::Integer(n),
            &Item::Double(x) => Item::Double(x),
            Item::Digits(digits) => Item::Digits(digits.clone()),
            Item::Text(text) => Item::Text(text.clone()),
            _ => Item::Nothing,
        })
    }
}

pub fn read(text: &str, memory: u64) -> Outcome<Tree> {
    let (mut parser, mut rest) = (LowLevelJsonParser::new().with_max_stack_size(usize::MAX), text.as_bytes());
    let (mut items, mut open, mut key) = (Vec::new(), Vec::<usize>::new(), String::new());
    loop {
        let parsed = parser.parse_next(rest, true);
        rest = &rest[parsed.consumed_bytes..];
        let Some(event) = parsed.event else { return Ok(form::read(&Part(&items, 0))?) };
        if items.len() as u64 > memory / BYTES_AN_ITEM {
            return Err(Failure::too_large(&format!(
                "the line has more than {} items",
                memory / BYTES_AN_ITEM
            )));
        }
        let item = match event.map_err(|error| not_json(text, &error))? {
            JsonEvent::ObjectKey(text) => {
                key = text.into();
                continue;
            }
            JsonEvent::EndArray | JsonEvent::EndObject => {
                open.pop();
                continue;
            }
            JsonEvent::StartArray => Item::List(Vec::new()),
            JsonEvent::StartObject => Item::Record(Vec::new()),
            JsonEvent::Null => Item::Nothing,
            JsonEvent::Boolean(truth) => Item::Bool(truth),
            JsonEvent::String(text) => Item::Text(text.into()),
            JsonEvent::Number(text) if text.contains(['.', 'e', 'E']) => {
                Item::Double(text.parse().unwrap_or(f64::NAN))
            }
            JsonEvent::Number(text) => {
                text.parse().map_or_else(|_| Item::Digits(text.to_string()), Item::Integer)
            }
        };
        let at = items.len();
        match open.last().map(|&parent| &mut items[parent]) {
            Some(Item::List(parts)) => parts.push(at),
            Some(Item::Record(fields)) => fields.push((std::mem::take(&mut key), at)),
            _ => {}
        }
        open.extend(matches!(item, Item::List(_) | Item::Record(_)).then_some(at));
        items.push(item);
    }
}

fn not_json(text: &str, error: &JsonSyntaxError) -> Failure {
    let at = text.floor_char_boundary(error.location().start.offset as usize);
    let cause = match text[at..].chars().next() {
        Some(quote @ '\u{2018}'..='\u{201f}') => {
            format!("`{quote}` is a smart quote, and JSON needs the plain `\"`")
        }
        Some(space) if space.is_whitespace() && !space.is_ascii() => {
            format!(
                "U+{:04X} is a non-breaking or other special space, and JSON needs a plain one",
                u32::from(space)
            )
        }
        _ => error.message().into(),
    };
    Failure::input(&format!("the line is not JSON at column {}: {cause}", text[..at].chars().count() + 1))
}

pub fn answer(tree: &Tree, has_solution: bool, memory: u64) -> Outcome<String> {
    let most = (memory / BYTES_AN_ITEM_WRITTEN) as usize;
    let (mut items, mut sizes) = (Vec::new(), Vec::<usize>::new());
    let root = form::write(tree, &mut |item: Item<usize>| {
        sizes.push(
            1 + match &item {
                Item::List(parts) => parts.iter().map(|&at| sizes[at]).sum(),
                Item::Record(fields) => fields.iter().map(|field| sizes[field.1]).sum(),
                _ => 0,
            },
        );
        items.push(item);
        match sizes[items.len() - 1] <= most {
            true => Ok(items.len() - 1),
            false => Err(Failure::too_large(&format!("the result has more than {most} items as JSON"))),
        }
    })?;
    // Each entry is an item, and how many of its parts have been written.
    let (mut text, mut pending) =
        (format!(r#"{{"version":{VERSION},"applied":{has_solution},"term":"#), vec![(root, 0)]);
    while let Some((at, done)) = pending.pop() {
        let (brackets, next) = match &items[at] {
            Item::List(parts) => (['[', ']'], parts.get(done).map(|&part| (None, part))),
            Item::Record(fields) => (['{', '}'], fields.get(done).map(|(key, part)| (Some(key), *part))),
            leaf => {
                text += &match leaf {
                    Item::Integer(n) => json!(n),
                    Item::Double(x) => json!(x),
                    Item::Text(text) => json!(text),
                    _ => json!(null),
                }
                .to_string();
                continue;
            }
        };
        text.extend((done == 0).then_some(brackets[0]).or(next.map(|_| ',')));
        let Some((key, part)) = next else {
            text.push(brackets[1]);
            continue;
        };
        text.extend(key.into_iter().flat_map(|key| ["\"", key, "\":"]));
        pending.extend([(at, done + 1), (part, 0)]);
    }
    Ok(one_line(text + "}"))
}

pub fn error(failure: &Failure, line: usize) -> String {
    let (kind, message, report) = match failure {
        Failure::Engine(error) => {
            let report = report_of(error);
            (error.kind(), report.title().to_string(), report.to_string())
        }
        Failure::Message(message) => (ErrorKind::Input, message.title().into(), message.rendered().into()),
        Failure::TooLarge(message) => {
            (ErrorKind::Limit(Limit::Memory), message.title().into(), message.rendered().into())
        }
        Failure::ClosedPipe | Failure::Reported(_) => (ErrorKind::Input, String::new(), String::new()),
    };
    let error = json!({ "kind": kind.name(), "line": line, "message": message, "report": report });
    one_line(json!({ "version": VERSION, "error": error }).to_string())
}

/// Some readers of lines take these characters for line ends too.
pub fn one_line(json: String) -> String {
    let escaped = |json: String, end: char| json.replace(end, &format!("\\u{:04x}", u32::from(end)));
    ['\u{85}', '\u{2028}', '\u{2029}'].into_iter().fold(json, escaped)
}
