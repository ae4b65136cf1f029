//! Grids with labels, a third axis, reach, regions, suffixes and goals.

use dp_core::shape::Grid;
use dp_core::{Context, Cost, Goals, Shape, Solver, Stop, Subproblem, Tabulate, from_fn};

use crate::{Cell, assert_same, noise, on_ranks};

const RANKS: [usize; 4] = [1, 2, 3, 5];
/// From fewer rows than ranks or than the reach, up to several chunks; each is also turned.
const SIZES: [Cell; 6] = [(0, 0), (0, 5), (2, 9), (6, 7), (40, 55), (60, 900)];

fn sizes() -> impl Iterator<Item = Cell> {
    SIZES.into_iter().flat_map(|(m, n)| [(m, n), (n, m)])
}

/// The cheapest walk by steps of up to `reach`, on two levels, within a band.
struct Levels {
    size: Cell,
    reach: usize,
    band: usize,
    /// The rows in which it may end, anywhere; or else it ends in the far corner.
    ends: Option<Cell>,
}

impl Subproblem for Levels {
    type State = (usize, usize, bool);
    type Value = Cost<u32>;

    fn goal(&self) -> Self::State {
        (self.size.0, self.size.1, true)
    }

    fn goals(&self) -> Goals<Self> {
        let (n, start) = (self.size.1, self.size.1 / 2);
        self.ends.map_or_else(Goals::one, |(first, last)| {
            Goals::min((first, start, false)..=(last, n, true))
        })
    }

    fn solve(&self, at: Self::State, cx: &mut impl Context<Self>) -> Result<Cost<u32>, Stop> {
        let ((i, j, upper), reach) = (at, self.reach);
        if i.abs_diff(j) > self.band {
            return Ok(Cost::INFEASIBLE);
        } else if (i, j) == (0, 0) {
            return Ok(Cost::ZERO);
        }
        let steps = [(1, 0), (0, 1), (reach, 1), (1, reach), (reach, reach)];
        let back = |(up, left)| Some((i.checked_sub(up)?, j.checked_sub(left)?, !upper));
        let before = steps.into_iter().filter_map(back).chain(upper.then_some((i, j, false)));
        cx.min(before, |cx, from| Ok(cx.get(from)? + noise((from.0 + i, from.1 + 3 * j)) % 5))
    }
}

impl Tabulate for Levels {
    fn shape(&self) -> impl Shape<Self> {
        Grid.reach(self.reach).band(self.band)
    }
}

#[test]
fn labels_reach_and_bands_match_one_machine() {
    on_ranks(&RANKS, |cluster| {
        let solver = Solver::new().threads(1);
        for size in sizes() {
            // The narrowest band leaves most goals outside it.
            for (reach, band) in [(1, usize::MAX), (3, usize::MAX), (2, 16), (1, 1)] {
                assert_same(cluster, &solver, &Levels { size, reach, band, ends: None });
            }
        }
        assert_same(
            cluster,
            &solver,
            &Levels { size: (2500, 2490), reach: 2, band: 12, ends: None },
        );
    });
}

#[test]
fn the_best_of_the_goals_may_lie_with_any_rank() {
    on_ranks(&RANKS, |cluster| {
        for size @ (m, _) in sizes() {
            for ends in [(0, 0), (m / 2, m / 2), (m / 3, m), (m, m)] {
                for band in [usize::MAX, 4] {
                    let levels = Levels { size, reach: 2, band, ends: Some(ends) };
                    assert_same(cluster, &Solver::new().threads(1), &levels);
                }
            }
        }
    });
}

#[test]
fn suffixes_match_one_machine() {
    on_ranks(&RANKS, |cluster| {
        for (m, n) in sizes() {
            let onwards = |(i, j): Cell, cx: &mut dp_core::FnContext<'_, Cell, Cost<u32>>| {
                if (i, j) == (m, n) {
                    return Ok(Cost::ZERO);
                }
                let after = [(i + 1, j + 1), (i + 2, j), (i + 1, j), (i, j + 1)].into_iter();
                let after = after.filter(|&(i, j)| i <= m && j <= n);
                cx.min(after, |cx, next| Ok(cx.get(next)? + noise(next) % 3))
            };
            let (solver, shape) = (Solver::new().threads(1), Grid.reach(2).suffixes((m, n)));
            assert_same(cluster, &solver, &from_fn((m / 4, n / 3), onwards).with_shape(shape));
            let from_the_middle = Goals::max((m / 2, n / 2)..=(m / 2, n));
            let problem = from_fn((0, 0), onwards).with_goals(from_the_middle);
            assert_same(cluster, &solver, &problem.with_shape(shape));
        }
    });
}

#[test]
fn a_third_axis_matches_one_machine() {
    on_ranks(&[2, 3], |cluster| {
        for goal in [(9, 70, 5), (70, 9, 0), (1, 1, 30)] {
            let climb = from_fn(goal, |(i, j, k): (usize, usize, usize), cx| {
                if i.min(j).min(k) == 0 {
                    return Ok(noise((i + k, j)) % 7);
                }
                let before = [(i - 1, j - 1, k - 1), (i - 1, j, k), (i, j - 1, k), (i, j, k - 1)];
                cx.max(before, |cx, from| Ok(cx.get(from)? + noise((from.0 + k, from.1)) % 3))
            });
            assert_same(cluster, &Solver::new().threads(1), &climb.with_shape(Grid));
        }
    });
}
