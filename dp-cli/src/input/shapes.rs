//! Numbers that come in groups: a chain of matrix sizes, boxes, and the rows of a matrix.

use std::path::PathBuf;

use super::arguments::as_typed;
use super::document::Document;
use super::error::{Result, quote};
use super::items::Items;
use super::list;
use super::number::{Notation, Number, is_number};
use super::source::Reader;
use super::tabular::header::{Header, Labels};
use super::tabular::sheet::{BRACKETS, Expect, Sheet};
use super::tabular::table::Table;

const TIMES: [char; 6] = ['x', 'X', '×', '*', '✕', '⨯'];
const SIZE: [&str; 2] = ["row", "column col"];
const SIDES: [&str; 3] = ["height h", "width w", "depth length d l"];

/// The sizes of a chain of matrices.
#[derive(clap::Args, Debug)]
#[group(id = "input")]
pub struct ChainArgs {
    /// The dimensions (5 3 100 5), or each matrix's size (5x3 3x100 100x5)
    #[arg(value_name = "SIZE", allow_negative_numbers = true, value_parser = as_typed)]
    sizes: Vec<String>,
    /// Read them from a file (- for standard input)
    #[arg(long, conflicts_with = "sizes")]
    file: Option<PathBuf>,
    /// The column of a table that holds the dimensions, by its header or from 1
    #[arg(long, value_name = "NAME|N")]
    column: Option<String>,
}

impl ChainArgs {
    /// The dimensions, at least two: matrix `i` is `dims[i] × dims[i + 1]`.
    pub fn read<T: Number>(&self, reader: &Reader) -> Result<Items<T>> {
        let document =
            reader.arguments_or_file(&self.sizes, self.file.as_deref(), "the dimensions")?;
        let dims =
            match self.column.is_none().then(|| sizes_in_chain(&document)).transpose()?.flatten() {
                Some(sizes) => chain(&document, &sizes)?,
                None => list::parse(&document, self.column.as_deref())?,
            };
        if dims.len() < 2 {
            return Err(
                dims.error("a chain needs at least two dimensions, as in 5 3 100 or 5x3 3x100")
            );
        }
        Ok(dims)
    }
}

/// Each matrix's rows and columns, unless the input is a flat list of dimensions.
fn sizes_in_chain(document: &Document) -> Result<Option<Items<[u64; 2]>>> {
    if has_products(document) {
        return products(document, "5x3").map(Some);
    }
    let sheet = Sheet::parse(document, Expect::width(2))?;
    let pairs = {
        let mut numeric = sheet.rows().filter(|row| row.is_numeric());
        numeric.clone().nth(1).is_some() && numeric.all(|row| row.width() == 2)
    };
    // With a decimal mark named, `1,000` on each line is one number.
    let is_flat = !pairs || (document.mark.is_some() && sheet.separator == ',');
    if is_flat && header(&sheet, SIZE).is_none() {
        return Ok(None);
    }
    groups(sheet, SIZE).map(Some)
}

fn chain<T: Number>(document: &Document, sizes: &Items<[u64; 2]>) -> Result<Items<T>> {
    let mut dims = Items::new(&document.origin);
    for (index, &[rows, columns]) in sizes.iter().enumerate() {
        let before = index.checked_sub(1).map(|before| sizes[before][1]);
        if let Some(before) = before.filter(|&before| before != rows) {
            let message = format!(
                "matrix {index} has {before} columns but matrix {} ({rows}x{columns}) has {rows} \
                 rows; they must be equal",
                index + 1
            );
            return Err(sizes.error_at(index, message));
        }
        for dim in [rows, columns].into_iter().skip(usize::from(index > 0)) {
            let fault = |why| sizes.error_at(index, format!("{dim} {why}"));
            dims.push(T::exactly(dim.into()).map_err(fault)?, sizes.line(index));
        }
    }
    Ok(dims)
}

/// Boxes, by their three sides.
#[derive(clap::Args, Debug)]
#[group(id = "input")]
pub struct BoxesArgs {
    /// Each box's sides, as in 10x20x30
    #[arg(value_name = "BOX", allow_negative_numbers = true, value_parser = as_typed)]
    boxes: Vec<String>,
    /// Read the boxes from a file (- for standard input)
    #[arg(long, conflicts_with = "boxes")]
    file: Option<PathBuf>,
}

impl BoxesArgs {
    /// The boxes, in the order given.
    pub fn read<T: Number>(&self, reader: &Reader) -> Result<Items<[T; 3]>> {
        let what = "the boxes, as in 10x20x30";
        let document = reader.arguments_or_file(&self.boxes, self.file.as_deref(), what)?;
        if has_products(&document) {
            return products(&document, "10x20x30");
        }
        groups(Sheet::parse(&document, Expect::width(3))?, SIDES)
    }
}

