//! The recurrence.

use dp_core::shape::{Grid, Label};
use dp_core::{Context, Goals, Shape, Stop, Subproblem, Tabulate, max_of};

use self::Table::{M, X, Y};
use super::scores::{Pairs, Score};

/// Which parts of the sequences are aligned.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Mode {
    /// All of `a` with all of `b` (Needleman and Wunsch).
    #[default]
    Global,
    /// Any part of `a` with any part of `b` (Smith and Waterman). The alignment begins and ends with
    /// a pair of letters, or is the empty one at the start of both.
    Local,
    /// All of `a` with any part of `b`. The alignment neither begins nor ends with a letter of `b`
    /// alone.
    Infix,
}

/// How an alignment ends: in a pair, in a letter of `a` alone, or in one of `b` alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Table {
    M,
    X,
    Y,
}

impl Label for Table {
    const ALL: &[Self] = &[M, X, Y];
}

pub(super) struct Gotoh<P, V> {
    pairs: P,
    open: V,
    extend: V,
    mode: Mode,
    band: usize,
    /// What an alignment that begins inside the grid starts from.
    start: V,
    /// Stands for −∞: below every real score, with room for two more penalties.
    never: V,
}

impl<P, V: Score> Gotoh<P, V> {
    pub(super) fn new(pairs: P, [open, extend]: [V; 2], mode: Mode, band: usize, never: V) -> Self {
        let start = if mode == Mode::Local { V::default() } else { never };
        Self { pairs, open, extend, mode, band, start, never }
    }

    /// A state of the first row or column.
    fn border(&self, (i, j, table): (usize, usize, Table)) -> V {
        let gap = |len: usize| V::of(-self.open.into() - (len as i64 - 1) * self.extend.into());
        match (self.mode, i, j, table) {
            (_, 0, 0, M) | (Mode::Infix, 0, _, M) => V::default(),
            (Mode::Global | Mode::Infix, 1.., 0, X) => gap(i),
            (Mode::Global, 0, 1.., Y) => gap(j),
            _ => self.never,
        }
    }
}

impl<P: Pairs, V: Score> Subproblem for Gotoh<P, V> {
    type State = (usize, usize, Table);
    type Value = V;

    fn goal(&self) -> Self::State {
        let (m, n) = self.pairs.lengths();
        (m, n, Y)
    }

    fn goals(&self) -> Goals<Self> {
        let (m, n, _) = self.goal();
        Goals::max(match self.mode {
            Mode::Global => (m, n, M)..=(m, n, Y),
            Mode::Local => (0, 0, M)..=(m, n, M),
            Mode::Infix => (m, 0, M)..=(m, n, X),
        })
    }

    fn solve(&self, (i, j, table): Self::State, cx: &mut impl Context<Self>) -> Result<V, Stop> {
        let &Self { open, extend, never, .. } = self;
        if i.abs_diff(j) > self.band {
            return Ok(never);
        } else if i == 0 || j == 0 {
            return Ok(self.border((i, j, table)));
        }
        match table {
            M => {
                // The first pair follows M(0, 0), so a start there would count its alignments twice.
                let start = if i + j == 2 { never } else { self.start };
                let (i, j) = (i - 1, j - 1);
                let before =
                    max_of!(cx, start, cx.get((i, j, M))?, cx.get((i, j, X))?, cx.get((i, j, Y))?)?;
                Ok(before.plus(V::of(self.pairs.score(i, j))))
            }
            X => max_of!(
                cx,
                cx.get((i - 1, j, M))? - open,
                cx.get((i - 1, j, X))? - extend,
                cx.get((i - 1, j, Y))? - open,
            ),
            Y => max_of!(
                cx,
                cx.get((i, j - 1, M))? - open,
                cx.get((i, j - 1, X))? - open,
                cx.get((i, j - 1, Y))? - extend,
            ),
        }
    }
}

impl<P: Pairs, V: Score> Tabulate for Gotoh<P, V> {
    fn shape(&self) -> impl Shape<Self> {
        Grid.band(self.band)
    }
}
