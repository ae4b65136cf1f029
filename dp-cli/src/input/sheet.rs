//! From text to rows of cells, finding the separator.
//!
//! A CSV reader will not do: it knows no runs of spaces, and takes the lone `"` that begins a key
//! in a word list for a quotation that swallows the file.

use std::borrow::Cow;
use std::collections::HashSet;

use super::document::{Document, is_comment, is_decoration, separator};
use super::encoding::trim;
use super::error::Result;
use super::number::{Mark, is_number};

/// Stands for any run of white space.
pub(super) const SPACES: char = ' ';
pub(super) const BRACKETS: [char; 6] = ['[', ']', '(', ')', '{', '}'];
/// How much of the text the choice of separator looks at.
const SAMPLE_BYTES: usize = 1 << 15;

/// What a caller expects of its rows.
#[derive(Clone, Copy)]
pub(super) struct Expect {
    /// The fewest cells in a row of data.
    pub(super) width: usize,
    /// Whether `# 12` and `#tag 12` are data, not comments.
    pub(super) any_key: bool,
}

impl Expect {
    pub(super) fn width(width: usize) -> Self {
        Self { width, any_key: false }
    }
}

/// The rows that hold something, without empty cells at their ends.
pub(super) struct Sheet<'a> {
    pub(super) document: &'a Document,
    pub(super) separator: char,
    cells: Vec<Cow<'a, str>>,
    /// Each row's line, and the range of its cells.
    rows: Vec<(u32, u32, u32)>,
}

#[derive(Clone, Copy)]
pub(super) struct Row<'a> {
    pub(super) line: u32,
    pub(super) cells: &'a [Cow<'a, str>],
}

impl<'a> Row<'a> {
    /// The cell in a column; empty past the end of the row.
    pub(super) fn get(self, column: usize) -> &'a str {
        self.cells.get(column).map_or("", |cell| cell)
    }

    pub(super) fn iter(self) -> impl Iterator<Item = &'a str> + Clone {
        self.cells.iter().map(|cell| &**cell)
    }

    pub(super) fn width(self) -> usize {
        self.cells.len()
    }

    pub(super) fn is_numeric(self) -> bool {
        self.iter().all(is_number)
    }
}

impl<'a> Sheet<'a> {
    pub(super) fn parse(document: &'a Document, expect: Expect) -> Result<Self> {
        if is_bracketed(&document.text) {
            return Self::of_brackets(document);
        }
        let declared = document.text.lines().next().map(trim).and_then(separator);
        let separator = match declared {
            Some(separator) => separator,
            None => Self::likeliest_separator(document, expect)?,
        };
        let mut sheet = Self::split(document, &document.text, separator, expect)?;
        // A table need not start in a spreadsheet's first column.
        let margin = sheet.rows().map(|row| row.iter().take_while(|cell| cell.is_empty()).count());
        let margin = margin.min().unwrap_or(0) as u32;
        sheet.rows.iter_mut().for_each(|(_, start, _)| *start += margin);
        Ok(sheet)
    }

    pub(super) fn len(&self) -> usize {
        self.rows.len()
    }

