//! Standard output, buffered, with a failed write kept for the end.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};

use anstream::{AutoStream, ColorChoice};
use anstyle::Style;

use crate::failure::Failure;
use crate::launcher;
use crate::terminal::progress;

const BUFFER_BYTES: usize = 64 << 10;
/// The width that drawings keep to in a pipe.
const PIPE_WIDTH: usize = 100;

/// Writes to it never fail; [`finish`](Self::finish) does. What is still buffered when it is
/// dropped is lost, so a command that fails early prints nothing.
#[derive(Debug)]
pub(crate) struct Output {
    pub(crate) is_terminal: bool,
    pub(crate) has_colour: bool,
    pub(crate) width: usize,
    buffer: Vec<u8>,
    error: Option<Failure>,
}

impl Output {
    pub(crate) fn stdout() -> Self {
        let stdout = io::stdout();
        let is_direct = !launcher::is_relayed();
        let size = terminal_size::terminal_size_of(&stdout).filter(|_| is_direct);
        Self {
            is_terminal: is_direct && stdout.is_terminal(),
            has_colour: is_direct && AutoStream::choice(&stdout) != ColorChoice::Never,
            width: size.map_or(PIPE_WIDTH, |(width, _)| usize::from(width.0).max(40)),
            buffer: Vec::new(),
            error: None,
        }
    }

    pub(crate) fn put(&mut self, text: impl Display) {
        let _ = write!(self, "{text}");
    }

    /// `text` in `style`, if there is colour.
    pub(crate) fn paint(&self, style: Style, text: impl Display) -> String {
        if self.has_colour { format!("{style}{text}{style:#}") } else { text.to_string() }
    }

    /// Whether nothing more can be written, as when the reader of a pipe has left.
    pub(crate) fn is_closed(&self) -> bool {
        self.error.is_some()
    }

    /// Drops what is not yet sent and all that follows, and fails at the end.
    pub(super) fn refuse(&mut self, failure: Failure) {
        self.error.get_or_insert(failure);
    }

    /// Sends what is buffered.
    pub(crate) fn send(&mut self) {
        progress::clear();
        if self.error.is_none() {
            // Without colour the bytes go as they are: a stream that strips it would spoil a diff.
            let choice =
                if self.has_colour { ColorChoice::Always } else { ColorChoice::AlwaysAnsi };
            let mut stdout = AutoStream::new(io::stdout().lock(), choice);
            self.error = stdout
                .write_all(&self.buffer)
                .and_then(|()| stdout.flush())
                .err()
                .map(Failure::output);
        }
        self.buffer.clear();
    }

    pub(crate) fn finish(mut self) -> Result<(), Failure> {
        self.send();
        self.error.map_or(Ok(()), Err)
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.buffer.extend_from_slice(bytes);
        if self.buffer.len() >= BUFFER_BYTES {
            self.send();
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.send();
        Ok(())
    }
}
