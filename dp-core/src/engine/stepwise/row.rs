//! The inner loop for stages and rows, after the first.

use std::hint::assert_unchecked;
use std::ops::Range;

use super::plan::{Stepping, flips, is_across, own, rule};
use super::{Layout, Own, Stretch, monotone};
use crate::context::Reader;
use crate::engine::careful::Recurrence;
use crate::engine::frame::Frame;
use crate::runtime::dispatch::{AVX2, lanes, vectorized};
use crate::shape::{Coordinates, Coords, Kind, Plan, Region};
use crate::{Error, Stop, Tabulate};

/// The compiler is told that a state is at least this far from both ends of its row, which removes
/// the recurrence's own tests for them.
const MARGIN: usize = 2;

/// One row of a step.
struct Row<'a, P, H> {
    problem: &'a P,
    shape: &'a H,
    layout: Layout,
    step: usize,
    y: usize,
    /// The offset of the first column that is kept.
    start: usize,
    /// How many steps may be read. At least one.
    depth: usize,
    /// The first column and the number of columns of the step before, at most the stride.
    previous: (usize, usize),
}

/// `LOOP` and `ISA` give every compiled loop a context type of its own; see `vectorized!`.
struct Earlier<'a, P: Tabulate, H, const LOOP: u8, const ISA: u8> {
    row: &'a Row<'a, P, H>,
    at: P::State,
    x: usize,
    /// The row's, here so that the compiler sees at once that they do not change.
    step: usize,
    depth: usize,
    stride: usize,
    size: usize,
    previous: (usize, usize),
    /// Its place in the step.
    place: usize,
    /// It ends with the steps that may be read.
    before: &'a [P::Value],
    /// What may be read of this step.
    own: &'a [P::Value],
    zero: usize,
    reads: usize,
    /// How far to the left the leftmost read was.
    shift: usize,
}

impl<P: Tabulate<State: Coordinates>, H: Stepping, const LOOP: u8, const ISA: u8>
    Reader<P::State, P::Value> for Earlier<'_, P, H, LOOP, ISA>
{
    const PROBES: bool = true;
    const SIGNED_LANES: bool = ISA == AVX2;

    #[inline(always)]
    fn hidden_zero(&self) -> usize {
        self.zero
    }

    /// A state with a loop of its own is vectorized along that, and needs no second loop here.
    #[inline(always)]
    fn end_loop(&mut self, over_a_range: bool) {
        if over_a_range {
            (self.reads, self.shift) = (0, 0);
        }
    }

    #[inline(always)]
    fn read(&mut self, state: P::State) -> Result<P::Value, Stop> {
        let (layout, read) = (&self.row.layout, state.to_coords());
        let Self { step, depth, stride, size, .. } = *self;
        let [from, y, mut x] = offsets::<P::State, H>(&layout.frame, read);
        if LOOP == 0 {
            self.reads = self.reads.wrapping_add(1);
            if x <= self.x {
                self.shift = self.shift.max(self.x - x);
            }
        }
        let mut len = stride;
        if !H::Region::IS_WHOLE {
            // Most reads end here, with tests that the loop over a row's interior can drop.
            let column = x.wrapping_sub(self.previous.0);
            if step.wrapping_sub(from) == 1 && y < layout.height && column < self.previous.1 {
                // SAFETY: `before` ends with a whole step, and the place is within it.
                let value =
                    unsafe { &*self.before.as_ptr_range().end.sub(size).add(y * stride + column) };
                return Ok(value.clone());
            }
            let is_a_step = from <= layout.frame.last[0];
            let columns = if is_a_step {
                layout.frame.columns(self.row.shape.region().columns(read[0]))
            } else {
                0..0
            };
            if !columns.contains(&x) && layout.frame.offset(read).is_some() {
                let mut value = None;
                outside_region(self.row.problem, read, &mut value);
                return value.expect("it was just set");
            }
            (x, len) = (x.wrapping_sub(columns.start), columns.len().min(len));
        }
        if (P::State::LEN == 2 || y < layout.height) && x < len {
            let (back, place) =
                (step.wrapping_sub(from), if P::State::LEN == 2 { x } else { y * stride + x });
            if back.wrapping_sub(1) < depth {
                // SAFETY: `before` ends with `depth` whole steps.
                let step = unsafe { self.before.as_ptr_range().end.sub(back * size) };
                // SAFETY: the place is within a step.
                return Ok(unsafe { &*step.add(place) }.clone());
            }
            // As a distance, this is the same for a whole row.
            let distance = match const { own::<P::State, H>() } {
                Own::Nothing => 0,
                Own::Rows => self.own.len().wrapping_sub(place),
                Own::States => self.place.wrapping_sub(place),
            };
            if back == 0 && distance.cast_signed() > 0 {
                // SAFETY: `own` is this step up to where the distance was taken from.
                return Ok(unsafe { self.own.get_unchecked(place) }.clone());
            }
        }
        Err(Stop::outside(self.at, state, const { rule(H::KIND) }))
    }
}

