//! A sheet as a header and rows of data, in which every row is accounted for.

use std::fmt::Display;
use std::ops::Range;

use super::cell::{LINE_ENDS, SPACES};
use super::header::Header;
use super::sheet::{Row, Sheet};
use super::vocabulary::{NAME, is, mentions};
use super::{Form, Labels, MOST_COLUMNS, SAMPLE_ROWS, heading, totals};
use crate::input::document::Document;
use crate::input::error::{Error, Origin, Result, quote};
use crate::input::items::Items;
use crate::input::looks::{is_date, is_error_value, is_meant_as_number, is_year};
use crate::input::number::{Notation, Number, check_currency, is_number};

/// The rows of data in a sheet.
pub(crate) struct Table<'a> {
    pub(crate) sheet: Sheet<'a>,
    pub(crate) header: Option<Header>,
    pub(crate) width: usize,
    pub(super) labels: Labels,
    pub(crate) notation: Notation,
}

impl<'a> Table<'a> {
    /// The rows under the header; with none, from where rows of the usual width start.
    pub(crate) fn read(document: &'a Document, form: Form) -> Result<Self> {
        let sheet = Sheet::parse(document, form)?;
        let (header, width) = (Header::naming(&sheet, form), sheet.usual_width());
        Ok(Self::new(sheet, header, width, form.labels))
    }

    /// The rows under `header`; with none, from where rows of `width` cells start.
    pub(crate) fn new(
        mut sheet: Sheet<'a>,
        header: Option<Header>,
        width: usize,
        labels: Labels,
    ) -> Self {
        let (mut first, header) = match header {
            Some(header) => (header.below, Some(header)),
            None => heading::start(&sheet, width, labels),
        };
        if let Some(header) = &header {
            if first + 1 < sheet.len() && is_units(&sheet, first) {
                sheet.document.note_skipped(sheet.row(first).line, "a row of units");
                first += 1;
            }
            let is_like_data =
                |row: &Row| {
                    sheet.rows().nth(first).is_some_and(|data| {
                        row.iter().map(is_number).eq(data.iter().map(is_number))
                    }) && (row.has_number() || sheet.separator != SPACES)
                        && !mentions(row.get(0), "capacity")
                };
            if let Some(row) = sheet.rows().take(header.below.max(1) - 1).find(is_like_data) {
                sheet.document.note_skipped(row.line, "part of the title, above the header");
            }
        }
        // Pages, and files put end to end, repeat their header.
        let is_header = |row: Row| header.as_ref().is_some_and(|x| row.iter().eq(&x.names));
        sheet.retain(|index, row| index >= first && !is_header(row));
        let width = header.as_ref().map_or(width, |header| header.names.len());
        let notation = Notation::of(std::iter::empty(), sheet.document.mark);
        Self { sheet, header, width, labels, notation }
    }

    /// Every row of the sheet, under a header that is not among them.
    pub(crate) fn under(sheet: Sheet<'a>, header: Header, labels: Labels) -> Self {
        let (width, notation) = (header.names.len(), sheet.notation(std::iter::empty()));
        Self { sheet, header: Some(header), width, labels, notation }
    }

    /// Whether most rows have a label or a date, and not only numbers.
    pub(crate) fn has_labels(&self) -> bool {
        let is_label =
            |cell: &str| is_date(cell) || cell.contains(char::is_alphabetic) && !is_number(cell);
        let rows = self.rows().take(SAMPLE_ROWS);
        let labelled =
            rows.clone().filter(|row| row.iter().take_while(|&cell| cell != "#").any(is_label));
        labelled.count() * 2 > rows.len()
    }

    /// Whether no header, label or separator makes columns of the numbers.
    pub(crate) fn is_flat(&self) -> bool {
        match self.width {
            _ if self.sheet.document.in_brackets().is_some() => true,
            _ if self.sheet.separator == LINE_ENDS => false,
            1 => self.header.is_none() || self.rows().any(|row| row.width() > 1 || row.span == 1),
            _ => self.header.is_none() && !(self.rows().len() > 1 && self.has_labels()),
        }
    }

