//! Graph files that declare their format and size: DIMACS and Matrix Market.

use super::edges::{Edge, Edges};
use crate::input::document::Document;
use crate::input::encoding::trim;
use crate::input::error::{Result, quote};
use crate::input::items::Items;
use crate::input::number::{Number, number};

/// How the lines of a format look.
struct Format {
    name: &'static str,
    /// The words before the numbers of vertices and edges.
    size_prefix: usize,
    /// The word before each edge.
    tag: Option<&'static str>,
    expected: &'static str,
    weighted: Option<bool>,
    both_ways: bool,
}

/// The graph, if the document is in one of these formats.
pub(super) fn read<T: Number>(document: &Document) -> Result<Option<Edges<T>>> {
    let format = match matrix_market(document)? {
        None if document.origin.is_file() => dimacs(document),
        format => format,
    };
    format.map(|format| edges(document, &format)).transpose()
}

fn words(line: &str) -> Vec<String> {
    line.split_whitespace().take(6).map(str::to_lowercase).collect()
}

/// `c comment`, `p sp VERTICES ARCS`, then `a FROM TO WEIGHT`; or `p edge`, then `e FROM TO`.
fn dimacs(document: &Document) -> Option<Format> {
    let lines = document.lines().map(|(_, line)| words(line));
    let mut lines = lines.filter(|words| words.first().is_some_and(|first| first != "c")).take(50);
    lines.find_map(|words| {
        let (tag, expected, both_ways) = match Vec::from_iter(words.iter().map(String::as_str))[..]
        {
            ["p", "sp", _, _] => {
                ("a", "one 'p sp VERTICES ARCS' and then lines of 'a FROM TO WEIGHT'", false)
            }
            ["p", "edge" | "col", _, _] => {
                ("e", "one 'p edge VERTICES EDGES' and then lines of 'e FROM TO'", true)
            }
            _ => return None,
        };
        let weighted = (!both_ways).then_some(true);
        Some(Format {
            name: "DIMACS",
            size_prefix: 2,
            tag: Some(tag),
            expected,
            weighted,
            both_ways,
        })
    })
}

/// A banner, `ROWS COLUMNS ENTRIES`, then `ROW COLUMN VALUE`, with no value in a pattern.
fn matrix_market(document: &Document) -> Result<Option<Format>> {
    let banner =
        words(document.text.lines().map(trim).find(|line| !line.is_empty()).unwrap_or_default());
    match Vec::from_iter(banner.iter().map(|word| word.trim_start_matches('%')))[..] {
        [
            "matrixmarket",
            "matrix",
            "coordinate",
            field @ ("real" | "double" | "integer" | "pattern"),
            symmetry @ ("general" | "symmetric" | "hermitian"),
        ] => Ok(Some(Format {
            name: "Matrix Market",
            size_prefix: 1,
            tag: None,
            expected: "'ROWS COLUMNS ENTRIES' of a square matrix, and then 'ROW COLUMN VALUE' \
             or, in a pattern, 'ROW COLUMN'",
            weighted: Some(field != "pattern"),
            both_ways: symmetry != "general",
        })),
        [first, ..] if first.contains("matrixmarket") => Err(document.origin.error(
            "a graph is a Matrix Market 'coordinate' matrix: real, integer or pattern, and \
             general or symmetric; save it as that",
        )),
        _ => Ok(None),
    }
}

fn edges<T: Number>(document: &Document, format: &Format) -> Result<Edges<T>> {
    let origin = &document.origin;
    let (mut edges, mut size, mut weighted) = (Items::new(origin), None, format.weighted);
    for (line, text) in document.lines().filter(|(_, text)| !text.starts_with('%')) {
        let fault = |why: String| origin.error_at(line, why);
        let misfit = || {
            fault(format!(
                "{} does not fit {}, which has {}",
                quote(text),
                format.name,
                format.expected
            ))
        };
        let words = Vec::from_iter(text.split_whitespace().take(6));
        let is = |tag: &str| words.first().is_some_and(|word| word.eq_ignore_ascii_case(tag));
        if format.tag.is_some() && is("c") {
            continue;
        }
        let Some((_, vertices, _)) = size else {
            let Some(&[vertices, count]) = words.get(format.size_prefix..) else {
                return Err(misfit());
            };
            if !is(if format.tag.is_some() { "p" } else { vertices }) {
                return Err(misfit());
            }
            let (vertices, count): (usize, usize) =
                (number(vertices).map_err(fault)?, number(count).map_err(fault)?);
            origin.check_count(vertices.max(count))?;
            size = Some((line, vertices, count));
            continue;
        };
        let cells =
            words.get(usize::from(format.tag.is_some())..).filter(|_| format.tag.is_none_or(is));
        let (from, to, weight) = match cells {
            Some(&[from, to, weight]) if *weighted.get_or_insert(true) => (from, to, weight),
            Some(&[from, to]) if !*weighted.get_or_insert(false) => (from, to, "1"),
            _ => return Err(misfit()),
        };
        let end = |text| match number::<usize>(text).map_err(fault)? {
            vertex if (1..=vertices).contains(&vertex) => Ok(vertex - 1),
            vertex => Err(fault(format!(
                "vertex {vertex} is outside 1 to {vertices}, which the file declares"
            ))),
        };
        let weight = number(weight).map_err(fault)?;
        edges.push(
            Edge { from: end(from)?, to: end(to)?, weight, both_ways: format.both_ways },
            line,
        );
        origin.check_count(edges.len())?;
    }
    let (line, vertices, count) = size.ok_or_else(|| origin.error("there are no rows of data"))?;
    if count != edges.len() {
        let message =
            format!("declares {count} edges, but {} follow; is the file complete?", edges.len());
        return Err(origin.error_at(line, message));
    }
    Ok(Edges {
        names: (1..=vertices).map(|vertex| vertex.to_string()).collect(),
        edges,
        declared: None,
    })
}
