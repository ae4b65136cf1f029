//! A pair of sequences as a grid.

use dp_core::Budget;

/// Cell `(i, j)` costs the distance between `rows[..i]` and `columns[..j]`. There are no fewer rows
/// than columns.
#[derive(Clone, Copy)]
pub(super) struct Grid<'g> {
    pub(super) rows: &'g [u32],
    pub(super) columns: &'g [u32],
    /// One more than the greatest token.
    pub(super) alphabet: usize,
    pub(super) budget: &'g Budget,
}

impl<'g> Grid<'g> {
    /// The rows are `a`, unless `b` is longer.
    pub(super) fn new(a: &'g [u32], b: &'g [u32], budget: &'g Budget) -> Self {
        let (rows, columns) = if a.len() < b.len() { (b, a) } else { (a, b) };
        Self { rows, columns, alphabet: alphabet(a, b), budget }
    }

    /// The last cell, to be reached at `cost`.
    pub(super) fn goal(self, cost: usize) -> Goal {
        Goal { row: self.rows.len(), column: self.columns.len(), cost }
    }

    /// The difference in length, which no distance is below.
    pub(super) fn gap(self) -> usize {
        self.rows.len() - self.columns.len()
    }
}

/// A cell, and a cost at which to reach it from the first cell.
#[derive(Clone, Copy, Debug)]
pub(super) struct Goal {
    pub(super) row: usize,
    pub(super) column: usize,
    pub(super) cost: usize,
}

/// One more than the greatest token.
pub(super) fn alphabet(a: &[u32], b: &[u32]) -> usize {
    let greatest = |tokens: &[u32]| tokens.iter().fold(0, |most, &token| token.max(most));
    (greatest(a).max(greatest(b)) as usize).saturating_add(1)
}

/// Tokens are compared this many at a time.
const CHUNK: usize = 8;

#[inline]
pub(super) fn common_prefix(a: &[u32], b: &[u32]) -> usize {
    let whole = CHUNK * equal_run(a.as_chunks::<CHUNK>().0.iter(), b.as_chunks().0.iter());
    whole + equal_run(a[whole..].iter(), b[whole..].iter())
}

#[inline]
pub(super) fn common_suffix(a: &[u32], b: &[u32]) -> usize {
    let (x, y) = (a.as_rchunks::<CHUNK>().1, b.as_rchunks().1);
    let whole = CHUNK * equal_run(x.iter().rev(), y.iter().rev());
    whole + equal_run(a[..a.len() - whole].iter().rev(), b[..b.len() - whole].iter().rev())
}

#[inline]
fn equal_run<T: Eq>(a: impl Iterator<Item = T>, b: impl Iterator<Item = T>) -> usize {
    a.zip(b).take_while(|(x, y)| x == y).count()
}
