//! Where the data starts, in a sheet whose header does not name what the problem needs.
//!
//! A row shaped like the data is data, however bad its cells. The row above those is the header if it
//! is as wide, and the rest are titles.

use super::cell::SPACES;
use super::header::Header;
use super::sheet::{Row, Sheet};
use super::vocabulary::{is_known, mentions_known, names_numbers};
use super::{Labels, SAMPLE_ROWS};
use crate::input::document::TOP_LINES;
use crate::input::looks::{is_date, is_meant_as_number, is_year};
use crate::input::number::is_number;

/// The first row of data, which is `width` cells wide, and the header if there is one.
pub(super) fn start(sheet: &Sheet, width: usize, labels: Labels) -> (usize, Option<Header>) {
    if let Some(header) = in_known_words(sheet, width).filter(|_| labels != Labels::Vertices) {
        return (header.below, Some(header));
    }
    let Some(body) = Body::of(sheet, width) else { return (0, None) };
    let first = (0..body.model).rfind(|&above| !body.takes(above)).map_or(0, |above| above + 1);
    let Some(above) = first.checked_sub(1) else { return (0, None) };
    let (row, touches) = (sheet.row(above), !sheet.follows_gap(first));
    let stands_out = body.fits(above) && body.has_even_labels() && !row.iter().any(is_date);
    let is_sure = body.names(row) || stands_out;
    // Right under a header, a second row of words is a bad row of data.
    let is_header =
        |index| body.fits(index) && (width > 1 || !sheet.row(index).get(0).contains(' '));
    if !is_sure && touches && above > 0 && !sheet.follows_gap(above) && is_header(above - 1) {
        return (above, None);
    }
    // Between spaces, two words over a list of numbers are as likely a title.
    let is_phrase = sheet.separator == SPACES
        && labels == Labels::Names
        && !body.has_labels
        && (!touches || first + 1 == sheet.len());
    if body.fits(above) && !is_phrase {
        if !is_sure {
            sheet.document.note_skipped(row.line, "a header");
        }
        return (first, Some(Header::new(sheet, row, first)));
    }
    let first = (0..first).find(|&index| body.has_values(index)).unwrap_or(first);
    let is_title = |row: &Row| !row.is_marked() && !is_known(row.get(0));
    if let Some(title) = sheet.rows().take(first).filter(is_title).last() {
        sheet.document.note_skipped(title.line, "a title");
    }
    (first, None)
}

/// A header in the words that headers use, whatever stands above it.
fn in_known_words(sheet: &Sheet, width: usize) -> Option<Header> {
    let first_number = sheet.rows().position(Row::has_number).unwrap_or(usize::MAX);
    Header::find(sheet, &|header| {
        let names = || header.names.iter().filter(|name| !name.is_empty());
        // Among rows of data, or in a title, one such word is chance.
        let one_will_do = (header.names.len(), names().count()) == (width, 1)
            && (header.below <= first_number || sheet.follows_gap(header.below - 1));
        !header.has_number()
            && names().any(|name| is_known(name))
            && (one_will_do || names().filter(|name| mentions_known(name)).count() > 1)
    })
}

/// What the rows of data look like.
struct Body<'s, 'a> {
    sheet: &'s Sheet<'a>,
    width: usize,
    has_labels: bool,
    /// The first row that is surely one.
    model: usize,
}

impl<'s, 'a> Body<'s, 'a> {
    fn of(sheet: &'s Sheet<'a>, width: usize) -> Option<Self> {
        let mut top = (0..sheet.len().min(TOP_LINES)).filter(|_| sheet.document.origin.is_file());
        let last = top.clone().map(|index| sheet.row(index)).rfind(|row| row.has_number())?;
        let body = Self { sheet, width, has_labels: !last.is_numeric(), model: 0 };
        let whole = top.clone().find(|&at| sheet.row(at).width() >= width && body.has_values(at));
        Some(Self { model: whole.or_else(|| top.find(|&at| body.has_values(at)))?, ..body })
    }

    fn rows(&self) -> impl Iterator<Item = Row<'s>> {
        self.sheet.rows().skip(self.model).take(SAMPLE_ROWS)
    }

    /// Whether a row has a number that is not part of a sentence.
    fn has_values(&self, index: usize) -> bool {
        let row = self.sheet.row(index);
        let is_dated = is_year(row.last()) && self.sheet.follows_gap(index + 1);
        let has_long_label = row.width() == self.width || is_number(row.last()) && !is_dated;
        let is_sentence = self.sheet.separator == SPACES
            && !is_number(row.get(0))
            && row.iter().filter(|cell| !is_meant_as_number(cell)).count() > 1
            && !(self.has_labels && has_long_label);
        row.has_number() && !is_sentence && (row.width() == self.width || !row.is_marked())
    }

    /// Whether a row above the model is data too, though its numbers may be bad or missing.
    fn takes(&self, index: usize) -> bool {
        let (row, model) = (self.sheet.row(index), self.sheet.row(self.model));
        let (is_spaced, touches) =
            (self.sheet.separator == SPACES, !self.sheet.follows_gap(index + 1));
        let cells = row.iter().take(if is_spaced && !self.fits(index) { 1 } else { usize::MAX });
        let has_bad_number = cells.enumerate().any(|(at, cell)| match cell {
            "" => false,
            _ if is_date(cell) => touches || is_date(model.get(at)),
            // `about 12`
            _ if self.width == 1
                && touches
                && cell.split_once(' ').is_some_and(|x| is_number(x.1)) =>
            {
                true
            }
            _ => is_meant_as_number(cell),
        });
        let label = (0..self.width).find(|&at| !is_number(model.get(at)));
        let has_usual_label = label.is_some_and(|at| {
            self.rows().any(|other| style(other.get(at)) == style(row.get(at)))
                && (!row.get(at).contains(' ')
                    || self.rows().any(|other| other.get(at).contains(' ')))
        });
        let is_bad = has_bad_number || touches && has_usual_label && (row.span > 1 || is_spaced);
        self.has_values(index) || is_bad && !self.names(row) && row.is_marked() <= model.is_marked()
    }

    /// Whether a row has a word for each column.
    fn fits(&self, index: usize) -> bool {
        let (row, span) = (self.sheet.row(index), self.sheet.row(self.model).span);
        (self.width..=span.max(self.width)).contains(&row.width()) && !row.has_number()
    }

    /// Whether a row's words can only be the names of columns: known ones, or several over numbers.
    fn names(&self, row: Row) -> bool {
        let model = self.sheet.row(self.model);
        let numeric = (0..self.width).filter(|&at| is_meant_as_number(model.get(at)));
        let words = numeric.map(|at| row.get(at)).filter(|cell| !is_meant_as_number(cell));
        words.clone().count() > 1
            || words.clone().any(names_numbers)
            || words.count() > 0 && row.iter().take(self.width).any(is_known)
            || row.iter().take(2).eq(["x", "y"])
    }

    /// Whether the labels are all written alike, so that another kind stands out.
    fn has_even_labels(&self) -> bool {
        let model = self.sheet.row(self.model);
        let mut texts = (0..self.width).filter(|&at| !is_meant_as_number(model.get(at))).peekable();
        let is_even = |at| self.rows().all(|row| style(row.get(at)) == style(model.get(at)));
        texts.peek().is_some() && self.rows().count() > 1 && texts.all(is_even)
    }
}

/// How a label is written.
fn style(cell: &str) -> [bool; 3] {
    let has = |test: fn(char) -> bool| cell.contains(test);
    [cell.starts_with(char::is_uppercase), has(char::is_lowercase), has(char::is_numeric)]
}
