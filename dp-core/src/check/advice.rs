//! Which shape would fit the reads that were seen.

use std::fmt::Debug;

use hashbrown::HashMap;

use crate::coordinates::Coordinates::{self, One, Two};
use crate::engine::Cell;
use crate::engine::interval::lists_every_split;
use crate::shape::Outline;

/// Which choice won a state's first decision, and among how many if that was known in advance.
#[derive(Clone, Copy)]
pub(super) struct Split {
    pub(super) position: usize,
    pub(super) among: Option<usize>,
}

/// A state with numbers for a name, and what it read and chose.
pub(super) struct Point {
    at: Coordinates,
    reads: Vec<Coordinates>,
    split: Option<Split>,
}

impl Point {
    pub(super) fn new<S: Debug>(state: &S, reads: &[S], split: Option<Split>) -> Option<Self> {
        let reads = reads.iter().map(Coordinates::of).collect::<Option<_>>()?;
        Some(Self { at: Coordinates::of(state)?, reads, split })
    }
}

/// The first range whose best split is not between those of the two ranges one shorter.
pub(super) fn first_false_split(points: &[Point]) -> Option<Cell> {
    let splits: HashMap<_, _> =
        points.iter().filter_map(|p| Some((p.at, p.split?.position))).collect();
    points.iter().find_map(|point| {
        let (Two(i, j), Some(Split { position: split, .. })) = (point.at, point.split) else {
            return None;
        };
        let left = splits.get(&Two(i, j.checked_sub(1)?));
        let below = splits.get(&Two(i.checked_add(1)?, j));
        let strays =
            left.is_some_and(|&left| split < left) || below.is_some_and(|&b| split > b + 1);
        strays.then_some((i, j))
    })
}

pub(super) fn advise(
    declared: Option<Outline>,
    points: &[Point],
    goal: &impl Debug,
) -> Option<String> {
    let shape = match (declared, tightest(points, Coordinates::of(goal)?)?) {
        (Some(Outline::Line { window: wide }), fit @ Outline::Line { window }) if window < wide => {
            fit
        }
        (
            Some(Outline::Interval { monotone: false }),
            fit @ Outline::Interval { monotone: true },
        ) => fit,
        (None | Some(Outline::Order), fit) => fit,
        _ => return None,
    };
    let name = match shape {
        Outline::Line { window } => format!("Line::window({window})"),
        Outline::Grid => "Grid".into(),
        Outline::Stages { width } => format!("Stages::width({width})"),
        Outline::Interval { monotone: false } => "Interval".into(),
        Outline::Interval { monotone: true } => {
            let advice = "`MonotoneInterval` fits this instance, but declare it only with a proof \
                          for all: a false claim gives wrong values";
            return Some(advice.into());
        }
        Outline::Order => return None,
    };
    Some(format!("`{name}` fits this instance, and would be cheaper if it fits them all"))
}

fn tightest(points: &[Point], goal: Coordinates) -> Option<Outline> {
    let reads = || points.iter().flat_map(|point| point.reads.iter().map(|&read| (point.at, read)));
    reads().next()?;
    if let One(_) = goal {
        let back = |(at, read)| match (at, read) {
            (One(at), One(read)) if read < at => Some(at - read),
            _ => None,
        };
        let window = reads().try_fold(0, |window, read| Some(back(read)?.max(window)))?;
        return Some(Outline::Line { window });
    }
    let all = |fits: fn(Cell, Cell) -> bool| {
        reads().all(|read| matches!(read, (Two(i, j), Two(a, b)) if fits((i, j), (a, b))))
    };
    if all(|(i, j), (a, b)| a <= i && b <= j && (i - a).max(j - b) == 1) {
        Some(Outline::Grid)
    } else if all(|(i, j), (a, b)| i <= a && a <= b && b <= j) {
        // With only a few choices a state, the bound would save nothing.
        let has_splits = points.iter().any(|point| point.reads.len() > 4 && point.split.is_some());
        let lists_them = points.iter().all(|point| match (point.at, point.split) {
            (Two(i, j), Some(split)) => i <= j && lists_every_split((i, j), split.among),
            _ => true,
        });
        Some(Outline::Interval {
            monotone: has_splits && lists_them && first_false_split(points).is_none(),
        })
    } else if all(|(i, _), (a, _)| i.checked_sub(1) == Some(a)) {
        let columns =
            points.iter().filter_map(|p| if let Two(_, x) = p.at { Some(x) } else { None });
        Some(Outline::Stages { width: columns.max()?.checked_add(1)? })
    } else {
        None
    }
}
