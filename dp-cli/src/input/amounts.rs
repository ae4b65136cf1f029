//! A list that is one column of a table, and which column that is.

use super::document::Document;
use super::error::{Error, Result, quote};
use super::items::Items;
use super::number::{Number, currency, is_date, is_meant_as_number, is_number};
use super::tabular::header::{HEADER_ROWS, Header, Labels};
use super::tabular::sheet::{Expect, Row, SPACES, Sheet, is_bracketed};
use super::tabular::table::Table;
use super::tabular::vocabulary::{
    AMOUNT, BOOKKEEPING, FREQUENCY, MEASURE, NAME, OBVIOUS, QUANTITY, REMARK, WEIGHT, is, is_known,
    mentions, mentions_known,
};

/// The column that `--column` or the header chooses, unless the input is no table.
pub(super) fn read<T: Number>(
    document: &Document,
    wanted: Option<&str>,
) -> Result<Option<Items<T>>> {
    let Some(table) = table(document, wanted)? else { return Ok(None) };
    let column = match wanted {
        Some(wanted) => table.pick("--column", wanted)?,
        None => choose(&table)?,
    };
    let mut table = table.with_numbers(&[column])?;
    if wanted.is_some() {
        table.skip_empty(column);
    } else if let Some(row) = table.rows().find(|row| row.get(column).is_empty()) {
        let flag = format!("--column {}", column + 1);
        return Err(table.error(
            row,
            format!("a number is missing; fill it in, or give {flag} to skip empty cells"),
        ));
    }
    check_units(&table, column)?;
    let others = || (0..table.width).filter(|&at| at != column);
    let name = table.header.as_ref().and_then(|header| header.place(NAME, &[column]));
    let name = name
        .or_else(|| others().find(|&at| !table.holds_numbers(at)))
        .or(others().next().filter(|&at| at < column));
    Ok(Some(table.column(column)?.with_names(name.map_or(Vec::new(), |at| table.texts(at)))))
}

/// The input as a table, if a flag, a header or labels make it one.
pub(super) fn table<'a>(document: &'a Document, wanted: Option<&str>) -> Result<Option<Table<'a>>> {
    if !document.origin.is_file() {
        return wanted
            .map_or(Ok(None), |_| Err(Error::new("--column needs a file; give --file FILE")));
    }
    let top = || document.text.lines().take(2 * HEADER_ROWS);
    let is_plain = |line: &str| line.bytes().all(|byte| b"0123456789 \t,;.-".contains(&byte));
    let has_date = |line: &str| line.split([',', ';', '\t', ' ']).take(20).any(is_date);
    let is_program = is_bracketed(&document.text)
        || top().any(|line| line.contains("= [") || line.contains("=["));
    if wanted.is_none() && (is_program || top().all(|line| is_plain(line) && !has_date(line))) {
        return Ok(None);
    }
    let is_single = is_one_column(document);
    let sheet = match is_single {
        true => Sheet::split(document, '\t', Expect::width(1))?,
        false => Sheet::parse(document, Expect::width(2))?,
    };
    let first_number = sheet.rows().position(Row::has_number).unwrap_or(usize::MAX);
    let header = Header::find(&sheet, &|header| {
        let names = header.names.iter().filter(|name| !name.is_empty());
        // Among rows of data, or in a title, one such word is chance.
        let enough = if header.below > first_number { 2 } else { names.clone().count().min(2) };
        let is_header = names.clone().any(|name| is_known(name))
            && names.filter(|name| mentions_known(name)).count() >= enough;
        let is_wanted = |name: &str| name.parse::<u8>().is_err() && !header.named(name).is_empty();
        wanted.is_some_and(is_wanted)
            || is_header && !header.has_number() && (is_single || header.names.len() > 1)
    });
    let width = sheet.usual_width();
    if wanted.is_none() && header.is_none() && !is_single && !has_labels_or_header(&sheet, width) {
        return Ok(None);
    }
    Table::new(sheet, header, width, Labels::Names).map(Some)
}

