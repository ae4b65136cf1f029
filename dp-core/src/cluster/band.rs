//! One rank's band, solved chunk by chunk as its top edge arrives.

use std::mem::take;
use std::ops::Range;

use super::Sendable;
use super::checkpoints::Checkpoints;
use super::layout::{Layout, cut};
use super::link::Link;
use crate::engine::grid::sweep::advance;
use crate::engine::grid::{Axis, origin};
use crate::engine::{Cell, Job};
use crate::{Error, Subproblem};

/// Solves this rank's band, and gives the value of its last state.
pub(super) fn sweep<P: Subproblem<State = Cell, Value: Sendable>>(
    job: Job<'_, '_, P>,
    link: &Link<'_>,
    layout: Layout,
    mut kept: Option<&mut Checkpoints<P::Value>>,
) -> Result<P::Value, Error> {
    let (rank, rows) = (link.rank(), layout.band(link.rank()));
    job.budget.begin((rows.len() as u64).checked_mul(layout.columns as u64));
    let (along, down) = layout.turn((Axis::Row, Axis::Column));
    // A band is solved in strips, between which a rank hears of the others' failures.
    let strip_rows = kept.as_ref().map_or(64 * layout.least_rows, |kept| kept.block.0);
    let mut strips: Vec<_> = cut(rows, strip_rows).map(|rows| (rows, Vec::new())).collect();
    let mut corner = origin(job.problem)?;
    let mut end = corner.clone();

    let mut solve = |columns: Range<usize>| {
        let mut top = match rank.checked_sub(1) {
            Some(above) => receive_edge(job, link, above, columns.len() + 1)?,
            None => along.edge(job, columns.clone(), &corner)?,
        };
        corner = top[columns.len()].clone();
        for (strip, (rows, left)) in strips.iter_mut().enumerate() {
            if columns.start == 0 {
                *left = down.edge(job, rows.clone(), &top[0])?;
            }
            if let Some(kept) = &mut kept {
                kept.save(job, strip, columns.start, &top, left)?;
            }
            let rect = layout.rect((rows.start, columns.start), (rows.end, columns.end));
            let mut edges = layout.edges(top, take(left));
            advance(job, rect, &mut edges)?;
            (top, *left) = layout.turn((edges.top, edges.left));
            link.check()?;
        }
        end = top[columns.len()].clone();
        let bottom = (rank + 1 < layout.bands).then(|| link.encode(&top));
        job.free(top);
        bottom.transpose()
    };

    // Each bottom edge travels while the next chunk is solved.
    let mut bottom: Option<Vec<u8>> = None;
    for columns in cut(0..layout.columns, layout.chunk) {
        bottom = match bottom {
            Some(bytes) => link.send_during(rank + 1, &bytes, || solve(columns))?,
            None => solve(columns)?,
        };
    }
    if let Some(bytes) = bottom {
        link.send(rank + 1, &bytes)?;
    }
    strips.into_iter().for_each(|(_, left)| job.free(left));
    Ok(end)
}

fn receive_edge<P: Subproblem<Value: Sendable>>(
    job: Job<'_, '_, P>,
    link: &Link<'_>,
    from: usize,
    len: usize,
) -> Result<Vec<P::Value>, Error> {
    let mut bytes = Vec::new();
    link.receive(from, &mut bytes)?;
    let mut unread = &bytes[..];
    let edge: Vec<P::Value> = link.decode(&mut unread)?;
    if edge.len() != len || !unread.is_empty() {
        return Err(link.error(format!("its values are not of the type that rank {from} sends")));
    }
    job.budget.charge(Job::<P>::bytes(len as u128) + Job::<P>::heap_bytes(&edge) as u128)?;
    Ok(edge)
}
