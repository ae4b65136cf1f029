//! Bands, goals that are not all states, alternatives, closures and `f32`.

use dp_core::shape::{Grid, Interval, Line, Subsets, Tree};
use dp_core::{Context, Goals, Shape, Stop, Subproblem, Tabulate, Temperature, from_fn, min_of};

use crate::assert_close;

/// Paths from the origin, or from outside the band, which cost 1 for each move that is not diagonal.
struct Banded {
    side: usize,
    outside: f32,
}

impl Subproblem for Banded {
    type State = (usize, usize);
    type Value = f32;

    fn goal(&self) -> Self::State {
        (self.side, self.side)
    }

    fn solve(&self, (i, j): Self::State, cx: &mut impl Context<Self>) -> Result<f32, Stop> {
        match (i, j) {
            (0, 0) => Ok(0.0),
            _ if i.abs_diff(j) > 1 => Ok(self.outside),
            _ => min_of!(
                cx,
                i > 0 && j > 0 => cx.get((i - 1, j - 1))?,
                i > 0 => cx.get((i - 1, j))? + 1.0,
                j > 0 => cx.get((i, j - 1))? + 1.0,
            ),
        }
    }
}

impl Tabulate for Banded {
    fn shape(&self) -> impl Shape<Self> {
        Grid.band(1)
    }
}

impl Banded {
    /// The cost of each path from `(i, j)` back, and its states.
    fn paths(&self, (i, j): (usize, usize)) -> Vec<(f64, Vec<(usize, usize)>)> {
        if (i, j) == (0, 0) || i.abs_diff(j) > 1 {
            return vec![(if i == j { 0.0 } else { self.outside.into() }, vec![(i, j)])];
        }
        let moves =
            [(1, 1, 0.0), (1, 0, 1.0), (0, 1, 1.0)].into_iter().filter(|m| m.0 <= i && m.1 <= j);
        let paths = moves.flat_map(|(a, b, cost)| {
            let paths = self.paths((i - a, j - b)).into_iter();
            paths.map(move |(rest, states)| (rest + cost, [&states[..], &[(i, j)]].concat()))
        });
        paths.collect()
    }
}

#[test]
fn states_outside_a_band_have_their_share() {
    for outside in [f32::INFINITY, 0.5] {
        let (problem, temperature) = (Banded { side: 4, outside }, Temperature::costs(2.0));
        let paths = problem.paths((4, 4));
        let weight = |at| -> f64 {
            paths.iter().filter(|path| path.1.contains(&at)).map(|path| (-path.0 / 2.0).exp()).sum()
        };
        assert_close(dp_core::log_total(&problem, temperature).unwrap(), weight((4, 4)).ln(), 1e-5);
        let odds = dp_core::probabilities(&problem, temperature).unwrap();
        for at in (0..36).map(|k| (k / 6, k % 6)) {
            assert_close(odds.state(at), weight(at) / weight((4, 4)), 1e-5);
        }
    }
}

#[test]
fn a_closure_with_two_reads_a_choice_counts_the_trees_of_every_range() {
    let trees = from_fn((0, 4), |(i, j): (usize, usize), cx| match j.checked_sub(i) {
        None | Some(0) => Ok(None),
        Some(1) => Ok(Some(0.0)),
        _ => cx.max(i + 1..j, |cx, k| Ok(cx.get((i, k))?.zip(cx.get((k, j))?).map(|(a, b)| a + b))),
    });
    let trees = trees.with_goals(Goals::max((0, 0)..=(4, 4))).with_shape(Interval);
    // Catalan's numbers, times the ranges of each length.
    let total = 4.0 + 3.0 + 2.0 * 2.0 + 5.0f64;
    assert_close(dp_core::log_total(&trees, Temperature::scores(3.0)).unwrap(), total.ln(), 1e-14);
    let odds = dp_core::probabilities(&trees, Temperature::scores(3.0)).unwrap();
    assert_close(odds.state((0, 3)), (2.0 + 2.0) / total, 1e-14);
    assert_close(odds.choices((0, 4)).unwrap()[1], 1.0 / total, 1e-14);
}

#[test]
fn labels_on_a_tree_and_on_suffixes_count_the_independent_sets_of_a_path() {
    // Node n has the child n + 1, and the label says whether its parent was taken.
    let sets = || {
        from_fn((0, false), |(n, is_barred): (usize, bool), cx| {
            cx.max(0..2 - usize::from(is_barred), |cx, take| match n {
                4 => Ok(0.0),
                _ => cx.get((n + 1, take == 1)),
            })
        })
    };
    let tree = sets().with_shape(Tree::new(5, |n| n + 1..(n + 2).min(5)));
    let line = sets().with_shape(Line::window(1).suffixes(4));
    let on_tree = dp_core::probabilities(&tree, Temperature::scores(1.0)).unwrap();
    let on_line = dp_core::probabilities(&line, Temperature::scores(1.0)).unwrap();
    for (n, taken) in [5.0, 3.0, 4.0, 3.0, 5.0].into_iter().enumerate() {
        assert_close(on_tree.choices((n, false)).unwrap()[1], taken / 13.0, 1e-14);
        assert_close(on_line.choices((n, false)).unwrap()[1], taken / 13.0, 1e-14);
    }
}

