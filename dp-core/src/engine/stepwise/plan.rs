//! The `Line`, `Stages` and `Rows` shapes, with any of their properties, on the stepwise engine.

use std::mem::needs_drop;
use std::ops::Range;

use super::line::solve_line;
use super::row::solve_rows;
use super::{Kernel, Layout, Manner, Own, Sheet, Stretch};
use crate::engine::careful::{ByCoords, Recurrence};
use crate::engine::frame::Frame;
use crate::engine::{BoxedStore, Request, plan_as_refined};
use crate::runtime::memory;
use crate::shape::{
    Coordinates, InTable, Kind, Line, OnLine, Outline, Plan, Refined, Region, Rows, Stages, Whole,
};
use crate::{Error, Simd, Subproblem, Tabulate};

/// What is known of a shape when its loop is compiled.
pub(super) trait Stepping {
    type Region: Region;
    const KIND: Kind;
    const SUFFIXES: bool;
    const MONOTONE: bool;
    /// Whether the shape is cheap to ask the problem for. One that owns memory is not.
    const ASK_AGAIN: bool = !needs_drop::<Self::Region>();

    fn declared(&self) -> Outline;

    fn region(&self) -> &Self::Region;
}

/// Whether the second coordinate runs along a row. A stage has a row for each label.
pub(super) const fn is_across<S: Coordinates, H: Stepping>() -> bool {
    S::LEN <= 2 || (S::LABELS.is_some() && matches!(H::KIND, Kind::Stages))
}

/// How many coordinates `suffixes` turns round.
const fn axes<S: Coordinates, H: Stepping>() -> usize {
    if matches!(H::KIND, Kind::Rows) { S::LEN - S::LABELS.is_some() as usize } else { 1 }
}

#[inline(always)]
pub(super) const fn flips<S: Coordinates, H: Stepping>() -> [bool; 3] {
    let axes = if H::SUFFIXES { axes::<S, H>() } else { 0 };
    [axes > 0, axes > 1, axes > 2]
}

#[inline(always)]
pub(super) const fn own<S: Coordinates, H: Stepping>() -> Own {
    match (H::KIND, S::LABELS) {
        (Kind::Stages, None) => Own::Nothing,
        (Kind::Stages, Some(_)) => Own::Rows,
        _ => Own::States,
    }
}

pub(super) const fn rule(kind: Kind) -> &'static str {
    match kind {
        Kind::Line => {
            "a line reads only the earlier states within its window; widen it, or if the \
             recurrence reads forwards, add `.suffixes(last)`"
        }
        Kind::Stages => {
            "a stage reads only the previous stage, or as many as its `reach`, within the declared \
             width; `Rows` allows any earlier state"
        }
        _ => "a state reads only the earlier rows within its `reach`, and left in its own",
    }
}

struct Compiled<'p, P, H>(&'p P, H);

impl<P: Tabulate<State: Coordinates>, H: Stepping> Kernel<P::Value> for Compiled<'_, P, H> {
    fn columns(&self, step: usize) -> Range<usize> {
        self.1.region().columns(step)
    }

    fn solve(
        &self,
        simd: Simd,
        stretch: &mut Stretch,
        apart: Option<&[P::Value]>,
        cells: &mut [P::Value],
    ) -> Result<(), Error> {
        if const { P::State::LEN == 1 } {
            solve_line(simd, self.0, &self.1, stretch, cells)
        } else {
            solve_rows(simd, self.0, &self.1, stretch, apart, cells)
        }
    }
}

fn frame<S: Coordinates, H: Stepping>(goal: S, shape: &H) -> Frame {
    let outline = shape.declared();
    let mut frame = Frame::new(goal, &outline, axes::<S, H>());
    if H::KIND == Kind::Stages {
        let (height, width) =
            (outline.height.unwrap_or(1).saturating_sub(1), outline.width.saturating_sub(1));
        match is_across::<S, H>() {
            true => frame.last[1] = width,
            false => (frame.last[1], frame.last[2]) = (height, width),
        }
    }
    frame
}

/// What is wrong with a declaration for these states, if anything.
fn fault<S: Coordinates, H: Stepping>(goal: S, outline: &Outline) -> Option<&'static str> {
    let ([step, a, b], across) = (goal.to_coords(), is_across::<S, H>());
    let (y, x) = if across { (0, a) } else { (a, b) };
    Some(match H::KIND {
        Kind::Stages if across && outline.height.is_some() => {
            "`Stages::plane` expects the state `(stage, y, x)`; declare `Stages::width`"
        }
        Kind::Stages if !across && outline.height.is_none() => {
            "`Stages::width` expects the state `(stage, x)`; declare `Stages::plane(height, width)`"
        }
        Kind::Stages if x >= outline.width || y >= outline.height.unwrap_or(1) => {
            "the goal lies past the width of a stage"
        }
        _ if !H::Region::IS_WHOLE && !across => "a band or columns expect the state `(i, j)`",
        Kind::Line if H::MONOTONE && S::LEN > 1 => "a monotone line expects a state with no label",
        _ if outline.last.map_or(step, |last| last[0]) == usize::MAX => {
            "the goal must be less than `usize::MAX`"
        }
        _ => return None,
    })
}

