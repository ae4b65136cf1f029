//! Rows that add up other rows, and so are no data.

use super::Labels;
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

/// The sums of some rows, in each column that is read. A bad cell makes its column's unknown.
#[derive(Clone)]
struct Sums<'c> {
    columns: &'c [usize],
    notation: Notation,
    sums: Vec<Option<Decimal>>,
}

impl Sums<'_> {
    fn add(&mut self, row: Row) {
        for (sum, cell) in self.sums.iter_mut().zip(self.columns.iter().map(|&at| row.get(at))) {
            if !cell.is_empty() {
                *sum = sum.and_then(|sum| sum.checked_add(self.notation.parse(cell).ok()?));
            }
        }
    }

    /// Whether each column of `row` shows its sum, but for the noise of adding in floating point.
    fn shown_in(&self, row: Row) -> impl Iterator<Item = bool> {
        self.sums.iter().zip(self.columns).map(move |(sum, &at)| {
            // In a row that is cut short, the total stands wherever there was room.
            let cell = if at < row.span { row.get(at) } else { row.last() };
            let both = self
                .notation
                .parse::<f64>(cell)
                .ok()
                .zip(sum.and_then(|sum| f64::exactly(sum).ok()));
            both.is_some_and(|(total, sum)| (total - sum).abs() <= total.abs() * 1e-12)
        })
    }
}

/// Leaves out each row that is called a total and is one: of the rows since the last total, of all
/// above it, or at the top of all below it. A row that only seems one is reported.
pub(super) fn leave_out(
    sheet: &mut Sheet,
    columns: &[usize],
    notation: Notation,
    labels: Labels,
) -> Result<()> {
    let (origin, last, is_keyed) =
        (&sheet.document.origin, sheet.len() - 1, labels != Labels::Names);
    // Any word may be a key or a vertex, so only a last row that says nothing else counts there.
    let called = |index: usize| match sheet.row(index).iter().map(says_total).max() {
        Some(says) if !is_keyed || index == last && says >= Says::Only => says,
        _ => Says::No,
    };
    let unlike = if is_keyed { None } else { unlike_the_rest(sheet, columns) };
    if last == 0
        || columns.is_empty()
        || unlike.is_none() && (0..=last).all(|at| called(at) == Says::No)
    {
        return Ok(());
    }
    let none = Sums { columns, notation, sums: vec![Some(Decimal::default()); columns.len()] };
    let (mut all, mut recent, mut below) = (none.clone(), none.clone(), none.clone());
    if called(0) >= Says::Only {
        sheet.rows().skip(1).for_each(|row| below.add(row));
    }
    let (mut totals, mut told) = (Vec::new(), false);
    for (index, row) in sheet.rows().enumerate() {
        let (says, adds_up) =
            (called(index), |sums: &Sums| sums.shown_in(row).any(|is_shown| is_shown));
        let is_total = match says {
            Says::No => false,
            // `Total Wine` may well cost what the row above it did.
            Says::Partly if index < totals.last().map_or(2, |at| at + 3) => false,
            _ if index == 0 => adds_up(&below),
            _ => adds_up(&recent) || adds_up(&all),
        };
        if is_total {
            origin.note_at(row.line, "this is the total of other rows, and is left out");
            totals.push(index);
            recent = none.clone();
            continue;
        } else if says == Says::Surely && index == last && !is_keyed && !all.sums.contains(&None) {
            let why = "this total is not the sum of the rows above; check them, or remove it";
            return Err(origin.error_at(row.line, why));
        } else if says >= Says::Only
            && (!told || index == last)
            && columns.iter().any(|&at| !row.get(at).is_empty())
        {
            let why = "read as data: it is called a total, but is not the sum of the rows above";
            origin.note_at(row.line, why);
            told = true;
        } else if let Some(label) =
            unlike.filter(|_| index == last && all.shown_in(row).all(|is_shown| is_shown))
        {
            if label.is_empty() {
                let way_out = "call it Total to leave it out, or give it a name";
                let why =
                    format!("this row has no label and is the sum of the rows above; {way_out}");
                return Err(origin.error_at(row.line, why));
            } else if last > 1 {
                let why = "is read as data, though it is the sum of the rows above";
                origin.note_at(
                    row.line,
                    format!("{} {why}; remove it if it is their total", quote(label)),
                );
            }
        }
        all.add(row);
        recent.add(row);
    }
    if totals.len() > last {
        return Err(origin.error("there are totals, but no rows of data"));
    }
    sheet.retain(|index, _| totals.binary_search(&index).is_err());
    Ok(())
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
