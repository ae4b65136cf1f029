//! The inner loop for a line.

use super::plan::Stepping;
use super::{Stretch, monotone};
use crate::context::Reader;
use crate::runtime::dispatch::{AVX2, vectorized};
use crate::shape::Coordinates;
use crate::{Error, Stop, Subproblem};

struct Window<'a, S, V, const ISA: u8> {
    at: S,
    /// The values just before `at`, and the state of the first of them.
    earlier: &'a [V],
    oldest: usize,
    is_flipped: bool,
    rule: &'static str,
}

impl<S: Coordinates, V: Clone, const ISA: u8> Reader<S, V> for Window<'_, S, V, ISA> {
    const SIGNED_LANES: bool = ISA == AVX2;

    #[inline(always)]
    fn read(&mut self, state: S) -> Result<V, Stop> {
        let [n, ..] = state.to_coords();
        let place =
            if self.is_flipped { self.oldest.wrapping_sub(n) } else { n.wrapping_sub(self.oldest) };
        match self.earlier.get(place) {
            Some(value) => Ok(value.clone()),
            None => Err(Stop::outside(self.at, state, self.rule)),
        }
    }
}

#[inline(always)]
fn line_kernel<P: Subproblem<State: Coordinates>, H: Stepping, const ISA: u8>(
    problem: &P,
    shape: &H,
    stretch: &mut Stretch,
    cells: &mut [P::Value],
) -> Result<(), Error> {
    let Stretch { step, solved, mut split, .. } = *stretch;
    let ([last, ..], rule, window) =
        (stretch.layout.frame.origin, stretch.layout.rule, shape.declared().reach);
    let state = |step: usize| if H::SUFFIXES { last - step } else { step };
    for (step, place) in (step..).zip(solved..cells.len()) {
        let len = window.min(step).min(place);
        let (at, oldest) = (P::State::from_coords([state(step), 0, 0]), state(step - len));
        let (earlier, is_flipped) = (&cells[place - len..place], H::SUFFIXES);
        let mut cx = Window::<_, _, ISA> { at, earlier, oldest, is_flipped, rule };
        cells[place] = if H::MONOTONE {
            let bounds = if H::SUFFIXES { [None, split] } else { [split, None] };
            let (value, best) = monotone::solve(problem, at, cx, bounds)?;
            split = best.or(split);
            value
        } else {
            problem.solve(at, &mut cx).map_err(|stop| stop.into_error(at))?
        };
    }
    stretch.split = split;
    Ok(())
}

vectorized! {
    pub(super) fn solve_line<P: Subproblem<State: Coordinates>, H: Stepping>(
        shape: &H, stretch: &mut Stretch, cells: &mut [P::Value],
    ) -> Result<(), Error> = line_kernel;
}
