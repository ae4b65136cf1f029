//! Graph files that declare their format and size: DIMACS and Matrix Market.

use super::edges::{Edge, Edges};
use crate::input::document::{Document, TOP_LINES};
use crate::input::error::{Result, quote};
use crate::input::items::Items;
use crate::input::number::{Number, number};

/// The line that gives the size, the line of each edge, and whether edges run both ways. Words in
/// capitals stand for numbers.
type Format = (&'static str, &'static str, bool);

const DIMACS: [Format; 3] = [
    ("p sp VERTICES ARCS", "a FROM TO WEIGHT", false),
    ("p edge VERTICES EDGES", "e FROM TO", true),
    ("p col VERTICES EDGES", "e FROM TO", true),
];

/// The numbers in a line that fits `pattern`.
fn fields<'a>(pattern: &str, line: &'a str) -> Option<Vec<&'a str>> {
    let (mut words, mut fields) = (line.split_whitespace(), Vec::new());
    for part in pattern.split(' ') {
        match words.next()? {
            word if part.starts_with(char::is_uppercase) => fields.push(word),
            word if word.eq_ignore_ascii_case(part) => {}
            _ => return None,
        }
    }
    words.next().is_none().then_some(fields)
}

fn matrix_market(document: &Document) -> Result<Option<Format>> {
    let banner =
        document.text.trim_start().lines().next().unwrap_or_default().trim_start_matches('%');
    let banner = banner[..banner.floor_char_boundary(200)].to_lowercase();
    match fields("matrixmarket matrix coordinate FIELD SYMMETRY", &banner).as_deref() {
        Some(
            &[
                field @ ("real" | "double" | "integer" | "pattern"),
                symmetry @ ("general" | "symmetric" | "hermitian"),
            ],
        ) => {
            let edge = if field == "pattern" { "ROW COLUMN" } else { "ROW COLUMN VALUE" };
            Ok(Some(("ROWS COLUMNS ENTRIES", edge, symmetry != "general")))
        }
        _ if banner.contains("matrixmarket") => Err(document.origin.error(
            "a graph is a Matrix Market 'coordinate' matrix: real, integer or pattern, and \
             general or symmetric; save it as that",
        )),
        _ => Ok(None),
    }
}

/// The graph, if the document is in one of these formats.
pub(super) fn read<T: Number>(document: &Document) -> Result<Option<Edges<T>>> {
    let origin = &document.origin;
    let is_comment =
        |text: &str| text.starts_with('%') || text.split_whitespace().next() == Some("c");
    let mut lines = document.lines().filter(|(_, text)| !is_comment(text));
    let dimacs =
        lines.clone().take(TOP_LINES).filter(|_| origin.is_file()).find_map(|(_, text)| {
            DIMACS.into_iter().find(|format| fields(format.0, text).is_some())
        });
    let Some((size, edge, both_ways)) = matrix_market(document)?.or(dimacs) else {
        return Ok(None);
    };
    let fit = |pattern, line, text| {
        fields(pattern, text)
            .ok_or_else(|| origin.error_at(line, format!("{} is not '{pattern}'", quote(text))))
    };

    let (first, text) = lines.next().ok_or_else(|| origin.error("there are no rows of data"))?;
    let sizes = fit(size, first, text)?.into_iter().map(number);
    let sizes = sizes
        .collect::<std::result::Result<Vec<usize>, _>>()
        .map_err(|why| origin.error_at(first, why))?;
    let (&[vertices, count] | &[vertices, _, count]) = &sizes[..] else {
        unreachable!("as in the patterns")
    };
    if sizes[sizes.len() - 2] != vertices {
        return Err(origin.error_at(first, "the matrix of a graph must be square"));
    }
    origin.check_count(vertices.max(count))?;
    let mut edges = Items::new(origin);
    for (line, text) in lines {
        let (fields, fault) = (fit(edge, line, text)?, |why| origin.error_at(line, why));
        let end = |text| match number::<usize>(text).map_err(fault)? {
            vertex if (1..=vertices).contains(&vertex) => Ok(vertex - 1),
            vertex => Err(fault(format!(
                "vertex {vertex} is outside 1 to {vertices}, which the file declares"
            ))),
        };
        let weight = number(fields.get(2).unwrap_or(&"1")).map_err(fault)?;
        edges.push(Edge { from: end(fields[0])?, to: end(fields[1])?, weight, both_ways }, line);
        origin.check_count(edges.len())?;
    }
    if count != edges.len() {
        let (what, found) = (size.rsplit(' ').next().unwrap_or(size).to_lowercase(), edges.len());
        let why = format!("declares {count} {what}, but {found} follow; is the file complete?");
        return Err(origin.error_at(first, why));
    }
    let names = (1..=vertices).map(|vertex| vertex.to_string()).collect();
    Ok(Some(Edges { names, edges, declared: None }))
}
