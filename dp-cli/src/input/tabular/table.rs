//! A sheet as a header and rows of data, in which every row is accounted for.

use std::fmt::Display;

use super::header::{self, Header, Labels};
use super::sheet::{Row, SPACES, Sheet};
use super::totals;
use super::vocabulary::{NAME, is, mentions};
use crate::input::error::{Error, Origin, Result, quote};
use crate::input::items::Items;
use crate::input::number::{
    Notation, Number, check_currency, is_date, is_error_value, is_full_group, is_leading_group,
    is_meant_as_number, is_number,
};

/// How many rows show what a column holds.
const SAMPLE_ROWS: usize = 1000;

/// The rows of data in a sheet, none wider than `width`.
pub(crate) struct Table<'a> {
    sheet: Sheet<'a>,
    pub(crate) header: Option<Header>,
    pub(crate) width: usize,
    labels: Labels,
    pub(crate) notation: Notation,
}

impl<'a> Table<'a> {
    /// The rows under `header`; with none, from where rows of `width` cells start.
    pub(crate) fn new(
        mut sheet: Sheet<'a>,
        header: Option<Header>,
        width: usize,
        labels: Labels,
    ) -> Result<Self> {
        let (mut first, header) = match header {
            Some(header) => (header.below, Some(header)),
            None => header::start(&sheet, width, labels),
        };
        let width = header.as_ref().map_or(width, |header| header.names.len());
        if header.is_some() && first + 1 < sheet.len() && is_units(&sheet, first) {
            sheet.document.note_skipped(sheet.row(first).line, "a row of units");
            first += 1;
        }
        if let (Some(header), Some(data)) = (&header, sheet.rows().nth(first)) {
            let mut above = sheet.rows().take(header.below.saturating_sub(1));
            let is_alike = |row: &Row| {
                row.iter().map(is_number).eq(data.iter().map(is_number))
                    && (row.has_number() || sheet.separator != SPACES)
                    && !mentions(row.get(0), "capacity")
            };
            if let Some(row) = above.find(is_alike) {
                sheet.document.note_skipped(row.line, "part of the title, above the header");
            }
        }
        // Pages, and files put end to end, repeat their header.
        let is_header = |row: Row| header.as_ref().is_some_and(|x| row.iter().eq(&x.names));
        sheet.retain(|index, row| index >= first && !is_header(row));
        Self::of_rows(sheet, header, width, labels)
    }

    /// All rows of the sheet as data.
    pub(crate) fn of_rows(
        mut sheet: Sheet<'a>,
        header: Option<Header>,
        width: usize,
        labels: Labels,
    ) -> Result<Self> {
        if sheet.len() == 0 {
            return Err(sheet.document.origin.error("there are no rows of data"));
        }
        let joins = sheet.separator == SPACES && matches!(labels, Labels::Names | Labels::Keys);
        for index in 0..sheet.len() {
            let row = sheet.row(index);
            let surplus = row.width().saturating_sub(width);
            if surplus > 0 {
                let is_word = |cell: &str| !is_number(cell) && !is_date(cell);
                let first = row.iter().position(is_word).filter(|&first| {
                    joins && first < width && row.iter().skip(first).take(surplus + 1).all(is_word)
                });
                let first = first.ok_or_else(|| misfit(&sheet, row, row.width(), width))?;
                sheet.join(index, first, first + surplus);
            }
        }
        sheet.note_doubtful_comments();
        let notation = Notation::of(std::iter::empty(), sheet.document.mark);
        Ok(Self { sheet, header, width, labels, notation })
    }

    /// Settles which columns are read as numbers: their decimal mark, currency and totals.
    pub(crate) fn with_numbers(mut self, numeric: &[usize]) -> Result<Self> {
        // Bounded by the row, so that one very wide row among short ones costs no more than itself.
        let cells = self
            .rows()
            .flat_map(|row| numeric.iter().take(row.width()).map(move |&at| row.get(at)));
        self.notation = match self.sheet.separator {
            ';' => Notation::between_semicolons(cells, self.sheet.document.mark),
            _ => Notation::of(cells, self.sheet.document.mark),
        };
        if self.origin().is_file() && self.labels != Labels::None {
            totals::leave_out(&mut self.sheet, numeric, self.notation, self.labels)?;
            self.check_alignment(numeric)?;
            for &at in numeric {
                check_currency(self.rows().map(|row| (row.get(at), row.line)), self.origin())?;
            }
            let top = self.sheet.row(0);
            let is_year =
                |&at: &usize| top.get(at).parse().is_ok_and(|n: u32| (1990..2100).contains(&n));
            if self.header.is_none()
                && self.labels == Labels::Names
                && is(top.get(0), NAME)
                && numeric.iter().all(is_year)
            {
                return Err(self.error(
                    top,
                    "is this a header? Give --column with the year, or add a header above it",
                ));
            }
        }
        Ok(self)
    }

    /// Refuses a row whose numbers may have slipped into the wrong columns.
    fn check_alignment(&self, numeric: &[usize]) -> Result<()> {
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
            None => format!("{} (as in {})", at + 1, quote(self.sheet.row(0).get(at))),
        };
        let columns = Vec::from_iter((0..self.width.min(30)).map(column)).join(", ");
        self.origin().error(format!("{why}; choose with {flag} among the columns {columns}"))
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
        if let Some(first) = empty.next() {
            let (line, more) = (first.line, empty.count());
            let others =
                if more > 0 { format!(", as are {more} more like it") } else { String::new() };
            self.origin().note_at(
                line,
                format!("the empty cell in column {} is skipped{others}", column + 1),
            );
        } else {
            return;
        }
        self.sheet.retain(|_, row| !row.get(column).is_empty());
    }

    pub(crate) fn error(&self, row: Row, message: impl Display) -> Error {
        self.origin().error_at(row.line, message)
    }

    pub(crate) fn number<T: Number>(&self, row: Row, column: usize) -> Result<T> {
        self.notation.parse(row.get(column)).map_err(|why| match row.get(column) {
            "" => self.error(row, format!("column {}: {why}", column + 1)),
            _ if self.header.is_none()
                && self.origin().is_file()
                && !row.has_number()
                && row.line == self.sheet.row(0).line =>
            {
                self.error(
                    row,
                    format!("{why}; if the line is a header, give --column with that name"),
                )
            }
            _ => self.error(row, why),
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
    let is_bracketed = row.get(0).starts_with(['(', '[']);
    (row.width() > 1 || is_bracketed) && (0..row.width()).all(fits)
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