#[test]
fn subsets_weigh_every_order_of_their_members() {
    let orders = from_fn(0b11111, |set: usize, cx| match set {
        0 => Ok(0.0),
        _ => cx.min((0..5).filter(|k| set >> k & 1 == 1), |cx, k| cx.get(set ^ 1 << k)),
    });
    let orders = orders.with_shape(Subsets::of(5));
    let odds = dp_core::probabilities(&orders, Temperature::costs(1.0)).unwrap();
    assert_close(odds.log_total(), 120f64.ln(), 1e-14);
    assert_close(odds.state(0b01010), 0.1, 1e-14);
}

#[test]
fn a_read_that_every_choice_adds_may_stand_outside_them() {
    let flips = from_fn(9, |n: usize, cx| {
        let Some(before) = n.checked_sub(1) else { return Ok(0.0) };
        let before = cx.get(before)?;
        cx.max([0.25f64, 0.75], |_, chance| Ok(before + chance.ln()))
    });
    let odds = dp_core::probabilities_unshaped(&flips, Temperature::scores(1.0)).unwrap();
    assert_close(odds.log_total(), 0.0, 1e-12);
    assert_close(odds.choices(4).unwrap()[1], 0.75, 1e-12);
}

#[test]
fn an_alternative_keeps_its_position_where_one_before_it_is_ruled_out() {
    let steps = from_fn(4, |n: usize, cx| match n {
        0 => Ok(0.0),
        _ => dp_core::max_of!(cx, n % 2 == 1 => cx.get(n - 1)? + 1.0, n > 8 => 9.0, cx.get(n - 1)?),
    });
    let choices =
        |one: dp_core::Solution<_, _>| Vec::from_iter(one.steps().flat_map(|x| x.choice()));
    let solved = dp_core::memo(&steps).unwrap();
    assert_eq!(choices(solved.solution().unwrap()), [2, 0, 2, 0]);
    let ranked = Vec::from_iter(solved.ranked().map(|one| choices(one.unwrap())));
    assert_eq!((ranked.len(), &ranked[0][..], &ranked[3][..]), (4, &[2, 0, 2, 0][..], &[2; 4][..]));
    let odds = dp_core::probabilities_unshaped(&steps, Temperature::scores(1.0)).unwrap();
    assert_eq!(odds.choices(4).unwrap(), [0.0, 0.0, 1.0]);
    assert_close(odds.choices(3).unwrap()[2], 1.0 / (1.0 + 1f64.exp()), 1e-12);
    assert!(odds.samples(1).take(20).all(|one| ranked.contains(&choices(one.unwrap()))));
}

/// A change here changes what users' seeds give.
#[test]
fn a_seed_always_gives_the_same_draws() {
    let digits = from_fn(8, |n: usize, cx| match n {
        0 => Ok(0.0),
        _ => cx.max(0..10, |cx, _| cx.get(n - 1)),
    });
    let digits = digits.with_shape(Line::window(1));
    let odds = dp_core::probabilities(&digits, Temperature::scores(1.0)).unwrap();
    let draws = [odds.samples(7).next(), dp_core::memo(&digits).unwrap().samples(7).next()];
    let number = |steps: dp_core::Solution<_, _>| {
        steps.steps().filter_map(|step| step.choice()).fold(0, |n, digit| 10 * n + digit)
    };
    assert_eq!(draws.map(|draw| number(draw.unwrap().unwrap())), [50975782, 76956767]);
}

#[test]
fn even_draws_stay_even_past_any_integer() {
    // 3^100 derivations, and twice as many by the second choice as by the first.
    let problem = from_fn(101, |n: usize, cx| match n {
        0 => Ok(0u8),
        101 => cx.min([1, 2], |cx, ways| cx.min(0..ways, |cx, _| cx.get(99))),
        _ => cx.min(0..3, |cx, _| cx.get(n - 1)),
    });
    let solved = dp_core::memo(&problem).unwrap();
    assert!(u128::try_from(&solved.count().unwrap()).is_err());
    let (mut first, mut last) = ([0.0; 2], [0.0; 3]);
    for sample in solved.samples(3).take(600).map(Result::unwrap) {
        first[sample.root().choice().unwrap()] += 1.0;
        last[sample.steps().nth_back(1).unwrap().choice().unwrap()] += 1.0;
    }
    // One deviation is 11.5 draws.
    last.into_iter().chain([first[0]]).for_each(|seen| assert_close(seen, 200.0, 40.0));
}
