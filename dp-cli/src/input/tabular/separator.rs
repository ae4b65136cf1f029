//! What separates the cells of a sheet.

use std::collections::HashSet;

use super::sheet::{Expect, Row, SPACES, Sheet, is_bracketed};
use crate::input::document::{Document, separator};
use crate::input::encoding::trim;
use crate::input::error::Result;
use crate::input::number::{Mark, is_number};

/// How much of the text the choice looks at.
const SAMPLE_BYTES: usize = 1 << 15;

impl<'a> Sheet<'a> {
    /// Splits a document as its brackets, a line such as `sep=;`, or the shape of its lines say.
    pub(crate) fn parse(document: &'a Document, expect: Expect) -> Result<Self> {
        if is_bracketed(&document.text) {
            return Self::of_brackets(document);
        }
        let declared = document.text.lines().next().map(trim).and_then(separator);
        Self::split(
            document,
            declared.map_or_else(|| likeliest_separator(document, expect), Ok)?,
            expect,
        )
    }
}

/// The first separator that splits most lines with digits. It goes by the shape of the lines and
/// not by how many cells parse, so that a bad cell cannot change it.
fn likeliest_separator(document: &Document, expect: Expect) -> Result<char> {
    let text = &document.text;
    let sample = &text[..text.floor_char_boundary(SAMPLE_BYTES)];
    let sample =
        sample.rsplit_once('\n').filter(|_| sample.len() < text.len()).map_or(sample, |x| x.0);
    let split = |by| Sheet::of_text(document, sample, by, expect);
    let splits =
        |row: &Row| row.span >= expect.width.max(2) && !row.get(0).ends_with([',', ';', '|']);
    let has_digit = |row: &Row| row.iter().any(|cell| cell.contains(char::is_numeric));
    let is_data = |row: Row| {
        splits(&row) && row.has_number() && row.iter().filter(|cell| !cell.is_empty()).count() > 1
    };
    let count = |sheet: &Sheet| sheet.rows().filter(has_digit).filter(splits).count();
    let score = |sheet: &Sheet| {
        let Some(first) = sheet.rows().position(is_data) else {
            return (0, sheet.rows().filter(|row| splits(row) && row.width() > 1).count());
        };
        let most = sheet.rows().filter(has_digit).count() / 2 + 1;
        let has_header = first > 0 && sheet.separator != SPACES && splits(&sheet.row(first - 1));
        (count(sheet).min(most), usize::from(has_header))
    };
    let mut best = split('\t')?;
    for separator in [';', '|', ','] {
        let sheet = split(separator)?;
        if score(&sheet) > score(&best) {
            best = sheet;
        }
    }
    let spaced = split(SPACES)?;
    let is_headed = matches!(score(&best), (1.., 1))
        && best.rows().filter(has_digit).last().is_some_and(|row| splits(&row));
    let spaces_win = match best.separator {
        // Titles and descriptions have spaces too, so a table with a header is left alone.
        _ if is_headed && best.separator != '\t' => false,
        '\t' if score(&best).0 > 0 => {
            let is_word = |cell: &str| !cell.is_empty() && !cell.contains(' ');
            let is_plain = |row: Row| row.span == row.width() && row.iter().all(is_word);
            count(&spaced) > count(&best) && best.rows().filter(splits).all(is_plain)
        }
        ',' if score(&best).0 > 0 && score(&spaced).0 == score(&best).0 => {
            let mut with_commas = spaced
                .rows()
                .filter(has_digit)
                .flat_map(Row::iter)
                .filter(|cell| cell.contains(','));
            let has_header = spaced.rows().next().is_some_and(|row| !has_digit(&row));
            // `a 0,5` or `item 1,5`: only the second kind repeats its first word.
            let mut seen = HashSet::new();
            let distinct = spaced.rows().all(|row| seen.insert(row.get(0)));
            let is_sure = has_header || count(&spaced) > count(&best);
            let wins = with_commas.all(is_number)
                && (is_sure || document.mark.map_or(distinct, |mark| mark == Mark::Comma));
            if wins && !is_sure && spaced.len() > 1 {
                document
                    .origin
                    .note("spaces are taken to separate the cells; if commas do, add a header");
            }
            wins
        }
        _ => score(&spaced) > score(&best),
    };
    Ok(if spaces_win { SPACES } else { best.separator })
}
