//! Knapsack instances: flags, a table, or the layouts of Pisinger's and Jooken's benchmark sets.

use std::path::PathBuf;

use dp_problems::Decimal;

use super::document::{Document, Items};
use super::error::{Error, Result};
use super::list::flag_list;
use super::number::{Notation, is_number, number};
use super::sheet::{Expect, Row, Sheet};
use super::source::Reader;
use super::table::{Column, Header, Table, place_in, skip_heading};

const COLUMNS: [Column; 2] = [
    Column::number(&["weight", "wt", "w", "size", "mass", "volume", "cost"]),
    Column::number(&[
        "value", "profit", "val", "v", "p", "benefit", "utility", "worth", "price", "cost",
    ]),
];
const NAME: Column = Column::text(&["name", "item", "label", "object", "description", "id"]);
const CAPACITY: Column = Column::number(&["capacity"]);

/// Items to pack, and the room for them.
#[derive(clap::Args, Debug)]
#[group(id = "input")]
pub(crate) struct KnapsackArgs {
    /// The most weight that fits; overrides a capacity in the file
    #[arg(long, allow_negative_numbers = true, value_parser = number::<Decimal>)]
    capacity: Option<Decimal>,
    /// Each item's weight
    #[arg(long, value_name = "W1,…", allow_hyphen_values = true, requires = "values")]
    weights: Option<String>,
    /// Each item's value
    #[arg(long, value_name = "V1,…", allow_hyphen_values = true, requires = "weights")]
    values: Option<String>,
    /// Read a table with the columns weight, value and perhaps name, or an instance in Pisinger's
    /// or Jooken's layout (- for standard input)
    #[arg(long, conflicts_with_all = ["weights", "values"])]
    file: Option<PathBuf>,
}

/// As many values, and names, as weights.
#[derive(Debug)]
pub(crate) struct Knapsack {
    /// Not negative.
    pub(crate) capacity: Decimal,
    pub(crate) weights: Items<Decimal>,
    pub(crate) values: Items<Decimal>,
    pub(crate) names: Option<Vec<String>>,
}

impl KnapsackArgs {
    pub(crate) fn read(&self, reader: &Reader) -> Result<Knapsack> {
        if let Some(path) = &self.file {
            let document = reader.data_file(path)?;
            let sheet = Sheet::parse(&document, Expect::width(2))?;
            return match Header::find(&sheet, &COLUMNS)? {
                Some(header) => self.read_table(sheet, &header),
                None => self.read_benchmark(sheet),
            };
        }
        let (Some(weights), Some(values)) = (&self.weights, &self.values) else {
            return Err(Error::new("give --capacity, --weights and --values, or --file FILE"));
        };
        let (weights, values) = (flag_list("--weights", weights)?, flag_list("--values", values)?);
        if weights.len() != values.len() {
            let (weights, values) = (weights.len(), values.len());
            return Err(Error::new(format!(
                "--weights has {weights} numbers but --values has {values}; each item needs both"
            )));
        }
        Ok(Knapsack { capacity: self.capacity(None)?, weights, values, names: None })
    }

    /// The capacity given by the flag, else the one in a cell of the file.
    fn capacity(&self, in_file: Option<(&Document, Row, usize)>) -> Result<Decimal> {
        let negative =
            |capacity| format!("the capacity {capacity} is negative; it must be 0 or more");
        match (self.capacity, in_file) {
            (Some(capacity), _) if capacity.is_negative() => {
                Err(Error::new(format!("--capacity: {}", negative(capacity))))
            }
            (Some(capacity), in_file) => {
                if let Some((document, row, _)) = in_file {
                    document
                        .origin
                        .note(format!("--capacity overrides the capacity on line {}", row.line));
                }
                Ok(capacity)
            }
            (None, Some((document, row, column))) => {
                let fault = |why| document.origin.error_at(row.line, why);
                let notation = Notation::of(row.iter(), document.mark);
                let capacity: Decimal = notation.parse(row.get(column)).map_err(fault)?;
                if capacity.is_negative() { Err(fault(negative(capacity))) } else { Ok(capacity) }
            }
            (None, None) => Err(Error::new("the capacity is missing; give --capacity N")),
        }
    }

    fn read_table(&self, sheet: Sheet, header: &Header<2>) -> Result<Knapsack> {
        let stated = sheet.rows().take(header.row).find_map(|row| {
            let column = place_in(row, &CAPACITY, &[])? + 1;
            is_number(row.get(column)).then_some((sheet.document, row, column))
        });
        let capacity = self.capacity(stated)?;
        let name = place_in(sheet.row(header.row), &NAME, &header.places);
        let table = Table::under(sheet, header, &COLUMNS, name)?;
        let names = name.map(|column| table.rows().map(|row| row.get(column).to_owned()).collect());
        let [weight, value] = header.places;
        Ok(Knapsack {
            capacity,
            weights: table.column(weight)?,
            values: table.column(value)?,
            names,
        })
    }

    /// Pisinger: `n capacity`, n rows of `value weight`, perhaps a row of n flags.
    /// Jooken: `n`, n rows of `id value weight`, `capacity`.
    fn read_benchmark(&self, sheet: Sheet) -> Result<Knapsack> {
        const NO_HEADER: &str = "a table needs a header that names its weight and value columns";
        let document = sheet.document;
        let first = skip_heading(&sheet, |row| is_number(row.get(0)));
        let top = sheet.rows().nth(first).filter(|row| row.width() <= 2);
        let Some((top, Ok(count))) = top.map(|row| (row, number::<usize>(row.get(0)))) else {
            let line = sheet.rows().next().map_or(1, |row| row.line);
            return Err(document.origin.error_at(line, NO_HEADER));
        };
        let (last, below) = (sheet.row(sheet.len() - 1), sheet.len() - first - 1);
        let is_flags = last.width() == count && last.iter().all(|cell| matches!(cell, "0" | "1"));
        let (layout, width, found, stated) = match top.width() {
            1 if below > 0 && last.width() == 1 => ("Jooken's", 3, below - 1, (document, last, 0)),
            1 => {
                let message = format!(
                    "Jooken's layout ends with the capacity on a line of its own; {NO_HEADER}"
                );
                return Err(document.origin.error_at(last.line, message));
            }
            _ => {
                let flags = is_flags && below > 0 && (count != 2 || below > 2);
                ("Pisinger's", 2, below - usize::from(flags), (document, top, 1))
            }
        };
        if found != count {
            let message = format!(
                "in {layout} layout this announces {count} items, but {found} follow; {NO_HEADER}"
            );
            return Err(document.origin.error_at(top.line, message));
        }
        let capacity = self.capacity(Some(stated))?;
        if count == 0 {
            let none = || Items::new(&document.origin);
            return Ok(Knapsack { capacity, weights: none(), values: none(), names: None });
        }
        let [value, weight] = [width - 2, width - 1];
        let table = Table::new(sheet, first + 1..first + 1 + count, width, &[value, weight], None)?;
        Ok(Knapsack {
            capacity,
            weights: table.column(weight)?,
            values: table.column(value)?,
            names: None,
        })
    }
}
