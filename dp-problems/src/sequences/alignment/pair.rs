//! A pair of sequences, and the choice of method for its grid.

use dp_core::{Budget, Error};

use super::grid::{Grid, common_prefix, common_suffix};
use super::metric::Metric;
use super::path::{Path, Step};
use super::{band, diagonals, table};

impl<'g> Grid<'g> {
    /// Whether the distance is just the gap. Lopsided pairs often show this within a few rows.
    fn columns_are_subsequence(self) -> bool {
        let mut rows = self.rows.iter();
        let mut columns = self.columns.iter().enumerate();
        columns.all(|(done, token)| {
            rows.len() >= self.columns.len() - done && rows.any(|other| other == token)
        })
    }

    /// The distance, if it is at most `most`.
    pub(super) fn distance_within<M: Metric>(self, most: usize) -> Result<Option<usize>, Error> {
        self.budget.check()?;
        let distance = if self.gap() > most || self.columns_are_subsequence() {
            self.gap()
        } else if table::suits(self) || table::suits_distance(self) {
            table::distance::<M>(self)?
        } else if let Some(distance) = diagonals::distance::<M>(self, diagonals::pays::<M>)? {
            distance
        } else {
            return band::distance::<M>(self, most);
        };
        Ok((distance <= most).then_some(distance))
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
        let suffix = common_suffix(a, b);
        let (a, b) = (&a[..a.len() - suffix], &b[..b.len() - suffix]);
        Self { grid: Grid::new(a, b, budget), prefix, suffix, swapped: a.len() < b.len() }
    }

    pub(super) fn distance<M: Metric>(&self) -> Result<usize, Error> {
        Ok(self.grid.distance_within::<M>(usize::MAX)?.expect("no distance is above usize::MAX"))
    }

    /// What `select` makes of each step of a cheapest alignment, in order. It takes all the steps of
    /// one use or none, and `count` says from the distance how many that is.
    pub(super) fn align<M: Metric, T>(
        &self,
        count: impl FnOnce(usize) -> usize,
        select: impl Fn(Use, usize, usize) -> Option<T>,
    ) -> Result<Vec<T>, Error> {
        let path = self.grid.path::<M>()?;
        let count = count(path.distance());
        let _held = self.grid.budget.hold(count as u128 * size_of::<T>() as u128)?;
        let mut selected = Vec::with_capacity(count);
        let (prefix, suffix) = ([(Step::Match, self.prefix)], [(Step::Match, self.suffix)]);
        let (mut a, mut b) = (0, 0);
        for (step, length) in prefix.into_iter().chain(path.runs()).chain(suffix) {
            let used = match (step, self.swapped) {
                (Step::Match, _) => Use::Equal,
                (Step::Replace, _) => Use::Unequal,
                (Step::Up, false) | (Step::Left, true) => Use::OnlyA,
                (Step::Up, true) | (Step::Left, false) => Use::OnlyB,
            };
            let (in_a, in_b) = (usize::from(used != Use::OnlyB), usize::from(used != Use::OnlyA));
            for at in 0..length {
                let Some(item) = select(used, a + at * in_a, b + at * in_b) else { break };
                selected.push(item);
            }
            (a, b) = (a + length * in_a, b + length * in_b);
        }
        Ok(selected)
    }
}
