//! A table of distances, whole or as a triangle, with or without the cities' names at its sides.

use super::{Cities, amount};
use crate::input::error::{Result, quote};
use crate::input::looks::is_meant_as_number;
use crate::input::number::is_number;
use crate::input::tabular::vocabulary::is;
use crate::input::tabular::{Row, Sheet};

fn is_no_road(cell: &str) -> bool {
    let marks = ["-", "–", "—", "∞", "inf", "infinity", "na", "n/a", "nan", "none", "null"];
    marks.iter().any(|mark| cell.eq_ignore_ascii_case(mark))
}

fn is_name(cell: &str) -> bool {
    !cell.is_empty() && !is_meant_as_number(cell) && !is_no_road(cell)
}

/// Whether a row lists the names that start all those below it, in any order.
fn heads_rest(sheet: &Sheet, index: usize) -> bool {
    let (row, below) = (sheet.row(index), sheet.rows().skip(index + 1));
    let corner = row.width().checked_sub(below.len()).map(|spare| spare.min(1));
    corner.filter(|_| below.len() > 1).is_some_and(|corner| {
        let labels = Vec::from_iter(below.map(|row| row.get(0)));
        !labels.contains(&"")
            && matched(&labels, &Vec::from_iter(row.iter().skip(corner))).is_some()
    })
}

/// Whether it is surely a matrix, even if its cities are called X and Y.
pub(super) fn names_its_rows(sheet: &Sheet) -> bool {
    (0..sheet.len().min(10)).any(|index| heads_rest(sheet, index))
}

/// Whether the row at `index` holds the cities' names, which may be numbers.
fn is_header(sheet: &Sheet, index: usize) -> bool {
    let (top, cities) = (sheet.row(index), sheet.len() - index - 1);
    let has_words = top.iter().skip(1).filter(|cell| is_name(cell)).count() * 2 > cities.max(1) - 1;
    let counts_from = |start: usize| {
        let numbers = top.iter().skip(top.width().saturating_sub(cities)).map(str::parse);
        cities > 2 && numbers.eq((start..start + cities).map(Ok))
    };
    let counts_up = counts_from(0) || counts_from(1);
    // A symmetric matrix, too, has the same numbers along the top and down the side.
    let has_corner = || match top.get(0) {
        "" => counts_up || !sheet.row(index + 1).get(1).is_empty(),
        corner => is_name(corner),
    };
    cities > 0
        && (has_words
            || counts_up && top.width() == cities
            || heads_rest(sheet, index) && has_corner())
}

/// How many rows of text stand above the table. The name that starts a triangle is not one.
fn titles(sheet: &Sheet) -> usize {
    let is_title = |&index: &usize| {
        let (row, next) = (sheet.row(index), sheet.row(index + 1));
        let is_distance =
            is_number(next.get(1)) && next.get(1).contains(|c| matches!(c, '1'..='9'));
        let starts_triangle = next.width() == 2 && !is_number(next.get(0)) && is_distance;
        let is_short =
            row.width() == 1 || row.width() + 2 < sheet.len() - index && !row.has_number();
        is_short && row.iter().any(is_name) && !starts_triangle
    };
    let above = if sheet.document.origin.is_file() { sheet.len().saturating_sub(1) } else { 0 };
    (0..above).take_while(is_title).count()
}

/// Where the distances stand.
struct Layout<'a> {
    rows: Vec<Row<'a>>,
    /// The column of each row's city.
    columns: Vec<usize>,
    names: Option<Vec<&'a str>>,
}

