//! From rows to columns: titles, headers, rows of units and totals.

use std::ops::Range;

use dp_problems::Decimal;
use unicode_normalization::UnicodeNormalization;

use super::document::Items;
use super::error::{Error, Result, quote};
use super::number::{Notation, Number, is_meant_as_number, is_number};
use super::sheet::{Row, SPACES, Sheet};

/// How far down a header may stand.
pub(super) const HEADER_ROWS: usize = 50;

/// A column that a header may name.
pub(super) struct Column<'n> {
    /// In lower case, the likeliest first.
    names: &'n [&'n str],
    numeric: bool,
}

impl<'n> Column<'n> {
    pub(super) const fn text(names: &'n [&'n str]) -> Self {
        Self { names, numeric: false }
    }

    pub(super) const fn number(names: &'n [&'n str]) -> Self {
        Self { names, numeric: true }
    }
}

/// The rows of data in a sheet, all of one width.
pub(super) struct Table<'a> {
    sheet: Sheet<'a>,
    body: Range<usize>,
    pub(super) notation: Notation,
}

/// A row that names every wanted column.
pub(super) struct Header<const N: usize> {
    pub(super) row: usize,
    /// Where each wanted column stands.
    pub(super) places: [usize; N],
}

impl<const N: usize> Header<N> {
    /// The row that names the columns. Of several, a title is told by what stands under it.
    pub(super) fn find(sheet: &Sheet, columns: &[Column; N]) -> Result<Option<Self>> {
        let mut found = None;
        let rows = if sheet.document.origin.is_file() { HEADER_ROWS } else { 0 };
        for (index, row) in sheet.rows().enumerate().take(rows) {
            let Some(places) = places_in(row, columns) else { continue };
            let below = (index + 1 < sheet.len()).then(|| sheet.row(index + 1));
            if sheet.separator == SPACES && below.is_some_and(|below| below.width() < row.width()) {
                continue;
            }
            let header = Self { row: index, places };
            let has_data =
                below.is_some_and(|row| header.numeric(columns).all(|at| is_number(row.get(at))));
            found = Some(header);
            if has_data {
                break;
            }
        }
        if let Some(header) = &found {
            header.check_unique(sheet, columns)?;
        }
        Ok(found)
    }

    fn numeric(&self, columns: &[Column; N]) -> impl Iterator<Item = usize> + Clone {
        self.places.into_iter().zip(columns).filter(|(_, column)| column.numeric).map(|x| x.0)
    }

    fn check_unique(&self, sheet: &Sheet, columns: &[Column; N]) -> Result<()> {
        let row = sheet.row(self.row);
        for (&place, column) in self.places.iter().zip(columns) {
            let best = rank(row.get(place), column);
            let mut others = row.iter().enumerate().filter(|(at, _)| !self.places.contains(at));
            if let Some((_, rival)) = others.find(|(_, cell)| rank(cell, column) == best) {
                let (first, second, name) = (quote(row.get(place)), quote(rival), column.names[0]);
                let message = format!("{first} and {second} could both be the {name}; rename one");
                return Err(sheet.document.origin.error_at(row.line, message));
            }
        }
        Ok(())
    }
}

/// How well a cell names a column, least first: its whole text, units aside, beats one word of it.
fn rank(cell: &str, column: &Column) -> Option<(bool, usize)> {
    let cell: String = cell.chars().take(80).nfkc().flat_map(char::to_lowercase).collect();
    let name = cell.split(['(', '[']).next().unwrap_or_default();
    let words: Vec<_> =
        name.split(|c: char| !c.is_alphanumeric()).filter(|x| !x.is_empty()).collect();
    let is = |word: &str, name: &str| word == name || word.strip_suffix('s') == Some(name);
    let whole = words.concat();
    let position = |test: &dyn Fn(&str) -> bool| column.names.iter().position(|name| test(name));
    let in_part = || position(&|name| name.len() > 1 && words.iter().any(|word| is(word, name)));
    position(&|name| is(&whole, name)).map(|at| (false, at)).or_else(|| Some((true, in_part()?)))
}

