//! Rows that add up other rows, and so are no data.

use super::header::Labels;
use super::sheet::{Row, Sheet};
use crate::input::error::{Result, quote};
use crate::input::number::{Decimal, FromDecimal, Notation};

const TOTAL: &str = "\
    total totals subtotal sum summe gesamt gesamtsumme gesamtbetrag zwischensumme insgesamt \
    somme totale totaal totalt summa suma soma razem celkem итого всего 合計 合计 总计";
/// Words that say so only where the label says nothing else: `Balance due`, but not `Rent due`.
const WEAK: &str = "due balance";
/// Words that may stand beside those in a label that says nothing else.
const BESIDE: &str = "grand sub net amount opening closing beginning ending";

/// Leaves out each row that is called a total and is one: of the rows since the last total, of all
/// above it, or at the top of all below it. A row that only seems one is reported.
pub(super) fn leave_out(
    sheet: &mut Sheet,
    numeric: &[usize],
    notation: Notation,
    labels: Labels,
) -> Result<()> {
    let (origin, last) = (&sheet.document.origin, sheet.len() - 1);
    let value = |cell: &str| match cell {
        "" => Some(Decimal::default()),
        _ => notation.parse::<Decimal>(cell).ok(),
    };
    let add = |sums: &mut [Option<Decimal>], row: Row| {
        for (sum, &at) in sums.iter_mut().zip(numeric) {
            *sum = sum.and_then(|sum| sum.checked_add(value(row.get(at))?));
        }
    };
    let zeros = || vec![Some(Decimal::default()); numeric.len()];
    let is_keyed = labels != Labels::Names;
    let called = |index: usize, row: Row| {
        let cells = row.iter().filter(|_| !is_keyed || index == last);
        cells
            .map(says_total)
            .filter(|&says| !is_keyed || says >= Says::Only)
            .max()
            .unwrap_or(Says::No)
    };
    let unlike = if is_keyed { None } else { unlike_the_rest(sheet, numeric) };
    if last == 0
        || numeric.is_empty()
        || unlike.is_none() && sheet.rows().enumerate().all(|(at, row)| called(at, row) == Says::No)
    {
        return Ok(());
    }

    let (mut all, mut recent, mut totals, mut told) = (zeros(), zeros(), Vec::new(), false);
    for (index, row) in sheet.rows().enumerate() {
        // In a row that is cut short, the total stands wherever there was room.
        let shows = |(sum, &at): (&Option<Decimal>, &usize)| {
            let cell = if at < row.span { row.get(at) } else { row.last() };
            !cell.is_empty() && value(cell).zip(*sum).is_some_and(is_close)
        };
        let adds_up = |sums: &[Option<Decimal>]| sums.iter().zip(numeric).any(shows);
        let says = called(index, row);
        let is_total = match (index, says) {
            (_, Says::No) | (0, Says::Partly) => false,
            (0, _) => {
                let mut below = zeros();
                sheet.rows().skip(1).for_each(|row| add(&mut below, row));
                adds_up(&below)
            }
            // `Total Wine` may well cost what the row above it did.
            (_, Says::Partly) if index < totals.last().map_or(2, |at| at + 3) => false,
            _ => adds_up(&recent) || adds_up(&all),
        };
        if is_total {
            origin.note_at(row.line, "this is the total of other rows, and is left out");
            totals.push(index);
            recent = zeros();
            continue;
        }
        if says == Says::Surely && index == last && !is_keyed && all.iter().all(Option::is_some) {
            return Err(origin.error_at(
                row.line,
                "this total is not the sum of the rows above; check them, or remove it",
            ));
        } else if says >= Says::Only
            && (!told || index == last)
            && numeric.iter().any(|&at| !row.get(at).is_empty())
        {
            told = true;
            origin.note_at(
                row.line,
                "read as data: it is called a total, but is not the sum of the rows above",
            );
        } else if index == last
            && (last > 1 || unlike == Some(""))
            && all.iter().zip(numeric).all(shows)
        {
            match unlike {
                Some("") => {
                    let message = "this row has no label and is the sum of the rows above; \
                                   call it Total to leave it out, or give it a name";
                    return Err(origin.error_at(row.line, message));
                }
                Some(label) => origin.note_at(
                    row.line,
                    format!(
                        "{} is read as data, though it is the sum of the rows above; \
                         remove it if it is their total",
                        quote(label)
                    ),
                ),
                None => {}
            }
        }
        add(&mut all, row);
        add(&mut recent, row);
    }
    if totals.len() > last {
        return Err(origin.error("there are totals, but no rows of data"));
    }
    sheet.retain(|index, _| totals.binary_search(&index).is_err());
    Ok(())
}

/// Equal, but for the noise of a program that added in floating point.
fn is_close((total, sum): (Decimal, Decimal)) -> bool {
    let [total, sum] = [total, sum].map(|number| f64::exactly(number).unwrap_or(f64::NAN));
    (total - sum).abs() <= total.abs() * 1e-12
}

/// How much of a label says "total".
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Says {
    No,
    /// `Total Wine`
    Partly,
    /// `Total`, which is also a name.
    Only,
    /// `Grand total`, `Total:`
    Surely,
}

fn says_total(cell: &str) -> Says {
    if cell.len() > 60 || !cell.contains(char::is_alphabetic) {
        return Says::No;
    }
    let lower = cell.to_lowercase();
    let words = lower.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let is_in = |list: &str, word: &str| list.split(' ').any(|known| known == word);
    let has = |list| words.clone().any(|word| is_in(list, word));
    let is_pure =
        words.clone().all(|word| [TOTAL, WEAK, BESIDE].iter().any(|list| is_in(list, word)));
    match (has(TOTAL), is_pure) {
        (true, true) if words.clone().count() > 1 || cell.ends_with(':') => Says::Surely,
        (true, false) => Says::Partly,
        (total, true) if total || has(WEAK) => Says::Only,
        _ => Says::No,
    }
}

/// The last row's label, if it is not labelled like the others: empty if it has none.
fn unlike_the_rest<'a>(sheet: &'a Sheet, numeric: &[usize]) -> Option<&'a str> {
    let (count, last) = (sheet.len() - 1, sheet.row(sheet.len() - 1));
    let columns = (0..sheet.row(0).width()).filter(|at| !numeric.contains(at));
    if columns.clone().next().is_none() {
        // With no labels at all, 1, 2, 3 is no reason to speak.
        return (count > 2).then(|| last.get(0));
    }
    let form = |cell: &str| [cell.is_empty(), cell.contains(char::is_numeric), cell.ends_with(':')];
    let stands_out =
        |at: usize| sheet.rows().take(count).all(|row| form(row.get(at)) != form(last.get(at)));
    let label =
        columns.clone().map(|at| last.get(at)).find(|cell| cell.contains(char::is_alphanumeric));
    let is_named = |at| !sheet.row(0).get(at).is_empty();
    (label.is_none() && columns.clone().any(is_named) || columns.into_iter().any(stands_out))
        .then(|| label.unwrap_or_default())
}
