//! The engine for lines, stages and rows: equal steps, each of which reads only those before it.
//!
//! A step is one or more rows of values, each solved as one vectorized loop. A stage may read
//! anything in the one before, so threads must meet after every step. They are used only once a step
//! has been seen to take much longer than meeting does.

mod line;
mod monotone;
mod plan;
mod row;
mod store;

use std::ops::Range;
use std::sync::Mutex;

use super::careful::Recurrence;
use super::frame::Frame;
use super::harvest::{Harvest, Run};
use super::{Cell, Job};
use crate::runtime::pacer::Pacer;
use crate::runtime::scheduler::{Tasks, lock};
use crate::shape::Coords;
use crate::{Error, Simd};

const NANOS_WORTH_SHARING: f64 = 30_000.0;

/// What a state may read of its own step.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Own {
    Nothing,
    /// The rows before its own, which are labels.
    Rows,
    /// Every state before it.
    States,
}

/// How the values of a step lie in memory.
#[derive(Clone, Copy)]
struct Layout {
    frame: Frame,
    /// Whether the second coordinate runs along a row, and not the third.
    across: bool,
    height: usize,
    /// The values kept of each row.
    stride: usize,
    reach: usize,
    rule: &'static str,
}

impl Layout {
    #[inline(always)]
    fn size(&self) -> usize {
        self.height * self.stride
    }

    /// Takes offsets to a step, a row and a column, or back.
    #[inline(always)]
    fn turn(&self, [step, a, b]: Coords) -> Coords {
        if self.across { [step, b, a] } else { [step, a, b] }
    }
}

/// States to be solved into `cells[solved..]`. The steps before them end `apart` if that is given,
/// and otherwise they and the start of this step are in `cells[..solved]`.
struct Stretch {
    layout: Layout,
    step: usize,
    /// The place in that step of the first state.
    place: usize,
    solved: usize,
    /// With monotone splits, the best split of the state before, if that is known.
    split: Option<usize>,
}

/// The loop that is compiled for each problem.
trait Kernel<V> {
    fn columns(&self, step: usize) -> Range<usize>;

    fn solve(
        &self,
        simd: Simd,
        stretch: &mut Stretch,
        apart: Option<&[V]>,
        cells: &mut [V],
    ) -> Result<(), Error>;
}

/// What the engine does differently for some problems.
#[derive(Clone, Copy)]
struct Manner {
    own: Own,
    /// Whether a step is one state.
    is_line: bool,
    /// Whether each row has columns of its own.
    is_ragged: bool,
    is_monotone: bool,
}

/// A problem as this engine sees it.
struct Sheet<'p, V> {
    recurrence: &'p dyn Recurrence<V>,
    kernel: Box<dyn Kernel<V> + 'p>,
    layout: Layout,
    manner: Manner,
    /// Stands in the cells that are not solved.
    filler: V,
}

/// Where the value of a state lies.
enum Place {
    At {
        step: usize,
        place: usize,
    },
    /// It is outside the region, and so a base case.
    Nowhere,
}

/// One pass over some steps.
struct Pass<'a, V> {
    sheet: &'a Sheet<'a, V>,
    job: Job<'a, V>,
    /// The sheet's, or one that leaves out the ends of rows.
    layout: Layout,
    pacer: Pacer<'a>,
    harvest: Option<&'a Harvest<V>>,
    split: Option<usize>,
}

impl<V: Clone> Sheet<'_, V> {
    /// The offsets of the columns that are kept of a step.
    #[inline(always)]
    fn columns(&self, layout: &Layout, step: usize) -> Range<usize> {
        if !self.manner.is_ragged {
            return 0..layout.stride;
        }
        let columns =
            layout.frame.columns(self.kernel.columns(layout.frame.state([step, 0, 0])[0]));
        columns.start..columns.start + columns.len().min(layout.stride)
    }

    /// `None` if `layout` has no room for the state.
    #[inline(always)]
    fn locate(&self, layout: &Layout, state: Coords) -> Option<Place> {
        let [step, y, x] = layout.turn(layout.frame.offset(state)?);
        let columns = self.columns(layout, step);
        match columns.contains(&x) {
            true => Some(Place::At { step, place: y * layout.stride + x - columns.start }),
            false => self.manner.is_ragged.then_some(Place::Nowhere),
        }
    }

    /// Solves a stretch, with nothing apart, one state at a time. Gives the most steps back that a
    /// read went.
    fn solve_carefully(&self, stretch: &Stretch, cells: &mut [V]) -> Result<usize, Error> {
        let (layout, mut farthest) = (&stretch.layout, 0);
        let (size, first) = (layout.size(), stretch.step * layout.size() + stretch.place);
        let (mut step, mut y, mut next) =
            (stretch.step, stretch.place / layout.stride, stretch.place % layout.stride);
        let mut columns = self.columns(layout, step);
        for (index, at) in (stretch.solved..cells.len()).zip(first..) {
            if next == layout.stride {
                (step, y, next) =
                    if y + 1 == layout.height { (step + 1, 0, 0) } else { (step, y + 1, 0) };
                columns = self.columns(layout, step);
            }
            let x = next;
            next += 1;
            if x >= columns.len() {
                continue;
            }
            let end = at - [at - step * size, x, 0][self.manner.own as usize];
            let mut read = |state| match self.locate(layout, state) {
                Some(Place::At { step: from, place })
                    if from * size + place < end && step - from <= layout.reach =>
                {
                    farthest = farthest.max(step - from);
                    Ok(Some(cells[index - (at - from * size - place)].clone()))
                }
                Some(Place::Nowhere) => self.recurrence.outside_region(state).map(Some),
                _ => Ok(None),
            };
            let state = layout.frame.state(layout.turn([step, y, columns.start + x]));
            cells[index] = self.recurrence.solve_at(state, layout.rule, &mut read)?;
        }
        Ok(farthest)
    }
}

