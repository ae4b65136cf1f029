//! Two sequences, one above the other, with their edits marked between them.

use anstyle::Style;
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

impl Column {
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
        at = [0, 1].map(|side| at[side] + usize::from(column.kind.takes[side]));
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
            return self.blocks(pair, edits);
        }
        let row = |edit| {
            let column = Column::of(edit);
            let [old, new] = column.texts(pair).map(Option::unwrap_or_default);
            [column.kind.mark.into(), (column.at[0] + 1).text(), old, new]
        };
        self.table(["", "line", "old", "new"], edits.iter().map(row));
    }

    /// Wraps the columns into blocks that start with their positions. One with no edit is left out.
    fn blocks(&mut self, pair: &Sequences, edits: &[Edit]) {
        let gutter = pair.a.len().max(pair.b.len()).text().len();
        let room = self.output.width - gutter - 2;
        let mut cells = columns(pair, edits)
            .map(|column| {
                let [a, b] =
                    column.texts(pair).map(|text| text.map_or("-".into(), |text| escape(&text)));
                let width = a.width().max(b.width()).max(1) + usize::from(pair.unit == Unit::Word);
                (column, [a, column.kind.mark.into(), b], width)
            })
            .peekable();
        let mut shown = 0;
        while let Some(&(Column { at: [a, b], .. }, ..)) = cells.peek() {
            let mut rows = [a.text(), String::new(), b.text()].map(|at| format!("{at:>gutter$}  "));
            let (mut used, mut has_edit) = (0, false);
            while let Some((column, texts, width)) =
                cells.next_if(|cell| used == 0 || used + cell.2 <= room)
            {
                (used, has_edit) = (used + width, has_edit || column.kind != KEEP);
                for (row, text) in rows.iter_mut().zip(texts) {
                    *row += &self.output.paint(column.kind.style, pad(&text, width));
                }
            }
            if has_edit && self.shortens() && shown >= BLOCK_LINES {
                let count = grouped(edits.len());
                return self
                    .omission(&format!("{count} edits in all; pipe the output to see them"));
            } else if has_edit {
                self.output.put(format_args!("\n{}\n", rows.join("\n")));
                shown += 1 + rows.len();
            }
        }
    }
}
