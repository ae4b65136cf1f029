//! Keeps a state's first decision between the best splits of its neighbours.

use std::fmt::Debug;
use std::ops::Range;

use crate::context::{Decision, Reader, Standing};
use crate::{Error, Stop, Subproblem};

pub(crate) const NOT_A_RANGE: &str = "`monotone` expects the choices of the first decision to be a range of \
    `usize`, as in `0..j`, with no filter";

/// The least and the greatest split to try, where there is a bound.
pub(super) type Bounds = [Option<usize>; 2];

struct Narrowed<R> {
    reader: R,
    bounds: Bounds,
    /// The first choice of the decision about to open, and then of the first decision.
    first: Option<usize>,
    winner: Option<usize>,
    /// How many decisions are open.
    depth: usize,
    is_over: bool,
    fault: Option<&'static str>,
}

impl<S, V, R: Reader<S, V>> Reader<S, V> for Narrowed<R> {
    const WATCHES: bool = true;

    #[inline(always)]
    fn read(&mut self, state: S) -> Result<V, Stop> {
        self.reader.read(state)
    }

    #[inline(always)]
    fn note_range(&mut self, first: usize) {
        if self.depth == 0 && !self.is_over {
            self.first = Some(first);
        }
    }

    #[inline(always)]
    fn open_decision(&mut self, _: Decision, len: Option<usize>) -> Range<usize> {
        self.depth += 1;
        if self.depth > 1 || self.is_over {
            return 0..usize::MAX;
        }
        let (Some(first), Some(len), [low, high]) = (self.first, len, self.bounds) else {
            self.fault = Some(NOT_A_RANGE);
            return 0..usize::MAX;
        };
        let end = high.map_or(len, |high| high.saturating_add(1).saturating_sub(first).min(len));
        let window = low.unwrap_or(0).saturating_sub(first)..end;
        if window.is_empty() && len > 0 {
            self.fault = Some(Error::NOT_MONOTONE);
            return 0..len;
        }
        window
    }

    #[inline(always)]
    fn weigh_choice(&mut self, position: usize, standing: Standing, _: &dyn Debug) -> bool {
        if standing == Standing::Better && self.depth == 1 && !self.is_over {
            self.winner = Some(position);
        }
        false
    }

    #[inline(always)]
    fn close_decision(&mut self, _: Decision) {
        self.depth = self.depth.wrapping_sub(1);
        self.is_over |= self.depth == 0;
    }
}

/// The value of `at`, and its best split if it has one.
#[inline(always)]
pub(super) fn solve<P: Subproblem<State: Copy>>(
    problem: &P,
    at: P::State,
    reader: impl Reader<P::State, P::Value>,
    bounds: Bounds,
) -> Result<(P::Value, Option<usize>), Error> {
    let mut cx = Narrowed {
        reader,
        bounds,
        first: None,
        winner: None,
        depth: 0,
        is_over: false,
        fault: None,
    };
    let value = problem.solve(at, &mut cx).map_err(|stop| stop.into_error(at))?;
    match cx.fault {
        Some(reason) => Err(Error::invalid_shape(&at, reason)),
        None => Ok((value, cx.first.zip(cx.winner).map(|(first, position)| first + position))),
    }
}

/// Calls `solve(x, bounds)`, which gives the best split, once for each of `xs`: first the last, and
/// then always the middle of those between two that are known. `before` is the best split before them
/// all, and the result is that at the end. With `falling`, splits never rise as `x` does.
#[inline(never)]
pub(super) fn bisect(
    xs: Range<usize>,
    before: Option<usize>,
    falling: bool,
    solve: &mut dyn FnMut(usize, Bounds) -> Result<Option<usize>, Error>,
) -> Result<Option<usize>, Error> {
    let mut solve = |x, [a, b]: Bounds| solve(x, if falling { [b, a] } else { [a, b] });
    let Some(last) = xs.clone().last() else { return Ok(before) };
    let after = solve(last, [before, None])?;
    let mut pending = vec![(xs.start..last, [before, after])];
    while let Some((xs, [a, b])) = pending.pop() {
        if !xs.is_empty() {
            let middle = xs.start.midpoint(xs.end);
            let split = solve(middle, [a, b])?;
            pending.extend([
                (middle + 1..xs.end, [split.or(a), b]),
                (xs.start..middle, [a, split.or(b)]),
            ]);
        }
    }
    Ok(after.or(before))
}
