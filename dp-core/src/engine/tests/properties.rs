//! The shapes' properties, alone and together. Every state reads all that its shape allows.

use super::*;
use crate::shape::{Coords, Label, Subsets, Tree};

/// Too many to be solved together.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Many(u8);

impl Label for Many {
    const ALL: &[Self] = &[Many(6), Many(5), Many(4), Many(3), Many(2), Many(1), Many(0)];
}

/// The states up to `last` that lie within `reach` before `state`, or `forwards` after it, along the
/// first `axes`. Along the others, all do.
fn within<S: Key>(state: S, last: S, reach: usize, axes: usize, forwards: bool) -> Vec<S> {
    let (at, last) = (state.to_coords(), last.to_coords());
    let ends = [0, 1, 2].map(|axis| match (axis < axes, forwards) {
        (true, false) => (at[axis].saturating_sub(reach), at[axis]),
        (true, true) => (at[axis], last[axis].min(at[axis] + reach)),
        (false, _) => (0, last[axis]),
    });
    let span = Span { low: ends.map(|ends| ends.0), high: ends.map(|ends| ends.1) };
    span.points()
        .filter(|read| read[..axes] != at[..axes] || *read < at)
        .map(S::from_coords)
        .collect()
}

fn only_if<S>(holds: bool, reads: Vec<S>) -> Vec<S> {
    if holds { reads } else { Vec::new() }
}

