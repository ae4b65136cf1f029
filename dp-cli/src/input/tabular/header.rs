//! Where the data starts, and what the row above it calls the columns.

use super::sheet::{Row, SPACES, Sheet};
use super::vocabulary::{self, FREQUENCY, is, is_known, names_numbers, rank};
use crate::input::error::{Error, Origin, Result, quote};
use crate::input::number::{is_meant_as_number, is_number};

/// How far down a header may stand.
pub(crate) const HEADER_ROWS: usize = 50;

/// What stands in a table beside its numbers.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Labels {
    None,
    /// Names of rows, which may hold spaces.
    Names,
    /// Any text at all, so that `total` or `name` proves little.
    Keys,
    /// Like keys, but two stand side by side, so that a space ends one.
    Vertices,
}

/// The row that names the columns.
pub(crate) struct Header {
    pub(crate) names: Vec<String>,
    /// The index of the next row; 0 for a header in a comment.
    pub(crate) below: usize,
    line: u32,
    origin: Origin,
}

impl Header {
    fn new(sheet: &Sheet, row: Row, below: usize) -> Self {
        let names = row.iter().take(1000).map(Into::into).collect();
        Self { names, below, line: row.line, origin: sheet.document.origin.clone() }
    }

    /// The row that `fits`. Of several, titles and summaries are narrower or have no data
    /// under them.
    pub(crate) fn find(sheet: &Sheet, fits: &dyn Fn(&Self) -> bool) -> Option<Self> {
        let rows = if sheet.document.origin.is_file() { HEADER_ROWS } else { 0 };
        let under = |header: &Self| sheet.rows().nth(header.below);
        let legend = sheet.legend().filter(|row| {
            row.iter().all(is_known)
                && sheet.rows().next().is_some_and(|x| x.width() == row.width())
        });
        let rows = sheet.rows().take(rows).zip(1..).chain(legend.map(|row| (row, 0)));
        let fitting = rows.map(|(row, below)| Self::new(sheet, row, below)).filter(|header| {
            let is_prose = sheet.separator == SPACES
                && under(header).is_some_and(|row| row.width() < header.names.len());
            !is_prose && fits(header)
        });
        fitting.min_by_key(|header| {
            (usize::MAX - header.names.len(), !under(header).is_some_and(Row::has_number))
        })
    }

    pub(crate) fn has_number(&self) -> bool {
        self.names.iter().any(|name| is_number(name))
    }

    /// The best column for one of `names`, among those not `taken`.
    pub(crate) fn place(&self, names: &str, taken: &[usize]) -> Option<usize> {
        let free = self.names.iter().enumerate().filter(|(at, _)| !taken.contains(at));
        free.filter_map(|(at, cell)| Some((rank(cell, names)?, at))).min().map(|(_, at)| at)
    }

    /// A column for each list of names.
    pub(crate) fn places<const N: usize>(&self, wanted: [&str; N]) -> Option<[usize; N]> {
        // Each list in turn chooses first, as one name can be in two of them.
        (0..N).find_map(|first| {
            let mut places = [usize::MAX; N];
            for index in (first..N).chain(0..first) {
                places[index] = self.place(wanted[index], &places)?;
            }
            Some(places)
        })
    }

    /// Like [`places`](Self::places), and refuses if another column would do as well.
    pub(crate) fn sure_places<const N: usize>(&self, wanted: [&str; N]) -> Result<[usize; N]> {
        let role = |names: &str| names.split(' ').next().unwrap_or_default().to_owned();
        let missing =
            || self.error(format!("the columns {} are needed", wanted.map(role).join(", ")));
        let places = self.places(wanted).ok_or_else(missing)?;
        for (place, names) in places.into_iter().zip(wanted) {
            let name = |at: usize| &self.names[at];
            if let Some(rival) = self.place(names, &places)
                && rank(name(rival), names) == rank(name(place), names)
            {
                let (first, second, role) = (quote(name(place)), quote(name(rival)), role(names));
                let message = format!("{first} and {second} could both be the {role}; rename one");
                return Err(self.error(message));
            }
        }
        Ok(places)
    }

    /// The columns that the user's `name` means: as written but for case, else without a unit.
    pub(crate) fn named(&self, name: &str) -> Vec<usize> {
        let matching = |form: &dyn Fn(&str) -> String| {
            let name = form(name);
            let all = 0..self.names.len();
            Vec::from_iter(all.filter(|&at| !name.is_empty() && form(&self.names[at]) == name))
        };
        let exact = matching(&|text| text.trim().to_lowercase());
        if exact.is_empty() && !name.contains(['(', '[']) {
            return matching(&|text| vocabulary::words(text).concat());
        }
        exact
    }

    pub(crate) fn error(&self, message: impl std::fmt::Display) -> Error {
        self.origin.error_at(self.line, message)
    }
}