/// Whether each line is one number, whatever commas and spaces it holds: under a header of one
/// cell, or where the numbers are money.
pub(super) fn is_one_column(document: &Document) -> bool {
    let lines = || document.lines().take(2 * HEADER_ROWS).map(|(_, line)| line);
    let is_single = |line: &str| {
        let cell = line.trim_matches('"');
        let is_list = cell.contains('\t')
            || cell.contains(' ') && cell.bytes().all(|byte| b"0123456789 -".contains(&byte));
        is_number(cell) && !is_list
    };
    let Some(first) = lines().position(is_single) else { return false };
    let (singles, all) = (lines().filter(|line| is_single(line)).count(), lines().count() - first);
    let has_header = lines().take(first).last().is_some_and(|line| {
        let splits = line.contains([',', ';', '\t', '|']);
        !splits && (all > 1 || !lines().any(|line| line.contains(',')))
    });
    let has_cents = |line: &str| {
        line.trim_end_matches([')', '-'])
            .rsplit([',', '.'])
            .next()
            .is_some_and(|end| end.len() == 2)
    };
    let is_money = |line: &str| {
        currency(line).is_some() || all > 1 && line.contains([' ', '(']) && has_cents(line)
    };
    let is_list_line = |line: &str| {
        !is_single(line)
            && line.split([' ', ',', ';', '\t']).filter(|x| is_number(x)).count() > 1
            && !is_number(line)
    };
    singles * 2 >= all
        && !lines().any(is_list_line)
        && (has_header || first == 0 && lines().any(|line| is_single(line) && is_money(line)))
}

fn has_labels_or_header(sheet: &Sheet, width: usize) -> bool {
    let is_data = |row: &Row| row.iter().any(|cell| !cell.is_empty() && is_meant_as_number(cell));
    let data = sheet.rows().take(2 * HEADER_ROWS).filter(is_data);
    let is_label = |cell: &str| !cell.is_empty() && !is_number(cell);
    let is_labelled = |row: &Row| row.iter().take_while(|&cell| cell != "#").any(is_label);
    let (count, labelled) = (data.clone().count(), data.clone().filter(is_labelled).count());
    let first = sheet.rows().position(|row| is_data(&row) && row.width() >= width);
    let has_header = first.and_then(|first| first.checked_sub(1)).is_some_and(|above| {
        sheet.row(above).width() == width && (sheet.separator != SPACES || count > 1)
    });
    width > 1 && (has_header || count > 1 && labelled * 2 > count)
}

/// The column with an obvious name; else the only one that could be meant.
fn choose(table: &Table) -> Result<usize> {
    let columns = |test: &dyn Fn(usize) -> bool| {
        Vec::from_iter((0..table.width.min(1000)).filter(|&at| test(at)))
    };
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
    let measures =
        |at| [MEASURE, WEIGHT, FREQUENCY, QUANTITY].iter().any(|names| is(name(at), names));
    let is_label = |at| [NAME, REMARK, BOOKKEEPING].iter().any(|names| mentions(name(at), names));
    match (&obvious[..], &rivals[..], &numeric[..]) {
        _ if table.width == 1 => Ok(0),
        (&[at], ..) if hinted.len() == 1 || is(name(at), AMOUNT) => Ok(at),
        ([], &[at], _) if hinted == [at] || numeric == [at] || measures(at) => Ok(at),
        ([], [], &[at]) if columns(&|other| !is_label(other)).is_empty() => Ok(at),
        _ => Err(table
            .ask("it is not clear which column holds the numbers", "--column NAME or --column N")),
    }
}

/// Points out a column beside the amounts that gives them different units.
fn check_units(table: &Table, column: usize) -> Result<()> {
    let is_unit = |cell: &str| {
        currency(&format!("1 {cell}")).is_some() || is(cell, "cr dr kg lb oz km thousand million")
    };
    for at in (0..table.width.min(1000)).filter(|&at| at != column) {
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
