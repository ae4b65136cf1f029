//! Turns a problem's coordinates into offsets that rise from 0 as the engine goes, and back.

use std::ops::Range;

use super::INDEX_LIMIT;
use crate::Error;
use crate::goals::Span;
use crate::shape::{Coordinates, Coords, Outline, Region};

/// A box of states.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Frame {
    /// The state that is solved first.
    pub(crate) origin: Coords,
    /// Whether each coordinate falls from there.
    pub(crate) flipped: [bool; 3],
    /// The greatest offset along each axis.
    pub(crate) last: Coords,
    /// Whether the axes here are the state's second, third and first.
    pub(crate) rotated: bool,
}

#[inline(always)]
pub(crate) fn rotate<T>(holds: bool, [a, b, c]: [T; 3]) -> [T; 3] {
    if holds { [b, c, a] } else { [a, b, c] }
}

#[inline(always)]
pub(crate) fn unrotate<T>(holds: bool, [b, c, a]: [T; 3]) -> [T; 3] {
    if holds { [a, b, c] } else { [b, c, a] }
}

impl Frame {
    /// The states up to `goal`, or along the first `axes` from it up to the declared last state.
    #[inline]
    pub(crate) fn new<S: Coordinates>(goal: S, outline: &Outline, axes: usize) -> Self {
        let mut frame =
            Self { origin: [0; 3], flipped: [false; 3], last: goal.to_coords(), rotated: false };
        if let Some(labels) = S::LABELS {
            frame.last[S::LEN - 1] = labels.saturating_sub(1);
        }
        if let Some(last) = outline.last {
            for (axis, &last) in last.iter().enumerate().take(axes) {
                (frame.origin[axis], frame.flipped[axis]) = (last, true);
                frame.last[axis] = last.saturating_sub(frame.last[axis]);
            }
        }
        frame
    }

    pub(crate) fn rotated(self) -> Self {
        let (origin, flipped, last) =
            (rotate(true, self.origin), rotate(true, self.flipped), rotate(true, self.last));
        Self { origin, flipped, last, rotated: true }
    }

    /// Fails unless `goal` is in the box, and `suffixes` was given `axes` coordinates.
    pub(crate) fn verify<S: Coordinates>(
        &self,
        goal: S,
        outline: &Outline,
        axes: usize,
    ) -> Result<(), Error> {
        let fault = |reason| Err(Error::invalid_shape(&goal, reason));
        if outline.last.is_some() && outline.last_len != axes {
            return fault(match axes {
                1 => "expected one number in `suffixes`",
                2 => "expected a pair in `suffixes`",
                _ => "expected a triple in `suffixes`",
            });
        }
        if self.offset(goal.to_coords()).is_none() {
            return fault("the goal lies past the last state");
        }
        Ok(())
    }

    /// Whether every coordinate is small enough for the compiler to see that it does not wrap.
    pub(crate) fn is_indexable(&self) -> bool {
        self.bounds().high.iter().all(|&high| high < INDEX_LIMIT)
    }

    #[inline(always)]
    fn shift(&self, axis: usize, offset: usize) -> usize {
        let origin = self.origin[axis];
        if self.flipped[axis] { origin.wrapping_sub(offset) } else { origin.wrapping_add(offset) }
    }

    #[inline(always)]
    fn unshift(&self, axis: usize, at: usize) -> usize {
        let origin = self.origin[axis];
        if self.flipped[axis] { origin.wrapping_sub(at) } else { at.wrapping_sub(origin) }
    }

    #[inline(always)]
    pub(crate) fn state(&self, [a, b, c]: Coords) -> Coords {
        unrotate(self.rotated, [self.shift(0, a), self.shift(1, b), self.shift(2, c)])
    }

    #[inline(always)]
    pub(crate) fn wrapping_offset(&self, state: Coords) -> Coords {
        let [a, b, c] = rotate(self.rotated, state);
        [self.unshift(0, a), self.unshift(1, b), self.unshift(2, c)]
    }

    #[inline(always)]
    pub(crate) fn offset(&self, state: Coords) -> Option<Coords> {
        let ([a, b, c], last) = (self.wrapping_offset(state), self.last);
        (a <= last[0] && b <= last[1] && c <= last[2]).then_some([a, b, c])
    }

    /// How the state changes when the offsets change by `step`.
    pub(crate) fn step(&self, step: [isize; 3]) -> [isize; 3] {
        unrotate(
            self.rotated,
            [0, 1, 2].map(|axis| if self.flipped[axis] { -step[axis] } else { step[axis] }),
        )
    }

