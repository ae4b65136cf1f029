//! Keys with weights, for an optimal binary search tree.

use std::path::PathBuf;

use dp_problems::Decimal;

use super::arguments::as_typed;
use super::document::{Document, Items};
use super::error::{Result, quote};
use super::list::{self, flag_list};
use super::number::{Mark, Notation, has_thousands_commas, is_meant_as_number, is_number};
use super::sheet::{Expect, Row, SPACES, Sheet};
use super::source::Reader;
use super::table::{Column, Header, Table, skip_heading};

const COLUMNS: [Column; 2] = [
    Column::text(&[
        "key", "keyword", "word", "term", "token", "name", "item", "symbol", "letter", "value",
    ]),
    Column::number(&[
        "weight",
        "frequency",
        "freq",
        "count",
        "probability",
        "prob",
        "p",
        "hit",
        "occurrence",
        "value",
    ]),
];

/// The weights of a search tree's keys, and of the gaps between them.
#[derive(clap::Args, Debug)]
#[group(id = "input")]
pub(crate) struct KeysArgs {
    /// How often each key is searched for, in key order
    #[arg(value_name = "WEIGHT", allow_negative_numbers = true, value_parser = as_typed)]
    weights: Vec<String>,
    /// Read rows of key and weight, in any order, or weights alone (- for standard input)
    #[arg(long, conflicts_with = "weights")]
    file: Option<PathBuf>,
    /// How often a search ends before, between and after the keys: one more than there are keys
    #[arg(long, value_name = "Q0,…,QN", allow_hyphen_values = true)]
    gaps: Option<String>,
}

/// Keys in their sorted order.
#[derive(Debug)]
pub(crate) struct Keys {
    /// The keys as they were written, or `None` for a bare list of weights.
    pub(crate) names: Option<Vec<String>>,
    pub(crate) weights: Items<Decimal>,
    /// One more than there are keys.
    pub(crate) gaps: Option<Items<Decimal>>,
}

impl KeysArgs {
    pub(crate) fn read(&self, reader: &Reader) -> Result<Keys> {
        let document =
            reader.arguments_or_file(&self.weights, self.file.as_deref(), "the weights")?;
        let (names, weights) = match table(&document)? {
            Some((table, places)) => sorted(&document, &table, places)?,
            None => (None, list::parse(&document)?),
        };
        let gaps = self.gaps.as_deref().map(|gaps| flag_list("--gaps", gaps)).transpose()?;
        if let Some(gaps) = gaps.as_ref().filter(|gaps| gaps.len() != weights.len() + 1) {
            let (keys, given) = (weights.len(), gaps.len());
            return Err(
                gaps.error(format!("{keys} keys need {} gap weights, not {given}", keys + 1))
            );
        }
        Ok(Keys { names, weights, gaps })
    }
}

/// The table with the places of its keys and weights, unless the input is a bare list.
fn table(document: &Document) -> Result<Option<(Table<'_>, [usize; 2])>> {
    if !document.origin.is_file() {
        return Ok(None);
    }
    let sheet = Sheet::parse(document, Expect { width: 2, any_key: true })?;
    if let Some(header) = Header::find(&sheet, &COLUMNS)? {
        let table = Table::under(sheet, &header, &COLUMNS, Some(header.places[0]))?;
        return Ok(Some((table, header.places)));
    }
    if is_bare_list(&sheet) {
        return Ok(None);
    }
    // `uniq -c` puts the count first.
    let ends_in_number = sheet.rows().filter(|row| is_number(row.get(row.width() - 1))).count();
    let starts_with_number = sheet.rows().filter(|row| is_number(row.get(0))).count();
    let reversed = starts_with_number > 2 * ends_in_number;
    let [key, weight] = if reversed { [1, 0] } else { [0, 1] };
    let first = skip_heading(&sheet, |row| {
        let cell = row.get(if reversed { 0 } else { row.width() - 1 });
        let lacks_weight =
            row.width() == 1 && sheet.separator != SPACES && is_cut_short(document, row);
        lacks_weight
            || row.width() > 1 && (is_number(cell) || row.width() == 2 && is_meant_as_number(cell))
    });
    let body = first..sheet.len();
    Ok(Some((Table::new(sheet, body, 2, &[weight], Some(key))?, [key, weight])))
}

/// Whether a row such as `a,` stands right above the next. A title would have a gap or a header.
fn is_cut_short(document: &Document, row: Row) -> bool {
    let mut lines = document.text.lines().skip(row.line as usize - 1);
    lines.next().is_some_and(|line| line.trim_end_matches(' ').ends_with([',', ';', '\t']))
        && lines.next().is_some_and(|next| next.ends_with(|c: char| c.is_ascii_digit()))
}

fn is_bare_list(sheet: &Sheet) -> bool {
    let heading = sheet.rows().take_while(|row| !row.iter().any(is_number)).count();
    let rows = || sheet.rows().skip(heading);
    let Some(first) = rows().next() else { return sheet.rows().all(|row| row.width() == 1) };
    if rows().all(|row| row.width() == 1) {
        return true;
    }
    if !rows().all(Row::is_numeric) {
        return rows().len() == 1 && first.width() > 2;
    }
    let named_pair = heading > 0 && sheet.row(heading - 1).width() == 2 && first.width() == 2;
    // One column of numbers such as `0,5` or `1,234` also splits at commas.
    let lines = || rows().map(|row| row.cells.join(","));
    let one_column = sheet.separator == ','
        && (rows().all(|row| row.get(0) == "0")
            || lines().all(|line| !line.contains(',') || has_thousands_commas(&line))
            || sheet.document.mark == Some(Mark::Comma));
    let wrapped = first.width() > 2 && rows().any(|row| row.width() != first.width());
    !named_pair && (rows().len() == 1 || one_column || wrapped)
}

fn sorted(
    document: &Document,
    table: &Table,
    [key, weight]: [usize; 2],
) -> Result<(Option<Vec<String>>, Items<Decimal>)> {
    let weights = table.column::<Decimal>(weight)?;
    let names = table.collect(|row| match row.get(key) {
        "" => Err(table.error(row, "the key is missing; fill it in or remove the row")),
        name => Ok(name),
    })?;
    let mut numbers = Vec::new();
    if names.iter().all(|name| is_number(name)) {
        let notation = Notation::of(names.iter().copied(), document.mark);
        let number = |(index, name): (_, &&str)| {
            notation.parse(name).map_err(|why| names.error_at(index, why))
        };
        numbers = names.iter().enumerate().map(number).collect::<Result<Vec<Decimal>>>()?;
    }
    let compare = |&a: &usize, &b: &usize| match numbers.is_empty() {
        true => names[a].cmp(names[b]),
        false => numbers[a].cmp(&numbers[b]),
    };
    let mut order = Vec::from_iter(0..names.len());
    order.sort_by(compare);
    let repeats = order.array_windows().filter(|[a, b]| compare(a, b).is_eq());
    if let Some(&[first, again]) = repeats.min_by_key(|[_, again]| *again) {
        let (name, line) = (quote(names[again]), names.line(first));
        let message =
            format!("the key {name} is given twice, first on line {line}; merge the duplicates");
        return Err(names.error_at(again, message));
    }
    let mut in_order = Items::new(&document.origin);
    for &index in &order {
        in_order.push(weights[index], weights.line(index));
    }
    Ok((Some(order.iter().map(|&index| names[index].to_owned()).collect()), in_order))
}
