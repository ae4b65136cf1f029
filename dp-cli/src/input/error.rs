//! Messages about input: where the fault is, and the user's text made safe to print.

use std::fmt::Display;
use std::path::Path;

/// The most numbers, cells, vertices or different words in one input. A short value takes many
/// times its own size once parsed, so a limit on bytes alone would not bound memory.
pub(crate) const MAX_VALUES: usize = 10_000_000;

#[cfg(test)]
thread_local! {
    /// What would have gone to standard error.
    pub(super) static NOTES: std::cell::RefCell<Vec<String>> = Default::default();
}

/// Bad input. The message names the place, the value and the way out.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

/// A value that was read, or why it could not be.
pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    /// A fault with no one place. Characters that could steer a terminal are escaped.
    pub fn new(message: impl Display) -> Self {
        Self(escape(&message.to_string()))
    }
}

impl From<dp_problems::InputError> for Error {
    fn from(error: dp_problems::InputError) -> Self {
        Self::new(error)
    }
}

/// Where some input came from.
#[derive(Clone, Debug)]
pub(super) enum Origin {
    /// A file or standard input, by a name that is safe to print.
    File(String),
    /// The plain arguments. Each counts as a line.
    Arguments,
    /// The value of a flag.
    Flag(&'static str),
}

impl Origin {
    pub(super) fn of_path(path: &Path) -> Self {
        let name = path.to_string_lossy();
        Self::File(if name == "-" { "standard input".into() } else { escape(&name) })
    }

    pub(super) fn is_file(&self) -> bool {
        matches!(self, Self::File(_))
    }

    /// A fault in this input as a whole.
    pub(super) fn error(&self, message: impl Display) -> Error {
        match self {
            Self::File(name) => Error::new(format!("{name}: {message}")),
            Self::Arguments => Error::new(message),
            Self::Flag(flag) => Error::new(format!("{flag}: {message}")),
        }
    }

    /// A fault on one line, counted from 1.
    pub(super) fn error_at(&self, line: u32, message: impl Display) -> Error {
        match self {
            Self::File(name) => Error::new(format!("{name}, line {line}: {message}")),
            Self::Arguments => Error::new(format!("argument {line}: {message}")),
            Self::Flag(_) => self.error(message),
        }
    }

    /// Tells the user of a choice made for them.
    pub(super) fn note(&self, message: impl Display) {
        let note = self.error(message);
        #[cfg(test)]
        NOTES.with_borrow_mut(|notes| notes.push(note.0));
        #[cfg(not(test))]
        if !crate::launcher::is_follower() {
            use std::io::Write;
            // A closed standard error is no reason to stop.
            let _ = writeln!(std::io::stderr(), "note: {note}");
        }
    }

    /// Tells the user of a choice made about one line.
    pub(super) fn note_at(&self, line: u32, message: impl Display) {
        Self::Arguments.note(self.error_at(line, message));
    }

    /// Refuses input once `count` values have passed the limit.
    pub(super) fn check_count(&self, count: usize) -> Result<()> {
        if count <= MAX_VALUES {
            return Ok(());
        }
        let millions = MAX_VALUES / 1_000_000;
        Err(self.error(format!("over the limit of {millions} million values; use a part of it")))
    }
}

/// Whether a character could steer a terminal, or not be seen.
pub(crate) fn hides(c: char) -> bool {
    c.is_control()
        || matches!(
            c,
            '\u{61c}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}'
                | '\u{2060}'..='\u{2069}' | '\u{feff}'
        )
}

/// `text` with every character that [`hides`] written as an escape.
pub(crate) fn escape(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for c in text.chars() {
        if hides(c) {
            safe.extend(c.escape_default());
        } else {
            safe.push(c);
        }
    }
    safe
}

/// `text` for a message: escaped, shortened and in quotes.
pub fn quote(text: &str) -> String {
    const SHOWN: usize = 40;
    match text.char_indices().nth(SHOWN) {
        Some((cut, _)) => format!("'{}…'", escape(&text[..cut])),
        None => format!("'{}'", escape(text)),
    }
}
