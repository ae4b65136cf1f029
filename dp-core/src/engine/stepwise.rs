//! What lines and stages share: equal steps, each of which reads only the last few.
//!
//! With n steps that reach r steps back, checkpoints keep the last r steps every √(n·r), and
//! recompute one block at a time: twice the time in O(√(n·r)) steps of memory.

use std::ops::Range;

use super::{BoxedStore, Job, Store};
use crate::runtime::pacer::Pacer;
use crate::runtime::scheduler::Crew;
use crate::{Budget, Error, Stop, Subproblem};

/// The extent of a tape.
#[derive(Clone, Copy)]
pub(super) struct Extent {
    /// The last step.
    pub(super) last: usize,
    /// The states in a step.
    pub(super) width: usize,
    /// How many steps back a state may read. At least one, and no more than there are.
    pub(super) reach: usize,
}

impl Extent {
    pub(super) fn states(self) -> u128 {
        (self.last as u128 + 1) * self.width as u128
    }
}

/// In both loops `cells` begins with the `reach` steps before `steps`; those before step 0 are
/// fillers that no read can reach.
pub(super) trait Tape<P: Subproblem>: Copy + 'static {
    fn extent(self, problem: &P) -> Extent;

    /// The step and column of a state.
    fn locate(state: &P::State) -> (usize, usize);

    /// The same tape with only the first `width` states of each step.
    fn narrowed(self, width: usize) -> Self;

    fn first_value(problem: &P) -> Result<P::Value, Error>;

    /// Solves `steps` into the rest of `cells`.
    fn keep(
        self,
        job: Job<'_, '_, P>,
        pacer: &mut Pacer<'_>,
        cells: &mut [P::Value],
        steps: Range<usize>,
    ) -> Result<(), Error>;

    /// Solves `steps`, and leaves the last `reach` of them in `cells`.
    fn roll(
        self,
        job: Job<'_, '_, P>,
        pacer: &mut Pacer<'_>,
        cells: &mut Vec<P::Value>,
        steps: Range<usize>,
    ) -> Result<(), Error>;
}

/// Checks the goal, begins the pass, and returns the extent and the filler.
fn begin<P: Subproblem, T: Tape<P>>(
    tape: T,
    job: Job<'_, '_, P>,
) -> Result<(Extent, P::Value), Error> {
    let (extent, goal) = (tape.extent(job.problem), job.problem.goal());
    if T::locate(&goal).1 >= extent.width {
        return Err(Error::invalid_shape(&goal, "the goal lies past the width of a stage"));
    }
    if extent.last == usize::MAX {
        return Err(Error::invalid_shape(&goal, "the goal must be less than `usize::MAX`"));
    }
    job.budget.begin(extent.states().try_into().ok());
    Ok((extent, T::first_value(job.problem)?))
}

pub(super) fn value<P: Subproblem, T: Tape<P>>(
    tape: T,
    job: Job<'_, '_, P>,
) -> Result<P::Value, Error> {
    let (Extent { last, width, reach }, filler) = begin(tape, job)?;
    let mut cells = job.filled(reach as u128 * width as u128, &filler)?;
    tape.roll(job, &mut Pacer::new(job.budget, Job::<P>::HEAVY), &mut cells, 0..last + 1)?;
    Ok(cells.swap_remove((reach - 1) * width + T::locate(&job.problem.goal()).1))
}

