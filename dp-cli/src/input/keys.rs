//! Keys with weights, for an optimal binary search tree.

use std::path::PathBuf;

use super::arguments::as_typed;
use super::error::{Result, quote};
use super::items::Items;
use super::list::{self, flag_list};
use super::number::{Decimal, Mark, Notation, has_thousands_commas, is_number};
use super::source::Reader;
use super::tabular::vocabulary::{FREQUENCY, KEY};
use super::tabular::{Form, Labels, Row, Table};

const ROLES: [&str; 2] = [KEY, FREQUENCY];

/// The weights of a search tree's keys, and of the gaps between them.
#[derive(clap::Args, Debug)]
#[group(id = "input")]
pub struct KeysArgs {
    /// How often each key is searched for, in key order
    #[arg(value_name = "WEIGHT", allow_negative_numbers = true, value_parser = as_typed)]
    weights: Vec<String>,
    /// Read rows of key and weight, in any order, or weights alone (- for standard input)
    #[arg(long, conflicts_with = "weights")]
    file: Option<PathBuf>,
    /// The column of a table that holds the weights, by its header or from 1
    #[arg(long, value_name = "NAME|N")]
    column: Option<String>,
    /// How often a search ends before, between and after the keys: one more than there are keys
    #[arg(long, value_name = "Q0,…,QN", allow_hyphen_values = true)]
    gaps: Option<String>,
}

/// Keys in their sorted order.
#[derive(Debug)]
#[non_exhaustive]
pub struct Keys {
    /// The keys as they were written, or `None` for a bare list of weights.
    pub names: Option<Vec<String>>,
    /// How often each key is searched for.
    pub weights: Items<Decimal>,
    /// One more than there are keys.
    pub gaps: Option<Items<Decimal>>,
}

impl Keys {
    /// Keys that have only their places for names, with no weight in the gaps.
    pub fn new(weights: Items<Decimal>) -> Self {
        Self { names: None, weights, gaps: None }
    }
}

impl KeysArgs {
    /// The keys, sorted as numbers if all are numbers and otherwise by code point.
    pub fn read(&self, reader: &Reader) -> Result<Keys> {
        let document =
            reader.arguments_or_file(&self.weights, self.file.as_deref(), "the weights")?;
        let form = Form { roles: &ROLES, chosen: self.column.as_slice(), labels: Labels::Keys };
        let (table, column) = (Table::read(&document, form)?, self.column.as_deref());
        let (names, weights) = match has_keys(&table) || column.is_some() && table.width > 1 {
            true if document.origin.is_file() => sorted(table, column)?,
            _ => (None, list::of_table(table, column)?),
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

/// Whether the rows are keys with their weights, and not a bare list of weights.
fn has_keys(table: &Table) -> bool {
    // `weights = [0,5; 0,25]` is a list.
    let document = table.sheet.document;
    if document
        .in_brackets()
        .is_some_and(|(_, list)| list.contains(';') && !document.text.starts_with(list))
    {
        return false;
    } else if table.width == 1 || table.header.is_some() {
        return table.width > 1;
    } else if !table.rows().all(Row::is_numeric) {
        return table.rows().len() > 1
            || table.width == 2
            || table.is_spaced() && table.has_labels();
    }
    // One column of numbers such as `0,5` or `1,234` also splits at commas.
    let mut lines = table.rows().map(|row| Vec::from_iter(row.iter()).join(","));
    let is_one_column = table.sheet.separator == ','
        && (table.rows().all(|row| row.get(0) == "0")
            || lines.all(|line| !line.contains(',') || has_thousands_commas(&line))
            || document.mark == Some(Mark::Comma));
    let is_wrapped = table.width > 2 && table.rows().any(|row| row.width() != table.width);
    table.rows().len() > 1 && !is_one_column && !is_wrapped
}

/// The columns of the keys and the weights.
fn places(table: &mut Table, wanted: Option<&str>) -> Result<[usize; 2]> {
    let named = |table: &Table, names, taken: &[usize]| table.header.as_ref()?.place(names, taken);
    if let Some(wanted) = wanted {
        table.fit_rows()?;
        let weight = table.pick("--column", wanted)?;
        let text = (0..table.width).find(|&at| at != weight && !table.holds_numbers(at));
        let key = named(table, KEY, &[weight]).or(text).or((table.width == 2).then(|| 1 - weight));
        return Ok([
            key.ok_or_else(|| table.origin().error("call the column of keys 'key'"))?,
            weight,
        ]);
    }
    let places = table.places(ROLES)?;
    table.fit_rows()?;
    if table.header.as_ref().is_some_and(|header| header.places(&ROLES).is_some()) {
        return Ok(places);
    }
    // `uniq -c` puts the count first.
    let numbers = |at| table.rows().filter(|row| is_number(row.get(at))).count();
    let [key, weight] = ROLES.map(|names| named(table, names, &[]));
    let says_so = key != weight && (weight == Some(0) || key == Some(1));
    let is_reversed = numbers(0) > 2 * numbers(1) || says_so && numbers(0) >= numbers(1);
    Ok(if is_reversed { [1, 0] } else { places })
}

fn sorted(mut table: Table, wanted: Option<&str>) -> Result<(Option<Vec<String>>, Items<Decimal>)> {
    let ([key, weight], document) = (places(&mut table, wanted)?, table.sheet.document);
    let mut table = table.with_numbers(&[weight])?;
    if wanted.is_some() {
        table.skip_empty(weight);
    }
    let weights = table.column::<Decimal>(weight)?;
    let names = table.collect(|row| table.text(row, key, "a key"))?;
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