/// The best cell for a column, among those not `taken`.
pub(super) fn place_in(row: Row, column: &Column, taken: &[usize]) -> Option<usize> {
    let free = row.iter().enumerate().take(1000).filter(|(at, _)| !taken.contains(at));
    free.filter_map(|(at, cell)| Some((rank(cell, column)?, at))).min().map(|(_, at)| at)
}

fn places_in<const N: usize>(row: Row, columns: &[Column; N]) -> Option<[usize; N]> {
    // Each column in turn chooses first, as one name can suit two of them.
    (0..N).find_map(|first| {
        let mut places = [usize::MAX; N];
        for index in (first..N).chain(0..first) {
            places[index] = place_in(row, &columns[index], &places)?;
        }
        Some(places)
    })
}

impl<'a> Table<'a> {
    /// The rows under a header. `name` is a column whose cells may hold spaces.
    pub(super) fn under<const N: usize>(
        sheet: Sheet<'a>,
        header: &Header<N>,
        columns: &[Column; N],
        name: Option<usize>,
    ) -> Result<Self> {
        let numeric: Vec<_> = header.numeric(columns).collect();
        let mut first = header.row + 1;
        let labels = header.places.into_iter().filter(|place| !numeric.contains(place)).chain(name);
        if first < sheet.len() && is_units(sheet.row(first), &numeric, labels) {
            sheet.document.note_heading(sheet.row(first).line);
            first += 1;
        } else if sheet.rows().take(header.row).any(|row| row.iter().any(is_number)) {
            sheet.document.note_heading(sheet.row(header.row).line);
        }
        let width = sheet.row(header.row).width();
        let body = first..sheet.len();
        Self::new(sheet, body, width, &numeric, name)
    }

    /// The given rows, which must be `width` cells wide and hold numbers in the `numeric` columns.
    pub(super) fn new(
        mut sheet: Sheet<'a>,
        body: Range<usize>,
        width: usize,
        numeric: &[usize],
        name: Option<usize>,
    ) -> Result<Self> {
        if body.is_empty() {
            return Err(sheet.document.origin.error("there are no rows of data"));
        }
        for index in body.clone() {
            let row = sheet.row(index);
            let surplus = row.width().saturating_sub(width);
            let is_spaced_name = |&first: &usize| {
                sheet.separator == SPACES
                    && !row.iter().skip(first).take(surplus + 1).any(is_number)
            };
            if surplus > 0 {
                let first =
                    name.filter(is_spaced_name).ok_or_else(|| too_wide(&sheet, row, width))?;
                sheet.join(index, first, first + surplus);
            }
        }
        let rows = body.clone().map(|index| sheet.row(index));
        // Bounded by the row, so that one very wide row among short ones costs no more than itself.
        let cells =
            rows.flat_map(|row| numeric.iter().take(row.width()).map(move |&at| row.get(at)));
        let notation = match sheet.separator {
            ';' => Notation::between_semicolons(cells, sheet.document.mark),
            _ => Notation::of(cells, sheet.document.mark),
        };
        let mut table = Self { sheet, body, notation };
        table.drop_total(numeric);
        Ok(table)
    }

    /// Numbers alone, in rows of `width` cells, or as many as the first row has.
    pub(super) fn of_numbers(sheet: Sheet<'a>, width: Option<usize>) -> Result<Self> {
        let first = skip_heading(&sheet, |row| {
            let numbers = row.iter().filter(|cell| is_number(cell)).count();
            numbers * 2 > row.width() || is_number(row.get(0)) || row.iter().all(is_meant_as_number)
        });
        let width = width.or_else(|| sheet.rows().nth(first).map(Row::width)).unwrap_or(0);
        let body = first..sheet.len();
        Self::new(sheet, body, width, &Vec::from_iter(0..width), None)
    }