fn layout<'a>(sheet: &'a Sheet) -> Result<Layout<'a>> {
    let origin = &sheet.document.origin;
    let is_sure = |&at: &usize| heads_rest(sheet, at) && !sheet.row(at).has_number();
    let first = (0..sheet.len().min(10)).find(is_sure).unwrap_or_else(|| titles(sheet));
    let header = (first < sheet.len() && is_header(sheet, first)).then(|| sheet.row(first));
    let rows = Vec::from_iter(sheet.rows().skip(first + usize::from(header.is_some())));
    let (count, Some(last)) = (rows.len(), rows.last()) else {
        return Err(origin.error("there are no cities"));
    };
    if is(last.get(0), "total sum summe gesamt somme") {
        return Err(origin.error_at(last.line, "a total is not a city; remove its row and column"));
    }
    let has_labels = header.is_some_and(|top| top.width() > count || heads_rest(sheet, first))
        || rows.iter().filter(|row| is_name(row.get(0))).count() * 2 > count;
    let margin = usize::from(has_labels);
    // Remarks may follow the distances.
    let reach =
        |row: &&Row| (0..row.width()).rfind(|&at| !is_name(row.get(at))).map_or(0, |at| at + 1);
    let widest = rows.iter().max_by_key(reach).unwrap_or(last);
    let found = reach(&widest).saturating_sub(margin);
    if found == 0 && last.width() > 1 {
        return Err(origin.error("there are names, but no distances"));
    }
    if found > count || found + 1 < count {
        let why = format!("a matrix of {count} rows needs {count} distances in each, not {found}");
        let way_out = "for points, add a header that names the columns x and y, or lat and lon";
        return Err(origin.error_at(widest.line, format!("{why}; {way_out}")));
    }
    let labels = has_labels.then(|| Vec::from_iter(rows.iter().map(|row| row.get(0))));
    let mut columns = Vec::from_iter(margin..margin + count);
    let Some(top) = header else { return Ok(Layout { rows, columns, names: labels }) };
    let heads = Vec::from_iter(top.iter().skip(usize::from(top.width() > count)).take(count));
    if heads.len() < count {
        let why = format!("{} names head {count} rows; give each a column", heads.len());
        return Err(origin.error_at(top.line, why));
    }
    match labels.as_ref().map(|labels| matched(labels, &heads)) {
        Some(Some(places)) => columns = places.into_iter().map(|place| margin + place).collect(),
        Some(None) => origin.note_at(
            top.line,
            "the columns are taken in the order of the rows, whose names differ",
        ),
        None => {}
    }
    Ok(Layout { rows, columns, names: labels.or(Some(heads)) })
}

pub(super) fn read(sheet: &Sheet) -> Result<Cities> {
    let (origin, Layout { rows, columns, names }) = (&sheet.document.origin, layout(sheet)?);
    let (count, mut cities) = (rows.len(), Cities::new(origin, rows.len())?);
    let cell = |from: usize, to: usize| rows[from].get(columns[to]);
    let pairs = (0..count).flat_map(|from| (0..count).map(move |to| (from, to)));
    let pairs = pairs.filter(|(from, to)| from != to);
    let is_blank = |upper| pairs.clone().all(|(a, b)| (a < b) != upper || cell(a, b).is_empty());
    let is_triangle = is_blank(true) || is_blank(false);
    let notation = sheet.notation(pairs.clone().map(|(from, to)| cell(from, to)));
    for (from, to) in pairs {
        let (row, column) =
            if is_triangle && cell(from, to).is_empty() { (to, from) } else { (from, to) };
        let distance = match cell(row, column) {
            "" => Err("a distance is missing; fill it in, or write - for no road".into()),
            text if is_no_road(text) => Ok(None),
            text => amount(notation, text).map(Some),
        };
        let place = |why| format!("column {}: {why}", columns[column] + 1);
        cities.set(from, to, distance.map_err(|why| origin.error_at(rows[row].line, place(why)))?);
    }
    // Three rows of `number x y` are square too.
    let is_far = |city: usize| amount(notation, cell(city, city)).is_ok_and(|d| d > 0.into());
    if let Some(city) = (0..count).find(|&city| is_far(city) && cell(city, city) != cell(0, 0)) {
        let why = format!("{} from a city to itself is ignored", quote(cell(city, city)));
        origin
            .note_at(rows[city].line, why + "; if the rows are points, name their columns x and y");
    }
    cities.names = names.map(|names| names.into_iter().map(Into::into).collect());
    Ok(cities.with_few_places())
}

/// The place of each label among `heads`, if the two sides have the same names.
fn matched(labels: &[&str], heads: &[&str]) -> Option<Vec<usize>> {
    let mut free = Vec::from_iter(heads.iter().map(|head| Some(head.to_lowercase())));
    let column = |label: &&str| {
        let label = Some(label.to_lowercase());
        let column = free.iter().position(|head| *head == label)?;
        free[column] = None;
        Some(column)
    };
    labels.iter().map(column).collect()
}
