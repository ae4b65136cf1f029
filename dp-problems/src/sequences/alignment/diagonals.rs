//! Diagonal transitions, for sequences that differ little beyond their lengths.
//!
//! Costs never fall along a diagonal, so it is enough to know how far each cost reaches on each.
//! As in Wu, Manber, Myers and Miller's O(NP) algorithm, cells are ranked by their *excess*: their
//! cost, plus their distance from the last cell's diagonal, less the gap in length. A step towards
//! that diagonal adds nothing to it, a replacement one, and a step away two.
//!
//! For a distance d and a final excess p, time is O(n + dp) on most inputs and O(np) at worst.
//! Space is O(d) for the distance and O(dp) for the path.

use dp_core::{Error, Held};

use super::band;
use super::grid::{Grid, common_prefix};
use super::metric::Metric;
use super::path::{Path, Step};

/// How far a search has come.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    excess: usize,
    /// The cells of every front so far and of the next, with an allowance for long runs of matches.
    work: usize,
    /// The column reached on the last cell's diagonal.
    column: usize,
}

/// Whether to go on, or to leave the grid to the band.
pub(super) fn pays<M: Metric>(grid: Grid, effort: Effort) -> bool {
    const CYCLES_A_CELL: f64 = 28.0;
    let band = |excess: f64| band::cycles::<M>(grid, excess) / CYCLES_A_CELL;
    let (excess, work) = (effort.excess as f64, effort.work as f64);
    // Differences may cluster, so a small stake is risked whatever the outlook.
    work <= band(excess) / 10.0 || {
        let projected = (excess + 1.0) * grid.columns.len() as f64 / (effort.column + 1) as f64;
        let cells = projected * (grid.gap() as f64 + projected / 2.0) / stride::<M>() as f64;
        work <= band(excess) && cells <= band(projected)
    }
}

/// The distance, or `None` once `go_on` says no or memory is short.
pub(super) fn distance<M: Metric>(
    grid: Grid,
    go_on: impl Fn(Grid, Effort) -> bool,
) -> Result<Option<usize>, Error> {
    Ok(search::<M>(grid, false, go_on)?.map(|found| found.distance))
}

/// The path, or `None` once `go_on` says no or memory is short.
pub(super) fn path<M: Metric>(
    grid: Grid,
    go_on: impl Fn(Grid, Effort) -> bool,
) -> Result<Option<Path>, Error> {
    let Some(found) = search::<M>(grid, true, go_on)? else { return Ok(None) };
    let Ok(mut path) = Path::new(grid, found.distance) else { return Ok(None) };
    let within = |row: usize, column: usize, cost: usize| {
        let diagonal = row as isize - column as isize;
        let excess = (cost + diagonal.abs_diff(grid.gap() as isize)).checked_sub(grid.gap());
        let reach = excess.and_then(|excess| found.fronts[excess / stride::<M>()].get(diagonal));
        reach.is_some_and(|reach| reach >= column)
    };
    path.walk(0, 0, |cell| {
        if within(cell.row - 1, cell.column, cell.cost - 1) {
            Step::Up
        } else if M::REPLACES && within(cell.row - 1, cell.column - 1, cell.cost - 1) {
            Step::Replace
        } else {
            Step::Left
        }
    });
    Ok(Some(path))
}

/// The difference in excess between one front and the next.
const fn stride<M: Metric>() -> usize {
    if M::REPLACES { 1 } else { 2 }
}

/// The furthest column within some excess, on each diagonal (row less column) that has one.
#[derive(Default)]
struct Front {
    first: isize,
    columns: Vec<u32>,
}

impl Front {
    #[inline]
    fn get(&self, diagonal: isize) -> Option<usize> {
        self.columns.get((diagonal - self.first) as usize).map(|&column| column as usize)
    }
}

struct Found<'g> {
    distance: usize,
    fronts: Vec<Front>,
    _held: Held<'g>,
}

fn search<M: Metric>(
    grid: Grid<'_>,
    keep_all: bool,
    go_on: impl Fn(Grid, Effort) -> bool,
) -> Result<Option<Found<'_>>, Error> {
    let Grid { rows, columns, budget, .. } = grid;
    if u32::try_from(columns.len()).is_err() {
        return Ok(None);
    }
    let most_bytes = (rows.len() + columns.len()).saturating_mul(16).max(1 << 20);
    let (mut fronts, mut bytes, mut held) = (Vec::<Front>::new(), 0, budget.hold(0)?);
    let mut effort = Effort { excess: 0, work: 0, column: 0 };
    let none = Front::default();
    budget.begin(Some(columns.len() as u64));
    loop {
        if !keep_all && fronts.len() > 2 {
            bytes -= size_of_val(&fronts.remove(0).columns[..]) + size_of::<Front>();
        }
        let width = grid.gap() + effort.excess / 2 * 2 + 1;
        effort.work += width;
        bytes += width * size_of::<u32>() + size_of::<Front>();
        if !go_on(grid, effort) || bytes > most_bytes || held.resize(bytes as u128).is_err() {
            return Ok(None);
        }
        let back = |count| fronts.len().checked_sub(count).map_or(&none, |at| &fronts[at]);
        let mut front = Front { first: -((effort.excess / 2) as isize), columns: vec![0; width] };
        let before = effort.column;
        advance::<M>(grid, &mut front, back(1), back(2 / stride::<M>()), &mut effort);
        fronts.push(front);
        budget.advance((effort.column - before) as u64)?;
        if effort.column == columns.len() {
            return Ok(Some(Found { distance: grid.gap() + effort.excess, fronts, _held: held }));
        }
        effort.excess += stride::<M>();
    }
}

/// Fills `front` from both ends inwards, given the `last` front and the one `two_less` in excess.
fn advance<M: Metric>(
    grid: Grid,
    front: &mut Front,
    last: &Front,
    two_less: &Front,
    effort: &mut Effort,
) {
    let Grid { rows, columns, .. } = grid;
    let mut matched = 0;
    let mut slide = |diagonal: isize, entry: usize| {
        let again = last.get(diagonal).map_or(0, |column| column + usize::from(M::REPLACES));
        let end = columns.len().min(rows.len().wrapping_sub(diagonal as usize));
        let column = entry.max(again).min(end);
        let row = column.wrapping_add_signed(diagonal);
        if column == end || rows[row] != columns[column] {
            return column;
        }
        let run = common_prefix(&rows[row..], &columns[column..]);
        matched += run;
        column + run
    };
    let middle = grid.gap() as isize;
    let (lower, rest) = front.columns.split_at_mut((middle - front.first) as usize);
    let mut by_row = 0;
    for (reach, diagonal) in lower.iter_mut().zip(front.first..) {
        let away = two_less.get(diagonal + 1).map_or(0, |column| column + 1);
        by_row = slide(diagonal, by_row.max(away));
        *reach = by_row as u32;
    }
    let mut by_column = 0;
    for (offset, reach) in rest.iter_mut().enumerate().skip(1).rev() {
        let diagonal = middle + offset as isize;
        let column = slide(diagonal, by_column.max(two_less.get(diagonal - 1).unwrap_or(0)));
        (*reach, by_column) = (column as u32, column + 1);
    }
    effort.column = slide(middle, by_row.max(by_column));
    rest[0] = effort.column as u32;
    effort.work += matched / 32;
}
