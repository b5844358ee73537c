//! The command on a pseudo-terminal.

use super::Folder;
use pty_process::blocking::{Command, Pty};
use std::io::{Read, Write};
use std::process::Child;
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

/// Only so that a test which would hang fails, and shows the screen.
const PATIENCE: Duration = Duration::from_secs(120);
const PROMPT: &str = "squiggol> ";
const CTRL_C: &str = "\x03";
const CTRL_D: &str = "\x04";
const UP: &str = "\x1b[A";

struct Terminal {
    keys: std::sync::Arc<Pty>,
    screen: Receiver<Vec<u8>>,
    unread: String,
    child: Child,
}

impl Terminal {
    fn start(folder: &Folder, arguments: &[&str], no_color: &str) -> Self {
        let (pty, pts) = pty_process::blocking::open().unwrap();
        pty.resize(pty_process::Size::new(50, 200)).unwrap();
        let command =
            Command::new(env!("CARGO_BIN_EXE_squiggol")).args(arguments).current_dir(folder.0.path());
        let command = command.env_clear().env("TERM", "xterm").env("NO_COLOR", no_color);
        let child = command.env("XDG_STATE_HOME", folder.0.path().join("state")).spawn(pts).unwrap();
        let (keys, (sender, screen)) = (std::sync::Arc::new(pty), channel());
        let (pty, mut bytes) = (keys.clone(), [0; 4096]);
        std::thread::spawn(move || {
            while let Ok(count @ 1..) = (&*pty).read(&mut bytes) {
                _ = sender.send(bytes[..count].to_vec());
            }
        });
        Self { keys, screen, unread: String::new(), child }
    }

    fn press(&mut self, keys: &str) -> &mut Self {
        (&*self.keys).write_all(keys.as_bytes()).unwrap();
        self
    }

    /// Gives all that came before the text.
    #[track_caller]
    fn until(&mut self, text: &str) -> String {
        loop {
            if let Some((before, after)) = self.unread.split_once(text) {
                let before = before.into();
                self.unread = after.into();
                return before;
            }
            let Ok(bytes) = self.screen.recv_timeout(PATIENCE) else {
                panic!("no {text:?} in {:?}", self.unread)
            };
            self.unread += &String::from_utf8_lossy(&bytes);
        }
    }

    /// Presses the keys, and waits for the text and then for the next prompt.
    #[track_caller]
    fn answers(&mut self, keys: &str, text: &str) {
        self.press(keys).until(text);
        self.until(PROMPT);
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
    }
}

fn repl(folder: &Folder) -> Terminal {
    let mut terminal = Terminal::start(folder, &["repl"], "1");
    terminal.until(PROMPT);
    terminal
}

#[test]
fn ctrl_c_stops_work_and_clears_a_line_and_ctrl_d_ends() {
    let folder = Folder::with(&[]);
    let mut terminal = repl(&folder);
    terminal.answers("kept = 6 * 7\r", "\n");
    terminal.press("print (10 ^ 5) >> print (length [1 ..])\r").until("100000");
    terminal.answers(CTRL_C, "interrupted");
    terminal.press(":all anyOf [1 ..]\r").until("\n1000\r");
    terminal.answers(CTRL_C, "interrupted");
    terminal.press("(half\r").until("| ");
    terminal.answers(&format!("typed{CTRL_C}"), "\n");
    terminal.answers("anyOf [kept, kept + 1]\r", "42\r\n-- there may be more");
    terminal.answers(";\r", "43");
    assert_eq!(terminal.press(CTRL_D).child.wait().unwrap().code(), Some(0));
}

#[test]
fn tab_completes_commands_files_and_names() {
    let folder = Folder::with(&[("two words.hs", "quadruple x = 4 * x")]);
    let mut terminal = repl(&folder);
    terminal.answers(":lo\ttw\t\r", "loaded two words.hs");
    terminal.answers("quadr\t 111\r", "444");
    terminal.answers(":ty\tinnerm\t\r", "innermost :: ");
}

#[test]
fn a_paste_may_mix_definitions_and_expressions() {
    let folder = Folder::with(&[]);
    let pasted = "f x = g x + y\r  where y = 1\r\rg x = x * 100\rf 2\rf 3";
    repl(&folder).answers(&format!("\x1b[200~{pasted}\x1b[201~\r"), "201\r\n301");
}

#[test]
fn history_outlives_the_repl_and_has_nothing_from_a_pipe() {
    let folder = Folder::with(&[]);
    repl(&folder).answers(":{\rlet a = 111\r    b = 2\rin a * b\r:}\r", "222");
    let mut piped =
        folder.command(&["repl"]).env("XDG_STATE_HOME", folder.0.path().join("state")).spawn().unwrap();
    piped.stdin.take().unwrap().write_all(b"333\n").unwrap();
    assert!(piped.wait().unwrap().success() && !folder.read("state/squiggol/history").contains("333"));
    repl(&folder).answers(&format!("{UP}\r"), "222");
}

#[test]
fn every_kind_of_error_has_colour_unless_that_is_refused() {
    let folder = Folder::with(&[("wrong.hs", "a = b"), ("wrong.lua", "error 'no'")]);
    for arguments in [
        &["check", "wrong.hs"][..],
        &["check", "nowhere.hs"],
        &["lua", "wrong.lua"],
        &["match", "a", "b"],
        &["frob"],
    ] {
        assert!(Terminal::start(&folder, arguments, "").until("error").contains("\x1b["), "{arguments:?}");
        assert!(!Terminal::start(&folder, arguments, "1").until("\n").contains('\x1b'), "{arguments:?}");
        let piped =
            folder.command(arguments).env_remove("NO_COLOR").env_remove("CLICOLOR_FORCE").output().unwrap();
        assert!(piped.stderr.starts_with(b"error") && !piped.stderr.contains(&0x1b), "{arguments:?}");
    }
}
