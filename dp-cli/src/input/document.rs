//! Text that knows where it came from, and the lines in it that hold no data.

use super::encoding::{compose, trim};
use super::error::{Origin, quote};
use super::number::{Mark, is_error_value};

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

    /// The trimmed lines that hold something and are no comments, with their numbers.
    pub(super) fn lines(&self) -> impl Iterator<Item = (u32, &str)> + Clone {
        self.lines_but(is_marked)
    }

    /// Like [`lines`](Self::lines), with another idea of a comment.
    pub(super) fn lines_but(
        &self,
        is_comment: fn(&str) -> bool,
    ) -> impl Iterator<Item = (u32, &str)> + Clone {
        (1..).zip(self.text.lines().map(trim)).filter(move |(_, line)| {
            !(line.is_empty() || self.origin.is_file() && (is_filler(line) || is_comment(line)))
        })
    }

    /// Reports that a line was taken for `what`, and not for data.
    pub(super) fn note_skipped(&self, line: u32, what: &str) {
        let text = quote(trim(self.text.lines().nth(line as usize - 1).unwrap_or_default()));
        self.origin.note_at(line, format!("{text} is skipped as {what}"));
    }
}

/// Whether a line starts as comments do. `#A12 screw` does too, but not `#1` or `#N/A`.
pub(super) fn is_marked(line: &str) -> bool {
    let Some(rest) = line.strip_prefix('#') else {
        return line.starts_with("//")
            || line.starts_with("% ")
            || line.starts_with("%%")
            || line == "%";
    };
    rest.chars().next().is_none_or(|c| c.is_alphabetic() || matches!(c, ' ' | '#' | '-' | '='))
        && !line.split([',', ';', '\t']).next().is_some_and(is_error_value)
}

/// Whether the mark of a comment stands apart from the first word, as it does before prose.
pub(super) fn is_remark(line: &str) -> bool {
    is_marked(line)
        && !line.strip_prefix('#').is_some_and(|rest| rest.starts_with(char::is_alphabetic))
}

/// A code fence, the rule under a header, or a line such as `sep=;`.
pub(super) fn is_filler(line: &str) -> bool {
    let is_rule = line.chars().all(|c| "-=+|: \t".contains(c))
        && (line.contains("---") || line.contains("==="));
    is_rule || line.starts_with("```") || separator(line).is_some()
}

/// The separator that a line such as `sep=;` declares to spreadsheets.
pub(super) fn separator(line: &str) -> Option<char> {
    let mut rest = line.trim_matches('"').strip_prefix("sep=")?.chars();
    let separator = rest.next().unwrap_or('\t');
    rest.all(|c| c == separator).then_some(separator)
}
