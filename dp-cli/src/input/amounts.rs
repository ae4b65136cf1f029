//! A list that is one column of a table, and which column that is.

use super::error::{Result, quote};
use super::items::Items;
use super::number::{Number, currency};
use super::tabular::Table;
use super::tabular::vocabulary::{
    AMOUNT, BOOKKEEPING, FREQUENCY, MEASURE, NAME, OBVIOUS, QUANTITY, REMARK, WEIGHT, is, mentions,
};

/// The column that `--column` or the header chooses.
pub(super) fn read<T: Number>(mut table: Table, wanted: Option<&str>) -> Result<Items<T>> {
    table.fit_rows()?;
    let column = wanted.map_or_else(|| choose(&table), |wanted| table.pick("--column", wanted))?;
    let mut table = table.with_numbers(&[column])?;
    if wanted.is_some() {
        table.skip_empty(column);
    } else if let Some(row) = table.rows().find(|row| row.get(column).is_empty()) {
        let way_out = format!("fill it in, or give --column {} to skip empty cells", column + 1);
        return Err(table.error(row, format!("a number is missing; {way_out}")));
    }
    check_units(&table, column)?;
    let names = table.names(&[column]).or_else(|| (column > 0).then(|| table.texts(0)));
    Ok(table.column(column)?.with_names(names.unwrap_or_default()))
}

/// The column with an obvious name; else the only one that could be meant.
fn choose(table: &Table) -> Result<usize> {
    let columns =
        |test: &dyn Fn(usize) -> bool| Vec::from_iter(table.columns().filter(|&at| test(at)));
    let name = |at| table.name(at);
    let numeric = columns(&|at| table.holds_numbers(at));
    let keeps_books = |at| mentions(name(at), BOOKKEEPING) && !is(name(at), MEASURE);
    // Between spaces, `Price list` is as likely a title.
    let hinted = columns(&|at| {
        (mentions(name(at), AMOUNT) || mentions(name(at), OBVIOUS))
            && !keeps_books(at)
            && (!table.is_spaced() || numeric.contains(&at))
    });
    let obvious =
        columns(&|at| hinted.contains(&at) && (is(name(at), AMOUNT) || is(name(at), OBVIOUS)));
    let rivals = columns(&|at| hinted.contains(&at) || numeric.contains(&at) && !keeps_books(at));
    // Years, unlike ids, may be the list that is meant.
    let has_years = numeric.iter().any(|&at| is(name(at), "year"));
    let measures = |at| {
        !has_years && [MEASURE, WEIGHT, FREQUENCY, QUANTITY].iter().any(|names| is(name(at), names))
    };
    let is_label = |at| [NAME, REMARK, BOOKKEEPING].iter().any(|names| mentions(name(at), names));
    match (&obvious[..], &rivals[..], &numeric[..]) {
        _ if table.width == 1 => Ok(0),
        (&[at], ..) if hinted.len() == 1 || is(name(at), AMOUNT) => Ok(at),
        ([], &[at], _) if hinted == [at] || numeric == [at] || measures(at) => Ok(at),
        ([], [], &[at]) if columns(&|other| !is_label(other)).is_empty() => Ok(at),
        _ => {
            let why = format!("it is not clear which of {} columns holds the numbers", table.width);
            Err(table.ask(&why, "--column NAME or --column N"))
        }
    }
}

/// Points out a column beside the amounts that gives them different units.
fn check_units(table: &Table, column: usize) -> Result<()> {
    let is_unit = |cell: &str| {
        currency(&format!("1 {cell}")).is_some() || is(cell, "cr dr kg lb oz km thousand million")
    };
    for at in table.columns().filter(|&at| at != column) {
        let mut rows = table.rows().filter(|row| !row.get(at).is_empty());
        let Some(first) = rows.next().map(|row| row.get(at)) else { continue };
        let Some(other) = rows.find(|row| row.get(at) != first) else { continue };
        if is_unit(first) && is_unit(other.get(at)) {
            let units = format!("{} is not {}, as above", quote(other.get(at)), quote(first));
            if table.is_spaced() {
                return Err(table.error(other, format!("{units}; give all numbers one unit")));
            }
            table
                .origin()
                .note_at(other.line, format!("{units}, but the numbers are taken as they are"));
        }
    }
    Ok(())
}
