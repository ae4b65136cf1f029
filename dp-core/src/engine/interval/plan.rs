//! The interval shapes. Ranges that only lose an end or two are a grid turned over, and run on the
//! grid engine.

use std::ops::Range;

use super::{Ends, RULE, knuth, mirrored};
use crate::engine::careful::{ByCoords, Recurrence};
use crate::engine::frame::Frame;
use crate::engine::grid::{Geometry, lattice};
use crate::engine::{BoxedStore, Cell, Job, Request, Store, trial};
use crate::shape::{
    Coordinates, Coords, InTable, Interval, Kind, LabelledInterval, MonotoneInterval, Outline,
    Plan, Refined,
};
use crate::{Error, Subproblem, Tabulate};

const NEAR: &str = "each end of a range moves inwards by at most the `reach`, with `i <= j`";

/// With `DECLARED`, the reach is the problem's; otherwise it is being tried.
struct Triangle<const DECLARED: bool>(Outline);

impl<const DECLARED: bool> Geometry for Triangle<DECLARED> {
    const FLIPPED: [bool; 3] = [true, false, false];
    const IS_WHOLE: bool = false;
    const IS_TRIANGLE: bool = true;
    const ASK_AGAIN: bool = DECLARED;

    #[inline(always)]
    fn declared(&self) -> Outline {
        if DECLARED { self.0 } else { Outline { reach: 1, ..Outline::of(Kind::Interval) } }
    }

    fn columns(&self, i: usize) -> Range<usize> {
        i..usize::MAX
    }
}

type Filled<'p, V> = Result<Box<dyn Store<Coords, V> + 'p>, Error>;

fn as_grid<'p, P: Tabulate<State: InTable>, const DECLARED: bool>(
    problem: &'p P,
    outline: Outline,
    Ends { first, count, labels }: Ends,
    request: Request<'_, P::Value>,
) -> Filled<'p, P::Value> {
    let (origin, flipped) = ([first + count - 1, first, 0], Triangle::<DECLARED>::FLIPPED);
    let frame = Frame { origin, flipped, last: [count - 1, count - 1, labels - 1], rotated: false };
    lattice(problem, Triangle::<DECLARED>(outline), frame, NEAR)?.tabulate(request)
}

/// Whether the first few ranges of a long interval lose at most one from each end.
fn seems_to_lose_only_ends<V: Clone>(
    job: Job<'_, V>,
    recurrence: &dyn Recurrence<V>,
    ends: Ends,
) -> Result<bool, Error> {
    let count = if job.budget.is_fine_grained() { 5 } else { 10 };
    if ends.count <= count * if job.budget.is_fine_grained() { 1 } else { 5 } {
        return Ok(false);
    }
    let (sample, mut is_near) = (Ends { count, ..ends }, true);
    let mut values = vec![None; sample.states() as usize];
    for at @ [i, j, _] in states(sample) {
        let value = recurrence.solve_at(at, RULE, &mut |read @ [a, b, _]| {
            is_near &= a.wrapping_sub(i) <= 1 && j.wrapping_sub(b) <= 1;
            let is_inside = i <= a && b <= j;
            Ok(place(sample, read).filter(|_| is_inside).and_then(|place| values[place].clone()))
        })?;
        values[sample.in_triangle((i, j))] = Some(value);
        if !is_near {
            break;
        }
    }
    Ok(is_near)
}

fn states(Ends { first, count, labels }: Ends) -> impl Iterator<Item = Coords> {
    let ranges =
        (0..count).flat_map(move |len| (first..first + count - len).map(move |i| (i, i + len)));
    ranges.flat_map(move |(i, j)| (0..labels).map(move |label| [i, j, label]))
}

#[inline(always)]
fn place(ends: Ends, at @ [i, j, label]: Coords) -> Option<usize> {
    ends.contains(at).then(|| ends.in_triangle((i, j)) * ends.labels + label)
}

fn ends<S: Coordinates>(goal: S, outline: &Outline) -> Ends {
    let labels = if S::LEN == 2 { 1 } else { S::LABELS.or(outline.height).unwrap_or(1) };
    Ends::new(goal.to_coords(), labels)
}

fn verified<P: Subproblem<State: InTable>>(problem: &P, outline: &Outline) -> Result<Ends, Error> {
    if outline.height.is_some() != (P::State::LEN == 3 && P::State::LABELS.is_none()) {
        let reason =
            "`.labels(count)` is expected for the state `(usize, usize, usize)`, and for no other";
        return Err(Error::invalid_shape(&problem.goal(), reason));
    }
    let ends = ends(problem.goal(), outline);
    ends.verify(problem).map(|()| ends)
}

fn with_splits<'p, P: Tabulate<State: InTable>>(
    problem: &'p P,
    outline: Outline,
    ends: Ends,
    Request { job, keep, harvest }: Request<'_, P::Value>,
) -> Filled<'p, P::Value> {
    if const { P::State::LEN == 2 } && seems_to_lose_only_ends(job, problem, ends)? {
        let mut on_a_grid =
            || as_grid::<P, false>(problem, outline, ends, Request { job, keep, harvest });
        if let Some(store) = trial::attempt(job.budget, &mut on_a_grid)? {
            return Ok(store);
        }
        harvest.discard();
    }
    Ok(Box::new(mirrored::fill(problem, job, ends)?))
}

fn with_monotone_splits<'p, P: Tabulate<State = Cell>>(
    problem: &'p P,
    _: Outline,
    ends: Ends,
    request: Request<'_, P::Value>,
) -> Filled<'p, P::Value> {
    Ok(Box::new(knuth::fill(problem, request.job, ends)?))
}

macro_rules! plan {
    ($shape:ty, [$($state:tt)*], |$it:pat_param| $outline:expr, $fill:path) => {
        impl<P: Subproblem<$($state)*>> Plan<P> for $shape {
            #[inline(always)]
            fn outline(&self) -> Outline {
                let $it = self;
                $outline
            }

            fn state_count(&self, problem: &P) -> Option<u128> {
                Some(ends(problem.goal(), &Plan::<P>::outline(self)).states())
            }

            fn into_states(self, problem: &P) -> impl Iterator<Item = P::State> {
                states(ends(problem.goal(), &Plan::<P>::outline(&self))).map(P::State::from_coords)
            }

            fn into_index(self, problem: &P) -> (u128, impl Fn(&P::State) -> Option<usize>) {
                let ends = ends(problem.goal(), &Plan::<P>::outline(&self));
                let labels = move || if P::State::LEN == 2 { 1 } else { ends.labels };
                (ends.states(), move |at: &P::State| place(Ends { labels: labels(), ..ends }, at.to_coords()))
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
                let outline = Plan::<P>::outline(&self);
                Ok(Box::new(ByCoords($fill(problem, outline, verified(problem, &outline)?, request)?)))
            }
        }
    };
}

const PLAIN: Outline = Outline::of(Kind::Interval);

plan!(Interval, [State: InTable], |_| PLAIN, with_splits);
plan!(LabelledInterval, [State: InTable], |labelled| Outline { height: Some(labelled.0), ..PLAIN }, with_splits);
plan!(Refined<Interval>, [State: InTable], |near| near.outline, as_grid::<P, true>);
plan!(
    MonotoneInterval,
    [State = Cell],
    |_| Outline { monotone: true, ..PLAIN },
    with_monotone_splits
);
