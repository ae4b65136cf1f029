//! Bit vectors in a band that widens until it holds a cheapest path.
//!
//! A pass assumes a bound on the distance and solves only the cells that are live under it. If the
//! bound is too low they die out, and the row at which they do predicts the distance. So the usual
//! cost is a few short passes and one with a bound that is nearly tight.
//!
//! For a distance d, time is O(n + n min(d, m) / 63) and space O(n + m), with or without the path.

use dp_core::Error;

use super::grid::Grid;
use super::metric::Metric;
use super::pass::{Edge, Outlook, Pass};
use super::path::Path;
use super::profile::STRIP_ROWS;
use super::trace::trace;

/// A narrower band would save little, because a strip spans its own height in columns anyway.
const LEAST_EXCESS: usize = STRIP_ROWS / 2;

/// The distance, if it is at most `most`.
pub(super) fn distance<M: Metric>(grid: Grid, most: usize) -> Result<Option<usize>, Error> {
    Ok(widen::<M>(grid, most, false)?.map(|(distance, _)| distance))
}

pub(super) fn path<M: Metric>(grid: Grid) -> Result<Path, Error> {
    let found = widen::<M>(grid, usize::MAX, true)?;
    let (distance, edges) = found.expect("no distance is above usize::MAX");
    trace::<M>(grid, distance, edges)
}

/// Roughly the CPU cycles that this method takes if the distance is `excess` above the gap.
pub(super) fn cycles<M: Metric>(grid: Grid, excess: f64) -> f64 {
    let (rows, columns) = (grid.rows.len() as f64, grid.columns.len() as f64);
    let strip = STRIP_ROWS as f64;
    let width = (grid.gap() as f64 * columns / rows + excess / 2.0 + 1.5 * strip).min(columns);
    let a_column = if M::REPLACES { 24.0 } else { 13.0 };
    (rows / strip).ceil() * (width + strip / 2.0) * a_column
}

fn widen<M: Metric>(
    grid: Grid<'_>,
    most: usize,
    keeps_edges: bool,
) -> Result<Option<(usize, Vec<Edge<'_>>)>, Error> {
    let (rows, columns, gap) = (grid.rows.len(), grid.columns.len(), grid.gap());
    let most = most.min(if M::REPLACES { rows } else { rows + columns });
    let from = Edge::first(grid)?;
    let mut bound = gap + LEAST_EXCESS.max(gap / 4);
    // Where the narrowest band is most of the grid, a second pass would cost more than it saves.
    if bound + STRIP_ROWS > rows / 2 {
        bound = most;
    }
    let mut earlier = Outlook { row: gap, cost: gap };
    loop {
        grid.budget.begin(Some(rows as u64));
        let goal = grid.goal(bound.min(most));
        let pass = Pass { grid, from: &from, goal, keeps_edges, reports: true };
        let (outlook, mut edges) = pass.run::<M>()?;
        if outlook.cost <= goal.cost {
            edges.insert(0, from);
            return Ok(Some((outlook.cost, edges)));
        } else if bound >= most {
            return Ok(None);
        }
        bound = next_bound(bound, earlier, outlook, rows);
        earlier = outlook;
    }
}

/// The bound to try after `bound` failed, given where the last two passes died out.
fn next_bound(bound: usize, earlier: Outlook, latest: Outlook, rows: usize) -> usize {
    let rise = latest.cost.saturating_sub(earlier.cost) as f64;
    let slope = rise / latest.row.saturating_sub(earlier.row).max(1) as f64;
    let projected = latest.cost as f64 + slope * (rows - latest.row) as f64;
    // A near miss wastes a whole pass, so aim high: the more so, the fewer edits were seen.
    let margin = 0.04 + 4.0 / rise.max(64.0).sqrt();
    let wanted = (projected * (1.0 + margin)) as usize + LEAST_EXCESS;
    // One pass that dies late says how little is missing. After two, the estimates are no guide.
    let least = bound + if earlier.row < rows / 2 { bound / 8 } else { bound / 2 };
    if wanted <= bound.saturating_mul(8) {
        wanted.max(least)
    } else {
        // Too far off to trust. Look further, but stay cheap beside the pass that is expected.
        (wanted / 6).clamp(least, bound.saturating_mul(2))
    }
}