    pub(super) fn rows(&self) -> impl ExactSizeIterator<Item = Row<'_>> + Clone {
        self.body.clone().map(|index| self.sheet.row(index))
    }

    pub(super) fn error(&self, row: Row, message: impl std::fmt::Display) -> Error {
        self.sheet.document.origin.error_at(row.line, message)
    }

    pub(super) fn number<T: Number>(&self, row: Row, column: usize) -> Result<T> {
        self.notation.parse(row.get(column)).map_err(|why| match row.get(column) {
            "" => self.error(row, format!("column {}: {why}", column + 1)),
            _ => self.error(row, why),
        })
    }

    /// One value from each row.
    pub(super) fn collect<'t, T>(
        &'t self,
        mut value: impl FnMut(Row<'t>) -> Result<T>,
    ) -> Result<Items<T>> {
        let mut items = Items::new(&self.sheet.document.origin);
        for row in self.rows() {
            items.push(value(row)?, row.line);
        }
        Ok(items)
    }

    pub(super) fn column<T: Number>(&self, column: usize) -> Result<Items<T>> {
        self.collect(|row| self.number(row, column))
    }

    /// Leaves out a last row that is called a total and is one. "Total" can also be a plain key.
    fn drop_total(&mut self, numeric: &[usize]) {
        let last = self.sheet.row(self.body.end - 1);
        let origin = &self.sheet.document.origin;
        if !origin.is_file() || self.body.len() < 2 || !last.iter().any(is_total_label) {
            return;
        }
        let value = |row: Row, column| {
            self.number::<Decimal>(row, column).ok()?.to_string().parse::<f64>().ok()
        };
        let adds_up = |&column: &usize| {
            let above = self.rows().take(self.body.len() - 1).map(|row| value(row, column));
            let both =
                value(last, column).and_then(|total| Some((above.sum::<Option<f64>>()?, total)));
            both.is_some_and(|(sum, total)| (sum - total).abs() <= total.abs() * 1e-9)
        };
        let line = last.line;
        if numeric.iter().any(adds_up) {
            origin.note(format!("line {line} is the total of the rows above it, and is left out"));
            self.body.end -= 1;
        } else {
            origin
                .note(format!("line {line} is read as data: it is not the sum of the rows above"));
        }
    }
}

fn is_total_label(cell: &str) -> bool {
    let labels = ["total", "totals", "grand total", "sum", "summe", "gesamt"];
    labels.iter().any(|label| cell.trim_end_matches(':').eq_ignore_ascii_case(label))
}

/// `,kg,EUR`: a row with no labels, and words or dashes where the numbers go.
fn is_units(row: Row, numeric: &[usize], mut labels: impl Iterator<Item = usize>) -> bool {
    let is_blank = |cell| matches!(cell, "" | "-");
    let is_unit = |cell| is_blank(cell) || !is_meant_as_number(cell);
    labels.all(|column| is_blank(row.get(column)))
        && !row.iter().flat_map(str::split_whitespace).any(is_number)
        && numeric.iter().all(|&column| is_unit(row.get(column)))
}

fn too_wide(sheet: &Sheet, row: Row, width: usize) -> Error {
    let text = quote(&row.cells[..row.width().min(40)].join(&sheet.separator.to_string()));
    let way_out = match sheet.separator {
        ',' => "put quotes round a cell that holds a comma, as in \"1,234\"",
        _ => "put quotes round a cell that holds the separator, or name the columns in a header",
    };
    let message = format!("{text} has {} cells where {width} are expected; {way_out}", row.width());
    sheet.document.origin.error_at(row.line, message)
}

/// The first row of data in a sheet with no known header. Skipping rows above it is reported.
pub(super) fn skip_heading(sheet: &Sheet, is_data: impl Fn(Row) -> bool) -> usize {
    let rows = if sheet.document.origin.is_file() { HEADER_ROWS } else { 0 };
    let first = sheet.rows().take(rows).position(is_data).unwrap_or(0);
    if first > 0 {
        sheet.document.note_heading(sheet.row(first - 1).line);
    }
    first
}
