//! Reinelt's TSPLIB format, for symmetric and asymmetric tours.

use std::ops::Range;

use super::{Cities, amount};
use crate::input::document::Document;
use crate::input::error::{Origin, Result, quote};
use crate::input::number::{Mark, Notation};

type Line<'a> = (u32, &'a str);
type Point = [f64; 3];

pub(super) fn is_meant(document: &Document) -> bool {
    let is_sign = |key: &str| key.ends_with("_SECTION") || key == "EDGE_WEIGHT_TYPE";
    document.lines().take(100).filter_map(|(_, text)| keyword(text)).any(|(key, _)| is_sign(&key))
}

/// The keyword that a line starts with, and the rest.
fn keyword(text: &str) -> Option<(String, &str)> {
    let end = text.find(|c: char| !c.is_ascii_alphabetic() && c != '_').unwrap_or(text.len());
    let rest = text[end..].trim_start().trim_start_matches(':').trim();
    (end > 2).then(|| (text[..end].to_ascii_uppercase(), rest))
}

/// Each keyword with its line, and the lines of data from there to the next.
struct Parts<'a> {
    origin: &'a Origin,
    parts: Vec<(String, Vec<Line<'a>>)>,
}

impl<'a> Parts<'a> {
    fn of(document: &'a Document) -> Result<Self> {
        let (origin, mut parts) = (&document.origin, Vec::<(String, Vec<Line>)>::new());
        for (line, text) in document.lines() {
            let in_section = parts.last().is_some_and(|part| part.0.ends_with("_SECTION"));
            let is_key = |key: &String| key.contains('_') || !in_section || text.contains(':');
            match (keyword(text), parts.len()) {
                (Some((key, _)), _) if key == "EOF" => break,
                (Some((key, rest)), ..1000) if is_key(&key) => {
                    if key != "COMMENT" && parts.iter().any(|part| part.0 == key) {
                        return Err(origin.error_at(line, format!("{key} is given twice")));
                    }
                    parts.push((key, vec![(line, rest)]));
                }
                _ => parts.last_mut().into_iter().for_each(|part| part.1.push((line, text))),
            }
        }
        Ok(Self { origin, parts })
    }

    fn find(&self, key: &str) -> Option<&[Line<'a>]> {
        self.parts.iter().find(|part| part.0 == key).map(|part| &part.1[..])
    }

    fn section(&self, key: &str) -> Result<&[Line<'a>]> {
        self.find(key).ok_or_else(|| self.origin.error(format!("{key} is missing")))
    }

    /// The first word after a keyword, in capitals.
    fn word(&self, key: &str) -> Result<(u32, String)> {
        let (line, text) = self.section(key)?[0];
        Ok((line, text.split_whitespace().next().unwrap_or_default().to_ascii_uppercase()))
    }
}

pub(super) fn read(document: &Document) -> Result<Cities> {
    let (origin, parts) = (&document.origin, Parts::of(document)?);
    if let Ok((line, kind)) = parts.word("TYPE")
        && !["TSP", "ATSP"].contains(&&*kind)
    {
        return Err(origin.error_at(line, format!("the TYPE is {}, not TSP or ATSP", quote(&kind))));
    }
    // Any other section, such as one of fixed edges, would change the problem.
    let known = ["NODE_COORD_SECTION", "EDGE_WEIGHT_SECTION", "DISPLAY_DATA_SECTION"];
    let is_unknown = |key: &str| key.ends_with("_SECTION") && !known.contains(&key);
    if let Some((key, lines)) = parts.parts.iter().find(|part| is_unknown(&part.0)) {
        return Err(origin.error_at(lines[0].0, format!("{key} is not supported; remove it")));
    }
    let notation = Notation::of(std::iter::empty(), document.mark.or(Some(Mark::Point)));
    let (line, count) = parts.word("DIMENSION")?;
    let count = notation.parse(&count).map_err(|why| origin.error_at(line, why))?;
    let cities = Cities::new(origin, count)?;
    let (line, kind) = parts.word("EDGE_WEIGHT_TYPE")?;
    if kind == "EXPLICIT" {
        return explicit(cities, &parts, notation);
    }
    let Some(metric) = metric(&kind) else {
        let known = "EXPLICIT, EUC_2D, EUC_3D, CEIL_2D, MAN_2D, MAN_3D, MAX_2D, MAX_3D, GEO, ATT";
        return Err(origin.error_at(line, format!("{} is not one of {known}", quote(&kind))));
    };
    let points = points(&parts, count, if kind.ends_with("3D") { 3 } else { 2 }, notation)?;
    cities.measured(0, |a, b| metric(points[a], points[b]))
}

