//! Row 0 and column 0, where a state can read only the one before it.

use std::ops::Range;

use super::RULE;
use crate::context::Reader;
use crate::engine::{Cell, Job};
use crate::{Error, Stop, Subproblem};

/// One side of the border.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Axis {
    Row,
    Column,
}

struct Before<'a, V> {
    at: Cell,
    state: Cell,
    value: &'a V,
}

impl<V: Clone> Reader<Cell, V> for Before<'_, V> {
    #[inline(always)]
    fn read(&mut self, read: Cell) -> Result<V, Stop> {
        if read == self.state {
            Ok(self.value.clone())
        } else {
            Err(Stop::outside(self.at, read, RULE))
        }
    }
}

impl Axis {
    #[inline(always)]
    fn state(self, offset: usize) -> Cell {
        if self == Self::Row { (0, offset) } else { (offset, 0) }
    }

    /// Fills `values` from its first, which is the value at offset `start`.
    #[inline]
    pub(super) fn extend<P: Subproblem<State = Cell>>(
        self,
        problem: &P,
        start: usize,
        values: &mut [P::Value],
    ) -> Result<(), Error> {
        for k in 1..values.len() {
            let (at, state) = (self.state(start + k), self.state(start + k - 1));
            let value = problem.solve(at, &mut Before { at, state, value: &values[k - 1] });
            values[k] = value.map_err(|stop| stop.into_error(at))?;
        }
        Ok(())
    }

    /// The values at `span.start..=span.end`, given the `first` of them.
    pub(crate) fn edge<P: Subproblem<State = Cell>>(
        self,
        job: Job<'_, '_, P>,
        span: Range<usize>,
        first: &P::Value,
    ) -> Result<Vec<P::Value>, Error> {
        let mut values = job.filled(span.len() as u128 + 1, first)?;
        let piece = if Job::<P>::HEAVY { 64 } else { 1 << 16 };
        for done in (0..span.len()).step_by(piece) {
            let part = &mut values[done..=span.len().min(done + piece)];
            job.overwrite(part, |part| self.extend(job.problem, span.start + done, part))?;
            job.budget.check()?;
        }
        Ok(values)
    }
}
