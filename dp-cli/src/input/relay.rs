//! Under `--cluster`: the files that rank 0 reads, for the ranks that cannot.

use std::sync::{Mutex, MutexGuard, PoisonError};

use super::error::{Error, Result};

#[derive(Debug, Default)]
pub(crate) struct Relay(Mutex<Mode>);

#[derive(Debug, Default)]
enum Mode {
    #[default]
    Off,
    Record(Vec<Vec<u8>>),
    Replay(std::vec::IntoIter<Vec<u8>>),
}

impl Relay {
    /// Keeps a copy of each file from now on.
    pub(crate) fn record(&self) {
        *self.mode() = Mode::Record(Vec::new());
    }

    /// The files that were read, in order.
    pub(crate) fn recorded(&self) -> Vec<Vec<u8>> {
        match std::mem::take(&mut *self.mode()) {
            Mode::Record(files) => files,
            _ => Vec::new(),
        }
    }

    /// Gives these, in order, in place of the next files.
    pub(crate) fn replay(&self, files: Vec<Vec<u8>>) {
        *self.mode() = Mode::Replay(files.into_iter());
    }

    pub(super) fn next_file(&self, read: impl FnOnce() -> Result<Vec<u8>>) -> Result<Vec<u8>> {
        match &mut *self.mode() {
            Mode::Off => read(),
            Mode::Record(files) => read().inspect(|bytes| files.push(bytes.clone())),
            Mode::Replay(files) => files.next().ok_or(Error::new("rank 0 read fewer files")),
        }
    }

    fn mode(&self) -> MutexGuard<'_, Mode> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