    /// The columns that the header calls `roles`; else the only ones, in their order.
    pub(crate) fn places<const N: usize>(&mut self, roles: [&str; N]) -> Result<[usize; N]> {
        match &self.header {
            Some(header) if header.places(&roles).is_some() || self.width != N => {
                header.sure_places(roles)
            }
            _ => {
                self.width = N;
                Ok(std::array::from_fn(|place| place))
            }
        }
    }

    /// Settles which columns are read as numbers: their decimal mark, currency and totals.
    pub(crate) fn with_numbers(mut self, numeric: &[usize]) -> Result<Self> {
        self.fit_rows()?;
        self.sheet.note_doubtful_comments();
        // Bounded by the row, so that one very wide row among short ones costs no more than itself.
        let cells = self
            .rows()
            .flat_map(|row| numeric.iter().take(row.width()).map(move |&at| row.get(at)));
        self.notation = self.sheet.notation(cells);
        if !self.origin().is_file() || self.labels == Labels::None {
            return Ok(self);
        }
        totals::leave_out(&mut self.sheet, numeric, self.notation, self.labels)?;
        self.check_alignment(numeric)?;
        for &at in numeric {
            check_currency(self.rows().map(|row| (row.get(at), row.line)), self.origin())?;
        }
        let top = self.sheet.row(0);
        let may_head =
            self.header.is_none() && self.labels == Labels::Names && is(top.get(0), NAME);
        if may_head && numeric.iter().all(|&at| is_year(top.get(at))) {
            let why = "is this a header? Give --column with the year, or add a header above it";
            return Err(self.error(top, why));
        }
        Ok(self)
    }

    /// The column that the value of `flag` names or numbers.
    pub(crate) fn pick(&self, flag: &str, wanted: &str) -> Result<usize> {
        let numbered = wanted.parse().ok().filter(|number| (1..=self.width).contains(number));
        let named = self.header.as_ref().map_or(Vec::new(), |header| header.named(wanted));
        match (numbered, &named[..]) {
            (Some(number), _) => Ok(number - 1),
            (None, &[place]) => Ok(place),
            (None, []) => Err(self.ask(&format!("no column is called {}", quote(wanted)), flag)),
            (None, _) => {
                Err(self.ask(&format!("several columns are called {}", quote(wanted)), flag))
            }
        }
    }

    /// A refusal that lists the columns, and names the flag that chooses among them.
    pub(crate) fn ask(&self, why: &str, flag: &str) -> Error {
        let column = |at: usize| match &self.header {
            Some(_) => format!("{} {}", at + 1, quote(self.name(at))),
            None => format!(
                "{} (as in {})",
                at + 1,
                quote(self.rows().next().map_or("", |row| row.get(at)))
            ),
        };
        let columns = Vec::from_iter((0..self.width.min(30)).map(column)).join(", ");
        self.origin().error(format!("{why}; choose with {flag} among the columns {columns}"))
    }

    /// What each row is called. A column of codes or dates will do only if none has words.
    pub(crate) fn names(&self, taken: &[usize]) -> Option<Vec<String>> {
        let named = self.header.as_ref().and_then(|header| header.place(NAME, taken));
        let is_code = |at: &usize| {
            is(self.name(*at), "sku id") || self.rows().take(1).any(|row| is_date(row.get(*at)))
        };
        let texts = self.columns().filter(|&at| !taken.contains(&at) && !self.holds_numbers(at));
        let all = named.into_iter().chain(texts);
        all.clone().find(|at| !is_code(at)).or(all.into_iter().next()).map(|at| self.texts(at))
    }

    /// The columns that are looked through for one of some kind.
    pub(crate) fn columns(&self) -> Range<usize> {
        0..self.width.min(MOST_COLUMNS)
    }

    /// What the header calls a column; empty without one.
    pub(crate) fn name(&self, column: usize) -> &str {
        self.header.as_ref().and_then(|header| header.names.get(column)).map_or("", |name| name)
    }