/// What a row right above the data is.
#[derive(PartialEq)]
enum Above {
    Data,
    Header,
    /// A header by its looks alone, which is reported.
    LikelyHeader,
    Title,
}

/// The first row of data, and the header if there is one, in a sheet whose header says nothing
/// known. A row shaped like the data is data, however bad its cells.
pub(crate) fn start(sheet: &Sheet, width: usize, labels: Labels) -> (usize, Option<Header>) {
    if !sheet.document.origin.is_file() {
        return (0, None);
    }
    let is_data = |row: Row| {
        let is_prose = sheet.separator == SPACES
            && row.iter().filter(|cell| !is_meant_as_number(cell)).count() > 1
            && !is_number(row.get(0))
            && (labels == Labels::None || row.width() != width && !is_number(row.last()));
        row.has_number() && !is_prose && (row.width() == width || !row.is_marked())
    };
    let find = |test: &dyn Fn(Row) -> bool| sheet.rows().take(HEADER_ROWS).position(test);
    let earliest = find(&is_data);
    let Some(mut first) = find(&|row| row.width() >= width && is_data(row)).or(earliest) else {
        return (0, None);
    };
    let model = first;
    while let Some(index) = first.checked_sub(1) {
        let row = sheet.row(index);
        match if is_data(row) { Above::Data } else { judge(sheet, index, model, width) } {
            Above::Data => first = index,
            Above::Title => break,
            kind => {
                // Under a header, a second row of words is a bad row of data.
                let is_twin = |above: Row| {
                    above.line + 1 == row.line
                        && above.width() == width
                        && !above.has_number()
                        && (width > 1 || !above.get(0).contains(' '))
                };
                if kind == Above::LikelyHeader && index > 0 && is_twin(sheet.row(index - 1)) {
                    return (index, None);
                } else if kind == Above::LikelyHeader {
                    sheet.document.note_skipped(row.line, "a header");
                }
                return (first, Some(Header::new(sheet, row, first)));
            }
        }
    }
    first = first.min(earliest.unwrap_or(first));
    if let Some(title) = sheet.rows().take(first).filter(|row| !row.is_marked()).last() {
        sheet.document.note_skipped(title.line, "a title");
    }
    (first, None)
}

/// Tells a row with no numbers by comparing it with the data from row `model` on.
fn judge(sheet: &Sheet, index: usize, model: usize, width: usize) -> Above {
    let (row, data) = (sheet.row(index), sheet.row(model));
    let is_word = |cell: &str| !is_meant_as_number(cell);
    let (texts, numeric): (Vec<_>, Vec<_>) = (0..width).partition(|&at| is_word(data.get(at)));
    let over_numbers = || numeric.iter().map(|&at| row.get(at));
    let style = |cell: &str| {
        let has = |test: fn(char) -> bool| cell.contains(test);
        (cell.starts_with(char::is_uppercase), has(char::is_lowercase), has(char::is_numeric))
    };
    let below = || sheet.rows().skip(model).take(1000);
    let label = (0..width).find(|&at| !is_number(data.get(at)));
    let has_usual_label =
        label.is_some_and(|at| below().any(|other| style(other.get(at)) == style(row.get(at))));
    let touches = row.line + 1 == sheet.row(index + 1).line;
    let words = Vec::from_iter(row.get(0).split([' ', ',', ';', '\t']));
    if row.width() != width {
        let is_cut_short = has_usual_label
            && !is_known(row.get(0))
            && !row.iter().skip(1).any(|cell| is(cell, FREQUENCY));
        let has_other_separator = words.len() > 1 && words.iter().all(|word| is_number(word));
        let is_data = touches && (!row.is_marked() || data.is_marked()) && is_cut_short
            || has_other_separator;
        if is_data { Above::Data } else { Above::Title }
    } else if over_numbers().filter(|cell| is_word(cell)).count() > 1
        || row.iter().take(2).eq(["x", "y"])
    {
        Above::Header
    } else if !over_numbers().all(is_word)
        || touches && matches!(words[..], [_, x] if width == 1 && is_number(x))
    {
        Above::Data
    } else if over_numbers().any(names_numbers) || texts.iter().any(|&at| is_known(row.get(at))) {
        Above::Header
    } else if !touches
        || !has_usual_label && row.iter().all(|cell| style(cell).0 == style(row.get(0)).0)
    {
        let is_even =
            |&at: &usize| below().all(|other| style(other.get(at)) == style(data.get(at)));
        let is_sure = !texts.is_empty() && below().len() > 1 && texts.iter().all(is_even);
        if is_sure { Above::Header } else { Above::LikelyHeader }
    } else if !has_usual_label && sheet.separator == SPACES {
        Above::LikelyHeader
    } else {
        Above::Data
    }
}
