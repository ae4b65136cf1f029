//! What separates the cells of a sheet. It goes by the shape of the lines, so that a bad cell cannot
//! change it.

use std::collections::HashSet;

use super::cell::{LINE_ENDS, SPACES};
use super::sheet::{Row, Sheet};
use super::vocabulary::{AMOUNT, is, is_known};
use super::{Form, Labels};
use crate::input::document::{Document, TOP_LINES, declared_separator};
use crate::input::error::Result;
use crate::input::number::{Mark, currency, is_number};

pub(super) fn likeliest(document: &Document, form: Form) -> Result<char> {
    if let Some(declared) = document.text.lines().next().and_then(declared_separator) {
        return Ok(declared);
    } else if is_one_column(document, form) {
        return Ok(LINE_ENDS);
    }
    let (sample, least) = (sample(document), form.roles.len().max(2));
    let trial =
        |by| Sheet::of_text(document, sample, by, form.labels).map(|sheet| Trial { sheet, least });
    let (mut best, spaced) = (trial('\t')?, trial(SPACES)?);
    for separator in [';', '|', ','] {
        let other = trial(separator)?;
        if other.evidence() > best.evidence() {
            best = other;
        }
    }
    let splits_more = spaced.split_rows() > best.split_rows();
    let spaces_win = match (best.sheet.separator, best.evidence()) {
        // Some lines may have spaces where the others have tabs.
        ('\t', Evidence::Rows(_) | Evidence::Header(_)) => {
            let is_word = |cell: &str| !cell.is_empty() && !cell.contains(' ');
            let is_plain = |row: Row| row.span == row.width() && row.iter().all(is_word);
            splits_more && best.sheet.rows().filter(|&row| best.splits(row)).all(is_plain)
        }
        (',', tie @ Evidence::Rows(_)) if spaced.evidence() == tie => {
            commas_are_in_cells(&spaced.sheet, splits_more)
        }
        (_, other) => spaced.evidence() > other,
    };
    Ok(if spaces_win { SPACES } else { best.sheet.separator })
}

/// How many rows speak for a separator, the weakest kind first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Evidence {
    /// They split, but into no numbers, or only into one cell and padding.
    Weak(usize),
    /// They have digits and split. No more than a majority are counted.
    Rows(usize),
    /// So do a header and the last row.
    Header(usize),
}

/// A sample, split by one separator.
struct Trial<'a> {
    sheet: Sheet<'a>,
    /// The fewest cells in a row.
    least: usize,
}

impl Trial<'_> {
    fn splits(&self, row: Row) -> bool {
        row.span >= self.least && !row.get(0).ends_with([',', ';', '|'])
    }

    fn split_rows(&self) -> usize {
        self.sheet.rows().filter(|&row| row.has_digit() && self.splits(row)).count()
    }

    fn evidence(&self) -> Evidence {
        let (sheet, numbered) = (&self.sheet, self.sheet.rows().filter(|row| row.has_digit()));
        let Some(first) = sheet.rows().position(|row| self.splits(row) && row.has_number()) else {
            return Evidence::Weak(
                sheet.rows().filter(|&row| self.splits(row) && row.width() > 1).count(),
            );
        };
        // A title has spaces too.
        let is_header = |row: Row| {
            self.splits(row)
                && (sheet.separator != SPACES
                    || row.iter().filter(|cell| is_known(cell)).count() >= self.least)
        };
        let rows = self.split_rows().min(numbered.clone().count() / 2 + 1);
        if first > 0
            && is_header(sheet.row(first - 1))
            && numbered.last().is_some_and(|row| self.splits(row))
        {
            Evidence::Header(rows)
        } else if sheet.rows().any(|row| row.iter().filter(|cell| !cell.is_empty()).count() > 1) {
            Evidence::Rows(rows)
        } else {
            Evidence::Weak(self.split_rows())
        }
    }
}

/// The top of the text, without any short paragraphs of titles.
fn sample(document: &Document) -> &str {
    let top = &document.text[..document.text.floor_char_boundary(1 << 15)];
    let top =
        top.rsplit_once('\n').filter(|_| top.len() < document.text.len()).map_or(top, |x| x.0);
    let is_blank = |line: &&str| line.trim_matches([',', ';', '\t', ' ', '\n']).is_empty();
    let lines = Vec::from_iter(top.split_inclusive('\n'));
    let paragraphs = lines.chunk_by(|a, b| !is_blank(a) || is_blank(b));
    let starts = paragraphs.scan(0, |start, lines| {
        let size = lines.iter().filter(|line| !is_blank(line) && !line.starts_with('#')).count();
        let len: usize = lines.iter().map(|line| line.len()).sum();
        Some((size, std::mem::replace(start, *start + len)))
    });
    &top[starts.take(3).max().map_or(0, |(_, start)| start)..]
}

/// `a 0,5` or `item 1,5`: only the second kind repeats its first word.
fn commas_are_in_cells(spaced: &Sheet, splits_more: bool) -> bool {
    let cells = spaced.rows().filter(|row| row.has_digit()).flat_map(Row::iter);
    // A cell with a space in it was quoted.
    if !cells.filter(|cell| cell.contains(',')).all(|cell| is_number(cell) || cell.contains(' ')) {
        return false;
    } else if splits_more || !spaced.row(0).has_digit() {
        return true;
    }
    let (document, mut seen) = (spaced.document, HashSet::new());
    let is_distinct = spaced.rows().all(|row| seen.insert(row.get(0)));
    let wins = document.mark.map_or(is_distinct, |mark| mark == Mark::Comma);
    if wins && spaced.len() > 1 {
        document.origin.note("spaces are taken to separate the cells; if commas do, add a header");
    }
    wins
}

/// Whether each line is one number, whatever commas and spaces it holds: under a header of one
/// cell, or where the numbers are money.
fn is_one_column(document: &Document, form: Form) -> bool {
    let lines = document.lines().take(2 * TOP_LINES).map(|(_, line)| line.trim_matches('"'));
    let lines = Vec::from_iter(lines.map(|line| &line[..line.floor_char_boundary(200)]));
    let is_single = |line: &&str| {
        let is_plain = line.bytes().all(|byte| b"0123456789 -".contains(&byte));
        is_number(line) && !line.contains('\t') && !(is_plain && line.contains(' '))
    };
    let Some(first) = lines.iter().position(is_single) else { return false };
    let (above, body) = (lines[..first].last(), &lines[first..]);
    let is_list = |line: &&str| {
        let numbers = line.split([' ', ',', ';', '\t']).filter(|word| is_number(word));
        !is_number(line) && numbers.count() > 1 || line.contains(" # ")
    };
    let is_header = |line: &&str| {
        (body.len() > 1 || !body[0].contains(',') || is(line, AMOUNT))
            && (form.roles.len() == 1 || is_known(line) || form.chosen.len() == 1)
    };
    let is_money = |line: &&str| {
        let cents = line.trim_end_matches([')', '-']).rsplit([',', '.']).next().unwrap_or_default();
        currency(line).is_some() || body.len() > 1 && line.contains([' ', '(']) && cents.len() == 2
    };
    document.origin.is_file()
        && matches!(form.labels, Labels::Names | Labels::Keys)
        && body.iter().copied().filter(is_single).count() * 2 >= body.len()
        && !body.iter().chain(above).any(is_list)
        && !above.is_some_and(|line| line.contains([',', ';', '\t', '|']))
        && (above.is_some_and(is_header) || body.iter().any(|x| is_single(x) && is_money(x)))
}