impl<V> Sheet<'_, V> {
    #[inline(never)]
    fn lay_out(
        frame: Frame,
        across: bool,
        outline: &Outline,
        columns: Option<&dyn Fn(usize) -> Range<usize>>,
    ) -> Result<Layout, Error> {
        let reach = outline.reach.min(frame.last[0]).max(1);
        let layout =
            Layout { frame, across, height: 1, stride: 1, reach, rule: rule(outline.kind) };
        let [_, height, width] = layout.turn(frame.last).map(|last| last as u128 + 1);
        let stride = columns.map_or(width, |columns| frame.widest(columns) as u128);
        match height.saturating_mul(stride) {
            size if size > isize::MAX as u128 => {
                Err(Error::out_of_memory(memory::bytes::<V>(size)))
            }
            _ => Ok(Layout { height: height as usize, stride: stride as usize, ..layout }),
        }
    }
}

fn tabulate<'p, P: Tabulate<State: Coordinates>, H: Stepping + 'p>(
    shape: H,
    problem: &'p P,
    request: Request<'_, P::Value>,
) -> Result<BoxedStore<'p, P>, Error> {
    let (goal, outline, recurrence) =
        (problem.goal(), shape.declared(), problem as &dyn Recurrence<_>);
    if let Some(reason) = fault::<_, H>(goal, &outline) {
        return Err(Error::invalid_shape(&goal, reason));
    }
    let (frame, is_ragged) = (frame(goal, &shape), !H::Region::IS_WHOLE);
    frame.verify(goal, &outline, axes::<P::State, H>())?;
    let columns = |step| shape.region().columns(step);
    let layout = Sheet::<P::Value>::lay_out(
        frame,
        is_across::<P::State, H>(),
        &outline,
        is_ragged.then_some(&columns),
    )?;
    let manner = Manner {
        own: own::<P::State, H>(),
        is_line: P::State::LEN == 1,
        is_ragged,
        is_monotone: H::MONOTONE,
    };
    let filler = recurrence.base_case(frame.origin, layout.rule)?;
    let sheet =
        Sheet { recurrence, kernel: Box::new(Compiled(problem, shape)), layout, manner, filler };
    let may_reach_less = H::KIND == Kind::Rows && outline.reach == usize::MAX;
    Ok(Box::new(ByCoords(sheet.tabulate(request, may_reach_less)?)))
}

macro_rules! plan {
    ($shape:ident, $state:ident, [$($generic:tt)*], $region:ty, $monotone:expr, $interleaved:literal) => {
        impl<$($generic)*, const SUFFIXES: bool> Stepping for Refined<$shape, $region, SUFFIXES, $monotone> {
            type Region = $region;
            const KIND: Kind = Kind::$shape;
            const SUFFIXES: bool = SUFFIXES;
            const MONOTONE: bool = $monotone;

            #[inline(always)]
            fn declared(&self) -> Outline {
                self.outline
            }

            #[inline(always)]
            fn region(&self) -> &$region {
                &self.region
            }
        }

        impl<P: Subproblem<State: $state>, $($generic)*, const SUFFIXES: bool> Plan<P>
            for Refined<$shape, $region, SUFFIXES, $monotone>
        {
            #[inline(always)]
            fn outline(&self) -> Outline {
                self.outline
            }

            fn state_count(&self, problem: &P) -> Option<u128> {
                let columns = |step| self.region.columns(step);
                frame(problem.goal(), self).count((!<$region>::IS_WHOLE).then_some(&columns))
            }

            fn into_states(self, problem: &P) -> impl Iterator<Item = P::State> {
                let by_label = matches!(own::<P::State, Self>(), Own::Rows);
                let states = frame(problem.goal(), &self).states(by_label, move |step| self.region.columns(step));
                states.map(P::State::from_coords)
            }

            fn into_index(self, problem: &P) -> (u128, impl Fn(&P::State) -> Option<usize>) {
                frame(problem.goal(), &self).index::<P::State, $region, SUFFIXES, $interleaved>(self.region)
            }

            fn tabulate<'p>(
                self,
                problem: &'p P,
                request: Request<'_, P::Value>,
            ) -> Result<BoxedStore<'p, P>, Error>
            where
                Self: 'p,
                P: Tabulate,
            {
                tabulate(self, problem, request)
            }
        }

        plan_as_refined!($shape, $state);
    };
}

plan!(Line, OnLine, [const MONOTONE: bool], Whole, MONOTONE, 1);
plan!(Stages, InTable, [C: Region, const MONOTONE: bool], C, MONOTONE, 1);
plan!(Rows, InTable, [C: Region], C, false, 8);