    pub(super) fn row(&self, index: usize) -> Row<'_> {
        let (line, start, end) = self.rows[index];
        Row { line, cells: &self.cells[start as usize..end as usize] }
    }

    pub(super) fn rows(&self) -> impl ExactSizeIterator<Item = Row<'_>> + Clone {
        (0..self.len()).map(|index| self.row(index))
    }

    /// Joins cells `first..=last` of a row: the words of one name, split at spaces.
    pub(super) fn join(&mut self, row: usize, first: usize, last: usize) {
        let (_, start, end) = &mut self.rows[row];
        let cells = &mut self.cells[*start as usize..*end as usize][first..];
        cells[0] = cells[..=last - first].join(" ").into();
        cells[1..].rotate_left(last - first);
        *end -= (last - first) as u32;
    }

    fn empty(document: &'a Document, separator: char) -> Self {
        Self { document, separator, cells: Vec::new(), rows: Vec::new() }
    }

    fn split(document: &'a Document, text: &'a str, by: char, expect: Expect) -> Result<Self> {
        let mut sheet = Self::empty(document, by);
        let (mut rest, mut line) = (text, 1);
        while !rest.is_empty() {
            let (first, after) = rest.split_once('\n').unwrap_or((rest, ""));
            let skip = document.origin.is_file() && is_filler(trim(first), by, expect);
            let after = if skip { after } else { sheet.push_row(rest, line)? };
            line += rest[..rest.len() - after.len()].matches('\n').count() as u32;
            rest = after;
        }
        Ok(sheet)
    }

    /// `[[1, 2], [3, 4]]`, `(1, 2) (3, 4)` or `[1 2; 3 4]`: brackets and semicolons end rows.
    fn of_brackets(document: &'a Document) -> Result<Self> {
        let mut sheet = Self::empty(document, ',');
        let mut line = 1;
        for group in document.text.split(|c| BRACKETS.contains(&c) || c == ';') {
            let start = sheet.cells.len();
            let commas = group.contains(',');
            let ends_cell =
                |c: char| if commas { c == ',' || c == '\n' } else { c.is_whitespace() };
            for cell in group.split(ends_cell).map(trim).filter(|cell| !cell.is_empty()) {
                sheet.push_cell(cell.trim_matches(['"', '\'']).into())?;
            }
            sheet.end_row(start, line);
            line += group.matches('\n').count() as u32;
        }
        Ok(sheet)
    }

    /// Takes one row off the front of `rest`, and returns what follows it.
    fn push_row(&mut self, mut rest: &'a str, line: u32) -> Result<&'a str> {
        let start = self.cells.len();
        loop {
            let (cell, after) = take_cell(rest, self.separator);
            self.push_cell(cell)?;
            let mut after = after.chars();
            if after.next().is_none_or(|c| c == '\n') {
                self.end_row(start, line);
                return Ok(after.as_str());
            }
            rest = after.as_str();
        }
    }

    fn push_cell(&mut self, cell: Cow<'a, str>) -> Result<()> {
        self.cells.push(cell);
        self.document.origin.check_count(self.cells.len())
    }

    fn end_row(&mut self, start: usize, line: u32) {
        let used = self.cells[start..].iter().rposition(|cell| !cell.is_empty());
        self.cells.truncate(used.map_or(start, |last| start + last + 1));
        if used.is_some() {
            self.rows.push((line, start as u32, self.cells.len() as u32));
        }
    }

    /// The separator that turns the most lines into data, and then into the most even table.
    fn likeliest_separator(document: &'a Document, expect: Expect) -> Result<char> {
        let text = &document.text;
        let sample = &text[..text.floor_char_boundary(SAMPLE_BYTES)];
        let sample =
            sample.rsplit_once('\n').filter(|_| sample.len() < text.len()).map_or(sample, |x| x.0);
        let mut best = Self::split(document, sample, '\t', expect)?;
        for separator in [';', '|', ',', SPACES] {
            let sheet = Self::split(document, sample, separator, expect)?;
            let (score, best_score) = (sheet.score(expect), best.score(expect));
            if score > best_score {
                best = sheet;
            } else if score == best_score
                && score.0 > 0
                && (best.separator, separator) == (',', SPACES)
            {
                // `a 0,5` or `item 1,5`: only the second kind repeats its first word.
                let mut seen = HashSet::new();
                let distinct = sheet.rows().all(|row| seen.insert(row.get(0)));
                if document.mark.map_or(distinct, |mark| mark == Mark::Comma) {
                    if sheet.len() > 1 {
                        document.origin.note(
                            "spaces are taken to separate the cells; if commas do, add a header",
                        );
                    }
                    return Ok(SPACES);
                }
            }
        }
        Ok(best.separator)
    }

    /// How many rows look like data; how many of those, with the row above them, are equally
    /// wide; and how many rows split at all.
    fn score(&self, expect: Expect) -> (usize, usize, usize) {
        let cut_wrongly = |row: Row| {
            self.separator == SPACES && row.iter().any(|cell| cell.ends_with([',', ';', '|']))
        };
        let splits = |row: Row| row.width() > 1 && !cut_wrongly(row);
        let is_data =
            |row: Row| splits(row) && row.width() >= expect.width && row.iter().any(is_number);
        let mut widths: Vec<_> = self.rows().filter(|&row| is_data(row)).map(Row::width).collect();
        let data = widths.len();
        let above = self.rows().position(is_data).and_then(|first| first.checked_sub(1));
        widths.extend(above.map(|header| self.row(header).width()));
        widths.sort_unstable();
        let even = widths.chunk_by(|a, b| a == b).map(<[_]>::len).max().unwrap_or(0);
        (data, even, if data == 0 { self.rows().filter(|&row| splits(row)).count() } else { 0 })
    }
}

