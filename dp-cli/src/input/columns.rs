//! The named columns of a table, for problems with no reader of their own.

use std::path::Path;

use super::document::Items;
use super::error::{Result, quote};
use super::number::{Notation, Number};
use super::sheet::{Expect, Sheet};
use super::source::Reader;
use super::table::{self, Header, Table};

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
        let sheet = Sheet::parse(&document, Expect::width(N))?;
        let lower = names.map(str::to_lowercase);
        let lower = lower.each_ref().map(|name| [name.as_str()]);
        let wanted = lower.each_ref().map(|name| table::Column::text(name));
        let Some(header) = Header::find(&sheet, &wanted)? else {
            let names = names.map(quote).join(", ");
            return Err(document.origin.error(format!("needs a header that names {names}")));
        };
        let wanted = lower.each_ref().map(|name| table::Column::number(name));
        let table = Table::under(sheet, &header, &wanted, None)?;
        Ok(header.places.map(|place| {
            let mut cells = Items::new(&document.origin);
            table.rows().for_each(|row| cells.push(row.get(place).to_owned(), row.line));
            Column { cells, notation: table.notation }
        }))
    }
}
