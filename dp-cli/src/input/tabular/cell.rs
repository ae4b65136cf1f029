//! Cutting one cell off the front of a text.
//!
//! A CSV reader will not do: it knows no runs of spaces, and takes the lone `"` that begins a key
//! in a word list for a quotation that swallows the file.

use std::borrow::Cow;

use crate::input::encoding::trim;
use crate::input::number::is_number;

/// The separator that stands for any run of white space.
pub(super) const SPACES: char = ' ';
/// The separator of a sheet with one cell in each line.
pub(super) const LINE_ENDS: char = '\n';

/// The first cell of `text`, and the rest from its separator or line end on.
pub(super) fn take_cell(text: &str, separator: char) -> (Cow<'_, str>, &str) {
    let is_padding =
        |c: char| c != '\n' && c.is_whitespace() && (separator == SPACES || c != separator);
    let ends_cell =
        |c: char| c == '\n' || c == separator || (separator == SPACES && c.is_whitespace());
    let text = text.trim_start_matches(is_padding);
    if let Some((inside, after)) = quoted(text) {
        let after = if separator == SPACES { after } else { after.trim_start_matches(is_padding) };
        let runs_on = separator == SPACES && inside.contains('\n');
        if after.chars().next().is_none_or(ends_cell) && !runs_on {
            let inside = trim(inside);
            let cell = if inside.contains('"') {
                inside.replace("\"\"", "\"").into()
            } else {
                inside.into()
            };
            return (cell, after);
        }
    }
    let mut end = text.find(ends_cell).unwrap_or(text.len());
    if separator == SPACES && text[end..].starts_with(is_thousands_space) {
        // No number is longer, and looking further for each cell would take quadratic time.
        let near = &text[..text.floor_char_boundary(end + 128)];
        let word = near.find(|c| ends_cell(c) && !is_thousands_space(c)).unwrap_or(near.len());
        if is_number(&text[..word]) {
            end = word;
        }
    }
    (trim(&text[..end]).into(), &text[end..])
}

/// The spaces that spreadsheets put between thousands.
pub(crate) fn is_thousands_space(c: char) -> bool {
    matches!(c, '\u{a0}' | '\u{202f}' | '\u{2009}')
}

/// What stands between an opening quote and its match, and what follows that.
fn quoted(text: &str) -> Option<(&str, &str)> {
    let inside = text.strip_prefix('"')?;
    let mut end = inside.find('"')?;
    while inside[end + 1..].starts_with('"') {
        end += 2 + inside[end + 2..].find('"')?;
    }
    Some((&inside[..end], &inside[end + 1..]))
}
