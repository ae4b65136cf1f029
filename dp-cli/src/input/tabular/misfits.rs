//! Rows whose cells are too many, too few, or out of their columns.

use super::cell::SPACES;
use super::sheet::{Row, Sheet};
use super::table::Table;
use super::{Labels, SAMPLE_ROWS};
use crate::input::error::{Error, Result, quote};
use crate::input::looks::is_date;
use crate::input::number::{is_full_group, is_leading_group, is_number};

impl Table<'_> {
    /// Refuses a row that is too wide, but for a name that its spaces have cut up.
    pub(crate) fn fit_rows(&mut self) -> Result<()> {
        let (sheet, width) = (&mut self.sheet, self.width);
        if sheet.len() == 0 {
            return Err(sheet.document.origin.error("there are no rows of data"));
        }
        let joins =
            sheet.separator == SPACES && matches!(self.labels, Labels::Names | Labels::Keys);
        for index in 0..sheet.len() {
            let row = sheet.row(index);
            let surplus = row.width().saturating_sub(width);
            if surplus > 0 {
                let is_word = |cell: &str| !is_number(cell) && !is_date(cell);
                let first = row.iter().position(is_word).filter(|&first| {
                    joins && first < width && row.iter().skip(first).take(surplus + 1).all(is_word)
                });
                let first = first.ok_or_else(|| misfit(sheet, row, row.width(), width))?;
                sheet.join(index, first, first + surplus);
            }
        }
        Ok(())
    }

    /// Refuses a row whose numbers may have slipped into the wrong columns.
    pub(super) fn check_alignment(&self, numeric: &[usize]) -> Result<()> {
        let sample = self.rows().take(SAMPLE_ROWS);
        let last_number = |row: Row| (0..row.width()).rfind(|&at| is_number(row.get(at)));
        let needed = sample.clone().filter_map(last_number).max().map_or(0, |last| last + 1);
        let usual = sample.map(|row| row.span).min().unwrap_or(0).max(self.width);
        for row in self.rows() {
            // `1,200.00` without quotes, where an empty cell at the end hides the surplus.
            let is_cut = |&at: &usize| {
                is_leading_group(row.get(at).trim_start_matches(|c: char| !c.is_ascii_digit()))
                    && row.get(at + 1).split('.').next().is_some_and(is_full_group)
            };
            let is_short =
                row.span < needed && numeric.iter().any(|&at| at < row.span && at + 1 < needed);
            let is_long =
                row.span > usual && self.sheet.separator == ',' && numeric.iter().any(is_cut);
            if is_short && row.has_number() || is_long {
                return Err(misfit(&self.sheet, row, row.span, self.width));
            }
        }
        Ok(())
    }
}

fn misfit(sheet: &Sheet, row: Row, found: usize, width: usize) -> Error {
    let text = quote(&Vec::from_iter(row.iter().take(40)).join(&sheet.separator.to_string()));
    let way_out = match sheet.separator {
        _ if found < width => "fill in what is missing",
        ',' => "put quotes round a cell that holds a comma, as in \"1,234\"",
        _ => "put quotes round a cell that holds the separator, or name the columns in a header",
    };
    let message = format!("{text} has {found} cells where {width} are expected; {way_out}");
    sheet.document.origin.error_at(row.line, message)
}
