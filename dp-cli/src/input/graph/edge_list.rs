//! Graphs as rows of edges: with a header or none, as Gephi writes them, or counted.

use std::collections::{HashMap, HashSet};

use unicode_normalization::UnicodeNormalization;

use super::edges::{Edge, Edges, vertex_key};
use super::networkx::without_attributes;
use crate::input::document::{Document, is_marked};
use crate::input::error::{Origin, Result, quote};
use crate::input::number::{Decimal, Number, is_number};
use crate::input::tabular::vocabulary::{FROM, LENGTH, REMARK, TO, is, mentions};
use crate::input::tabular::{Form, Header, Labels, Row, SAMPLE_ROWS, Sheet, Table};

pub(super) const ENDS: Form = Form { roles: &[FROM, TO], chosen: &[], labels: Labels::Vertices };
const WEIGHTED: Form = Form { roles: &[FROM, TO, LENGTH], ..ENDS };

/// The table of edges, with the columns of their ends. With no header it is `width` cells wide.
pub(super) fn table<'a>(
    sheet: Sheet<'a>,
    width: usize,
    chosen: &[String],
) -> Result<(Table<'a>, [usize; 2])> {
    // `u,v` and `start,end` are also edges, if the same names stand in other rows.
    let is_edge = |header: &Header| {
        let others = sheet.rows().take(SAMPLE_ROWS).filter(|row| !row.iter().eq(&header.names));
        let mut ends = others
            .filter(|row| row.width() == header.names.len())
            .flat_map(|row| row.iter().take(2));
        header.has_number()
            || header.places(WEIGHTED.roles).is_none()
                && ends.any(|end| header.names.iter().take(2).any(|name| name == end))
    };
    let header = Header::naming(&sheet, Form { chosen, ..ENDS }).filter(|header| !is_edge(header));
    let named = header.as_ref().filter(|header| header.places(ENDS.roles).is_some());
    let ends = named.map_or(Ok([0, 1]), |header| header.sure_places([FROM, TO]))?;
    Ok((Table::new(sheet, header, width, Labels::Vertices), ends))
}

/// Reads the edges. `wanted` names the column of their lengths.
pub(super) fn read<T: Number>(document: &Document, wanted: Option<&str>) -> Result<Edges<T>> {
    if let Some(plain) = without_attributes(document, wanted)? {
        return read(&plain, None);
    }
    let mut sheet = Sheet::parse(document, WEIGHTED)?;
    if !sheet.rows().any(|row| row.width() > 2 && row.has_number()) {
        sheet = Sheet::parse(document, ENDS)?;
    }
    let declared = take_counts(&mut sheet);
    let is_weighted = sheet.usual_width() > 2
        || sheet.rows().any(|row| row.width() == 3 && is_number(row.last()));
    let width =
        if wanted.is_some() { sheet.usual_width().max(3) } else { 2 + usize::from(is_weighted) };
    let (table, ends) = table(sheet, width, Vec::from_iter(wanted.map(String::from)).as_slice())?;
    let length = length_column(&table, ends, wanted)?;
    let table = table.with_numbers(length.as_slice())?;
    let kind = (0..table.width).find(|&at| {
        is(table.name(at), "type direction")
            && table.rows().any(|row| direction(row.get(at)).is_some())
    });
    let undirected = is_called_undirected(document);

    let (mut names, mut indices) = (Vec::new(), HashMap::new());
    let edges = table.collect(|row| {
        if ends.iter().chain(&length).any(|&at| row.get(at).is_empty()) {
            let needs = if length.is_some() {
                "all of from, to and weight, as in 0,1,6"
            } else {
                "both its ends"
            };
            return Err(table.error(row, format!("an edge needs {needs}")));
        }
        let mut index = |at| -> Result<usize> {
            let name = table.text(row, at, "a vertex")?;
            Ok(*indices.entry(vertex_key(name)).or_insert_with(|| {
                names.push(name.to_owned());
                names.len() - 1
            }))
        };
        let (from, to) = (index(ends[0])?, index(ends[1])?);
        let weight = match length {
            Some(at) => table.number(row, at)?,
            None => T::exactly(Decimal::from(1)).map_err(|why| table.error(row, why))?,
        };
        let both_ways = kind.map_or(Ok(undirected), |at| {
            let neither = || {
                table.error(
                    row,
                    format!("{} is neither Directed nor Undirected", quote(row.get(at))),
                )
            };
            direction(row.get(at)).ok_or_else(neither)
        })?;
        Ok(Edge { from, to, weight, both_ways })
    })?;
    note_lookalikes(&names, &document.origin);
    Ok(Edges { names, edges, declared })
}

