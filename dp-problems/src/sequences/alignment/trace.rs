//! The path through a band, in linear space.
//!
//! The pass that found the distance kept the edges between strips, or as many as linear space
//! allows. Going back, the path's head is a goal whose exact cost is known, so that few cells above
//! it are live. Solving those again gives the missing edges, then the edges of one strip's tiles,
//! and last every column of just the tiles in which the path has a choice.

use std::array::from_fn;

use dp_core::Error;

use super::grid::Grid;
use super::lanes::{BLOCK_COLUMNS, Tiles};
use super::metric::{Across, Down, Metric, WORD_ROWS};
use super::pass::{Edge, Pass};
use super::path::{Path, Step};
use super::profile::{LANE_ROWS, LANE_WORDS, LANES, Profile, STRIP_ROWS};
use super::strip::sweep;
use super::table::Table;

/// The path, given some `edges` of a pass that reached the last cell: top first, from the first row.
pub(super) fn trace<'g, M: Metric>(
    grid: Grid<'g>,
    distance: usize,
    mut edges: Vec<Edge<'g>>,
) -> Result<Path<'g>, Error> {
    let mut path = Path::new(grid, distance)?;
    let mut profile = Profile::new(grid.alphabet, grid.budget)?;
    grid.budget.begin(Some(grid.rows.len() as u64));
    while let Some(from) = edges.last().filter(|_| path.head().column > 0) {
        let goal = path.head();
        if goal.row - from.row > STRIP_ROWS {
            let pass = Pass { grid, from, goal, keeps_edges: true, reports: false };
            let (_, between) = pass.run::<M>()?;
            edges.extend(between);
        } else {
            cross_strip::<M>(grid, from, &mut profile, &mut path)?;
            grid.budget.advance((goal.row - from.row) as u64)?;
            edges.pop();
        }
    }
    Ok(path)
}

/// Walks `path` up to the edge `top`, one strip above it.
fn cross_strip<M: Metric>(
    grid: Grid,
    top: &Edge,
    profile: &mut Profile,
    path: &mut Path,
) -> Result<(), Error> {
    let goal = path.head();
    let start = top.blocks.iter().position(|block| block.is_live(top.row, goal));
    let above = &top.blocks[start.expect("a cheapest path crosses every edge")..];
    // In a lopsided grid the path runs straight up through most strips.
    let rows = &grid.rows[top.row..goal.row];
    let straight = above.iter().find_map(|block| block.cost_at(goal.column));
    if straight.is_some_and(|cost| cost + rows.len() == goal.cost)
        && !rows.contains(&grid.columns[goal.column - 1])
    {
        path.take(Step::Up, rows.len());
        return Ok(());
    }

    let left = above[0].column;
    let count = (goal.column - left).div_ceil(BLOCK_COLUMNS) + LANES;
    let _held = grid.budget.hold((count * size_of::<Tiles>()) as u128)?;
    let mut turns = Vec::with_capacity(count);
    let (strip, above) = ((top.row..goal.row, goal), above.iter().copied());
    sweep::<M>(grid, strip, profile, above, |_| (), |tiles| turns.push(*tiles))?;

    let (mut table, mut filled, lookup) = (Table::default(), None, profile.lookup());
    path.walk(top.row, left, |cell| {
        let (row, column) = (STRIP_ROWS - 1 - (goal.row - cell.row), cell.column - 1 - left);
        let (lane, block) = (row / LANE_ROWS, column / BLOCK_COLUMNS);
        let (row, column) = (row % LANE_ROWS, column % BLOCK_COLUMNS);
        if filled.replace((lane, block)) != Some((lane, block)) {
            let Tiles { down, across } = &turns[block + lane];
            let mut edge: [_; LANE_WORDS] =
                from_fn(|word| Down { rise: down[word].rise[lane], fall: down[word].fall[lane] });
            let tokens = &grid.columns[cell.column - 1 - column..cell.column];
            let top = Across { no_rise: across.no_rise[lane], fall: across.fall[lane] };
            let matches = |token| &lookup.matches(token)[lane][..];
            table.fill::<M>(&mut edge[..=row / WORD_ROWS], top, tokens, matches);
        }
        table.step::<M>(row, column)
    });
    Ok(())
}
