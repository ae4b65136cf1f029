//! An answer, written as it is described: as one JSON object, or as labelled lines for people.

use std::io::Write;

use anstyle::Style;
use serde_json::Value as Json;
use unicode_width::UnicodeWidthStr;

use super::text::{ends, grouped, pad, safe_json};
use super::{Output, Value};
use crate::failure::Failure;
use crate::input::escape;
use crate::terminal::style::{ADDED, CHANGED, FAINT, PLAIN, REMOVED, STRONG};

const LABEL_WIDTH: usize = 15;
/// On a terminal: the most lines of one field, and of one table or drawing.
const FIELD_LINES: usize = 5;
pub(super) const BLOCK_LINES: usize = 40;

/// Where a solution is written: one JSON object, or labelled lines for people.
///
/// Describe a solution once. Each method says which of the two forms it adds to, and does nothing
/// in the other. Text is escaped, and on a terminal long results are shortened.
#[derive(Debug)]
pub struct Report {
    pub(super) output: Output,
    is_json: bool,
    /// Whether the open JSON object or list has a member yet.
    has_member: bool,
}

impl Report {
    pub(crate) fn new(is_json: bool) -> Self {
        let mut report = Self { output: Output::stdout(), is_json, has_member: false };
        report.open('{');
        report
    }

    /// Whether this is the form for people.
    pub fn is_text(&self) -> bool {
        !self.is_json
    }

    /// Whether long results are cut short.
    pub(crate) fn shortens(&self) -> bool {
        self.is_text() && self.output.is_terminal
    }

    pub(crate) fn is_closed(&self) -> bool {
        self.output.is_closed()
    }

    /// Both: the answer's value, which people know as `label`.
    pub(crate) fn value(&mut self, label: &str, value: &dyn Value) {
        match self.is_json {
            true => self.data("value", value),
            false => self.labelled(label, &value.text(), STRONG),
        }
    }

    /// Both: one value.
    pub fn field(&mut self, key: &str, value: impl Value) {
        match self.is_json {
            true => self.data(key, value),
            false => self.remark(key, &value.text()),
        }
    }

    /// Both: a list of values.
    pub fn list(&mut self, key: &str, values: impl IntoIterator<Item: Value>) {
        match self.is_json {
            true => self.data_list(key, values),
            false => self.joined(key, values, " "),
        }
    }

    /// JSON: one member.
    pub fn data(&mut self, key: &str, value: impl Value) {
        if self.is_json {
            self.put_json(Some(key), &value);
        }
    }

    /// JSON: a list, of which only one item is in memory at a time.
    pub fn data_list(&mut self, key: &str, items: impl IntoIterator<Item: Value>) {
        if self.is_json {
            self.begin_list(key);
            for item in items {
                self.put_json(None, &item);
            }
            self.end_list();
        }
    }

    /// People: a labelled line.
    pub fn remark(&mut self, label: &str, text: &str) {
        if self.is_text() {
            self.labelled(label, text, PLAIN);
        }
    }

    /// People: values on one line, with `separator` between them.
    pub fn joined(&mut self, label: &str, values: impl IntoIterator<Item: Value>, separator: &str) {
        if self.is_text() {
            let mut values = values.into_iter().map(|value| value.text());
            let first = values.next().unwrap_or_default();
            self.remark(label, &values.fold(first, |line, next| line + separator + &next));
        }
    }

    /// People: rows under a header, in columns.
    pub fn table<const N: usize>(
        &mut self,
        header: [&str; N],
        rows: impl Iterator<Item = [String; N]> + Clone,
    ) {
        if self.is_json || rows.clone().next().is_none() {
            return;
        }
        let (shortens, room) = (self.shortens(), self.output.width / 2);
        let cell = |text: String| {
            let text = escape(&text);
            shortens.then(|| ends(&text, room)).flatten().unwrap_or(text)
        };
        let (count, rows) = (rows.clone().count(), rows.map(|row| row.map(cell)));
        let widths =
            rows.clone().take(self.most_lines()).fold(header.map(str::width), |widths, row| {
                std::array::from_fn(|column| widths[column].max(row[column].width().min(room)))
            });
        let line = |row: [String; N]| {
            let cells = row.iter().zip(widths).map(|(cell, width)| pad(cell, width + 2));
            cells.collect::<String>().trim_end().to_owned()
        };
        let header = self.output.paint(FAINT, line(header.map(escape)));
        self.output.put(format_args!("\n{header}\n"));
        self.lines(rows.map(line), count, "rows");
    }

