//! The tile step as a plain loop over rows, for a plain grid whose anti-diagonals are too short to
//! be worth vectorizing.

use std::hint::assert_unchecked;
use std::mem::{MaybeUninit, needs_drop, replace};

use super::{RULE, Rect};
use crate::context::Reader;
use crate::engine::{Cell, shape_moved};
use crate::shape::Coordinates;
use crate::{Error, Stop, Subproblem};

/// Grids whose sides add up to less than this can be solved with no allocation and no bookkeeping.
const TINY: usize = 140;

/// `HAS_UP` and `HAS_LEFT` are false on the border.
struct Near<'a, S, V, const HAS_UP: bool, const HAS_LEFT: bool> {
    at: S,
    /// Up, left and diagonal.
    values: Option<[&'a V; 3]>,
}

impl<S: Coordinates, V: Clone, const HAS_UP: bool, const HAS_LEFT: bool> Reader<S, V>
    for Near<'_, S, V, HAS_UP, HAS_LEFT>
{
    #[inline(always)]
    fn read(&mut self, state: S) -> Result<V, Stop> {
        let (at, read) = (self.at.to_coords(), state.to_coords());
        match (at[0].wrapping_sub(read[0]), at[1].wrapping_sub(read[1]), self.values) {
            (1, 0, Some([up, _, _])) if HAS_UP => Ok(up.clone()),
            (0, 1, Some([_, left, _])) if HAS_LEFT => Ok(left.clone()),
            (1, 1, Some([_, _, diagonal])) if HAS_UP && HAS_LEFT => Ok(diagonal.clone()),
            _ => Err(Stop::outside(self.at, state, RULE)),
        }
    }
}

#[inline(always)]
fn solve_cell<P: Subproblem<State: Coordinates>, const HAS_UP: bool, const HAS_LEFT: bool>(
    problem: &P,
    (i, j): Cell,
    values: Option<[&P::Value; 3]>,
) -> Result<P::Value, Error> {
    let at = P::State::from_coords([i, j, 0]);
    let value = problem.solve(at, &mut Near::<_, _, HAS_UP, HAS_LEFT> { at, values });
    value.map_err(|stop| stop.into_error(at))
}

/// Methods of the problem for the reason given at `vectorized!`.
trait RowKernel: Subproblem<State: Coordinates> {
    #[inline(never)]
    fn solve_rows(
        &self,
        Rect { start, end }: Rect,
        top: &mut [Self::Value],
        left: &mut [Self::Value],
    ) -> Result<(), Error> {
        let [m, n, _] = self.goal().to_coords();
        if end.0 - 1 > m || end.1 - 1 > n {
            return Err(shape_moved(self.goal()));
        }
        let ([corner, top @ ..], [right_corner, left @ ..]) = (top, left) else { return Ok(()) };
        let Some(last) = top.last() else { return Ok(()) };
        *right_corner = last.clone();
        let (border, top) = top.split_at_mut(usize::from(start.1 == 0));
        let befores = start.1.saturating_sub(1)..end.1 - 1;
        for (i, edge) in (start.0..end.0).zip(left) {
            let mut previous = edge.clone();
            let mut diagonal = replace(corner, previous.clone());
            if let [cell] = border {
                // Edges outside the grid hold the value of its first state.
                previous = match i {
                    0 => previous,
                    _ => solve_cell::<_, true, false>(self, (i, 0), Some([cell; 3]))?,
                };
                diagonal = replace(cell, previous.clone());
            }
            let Some(above) = i.checked_sub(1) else {
                for (before, cell) in befores.clone().zip(&mut *top) {
                    previous =
                        solve_cell::<_, false, true>(self, (0, before + 1), Some([&previous; 3]))?;
                    *cell = previous.clone();
                }
                *edge = previous;
                continue;
            };
            for (before, cell) in befores.clone().zip(&mut *top) {
                // SAFETY: the rectangle ends within the goal. This removes the recurrence's base
                // cases, and its bounds checks on inputs whose lengths make the goal.
                let at = unsafe {
                    assert_unchecked(above < m);
                    assert_unchecked(before < n);
                    (above.unchecked_add(1), before.unchecked_add(1))
                };
                previous =
                    solve_cell::<_, true, true>(self, at, Some([cell, &previous, &diagonal]))?;
                diagonal = replace(cell, previous.clone());
            }
            *edge = previous;
        }
        Ok(())
    }
}

impl<P: Subproblem<State: Coordinates>> RowKernel for P {}

/// Solves a rectangle that is not empty, turning `top` and `left` into its bottom and right edges.
pub(super) fn solve<P: Subproblem<State: Coordinates>>(
    problem: &P,
    rect: Rect,
    top: &mut [P::Value],
    left: &mut [P::Value],
) -> Result<(), Error> {
    problem.solve_rows(rect, top, left)
}

pub(super) const fn fits_the_stack<V>() -> bool {
    !needs_drop::<V>() && size_of::<V>() <= 32
}

#[inline(always)]
pub(super) fn is_tiny(goal: impl Coordinates) -> bool {
    let [m, n, _] = goal.to_coords();
    m.saturating_add(n) < TINY
}

/// The goal's value, the states and the bytes.
#[inline(always)]
pub(super) fn tiny_value<P: Subproblem<State: Coordinates>>(
    problem: &P,
) -> Result<(P::Value, usize, usize), Error> {
    let (goal, origin) = (problem.goal(), solve_cell::<_, false, false>(problem, (0, 0), None)?);
    let [m, n, _] = goal.to_coords();
    if !is_tiny(goal) {
        return Err(shape_moved(goal));
    }
    let mut edges = [const { MaybeUninit::uninit() }; TINY + 4];
    let edges = &mut edges[..m + n + 4];
    edges.fill_with(|| MaybeUninit::new(origin.clone()));
    // SAFETY: they were just filled.
    let (top, left) = unsafe { edges.assume_init_mut() }.split_at_mut(n + 2);
    problem.solve_rows(Rect { start: (0, 0), end: (m + 1, n + 1) }, top, left)?;
    Ok((top[n + 1].clone(), (m + 1) * (n + 1), (m + n + 2) * size_of::<P::Value>().max(1)))
}
