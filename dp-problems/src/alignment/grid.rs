//! A pair of sequences as a grid, and the choice of method for it.

use dp_core::{Budget, Error};

use super::metric::Metric;
use super::path::{Goal, Path, Step};
use super::{band, diagonals, table};

/// Cell `(i, j)` costs the distance between `rows[..i]` and `columns[..j]`. There are no fewer rows
/// than columns.
#[derive(Clone, Copy)]
pub(super) struct Grid<'g> {
    pub(super) rows: &'g [u32],
    pub(super) columns: &'g [u32],
    pub(super) budget: &'g Budget,
}

impl<'g> Grid<'g> {
    /// The last cell, to be reached at `cost`.
    pub(super) fn goal(self, cost: usize) -> Goal {
        Goal { row: self.rows.len(), column: self.columns.len(), cost }
    }

    /// The difference in length, which no distance is below.
    pub(super) fn gap(self) -> usize {
        self.rows.len() - self.columns.len()
    }

    /// Whether the distance is just the gap. Lopsided pairs often show this within a few rows.
    fn columns_are_subsequence(self) -> bool {
        let mut rows = self.rows.iter();
        let mut columns = self.columns.iter().enumerate();
        columns.all(|(done, token)| {
            rows.len() >= self.columns.len() - done && rows.any(|other| other == token)
        })
    }

    fn distance<M: Metric>(self) -> Result<usize, Error> {
        self.budget.check()?;
        if self.columns_are_subsequence() {
            Ok(self.gap())
        } else if table::suits(self) {
            table::distance::<M>(self)
        } else if let Some(distance) = diagonals::distance::<M>(self, diagonals::pays::<M>)? {
            Ok(distance)
        } else {
            band::distance::<M>(self)
        }
    }

    fn path<M: Metric>(self) -> Result<Path<'g>, Error> {
        self.budget.check()?;
        if self.columns_are_subsequence() {
            let mut path = Path::new(self, self.gap())?;
            path.walk(0, 0, |_| Step::Up);
            Ok(path)
        } else if table::suits(self) {
            table::path::<M>(self)
        } else if let Some(path) = diagonals::path::<M>(self, diagonals::pays::<M>)? {
            Ok(path)
        } else {
            band::path::<M>(self)
        }
    }
}

/// Two sequences `a` and `b`, as their common ends and a grid of what lies between.
pub(super) struct Pair<'g> {
    pub(super) grid: Grid<'g>,
    prefix: usize,
    suffix: usize,
    /// Whether the rows are `b`.
    swapped: bool,
}

/// What an alignment does at a position in each of `a` and `b`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Use {
    Equal,
    Unequal,
    OnlyA,
    OnlyB,
}

impl<'g> Pair<'g> {
    pub(super) fn new(a: &'g [u32], b: &'g [u32], budget: &'g Budget) -> Self {
        let prefix = common_prefix(a, b);
        let (a, b) = (&a[prefix..], &b[prefix..]);
        let suffix = a.iter().rev().zip(b.iter().rev()).take_while(|(x, y)| x == y).count();
        let (a, b) = (&a[..a.len() - suffix], &b[..b.len() - suffix]);
        let swapped = a.len() < b.len();
        let (rows, columns) = if swapped { (b, a) } else { (a, b) };
        Self { grid: Grid { rows, columns, budget }, prefix, suffix, swapped }
    }

    pub(super) fn distance<M: Metric>(&self) -> Result<usize, Error> {
        self.grid.distance::<M>()
    }

    /// What `select` makes of each step of a cheapest alignment, in order. `count` says, from the
    /// distance, how many steps it will select.
    pub(super) fn align<M: Metric, T>(
        &self,
        count: impl FnOnce(usize) -> usize,
        select: impl Fn(Use, usize, usize) -> Option<T>,
    ) -> Result<Vec<T>, Error> {
        let path = self.grid.path::<M>()?;
        let count = count(path.distance());
        let _held = self.grid.budget.hold(count as u128 * size_of::<T>() as u128)?;
        let mut selected = Vec::with_capacity(count);
        let matches = |count| std::iter::repeat_n(Step::Match, count);
        let (mut a, mut b) = (0, 0);
        matches(self.prefix).chain(path.steps()).chain(matches(self.suffix)).for_each(|step| {
            let used = match (step, self.swapped) {
                (Step::Match, _) => Use::Equal,
                (Step::Replace, _) => Use::Unequal,
                (Step::Up, false) | (Step::Left, true) => Use::OnlyA,
                (Step::Up, true) | (Step::Left, false) => Use::OnlyB,
            };
            if let Some(item) = select(used, a, b) {
                selected.push(item);
            }
            a += usize::from(used != Use::OnlyB);
            b += usize::from(used != Use::OnlyA);
        });
        Ok(selected)
    }
}

#[inline]
pub(super) fn common_prefix(a: &[u32], b: &[u32]) -> usize {
    const CHUNK: usize = 8;
    let chunks = a.as_chunks::<CHUNK>().0.iter().zip(b.as_chunks::<CHUNK>().0);
    let whole = CHUNK * chunks.take_while(|(x, y)| x == y).count();
    whole + a[whole..].iter().zip(&b[whole..]).take_while(|(x, y)| x == y).count()
}
