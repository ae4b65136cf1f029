//! Which shape would fit the reads that were seen.

use std::fmt::Debug;

use hashbrown::HashMap;

use super::splits::{Split, could_be_monotone};
use crate::coordinates::Numbers;
use crate::shape::{Coords, Coverage, Kind, Outline};

/// A state with numbers for a name, and what it read and chose.
pub(super) struct Seen {
    pub(super) at: Coords,
    /// How many numbers there are, and what follows them.
    pub(super) len: usize,
    pub(super) label: String,
    pub(super) reads: Vec<Coords>,
    pub(super) split: Option<Split>,
}

impl Seen {
    pub(super) fn new<S: Debug>(state: &S, reads: &[S], split: Option<Split>) -> Option<Self> {
        let Numbers { at, len, has_label } = Numbers::of(state)?;
        let text = format!("{state:?}");
        let label = text.rsplit(' ').next().filter(|_| has_label).unwrap_or("").into();
        let reads = reads.iter().map(|read| Some(Numbers::of(read)?.at)).collect::<Option<_>>()?;
        Some(Self { at, len, label, reads, split })
    }
}

/// The reads of an instance, but for those between the labels of one place.
struct Reads<'s> {
    seen: &'s [Seen],
    len: usize,
    /// The greatest number along each axis.
    last: Coords,
}

impl Reads<'_> {
    fn pairs(&self) -> impl Iterator<Item = (Coords, Coords)> {
        let pairs =
            self.seen.iter().flat_map(|state| state.reads.iter().map(|&read| (state.at, read)));
        pairs.filter(|(at, read)| at != read)
    }

    fn all(&self, holds: &dyn Fn(Coords, Coords) -> bool) -> bool {
        self.pairs().all(|(at, read)| holds(at, read))
    }

    fn farthest(&self, axis: usize) -> usize {
        self.pairs().map(|(at, read)| at[axis].abs_diff(read[axis])).max().unwrap_or(0)
    }

    /// How many rows back reads go; no number if that is as far as they can.
    fn rows_back(&self) -> usize {
        let first = self.seen.iter().map(|state| state.at[0]).min().unwrap_or(0);
        let farthest = self.farthest(0);
        if farthest > 2 && farthest == self.last[0] - first { usize::MAX } else { farthest.max(1) }
    }

    /// The width of a band, if there are base cases beside it that are not on the border.
    fn band(&self) -> Coverage {
        let off = |state: &Seen| state.at[0].abs_diff(state.at[1]);
        let width =
            self.seen.iter().filter(|state| !state.reads.is_empty()).map(off).max().unwrap_or(0);
        let is_inner =
            |state: &Seen| (0..2).all(|axis| (1..self.last[axis]).contains(&state.at[axis]));
        let is_cut = self.seen.iter().any(|state| off(state) > width && is_inner(state));
        if is_cut { Coverage::Band(width) } else { Coverage::Whole }
    }

    /// For a state `(number, x)`, how many `x` there are.
    fn numbered_labels(&self) -> Option<usize> {
        (self.len == 2).then(|| self.last[1].saturating_add(1))
    }

    fn is_of_nodes(&self) -> bool {
        self.len == 1 || (self.len == 2 && self.seen.iter().all(|state| state.label.is_empty()))
    }

    fn as_tree(&self) -> Option<Outline> {
        let (mut parents, mut children) = (HashMap::new(), HashMap::new());
        let mut branches = false;
        for (at, read) in self.pairs().filter(|(at, read)| at[0] != read[0]) {
            (*parents.entry(read[0]).or_insert(at[0]) == at[0]).then_some(())?;
            branches |= *children.entry(at[0]).or_insert(read[0]) != read[0];
        }
        let (width, height) = (self.last[0].checked_add(1)?, self.numbered_labels());
        (branches && self.is_of_nodes()).then_some(Outline {
            width,
            height,
            ..Outline::of(Kind::Tree)
        })
    }

    fn as_subsets(&self, growing: bool) -> Option<Outline> {
        let fits = self.all(&|at, read| match (at[0] == read[0], growing) {
            (true, _) => read[1] < at[1],
            (_, true) => at[0] & !read[0] == 0,
            (_, false) => read[0] & !at[0] == 0,
        });
        let (width, last) =
            ((usize::BITS - self.last[0].leading_zeros()) as usize, growing.then_some([0; 3]));
        let outline =
            Outline { width, height: self.numbered_labels(), last, ..Outline::of(Kind::Subsets) };
        (fits && self.is_of_nodes() && self.farthest(0) > 1).then_some(outline)
    }

    fn as_interval(&self) -> Option<Outline> {
        let fits = self
            .all(&|[i, j, x], [a, b, y]| i <= a && a <= b && b <= j && ((i, j) != (a, b) || y < x));
        let (farthest, longest) = (
            self.farthest(0).max(self.farthest(1)),
            self.pairs().map(|(at, _)| at[0].abs_diff(at[1])).max()?,
        );
        let reach = if self.len == 2 && farthest <= 4 && 2 * farthest < longest {
            farthest
        } else {
            usize::MAX
        };
        let height = (self.len == 3).then(|| self.last[2].saturating_add(1));
        (fits && self.len > 1).then_some(Outline { reach, height, ..Outline::of(Kind::Interval) })
    }

    /// The tightest of the shapes that have a direction, and whether it is a close fit.
    fn in_direction(&self, forwards: bool) -> Option<(Outline, bool)> {
        let outline = |kind, reach, last_len| Outline {
            reach,
            last: forwards.then_some(self.last),
            last_len,
            ..Outline::of(kind)
        };
        let turned = |holds: fn(Coords, Coords) -> bool| {
            self.all(&|at, read| if forwards { holds(read, at) } else { holds(at, read) })
        };
        let (rows, farthest) = (self.rows_back(), [0, 1, 2].map(|axis| self.farthest(axis)));
        let is_grid = turned(|at, read| (0..3).all(|axis| read[axis] <= at[axis]));
        let grid =
            Outline { coverage: self.band(), ..outline(Kind::Grid, farthest[0].max(1), self.len) };
        if self.len == 1 {
            is_grid.then_some((outline(Kind::Line, rows, 1), false))
        } else if is_grid && farthest.iter().all(|&far| far <= 1) {
            Some((grid, true))
        } else if turned(|at, read| read[0] < at[0]) {
            let width = self.last[self.len - 1].checked_add(1)?;
            let height = (self.len == 3).then(|| self.last[1].saturating_add(1));
            Some((
                Outline { width, height, ..outline(Kind::Stages, rows.min(farthest[0]), 1) },
                false,
            ))
        } else if is_grid && farthest[0] <= 4 && farthest.iter().max() == Some(&farthest[0]) {
            Some((grid, false))
        } else {
            turned(|at, read| read < at).then_some((outline(Kind::Rows, rows, self.len), false))
        }
    }
}

