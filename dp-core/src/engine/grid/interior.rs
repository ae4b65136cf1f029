//! The cells away from a grid's border, and what the compiler is told of them.

use std::hint::assert_unchecked;

use super::Geometry;
use crate::engine::{Cell, INDEX_LIMIT};
use crate::shape::Coords;

/// What the compiler is told of each cell. That removes the recurrence's base cases, its test of a
/// band, and its bounds checks on inputs whose lengths make the goal.
#[derive(Clone, Copy)]
pub(super) struct Interior {
    pub(super) limit: Coords,
    pub(super) reach: usize,
    pub(super) band: Option<usize>,
}

impl Interior {
    #[inline(always)]
    pub(super) fn has<G: Geometry>(self, axis: usize, at: usize) -> bool {
        let (limit, reach) = (self.limit[axis], self.reach);
        let inside = if G::FLIPPED[axis] {
            at <= limit && reach <= limit - at
        } else {
            reach <= at && at <= limit
        };
        inside && limit < INDEX_LIMIT
    }

    /// The cells of a straight line are in it if both ends are.
    #[inline(always)]
    pub(super) fn has_cell<G: Geometry>(self, (i, j): Cell) -> bool {
        self.has::<G>(0, i)
            && self.has::<G>(1, j)
            && self.band.is_none_or(|band| i.abs_diff(j) <= band)
            && (!G::IS_TRIANGLE || i + 2 * self.reach <= j)
    }

    /// # Safety
    ///
    /// [`has`](Self::has) holds.
    #[inline(always)]
    pub(super) unsafe fn assume<G: Geometry>(self, axis: usize, at: usize) -> usize {
        let (limit, reach) = (self.limit[axis], self.reach);
        // SAFETY: each follows from `has`, since the reach is at least 1.
        unsafe {
            if G::FLIPPED[axis] {
                assert_unchecked(at < limit);
                assert_unchecked(at.unchecked_add(reach - 1) < limit);
                return at;
            }
            let before = at.wrapping_sub(reach);
            assert_unchecked(before < limit);
            let at = before.unchecked_add(reach);
            assert_unchecked(at != 0);
            assert_unchecked(at >= reach);
            assert_unchecked(at - 1 < limit);
            at
        }
    }

    /// # Safety
    ///
    /// [`has_cell`](Self::has_cell) holds.
    #[inline(always)]
    pub(super) unsafe fn assume_cell<G: Geometry>(self, (i, j): Cell) -> Cell {
        // SAFETY: the caller's promise.
        unsafe {
            let (i, j) = (self.assume::<G>(0, i), self.assume::<G>(1, j));
            if let Some(band) = self.band {
                assert_unchecked(i.abs_diff(j) <= band);
            }
            if G::IS_TRIANGLE {
                assert_unchecked(i < j);
                assert_unchecked(j - i >= 2 * self.reach);
            }
            (i, j)
        }
    }
}