/// A state's step, row and column. This is all constants, so that a recurrence's closures are small
/// enough to be inlined.
#[inline(always)]
fn offsets<S: Coordinates, H: Stepping>(frame: &Frame, [a, b, c]: Coords) -> Coords {
    let ([first, second, third], origin) = (const { flips::<S, H>() }, &frame.origin);
    let step = if first { origin[0].wrapping_sub(a) } else { a };
    let b = if second { origin[1].wrapping_sub(b) } else { b };
    let c = if third { origin[2].wrapping_sub(c) } else { c };
    if const { is_across::<S, H>() } { [step, c, b] } else { [step, b, c] }
}

/// It returns nothing, because a call that returns a pair keeps `solve` from being inlined into a
/// loop for another instruction set.
#[cold]
#[inline(never)]
fn outside_region<V>(
    recurrence: &dyn Recurrence<V>,
    at: Coords,
    out: &mut Option<Result<V, Stop>>,
) {
    *out = Some(recurrence.outside_region(at).map_err(Stop::known));
}

/// Solves the columns `xs` of a row into the end of `cells`, which begins with the step if that may
/// be read.
///
/// A typical row reads one state while `x` is below some weight, and two from there on. So the first
/// loop runs until a state reads twice. The second is told that `x` is past the shift seen there; the
/// compiler finds that this is the weight, drops the test, and needs no masked loads.
#[inline(always)]
fn solve_row<P: Tabulate<State: Coordinates>, H: Stepping, const ISA: u8>(
    row: &Row<'_, P, H>,
    xs: Range<usize>,
    interior_end: usize,
    split: &mut Option<usize>,
    before: &[P::Value],
    cells: &mut [P::Value],
) -> Result<(), Error> {
    let Row { problem, layout, step, y, start, depth, previous, .. } = *row;
    let (stride, size) = (layout.stride, layout.size());
    assert!(xs.start <= xs.end && xs.len() <= cells.len() && xs.end - start <= layout.stride);
    if xs.is_empty() {
        return Ok(());
    }
    let first = cells.len() - xs.len();
    assert!(
        own::<P::State, H>() == Own::Nothing || first == y * layout.stride + (xs.start - start)
    );
    macro_rules! context {
        ($loop:literal, $x:expr) => {{
            let (x, place) = ($x, first + ($x - xs.start));
            let own = match own::<P::State, H>() {
                Own::Nothing => &[],
                Own::Rows => &cells[..y * layout.stride],
                Own::States => &cells[..place],
            };
            let at = P::State::from_coords(layout.frame.state(layout.turn([step, y, x])));
            (
                Earlier::<_, _, $loop, ISA> {
                    row,
                    at,
                    x,
                    step,
                    depth,
                    stride,
                    size,
                    previous,
                    place: y * stride + (x - start),
                    before,
                    own,
                    zero: 0,
                    reads: 0,
                    shift: 0,
                },
                at,
                place,
            )
        }};
    }
    if H::MONOTONE {
        *split = monotone::bisect(
            xs.clone(),
            split.filter(|_| xs.start > start),
            layout.frame.flipped[1],
            &mut |x, bounds| {
                let (cx, at, place) = context!(0, x);
                let (value, split) = monotone::solve(problem, at, cx, bounds)?;
                cells[place] = value;
                Ok(split)
            },
        )?;
        return Ok(());
    }
    macro_rules! solve {
        ($loop:literal, $x:ident) => {{
            // SAFETY: `x` is in `xs`. With the assertion, this removes the checks on `cells` and on
            // reads at or left of this column.
            unsafe {
                assert_unchecked($x - start < layout.stride);
                assert_unchecked(first + ($x - xs.start) < cells.len());
            }
            let (mut cx, at, place) = context!($loop, $x);
            let value = problem.solve(at, &mut cx).map_err(|stop| stop.into_error(at))?;
            let seen = (cx.reads, cx.shift);
            cells[place] = value;
            seen
        }};
    }
    let (mut x, end) = (xs.start, xs.end.min(interior_end.saturating_sub(MARGIN)));
    loop {
        let shift = loop {
            if x >= xs.end {
                return Ok(());
            }
            let (reads, shift) = solve!(0, x);
            x += 1;
            if reads > 1 {
                break shift;
            }
        };
        if const { P::State::LABELS.is_some() && (P::State::LEN == 2 || !is_across::<P::State, H>()) }
            || x < start.max(previous.0) + MARGIN
            || x + 8 > end
        {
            continue;
        }
        // A last, partial vector is solved as a whole one that overlaps the one before it.
        let lanes = lanes::<P::Value>()
            .filter(|&lanes| own::<P::State, H>() != Own::States && end - x > lanes);
        let mut part = x..lanes.map_or(end, |lanes| end - (end - x) % lanes);
        loop {
            // Counted from the shift: a mere assumption is hoisted out of the loop before it is used.
            for past in part.start - shift..part.end - shift {
                // SAFETY: a shift is at most the column that it was seen at, which is before `part`.
                let later = unsafe { past.unchecked_add(shift) };
                // SAFETY: `x..end` keeps the margins. The caller's `interior_end` is within this row
                // and the previous one.
                unsafe {
                    assert_unchecked(later >= MARGIN);
                    assert_unchecked(later != 0);
                    assert_unchecked(later.unchecked_add(MARGIN) < interior_end);
                    if H::Region::IS_WHOLE {
                        assert_unchecked(past < layout.stride);
                        assert_unchecked(later.unchecked_add(MARGIN) < layout.stride);
                    } else {
                        let (start, len) = previous;
                        assert_unchecked(later.wrapping_sub(2).wrapping_sub(start) < len);
                        assert_unchecked(later.wrapping_sub(1).wrapping_sub(start) < len);
                        assert_unchecked(later.wrapping_sub(start) < len);
                        assert_unchecked(later.wrapping_add(1).wrapping_sub(start) < len);
                        assert_unchecked(later.wrapping_add(2).wrapping_sub(start) < len);
                    }
                }
                solve!(1, later);
            }
            let Some(lanes) = lanes.filter(|_| part.end < end) else { break };
            part = end - lanes..end;
        }
        x = end;
    }
}