/// The distance of each kind, before it is rounded to the nearest whole number.
fn metric(kind: &str) -> Option<fn(Point, Point) -> f64> {
    fn apart(a: Point, b: Point) -> impl Iterator<Item = f64> {
        (0..3).map(move |axis| (a[axis] - b[axis]).abs())
    }
    fn squared(a: Point, b: Point) -> f64 {
        apart(a, b).map(|apart| apart * apart).sum()
    }
    Some(match kind {
        "EUC_2D" | "EUC_3D" => |a, b| squared(a, b).sqrt(),
        "CEIL_2D" => |a, b| squared(a, b).sqrt().ceil(),
        "ATT" => |a, b| (squared(a, b) / 10.0).sqrt().ceil(),
        "MAN_2D" | "MAN_3D" => |a, b| apart(a, b).sum(),
        "MAX_2D" | "MAX_3D" => |a, b| apart(a, b).fold(0.0, f64::max),
        "GEO" => geographical,
        _ => return None,
    })
}

/// Kilometres between places written as degrees.minutes.
#[expect(clippy::approx_constant, reason = "the published optima rest on this value of π")]
fn geographical(a: Point, b: Point) -> f64 {
    let radians = |x: f64| 3.141592 * (x.trunc() + 5.0 * x.fract() / 3.0) / 180.0;
    let ([north_a, east_a, _], [north_b, east_b, _]) = (a.map(radians), b.map(radians));
    let [east, less, more] = [east_a - east_b, north_a - north_b, north_a + north_b].map(f64::cos);
    let angle = (0.5 * ((1.0 + east) * less - (1.0 - east) * more)).clamp(-1.0, 1.0).acos();
    (6378.388 * angle + 1.0).floor()
}

/// In the order of their numbers, which start from 1 or from 0.
fn points(parts: &Parts, count: usize, axes: usize, notation: Notation) -> Result<Vec<Point>> {
    let (origin, mut numbered) = (parts.origin, Vec::new());
    let lines = parts.section("NODE_COORD_SECTION")?.iter().filter(|line| !line.1.is_empty());
    if lines.clone().count() != count {
        let found = lines.count();
        return Err(origin.error(format!("DIMENSION is {count}, but {found} points are listed")));
    }
    for &(line, text) in lines {
        let words = Vec::from_iter(text.split_whitespace().take(axes + 2));
        let (fault, mut point) = (|why| origin.error_at(line, why), [0.0; 3]);
        if words.len() != axes + 1 {
            return Err(fault(format!("{} is not a number and {axes} coordinates", quote(text))));
        }
        for (coordinate, word) in point.iter_mut().zip(&words[1..]) {
            *coordinate = notation.parse(word).map_err(fault)?;
        }
        numbered.push((notation.parse::<usize>(words[0]).map_err(fault)?, line, point));
    }
    numbered.sort_by_key(|point| point.0);
    match (numbered[0].0.min(1)..).zip(&numbered).find(|(due, point)| *due != point.0) {
        Some((due, &(number, line, _))) => {
            Err(origin.error_at(line, format!("point {number} is given where {due} is due")))
        }
        None => Ok(numbered.into_iter().map(|point| point.2).collect()),
    }
}

fn explicit(mut cities: Cities, parts: &Parts, notation: Notation) -> Result<Cities> {
    let (origin, count, (line, layout)) =
        (parts.origin, cities.count, parts.word("EDGE_WEIGHT_FORMAT")?);
    // The columns of one triangle are the rows of the other.
    let columns: fn(usize, usize) -> Range<usize> = match &*layout {
        "FULL_MATRIX" => |_, count| 0..count,
        "UPPER_ROW" | "LOWER_COL" => |row, count| row + 1..count,
        "LOWER_ROW" | "UPPER_COL" => |row, _| 0..row,
        "UPPER_DIAG_ROW" | "LOWER_DIAG_COL" => |row, count| row..count,
        "LOWER_DIAG_ROW" | "UPPER_DIAG_COL" => |row, _| 0..row + 1,
        _ => {
            let why = "is not FULL_MATRIX or a triangle, such as UPPER_ROW or LOWER_DIAG_ROW";
            return Err(origin.error_at(line, format!("{} {why}", quote(&layout))));
        }
    };
    let cells = (0..count).flat_map(|row| columns(row, count).map(move |column| (row, column)));
    let lines = parts.section("EDGE_WEIGHT_SECTION")?.iter();
    let words =
        lines.flat_map(|&(line, text)| text.split_whitespace().map(move |word| (line, word)));
    let (needed, found) = (cells.clone().count(), words.clone().count());
    if needed != found {
        return Err(origin.error(format!(
            "a {layout} of DIMENSION {count} has {needed} distances, but {found} are given"
        )));
    }
    for ((from, to), (line, word)) in cells.zip(words).filter(|((from, to), _)| from != to) {
        let distance = Some(amount(notation, word).map_err(|why| origin.error_at(line, why))?);
        cities.set(from, to, distance);
        if layout != "FULL_MATRIX" {
            cities.set(to, from, distance);
        }
    }
    Ok(cities.with_few_places())
}
