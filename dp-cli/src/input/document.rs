//! Text that knows where it came from, and values that still do.

use std::fmt::Display;
use std::ops::Deref;

use super::encoding::{compose, trim};
use super::error::{Error, Origin};
use super::number::Mark;

/// A decoded file, or arguments set out one to a line.
pub(super) struct Document {
    pub(super) origin: Origin,
    pub(super) text: String,
    /// The decimal mark, if the user named it.
    pub(super) mark: Option<Mark>,
}

impl Document {
    pub(super) fn of_arguments(
        origin: Origin,
        arguments: &[impl AsRef<str>],
        mark: Option<Mark>,
    ) -> Self {
        let lines: Vec<_> =
            arguments.iter().map(|argument| argument.as_ref().replace(['\n', '\r'], " ")).collect();
        Self { origin, text: compose(lines.join("\n")), mark }
    }

    /// The trimmed lines that hold something, with their numbers.
    pub(super) fn lines(&self) -> impl Iterator<Item = (u32, &str)> + Clone {
        (1..).zip(self.text.lines().map(trim)).filter(|(_, line)| {
            let is_filler = is_decoration(line) || is_comment(line) || separator(line).is_some();
            !(line.is_empty() || self.origin.is_file() && is_filler)
        })
    }

    /// Reports that the lines up to `last` were taken for a title or header.
    pub(super) fn note_heading(&self, last: u32) {
        let text = self.text.lines().nth(last as usize - 1).unwrap_or_default();
        let text = super::error::quote(trim(text));
        self.origin.note(format!("the data is taken to start below line {last}, {text}"));
    }
}

/// `# words` or `// words`, but not `#1`, a column named `#`, or a spreadsheet's `#N/A`.
pub(super) fn is_comment(line: &str) -> bool {
    let Some(rest) = line.strip_prefix('#') else {
        return line.starts_with("//") || line.starts_with("% ");
    };
    let errors = ["N/A", "DIV/0!", "VALUE!", "REF!", "NAME?", "NUM!", "NULL!"];
    rest.chars().next().is_none_or(|c| c.is_alphabetic() || matches!(c, ' ' | '#' | '-' | '='))
        && !errors.iter().any(|error| rest.starts_with(error))
}

/// A code fence, or the rule under a header.
pub(super) fn is_decoration(line: &str) -> bool {
    line.starts_with("```")
        || (line.chars().all(|c| "-=+|: \t".contains(c))
            && (line.contains("---") || line.contains("===")))
}

/// The separator that a line such as `sep=;` declares to spreadsheets.
pub(super) fn separator(line: &str) -> Option<char> {
    let mut rest = line.trim_matches('"').strip_prefix("sep=")?.chars();
    let separator = rest.next().unwrap_or('\t');
    rest.all(|c| c == separator).then_some(separator)
}

/// Values that can each tell where they came from. It derefs to a slice of them.
#[derive(Debug)]
pub struct Items<T> {
    values: Vec<T>,
    lines: Vec<u32>,
    origin: Origin,
}

impl<T> Items<T> {
    pub(super) fn new(origin: &Origin) -> Self {
        Self { values: Vec::new(), lines: Vec::new(), origin: origin.clone() }
    }

    /// Values that nobody typed, such as random ones.
    pub fn made_up(values: Vec<T>) -> Self {
        Self { values, lines: Vec::new(), origin: Origin::Flag("--random") }
    }

    pub(super) fn push(&mut self, value: T, line: u32) {
        self.values.push(value);
        self.lines.push(line);
    }

    /// Each value converted, or the first complaint, at its place.
    pub(super) fn try_map<U>(
        &self,
        convert: impl Fn(&T) -> Result<U, String>,
    ) -> Result<Items<U>, Error> {
        let placed = |(index, value)| convert(value).map_err(|why| self.error_at(index, why));
        let values = self.iter().enumerate().map(placed).collect::<Result<_, _>>()?;
        Ok(Items { values, lines: self.lines.clone(), origin: self.origin.clone() })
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
    pub(crate) fn blame(&self, error: &dp_problems::InputError) -> Error {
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
