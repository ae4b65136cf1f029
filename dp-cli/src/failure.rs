//! Why the command ends without an answer, and its exit status.

use std::error::Error;
use std::fmt::{self, Display};
use std::io::{self, Write};

use crate::input::escape;
use crate::launcher;
use crate::terminal::progress;
use crate::terminal::style::ERROR;

/// Why the command ends without an answer.
///
/// `?` makes one of any error or text, which counts as bad input and gives exit status 2.
/// Characters that could steer a terminal are escaped.
#[derive(Debug)]
pub struct Failure {
    status: u8,
    /// `None` where the user needs no telling.
    message: Option<String>,
}

impl Failure {
    pub(crate) const INTERRUPTED: Self = Self { status: 130, message: None };

    /// Neither the input nor a limit is to blame.
    pub(crate) fn internal(message: impl Display) -> Self {
        Self::new(1, &message)
    }

    pub(crate) fn usage(message: impl Display) -> Self {
        Self::new(2, &message)
    }

    pub(crate) fn limit(message: impl Display) -> Self {
        Self::new(3, &message)
    }

    pub(crate) fn output(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self { status: 0, message: None },
            _ => Self::internal(format_args!("cannot write the output: {error}")),
        }
    }

    fn new(status: u8, message: &dyn Display) -> Self {
        Self { status, message: Some(escape(&message.to_string())) }
    }

    /// Tells the user what they do not know already, and gives the exit status.
    pub(crate) fn report(&self) -> u8 {
        progress::end();
        if self.status == Self::INTERRUPTED.status {
            // The output may have been cut in the middle of a colour.
            let _ = write!(anstream::stderr(), "{}", anstyle::Reset);
        } else if self.message.is_some() && !launcher::defer_to_rank_0() {
            let _ = writeln!(anstream::stderr(), "{ERROR}error:{ERROR:#} {self}");
        }
        self.status
    }
}

impl Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message.as_deref().unwrap_or("stopped"))
    }
}

impl<E: Into<Box<dyn Error>>> From<E> for Failure {
    fn from(error: E) -> Self {
        Self::usage(error.into())
    }
}
