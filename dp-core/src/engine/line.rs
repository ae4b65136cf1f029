//! The line shape: O(n) evaluations, in O(window) memory when rolling.

use std::ops::Range;

use super::stepwise::{self, Extent, Tape};
use super::{BoxedStore, Job, solve_first};
use crate::context::Reader;
use crate::runtime::dispatch::{AVX2, vectorized};
use crate::runtime::pacer::Pacer;
use crate::shape::{Line, Outline, Plan};
use crate::{Error, Stop, Subproblem};

const RULE: &str = "a line reads only the earlier states within its window; widen it, or if the \
    recurrence reads forwards, write it over prefixes";

struct Window<'a, V, const ISA: u8> {
    at: usize,
    /// The values just before `at`.
    earlier: &'a [V],
}

impl<V: Clone, const ISA: u8> Reader<usize, V> for Window<'_, V, ISA> {
    const SIGNED_LANES: bool = ISA == AVX2;

    #[inline(always)]
    fn read(&mut self, state: usize) -> Result<V, Stop> {
        match self.earlier.get(state.wrapping_sub(self.at - self.earlier.len())) {
            Some(value) => Ok(value.clone()),
            None => Err(Stop::outside(self.at, state, RULE)),
        }
    }
}

/// Solves the states from `first` on into `cells[solved..]`.
#[inline(always)]
fn stretch_kernel<P: Subproblem<State = usize>, const ISA: u8>(
    problem: &P,
    cells: &mut [P::Value],
    solved: usize,
    first: usize,
    window: usize,
) -> Result<(), Error> {
    let window = window.min(solved);
    for (at, place) in (first..).zip(solved..cells.len()) {
        let earlier = &cells[place - window.min(at)..place];
        let value = problem.solve(at, &mut Window::<_, ISA> { at, earlier });
        cells[place] = value.map_err(|stop| stop.into_error(at))?;
    }
    Ok(())
}

vectorized! {
    fn stretch<P: Subproblem<State = usize>>(
        cells: &mut [P::Value], solved: usize, first: usize, window: usize,
    ) -> Result<(), Error> = stretch_kernel;
}

impl<P: Subproblem<State = usize>> Tape<P> for Line {
    fn extent(self, problem: &P) -> Extent {
        let last = problem.goal();
        Extent { last, width: 1, reach: self.window.min(last).max(1) }
    }

    fn locate(&state: &usize) -> (usize, usize) {
        (state, 0)
    }

    fn narrowed(self, _: usize) -> Self {
        self
    }

    fn first_value(problem: &P) -> Result<P::Value, Error> {
        solve_first(problem, 0, RULE)
    }

    fn keep(
        self,
        job: Job<'_, '_, P>,
        pacer: &mut Pacer<'_>,
        cells: &mut [P::Value],
        steps: Range<usize>,
    ) -> Result<(), Error> {
        let (mut solved, mut first) = (self.extent(job.problem).reach, steps.start);
        while first < steps.end {
            let count = pacer.allowance().min(steps.end - first);
            let cells = &mut cells[..solved + count];
            let replaced = Job::<P>::heap_bytes(&cells[solved..]);
            stretch(job.budget.simd(), job.problem, cells, solved, first, self.window)?;
            job.recount(replaced, &cells[solved..])?;
            pacer.spend(count)?;
            (solved, first) = (solved + count, first + count);
        }
        Ok(())
    }

    /// Slides a buffer rather than wrapping it, so that a window is one slice and vectorizes.
    fn roll(
        self,
        job: Job<'_, '_, P>,
        pacer: &mut Pacer<'_>,
        cells: &mut Vec<P::Value>,
        steps: Range<usize>,
    ) -> Result<(), Error> {
        let reach = cells.len();
        let slack = reach.max(if Job::<P>::HEAVY { 4 } else { 4096 }).min(steps.len());
        let mut buffer = job.filled(reach as u128 + slack as u128, &cells[0])?;
        buffer[..reach].swap_with_slice(cells);
        for first in steps.clone().step_by(slack) {
            let count = slack.min(steps.end - first);
            self.keep(job, pacer, &mut buffer, first..first + count)?;
            match buffer[..reach + count].split_at_mut(count) {
                (spent, latest) if count >= reach => spent[..reach].swap_with_slice(latest),
                _ => buffer[..reach + count].rotate_left(count),
            }
        }
        buffer[..reach].swap_with_slice(cells);
        job.free(buffer);
        Ok(())
    }
}

impl<P: Subproblem<State = usize>> Plan<P> for Line {
    fn outline(&self) -> Outline {
        Outline::Line { window: self.window }
    }

    fn state_count(&self, problem: &P) -> Option<u128> {
        Some(self.extent(problem).states())
    }

    fn into_states(self, problem: &P) -> impl Iterator<Item = usize> {
        0..=problem.goal()
    }

    fn into_index(self, problem: &P) -> (u128, impl Fn(&usize) -> Option<usize>) {
        (self.extent(problem).states(), |&state: &usize| Some(state))
    }

    fn fill_table<'p>(self, job: Job<'p, '_, P>) -> Result<BoxedStore<'p, P>, Error>
    where
        Self: 'p,
    {
        stepwise::store(self, job, true)
    }

    fn roll_value(&self, job: Job<'_, '_, P>) -> Option<Result<P::Value, Error>> {
        Some(stepwise::value(*self, job))
    }

    fn roll_checkpoints<'p>(self, job: Job<'p, '_, P>) -> Result<BoxedStore<'p, P>, Error>
    where
        Self: 'p,
    {
        stepwise::store(self, job, false)
    }
}
