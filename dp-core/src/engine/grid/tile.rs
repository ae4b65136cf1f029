//! The tile step: from the top and left edges of a rectangle to its bottom and right edges.
//!
//! It knows nothing of where edges come from or go, so threads and machines can share it.

use std::hint::assert_unchecked;

use super::RULE;
use crate::context::Reader;
use crate::engine::{Cell, INDEX_LIMIT, Job};
use crate::runtime::dispatch::{AVX2, vectorized};
use crate::{Error, Stop, Subproblem};

/// The states below and right of `corner`, up to and including `end`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Rect {
    pub(crate) corner: Cell,
    pub(crate) end: Cell,
}

impl Rect {
    pub(crate) fn height(self) -> usize {
        self.end.0 - self.corner.0
    }

    pub(crate) fn width(self) -> usize {
        self.end.1 - self.corner.1
    }

    pub(crate) fn area(self) -> u128 {
        self.height() as u128 * self.width() as u128
    }

    /// Whether the state is in the rectangle or on its top or left edge.
    pub(crate) fn touches(self, (i, j): Cell) -> bool {
        (self.corner.0..=self.end.0).contains(&i) && (self.corner.1..=self.end.1).contains(&j)
    }

    pub(crate) fn contains(self, (i, j): Cell) -> bool {
        self.touches((i, j)) && i > self.corner.0 && j > self.corner.1
    }

    /// Whether its anti-diagonals are too short to be worth vectorizing.
    fn is_thin(self, fine_grained: bool) -> bool {
        self.height().min(self.width()) < if fine_grained { 2 } else { 16 }
    }

    /// Where [`solve`] keeps a state of the rectangle.
    pub(super) fn place(self, (i, j): Cell, fine_grained: bool) -> usize {
        let (row, column) = (i - self.corner.0 - 1, j - self.corner.1 - 1);
        if self.is_thin(fine_grained) {
            return row * self.width() + column;
        }
        let diagonal = row + column;
        let triangle = |cut| diagonal.saturating_sub(cut) * (diagonal.saturating_sub(cut) + 1) / 2;
        let before = triangle(0) - triangle(self.height()) - triangle(self.width());
        before + row - (diagonal + 1).saturating_sub(self.width())
    }
}

/// `COPY` gives every compiled loop a context type of its own; see `vectorized!`.
struct Near<'a, V, const COPY: u8> {
    at: Cell,
    up: &'a V,
    left: &'a V,
    diagonal: &'a V,
}

impl<V: Clone, const COPY: u8> Reader<Cell, V> for Near<'_, V, COPY> {
    const SIGNED_LANES: bool = COPY == AVX2;

    /// After inlining the offsets are constants, so this match costs nothing.
    #[inline(always)]
    fn read(&mut self, (i, j): Cell) -> Result<V, Stop> {
        match (self.at.0.wrapping_sub(i), self.at.1.wrapping_sub(j)) {
            (1, 1) => Ok(self.diagonal.clone()),
            (1, 0) => Ok(self.up.clone()),
            (0, 1) => Ok(self.left.clone()),
            _ => Err(Stop::outside(self.at, (i, j), RULE)),
        }
    }
}

/// Solves an interior state. Telling the compiler that it lies within the goal removes the
/// recurrence's base cases, and its bounds checks on inputs whose lengths make the goal.
///
/// # Safety
///
/// `before`, the state diagonally before it, must lie in `(0..m, 0..n)`.
#[inline(always)]
unsafe fn solve_interior<P: Subproblem<State = Cell>, const COPY: u8>(
    problem: &P,
    (m, n): Cell,
    before: Cell,
    [up, left, diagonal]: [&P::Value; 3],
) -> Result<P::Value, Error> {
    // SAFETY: the caller's promise.
    let at = unsafe {
        assert_unchecked(before.0 < m);
        assert_unchecked(before.1 < n);
        (before.0.unchecked_add(1), before.1.unchecked_add(1))
    };
    // Plain values are loaded whether or not they are read: a load under a condition needs a
    // masked instruction, which narrow integers do not have.
    let value = if std::mem::needs_drop::<P::Value>() {
        problem.solve(at, &mut Near::<_, COPY> { at, up, left, diagonal })
    } else {
        let (up, left, diagonal) = (&up.clone(), &left.clone(), &diagonal.clone());
        problem.solve(at, &mut Near::<_, COPY> { at, up, left, diagonal })
    };
    value.map_err(|stop| stop.into_error(at))
}

#[cold]
fn goal_moved(goal: Cell) -> Error {
    Error::invalid_shape(&goal, "the goal changed during the solve")
}

