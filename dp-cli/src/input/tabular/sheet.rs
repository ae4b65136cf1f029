//! From text to rows of cells, and which lines are comments.

use std::borrow::Cow;

use super::cell::{SPACES, take_cell};
use super::{Form, Labels, SAMPLE_ROWS, separator};
use crate::input::document::{BRACKETS, Document, is_filler, is_marked, is_remark};
use crate::input::encoding::trim;
use crate::input::error::Result;
use crate::input::number::{Notation, is_number};

/// The rows that hold something, without empty cells at their ends.
pub(crate) struct Sheet<'a> {
    pub(crate) document: &'a Document,
    pub(crate) separator: char,
    cells: Vec<Cow<'a, str>>,
    rows: Vec<Extent>,
    /// The last comment above the first row, without its mark.
    legend: Option<Extent>,
    /// The first comment among the rows that ends in a number.
    doubtful: Option<u32>,
}

#[derive(Clone, Copy)]
struct Extent {
    line: u32,
    start: u32,
    end: u32,
    span: u32,
}

#[derive(Clone, Copy)]
pub(crate) struct Row<'a> {
    pub(crate) line: u32,
    /// How many cells were written, with the empty ones at the end.
    pub(crate) span: usize,
    cells: &'a [Cow<'a, str>],
}

impl<'a> Row<'a> {
    /// The cell in a column; empty past the end of the row.
    pub(crate) fn get(self, column: usize) -> &'a str {
        self.cells.get(column).map_or("", |cell| cell)
    }

    pub(crate) fn last(self) -> &'a str {
        self.cells.last().map_or("", |cell| cell)
    }

    pub(crate) fn iter(self) -> impl Iterator<Item = &'a str> + Clone {
        self.cells.iter().map(|cell| &**cell)
    }

    pub(crate) fn width(self) -> usize {
        self.cells.len()
    }

    pub(crate) fn is_numeric(self) -> bool {
        self.iter().all(is_number)
    }

    pub(crate) fn has_number(self) -> bool {
        self.iter().any(is_number)
    }

    pub(crate) fn has_digit(self) -> bool {
        self.iter().any(|cell| cell.contains(char::is_numeric))
    }

    pub(crate) fn is_marked(self) -> bool {
        is_marked(self.get(0))
    }
}

impl<'a> Sheet<'a> {
    /// Splits a document as its brackets, a line such as `sep=;`, or the shape of its lines say.
    pub(crate) fn parse(document: &'a Document, form: Form) -> Result<Self> {
        if let Some((line, list)) = document.in_brackets() {
            return Self::of_brackets(document, list, line);
        }
        let separator = separator::likeliest(document, form)?;
        let mut sheet = Self::of_text(document, &document.text, separator, form.labels)?;
        // A table need not start in a spreadsheet's first column, though its title may.
        let margin = |row: Row| row.iter().take_while(|cell| cell.is_empty()).count() as u32;
        let least =
            sheet.rows().filter(|row| row.width() > 1 || row.has_number()).map(margin).min();
        for row in sheet.rows.iter_mut().filter(|row| row.end - row.start > 1) {
            let margin = least.unwrap_or(0);
            (row.start, row.span) = (row.start + margin, row.span - margin);
        }
        Ok(sheet)
    }

    pub(crate) fn len(&self) -> usize {
        self.rows.len()
    }

