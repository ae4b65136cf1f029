//! Text for a terminal: its room, its colours, and the width of its characters.

use std::ops::Range;

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

/// The room that a drawing may take, and what it centres on.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct View {
    /// The most terminal columns; 100 by default.
    pub width: usize,
    /// The most rows of a table or a tree, not counting its headings and legend; 60 by default.
    pub height: usize,
    /// Whether to use ANSI colours. They only stress what marks already say. Off by default.
    pub color: bool,
    /// The state to centre on in place of the goal, in its `Debug` form. `3,4` will do for `(3, 4)`.
    pub focus: Option<String>,
}

impl Default for View {
    fn default() -> Self {
        Self { width: 100, height: 60, color: false, focus: None }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Ink {
    Plain,
    Faint,
    Bold,
    Solution,
    Repeat,
}

pub(super) fn width(text: &str) -> usize {
    text.width()
}

pub(super) fn pad_left(text: &str, to: usize) -> String {
    " ".repeat(to.saturating_sub(width(text))) + text
}

pub(super) fn pad_right(text: &str, to: usize) -> String {
    format!("{text}{}", " ".repeat(to.saturating_sub(width(text))))
}

/// At most `room` of `0..len`, with `centre` as near the middle as can be.
pub(super) fn window(centre: usize, room: usize, len: usize) -> Range<usize> {
    let room = room.clamp(1, len);
    let start = centre.saturating_sub(room / 2).min(len - room);
    start..start + room
}

/// Lines that keep within a view's width.
pub(super) struct Sheet<'v> {
    view: &'v View,
    pub(super) text: String,
}

impl<'v> Sheet<'v> {
    pub(super) fn new(view: &'v View) -> Self {
        Self { view, text: String::new() }
    }

    /// One line, cut short with `…` if need be.
    pub(super) fn line(&mut self, spans: &[(Ink, String)]) {
        let last = spans.iter().rposition(|(_, span)| !span.trim_end().is_empty());
        let mut room = self.view.width;
        for (place, (ink, span)) in spans[..last.map_or(0, |last| last + 1)].iter().enumerate() {
            let ends = Some(place) == last;
            let span = if ends { span.trim_end() } else { span };
            if width(span) + usize::from(!ends) > room {
                let mut used = 0;
                let fitting = span.chars().take_while(|letter| {
                    used += letter.width().unwrap_or(0);
                    used < room
                });
                self.put(*ink, &(fitting.collect::<String>() + "…"));
                break;
            }
            self.put(*ink, span);
            room -= width(span);
        }
        self.text.push('\n');
    }

    /// Prose, wrapped between words.
    pub(super) fn paragraph(&mut self, ink: Ink, prose: &str) {
        let mut line = String::new();
        for word in prose.split_inclusive(' ') {
            if !line.is_empty() && width(&line) + width(word.trim_end()) > self.view.width {
                self.line(&[(ink, std::mem::take(&mut line))]);
            }
            line += word;
        }
        self.line(&[(ink, line)]);
    }

    fn put(&mut self, ink: Ink, span: &str) {
        let code = match ink {
            _ if !self.view.color => return self.text.push_str(span),
            Ink::Plain => return self.text.push_str(span),
            Ink::Faint => "2",
            Ink::Bold => "1",
            Ink::Solution => "1;32",
            Ink::Repeat => "33",
        };
        self.text += &format!("\x1b[{code}m{span}\x1b[0m");
    }
}
