//! One rank's band, solved chunk by chunk as its top edge arrives.

use std::mem::take;
use std::ops::Range;

use super::Sendable;
use super::checkpoints::Checkpoints;
use super::layout::{Layout, cut};
use super::link::Link;
use crate::Error;
use crate::engine::Job;
use crate::engine::grid::Lattice;
use crate::engine::grid::sweep::advance;
use crate::engine::harvest::Harvest;

/// Solves this rank's band.
pub(super) fn sweep<V: Clone + Sendable>(
    job: Job<'_, V>,
    lattice: &Lattice<'_, V>,
    (link, layout): (&Link<'_>, Layout),
    harvest: &Harvest<V>,
    mut kept: Option<&mut Checkpoints<V>>,
) -> Result<(), Error> {
    let (rank, rows) = (link.rank(), layout.band(link.rank()));
    job.budget
        .begin(layout.rect((rows.start, 0), (rows.end, layout.columns)).work().try_into().ok());
    // A band is solved in strips, between which a rank hears of the others' failures.
    let strip_rows = kept.as_ref().map_or(64 * layout.least_rows, |kept| kept.block.0);
    let mut strips: Vec<_> = cut(rows, strip_rows).map(|rows| (rows, Vec::new())).collect();

    let mut solve = |columns: Range<usize>| {
        let mut top = match rank.checked_sub(1) {
            Some(above) => receive_edge(job, link, above, lattice.edge_len(columns.len()))?,
            None => lattice.blank_edge(job, columns.len())?,
        };
        for (strip, (rows, left)) in strips.iter_mut().enumerate() {
            if columns.start == 0 {
                *left = lattice.blank_edge(job, rows.len())?;
            }
            if let Some(kept) = &mut kept {
                kept.save(job, lattice, (strip, columns.start), &top, left)?;
            }
            let rect = layout.rect((rows.start, columns.start), (rows.end, columns.end));
            let mut edges = layout.edges(top, take(left));
            advance(job, lattice, rect, &mut edges, Some(harvest))?;
            (top, *left) = layout.turn((edges.top, edges.left));
            link.check()?;
        }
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
    Ok(())
}

fn receive_edge<V: Clone + Sendable>(
    job: Job<'_, V>,
    link: &Link<'_>,
    from: usize,
    len: u128,
) -> Result<Vec<V>, Error> {
    let mut bytes = Vec::new();
    link.receive(from, &mut bytes)?;
    let mut unread = &bytes[..];
    let edge: Vec<V> = link.decode(&mut unread)?;
    if edge.len() as u128 != len || !unread.is_empty() {
        return Err(link.error(format!("its values are not of the type that rank {from} sends")));
    }
    job.budget.charge(Job::<V>::bytes(len) + job.heap_bytes(&edge) as u128)?;
    Ok(edge)
}
