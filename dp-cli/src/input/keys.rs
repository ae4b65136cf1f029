//! Keys with weights, for an optimal binary search tree.

use std::path::PathBuf;

use super::amounts;
use super::arguments::as_typed;
use super::document::Document;
use super::error::{Result, quote};
use super::items::Items;
use super::list::{self, flag_list};
use super::number::{Decimal, Mark, Notation, has_thousands_commas, is_number};
use super::source::Reader;
use super::tabular::header::{Header, Labels};
use super::tabular::sheet::{Expect, Row, Sheet};
use super::tabular::table::Table;
use super::tabular::vocabulary::{FREQUENCY, KEY};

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
        let (names, weights) = match table(&document, self.column.as_deref())? {
            Some((table, places)) => sorted(&document, &table, places)?,
            None => (None, list::parse(&document, self.column.as_deref())?),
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
fn table<'a>(
    document: &'a Document,
    wanted: Option<&str>,
) -> Result<Option<(Table<'a>, [usize; 2])>> {
    if !document.origin.is_file() || wanted.is_some() && amounts::is_one_column(document) {
        return Ok(None);
    }
    let sheet = Sheet::parse(document, Expect { width: 2, any_key: true })?;
    let header = Header::find(&sheet, &|header| {
        header.places([KEY, FREQUENCY]).is_some()
            || wanted.is_some_and(|name| !is_number(name) && !header.named(name).is_empty())
    });
    if wanted.is_none() && header.is_none() && is_bare_list(&sheet) {
        return Ok(None);
    }
    let width = if wanted.is_some() { sheet.usual_width().max(2) } else { 2 };
    let table = Table::new(sheet, header, width, Labels::Keys)?;
    let named = |names, taken: &[usize]| table.header.as_ref()?.place(names, taken);
    let places = match (wanted, &table.header) {
        (Some(wanted), _) => {
            let weight = table.pick("--column", wanted)?;
            let text = || (0..table.width).find(|&at| at != weight && !table.holds_numbers(at));
            match named(KEY, &[weight]).or_else(text) {
                Some(key) => [key, weight],
                None if table.width == 2 => [1 - weight, weight],
                None => return Err(table.origin().error("call the column of keys 'key'")),
            }
        }
        (None, Some(header)) if header.places([KEY, FREQUENCY]).is_some() => {
            header.sure_places([KEY, FREQUENCY])?
        }
        _ => {
            // `uniq -c` puts the count first.
            let numbers = |at| table.rows().filter(|row| is_number(row.get(at))).count();
            let says_so = named(FREQUENCY, &[]) == Some(0) && named(KEY, &[]) != Some(0)
                || named(KEY, &[]) == Some(1) && named(FREQUENCY, &[]) != Some(1);
            if numbers(0) > 2 * numbers(1) || says_so && numbers(0) >= numbers(1) {
                [1, 0]
            } else {
                [0, 1]
            }
        }
    };
    let mut table = table.with_numbers(&places[1..])?;
    if wanted.is_some() {
        table.skip_empty(places[1]);
    }
    Ok(Some((table, places)))
}

fn is_bare_list(sheet: &Sheet) -> bool {
    let heading = sheet.rows().take_while(|row| !row.has_number()).count();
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
    let lines = || rows().map(|row| Vec::from_iter(row.iter()).join(","));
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