/// Solves `(i + k, j - k)` into `out[k]`, from the two anti-diagonals before it.
#[inline(always)]
fn diagonal_kernel<P: Subproblem<State = Cell>, const ISA: u8>(
    problem: &P,
    (i, j): Cell,
    out: &mut [P::Value],
    last: &[P::Value],
    before_last: &[P::Value],
) -> Result<(), Error> {
    let (len, (m, n)) = (out.len(), problem.goal());
    let (up, left, diagonal) = (&last[..len], &last[1..][..len], &before_last[..len]);
    let sides_fit = m < INDEX_LIMIT && n < INDEX_LIMIT;
    if !(sides_fit && (1..=m).contains(&i) && len <= m + 1 - i && (len..=n).contains(&j)) {
        return Err(goal_moved((m, n)));
    }
    for k in 0..len {
        let near = [&up[k], &left[k], &diagonal[k]];
        // SAFETY: the test above keeps every `k` inside the goal.
        out[k] =
            unsafe { solve_interior::<P, ISA>(problem, (m, n), (i - 1 + k, j - 1 - k), near) }?;
    }
    Ok(())
}

vectorized! {
    fn solve_diagonal<P: Subproblem<State = Cell>>(
        first: Cell, out: &mut [P::Value], last: &[P::Value], before_last: &[P::Value],
    ) -> Result<(), Error> = diagonal_kernel;
}

/// Solves a rectangle, turning `top` and `left` into its bottom and right edges. If `kept` is
/// given, it gets every value, at [`Rect::place`].
pub(super) fn solve<P: Subproblem<State = Cell>>(
    job: Job<'_, '_, P>,
    rect: Rect,
    top: &mut [P::Value],
    left: &mut [P::Value],
    kept: Option<&mut Vec<P::Value>>,
) -> Result<(), Error> {
    job.overwrite(top, |top| {
        job.overwrite(left, |left| {
            if rect.is_thin(job.budget.is_fine_grained()) {
                by_rows(job.problem, rect, top, left, kept)
            } else {
                by_diagonals(job, rect, top, left, kept)
            }
        })
    })?;
    job.budget.advance(rect.area() as u64)
}

fn by_diagonals<P: Subproblem<State = Cell>>(
    job: Job<'_, '_, P>,
    rect: Rect,
    top: &mut [P::Value],
    left: &mut [P::Value],
    mut kept: Option<&mut Vec<P::Value>>,
) -> Result<(), Error> {
    let (height, width, simd) = (rect.height(), rect.width(), job.budget.simd());
    let _diagonals = job.budget.hold(Job::<P>::bytes(3 * (height as u128 + 1)))?;
    let mut diagonals = vec![top[0].clone(); 3 * (height + 1)];
    // Each is indexed by row, with the top edge as row 0.
    let (mut current, rest) = diagonals.split_at_mut(height + 1);
    let (mut last, mut before_last) = rest.split_at_mut(height + 1);
    for d in 0..=height + width {
        if d <= width {
            current[0] = top[d].clone();
        }
        if d <= height {
            current[d] = left[d].clone();
        }
        let (from, to) = (d.saturating_sub(width).max(1), d.saturating_sub(1).min(height));
        if from <= to {
            let first = (rect.corner.0 + from, rect.corner.1 + d - from);
            let out = &mut current[from..=to];
            solve_diagonal(
                simd,
                job.problem,
                first,
                out,
                &last[from - 1..],
                &before_last[from - 1..],
            )?;
            if let Some(kept) = &mut kept {
                kept.extend_from_slice(out);
            }
        }
        if d >= height {
            top[d - height] = current[height].clone();
        }
        if d >= width {
            left[d - width] = current[d - width].clone();
        }
        (current, last, before_last) = (before_last, current, last);
        if d % 256 == 255 {
            job.budget.check()?;
        }
    }
    Ok(())
}

/// A method of the problem for the reason given at `vectorized!`.
trait RowKernel: Subproblem<State = Cell> {
    #[inline(never)]
    fn solve_rows(
        &self,
        Rect { corner, end }: Rect,
        top: &mut [Self::Value],
        left: &mut [Self::Value],
        mut kept: Option<&mut Vec<Self::Value>>,
    ) -> Result<(), Error> {
        let goal = self.goal();
        if end.0 > goal.0 || end.1 > goal.1 {
            return Err(goal_moved(goal));
        }
        let width = top.len() - 1;
        left[0] = top[width].clone();
        for (above, edge) in (corner.0..end.0).zip(&mut left[1..]) {
            let mut previous = edge.clone();
            let mut diagonal = std::mem::replace(&mut top[0], previous.clone());
            for (before, cell) in (corner.1..end.1).zip(&mut top[1..]) {
                let (at, near) = ((above, before), [&*cell, &previous, &diagonal]);
                // SAFETY: `at` is before `end`, which is within the goal.
                previous = unsafe { solve_interior::<Self, 3>(self, goal, at, near) }?;
                diagonal = std::mem::replace(cell, previous.clone());
            }
            *edge = previous;
            if let Some(kept) = &mut kept {
                kept.extend_from_slice(&top[1..]);
            }
        }
        Ok(())
    }
}

impl<P: Subproblem<State = Cell>> RowKernel for P {}

/// The tile step as a plain loop over rows.
pub(super) fn by_rows<P: Subproblem<State = Cell>>(
    problem: &P,
    rect: Rect,
    top: &mut [P::Value],
    left: &mut [P::Value],
    kept: Option<&mut Vec<P::Value>>,
) -> Result<(), Error> {
    problem.solve_rows(rect, top, left, kept)
}
