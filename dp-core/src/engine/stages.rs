//! The stages shape: each stage is one vectorized loop over the one before it.
//!
//! A state may read anything in the previous stage, so threads must meet after every stage. They
//! are used only once a stage has been seen to take much longer than meeting does.

use std::hint::assert_unchecked;
use std::ops::Range;
use std::sync::Mutex;

use super::stepwise::{self, Extent, Tape};
use super::{BoxedStore, Cell, Job, solve_first};
use crate::context::Reader;
use crate::runtime::dispatch::{AVX2, vectorized};
use crate::runtime::pacer::Pacer;
use crate::runtime::scheduler::{Tasks, lock};
use crate::shape::{Outline, Plan, Stages};
use crate::{Error, Stop, Subproblem};

const RULE: &str = "a stage reads only the previous stage, within the declared width; `Rows` \
    allows any earlier state";
const NANOS_WORTH_SHARING: f64 = 150_000.0;

/// `LOOP` and `ISA` give every compiled loop a context type of its own; see `vectorized!`.
struct Previous<'a, V, const LOOP: u8, const ISA: u8> {
    at: Cell,
    values: &'a [V],
    reads: usize,
    /// How far to the left the leftmost read was.
    shift: usize,
}

impl<V: Clone, const LOOP: u8, const ISA: u8> Reader<Cell, V> for Previous<'_, V, LOOP, ISA> {
    const PROBES: bool = true;
    const SIGNED_LANES: bool = ISA == AVX2;

    #[inline(always)]
    fn read(&mut self, (stage, x): Cell) -> Result<V, Stop> {
        self.reads = self.reads.wrapping_add(1);
        if x <= self.at.1 {
            self.shift = self.shift.max(self.at.1 - x);
        }
        match self.values.get(x) {
            Some(value) if stage == self.at.0.wrapping_sub(1) => Ok(value.clone()),
            _ => Err(Stop::outside(self.at, (stage, x), RULE)),
        }
    }
}

/// Solves the states from `(stage, first)` on into `out`, for a stage after the first.
///
/// A typical stage reads one state while `x` is below some weight, and two from there on. So the
/// first loop runs until a state reads twice. The second is told that `x` is past the shift seen
/// there; the compiler finds that this is the weight, drops the test, and needs no masked loads.
#[inline(always)]
fn stretch_kernel<P: Subproblem<State = Cell>, const ISA: u8>(
    problem: &P,
    (stage, first): Cell,
    out: &mut [P::Value],
    values: &[P::Value],
) -> Result<(), Error> {
    assert!(stage > 0 && first < values.len() && out.len() <= values.len() - first);
    let (mut x, end) = (first, first + out.len());
    macro_rules! solve {
        ($loop:literal, $x:ident) => {{
            // SAFETY: `x` is in `first..end`. With the assertion, this removes the checks on `out`
            // and on reads at or left of this column.
            unsafe {
                assert_unchecked($x < values.len());
                assert_unchecked($x - first < out.len());
            }
            let at = (stage, $x);
            let mut cx = Previous::<_, $loop, ISA> { at, values, reads: 0, shift: 0 };
            out[$x - first] = problem.solve(at, &mut cx).map_err(|stop| stop.into_error(at))?;
            (cx.reads, cx.shift)
        }};
    }
    let shift = loop {
        if x >= end {
            return Ok(());
        }
        if let (2.., shift) = solve!(0, x) {
            break shift;
        }
        x += 1;
    };
    for later in x + 1..end {
        // SAFETY: a shift is at most the column that it was seen at.
        unsafe { assert_unchecked(shift <= later) };
        solve!(1, later);
    }
    Ok(())
}

vectorized! {
    fn stretch<P: Subproblem<State = Cell>>(
        first: Cell, out: &mut [P::Value], previous: &[P::Value],
    ) -> Result<(), Error> = stretch_kernel;
}

