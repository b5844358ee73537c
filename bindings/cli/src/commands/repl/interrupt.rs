//! Ctrl-C while the REPL works. At the prompt it is a key like any other.

use crate::messages::Message;
use squiggol::{Engine, Interrupter};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

/// What a shell reports for a command that SIGINT has ended.
const INTERRUPTED: i32 = 130;

#[derive(Clone)]
pub struct Interrupts {
    target: Arc<Mutex<Interrupter>>,
    is_working: Arc<AtomicBool>,
}

impl Interrupts {
    /// A filter that is waiting for input has no search to stop, and ends as any other would.
    pub fn catch(engine: &Engine, is_terminal: bool) -> Self {
        let interrupts =
            Self { target: Arc::new(Mutex::new(engine.interrupter())), is_working: Arc::default() };
        let Self { target, is_working } = interrupts.clone();
        let caught = ctrlc::set_handler(move || {
            if is_working.load(Ordering::SeqCst) {
                target.lock().unwrap_or_else(PoisonError::into_inner).interrupt();
            } else if !is_terminal {
                std::process::exit(INTERRUPTED);
            }
        });
        if let Err(error) = caught {
            Message::note("input", &format!("Ctrl-C will end the REPL, since it cannot be caught: {error}"))
                .tell();
        }
        interrupts
    }

    pub fn aim_at(&self, engine: &Engine) {
        *self.target.lock().unwrap_or_else(PoisonError::into_inner) = engine.interrupter();
    }

    pub fn set_working(&self, is_working: bool) {
        self.is_working.store(is_working, Ordering::SeqCst);
    }
}
