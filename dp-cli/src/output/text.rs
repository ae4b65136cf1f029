//! Fitting text to a screen.

use std::fmt::Write;

use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use crate::input::hides;

/// A count with its thousands marked.
pub(crate) fn grouped(count: impl ToString) -> String {
    let digits = count.to_string();
    let groups = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy);
    groups.collect::<Vec<_>>().join(",")
}

/// `text` with spaces after it, to take up `width` columns.
pub(super) fn pad(text: &str, width: usize) -> String {
    text.to_owned() + &" ".repeat(width.saturating_sub(text.width()))
}

/// The two ends of `text` in at most `width` columns, or `None` if all of it fits.
pub(super) fn ends(text: &str, width: usize) -> Option<String> {
    fn bytes_in<'a>(graphemes: impl Iterator<Item = &'a str>, mut room: usize) -> usize {
        let fit = |grapheme: &str| {
            room = room.checked_sub(grapheme.width())?;
            Some(grapheme.len())
        };
        graphemes.map_while(fit).sum()
    }
    if bytes_in(text.graphemes(true), width) == text.len() {
        return None;
    }
    let head = bytes_in(text.graphemes(true), width / 2);
    let tail = bytes_in(text.graphemes(true).rev(), width.saturating_sub(1) / 2);
    Some(format!("{}…{}", &text[..head], &text[text.len() - tail..]))
}

/// JSON text that is safe on a terminal: JSON itself escapes only the lowest control characters.
pub(super) fn safe_json(value: &serde_json::Value) -> String {
    let text = value.to_string();
    if !text.contains(hides) {
        return text;
    }
    text.chars().fold(String::new(), |mut safe, c| {
        let _ = if hides(c) { write!(safe, "\\u{:04x}", u32::from(c)) } else { safe.write_char(c) };
        safe
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_text_keeps_its_ends_within_the_width() {
        assert_eq!(ends("abcdefg", 7), None);
        assert_eq!(ends("abcdefgh", 7).unwrap(), "abc…fgh");
        assert_eq!(ends("動的計画法です", 9).unwrap(), "動的…です");
    }

    #[test]
    fn thousands_are_marked() {
        assert_eq!([0, 999, 1000, 1234567].map(grouped), ["0", "999", "1,000", "1,234,567"]);
    }
}