    /// Both: a unified diff, byte for byte unless it goes to a terminal. In JSON it is `diff`, and
    /// the command fails if it is not UTF-8.
    pub fn patch(&mut self, diff: &[u8]) {
        if self.is_json {
            return match str::from_utf8(diff) {
                Ok(text) => self.data("diff", text),
                Err(_) => self.output.refuse(Failure::usage(
                    "the diff is not UTF-8, so JSON cannot hold it; leave out --json to get it \
                     byte for byte",
                )),
            };
        }
        if !self.output.is_terminal {
            let _ = self.output.write_all(diff);
            return;
        }
        for (index, line) in String::from_utf8_lossy(diff).split_terminator('\n').enumerate() {
            let style = match line.bytes().next() {
                _ if index < 2 => STRONG,
                Some(b'+') => ADDED,
                Some(b'-') => REMOVED,
                Some(b'@') => CHANGED,
                _ => PLAIN,
            };
            let line = line.split('\t').map(escape).collect::<Vec<_>>().join("\t");
            self.output.put(self.output.paint(style, line) + "\n");
        }
    }

    /// People: says what was left out.
    pub(crate) fn omission(&mut self, what: &str) {
        self.output.put(self.output.paint(FAINT, format_args!("… {what}")) + "\n");
    }

    /// JSON: nests what `members` writes.
    pub(crate) fn object(&mut self, key: &str, members: impl FnOnce(&mut Self)) {
        self.member(Some(key));
        self.open('{');
        members(self);
        self.close('}');
    }

    /// Starts a list of [entries](Self::entry).
    pub(crate) fn begin_list(&mut self, key: &str) {
        self.member(Some(key));
        self.open('[');
    }

    /// Both: the `number`-th solution of a list.
    pub(crate) fn entry(&mut self, number: u64, members: impl FnOnce(&mut Self)) {
        if self.is_text() {
            let heading = self.output.paint(STRONG, format_args!("#{number}"));
            self.output.put(format_args!("\n{heading}\n"));
        }
        self.member(None);
        self.open('{');
        members(self);
        self.close('}');
        if self.output.is_terminal {
            self.output.send();
        }
    }

    pub(crate) fn end_list(&mut self) {
        self.close(']');
    }

    /// Ends the report. Someone at a terminal also gets `footnote`.
    pub(crate) fn finish(mut self, footnote: &str) -> Result<(), Failure> {
        let watched = self.shortens();
        if self.is_json {
            self.output.put("}\n");
        }
        self.output.finish()?;
        if watched {
            let _ = writeln!(anstream::stderr(), "{FAINT}{footnote}{FAINT:#}");
        }
        Ok(())
    }

    fn most_lines(&self) -> usize {
        if self.shortens() { BLOCK_LINES } else { usize::MAX }
    }

    /// Writes lines that are already escaped, of which there are `count`.
    pub(super) fn lines(&mut self, lines: impl Iterator<Item = String>, count: usize, noun: &str) {
        let most = self.most_lines();
        lines.take(most).for_each(|line| self.output.put(line + "\n"));
        if count > most {
            self.omission(&format!(
                "{} {noun} in all; pipe the output to see them",
                grouped(count)
            ));
        }
    }

    fn labelled(&mut self, label: &str, text: &str, style: Style) {
        let safe = if text.is_empty() { "(empty)".into() } else { escape(text) };
        let label =
            if label.is_empty() { String::new() } else { pad(&(escape(label) + " "), LABEL_WIDTH) };
        let room = (FIELD_LINES * self.output.width).saturating_sub(label.len());
        let short = self.shortens().then(|| ends(&safe, room)).flatten();
        let shown = self.output.paint(style, short.as_ref().unwrap_or(&safe));
        self.output.put(self.output.paint(FAINT, label) + &shown + "\n");
        if short.is_some() {
            let count = grouped(text.chars().count());
            self.omission(&format!("{count} characters in all; pipe the output to see them"));
        }
    }

    fn put_json(&mut self, key: Option<&str>, value: &dyn Value) {
        self.member(key);
        self.output.put(safe_json(&value.json()));
    }

    fn member(&mut self, key: Option<&str>) {
        if self.is_json {
            if std::mem::replace(&mut self.has_member, true) {
                self.output.put(',');
            }
            if let Some(key) = key {
                self.output.put(safe_json(&Json::from(key)) + ":");
            }
        }
    }

    fn open(&mut self, bracket: char) {
        if self.is_json {
            self.output.put(bracket);
            self.has_member = false;
        }
    }

    fn close(&mut self, bracket: char) {
        if self.is_json {
            self.output.put(bracket);
            self.has_member = true;
        }
    }
}
