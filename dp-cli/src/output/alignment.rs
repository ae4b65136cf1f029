//! Two sequences, one above the other, with marks between them.

use std::iter::Peekable;

use anstyle::Style;
use dp_problems::align::{Alignment, Op};
use dp_problems::edit_distance::Edit;
use unicode_width::UnicodeWidthStr;

use super::report::BLOCK_LINES;
use super::text::{grouped, pad};
use super::{Report, Value};
use crate::input::{Sequences, Unit, escape};
use crate::terminal::style::{ADDED, CHANGED, PLAIN, REMOVED};

/// One column: where it is in each sequence, and which of the two it takes an item from.
#[derive(Clone, Copy)]
struct Column {
    at: [usize; 2],
    kind: Kind,
}

#[derive(Clone, Copy, PartialEq)]
struct Kind {
    takes: [bool; 2],
    mark: &'static str,
    name: &'static str,
    style: Style,
}

const KEEP: Kind = Kind { takes: [true, true], mark: "|", name: "keep", style: PLAIN };
const REPLACE: Kind = Kind { takes: [true, true], mark: "x", name: "replace", style: CHANGED };
const INSERT: Kind = Kind { takes: [false, true], mark: "+", name: "insert", style: ADDED };
const DELETE: Kind = Kind { takes: [true, false], mark: "-", name: "delete", style: REMOVED };

/// Columns that fit the screen together.
struct Block {
    /// The first sequence, the marks, and the second.
    rows: [String; 3],
    start: [usize; 2],
    end: [usize; 2],
    has_edit: bool,
}

impl Column {
    fn after(self) -> [usize; 2] {
        [0, 1].map(|side| self.at[side] + usize::from(self.kind.takes[side]))
    }

    fn of(edit: &Edit) -> Self {
        match *edit {
            Edit::Replace { a, b } => Self { at: [a, b], kind: REPLACE },
            Edit::Insert { a, b } => Self { at: [a, b], kind: INSERT },
            Edit::Delete { a, b } => Self { at: [a, b], kind: DELETE },
        }
    }

    fn texts(self, pair: &Sequences) -> [Option<String>; 2] {
        let text = |side: usize| pair.text([&pair.a, &pair.b][side][self.at[side]]).into_owned();
        [0, 1].map(|side| self.kind.takes[side].then(|| text(side)))
    }
}

/// Every column, those that keep an item too.
fn columns(pair: &Sequences, edits: &[Edit]) -> impl Iterator<Item = Column> {
    let (mut edits, mut at) = (edits.iter().map(Column::of).peekable(), [0, 0]);
    std::iter::from_fn(move || {
        let kept = (at[0] < pair.a.len()).then_some(Column { at, kind: KEEP });
        let column = edits.next_if(|edit| edit.at == at).or(kept)?;
        at = column.after();
        Some(column)
    })
}

impl Report {
    /// People: how `edits` turn one sequence into the other.
    pub fn alignment(&mut self, pair: &Sequences, edits: &[Edit]) {
        if !self.is_text() || edits.is_empty() {
            return;
        }
        let tally = [REPLACE, INSERT, DELETE].into_iter().filter_map(|kind| {
            let count = edits.iter().filter(|edit| Column::of(edit).kind == kind).count();
            (count > 0).then(|| format!("{} {count} ({})", kind.name, kind.mark))
        });
        self.joined("edits", tally, ", ");
        if pair.unit != Unit::Line {
            return self.edited_blocks(pair, edits);
        }
        let row = |edit| {
            let column = Column::of(edit);
            let [old, new] = column.texts(pair).map(Option::unwrap_or_default);
            [column.kind.mark.into(), (column.at[0] + 1).text(), old, new]
        };
        self.table(["", "line", "old", "new"], edits.iter().map(row));
    }

    /// People: every column of `alignment`, between positions from 1. As in EMBOSS, `|` marks equal
    /// letters, `:` others at whose positions `is_similar` holds, and `.` the rest.
    pub fn scored_alignment(
        &mut self,
        pair: &Sequences,
        alignment: &Alignment,
        is_similar: &dyn Fn([usize; 2]) -> bool,
    ) {
        let column = |(op, at)| {
            let kind = match op {
                Op::Match => KEEP,
                Op::Mismatch => Kind { mark: if is_similar(at) { ":" } else { "." }, ..REPLACE },
                Op::Insert => Kind { mark: " ", ..DELETE },
                Op::Delete => Kind { mark: " ", ..INSERT },
            };
            Column { at, kind }
        };
        let gutter = pair.a.len().max(pair.b.len()).text().len();
        // Whole tens, so that positions are easy to count.
        let room = (self.output.width.saturating_sub(2 * gutter + 6) / 10 * 10).max(10);
        let (mut columns, mut shown) = (alignment.columns().map(column).peekable(), 0);
        while self.is_text()
            && let Some(Block { rows, start, end, .. }) = self.block(pair, &mut columns, room)
        {
            if self.shortens() && shown >= BLOCK_LINES {
                let count = grouped(alignment.columns().count());
                return self
                    .omission(&format!("{count} columns in all; pipe the output to see them"));
            }
            let line = |name: &str, side: usize| {
                let first = end[side].min(start[side] + 1);
                format!("{name} {first:>gutter$}  {}  {}", rows[2 * side], end[side])
            };
            let marks = format!("  {:gutter$}  {}", "", rows[1]);
            self.output.put(format_args!(
                "\n{}\n{}\n{}\n",
                line("A", 0),
                marks.trim_end(),
                line("B", 1)
            ));
            shown += 1 + rows.len();
        }
    }

    /// Blocks that start with their positions. One with no edit is left out.
    fn edited_blocks(&mut self, pair: &Sequences, edits: &[Edit]) {
        let gutter = pair.a.len().max(pair.b.len()).text().len();
        let room = self.output.width - gutter - 2;
        let (mut columns, mut shown) = (columns(pair, edits).peekable(), 0);
        while let Some(Block { rows, start: [a, b], has_edit, .. }) =
            self.block(pair, &mut columns, room)
        {
            if has_edit && self.shortens() && shown >= BLOCK_LINES {
                let count = grouped(edits.len());
                return self
                    .omission(&format!("{count} edits in all; pipe the output to see them"));
            } else if has_edit {
                for (at, row) in [a.text(), String::new(), b.text()].iter().zip(&rows) {
                    self.output.put(format_args!("\n{at:>gutter$}  {row}"));
                }
                self.output.put('\n');
                shown += 1 + rows.len();
            }
        }
    }

    /// Takes as many `columns` as fit in `room`, and at least one.
    fn block(
        &self,
        pair: &Sequences,
        columns: &mut Peekable<impl Iterator<Item = Column>>,
        room: usize,
    ) -> Option<Block> {
        let (start, mut used) = (columns.peek()?.at, 0);
        let mut block = Block { rows: Default::default(), start, end: start, has_edit: false };
        while let Some(&column) = columns.peek() {
            let [a, b] =
                column.texts(pair).map(|text| text.map_or("-".into(), |text| escape(&text)));
            let width = a.width().max(b.width()).max(1) + usize::from(pair.unit.is_listed());
            if used > 0 && used + width > room {
                break;
            }
            for (row, text) in block.rows.iter_mut().zip([&a[..], column.kind.mark, &b[..]]) {
                *row += &self.output.paint(column.kind.style, pad(text, width));
            }
            (used, block.end) = (used + width, column.after());
            block.has_edit |= column.kind != KEEP;
            columns.next();
        }
        Some(block)
    }
}