    pub(crate) fn bounds(&self) -> Span {
        Span::between(self.state([0; 3]), self.state(self.last))
    }

    /// The offsets of a span that lies in the box.
    pub(crate) fn offsets(&self, span: Span) -> Span {
        Span::between(self.wrapping_offset(span.low), self.wrapping_offset(span.high))
    }

    /// The offsets of those `columns` that are in the box.
    #[inline(always)]
    pub(crate) fn columns(&self, columns: Range<usize>) -> Range<usize> {
        let (origin, len) = (self.origin[1], self.last[1].saturating_add(1));
        let (start, end) = if self.flipped[1] {
            let back = |column: usize| origin.saturating_add(1).saturating_sub(column);
            (back(columns.end), back(columns.start))
        } else {
            (columns.start.saturating_sub(origin), columns.end.saturating_sub(origin))
        };
        start.min(len)..end.max(start).min(len)
    }

    /// How many states there are, where `columns` gives those of each row.
    #[inline]
    pub(crate) fn count(&self, columns: Option<&dyn Fn(usize) -> Range<usize>>) -> Option<u128> {
        const MOST_ROWS_TO_ADD_UP: usize = 1 << 26;
        let [rows, width, depth] = self.last.map(|last| last as u128 + 1);
        let Some(columns) = columns else {
            return Some(rows.saturating_mul(width).saturating_mul(depth));
        };
        let len = |row| self.columns(columns(self.shift(0, row))).len() as u128;
        (self.last[0] < MOST_ROWS_TO_ADD_UP)
            .then(|| (0..=self.last[0]).map(len).sum::<u128>().saturating_mul(depth))
    }

    /// Every state, with the last coordinate changing fastest, or `by_label` the second.
    pub(crate) fn states(
        self,
        by_label: bool,
        columns: impl Fn(usize) -> Range<usize>,
    ) -> impl Iterator<Item = Coords> {
        (0..=self.last[0]).flat_map(move |row| {
            let Range { start, end } = self.columns(columns(self.shift(0, row)));
            let turn = move |[a, b, c]: Coords| if by_label { [a, c, b] } else { [a, b, c] };
            let (low, high) =
                (turn([row, start, 0]), turn([row, end.wrapping_sub(1), self.last[2]]));
            let points = Span { low, high }.points().take(if start < end { usize::MAX } else { 0 });
            points.map(move |at| self.state(turn(at)))
        })
    }

    /// The length of an array for the states, and each one's place in it. `ROWS` rows are
    /// interleaved, so that the state above is usually in the same cache line.
    #[inline(always)]
    pub(crate) fn index<S: Coordinates, C: Region, const SUFFIXES: bool, const ROWS: usize>(
        self,
        region: C,
    ) -> (u128, impl Fn(&S) -> Option<usize>) {
        let [rows, width, depth] = self.last.map(|last| last as u128 + 1);
        let width =
            if C::IS_WHOLE { width } else { self.widest(&|row| region.columns(row)) as u128 };
        let len = rows.next_multiple_of(ROWS as u128).saturating_mul(width).saturating_mul(depth);
        let (width, depth) = (width as usize, depth as usize);
        let place = move |state: &S| {
            let at = state.to_coords();
            // As constants, these fold away.
            let (origin, flipped) =
                if SUFFIXES { (self.origin, self.flipped) } else { ([0; 3], [false; 3]) };
            let frame = Self { origin, flipped, rotated: false, ..self };
            let [row, mut column, layer] = frame.offset(at)?;
            if !C::IS_WHOLE {
                let columns = frame.columns(region.columns(at[0]));
                column = column.wrapping_sub(columns.start);
                (column < columns.len().min(width)).then_some(())?;
            }
            let cell =
                if S::LEN == 1 { row } else { (row / ROWS * width + column) * ROWS + row % ROWS };
            Some(if S::LEN == 3 { cell * depth + layer } else { cell })
        };
        (len, place)
    }

    /// The most columns that a row has.
    pub(crate) fn widest(&self, columns: &dyn Fn(usize) -> Range<usize>) -> usize {
        const MOST_ROWS_TO_MEASURE: usize = 1 << 26;
        if self.last[0] >= MOST_ROWS_TO_MEASURE {
            return self.last[1].saturating_add(1);
        }
        let lens = (0..=self.last[0]).map(|row| self.columns(columns(self.shift(0, row))).len());
        lens.max().unwrap_or(0).max(1)
    }
}
