//! The grid engine, for states that read only a few places back along each coordinate.
//!
//! A cell is a row and a column, and holds a value for each label or each step of a third axis.
//! Cells are solved as rectangles that turn their top and left edges into their bottom and right
//! ones, and are swept along anti-diagonals, on which no cell reads another.

mod by_rows;
mod diagonal;
mod interior;
mod kept;
mod plain;
mod plan;
mod region;
mod small;
pub(crate) mod store;
pub(crate) mod sweep;
mod tile;

pub(super) use diagonal::Geometry;
pub(super) use plan::lattice;

use std::ops::Range;

use self::diagonal::Diagonal;
use self::store::GridStore;
use super::careful::Recurrence;
use super::frame::Frame;
use super::harvest::Harvest;
use super::{Cell, Job, Keep, Request, Store};
use crate::shape::Coords;
use crate::{Error, Simd};

const RULE: &str = "a grid reads only the states up, left and diagonally up-left, as far back as \
    its `reach`, and earlier labels of its own cell; `Rows` allows any earlier state";

/// The cells from `start` up to, but not including, `end`, as offsets in the frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Rect {
    pub(crate) start: Cell,
    pub(crate) end: Cell,
}

impl Rect {
    pub(crate) fn height(self) -> usize {
        self.end.0 - self.start.0
    }

    pub(crate) fn width(self) -> usize {
        self.end.1 - self.start.1
    }

    pub(crate) fn area(self) -> u128 {
        self.height() as u128 * self.width() as u128
    }

    /// What it counts for in progress: its cells off the first row and column.
    pub(crate) fn work(self) -> u128 {
        Self { start: (self.start.0.max(1), self.start.1.max(1)), ..self }.area()
    }

    pub(crate) fn contains(self, (row, column): Cell) -> bool {
        (self.start.0..self.end.0).contains(&row) && (self.start.1..self.end.1).contains(&column)
    }
}

/// The cells within reach above a [`Rect`], column by column, and those left of it, row by row.
/// Both begin with the corner. Cells outside the grid or its region hold any value.
pub(crate) struct Edges<V> {
    pub(crate) top: Vec<V>,
    pub(crate) left: Vec<V>,
}

impl<V: Clone> Edges<V> {
    pub(crate) fn free(self, job: Job<'_, V>) {
        job.free(self.top);
        job.free(self.left);
    }
}

/// The loops that are compiled for each problem.
trait Kernel<V> {
    fn columns(&self, row: usize) -> Range<usize>;

    /// Solves cells of one anti-diagonal; see [`Diagonal`].
    fn diagonal(
        &self,
        simd: Simd,
        cells: &Diagonal,
        out: &mut [V],
        before: &[V],
        after: &[V],
    ) -> Result<(), Error>;

    /// The tile step as a loop over rows. Only for a lattice that [`is_plain`](Lattice::is_plain).
    fn rows(&self, rect: Rect, top: &mut [V], left: &mut [V]) -> Result<(), Error>;
}

/// Which cells are states.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Extent {
    Whole,
    /// The declared columns. The other cells are base cases.
    Columns,
    /// The ranges of an interval. The other cells do not exist.
    Triangle,
}

/// A problem as the grid engine sees it. It cannot be named outside this crate.
pub struct Lattice<'p, V> {
    recurrence: &'p dyn Recurrence<V>,
    kernel: Box<dyn Kernel<V> + 'p>,
    pub(crate) frame: Frame,
    pub(crate) reach: usize,
    labelled: bool,
    extent: Extent,
    rule: &'static str,
    /// The value of the first state, which also stands in the cells that are not solved.
    filler: V,
}

