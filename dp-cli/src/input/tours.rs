//! Cities and the distances between them, from any of the files that tours come in.

mod counted;
mod matrix;
mod points;
mod roads;
mod tsplib;

use std::path::PathBuf;

use dp_problems::InputError;

use super::arguments::as_typed;
use super::error::{Error, Origin, Result, quote};
use super::number::{Decimal, Notation};
use super::source::Reader;
use super::tabular::{Form, Labels, Sheet};

/// A distance with more decimals is rounded, so that a tour's length can be exact.
const MOST_PLACES: usize = 9;

/// Cities, by their distances or their places.
#[derive(clap::Args, Debug)]
#[group(id = "input")]
pub struct CitiesArgs {
    /// The rows of the matrix of distances, as in 0,3,4 3,0,5 4,5,0
    #[arg(value_name = "ROW", allow_negative_numbers = true, value_parser = as_typed)]
    rows: Vec<String>,
    /// Read a TSPLIB or time-window file, or a CSV of distances or points (- for standard input)
    #[arg(long, conflicts_with = "rows")]
    file: Option<PathBuf>,
}

/// The cities of a tour, from [`CitiesArgs`].
#[derive(Debug)]
pub struct Cities {
    count: usize,
    /// Row by row.
    distances: Vec<Option<Decimal>>,
    names: Option<Vec<String>>,
    windows: Option<Vec<[Decimal; 2]>>,
    origin: Origin,
}

impl CitiesArgs {
    /// The cities. No distance or time is negative.
    pub fn read(&self, reader: &Reader) -> Result<Cities> {
        let what = "the rows of distances, as in 0,3,4 3,0,5 4,5,0";
        let document = reader.arguments_or_file(&self.rows, self.file.as_deref(), what)?;
        if tsplib::is_meant(&document) {
            return tsplib::read(&document);
        }
        if let Some(cities) = counted::read(&document)? {
            return Ok(cities);
        }
        let sheet = Sheet::parse(&document, Form::new(&[], Labels::None))?;
        if matrix::names_its_rows(&sheet) {
            matrix::read(&sheet)
        } else if let Some(header) = roads::header(&sheet) {
            roads::read(sheet, header)
        } else if let Some(header) = points::header(&sheet) {
            points::read(sheet, header)
        } else if let Some(width) = points::bare_width(&sheet) {
            points::read_bare(sheet, width)
        } else {
            matrix::read(&sheet)
        }
    }
}

impl Cities {
    /// So many cities, with no roads yet.
    fn new(origin: &Origin, count: usize) -> Result<Self> {
        if count == 0 {
            return Err(origin.error("there are no cities"));
        }
        if origin.check_count(count.saturating_mul(count)).is_err() {
            let most = super::MAX_VALUES.isqrt();
            return Err(origin.error(format!("{count} cities are too many; the most is {most}")));
        }
        let distances = vec![None; count * count];
        Ok(Self { count, distances, names: None, windows: None, origin: origin.clone() })
    }

    /// Gives each pair of cities the distance that `measure` finds, to so many decimal `places`.
    fn measured(mut self, places: usize, measure: impl Fn(usize, usize) -> f64) -> Result<Self> {
        for (from, to) in (0..self.count).flat_map(|from| (0..from).map(move |to| (from, to))) {
            let distance = rounded(measure(from, to), places)
                .ok_or_else(|| self.origin.error("the coordinates are too large; scale them"))?;
            self.set(from, to, Some(distance));
            self.set(to, from, Some(distance));
        }
        Ok(self)
    }

    fn set(&mut self, from: usize, to: usize, distance: Option<Decimal>) {
        self.distances[from * self.count + to] = distance;
    }

    /// Rounds the distances that a program wrote with all their digits.
    fn with_few_places(mut self) -> Self {
        let mut any = false;
        for distance in self.distances.iter_mut().flatten().filter(|d| d.to_integer().is_none()) {
            let text = distance.to_string();
            if text.split_once('.').is_some_and(|(_, places)| places.len() > MOST_PLACES) {
                *distance =
                    text.parse().ok().and_then(|x| rounded(x, MOST_PLACES)).unwrap_or(*distance);
                any = true;
            }
        }
        if any {
            self.origin.note(format!("distances are rounded to {MOST_PLACES} decimals"));
        }
        self
    }

    /// How many there are.
    pub fn count(&self) -> usize {
        self.count
    }

    /// The distance between two different cities, or `None` if there is no road.
    pub fn distance(&self, from: usize, to: usize) -> Option<Decimal> {
        self.distances[from * self.count + to]
    }

    /// What each is called, if the file says. The names are not yet safe for a terminal.
    pub fn names(&self) -> Option<&[String]> {
        self.names.as_deref()
    }

    /// When each opens and closes, if the file says.
    pub fn windows(&self) -> Option<&[[Decimal; 2]]> {
        self.windows.as_deref()
    }

    /// A problem's refusal of these cities, placed at their file.
    pub fn blame(&self, error: &InputError) -> Error {
        self.origin.error(error)
    }
}

fn rounded(number: f64, places: usize) -> Option<Decimal> {
    if places == 0 && number < 1e15 {
        return Some((number.round() as u64).into());
    }
    format!("{number:.places$}").parse().ok()
}

/// A distance or a time.
fn amount(notation: Notation, cell: &str) -> std::result::Result<Decimal, String> {
    let number: Decimal = notation.parse(cell)?;
    match number.is_negative() {
        true => Err(format!("{} is negative; it must be 0 or more", quote(cell))),
        false => Ok(number),
    }
}
