//! The inner loop of the grid engine: the cells of one anti-diagonal, away from the border.
//!
//! After inlining, how far back each read goes is a constant, and so each is one vector load.

use std::marker::PhantomData;
use std::mem::needs_drop;
use std::ops::Range;

use super::interior::Interior;
use crate::context::Reader;
use crate::engine::frame::{rotate, unrotate};
use crate::engine::{Cell, shape_moved};
use crate::runtime::dispatch::{AVX2, lanes, vectorized};
use crate::shape::{Coordinates, Coords, Coverage, InTable, Outline, Plan};
use crate::{Error, Stop, Tabulate};

/// What is known of a grid when its loop is compiled.
pub(crate) trait Geometry {
    /// Whether each coordinate falls as the engine goes.
    const FLIPPED: [bool; 3];
    const IS_WHOLE: bool;
    const IS_TRIANGLE: bool = false;
    /// Whether to take the outline from the problem again, so that the compiler sees where its
    /// numbers come from.
    const ASK_AGAIN: bool;

    fn declared(&self) -> Outline;

    fn columns(&self, row: usize) -> Range<usize>;
}

/// Cells of an anti-diagonal, each a row further on and a column further back.
///
/// The last `2 * reach + 1` anti-diagonals lie in a ring, with this one between `before` and `after`.
/// Each is `depth` planes of `stride` values, by row.
pub(crate) struct Diagonal {
    /// The coordinates of the first cell, and its row in a plane.
    pub(super) first: Cell,
    pub(super) row: usize,
    pub(super) len: usize,
    pub(super) stride: usize,
    pub(super) depth: usize,
    pub(super) reach: usize,
    /// The third coordinate of plane 0.
    pub(super) origin: usize,
    pub(super) rule: &'static str,
}

/// Up to this many labels of a cell are solved together, and pass in registers.
const FUSED: usize = 6;

/// The anti-diagonals before this one.
struct Ring<'a, V> {
    before: &'a [V],
    after: &'a [V],
    /// The planes of this anti-diagonal that are finished.
    own: &'a [V],
    size: usize,
    stride: usize,
    reach: usize,
    rule: &'static str,
}

impl<'a, V> Ring<'a, V> {
    /// # Safety
    ///
    /// `back` is in `1..=2 * reach`, and `place` is below `size`.
    #[inline(always)]
    unsafe fn get(&self, back: usize, place: usize) -> &'a V {
        let (back, before) = (back * self.size, self.before.len());
        // SAFETY: the two slices are whole anti-diagonals, and `2 * reach` of them together.
        unsafe {
            let start = if back <= before {
                self.before.as_ptr().wrapping_add(before.wrapping_sub(back))
            } else {
                self.after
                    .as_ptr()
                    .wrapping_add(self.after.len().wrapping_add(before).wrapping_sub(back))
            };
            &*start.add(place)
        }
    }
}

/// `ISA` and `COPY` give every compiled loop a context type of its own; see `vectorized!`.
struct Near<'a, S, V, G, const ISA: u8, const COPY: usize> {
    at: S,
    row: usize,
    plane: usize,
    ring: &'a Ring<'a, V>,
    /// Up, left and diagonal, if they were loaded in advance.
    nearest: &'a Option<[V; 3]>,
    /// The labels of this cell so far, if they are solved together.
    labels: &'a [Option<V>; FUSED],
    geometry: PhantomData<G>,
}

#[inline(always)]
fn back<G: Geometry>(axis: usize, at: Coords, read: Coords) -> usize {
    if G::FLIPPED[axis] {
        read[axis].wrapping_sub(at[axis])
    } else {
        at[axis].wrapping_sub(read[axis])
    }
}

/// Whether the planes of a cell are along its first coordinate. The loop then reads the first input
/// at one place, and in a test such as `a[i] == b[j] && b[j] == c[k]` only the first can be read
/// ahead of the loop.
pub(super) const fn is_rotated<S: Coordinates, G: Geometry>() -> bool {
    S::LEN == 3 && S::LABELS.is_none() && G::IS_WHOLE
}

#[inline(always)]
fn coords<S: Coordinates, G: Geometry>(state: S) -> Coords {
    rotate(const { is_rotated::<S, G>() }, state.to_coords())
}

