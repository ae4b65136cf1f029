//! The tile step: from the top and left edges of a rectangle to its bottom and right edges.
//!
//! It knows nothing of where edges come from or go, so threads and machines can share it. Rows,
//! columns and anti-diagonals are counted here from the corner of the edges.

use std::ops::Range;

use super::diagonal::Diagonal;
use super::kept::Kept;
use super::region::Inside;
use super::{Extent, Lattice, Rect, plain};
use crate::Error;
use crate::engine::Job;
use crate::engine::frame::rotate;
use crate::engine::harvest::{Gleaner, Harvest, Run};
use crate::goals::Span;
use crate::shape::Coords;

/// Where a tile's values go, beside its edges.
pub(super) struct Outlets<'o, V> {
    pub(super) kept: Option<&'o mut Kept<V>>,
    pub(super) harvest: Option<&'o Harvest<V>>,
}

/// Solves a rectangle that is not empty, turning `top` and `left` into its bottom and right edges.
pub(super) fn solve<V: Clone>(
    job: Job<'_, V>,
    lattice: &Lattice<'_, V>,
    rect: Rect,
    [top, left]: [&mut [V]; 2],
    Outlets { kept, harvest }: Outlets<'_, V>,
) -> Result<(), Error> {
    let wanted = harvest.and_then(|harvest| {
        let Span { low, high } = harvest.bounds(&lattice.frame)?;
        let start = (low[0].max(rect.start.0), low[1].max(rect.start.1));
        let end = (rect.end.0.min(high[0] + 1), rect.end.1.min(high[1] + 1));
        let gleaner = harvest.gleaner(job.budget.simd());
        (start.0 < end.0 && start.1 < end.1)
            .then(|| (gleaner, Rect { start, end }, low[2]..high[2] + 1))
    });
    let mut tile = Tile { job, lattice, rect, kept, wanted };
    let before = job.heap_bytes(top) + job.heap_bytes(left);
    if lattice.is_quicker_by_rows(job, rect) {
        tile.by_rows(top, left)?;
    } else if const { !Job::<V>::HEAVY } && lattice.is_plain() && tile.wants_only_its_last_row() {
        plain::solve(job, lattice, rect, top, left)?;
        if let Some((gleaner, ..)) = &mut tile.wanted {
            let first = [rect.end.0 - 1, rect.start.1, 0];
            gleaner.take(Run { first, step: [0, 1, 0] }, &top[1..]);
        }
    } else if lattice.extent == Extent::Whole {
        tile.by_diagonals(None, top, left)?;
    } else if let Some(inside) = Inside::of(lattice, rect)? {
        tile.by_diagonals(Some(inside), top, left)?;
    }
    let kept = tile.kept.map_or(0, |kept| job.heap_bytes(&kept.values));
    job.budget.exchange(before, job.heap_bytes(top) + job.heap_bytes(left) + kept)?;
    if let Some((gleaner, ..)) = tile.wanted {
        gleaner.finish();
    }
    job.budget.advance(rect.work() as u64)
}

struct Tile<'t, V> {
    job: Job<'t, V>,
    lattice: &'t Lattice<'t, V>,
    rect: Rect,
    kept: Option<&'t mut Kept<V>>,
    /// With the cells and the planes within which the harvest lies.
    wanted: Option<(Gleaner<'t, V>, Rect, Range<usize>)>,
}

/// The anti-diagonal being solved, and the ring of those before it; see [`Diagonal`].
struct Front<'f, V> {
    diagonal: usize,
    out: &'f mut [V],
    before: &'f [V],
    after: &'f [V],
    stride: usize,
}

pub(super) const fn per_cache_line<V>() -> usize {
    if size_of::<V>().is_power_of_two() && size_of::<V>() < 64 { 64 / size_of::<V>() } else { 1 }
}

/// `len` fillers in `room`, of which number `first` starts a cache line, so that no vector store
/// from there straddles two.
pub(super) fn aligned<'r, V: Clone>(
    room: &'r mut Vec<V>,
    filler: &V,
    len: usize,
    first: usize,
) -> &'r mut [V] {
    let slack = per_cache_line::<V>() - 1;
    *room = vec![filler.clone(); len + slack];
    let skipped = room[first..].as_ptr().align_offset(64).min(slack);
    &mut room[skipped..][..len]
}

#[inline(always)]
fn overlap(a: Range<usize>, b: Range<usize>) -> Range<usize> {
    let start = a.start.max(b.start);
    start..a.end.min(b.end).max(start)
}