/// The shape that allows least beyond what was seen.
pub(super) fn tightest(seen: &[Seen]) -> Option<Outline> {
    let last = [0, 1, 2].map(|axis| seen.iter().map(|state| state.at[axis]).max().unwrap_or(0));
    let reads = Reads { seen, len: seen.first()?.len, last };
    reads.pairs().next()?;
    match reads.in_direction(false).or_else(|| reads.in_direction(true)) {
        Some((outline, true)) => Some(outline),
        directed => (reads.as_interval())
            .or_else(|| reads.as_tree().filter(|_| reads.farthest(0) > 2 || directed.is_none()))
            .or_else(|| {
                reads
                    .as_subsets(false)
                    .or_else(|| reads.as_subsets(true))
                    .filter(|_| reads.pairs().nth(3).is_some())
            })
            .or(directed.map(|(outline, _)| outline)),
    }
}

/// What to say, if `fit` is worth declaring in place of `declared`.
pub(super) fn advise(declared: Option<Outline>, fit: Outline, seen: &[Seen]) -> Option<String> {
    let is_claimed = declared.is_some_and(|declared| declared.monotone);
    let is_monotone = !is_claimed && could_be_monotone(fit.kind, seen);
    let is_cheaper = match declared.map(|declared| (declared.kind, declared)) {
        // One read says little of how far the others go.
        _ if fit.reach > 1
            && fit.kind != Kind::Line
            && seen.iter().filter(|state| !state.reads.is_empty()).count() < 2 =>
        {
            false
        }
        None | Some((Kind::Order, _)) => true,
        Some((Kind::Interval, _)) => false,
        Some((kind, declared)) if kind == fit.kind => {
            fit.reach < declared.reach
                || (declared.coverage == Coverage::Whole && fit.coverage != Coverage::Whole)
        }
        Some((kind, _)) => kind == Kind::Rows,
    };
    if is_monotone && (fit.kind == Kind::Interval || !is_cheaper) {
        let monotone = Outline { monotone: true, ..fit };
        return Some(format!(
            "`{monotone}` fits this instance, but declare it only with a proof for all: a false claim \
             gives wrong values"
        ));
    }
    is_cheaper
        .then(|| format!("`{fit}` fits this instance, and would be cheaper if it fits them all"))
}