const fn is_fused<S: Coordinates, V>() -> bool {
    matches!(S::LABELS, Some(..=FUSED)) && !needs_drop::<V>() && size_of::<V>() <= 32
}

impl<S: Coordinates, V: Clone, G: Geometry, const ISA: u8, const COPY: usize> Reader<S, V>
    for Near<'_, S, V, G, ISA, COPY>
{
    const SIGNED_LANES: bool = ISA == AVX2;

    #[inline(always)]
    fn read(&mut self, state: S) -> Result<V, Stop> {
        let (at, read, ring) = (coords::<S, G>(self.at), coords::<S, G>(state), self.ring);
        let (up, left) = (back::<G>(0, at, read), back::<G>(1, at, read));
        let (plane, exists) = match S::LABELS {
            Some(labels) => (read[2], read[2] < labels),
            None if S::LEN == 2 => (0, true),
            None => {
                let down = back::<G>(2, at, read);
                (self.plane.wrapping_sub(down), down <= ring.reach && down <= self.plane)
            }
        };
        if !exists
            || up > ring.reach
            || left > ring.reach
            || (up + left == 0 && plane >= self.plane)
        {
            return Err(Stop::outside(self.at, state, ring.rule));
        }
        let place = plane * ring.stride + (self.row - up);
        Ok(match (self.nearest, up, left) {
            (Some([value, _, _]), 1, 0)
            | (Some([_, value, _]), 0, 1)
            | (Some([_, _, value]), 1, 1) => value.clone(),
            (_, 0, 0) if is_fused::<S, V>() => match &self.labels[plane] {
                Some(value) => value.clone(),
                None => unreachable!("labels are solved in order"),
            },
            // SAFETY: the plane is before this one, and the row is below the stride.
            (_, 0, 0) => unsafe { ring.own.get_unchecked(place) }.clone(),
            // SAFETY: the tests above, and that the row is at least the reach.
            _ => unsafe { ring.get(up + left, place) }.clone(),
        })
    }
}

#[inline(always)]
fn along<G: Geometry>((i, j): Cell, k: usize) -> Cell {
    let i = if G::FLIPPED[0] { i.wrapping_sub(k) } else { i.wrapping_add(k) };
    (i, if G::FLIPPED[1] { j.wrapping_add(k) } else { j.wrapping_sub(k) })
}

/// Solves one plane, or all the labels that are fused, into `out`, which begins with that plane.
///
/// # Safety
///
/// The kernel's tests have passed, and `ring.own` is the planes before `plane`.
#[inline(always)]
unsafe fn solve_plane<
    P: Tabulate<State: InTable>,
    G: Geometry,
    const ISA: u8,
    const COPY: usize,
>(
    problem: &P,
    &Diagonal { first, row, len, .. }: &Diagonal,
    interior: Interior,
    (plane, third): Cell,
    ring: &Ring<'_, P::Value>,
    out: &mut [P::Value],
) -> Result<(), Error> {
    // A last, partial vector is solved as a whole one that overlaps the one before it.
    let lanes = lanes::<P::Value>().filter(|&lanes| len > lanes);
    let mut part = 0..lanes.map_or(len, |lanes| len - len % lanes);
    loop {
        for k in part.clone() {
            let row = row + k;
            // Plain values are loaded whether or not they are read: a load under a condition needs
            // a masked instruction, which narrow integers do not have.
            let nearest =
                (P::State::LEN == 2 && !needs_drop::<P::Value>() && size_of::<P::Value>() <= 64)
                    .then(
                        #[inline(always)]
                        // SAFETY: the row is at least the reach, which is at least 1.
                        || unsafe {
                            [
                                ring.get(1, row - 1).clone(),
                                ring.get(1, row).clone(),
                                ring.get(2, row - 1).clone(),
                            ]
                        },
                    );
            // This follows the loads, or the compiler would move them into the branches that use them.
            // SAFETY: both ends of the line were tested.
            let (i, j) = unsafe { interior.assume_cell::<G>(along::<G>(first, k)) };
            let mut labels = [const { None }; FUSED];
            macro_rules! solve {
                ($copy:expr, $plane:expr, $third:expr, $place:expr) => {{
                    let at = P::State::from_coords(unrotate(
                        const { is_rotated::<P::State, G>() },
                        [i, j, $third],
                    ));
                    let (nearest, labels, geometry) = (&nearest, &labels, PhantomData);
                    let mut cx = Near::<_, _, G, ISA, $copy> {
                        at,
                        row,
                        plane: $plane,
                        ring,
                        nearest,
                        labels,
                        geometry,
                    };
                    let value = problem.solve(at, &mut cx).map_err(|stop| stop.into_error(at))?;
                    // SAFETY: `out` has every plane from the first that is solved here.
                    let cell = unsafe { out.get_unchecked_mut($place) };
                    *cell = value;
                    cell
                }};
            }
            macro_rules! fused {
                ($($label:literal)*) => {$(
                    if const { matches!(P::State::LABELS, Some(labels) if $label < labels) } {
                        labels[$label] = Some(solve!($label, $label, $label, $label * ring.stride + row).clone());
                    }
                )*};
            }
            if const { is_fused::<P::State, P::Value>() } {
                fused!(0 1 2 3 4 5);
                let _ = &labels;
            } else {
                solve!(COPY, plane, third, row);
            }
        }
        let Some(lanes) = lanes.filter(|_| part.end < len) else { return Ok(()) };
        part = len - lanes..len;
    }
}

