//! What is kept of a sheet: the last few steps, all of them, or checkpoints.
//!
//! With n steps that reach r steps back, checkpoints keep the last r steps every √(n·r), and
//! recompute one block at a time: twice the time in O(√(n·r)) steps of memory.

use std::ops::Range;

use super::{Layout, Pass, Place, Sheet, Stretch};
use crate::engine::harvest::Harvest;
use crate::engine::{Job, Keep, Request, Store, trial};
use crate::runtime::Traits;
use crate::shape::Coords;
use crate::{Budget, Error, Stop};

/// Steps smaller than this are solved many to a buffer.
const BUFFER_LEN: usize = 4096;

impl<V: Clone> Pass<'_, V> {
    /// Solves `steps` after the `history` of those in reach, and leaves the last of them there.
    fn roll(&mut self, history: &mut Vec<V>, steps: Range<usize>) -> Result<(), Error> {
        let (job, size, kept) = (self.job, self.layout.size(), history.len());
        let room = if Job::<V>::HEAVY || job.budget.is_fine_grained() { 4 } else { BUFFER_LEN };
        if kept == size && size > (room / 8).max(1) {
            let mut out = job.copy(history)?;
            for step in steps {
                self.solve(step..step + 1, Some(history), &mut out, 0)?;
                std::mem::swap(history, &mut out);
            }
            job.free(out);
            return Ok(());
        }
        // The buffer slides and does not wrap, so that the steps in reach are one slice.
        let slack = self.layout.reach.max(room / size).min(steps.len());
        let mut buffer =
            job.filled(kept as u128 + slack as u128 * size as u128, &self.sheet.filler)?;
        buffer[..kept].swap_with_slice(history);
        for first in steps.clone().step_by(slack) {
            let count = slack.min(steps.end - first);
            self.solve(first..first + count, None, &mut buffer, kept)?;
            // Only the last count can be short, and then the history is taken from where it lies.
            let (spent, latest) = buffer[..kept + count * size].split_at_mut(count * size);
            let next =
                if first + count == steps.end { &mut history[..] } else { &mut spent[..kept] };
            next.swap_with_slice(latest);
        }
        job.free(buffer);
        Ok(())
    }
}

impl<'p, V: Clone + 'p> Sheet<'p, V> {
    /// Rows that declare no reach are tried with the least, if their first few keep to it.
    fn seems_to_reach_one_row(&self, job: Job<'_, V>) -> Result<bool, Error> {
        const SAMPLE: usize = 4;
        let layout = self.layout;
        let (steps, len) = (layout.frame.last[0] as u128 + 1, layout.size() as u128);
        let is_large = steps > 64 && Job::<V>::bytes(steps * len) > 4 << 20;
        if steps <= SAMPLE as u128 || !(is_large || job.budget.is_fine_grained()) {
            return Ok(false);
        }
        let mut cells = job.filled(SAMPLE as u128 * len, &self.filler)?;
        let (before, mut farthest) = (job.heap_bytes(&cells), 0);
        for solved in (0..cells.len()).step_by(BUFFER_LEN) {
            let (step, place, end) = (
                solved / layout.size(),
                solved % layout.size(),
                cells.len().min(solved + BUFFER_LEN),
            );
            let stretch = Stretch { layout, step, place, solved, split: None };
            farthest = farthest.max(self.solve_carefully(&stretch, &mut cells[..end])?);
            job.budget.check()?;
        }
        job.recount(before, &cells)?;
        job.free(cells);
        Ok(farthest <= 1)
    }

    /// With `may_reach_less`, the reach is only an upper bound that nobody declared.
    pub(super) fn tabulate(
        mut self,
        Request { job, keep, harvest }: Request<'_, V>,
        may_reach_less: bool,
    ) -> Result<Box<dyn Store<Coords, V> + 'p>, Error> {
        let mut kept = None;
        if may_reach_less && keep != Keep::Everything && self.seems_to_reach_one_row(job)? {
            let declared = std::mem::replace(&mut self.layout.reach, 1);
            kept = trial::attempt(job.budget, &mut || self.solve(job, keep, harvest))?;
            if kept.is_none() {
                self.layout.reach = declared;
            }
        }
        let kept = kept.map_or_else(|| self.solve(job, keep, harvest), Ok)?;
        Ok(Box::new(Blocks { sheet: self, traits: job.traits, kept }))
    }

    fn solve(
        &self,
        job: Job<'_, V>,
        keep: Keep,
        harvest: &mut Harvest<V>,
    ) -> Result<Kept<V>, Error> {
        let layout @ Layout { frame, reach, .. } = self.layout;
        let (last, size) = (frame.last[0], layout.size() as u128);
        job.budget.begin(((last as u128 + 1) * size).try_into().ok());
        harvest.begin(job, self.recurrence, &frame, &self.filler)?;
        let mut pass = Pass::new(self, job, Some(harvest));
        let (checkpoints, cells, steps) = (Vec::new(), Vec::new(), 0..0);
        let mut kept = Kept {
            block: last + 1,
            history: 0,
            checkpoints,
            cells,
            steps,
            layout,
            reads_leftwards: true,
        };
        if keep == Keep::Nothing && reach <= last / 2 {
            let mut history = job.filled(reach as u128 * size, &self.filler)?;
            pass.roll(&mut history, 0..last + 1)?;
            job.free(history);
            return Ok(kept);
        }
        let spacing = ((last as u128 + 1) * reach as u128).isqrt() as usize;
        if keep == Keep::Checkpoints && spacing <= last / 3 {
            (kept.block, kept.history) = (spacing, reach);
        }
        // The last block is the first to be traced, so it is solved straight into `cells`.
        let (earlier, history) = (last / kept.block, kept.history as u128 * size);
        let block_len = history.saturating_add(kept.block as u128 * size);
        job.expect(block_len.saturating_add(earlier as u128 * history))?;
        kept.cells = job.filled(block_len, &self.filler)?;
        if earlier > 0 {
            kept.checkpoints = job.reserve((earlier as u128 + 1) * history)?;
            let mut rolled = job.filled(history, &self.filler)?;
            kept.checkpoints.extend_from_slice(&rolled);
            for start in (0..earlier).map(|k| k * kept.block) {
                pass.roll(&mut rolled, start..start + kept.block)?;
                job.recount(0, &rolled)?;
                kept.checkpoints.extend_from_slice(&rolled);
            }
            job.restore(&mut kept.cells, &rolled)?;
            job.free(rolled);
        }
        kept.steps = earlier * kept.block..last + 1;
        pass.solve(kept.steps.clone(), None, &mut kept.cells, history as usize)?;
        Ok(kept)
    }
}

