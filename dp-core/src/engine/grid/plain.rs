//! The tile step for a plain grid, when only the edges are wanted.
//!
//! The general step spends about 20 ns on each anti-diagonal's reach, planes, region and border, which
//! would double the time of a grid whose shorter side is a few hundred cells.

use super::diagonal::Diagonal;
use super::{Lattice, Rect};
use crate::Error;
use crate::engine::Job;

/// Turns `top` and `left` into the bottom and right edges of a rectangle of at least 2 × 2.
pub(super) fn solve<V: Clone>(
    job: Job<'_, V>,
    lattice: &Lattice<'_, V>,
    Rect { mut start, end }: Rect,
    mut top: &mut [V],
    mut left: &mut [V],
) -> Result<(), Error> {
    let (kernel, rule, simd) = (&*lattice.kernel, lattice.rule, job.budget.simd());
    if start.0 == 0 {
        kernel.rows(Rect { start, end: (1, end.1) }, top, &mut left[..2])?;
        (start.0, left) = (1, &mut left[1..]);
    }
    if start.1 == 0 {
        kernel.rows(Rect { start, end: (end.0, 1) }, &mut top[..2], left)?;
        (start.1, top) = (1, &mut top[1..]);
        top[0] = left[0].clone();
    }
    let (height, width) = (end.0 - start.0, end.1 - start.1);
    let stride = (height + 1).next_multiple_of(super::tile::per_cache_line::<V>());
    let _ring = job.budget.hold(Job::<V>::bytes(3 * stride as u128))?;
    let mut ring = Vec::new();
    let ring = super::tile::aligned(&mut ring, &lattice.filler, 3 * stride, 1);
    let (mut out, rest) = ring.split_at_mut(stride);
    let (mut last, mut before_last) = rest.split_at_mut(stride);
    for diagonal in 0..=height + width {
        if diagonal <= width {
            out[0] = top[diagonal].clone();
        }
        if (1..=height).contains(&diagonal) {
            out[diagonal] = left[diagonal].clone();
        }
        let (row, end) = (diagonal.saturating_sub(width).max(1), diagonal.min(height + 1));
        if row < end {
            let (first, len) = ((start.0 + row - 1, start.1 + diagonal - row - 1), end - row);
            let cells = Diagonal { first, row, len, stride, depth: 1, reach: 1, origin: 0, rule };
            kernel.diagonal(simd, &cells, out, last, before_last)?;
        }
        if let Some(column) = diagonal.checked_sub(height) {
            top[column] = out[height].clone();
        }
        if let Some(row) = diagonal.checked_sub(width) {
            left[row] = out[row].clone();
        }
        (out, last, before_last) = (before_last, out, last);
        if diagonal % 256 == 255 {
            job.budget.check()?;
        }
    }
    Ok(())
}