#[inline(always)]
fn diagonal_kernel<P: Tabulate<State: InTable>, G: Geometry, const ISA: u8>(
    problem: &P,
    geometry: &G,
    cells: &Diagonal,
    out: &mut [P::Value],
    before: &[P::Value],
    after: &[P::Value],
) -> Result<(), Error> {
    let outline = if G::ASK_AGAIN { problem.shape().outline() } else { geometry.declared() };
    let (goal, reach) = (coords::<_, G>(problem.goal()), outline.reach.max(1));
    let limit = match outline.last {
        _ if G::IS_TRIANGLE => [goal[1]; 3],
        Some(last) if G::FLIPPED[0] => rotate(is_rotated::<P::State, G>(), last),
        _ => goal,
    };
    let band = if let Coverage::Band(band) = outline.coverage { Some(band) } else { None };
    let interior = Interior { limit, reach, band };
    let &Diagonal { first, row, len, stride, depth, origin, rule, .. } = cells;
    let is_as_begun = reach == cells.reach
        && interior.has_cell::<G>(first)
        && interior.has_cell::<G>(along::<G>(first, len - 1));
    if !is_as_begun {
        return Err(shape_moved(problem.goal()));
    }
    // The tile step made the ring, so these do not depend on the problem.
    let size = out.len();
    debug_assert!(size == depth * stride && before.len() + after.len() == 2 * reach * size);
    debug_assert!(
        before.len().is_multiple_of(size) && reach <= row && 0 < len && row + len <= stride
    );
    let ring = |own| Ring { before, after, own, size, stride, reach, rule };
    if const { P::State::LEN == 2 || is_fused::<P::State, P::Value>() } {
        // SAFETY: tested above.
        return unsafe {
            solve_plane::<P, G, ISA, 0>(problem, cells, interior, (0, 0), &ring(&[]), out)
        };
    }
    for plane in 0..depth {
        let (own, out) = out.split_at_mut(plane * stride);
        let ring = Ring { before, after, own, size, stride, reach, rule };
        let is_axis = P::State::LABELS.is_none();
        let third = if is_axis && G::FLIPPED[2] { origin - plane } else { plane };
        // SAFETY: tested above and here.
        unsafe {
            if const { P::State::LABELS.is_none() } && plane >= reach {
                if !interior.has::<G>(2, third) {
                    return Err(shape_moved(problem.goal()));
                }
                let third = interior.assume::<G>(2, third);
                solve_plane::<P, G, ISA, 1>(problem, cells, interior, (plane, third), &ring, out)?;
            } else {
                solve_plane::<P, G, ISA, 0>(problem, cells, interior, (plane, third), &ring, out)?;
            }
        }
    }
    Ok(())
}

vectorized! {
    pub(super) fn solve_diagonal<P: Tabulate<State: InTable>, G: Geometry>(
        geometry: &G, cells: &Diagonal, out: &mut [P::Value], before: &[P::Value], after: &[P::Value],
    ) -> Result<(), Error> = diagonal_kernel;
}