fn keep<S: Key>(mut reads: Vec<S>, holds: impl Fn(Coords) -> bool) -> Vec<S> {
    reads.retain(|read| holds(read.to_coords()));
    reads
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 10, ..seeded() })]

    #[test]
    fn grids_with_reach_and_goals(m in 0..40usize, n in 0..40usize, reach in 1..4usize, fine: bool) {
        let (last, goals) = ((m, n), Some([(m / 3, n / 2), (m, n - n / 5)]));
        agree!(as u32: fine, last, goals, Grid.reach(reach), |at| within(at, last, reach, 2, false));
        agree!(as Box<u32>: fine, last, goals, Grid.reach(reach), |at| within(at, last, reach, 2, false));
        agree!(as u32: fine, (m / 4, 0), None, Grid.reach(reach).suffixes(last), |at| within(at, last, reach, 2, true));
    }

    #[test]
    fn grids_with_a_region(m in 0..40usize, n in 0..40usize, reach in 1..3usize, band in 0..9usize, fine: bool) {
        let last = (m, n);
        let banded = |forwards| move |at: Cell| only_if(at.0.abs_diff(at.1) <= band, within(at, last, reach, 2, forwards));
        agree!(as u32: fine, last, None, Grid.band(band).reach(reach), banded(false));
        agree!(as u32: fine, last, Some([(0, 0), last]), Grid.band(band).reach(reach), banded(false));
        agree!(as u32: fine, (0, 0), None, Grid.band(band).reach(reach).suffixes(last), banded(true));
        let columns = |i: usize| i / 5 * 7..(2 * i + band).max(i / 5 * 7);
        let sloping = |at: Cell| only_if(columns(at.0).contains(&at.1), within(at, last, reach, 2, false));
        agree!(as u32: fine, last, None, Grid.reach(reach).columns(columns), sloping);
    }

    #[test]
    fn grids_with_a_third_coordinate(m in 0..22usize, n in 0..22usize, depth in 0..4usize, reach in 1..3usize, fine: bool) {
        let last = (m, n, depth);
        agree!(as u32: fine, last, Some([(0, n, 0), last]), Grid.reach(reach), |at| within(at, last, reach, 3, false));
        agree!(as u32: fine, (0, 0, 0), None, Grid.reach(reach).suffixes(last), |at| within(at, last, reach, 3, true));
        let (last, band) = ((m, n, true), 2 + depth);
        let reads = |at: (usize, usize, bool)| only_if(at.0.abs_diff(at.1) <= band, within(at, last, reach, 2, false));
        agree!(as u32: fine, (m, n, false), Some([(0, 0, true), last]), Grid.reach(reach).band(band), reads);
        let last = (m / 2, n / 2, Many(0));
        agree!(as u32: fine, (0, 0, Many(3)), None, Grid.suffixes((last.0, last.1)), |at| within(at, last, 1, 2, true));
    }

    #[test]
    fn lines(n in 0..90usize, window in 1..5usize, fine: bool) {
        agree!(as u32: fine, n / 7, Some([n / 7, n]), Line::window(window).suffixes(n), |at| within(at, n, window, 1, true));
        agree!(as u32: fine, (n, false), None, Line::window(window), |at| within(at, (n, true), window, 1, false));
    }

    #[test]
    fn stages(last in 0..30usize, width in 1..45usize, reach in 1..4usize, fine: bool) {
        let far = (last, width - 1);
        let some = |at: Cell, forwards| keep(within(at, far, reach, 1, forwards), |[t, x, _]| t != at.0 && x.abs_diff(at.1) % 13 < 2);
        agree!(as u32: fine, far, Some([(last, 0), far]), Stages::width(width).reach(reach), |at| some(at, false));
        agree!(as u32: fine, (0, 0), None, Stages::width(width).reach(reach).suffixes(last), |at| some(at, true));
        let columns = |t: usize| t % 4..t + 2;
        let ragged = |at: Cell| only_if(columns(at.0).contains(&at.1), some(at, false));
        agree!(as u32: fine, (last, width / 2), None, Stages::width(width).reach(reach).columns(columns), ragged);
    }

    #[test]
    fn stages_with_a_third_coordinate(last in 0..20usize, height in 1..4usize, width in 1..20usize, fine: bool) {
        let far = (last, height - 1, width - 1);
        let reads = |at: (usize, usize, usize)| keep(within(at, far, 1, 1, false), |[t, _, x]| t < at.0 && x.abs_diff(at.2) < 2);
        agree!(as u32: fine, far, Some([(last / 2, 0, 0), far]), Stages::plane(height, width), reads);
        let far = (last, width - 1, true);
        let reads = |(t, x, label): (usize, usize, bool)| {
            let earlier = t.checked_sub(1).into_iter().flat_map(|t| [(t, x, true), (t, x / 2, false)]);
            earlier.chain(label.then_some((t, width - 1 - x, false))).collect()
        };
        agree!(as u32: fine, far, Some([(0, 0, false), far]), Stages::width(width), reads);
    }

    #[test]
    fn rows(m in 0..25usize, n in 0..45usize, reach in 1..3usize, fine: bool) {
        let last = (m, n);
        let some = |at: Cell| keep(within(at, last, reach, 1, false), |[_, j, _]| j.abs_diff(at.1) % 9 == at.0 % 9);
        agree!(as u32: fine, last, Some([(0, n), last]), Rows.reach(reach), some);
        agree!(as u32: fine, last, None, Rows, some);
        // The trial of a reach of one fails late.
        agree!(as u32: fine, last, Some([(0, 0), last]), Rows, |at: Cell| only_if(at.0 > 0, vec![(if at.0 < 9 { at.0.saturating_sub(1) } else { 2 }, at.1)]));
        let turned = |(i, j): Cell| (m - i, n - j);
        let banded = |at: Cell| only_if(at.0.abs_diff(at.1) <= 11, some(turned(at)).into_iter().map(turned).collect());
        agree!(as u32: fine, (0, 0), None, Rows.reach(reach).band(11).suffixes(last), banded);
        let last = (m, n / 9, 2);
        agree!(as u32: fine, last, None, Rows.reach(reach), |at| within(at, last, reach, 1, false));
    }

    #[test]
    fn intervals(first in 0..3usize, len in 0..60usize, reach in 1..3usize, fine: bool) {
        let near = |reach: usize| move |(i, j): Cell| {
            let inner = (i..=i + reach).flat_map(|a| (j.saturating_sub(reach)..=j).map(move |b| (a, b)));
            inner.filter(|&(a, b)| a <= b && (a, b) != (i, j)).collect::<Vec<_>>()
        };
        let goal = (first, first + len);
        agree!(as u32: fine, goal, None, Interval.reach(reach), near(reach));
        agree!(as u32: fine, goal, Some([(first, first), (first, first + len)]), Interval, near(1));
        // The trial of the grid engine fails late.
        agree!(as u32: fine, goal, Some([(first, first), (first, first + len)]), Interval, |at: Cell| near(1 + (at.1 - at.0) / 20)(at));
        let labelled = |(i, j, x): (usize, usize, usize)| {
            let inner = inner_ranges((i, j)).into_iter().map(|(a, b)| (a, b, (a + x) % 3));
            inner.chain(x.checked_sub(1).map(|x| (i, j, x))).collect()
        };
        agree!(as u32: fine, (first, first + len / 5, 1), None, Interval.labels(3), labelled);
        let labelled = |(i, j, own): (usize, usize, bool)| {
            near(reach)((i, j)).into_iter().map(|(a, b)| (a, b, a % 2 == 0)).chain(own.then_some((i, j, false))).collect()
        };
        agree!(as u32: fine, (first, first + len / 2, true), None, Interval.reach(reach), labelled);
    }

    #[test]
    fn trees(parents in prop::collection::vec(any::<usize>(), 0..30), is_in_order: bool) {
        let len = parents.len() + 1;
        let name = |node: usize| if is_in_order { node } else { (node + len / 2) % len };
        let mut children = vec![Vec::new(); len];
        (1..).zip(parents).for_each(|(node, parent)| children[name(parent % node)].push(name(node)));
        let tree = Tree::new(len, |node| &children[node]);
        agree!(as u32: true, name(0), None, tree, |node: usize| children[node].clone());
        let reads = |(node, own): (usize, bool)| children[node].iter().map(|&child| (child, !own)).chain(own.then_some((node, false))).collect();
        agree!(as u32: true, (name(0), true), None, tree, reads);
    }

    #[test]
    fn subsets(things in 0..6usize) {
        let (all, singles) = ((1usize << things) - 1, || (0..things).map(|thing| 1usize << thing));
        agree!(as u32: true, all, None, Subsets::of(things), |set: usize| singles().filter(|one| set & one > 0).map(|one| set ^ one).collect());
        let reads = |(set, x): Cell| singles().filter(|one| set & one == 0).map(|one| (set | one, (x + one) % 3)).collect();
        agree!(as u32: true, (0, 1), None, Subsets::of(things).labels(3).growing(), reads);
    }

    #[test]
    fn monotone_splits_change_nothing(gaps in prop::collection::vec(0..5u64, 1..60), groups in 1..5usize, fine: bool) {
        let (n, cost) = (gaps.len(), |i: usize, j: usize| gaps[i..j].iter().sum::<u64>().pow(2));
        let line = crate::from_fn(n, |j: usize, cx| if j == 0 { Ok(0) } else { cx.min(0..j, |cx, i| Ok(cx.get(i)? + cost(i, j) + 40)) });
        let suffixes = crate::from_fn(0, |i: usize, cx| if i == n { Ok(0) } else { cx.min(i + 1..=n, |cx, j| Ok(cx.get(j)? + cost(i, j) + 40)) });
        let stages = crate::from_fn((groups, n), |(k, j): Cell, cx| {
            if k == 0 { Ok(cost(0, j)) } else { cx.min(0..=j, |cx, i| Ok(cx.get((k - 1, i))? + cost(i, j))) }
        });
        macro_rules! same {
            ($problem:expr, $shape:expr) => {
                let (expected, shaped) = (crate::memo(&$problem)?.solution()?, $problem.clone().with_shape($shape));
                crate::check(&shaped)?;
                for solver in solvers(fine) {
                    prop_assert_eq!(&POOL.install(|| solver.rolling_solution(&shaped)?.solution())?, &expected);
                    prop_assert_eq!(POOL.install(|| solver.rolling(&shaped))?.into_value(), *expected.value());
                }
            };
        }
        same!(line, Line::unbounded().monotone());
        same!(suffixes, Line::unbounded().suffixes(n).monotone());
        same!(stages, Stages::width(n + 1).monotone());
    }
}
