//! The grid shape: O(m·n) evaluations, in tiles that are swept along anti-diagonals.
//!
//! Row 0 and column 0 are the grid's border, solved one state at a time. Everything else is
//! interior, and is solved as rectangles that turn their top and left edges into their bottom and
//! right ones.

mod border;
pub(crate) mod store;
pub(crate) mod sweep;
mod tile;

pub(crate) use border::Axis;
pub(crate) use tile::Rect;

use super::{BoxedStore, Cell, INDEX_LIMIT, Job, solve_first};
use crate::shape::{Grid, Outline, Plan};
use crate::{Error, Subproblem};

const RULE: &str = "a grid reads only the states up, left and diagonally up-left; `Rows` \
    allows any earlier state";

/// The values along the top and the left of a [`Rect`]. Both begin with its corner.
pub(crate) struct Edges<V> {
    pub(crate) top: Vec<V>,
    pub(crate) left: Vec<V>,
}

impl<V> Edges<V> {
    pub(crate) fn free<P: Subproblem<Value = V>>(self, job: Job<'_, '_, P>) {
        job.free(self.top);
        job.free(self.left);
    }
}

/// The interior of the whole grid.
pub(crate) fn interior<P: Subproblem<State = Cell>>(problem: &P) -> Result<Rect, Error> {
    let end = problem.goal();
    if end.0.max(end.1) >= INDEX_LIMIT {
        return Err(Error::invalid_shape(&end, "a side of the grid is too long to index"));
    }
    Ok(Rect { corner: (0, 0), end })
}

/// The value of `(0, 0)`.
pub(crate) fn origin<P: Subproblem<State = Cell>>(problem: &P) -> Result<P::Value, Error> {
    solve_first(problem, (0, 0), RULE)
}

/// The whole border.
fn border<P: Subproblem<State = Cell>>(
    job: Job<'_, '_, P>,
    all: Rect,
) -> Result<Edges<P::Value>, Error> {
    let origin = origin(job.problem)?;
    let top = Axis::Row.edge(job, 0..all.width(), &origin)?;
    Ok(Edges { top, left: Axis::Column.edge(job, 0..all.height(), &origin)? })
}

/// The goal's value, in O(min(m, n)) memory: a long grid is cut across into pieces, and only the
/// short edge passes from one to the next.
fn value<P: Subproblem<State = Cell>>(job: Job<'_, '_, P>) -> Result<P::Value, Error> {
    let all @ Rect { end: (m, n), .. } = interior(job.problem)?;
    let mut corner = origin(job.problem)?;
    if m.max(n) < TINY
        && size_of::<P::Value>() <= 256
        && !Job::<P>::HEAVY
        && !job.budget.is_fine_grained()
    {
        return tiny_value(job, all, corner);
    }
    job.budget.begin(all.area().try_into().ok());
    let (along, across) =
        if n >= m { (Axis::Row, Axis::Column) } else { (Axis::Column, Axis::Row) };
    let mut short = across.edge(job, 0..m.min(n), &corner)?;
    let least = if job.budget.is_fine_grained() { 5 } else { 1 << 16 };
    let piece = least.max(2 * m.min(n));
    for start in (0..m.max(n)).step_by(piece) {
        let end = m.max(n).min(start + piece);
        let long = along.edge(job, start..end, &corner)?;
        corner = long[end - start].clone();
        let (rect, mut edges) = match along {
            Axis::Row => {
                (Rect { corner: (0, start), end: (m, end) }, Edges { top: long, left: short })
            }
            Axis::Column => {
                (Rect { corner: (start, 0), end: (end, n) }, Edges { top: short, left: long })
            }
        };
        sweep::advance(job, rect, &mut edges)?;
        let Edges { top, left } = edges;
        let (kept, spent) = if along == Axis::Row { (left, top) } else { (top, left) };
        job.free(spent);
        short = kept;
    }
    Ok(short.swap_remove(m.min(n)))
}

/// Sides below this are solved with no allocation and no bookkeeping.
const TINY: usize = 32;

fn tiny_value<P: Subproblem<State = Cell>>(
    job: Job<'_, '_, P>,
    all: Rect,
    origin: P::Value,
) -> Result<P::Value, Error> {
    job.budget.check()?;
    job.budget.charge(Job::<P>::bytes((all.height() + all.width() + 2) as u128))?;
    let mut edges: [P::Value; 2 * TINY] = std::array::from_fn(|_| origin.clone());
    let (top, left) = edges.split_at_mut(TINY);
    let (top, left) = (&mut top[..=all.width()], &mut left[..=all.height()]);
    Axis::Row.extend(job.problem, 0, top)?;
    Axis::Column.extend(job.problem, 0, left)?;
    tile::by_rows(job.problem, all, top, left, None)?;
    Ok(top[all.width()].clone())
}

fn state_count((m, n): Cell) -> u128 {
    (m as u128 + 1).saturating_mul(n as u128 + 1)
}

impl<P: Subproblem<State = Cell>> Plan<P> for Grid {
    fn outline(&self) -> Outline {
        Outline::Grid
    }

    fn state_count(&self, problem: &P) -> Option<u128> {
        Some(state_count(problem.goal()))
    }

    fn into_states(self, problem: &P) -> impl Iterator<Item = Cell> {
        let (m, n) = problem.goal();
        (0..=m).flat_map(move |i| (0..=n).map(move |j| (i, j)))
    }

    fn into_index(self, problem: &P) -> (u128, impl Fn(&Cell) -> Option<usize>) {
        let (m, n) = problem.goal();
        // Eight rows are interleaved, so that the state above is usually in the same cache line.
        let place = move |i, j| (i / 8 * (n + 1) + j) * 8 + i % 8;
        (state_count((m | 7, n)), move |&(i, j): &Cell| (i <= m && j <= n).then(|| place(i, j)))
    }

    fn fill_table<'p>(self, job: Job<'p, '_, P>) -> Result<BoxedStore<'p, P>, Error>
    where
        Self: 'p,
    {
        let all = interior(job.problem)?;
        job.expect(state_count(all.end))?;
        Ok(Box::new(store::GridStore::whole(job, all, border(job, all)?)?))
    }

    #[inline]
    fn roll_value(&self, job: Job<'_, '_, P>) -> Option<Result<P::Value, Error>> {
        Some(value(job))
    }

    fn roll_checkpoints<'p>(self, job: Job<'p, '_, P>) -> Result<BoxedStore<'p, P>, Error>
    where
        Self: 'p,
    {
        let all = interior(job.problem)?;
        Ok(Box::new(store::GridStore::checkpointed(job, all, border(job, all)?)?))
    }
}