/// A matrix, by its rows.
#[derive(clap::Args, Debug)]
#[group(id = "input")]
pub struct MatrixArgs {
    /// The rows, as in 1,2,9 5,3,8
    #[arg(value_name = "ROW", allow_negative_numbers = true, value_parser = as_typed)]
    rows: Vec<String>,
    /// Read the matrix from a file (- for standard input)
    #[arg(long, conflicts_with = "rows")]
    file: Option<PathBuf>,
}

impl MatrixArgs {
    /// At least one row, all of one length.
    pub fn read<T: Number>(&self, reader: &Reader) -> Result<Items<Vec<T>>> {
        let what = "the rows, as in 1,2,9 5,3,8";
        let document = reader.arguments_or_file(&self.rows, self.file.as_deref(), what)?;
        let sheet = Sheet::parse(&document, Expect::width(1))?;
        let width = sheet
            .rows()
            .find(|row| row.is_numeric())
            .map_or(sheet.usual_width(), |row| row.width());
        let table = Table::new(sheet, None, width, Labels::None)?
            .with_numbers(&Vec::from_iter(0..width))?;
        table.collect(|row| (0..width).map(|column| table.number(row, column)).collect())
    }
}

fn header<const N: usize>(sheet: &Sheet, names: [&str; N]) -> Option<Header> {
    Header::find(sheet, &|header| header.places(names).is_some())
}

/// The columns that a header calls `names`, else rows of exactly `N` numbers.
fn groups<T: Number, const N: usize>(sheet: Sheet, names: [&str; N]) -> Result<Items<[T; N]>> {
    let header = header(&sheet, names);
    let (places, labels) = match &header {
        Some(header) => (
            header.sure_places(names)?,
            if header.names.len() > N { Labels::Names } else { Labels::None },
        ),
        None => (std::array::from_fn(|place| place), Labels::None),
    };
    let table = Table::new(sheet, header, N, labels)?.with_numbers(&places)?;
    table.collect(|row| {
        let group: Vec<T> =
            places.iter().map(|&column| table.number(row, column)).collect::<Result<_>>()?;
        group.try_into().map_err(|_| table.error(row, format!("{N} numbers are needed")))
    })
}

/// Whether a multiplication sign follows a digit.
fn is_product(text: &str) -> bool {
    let mut before = text.split(TIMES).rev().skip(1);
    before.any(|part| part.trim_end().ends_with(char::is_numeric))
}

fn has_products(document: &Document) -> bool {
    // Arguments are lines, and `5 × 3` is three of them. A title alone does not count.
    match document.origin.is_file() {
        true => {
            document.lines().last().is_some_and(|(_, line)| is_product(line))
                || document.lines().filter(|(_, line)| is_product(line)).nth(1).is_some()
        }
        false => is_product(&document.text),
    }
}

/// Groups such as `5x3` or `5 × 3`, each of `N` numbers. A name may stand before a group.
fn products<T: Number, const N: usize>(
    document: &Document,
    example: &str,
) -> Result<Items<[T; N]>> {
    let origin = &document.origin;
    let notation = Notation::of(std::iter::empty(), document.mark);
    let mut items = Items::new(origin);
    let mut finish = |group: &mut Vec<&str>, line: u32| {
        let fault = |why| origin.error_at(line, why);
        let numbers: Vec<T> =
            group.iter().map(|cell| notation.parse(cell).map_err(fault)).collect::<Result<_>>()?;
        let wrong_count =
            |_| fault(format!("{} is not {N} numbers, as in {example}", quote(&group.join("x"))));
        items.push(numbers.try_into().map_err(wrong_count)?, line);
        group.clear();
        origin.check_count(items.len() * N)
    };

    let (mut group, mut group_line, mut joined) = (Vec::new(), 0, false);
    for (line, text) in list::data_lines(document, is_product) {
        let ends_word =
            |c: char| c.is_whitespace() || BRACKETS.contains(&c) || ",;:=|\"".contains(c);
        for word in text.split(ends_word).filter(|word| !word.is_empty()) {
            let after_sign = word.trim_start_matches(TIMES);
            let is_name = word.starts_with(char::is_alphabetic)
                && !after_sign.is_empty()
                && after_sign.split(TIMES).next().is_some_and(|first| !is_number(first));
            if is_name && origin.is_file() && !joined && is_product(text) && text.starts_with(word)
            {
                continue;
            }
            for (index, cell) in word.split(TIMES).enumerate() {
                joined |= index > 0;
                if cell.is_empty() {
                    continue;
                }
                if !group.is_empty() && (!joined || group.len() > N) {
                    finish(&mut group, group_line)?;
                }
                if group.is_empty() {
                    group_line = line;
                }
                group.push(cell);
                joined = false;
            }
        }
    }
    if joined {
        group.push("");
    }
    finish(&mut group, group_line)?;
    Ok(items)
}
