//! The longest path through a matrix that rises at every move up, down, left or right.
//!
//! ```text
//! L(cell) = 1 + max(0, L(before) for each neighbour that rises to the cell)
//! ```
//!
//! and the answer is the greatest of them, kept in a state below the last row. The cells in rising
//! order: O(n log n) time to sort n cells, then O(n) time and space.

use dp_core::shape::Order;
use dp_core::{Context, Shape, Stop, Subproblem, Tabulate};

use crate::numbers::scaled::Scaled;
use crate::traces::path;
use crate::{AnyModel, Decimal, InputError, Model, Problem};

type Cell = (usize, usize);

/// The number of cells on a longest rising path, and the path.
///
/// ```
/// use dp_problems::{Problem, matrix_path::MatrixPath};
///
/// let rows = [[1, 2, 9], [5, 3, 8], [4, 6, 7]].map(|row| row.map(Into::into));
/// assert_eq!(MatrixPath::new(&rows)?.solve()?.value, 7);
/// let by_ones = MatrixPath::with_step(&rows, 1.into())?.solve()?.solution.unwrap();
/// assert_eq!(by_ones.cells(), [(2, 1), (2, 2), (1, 2), (0, 2)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct MatrixPath {
    /// Row by row.
    heights: Vec<i128>,
    rows: usize,
    columns: usize,
    step: Option<i128>,
}

impl MatrixPath {
    /// Paths that rise by any amount.
    pub fn new(rows: &[impl AsRef<[Decimal]>]) -> Result<Self, InputError> {
        Self::build(rows, None)
    }

    /// Paths that rise by exactly `step` at every move.
    pub fn with_step(rows: &[impl AsRef<[Decimal]>], step: Decimal) -> Result<Self, InputError> {
        if step <= Decimal::default() {
            return Err(InputError::OutOfRange { what: "step", rule: "more than zero" });
        }
        Self::build(rows, Some(step))
    }

    fn build(rows: &[impl AsRef<[Decimal]>], step: Option<Decimal>) -> Result<Self, InputError> {
        let lengths = || rows.iter().map(|row| row.as_ref().len());
        let columns = lengths().next().unwrap_or(0);
        if let Some((index, found)) = lengths().enumerate().find(|&(_, found)| found != columns) {
            return Err(InputError::Ragged { index, expected: columns, found });
        }
        if columns == 0 {
            return Err(InputError::TooFew { what: "cell", least: 1, found: 0 });
        }
        let numbers: Vec<_> = rows.iter().flat_map(AsRef::as_ref).copied().chain(step).collect();
        let mut heights = Scaled::new("cells", &numbers)?.numbers;
        let step = step.and_then(|_| heights.pop());
        Ok(Self { heights, rows: rows.len(), columns, step })
    }

    fn cell(&self, index: usize) -> Cell {
        (index / self.columns, index % self.columns)
    }

    fn index(&self, (row, column): Cell) -> usize {
        row * self.columns + column
    }

    /// The neighbours from which a path can move to a cell.
    fn before(&self, (r, c): Cell) -> impl Iterator<Item = Cell> {
        let around = [(r.wrapping_sub(1), c), (r, c.wrapping_sub(1)), (r, c + 1), (r + 1, c)];
        let height = self.heights[self.index((r, c))];
        around.into_iter().filter(|&(r, c)| r < self.rows && c < self.columns).filter(
            move |&cell| {
                let rise = height - self.heights[self.index(cell)];
                self.step.map_or(rise > 0, |step| rise == step)
            },
        )
    }
}

/// A rising path.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Path {
    cells: Vec<Cell>,
}

impl Path {
    /// The row and column of each cell, from the lowest to the highest.
    pub fn cells(&self) -> &[(usize, usize)] {
        &self.cells
    }
}

struct Recurrence<'a> {
    matrix: &'a MatrixPath,
    /// The indices of the cells by rising height, and then the goal's.
    rising: Vec<usize>,
    /// Where each index stands in `rising`.
    places: Vec<usize>,
}

impl<'a> Recurrence<'a> {
    fn new(matrix: &'a MatrixPath) -> Self {
        let count = matrix.heights.len();
        let (mut rising, mut places): (Vec<_>, _) = ((0..=count).collect(), vec![0; count + 1]);
        rising[..count].sort_by_cached_key(|&index| matrix.heights[index]);
        rising.iter().enumerate().for_each(|(place, &index)| places[index] = place);
        Self { matrix, rising, places }
    }
}

