//! Values that still know where they came from.

use std::fmt::Display;
use std::ops::Deref;

use super::error::{Error, Origin, Result};

/// Values that can each tell where they came from. It derefs to a slice of them.
#[derive(Debug)]
pub struct Items<T> {
    values: Vec<T>,
    lines: Vec<u32>,
    /// Empty, or one for each value.
    names: Vec<String>,
    origin: Origin,
}

impl<T> Items<T> {
    pub(super) fn new(origin: &Origin) -> Self {
        Self { values: Vec::new(), lines: Vec::new(), names: Vec::new(), origin: origin.clone() }
    }

    /// Values that nobody typed, such as random ones.
    pub fn made_up(values: Vec<T>) -> Self {
        Self { values, ..Self::new(&Origin::Flag("--random")) }
    }

    pub(super) fn push(&mut self, value: T, line: u32) {
        self.values.push(value);
        self.lines.push(line);
    }

    pub(super) fn values_mut(&mut self) -> &mut [T] {
        &mut self.values
    }

    pub(super) fn with_names(self, names: Vec<String>) -> Self {
        Self { names, ..self }
    }

    /// Each value converted, or the first complaint, at its place.
    pub(super) fn try_map<U>(
        &self,
        convert: impl Fn(&T) -> std::result::Result<U, String>,
    ) -> Result<Items<U>> {
        let placed = |(index, value)| convert(value).map_err(|why| self.error_at(index, why));
        let values = self.iter().enumerate().map(placed).collect::<Result<_>>()?;
        Ok(Items { values, lines: self.lines.clone(), ..Items::new(&self.origin) })
    }

    /// What each value's row is called, if they come from a table with labels. The names are not
    /// yet safe for a terminal.
    pub fn names(&self) -> Option<&[String]> {
        (!self.names.is_empty()).then_some(&self.names)
    }

    /// Each value's line, from 1, if they come from a file.
    pub fn lines(&self) -> Option<&[u32]> {
        self.origin.is_file().then_some(&self.lines)
    }

    /// The line, or argument, of the value at `index`.
    pub(super) fn line(&self, index: usize) -> u32 {
        self.lines[index]
    }

    /// A complaint about the value at `index`, placed at its argument or line.
    pub fn error_at(&self, index: usize, message: impl Display) -> Error {
        match (&self.origin, self.lines.get(index)) {
            (_, None) => self.error(message),
            (Origin::Flag(flag), _) => Error::new(format!("{flag}, item {}: {message}", index + 1)),
            (origin, Some(&line)) => origin.error_at(line, message),
        }
    }

    /// A complaint about the values as a whole, placed at their file or flag.
    pub fn error(&self, message: impl Display) -> Error {
        self.origin.error(message)
    }

    /// A problem's refusal of these values, placed at the one to blame if there is one.
    pub fn blame(&self, error: &dp_problems::InputError) -> Error {
        match error.culprit() {
            // The place says which; in a sorted table the index would even mislead.
            Some((_, index)) => {
                self.error_at(index, error.to_string().replace(&format!(" at index {index}"), ""))
            }
            None => self.error(error),
        }
    }
}

impl<T> Deref for Items<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.values
    }
}
