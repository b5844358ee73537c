//! The outline of a module: its tokens without the right sides of equations and the methods of instances.
//!
//! A body is passed over by the indentation of its lines, and nothing in it is looked at. That is sound only
//! for a text that is known to be right and has no block comments, as the library's are.

use crate::syntax::token::Kind;

/// Where the lexer is in the top-level declaration.
pub struct Outline {
    keyword: Kind,
    open_brackets: usize,
    /// That of the top level, or of the methods of a class.
    column: u32,
    follows_where: bool,
}

impl Outline {
    pub fn new(keyword: Kind) -> Self {
        Self { keyword, open_brackets: 0, column: 1, follows_where: false }
    }

    /// It is told of each token in turn.
    pub fn starts_body(&mut self, kind: Kind, column: u32) -> bool {
        if column == 1 {
            *self = Self::new(kind);
        } else if std::mem::replace(&mut self.follows_where, kind == Kind::Where) {
            self.column = column;
        }
        match (self.keyword, kind) {
            (_, Kind::Open(_)) => self.open_brackets += 1,
            (_, Kind::Close(_)) => self.open_brackets = self.open_brackets.saturating_sub(1),
            (Kind::Data | Kind::Newtype | Kind::Type, _) => {}
            (Kind::Instance, Kind::Where) | (_, Kind::Equals | Kind::Bar) => return self.open_brackets == 0,
            _ => {}
        }
        false
    }

    /// The bytes of the body that the text starts with.
    pub fn body_length(&self, text: &str) -> usize {
        let line_end = |start| text[start..].find('\n').map_or(text.len(), |length| start + length);
        let mut end = line_end(0);
        let mut start = end + 1;
        while let Some(line) = text.get(start..) {
            let indent = line.bytes().take_while(|&byte| byte == b' ').count();
            let is_blank = line[indent..].starts_with(['\n', '\r']) || line[indent..].starts_with("--");
            if !is_blank && indent < self.column as usize {
                break;
            }
            start = line_end(start) + 1;
            end = if is_blank { end } else { start - 1 };
        }
        end
    }
}