struct Kept<V> {
    /// The steps in a block, and in the history before it.
    block: usize,
    history: usize,
    /// The history before each block.
    checkpoints: Vec<V>,
    /// The history before `steps`, then their values, in `layout`.
    cells: Vec<V>,
    steps: Range<usize>,
    layout: Layout,
    /// Until a state is seen to read right of itself, a block is recomputed only up to the column
    /// that is asked for. That halves the work for a knapsack.
    reads_leftwards: bool,
}

struct Blocks<'p, V> {
    sheet: Sheet<'p, V>,
    traits: Traits<V>,
    kept: Kept<V>,
}

impl<V: Clone> Blocks<'_, V> {
    /// Solves the block of `step` again, with the first `stride` values of each row.
    fn recompute(&mut self, step: usize, stride: usize, budget: &Budget) -> Result<(), Error> {
        let (job, whole, kept) =
            (Job { budget, traits: self.traits }, self.sheet.layout, &mut self.kept);
        let (layout, start) = (Layout { stride, ..whole }, step - step % kept.block);
        let steps = start..(whole.frame.last[0] + 1).min(start + kept.block);
        // Holds nothing if the recomputation is cut short.
        kept.steps = 0..0;
        let checkpoint = &kept.checkpoints[step / kept.block * kept.history * whole.size()..];
        for row in 0..kept.history * layout.height {
            job.restore(
                &mut kept.cells[row * stride..],
                &checkpoint[row * whole.stride..][..stride],
            )?;
        }
        let mut pass = Pass { layout, ..Pass::new(&self.sheet, job, None) };
        let solved = kept.history * layout.size();
        match Stop::none_swallowed(|| pass.solve(steps.clone(), None, &mut kept.cells, solved)) {
            Err(Error::OutsideShape { .. }) if stride < whole.stride => {
                kept.reads_leftwards = false;
                self.recompute(step, whole.stride, budget)
            }
            outcome => outcome.map(|()| (kept.steps, kept.layout) = (steps, layout)),
        }
    }

    /// The value of a state, if its step is at most `back` before the block that is held.
    #[inline(always)]
    fn held(&self, state: Coords, back: usize) -> Option<&V> {
        let Kept { history, cells, steps, layout, .. } = &self.kept;
        let Place::At { step, place } = self.sheet.locate(layout, state)? else { return None };
        let is_held = (steps.start.saturating_sub(back)..steps.end).contains(&step);
        is_held.then(|| &cells[(step + history - steps.start) * layout.size() + place])
    }
}

impl<V: Clone> Store<Coords, V> for Blocks<'_, V> {
    // Copied whole, coordinates that were just stored one by one would stall the load.
    fn value(&mut self, state: &Coords, budget: &Budget) -> Result<Option<V>, Error> {
        if let Some(value) = self.held([state[0], state[1], state[2]], self.kept.history) {
            return Ok(Some(value.clone()));
        }
        let state = *state;
        match self.sheet.locate(&self.sheet.layout, state) {
            Some(Place::At { step, .. }) if !self.kept.checkpoints.is_empty() => {
                self.recompute(step, self.sheet.layout.stride, budget)?;
                Ok(self.held(state, 0).cloned())
            }
            Some(Place::Nowhere) => self.sheet.recurrence.outside_region(state).map(Some),
            _ => Ok(None),
        }
    }

    fn focus(&mut self, state: &Coords, budget: &Budget) -> Result<(), Error> {
        let Sheet { layout, manner, .. } = &self.sheet;
        if self.kept.checkpoints.is_empty() || self.held(*state, 0).is_some() {
            return Ok(());
        }
        let Some(Place::At { step, place }) = self.sheet.locate(layout, *state) else {
            return Ok(());
        };
        let narrows = self.kept.reads_leftwards && !manner.is_ragged;
        self.recompute(
            step,
            if narrows { place % layout.stride + 1 } else { layout.stride },
            budget,
        )
    }
}
