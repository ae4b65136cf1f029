//! Numbers that come in groups: a chain of matrix sizes, boxes, and the rows of a matrix.

use std::path::PathBuf;

use super::arguments::as_typed;
use super::document::{BRACKETS, Document};
use super::error::{Result, quote};
use super::items::Items;
use super::list;
use super::number::{Notation, Number};
use super::source::Reader;
use super::tabular::{Form, Labels, Row, Table};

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
        let dims = if self.column.is_none() && has_products(&document) {
            chain(&document, &products(&document, "5x3")?)?
        } else {
            let form = Form { roles: &SIZE, chosen: self.column.as_slice(), labels: Labels::Names };
            match Table::read(&document, form)? {
                table if self.column.is_none() && has_sizes(&table) => {
                    chain(&document, &groups(table, SIZE)?)?
                }
                table => list::of_table(table, self.column.as_deref())?,
            }
        };
        if dims.len() < 2 {
            return Err(
                dims.error("a chain needs at least two dimensions, as in 5 3 100 or 5x3 3x100")
            );
        }
        Ok(dims)
    }
}

/// Whether each row is a matrix's rows and columns.
fn has_sizes(table: &Table) -> bool {
    let mut numeric = table.rows().filter(|row| row.is_numeric());
    let is_pairs = numeric.clone().count() + usize::from(table.header.is_some()) > 1
        && table.width == 2
        && numeric.all(|row| row.width() == 2 || table.header.is_some());
    // With a decimal mark named, `1,000` on each line is one number.
    is_pairs && (table.sheet.document.mark.is_none() || table.sheet.separator != ',')
        || table.header.as_ref().is_some_and(|header| header.places(&SIZE).is_some())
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
        groups(Table::read(&document, Form::new(&SIDES, Labels::Names))?, SIDES)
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
        let mut table = Table::read(&document, Form::new(&[], Labels::None))?;
        let width = table.rows().find(|row| row.is_numeric()).map_or(1, Row::width);
        let width = if table.header.is_some() { table.width } else { width };
        table.width = width;
        let table = table.with_numbers(&Vec::from_iter(0..width))?;
        table.collect(|row| (0..width).map(|column| table.number(row, column)).collect())
    }
}

/// The columns that a header calls `names`, else rows of exactly `N` numbers.
fn groups<T: Number, const N: usize>(mut table: Table, names: [&str; N]) -> Result<Items<[T; N]>> {
    let places = table.places(names)?;
    let table = table.with_numbers(&places)?;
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
    let (origin, mut groups) = (&document.origin, Vec::<(u32, String)>::new());
    let is_name = |text: &str| origin.is_file() && text.starts_with(char::is_alphabetic);
    let mut is_open = false;
    for (line, text) in document.lines() {
        if groups.is_empty() && is_name(text) && !is_product(text) {
            document.note_skipped(line, "a title");
            continue;
        }
        let ends_name = |c: char| c.is_whitespace() || ",;:=|".contains(c);
        let text = match text.trim_start_matches('"').split_once(ends_name) {
            Some((name, sizes)) if is_name(name) && is_product(sizes) => sizes,
            _ => text,
        };
        for (index, piece) in
            text.split(|c| BRACKETS.contains(&c) || ",;:=|\"".contains(c)).enumerate()
        {
            // Only spaces may stand round a sign, and arguments are lines.
            is_open &= index == 0 && !origin.is_file();
            for word in piece.split_whitespace() {
                match groups.last_mut() {
                    Some((_, group))
                        if is_open && (group.ends_with(TIMES) || word.starts_with(TIMES)) =>
                    {
                        *group += word
                    }
                    _ => groups.push((line, word.into())),
                }
                origin.check_count(groups.len() * N)?;
                is_open = true;
            }
        }
    }
    let (notation, mut items) =
        (Notation::of(std::iter::empty(), document.mark), Items::new(origin));
    for (line, group) in groups {
        let fault = |why| origin.error_at(line, why);
        let numbers =
            group.split(TIMES).take(N + 1).map(|cell| notation.parse(cell).map_err(fault));
        let miscounted =
            |_| fault(format!("{} is not {N} numbers, as in {example}", quote(&group)));
        items.push(numbers.collect::<Result<Vec<T>>>()?.try_into().map_err(miscounted)?, line);
    }
    Ok(items)
}