    /// Whether a column is one of numbers, be they good or bad.
    pub(crate) fn holds_numbers(&self, column: usize) -> bool {
        let cells = self.rows().take(SAMPLE_ROWS).map(|row| row.get(column));
        let cells = cells.filter(|cell| !cell.is_empty());
        let is_code = |cell: &str| {
            cell.trim_start_matches(char::is_numeric).starts_with(['-', '/'])
                && !cell.starts_with('-')
        };
        let meant = cells
            .clone()
            .filter(|cell| is_meant_as_number(cell) && !is_date(cell) && !is_code(cell))
            .count();
        meant * 2 > cells.clone().count() || cells.into_iter().any(is_number)
    }

    pub(crate) fn is_spaced(&self) -> bool {
        self.sheet.separator == SPACES
    }

    pub(crate) fn origin(&self) -> &Origin {
        &self.sheet.document.origin
    }

    pub(crate) fn rows(&self) -> impl ExactSizeIterator<Item = Row<'_>> + Clone {
        self.sheet.rows()
    }

    /// Leaves out the rows with nothing in a column, and says so.
    pub(crate) fn skip_empty(&mut self, column: usize) {
        let mut empty = self.rows().filter(|row| row.get(column).is_empty());
        let Some(first) = empty.next() else { return };
        let others = match empty.count() {
            0 => String::new(),
            more => format!(", with {more} more like it"),
        };
        let note = format!("the empty cell in column {} is skipped{others}", column + 1);
        self.origin().note_at(first.line, note);
        self.sheet.retain(|_, row| !row.get(column).is_empty());
    }

    pub(crate) fn error(&self, row: Row, message: impl Display) -> Error {
        self.origin().error_at(row.line, message)
    }

    pub(crate) fn number<T: Number>(&self, row: Row, column: usize) -> Result<T> {
        self.notation.parse(row.get(column)).map_err(|why| {
            let is_top = self.header.is_none()
                && self.origin().is_file()
                && row.line == self.sheet.row(0).line;
            let why = match row.get(column) {
                "" => format!("column {}: {why}", column + 1),
                _ if is_top && !row.has_number() => {
                    why + "; if the line is a header, give --column with that name"
                }
                _ => why,
            };
            self.error(row, why)
        })
    }

    /// A cell that the answer depends on, such as a key.
    pub(crate) fn text<'r>(&self, row: Row<'r>, column: usize, what: &str) -> Result<&'r str> {
        match row.get(column) {
            "" => Err(self.error(row, format!("{what} is missing; fill it in or remove the row"))),
            cell if is_error_value(cell) && !cell.ends_with('#') => {
                Err(self
                    .error(row, format!("{} is a spreadsheet's error, not {what}", quote(cell))))
            }
            cell => Ok(cell),
        }
    }

    /// One value from each row.
    pub(crate) fn collect<'t, T>(
        &'t self,
        mut value: impl FnMut(Row<'t>) -> Result<T>,
    ) -> Result<Items<T>> {
        let mut items = Items::new(self.origin());
        for row in self.rows() {
            items.push(value(row)?, row.line);
        }
        Ok(items)
    }

    pub(crate) fn column<T: Number>(&self, column: usize) -> Result<Items<T>> {
        self.collect(|row| self.number(row, column))
    }

    pub(crate) fn texts(&self, column: usize) -> Vec<String> {
        self.rows().map(|row| row.get(column).to_owned()).collect()
    }
}

/// `,kg,EUR`: a row with no labels, and words or dashes where the next has numbers.
fn is_units(sheet: &Sheet, index: usize) -> bool {
    let (row, next) = (sheet.row(index), sheet.row(index + 1));
    let fits = |at| match row.get(at) {
        "" | "-" | "$" | "€" | "£" | "¥" => true,
        cell => is_number(next.get(at)) && !cell.split_whitespace().any(is_meant_as_number),
    };
    (row.width() > 1 || row.get(0).starts_with(['(', '['])) && (0..row.width()).all(fits)
}