impl<V: Clone> Tile<'_, V> {
    fn wants_only_its_last_row(&self) -> bool {
        self.kept.is_none()
            && self.wanted.as_ref().is_none_or(|wanted| wanted.1.start.0 + 1 == self.rect.end.0)
    }

    fn by_rows(&mut self, top: &mut [V], left: &mut [V]) -> Result<(), Error> {
        let Rect { start, end } = self.rect;
        if let Some(kept) = &mut self.kept {
            kept.values = self.job.reserve(self.rect.area())?;
        }
        let first_seen = if self.kept.is_some() {
            start.0
        } else {
            self.wanted.as_ref().map_or(end.0, |wanted| wanted.1.start.0)
        };
        let mut row = start.0;
        while row < end.0 {
            let rows = Rect { start: (row, start.1), end: (first_seen.max(row + 1), end.1) };
            self.lattice.kernel.rows(rows, top, &mut left[row - start.0..][..=rows.height()])?;
            row = rows.end.0;
            if let Some(kept) = &mut self.kept {
                kept.values.extend_from_slice(&top[1..]);
            }
            if let Some((gleaner, ..)) =
                self.wanted.as_mut().filter(|wanted| row > wanted.1.start.0)
            {
                gleaner.take(Run { first: [row - 1, start.1, 0], step: [0, 1, 0] }, &top[1..]);
            }
        }
        Ok(())
    }

    fn by_diagonals(
        &mut self,
        mut inside: Option<Inside>,
        top: &mut [V],
        left: &mut [V],
    ) -> Result<(), Error> {
        let (job, lattice, rect) = (self.job, self.lattice, self.rect);
        let (reach, depth, height, width) =
            (lattice.reach, lattice.depth(), rect.height(), rect.width());
        let (rows, slots) = (height + reach, 2 * reach + 1);
        let stride = rows.next_multiple_of(per_cache_line::<V>());
        let mut diagonals = 0..height + width + 2 * reach - 1;
        if let Some(inside) = &inside {
            diagonals = overlap(diagonals, inside.diagonals(reach));
        }
        let ring_len = (slots as u128 * stride as u128).saturating_mul(depth as u128);
        let _ring = job.budget.hold(Job::<V>::bytes(ring_len))?;
        let (mut ring, size) = (Vec::new(), stride * depth);
        let ring = aligned(&mut ring, &lattice.filler, ring_len as usize, reach);
        if let Some(kept) = &mut self.kept {
            let cells = inside.as_ref().map_or(rect.area(), |inside| inside.cells(reach));
            kept.values = job.reserve(cells * depth as u128)?;
            (kept.diagonals, kept.first) =
                (Vec::with_capacity(diagonals.len() + 1), diagonals.start);
            job.budget.charge((kept.diagonals.capacity() * size_of::<[u32; 2]>()) as u128)?;
        }
        let (mut slot, mut unchecked, mut cells) = (0, 0, 0);
        for diagonal in diagonals {
            let (before, rest) = ring.split_at_mut(slot * size);
            let (out, after) = rest.split_at_mut(size);
            let mut front = Front { diagonal, out, before, after, stride };
            slot = if slot + 1 == slots { 0 } else { slot + 1 };

            // The rows at which this anti-diagonal crosses `columns`.
            let crossing = |columns: Range<usize>| {
                (diagonal + 1).saturating_sub(columns.end)
                    ..rows.min((diagonal + 1).saturating_sub(columns.start))
            };
            let (all, thickness) = (crossing(0..width + reach), reach * depth);
            let mut own = overlap(crossing(reach..width + reach), reach..rows);
            for row in all.start..all.end.min(reach) {
                front.load(row, &top[(diagonal - row) * thickness + row * depth..][..depth]);
            }
            for row in own.end..all.end {
                front.load(row, &left[row * thickness + (diagonal - row) * depth..][..depth]);
            }
            if let Some(inside) = &mut inside {
                let [states, read] = inside.rows(diagonal, reach);
                if lattice.extent == Extent::Columns {
                    self.fringe(&mut front, overlap(all.clone(), read.start..states.start))?;
                    self.fringe(&mut front, overlap(all.clone(), states.end..read.end))?;
                }
                own = overlap(own, states);
            }
            if !own.is_empty() {
                self.solve_rows(&mut front, own.clone())?;
                self.pass_on(&front, own.clone());
            }
            if let Some(kept) = &mut self.kept {
                kept.diagonals.push([cells, own.start as u32]);
                cells += own.len() as u32;
            }
            for row in all.start.max(height)..all.end {
                front.save(
                    row,
                    &mut top[(diagonal - row) * thickness + (row - height) * depth..][..depth],
                );
            }
            for row in crossing(width..width + reach) {
                front.save(
                    row,
                    &mut left[row * thickness + (diagonal - row - width) * depth..][..depth],
                );
            }
            unchecked += if Job::<V>::HEAVY { 1 << 12 } else { size.max(1 << 10) };
            if unchecked >= 1 << 18 {
                unchecked = 0;
                job.budget.check()?;
            }
        }
        if let Some(kept) = &mut self.kept {
            kept.diagonals.push([cells, 0]);
        }
        Ok(())
    }

    /// The offsets of a cell in the frame. They wrap for one that lies before the grid.
    #[inline(always)]
    fn offsets(&self, diagonal: usize, row: usize, plane: usize) -> Coords {
        let (Rect { start, .. }, reach) = (self.rect, self.lattice.reach);
        [(start.0 + row).wrapping_sub(reach), (start.1 + diagonal - row).wrapping_sub(reach), plane]
    }

    /// Solves cells next to the region.
    #[inline]
    fn fringe(&self, front: &mut Front<'_, V>, rows: Range<usize>) -> Result<(), Error> {
        let Lattice { frame, recurrence, .. } = self.lattice;
        for row in rows {
            let [i, j, _] = self.offsets(front.diagonal, row, 0);
            for plane in
                0..if i <= frame.last[0] && j <= frame.last[1] { self.lattice.depth() } else { 0 }
            {
                front.out[plane * front.stride + row] =
                    recurrence.outside_region(frame.state([i, j, plane]))?;
            }
        }
        Ok(())
    }

    /// Solves the cells in `rows`: those within reach of the border one at a time.
    #[inline(always)]
    fn solve_rows(&self, front: &mut Front<'_, V>, rows: Range<usize>) -> Result<(), Error> {
        let &Lattice { ref frame, reach, extent, rule, .. } = self.lattice;
        let [i, j, _] = self.offsets(front.diagonal, rows.start, 0);
        let mut interior = overlap(
            rows.clone(),
            rows.start + reach.saturating_sub(i)..rows.start + (j + 1).saturating_sub(reach),
        );
        if interior.is_empty() || (extent == Extent::Triangle && i + j < frame.last[1] + 2 * reach)
        {
            interior = rows.end..rows.end;
        }
        if interior != rows {
            for row in (rows.start..interior.start).chain(interior.end..rows.end) {
                self.solve_carefully(front, row)?;
            }
        }
        if interior.is_empty() {
            return Ok(());
        }
        let [i, j, origin] =
            rotate(frame.rotated, frame.state(self.offsets(front.diagonal, interior.start, 0)));
        let (row, len, stride, depth) =
            (interior.start, interior.len(), front.stride, self.lattice.depth());
        let cells = Diagonal { first: (i, j), row, len, stride, depth, reach, origin, rule };
        self.lattice.kernel.diagonal(
            self.job.budget.simd(),
            &cells,
            front.out,
            front.before,
            front.after,
        )
    }

    #[inline(never)]
    fn solve_carefully(&self, front: &mut Front<'_, V>, row: usize) -> Result<(), Error> {
        let &Lattice { ref frame, reach, extent, labelled, rule, recurrence, .. } = self.lattice;
        for plane in 0..self.lattice.depth() {
            let at = self.offsets(front.diagonal, row, plane);
            if at == [0; 3] {
                front.out[row] = self.lattice.filler.clone();
                continue;
            }
            let read = |state| {
                let read = frame.offset(state)?;
                let [up, left, down] = [0, 1, 2].map(|axis| at[axis].wrapping_sub(read[axis]));
                let allowed = up.max(left) <= reach
                    && (labelled || down <= reach)
                    && (up + left > 0 || read[2] < plane)
                    && (extent != Extent::Triangle || state[0] <= state[1]);
                allowed.then(|| front.earlier(up + left)[read[2] * front.stride + row - up].clone())
            };
            let value = recurrence.solve_at(frame.state(at), rule, &mut |state| Ok(read(state)))?;
            front.out[plane * front.stride + row] = value;
        }
        Ok(())
    }

    /// Gives solved cells to the outlets.
    #[inline(always)]
    fn pass_on(&mut self, front: &Front<'_, V>, rows: Range<usize>) {
        let plane = |plane: usize| &front.out[plane * front.stride..][rows.clone()];
        if let Some(kept) = &mut self.kept {
            (0..self.lattice.depth()).for_each(|k| kept.values.extend_from_slice(plane(k)));
        }
        let ([i, j, _], frame) = (self.offsets(front.diagonal, rows.start, 0), &self.lattice.frame);
        if let Some((gleaner, Rect { start, end }, planes)) = &mut self.wanted
            && (start.0 + start.1..end.0 + end.1).contains(&(i + j))
        {
            for k in planes.clone() {
                gleaner.take(
                    Run { first: frame.state([i, j, k]), step: frame.step([1, -1, 0]) },
                    plane(k),
                );
            }
        }
    }
}

impl<V: Clone> Front<'_, V> {
    fn earlier(&self, back: usize) -> &[V] {
        let (back, before) = (back * self.out.len(), self.before.len());
        match back {
            0 => self.out,
            _ if back <= before => &self.before[before - back..],
            _ => &self.after[self.after.len() + before - back..],
        }
    }

    #[inline(always)]
    fn load(&mut self, row: usize, cell: &[V]) {
        if let [value] = cell {
            return self.out[row] = value.clone();
        }
        for (plane, value) in cell.iter().enumerate() {
            self.out[plane * self.stride + row] = value.clone();
        }
    }

    #[inline(always)]
    fn save(&self, row: usize, cell: &mut [V]) {
        if let [value] = cell {
            return *value = self.out[row].clone();
        }
        for (plane, value) in cell.iter_mut().enumerate() {
            *value = self.out[plane * self.stride + row].clone();
        }
    }
}
