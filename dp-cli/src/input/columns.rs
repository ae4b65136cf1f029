//! The named columns of a table, for problems with no reader of their own.

use std::path::Path;

use super::error::{Result, quote};
use super::items::Items;
use super::number::{Notation, Number};
use super::source::Reader;
use super::tabular::vocabulary::words;
use super::tabular::{Form, Header, Labels, Sheet, Table};

/// One column of a table, from [`Reader::columns`].
#[derive(Debug)]
pub struct Column {
    cells: Items<String>,
    notation: Notation,
}

impl Column {
    /// The cells as they are written, without quotes or padding.
    pub fn texts(&self) -> &[String] {
        &self.cells
    }

    /// The cells as numbers. One that is empty, or no `T`, is an error at its line.
    pub fn numbers<T: Number>(&self) -> Result<Items<T>> {
        self.cells.try_map(|cell| self.notation.parse(cell))
    }
}

impl Reader {
    /// The columns that a table's header calls `names`, all of one length.
    ///
    /// The file is a CSV as any spreadsheet saves it. Its columns may be in any order and case,
    /// with units in brackets, and among others that are not needed.
    pub fn columns<const N: usize>(
        &self,
        path: impl AsRef<Path>,
        names: [&str; N],
    ) -> Result<[Column; N]> {
        let document = self.data_file(path.as_ref())?;
        let plain = names.map(|name| words(name).concat());
        let wanted = plain.each_ref().map(String::as_str);
        let sheet = Sheet::parse(&document, Form::new(&wanted, Labels::Names))?;
        let Some(header) = Header::find(&sheet, &|header| header.places(&wanted).is_some()) else {
            let names = names.map(quote).join(", ");
            return Err(document.origin.error(format!("needs a header that names {names}")));
        };
        let places = header.sure_places(wanted)?;
        let mut table = Table::new(sheet, Some(header), N, Labels::Names);
        table.fit_rows()?;
        let numeric = Vec::from_iter(places.into_iter().filter(|&at| table.holds_numbers(at)));
        let table = table.with_numbers(&numeric)?;
        Ok(places.map(|place| {
            let mut cells = Items::new(&document.origin);
            table.rows().for_each(|row| cells.push(row.get(place).to_owned(), row.line));
            Column { cells, notation: table.notation }
        }))
    }
}