/// Solves the tape, keeping either all of it or only checkpoints.
pub(super) fn store<'p, P: Subproblem, T: Tape<P>>(
    tape: T,
    job: Job<'p, '_, P>,
    whole: bool,
) -> Result<BoxedStore<'p, P>, Error> {
    let (extent @ Extent { last, width, reach }, filler) = begin(tape, job)?;
    let spacing = ((last as u128 + 1) * reach as u128).isqrt() as usize;
    let block = if whole || spacing > last / 3 { last + 1 } else { spacing };
    // The last block is the first to be traced, so it is solved straight into `cells`.
    let (earlier, history) = (last / block, reach as u128 * width as u128);
    let block_len = history.saturating_add(block as u128 * width as u128);
    job.expect(block_len.saturating_add(earlier as u128 * history))?;

    let mut pacer = Pacer::new(job.budget, Job::<P>::HEAVY);
    let mut cells = job.filled(block_len, &filler)?;
    let mut checkpoints = Vec::new();
    if earlier > 0 {
        checkpoints = job.reserve((earlier as u128 + 1) * history)?;
        let mut rolled = job.filled(history, &filler)?;
        checkpoints.extend_from_slice(&rolled);
        for start in (0..earlier).map(|k| k * block) {
            tape.roll(job, &mut pacer, &mut rolled, start..start + block)?;
            job.recount(0, &rolled)?;
            checkpoints.extend_from_slice(&rolled);
        }
        restore(job, &mut cells, &rolled)?;
        job.free(rolled);
    }
    let steps = earlier * block..last + 1;
    tape.keep(job, &mut pacer, &mut cells, steps.clone())?;
    let (problem, crew) = (job.problem, job.crew);
    Ok(Box::new(Blocks {
        problem,
        crew,
        tape,
        extent,
        block,
        checkpoints,
        cells,
        steps,
        columns: width,
        reads_leftwards: true,
    }))
}

fn restore<P: Subproblem>(
    job: Job<'_, '_, P>,
    cells: &mut [P::Value],
    checkpoint: &[P::Value],
) -> Result<(), Error> {
    job.overwrite(&mut cells[..checkpoint.len()], |history| {
        history.clone_from_slice(checkpoint);
        Ok(())
    })
}

struct Blocks<'p, P: Subproblem, T> {
    problem: &'p P,
    crew: Crew<P>,
    tape: T,
    extent: Extent,
    /// The steps in a block.
    block: usize,
    /// The history before each block.
    checkpoints: Vec<P::Value>,
    /// The history before `steps`, then their values.
    cells: Vec<P::Value>,
    steps: Range<usize>,
    /// How many states of each step `cells` holds.
    columns: usize,
    /// Until a state is seen to read right of itself, a block is recomputed only up to the column
    /// that is asked for. That halves the work for a knapsack.
    reads_leftwards: bool,
}

impl<P: Subproblem, T: Tape<P>> Blocks<'_, P, T> {
    fn recompute(&mut self, step: usize, columns: usize, budget: &Budget) -> Result<(), Error> {
        let job = Job { problem: self.problem, budget, crew: self.crew };
        let Extent { last, width, reach } = self.extent;
        let start = step - step % self.block;
        let steps = start..(last + 1).min(start + self.block);
        // Holds nothing if the recomputation is cut short.
        self.steps = 0..0;
        let checkpoint = &self.checkpoints[step / self.block * reach * width..];
        restore(job, &mut self.cells, &checkpoint[..reach * columns])?;
        let mut pacer = Pacer::new(budget, Job::<P>::HEAVY);
        let (tape, cells) = (self.tape.narrowed(columns), &mut self.cells);
        match Stop::none_swallowed(|| tape.keep(job, &mut pacer, cells, steps.clone())) {
            Err(Error::OutsideShape { .. }) if columns < width => {
                self.reads_leftwards = false;
                self.recompute(step, width, budget)
            }
            outcome => outcome.map(|()| (self.steps, self.columns) = (steps, columns)),
        }
    }
}

impl<P: Subproblem, T: Tape<P>> Store<P::State, P::Value> for Blocks<'_, P, T> {
    fn value(&mut self, state: &P::State, budget: &Budget) -> Result<Option<P::Value>, Error> {
        let ((step, column), Extent { last, width, reach }) = (T::locate(state), self.extent);
        if step > last || column >= width {
            return Ok(None);
        }
        if step >= self.steps.end
            || step < self.steps.start.saturating_sub(reach)
            || column >= self.columns
        {
            self.recompute(step, width, budget)?;
        }
        Ok(Some(self.cells[(step + reach - self.steps.start) * self.columns + column].clone()))
    }

    fn focus(&mut self, state: &P::State, budget: &Budget) -> Result<(), Error> {
        let ((step, column), Extent { last, width, .. }) = (T::locate(state), self.extent);
        let is_held = self.steps.contains(&step) && column < self.columns;
        if is_held || step > last || column >= width {
            return Ok(());
        }
        self.recompute(step, if self.reads_leftwards { column + 1 } else { width }, budget)
    }
}