impl<'p, V: Clone + 'p> Lattice<'p, V> {
    /// The values in a cell.
    pub(crate) fn depth(&self) -> usize {
        self.frame.last[2] + 1
    }

    /// The values that an edge has for each of its rows or columns.
    pub(crate) fn thickness(&self) -> usize {
        self.reach * self.depth()
    }

    /// Where the edge of the rows or columns `part` lies in one that begins at `start`.
    pub(crate) fn part_of_edge(&self, start: usize, part: Range<usize>) -> Range<usize> {
        (part.start - start) * self.thickness()..(part.end - start + self.reach) * self.thickness()
    }

    pub(crate) fn edge_len(&self, cells: usize) -> u128 {
        (cells as u128 + self.reach as u128)
            .saturating_mul(self.reach as u128)
            .saturating_mul(self.depth() as u128)
    }

    /// An edge along `cells` that lies outside the grid.
    pub(crate) fn blank_edge(&self, job: Job<'_, V>, cells: usize) -> Result<Vec<V>, Error> {
        job.filled(self.edge_len(cells), &self.filler)
    }

    pub(crate) fn all(&self) -> Rect {
        Rect { start: (0, 0), end: (self.frame.last[0] + 1, self.frame.last[1] + 1) }
    }

    /// Whether the grid is a plain one, and the anti-diagonals of `rect` too short to be worth
    /// vectorizing.
    fn is_quicker_by_rows(&self, job: Job<'_, V>, rect: Rect) -> bool {
        let least = if job.budget.is_fine_grained() { 1 } else { 28 };
        self.is_plain() && rect.area() < least * (rect.height() + rect.width()) as u128
    }

    fn is_plain(&self) -> bool {
        let has_one_value = self.depth() == 1 && !self.labelled;
        has_one_value && self.reach == 1 && self.extent == Extent::Whole && !self.frame.flipped[0]
    }

    /// The offsets of the states in a row.
    fn columns(&self, row: usize) -> Range<usize> {
        self.frame.columns(self.kernel.columns(self.frame.state([row, 0, 0])[0]))
    }

    /// Gets `harvest` ready for a pass.
    pub(crate) fn begin(&self, job: Job<'_, V>, harvest: &mut Harvest<V>) -> Result<(), Error> {
        job.budget.begin(self.all().work().try_into().ok());
        harvest.begin(job, self.recurrence, &self.frame, &self.filler)
    }

    pub(crate) fn tabulate(
        self,
        Request { job, keep, harvest }: Request<'_, V>,
    ) -> Result<Box<dyn Store<Coords, V> + 'p>, Error> {
        let is_small = self.all().area() <= 1 << 12 && self.is_quicker_by_rows(job, self.all());
        if is_small && !Job::<V>::HEAVY && keep != Keep::Nothing && harvest.is_for_the_goal() {
            return Ok(Box::new(small::solve(job, &self)?));
        }
        self.begin(job, harvest)?;
        let (all, harvest) = (self.all(), Some(&*harvest));
        if keep == Keep::Nothing {
            self.roll(job, harvest)?;
            return Ok(Box::new(GridStore::empty(self, job)));
        }
        if keep == Keep::Everything {
            let columns = |row| self.kernel.columns(row);
            job.expect(
                self.frame.count((self.extent != Extent::Whole).then_some(&columns)).unwrap_or(0),
            )?;
        }
        let (top, left) = (self.blank_edge(job, all.width())?, self.blank_edge(job, all.height())?);
        let mut store = GridStore::empty(self, job);
        store.solve(job, all, Edges { top, left }, keep, harvest)?;
        Ok(Box::new(store))
    }

    /// Solves every cell in O(min(m, n)) memory: a long grid is cut across into pieces, and only
    /// the short edge passes from one to the next.
    fn roll(&self, job: Job<'_, V>, harvest: Option<&Harvest<V>>) -> Result<(), Error> {
        let (m, n) = self.all().end;
        let mut short = self.blank_edge(job, m.min(n))?;
        let least = if job.budget.is_fine_grained() { 5 } else { (1 << 16) / self.thickness() };
        let piece = least.max(2 * m.min(n));
        for start in (0..m.max(n)).step_by(piece) {
            let end = m.max(n).min(start + piece);
            let long = self.blank_edge(job, end - start)?;
            let (rect, mut edges) = match n >= m {
                true => {
                    (Rect { start: (0, start), end: (m, end) }, Edges { top: long, left: short })
                }
                false => {
                    (Rect { start: (start, 0), end: (end, n) }, Edges { top: short, left: long })
                }
            };
            sweep::advance(job, self, rect, &mut edges, harvest)?;
            let Edges { top, left } = edges;
            let (kept, spent) = if n >= m { (left, top) } else { (top, left) };
            job.free(spent);
            short = kept;
        }
        job.free(short);
        Ok(())
    }
}