impl Subproblem for Recurrence<'_> {
    type State = Cell;
    type Value = u64;

    fn goal(&self) -> Cell {
        (self.matrix.rows, 0)
    }

    fn solve(&self, cell: Cell, cx: &mut impl Context<Self>) -> Result<u64, Stop> {
        if cell == self.goal() {
            return cx.max(0..self.matrix.heights.len(), |cx, end| cx.get(self.matrix.cell(end)));
        }
        let choices = self.matrix.before(cell).map(Some).chain([None]);
        Ok(1 + cx.max(choices, |cx, before| before.map_or(Ok(0), |cell| cx.get(cell)))?)
    }
}

impl Tabulate for Recurrence<'_> {
    fn shape(&self) -> impl Shape<Self> {
        let states = self.rising.iter().map(|&index| self.matrix.cell(index));
        Order::new(states).indexed(self.rising.len(), |&cell| self.places[self.matrix.index(cell)])
    }
}

impl Problem for MatrixPath {
    type Value = usize;
    type Solution = Path;

    fn model(&self) -> AnyModel<'_, usize, Path> {
        Model::shaped(Recurrence::new(self))
            .values(|&cells| cells as usize)
            .solutions(|_, trace| {
                let mut cells = path(trace);
                cells.pop();
                Path { cells }
            })
            .into()
    }

    // The default would build the model to ask it, and that sorts the cells.
    fn has_search(&self) -> bool {
        false
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;
    use crate::testing::*;

    /// Every rising path, grown a cell at a time.
    fn paths(rows: &[Vec<i64>], step: Option<i64>) -> Vec<Vec<Cell>> {
        let cells = || (0..rows.len()).flat_map(|r| (0..rows[0].len()).map(move |c| (r, c)));
        let (mut all, mut grown): (Vec<_>, _) = (cells().map(|cell| vec![cell]).collect(), 0);
        while let Some(path) = all.get(grown).cloned() {
            let (r, c) = path[path.len() - 1];
            for next in cells().filter(|next| r.abs_diff(next.0) + c.abs_diff(next.1) == 1) {
                let rise = rows[next.0][next.1] - rows[r][c];
                if rise > 0 && step.is_none_or(|step| step == rise) {
                    all.push([&path[..], &[next]].concat());
                }
            }
            grown += 1;
        }
        all
    }

    #[test]
    fn a_snake_through_every_cell() {
        let cell = |r: i64, c: i64| Decimal::from(200 * r + if r % 2 == 0 { c } else { 199 - c });
        let rows: Vec<Vec<_>> = (0..200).map(|r| (0..200).map(|c| cell(r, c)).collect()).collect();
        assert_methods_agree(
            &MatrixPath::new(&rows).unwrap(),
            |path| path.cells().len(),
            Some(40_000),
        );
    }

    #[test]
    fn bad_matrices_are_refused() {
        let (pair, single) = (decimals("1 2"), decimals("3"));
        assert_eq!(MatrixPath::new(&[&pair, &single]).unwrap_err().culprit(), Some(("row", 1)));
        assert!(matches!(MatrixPath::new(&[[]]), Err(InputError::TooFew { .. })));
        assert!(matches!(
            MatrixPath::with_step(&[pair], 0.into()),
            Err(InputError::OutOfRange { .. })
        ));
    }

    proptest! {
        #![proptest_config(seeded(100))]

        #[test]
        fn agrees_with_brute_force(
            rows in (1..5usize).prop_flat_map(|columns| vec(vec(-2..4i64, columns), 1..4)),
            step in proptest::option::of(1..3i64),
        ) {
            let matrix: Vec<_> = rows.iter().map(|row| all_tenths(row)).collect();
            let problem = match step {
                Some(step) => MatrixPath::with_step(&matrix, tenths(step))?,
                None => MatrixPath::new(&matrix)?,
            };
            let all = paths(&rows, step).into_iter().map(|path| (path.len(), path));
            assert_matches(&problem, Best::Most, all, |path| path.cells().to_vec());
        }
    }
}
