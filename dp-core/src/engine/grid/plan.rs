//! The `Grid` shape, with any of its properties, on the grid engine.

use std::mem::needs_drop;
use std::ops::Range;

use super::diagonal::{Diagonal, Geometry, is_rotated, solve_diagonal};
use super::{Extent, Kernel, Lattice, RULE, Rect, by_rows};
use crate::engine::careful::{ByCoords, Recurrence};
use crate::engine::frame::Frame;
use crate::engine::{BoxedStore, Request, plan_as_refined, shape_moved};
use crate::shape::{Coordinates, Grid, InTable, Outline, Plan, Refined, Region};
use crate::{Error, Simd, Subproblem, Tabulate};

impl<C: Region, const SUFFIXES: bool> Geometry for Refined<Grid, C, SUFFIXES> {
    const FLIPPED: [bool; 3] = [SUFFIXES; 3];
    const IS_WHOLE: bool = C::IS_WHOLE;
    // A shape that owns memory would be built anew each time.
    const ASK_AGAIN: bool = !needs_drop::<C>();

    #[inline(always)]
    fn declared(&self) -> Outline {
        self.outline
    }

    fn columns(&self, row: usize) -> Range<usize> {
        self.region.columns(row)
    }
}

struct Compiled<'p, P, G>(&'p P, G);

impl<P: Tabulate<State: InTable>, G: Geometry> Kernel<P::Value> for Compiled<'_, P, G> {
    fn columns(&self, row: usize) -> Range<usize> {
        self.1.columns(row)
    }

    fn diagonal(
        &self,
        simd: Simd,
        cells: &Diagonal,
        out: &mut [P::Value],
        before: &[P::Value],
        after: &[P::Value],
    ) -> Result<(), Error> {
        solve_diagonal(simd, self.0, &self.1, cells, out, before, after)
    }

    fn rows(&self, rect: Rect, top: &mut [P::Value], left: &mut [P::Value]) -> Result<(), Error> {
        if const { has_row_loop::<P::State, G>() } {
            return by_rows::solve(self.0, rect, top, left);
        }
        unreachable!("only a plain grid is solved by rows")
    }
}

const fn has_row_loop<S: Coordinates, G: Geometry>() -> bool {
    S::LEN == 2 && G::IS_WHOLE && !G::FLIPPED[0]
}

/// `rule` says what may be read.
pub(crate) fn lattice<'p, P: Tabulate<State: InTable>, G: Geometry + 'p>(
    problem: &'p P,
    geometry: G,
    frame: Frame,
    rule: &'static str,
) -> Result<Lattice<'p, P::Value>, Error> {
    let recurrence: &dyn Recurrence<_> = problem;
    let extent = match (G::IS_TRIANGLE, G::IS_WHOLE) {
        (true, _) => Extent::Triangle,
        (_, true) => Extent::Whole,
        _ => Extent::Columns,
    };
    let frame = if is_rotated::<P::State, G>() { frame.rotated() } else { frame };
    // The origin of a triangle is not a range.
    let first = frame.state([0, if G::IS_TRIANGLE { frame.last[1] } else { 0 }, 0]);
    let longest = frame.last[0].max(frame.last[1]).max(frame.last[2]) + 1;
    Ok(Lattice {
        recurrence,
        reach: geometry.declared().reach.clamp(1, longest),
        kernel: Box::new(Compiled(problem, geometry)),
        frame,
        // Either way there is no row loop for a third coordinate.
        labelled: P::State::LABELS.is_some() || (P::State::LEN == 3 && frame.last[2] == 0),
        extent,
        rule,
        filler: recurrence.base_case(first, rule)?,
    })
}

impl<C: Region, const SUFFIXES: bool> Refined<Grid, C, SUFFIXES> {
    const fn axes<S: Coordinates>() -> usize {
        S::LEN - S::LABELS.is_some() as usize
    }

    #[inline]
    fn frame<P: Subproblem<State: InTable>>(&self, problem: &P) -> Frame {
        Frame::new(problem.goal(), &self.outline, Self::axes::<P::State>())
    }

    fn lattice<'p, P: Tabulate<State: InTable>>(
        self,
        problem: &'p P,
    ) -> Result<Lattice<'p, P::Value>, Error>
    where
        Self: 'p,
    {
        let (frame, goal) = (self.frame(problem), problem.goal());
        frame.verify(goal, &self.outline, Self::axes::<P::State>())?;
        if !frame.is_indexable() {
            return Err(Error::invalid_shape(&goal, "a side of the grid is too long to index"));
        }
        lattice(problem, self, frame, RULE)
    }
}

impl<P: Subproblem<State: InTable>, C: Region, const SUFFIXES: bool> Plan<P>
    for Refined<Grid, C, SUFFIXES>
{
    const CAN_BE_TINY: bool =
        has_row_loop::<P::State, Self>() && by_rows::fits_the_stack::<P::Value>();

    #[inline(always)]
    fn outline(&self) -> Outline {
        self.outline
    }

    #[inline]
    fn state_count(&self, problem: &P) -> Option<u128> {
        let columns = |row| self.region.columns(row);
        self.frame(problem).count((!C::IS_WHOLE).then_some(&columns))
    }

    fn into_states(self, problem: &P) -> impl Iterator<Item = P::State> {
        self.frame(problem)
            .states(false, move |row| self.region.columns(row))
            .map(P::State::from_coords)
    }

    fn into_index(self, problem: &P) -> (u128, impl Fn(&P::State) -> Option<usize>) {
        self.frame(problem).index::<P::State, C, SUFFIXES, 8>(self.region)
    }

    #[inline(always)]
    fn is_tiny(&self, problem: &P) -> bool {
        self.outline.reach == 1 && by_rows::is_tiny(problem.goal())
    }

    #[inline(always)]
    fn tiny_value(&self, problem: &P) -> Result<(P::Value, usize, usize), Error> {
        if <Self as Plan<P>>::CAN_BE_TINY {
            return by_rows::tiny_value(problem);
        }
        Err(shape_moved(problem.goal()))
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
        Ok(Box::new(ByCoords(self.lattice(problem)?.tabulate(request)?)))
    }

    #[cfg(feature = "mpi")]
    fn into_lattice<'p>(self, problem: &'p P) -> Option<Result<Lattice<'p, P::Value>, Error>>
    where
        Self: 'p,
        P: Tabulate,
    {
        Some(self.lattice(problem))
    }
}

plan_as_refined!(Grid, InTable);