/// Whether an edge of one of Gephi's types runs both ways.
fn direction(kind: &str) -> Option<bool> {
    let is = |name: &str| kind.eq_ignore_ascii_case(name);
    (is("directed") || is("undirected") || is("mutual")).then(|| !is("directed"))
}

/// The column of lengths, or `None` where each edge counts 1.
fn length_column(table: &Table, ends: [usize; 2], wanted: Option<&str>) -> Result<Option<usize>> {
    if let Some(wanted) = wanted {
        return table.pick("--column", wanted).map(Some);
    }
    let Some(header) = table.header.as_ref().filter(|header| header.places(ENDS.roles).is_some())
    else {
        if table.width == 2 && (0..2).any(|at| is(table.name(at), LENGTH)) {
            return Err(table
                .origin()
                .error("an edge needs a column for each of its ends, from and to"));
        }
        return Ok((table.width > 2).then_some(2));
    };
    if header.places(WEIGHTED.roles).is_some() {
        return Ok(Some(header.sure_places([FROM, TO, LENGTH])?[2]));
    }
    let is_label = |at| {
        table.name(at).is_empty()
            || [REMARK, "id label name key date timeset timestamp"]
                .iter()
                .any(|names| mentions(table.name(at), names))
    };
    let others = (0..table.width).filter(|&at| !ends.contains(&at) && !is_label(at));
    match Vec::from_iter(others)[..] {
        [] if (0..table.width).all(|at| at < ends[0] || !table.name(at).is_empty()) => Ok(None),
        [at] => Ok(Some(at)),
        _ => Err(table.ask("it is not clear which column holds the weights", "--column")),
    }
}

/// Takes off a first line `n m`, or lines `n` and `m`, if the rest is m edges among n vertices.
fn take_counts(sheet: &mut Sheet) -> Option<u64> {
    let is_count = |row: Row| row.width() == 1 && row.is_numeric();
    let lines = sheet.rows().take(2).take_while(|&row| is_count(row)).count().max(1);
    let counts = sheet.rows().take(lines).flat_map(Row::iter).take(3).map(|cell| cell.parse().ok());
    let edges = sheet.rows().skip(lines);
    let vertices: u64 = match counts.collect::<Option<Vec<u64>>>()?[..] {
        [vertices, count] if count == edges.len() as u64 && sheet.row(0).span < 3 => vertices,
        [count] if edges.len() > 0 => count,
        _ => return None,
    };
    let mut ends = edges.flat_map(|row| row.iter().take(2));
    let named = || HashSet::<&str>::from_iter(ends.clone()).len() as u64;
    let counts_edges = is_count(sheet.row(0)) && lines == 1 && vertices + 1 == sheet.len() as u64;
    let fits = named() <= vertices
        && ends.all(|end| end.parse().is_ok_and(|end: u64| end <= vertices) || !is_number(end));
    if !sheet.document.origin.is_file() || !(fits || counts_edges) {
        return None;
    }
    drop(ends);
    sheet.document.note_skipped(sheet.row(0).line, "the size of the graph");
    sheet.retain(|index, _| index >= lines);
    fits.then_some(vertices)
}

/// Whether a comment at the top says so, as in the SNAP and KONECT collections.
fn is_called_undirected(document: &Document) -> bool {
    let comments = (1..).zip(document.text.lines()).take_while(|(_, line)| is_marked(line));
    let says_so = |(_, line): &(u32, &str)| {
        let line = line.trim_start_matches(['#', '%', ' ']).to_lowercase();
        ["undirected", "sym "].iter().any(|word| line.starts_with(word))
    };
    let found = comments.into_iter().find(says_so);
    found
        .inspect(|(line, _)| {
            document.origin.note_at(*line, "as this says, each edge runs both ways")
        })
        .is_some()
}

/// Points out two names that were probably meant as one vertex. Letters such as `a` and `A`
/// are not.
fn note_lookalikes(names: &[String], origin: &Origin) {
    let mut seen = HashMap::new();
    let mut words =
        names.iter().filter(|name| name.len() > 2 && name.contains(char::is_alphabetic));
    let pair = words.find_map(|name| {
        let plain = name.trim_end_matches('.').nfkc().collect::<String>().to_lowercase();
        Some([seen.insert(plain, name)?, name].map(|name| quote(name)))
    });
    if let Some([first, second]) = pair {
        origin.note(format!("{first} and {second} are taken as different vertices"));
    }
}