    pub(crate) fn row(&self, index: usize) -> Row<'_> {
        self.at(self.rows[index])
    }

    pub(crate) fn rows(&self) -> impl ExactSizeIterator<Item = Row<'_>> + Clone {
        self.rows.iter().map(|&extent| self.at(extent))
    }

    pub(crate) fn legend(&self) -> Option<Row<'_>> {
        self.legend.map(|extent| self.at(extent))
    }

    /// Whether a line with no row stands right above row `index`.
    pub(crate) fn follows_gap(&self, index: usize) -> bool {
        matches!(self.rows.get(index.max(1) - 1..=index), Some([a, b]) if a.line + 1 < b.line)
    }

    /// The decimal mark that some of the `cells` use.
    pub(crate) fn notation<'c>(&self, cells: impl Iterator<Item = &'c str> + Clone) -> Notation {
        match self.separator {
            ';' => Notation::between_semicolons(cells, self.document.mark),
            _ => Notation::of(cells, self.document.mark),
        }
    }

    /// The width of most rows that hold a number. Between spaces, longer rows have longer names.
    pub(crate) fn usual_width(&self) -> usize {
        let rows = self.rows().take(SAMPLE_ROWS);
        let numbered = rows.clone().any(Row::has_number);
        let rows = rows.filter(|row| row.has_number() == numbered);
        let mut widths = Vec::from_iter(rows.map(Row::width));
        widths.sort_unstable();
        let runs = widths.chunk_by(|a, b| a == b);
        let usual = runs.max_by_key(|run| run.len()).map_or(1, |run| run[0]);
        let least = widths.iter().copied().find(|&width| width > 1);
        least
            .filter(|_| {
                self.separator == SPACES
                    && usual > 1
                    && numbered
                    && !self.row(self.len() - 1).is_numeric()
            })
            .unwrap_or(usual)
    }

    pub(crate) fn retain(&mut self, keep: impl Fn(usize, Row) -> bool) {
        let all = std::mem::take(&mut self.rows).into_iter().enumerate();
        self.rows = all.filter(|&(index, row)| keep(index, self.at(row))).map(|x| x.1).collect();
    }

    /// Joins cells `first..=last` of a row: the words of one name, split at spaces.
    pub(crate) fn join(&mut self, row: usize, first: usize, last: usize) {
        let row = &mut self.rows[row];
        let cells = &mut self.cells[row.start as usize..row.end as usize][first..];
        cells[0] = cells[..=last - first].join(" ").into();
        cells[1..].rotate_left(last - first);
        row.end -= (last - first) as u32;
        row.span = row.end - row.start;
    }

    /// Reports a line that could as well be a row commented out as a row with an odd label.
    pub(crate) fn note_doubtful_comments(&self) {
        if let Some(line) = self.doubtful {
            self.document.note_skipped(line, "a comment");
        }
        let is_odd = |row: &Row| ["# ", "//"].iter().any(|mark| row.get(0).starts_with(mark));
        if let Some(row) = self.rows().find(is_odd) {
            self.document.origin.note_at(
                row.line,
                "read as data, not as a comment: it is shaped like the other rows",
            );
        }
    }

    fn at(&self, Extent { line, start, end, span }: Extent) -> Row<'_> {
        Row { line, span: span as usize, cells: &self.cells[start as usize..end as usize] }
    }

    fn empty(document: &'a Document, separator: char) -> Self {
        let (cells, rows) = (Vec::new(), Vec::new());
        Self { document, separator, cells, rows, legend: None, doubtful: None }
    }

    pub(crate) fn of_text(
        document: &'a Document,
        text: &'a str,
        by: char,
        labels: Labels,
    ) -> Result<Self> {
        let mut sheet = Self::empty(document, by);
        let (mut rest, mut line) = (text, 1);
        while !rest.is_empty() {
            let (first, mut after) = rest.split_once('\n').unwrap_or((rest, ""));
            if !document.origin.is_file()
                || !(is_filler(trim(first)) || sheet.take_comment([first, after], line, labels)?)
            {
                let row;
                (row, after) = sheet.take_row(rest, line)?;
                sheet.rows.extend(row);
            }
            line += rest[..rest.len() - after.len()].matches('\n').count() as u32;
            rest = after;
        }
        Ok(sheet)
    }

    /// Whether a line is a comment: marked as one, and not shaped like a row.
    fn take_comment(
        &mut self,
        [text, rest]: [&'a str; 2],
        line: u32,
        labels: Labels,
    ) -> Result<bool> {
        let marked = trim(text);
        if !is_marked(marked) {
            return Ok(false);
        }
        let bare = text.trim_start().trim_start_matches(['#', '%', '/']);
        let (Some(extent), _) = self.take_row(bare, line)? else { return Ok(true) };
        let row = self.at(extent);
        let has_number = row.iter().skip(1).any(is_number);
        let is_row = match (self.separator, is_remark(marked)) {
            (SPACES, true) => labels == Labels::Keys && row.width() == 1 && row.is_numeric(),
            (SPACES, false) => {
                let before = self.rows.last().map(|&before| self.at(before));
                let next = trim(rest.lines().next().unwrap_or_default());
                has_number
                    || before
                        .is_some_and(|before| before.is_marked() || before.width() == row.width())
                    || is_marked(next) && !is_remark(next) && next.ends_with(char::is_numeric)
            }
            (_, true) if marked.starts_with("% ") && self.len() > 0 => row.span > 1,
            (_, true) => has_number && !is_number(row.get(0)),
            (_, false) => row.span > 1,
        };
        if self.rows.is_empty() && !is_row {
            self.legend = Some(extent);
        } else if !is_row && is_number(row.last()) {
            self.doubtful.get_or_insert(line);
        }
        Ok(!is_row)
    }

    /// `[[1, 2], [3, 4]]`, `(1, 2) (3, 4)` or `[1 2; 3 4]`: brackets and semicolons end rows.
    fn of_brackets(document: &'a Document, list: &'a str, mut line: u32) -> Result<Self> {
        let mut sheet = Self::empty(document, ',');
        for group in list.split(|c| BRACKETS.contains(&c) || c == ';') {
            let start = sheet.cells.len();
            let commas = group.contains(',');
            let ends_cell =
                |c: char| if commas { c == ',' || c == '\n' } else { c.is_whitespace() };
            for cell in group.split(ends_cell).map(trim).filter(|cell| !cell.is_empty()) {
                sheet.push_cell(cell.trim_matches(['"', '\'']).into())?;
            }
            let row = sheet.end_row(start, line);
            sheet.rows.extend(row);
            line += group.matches('\n').count() as u32;
        }
        Ok(sheet)
    }

    /// The row at the front of `rest`, unless it is empty, and what follows it.
    fn take_row(&mut self, mut rest: &'a str, line: u32) -> Result<(Option<Extent>, &'a str)> {
        let start = self.cells.len();
        loop {
            let (cell, after) = take_cell(rest, self.separator);
            self.push_cell(cell)?;
            let mut after = after.chars();
            if after.next().is_none_or(|c| c == '\n') {
                return Ok((self.end_row(start, line), after.as_str()));
            }
            rest = after.as_str();
        }
    }

    fn push_cell(&mut self, cell: Cow<'a, str>) -> Result<()> {
        self.cells.push(cell);
        self.document.origin.check_count(self.cells.len())
    }

    fn end_row(&mut self, start: usize, line: u32) -> Option<Extent> {
        let written = self.cells.len() - start;
        let used = self.cells[start..]
            .iter()
            .rposition(|cell| !cell.is_empty())
            .map_or(0, |last| last + 1);
        self.cells.truncate(start + used);
        let span = if self.separator == SPACES { used } else { written } as u32;
        (used > 0).then_some(Extent { line, start: start as u32, end: (start + used) as u32, span })
    }
}