#[inline(always)]
fn rows_kernel<P: Tabulate<State: Coordinates>, H: Stepping, const ISA: u8>(
    problem: &P,
    shape: &H,
    stretch: &mut Stretch,
    apart: Option<&[P::Value]>,
    cells: &mut [P::Value],
) -> Result<(), Error> {
    let Stretch { layout, mut step, place, mut solved, .. } = *stretch;
    // As constants, these fold away.
    let (across, flipped) = (is_across::<P::State, H>(), flips::<P::State, H>());
    let origin = |axis: usize| if flipped[axis] { layout.frame.origin[axis] } else { 0 };
    let frame = Frame {
        origin: [origin(0), origin(1), origin(2)],
        flipped,
        rotated: false,
        ..layout.frame
    };
    let layout = Layout {
        frame,
        across,
        height: if P::State::LEN == 2 { 1 } else { layout.height },
        ..layout
    };
    let Layout { height, stride, reach, .. } = layout;
    // Taken from the problem again, so that the compiler sees where it comes from.
    let width = match H::KIND {
        Kind::Stages if H::ASK_AGAIN => problem.shape().outline().width,
        Kind::Rows if !H::SUFFIXES => layout.turn(problem.goal().to_coords())[2].wrapping_add(1),
        _ => usize::MAX,
    };
    let (mut y, mut x) = if place < stride { (0, place) } else { (place / stride, place % stride) };
    while solved < cells.len() {
        let (count, depth) = ((stride - x).min(cells.len() - solved), reach.min(step));
        let step_start = solved.saturating_sub(y * stride + x);
        let (done, rest) = cells[..solved + count].split_at_mut(step_start);
        let before = apart.unwrap_or(done);
        assert!(step > 0 && depth > 0 && y < height && before.len() >= depth * layout.size());
        let kept = |step| {
            let columns = match H::Region::IS_WHOLE {
                true => 0..stride,
                false => frame.columns(shape.region().columns(frame.state([step, 0, 0])[0])),
            };
            (columns.start, columns.len().min(stride))
        };
        let ((start, len), previous) = (kept(step), kept(step - 1));
        let xs = start + x.min(len)..start + (x + count).min(len);
        let end = rest.len() - count + xs.len();
        let interior_end = width.min(start + len).min(previous.0 + previous.1);
        let row = Row {
            problem,
            shape,
            layout,
            step,
            y: if P::State::LEN == 2 { 0 } else { y },
            start,
            depth,
            previous,
        };
        solve_row::<P, H, ISA>(
            &row,
            xs,
            interior_end,
            &mut stretch.split,
            before,
            &mut rest[..end],
        )?;
        (solved, x, y) = (solved + count, 0, y + 1);
        if y == height {
            (step, y) = (step + 1, 0);
        }
    }
    Ok(())
}

vectorized! {
    pub(super) fn solve_rows<P: Tabulate<State: Coordinates>, H: Stepping>(
        shape: &H, stretch: &mut Stretch, apart: Option<&[P::Value]>, cells: &mut [P::Value],
    ) -> Result<(), Error> = rows_kernel;
}
