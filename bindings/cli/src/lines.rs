//! Standard input, a line at a time, in the encodings and with the line ends that files may have.

use crate::failure::Outcome;
use crate::files::{too_long, unreadable};
use std::collections::VecDeque;
use std::io::{self, BufRead, Read};

const UTF_16_MARKS: [[u8; 2]; 2] = [[0xff, 0xfe], [0xfe, 0xff]];

pub struct Line {
    /// Without its end. A fault here is this line's alone.
    pub text: Outcome<String>,
    pub end: &'static str,
}

pub struct Lines {
    name: &'static str,
    most_bytes: u64,
    /// The stream's byte-order mark if that is UTF-16's, once its start has been seen.
    mark: Option<Option<[u8; 2]>>,
    /// What came before the same line feed, parted by lone carriage returns.
    pending: VecDeque<Line>,
}

impl Lines {
    /// `name` is for errors.
    pub fn new(name: &'static str, most_bytes: u64) -> Self {
        Self { name, most_bytes, mark: None, pending: VecDeque::new() }
    }

    pub fn next(&mut self) -> Outcome<Option<Line>> {
        if self.pending.is_empty() {
            let bytes = self.read().map_err(|error| unreadable("<stdin>", &error))?;
            if bytes.len() as u64 > self.most_bytes {
                return Err(too_long("a line of <stdin>", self.most_bytes));
            }
            match squiggol::decode(self.name, bytes) {
                Ok(text) => self.split(&text),
                Err(error) => self.pending.push_back(Line { text: Err(error.into()), end: "\n" }),
            }
        }
        Ok(self.pending.pop_front())
    }

    fn split(&mut self, text: &str) {
        let mut rest = text.trim_start_matches('\u{feff}');
        while !rest.is_empty() {
            let (line, after) = rest.split_at(rest.find(['\r', '\n']).unwrap_or(rest.len()));
            let end = ["\r\n", "\r"].into_iter().find(|end| after.starts_with(end)).unwrap_or("\n");
            self.pending.push_back(Line { text: Ok(line.into()), end });
            rest = after.get(end.len()..).unwrap_or_default();
        }
    }

    /// Up to the next line feed, and with the stream's mark in front, so that it can be decoded by itself.
    fn read(&mut self) -> io::Result<Vec<u8>> {
        let (mut input, mut bytes) = (io::stdin().lock().take(self.most_bytes.saturating_add(1)), Vec::new());
        if self.mark.is_none() && matches!(input.fill_buf()?.first(), Some(0xfe | 0xff)) {
            input.by_ref().take(2).read_to_end(&mut bytes)?;
        }
        let Some(mark) = *self.mark.get_or_insert(UTF_16_MARKS.into_iter().find(|mark| bytes == mark)) else {
            return input.read_until(b'\n', &mut bytes).map(|_| bytes);
        };
        let line_feed = if mark[0] == 0xff { [b'\n', 0] } else { [0, b'\n'] };
        bytes = mark.to_vec();
        while input.by_ref().take(2).read_to_end(&mut bytes)? == 2 && !bytes.ends_with(&line_feed) {}
        Ok(bytes)
    }
}
