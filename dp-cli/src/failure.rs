//! Why the command ends without an answer, and its exit status.

use std::io::{self, Write};

use crate::input;
use crate::output::style::ERROR;
use crate::session::progress;

/// Users' text in a message is already escaped.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Failure {
    #[error("{0}")]
    Usage(String),
    #[error("{0}")]
    Limit(String),
    #[error("interrupted")]
    Interrupted,
    #[error("cannot write the output: {0}")]
    Output(io::Error),
    /// Neither the input nor a limit is to blame.
    #[error("{0}")]
    Internal(String),
}

impl Failure {
    /// Tells the user what they do not know already, and gives the exit status.
    pub(crate) fn report(&self) -> u8 {
        progress::end();
        let status = match self {
            Self::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => return 0,
            Self::Interrupted => {
                // The output may have been cut in the middle of a colour.
                let _ = write!(anstream::stderr(), "{}", anstyle::Reset);
                return 130;
            }
            Self::Output(_) | Self::Internal(_) => 1,
            Self::Usage(_) => 2,
            Self::Limit(_) => 3,
        };
        if !crate::cluster::defer_to_rank_0() {
            let _ = writeln!(anstream::stderr(), "{ERROR}error:{ERROR:#} {self}");
        }
        status
    }
}

impl From<input::Error> for Failure {
    fn from(error: input::Error) -> Self {
        Self::Usage(error.to_string())
    }
}

impl From<clap::Error> for Failure {
    fn from(error: clap::Error) -> Self {
        Self::Usage(error.to_string().trim_start_matches("error: ").trim_end().to_owned())
    }
}
