//! Text that knows where it came from, and the lines in it that hold no data.

use super::encoding::{compose, trim};
use super::error::{Origin, quote};
use super::looks::is_error_value;
use super::number::{Mark, currency, is_number};

/// How far down the data may start.
pub(super) const TOP_LINES: usize = 50;
pub(super) const BRACKETS: [char; 6] = ['[', ']', '(', ')', '{', '}'];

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

    /// The line on which a list in brackets opens, perhaps after `name =`, and the text from there.
    /// `(5)` is no list: accountants mean −5 by it.
    pub(super) fn in_brackets(&self) -> Option<(u32, &str)> {
        let opening = |(line, text): (u32, &str)| {
            let list = text.split_once('=').map_or(text, |(_, list)| trim(list));
            let list = if text.starts_with(BRACKETS) { text } else { list };
            let close = match list.chars().next()? {
                '[' => ']',
                '{' => '}',
                '(' => ')',
                _ => return None,
            };
            Some((line, list.as_ptr().addr() - self.text.as_ptr().addr(), close))
        };
        let mut top = self.lines().take(TOP_LINES);
        let first = top.find(|&x| opening(x).is_some() || !x.1.starts_with(char::is_alphabetic));
        let (line, start, close) = opening(first?)?;
        let list = trim(&self.text[start..]).trim_end_matches([',', ';']);
        let is_amount = |text: &str| {
            is_number(text)
                && (!text.contains(',') || text.contains('.') || currency(text).is_some())
        };
        let is_money = close == ')' && list[1..].split(')').next().is_some_and(is_amount);
        (list.ends_with(close) && !is_money).then_some((line, list))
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
        && !line.split([',', ';', '\t', '|']).next().is_some_and(is_error_value)
        && !(line.starts_with("#####") && line.split_whitespace().any(is_number))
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
    is_rule || line.starts_with("```") || declared_separator(line).is_some()
}

/// The separator that a line such as `sep=;` declares to spreadsheets.
pub(super) fn declared_separator(line: &str) -> Option<char> {
    let mut rest = trim(line).trim_matches('"').strip_prefix("sep=")?.chars();
    let separator = rest.next().unwrap_or('\t');
    rest.all(|c| c == separator).then_some(separator)
}
