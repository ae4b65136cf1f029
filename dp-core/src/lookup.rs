//! A table of scores that a vector loop can read.

use std::fmt;
use std::ops::Index;

/// A value for each pair of bytes, such as a substitution matrix: `matrix[a[i - 1]][b[j - 1]]`.
///
/// An array or a `Vec` checks its indices, and a check that may fail keeps a loop from being
/// vectorized. This has an entry for every pair, and so needs none.
///
/// ```
/// let matrix = dp_core::Lookup::from_fn(4, 4, |x, y| if x == y { 2 } else { -3 });
/// assert_eq!((matrix[1][1], matrix[1][2], matrix[1][200]), (2, -3, 0));
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Lookup<T>(Box<[LookupRow<T>; 256]>);

/// A row of a [`Lookup`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LookupRow<T>([T; 256]);

impl<T: Copy + Default> Lookup<T> {
    /// `entry(x, y)` for `x` below `rows` and `y` below `columns`, and the default elsewhere.
    pub fn from_fn(rows: usize, columns: usize, mut entry: impl FnMut(u8, u8) -> T) -> Self {
        let mut table = vec![LookupRow([T::default(); 256]); 256];
        for (x, row) in (0..=u8::MAX).zip(&mut table).take(rows) {
            (0..=u8::MAX).zip(&mut row.0).take(columns).for_each(|(y, cell)| *cell = entry(x, y));
        }
        Self(table.try_into().unwrap_or_else(|_| unreachable!("there are 256 rows")))
    }
}

impl<T> Index<u8> for Lookup<T> {
    type Output = LookupRow<T>;

    #[inline(always)]
    fn index(&self, x: u8) -> &LookupRow<T> {
        &self.0[usize::from(x)]
    }
}

impl<T> Index<u8> for LookupRow<T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, y: u8) -> &T {
        &self.0[usize::from(y)]
    }
}

impl<T> fmt::Debug for Lookup<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lookup").finish_non_exhaustive()
    }
}