fn paced<P: Subproblem<State = Cell>>(
    job: Job<'_, '_, P>,
    pacer: &mut Pacer<'_>,
    (stage, first): Cell,
    out: &mut [P::Value],
    previous: &[P::Value],
) -> Result<(), Error> {
    let mut done = 0;
    while done < out.len() {
        let count = pacer.allowance().min(out.len() - done);
        job.overwrite(&mut out[done..done + count], |out| {
            if stage > 0 {
                return stretch(
                    job.budget.simd(),
                    job.problem,
                    (stage, first + done),
                    out,
                    previous,
                );
            }
            for (x, cell) in (first + done..).zip(out) {
                *cell = solve_first(job.problem, (0, x), RULE)?;
            }
            Ok(())
        })?;
        pacer.spend(count)?;
        done += count;
    }
    Ok(())
}

fn solve_stage<P: Subproblem<State = Cell>>(
    job: Job<'_, '_, P>,
    pacer: &mut Pacer<'_>,
    stage: usize,
    out: &mut [P::Value],
    previous: &[P::Value],
) -> Result<(), Error> {
    if stage == 1 {
        // The base cases say nothing of what the other stages cost.
        pacer.restart();
    }
    let threads = job.threads(pacer.estimate_nanos(out.len()) > NANOS_WORTH_SHARING);
    if threads == 1 {
        return paced(job, pacer, (stage, 0), out, previous);
    }
    let share = out.len().div_ceil(4 * threads);
    let parts: Vec<_> =
        out.chunks_mut(share).map(|part| Mutex::new((part, pacer.fork()))).collect();
    let step = |(k, _): Cell| {
        let (part, pacer) = &mut *lock(&parts[k]);
        pacer.start_clock();
        paced(job, pacer, (stage, k * share), part, previous)?;
        pacer.flush()
    };
    // SAFETY: the step shares only the job, a slice of values, and locked parts.
    unsafe { job.run(true, Tasks::Independent(parts.len()), &step) }?;
    pacer.learn_from(&lock(&parts[0]).1);
    Ok(())
}

impl<P: Subproblem<State = Cell>> Tape<P> for Stages {
    fn extent(self, problem: &P) -> Extent {
        Extent { last: problem.goal().0, width: self.width, reach: 1 }
    }

    fn locate(&state: &Cell) -> Cell {
        state
    }

    fn narrowed(self, width: usize) -> Self {
        Self { width }
    }

    fn first_value(problem: &P) -> Result<P::Value, Error> {
        solve_first(problem, (0, 0), RULE)
    }

    fn keep(
        self,
        job: Job<'_, '_, P>,
        pacer: &mut Pacer<'_>,
        cells: &mut [P::Value],
        steps: Range<usize>,
    ) -> Result<(), Error> {
        let (mut previous, rest) = cells.split_at_mut(self.width);
        for (stage, out) in steps.zip(rest.chunks_mut(self.width)) {
            solve_stage(job, pacer, stage, out, previous)?;
            previous = out;
        }
        Ok(())
    }

    fn roll(
        self,
        job: Job<'_, '_, P>,
        pacer: &mut Pacer<'_>,
        cells: &mut Vec<P::Value>,
        steps: Range<usize>,
    ) -> Result<(), Error> {
        let mut out = job.copy(cells)?;
        for stage in steps {
            solve_stage(job, pacer, stage, &mut out, cells)?;
            std::mem::swap(cells, &mut out);
        }
        job.free(out);
        Ok(())
    }
}

impl<P: Subproblem<State = Cell>> Plan<P> for Stages {
    fn outline(&self) -> Outline {
        Outline::Stages { width: self.width }
    }

    fn state_count(&self, problem: &P) -> Option<u128> {
        Some(self.extent(problem).states())
    }

    fn into_states(self, problem: &P) -> impl Iterator<Item = Cell> {
        (0..=problem.goal().0).flat_map(move |stage| (0..self.width).map(move |x| (stage, x)))
    }

    fn into_index(self, problem: &P) -> (u128, impl Fn(&Cell) -> Option<usize>) {
        let extent @ Extent { last, width, .. } = self.extent(problem);
        (extent.states(), move |&(i, x): &Cell| (i <= last && x < width).then(|| i * width + x))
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