/// Whether the text is a list in brackets. `(5)` is not: accountants mean −5 by it.
pub(super) fn is_bracketed(text: &str) -> bool {
    let text = trim(text).trim_end_matches([',', ';']);
    let lone = || {
        text.split(')').next().is_some_and(|first| is_number(&first[1..]) && !first.contains(','))
    };
    text.ends_with([']', ')', '}'])
        && (text.starts_with(['[', '{']) || text.starts_with('(') && !lone())
}

fn is_filler(line: &str, by: char, expect: Expect) -> bool {
    let is_key_and_number = || {
        let cut = line.split_once(|c: char| c == by || c.is_whitespace());
        cut.is_some_and(|(_, weight)| is_number(trim(weight).trim_end_matches(by)))
    };
    is_decoration(line)
        || separator(line).is_some()
        || (is_comment(line) && !(expect.any_key && is_key_and_number()))
}

/// The first cell of `text`, and the rest from its separator or line end on.
fn take_cell(text: &str, separator: char) -> (Cow<'_, str>, &str) {
    let is_padding =
        |c: char| c != '\n' && c.is_whitespace() && (separator == SPACES || c != separator);
    let ends_cell =
        |c: char| c == '\n' || c == separator || (separator == SPACES && c.is_whitespace());
    let text = text.trim_start_matches(is_padding);
    if let Some((inside, after)) = quoted(text) {
        let after = if separator == SPACES { after } else { after.trim_start_matches(is_padding) };
        let runs_on = separator == SPACES && inside.contains('\n');
        if after.chars().next().is_none_or(ends_cell) && !runs_on {
            let inside = trim(inside);
            let cell = if inside.contains('"') {
                inside.replace("\"\"", "\"").into()
            } else {
                inside.into()
            };
            return (cell, after);
        }
    }
    let mut end = text.find(ends_cell).unwrap_or(text.len());
    if separator == SPACES && text[end..].starts_with(is_thousands_space) {
        // No number is longer, and looking further for each cell would take quadratic time.
        let near = &text[..text.floor_char_boundary(end + 128)];
        let word = near.find(|c| ends_cell(c) && !is_thousands_space(c)).unwrap_or(near.len());
        if is_number(&text[..word]) {
            end = word;
        }
    }
    (trim(&text[..end]).into(), &text[end..])
}

/// The spaces that spreadsheets put between thousands.
pub(super) fn is_thousands_space(c: char) -> bool {
    matches!(c, '\u{a0}' | '\u{202f}' | '\u{2009}')
}

/// What stands between an opening quote and its match, and what follows that.
fn quoted(text: &str) -> Option<(&str, &str)> {
    let inside = text.strip_prefix('"')?;
    let mut end = inside.find('"')?;
    while inside[end + 1..].starts_with('"') {
        end += 2 + inside[end + 2..].find('"')?;
    }
    Some((&inside[..end], &inside[end + 1..]))
}