impl<'a, V: Clone> Pass<'a, V> {
    fn new(sheet: &'a Sheet<'a, V>, job: Job<'a, V>, harvest: Option<&'a Harvest<V>>) -> Self {
        let pacer = Pacer::new(job.budget, Job::<V>::HEAVY);
        Self { sheet, job, layout: sheet.layout, pacer, harvest, split: None }
    }

    /// Solves `steps` into `cells[solved..]`; see [`Stretch`].
    fn solve(
        &mut self,
        steps: Range<usize>,
        apart: Option<&[V]>,
        cells: &mut [V],
        solved: usize,
    ) -> Result<(), Error> {
        let (Manner { own, is_line, .. }, size) = (self.sheet.manner, self.layout.size());
        let (mut done, len) = (0, steps.len() * size);
        while done < len {
            let (step, place) = (steps.start + done / size, done % size);
            if (step, place) == (1, 0) && !is_line {
                // The base cases say nothing of what the other steps cost.
                self.pacer.restart();
            }
            let is_slow = self.pacer.estimate_nanos(size) > NANOS_WORTH_SHARING;
            let threads =
                if own == Own::Nothing && size > 1 { self.job.threads(is_slow) } else { 1 };
            let end =
                if threads > 1 || (step == 0 && !is_line) { done + size - place } else { len };
            if threads > 1 && step > 0 && place == 0 {
                let (before, out) = cells[..solved + end].split_at_mut(solved + done);
                self.in_parallel(threads, step, apart.unwrap_or(before), out)?;
                done = end;
            } else {
                let at = (step, place);
                done += self.piece(at, apart, &mut cells[..solved + end], solved + done)?;
            }
        }
        self.glean(steps, &cells[solved..solved + len]);
        Ok(())
    }

    /// Solves some of the states for `cells[solved..]`, and says how many.
    fn piece(
        &mut self,
        (step, place): Cell,
        apart: Option<&[V]>,
        cells: &mut [V],
        solved: usize,
    ) -> Result<usize, Error> {
        let Self { sheet, job, layout, split, .. } = *self;
        // A piece of a monotone stage starts by trying every split of one state.
        let is_costly =
            sheet.manner.is_monotone && !sheet.manner.is_line && !job.budget.is_fine_grained();
        let most = if is_costly { (layout.stride / 16).max(4096) } else { self.pacer.allowance() };
        let count = most.min(cells.len() - solved);
        let cells = &mut cells[..solved + count];
        let before = job.heap_bytes(&cells[solved..]);
        let mut stretch = Stretch { layout, step, place, solved, split };
        if step == 0 && !sheet.manner.is_line {
            sheet.solve_carefully(&stretch, cells)?;
        } else {
            sheet.kernel.solve(job.budget.simd(), &mut stretch, apart, cells)?;
        }
        self.split = stretch.split;
        job.recount(before, &cells[solved..])?;
        self.pacer.spend(count)?;
        Ok(count)
    }

    fn in_parallel(
        &mut self,
        threads: usize,
        step: usize,
        before: &[V],
        out: &mut [V],
    ) -> Result<(), Error> {
        let parts =
            if self.pacer.estimate_nanos(out.len()) > 20.0 * NANOS_WORTH_SHARING { 4 } else { 1 };
        let share = out.len().div_ceil(parts * threads);
        let fork = || Self { pacer: self.pacer.fork(), split: None, ..*self };
        let parts: Vec<_> = out.chunks_mut(share).map(|part| Mutex::new((part, fork()))).collect();
        let task = |(k, _): Cell| {
            let (part, pass) = &mut *lock(&parts[k]);
            pass.pacer.start_clock();
            let mut done = 0;
            while done < part.len() {
                done += pass.piece((step, k * share + done), Some(before), part, done)?;
            }
            pass.pacer.flush()
        };
        // SAFETY: the task shares only the job, the problem with its `Sync` region, a slice of
        // values, and locked parts.
        unsafe { self.job.run(true, Tasks::Independent(parts.len()), &task) }?;
        self.pacer.learn_from(&lock(&parts[0]).1.pacer);
        self.split = None;
        Ok(())
    }

    /// Shows the harvest the `values` of `steps`.
    fn glean(&self, steps: Range<usize>, values: &[V]) {
        let layout @ Layout { frame, stride, .. } = &self.layout;
        let Some((harvest, bounds)) =
            self.harvest.and_then(|harvest| Some((harvest, harvest.bounds(frame)?)))
        else {
            return;
        };
        let (low, high) = (layout.turn(bounds.low), layout.turn(bounds.high));
        let mut gleaner = harvest.gleaner(self.job.budget.simd());
        if layout.size() == 1 && !self.sheet.manner.is_ragged {
            gleaner.take(
                Run { first: frame.state([steps.start, 0, 0]), step: frame.step([1, 0, 0]) },
                values,
            );
        } else {
            let along = frame.step(if layout.across { [0, 1, 0] } else { [0, 0, 1] });
            for step in steps.start.max(low[0])..steps.end.min(high[0] + 1) {
                let columns = self.sheet.columns(layout, step);
                for y in (low[1]..=high[1]).filter(|_| !columns.is_empty()) {
                    let row = &values[((step - steps.start) * layout.height + y) * stride..]
                        [..columns.len()];
                    gleaner.take(
                        Run {
                            first: frame.state(layout.turn([step, y, columns.start])),
                            step: along,
                        },
                        row,
                    );
                }
            }
        }
        gleaner.finish();
    }
}
